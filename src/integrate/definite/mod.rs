//! Definite integrals.

mod bound;

pub use bound::Bound;

use crate::expr::Expr;
use crate::working::Working;
use crate::{Error, Verdict};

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

/// The integral of `f`, a function of x, between two bounds, with a decimal of `digits` significant digits.
///
/// `verdict` is what is known about the antiderivative of `f`. An interval on which `f` is not real is an error.
pub fn evaluate(
    _f: &Expr,
    _verdict: &Verdict,
    _from: &Bound,
    _to: &Bound,
    _digits: usize,
    _working: &mut Working,
) -> Result<Definite, Error> {
    Ok(Definite::Unsupported("definite integrals are not supported".into()))
}
