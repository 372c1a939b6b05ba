//! The weierstrass module.

use crate::{Verdict, expr::Expr, working::Working};

/// The verdict on `f`, a function of x; `None` if `f` is not of this class.
pub fn integrate(_f: &Expr, _working: &mut Working) -> Option<Verdict> {
    None
}

/// Placeholder.
pub fn plain(_f: &Expr, _working: &mut Working) -> Option<Verdict> {
    None
}
