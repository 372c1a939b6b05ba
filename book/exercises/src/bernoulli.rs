//! The recurrence for 1/(x² + 1)ⁿ
//!
//! Given `n` ≥ 1, return a rational function g and a number c such that ∫ dx/(x² + 1)ⁿ = g + c·arctan x.
//!
//! Hint: start from I₁ = arctan x, and use Iₖ₊₁ = x/(2k·(x² + 1)ᵏ) + (2k − 1)/(2k)·Iₖ. `g.scaled(&c)`
//! multiplies a rational function by a number.

use antiderivative::algebra::{Polynomial, Rational, RationalFunction, Ring};

pub fn integral_of_power(n: usize) -> (RationalFunction<Rational>, Rational) {
    // SOLUTION
    let v = Polynomial::from_integers(&[1, 0, 1]);
    let (mut g, mut c) = (RationalFunction::zero(), Rational::one());
    for k in 1..n {
        let step = Rational::new(1, 2 * k as i64);
        let ratio = Rational::one() - &step;
        g = RationalFunction::new(Polynomial::x(), v.pow(k)).scaled(&step) + g.scaled(&ratio);
        c = c * ratio;
    }
    (g, c)
    // END SOLUTION
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_derivative_gives_back_the_integrand() {
        let first = RationalFunction::new(Polynomial::one(), Polynomial::from_integers(&[1, 0, 1]));
        for n in 1..7 {
            let (g, c) = integral_of_power(n);
            assert_eq!(g.derivative() + first.scaled(&c), first.pow(n), "for n = {n}");
        }
    }
}
