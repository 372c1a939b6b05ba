//! The gcd of polynomials, from its images modulo primes.

use super::chinese::Remainders;
use super::division::divided;
use super::integers::{self, Integral, cleared, over, primitive};
use super::prime::Prime;
use crate::algebra::{Polynomial, Rational, Ring};

/// The monic greatest common divisor; 0 if both are 0.
pub fn gcd(a: &Polynomial<Rational>, b: &Polynomial<Rational>) -> Polynomial<Rational> {
    if a.is_zero() || b.is_zero() || a == b {
        return if a.is_zero() { b.monic() } else { a.monic() };
    }
    if a.is_constant() || b.is_constant() {
        return Polynomial::one();
    }
    let common = integer_gcd(&cleared(a).0, &cleared(b).0);
    over(&common, &common.leading())
}

// ANCHOR: gcd
/// The primitive gcd of two polynomials that are not 0.
pub fn integer_gcd(a: &Integral, b: &Integral) -> Integral {
    // The gcd's leading coefficient divides this, so a multiple of the gcd over ℤ begins with it.
    let leading = integers::gcd(&a.leading(), &b.leading());
    let mut known = Remainders::unknown(0);
    for prime in Prime::large() {
        let (Some(a_image), Some(b_image)) = (prime.faithful_image(a), prime.faithful_image(b)) else {
            continue;
        };
        let image = prime.gcd(a_image, b_image);
        if image.len() == 1 {
            return Integral::one();
        } else if known.values.is_empty() || image.len() < known.values.len() {
            known = Remainders::unknown(image.len()); // Any earlier primes were unlucky.
        } else if image.len() > known.values.len() {
            continue; // This one is unlucky.
        }
        known.include(prime, &prime.scaled(image, prime.residue(&leading)));
        if let Some(candidate) = known.settled().map(primitive)
            && divided(a, &candidate).is_some()
            && divided(b, &candidate).is_some()
        {
            return candidate;
        }
    }
    unreachable!("only finitely many primes are unlucky")
}
// ANCHOR_END: gcd
