//! Arctangents of quotients in x and θ, written so that they do not jump.
//!
//! Rioboo's conversion removes θ from the denominators. What it leaves there is a polynomial in x, at whose real roots
//! the arctangent would still jump; the formula for half an angle mends that.

use super::write::{clearing_factor, expanded};
use crate::algebra::real_roots::{RealRoot, sample_points};
use crate::algebra::{Field, Polynomial, Rational, RationalFunction, Ring, Surd};
use crate::elementary::gaussian::constant::over_rationals;
use crate::expr::{Expr, Express, Function};
use crate::rational::rioboo;

/// A polynomial in θ over the real rational functions of x.
type Real = Polynomial<RationalFunction<Surd>>;

/// A value is taken to have its computed sign if it is at least this fraction of the terms that it is the sum of.
const MARGIN: f64 = 1e-9;

/// A function with the derivative of arctan(`p`/`q`), continuous wherever θ is. `p` and `q` are polynomials in x too.
pub(super) fn continuous_arctangents(p: &Real, q: &Real, theta: &Expr) -> Option<Expr> {
    without_jumps(p, q, theta).or_else(|| {
        let term = |t: &Real| {
            let factor = clearing_factor(t);
            let (n, m) = (t.scaled(&factor), Real::constant(factor));
            without_jumps(&n, &m, theta).or_else(|| by_half_angle(&n, &m, theta))
        };
        let arguments = rioboo::arctangents(p, q, &Ring::one());
        Some(Expr::sum(arguments.iter().map(term).collect::<Option<Vec<_>>>()?))
    })
}

/// arctan(p/q) or −arctan(q/p), if one of the two has a denominator that is never 0.
fn without_jumps(p: &Real, q: &Real, theta: &Expr) -> Option<Expr> {
    let arctangent = |above, below| {
        let quotient = (expanded(above, theta).content_pulled_out()
            / expanded(below, theta).content_pulled_out())
        .simplified();
        if quotient.split_coefficient().0.is_negative() {
            -Function::Atan.of(-quotient)
        } else {
            Function::Atan.of(quotient)
        }
    };
    if never_vanishes(q, theta) {
        Some(arctangent(p, q))
    } else {
        never_vanishes(p, theta).then(|| -arctangent(q, p))
    }
}

/// Whether `p` is a polynomial in x with no real root, perhaps times a power of an exponential.
fn never_vanishes(p: &Real, theta: &Expr) -> bool {
    let is_monomial =
        p.is_constant() || matches!(theta, Expr::Call(Function::Exp, _)) && p.terms().count() == 1;
    is_monomial && real_roots(p).is_some_and(|roots| roots.is_empty())
}

/// The real roots of the leading coefficient of `p`, if that is a multiple of a polynomial over ℚ.
fn real_roots(p: &Real) -> Option<Vec<RealRoot>> {
    Some(over_rationals(&p.leading().numerator().monic().into())?.numerator().real_roots())
}

/// A continuous form of arctan(`n`/`m`), the angle of m + in, where `m` is free of θ.
fn by_half_angle(n: &Real, m: &Real, theta: &Expr) -> Option<Expr> {
    let write = |p: &Real| expanded(p, theta);
    let (mut roots, mut signs) = (Vec::new(), Vec::new());
    for root in real_roots(m)?.into_iter().filter(|root| !theta.approximate(root.to_f64()).is_nan()) {
        signs.push(is_positive_at(&write(n), root.to_f64())?);
        roots.push(root);
    }
    let Some(&last) = signs.last() else { return Some(Function::Atan.of(write(n) / write(m))) };
    // Where m = 0, the polynomial s has the sign of n. So (m + in)(m − is) is never on the negative real axis.
    let changes = sample_points(&roots)
        .into_iter()
        .skip(1)
        .zip(signs.windows(2))
        .filter(|(_, pair)| pair[0] != pair[1]);
    let s: Polynomial<Rational> =
        changes.map(|(point, _)| Polynomial::x() - Polynomial::constant(point)).product();
    let s = RationalFunction::from(if last { s } else { -s }.map(Surd::rational));
    let angle = |re: &Real, im: &Real| {
        let modulus = (write(re).pow(2) + write(im).pow(2)).sqrt();
        Function::Atan.of(write(im) / (modulus + write(re))) * 2
    };
    if s.as_constant().is_some() {
        // A quarter turn does the same, and is shorter.
        return Some(-angle(&n.scaled(&s), &m.scaled(&s)));
    }
    let turn = rioboo::arctangents(s.numerator(), m.leading().numerator(), &Surd::one());
    let s = Real::constant(s);
    Some(
        angle(&(m * m + n * &s), &(m * (n - &s)))
            + Expr::sum(turn.iter().map(|t| Function::Atan.of(t.to_expr()))),
    )
}

/// Whether `e` is positive at `x`; `None` if it is too close to 0 to tell.
fn is_positive_at(e: &Expr, x: f64) -> Option<bool> {
    let (value, size) =
        (e.approximate(x), e.terms().iter().map(|term| term.approximate(x).abs()).sum::<f64>());
    (value.abs() >= MARGIN * size.max(1.0)).then_some(value > 0.0)
}
