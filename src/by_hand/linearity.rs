//! Constant factors and sums: as rules of the search, and for the driver, whose chapters each take some terms.

use super::search::Goal;
use super::spelling::{self, expanded, is_algebraic, is_polynomial, is_rational, neat};
use super::step::Step;
use super::waves;
use crate::Verdict;
use crate::expr::{Expr, Function};
use crate::tower::identity::{Identity, compare};
use crate::working::Working;

/// The terms of `g`, each as a constant and a function. Those that the table has stay together.
pub(super) fn pieces(g: &Expr) -> Vec<(Expr, Expr)> {
    let is_in_table = |term: &Expr| super::rules::table(term, &Default::default()).is_some();
    let (easy, hard): (Vec<_>, Vec<_>) = g.terms().iter().cloned().partition(is_in_table);
    let terms =
        std::iter::once(Expr::sum(easy).positive_term_first()).chain(hard).filter(|term| !term.is_zero());
    terms.map(|term| spelling::split_constant(&term)).collect()
}

pub(super) fn rule(goal: &Goal) -> Option<Step> {
    (goal.f.terms().len() > 1).then(|| Step::rewriting(&goal.f).saying("Integrate term by term.", &[]))
}

/// Opens the brackets. A polynomial stays whole beside a function that integration by parts would take.
pub(super) fn multiplying_out(goal: &Goal) -> Option<Step> {
    let is_whole =
        |e: &Expr| !is_algebraic(&goal.f) && (is_polynomial(e) || goal.has_algorithms() && is_rational(e));
    let sum = expanded(&goal.f, is_whole).filter(|sum| sum.terms().len() > goal.f.terms().len())?;
    let sum = neat(&waves::merged(&sum));
    let is_fraction = goal.f.factors().iter().any(|factor| factor.split_exponent().1.is_negative());
    let remark = if is_fraction { "Split the numerator." } else { "Open the brackets." };
    Some(Step::rewriting(&sum).saying(remark, &[]).showing("{} = {}", &[&goal.f, &sum]))
}

/// A constant, the function that it multiplies, and the verdict on that function.
type Piece = (Expr, Expr, Verdict);

/// A way to decide one piece.
type Decide<'a> = &'a mut dyn FnMut(&Expr, &mut Working) -> Option<Verdict>;

/// The verdict on `f` from those on its pieces; `None` if some piece is of no known class.
pub(crate) fn by_terms(f: &Expr, decide: Decide, working: &mut Working) -> Option<Verdict> {
    let is_whole = |e: &Expr| !e.contains(&Expr::x()) || e.to_rational_function(&Expr::x()).is_ok();
    let terms = f.expanded_terms(&is_whole)?;
    if terms.len() == 1 && split_constant(&terms[0]).0 == 1.into() {
        return None;
    }
    working.heading("Linearity");
    let mut pieces = Vec::new();
    for (constant, terms) in grouped(terms.iter().map(split_constant)) {
        let decided = decide_sum(&terms, true, decide, working)?;
        pieces.extend(decided.into_iter().map(|(g, verdict)| (constant.clone(), g, verdict)));
    }
    Some(combine(&pieces, working))
}

/// Terms that are not elementary can add up to one that is. So a sum is tried whole, then by kinds, then term by term.
fn decide_sum(
    terms: &[Expr],
    by_kinds: bool,
    decide: Decide,
    working: &mut Working,
) -> Option<Vec<(Expr, Verdict)>> {
    let sum = Expr::sum(terms.iter().cloned());
    let whole = working.attempt(|working| {
        working.say("Consider $∫ ({}) dx$ by itself.", &[&sum]);
        decide(&sum, working).filter(|verdict| terms.len() == 1 || verdict.is_decided())
    });
    if whole.is_some() || terms.len() == 1 {
        return Some(vec![(sum, whole?)]);
    }
    let mut groups: Vec<_> =
        grouped(terms.iter().map(|term| (kind(term), term.clone()))).into_iter().map(|g| g.1).collect();
    if !by_kinds || groups.len() == 1 {
        groups = terms.iter().map(|term| vec![term.clone()]).collect();
    }
    Some(
        groups
            .iter()
            .map(|group| decide_sum(group, false, decide, working))
            .collect::<Option<Vec<_>>>()?
            .concat(),
    )
}

fn combine(pieces: &[Piece], working: &mut Working) -> Verdict {
    let (mut antiderivatives, mut breaks, mut obstacles) = (Vec::new(), Vec::new(), Vec::new());
    for (constant, g, verdict) in pieces {
        match verdict {
            Verdict::Elementary(answer) if *constant == 1.into() => antiderivatives.push(answer.clone()),
            Verdict::Elementary(answer) => antiderivatives.push(constant * answer),
            Verdict::Local { antiderivative, breaks: own } => {
                antiderivatives.push(constant * antiderivative);
                breaks.extend(Vec::from_iter(own.iter().filter(|g| !breaks.contains(*g)).cloned()));
            }
            Verdict::NonElementary(reason) => obstacles.push((constant, g, reason)),
            Verdict::Unsupported(_) => return verdict.clone(),
        }
    }
    match obstacles[..] {
        [] if breaks.is_empty() => Verdict::Elementary(Expr::sum(antiderivatives).terms_merged()),
        [] => Verdict::Local { antiderivative: Expr::sum(antiderivatives).terms_merged(), breaks },
        [(constant, g, reason)] if is_nonzero(constant) => {
            let argument = "If the whole integral were elementary, then so would be that of ${}$: subtract any \
                            other terms, whose integrals are, and divide by any constant factor.";
            working.say(argument, &[g]);
            Verdict::NonElementary(working.phrase("it comes down to $∫ ({}) dx$, and ", &[g]) + reason)
        }
        [(constant, ..)] => Verdict::Unsupported(working.phrase("the factor ${}$ may be zero", &[constant])),
        [(_, g, _), (_, h, _), ..] => Verdict::Unsupported(working.phrase(
            "neither ${}$ nor ${}$ has an elementary integral, but that does not settle their sum",
            &[g, h],
        )),
    }
}

/// Whether a constant is proved not to be 0.
fn is_nonzero(constant: &Expr) -> bool {
    matches!(compare(constant, &0.into()), Identity::Refuted { .. })
}

/// The irrational constant factor of a term, and the rest.
fn split_constant(term: &Expr) -> (Expr, Expr) {
    let is_constant = |factor: &&Expr| factor.as_number().is_none() && !factor.contains(&Expr::x());
    let (constants, others): (Vec<_>, Vec<_>) = term.factors().iter().partition(is_constant);
    let constant = Expr::product(constants.into_iter().cloned()).simplified();
    let (coefficient, irrational) = constant.split_coefficient();
    (Expr::product(irrational.iter().cloned()), Expr::product(others.into_iter().cloned()) * coefficient)
}

/// What a term is made of beyond x: its radicands and its functions, with all the circular ones counted as one.
fn kind(term: &Expr) -> std::collections::BTreeSet<Expr> {
    use Function::{Cos, Cot, Csc, Sec, Sin, Tan};
    let ingredient = |node: &Expr| match node {
        Expr::Call(Sin | Cos | Tan | Cot | Sec | Csc, _) => Some(Sin.of(Expr::x())),
        Expr::Call(Function::Exp, _) => Some(Function::Exp.of(Expr::x())),
        Expr::Call(..) => Some(node.clone()),
        _ => Some(node.split_exponent())
            .filter(|(_, exponent)| !exponent.is_integer())
            .map(|(base, _)| base.clone()),
    };
    term.nodes().filter_map(ingredient).collect()
}

/// The values under each key, in the order in which the keys first appear.
pub(super) fn grouped<Key: PartialEq>(entries: impl Iterator<Item = (Key, Expr)>) -> Vec<(Key, Vec<Expr>)> {
    let mut groups: Vec<(Key, Vec<Expr>)> = Vec::new();
    for (key, value) in entries {
        match groups.iter_mut().find(|(known, _)| *known == key) {
            Some((_, values)) => values.push(value),
            None => groups.push((key, vec![value])),
        }
    }
    groups
}
