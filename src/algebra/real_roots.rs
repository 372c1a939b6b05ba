//! The real roots of a polynomial over ℚ, found exactly, by Sturm's theorem and bisection.
//!
//! ```
//! use antiderivative::algebra::{Polynomial, Rational};
//!
//! let roots = Polynomial::<Rational>::from_integers(&[-2, 0, 1]).real_roots();
//! assert_eq!(roots.len(), 2);
//! assert!(roots[1] > Rational::new(14142, 10000).into() && roots[1] < Rational::new(14143, 10000).into());
//! ```

use std::cmp::Ordering;

use super::{BigInt, Field, Polynomial, Rational, Ring, Surd};
use crate::limits::checkpoint;

/// A real algebraic number: the only root of an irreducible polynomial in a closed interval. Comparison is
/// exact.
#[derive(Clone, Debug)]
pub struct RealRoot {
    polynomial: Polynomial<Rational>,
    /// The ends are equal if and only if the root is rational.
    low: Rational,
    high: Rational,
}

/// The sequence p, p′, …, in which each polynomial is minus the remainder of the two before it, up to a
/// positive factor.
// ANCHOR: sturm
pub fn sturm_sequence(p: &Polynomial<Rational>) -> Vec<Polynomial<Rational>> {
    let mut sequence = vec![p.clone(), p.derivative()];
    while let [.., a, b] = &sequence[..]
        && !b.is_constant()
    {
        let next = -(a % b);
        // Only signs matter, so dividing by a positive number keeps the coefficients short for free.
        sequence.push(if next.leading().is_negative() { -next.primitive() } else { next.primitive() });
    }
    sequence
}

/// How often the sign changes along the values of `sequence` at `x`, zeros left out.
pub fn sign_changes(sequence: &[Polynomial<Rational>], x: &Rational) -> usize {
    let signs: Vec<_> = sequence.iter().map(|p| sign_at(p, x)).filter(|sign| sign.is_ne()).collect();
    signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
}
// ANCHOR_END: sturm

fn sign_at(p: &Polynomial<Rational>, x: &Rational) -> Ordering {
    checkpoint();
    // Horner's rule on the homogeneous form keeps the fraction x out of the loop.
    let [numerator, denominator] = x.as_fraction();
    let (mut value, mut power) = (Rational::zero(), Rational::one());
    for c in p.coefficients().iter().rev() {
        value = value * &numerator + c * &power;
        power = power * &denominator;
    }
    value.cmp(&Rational::zero())
}

fn midpoint(a: &Rational, b: &Rational) -> Rational {
    (a + b) / Rational::integer(2)
}

/// A power of 2 above the size of every root: beyond it, the k-th term from the top is below 2⁻ᵏ times the
/// first.
fn root_bound(p: &Polynomial<Rational>) -> Rational {
    let (n, monic) = (p.degree() as u64, p.monic());
    let lower_terms = monic.terms().filter(|&(k, _)| k < p.degree());
    let bits = lower_terms.map(|(k, c)| (c.abs().floor().bits() + 1).div_ceil(n - k as u64)).max();
    (BigInt::one() << (bits.unwrap_or(0) + 1)).into()
}

/// The real roots of an irreducible polynomial. Above degree 1 none is rational, so no bisection lands on
/// one.
// ANCHOR: isolate
fn isolate(p: &Polynomial<Rational>) -> Vec<RealRoot> {
    if p.degree() == 1 {
        return vec![(-p.coefficient(0) / p.leading()).into()];
    }
    let (sequence, bound) = (sturm_sequence(p), root_bound(p));
    let (mut roots, mut pending) = (Vec::new(), vec![(-&bound, bound)]);
    while let Some((low, high)) = pending.pop() {
        match sign_changes(&sequence, &low) - sign_changes(&sequence, &high) {
            0 => {}
            1 => roots.push(RealRoot { polynomial: p.clone(), low, high }),
            _ => {
                let middle = midpoint(&low, &high);
                pending.extend([(low, middle.clone()), (middle, high)]);
            }
        }
    }
    roots
}
// ANCHOR_END: isolate

impl Polynomial<Rational> {
    /// The distinct real roots, in rising order. A constant has none.
    pub fn real_roots(&self) -> Vec<RealRoot> {
        let mut roots: Vec<_> = self.irreducible_factors().iter().flat_map(|(p, _)| isolate(p)).collect();
        roots.sort();
        roots
    }
}

/// A rational number in each of the open intervals into which `roots`, distinct and in rising order, cut
/// the line.
pub fn sample_points(roots: &[RealRoot]) -> Vec<Rational> {
    let (Some(first), Some(last)) = (roots.first(), roots.last()) else { return vec![Rational::zero()] };
    let between = roots.windows(2).map(|pair| {
        let (a, b) = pair[0].apart_from(&pair[1]);
        midpoint(&a.high, &b.low)
    });
    let (before, after) = (first.low.floor() - Rational::one(), last.high.floor() + Rational::one());
    std::iter::once(before).chain(between).chain([after]).collect()
}

impl RealRoot {
    /// The minimal polynomial, with coprime integer coefficients.
    pub fn polynomial(&self) -> &Polynomial<Rational> {
        &self.polynomial
    }

    /// The number, if it is rational.
    pub fn as_rational(&self) -> Option<&Rational> {
        (self.low == self.high).then_some(&self.low)
    }

    /// Rational bounds below and above the number, at most 2^(−`bits`) apart.
    pub fn enclosure(&self, bits: usize) -> (Rational, Rational) {
        let (mut root, width, mut k) = (self.clone(), Rational::new(1, BigInt::one() << bits), 1);
        while &root.high - &root.low > width {
            // Near the root each leap that lands can be twice as long as the last.
            k = k.min(((&root.high - &root.low) / &width).floor().bits() - 1);
            if k > 1 && root.leap(k) {
                k *= 2;
            } else {
                root.bisect();
                k = (k / 2).max(2);
            }
        }
        (root.low, root.high)
    }

    /// The number in floating point.
    pub fn to_f64(&self) -> f64 {
        let mut root = self.clone();
        while (&root.high - &root.low) * Rational::integer(1 << 60) > root.low.abs() {
            root.bisect();
        }
        root.low.to_f64()
    }

    /// The number in radicals, if its minimal polynomial is linear or quadratic in a power of x.
    pub fn to_surd(&self) -> Option<Surd> {
        let k = self.polynomial.exponent_gcd();
        let powers = match self.polynomial.deflated(k).monic().coefficients() {
            [c, _] => vec![Surd::from(-c)],
            [c, b, _] => {
                let middle = Surd::from(b / Rational::integer(-2));
                let offset = (middle.pow(2) - Surd::rational(c)).sqrt();
                vec![&middle - &offset, middle + offset]
            }
            _ => return None,
        };
        let real = powers.into_iter().filter(|power| k % 2 == 1 || !power.is_negative());
        let roots =
            real.map(|power| power.root(k as u32)).flat_map(|r| [k.is_multiple_of(2).then(|| -&r), Some(r)]);
        roots.flatten().find(|candidate| self.is_near(candidate))
    }

    /// Whether `number` lies in the isolating interval. A root of the minimal polynomial that does is this
    /// one.
    pub(crate) fn is_near(&self, number: &Surd) -> bool {
        Surd::rational(&self.low) <= *number && *number <= Surd::rational(&self.high)
    }

    /// How the value of `p` at this number compares with 0.
    pub fn sign_of(&self, p: &Polynomial<Rational>) -> Ordering {
        let (p, mut root) = (p % &self.polynomial, self.clone());
        if p.is_constant() {
            return p.leading().cmp(&Rational::zero());
        }
        // The value is not 0, and it differs from p(low) by at most the width times a bound on the slope.
        let slope = p.derivative().map(Rational::abs).at(&root.low.abs().max(root.high.abs()));
        while p.at(&root.low).abs() <= &slope * (&root.high - &root.low) {
            root.bisect();
        }
        sign_at(&p, &root.low)
    }

    fn bisect(&mut self) {
        let middle = midpoint(&self.low, &self.high);
        let same_side = sign_at(&self.polynomial, &middle) == sign_at(&self.polynomial, &self.low);
        *(if same_side { &mut self.low } else { &mut self.high }) = middle;
    }

    /// Makes `k` bisections at once, if the root lies in the same one of the 2ᵏ parts as the zero of the chord.
    fn leap(&mut self, k: u64) -> bool {
        let (p, parts) = (&self.polynomial, Rational::from(BigInt::one() << k));
        let (left, step) = (p.at(&self.low), (&self.high - &self.low) / &parts);
        let low = &self.low + (&left / (&left - p.at(&self.high)) * parts).floor() * &step;
        let high = &low + step;
        let lands = sign_at(p, &low) != sign_at(p, &high);
        if lands {
            (self.low, self.high) = (low, high);
        }
        lands
    }

    /// Two different numbers, with intervals that do not meet.
    fn apart_from(&self, other: &Self) -> (Self, Self) {
        let (mut a, mut b) = (self.clone(), other.clone());
        while a.low <= b.high && b.low <= a.high {
            a.bisect();
            b.bisect();
        }
        (a, b)
    }
}

impl From<Rational> for RealRoot {
    fn from(q: Rational) -> Self {
        Self { polynomial: Polynomial::new(vec![-&q, Rational::one()]).primitive(), low: q.clone(), high: q }
    }
}

impl PartialEq for RealRoot {
    fn eq(&self, other: &Self) -> bool {
        // Roots of one polynomial are equal when the part that their intervals share holds a root.
        let (low, high) = ((&self.low).max(&other.low), (&self.high).min(&other.high));
        let p = &self.polynomial;
        *p == other.polynomial && (p.degree() == 1 || (low < high && sign_at(p, low) != sign_at(p, high)))
    }
}

impl Eq for RealRoot {}

impl PartialOrd for RealRoot {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for RealRoot {
    fn cmp(&self, other: &Self) -> Ordering {
        if self == other {
            return Ordering::Equal;
        }
        let (a, b) = self.apart_from(other);
        a.low.cmp(&b.low)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;

    proptest! {
        #![proptest_config(Config {
            cases: 100, rng_seed: RngSeed::Fixed(1829), failure_persistence: None, ..Config::default()
        })]

        #[test]
        fn leaps_end_where_bisection_does(p in prop::collection::vec(-40..40i64, 3..8), bits in 0..150usize) {
            for root in Polynomial::<Rational>::from_integers(&[&p[..], &[1]].concat()).real_roots() {
                let mut plain = root.clone();
                while &plain.high - &plain.low > Rational::new(1, BigInt::one() << bits) {
                    plain.bisect();
                }
                prop_assert_eq!(root.enclosure(bits), (plain.low, plain.high));
            }
        }
    }
}
