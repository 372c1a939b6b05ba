//! Logarithms whose residues have no short form.
//!
//! A complex logarithm jumps when its argument crosses the negative axis. But if the arguments are
//! P + ρ(c)·Q, with P and Q free of the residue c, their sum is the integral of a rational function of
//! u = P/Q, and the rational chapters know how to write that without jumps.

use super::arctangent::never_vanishes;
use super::read::Integrand;
use super::write::{clearing_factor, expanded};
use super::{Element, Qx};
use crate::algebra::{Algebraic, Field, Polynomial, Rational, Ring, Surd};
use crate::elementary::differential_field::DifferentialField;
use crate::expr::{Expr, Express};
use crate::rational::{self, LogSum};
use crate::working::Working;

/// The terms of `sum` for the roots of `residues`, if they are P + ρ(c)·Q and one of P and Q is never 0.
/// Second comes the amount by which their derivative exceeds their share of the proper fraction.
pub(super) fn logarithms(
    sum: &LogSum<Qx>,
    residues: &Polynomial<Rational>,
    integrand: &Integrand,
) -> Option<(Expr, Qx)> {
    let Integrand { field, theta, .. } = integrand;
    let (modulus, n) = (residues.monic().map(Qx::rational), residues.degree());
    let (p, rho, q) = pencil(&sum.argument.map(|a| a % &modulus), n)?;

    // Σ c/(t + ρ(c)) is a trace, from ℚ(t)(c) to ℚ(t). The letter x stands for t.
    let (c, t) = (Algebraic::root_of(&modulus), Qx::x());
    let total = c.trace(n);
    let r =
        (c / Algebraic::new(&(rho.map(Qx::rational) + Polynomial::constant(t.clone())), &modulus)).trace(n);
    // log(P + ρQ) is log(t + ρ) + log Q for t = P/Q, and log(1 + ρt) + log P for t = Q/P.
    let reciprocal = &total / &t - r.compose(&t.inverse())? / t.pow(2);
    [(r, &p, &q), (reciprocal, &q, &p)].into_iter().find_map(|(r, above, below)| {
        let u = continuous_quotient(&(above / below), theta)?;
        let from_theta = field.theta_prime().coefficient(1) * Qx::integer(sum.argument.degree() as i64);
        let surplus = (from_theta - field.logarithmic_derivative(below).as_constant()?) * &total;
        Some((rational::integrate(&r, &mut Working::silent()).express(&[u]), surplus))
    })
}

/// P, ρ and Q with `s` = P + ρ(y)·Q, if there are any. The degree of `s` in y is less than `n`.
fn pencil(s: &Polynomial<Polynomial<Qx>>, n: usize) -> Option<(Element, Polynomial<Rational>, Element)> {
    let layers: Vec<_> = (0..n).map(|j| s.map(|a| a.coefficient(j))).collect();
    let q = layers[1..].iter().find(|layer| !layer.is_zero())?;
    let q = q.scaled(&Qx::constant(q.leading().numerator().leading().inverse()));
    // P is made simple by taking out as much of the lowest term of Q as it has.
    let (k, lowest) = q.terms().next()?;
    let rho: Vec<_> =
        layers.iter().map(|layer| (layer.coefficient(k) / lowest).split().0.coefficient(0)).collect();
    let rest = |j: usize| &layers[j] - q.scaled(&Qx::rational(&rho[j]));
    (1..n)
        .all(|j| rest(j).is_zero())
        .then(|| (rest(0).into(), Polynomial::new(rho.clone()), q.clone().into()))
}

/// `u` as a function of x, if its denominator is never 0.
fn continuous_quotient(u: &Element, theta: &Expr) -> Option<Expr> {
    let factor = clearing_factor(u.denominator());
    let factor = clearing_factor(&u.numerator().scaled(&factor)) * factor;
    let [above, below] = [u.numerator(), u.denominator()].map(|p| p.scaled(&factor));
    never_vanishes(&below.map(|a| a.map(Surd::rational)), theta)
        .then(|| (expanded(&above, theta) / expanded(&below, theta)).simplified())
}
