//! Writing the parts of an answer shortly.

use super::{Fraction, Poly};
use crate::algebra::{Field, Polynomial, Rational, Ring, Surd};
use crate::expr::{Expr, Express, Function};
pub(super) use crate::substitution::writing::{log_abs, shortest, times};

/// Beyond this degree only repeated factors are looked for.
const FACTORING_DEGREE: usize = 30;

/// The polynomial multiplied out, starting with a positive term if it has one.
pub(super) fn written<K: Ring + Express>(p: &Polynomial<K>) -> Expr {
    let falling = p.to_expr();
    let is_negative = |term: &Expr| term.split_coefficient().0.is_negative();
    match falling.terms() {
        [first, .., last] if is_negative(first) && !is_negative(last) => {
            Expr::sum(falling.terms().iter().rev().cloned())
        }
        _ => falling.positive_term_first(),
    }
}

/// The fraction, with its numerator and denominator factored where that is shorter.
pub(super) fn factored(r: &Fraction) -> Expr {
    if r.is_zero() {
        return 0.into();
    }
    let [top, bottom] = [r.numerator(), r.denominator()].map(|p| {
        let product = |factors: Vec<(Poly, usize)>| {
            Expr::product(factors.into_iter().map(|(q, m)| q.primitive().to_expr().pow(m as i64)))
        };
        let irreducible = (p.degree() <= FACTORING_DEGREE).then(|| p.irreducible_factors());
        let forms = [Some(vec![(p.clone(), 1)]), Some(p.squarefree_factors()), irreducible];
        shortest(forms.into_iter().flatten().map(product)) * p.content()
    });
    top / bottom
}

/// The product of `v` and of these fractional powers, with the factors of `v` that are bases moved into them.
pub(super) fn times_powers(v: &Fraction, powers: &[(&Poly, Rational)]) -> Expr {
    let (mut v, mut radicals) = (v.clone(), Vec::new());
    for (base, exponent) in powers.iter().filter(|(_, exponent)| !exponent.is_zero()) {
        let (whole, mut exponent) = (Fraction::from((*base).clone()), exponent.clone());
        while !v.is_zero() && base.divides(v.numerator()) {
            (v, exponent) = (v / &whole, exponent + Rational::one());
        }
        while base.divides(v.denominator()) {
            (v, exponent) = (v * &whole, exponent - Rational::one());
        }
        radicals.push(written(base).pow(exponent));
    }
    factored(&v) * Expr::product(radicals)
}

/// The number c·√k, where `k` is positive.
pub(super) fn times_root(c: &Surd, k: &Surd) -> Expr {
    let whole = times(&(c * k.sqrt()), 1.into());
    if k.as_rational().is_some() {
        return whole;
    }
    let sign = Expr::from(c.sign() as i64);
    shortest([whole, (c.pow(2) * k).sqrt().to_expr().content_pulled_out() * sign])
}

/// The multiples of `polynomials` by one positive number that have coprime integers in their coefficients.
pub(super) fn without_content<const N: usize>(polynomials: [Polynomial<Surd>; N]) -> [Polynomial<Surd>; N] {
    let coefficients = polynomials.iter().flat_map(Polynomial::coefficients);
    let content = coefficients.fold(Rational::zero(), |gcd, c| gcd.gcd(&c.content()));
    polynomials.map(|p| p.scaled(&content.inverse().into()))
}

/// The same expression, without the absolute values of what cannot be negative.
pub(super) fn without_needless_bars(e: &Expr) -> Expr {
    match e.map_children(without_needless_bars) {
        Expr::Call(Function::Abs, argument) if argument.is_never_negative() => *argument,
        other => other,
    }
}
