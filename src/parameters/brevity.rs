//! Keeping an answer short: conditions in their plainest form, and no case that says nothing new.

use super::assumptions::specialized;
use super::{Case, Cases, Condition, Relation};
use crate::expr::Expr;
use crate::expr::simplify::distinct;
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
    all.iter().filter(|c| !is_implied(c)).cloned().collect()
}

/// The cases without those that say nothing new: a sign that made no difference, or one case reached twice.
pub(super) fn merged(Cases { cases, left_out }: Cases) -> Cases {
    let mut kept: Vec<Case> = Vec::new();
    for case in cases {
        let is_within = |wide: &Case| wide.conditions.iter().all(|c| case.conditions.contains(c));
        let twin = kept
            .iter()
            .position(|other| other.formula == case.formula && either_sign(other, &case).is_some());
        match twin {
            _ if kept.iter().any(is_within) => {}
            Some(place) => kept[place].conditions = either_sign(&kept[place], &case).expect("they are twins"),
            None => kept.push(case),
        }
    }
    Cases { cases: kept, left_out: distinct(left_out) }
}

/// The conditions of both cases together, if they differ in one sign and nothing else.
fn either_sign(first: &Case, second: &Case) -> Option<Vec<Condition>> {
    let only_in = |a: &'_ Case, b: &'_ Case| {
        Vec::from_iter(a.conditions.iter().filter(|c| !b.conditions.contains(c)).cloned())
    };
    let ([own], [other]) = (&only_in(first, second)[..], &only_in(second, first)[..]) else { return None };
    let are_opposite = [own, other].iter().all(|c| c.relation == Relation::Positive)
        && (&own.value + &other.value).terms_merged().is_zero();
    let widened =
        |c: &Condition| if c == own { Condition::new(c.value.clone(), Relation::Nonzero) } else { c.clone() };
    are_opposite.then(|| first.conditions.iter().map(widened).collect())
}
