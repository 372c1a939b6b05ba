//! Measures this crate, beside whichever of FriCAS, Giac, Maxima and SymPy are installed.

mod clock;
mod compare;
mod growth;
mod peers;
mod swell;

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Result, ensure};
use clap::{Parser, Subcommand};

use compare::Comparison;
use peers::{PEERS, Peer};

#[derive(Parser)]
#[command(about = "Measures the integrator, beside whichever peers are installed")]
struct Arguments {
    #[command(subcommand)]
    task: Task,
    /// The time limit for one integral
    #[arg(long, global = true, default_value_t = 20, value_parser = clap::value_parser!(u64).range(1..=86_400))]
    seconds: u64,
    /// Only these peers, with commas between them
    #[arg(long, global = true, value_delimiter = ',', value_parser = ["fricas", "giac", "maxima", "sympy", "none"])]
    peers: Vec<String>,
}

#[derive(Subcommand)]
enum Task {
    /// Print the CPU times of this crate and its peers, on the generated families or on a table
    Compare {
        /// A tab-separated file with the columns `id` and `integrand`
        table: Option<PathBuf>,
        /// List every row of a long table, in place of the totals
        #[arg(long)]
        rows: bool,
    },
    /// Print how time and memory grow, up to ten times each family's usual size
    Growth,
    /// Measure everything that the book shows, and rewrite tests/bench/results
    Record,
    /// Print the seconds and the peak bytes for the integrand on standard input
    One {
        /// Use Lazard–Rioboo–Trager and the complex form
        #[arg(long)]
        lrt: bool,
    },
}

fn main() -> Result<()> {
    let Arguments { task, seconds, peers: chosen } = Arguments::parse();
    ensure!(
        !cfg!(debug_assertions),
        "a debug build's times mean nothing: run `cargo measure`, which builds with --release"
    );
    let limit = Duration::from_secs(seconds);
    let wanted = PEERS.iter().filter(|peer| chosen.is_empty() || chosen.contains(&peer.name.to_lowercase()));
    let installed = wanted.filter_map(|peer| Some((peer, format!("{} {}", peer.name, peer.version()?))));
    match task {
        Task::Compare { table, rows } => {
            let problems = table.map_or_else(|| Ok(compare::families()), |path| compare::table(&path))?;
            let peers: Vec<_> = installed.map(|(peer, _)| peer).collect();
            print!("{}", Comparison::run(&problems, &peers, limit)?.markdown(rows)?);
        }
        Task::Growth => print!("{}", growth::run(limit)?.0),
        Task::Record => record(installed.unzip(), limit)?,
        Task::One { lrt } => growth::measure_one(limit, lrt)?,
    }
    Ok(())
}

fn record((peers, versions): (Vec<&Peer>, Vec<String>), limit: Duration) -> Result<()> {
    let (growth_data, growth_summary) = growth::run(limit)?;
    let lrt = compare::our_time(&bench::dense(40), &compare::options(limit, true))?;
    let machine = format!(
        "Processor: {}, {} cores, under Linux. Peers: {}. Limit: {} seconds for each integral.\n",
        clock::processor()?,
        std::thread::available_parallelism()?,
        versions.join(", "),
        limit.as_secs(),
    );
    let files = [
        ("swell.tsv", swell::data()),
        ("growth.tsv", growth_data),
        ("growth.md", growth_summary),
        ("lrt.md", compare::milliseconds(lrt)),
        ("families.md", Comparison::run(&compare::families(), &peers, limit)?.markdown(false)?),
        ("textbook.md", Comparison::run(&compare::textbook(), &peers, limit)?.markdown(false)?),
        ("machine.md", machine),
    ];
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("results");
    files.iter().try_for_each(|(name, text)| Ok(std::fs::write(folder.join(name), text)?))
}
