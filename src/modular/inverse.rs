//! Division modulo a polynomial, from its images modulo primes.

use super::chinese::Remainders;
use super::division::divided;
use super::gcd::integer_gcd;
use super::integers::{cleared, over, primitive};
use super::prime::Prime;
use crate::algebra::{Polynomial, Rational, Ring};

/// The q of degree below the modulus's with q·b ≡ a, if `b` and `modulus` are coprime. The modulus is not 0.
pub fn quotient_modulo(
    a: &Polynomial<Rational>,
    b: &Polynomial<Rational>,
    modulus: &Polynomial<Rational>,
) -> Option<Polynomial<Rational>> {
    if modulus.is_constant() || b.is_zero() {
        return modulus.is_constant().then(Polynomial::zero);
    }
    let ((a, a_denominator), (b, b_denominator), m) = (cleared(a), cleared(b), primitive(cleared(modulus).0));
    // ANCHOR: quotient
    let (mut known, mut next_attempt) = (Remainders::unknown(m.degree()), 0);
    for (count, prime) in Prime::large().enumerate() {
        let Some(m_image) = prime.faithful_image(&m) else { continue };
        let Some(inverse) = prime.inverse_modulo(&prime.image(&b), &m_image) else {
            if integer_gcd(&b, &m).is_constant() { continue } else { break }
        };
        let mut image = prime.product_modulo(&prime.image(&a), &inverse, &m_image);
        image.resize(m.degree(), 0);
        known.include(prime, &image);
        if count >= next_attempt {
            next_attempt = count + count / 4 + 1;
            if let Some((q, d)) = known.fractions()
                && divided(&(&q * &b - a.scaled(&d)), &m).is_some()
            {
                return Some(over(&q.scaled(&b_denominator), &(d * a_denominator)));
            }
        }
    }
    None
    // ANCHOR_END: quotient
}
