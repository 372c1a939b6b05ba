//! The ostrogradsky module.

use super::Reduction;
use crate::{
    algebra::{Rational, RationalFunction},
    working::Working,
};

/// Placeholder: the reduction of a proper fraction (which may be 0).
pub fn reduce(f: &RationalFunction<Rational>, _working: &mut Working) -> Reduction<Rational> {
    Reduction { fractions: Vec::new(), remainder: f.clone() }
}
