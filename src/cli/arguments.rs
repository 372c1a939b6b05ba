//! The arguments. Their doc comments are the text of `--help`.

use std::convert::Infallible;
use std::ffi::{OsStr, OsString};
use std::marker::PhantomData;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use antiderivative::parameters::Condition;
use antiderivative::polynomials::Operation;
use antiderivative::{Error, Form, Method, Options};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, CommandFactory, FromArgMatches, Parser, Subcommand, ValueHint};
use encoding_rs::Encoding;

use super::output::Format;

const EXAMPLES: &str = r#"Examples:
  antiderivative "1/(x^3+x)"
  antiderivative "x/(x^2+1)^3" --steps --method ostrogradsky
  antiderivative "1/(x^4+1)" --from 0 --to oo --digits 30
  antiderivative "1/(x^2+a)" --assume "a>0"
  antiderivative "\frac{1}{2+\cos(x)}" --format latex
  antiderivative "2x/(x^2+1)" --check "ln(3x^2+3)"
  antiderivative --batch problems.txt --format json
  antiderivative --batch class.csv --format csv > marked.csv
  antiderivative factor "x^6-1"
  antiderivative worksheet --method hermite --size 5 --students 30 --seed 7 --key key.md > sheets.md

Exit status:
  0  an answer; "not elementary" and "divergent" are answers
  1  not supported, or a limit was reached
  2  bad input"#;

/// Exact integrals: a checked antiderivative, a proof that none is elementary, or the reason why neither is known
#[derive(Parser)]
#[command(version, after_help = EXAMPLES, arg_required_else_help = true, args_override_self = true)]
// A build of the whole workspace lets clap wrap the help, from which the book takes its tables.
#[command(term_width = 0)]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub integration: Integration,
}

#[derive(Subcommand)]
pub enum Command {
    /// The greatest common divisor of two polynomials
    #[command(after_help = "Example:\n  antiderivative gcd \"x^4-1\" \"x^6-1\" --steps")]
    Gcd(TwoPolynomials),
    /// The squarefree factorization of a polynomial
    #[command(after_help = "Example:\n  antiderivative squarefree \"x^5+2x^3+x\" --steps")]
    Squarefree(OnePolynomial),
    /// The irreducible factors of a polynomial, over the rationals
    #[command(after_help = "Example:\n  antiderivative factor \"x^4+4\" --method kronecker --steps")]
    Factor(OnePolynomial),
    /// The resultant of two polynomials, whose coefficients may hold a second letter
    #[command(after_help = "Example:\n  antiderivative resultant \"x^2+1\" \"1-2*y*x\"")]
    Resultant(TwoPolynomials),
    /// A different set of problems for each student, and a key with the steps
    Worksheet(super::worksheet::Request),
    /// A script that completes this command's arguments in a shell
    #[command(after_help = "Example:\n  source <(antiderivative completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Integration {
    /// The integrand, or a whole integral with its bounds, in plain text, Unicode or LaTeX
    #[arg(value_parser = text, required_unless_present = "batch", conflicts_with = "batch")]
    pub expr: Vec<String>,
    /// The lower bound: a real constant such as 0.5, pi/4, sqrt(2) or a; or oo or -oo
    #[arg(long, value_name = "A", value_parser = text, requires = "to")]
    from: Option<String>,
    /// The upper bound
    #[arg(long, value_name = "B", value_parser = text, requires = "from")]
    to: Option<String>,
    /// The significant digits of a definite integral's decimal value
    #[arg(long, value_name = "N", default_value_t = Options::DEFAULT_DIGITS)]
    digits: usize,
    /// What is known about the parameters, such as "a > 0" or "0 < b < a"; may be given again
    #[arg(long, value_name = "CONDITION", value_parser = text)]
    assume: Vec<String>,
    /// Mark ANSWER, an antiderivative or a definite integral's value: right, wrong, right but with a jump, or can't tell
    #[arg(long, value_name = "ANSWER", value_parser = text)]
    #[arg(conflicts_with_all = ["batch", "method", "steps"])]
    pub check: Option<String>,
    /// The algorithm; or two with a comma between, for the rational part and the logarithms
    #[arg(long, value_name = "M", value_delimiter = ',', value_parser = methods())]
    method: Vec<Method>,
    /// Real logarithms and arctangents, which are continuous, or complex logarithms, which can jump
    #[arg(long, default_value = "real", value_parser = ["real", "complex"])]
    form: String,
    #[command(flatten)]
    pub shared: Shared,
    /// Integrate each line of FILE, or of the standard input if FILE is -. It may be a CSV or TSV sheet with the
    /// columns integrand, from, to and answer; a row with an answer is marked
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Batches")]
    pub batch: Option<PathBuf>,
    /// The number of lines to work on at once [default: one for each core]
    #[arg(long, value_name = "N", conflicts_with = "expr", help_heading = "Batches")]
    pub jobs: Option<NonZeroUsize>,
    /// The file's encoding, if it is none of UTF-8, UTF-16 and Windows-1252
    #[arg(long, value_name = "NAME", value_parser = encoding, conflicts_with = "expr", help_heading = "Batches")]
    pub encoding: Option<&'static Encoding>,
}

#[derive(Args)]
pub struct Shared {
    /// The variable [default: x, or else the only letter]
    #[arg(long, value_name = "LETTER")]
    pub var: Option<String>,
    /// Show the working
    #[arg(long)]
    pub steps: bool,
    /// How to print the result
    #[arg(long, value_enum, default_value_t = Format::Text)]
    pub format: Format,
    /// The time allowed for one problem; 0 means no limit
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value_t = Options::DEFAULT_TIMEOUT.as_secs_f64())]
    timeout: f64,
}

#[derive(Args)]
pub struct OnePolynomial {
    /// A polynomial with rational coefficients
    #[arg(value_parser = text)]
    pub p: String,
    /// The algorithm
    #[arg(long, value_name = "M")]
    pub method: Option<String>,
    #[command(flatten)]
    pub shared: Shared,
}

#[derive(Args)]
pub struct TwoPolynomials {
    /// A polynomial with rational coefficients
    #[arg(value_parser = text)]
    pub p: String,
    /// Another
    #[arg(value_parser = text)]
    pub q: String,
    /// The algorithm
    #[arg(long, value_name = "M")]
    pub method: Option<String>,
    #[command(flatten)]
    pub shared: Shared,
}

impl Integration {
    pub fn options(&self) -> Result<Options, Error> {
        self.shared.validate()?;
        let mut options = Options::default();
        options.variable = self.shared.var.clone();
        if let (Some(from), Some(to)) = (&self.from, &self.to) {
            options.bounds = Some((from.parse()?, to.parse()?));
        }
        options.digits = self.digits;
        for text in &self.assume {
            options.assumptions.extend(Condition::read(text)?);
        }
        options.steps = self.shared.steps;
        options.methods = self.method.clone();
        options.form = if self.form == "complex" { Form::Complex } else { Form::Real };
        options.timeout = self.shared.timeout();
        Ok(options)
    }
}

impl Shared {
    pub fn validate(&self) -> Result<(), Error> {
        match (self.steps, self.format) {
            (true, Format::Csv) => Err(Error::Invalid("the format csv has no column for --steps".into())),
            _ => Ok(()),
        }
    }

    pub fn timeout(&self) -> Option<Duration> {
        Duration::try_from_secs_f64(self.timeout).ok().filter(|_| self.timeout > 0.0)
    }
}

/// The whole command, with each operation's methods taken from the library.
pub fn command() -> clap::Command {
    Operation::ALL.into_iter().fold(Arguments::command(), |command, operation| {
        let methods =
            operation.methods().iter().map(|&(name, summary)| PossibleValue::new(name).help(summary));
        command.mut_subcommand(operation.name(), |subcommand| {
            subcommand.mut_arg("method", |method| method.value_parser(PossibleValuesParser::new(methods)))
        })
    })
}

pub fn parse(mut words: Vec<OsString>) -> Result<Arguments, clap::Error> {
    let command = command();
    // A subcommand may come after its options.
    let is_subcommand = |&i: &usize| {
        command.find_subcommand(&words[i]).is_some()
            && !matches!(words[i - 1].to_str(), Some("--batch" | "--method" | "--" | "help"))
    };
    if let Some(place) = (1..words.len()).find(is_subcommand) {
        words[1..=place].rotate_right(1);
    }
    Arguments::from_arg_matches(&command.try_get_matches_from(words.into_iter().map(protect))?)
}

/// Puts a space before `-x^2`, so that clap takes it for a value and still reports a misspelt `--option`.
fn protect(word: OsString) -> OsString {
    let is_option = |word: &str| matches!(word, "-" | "-h" | "-V") || word.starts_with("--");
    match word.to_str() {
        Some(value) if value.starts_with('-') && !is_option(value) => format!(" {value}").into(),
        _ => word,
    }
}

/// Undoes [`protect`].
fn text(word: &str) -> Result<String, Infallible> {
    Ok(word.trim_start().to_owned())
}

fn seconds(word: &str) -> Result<f64, &'static str> {
    word.parse().ok().filter(|&seconds| seconds >= 0.0).ok_or("expected a number of seconds, such as 2.5")
}

fn encoding(name: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(name.as_bytes())
        .ok_or("expected an encoding, such as macintosh or shift_jis")
}

fn methods() -> Listed<Method> {
    Listed::new(Method::ALL.iter().map(|method| PossibleValue::new(method.name()).help(method.summary())))
}

/// Reads a name as the library does, short forms included, and lists the names for help and completion.
#[derive(Clone)]
pub struct Listed<T>(Vec<PossibleValue>, PhantomData<T>);

impl<T> Listed<T> {
    pub fn new(names: impl Iterator<Item = PossibleValue>) -> Self {
        Self(names.collect(), PhantomData)
    }
}

impl<T: FromStr<Err = Error> + Clone + Send + Sync + 'static> TypedValueParser for Listed<T> {
    type Value = T;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        word: &OsStr,
    ) -> Result<T, clap::Error> {
        str::parse::<T>.parse_ref(command, arg, word)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.0.iter().cloned()))
    }
}
