//! Arctangents that never jump
//!
//! Given polynomials `a` and `b` ≠ 0, return polynomials whose arctangents add up to a function with the same
//! derivative as arctan(a/b).
//!
//! Hint: run Euclid's algorithm with `div_rem`. Keep the two latest convergents P/Q, starting from 0/1 and 1/0. Step k
//! contributes (−1)ᵏ·(Pₖ·Pₖ₋₁ + Qₖ·Qₖ₋₁).

use antiderivative::algebra::{Polynomial, Rational, Ring};

pub fn arctangents(a: &Polynomial<Rational>, b: &Polynomial<Rational>) -> Vec<Polynomial<Rational>> {
    // SOLUTION
    let (mut a, mut b, mut sign) = (a.clone(), b.clone(), Polynomial::one());
    let [mut old_p, mut old_q, mut p, mut q] = [0, 1, 1, 0].map(Polynomial::integer);
    let mut arguments = Vec::new();
    while !b.is_zero() {
        let (quotient, remainder) = a.div_rem(&b);
        (old_p, p) = (p.clone(), &quotient * p + old_p);
        (old_q, q) = (q.clone(), &quotient * q + old_q);
        arguments.push(&sign * (&p * &old_p + &q * &old_q));
        (a, b, sign) = (b, remainder, -sign);
    }
    arguments
    // END SOLUTION
}

#[cfg(test)]
mod tests {
    use antiderivative::algebra::RationalFunction;

    use super::*;

    /// The derivative of arctan u.
    fn slope(u: RationalFunction<Rational>) -> RationalFunction<Rational> {
        u.derivative() / (u.pow(2) + RationalFunction::one())
    }

    #[test]
    fn the_derivatives_agree() {
        for (a, b) in [([0, -3, 0, 1], [-2, 0, 1, 0]), ([1, 2, 0, 0], [5, 0, -1, 3])] {
            let [a, b] = [a, b].map(|p| Polynomial::from_integers(&p));
            let sum: RationalFunction<_> = arctangents(&a, &b).into_iter().map(|t| slope(t.into())).sum();
            assert_eq!(sum, slope(RationalFunction::new(a, b)));
        }
    }
}
