//! Several pairs of poles on an elliptic curve, each of which may have a logarithm of its own.

use super::symmetry::{deflated, symmetry};
use super::{Fraction, Poly, Term, abel, decide_sum, total};
use crate::Verdict;
use crate::algebra::{Field, Ring};
use crate::working::Working;

/// The verdict on a reduced remainder N/√R, after the poles that Abel's logarithms can remove are removed.
pub(super) fn integrate(term: &Term, working: &mut Working) -> Option<Verdict> {
    let radicand = abel::radicand(term).filter(|r| (3..=4).contains(&r.degree()))?;
    let over_root = |n: Fraction| term.with(n / &term.root.radicand);
    let logarithmic = |n: Fraction| Some(over_root(&n - Fraction::constant(abel::excess(&n, radicand)?)));
    let fractions = simple_fractions(&(&term.f * &term.root.radicand), radicand);
    let parts: Vec<Term> = fractions.into_iter().filter_map(logarithmic).collect();
    if parts.is_empty() {
        return None;
    }
    working.heading("One pair of poles at a time");
    let rest = term.with(parts.iter().fold(term.f.clone(), |f, part| f - &part.f));
    working.say(
        "Take away ${}$, for each of which a logarithm is found below. That leaves ${}$.",
        &[&parts, &rest],
    );
    let mut verdicts = parts.iter().map(|part| abel::integrate(part, working)).collect::<Option<Vec<_>>>()?;
    if !rest.f.is_zero() {
        verdicts.push(decide_sum(&[rest], working));
    }
    Some(total(verdicts.into_iter()))
}

/// The partial fractions c/(u − a) of `n` with rational a, and its term in x. Here u is x² if `n` and the
/// radicand are even, and else x.
fn simple_fractions(n: &Fraction, radicand: &Poly) -> Vec<Fraction> {
    let k = if symmetry(n).is_multiple_of(2) && radicand.exponent_gcd().is_multiple_of(2) { 2 } else { 1 };
    let (in_u, u) = (deflated(n, k), Fraction::x().pow(k));
    let fraction = |(factor, _): (Poly, usize)| {
        let a = (factor.degree() == 1).then(|| -factor.monic().coefficient(0))?;
        let residue = in_u.numerator().at(&a) / in_u.denominator().derivative().at(&a);
        Some((&u - Fraction::constant(a)).inverse().scaled(&residue))
    };
    let at_infinity = Fraction::x().scaled(&n.split().0.coefficient(1));
    let finite = in_u.denominator().irreducible_factors().into_iter().filter_map(fraction);
    finite.chain((!at_infinity.is_zero()).then_some(at_infinity)).collect()
}
