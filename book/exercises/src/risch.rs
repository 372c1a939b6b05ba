//! Polynomials in x and log x
//!
//! The entry `p[n]` is the coefficient of θⁿ, where θ = log x, and it is a polynomial in x. Return the
//! coefficients of an integral, in the same order.
//!
//! Hint: go from the highest n down. If b is `a.integral()`, the derivative of b·θⁿ is
//! a·θⁿ + (n·b/x)·θⁿ⁻¹, and x divides b. Take that second term off the next coefficient.

use antiderivative::algebra::{Polynomial, Rational, Ring};

pub fn integrate(p: &[Polynomial<Rational>]) -> Vec<Polynomial<Rational>> {
    // SOLUTION
    let (mut q, mut spill) = (p.to_vec(), Polynomial::zero());
    for n in (0..p.len()).rev() {
        q[n] = (&p[n] - spill).integral();
        spill = &q[n] / Polynomial::x() * Polynomial::integer(n as i64);
    }
    q
    // END SOLUTION
}

#[cfg(test)]
mod tests {
    use antiderivative::algebra::RationalFunction;
    use antiderivative::elementary::differential_field::{Extension, Generator, RationalFunctions};

    use super::*;

    #[test]
    fn the_derivative_gives_back_the_integrand() {
        let field = Extension::new(RationalFunctions::new(), Generator::Logarithm(RationalFunction::x()));
        let in_theta = |p: &[Polynomial<Rational>]| {
            Polynomial::new(p.iter().cloned().map(RationalFunction::from).collect())
        };
        let coefficients = [&[0, 1][..], &[1], &[0], &[2, 0, -3], &[1, 1]].map(Polynomial::from_integers);
        for length in 1..=coefficients.len() {
            let p = &coefficients[..length];
            assert_eq!(field.derive_polynomial(&in_theta(&integrate(p))), in_theta(p), "for {length} terms");
        }
        assert!(integrate(&[]).iter().all(Ring::is_zero));
    }
}
