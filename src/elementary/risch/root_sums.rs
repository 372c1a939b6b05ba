//! Logarithms whose residues have no short form, written as a sum over roots.
//!
//! A complex logarithm jumps when its argument crosses the negative axis. Real residues have real arguments,
//! which cannot. Arguments P − t·Q, with P and Q real and the same for all residues, cross it together:
//! where Q = 0 and P < 0. So one real angle counts all their jumps.

use super::arctangent::{common_sign, continuous_arctangents, never_vanishes};
use super::read::Integrand;
use super::write::{clearing_factor, expanded};
use super::{Element, Qx};
use crate::algebra::{Algebraic, Field, Polynomial, Rational, RationalFunction, Ring, Surd};
use crate::elementary::differential_field::DifferentialField;
use crate::expr::Function::{Abs, Floor, Im, Log, Re, Sign};
use crate::expr::{Expr, Express};
use crate::rational::{self, LogSum};
use crate::working::Working;

/// An element of ℚ(c), for a residue c.
type Number = Algebraic<Rational>;
/// A polynomial in θ whose coefficients are polynomials in x over ℚ(c).
type Argument = Polynomial<RationalFunction<Number>>;

/// The terms of `sum` for the roots of the irreducible `residues`, if they can be kept from jumping.
/// Second comes the amount by which their derivative exceeds their share of the proper fraction.
pub(super) fn logarithms(
    sum: &LogSum<Qx>,
    residues: &Polynomial<Rational>,
    integrand: &Integrand,
) -> Option<(Expr, Qx)> {
    let Integrand { field, theta, .. } = integrand;
    let (c, n) = (Number::root_of(residues), residues.degree());
    let lift = |a: &Qx| a.map(Number::rational);
    let monic = sum.argument.map(|p| p.evaluate(&RationalFunction::constant(c.clone()), lift));
    let factor = clearing_factor(&monic);
    let (s, total) = (monic.scaled(&factor), Qx::constant(c.trace(n)));
    let from_theta = field.theta_prime().coefficient(1) * Qx::integer(s.degree() as i64);
    let surplus = trace(&(factor.derivative() / &factor).scaled(&c), residues) + from_theta * &total;
    let Some(pencil) = Pencil::of(&s, residues) else {
        return (residues.real_roots().len() == n)
            .then(|| (over_real_residues(&s, residues, theta), surplus));
    };
    if let Some((terms, below)) = pencil.in_quotient(theta) {
        // Dividing each argument by `below` has taken total·log(below) from the sum.
        let below = Element::from(below.clone());
        return Some((terms, surplus - field.logarithmic_derivative(&below).as_constant()? * total));
    }
    Some((pencil.mended(theta)?, surplus))
}

/// The sum of the conjugates of `f`, whose numbers are polynomials in a root of `modulus`.
fn trace(f: &RationalFunction<Number>, modulus: &Polynomial<Rational>) -> Qx {
    let swapped = |p: &Polynomial<Number>| {
        let layers = (0..modulus.degree()).map(|j| p.map(|a| a.value().coefficient(j)).into());
        Algebraic::new(&Polynomial::new(layers.collect()), &modulus.map(Qx::rational))
    };
    (swapped(f.numerator()) / swapped(f.denominator())).trace(modulus.degree())
}

/// The image of `s` under a map of its numbers.
fn projected(s: &Argument, map: impl Fn(&Number) -> Rational) -> Polynomial<Qx> {
    s.map(|a| a.numerator().map(&map).into())
}

/// The letter that runs over the roots.
fn letter() -> Expr {
    Expr::symbol("t")
}

/// The real part of the sum of `body` over the roots of `p`.
fn real_sum(p: &Polynomial<Rational>, body: Expr) -> Expr {
    Re.of(Expr::root_sum(letter(), p.primitive().express(&[letter()]), body))
}

fn over_real_residues(s: &Argument, residues: &Polynomial<Rational>, theta: &Expr) -> Expr {
    let layer = |j| letter().pow(j as i64) * expanded(&projected(s, |a| a.value().coefficient(j)), theta);
    real_sum(residues, letter() * Log.of(Expr::sum((0..residues.degree()).map(layer))))
}

/// Logarithms of P − t·Q, where t runs over the poles of a rational function r, each times the residue there.
struct Pencil {
    p: Polynomial<Qx>,
    q: Polynomial<Qx>,
    r: Qx,
}

impl Pencil {
    /// The sum of c·log `s` over the `residues` c, if it has this shape. One of the numbers in `s` is 1.
    fn of(s: &Argument, residues: &Polynomial<Rational>) -> Option<Self> {
        let mut numbers = s.coefficients().iter().flat_map(|a| a.numerator().coefficients().iter().rev());
        let t = -numbers.find(|a| !a.value().is_constant())?;
        let along = |a: &Number| a.value().coefficient(t.value().degree()) / t.value().leading();
        let q = projected(s, |a| -along(a));
        let p = projected(s, |a| (a - &t * Number::constant(along(a))).value().coefficient(0));
        let lift = |p: &Polynomial<Qx>| p.map(|a| a.map(Number::rational));
        let pole = RationalFunction::constant(t);
        (lift(&p) - lift(&q).scaled(&pole) == *s).then(|| {
            let fraction = (RationalFunction::x() - pole).inverse().scaled(&Number::root_of(residues));
            Self { p, q, r: trace(&fraction, residues) }
        })
    }

    /// The integral of a rational function of P/Q or of Q/P, and that denominator, if it is never 0.
    fn in_quotient(&self, theta: &Expr) -> Option<(Expr, &Polynomial<Qx>)> {
        let Self { p, q, r } = self;
        // log(1 − t·u) is log(1/u − t) + log u.
        let (u, total) = (Qx::x(), r.numerator().coefficient(r.denominator().degree() - 1));
        let reciprocal = u.inverse().scaled(&total) - r.compose(&u.inverse())? / u.pow(2);
        let (r, above, below) =
            [(r, p, q), (&reciprocal, q, p)].into_iter().find(|(.., s)| never_vanishes(&real(s), theta))?;
        let u = (expanded(above, theta) / expanded(below, theta)).simplified();
        Some((rational::integrate(r, &mut Working::silent()).express(&[u]), below))
    }

    /// The sum over the poles, and a step function that cancels its jumps if it has any.
    fn mended(&self, theta: &Expr) -> Option<Expr> {
        let (poles, t) = (self.r.denominator(), letter());
        let in_t = |p: &Polynomial<Rational>| p.express(&[letter()]).content_pulled_out();
        let residue = in_t(self.r.numerator()) / in_t(&poles.derivative());
        let sum = |p: &Polynomial<Qx>, q: &Polynomial<Qx>| {
            real_sum(poles, &residue * Log.of(expanded(p, theta) - &t * expanded(q, theta)))
        };
        let (p, q) = (real(&self.p), real(&self.q));
        if poles.real_roots().len() == poles.degree() {
            return Some(sum(&self.p, &self.q));
        }
        if let Some(is_positive) = common_sign(&p, &q, theta) {
            return Some(if is_positive { sum(&self.p, &self.q) } else { sum(&-&self.p, &-&self.q) });
        }
        // The sum jumps by this multiple of each jump of the principal angle of the point (P, Q).
        let size = real_sum(poles, Im.of(residue.clone()) * Sign.of(Im.of(t.clone())));
        let angle = continuous_arctangents(&q, &p, theta)?;
        let turns = quarter_turns(&angle, &expanded(&p, theta), &expanded(&q, theta));
        Some(sum(&self.p, &self.q) + size * Expr::Pi * turns / 2)
    }
}

/// The whole number of quarter turns by which `angle` exceeds the principal angle of the point (`p`, `q`).
/// On the negative axis that angle counts as 0, halfway through its jump, as it does in the sum over roots.
fn quarter_turns(angle: &Expr, p: &Expr, q: &Expr) -> Expr {
    // This is the principal angle, in quarter turns, to within 0.05.
    let principal = Sign.of(q.clone()) * (Expr::from(1) - p / (Abs.of(p.clone()) + Abs.of(q.clone())));
    Floor.of(angle * 2 / Expr::Pi - principal + Rational::new(1, 2))
}

fn real(p: &Polynomial<Qx>) -> Polynomial<RationalFunction<Surd>> {
    p.map(|a| a.map(Surd::rational))
}
