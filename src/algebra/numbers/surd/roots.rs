//! Taking roots and cosines, in the simplest form that comes cheaply.

use std::cell::RefCell;
use std::collections::BTreeMap;

use num_traits::ToPrimitive;

use super::{Monomial, Radicand, Sorted, Surd};
use crate::algebra::{BigInt, Complex, Field, Rational, Ring};
use crate::limits::{checkpoint_after, uncounted};

/// Radicands are searched for prime factors below this bound.
pub(super) const TRIAL_DIVISION_BOUND: u32 = 2000;

impl Surd {
    /// The square root that is not negative. Panics on a negative number.
    pub fn sqrt(&self) -> Self {
        self.root(2)
    }

    /// The real `n`-th root. Panics if `n` is even and the number is negative.
    pub fn root(&self, n: u32) -> Self {
        if n == 1 || self.is_zero() {
            return self.clone();
        }
        if self.is_negative() {
            assert!(n % 2 == 1, "an even root of a negative number");
            return -(-self).root(n);
        }
        if n.is_multiple_of(2)
            && let Some(root) = self.denested_sqrt()
        {
            return root.root(n / 2);
        }
        let (content, exponent) = (self.content(), Rational::new(1, n));
        let primitive = self.scaled(&content.inverse()).0;
        let radicals = match primitive.first() {
            Some((only, _)) if primitive.len() == 1 && only.angle.is_none() => {
                only.radicals.map_values(|e| e * &exponent)
            }
            _ => Sorted::single(Radicand::Nested(primitive.into()), exponent),
        };
        Self::term(Monomial { radicals, angle: None }, Rational::one()) * integer_root(content.numerator(), n)
            / integer_root(content.denominator(), n)
    }

    /// The same number, as a single square root if it is a sum of nested radicals whose square is not nested.
    pub(crate) fn shortest(&self) -> Self {
        let is_nested =
            |m: &Monomial| m.radicals.keys().any(|radicand| matches!(radicand, Radicand::Nested(_)));
        if self.0.len() > 1 && self.0.keys().all(is_nested) {
            let square = self.pow(2);
            if square.0.len() <= 2 && !square.0.keys().any(is_nested) {
                return if self.is_negative() { -square.sqrt() } else { square.sqrt() };
            }
        }
        self.clone()
    }

    /// The square root of this positive number, if it can be written with roots of rational numbers.
    pub(crate) fn unnested_sqrt(&self) -> Option<Self> {
        if self.as_rational().is_some() { Some(self.sqrt()) } else { self.denested_sqrt() }
    }

    /// √(a + b) = √((a + d)/2) ± √((a − d)/2), which is simpler when a and d = √(a² − b²) are rational.
    fn denested_sqrt(&self) -> Option<Self> {
        let a = self.0.get(&Monomial::default()).filter(|a| self.0.len() == 2 && a.is_positive())?;
        let b = self - Self::rational(a);
        let d = (a * a - b.pow(2).as_rational()?).root(2)?;
        let [first, second] = [a + &d, a - &d].map(|twice| Self::from(twice / Rational::integer(2)).sqrt());
        Some(if b.is_negative() { first - second } else { first + second })
    }

    /// The number cos(rπ), in radicals where those are short.
    pub fn cos_pi(r: &Rational) -> Self {
        let (one, two) = (Rational::one(), Rational::integer(2));
        let half = two.inverse();
        let r = (r - ((r + &one) / &two).floor() * &two).abs();
        if r > half {
            return -Self::cos_pi(&(one - r));
        }
        match r.words().map(|(_, denominator)| denominator) {
            Some(1) => Self::one(),
            Some(2) => Self::zero(),
            Some(3) => half.into(),
            Some(5) => {
                let sign = if r == Rational::new(1, 5) { 1 } else { -1 };
                (Self::integer(5).sqrt() + Self::integer(sign)).scaled(&Rational::new(1, 4))
            }
            Some(4 | 6 | 8 | 10 | 12) => Self::by_half_angle(r),
            _ => Self::term(Monomial { angle: Some(r), ..Monomial::default() }, half),
        }
    }

    /// cos(rπ) from the cosine of twice the angle. Only eight angles come here, so they are remembered.
    fn by_half_angle(r: Rational) -> Self {
        thread_local! {
            static KNOWN: RefCell<BTreeMap<Rational, Surd>> = const { RefCell::new(BTreeMap::new()) };
        }
        KNOWN.with_borrow(|known| known.get(&r).cloned()).unwrap_or_else(|| {
            let cosine =
                uncounted(|| (Self::one() + Self::cos_pi(&(&r + &r))).scaled(&Rational::new(1, 2)).sqrt());
            KNOWN.with_borrow_mut(|known| known.insert(r, cosine.clone()));
            cosine
        })
    }

    /// The number sin(rπ), in radicals where those are short.
    pub fn sin_pi(r: &Rational) -> Self {
        Self::cos_pi(&(Rational::new(1, 2) - r))
    }
}

impl Complex<Surd> {
    /// The number e^(iπr).
    pub(crate) fn exp_i_pi(r: &Rational) -> Self {
        Self::new(Surd::cos_pi(r), Surd::sin_pi(r))
    }

    /// The principal square root.
    pub fn sqrt(&self) -> Self {
        let modulus = if self.im.is_zero() { self.re.abs() } else { self.norm().sqrt() };
        let [re, im] =
            [&modulus + &self.re, &modulus - &self.re].map(|s| s.scaled(&Rational::new(1, 2)).sqrt());
        Self::new(re, if self.im.is_negative() { -im } else { im })
    }
}

/// The `n`-th root of a positive integer, with whole powers taken out.
fn integer_root(m: BigInt, n: u32) -> Surd {
    let mut coefficient = BigInt::one();
    let mut monomial = Monomial::default();
    for (base, multiplicity) in factor_small_primes(m, n) {
        coefficient *= BigInt::pow(&base, multiplicity / n);
        if multiplicity % n != 0 {
            monomial
                .radicals
                .update(&Radicand::Integer(base.into()), |_| Some(Rational::new(multiplicity % n, n)));
        }
    }
    Surd::term(monomial, coefficient.into())
}

/// The small primes of `m` with their multiplicities,
/// and what is left, as a power if its exponent divides `n`.
fn factor_small_primes(mut m: BigInt, n: u32) -> Vec<(BigInt, u32)> {
    let mut factors = Vec::new();
    for p in std::iter::once(2).chain((3..TRIAL_DIVISION_BOUND).step_by(2)) {
        if m.to_u32().is_some_and(|m| m < p * p) {
            break;
        }
        // A long radicand is often a whole power times a few small primes, and then the search can end early.
        if matches!(p, 11 | 41 | 151) && BigInt::pow(&m.nth_root(n), n) == m {
            break;
        }
        let mut multiplicity = 0;
        while m.to_u64().map_or_else(|| (&m % p).is_zero(), |m| m.is_multiple_of(p.into())) {
            checkpoint_after(m.bits() as usize);
            (m, multiplicity) = (m / p, multiplicity + 1);
        }
        factors.extend((multiplicity > 0).then(|| (p.into(), multiplicity)));
    }
    if !m.is_one() {
        let exponents = (2..=n.min(m.bits() as u32)).rev().filter(|&k| n.is_multiple_of(k));
        let power = exponents.map(|k| (m.nth_root(k), k)).find(|(base, k)| BigInt::pow(base, *k) == m);
        factors.push(power.unwrap_or((m, 1)));
    }
    factors
}
