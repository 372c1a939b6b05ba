//! The last stage: sums of powers of θ, with coefficients in ℚ(x).

use super::{Decided, Element, Qx, Tower};
use crate::algebra::{Field, Polynomial, Ring};
use crate::elementary::gaussian;
use crate::expr::Expr;
use crate::limits::checkpoint;
use crate::rational::hermite;
use crate::working::Working;

/// The terms pₖ·θᵏ, each as (k, pₖ). Only an exponential has negative k.
pub(super) type Powers = Vec<(i64, Qx)>;

/// The terms of `p`·θ^(−`shift`), the highest first.
pub(super) fn powers(p: &Polynomial<Qx>, shift: usize) -> Powers {
    p.terms().rev().map(|(k, c)| (k as i64 - shift as i64, c.clone())).collect()
}

/// For an exponential θ: the terms of `f` with negative powers of θ, and the rest, whose denominator θ does
/// not divide.
pub(super) fn split_negative_powers(f: &Element) -> (Powers, Element) {
    let order = f.denominator().terms().next().map_or(0, |(k, _)| k);
    if order == 0 {
        return (Vec::new(), f.clone());
    }
    let power = Polynomial::monomial(Qx::one(), order);
    let normal = f.denominator() / &power;
    let (low, rest) = f.numerator().as_combination(&normal, &power);
    (powers(&low, order), Element::new(rest, normal))
}

/// For θ = exp `g`: the integral of `terms`, none of which has k = 0; or the reason that none is elementary.
// ANCHOR: exponential
pub(super) fn exponential(terms: &Powers, g: &Qx, working: &mut Working) -> Decided<Powers> {
    let mut integral = Vec::new();
    for (k, p) in terms {
        let (power, a) = (Expr::symbol("θ").pow(*k), g.derivative() * Qx::integer(*k));
        working.say(ONE_POWER, &[&power, p, &power]);
        let v = gaussian::solve(&a, p, working).map_err(|why| why.reason(&a, p, working))?;
        integral.push((*k, v));
    }
    Ok(integral)
}
// ANCHOR_END: exponential

const ONE_POWER: &str =
    "The coefficient of ${}$ is ${}$. That term can only come from $R·{}$, with $R$ rational and";

/// For θ′ in ℚ(x): a polynomial v, and p − v′, which is free of θ; or the reason that ∫ p is not elementary.
// ANCHOR: primitive
pub(super) fn primitive(
    p: &Polynomial<Qx>,
    field: &Tower,
    working: &mut Working,
) -> Decided<(Polynomial<Qx>, Qx)> {
    let (mut p, mut v) = (p.clone(), Polynomial::zero());
    while !p.is_constant() {
        checkpoint();
        let (n, a) = (p.degree(), p.leading());
        let (b, c) = limited_integral(&a, field).map_err(|h| refuted(&p, &h, field, working))?;
        show_row(&p, &b, &c, v.is_zero(), working);
        let higher = Polynomial::monomial(c / Qx::integer(n as i64 + 1), n + 1);
        let step = higher + Polynomial::monomial(b, n);
        (p, v) = (p - field.derive_polynomial(&step), v + step);
    }
    Ok((v, p.leading()))
}
// ANCHOR_END: primitive

/// A rational function b and a constant c with a = b′ + cθ′; or else the part of a that has simple poles.
// ANCHOR: limited
pub(super) fn limited_integral(a: &Qx, field: &Tower) -> Result<(Qx, Qx), Qx> {
    let (polynomial, proper) = a.split();
    let silent = &mut Working::silent();
    let reduction = hermite::quadratic(&proper, &Polynomial::derivative, silent);
    let c = &reduction.remainder / field.theta_prime().leading();
    match c.as_constant() {
        Some(_) => Ok((reduction.rational_part() + Qx::from(polynomial.integral()), c)),
        None => Err(reduction.remainder),
    }
}
// ANCHOR_END: limited

const LEADING_TERM: &str = "The leading term $a·θ^n$ can only come from $c·θ^(n+1)/(n+1) + b·θ^n$, \
    where $c$ is constant, $b$ is rational and $a = b′ + c·θ′$.";

fn show_row(p: &Polynomial<Qx>, b: &Qx, c: &Qx, first: bool, working: &mut Working) {
    if first {
        working.say(LEADING_TERM, &[]);
        working.say("Each row subtracts the derivative of that, which lowers the degree.", &[]);
    }
    working.row(&["n", "a", "b", "c"], &[&p.degree(), &p.leading(), b, c]);
}

fn refuted(p: &Polynomial<Qx>, rest: &Qx, field: &Tower, working: &mut Working) -> String {
    let (a, power, theta_prime) =
        (p.leading(), Expr::symbol("θ").pow(p.degree() as i64), field.theta_prime().leading());
    working.say(
        "If the integral is elementary, the leading coefficient, that of ${}$, is $b′ + c·θ′$ \
         with $b$ rational and $c$ constant:",
        &[&power],
    );
    working.show("{} = b′ + c·({})", &[&a, &theta_prime]);
    working.say(
        "A derivative $b′$ has no residues. Hermite reduction of the left side leaves ${}$, \
         so that must be $c·θ′$. Then $c = {}$, which is not constant.",
        &[rest, &rest.over(&theta_prime)],
    );
    working.phrase(
        "an elementary integral needs a rational $b$ and a constant $c$ with ${} = b′ + c·({})$, \
         but the residues cannot agree",
        &[&a, &theta_prime],
    )
}
