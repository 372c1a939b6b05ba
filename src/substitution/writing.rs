//! What both chapters need to write an answer shortly.

use crate::algebra::{Field, Ring, Surd};
use crate::expr::{Expr, Express};

/// The first of the shortest of these equal `forms`.
pub(super) fn shortest(forms: impl IntoIterator<Item = Expr>) -> Expr {
    forms.into_iter().min_by_key(Expr::size).unwrap_or_else(|| 0.into())
}

/// The number as a product, with 1/√3 for √3/3.
fn number(c: &Surd) -> Expr {
    let inverse =
        c.pow(2).as_rational().is_some_and(|square| square.is_positive()).then(|| c.inverse().to_expr());
    let usual = c.to_expr().content_pulled_out();
    let height = |e: &Expr| {
        let q = e.split_coefficient().0.abs();
        q.numerator() * q.denominator()
    };
    inverse.filter(|inverse| height(inverse) < height(&usual)).map_or(usual, |inverse| inverse.pow(-1))
}

/// The product c·e.
pub(super) fn times(c: &Surd, e: Expr) -> Expr {
    number(c) * e
}
