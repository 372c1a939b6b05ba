//! Measures this crate, beside whichever of FriCAS, Giac, Maxima and SymPy are installed.

mod clock;
mod compare;
mod growth;
mod logarithms;
mod peers;
mod quadrature;
mod round_trips;
mod stress;
mod swell;

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Result, ensure};
use bench::FAMILIES;
use bench::towers::TOWERS;
use clap::{Parser, Subcommand};

use compare::Comparison;
use peers::{PEERS, Peer};

/// The same allocator as the command's.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// The largest sizes are meant to be slow.
const GROWTH_LIMIT: Duration = Duration::from_secs(600);

const TOWER_LIMIT: Duration = Duration::from_secs(30);

#[derive(Parser)]
#[command(about = "Measures the integrator, beside whichever peers are installed")]
struct Arguments {
    #[command(subcommand)]
    task: Task,
    /// The time limit for one integral. On a long table, a peer gets eight times as much in all
    #[arg(long, global = true, default_value_t = 5, value_parser = clap::value_parser!(u64).range(1..9999))]
    seconds: u64,
    /// Only these peers, with commas between them
    #[arg(long, global = true, value_delimiter = ',')]
    #[arg(value_parser = ["fricas", "giac", "maxima", "sympy", "none"])]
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
    Growth {
        /// Take the families of towers, in place of the rational functions
        #[arg(long)]
        towers: bool,
    },
    /// Print the CPU times of this crate and its peers, on the generated families of towers
    Towers,
    /// Differentiate random elements of towers, integrate them back, and list any that is refuted
    RoundTrips(round_trips::RoundTrips),
    /// Print the CPU times and the lengths of the answers of three methods for the logarithms
    Logarithms,
    /// Print the CPU times of certified quadrature and of mpmath's `quad`
    Quadrature,
    /// Rewrite tests/bench/results, but for the two files that `compare` makes from tables
    Record {
        /// A table of small integrands, in place of the generated ones
        #[arg(requires = "title")]
        table: Option<PathBuf>,
        /// What the book is to call that table
        #[arg(long, requires = "table")]
        title: Option<String>,
    },
    /// Run the command on arbitrary integrands, and list lost lines, internal errors, overruns and false answers
    Stress(stress::Stress),
    /// Print the seconds and the peak bytes for the integrand on standard input
    One {
        /// Use Lazard–Rioboo–Trager and the complex form
        #[arg(long)]
        lrt: bool,
    },
}

fn main() -> Result<()> {
    let Arguments { task, seconds, peers: chosen } = Arguments::parse();
    ensure!(!cfg!(debug_assertions), "a debug build's times mean nothing: run `cargo measure`");
    let limit = Duration::from_secs(seconds);
    let wanted = PEERS.iter().filter(|peer| chosen.is_empty() || chosen.contains(&peer.name.to_lowercase()));
    let installed = wanted.filter_map(|peer| Some((peer, format!("{} {}", peer.name, peer.version()?))));
    match task {
        Task::Compare { table, rows } => {
            let problems =
                table.map_or_else(|| Ok(compare::families(&FAMILIES)), |path| compare::table(&path))?;
            let peers: Vec<_> = installed.map(|(peer, _)| peer).collect();
            print!("{}", Comparison::run(&problems, &peers, limit)?.markdown(rows)?);
        }
        Task::Growth { towers: false } => print!("{}", growth::run(&FAMILIES, GROWTH_LIMIT.max(limit))?.0),
        Task::Growth { towers: true } => print!("{}", growth::run(&TOWERS, limit)?.1),
        Task::Towers => {
            let peers: Vec<_> = installed.map(|(peer, _)| peer).collect();
            print!("{}", Comparison::run(&compare::families(&TOWERS), &peers, limit)?.markdown(false)?);
        }
        Task::RoundTrips(trips) => trips.run(limit)?,
        Task::Logarithms => print!("{}", logarithms::markdown(limit)?),
        Task::Quadrature => print!("{}", quadrature::markdown()?),
        Task::Record { table, title } => record(installed.unzip(), table.zip(title), limit)?,
        Task::Stress(stress) => stress.run()?,
        Task::One { lrt } => growth::measure_one(limit, lrt)?,
    }
    Ok(())
}

fn record(
    (peers, versions): (Vec<&Peer>, Vec<String>),
    table: Option<(PathBuf, String)>,
    limit: Duration,
) -> Result<()> {
    let (small, title) = match table {
        Some((path, title)) => (compare::table(&path)?, title),
        None => (compare::textbook(), "generated, of the size of textbook exercises".into()),
    };
    let (growth_data, growth_summary) = growth::run(&FAMILIES, GROWTH_LIMIT.max(limit))?;
    let lrt = compare::our_time(&bench::dense(40), &compare::options(GROWTH_LIMIT, true))?;
    let machine = format!(
        "The figures below come from `cargo measure`, under Linux, on {} cores \
         of this processor: {}. The other systems are {}. Each has {} seconds for an integral, \
         unless we say otherwise.\n",
        std::thread::available_parallelism()?,
        clock::processor()?,
        versions.join(", "),
        limit.as_secs(),
    );
    let small = format!(
        "The problems are {title}. Each system has {} seconds in all, for repeated runs and checks.\n\n{}",
        (compare::BUDGET * limit).as_secs(),
        Comparison::run(&small, &peers, limit)?.markdown(false)?,
    );
    let files = [
        ("swell.tsv", swell::data()),
        ("growth.tsv", growth_data),
        ("growth.md", growth_summary),
        ("lrt.md", compare::milliseconds(lrt)),
        ("families.md", Comparison::run(&compare::families(&FAMILIES), &peers, limit)?.markdown(false)?),
        ("towers.md", Comparison::run(&compare::families(&TOWERS), &peers, limit)?.markdown(false)?),
        ("tower_growth.md", growth::run(&TOWERS, TOWER_LIMIT.max(limit))?.1),
        ("logarithms.md", logarithms::markdown(limit)?),
        ("quadrature.md", quadrature::markdown()?),
        ("small.md", small),
        ("machine.md", machine),
    ];
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("results");
    std::fs::create_dir_all(&folder)?;
    files.iter().try_for_each(|(name, text)| Ok(std::fs::write(folder.join(name), text)?))
}
