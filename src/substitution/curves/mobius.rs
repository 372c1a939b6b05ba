//! Roots of a linear or Möbius function: the root itself is the parameter.

use super::writing::{shortest, times, written};
use super::{Fraction, Piece, Poly, Root};
use crate::Verdict;
use crate::algebra::{Field, Polynomial, Rational, Ring, Surd};
use crate::expr::{Expr, Express, Function};
use crate::rational::{self, Integral, Term};
use crate::working::Working;

pub(super) fn t() -> Expr {
    Expr::symbol("t")
}

/// The integrand as a rational function of its root t, and its integral in terms of t.
// ANCHOR: in_parameter
fn in_parameter(piece: &Piece, working: &mut Working) -> Option<(Fraction, Integral)> {
    let (x, y) = (piece.root.x_of_t(), Fraction::x());
    let f = piece.at(&x, &y)?;
    let g = &f * x.derivative();
    working.heading("The root as a parameter");
    working.say("Put $t = {}$, so that $x = {}$. The integral becomes", &[&piece.root, &x]);
    working.show(if g.to_expr().terms().len() > 1 { "∫ ({}) dt" } else { "∫ {} dt" }, &[&g]);
    Some((f, rational::integrate(&g, working)))
}
// ANCHOR_END: in_parameter

pub(super) fn integrate(piece: &Piece, working: &mut Working) -> Option<Verdict> {
    let root = &piece.root;
    let (f, integral) = working.in_variables(&[t()], |working| in_parameter(piece, working))?;
    let bounded_at_infinity = f.numerator().degree() <= f.denominator().degree();
    let through_infinity = root.halves.as_ref().filter(|_| bounded_at_infinity);
    let answer = match through_infinity.map(|halves| homogeneous(root, halves, &integral)) {
        Some(Some(answer)) => answer,
        Some(None) if root.index % 2 == 1 => {
            let reason =
                "the parameter $t = {}$ passes through infinity, where its logarithms could not be joined";
            return Some(Verdict::Unsupported(working.phrase(reason, &[root])));
        }
        _ => {
            let logarithms = Integral { polynomial: Poly::zero(), fractions: Vec::new(), ..integral.clone() };
            let logarithms = root.put_back(&logarithms.express(&[t()]), &t());
            algebraic_part(root, integral) + logarithms
        }
    };
    working.say("In terms of $x$, that is", &[]);
    working.show("{}", &[&answer]);
    Some(Verdict::Elementary(answer))
}

/// The rational part of `integral`, which is a function of t, in terms of x.
fn algebraic_part(root: &Root, integral: Integral) -> Expr {
    let h = integral.rational_part();
    let termwise = root.put_back(&Integral { parts: Vec::new(), ..integral }.express(&[t()]), &t());
    let powers_of_x = root.radicand == Fraction::x() && h.denominator().terms().count() == 1;
    if powers_of_x { termwise } else { shortest(collected(root, &h).into_iter().chain([termwise])) }
}

/// h(t) as Σ vₖ(x)·tᵏ up to a constant, if that needs no conjugates, which would bring poles of their own.
fn collected(root: &Root, h: &Fraction) -> Option<Expr> {
    let n = root.index;
    let shift = (n - h.denominator().terms().next()?.0 % n) % n;
    let [top, bottom] = [h.numerator(), h.denominator()].map(|p| p * Poly::monomial(Rational::one(), shift));
    let bottom = root.radicand_polynomial(&bottom)?;
    let terms = (0..n).rev().map(|k| {
        let every_nth = Poly::new(top.coefficients().iter().skip(k).step_by(n).cloned().collect());
        let mut v = Fraction::from(every_nth).compose(&root.radicand)? / &bottom;
        if k == 0 {
            v = &v - Fraction::constant(v.split().0.coefficient(0));
        }
        Some(root.times_power(&v, k as i64))
    });
    Some(Expr::sum(terms.collect::<Option<Vec<_>>>()?))
}

/// The integral in terms of u = p^(1/n) and v = q^(1/n), in a form that stays continuous where t = u/v is infinite.
fn homogeneous(root: &Root, [p, q]: &[Poly; 2], integral: &Integral) -> Option<Expr> {
    let n = root.index;
    let power = |base: &Poly, k: usize| written(base).pow(Rational::new(k, n));
    let form = |a: &Polynomial<Surd>, degree: usize| {
        Expr::sum(a.terms().rev().map(|(k, c)| c.to_expr() * power(p, k) * power(q, degree - k)))
    };
    let h = integral.rational_part();
    let mut terms = vec![collected(root, &h).unwrap_or_else(|| {
        let [top, bottom] =
            [h.numerator(), h.denominator()].map(|a| form(&a.map(Surd::rational), h.denominator().degree()));
        top / bottom
    })];
    // A value that t never takes: an even root is not negative, and an odd one has this limit as x grows.
    let missed = if n.is_multiple_of(2) {
        Surd::integer(-1)
    } else {
        Surd::from(p.leading() / q.leading()).root(n as u32)
    };
    for term in integral.terms() {
        terms.push(match term {
            // The powers of v cancel, because the integral is finite at t = ∞.
            Term::Log { coefficient, argument } => {
                times(coefficient, Function::Log.of(Function::Abs.of(form(argument, argument.degree()))))
            }
            // arctan a and −arctan((1 + ab)/(a − b)) differ by a constant on either side of a = b.
            Term::Arctan { coefficient, argument, divisor } if argument.degree() == 1 => {
                let a = argument.scaled(&divisor.inverse());
                let b = a.at(&missed);
                let (top, bottom) = (a.scaled(&b) + Polynomial::one(), a - Polynomial::constant(b));
                let quotient = form(&top.scaled(&bottom.leading().inverse()), 1) / form(&bottom.monic(), 1);
                times(&-coefficient, Function::Atan.of(quotient))
            }
            _ => return None,
        });
    }
    Some(Expr::sum(terms))
}
