//! Abel's continued fraction for the square root of a polynomial.

use super::Poly;
use crate::algebra::{Polynomial, Rational, Ring};
use crate::working::Working;

/// The start of the continued fraction of √R, as far as the first constant denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Period {
    /// The p of least positive degree for which some p² − q²R is a nonzero constant.
    pub p: Polynomial<Rational>,
    /// That q.
    pub q: Polynomial<Rational>,
    /// The Pᵢ of the complete quotients (Pᵢ + √R)/Qᵢ, from i = 1. Their product is a constant times p + q√R.
    pub shifts: Vec<Polynomial<Rational>>,
}

/// The solution of p² − q²R = constant with deg p at most `max_degree`, if there is one. The radicand R must be monic,
/// of even degree, and no square.
// ANCHOR: period
pub fn period(radicand: &Polynomial<Rational>, max_degree: usize, working: &mut Working) -> Option<Period> {
    let root = polynomial_part_of_root(radicand);
    let (mut shift, mut divisor) = (Poly::zero(), Poly::one());
    let (mut quotients, mut shifts, mut degree) = (Vec::new(), Vec::new(), 0);
    loop {
        // The complete quotient is (shift + √R)/divisor. Take off its polynomial part, and invert the rest.
        let a = (&shift + &root) / &divisor;
        degree += a.degree();
        if degree > max_degree {
            return None;
        }
        shift = &a * &divisor - shift;
        divisor = (radicand - shift.pow(2)) / divisor;
        working
            .row(&["i", "deg p_i", "Q_(i+1) \"made monic\""], &[&quotients.len(), &degree, &divisor.monic()]);
        quotients.push(a);
        shifts.push(shift.clone());
        if divisor.is_constant() {
            let (p, q) =
                quotients.iter().rev().fold((Poly::one(), Poly::zero()), |(p, q), a| (a * &p + q, p));
            return Some(Period { p: p.monic(), q: q.monic(), shifts });
        }
    }
}
// ANCHOR_END: period

/// The polynomial that differs from the square root of the monic `radicand` by a function that vanishes at infinity.
fn polynomial_part_of_root(radicand: &Poly) -> Poly {
    let n = radicand.degree() / 2;
    (0..n).rev().fold(Poly::monomial(Rational::one(), n), |root, k| {
        let missing = (radicand - root.pow(2)).coefficient(n + k);
        root + Poly::monomial(missing / Rational::integer(2), k)
    })
}
