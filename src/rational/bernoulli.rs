//! The bernoulli module.

use super::{Form, Integral};
use crate::{
    algebra::{Rational, RationalFunction},
    working::Working,
};

/// Placeholder: the whole integral, or why the denominator cannot be split.
pub fn integrate(
    _f: &RationalFunction<Rational>,
    _form: Form,
    _working: &mut Working,
) -> Result<Integral, String> {
    Err("not written".into())
}
