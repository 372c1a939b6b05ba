//! The theta module.

use crate::{Verdict, expr::Expr, working::Working};

/// Placeholder.
pub fn integrate(_f: &Expr, _working: &mut Working) -> Option<Verdict> {
    None
}
