//! The derivation of ℚ(x)(θ)
//!
//! An element of ℚ(x)(θ) is a quotient of two polynomials in θ, whose coefficients are rational functions
//! of x. Given θ′, as such a polynomial, return the derivative of `f`.
//!
//! Hint: for a polynomial P, `p.map(|a| a.derivative())` differentiates the coefficients, and
//! `p.derivative()` differentiates with respect to θ alone. Then P′ is the first plus θ′ times the second.
//! Finish with the quotient rule.

use antiderivative::algebra::{Polynomial, Rational, RationalFunction};

type Qx = RationalFunction<Rational>;

pub fn derive(f: &RationalFunction<Qx>, theta_prime: &Polynomial<Qx>) -> RationalFunction<Qx> {
    // SOLUTION
    let prime = |p: &Polynomial<Qx>| p.map(|a| a.derivative()) + p.derivative() * theta_prime;
    let (p, q) = (f.numerator(), f.denominator());
    RationalFunction::new(prime(p) * q - p * prime(q), q * q)
    // END SOLUTION
}

#[cfg(test)]
mod tests {
    use antiderivative::algebra::{Field, Ring};
    use antiderivative::elementary::differential_field::*;

    use super::*;

    #[test]
    fn x_log_x_minus_x_is_an_integral_of_log_x() {
        let (x, theta) = (RationalFunction::constant(Qx::x()), RationalFunction::x());
        assert_eq!(derive(&(&x * &theta - &x), &Polynomial::constant(Qx::x().inverse())), theta);
    }

    #[test]
    fn fractions_agree_with_the_crate() {
        let (x, theta) = (RationalFunction::constant(Qx::x()), RationalFunction::x());
        let f = (theta.pow(2) + &x) / (&x * &theta + RationalFunction::one());
        for kind in [Generator::Logarithm, Generator::Exponential, Generator::Arctangent] {
            let field = Extension::new(RationalFunctions::new(), kind(Qx::x().pow(2)));
            assert_eq!(derive(&f, field.theta_prime()), field.derive(&f), "for {:?}", field.generator());
        }
    }
}
