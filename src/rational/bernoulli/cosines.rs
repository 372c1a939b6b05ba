//! Numbers made of cosines can be written in many ways, and division seldom leaves the shortest.

use crate::algebra::{Field, Rational, Ring, Surd};

/// The same number, less those hidden zeros, such as cos(π/9) − cos(2π/9) − cos(4π/9), that make it longer.
pub(super) fn shortened(number: &Surd) -> Surd {
    let length = |s: &Surd| s.written_terms().map(|t| 4 + t.coefficient.to_string().len()).sum::<usize>();
    match rewritings(number).into_iter().min_by_key(length) {
        Some(shorter) if length(&shorter) < length(number) => shortened(&shorter),
        _ => number.clone(),
    }
}

/// Ways to write `number` without one of its cosines.
fn rewritings(number: &Surd) -> Vec<Surd> {
    let mut found = Vec::new();
    for term in number.written_terms() {
        let Some(angle) = term.angle else { continue };
        let Some(factor) = radical(&term.radicals) else { continue };
        let n = Rational::from(angle.denominator()).to_i64().unwrap_or(1);
        for p in (3..=n).step_by(2).filter(|p| n % p == 0) {
            // The corners of a regular polygon add up to 0.
            let zero: Surd = (0..p).map(|j| Surd::cos_pi(&(&angle + Rational::new(2 * j, p)))).sum();
            let same = zero.written_terms().find(|t| t.angle.as_ref() == Some(&angle));
            let multiple = same.map(|t| &term.coefficient / t.coefficient);
            found.extend(multiple.map(|c| number - (&factor * &zero).scaled(&c)));
        }
    }
    found
}

/// The product of these powers.
fn radical(powers: &[(Surd, Rational)]) -> Option<Surd> {
    let small = |n| u32::try_from(Rational::from(n).to_i64()?).ok();
    let power =
        |(b, e): &(Surd, Rational)| Some(b.root(small(e.denominator())?).pow(small(e.numerator())? as usize));
    powers.iter().map(power).product()
}

/// The value of a number known to be rational, even if written as cos(π/7) − cos(2π/7) + cos(3π/7).
pub(super) fn rational_value(number: &Surd) -> Rational {
    // In a narrow enough interval, it is the fraction with the least denominator.
    let guesses = (6..24).map(|n| number.enclosure(1 << n)).map(|(low, high)| simplest_between(low, high));
    let found = number.as_rational().or_else(|| guesses.into_iter().find(|q| Surd::rational(q) == *number));
    found.expect("a sum over all conjugates is rational")
}

/// A fraction of least denominator in the closed interval, from the continued fraction that its ends share.
fn simplest_between(mut low: Rational, mut high: Rational) -> Rational {
    let mut quotients = Vec::new();
    while -(-&low).floor() > high {
        let whole = low.floor();
        (low, high) = ((high - &whole).inverse(), (low - &whole).inverse());
        quotients.push(whole);
    }
    quotients.into_iter().rfold(-(-low).floor(), |tail, whole| whole + tail.inverse())
}
