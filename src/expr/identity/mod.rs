//! Proving that two formulas are the same function.
//!
//! The line is cut wherever a radicand or the argument of an absolute value changes sign. On each piece the
//! difference of the formulas becomes a fraction of polynomials in *atoms*: x, roots, exponentials,
//! logarithms, and the sine and cosine of basic angles. If its numerator is 0, the identity is proved. If
//! interval arithmetic finds a point where the difference is not 0, it is refuted. No procedure settles
//! every such question, so there is a third answer.
//!
//! ```
//! use antiderivative::expr::identity::{Identity, compare};
//!
//! let root = "sqrt(x^2 + x^3)".parse()?;
//! assert_eq!(compare(&"|x| sqrt(1 + x)".parse()?, &root), Identity::Proved);
//! assert!(matches!(compare(&"x sqrt(1 + x)".parse()?, &root), Identity::Refuted { .. }));
//! # Ok::<(), antiderivative::expr::ParseError>(())
//! ```

mod breaks;
mod lattice;
mod place;
mod point;
mod radicals;
mod reader;
mod relations;
mod sparse;
mod tower;

use std::cmp::Ordering;

use num_integer::Integer;

pub(crate) use breaks::{Breaks, has_period, period};
pub(crate) use place::Place;
pub(crate) use point::Point;
pub(crate) use reader::is_real;

use self::reader::{Reader, Scope, X};
use self::sparse::Sparse;
use self::tower::Tower;
use super::evaluate::{Constant, Gap};
use super::{Expr, Express, Function};
use crate::algebra::real_roots::RealRoot;
use crate::algebra::{Rational, Ring};

/// What is known about an equation between functions of x.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Identity {
    /// It holds wherever the right side is real, isolated points aside.
    Proved,
    /// It holds wherever both sides are real, but the left side is not real everywhere that the right side
    /// is.
    Partial {
        /// A point where only the right side has a value.
        at: Rational,
    },
    /// It is false.
    Refuted {
        /// A point where the sides differ.
        at: Rational,
    },
    /// It was neither proved nor refuted.
    Unknown,
}

/// Whether `left` equals `right` wherever `right` is real.
pub fn compare(left: &Expr, right: &Expr) -> Identity {
    Equation::new(left, right, left).settle(true)
}

/// Whether `antiderivative` has the derivative `f` wherever `f` is real.
///
/// With `thorough` unset, that `antiderivative` is real is tested at one point between each two breaks of
/// `f`. This saves finding the breaks of `antiderivative`, which are sought only if the proof needs them.
pub(crate) fn compare_derivative(antiderivative: &Expr, f: &Expr, thorough: bool) -> Identity {
    Equation::of_derivative(antiderivative, f).settle(thorough)
}

struct Equation {
    difference: Expr,
    right: Expr,
    /// What has to be real wherever `right` is.
    source: Expr,
    /// Whether the left side is the derivative of `source`.
    is_derivative: bool,
}

/// The signs on which a proof rested. It holds on every other cell that has them too.
type Signs = Vec<(Expr, Ordering)>;

impl Equation {
    fn new(left: &Expr, right: &Expr, source: &Expr) -> Self {
        let [difference, right, source] = [&(left - right), right, source].map(Expr::in_basic_functions);
        Self { difference, right, source, is_derivative: false }
    }

    fn of_derivative(antiderivative: &Expr, f: &Expr) -> Self {
        Self { is_derivative: true, ..Self::new(&antiderivative.derivative(&Expr::x()), f, antiderivative) }
    }

    /// The equation for a cell on which a radicand such as x + |x| is 0 throughout: the chain rule gives
    /// 0/0 there.
    fn without_vanishing_roots(&self, scope: Scope) -> Option<Self> {
        let source = self.source.replace(&|node| {
            let (base, r) = node.split_exponent();
            (!r.is_integer() && r.is_positive() && is_flat(base, scope)).then(|| 0.into())
        });
        (self.is_derivative && source != self.source).then(|| Self::of_derivative(&source, &self.right))
    }

    /// The breaks, and the radicands and arguments of signs that keep their sign between them.
    fn cells(&self, thorough: bool) -> (Breaks, Vec<Expr>) {
        let (mut breaks, mut steady) = (Breaks::of(&self.right), Vec::new());
        for node in self.difference.nodes() {
            let (Expr::Power(u, _) | Expr::Call(Function::Abs | Function::Sign, u)) = node else { continue };
            if !steady.contains(&**u)
                && (matches!(node, Expr::Call(..)) || !node.split_exponent().1.is_integer())
            {
                let mut finer = breaks.clone();
                finer.add(&Function::Sign.of((**u).clone()));
                if finer.unsolved.is_empty()
                    || Breaks::of(&Function::Sign.of((**u).clone())).unsolved.is_empty()
                {
                    breaks = finer;
                    steady.push((**u).clone());
                }
            }
        }
        if thorough {
            breaks.add(&self.difference);
            breaks.add(&self.source);
        }
        (breaks, steady)
    }

    /// Tries ever finer cells, until the question is decided.
    fn settle(&self, thorough: bool) -> Identity {
        let quick = if thorough { Identity::Unknown } else { self.decide(self.cells(false), false) };
        if quick != Identity::Unknown {
            return quick;
        }
        let (mut breaks, steady) = self.cells(true);
        match self.decide((breaks.clone(), steady.clone()), true) {
            // The breaks of √(1 − cos x) repeat sooner than cos(x/2) does.
            Identity::Unknown if breaks.repeat() && breaks.add_period_of(&self.difference) => {
                self.decide((breaks, steady), true)
            }
            identity => identity,
        }
    }

    fn decide(&self, (breaks, mut steady): (Breaks, Vec<Expr>), thorough: bool) -> Identity {
        let (found, is_solved) = (breaks.samples(), breaks.unsolved.is_empty());
        let knows_domain = found.is_some() && (is_solved || Breaks::of(&self.right).unsolved.is_empty());
        let is_analytic = thorough
            && is_solved
            && found.is_some()
            && breaks
                .period()
                .is_some_and(|period| period.is_zero() || has_period(&self.difference, &period));
        let has_cells = found.is_some();
        if !has_cells {
            steady.clear();
        }
        let spares = [-47, -13, -3, 3, 13, 47]
            .map(|n| Rational::new(n, 10))
            .into_iter()
            .filter(|_| !knows_domain || !is_solved);
        let (mut proofs, mut lacking, mut is_open, mut is_met) = (Vec::<Signs>::new(), None, false, false);
        for at in found.into_iter().flatten().chain(spares) {
            let sample = RealRoot::from(at.clone());
            let is_undefined = |e: &Expr| {
                !e.approximate(at.to_f64()).is_finite()
                    && e.is_plainly_nonzero(&sample) == Err(Gap::Undefined)
            };
            let scope = Scope::Cell { sample: &sample, steady: &steady };
            let mut powers = self.right.nodes().map(Expr::split_exponent);
            let is_outside =
                is_undefined(&self.right) || powers.any(|(base, r)| r.is_negative() && is_flat(base, scope));
            if is_outside && (knows_domain || (has_cells && self.is_cut_off(&sample))) {
                continue;
            }
            if !is_outside && is_undefined(&self.source) {
                lacking = lacking.or(Some(at));
                continue;
            }
            let (local, mut unshared) = (self.without_vanishing_roots(scope), Vec::new());
            let (equation, proofs) =
                local.as_ref().map_or((self, &mut proofs), |local| (local, &mut unshared));
            let is_known = proofs
                .iter()
                .any(|signs| signs.iter().all(|(e, sign)| e.plain_sign(&sample, 256) == Some(*sign)));
            if is_outside || !(is_known && is_met) {
                match equation.difference.is_plainly_nonzero(&sample) {
                    _ if is_outside => {}
                    Ok(true) => return Identity::Refuted { at },
                    Ok(false) => is_met = true,
                    Err(_) => is_open = true,
                }
                is_open |= !is_known && !equation.prove(scope, is_analytic, proofs);
            }
            if is_open && let Some(at) = equation.counterexample(at) {
                return Identity::Refuted { at };
            }
        }
        match lacking {
            _ if is_open || !is_met => Identity::Unknown,
            Some(at) => Identity::Partial { at },
            None => Identity::Proved,
        }
    }

    /// Whether the right side is not real on the whole cell, for a reason whose changes are all among the
    /// breaks.
    fn is_cut_off(&self, sample: &RealRoot) -> bool {
        self.right.nodes().any(|node| {
            let u = match (node, node.split_exponent()) {
                (Expr::Call(Function::Log, u), _) => &**u,
                (_, (base, r)) if r.denominator().is_even() => base,
                _ => return false,
            };
            u.plain_sign(sample, 256) == Some(Ordering::Less)
                && Breaks::of(&Function::Sign.of(u.clone())).unsolved.is_empty()
        })
    }

    /// The sample again, with more digits and with like terms cancelled: the difference may be tiny.
    fn counterexample(&self, at: Rational) -> Option<Rational> {
        let (x, difference) = (at.clone().into(), &self.difference);
        difference.is_plainly_nonzero(&x).ok()?;
        let sign = difference.plain_sign(&x, 1024).or_else(|| collected(difference)?.plain_sign(&x, 256));
        sign?.is_ne().then_some(at)
    }

    fn prove(&self, scope: Scope, is_analytic: bool, proofs: &mut Vec<Signs>) -> bool {
        let mut reader = Reader::new(&self.difference, scope);
        let Some(fraction) = reader.read(&self.difference) else { return false };
        if fraction.top.is_zero() {
            proofs.push(reader.signs);
            return true;
        }
        let Scope::Cell { sample, .. } = scope else { return false };
        is_analytic
            && (vanishes(&reader.tower, reader.tower.numerator(&fraction), sample)
                || relations::related(&self.difference, scope, sample)
                    .is_some_and(|e| is_zero(&e, scope, sample)))
    }
}

/// Whether `e` is proved to be 0 in a scope that holds `x`, and on which it is analytic.
fn is_zero(e: &Expr, scope: Scope, x: &RealRoot) -> bool {
    let mut reader = Reader::new(e, scope);
    reader.read(e).is_some_and(|fraction| vanishes(&reader.tower, reader.tower.numerator(&fraction), x))
}

/// Whether `e`, like x + |x|, is 0 throughout the scope.
fn is_flat(e: &Expr, scope: Scope) -> bool {
    let is_corner = |node: &Expr| matches!(node, Expr::Call(Function::Abs | Function::Sign, _));
    e.nodes().any(is_corner) && Reader::new(e, scope).read(e).is_some_and(|u| u.top.is_zero())
}

/// Whether `p` is 0 through a relation among the radicals that their rules do not state.
///
/// If p times a cofactor is 0 and the cofactor is not 0 at `x`, then p is 0 around x, and so wherever it is
/// analytic.
fn vanishes(tower: &Tower, p: Sparse, x: &RealRoot) -> bool {
    let is_small_radical =
        |&atom: &usize| atom != X && tower.atoms[atom].rule.as_ref().is_some_and(|rule| rule.0 <= 12);
    match p.variables().into_iter().rfind(is_small_radical) {
        _ if p.is_zero() => true,
        None => false,
        Some(atom) => {
            let (norm, cofactor) = tower.norm(&p, atom);
            tower.meaning(&cofactor).is_plainly_nonzero(x) == Ok(true) && vanishes(tower, norm, x)
        }
    }
}

/// An equal expression in which like terms have met: one fraction, with its common factors taken out.
pub(crate) fn collected(e: &Expr) -> Option<Expr> {
    let e = e.in_basic_functions();
    let mut reader = Reader::new(&e, Scope::Line);
    let fraction = reader.read(&e)?;
    let (c, powers) = reader.tower.factored(&fraction);
    let power = |(factor, n): (usize, i64)| reader.tower.meaning(&reader.tower.factors[factor]).pow(n);
    Some((c.to_expr() * Expr::product(powers.into_iter().map(power))).simplified())
}

/// The exact sign of a real constant, in which x stands for `root`, if it can be decided.
pub(crate) fn sign(constant: &Expr, root: &RealRoot) -> Option<Ordering> {
    if let Some(q) = constant.as_number() {
        return Some(q.cmp(&Rational::zero()));
    }
    let is_disguised_zero = || {
        let e = Constant::of(constant).shortened().to_expr().in_basic_functions();
        is_zero(&e, Scope::Point(root), root) || relations::add_up_to_zero(&e, root)
    };
    constant
        .plain_sign(root, 64)
        .or_else(|| is_disguised_zero().then_some(Ordering::Equal))
        .or_else(|| constant.plain_sign(root, 1024))
}
