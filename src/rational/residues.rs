//! The residues module.

use super::{Form, Part};
use crate::{
    algebra::{Rational, RationalFunction},
    working::Working,
};

/// Placeholder: the logarithmic part of a proper fraction with a squarefree denominator.
pub fn logarithms(_f: &RationalFunction<Rational>, _form: Form, _working: &mut Working) -> Vec<Part> {
    Vec::new()
}
