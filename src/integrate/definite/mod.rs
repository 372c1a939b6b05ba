//! Definite integrals: cut the interval wherever a formula may misbehave, and take limits at the cuts.
//!
//! ```
//! use antiderivative::{Options, Outcome, integrate_with};
//!
//! let mut options = Options::default();
//! options.bounds = Some(("0".parse()?, "1".parse()?));
//! let report = integrate_with("x^4 (1 - x)^4/(1 + x^2)", &options)?;
//! assert_eq!(report.answer().unwrap().to_string(), "22/7 - pi");
//!
//! let report = integrate_with("1/(2x - 1)^2", &options)?;
//! assert!(matches!(report.outcome, Outcome::Divergent { .. }));
//! # Ok::<(), antiderivative::Error>(())
//! ```

mod bound;
mod interval;
mod periodic;
mod zeros;

use std::cmp::Ordering;

pub use bound::Bound;
pub(super) use zeros::is_free_of_zeros;

use crate::algebra::{Rational, Ring};
use crate::expr::evaluate::Constant;
use crate::expr::identity::{self, Breaks, Place};
use crate::expr::{Expr, Express};
use crate::working::Working;
use crate::{Error, Verdict};

/// The greatest number of significant digits that can be asked for.
pub const MAX_DIGITS: usize = 100_000;

/// What becomes of a definite integral.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Definite {
    /// The integral exists.
    Convergent {
        /// Its exact value.
        value: Expr,
        /// The value, correctly rounded.
        decimal: String,
    },
    /// The integral does not exist, for this reason, which names the point.
    Divergent(String),
    /// It could not be decided or evaluated, for this reason.
    Unsupported(String),
}

/// Why an integral gets no value.
enum Stop {
    NotReal(String),
    Divergent(String),
    Unsupported(String),
}

impl Stop {
    fn unordered() -> Self {
        Self::Unsupported("the points at which the interval has to be cut could not be put in order".into())
    }
}

/// An integrand, and what is known about it.
struct Problem<'a> {
    /// The integrand, in basic functions.
    f: Expr,
    breaks: Breaks,
    verdict: &'a Verdict,
}

/// The integral of `f`, a function of x, between two bounds, with a decimal of `digits` significant digits.
///
/// `verdict` is what is known about the antiderivative of `f`. An interval on which `f` is not real is an error.
pub fn evaluate(
    f: &Expr,
    verdict: &Verdict,
    from: &Bound,
    to: &Bound,
    digits: usize,
    working: &mut Working,
) -> Result<Definite, Error> {
    check_digits(digits)?;
    let (from, to, f) = (from.place()?, to.place()?, f.in_basic_functions());
    if from == to && from.point().is_none() {
        return Err(Error::Invalid("the two bounds are the same infinity".into()));
    }
    working.heading("Between the bounds");
    let problem = Problem { breaks: Breaks::of(&f), f, verdict };
    match problem.oriented(&from, &to, working) {
        Ok(value) => Ok(finish(&value, digits, working)),
        Err(Stop::NotReal(reason)) => Err(Error::Invalid(reason)),
        Err(Stop::Divergent(reason)) => {
            working.say("So the integral diverges.", &[]);
            Ok(Definite::Divergent(reason))
        }
        Err(Stop::Unsupported(reason)) => Ok(Definite::Unsupported(reason)),
    }
}

fn check_digits(digits: usize) -> Result<(), Error> {
    match digits {
        0 => Err(Error::Invalid("a decimal needs at least one digit".into())),
        1..=MAX_DIGITS => Ok(()),
        _ => Err(Error::Limit(format!("a decimal can have at most {MAX_DIGITS} digits"))),
    }
}

impl Problem<'_> {
    fn oriented(&self, from: &Place, to: &Place, working: &mut Working) -> Result<Constant, Stop> {
        match from.compare(to).ok_or_else(Stop::unordered)? {
            Ordering::Less => self.integral(from, to, working),
            Ordering::Equal => self.over_point(from, working),
            Ordering::Greater => {
                working.say("Exchange the bounds, and change the sign at the end.", &[]);
                Ok(self.integral(to, from, working)?.negated())
            }
        }
    }
}

/// The value in its shortest form, with its decimals.
fn finish(value: &Constant, digits: usize, working: &mut Working) -> Definite {
    let (mut value, no_root) = (value.shortened().to_expr(), Rational::zero().into());
    if value.as_number().is_none() && identity::sign(&value, &no_root) == Some(Ordering::Equal) {
        value = 0.into();
    }
    working.say("So the integral is ${}$.", &[&value]);
    match value.decimal(&no_root, digits) {
        Some(decimal) => Definite::Convergent { value: working.renamed(&value), decimal },
        None => Definite::Unsupported(
            working.phrase("the value is ${}$, but its digits could not be settled", &[&value]),
        ),
    }
}
