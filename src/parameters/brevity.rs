//! Keeping an answer short: conditions in their plainest form, and no case that says nothing new.

use super::assumptions::specialized;
use super::{Case, Cases, Condition, Relation};
use crate::expr::Expr;
use crate::expr::simplify::distinct;
use crate::real::range::{Known, Range};
use crate::real::signs::{Fact, exceeds};

/// The `premises` once some parameters are 0. Then a = b and a = −b both say b = 0, and one case will do.
pub(super) fn restated(premises: &[Condition], values: &[(Expr, Expr)]) -> Vec<Condition> {
    let zeros = Vec::from_iter(values.iter().filter(|(_, value)| value.is_zero()).cloned());
    let restated = |c: &Condition| match specialized(&c.value, &zeros).split_coefficient() {
        (_, [letter @ Expr::Symbol(_)]) if c.relation == Relation::Zero => {
            Condition::new(letter.clone(), c.relation)
        }
        _ => c.clone(),
    };
    premises.iter().map(restated).collect()
}

pub(super) fn condition_of(fact: &Fact) -> Condition {
    // a² > b² reads better than (a + b)·(a − b) > 0.
    let multiplied_out = fact
        .positive()
        .expanded_terms(&|_| false)
        .map(|terms| Expr::sum(terms.into_iter().map(Expr::with_like_bases_merged)).terms_merged());
    let short = multiplied_out.filter(|sum| fact.factors.len() > 1 && sum.terms().len() == 2);
    Condition::new(short.map_or_else(|| fact.positive(), Expr::positive_term_first), Relation::Positive)
}

pub(super) fn conditions(premises: &[Condition], signs: &[Fact], nonzero: &[Expr]) -> Vec<Condition> {
    let nonzero = nonzero.iter().map(|c| Condition::new(c.clone(), Relation::Nonzero));
    let all = distinct(premises.iter().cloned().chain(signs.iter().map(condition_of)).chain(nonzero));
    // a > 0 says nothing beside a > 1.
    let is_implied = |weak: &Condition| {
        let implies =
            |strong: &Condition| strong.relation == Relation::Positive && exceeds(&weak.value, &strong.value);
        weak.relation != Relation::Zero && all.iter().any(implies)
    };
    all.iter().filter(|c| !is_implied(c) && !follows_from_letters(c, &all)).cloned().collect()
}

/// Whether `c` keeps a sum from 0 that the conditions on single letters do, as a ≠ 0 does for a² + b².
fn follows_from_letters(c: &Condition, all: &[Condition]) -> bool {
    let letters =
        all.iter().filter(|c| c.relation == Relation::Nonzero && matches!(c.value, Expr::Symbol(_)));
    let known = Known { positive: Vec::new(), nonzero: letters.map(|c| c.value.clone()).collect() };
    c.relation == Relation::Nonzero
        && c.value.terms().len() > 1
        && known.range(&c.value, Range::LINE).is_some_and(Range::excludes_zero)
}

/// The cases without those that say nothing new: a sign that made no difference, or one case reached twice.
pub(super) fn merged(Cases { cases, left_out }: Cases) -> Cases {
    let mut kept: Vec<Case> = Vec::new();
    for case in cases {
        let is_within = |wide: &Case| wide.conditions.iter().all(|c| case.conditions.contains(c));
        if !kept.iter().any(is_within) {
            kept.push(case);
        }
        // Where two signs made no difference, the union of two twins has a twin in its turn.
        while let Some((i, j, both)) = twins(&kept) {
            kept[i] = both;
            kept.remove(j);
        }
    }
    Cases { cases: kept, left_out: distinct(left_out) }
}

/// The places of two cases that can be one, and that case.
fn twins(cases: &[Case]) -> Option<(usize, usize, Case)> {
    let mut pairs = (0..cases.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
    pairs.find_map(|(i, j)| Some((i, j, either_sign(&cases[i], &cases[j])?)))
}

/// Both cases together, if they have one formula, and conditions that differ in one sign and nothing else.
fn either_sign(first: &Case, second: &Case) -> Option<Case> {
    (first.formula == second.formula).then_some(())?;
    let only_in = |a: &'_ Case, b: &'_ Case| {
        Vec::from_iter(a.conditions.iter().filter(|c| !b.conditions.contains(c)).cloned())
    };
    let ([own], [other]) = (&only_in(first, second)[..], &only_in(second, first)[..]) else { return None };
    let are_opposite = [own, other].iter().all(|c| c.relation == Relation::Positive)
        && (&own.value + &other.value).terms_merged().is_zero();
    // The condition is written in one way, whichever sign came first.
    let value = std::cmp::min_by_key(&own.value, &other.value, |c| (c.size(), *c));
    let widened =
        |c: &Condition| if c == own { Condition::new(value.clone(), Relation::Nonzero) } else { c.clone() };
    are_opposite.then(|| Case {
        formula: first.formula.clone(),
        conditions: distinct(first.conditions.iter().map(widened)),
        breaks: distinct(first.breaks.iter().chain(&second.breaks).cloned()),
    })
}
