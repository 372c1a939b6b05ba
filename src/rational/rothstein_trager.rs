//! The rothstein_trager module.

use super::LogSum;
use crate::{
    algebra::{Rational, RationalFunction},
    working::Working,
};

/// Placeholder: the logarithmic part of a proper fraction with a squarefree denominator.
pub fn logarithms(_f: &RationalFunction<Rational>, _working: &mut Working) -> Vec<LogSum<Rational>> {
    Vec::new()
}
