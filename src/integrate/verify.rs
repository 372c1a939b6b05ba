//! The last step before an answer leaves: differentiate it.

use crate::expr::Expr;
use crate::expr::identity::{Identity, compare_derivative};

/// Whether `answer` is proved to have the derivative `f` wherever `f` is real, isolated points aside.
pub(crate) fn is_antiderivative(answer: &Expr, f: &Expr) -> bool {
    compare_derivative(answer, f, false) == Identity::Proved
}
