//! Lines through a point of a conic
//!
//! The conic y² = R(x) passes through the point (x₀, y₀). The line y = y₀ + t·(x − x₀) of slope t meets it
//! in one more point. Return the two coordinates of that point as rational functions of t. R has degree 2.
//!
//! Hint: with z = x − x₀, Taylor's formula gives R = y₀² + R′(x₀)·z + a·z², where a is the leading
//! coefficient. Set that equal to (y₀ + t·z)², cancel one z, and solve for the other.
//! `RationalFunction::x()` can play t.

use antiderivative::algebra::{Polynomial, Rational, RationalFunction};

/// The second point of the conic y² = `r` on the line of slope t through (`x0`, `y0`).
pub fn second_point(
    r: &Polynomial<Rational>,
    x0: &Rational,
    y0: &Rational,
) -> [RationalFunction<Rational>; 2] {
    // SOLUTION
    let constant = |c: &Rational| RationalFunction::constant(c.clone());
    let t = RationalFunction::x();
    let z =
        (constant(&r.derivative().at(x0)) - &t * constant(&(y0 + y0))) / (&t * &t - constant(&r.leading()));
    [constant(x0) + &z, constant(y0) + t * z]
    // END SOLUTION
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_point_is_on_the_conic_and_on_the_line() {
        for (coefficients, x0, y0) in [([1, 0, -1], -1, 0), ([2, 0, -1], 1, 1), ([3, 4, 2], 1, -3)] {
            let r = Polynomial::from_integers(&coefficients);
            let [x, y] = second_point(&r, &x0.into(), &y0.into());
            assert!(x.as_constant().is_none(), "the point must move with t");
            assert_eq!(Some(&y * &y), RationalFunction::from(r).compose(&x));
            let [x0, y0] = [x0, y0].map(|c| RationalFunction::constant(Rational::from(c)));
            assert_eq!(y - y0, RationalFunction::x() * (x - x0));
        }
    }
}
