//! A fraction from its remainder
//!
//! Given 0 ≤ `c` < `m` and a `bound` with 2·bound² < m, return the fraction n/d, in lowest terms, for which
//! d·c ≡ n modulo m, |n| ≤ bound and 0 < d ≤ bound. Return `None` if there is no such fraction.
//!
//! Hint: start from the rows (m, 0) and (c, 1), and take Euclid's steps on whole rows until the first entry r of a
//! row (r, s) is within the bound. The only candidate is r/s.

use antiderivative::algebra::Rational;

pub fn reconstruct(c: i64, m: i64, bound: i64) -> Option<Rational> {
    // SOLUTION
    let (mut old, mut new) = ((m, 0), (c, 1));
    while new.0 > bound {
        let quotient = old.0 / new.0;
        (old, new) = (new, (old.0 - quotient * new.0, old.1 - quotient * new.1));
    }
    let (fraction, d) = (Rational::new(new.0, new.1), i64::abs(new.1));
    (d <= bound && fraction.denominator() == d.into()).then_some(fraction)
    // END SOLUTION
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_finds_what_a_search_finds() {
        for (m, bound) in [(101, 7), (1009, 22), (5 * 7 * 11, 13)] {
            for c in 0..m {
                let pairs = (1..=bound).flat_map(|d| (-bound..=bound).map(move |n| (n, d)));
                let searched = pairs
                    .filter(|(n, d)| (d * c - n) % m == 0)
                    .map(|(n, d)| (Rational::new(n, d), d))
                    .find(|(fraction, d)| fraction.denominator() == (*d).into());
                assert_eq!(reconstruct(c, m, bound), searched.map(|found| found.0), "for {c} modulo {m}");
            }
        }
    }
}
