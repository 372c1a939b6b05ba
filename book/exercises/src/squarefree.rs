//! The square root of a polynomial
//!
//! Given a nonzero polynomial `d`, return the monic r for which d is a constant times r², if there is one.
//!
//! Hint: `d.squarefree_factors()` lists the pairs (Dᵢ, i). What must be true of every i in a square?

use antiderivative::algebra::{Polynomial, Rational, Ring};

pub fn square_root(d: &Polynomial<Rational>) -> Option<Polynomial<Rational>> {
    // SOLUTION
    let halved = |(factor, i): (Polynomial<Rational>, usize)| i.is_multiple_of(2).then(|| factor.pow(i / 2));
    d.squarefree_factors().into_iter().map(halved).product()
    // END SOLUTION
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn squares_have_their_roots() {
        let (u, v) = (Polynomial::from_integers(&[1, 0, 1]), Polynomial::from_integers(&[-2, 1]));
        for root in [Polynomial::one(), u.clone(), &u * v.pow(3)] {
            assert_eq!(square_root(&(root.pow(2) * Polynomial::integer(-3))), Some(root));
        }
    }

    #[test]
    fn other_polynomials_have_none() {
        let (u, v) = (Polynomial::from_integers(&[1, 0, 1]), Polynomial::from_integers(&[-2, 1]));
        for d in [u.clone(), u.pow(2) * &v, u.pow(3) * v.pow(2)] {
            assert_eq!(square_root(&d), None, "for {d}");
        }
    }
}
