//! Division of polynomials, carried out on integers.

use dashu_int::ops::{BitTest, DivRem};
use dashu_int::{IBig, Word};

use super::integers::{Integral, bits, cleared, content, gcd, height, over};
use super::product::{packed, unpacked};
use crate::algebra::{Polynomial, Rational, Ring};
use crate::limits::checkpoint_after;

/// Below this degree of the divisor or the quotient, packing costs more than it saves.
const KRONECKER_DEGREE: usize = 32;
/// One division of integers cannot be interrupted, so it is kept below this many bits.
const LONGEST_DIVIDEND: usize = 1 << 24;

/// The quotient a/b, if it is a polynomial over ℤ. `b` is not 0.
pub fn divided(a: &Integral, b: &Integral) -> Option<Integral> {
    let (leading, lower) = b.coefficients().split_last()?;
    if a.degree() < b.degree() {
        return a.is_zero().then(Integral::zero);
    }
    if let Some(quotient) = kronecker_quotient(a, b) {
        return Some(quotient);
    }
    let mut rest = a.coefficients().to_vec();
    let n = lower.len().min(rest.len());
    for k in (0..rest.len() - n).rev() {
        checkpoint_after(bits(&rest[k + n]) * n);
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

/// The exact quotient of long polynomials, from one division of integers. `None` decides nothing.
fn kronecker_quotient(a: &Integral, b: &Integral) -> Option<Integral> {
    if b.degree().min(a.degree() - b.degree()) < KRONECKER_DEGREE || 4 * height(b) < height(a) {
        return None;
    }
    let words = (height(a).max(height(b)) + 64).div_ceil(Word::BITS as usize);
    let width = words * Word::BITS as usize;
    if width < 512 || width.saturating_mul(a.degree()) > LONGEST_DIVIDEND {
        return None;
    }
    checkpoint_after(width * a.degree());
    let (quotient, remainder) = packed(a, words).div_rem(packed(b, words));
    let quotient = remainder.is_zero().then(|| unpacked(&quotient, words))?;
    // The product has the same value as a. If its coefficients have room too, it is a.
    (height(&quotient) + height(b) + (b.degree() + 1).bit_len() < width).then_some(quotient)
}

/// The quotient and the remainder. Panics if `b` is 0.
pub fn div_rem(
    a: &Polynomial<Rational>,
    b: &Polynomial<Rational>,
) -> (Polynomial<Rational>, Polynomial<Rational>) {
    let mut quotient = Vec::with_capacity((a.degree() + 1).saturating_sub(b.degree()));
    let remainder = divide(a, b, |numerator, scale, denominator| {
        quotient.push(Rational::from_parts(&(numerator * scale), denominator))
    });
    quotient.reverse();
    (Polynomial::new(quotient), remainder)
}

/// The remainder alone, which spares bringing the quotient to lowest terms. Panics if `b` is 0.
pub fn remainder(a: &Polynomial<Rational>, b: &Polynomial<Rational>) -> Polynomial<Rational> {
    divide(a, b, |_, _, _| {})
}

/// The remainder.
/// Each coefficient u·v/w of the quotient goes to `record` as u, v and w, the leading one first.
fn divide(
    a: &Polynomial<Rational>,
    b: &Polynomial<Rational>,
    mut record: impl FnMut(IBig, &IBig, &IBig),
) -> Polynomial<Rational> {
    let ((a, a_denominator), (b, b_denominator)) = (cleared(a), cleared(b));
    let b_content = content(&b);
    let (rest, denominator) = if b_content.is_one() {
        integer_remainder(a, a_denominator, &b, |u, w| record(u, &b_denominator, w))
    } else {
        let primitive = b.map(|c| c / &b_content);
        integer_remainder(a, a_denominator, &primitive, |u, w| record(u, &b_denominator, &(w * &b_content)))
    };
    over(&rest, &denominator)
}

/// The remainder of a/`denominator`, as integers over one denominator, which grows only when a step needs it.
/// Each coefficient of the quotient goes to `record` as a numerator and a denominator, the leading one first.
pub fn integer_remainder(
    a: Integral,
    mut denominator: IBig,
    b: &Integral,
    mut record: impl FnMut(IBig, &IBig),
) -> (Integral, IBig) {
    let (leading, lower) = b.coefficients().split_last().expect("division by the zero polynomial");
    let mut rest = a.into_coefficients();
    let n = lower.len().min(rest.len());
    // The denominator has grown by this factor. A coefficient catches up when the divisor first reaches it.
    let mut scale = IBig::ONE;
    for k in (0..rest.len() - n).rev() {
        if !scale.is_one() {
            rest[k] *= &scale;
        }
        let mut top = rest.pop().unwrap_or_default();
        checkpoint_after(bits(&top) * n);
        if !leading.is_one() && !top.is_zero() {
            let common = gcd(&top, leading);
            let missing = leading / &common;
            top /= common;
            if !missing.is_one() {
                rest[k..].iter_mut().chain([&mut scale, &mut denominator]).for_each(|c| *c *= &missing);
            }
        }
        rest[k..].iter_mut().zip(lower).filter(|(_, b)| !b.is_zero()).for_each(|(r, b)| *r -= &top * b);
        record(top, &denominator);
    }
    (Integral::new(rest), denominator)
}
