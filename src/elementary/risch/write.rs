//! Writing elements of ℚ(x)(θ) so that they have no pole where the function has none.

use super::polynomial::{Powers, powers};
use super::{Element, Qx};
use crate::algebra::{Field, Polynomial, Rational, RationalFunction, Ring};
use crate::elementary::gaussian::real::factored;
use crate::elementary::gaussian::rewrite::tidy;
use crate::expr::{Expr, Express, Function};
use crate::rational::{self, Form, Integral};
use crate::working::Working;

/// The least common denominator of the coefficients of `p`.
pub(super) fn clearing_factor<C: Field>(p: &Polynomial<RationalFunction<C>>) -> RationalFunction<C> {
    let denominators = p.coefficients().iter().map(RationalFunction::denominator);
    denominators.fold(Polynomial::one(), |lcm, d| d / d.gcd(&lcm) * lcm).into()
}

/// The same polynomial over ℚ, if it is free of x.
pub(super) fn with_constant_coefficients(p: &Polynomial<Qx>) -> Option<Polynomial<Rational>> {
    p.coefficients().iter().map(Qx::as_constant).collect::<Option<_>>().map(Polynomial::new)
}

/// The squarefree factors of `p`. Where they are free of x, the gcds over ℚ find them much faster.
fn squarefree_factors(p: &Polynomial<Qx>) -> Vec<(Polynomial<Qx>, usize)> {
    match with_constant_coefficients(&p.monic()) {
        Some(p) => p.squarefree_factors().into_iter().map(|(q, k)| (q.map(Qx::rational), k)).collect(),
        None => p.squarefree_factors(),
    }
}

/// `p`, whose coefficients are polynomials, as a sum of terms c·xⁱ·θᵏ.
pub(super) fn expanded<C: Field + Express>(p: &Polynomial<RationalFunction<C>>, theta: &Expr) -> Expr {
    let terms = |(k, c): (usize, &RationalFunction<C>)| {
        Expr::sum(c.to_expr().terms().iter().map(|term| term * theta.clone().pow(k as i64)))
    };
    Expr::sum(p.terms().rev().map(terms))
}

/// `e` without the bars of |u|, |−u| and |u + 1|, wherever `f` is real only for u > 0.
pub(super) fn without_needless_bars(e: &Expr, f: &Expr) -> Expr {
    let as_fraction = |u: &Expr| u.to_rational_function(&Expr::x()).ok();
    let is_up_to_sign = |u: &Expr, w: &Expr| {
        u == w || as_fraction(u).is_some_and(|u| as_fraction(w).is_some_and(|w| u == w || u == -w))
    };
    e.replace(&|node| {
        let Expr::Call(Function::Abs, w) = node else { return None };
        let exceeds = |u: &Expr| as_fraction(&(&**w - u))?.as_constant().filter(Rational::is_positive);
        let positive = || f.nodes().flat_map(positive_parts);
        positive()
            .find(|u| is_up_to_sign(u, w))
            .or_else(|| positive().any(|u| exceeds(&u).is_some()).then(|| (**w).clone()))
    })
}

/// What has to be positive for `call` to be real.
fn positive_parts(call: &Expr) -> Vec<Expr> {
    let one = Expr::from(1);
    match call {
        Expr::Call(Function::Log, u) => vec![(**u).clone()],
        Expr::Call(Function::Atanh, u) => {
            vec![&**u + 1, &one - &**u, tidy(&(&one - (**u).clone().pow(2)))]
        }
        _ => Vec::new(),
    }
}

/// `p` as an element of ℚ(x), times a polynomial in x and θ with coprime integer coefficients.
fn primitive(p: &Polynomial<Qx>) -> (Qx, Polynomial<Qx>) {
    let cleared = p.monic().scaled(&clearing_factor(&p.monic()));
    let content =
        cleared.coefficients().iter().fold(Rational::zero(), |gcd, c| gcd.gcd(&c.numerator().content()));
    let primitive = cleared.scaled(&Qx::constant(content.inverse()));
    (p.leading() / primitive.leading(), primitive)
}

/// `f` as an element of ℚ(x), times an expression in primitive polynomials.
fn quotient(f: &Element, theta: &Expr) -> (Qx, Expr) {
    if f.is_zero() {
        return (Qx::zero(), 1.into());
    }
    let (mut content, mut factors) = (f.numerator().leading(), Vec::new());
    for (p, sign) in [(f.numerator(), 1), (f.denominator(), -1)] {
        for (factor, k) in squarefree_factors(p) {
            let (c, factor) = primitive(&factor);
            content = content * c.powi(sign * k as i64);
            factors.push(expanded(&factor, theta).pow(sign * k as i64));
        }
    }
    (content, Expr::product(factors))
}

/// The `powers` as a polynomial over ℚ, if they are one. An [`Integral`] knows to write it as (θ + 1)⁶/6.
fn in_theta_alone(powers: &Powers) -> Option<Integral> {
    let term = |(k, q): &(i64, Qx)| Some(Polynomial::monomial(q.as_constant()?, usize::try_from(*k).ok()?));
    let polynomial = powers.iter().map(term).sum::<Option<_>>()?;
    Some(Integral { polynomial, fractions: Vec::new(), parts: Vec::new(), form: Form::Real })
}

/// The sum of a proper `fraction`, of `powers` of θ, and of the integral of a `rational` function.
pub(super) fn sum(fraction: &Element, powers: &Powers, rational: &Integral, theta: &Expr) -> Expr {
    let written = |(content, rest): &(Qx, Expr)| factored(content, &[Expr::x()]) * rest;
    let mut pieces: Vec<_> = powers.iter().map(|(k, q)| (q.clone(), theta.clone().pow(*k))).collect();
    pieces.push(quotient(fraction, theta));
    let apart = match in_theta_alone(powers) {
        Some(p) => p.express(std::slice::from_ref(theta)) + written(&quotient(fraction, theta)),
        None => Expr::sum(pieces.iter().map(written)),
    } + rational.to_expr();
    if fraction.is_zero() {
        return apart;
    }
    // The pieces can have poles in x that cancel in their sum. Then they go over one denominator.
    let polynomial: Element = powers.iter().map(|(k, q)| Element::x().powi(*k).scaled(q)).sum();
    let whole = quotient(&(fraction + polynomial + Element::constant(rational.rational_part())), theta);
    if pieces
        .iter()
        .all(|(content, _)| content.denominator().squarefree_part().divides(whole.0.denominator()))
    {
        return apart;
    }
    written(&whole)
        + Integral { polynomial: Polynomial::zero(), fractions: Vec::new(), ..rational.clone() }.to_expr()
}

/// `f` up to a constant, as a proper fraction plus powers of `theta`.
pub(super) fn fraction_and_polynomial(f: &Element, theta: &Expr) -> Expr {
    let (p, proper) = f.split();
    let free = rational::integrate(&p.coefficient(0).derivative(), &mut Working::silent());
    sum(&proper, &powers(&p, 0).into_iter().filter(|(k, _)| *k > 0).collect(), &free, theta)
}
