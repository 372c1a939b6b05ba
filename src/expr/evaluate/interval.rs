//! Interval arithmetic: every operation rounds outwards, so the true value never escapes.

use std::cmp::Ordering;

use dashu_float::FBig;
use dashu_float::round::Round;
use dashu_float::round::mode::{Down, Up};
use dashu_int::IBig;

use super::fixed_point;
use crate::algebra::{BigInt, Field, Rational};
use crate::limits::checkpoint;

/// The exponential of a number larger than this has too many digits before the point to work with.
const MAX_EXPONENT: i32 = 1 << 20;

/// For more bits than this, the library's logarithm is taken.
const MAX_QUICK_LOG_BITS: usize = 1024;

/// Why there is no enclosure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Gap {
    /// There is certainly no real value.
    Undefined,
    /// The argument's interval touches a pole, a jump or the edge of a domain. More bits may help.
    Imprecise,
}

// ANCHOR: interval
/// The real numbers from `low` to `high`. The types say which way each end is rounded.
#[derive(Clone, Debug)]
pub(crate) struct Interval {
    low: FBig<Down>,
    high: FBig<Up>,
    bits: usize,
}

impl Interval {
    pub fn plus(&self, other: &Self) -> Self {
        Self::new(&self.low + &other.low, &self.high + &other.high, self.bits)
    }

    /// The logarithm rises, so the ends of the argument give the ends of the value.
    pub fn log(&self) -> Result<Self, Gap> {
        match self.sign() {
            Some(Ordering::Greater) if let Some(value) = self.quick_log() => Ok(value),
            Some(Ordering::Greater) => Ok(Self::new(self.low.ln(), self.high.ln(), self.bits)),
            Some(_) => Err(Gap::Undefined),
            None => Err(Gap::Imprecise),
        }
    }
}
// ANCHOR_END: interval

fn turned<R: Round, S: Round>(end: &FBig<R>) -> FBig<S> {
    end.clone().with_rounding()
}

fn sign_of<R: Round>(end: &FBig<R>) -> Ordering {
    end.repr().significand().cmp(&IBig::ZERO)
}

fn moved<R: Round>(end: &FBig<R>, places: isize) -> FBig<R> {
    if sign_of(end).is_eq() { end.clone() } else { end.clone() << places }
}

fn exactly<R: Round>(end: &FBig<R>) -> Rational {
    let significand = BigInt::from_signed_bytes_le(&end.repr().significand().to_le_bytes());
    let exponent = if sign_of(end).is_eq() { 0 } else { end.repr().exponent() };
    Rational::from(significand) * Rational::from(2).powi(exponent as i64)
}

fn rounded<R: Round>(q: &Rational, bits: usize) -> FBig<R> {
    let whole = |n: BigInt| FBig::<R>::from(IBig::from_le_bytes(&n.to_signed_bytes_le()));
    let wide = bits.max(q.bits() as usize + 1);
    whole(q.numerator()).with_precision(wide).value() / whole(q.denominator()).with_precision(wide).value()
}

impl Interval {
    /// No exponential is bounded more closely than by 2 to about this power.
    pub const UNDERFLOW: isize = -(MAX_EXPONENT as isize) * 10 / 7;

    fn new(low: FBig<Down>, high: FBig<Up>, bits: usize) -> Self {
        Self { low: low.with_precision(bits).value(), high: high.with_precision(bits).value(), bits }
    }

    pub fn between(low: &Rational, high: &Rational, bits: usize) -> Self {
        Self::new(rounded(low, bits), rounded(high, bits), bits)
    }

    pub fn number(q: &Rational, bits: usize) -> Self {
        q.to_i64().map_or_else(|| Self::between(q, q, bits), |n| Self::integer(n, bits))
    }

    pub fn integer(n: i64, bits: usize) -> Self {
        Self::new(n.into(), n.into(), bits)
    }

    pub fn float(x: f64, bits: usize) -> Self {
        let x = FBig::<Down>::try_from(x).unwrap_or_default();
        Self::new(x.clone(), turned(&x), bits)
    }

    pub fn pi(bits: usize) -> Self {
        Self::new(FBig::pi(bits), FBig::pi(bits), bits)
    }

    pub fn bits(&self) -> usize {
        self.bits
    }

    pub fn ends(&self) -> (Rational, Rational) {
        (exactly(&self.low), exactly(&self.high))
    }

    /// The sign that all its numbers share.
    pub fn sign(&self) -> Option<Ordering> {
        (sign_of(&self.low) == sign_of(&self.high)).then(|| sign_of(&self.low))
    }

    pub fn is_zero(&self) -> bool {
        self.sign() == Some(Ordering::Equal)
    }

    pub fn is_positive(&self) -> bool {
        sign_of(&self.low).is_gt()
    }

    /// Whether the two have a number in common.
    pub fn meets(&self, other: &Self) -> bool {
        self.low <= other.high && other.low <= self.high
    }

    /// One of its numbers, as an interval without width.
    pub fn collapsed(&self) -> Self {
        Self::new(self.low.clone(), turned(&self.low), self.bits)
    }

    /// A number halfway between its ends, or nearly, as an interval without width.
    pub fn middle(&self) -> Self {
        self.collapsed().plus(&self.top()).shifted(-1).collapsed()
    }

    /// Its upper end, as an interval without width.
    pub fn top(&self) -> Self {
        Self::new(turned(&self.high), self.high.clone(), self.bits)
    }

    /// Bounds on the distance between its ends.
    pub fn width(&self) -> Self {
        self.top().minus(&self.collapsed())
    }

    /// The least interval that holds both.
    pub fn hull(&self, other: &Self) -> Self {
        Self::new(
            self.low.clone().min(other.low.clone()),
            self.high.clone().max(other.high.clone()),
            self.bits,
        )
    }

    /// The same numbers, to be computed with at another precision.
    pub fn at_bits(&self, bits: usize) -> Self {
        Self::new(self.low.clone(), self.high.clone(), bits)
    }

    /// An n such that all its numbers lie between −2ⁿ and 2ⁿ: the least, or one more.
    pub fn magnitude(&self) -> isize {
        let end = self.abs().high;
        if sign_of(&end).is_eq() { isize::MIN } else { end.repr().exponent() + end.repr().digits() as isize }
    }

    /// Its upper end in floating point.
    pub fn to_f64(&self) -> f64 {
        self.high.to_f64().value()
    }

    /// The numbers that are no further from this interval than the upper end of `radius`.
    pub fn widened(&self, radius: &Self) -> Self {
        self.plus(&Self::new(-turned(&radius.high), radius.high.clone(), self.bits))
    }

    /// The product with 2ⁿ.
    pub fn shifted(&self, n: isize) -> Self {
        Self { low: moved(&self.low, n), high: moved(&self.high, n), bits: self.bits }
    }

    pub fn negated(&self) -> Self {
        Self::new(-turned(&self.high), -turned(&self.low), self.bits)
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    pub fn times(&self, other: &Self) -> Self {
        checkpoint();
        match (sign_of(&self.low).is_ge(), sign_of(&other.low).is_ge()) {
            (true, true) => Self::new(&self.low * &other.low, &self.high * &other.high, self.bits),
            (false, _) if sign_of(&self.high).is_le() => self.negated().times(other).negated(),
            (true, false) => other.times(self),
            // This interval holds 0 in its interior.
            (false, _) => {
                let low = (&self.low * turned::<_, Down>(&other.high))
                    .min(turned::<_, Down>(&self.high) * &other.low);
                let high =
                    (&self.high * &other.high).max(turned::<_, Up>(&self.low) * turned::<_, Up>(&other.low));
                Self::new(low, high, self.bits)
            }
        }
    }

    pub fn inverse(&self) -> Result<Self, Gap> {
        match self.sign().ok_or(Gap::Imprecise)? {
            Ordering::Equal => Err(Gap::Undefined),
            _ => Ok(Self::new(
                FBig::ONE / turned::<_, Down>(&self.high),
                FBig::ONE / turned::<_, Up>(&self.low),
                self.bits,
            )),
        }
    }

    pub fn abs(&self) -> Self {
        match self.sign() {
            Some(Ordering::Less) => self.negated(),
            Some(_) => self.clone(),
            None => Self::new(FBig::ZERO, self.high.clone().max(-turned::<_, Up>(&self.low)), self.bits),
        }
    }

    pub fn square(&self) -> Self {
        self.abs().times(&self.abs())
    }

    /// The real `n`-th root.
    pub fn root(&self, n: usize) -> Result<Self, Gap> {
        match self.sign() {
            Some(Ordering::Less) if n % 2 == 1 => Ok(self.negated().root(n)?.negated()),
            Some(Ordering::Less) => Err(Gap::Undefined),
            Some(Ordering::Equal) => Ok(self.clone()),
            None if sign_of(&self.low).is_eq() => Ok(Self::new(FBig::ZERO, self.high.nth_root(n), self.bits)),
            None if n % 2 == 1 => Ok(Self::integer(0, self.bits).widened(&self.abs().root(n)?)),
            None => Err(Gap::Imprecise),
            Some(_) if n > 64 => self.log()?.times(&Self::number(&Rational::new(1, n), self.bits)).exp(),
            Some(_) => Ok(Self::new(self.low.nth_root(n), self.high.nth_root(n), self.bits)),
        }
    }

    pub fn exp(&self) -> Result<Self, Gap> {
        // For an end that is nearly 0, the library would work with as many digits as that has zeros.
        let least = -2 * self.bits as isize;
        let is_tiny = |end: Self| !end.is_zero() && end.magnitude() < least;
        match is_tiny(self.collapsed()) || is_tiny(self.top()) {
            true => self.widened(&Self::integer(1, self.bits).shifted(least + 1)).plain_exp(),
            false => self.plain_exp(),
        }
    }

    fn plain_exp(&self) -> Result<Self, Gap> {
        if self.high > FBig::<Up>::from(MAX_EXPONENT) {
            return Err(Gap::Imprecise);
        }
        if self.low < FBig::<Down>::from(-MAX_EXPONENT) {
            let high = self.high.clone().max(Self::integer((-MAX_EXPONENT).into(), self.bits).high);
            return Ok(Self::new(FBig::ZERO, high.exp(), self.bits));
        }
        Ok(self.quick_exp().unwrap_or_else(|| Self::new(self.low.exp(), self.high.exp(), self.bits)))
    }

    fn quick_exp(&self) -> Option<Self> {
        let one = Self::integer(1, self.bits);
        let at = |end: Self| {
            let value = fixed_point::exp(&end.abs().low, self.bits)?;
            let value = Self::new(value.clone(), turned(&value), self.bits);
            let value = value.widened(&value.shifted(1 - self.bits as isize));
            if end.is_positive() { Some(value) } else { value.inverse().ok() }
        };
        let (low, width) = (at(self.collapsed())?, self.width());
        // For a narrow interval one exponential is enough, since eʰ ≤ 1 + 2h for small h.
        let is_narrow = width.magnitude() < -(self.bits as isize) / 2 - 2;
        Some(low.hull(&if is_narrow { low.times(&one.plus(&width.shifted(1))) } else { at(self.top())? }))
    }

    /// The logarithm of a narrow interval. Floating point guesses it to be y, and the rest is log(1 + δ) for
    /// the tiny δ = x·e⁻ʸ − 1, whose series is short.
    fn quick_log(&self) -> Option<Self> {
        let x = Some(self.to_f64()).filter(|x| x.is_normal() && self.bits <= MAX_QUICK_LOG_BITS)?;
        let bits = self.bits + 64;
        // Near 1 any guess but 0 would cancel against the series, and cost digits.
        let guess = if (x - 1.0).abs() < 1e-12 { 0.0 } else { x.ln() };
        let (y, one) = (Self::float(guess, bits), Self::integer(1, bits));
        let delta = self.at_bits(bits).times(&y.negated().exp().ok()?).minus(&one);
        (delta.magnitude() < -32).then_some(())?;
        let (mut sum, mut power) = (y, delta.clone());
        for k in 1..=(bits / 32) as i64 {
            sum = sum.plus(&power.times(&Self::integer(k, bits).inverse().ok()?));
            power = power.times(&delta).negated();
        }
        Some(sum.widened(&power.abs().shifted(1)).at_bits(self.bits))
    }

    pub fn atan(&self) -> Self {
        Self::new(self.low.atan(), self.high.atan(), self.bits)
    }

    /// The sine and the cosine, by Taylor's formula around the middle: no second derivative exceeds 1.
    pub fn sin_cos(&self) -> (Self, Self) {
        let (middle, one) = (self.middle(), Self::integer(1, self.bits));
        let (radius, any) = (self.minus(&middle).abs(), one.hull(&one.negated()));
        if self.is_zero() {
            return (self.clone(), one);
        }
        if radius.magnitude() > 1 || middle.low.repr().exponent() > self.bits as isize {
            return (any.clone(), any);
        }
        let (sin, cos) = fixed_point::sin_cos(&middle.low, self.bits).unwrap_or_else(|| middle.low.sin_cos());
        let [sin, cos] = [sin, cos].map(|value| Self::new(value.clone(), turned(&value), self.bits));
        let rest = radius.square().shifted(-1).plus(&one.plus(&radius).shifted(1 - self.bits as isize));
        let around = |value: &Self, slope: &Self| {
            let Self { low, high, bits } = value.widened(&slope.abs().times(&radius).plus(&rest));
            Self::new(low.max(any.low.clone()), high.min(any.high.clone()), bits)
        };
        (around(&sin, &cos), around(&cos, &sin))
    }

    /// The floor that all its numbers share.
    pub fn floor(&self) -> Option<Rational> {
        let (low, high) = self.ends();
        (low.floor() == high.floor()).then(|| low.floor())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;

    proptest! {
        #![proptest_config(Config {
            cases: 300, rng_seed: RngSeed::Fixed(1614), failure_persistence: None, ..Config::default()
        })]

        #[test]
        fn the_quick_logarithm_is_tight_and_holds_the_general_one(
            n in 1..i64::MAX, shift in -300..200isize, plus in 0..2i64, bits in 64..700usize,
        ) {
            let x = Interval::integer(n, bits).shifted(shift).plus(&Interval::integer(plus, bits)).collapsed();
            let (quick, fine) = (x.quick_log().unwrap(), x.at_bits(bits + 200));
            prop_assert!(quick.low <= fine.low.ln() && fine.high.ln() <= quick.high);
            prop_assert!(quick.is_zero() || quick.width().magnitude() < quick.magnitude() + 8 - bits as isize);
        }
    }
}
