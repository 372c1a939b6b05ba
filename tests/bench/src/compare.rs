//! Timing this crate beside its peers, and writing the result as Markdown.

use std::fmt::Write;
use std::path::Path;
use std::time::Duration;

use antiderivative::{Form, Method, Options, integrate_with};
use anyhow::{Context, Result, ensure};
use bench::Family;

use crate::clock::{best_of, cpu_seconds};
use crate::peers::Peer;

/// A table with more rows than this is reported by its totals.
const LONGEST_LISTING: usize = 30;

/// On such a table a peer may spend this many times the limit for one integral.
pub const BUDGET: u32 = 8;

/// Integrands, each after its name.
pub type Problems = Vec<(String, String)>;

pub fn families(families: &[Family]) -> Problems {
    let rows = families.iter().flat_map(|family| family.sizes.iter().map(move |&n| (family, n)));
    rows.map(|(family, n)| (format!("{}-{n}", family.name), (family.integrand)(n))).collect()
}

pub fn textbook() -> Problems {
    bench::textbook().into_iter().map(|f| (f.clone(), f)).collect()
}

/// The rows of a tab-separated file, whose header names the columns `id` and `integrand`.
pub fn table(path: &Path) -> Result<Problems> {
    let text = std::fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))?;
    let mut rows =
        text.lines().filter(|line| !line.is_empty()).map(|line| line.split('\t').collect::<Vec<_>>());
    let header = rows.next().unwrap_or_default();
    let column = |name| {
        header
            .iter()
            .position(|&title| title == name)
            .with_context(|| format!("the table has no column `{name}`"))
    };
    let (id, integrand) = (column("id")?, column("integrand")?);
    let problems = rows.map(|row| Some((row.get(id)?.to_string(), row.get(integrand)?.to_string())));
    let problems: Problems = problems.collect::<Option<_>>().context("a row of the table is too short")?;
    ensure!(!problems.is_empty(), "the table has no rows");
    Ok(problems)
}

pub fn options(limit: Duration, lrt: bool) -> Options {
    let mut options = Options::default();
    options.timeout = Some(limit);
    if lrt {
        (options.methods, options.form) = (vec![Method::LazardRiobooTrager], Form::Complex);
    }
    options
}

/// The CPU seconds to read, integrate, verify and print; `None` if there is no answer.
pub fn our_time(integrand: &str, options: &Options) -> Result<Option<f64>> {
    best_of(|| {
        let start = cpu_seconds(0)?;
        let printed = integrate_with(integrand, options).ok().and_then(|report| {
            report.cases().map(ToString::to_string).or_else(|| Some(report.answer()?.to_string()))
        });
        std::hint::black_box(printed).map(|_| Ok(cpu_seconds(0)? - start)).transpose()
    })
}

/// Three significant digits.
pub fn rounded(value: f64) -> String {
    format!("{value:.*}", (2.0 - value.log10().floor()).clamp(0.0, 6.0) as usize)
}

pub fn milliseconds(time: Option<f64>) -> String {
    time.map_or("–".into(), |seconds| rounded(1000.0 * seconds))
}

/// One peer's CPU seconds for each problem, and how many of the problems it was given.
struct Column {
    name: &'static str,
    times: Vec<Option<f64>>,
    tried: usize,
}

impl Column {
    /// Rows named like `dense-10` and `dense-20` are a family:
    /// after one that is too slow, the rest are left out.
    fn in_order(peer: &Peer, problems: &Problems, limit: Duration) -> Result<Self> {
        let (mut timer, mut hopeless, mut times) = (peer.timer(limit), None, Vec::new());
        for (name, integrand) in problems {
            let family = name.rsplit_once('-').map(|(family, _)| family);
            if family.is_some() && family == hopeless {
                times.push(None);
                continue;
            }
            let attempt = timer(integrand)?;
            hopeless = family.filter(|_| attempt.stopped);
            times.push(attempt.time);
        }
        Ok(Self { name: peer.name, times, tried: problems.len() })
    }

    /// The problems in a fixed random order, so that those within the budget are a fair sample.
    fn within_budget(peer: &Peer, problems: &Problems, limit: Duration) -> Result<Self> {
        let mut order = Vec::from_iter(0..problems.len());
        fastrand::Rng::with_seed(0).shuffle(&mut order);
        let mut column = Self { name: peer.name, times: vec![None; problems.len()], tried: 0 };
        let (mut timer, mut left) = (peer.timer(limit), (BUDGET * limit).as_secs_f64());
        while left > 0.0
            && let Some(row) = order.pop()
        {
            let attempt = timer(&problems[row].1)?;
            (column.times[row], left) = (attempt.time, left - attempt.spent);
            column.tried += 1;
        }
        Ok(column)
    }
}

/// For each problem, the CPU seconds of this crate and of each peer.
pub struct Comparison<'a> {
    problems: &'a Problems,
    ours: Vec<Option<f64>>,
    peers: Vec<Column>,
}

impl<'a> Comparison<'a> {
    pub fn run(problems: &'a Problems, peers: &[&Peer], limit: Duration) -> Result<Self> {
        let options = options(limit, false);
        let ours = problems.iter().map(|(_, f)| our_time(f, &options)).collect::<Result<_>>()?;
        let column = if problems.len() <= LONGEST_LISTING { Column::in_order } else { Column::within_budget };
        let column = |peer: &&Peer| {
            eprintln!("{}: {} integrands", peer.name, problems.len());
            column(peer, problems, limit)
        };
        Ok(Self { problems, ours, peers: peers.iter().map(column).collect::<Result<_>>()? })
    }

    pub fn markdown(&self, every_row: bool) -> Result<String> {
        if every_row || self.problems.len() <= LONGEST_LISTING { self.listing() } else { self.totals() }
    }

    fn listing(&self) -> Result<String> {
        let names: String = self.peers.iter().map(|peer| format!(" {} |", peer.name)).collect();
        let mut text =
            format!("| CPU milliseconds | This crate |{names} Fastest peer ÷ this crate |\n|---|--:|--:|");
        writeln!(text, "{}", "--:|".repeat(self.peers.len()))?;
        let mut ratios = Vec::new();
        for (row, ((name, _), &ours)) in self.problems.iter().zip(&self.ours).enumerate() {
            let theirs = || self.peers.iter().map(|peer| peer.times[row]);
            let ratio = theirs().flatten().reduce(f64::min).zip(ours).map(|(fastest, ours)| fastest / ours);
            let cells: String = theirs().map(|time| format!(" {} |", milliseconds(time))).collect();
            writeln!(
                text,
                "| {name} | {} |{cells} {} |",
                milliseconds(ours),
                ratio.map_or("–".into(), rounded)
            )?;
            ratios.extend(ratio);
        }
        if !ratios.is_empty() {
            let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
            writeln!(text, "\nThe geometric mean of the {} ratios is {}.", ratios.len(), rounded(mean))?;
        }
        Ok(text)
    }

    /// Each peer is compared on the problems that both answer, so that no time limit counts against it.
    fn totals(&self) -> Result<String> {
        let mut text = String::from("| | Tried | Answered | CPU milliseconds | This crate's, on the same |");
        text += " Ratio | Median | This crate's |
|---|--:|--:|--:|--:|--:|--:|--:|
";
        let (tried, ours) = (self.problems.len(), Vec::from_iter(self.ours.iter().flatten().copied()));
        let [total, middle] = [Some(ours.iter().sum()), median(&ours)].map(milliseconds);
        writeln!(text, "| This crate | {tried} | {} | {total} | | | {middle} | |", ours.len())?;
        for Column { name, times, tried } in &self.peers {
            let both = times.iter().zip(&self.ours).filter_map(|(theirs, ours)| theirs.zip(*ours));
            let (theirs, ours): (Vec<_>, Vec<_>) = both.unzip();
            let medians = [&theirs, &ours].map(|times| milliseconds(median(times))).join(" | ");
            let [theirs, ours] = [theirs, ours].map(|times| times.iter().sum::<f64>());
            let totals = [1000.0 * theirs, 1000.0 * ours, theirs / ours].map(rounded).join(" | ");
            writeln!(
                text,
                "| {name} | {tried} | {} | {totals} | {medians} |",
                times.iter().flatten().count()
            )?;
        }
        Ok(text)
    }
}

fn median(times: &[f64]) -> Option<f64> {
    let mut sorted = times.to_vec();
    sorted.sort_by(f64::total_cmp);
    Some((sorted.get(sorted.len() / 2)? + sorted[(sorted.len() - 1) / 2]) / 2.0)
}
