//! Polynomials over ℚ that keep their one denominator from each operation to the next.

use dashu_int::IBig;

use super::division::divided;
use super::integers::{Integral, cleared, gcd, over, primitive};
use crate::algebra::{Polynomial, Rational, Ring};

/// A polynomial over ℤ divided by a positive integer, not in lowest terms. A long calculation that ends in a
/// comparison needs none of the gcds that lowest terms would cost.
#[derive(Clone, Debug)]
pub struct Cleared {
    numerator: Integral,
    denominator: IBig,
}

impl Cleared {
    pub fn new(p: &Polynomial<Rational>) -> Self {
        let (numerator, denominator) = cleared(p);
        Self { numerator, denominator }
    }

    pub fn derivative(&self) -> Self {
        Self { numerator: self.numerator.derivative(), denominator: self.denominator.clone() }
    }

    /// Whether `divisor`, which is not 0, divides this. By Gauss's lemma it can be tested over ℤ.
    pub fn is_multiple_of(&self, divisor: &Polynomial<Rational>) -> bool {
        divided(&self.numerator, &primitive(cleared(divisor).0)).is_some()
    }

    pub fn in_lowest_terms(&self) -> Polynomial<Rational> {
        over(&self.numerator, &self.denominator)
    }
}

impl PartialEq for Cleared {
    fn eq(&self, other: &Self) -> bool {
        (self - other).is_zero()
    }
}

impl Ring for Cleared {
    fn integer(n: i64) -> Self {
        Self { numerator: Integral::integer(n), denominator: IBig::ONE }
    }
    fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }
    fn plus(&self, other: &Self) -> Self {
        if self.denominator == other.denominator {
            return Self {
                numerator: &self.numerator + &other.numerator,
                denominator: self.denominator.clone(),
            };
        }
        let shared = gcd(&self.denominator, &other.denominator);
        let (own, theirs) = (&self.denominator / &shared, &other.denominator / &shared);
        let numerator = self.numerator.scaled(&theirs) + other.numerator.scaled(&own);
        Self { numerator, denominator: own * &other.denominator }
    }
    fn times(&self, other: &Self) -> Self {
        Self {
            numerator: &self.numerator * &other.numerator,
            denominator: &self.denominator * &other.denominator,
        }
    }
    fn negated(&self) -> Self {
        Self { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
    fn exact_quotient(&self, divisor: &Self) -> Self {
        Self::new(&(self.in_lowest_terms() / divisor.in_lowest_terms()))
    }
}

ring_operators!([] Cleared);
