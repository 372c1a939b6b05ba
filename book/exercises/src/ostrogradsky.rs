//! Is the integral rational?
//!
//! Given a proper fraction `f` = P/Q, return a rational function whose derivative is f, if there is one.
//!
//! Hint: with Q₁ = gcd(Q, Q′), Q₂ = Q/Q₁ and S = Q₁′·Q₂/Q₁, solve P = P₁′·Q₂ − P₁·S. Make one polynomial for
//! each power of x in P₁; `linear::solve(&columns, p.coefficients())` combines them to p, if it can.

use antiderivative::algebra::{Polynomial, Rational, RationalFunction, Ring, linear};

pub fn rational_integral(f: &RationalFunction<Rational>) -> Option<RationalFunction<Rational>> {
    // SOLUTION
    let q = f.denominator();
    let q1 = q.gcd(&q.derivative());
    let q2 = q / &q1;
    let s = q1.derivative() * &q2 / &q1;
    let powers = (0..q1.degree()).map(|i| Polynomial::monomial(Rational::one(), i));
    let columns: Vec<_> = powers.map(|p1| p1.derivative() * &q2 - p1 * &s).collect();
    let p1 = linear::solve(&columns, f.numerator().coefficients())?;
    Some(RationalFunction::new(Polynomial::new(p1), q1))
    // END SOLUTION
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fraction(numerator: &[i64], denominator: &[i64]) -> RationalFunction<Rational> {
        RationalFunction::new(Polynomial::from_integers(numerator), Polynomial::from_integers(denominator))
    }

    #[test]
    fn a_derivative_is_integrated() {
        for g in [fraction(&[], &[1]), fraction(&[0, 1], &[1, 0, 1]), fraction(&[3, 0, 1], &[0, 0, 2, 1])] {
            let f = g.derivative();
            assert_eq!(rational_integral(&f).map(|g| g.derivative()), Some(f));
        }
    }

    #[test]
    fn a_logarithm_or_an_arctangent_is_noticed() {
        for f in [fraction(&[1], &[0, 1]), fraction(&[1], &[1, 0, 2, 0, 1]), fraction(&[1, 1], &[0, 0, 1])] {
            assert_eq!(rational_integral(&f), None, "for {f}");
        }
    }
}
