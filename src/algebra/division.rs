//! Division of polynomials, and the short names under which the chapters call the gcd and the resultant.

use super::{Field, Polynomial, Ring};
use crate::limits::checkpoint;

impl<K: Ring> Polynomial<K> {
    /// The quotient and the remainder, by long division. Panics if `divisor` is 0.
    ///
    /// Over a ring that is no field, the divisor's leading coefficient must divide at every step.
    // ANCHOR: long_division
    pub fn long_division(&self, divisor: &Self) -> (Self, Self) {
        assert!(!divisor.is_zero(), "division by the zero polynomial");
        let (n, leading) = (divisor.degree(), divisor.leading());
        let mut rest = self.coefficients().to_vec();
        let mut quotient = vec![K::zero(); rest.len().saturating_sub(n)];
        for k in (0..quotient.len()).rev() {
            checkpoint();
            // Subtracting c·xᵏ·divisor cancels the highest term that is left.
            let c = rest[k + n].exact_quotient(&leading);
            for (j, b) in divisor.terms().filter(|&(j, _)| j < n) {
                rest[k + j] = rest[k + j].minus(&c.times(b));
            }
            quotient[k] = c;
        }
        rest.truncate(n);
        (Self::new(quotient), Self::new(rest))
    }
    // ANCHOR_END: long_division

    /// The remainder of lc(divisor)^(δ+1)·self, where δ is the difference of the degrees.
    /// It needs no fractions.
    // ANCHOR: pseudo_remainder
    pub fn pseudo_remainder(&self, divisor: &Self) -> Self {
        let steps = (self.degree() + 1).saturating_sub(divisor.degree());
        self.scaled(&divisor.leading().pow(steps)).long_division(divisor).1
    }
    // ANCHOR_END: pseudo_remainder
}

impl<K: Field> Polynomial<K> {
    /// The quotient and the remainder, which `/` and `%` give one at a time. Panics if `divisor` is 0.
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        K::polynomial_div_rem(self, divisor)
    }

    /// The polynomial q with `self` = q(u), if there is one: its coefficients are the digits in the base `u`.
    pub(crate) fn in_base(&self, u: &Self) -> Option<Self> {
        let (mut rest, mut digits) = (self.clone(), Vec::new());
        while !rest.is_zero() {
            let (quotient, digit) = rest.div_rem(u);
            digits.push(digit.is_constant().then(|| digit.coefficient(0))?);
            rest = quotient;
        }
        Some(Self::new(digits))
    }

    /// Whether `multiple` is a multiple of `self`, which is not 0.
    pub fn divides(&self, multiple: &Self) -> bool {
        (multiple % self).is_zero()
    }

    /// The monic greatest common divisor; 0 if both are 0.
    pub fn gcd(&self, other: &Self) -> Self {
        K::polynomial_gcd(self, other)
    }

    /// The q of degree below the modulus's with q·divisor ≡ self, if `divisor` and `modulus` are coprime.
    pub fn quotient_modulo(&self, divisor: &Self, modulus: &Self) -> Option<Self> {
        K::polynomial_quotient_modulo(self, divisor, modulus)
    }

    /// The s and t with s·a + t·b = self, where s is 0 or of lower degree than b.
    /// Panics unless a and b are coprime.
    // ANCHOR: as_combination
    pub fn as_combination(&self, a: &Self, b: &Self) -> (Self, Self) {
        let s = self.quotient_modulo(a, b).expect("a and b are coprime");
        let t = (self - &s * a) / b;
        (s, t)
    }
    // ANCHOR_END: as_combination

    /// The resultant: the determinant of Sylvester's matrix.
    pub fn resultant(&self, other: &Self) -> K {
        K::polynomial_resultant(self, other)
    }

    fn quotient(&self, divisor: &Self) -> Self {
        if divisor.is_one() { self.clone() } else { self.div_rem(divisor).0 }
    }

    fn remainder(&self, divisor: &Self) -> Self {
        if self.degree() < divisor.degree() { self.clone() } else { K::polynomial_remainder(self, divisor) }
    }
}

operator!([K: Field] Polynomial<K>, Div, div, Polynomial::quotient);
operator!([K: Field] Polynomial<K>, Rem, rem, Polynomial::remainder);
