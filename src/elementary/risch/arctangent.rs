//! Arctangents of quotients in x and θ, written so that they do not jump.
//!
//! Rioboo's conversion removes θ from the denominators. What it leaves there is a polynomial in x, at whose
//! real roots the arctangent would still jump; the formula for half an angle mends that.

use super::Qx;
use super::write::{clearing_factor, expanded};
use crate::algebra::real_roots::{RealRoot, sample_points};
use crate::algebra::{Field, Polynomial, Rational, RationalFunction, Ring, Surd};
use crate::elementary::gaussian::constant::over_rationals;
use crate::expr::{Expr, Express, Function};
use crate::rational::rioboo;

/// A polynomial in θ over the real rational functions of x.
type Real = Polynomial<RationalFunction<Surd>>;

/// The most binary digits that are computed to find a sign.
const MAX_BITS: usize = 1024;

/// A function with the derivative of arctan(`p`/`q`), continuous wherever θ is. `p` and `q` are polynomials
/// in x too.
pub(super) fn continuous_arctangents(p: &Real, q: &Real, theta: &Expr) -> Option<Expr> {
    without_jumps(p, q, theta).or_else(|| {
        let is_singular = |root: &RealRoot| vanishes_at(p, root, theta) && vanishes_at(q, root, theta);
        let term = |t: &Real| {
            let factor = clearing_factor(t);
            let (n, m) = (t.scaled(&factor), Real::constant(factor));
            without_jumps(&n, &m, theta).or_else(|| by_half_angle(&n, &m, is_singular, theta))
        };
        let arguments = rioboo::arctangents(p, q, &Ring::one());
        Some(Expr::sum(arguments.iter().filter(|t| !t.is_zero()).map(term).collect::<Option<Vec<_>>>()?))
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

/// Whether `p` is a polynomial in x with no root where θ is real, perhaps times a power of an exponential.
pub(super) fn never_vanishes(p: &Real, theta: &Expr) -> bool {
    is_monomial(p, theta) && real_roots(p, theta).is_some_and(|roots| roots.is_empty())
}

/// Whether `p` is 0 only where its leading coefficient is.
fn is_monomial(p: &Real, theta: &Expr) -> bool {
    p.is_constant() || matches!(theta, Expr::Call(Function::Exp, _)) && p.terms().count() == 1
}

/// Whether `p` is positive wherever `q` is 0, or else negative wherever it is; `None` if neither is known.
pub(super) fn common_sign(p: &Real, q: &Real, theta: &Expr) -> Option<bool> {
    let roots = real_roots(q, theta).filter(|_| is_monomial(q, theta))?;
    let signs = roots.iter().map(|root| is_positive_at(p, root, theta)).collect::<Option<Vec<_>>>()?;
    signs.iter().all(|sign| *sign == signs[0]).then(|| !signs.contains(&false))
}

/// The sign of `p` at `root`, if it is seen not to be 0.
fn is_positive_at(p: &Real, root: &RealRoot, theta: &Expr) -> Option<bool> {
    Some(expanded(p, theta).plain_sign(root, MAX_BITS).filter(|sign| sign.is_ne())?.is_gt())
}

/// The roots, where θ is real, of the leading coefficient of `p`, if that is a multiple of one over ℚ.
fn real_roots(p: &Real, theta: &Expr) -> Option<Vec<RealRoot>> {
    let mut roots = over_rationals(&p.leading().numerator().monic().into())?.numerator().real_roots();
    if let Some((function, u)) = call(theta) {
        roots.retain(|root| {
            let sign = |f: &Qx| root.sign_of(&(f.numerator() * f.denominator()));
            match function {
                Function::Log => sign(&u).is_gt(),
                Function::Atanh => sign(&(Qx::one() - u.pow(2))).is_gt(),
                Function::Acoth => sign(&(u.pow(2) - Qx::one())).is_gt(),
                _ => root.sign_of(u.denominator()).is_ne(),
            }
        });
    }
    Some(roots)
}

/// The function that θ applies, and its argument.
fn call(theta: &Expr) -> Option<(Function, Qx)> {
    let Expr::Call(function, u) = theta else { return None };
    match &**u {
        // log|u| is real where log u² is, and vanishes where that does.
        Expr::Call(Function::Abs, u) => Some((*function, u.to_rational_function(&Expr::x()).ok()?.pow(2))),
        u => Some((*function, u.to_rational_function(&Expr::x()).ok()?)),
    }
}

/// Whether `p` is 0 at `root`, because θ is exp 0, log 1 or arctan 0 there. Its other values are
/// transcendental.
fn vanishes_at(p: &Real, root: &RealRoot, theta: &Expr) -> bool {
    let Some((function, u)) = call(theta) else { return false };
    let (distance, value) = match function {
        Function::Exp => (u, 1),
        Function::Log => (u - Qx::one(), 0),
        Function::Atan | Function::Atanh => (u, 0),
        _ => return false,
    };
    let at_value = p.at(&Ring::integer(value));
    let is_root = |f: &Qx| root.sign_of(f.numerator()).is_eq();
    is_root(&distance)
        && (at_value.is_zero()
            || over_rationals(&at_value.numerator().monic().into()).is_some_and(|f| is_root(&f)))
}

/// A continuous form of arctan(`n`/`m`), the angle of m + in, where `m` is free of θ.
/// It may jump where the integrand `is_singular`.
fn by_half_angle(n: &Real, m: &Real, is_singular: impl Fn(&RealRoot) -> bool, theta: &Expr) -> Option<Expr> {
    let write = |p: &Real| expanded(p, theta);
    let (mut roots, mut signs) = (Vec::new(), Vec::new());
    for root in real_roots(m, theta)?.into_iter().filter(|root| !is_singular(root)) {
        signs.push(is_positive_at(n, &root, theta)?);
        roots.push(root);
    }
    let Some(&last) = signs.last() else { return Some(Function::Atan.of(write(n) / write(m))) };
    // Where m = 0, the polynomial s has the sign of n. So (m + in)(m − is) is never on the negative real
    // axis.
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
            + Expr::sum(turn.iter().filter(|t| !t.is_zero()).map(|t| Function::Atan.of(t.to_expr()))),
    )
}
