//! Polynomials with integer coefficients, and the way to them from ℚ and back.
//!
//! The kernels compute on dashu's integers, whose gcd is Lehmer's and which keep two words without allocating.

use dashu_int::ops::{BitTest, DivRem, Gcd, UnsignedAbs};
use dashu_int::{IBig, Sign};
use num_bigint::{BigInt, BigUint};

use crate::algebra::{Polynomial, Rational, Ring};
use crate::limits::checkpoint;

/// A polynomial over ℤ.
pub type Integral = Polynomial<IBig>;

#[doc(hidden)]
impl Ring for IBig {
    fn integer(n: i64) -> Self {
        n.into()
    }
    fn is_zero(&self) -> bool {
        self.is_zero()
    }
    fn is_one(&self) -> bool {
        self.is_one()
    }
    fn plus(&self, other: &Self) -> Self {
        self + other
    }
    fn minus(&self, other: &Self) -> Self {
        self - other
    }
    fn times(&self, other: &Self) -> Self {
        self * other
    }
    fn negated(&self) -> Self {
        -self
    }
    fn exact_quotient(&self, divisor: &Self) -> Self {
        self / divisor
    }
    fn polynomial_product(a: &Integral, b: &Integral) -> Integral {
        super::product::integer_product(a, b)
    }
}

pub fn from_bigint(n: &BigInt) -> IBig {
    #[cfg(target_pointer_width = "64")]
    let words = n.magnitude().to_u64_digits();
    #[cfg(not(target_pointer_width = "64"))]
    let words = dashu_int::UBig::from_le_bytes(&n.magnitude().to_bytes_le()).as_words().to_vec();
    IBig::from_sign_words(Sign::from(n.sign() == num_bigint::Sign::Minus), &words)
}

pub fn to_bigint(n: &IBig) -> BigInt {
    let (sign, words) = n.as_sign_words();
    let mut digits = Vec::with_capacity(2 * words.len());
    for word in words {
        digits.extend((0..dashu_int::Word::BITS / 32).map(|half| (word >> (32 * half)) as u32));
    }
    let magnitude = BigInt::from(BigUint::new(digits));
    if sign == Sign::Negative { -magnitude } else { magnitude }
}

/// The gcd, which is not negative.
pub fn gcd(a: &IBig, b: &IBig) -> IBig {
    if a.is_zero() { b.unsigned_abs().into() } else { a.gcd(b).into() }
}

/// The number of bits of the absolute value.
pub fn bits(n: &IBig) -> usize {
    let words = n.as_sign_words().1;
    words.last().map_or(0, |top| words.len() * dashu_int::Word::BITS as usize - top.leading_zeros() as usize)
}

/// The number of bits of the longest coefficient.
pub fn height(a: &Integral) -> usize {
    a.coefficients().iter().map(bits).max().unwrap_or(0)
}

/// A number of bits that the Euclidean length of the coefficients, ‖a‖, does not reach.
pub fn norm_bits(a: &Integral) -> usize {
    height(a) + a.coefficients().len().bit_len().div_ceil(2)
}

/// The integer of least absolute value that is congruent to `n`.
pub fn balanced(n: IBig, modulus: &IBig) -> IBig {
    let rest = n % modulus;
    match rest.sign() {
        _ if bits(&rest) + 1 < bits(modulus) => rest,
        Sign::Positive if &rest << 1 > *modulus => rest - modulus,
        Sign::Negative if -&rest << 1 > *modulus => rest + modulus,
        _ => rest,
    }
}

/// The integer polynomial A and the least positive d with a = A/d.
pub fn cleared(a: &Polynomial<Rational>) -> (Integral, IBig) {
    let fractions: Vec<_> = a
        .coefficients()
        .iter()
        .map(|c| (from_bigint(&c.numerator()), from_bigint(&c.denominator())))
        .collect();
    let mut common = IBig::ONE;
    for (_, denominator) in &fractions {
        if !denominator.is_one() && !(&common % denominator).is_zero() {
            checkpoint();
            common *= denominator / gcd(&common, denominator);
        }
    }
    let scale = |(n, d): (IBig, IBig)| if d == common { n } else { n * (&common / d) };
    (Integral::new(fractions.into_iter().map(scale).collect()), common)
}

/// The polynomial a/`denominator` over ℚ.
pub fn over(a: &Integral, denominator: &IBig) -> Polynomial<Rational> {
    a.map(|c| Rational::new(to_bigint(c), to_bigint(denominator)))
}

/// The gcd of the coefficients, with the sign of the leading one.
pub fn content(a: &Integral) -> IBig {
    let mut content = IBig::ZERO;
    for c in a.coefficients().iter().rev() {
        content = gcd(&content, c);
        if content.is_one() {
            break;
        }
    }
    content * a.coefficients().last().map_or(Sign::Positive, IBig::sign)
}

pub fn primitive(a: Integral) -> Integral {
    let content = content(&a);
    if content.is_one() { a } else { a.map(|c| c / &content) }
}

/// The quotient a/b, if it is a polynomial over ℤ. `b` is not 0.
pub fn divided(a: &Integral, b: &Integral) -> Option<Integral> {
    let (leading, lower) = b.coefficients().split_last()?;
    let mut rest = a.coefficients().to_vec();
    let n = lower.len().min(rest.len());
    for k in (0..rest.len() - n).rev() {
        checkpoint();
        let (below, top) = rest[k..].split_at_mut(n);
        if !leading.is_one() {
            let (quotient, remainder) = (&top[0]).div_rem(leading);
            top[0] = remainder.is_zero().then_some(quotient)?;
        }
        if !top[0].is_zero() {
            below.iter_mut().zip(lower).filter(|(_, b)| !b.is_zero()).for_each(|(r, b)| *r -= &top[0] * b);
        }
    }
    let exact = rest.drain(..n).all(|c| c.is_zero());
    exact.then(|| Integral::new(rest))
}
