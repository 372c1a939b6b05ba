//! The search among the rules: depth first, in the order that a teacher would try them.

use std::cell::{Cell, RefCell};

use super::answer::polished;
use super::field::{self, in_terms_of, is_high_power};
use super::region::{Point, Region};
use super::rules::{self, FIRST, LAST, Rule, USUAL};
use super::spelling::{ratio, varies};
use super::step::{Change, Logic, Step};
use super::tangents::without_false_poles;
use super::{Attempt, Decide};
use crate::Verdict;
use crate::expr::Expr;
use crate::limits::work_done;
use crate::working::Working;

/// How many integrals may be tried in all, those of the table aside.
const MAX_GOALS: usize = 90;
/// How many of them may fail, where no algorithm can come to the rescue.
const MAX_FAILURES: usize = 12;
/// How much work the rules may do in all, once one integral has failed. It takes about a fifth of a second.
const MAX_WORK: u64 = 14_000;
/// How many rules may be applied one inside another.
const MAX_DEPTH: usize = 24;
/// An integrand with this many more nodes than the first one is a sign of a wrong turn.
const MAX_GROWTH: usize = 150;

/// What is known about an integral.
#[derive(Clone)]
pub(super) enum Finding {
    Antiderivative(Expr),
    /// This integrand, which the integral comes down to, has no elementary integral, for this reason.
    Obstacle(Expr, String),
}

/// A finding on the integral of `f`, and how it came about.
pub(super) struct Derivation {
    pub f: Expr,
    pub finding: Finding,
    pub way: Way,
}

pub(super) enum Way {
    /// A step by the named rule, and a derivation for each integral that it leaves.
    Rule { name: &'static str, step: Box<Step>, parts: Vec<Derivation>, equation: Option<Expr> },
    /// An algorithm decided it, in these steps.
    Algorithm(Working),
    /// It is a multiple of an integral that is still being sought.
    Again,
}

pub(super) struct Search<'a> {
    /// The algorithms, if the search may use them, and an empty record for their steps.
    known: Option<(Decide<'a>, Working)>,
    max_size: usize,
    goals: Cell<usize>,
    /// The [`work_done`] at which the search has used up its share.
    deadline: Cell<u64>,
    failures: RefCell<Vec<Expr>>,
    pub attempts: RefCell<Vec<Attempt>>,
}

/// An integral to be found.
pub(super) struct Goal<'a> {
    /// The integrand, which has no constant factor.
    pub f: Expr,
    pub region: Region,
    search: &'a Search<'a>,
    /// The integrands that wait for this one. Each has the factor with which this integral occurs in its own,
    /// unless the variable has changed since.
    waiting: Vec<(Expr, Option<Expr>)>,
    /// Whether the variable is an angle that a triangle will have to undo.
    is_angle: bool,
}

/// The name of the integral that is sought at this `depth`, while its value is unknown.
pub(super) fn unknown(depth: usize) -> Expr {
    Expr::symbol(format!("#I{depth}"))
}

pub(super) fn is_unknown(e: &Expr) -> bool {
    matches!(e, Expr::Symbol(name) if name.starts_with("#I"))
}

impl<'a> Search<'a> {
    pub fn new(f: &Expr, known: Option<(Decide<'a>, Working)>) -> Self {
        let (goals, failures, attempts) = Default::default();
        let (max_size, deadline) = (2 * f.size() + MAX_GROWTH, Cell::new(work_done() + MAX_WORK));
        Self { known, max_size, goals, deadline, failures, attempts }
    }

    fn is_exhausted(&self) -> bool {
        self.goals.get() > MAX_GOALS
            || (work_done() > self.deadline.get() && !self.failures.borrow().is_empty())
    }

    /// The same search, but one that gives up unless its first step leads to the table.
    pub fn of_one_step(self) -> Self {
        self.goals.set(MAX_GOALS - 1);
        self
    }

    /// A derivation for `f`, on `region`.
    pub fn run(&'a self, f: &Expr, region: Region) -> Option<Derivation> {
        Goal { f: f.clone(), region: region.within(f), search: self, waiting: Vec::new(), is_angle: false }
            .solve()
    }
}

impl Goal<'_> {
    // ANCHOR: solve
    fn solve(&self) -> Option<Derivation> {
        if let Some(step) = rules::table(&self.f, &self.region) {
            return self.follow(rules::TABLE, step);
        }
        if let Some(depth) = self.waiting.iter().position(|(g, _)| ratio(&self.f, g).is_some()) {
            return self.again(depth);
        }
        if !self.is_worth_trying() {
            return None;
        }
        let in_turn = |rules: &[Rule]| {
            rules.iter().flat_map(|rule| self.steps(rule)).find_map(|(name, step)| self.follow(name, step))
        };
        let shortest_first = |rules: &[Rule]| {
            let mut steps: Vec<_> = rules.iter().flat_map(|rule| self.steps(rule)).collect();
            steps.sort_by_cached_key(|(_, step)| self.work_left(step).unwrap_or(usize::MAX));
            steps.into_iter().find_map(|(name, step)| self.follow(name, step))
        };
        let derivation = in_turn(FIRST)
            .or_else(|| self.by_algorithm())
            .or_else(|| shortest_first(USUAL))
            .or_else(|| in_turn(LAST));
        self.search.failures.borrow_mut().extend(derivation.is_none().then(|| self.f.clone()));
        derivation
    }
    // ANCHOR_END: solve

    fn steps(&self, rule: &Rule) -> Vec<(&'static str, Step)> {
        let steps = if self.search.is_exhausted() { Vec::new() } else { (rule.propose)(self) };
        steps.into_iter().map(|step| (rule.name, step)).collect()
    }

    fn is_worth_trying(&self) -> bool {
        let Search { goals, failures, max_size, .. } = self.search;
        if failures.borrow().contains(&self.f) || self.waiting.len() > MAX_DEPTH || self.f.size() > *max_size
        {
            return false;
        }
        let is_lost = !self.has_algorithms() && failures.borrow().len() > MAX_FAILURES;
        goals.set(if is_lost { MAX_GOALS + 1 } else { goals.get() + 1 });
        !self.search.is_exhausted()
    }

    /// How much there is to write after `step`, if the table has all that it leaves.
    pub fn work_left(&self, step: &Step) -> Option<usize> {
        let region = if step.change.is_some() { &Region::default() } else { &self.region };
        let terms = step.left.iter().map(|(_, g)| rules::table(g, region).map(|_| g.terms().len()));
        let change = step.change.as_ref().map_or(0, |change| if change.is_hidden { 3 } else { 1 });
        Some(2 * terms.sum::<Option<usize>>()? + change)
    }

    /// Whether the search may hand integrals to the algorithms.
    pub fn has_algorithms(&self) -> bool {
        self.search.known.is_some()
    }

    fn by_algorithm(&self) -> Option<Derivation> {
        let (known, blank) = self.search.known.as_ref().filter(|_| !self.f.nodes().any(is_high_power))?;
        let (mut working, start) = (blank.clone(), work_done());
        let verdict = known(&self.f, &mut working);
        // What an algorithm does is no guesswork, and is not held against the search.
        self.search.deadline.update(|deadline| deadline + work_done() - start);
        let finding = match verdict? {
            Verdict::NonElementary(reason) => Finding::Obstacle(self.f.clone(), reason),
            verdict => Finding::Antiderivative(verdict.antiderivative()?.clone()),
        };
        Some(Derivation { f: self.f.clone(), finding, way: Way::Algorithm(working) })
    }

    /// The integral has come back. That gives an equation for it, unless the equation is I = I.
    fn again(&self, depth: usize) -> Option<Derivation> {
        let (g, factor) = &self.waiting[depth];
        let r = Expr::from(ratio(&self.f, g)?);
        let finding = Finding::Antiderivative(&r * unknown(depth));
        (!field::is_zero(&(factor.as_ref()? * r - 1))).then(|| Derivation {
            f: self.f.clone(),
            finding,
            way: Way::Again,
        })
    }

    /// A derivation for another integrand, whose antiderivative a rule needs.
    pub fn aside(&self, g: &Expr) -> Option<Derivation> {
        let waiting =
            self.waiting.iter().map(|(f, _)| f).chain([&self.f]).map(|f| (f.clone(), None)).collect();
        Goal { f: g.clone(), region: self.region.clone(), waiting, ..*self }.solve()
    }

    /// The goal for an integral c·∫ `g` that `step` leaves.
    fn subgoal(&self, step: &Step, c: &Expr, g: &Expr) -> Goal<'_> {
        let own = (self.f.clone(), Some(Expr::from(1)));
        let scaled = |(f, factor): &(Expr, Option<Expr>)| {
            (f.clone(), factor.as_ref().filter(|_| step.change.is_none()).map(|factor| factor * c))
        };
        let region = step.change.as_ref().map_or_else(|| self.region.clone(), |change| self.image(change));
        let waiting = self.waiting.iter().chain([&own]).map(scaled).collect();
        let is_angle = self.is_angle || step.change.as_ref().is_some_and(|change| change.sides.is_some());
        Goal { f: g.clone(), region: region.within(g), search: self.search, waiting, is_angle }
    }

    /// A region that holds the values of a new variable.
    fn image(&self, change: &Change) -> Region {
        let facts = self.region.facts().iter().filter(|_| change.sides.is_none());
        let carried = facts.filter_map(|fact| in_terms_of(fact, &change.new));
        let sign = self.region.sign(&change.new).filter(|_| change.sides.is_none());
        Region::default()
            .with(carried.chain(change.positive.clone()).chain(sign.map(|sign| Expr::x() * sign)))
    }

    /// Takes `step`, and seeks the integrals that it leaves.
    fn follow(&self, name: &'static str, step: Step) -> Option<Derivation> {
        let (attempts, place) = (&self.search.attempts, self.search.attempts.borrow().len());
        let (integrand, left) = (self.f.clone(), step.left.iter().map(|(_, g)| g.clone()).collect());
        let variable = step.change.as_ref().map(|change| change.new.clone());
        let depth = self.waiting.len();
        attempts.borrow_mut().push(Attempt {
            depth,
            integrand,
            rule: name,
            variable,
            left,
            succeeded: false,
        });
        let parts = step.left.iter().map(|(c, g)| self.subgoal(&step, c, g).solve());
        let parts = parts.collect::<Option<Vec<_>>>()?;
        let (finding, equation) = self.concluded(&step, &parts)?;
        attempts.borrow_mut()[place].succeeded = true;
        let way = Way::Rule { name, step: Box::new(step), parts, equation };
        Some(Derivation { f: self.f.clone(), finding, way })
    }

    /// What follows from `step`, and the right side of the equation that was solved for it, if there was one.
    fn concluded(&self, step: &Step, parts: &[Derivation]) -> Option<(Finding, Option<Expr>)> {
        let (mut sum, mut obstacles) = (vec![step.done.clone()], Vec::new());
        for ((c, _), part) in step.left.iter().zip(parts) {
            match &part.finding {
                Finding::Antiderivative(answer) if varies(c) => sum.push(c * step.undone(answer)),
                Finding::Antiderivative(answer) => sum.push(step.undone(answer).distributed(c)),
                obstacle => obstacles.push((c, obstacle)),
            }
        }
        let (sum, points, error) = (Expr::sum(sum), self.region.points(&self.f), step.integrand() - &self.f);
        if points.iter().any(|point| point.is_nonzero(&error) == Some(true)) {
            return None;
        }
        match obstacles[..] {
            [] => {
                let new = step.change.as_ref().filter(|_| !self.is_angle).map(|change| &change.new);
                self.solved(&new.and_then(|u| without_false_poles(&sum, u)).unwrap_or(sum))
            }
            // No later check can catch a false proof, so the step has to hold at a point where it says something.
            [(c, obstacle)] if step.logic == Logic::Equivalence && !sum.nodes().any(is_unknown) => {
                let is_witness = |point: &Point| {
                    point.is_nonzero(&error) == Some(false) && point.is_nonzero(&(c * &self.f)) == Some(true)
                };
                points.iter().any(is_witness).then(|| (obstacle.clone(), None))
            }
            _ => None,
        }
    }

    /// The integral I, from I = `sum`, which may be rest + k·I.
    fn solved(&self, sum: &Expr) -> Option<(Finding, Option<Expr>)> {
        let (own, sum) = (unknown(self.waiting.len()), polished(sum, &self.region));
        if !sum.contains(&own) {
            return Some((Finding::Antiderivative(sum), None));
        }
        let (rest, divisor) =
            (sum.substitute(&own, &0.into()), field::together(&(-sum.derivative(&own) + 1)));
        let terms = (!divisor.is_zero())
            .then(|| rest.terms().iter().map(|term| field::together(&(term / &divisor))))?;
        Some((Finding::Antiderivative(polished(&Expr::sum(terms), &self.region)), Some(sum)))
    }
}
