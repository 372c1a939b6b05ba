//! Relations between arctangents or logarithms, such as atan x + atan(1/x) = π/2 for x > 0.

use std::f64::consts::PI;

use num_traits::ToPrimitive;

use super::is_zero;
use super::reader::{Scope, is_real};
use crate::algebra::real_roots::RealRoot;
use crate::algebra::{BigInt, Rational, Ring};
use crate::expr::evaluate::{Constant, half_turns};
use crate::expr::{Expr, Express, Function};

/// No higher multiple of an arctangent is expanded.
const MAX_MULTIPLE: i64 = 8;

fn is_arctangent(e: &Expr) -> bool {
    matches!(e, Expr::Call(Function::Atan, u) if is_real(u))
}

/// Whether a sum of rational multiples of arctangents and of π is 0. An angle is 0 if it is small and
/// its sine is 0.
pub(super) fn add_up_to_zero(e: &Expr, root: &RealRoot) -> bool {
    let sum = Constant::of(e).to_expr().in_basic_functions();
    let mut multiples = Vec::new();
    for term in sum.terms() {
        match term.split_coefficient() {
            (c, [angle]) if is_arctangent(angle) => multiples.push(c),
            (_, [Expr::Pi]) => {}
            _ => return false,
        }
    }
    let unit = multiples.iter().fold(Rational::zero(), |gcd, c| gcd.gcd(c));
    if unit.is_zero() || multiples.iter().any(|c| (c / &unit).abs() > MAX_MULTIPLE.into()) {
        return false;
    }
    let angle = sum / unit;
    let room = Expr::from(1) - angle.clone().pow(2);
    room.plain_sign(root, 256).is_some_and(|sign| sign.is_gt())
        && is_zero(&Function::Sin.of(angle), Scope::Point(root), root)
}

/// `e` with fewer arctangents and logarithms, on a cell around `sample` on which they are all analytic.
pub(super) fn related(e: &Expr, cell: Scope, sample: &RealRoot) -> Option<Expr> {
    let is_candidate = |node: &&Expr| {
        node.contains(&Expr::x()) && matches!(node, Expr::Call(Function::Atan | Function::Log, _))
    };
    if !is_real(e) {
        return None;
    }
    let (mut kept, mut shorter) = (Vec::<&Expr>::new(), e.clone());
    for call in e.nodes().filter(is_candidate) {
        if kept.contains(&call) || !shorter.contains(call) {
            continue;
        }
        match kept.iter().find_map(|other| in_terms_of(call, other, cell, sample)) {
            Some(equal) => shorter = shorter.substitute(call, &equal),
            None => kept.push(call),
        }
    }
    (shorter != *e).then_some(shorter)
}

/// `call` as q·`other` plus a constant. Floating point guesses the two numbers, and algebra proves them.
fn in_terms_of(call: &Expr, other: &Expr, cell: Scope, sample: &RealRoot) -> Option<Expr> {
    let (x, at, fraction) = (Expr::x(), sample.to_f64(), |value: f64| half_turns(value * PI));
    let q = fraction(call.derivative(&x).approximate(at) / other.derivative(&x).approximate(at))?;
    let small = |n: BigInt| n.to_i64().filter(|n| n.abs() <= MAX_MULTIPLE);
    let (m, n, multiple) = (small(q.numerator())?, small(q.denominator())?, other * q);
    let offset = (call - &multiple).approximate(at);
    match (call, other) {
        // The two sides have the same derivative, and the same value at one point.
        (Expr::Call(Function::Atan, _), Expr::Call(Function::Atan, _)) => {
            let equal = multiple + Expr::Pi * half_turns(offset)?;
            let rest = call - &equal;
            (is_zero(&rest.derivative(&x), cell, sample) && add_up_to_zero(&rest, sample)).then_some(equal)
        }
        // Take the logarithm of uⁿ = c·vᵐ.
        (Expr::Call(Function::Log, u), Expr::Call(Function::Log, v)) => {
            let c = fraction((offset * n as f64).exp()).filter(Rational::is_positive)?;
            is_zero(&(u.clone().pow(n) - v.clone().pow(m) * c.clone()), cell, sample)
                .then(|| multiple + Function::Log.of(c.into()) / n)
        }
        _ => None,
    }
}
