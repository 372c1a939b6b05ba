use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use super::{Field, Polynomial, Ring};

/// A rational number of any size, in lowest terms.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rational(BigRational);

impl Rational {
    /// The fraction `numerator / denominator`. Panics if the denominator is 0.
    pub fn new(numerator: impl Into<BigInt>, denominator: impl Into<BigInt>) -> Self {
        Self(BigRational::new(numerator.into(), denominator.into()))
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> BigInt {
        self.0.numer().clone()
    }

    /// The denominator, which is positive.
    pub fn denominator(&self) -> BigInt {
        self.0.denom().clone()
    }

    /// Whether the denominator is 1.
    pub fn is_integer(&self) -> bool {
        self.0.is_integer()
    }

    /// Whether this is below 0.
    pub fn is_negative(&self) -> bool {
        self.0.is_negative()
    }

    /// Whether this is above 0.
    pub fn is_positive(&self) -> bool {
        self.0.is_positive()
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        Self(self.0.abs())
    }

    /// The greatest integer that is not above this number.
    pub fn floor(&self) -> Self {
        Self(self.0.floor())
    }

    /// This number as a machine integer, if it is one.
    pub fn to_i64(&self) -> Option<i64> {
        self.is_integer().then(|| self.0.numer().to_i64())?
    }

    /// The nearest floating-point number.
    pub fn to_f64(&self) -> f64 {
        self.0.to_f64().unwrap_or(f64::NAN)
    }

    /// The number of bits in the longer of numerator and denominator.
    pub fn bits(&self) -> u64 {
        self.0.numer().bits().max(self.0.denom().bits())
    }

    /// The greatest rational number of which both are integer multiples; 0 if both are 0.
    pub fn gcd(&self, other: &Self) -> Self {
        Self(BigRational::new_raw(self.0.numer().gcd(other.0.numer()), self.0.denom().lcm(other.0.denom())))
    }

    /// The real `n`-th root, if it is rational.
    pub fn root(&self, n: u32) -> Option<Self> {
        if self.is_negative() && n.is_multiple_of(2) {
            return None;
        }
        let root = Self::new(self.numerator().nth_root(n), self.denominator().nth_root(n));
        (root.pow(n as usize) == *self).then_some(root)
    }
}

impl Ring for Rational {
    fn integer(n: i64) -> Self {
        BigInt::from(n).into()
    }
    fn is_zero(&self) -> bool {
        self.0.numer().is_zero()
    }
    fn plus(&self, other: &Self) -> Self {
        Self(&self.0 + &other.0)
    }
    fn times(&self, other: &Self) -> Self {
        Self(&self.0 * &other.0)
    }
    fn negated(&self) -> Self {
        Self(-&self.0)
    }
    fn exact_quotient(&self, divisor: &Self) -> Self {
        Self(&self.0 / &divisor.0)
    }
}

impl Field for Rational {
    fn inverse(&self) -> Self {
        Self(self.0.recip())
    }
    fn rational(q: &Rational) -> Self {
        q.clone()
    }
}

field_operators!([] Rational);

impl From<BigInt> for Rational {
    fn from(n: BigInt) -> Self {
        Self(n.into())
    }
}

impl From<i64> for Rational {
    fn from(n: i64) -> Self {
        Self::integer(n)
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Polynomial<Rational> {
    /// The number c, with the sign of the leading coefficient, for which `self / c` has coprime integer coefficients.
    pub fn content(&self) -> Rational {
        let content = self.coefficients().iter().fold(Rational::zero(), |gcd, c| gcd.gcd(c));
        if self.leading().is_negative() { -content } else { content }
    }

    /// The multiple of `self` that has coprime integer coefficients, the leading one positive.
    pub fn primitive(&self) -> Self {
        if self.is_zero() { Self::zero() } else { self.scaled(&self.content().inverse()) }
    }
}
