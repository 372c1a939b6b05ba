//! The rational roots of a polynomial
//!
//! Given a nonzero polynomial `p` with small coefficients, return its rational roots, each once, in
//! rising order.
//!
//! Hint: a root u/v ≠ 0 of `p.primitive()` has v dividing the leading coefficient, and u dividing the lowest
//! one that is not 0. `divisors(&n)` lists the positive divisors, and `p.at(&r)` is the value at r.

use antiderivative::algebra::factor::divisors;
use antiderivative::algebra::{Polynomial, Rational, Ring};

pub fn rational_roots(p: &Polynomial<Rational>) -> Vec<Rational> {
    // SOLUTION
    let p = p.primitive();
    let lowest = p.coefficients().iter().find(|c| !c.is_zero()).expect("p is not 0");
    let [numerators, denominators] = [lowest, &p.leading()].map(|c| divisors(c).expect("it is small"));
    let mut roots = vec![Rational::zero()];
    for u in numerators {
        roots.extend(denominators.iter().flat_map(|&v| [Rational::new(u, v), Rational::new(-u, v)]));
    }
    roots.retain(|candidate| p.at(candidate).is_zero());
    roots.sort();
    roots.dedup();
    roots
    // END SOLUTION
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_rational_root_is_found_once() {
        type Fraction = (i64, i64);
        let cases: [(&[i64], &[Fraction]); 4] = [
            (&[-2, -1, 4, -1, 6], &[(-1, 2), (2, 3)]),
            (&[0, 0, -4, 0, 1], &[(-2, 1), (0, 1), (2, 1)]),
            (&[4, -8, 4], &[(1, 1)]),
            (&[-2, 0, 1], &[]),
        ];
        for (coefficients, roots) in cases {
            let p = Polynomial::from_integers(coefficients).scaled(&Rational::new(1, 7));
            let expected: Vec<_> = roots.iter().map(|&(u, v)| Rational::new(u, v)).collect();
            assert_eq!(rational_roots(&p), expected, "for {p}");
        }
    }
}
