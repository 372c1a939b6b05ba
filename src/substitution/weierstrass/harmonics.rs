//! Polynomials in sines and cosines of high multiples of the angle, which the
//! product-to-sum formulas integrate at once.

use std::collections::BTreeMap;

use super::LOW_MULTIPLE;
use super::angle::Angle;
use crate::algebra::{Complex, Field, Rational, Ring};
use crate::expr::{Expr, Function};
use crate::limits::checkpoint;
use crate::working::Working;

/// The sum of cₙ·e^(inx), as the map from n to cₙ.
type Harmonics = BTreeMap<i64, Complex<Rational>>;

/// The integral of `f`, if it is a polynomial in sines and cosines, some of them of a high
/// multiple of the `angle`.
pub(super) fn integrate(f: &Expr, angle: &Angle, working: &mut Working) -> Option<Expr> {
    let harmonics = (angle.highest_multiple() > LOW_MULTIPLE).then(|| expand(f, angle))??;
    let mean = harmonics.get(&0).map_or_else(Rational::zero, |c| c.re.clone());
    let wave = |n: i64, c: Complex<Rational>| {
        let [cos, sin] = [Function::Cos, Function::Sin].map(|function| function.of(angle.times(&n.into())));
        cos * (&c.re + &c.re) - sin * (&c.im + &c.im)
    };
    let sum = Expr::sum(harmonics.range(1..).map(|(&n, c)| wave(n, c.clone())));
    let integral =
        Expr::sum(harmonics.range(1..).map(|(&n, c)| wave(n, c / (Complex::i() * Complex::integer(n)))));
    let answer = Expr::x() * mean.clone() + angle.per_unit(&integral);
    working.heading("Products become sums");
    working.show("{} = {}", &[f, &(Expr::from(mean) + sum)]);
    working.say("Term by term, this integrates to ${}$.", &[&answer]);
    Some(answer)
}

fn expand(e: &Expr, angle: &Angle) -> Option<Harmonics> {
    let constant = |c: &Rational| Harmonics::from([(0, Complex::rational(c))]);
    match e {
        Expr::Number(c) => Some(constant(c)),
        Expr::Sum(terms) => Some(collect(
            terms.iter().map(|term| expand(term, angle)).collect::<Option<Vec<_>>>()?.into_iter().flatten(),
        )),
        Expr::Product(factors) => {
            factors.iter().try_fold(constant(&1.into()), |p, factor| product(&p, &expand(factor, angle)?))
        }
        Expr::Power(base, exponent) => {
            let (base, n) = (expand(base, angle)?, exponent.as_number()?.to_i64().filter(|&n| n > 0)?);
            (1..n).try_fold(base.clone(), |power, _| product(&power, &base))
        }
        _ => {
            let (function, n, quarter_turns) = angle.read(e)?;
            // A sine is a cosine, three quarter turns on.
            let lead =
                [(Function::Cos, 0), (Function::Sin, 3)].into_iter().find(|(known, _)| *known == function)?.1;
            let c = Complex::i().pow(quarter_turns + lead).scaled(&Rational::new(1, 2));
            Some([(n.checked_neg()?, c.conjugate()), (n, c)].into())
        }
    }
}

fn product(a: &Harmonics, b: &Harmonics) -> Option<Harmonics> {
    let mut terms = Vec::new();
    for (m, c) in a {
        checkpoint();
        for (n, d) in b {
            terms.push((m.checked_add(*n)?, c * d));
        }
    }
    Some(collect(terms.into_iter()))
}

fn collect(terms: impl Iterator<Item = (i64, Complex<Rational>)>) -> Harmonics {
    let mut sum = Harmonics::new();
    for (n, c) in terms {
        let total = sum.entry(n).or_insert_with(Complex::zero);
        *total = &*total + c;
    }
    sum
}
