//! The fields of constants over which Risch's equation is solved.

use crate::algebra::{Complex, Field, Polynomial, Rational, RationalFunction, Ring, Surd};
use crate::expr::Express;

/// A field of constants in which the integers can be recognized.
pub trait Constant: Field + Express {
    /// A projection onto ℚ: it is linear over ℚ, and leaves rational numbers as they are.
    fn rational_part(&self) -> Rational;

    /// The rational number that this is, if it is one.
    fn to_rational(&self) -> Option<Rational> {
        Some(self.rational_part()).filter(|q| Self::rational(q) == *self)
    }
}

impl Constant for Rational {
    fn rational_part(&self) -> Rational {
        self.clone()
    }
}

impl<C: Constant> Constant for Complex<C> {
    fn rational_part(&self) -> Rational {
        self.re.rational_part()
    }
}

/// ℚ(λ), for a transcendental number λ such as π or log 2.
impl Constant for RationalFunction<Rational> {
    fn rational_part(&self) -> Rational {
        self.split().0.coefficient(0)
    }
}

/// The projection is linear on sums of roots of rational numbers, which are written in one way only.
impl Constant for Surd {
    fn rational_part(&self) -> Rational {
        let plain = self.written_terms().filter(|term| term.radicals.is_empty() && term.angle.is_none());
        plain.map(|term| term.coefficient).sum()
    }

    fn to_rational(&self) -> Option<Rational> {
        self.as_rational()
    }
}

/// The roots of `p`, which is not 0, among 0, 1, 2, ….
pub(super) fn natural_roots<C: Constant>(p: &Polynomial<C>) -> Vec<usize> {
    // A rational root of p is a root of its projection too, and there it shows as a linear factor.
    let factors = p.monic().map(C::rational_part).irreducible_factors();
    let roots = factors.iter().filter(|(q, _)| q.degree() == 1).map(|(q, _)| -q.monic().coefficient(0));
    roots.filter(|r| p.at(&C::rational(r)).is_zero()).filter_map(|r| r.to_i64()?.try_into().ok()).collect()
}

/// The same function over ℚ, if its coefficients are rational.
pub(crate) fn over_rationals<C: Constant>(f: &RationalFunction<C>) -> Option<RationalFunction<Rational>> {
    let lower = |p: &Polynomial<C>| p.coefficients().iter().map(C::to_rational).collect::<Option<Vec<_>>>();
    Some(RationalFunction::new(
        Polynomial::new(lower(f.numerator())?),
        Polynomial::new(lower(f.denominator())?),
    ))
}

/// The real and the imaginary part of `f`, for real x.
pub(crate) fn parts<C: Field>(f: &RationalFunction<Complex<C>>) -> Complex<RationalFunction<C>> {
    let split = |p: &Polynomial<Complex<C>>| {
        Complex::new(RationalFunction::from(p.map(|c| c.re.clone())), p.map(|c| c.im.clone()).into())
    };
    let (above, below) = (split(f.numerator()), split(f.denominator()));
    if below.im.is_zero() { above.scaled(&below.re.inverse()) } else { above / below }
}
