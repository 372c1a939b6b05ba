//! The choice between a kernel and its plain twin.
//!
//! On the smallest polynomials, the way to the integers and back is longer than the plain algorithm.

use crate::algebra::resultant::subresultants;
use crate::algebra::{Algebraic, Polynomial, Rational, gcd::plain_gcd, repeated_squaring};

type P = Polynomial<Rational>;
type OverField = Polynomial<Algebraic<Rational>>;

fn all_words(a: &P, b: &P, test: fn((i64, i64)) -> bool) -> bool {
    a.coefficients().iter().chain(b.coefficients()).all(|c| c.words().is_some_and(test))
}

pub fn product(a: &P, b: &P) -> P {
    let size = a.degree() * b.degree();
    if size <= 16 && all_words(a, b, if size <= 2 { |_| true } else { |(_, d)| d == 1 }) {
        a.schoolbook_product(b)
    } else {
        super::product(a, b)
    }
}

pub fn power(a: &P, n: usize) -> P {
    if n <= 2 { repeated_squaring(a, n) } else { super::power(a, n) }
}

fn is_short_division(a: &P, b: &P) -> bool {
    let size = (a.degree() + 1).saturating_sub(b.degree()) * b.degree();
    size == 0 || (size <= 8 && all_words(a, b, |_| true))
}

pub fn div_rem(a: &P, b: &P) -> (P, P) {
    if is_short_division(a, b) { a.long_division(b) } else { super::div_rem(a, b) }
}

pub fn remainder(a: &P, b: &P) -> P {
    if is_short_division(a, b) { a.long_division(b).1 } else { super::remainder(a, b) }
}

pub fn gcd(a: &P, b: &P) -> P {
    let is_short = a.degree().max(b.degree()) <= 2 && all_words(a, b, |_| true);
    if is_short { plain_gcd(a, b) } else { super::gcd(a, b) }
}

pub fn extension_gcd(a: &OverField, b: &OverField) -> Option<OverField> {
    let modulus = a.coefficients().iter().chain(b.coefficients()).find_map(Algebraic::modulus)?;
    (modulus.degree() == 2 && a.degree().min(b.degree()) > 3).then(|| super::quadratic_gcd(a, b, modulus))?
}

pub fn quotient_modulo(a: &P, b: &P, modulus: &P) -> Option<P> {
    if (1..=3).contains(&modulus.degree()) {
        super::inverse::by_determinants(a, b, modulus)
    } else if b.degree() <= 3 {
        crate::algebra::gcd::plain_quotient_modulo(a, b, modulus)
    } else {
        super::quotient_modulo(a, b, modulus)
    }
}

pub fn resultant(a: &P, b: &P) -> Rational {
    if a.degree().min(b.degree()) <= 2 { subresultants(a, b).resultant() } else { super::resultant(a, b) }
}
