//! Bounds on exponentials, logarithms, arctangents and waves, with quick ways for the usual arguments.

use dashu_float::FBig;
use dashu_float::round::mode::{Down, Up};

use super::{Gap, Interval, turned};
use crate::expr::evaluate::fixed_point;

/// The exponential of a number larger than this has too many digits before the point to work with.
const MAX_EXPONENT: i32 = 1 << 20;

/// For more bits than this, the library's logarithm and arctangent are taken.
const MAX_QUICK_BITS: usize = 1024;

impl Interval {
    /// No exponential is bounded more closely than by 2 to about this power.
    pub const UNDERFLOW: isize = -(MAX_EXPONENT as isize) * 10 / 7;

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
    pub(super) fn quick_log(&self) -> Option<Self> {
        let x = Some(self.to_f64()).filter(|x| x.is_normal() && self.bits <= MAX_QUICK_BITS)?;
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
        self.quick_atan().unwrap_or_else(|| Self::new(self.low.atan(), self.high.atan(), self.bits))
    }

    /// The arctangent of a narrow interval, in the same way: the rest is atan δ for δ = tan(atan x − y).
    fn quick_atan(&self) -> Option<Self> {
        let is_narrow = self.width().magnitude() < -(self.bits as isize) / 2;
        let x = Some(self.to_f64()).filter(|_| is_narrow && self.bits <= MAX_QUICK_BITS)?;
        let bits = self.bits + 64;
        let (x, y) = (self.at_bits(bits), Self::float(if x.abs() < 1e-12 { 0.0 } else { x.atan() }, bits));
        let (sin, cos) = y.sin_cos();
        let delta = x.times(&cos).minus(&sin).times(&cos.plus(&x.times(&sin)).inverse().ok()?);
        (delta.magnitude() < -32).then_some(())?;
        let (mut sum, mut power, square) = (y, delta.clone(), delta.square());
        for k in (1..=(bits / 32) as i64).step_by(2) {
            sum = sum.plus(&power.times(&Self::integer(k, bits).inverse().ok()?));
            power = power.times(&square).negated();
        }
        Some(sum.widened(&power.abs()).at_bits(self.bits))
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

        #[test]
        fn the_quick_arctangent_is_tight_and_holds_the_general_one(
            n in any::<i64>(), shift in -200..20isize, bits in 64..700usize,
        ) {
            let x = Interval::integer(n, bits).shifted(shift);
            let (quick, fine) = (x.quick_atan().unwrap(), x.at_bits(bits + 200));
            prop_assert!(quick.low <= fine.low.atan() && fine.high.atan() <= quick.high);
            prop_assert!(quick.is_zero() || quick.width().magnitude() < quick.magnitude() + 8 - bits as isize);
        }
    }
}
