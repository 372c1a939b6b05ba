//! Giving the answer back in hyperbolic functions, when the integrand was written in them.

use super::read::{Integrand, in_exponential};
use super::write::fraction_and_polynomial;
use super::{Element, Qx};
use crate::algebra::{Field, Polynomial, Rational, Ring};
use crate::elementary::differential_field::Generator;
use crate::expr::Function::{Abs, Cosh, Coth, Exp, Log, Sech, Sinh, Tanh};
use crate::expr::{Expr, Express};
use crate::working::Working;

/// `answer`, or a form in hyperbolic functions that differs by a constant, if `f` has them and it is no
/// longer.
pub(super) fn restored(answer: Expr, f: &Expr, integrand: &Integrand, working: &mut Working) -> Expr {
    let has_exponential = |e: &Expr| e.nodes().any(|node| matches!(node, Expr::Call(Exp, _)));
    let Generator::Exponential(g) = integrand.field.generator() else { return answer };
    if has_exponential(f) {
        return answer;
    }
    let (mut rational, mut others) = (Element::zero(), Vec::new());
    for term in answer.terms().iter().flat_map(|term| logarithms(term, g).terms().to_vec()) {
        match in_exponential(&term, g) {
            Some(element) => rational = rational + element,
            None => others.push(term),
        }
    }
    match shortest(&rational, g).map(|rational| (rational + Expr::sum(others)).positive_term_first()) {
        Some(other) if other.size() <= answer.size() && !has_exponential(&other) && other != answer => {
            working.say("In hyperbolic functions, and up to a constant, the integral is ${}$.", &[&other]);
            other
        }
        _ => answer,
    }
}

/// `term` up to a constant, by θᵏ + 1 = 2·exp(kg/2)·cosh(kg/2) and θᵏ − 1 = 2·exp(kg/2)·sinh(kg/2).
fn logarithms(term: &Expr, g: &Qx) -> Expr {
    let rewritten = || {
        let (c, [Expr::Call(Log, u)]) = term.split_coefficient() else { return None };
        let u = if let Expr::Call(Abs, inner) = &**u { inner } else { u };
        let p = in_exponential(u, g)?.as_polynomial().filter(|p| p.terms().count() == 2)?.clone();
        let half = g.scaled(&Rational::new(p.degree() as i64, 2)).to_expr();
        let sign = p.coefficient(0).as_constant().filter(|a| a.abs().is_one() && p.leading().is_one())?;
        let wave = if sign.is_one() { Cosh.of(half.clone()) } else { Abs.of(Sinh.of(half.clone())) };
        Some((half + Log.of(wave)).distributed(&c.into()))
    };
    rewritten().unwrap_or_else(|| term.clone())
}

/// `f` up to a constant, as a function of x and one of tanh(g/2), coth(g/2), cosh g, sech g and sinh g.
fn shortest(f: &Element, g: &Qx) -> Option<Expr> {
    let (t, one, half) = (Element::x(), Element::one(), g.scaled(&Rational::new(1, 2)).to_expr());
    let in_tanh = f.compose(&((&one + &t) / (&one - &t)))?;
    let mut forms = vec![(in_tanh.compose(&t.inverse())?, Coth.of(half.clone())), (in_tanh, Tanh.of(half))];
    // coth(g/2) is infinite where g = 0, and so is allowed only if `f` is infinite there too.
    if !f.denominator().at(&Qx::one()).is_zero() {
        forms.remove(0);
    }
    if let Some(in_cosh) = in_mean(f, 1) {
        let in_sech = in_cosh.compose(&t.inverse())?;
        forms.extend([(in_cosh, Cosh.of(g.to_expr())), (in_sech, Sech.of(g.to_expr()))]);
    }
    forms.extend(in_mean(f, -1).map(|in_sinh| (in_sinh, Sinh.of(g.to_expr()))));
    forms.iter().map(|(f, variable)| fraction_and_polynomial(f, variable)).min_by_key(Expr::size)
}

/// `f` as a function of t = (θ + `sign`/θ)/2, if it is one.
fn in_mean(f: &Element, sign: i64) -> Option<Element> {
    // θ is a root of θ² − 2tθ + sign. Modulo that, `f` is (a + bθ)/(c + dθ), which must be free of θ.
    let modulus = Polynomial::new([&[sign][..], &[0, -2], &[1]].map(Polynomial::from_integers).to_vec());
    let [[a, b], [c, d]] = [f.numerator(), f.denominator()].map(|p| {
        let (_, rest) = p.map(|a| Polynomial::constant(a.clone())).long_division(&modulus);
        [0, 1].map(|k| rest.coefficient(k))
    });
    (&a * &d == &b * &c).then(|| if d.is_zero() { Element::new(a, c) } else { Element::new(b, d) })
}
