//! Finding out where an antiderivative jumps or lacks a value: first by its form, then point by point.

use super::examine::{Examiner, Fault};
use super::singularities::{Singularities, Suspects};
use crate::expr::simplify::distinct;
use crate::expr::{Expr, Function};
use crate::real::divisors::{has_simple_zeros, with_zeros_of_their_own};
use crate::real::domain::conditions;
use crate::real::range::{Known, Range};
use crate::real::signs::{by_signs_of_letters, is_generically_nonzero};
use crate::real::zeros::{Graph, holds_by_bisection};
use crate::tower::identity::{Breaks, Point, has_period, is_real};

/// What counts as a fault.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rule {
    /// A jump where the integrand stays bounded. That is all that is asked of a student.
    Jumps,
    /// Such a jump, and a missing or wrong value where the integrand has one.
    JumpsAndHoles,
}

type Faults = Vec<(Point, Fault)>;

/// All that may be wrong with an antiderivative.
#[derive(Default)]
pub(crate) struct Survey {
    /// The faults at single points.
    pub isolated: Faults,
    /// The faults that come back in every `period`. The size of such a jump may depend on x.
    pub recurring: Faults,
    pub period: Option<Expr>,
    /// Expressions that are 0 at all those points.
    pub located: Vec<Expr>,
    /// Expressions at whose zeros there may be faults too, but which could not be solved.
    pub unlocated: Vec<Expr>,
    /// Whether there may even be faults that no expression marks.
    pub is_incomplete: bool,
    pub breaks: Breaks,
}

impl Survey {
    /// The survey of `answer`, an antiderivative of `f`. Both are in basic functions.
    pub fn of(f: &Expr, answer: &Expr, rule: Rule, known: &Known) -> Self {
        let (suspects, gaps) = (Suspects::of(answer, known), Singularities::of(answer, known).gaps());
        let mut survey = Self { is_incomplete: suspects.is_incomplete, ..Self::default() };
        if suspects.steps.is_empty() && gaps.is_empty() {
            return survey;
        }
        let ground = Ground::new(f, answer, known);
        survey.watch(ground.jump_places(suspects, &gaps));
        if rule == Rule::JumpsAndHoles {
            survey.watch(ground.hole_places(f, &gaps));
        }
        if survey.breaks.repeat() {
            // What is found for a whole family of points need not hold where a pole falls on one of them.
            let is_wave = |node: &Expr| matches!(node, Expr::Call(Function::Sin | Function::Cos, _));
            survey.watch(
                gaps.into_iter().filter(|g| !g.nodes().any(is_wave) && ground.may_vanish(g)).collect(),
            );
            survey.breaks.add_period_of(answer);
        }
        if !survey.located.is_empty() {
            survey.examine(&Examiner::new(f, answer, rule, known));
        }
        survey
    }

    /// Whether `part` of an answer may divide by 0 where `f` has a value.
    pub fn may_have_holes(f: &Expr, part: &Expr, known: &Known) -> bool {
        !Ground::new(f, part, known).hole_places(f, &Singularities::of(part, known).gaps()).is_empty()
    }

    fn watch(&mut self, places: Vec<Expr>) {
        for g in places {
            if self.located.contains(&g) || self.unlocated.contains(&g) {
                continue;
            }
            if is_solvable(&g) {
                self.breaks.add_zeros(&g);
                self.located.push(g);
            } else {
                self.unlocated.push(g);
            }
        }
    }

    fn examine(&mut self, examiner: &Examiner) {
        let work = || self.findings(examiner);
        // Where some places stay in doubt anyway, to clear the others is not worth an intricate condition. The sign of
        // a letter is worth asking: it often lets a mend or a second try succeed.
        match if self.unlocated.is_empty() { work() } else { by_signs_of_letters(work) } {
            Some(findings) => (self.isolated, self.recurring, self.period) = findings,
            None => self.unlocated.append(&mut self.located),
        }
    }

    /// The isolated faults, and the recurring ones with their period.
    fn findings(&self, examiner: &Examiner) -> Option<(Faults, Faults, Option<Expr>)> {
        let points = self.breaks.isolated()?.into_iter();
        let isolated = points.filter_map(|point| Some((point.clone(), examiner.at(&point)?))).collect();
        if !self.breaks.repeat() {
            return Some((isolated, Vec::new(), None));
        }
        let (period, firsts) = (self.breaks.period()?, self.breaks.one_period()?.into_iter());
        let recurring =
            firsts.filter_map(|point| Some((point.clone(), examiner.along(&point, &period)?))).collect();
        Some((isolated, recurring, Some(period)))
    }

    pub fn faults(&self) -> impl Iterator<Item = &Fault> {
        self.isolated.iter().chain(&self.recurring).map(|(_, fault)| fault)
    }

    /// Whether it is proved that nothing is wrong.
    pub fn is_clean(&self) -> bool {
        self.is_sound() && self.faults().next().is_none()
    }

    /// Whether it is proved that nothing is wrong, but perhaps at the ends of the domain.
    pub fn is_sound(&self) -> bool {
        !self.is_incomplete
            && self.unlocated.is_empty()
            && self.faults().all(|fault| *fault == Fault::OpenEnd)
    }

    /// Expressions of which one is 0 at each fault.
    pub fn marks(&self) -> Vec<Expr> {
        let faults =
            self.isolated.iter().chain(&self.recurring).filter(|(_, fault)| *fault != Fault::OpenEnd);
        let has_fault = |g: &&Expr| faults.clone().any(|(point, _)| !point.is_no_zero_of(g));
        self.located.iter().filter(has_fault).chain(&self.unlocated).cloned().collect()
    }
}

/// Whether the zeros of `g` can be listed: as a few points, or as those of a periodic function.
fn is_solvable(g: &Expr) -> bool {
    let mut zeros = Breaks::default();
    is_real(g) && !g.has_parameter() && {
        zeros.add_zeros(g);
        zeros.unsolved.is_empty()
            && (!zeros.repeat() || zeros.period().is_some_and(|period| has_period(g, &period)))
    }
}

/// The part of the line on which the integrand and the answer are real.
struct Ground<'a> {
    /// What is not negative there.
    conditions: Vec<Expr>,
    known: &'a Known,
}

impl<'a> Ground<'a> {
    fn new(f: &Expr, answer: &Expr, known: &'a Known) -> Self {
        let both = [f, answer].into_iter().flat_map(conditions);
        Self { conditions: distinct(both.map(|(u, _)| u).filter(|u| !u.is_complex())), known }
    }

    /// Whether the `functions` may all be 0 at one point.
    fn may_meet(&self, functions: &[&Expr]) -> bool {
        let graphs: Vec<_> = functions.iter().map(|g| Graph::of(g)).collect();
        !holds_by_bisection(Range::LINE, |part| {
            self.conditions.iter().any(|u| self.known.range(u, part).is_none_or(Range::is_negative))
                || graphs.iter().any(|graph| graph.misses_zero(part, self.known))
        })
    }

    fn may_vanish(&self, g: &Expr) -> bool {
        // x² + c² is 0 only if c is, and that is another case.
        let has_floor = || {
            g.is_never_negative()
                && g.terms().iter().any(|c| !c.contains(&Expr::x()) && is_generically_nonzero(c))
        };
        self.may_meet(&[g]) && !has_floor()
    }

    /// Whether `g` may be 0 at a point with ground on both sides. A condition would have to touch 0 there.
    fn may_vanish_inside(&self, g: &Expr) -> bool {
        if self.conditions.contains(g) {
            !(g.has_parameter() && has_simple_zeros(g)) && self.may_meet(&[g, &g.derivative(&Expr::x())])
        } else {
            self.may_vanish(g)
        }
    }

    /// The expressions at whose zeros a jump is not ruled out.
    fn jump_places(&self, suspects: Suspects, gaps: &[Expr]) -> Vec<Expr> {
        let mut places: Vec<_> = suspects.steps.into_iter().filter(|g| self.may_vanish_inside(g)).collect();
        for corner in suspects.corners.iter().filter(|g| !gaps.is_empty() && self.may_vanish_inside(g)) {
            // A jump needs the corner and a gap at one point, so it is enough to look at either.
            let partners = || gaps.iter().filter(|gap| self.may_meet(&[corner, gap])).cloned();
            if is_solvable(corner) { places.push(corner.clone()) } else { places.extend(partners()) }
        }
        places
    }

    /// Those `gaps` of the answer that may be 0 where `f` has a value.
    fn hole_places(&self, f: &Expr, gaps: &[Expr]) -> Vec<Expr> {
        let own = Singularities::of(f, self.known).gaps();
        let mut places =
            with_zeros_of_their_own(gaps.iter().filter(|g| !own.contains(g)).cloned().collect(), &own);
        places.retain(|g| self.may_vanish(g));
        places
    }
}
