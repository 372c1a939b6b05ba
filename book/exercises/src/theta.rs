//! The algebraic part of ∫ P/√R
//!
//! Given a polynomial `p` and a squarefree polynomial `r` of positive degree, return polynomials g and m
//! such that p/√r = (g·√r)′ + m/√r, where m is 0 or has a degree below deg r − 1.
//!
//! Hint: (g·√r)′ = L(g)/√r with L(g) = r·g′ + r′·g/2, and L(xʲ) has degree j + deg r − 1. Subtract
//! multiples of these from p, from the top down. `Polynomial::monomial(c, j)` is c·xʲ.

use antiderivative::algebra::{Polynomial, Rational, Ring};

pub fn reduce(
    p: &Polynomial<Rational>,
    r: &Polynomial<Rational>,
) -> (Polynomial<Rational>, Polynomial<Rational>) {
    // SOLUTION
    let (mut g, mut m) = (Polynomial::zero(), p.clone());
    while !m.is_zero() && m.degree() + 1 >= r.degree() {
        let power = Polynomial::monomial(Rational::one(), m.degree() + 1 - r.degree());
        let image = r * power.derivative() + (r.derivative() * &power).scaled(&Rational::new(1, 2));
        let c = m.leading() / image.leading();
        (g, m) = (g + power.scaled(&c), m - image.scaled(&c));
    }
    (g, m)
    // END SOLUTION
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_left_is_reduced() {
        let p = Polynomial::from_integers(&[3, 0, -1, 2, 0, 0, 5]);
        for r in [&[3, 1][..], &[1, 1, 0, 1], &[1, 0, 0, 0, -2]].map(Polynomial::from_integers) {
            let (g, m) = reduce(&p, &r);
            let image = &r * g.derivative() + (r.derivative() * g).scaled(&Rational::new(1, 2));
            assert_eq!(image + &m, p, "for r = {r}");
            assert!(m.is_zero() || m.degree() + 1 < r.degree(), "{m} can be reduced further for r = {r}");
        }
    }
}
