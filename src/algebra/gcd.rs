//! Greatest common divisors of polynomials.

use super::{Field, Polynomial, Ring};

pub(crate) fn plain_gcd<K: Field>(a: &Polynomial<K>, b: &Polynomial<K>) -> Polynomial<K> {
    let (mut a, mut b) = (a.clone(), b.clone());
    while !b.is_zero() {
        (a, b) = (b.clone(), (a % b).monic());
    }
    a.monic()
}

pub(crate) fn plain_quotient_modulo<K: Field>(
    a: &Polynomial<K>,
    b: &Polynomial<K>,
    modulus: &Polynomial<K>,
) -> Option<Polynomial<K>> {
    // Throughout, r ≡ s·b modulo the modulus.
    let (mut r, mut next_r) = (modulus.clone(), b % modulus);
    let (mut s, mut next_s) = (Polynomial::zero(), Polynomial::one());
    while !next_r.is_zero() {
        let (quotient, remainder) = r.div_rem(&next_r);
        (r, next_r) = (next_r, remainder);
        (s, next_s) = (next_s.clone(), s - quotient * next_s);
    }
    r.is_constant().then(|| (a % modulus) * (s / r) % modulus)
}
