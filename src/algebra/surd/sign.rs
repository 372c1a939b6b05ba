//! The exact sign of a [`Surd`].
//!
//! A nonzero algebraic integer cannot be very small: the product of its conjugates is a nonzero integer. So if it has
//! at most d conjugates, none above U in size, it is at least U^(1−d) in size. An enclosure narrower than that which
//! still holds 0 proves that the number is 0.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use dashu_float::FBig;
use dashu_int::IBig;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

use super::roots::TRIAL_DIVISION_BOUND;
use super::{Monomial, Radicand, Surd, Terms};
use crate::algebra::{BigInt, Field, Rational, Ring};
use crate::limits::checkpoint;

impl Surd {
    /// How the number compares with 0.
    pub fn sign(&self) -> Ordering {
        if self.0.values().all(Rational::is_positive) || self.0.values().all(Rational::is_negative) {
            return self.0.values().next().map_or(Ordering::Equal, |c| c.cmp(&Rational::zero()));
        }
        let integer = self.scaled(&self.content().inverse()).0;
        let separation = degree_bound(&integer).saturating_mul(conjugate_bits(&integer));
        let mut bits = 64;
        loop {
            let (low, high) = Encloser { bits, known: BTreeMap::new() }.sum(&integer);
            if low.is_positive() || high.is_negative() {
                return low.cmp(&BigInt::zero());
            }
            if (high - low).bits().saturating_add(separation) < bits as u64 {
                return Ordering::Equal;
            }
            bits *= 4;
        }
    }

    /// Whether this is below 0.
    pub fn is_negative(&self) -> bool {
        self.sign() == Ordering::Less
    }

    /// Whether this is above 0.
    pub fn is_positive(&self) -> bool {
        self.sign() == Ordering::Greater
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// Rational bounds below and above the number, which close in on it as `bits` grows.
    pub fn enclosure(&self, bits: usize) -> (Rational, Rational) {
        let (low, high) = Encloser { bits, known: BTreeMap::new() }.sum(&self.0);
        (Rational::new(low, BigInt::one() << bits), Rational::new(high, BigInt::one() << bits))
    }

    /// Distinct products of roots of primes are linearly independent over ℚ (Besicovitch, 1940).
    pub(super) fn has_independent_terms(&self) -> bool {
        let known_prime = |radicand: &Radicand| matches!(radicand, Radicand::Integer(n) if *n < TRIAL_DIVISION_BOUND.pow(2).into());
        self.0.len() == 1 || self.0.keys().all(|m| m.angle.is_none() && m.radicals.keys().all(known_prime))
    }
}

/// A bound on the number of conjugates.
fn degree_bound(terms: &Terms) -> u64 {
    fn collect<'a>(terms: &'a Terms, orders: &mut BTreeMap<Option<&'a Radicand>, BigInt>) {
        for monomial in terms.keys() {
            let radicals = monomial.radicals.iter().map(|(radicand, exponent)| (Some(radicand), exponent));
            // All the cosines lie in one field, whose degree is at most their common denominator.
            for (radicand, r) in radicals.chain(monomial.angle.iter().map(|r| (None, r))) {
                let order = orders.entry(radicand).or_insert_with(BigInt::one);
                *order = order.lcm(&r.denominator());
                if let Some(Radicand::Nested(inner)) = radicand {
                    collect(inner, orders);
                }
            }
        }
    }
    let mut orders = BTreeMap::new();
    collect(terms, &mut orders);
    orders.into_values().product::<BigInt>().to_u64().unwrap_or(u64::MAX)
}

/// A bound on log₂ of the size of every conjugate.
fn conjugate_bits(terms: &Terms) -> u64 {
    let radical_bits = |(radicand, exponent): (&Radicand, &Rational)| {
        let bits = match radicand {
            Radicand::Integer(n) => n.bits(),
            Radicand::Nested(inner) => conjugate_bits(inner),
        };
        (bits as f64 * exponent.to_f64()) as u64 + 1
    };
    let term_bits =
        terms.iter().map(|(m, c)| c.bits() + 1 + m.radicals.iter().map(radical_bits).sum::<u64>());
    term_bits.max().unwrap_or(0) + u64::from(terms.len().next_power_of_two().ilog2())
}

/// A lower and an upper bound, in units of 2^(−bits).
type Bounds = (BigInt, BigInt);

struct Encloser<'a> {
    bits: usize,
    known: BTreeMap<(Option<&'a Radicand>, &'a Rational), Bounds>,
}

impl<'a> Encloser<'a> {
    fn sum(&mut self, terms: &'a Terms) -> Bounds {
        let (mut low, mut high) = (BigInt::zero(), BigInt::zero());
        for (monomial, c) in terms {
            let (a, b) = self.monomial(monomial);
            let (a, b) = if c.is_negative() { (b, a) } else { (a, b) };
            low += (a * c.numerator()).div_floor(&c.denominator());
            high += (b * c.numerator()).div_ceil(&c.denominator());
        }
        (low, high)
    }

    fn monomial(&mut self, monomial: &'a Monomial) -> Bounds {
        let radicals = monomial.radicals.iter().map(|(radicand, exponent)| (Some(radicand), exponent));
        let (mut low, mut high) = (BigInt::one() << self.bits, BigInt::one() << self.bits);
        for factor in radicals.chain(monomial.angle.iter().map(|r| (None, r))) {
            checkpoint();
            if !self.known.contains_key(&factor) {
                let bounds = match factor {
                    (Some(radicand), exponent) => self.radical(radicand, exponent),
                    (None, angle) => self.twice_cosine(angle),
                };
                self.known.insert(factor, bounds);
            }
            let (a, b) = &self.known[&factor];
            (low, high) = ((low * a) >> self.bits, ((high * b) >> self.bits) + 1);
        }
        (low, high)
    }

    fn radical(&mut self, radicand: &'a Radicand, exponent: &Rational) -> Bounds {
        let (low, high) = match radicand {
            Radicand::Integer(n) => (n << self.bits, n << self.bits),
            Radicand::Nested(inner) => self.sum(inner),
        };
        let [p, q] =
            [exponent.numerator(), exponent.denominator()].map(|n| n.to_u32().expect("a small index"));
        let power = |bound: BigInt| (BigInt::pow(&bound, p) << (self.bits * (q - p) as usize)).nth_root(q);
        (power(low.max(BigInt::zero())), power(high) + 1)
    }

    fn twice_cosine(&self, r: &Rational) -> Bounds {
        // Each operation is correctly rounded, so the guard bits leave an error far below one unit.
        let precision = self.bits + 32;
        let float = |n: BigInt| -> FBig {
            FBig::from(IBig::from_le_bytes(&n.to_signed_bytes_le())).with_precision(precision).value()
        };
        let cosine = (FBig::pi(precision) * float(r.numerator()) / float(r.denominator())).cos();
        let middle = BigInt::from_signed_bytes_le(
            &(cosine << (self.bits as isize + 1)).to_int().value().to_le_bytes(),
        );
        ((&middle - 2i32).max(BigInt::zero()), middle + 2)
    }
}
