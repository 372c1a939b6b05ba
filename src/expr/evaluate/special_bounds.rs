//! Proved bounds on erf, Ei and their kin, and on Euler's constant.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::collections::HashMap;

use super::expansions::{Approximation, Kernel, Shape};
use super::{Gap, Interval};
use crate::algebra::{Rational, Ring};
use crate::expr::{Expr, Function};
use crate::limits::uncounted;

/// The series for small arguments takes about three terms for each unit of its variable. This is the limit.
const MAX_SERIES_VARIABLE: f64 = 1e5;

impl Interval {
    /// Bounds on a special function. Success proves that it is continuous on this interval.
    pub(super) fn special(&self, function: Function) -> Result<Self, Gap> {
        use Function::*;
        let one = Self::integer(1, self.bits());
        match function {
            Ei => drop(self.inverse()?),
            Ci | Chi => drop(self.log()?),
            _ => {}
        }
        let slope = match function {
            Si | FresnelS | FresnelC => one,
            Ci => self.inverse()?,
            // The others only rise or only fall.
            _ => return Ok(self.collapsed().at_point(function)?.hull(&self.top().at_point(function)?)),
        };
        Ok(self.collapsed().at_point(function)?.widened(&slope.times(&self.width())))
    }

    /// Bounds on 1 − erf, which keep their digits where erf is close to 1.
    pub(super) fn erfc(&self) -> Result<Self, Gap> {
        let size = self.collapsed().to_f64().max(0.0).powi(2);
        let Some(length) = asymptotic_length(size, self.bits()) else {
            let erf = self.at_bits(self.bits() + 2 * size as usize).special(Function::Erf)?;
            return Ok(Self::integer(1, self.bits()).minus(&erf));
        };
        let Approximation { formula, error } =
            Function::Erf.near_infinity(&Expr::x(), 1, length).ok_or(Gap::Imprecise)?;
        Ok((formula - 1).enclose(self)?.negated().widened(&error.enclose(self)?))
    }

    /// The value at this interval, which has no width.
    fn at_point(&self, function: Function) -> Result<Self, Gap> {
        let shape = function.shape(&Expr::x()).ok_or(Gap::Imprecise)?;
        let size = shape.z.enclose(self)?.abs().to_f64();
        match asymptotic_length(size, self.bits()) {
            Some(length) => {
                let sign = if self.sign() == Some(Ordering::Less) { -1 } else { 1 };
                let Approximation { formula, error } =
                    function.near_infinity(&Expr::x(), sign, length).ok_or(Gap::Undefined)?;
                Ok(formula.enclose(self)?.widened(&error.enclose(self)?))
            }
            None if size > MAX_SERIES_VARIABLE => Err(Gap::Imprecise),
            // The terms grow to eᶻ before they shrink, and their sum may be as small as e⁻ᶻ.
            None => {
                Ok(self.at_bits(self.bits() + 3 * size as usize + 16).summed(&shape)?.at_bits(self.bits()))
            }
        }
    }

    fn summed(&self, Shape { kernel, s, z, factor, logarithm, .. }: &Shape) -> Result<Self, Gap> {
        let sum = series(*kernel, s, &z.enclose(self)?)?;
        Ok(logarithm.enclose(self)?.plus(&factor.enclose(self)?.times(&sum)))
    }

    /// Euler's constant. Every value of Ei or Ci needs it, so it is remembered, to a round number of bits.
    pub(crate) fn euler_gamma(bits: usize) -> Result<Self, Gap> {
        thread_local! {
            static KNOWN: RefCell<HashMap<usize, Interval>> = RefCell::default();
        }
        let round = bits.next_multiple_of(64);
        let gamma = match KNOWN.with_borrow(|known| known.get(&round).cloned()) {
            Some(gamma) => gamma,
            None => uncounted(|| Self::gamma_by_series(round))?,
        };
        KNOWN.with_borrow_mut(|known| known.insert(round, gamma.clone()));
        Ok(gamma.at_bits(bits))
    }

    /// From the series of Ei(−n), whose value lies between −e⁻ⁿ and 0.
    fn gamma_by_series(bits: usize) -> Result<Self, Gap> {
        let n = Self::integer(bits as i64 * 7 / 10 + 1, 2 * bits + 32);
        let sum = series(Kernel::Decay, &Rational::zero(), &n)?;
        Ok(sum.plus(&n.log()?).negated().widened(&n.negated().exp()?).at_bits(bits))
    }
}

// ANCHOR: series
/// Σ g⁽ᵏ⁾(0)·zᵏ/(k!·(k + s)), without a term whose divisor is 0.
fn series(kernel: Kernel, s: &Rational, z: &Interval) -> Result<Interval, Gap> {
    let (bits, size) = (z.bits(), z.abs().to_f64());
    let (mut sum, mut power) = (Interval::integer(0, bits), Interval::integer(1, bits));
    let negligible = z.magnitude().min(0).saturating_sub(bits as isize);
    for k in 0.. {
        // Once k > 2|z|, each zᵏ/k! is less than half the last, so the rest is at most twice this one.
        if k as f64 > 2.0 * size + 1.0 && power.magnitude() <= negligible {
            break;
        }
        let divisor = s + Rational::integer(k);
        if !divisor.is_zero() && kernel.at_zero(k) != 0 {
            let weight = Rational::integer(kernel.at_zero(k)) / divisor;
            sum = sum.plus(&power.times(&Interval::number(&weight, bits)));
        }
        power = power.times(z).times(&Interval::integer(k + 1, bits).inverse()?);
    }
    Ok(sum.widened(&power.abs().shifted(1)))
}
// ANCHOR_END: series

/// How many terms n!/zⁿ it takes to fall below 2^−`bits`, if they ever do.
fn asymptotic_length(z: f64, bits: usize) -> Option<i64> {
    let mut gained = 0.0;
    (1..).take_while(|&n| (n as f64) < z).find(|&n| {
        gained += (z / n as f64).log2();
        gained > bits as f64 + 16.0
    })
}
