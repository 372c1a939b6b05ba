//! Hensel's lifting: from factors modulo p to factors modulo pᵏ.

use dashu_int::IBig;

use crate::algebra::Ring;
use crate::limits::checkpoint;
use crate::modular::image::Image;
use crate::modular::integers::{Integral, balanced};
use crate::modular::prime::Prime;

pub fn reduced(a: &Integral, modulus: &IBig) -> Integral {
    a.map(|c| balanced(c.clone(), modulus))
}

/// The quotient and the remainder by a monic `b`, modulo an integer.
fn div_rem(a: &Integral, b: &Integral, modulus: &IBig) -> (Integral, Integral) {
    let mut rest = a.coefficients().to_vec();
    let n = b.degree().min(rest.len());
    for k in (0..rest.len() - n).rev() {
        checkpoint();
        let (below, top) = rest[k..].split_at_mut(n);
        top[0] = balanced(std::mem::take(&mut top[0]), modulus);
        below.iter_mut().zip(b.coefficients()).for_each(|(r, b)| *r -= &top[0] * b);
    }
    (Integral::new(rest.split_off(n)), reduced(&Integral::new(rest), modulus))
}

/// The monic polynomials, congruent to the coprime `factors`, whose product is f/lc(f) modulo pᵏ.
pub fn lift(f: &Integral, factors: &[Image], prime: Prime, k: usize) -> Vec<Integral> {
    if k == 1 {
        return factors.iter().map(|factor| prime.lifted(factor)).collect();
    }
    let (modulus, leading) = (IBig::from(prime.p).pow(k), f.leading());
    // Newton's iteration for 1/lc(f) doubles the number of right digits each time.
    let mut inverse = IBig::from(prime.inverse(prime.residue(&leading)));
    for _ in 0..=k.ilog2() {
        inverse = &inverse * (2u8 - &leading * &inverse) % &modulus;
    }
    lift_monic(reduced(&f.scaled(&inverse), &modulus), factors, prime, k)
}

fn lift_monic(f: Integral, factors: &[Image], prime: Prime, k: usize) -> Vec<Integral> {
    if factors.len() == 1 {
        return vec![f];
    }
    let (left, right) = factors.split_at(factors.len() / 2);
    let product =
        |factors: &[Image]| factors.iter().fold(vec![1], |product, factor| prime.product(&product, factor));
    let (g, h) = lift_pair(&f, &product(left), &product(right), prime, k);
    [lift_monic(g, left, prime, k), lift_monic(h, right, prime, k)].concat()
}

// ANCHOR: hensel
/// Monic g and h with f ≡ g·h modulo pᵏ, from such a pair modulo p.
fn lift_pair(f: &Integral, g: &[u64], h: &[u64], prime: Prime, k: usize) -> (Integral, Integral) {
    // Throughout, h divides f modulo the power reached, and s is the inverse of the cofactor g modulo h.
    let mut s = prime.lifted(&prime.inverse_modulo(g, h).expect("the factors are coprime"));
    let mut h = prime.lifted(h);
    for halvings in (0..=(k - 1).ilog2()).rev() {
        let modulus = IBig::from(prime.p).pow(k.div_ceil(1 << halvings));
        let (g, error) = div_rem(&reduced(f, &modulus), &h, &modulus);
        let lower = IBig::from(prime.p).pow(k.div_ceil(2 << halvings));
        let defect = div_rem(&(Integral::one() - &s * reduced(&g, &lower)), &h, &lower).1;
        s = div_rem(&(&s + &s * defect), &h, &lower).1;
        h = reduced(&(div_rem(&(&s * error), &h, &modulus).1 + h), &modulus);
    }
    let modulus = IBig::from(prime.p).pow(k);
    (div_rem(f, &h, &modulus).0, h)
}
// ANCHOR_END: hensel
