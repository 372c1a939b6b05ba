//! Denominators that are sums with a radical in them.
//!
//! Clearing the radical from such a denominator gives each power of the radical poles that their sum does
//! not have. The logarithm of the denominator itself has none of those.

use super::{Fraction, Term, decide_piece, map_answer, symmetry};
use crate::Verdict;
use crate::algebra::{Rational, Ring};
use crate::expr::{Expr, Express, Function};
use crate::substitution::curves::Piece;
use crate::working::Working;

fn sums_below(piece: &Piece) -> impl Iterator<Item = &Expr> {
    let powers = piece.integrand.nodes().map(Expr::split_exponent);
    powers
        .filter(|(base, e)| e.is_negative() && base.terms().len() > 1 && base.contains(&Piece::y()))
        .map(|(base, _)| base)
}

/// Whether the integrals of the `terms` of `piece` may be infinite at a point where it is finite.
pub(super) fn may_have_false_poles(piece: &Piece, terms: &[Term]) -> bool {
    let has_pole = |term: &&Term| !term.f.denominator().real_roots().is_empty();
    sums_below(piece).any(|sum| may_vanish_on_another_branch(sum, piece))
        && terms.iter().filter(has_pole).count() > 1
        && !symmetry::leads_to_rational_curve(terms)
}

/// Whether there may be a real x at which `sum` is not 0, but would be with another choice of the root.
fn may_vanish_on_another_branch(sum: &Expr, piece: &Piece) -> bool {
    let part = Piece { root: piece.root.clone(), integrand: sum.clone() };
    let powers = part.coefficients().into_iter().flatten().enumerate();
    let [(i, a), (j, b)] = &powers.filter(|(_, c)| !c.is_zero()).collect::<Vec<_>>()[..] else { return true };
    // Another root can turn a·yⁱ + b·yʲ into 0 only by changing the sign of one term against the other.
    // That takes an even index, and a point where the two terms are equal.
    let (n, product) = (piece.root.index, a * b);
    n.is_multiple_of(2) && {
        let norm = a.pow(n) - b.pow(n) * piece.root.radicand.pow(j - i);
        let sign = product.numerator() * product.denominator();
        norm.numerator().real_roots().iter().any(|point| point.sign_of(&sign).is_gt())
    }
}

/// The verdict on `piece`, if a multiple of D′/D accounts for the poles of one of its denominators D.
pub(super) fn integrate(piece: &Piece, working: &mut Working) -> Option<Verdict> {
    sums_below(piece).next()?;
    let with = |integrand: Expr| Piece { root: piece.root.clone(), integrand };
    let (radicand, y) = (&piece.root.radicand, Piece::y());
    let y_slope = (radicand.derivative() / radicand).to_expr() * &y / piece.root.index as i64;
    let own = piece.coefficients()?.get(1)?.clone();
    let (base, slope, multiple) = sums_below(piece).find_map(|base| {
        let slope = (base.derivative(&Expr::x()) + base.derivative(&y) * &y_slope) / base;
        let multiple = ratio_at_poles(&own, with(slope.clone()).coefficients()?.get(1)?, radicand)?;
        Some((base, slope, multiple))
    })?;
    let logarithm = Function::Log.of(Function::Abs.of(with(base.clone()).to_expr())) * multiple.clone();
    let rest = with(&piece.integrand - slope * multiple);
    working.heading("The logarithm of a denominator");
    let left = Expr::sum(Term::all_of(&rest)?.iter().map(Term::to_expr));
    working.say("Taking away the derivative of ${}$ leaves ${}$.", &[&logarithm, &left]);
    Some(map_answer(decide_piece(&rest, working)?, |others| (logarithm + others).terms_merged()))
}

/// The nonzero constant that f/g is at every pole of g, if there is one. Roots of the `radicand` don't count.
fn ratio_at_poles(f: &Fraction, g: &Fraction, radicand: &Fraction) -> Option<Rational> {
    let poles = g.denominator().squarefree_part();
    let poles = &poles / poles.gcd(&(radicand.numerator() * radicand.denominator()));
    let ratio = (!poles.is_constant()).then(|| f / g)?;
    let value = Fraction::from(ratio.numerator().quotient_modulo(ratio.denominator(), &poles)?);
    value.as_constant().filter(|c| !c.is_zero())
}
