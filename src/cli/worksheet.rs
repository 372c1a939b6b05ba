//! The `worksheet` subcommand.

use std::io::{self, Write};
use std::path::PathBuf;

use antiderivative::Error;
use antiderivative::worksheet::{Markup, Plan, Topic, Worksheet};
use clap::builder::PossibleValue;
use clap::{Args, ValueHint};

use super::arguments::Listed;
use super::output::{self, Format, Status};

#[derive(Args)]
#[command(after_help = "Example:
  antiderivative worksheet --method hermite --size 5 --students 30 --seed 7 --key key.md > sheets.md")]
pub struct Request {
    /// What the problems practise
    #[arg(long, value_name = "M", value_parser = Listed::<Topic>::new(Topic::all().map(|t| PossibleValue::new(t.name()))))]
    method: Topic,
    /// The number of problems on a sheet
    #[arg(long, value_name = "N", default_value_t = Plan::DEFAULT_SIZE)]
    size: usize,
    /// The number of sheets, all different
    #[arg(long, value_name = "N", default_value_t = 1)]
    students: usize,
    /// The same seed gives the same sheets
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// The language of the sheets and the key
    #[arg(long, default_value = "markdown", value_parser = ["markdown", "latex"])]
    format: String,
    /// Write the answers and their steps to FILE; with no FILE, print them in the place of the sheets
    #[arg(long, value_name = "FILE", num_args = 0..=1, default_missing_value = "-", value_hint = ValueHint::FilePath)]
    key: Option<PathBuf>,
}

pub fn run(request: &Request) -> io::Result<Status> {
    match document(request) {
        Ok(text) => io::stdout().write_all(text.as_bytes()).map(|()| Status::Answer),
        Err(error) => output::fail(&error, Format::Text),
    }
}

/// What goes to the standard output. A key that has a file is written on the way.
fn document(request: &Request) -> Result<String, Error> {
    let mut plan = Plan::new(request.method);
    (plan.size, plan.students, plan.seed) = (request.size, request.students, request.seed);
    let markup = if request.format == "latex" { Markup::Latex } else { Markup::Markdown };
    let worksheet = Worksheet::new(&plan)?;
    match &request.key {
        Some(path) if path.as_os_str() == "-" => return worksheet.key(markup),
        Some(path) => std::fs::write(path, worksheet.key(markup)?)
            .map_err(|error| Error::Invalid(format!("cannot write {}: {error}", path.display())))?,
        None => {}
    }
    Ok(worksheet.problems(markup))
}
