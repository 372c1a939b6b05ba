use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use dashu_int::IBig;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::{BigRational, Rational64};
use num_traits::{Signed, ToPrimitive};

use super::{Algebraic, Field, Polynomial, Ring};
use crate::limits::checkpoint_after;
use crate::modular;
use crate::modular::integers::{self, big_gcd, from_bigint, to_bigint, word_gcd};

/// A rational number of any size, in lowest terms.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational(Size);

/// Nearly every number in an integral fits a machine word, and then it needs no allocation.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Size {
    /// The numerator and the positive denominator, whenever both are below 2⁶³ in absolute value.
    Small(i64, i64),
    Large(Arc<BigRational>),
}
use Size::{Large, Small};

impl Rational {
    /// The fraction `numerator / denominator`. Panics if the denominator is 0.
    pub fn new(numerator: impl Into<BigInt>, denominator: impl Into<BigInt>) -> Self {
        Self::from(numerator.into()) / Self::from(denominator.into())
    }

    /// From a numerator and a positive denominator that are coprime.
    #[inline]
    fn from_words(numerator: i128, denominator: i128) -> Self {
        match (i64::try_from(numerator), i64::try_from(denominator)) {
            (Ok(n), Ok(d)) if n != i64::MIN => Self(Small(n, d)),
            _ => Self::from_coprime(numerator.into(), denominator.into()),
        }
    }

    fn from_coprime(numerator: BigInt, denominator: BigInt) -> Self {
        match (numerator.to_i64(), denominator.to_i64()) {
            (Some(n), Some(d)) if n != i64::MIN => Self(Small(n, d)),
            _ => Self(Large(Arc::new(BigRational::new_raw(numerator, denominator)))),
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
            common if common.is_one() => Self::from_coprime(to_bigint(numerator), to_bigint(denominator)),
            common => {
                Self::from_coprime(to_bigint(&(numerator / &common)), to_bigint(&(denominator / common)))
            }
        }
    }

    /// The numerator and the denominator as the kernels' integers.
    pub(crate) fn parts(&self) -> (IBig, IBig) {
        match &self.0 {
            &Small(n, d) => (n.into(), d.into()),
            Large(q) => (from_bigint(q.numer()), from_bigint(q.denom())),
        }
    }

    /// The numerator and the denominator, if both fit a machine word.
    #[inline]
    pub(crate) fn words(&self) -> Option<(i64, i64)> {
        if let Small(n, d) = self.0 { Some((n, d)) } else { None }
    }

    fn large(&self) -> Cow<'_, BigRational> {
        match &self.0 {
            &Small(n, d) => Cow::Owned(BigRational::new_raw(n.into(), d.into())),
            Large(q) => Cow::Borrowed(q),
        }
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> BigInt {
        self.large().numer().clone()
    }

    /// The denominator, which is positive.
    pub fn denominator(&self) -> BigInt {
        self.large().denom().clone()
    }

    /// Whether the denominator is 1.
    pub fn is_integer(&self) -> bool {
        self.words().map_or_else(|| self.large().is_integer(), |(_, d)| d == 1)
    }

    /// Whether this is below 0.
    pub fn is_negative(&self) -> bool {
        self.words().map_or_else(|| self.large().is_negative(), |(n, _)| n < 0)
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
            Large(q) => q.numer().div_floor(q.denom()).into(),
        }
    }

    /// This number as a machine integer, if it is one.
    pub fn to_i64(&self) -> Option<i64> {
        match &self.0 {
            &Small(n, d) => (d == 1).then_some(n),
            Large(q) => q.is_integer().then(|| q.numer().to_i64())?,
        }
    }

    /// The nearest floating-point number.
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            &Small(n, d) if n.abs().max(d) < 1 << 53 => Some(n as f64 / d as f64),
            &Small(n, d) => Rational64::new_raw(n, d).to_f64(),
            Large(q) => q.to_f64(),
        }
        .unwrap_or(f64::NAN)
    }

    /// The number of bits in the longer of numerator and denominator.
    pub fn bits(&self) -> u64 {
        match &self.0 {
            &Small(n, d) => u64::from(n.abs().max(d).ilog2() + 1),
            Large(q) => q.numer().bits().max(q.denom().bits()),
        }
    }

    /// The greatest rational number of which both are integer multiples; 0 if both are 0.
    pub fn gcd(&self, other: &Self) -> Self {
        if let (&Small(a, b), &Small(c, d)) = (&self.0, &other.0) {
            return Self::from_words(gcd(a, c).into(), wide(b / gcd(b, d), d));
        }
        let (p, q) = (self.large(), other.large());
        Self::from_coprime(
            big_gcd(p.numer(), q.numer()),
            &*without(p.denom(), &big_gcd(p.denom(), q.denom())) * q.denom(),
        )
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

fn without<'a>(n: &'a BigInt, factor: &BigInt) -> Cow<'a, BigInt> {
    if factor.to_u8() == Some(1) { Cow::Borrowed(n) } else { Cow::Owned(n / factor) }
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

fn large_sum(p: &Rational, q: &Rational) -> Rational {
    let (p, q) = (p.large(), q.large());
    if p.is_integer() && q.is_integer() {
        return (p.numer() + q.numer()).into();
    }
    let shared = big_gcd(p.denom(), q.denom());
    let own = without(p.denom(), &shared);
    let sum = p.numer() * &*without(q.denom(), &shared) + q.numer() * &*own;
    let common = big_gcd(&sum, &shared);
    Rational::from_coprime(without(&sum, &common).into_owned(), &*own * &*without(q.denom(), &common))
}

fn large_product(p: &Rational, q: &Rational) -> Rational {
    checkpoint_after((p.bits() + q.bits()) as usize);
    let (p, q) = (p.large(), q.large());
    let (g, h) = (big_gcd(p.numer(), q.denom()), big_gcd(q.numer(), p.denom()));
    let numerator = &*without(p.numer(), &g) * &*without(q.numer(), &h);
    Rational::from_coprime(numerator, &*without(p.denom(), &h) * &*without(q.denom(), &g))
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
            _ => large_sum(self, other),
        }
    }
    #[inline]
    fn times(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (&Small(a, 1), &Small(c, 1)) => Self::from_words(wide(a, c), 1),
            (Small(1, 1), _) | (_, Small(0, _)) => other.clone(),
            (_, Small(1, 1)) | (Small(0, _), _) => self.clone(),
            (&Small(a, b), &Small(c, d)) => small_product(a, b, c, d),
            _ => large_product(self, other),
        }
    }
    #[inline]
    fn negated(&self) -> Self {
        match &self.0 {
            &Small(n, d) => Self(Small(-n, d)),
            Large(q) => Self(Large(Arc::new(-&**q))),
        }
    }
    fn exact_quotient(&self, divisor: &Self) -> Self {
        self.times(&divisor.inverse())
    }
    fn polynomial_product(a: &Polynomial<Self>, b: &Polynomial<Self>) -> Polynomial<Self> {
        let (m, n) = (a.degree().min(b.degree()), a.degree().max(b.degree()));
        let small = |test: fn(&Self) -> bool| a.coefficients().iter().chain(b.coefficients()).all(test);
        if m * n <= 2 || (m * n <= 16 && small(|c| matches!(c.0, Small(_, 1)))) {
            a.schoolbook_product(b)
        } else {
            modular::product(a, b)
        }
    }
    fn polynomial_exact_quotient(a: &Polynomial<Self>, b: &Polynomial<Self>) -> Polynomial<Self> {
        a / b
    }
}

/// On the smallest polynomials, the way to the integers and back is longer than the plain algorithm.
fn is_short_division(a: &Polynomial<Rational>, b: &Polynomial<Rational>) -> bool {
    (a.degree() + 1).saturating_sub(b.degree()) * b.degree() <= 8
}

impl Field for Rational {
    fn inverse(&self) -> Self {
        match &self.0 {
            Small(0, _) => panic!("division by zero"),
            &Small(n, d) => Self(Small(d * n.signum(), n.abs())),
            Large(q) => Self(Large(Arc::new(q.recip()))),
        }
    }
    fn rational(q: &Rational) -> Self {
        q.clone()
    }
    fn polynomial_div_rem(
        a: &Polynomial<Self>,
        b: &Polynomial<Self>,
    ) -> (Polynomial<Self>, Polynomial<Self>) {
        if is_short_division(a, b) { a.long_division(b) } else { modular::div_rem(a, b) }
    }
    fn polynomial_remainder(a: &Polynomial<Self>, b: &Polynomial<Self>) -> Polynomial<Self> {
        if is_short_division(a, b) { a.long_division(b).1 } else { modular::remainder(a, b) }
    }
    fn extension_gcd(
        a: &Polynomial<Algebraic<Self>>,
        b: &Polynomial<Algebraic<Self>>,
    ) -> Option<Polynomial<Algebraic<Self>>> {
        let modulus = a.coefficients().iter().chain(b.coefficients()).find_map(Algebraic::modulus)?;
        (modulus.degree() == 2 && a.degree().min(b.degree()) > 3)
            .then(|| modular::quadratic_gcd(a, b, modulus))?
    }
    fn polynomial_gcd(a: &Polynomial<Self>, b: &Polynomial<Self>) -> Polynomial<Self> {
        if a.degree().max(b.degree()) <= 2 { super::gcd::plain_gcd(a, b) } else { modular::gcd(a, b) }
    }
    fn polynomial_quotient_modulo(
        a: &Polynomial<Self>,
        b: &Polynomial<Self>,
        modulus: &Polynomial<Self>,
    ) -> Option<Polynomial<Self>> {
        if modulus.degree().min(b.degree()) <= 3 {
            super::gcd::plain_quotient_modulo(a, b, modulus)
        } else {
            modular::quotient_modulo(a, b, modulus)
        }
    }
    fn polynomial_resultant(a: &Polynomial<Self>, b: &Polynomial<Self>) -> Self {
        if a.degree().min(b.degree()) <= 2 {
            super::resultant::subresultants(a, b).resultant()
        } else {
            modular::resultant(a, b)
        }
    }
}

field_operators!([] Rational);

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        if let (&Small(a, b), &Small(c, d)) = (&self.0, &other.0) {
            return wide(a, d).cmp(&wide(c, b));
        }
        let (p, q) = (self.large(), other.large());
        (p.numer() * q.denom()).cmp(&(q.numer() * p.denom()))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<BigInt> for Rational {
    fn from(n: BigInt) -> Self {
        Self::from_coprime(n, 1.into())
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
            Large(q) => q.fmt(f),
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Polynomial<Rational> {
    /// The number c, with the sign of the leading coefficient, for which `self / c` has coprime integer coefficients.
    pub fn content(&self) -> Rational {
        let content = self.coefficients().iter().fold(Rational::zero(), |gcd, c| gcd.gcd(c));
        if self.leading().is_negative() { -content } else { content }
    }

    /// The multiple of `self` that has coprime integer coefficients, the leading one positive.
    pub fn primitive(&self) -> Self {
        if self.is_zero() { Self::zero() } else { self.scaled(&self.content().inverse()) }
    }
}
