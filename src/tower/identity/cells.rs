//! The analytic half of the verifier: cutting the line into cells, and looking at one point of each.

use super::proof::corner;
use super::{Breaks, Equation, Identity, collected, has_period};
use crate::algebra::real_roots::RealRoot;
use crate::algebra::{Rational, Ring};
use crate::expr::evaluate::Gap;
use crate::expr::{Expr, Function};
use crate::limits::at_most;
use crate::tower::cases::{Scope, Signs, in_each_case};

/// The points, in thousandths, that are looked at where the cells give no better ones.
const SPARE_POINTS: [i64; 8] = [300, -300, 1300, -1300, 4700, -4700, 7, -7];
/// The most [work](crate::limits::work_done) that goes into cancelling terms, to see a tiny difference.
const MAX_CANCELLING_WORK: u64 = 3000;

/// Open intervals which, with their ends and the copies of those that repeat, make up the line.
struct Cells {
    /// A point in each.
    samples: Vec<Rational>,
    /// The expressions that are continuous and never 0 on each.
    steady: Vec<Expr>,
    /// Whether the right side is real on all of a cell or on none of it.
    follow_the_domain: bool,
    /// Whether the difference is analytic on each.
    are_analytic: bool,
    /// Whether no finer cells will be tried. Only then is a tiny difference looked for, which is slow.
    are_finest: bool,
}

/// What was found on one cell.
#[derive(Clone, Copy, PartialEq)]
enum Finding {
    /// The right side is not real there, so nothing is claimed.
    Outside,
    /// The right side is real, and the left side is not.
    Lacking,
    /// The sides differ.
    Differs,
    Proved,
    Open,
}

fn spare_points() -> impl Iterator<Item = Rational> {
    SPARE_POINTS.into_iter().map(|n| Rational::new(n, 1000))
}

fn is_undefined(e: &Expr, x: &RealRoot) -> bool {
    !e.approximate(x.to_f64()).is_finite() && e.is_plainly_nonzero(x) == Err(Gap::Undefined)
}

/// Whether `e`, like x + |x|, is 0 throughout the `scope`.
fn is_flat(e: &Expr, scope: &Scope) -> bool {
    e.nodes().any(|node| matches!(node, Expr::Call(Function::Abs | Function::Sign, _)))
        && in_each_case(&[e], scope, |reader| {
            reader.attempt(|reader| reader.argument(e)).is_some_and(|u| u.is_zero()) || reader.case().reject()
        })
}

impl Equation {
    /// Whether bounds at some point show that both sides have a value, and do not tell them apart.
    /// This is what proves that no constant in a denominator is 0 in disguise.
    pub(super) fn has_a_value(&self) -> bool {
        spare_points().any(|at| self.has_a_value_at(&at))
    }

    fn has_a_value_at(&self, at: &Rational) -> bool {
        let x = at.clone().into();
        let is_constant = |e: &&Expr| !e.contains(&Expr::x());
        // A term that is constant leaves no trace in the derivative.
        let mut constants = self.source.terms().iter().filter(is_constant);
        self.difference.is_plainly_nonzero(&x) == Ok(false)
            && !is_undefined(&self.right, &x)
            && !is_undefined(&self.source, &x)
            && constants.all(|c| c.is_plainly_nonzero(&x).is_ok())
    }

    fn has_a_value_in(&self, at: &Rational, cells: &Cells) -> bool {
        let scope = || Scope::Cell { sample: at.clone().into(), steady: cells.steady.clone() };
        self.has_a_value_at(at)
            || self.without_flat_roots(&scope()).is_some_and(|local| local.has_a_value_at(at))
    }

    /// Tries ever finer cells, until the question is decided. The equation may be `proved` already, wherever
    /// both sides are real.
    pub(super) fn cell_by_cell(&self, proved: bool, thorough: bool) -> Identity {
        let (mut breaks, steady) = self.corners(proved);
        if !thorough
            && let verdict = self.survey(&self.cells(&breaks, &steady, false), proved)
            && verdict != Identity::Unknown
        {
            return verdict;
        }
        breaks.add(&self.difference);
        breaks.add(&self.source);
        match self.survey(&self.cells(&breaks, &steady, true), proved) {
            // The breaks of √(1 − cos x) repeat sooner than cos(x/2) does.
            Identity::Unknown if breaks.repeat() && breaks.add_period_of(&self.difference) => {
                self.survey(&self.cells(&breaks, &steady, true), proved)
            }
            verdict => verdict,
        }
    }

    /// The breaks of the right side and the places where a sign that matters changes, with the expressions
    /// for which all those places were found.
    fn corners(&self, proved: bool) -> (Breaks, Vec<Expr>) {
        let (mut breaks, mut steady, mut seen) = (Breaks::of(&self.right), Vec::new(), Vec::new());
        let corners = self.difference.nodes().filter_map(corner).filter(|_| !proved);
        for u in corners.chain(&self.given).chain(&self.needed) {
            if !seen.contains(&u) {
                seen.push(u);
                let (sign, mut finer) = (Function::Sign.of(u.clone()), breaks.clone());
                finer.add(&sign);
                if finer.unsolved.is_empty() || Breaks::of(&sign).unsolved.is_empty() {
                    breaks = finer;
                    steady.push(u.clone());
                }
            }
        }
        (breaks, steady)
    }

    /// The cells between the `breaks`, which may be `all` those of the difference.
    fn cells(&self, breaks: &Breaks, steady: &[Expr], all: bool) -> Cells {
        let Some(mut samples) = breaks.samples() else {
            let (samples, steady) = (spare_points().collect(), Vec::new());
            return Cells { samples, steady, follow_the_domain: false, are_analytic: false, are_finest: all };
        };
        let is_solved = breaks.unsolved.is_empty();
        let repeats = |period: Expr| period.is_zero() || has_period(&self.difference, &period);
        samples.extend(spare_points().filter(|_| !is_solved));
        Cells {
            samples,
            steady: steady.to_vec(),
            follow_the_domain: is_solved || Breaks::of(&self.right).unsolved.is_empty(),
            are_analytic: all && is_solved && breaks.period().is_some_and(repeats),
            are_finest: all,
        }
    }

    /// The verdict, from a finding on each of the `cells`.
    // ANCHOR: survey
    fn survey(&self, cells: &Cells, proved: bool) -> Identity {
        let mut proofs = Vec::from_iter(proved.then(Signs::new));
        let mut findings = Vec::new();
        for at in &cells.samples {
            match self.examine(at, cells, &mut proofs) {
                Finding::Differs => return Identity::Refuted { at: at.clone() },
                finding => findings.push((finding, at)),
            }
        }
        let points =
            |wanted| findings.iter().filter(move |(finding, _)| *finding == wanted).map(|(_, at)| *at);
        let has_a_value =
            || points(Finding::Proved).any(|at| self.has_a_value_in(at, cells)) || self.has_a_value();
        if points(Finding::Open).next().is_some() || !has_a_value() {
            return Identity::Unknown;
        }
        points(Finding::Lacking).next().map_or(Identity::Proved, |at| Identity::Partial { at: at.clone() })
    }
    // ANCHOR_END: survey

    /// The finding on the cell around `at`.
    fn examine(&self, at: &Rational, cells: &Cells, proofs: &mut Vec<Signs>) -> Finding {
        let x = RealRoot::from(at.clone());
        let scope = Scope::Cell { sample: x.clone(), steady: cells.steady.clone() };
        if is_undefined(&self.right, &x) || self.divides_by_flat(&scope) {
            let is_settled = cells.follow_the_domain || self.holds_on(&scope, &x, false, proofs);
            return if is_settled { Finding::Outside } else { Finding::Open };
        }
        if is_undefined(&self.source, &x) {
            return Finding::Lacking;
        }
        match self.without_flat_roots(&scope) {
            Some(local) => local.test(&scope, &x, cells, &mut Vec::new()),
            None => self.test(&scope, &x, cells, proofs),
        }
    }

    /// The finding on a cell where both sides are real.
    // ANCHOR: test
    fn test(&self, scope: &Scope, x: &RealRoot, cells: &Cells, proofs: &mut Vec<Signs>) -> Finding {
        if is_covered(proofs, x) {
            return Finding::Proved;
        }
        match self.difference.is_plainly_nonzero(x) {
            Ok(true) => Finding::Differs,
            _ if self.holds_on(scope, x, cells.are_analytic, proofs) => Finding::Proved,
            Ok(false) if cells.are_finest && self.differs_slightly(x) => Finding::Differs,
            _ => Finding::Open,
        }
    }
    // ANCHOR_END: test

    /// Whether the equation is proved on the cell around `x`. The `proofs` of other cells are used and added to.
    fn holds_on(&self, scope: &Scope, x: &RealRoot, analytic: bool, proofs: &mut Vec<Signs>) -> bool {
        is_covered(proofs, x)
            || self.prove(scope).map(|signs| proofs.push(signs)).is_some()
            || analytic && self.holds_near(x, scope)
    }

    /// The sample again, with more digits and with like terms cancelled: the difference may be tiny.
    fn differs_slightly(&self, x: &RealRoot) -> bool {
        let cancelled = || at_most(MAX_CANCELLING_WORK, || collected(&self.difference))?;
        let sign = self.difference.plain_sign(x, 1024).or_else(|| cancelled()?.plain_sign(x, 256));
        sign.is_some_and(|sign| sign.is_ne())
    }

    fn divides_by_flat(&self, scope: &Scope) -> bool {
        self.right.nodes().map(Expr::split_exponent).any(|(base, r)| r.is_negative() && is_flat(base, scope))
    }

    /// The equation for a cell on which a radicand is 0 throughout: the chain rule gives 0/0 there.
    fn without_flat_roots(&self, scope: &Scope) -> Option<Self> {
        let source = self.source.replace(&|node| {
            let (base, r) = node.split_exponent();
            (!r.is_integer() && r.is_positive() && is_flat(base, scope)).then(|| 0.into())
        });
        (self.is_derivative && source != self.source).then(|| Self::of_derivative(&source, &self.right, &[]))
    }
}

/// Whether one of the `proofs` rests only on signs that hold at `x`.
fn is_covered(proofs: &[Signs], x: &RealRoot) -> bool {
    proofs.iter().any(|signs| signs.iter().all(|(e, sign)| e.plain_sign(x, 256) == Some(*sign)))
}
