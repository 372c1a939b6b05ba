//! The extended Euclidean algorithm
//!
//! Given polynomials `a` and `b`, not both 0, return [g, s, t], where g is their monic gcd and s·a + t·b = g.
//!
//! Hint: keep two triples [r, s, t] with r = s·a + t·b, starting from [a, 1, 0] and [b, 0, 1]. Subtract from
//! the first the multiple of the second that leaves Euclid's remainder. `p / q` is the quotient.

use antiderivative::algebra::{Polynomial, Rational, Ring};

pub fn extended_gcd(a: &Polynomial<Rational>, b: &Polynomial<Rational>) -> [Polynomial<Rational>; 3] {
    // SOLUTION
    let mut first = [a.clone(), Polynomial::one(), Polynomial::zero()];
    let mut second = [b.clone(), Polynomial::zero(), Polynomial::one()];
    while !second[0].is_zero() {
        let quotient = &first[0] / &second[0];
        let next = [0, 1, 2].map(|i| &first[i] - &quotient * &second[i]);
        (first, second) = (second, next);
    }
    let leading = Polynomial::constant(first[0].leading());
    first.map(|p| p / &leading)
    // END SOLUTION
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_gcd_is_monic_and_a_combination() {
        let pairs: [[&[i64]; 2]; 5] = [
            [&[-3, 1, 1, 0, 1], &[-1, 0, 0, 1]],
            [&[1, 0, 1], &[-2, 0, 0, 1]],
            [&[-2, 0, 2], &[3, 3]],
            [&[4, 2], &[]],
            [&[], &[5]],
        ];
        for [a, b] in pairs.map(|pair| pair.map(Polynomial::from_integers)) {
            let [g, s, t] = extended_gcd(&a, &b);
            assert_eq!(g, a.gcd(&b), "the gcd of {a} and {b}");
            assert_eq!(s * &a + t * &b, g, "the combination of {a} and {b}");
        }
    }
}
