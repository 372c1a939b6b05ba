//! Weierstrass's substitution for a multiple angle
//!
//! Return the rational functions g and h with cos(nx) dx = g(t) dt and sin(nx) dx = h(t)
//! dt, where t = tan(x/2).
//!
//! Hint: start from the cosine 1 and the sine 0, and use the addition formulas n times, with
//! cos x = (1 − t²)/(1 + t²) and sin x = 2t/(1 + t²). Do not forget dx. `RationalFunction::x()` can play t.

use antiderivative::algebra::{Rational, RationalFunction, Ring};

/// What cos(nx) dx and sin(nx) dx become, in this order.
pub fn substitute(n: usize) -> [RationalFunction<Rational>; 2] {
    // SOLUTION
    let (one, t) = (RationalFunction::<Rational>::one(), RationalFunction::x());
    let norm = &one + t.pow(2);
    let (c, s) = ((&one - t.pow(2)) / &norm, (&t + &t) / &norm);
    let (mut cos, mut sin) = (one, RationalFunction::zero());
    for _ in 0..n {
        (cos, sin) = (&cos * &c - &sin * &s, sin * &c + cos * &s);
    }
    let dx = RationalFunction::integer(2) / norm;
    [cos * &dx, sin * dx]
    // END SOLUTION
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_values_are_those_of_the_cosine_and_the_sine() {
        for n in 0..5 {
            for t in [Rational::new(1, 3), Rational::integer(-2)] {
                let [g, h] = substitute(n).map(|f| f.at(&t).expect("there is no real pole").to_f64());
                let t = t.to_f64();
                let (angle, dx) = (2.0 * n as f64 * t.atan(), 2.0 / (1.0 + t * t));
                assert!((g - angle.cos() * dx).abs() < 1e-12, "the cosine, for n = {n} and t = {t}");
                assert!((h - angle.sin() * dx).abs() < 1e-12, "the sine, for n = {n} and t = {t}");
            }
        }
    }
}
