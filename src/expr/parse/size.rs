//! Limits on the input, checked before any large number or polynomial is built.

use crate::algebra::Rational;
use crate::expr::Expr;

/// The most characters in one expression.
pub const MAX_LENGTH: usize = 16_000_000;
/// The most brackets, exponents and functions inside one another.
pub const MAX_NESTING: usize = 200;
/// The highest degree of a term, estimated without multiplying out.
pub const MAX_DEGREE: u64 = 100_000;
/// The most bits in one number: about 300,000 decimal digits.
pub const MAX_NUMBER_BITS: u64 = 1_000_000;
/// The most bits in all the coefficients together, estimated without multiplying out.
pub const MAX_EXPANDED_BITS: u64 = 1_000_000_000;
/// The largest n in an n-th root, which is the denominator of an exponent.
pub const MAX_ROOT_INDEX: u64 = 10_000;

/// An estimate of an expression once it is multiplied out: its degree, and the bits of its longest coefficient.
#[derive(Clone, Copy, Default)]
pub(super) struct Size {
    degree: f64,
    bits: f64,
}

impl Size {
    pub(super) fn of(e: &Expr) -> Self {
        match e {
            Expr::Number(q) => Self { degree: 0.0, bits: q.bits() as f64 },
            Expr::Sum(terms) => {
                let largest = terms.iter().map(Self::of).fold(Self::default(), Self::max);
                Self { bits: largest.bits + (terms.len() as f64).log2(), ..largest }
            }
            Expr::Product(factors) => factors.iter().map(Self::of).fold(Self::default(), Self::times),
            Expr::Power(base, exponent) if let Some(q) = exponent.as_number() => Self::of(base).power(q),
            _ => Self { degree: 1.0, bits: 0.0 },
        }
    }

    pub(super) fn of_digits(count: f64) -> Self {
        Self { degree: 0.0, bits: count * std::f64::consts::LOG2_10 }
    }

    fn max(self, other: Self) -> Self {
        Self { degree: self.degree.max(other.degree), bits: self.bits.max(other.bits) }
    }

    pub(super) fn times(self, other: Self) -> Self {
        Self { degree: self.degree + other.degree, bits: self.bits + other.bits }
    }

    pub(super) fn power(self, exponent: &Rational) -> Self {
        let n = if exponent.bits() > 256 { 1e30 } else { exponent.to_f64().abs().max(1.0) };
        Self { degree: self.degree * n, bits: self.bits * n }
    }

    /// The limit that this size passes, in words.
    pub(super) fn excess(self) -> Option<String> {
        if self.degree > MAX_DEGREE as f64 {
            Some(format!("the degree is above the limit of {MAX_DEGREE}"))
        } else if self.bits > MAX_NUMBER_BITS as f64 {
            Some(format!("a number here would pass the limit of {MAX_NUMBER_BITS} bits"))
        } else if self.degree * self.bits > MAX_EXPANDED_BITS as f64 {
            Some(format!("multiplied out, this would pass the limit of {MAX_EXPANDED_BITS} bits"))
        } else {
            None
        }
    }
}
