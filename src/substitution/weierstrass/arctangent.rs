//! Arctangents of polynomials in t, rewritten so that they stay continuous when t passes through infinity.

use crate::algebra::{Complex, Polynomial, Rational, Ring, Surd};

/// A quotient N/D with D > 0 and deg N ≤ deg D. Its arctangent is continuous on the line and at ∞.
pub(crate) struct Bounded {
    pub numerator: Polynomial<Surd>,
    pub denominator: Polynomial<Surd>,
}

// ANCHOR: unwind
/// arctan(p/d) − arctan t up to a constant, where p = at + b, a > 0 and d > 0.
pub(super) fn unwind(p: &Polynomial<Surd>, d: &Surd) -> Bounded {
    let (a, b) = (p.coefficient(1), p.coefficient(0));
    let real = |c: &Surd| Complex::real(c.clone());
    let rising = Polynomial::constant(real(d)) + p.map(real).scaled(&Complex::i());
    let falling = Polynomial::new(vec![Complex::one(), -Complex::i()]);
    let w = (rising * falling).scaled(&Complex::new(d + a, -b));
    Bounded { numerator: w.map(|c| c.im.clone()), denominator: w.map(|c| c.re.clone()) }
}
// ANCHOR_END: unwind

// ANCHOR: lower
/// A q of degree at most 1, and arctan(p/d) − arctan q as an arctangent.
/// Both d and the leading coefficient of p are positive.
pub(crate) fn lower(p: &Polynomial<Surd>, d: &Surd) -> (Polynomial<Surd>, Bounded) {
    let mut q = Polynomial::monomial(Surd::one(), p.degree() % 2);
    loop {
        let denominator = Polynomial::constant(d.clone()) + p * &q;
        if is_positive(&denominator) {
            let numerator = p - q.scaled(d);
            return (q, Bounded { numerator, denominator });
        }
        q = q.scaled(&Rational::new(1, 2).into());
    }
}
// ANCHOR_END: lower

/// c·arctan(p/d) with the signs moved into c, so that d and the leading coefficient of p are positive.
pub(crate) fn rising(c: &Surd, p: &Polynomial<Surd>, d: &Surd) -> (Surd, Polynomial<Surd>, Surd) {
    let falls = p.leading().is_negative();
    (if falls == d.is_negative() { c.clone() } else { -c }, if falls { -p } else { p.clone() }, d.abs())
}

/// Whether `p` is positive on the whole line. By Sturm's theorem it has no root if the signs change as often
/// at −∞ as at ∞.
pub(crate) fn is_positive(p: &Polynomial<Surd>) -> bool {
    if p.degree() % 2 == 1 || !p.coefficient(0).is_positive() {
        return false;
    }
    // Sturm's sequence divides, which is slow among nested radicals.
    if let [c, b, a] = p.coefficients() {
        return b.pow(2) < (a * c).scaled(&4.into());
    }
    let mut sequence = vec![p.clone(), p.derivative()];
    while let [.., a, b] = sequence.as_slice()
        && !b.is_constant()
    {
        sequence.push(-(a % b));
    }
    sequence.retain(|q| !q.is_zero());
    let changes = |on_the_left: bool| {
        let negative: Vec<_> = sequence
            .iter()
            .map(|q| q.leading().is_negative() != (on_the_left && q.degree() % 2 == 1))
            .collect();
        negative.windows(2).filter(|pair| pair[0] != pair[1]).count()
    };
    changes(true) == changes(false)
}
