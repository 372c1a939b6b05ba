//! What both chapters need to write an answer shortly.

use crate::algebra::{Field, Polynomial, RationalFunction, Ring, Surd};
use crate::expr::{Expr, Express, Function};
use crate::rational::{Form, Integral, Part, Term};
use crate::working::Working;

/// Logarithms and arctangents of a greater size than this grow to a page on the way back.
const MAX_RADICALS: usize = 250;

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

/// The logarithm of |e|.
pub(super) fn log_abs(e: Expr) -> Expr {
    Function::Log.of(Function::Abs.of(e))
}

/// An integral that consists of these terms, for writing them out.
pub(super) fn only(terms: Vec<Term>) -> Integral {
    let parts = vec![Part { integrand: RationalFunction::zero(), terms }];
    Integral { polynomial: Polynomial::zero(), fractions: Vec::new(), parts, form: Form::Real }
}

/// The same `integral`, with a sum over roots in the place of radicals that are too long to read.
pub(super) fn without_long_radicals(mut integral: Integral, working: &mut Working) -> Integral {
    for part in &mut integral.parts {
        let poles = part.integrand.denominator();
        let is_explicit = !matches!(part.terms[..], [Term::RootSum(_)]);
        if is_explicit && poles.degree() > 4 && only(part.terms.clone()).to_expr().size() > MAX_RADICALS {
            let poles = poles.primitive().express(&[Expr::symbol("t")]);
            working.say("The radicals are long, so we keep the sum over the roots of ${}$.", &[&poles]);
            part.terms = vec![Term::RootSum(part.integrand.clone())];
        }
    }
    integral
}
