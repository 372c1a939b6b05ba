//! The resultant from Euclid's remainders
//!
//! Given nonzero polynomials `a` and `b`, return their resultant, without building a matrix.
//!
//! Hint: let m and n be the degrees. If b is a constant, the resultant is bᵐ. Otherwise, if `a % b` is not 0
//! and has degree r, it is (−1)ᵐⁿ·lc(b)ᵐ⁻ʳ times the resultant of b and that remainder.

use antiderivative::algebra::{Polynomial, Rational, Ring};

pub fn resultant(a: &Polynomial<Rational>, b: &Polynomial<Rational>) -> Rational {
    // SOLUTION
    let (m, n) = (a.degree(), b.degree());
    if n == 0 {
        return b.leading().pow(m);
    }
    let remainder = a % b;
    if remainder.is_zero() {
        return Rational::zero();
    }
    Rational::integer(-1).pow(m * n) * b.leading().pow(m - remainder.degree()) * resultant(b, &remainder)
    // END SOLUTION
}

#[cfg(test)]
mod tests {
    use antiderivative::algebra::resultant::sylvester;
    use antiderivative::working::Working;

    use super::*;

    #[test]
    fn it_is_the_determinant_of_sylvesters_matrix() {
        let polynomials: [&[i64]; 6] =
            [&[3], &[1, 2], &[1, 0, 1], &[-1, 0, 4], &[2, 1, 0, 1], &[5, 0, 0, -3]];
        let polynomials = polynomials.map(Polynomial::from_integers);
        for a in &polynomials {
            for b in &polynomials {
                assert_eq!(resultant(a, b), sylvester(a, b, &mut Working::silent()), "for {a} and {b}");
            }
        }
    }
}
