//! The driver's side of parameters: the same decision, made once for each case.

use std::cell::Cell;

use super::definite::{self, Bound};
use super::{Options, Outcome, closed_form, refusal, second_try};
use crate::expr::Expr;
use crate::parameters::{Assumptions, Cases, Finding, by_cases};
use crate::working::Working;
use crate::{Error, Verdict};

/// The outcome for `f`, a function of x, if it or a bound has parameters.
pub(super) fn solve(
    f: &Expr,
    assumptions: &Assumptions,
    options: &Options,
    working: &mut Working,
) -> Result<Outcome, Error> {
    if let Some(bounds) = &options.bounds {
        return between(f, bounds, assumptions, options, working);
    }
    let is_local = Cell::new(false);
    let one_case =
        |problem: &[Expr], working: &mut Working| finding(&problem[0], &is_local, options, working);
    let (verdict, cases) = by_cases(std::slice::from_ref(f), assumptions, &one_case, working)?;
    let main = cases.cases.first().map(|case| &case.formula);
    let assumed = assumptions.apply(f);
    let (domain, is_generic) = (super::real_part_of_line(&assumed, main, working)?, assumed.has_parameter());
    let cases = cases.map(|e| working.renamed(e));
    Ok(match (verdict, cases.only()) {
        (Verdict::NonElementary(reason), only) => Outcome::NonElementary {
            reason: if is_generic {
                format!("for general values of the parameters, {reason}")
            } else {
                reason
            },
            closed_form: only.map(|case| case.formula.clone()),
            is_generic,
            closed_forms: (only.is_none() && !cases.cases.is_empty()).then(|| cases.clone()),
        },
        (Verdict::Unsupported(reason), _) => Outcome::Unsupported { reason },
        _ if cases.cases.is_empty() => no_conditions(),
        (_, Some(case)) if case.breaks.is_empty() => {
            Outcome::Elementary { antiderivative: case.formula.clone(), domain }
        }
        (_, Some(case)) => {
            Outcome::Local { antiderivative: case.formula.clone(), breaks: case.breaks.clone(), domain }
        }
        (_, None) => Outcome::ByCases { cases, domain },
    })
}

fn no_conditions() -> Outcome {
    Outcome::Unsupported { reason: "a formula was found, but not the values for which it holds".into() }
}

/// The verdict on `f` in the case that is being played, and its formula, which may be in special functions.
/// Once one case `is_local` in spite of a second try, so is the whole answer, and the others get none.
fn finding(
    f: &Expr,
    is_local: &Cell<bool>,
    options: &Options,
    working: &mut Working,
) -> Result<Finding<Verdict>, Error> {
    // A special value can leave a number without a real value, such as acsc 0.
    refusal::foreign_constant(f).map_or(Ok(()), |reason| Err(Error::Invalid(reason)))?;
    let mut verdict = super::verdict(f, options, working)?;
    if !is_local.get() {
        verdict = second_try::improved(f, verdict, options, working);
        is_local.set(matches!(verdict, Verdict::Local { .. }));
    }
    let formula = match &verdict {
        Verdict::Elementary(antiderivative) => Some((antiderivative.clone(), Vec::new())),
        Verdict::Local { antiderivative, breaks } => Some((antiderivative.clone(), breaks.clone())),
        _ => closed_form::find(f, &verdict, options, working).map(|formula| (formula, Vec::new())),
    };
    if formula.is_none() && !verdict.is_decided() {
        refusal::check_defined_closely(f)?;
        super::real_part_of_line(f, None, working)?;
    }
    Ok(Finding { result: verdict, formula })
}

/// The definite integral, for those values of the parameters for which it is proved to converge.
fn between(
    f: &Expr,
    (from, to): &(Bound, Bound),
    assumptions: &Assumptions,
    options: &Options,
    working: &mut Working,
) -> Result<Outcome, Error> {
    let finite = |bound: &Bound| if let Bound::Finite(e) = bound { e.clone() } else { 0.into() };
    let placed = |bound: &Bound, e: &Expr| {
        if let Bound::Finite(_) = bound { Bound::Finite(e.clone()) } else { bound.clone() }
    };
    let is_local = Cell::new(false);
    let one_case = |problem: &[Expr], working: &mut Working| {
        let (f, from, to) = (&problem[0], placed(from, &problem[1]), placed(to, &problem[2]));
        let Finding { result, formula } = finding(f, &is_local, options, working)?;
        let value = formula.and_then(|(antiderivative, breaks)| {
            definite::with_parameters(f, &antiderivative, &breaks, [&from, &to], working)
        });
        Ok(Finding { result, formula: value.map(|value| (value, Vec::new())) })
    };
    let (verdict, mut cases): (_, Cases) =
        by_cases(&[f.clone(), finite(from), finite(to)], assumptions, &one_case, working)?;
    // Most other values make the integral diverge, and to list them would suggest that they have been passed over.
    cases.left_out.clear();
    Ok(match verdict {
        _ if !cases.cases.is_empty() => Outcome::ConvergentFor { cases: cases.map(|e| working.renamed(e)) },
        Verdict::Unsupported(reason) => Outcome::Unsupported { reason },
        _ => Outcome::Unsupported {
            reason: "no values of the parameters were found for which it is proved to converge to a formula"
                .into(),
        },
    })
}
