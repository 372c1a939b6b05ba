//! Interval arithmetic: every operation rounds outwards, so the true value never escapes.

mod transcendental;

use std::cmp::Ordering;

use dashu_float::FBig;
use dashu_float::round::Round;
use dashu_float::round::mode::{Down, Up};
use dashu_int::IBig;

use crate::algebra::{BigInt, Field, Rational};
use crate::limits::checkpoint;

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
    let whole = |n: IBig| FBig::<R>::from(n).with_precision(bits.max(q.bits() as usize + 1)).value();
    let (numerator, denominator) = q.parts().into_owned();
    whole(numerator) / whole(denominator)
}

impl Interval {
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

    /// The floor that all its numbers share.
    pub fn floor(&self) -> Option<Rational> {
        let (low, high) = self.ends();
        (low.floor() == high.floor()).then(|| low.floor())
    }
}
