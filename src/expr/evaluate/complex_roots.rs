//! Proved enclosures of all the complex roots of a polynomial.
//!
//! Since q′(z)/q(z) is the sum of 1/(z − a) over the n roots a, some root lies within n·|q(z)/q′(z)| of any
//! z. If n such discs do not meet, each holds exactly one root, however the centres were guessed.

use super::rectangle::Rectangle;
use super::{Gap, Interval, float};
use crate::algebra::{Polynomial, Rational};

/// One rectangle around each root of the squarefree `q`. That of a real root has no height.
pub(super) fn enclose_roots(q: &Polynomial<Rational>, bits: usize) -> Result<Vec<Rectangle>, Gap> {
    let [p, slope] = [q.monic(), q.monic().derivative()].map(|p| Terms::new(&p, bits));
    let seeds: Vec<_> = float::complex_roots(q).into_iter().zip(1..).map(|(z, k)| seed(z, k, bits)).collect();
    let solve = |rounds: usize, divisor: &dyn Fn(&[Rectangle], usize) -> Rectangle| {
        let mut centres = seeds.clone();
        for _ in 0..rounds {
            if improve(&p, &mut centres, divisor)? {
                return certified(&p, &slope, &centres);
            }
        }
        Err(Gap::Imprecise)
    };
    // Newton's iteration is the cheaper. That of Weierstrass keeps the guesses apart where roots lie close.
    let distances = |centres: &[Rectangle], i: usize| {
        let others = centres.iter().enumerate().filter(|&(j, _)| j != i);
        others.fold(centres[i].pow(0), |product, (_, other)| product.times(&centres[i].minus(other)))
    };
    solve(bits.ilog2() as usize, &|centres, i| slope.at(&centres[i])).or_else(|_| solve(bits, &distances))
}

/// The terms of a polynomial that are not 0, the highest first.
struct Terms(Vec<(u64, Rectangle)>);

impl Terms {
    fn new(p: &Polynomial<Rational>, bits: usize) -> Self {
        Self(p.terms().rev().map(|(n, c)| (n as u64, Interval::number(c, bits).into())).collect())
    }

    /// Horner's rule, which steps over the missing terms.
    fn at(&self, z: &Rectangle) -> Rectangle {
        let next = |(m, value): (u64, Rectangle), (n, c): &(u64, Rectangle)| {
            (*n, value.times(&z.pow(m - n)).plus(c))
        };
        let (lowest, value) = self.0[1..].iter().fold(self.0[0].clone(), next);
        value.times(&z.pow(lowest))
    }
}

/// A guess near `z`, nudged so that no two coincide and none is trapped on the real axis.
fn seed(z: num_complex::Complex64, k: u32, bits: usize) -> Rectangle {
    let nudge = num_complex::Complex64::from_polar(1.0, f64::from(k));
    let z = if z.is_finite() { z + nudge * z.norm() * 1e-14 } else { nudge };
    Rectangle { re: Interval::float(z.re, bits), im: Interval::float(z.im, bits) }
}

/// One round of z − p(z)/divisor. It tells whether the guesses are as good as their precision allows.
fn improve(
    p: &Terms,
    centres: &mut [Rectangle],
    divisor: &dyn Fn(&[Rectangle], usize) -> Rectangle,
) -> Result<bool, Gap> {
    let mut settled = true;
    for i in 0..centres.len() {
        let (z, residual) = (&centres[i], p.at(&centres[i]));
        let step = residual.times(&divisor(centres, i).inverse().map_err(|_| Gap::Imprecise)?);
        let noise = z.abs()?.shifted(-(z.re.bits() as isize) * 3 / 4);
        settled &= !residual.excludes_zero() || noise.minus(&step.abs()?).is_positive();
        centres[i] = z.minus(&step).map(Interval::collapsed);
    }
    Ok(settled)
}

/// The squares around the discs, if no two of them meet.
fn certified(p: &Terms, slope: &Terms, centres: &[Rectangle]) -> Result<Vec<Rectangle>, Gap> {
    let square = |z: &Rectangle| {
        let step = p.at(z).times(&slope.at(z).inverse().map_err(|_| Gap::Imprecise)?);
        let radius = step.abs()?.times(&Interval::integer(centres.len() as i64, z.re.bits()));
        Ok(z.map(|part| part.widened(&radius)))
    };
    let squares = centres.iter().map(square).collect::<Result<Vec<_>, Gap>>()?;
    let meets_another = |i: usize, z: &Rectangle| {
        squares.iter().enumerate().any(|(j, other)| j != i && z.re.meets(&other.re) && z.im.meets(&other.im))
    };
    let certified = squares.iter().enumerate().map(|(i, z)| {
        // The conjugate of the root is a root. If it can lie in no other square, the root is its own
        // conjugate.
        let mirror = Rectangle { re: z.re.clone(), im: z.im.negated() };
        match (meets_another(i, z), meets_another(i, &mirror)) {
            (true, _) => Err(Gap::Imprecise),
            (false, true) => Ok(z.clone()),
            (false, false) => Ok(z.re.clone().into()),
        }
    });
    certified.collect()
}
