//! Proved enclosures of all the complex roots of a polynomial.
//!
//! Since q′(z)/q(z) is the sum of 1/(z − a) over the n roots a, some root lies within n·|q(z)/q′(z)| of any z. If n such
//! discs do not meet, each holds exactly one root, however the centres were guessed.

use super::rectangle::Rectangle;
use super::{Gap, Interval, float};
use crate::algebra::{Polynomial, Rational};

/// One rectangle around each root of the squarefree `q`. That of a real root has no height.
pub(super) fn enclose_roots(q: &Polynomial<Rational>, bits: usize) -> Result<Vec<Rectangle>, Gap> {
    let [q_values, slope_values] = [q.monic(), q.monic().derivative()].map(|p| {
        p.coefficients().iter().map(|c| Rectangle::from(Interval::number(c, bits))).collect::<Vec<_>>()
    });
    let mut centres: Vec<_> =
        float::complex_roots(q).into_iter().zip(1..).map(|(z, k)| seed(z, k, bits)).collect();
    for _ in 0..bits {
        if improve(&q_values, &mut centres)? {
            break;
        }
    }
    let degree = Interval::integer(q.degree() as i64, bits);
    let disc = |z: &Rectangle| {
        let radius = horner(&q_values, z).times(&horner(&slope_values, z).inverse()?).abs()?.times(&degree);
        Ok(z.map(|part| part.widened(&radius)))
    };
    let boxes = centres.iter().map(disc).collect::<Result<Vec<_>, Gap>>()?;
    let meets_another =
        |i: usize, z: &Rectangle| (0..boxes.len()).any(|j| j != i && !z.minus(&boxes[j]).excludes_zero());
    let certified = boxes.iter().enumerate().map(|(i, z)| {
        // The conjugate of the root is a root. If it can lie in no other box, the root is its own conjugate.
        let mirror = Rectangle { re: z.re.clone(), im: z.im.negated() };
        match (meets_another(i, z), meets_another(i, &mirror)) {
            (true, _) => Err(Gap::Imprecise),
            (false, true) => Ok(z.clone()),
            (false, false) => Ok(z.re.clone().into()),
        }
    });
    certified.collect()
}

/// A guess near `z`, nudged so that no two coincide and none is trapped on the real axis.
fn seed(z: num_complex::Complex64, k: u32, bits: usize) -> Rectangle {
    let nudge = num_complex::Complex64::from_polar(1.0, f64::from(k));
    let z = if z.is_finite() { z + nudge * z.norm() * 1e-14 } else { nudge };
    Rectangle { re: Interval::float(z.re, bits), im: Interval::float(z.im, bits) }
}

fn horner(coefficients: &[Rectangle], z: &Rectangle) -> Rectangle {
    coefficients
        .iter()
        .rev()
        .fold(Interval::integer(0, z.re.bits()).into(), |value: Rectangle, c| value.times(z).plus(c))
}

/// One round of Weierstrass's iteration. It tells whether the guesses are as good as their precision allows.
fn improve(q: &[Rectangle], centres: &mut [Rectangle]) -> Result<bool, Gap> {
    let mut settled = true;
    for i in 0..centres.len() {
        let (z, residual) = (&centres[i], horner(q, &centres[i]));
        let others = centres.iter().enumerate().filter(|&(j, _)| j != i);
        let product = others.fold(z.pow(0), |product, (_, other)| product.times(&z.minus(other)));
        let step = residual.times(&product.inverse().map_err(|_| Gap::Imprecise)?);
        let noise = z.abs()?.shifted(-(z.re.bits() as isize) * 3 / 4);
        settled &= !residual.excludes_zero() || noise.minus(&step.abs()?).is_positive();
        centres[i] = z.minus(&step).map(Interval::collapsed);
    }
    Ok(settled)
}
