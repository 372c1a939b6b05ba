use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use dashu_int::ops::DivEuclid;
use dashu_int::{IBig, Sign};
use num_bigint::BigInt;
use num_rational::{BigRational, Rational64};
use num_traits::ToPrimitive;

use super::{Algebraic, Field, Polynomial, Ring};
use crate::limits::{check_size, checkpoint_after};
use crate::modular::dispatch;
use crate::modular::integers::{self, bits, from_bigint, to_bigint, word_gcd};

/// A rational number of any size, in lowest terms.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational(Size);

/// Nearly every number in an integral fits a machine word, and then it needs no allocation.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Size {
    /// The numerator and the positive denominator, whenever both are below 2⁶³ in absolute value.
    Small(i64, i64),
    Large(Arc<(IBig, IBig)>),
}
use Size::{Large, Small};

impl Rational {
    /// The fraction `numerator / denominator`. Panics if the denominator is 0.
    pub fn new(numerator: impl Into<BigInt>, denominator: impl Into<BigInt>) -> Self {
        let denominator = from_bigint(&denominator.into());
        assert!(!denominator.is_zero(), "division by zero");
        Self::from_parts(&from_bigint(&numerator.into()), &denominator)
    }

    /// From a numerator and a positive denominator that are coprime.
    #[inline]
    fn from_words(numerator: i128, denominator: i128) -> Self {
        match (i64::try_from(numerator), i64::try_from(denominator)) {
            (Ok(n), Ok(d)) if n != i64::MIN => Self(Small(n, d)),
            _ => Self::from_coprime(numerator.into(), denominator.into()),
        }
    }

    fn from_coprime(numerator: IBig, denominator: IBig) -> Self {
        match (i64::try_from(&numerator), i64::try_from(&denominator)) {
            (Ok(n), Ok(d)) if n != i64::MIN => Self(Small(n, d)),
            _ => Self(Large(Arc::new((numerator, denominator)))),
        }
    }

    /// The quotient of two of the kernels' integers, the second not 0.
    pub(crate) fn from_parts(numerator: &IBig, denominator: &IBig) -> Self {
        if let (Ok(n), Ok(d)) = (i64::try_from(numerator), i64::try_from(denominator)) {
            let common = word_gcd(n.unsigned_abs(), d.unsigned_abs());
            let [top, bottom] = [n, d].map(|word| i128::from(word.unsigned_abs() / common));
            return Self::from_words(if (n < 0) == (d < 0) { top } else { -top }, bottom);
        }
        Self::from_parts_with_gcd(numerator, denominator, integers::gcd(numerator, denominator))
    }

    pub(crate) fn from_parts_with_gcd(numerator: &IBig, denominator: &IBig, gcd: IBig) -> Self {
        match gcd * denominator.sign() {
            common if common.is_one() => Self::from_coprime(numerator.clone(), denominator.clone()),
            common => Self::from_coprime(numerator / &common, denominator / common),
        }
    }

    /// The numerator and the denominator as the kernels' integers.
    #[inline]
    pub(crate) fn parts(&self) -> Cow<'_, (IBig, IBig)> {
        match &self.0 {
            &Small(n, d) => Cow::Owned((n.into(), d.into())),
            Large(q) => Cow::Borrowed(q),
        }
    }

    /// The numerator and the denominator, if both fit a machine word.
    #[inline]
    pub(crate) fn words(&self) -> Option<(i64, i64)> {
        if let Small(n, d) = self.0 { Some((n, d)) } else { None }
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> BigInt {
        to_bigint(&self.parts().0)
    }

    /// The denominator, which is positive.
    pub fn denominator(&self) -> BigInt {
        to_bigint(&self.parts().1)
    }

    /// The numerator and the denominator, without the cost of making a [`BigInt`].
    pub(crate) fn as_fraction(&self) -> [Self; 2] {
        let (n, d) = self.parts().into_owned();
        [n, d].map(|part| Self::from_coprime(part, IBig::ONE))
    }

    /// Whether the denominator is 1.
    pub fn is_integer(&self) -> bool {
        self.words().map_or_else(|| self.parts().1.is_one(), |(_, d)| d == 1)
    }

    /// Whether this is below 0.
    pub fn is_negative(&self) -> bool {
        self.words().map_or_else(|| self.parts().0.sign() == Sign::Negative, |(n, _)| n < 0)
    }

    /// Whether this is above 0.
    pub fn is_positive(&self) -> bool {
        !self.is_negative() && !self.is_zero()
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The greatest integer that is not above this number.
    pub fn floor(&self) -> Self {
        match &self.0 {
            &Small(n, d) => n.div_euclid(d).into(),
            Large(q) => Self::from_coprime((&q.0).div_euclid(&q.1), IBig::ONE),
        }
    }

    /// This number as a machine integer, if it is one.
    pub fn to_i64(&self) -> Option<i64> {
        match &self.0 {
            &Small(n, d) => (d == 1).then_some(n),
            Large(q) => i64::try_from(&q.0).ok().filter(|_| q.1.is_one()),
        }
    }

    /// The nearest floating-point number.
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            &Small(n, d) if n.abs().max(d) < 1 << 53 => Some(n as f64 / d as f64),
            &Small(n, d) => Rational64::new_raw(n, d).to_f64(),
            Large(_) => BigRational::new_raw(self.numerator(), self.denominator()).to_f64(),
        }
        .unwrap_or(f64::NAN)
    }

    /// The number of bits in the longer of numerator and denominator.
    pub fn bits(&self) -> u64 {
        match &self.0 {
            &Small(n, d) => u64::from(n.abs().max(d).ilog2() + 1),
            Large(q) => bits(&q.0).max(bits(&q.1)) as u64,
        }
    }

    /// The greatest rational number of which both are integer multiples; 0 if both are 0.
    pub fn gcd(&self, other: &Self) -> Self {
        if let (&Small(a, b), &Small(c, d)) = (&self.0, &other.0) {
            return Self::from_words(gcd(a, c).into(), wide(b / gcd(b, d), d));
        }
        let ((a, b), (c, d)) = (&*self.parts(), &*other.parts());
        Self::from_coprime(integers::gcd(a, c), &*without(b, &integers::gcd(b, d)) * d)
    }

    /// The greatest number of which all the `multiples` are whole multiples; 0 if all are 0.
    pub fn common_unit(multiples: impl IntoIterator<Item = Self>) -> Self {
        multiples.into_iter().fold(Self::zero(), |unit, r| unit.gcd(&r))
    }

    /// The least n for which all the `exponents` are multiples of 1/n: the index of the root that they need.
    pub fn common_denominator(exponents: impl IntoIterator<Item = Self>) -> Self {
        Self::common_unit(exponents).denominator().into()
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

#[inline]
fn gcd(a: i64, b: i64) -> i64 {
    word_gcd(a.unsigned_abs(), b.unsigned_abs()) as i64
}

#[inline]
fn wide(a: i64, b: i64) -> i128 {
    i128::from(a) * i128::from(b)
}

fn without<'a>(n: &'a IBig, factor: &IBig) -> Cow<'a, IBig> {
    if factor.is_one() { Cow::Borrowed(n) } else { Cow::Owned(n / factor) }
}

// In a/b + c/d only a factor of gcd(b, d) can cancel, and in a/b · c/d only gcd(a, d) and gcd(c, b).
// So the gcds are taken of the operands, which are half as long as the result.

fn small_sum(a: i64, b: i64, c: i64, d: i64) -> Rational {
    let shared = gcd(b, d);
    if shared == 1 {
        return Rational::from_words(wide(a, d) + wide(c, b), wide(b, d));
    }
    let sum = wide(a, d / shared) + wide(c, b / shared);
    let common = gcd((sum % i128::from(shared)) as i64, shared);
    Rational::from_words(sum / i128::from(common), wide(b / shared, d / common))
}

fn small_product(a: i64, b: i64, c: i64, d: i64) -> Rational {
    match (gcd(a, d), gcd(c, b)) {
        (1, 1) => Rational::from_words(wide(a, c), wide(b, d)),
        (g, h) => Rational::from_words(wide(a / g, c / h), wide(b / h, d / g)),
    }
}

fn large_sum((a, b): &(IBig, IBig), (c, d): &(IBig, IBig)) -> Rational {
    if b == d {
        return if b.is_one() {
            Rational::from_coprime(a + c, IBig::ONE)
        } else {
            Rational::from_parts(&(a + c), b)
        };
    }
    let shared = integers::gcd(b, d);
    let own = without(b, &shared);
    let sum = a * &*without(d, &shared) + c * &*own;
    let common = integers::gcd(&sum, &shared);
    Rational::from_coprime(if common.is_one() { sum } else { sum / &common }, &*own * &*without(d, &common))
}

fn large_product((a, b): &(IBig, IBig), (c, d): &(IBig, IBig)) -> Rational {
    checkpoint_after(bits(a) + bits(b) + bits(c) + bits(d));
    check_size(0, (bits(a) + bits(c)).max(bits(b) + bits(d)));
    let (g, h) = (integers::gcd(a, d), integers::gcd(c, b));
    Rational::from_coprime(&*without(a, &g) * &*without(c, &h), &*without(b, &h) * &*without(d, &g))
}

impl Ring for Rational {
    #[inline]
    fn integer(n: i64) -> Self {
        Self::from_words(n.into(), 1)
    }
    #[inline]
    fn is_zero(&self) -> bool {
        matches!(self.0, Small(0, _))
    }
    #[inline]
    fn is_one(&self) -> bool {
        matches!(self.0, Small(1, 1))
    }
    #[inline]
    fn plus(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (&Small(a, 1), &Small(c, 1)) => Self::from_words(i128::from(a) + i128::from(c), 1),
            (Small(0, _), _) => other.clone(),
            (_, Small(0, _)) => self.clone(),
            (&Small(a, b), &Small(c, d)) => small_sum(a, b, c, d),
            _ => large_sum(&self.parts(), &other.parts()),
        }
    }
    #[inline]
    fn times(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (&Small(a, 1), &Small(c, 1)) => Self::from_words(wide(a, c), 1),
            (Small(1, 1), _) | (_, Small(0, _)) => other.clone(),
            (_, Small(1, 1)) | (Small(0, _), _) => self.clone(),
            (&Small(a, b), &Small(c, d)) => small_product(a, b, c, d),
            _ => large_product(&self.parts(), &other.parts()),
        }
    }
    #[inline]
    fn negated(&self) -> Self {
        match &self.0 {
            &Small(n, d) => Self(Small(-n, d)),
            Large(q) => Self(Large(Arc::new((-&q.0, q.1.clone())))),
        }
    }
    fn exact_quotient(&self, divisor: &Self) -> Self {
        self.times(&divisor.inverse())
    }
    fn polynomial_product(a: &Polynomial<Self>, b: &Polynomial<Self>) -> Polynomial<Self> {
        dispatch::product(a, b)
    }
    fn polynomial_power(a: &Polynomial<Self>, n: usize) -> Polynomial<Self> {
        dispatch::power(a, n)
    }
    fn polynomial_exact_quotient(a: &Polynomial<Self>, b: &Polynomial<Self>) -> Polynomial<Self> {
        a / b
    }
}

impl Field for Rational {
    fn inverse(&self) -> Self {
        match &self.0 {
            Small(0, _) => panic!("division by zero"),
            &Small(n, d) => Self(Small(d * n.signum(), n.abs())),
            Large(q) => Self(Large(Arc::new((q.0.sign() * q.1.clone(), q.0.sign() * q.0.clone())))),
        }
    }
    fn rational(q: &Rational) -> Self {
        q.clone()
    }
    fn polynomial_div_rem(
        a: &Polynomial<Self>,
        b: &Polynomial<Self>,
    ) -> (Polynomial<Self>, Polynomial<Self>) {
        dispatch::div_rem(a, b)
    }
    fn polynomial_remainder(a: &Polynomial<Self>, b: &Polynomial<Self>) -> Polynomial<Self> {
        dispatch::remainder(a, b)
    }
    fn extension_gcd(
        a: &Polynomial<Algebraic<Self>>,
        b: &Polynomial<Algebraic<Self>>,
    ) -> Option<Polynomial<Algebraic<Self>>> {
        dispatch::extension_gcd(a, b)
    }
    fn polynomial_gcd(a: &Polynomial<Self>, b: &Polynomial<Self>) -> Polynomial<Self> {
        dispatch::gcd(a, b)
    }
    fn polynomial_quotient_modulo(
        a: &Polynomial<Self>,
        b: &Polynomial<Self>,
        modulus: &Polynomial<Self>,
    ) -> Option<Polynomial<Self>> {
        dispatch::quotient_modulo(a, b, modulus)
    }
    fn polynomial_resultant(a: &Polynomial<Self>, b: &Polynomial<Self>) -> Self {
        dispatch::resultant(a, b)
    }
}

field_operators!([] Rational);

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        if let (&Small(a, b), &Small(c, d)) = (&self.0, &other.0) {
            return wide(a, d).cmp(&wide(c, b));
        }
        let ((a, b), (c, d)) = (&*self.parts(), &*other.parts());
        if b == d { a.cmp(c) } else { (a * d).cmp(&(c * b)) }
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<BigInt> for Rational {
    fn from(n: BigInt) -> Self {
        Self::from_coprime(from_bigint(&n), IBig::ONE)
    }
}

impl From<i64> for Rational {
    fn from(n: i64) -> Self {
        Self::integer(n)
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Small(n, 1) => n.fmt(f),
            &Small(n, d) => Rational64::new_raw(n, d).fmt(f),
            Large(q) if q.1.is_one() => q.0.fmt(f),
            Large(q) => f.pad(&format!("{}/{}", q.0, q.1)),
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Polynomial<Rational> {
    /// The number c, with the sign of the leading coefficient,
    /// for which `self / c` has coprime integer coefficients.
    pub fn content(&self) -> Rational {
        let content = self.coefficients().iter().fold(Rational::zero(), |gcd, c| gcd.gcd(c));
        if self.leading().is_negative() { -content } else { content }
    }

    /// The multiple of `self` that has coprime integer coefficients, the leading one positive.
    pub fn primitive(&self) -> Self {
        integers::over(&integers::primitive(integers::cleared(self).0), &IBig::ONE)
    }
}
