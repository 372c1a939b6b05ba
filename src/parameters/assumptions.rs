//! What the user has assumed about the parameters.

use super::{Condition, MAX_PARAMETERS, Relation, needs};
use crate::Error;
use crate::expr::{Expr, Function};
use crate::real::domain::conditions;
use crate::real::samples::Samples;
use crate::real::signs::Scenario;
use crate::tower::Tower;

/// Conditions that hold throughout. Each equation among them is solved for one parameter.
#[derive(Clone, Debug, Default)]
pub(crate) struct Assumptions {
    values: Vec<(Expr, Expr)>,
    inequalities: Vec<Condition>,
}

fn contradiction() -> Error {
    Error::Invalid(
        "the assumptions seem to contradict each other: no values were found that meet them all".into(),
    )
}

/// `e` with the `values` put in one after the other, and with its constants in their simplest form.
pub(super) fn specialized(e: &Expr, values: &[(Expr, Expr)]) -> Expr {
    fn simplest(e: &Expr) -> Expr {
        match e.map_children(simplest) {
            Expr::Power(base, _) if *base == 1.into() => 1.into(),
            Expr::Call(Function::Floor, ref u) if let Some(q) = u.as_number() => q.floor().into(),
            e if e.contains(&Expr::x()) || e.children().is_empty() => e,
            e => Tower::of([&e])
                .map_or(e.clone(), |(tower, [c])| std::cmp::min_by_key(tower.write(&c), e, Expr::size)),
        }
    }
    values.iter().fold(
        e.clone(),
        |e, (letter, value)| if e.contains(letter) { simplest(&e.substitute(letter, value)) } else { e },
    )
}

/// The constants with parameters that must not be negative if `e` is to be real.
pub(super) fn constants_not_negative(e: &Expr) -> Vec<Expr> {
    let all = conditions(&e.in_basic_functions()).into_iter().map(|(c, _)| c);
    all.filter(|c| c.has_parameter() && !c.contains(&Expr::x())).collect()
}

impl Assumptions {
    /// The assumptions that the `conditions` make, unless they are seen to contradict each other.
    pub fn new(conditions: &[Condition]) -> Result<Self, Error> {
        let (equations, inequalities): (Vec<_>, _) =
            conditions.iter().cloned().partition(|c| c.relation == Relation::Zero);
        let mut assumptions = Self { values: Vec::new(), inequalities };
        for equation in equations {
            let c = assumptions.apply(&equation.value);
            match needs::solved(&c) {
                Some(needs::Solution { values, provisos }) if provisos.is_empty() => {
                    assumptions = assumptions.given(&values, &[]).ok_or_else(contradiction)?;
                }
                _ if c.is_zero() => {}
                _ if !c.has_parameter() => return Err(contradiction()),
                _ => {
                    return Err(Error::Invalid(format!(
                        "write the assumption {equation} with one parameter alone on its left"
                    )));
                }
            }
        }
        assumptions.scenario(&[]).map(|_| assumptions)
    }

    /// `e`, with the values that the equations give.
    pub fn apply(&self, e: &Expr) -> Expr {
        specialized(e, &self.values)
    }

    /// These assumptions and the `others`, once some parameters have these `values`; `None` if they exclude that.
    pub(super) fn given(&self, values: &[(Expr, Expr)], others: &[Condition]) -> Option<Self> {
        let all = self.inequalities.iter().chain(others.iter().filter(|c| c.relation != Relation::Zero));
        let inequalities = all.map(|c| Condition::new(specialized(&c.value, values), c.relation)).collect();
        let values = [self.values.as_slice(), values].concat();
        Some(Self { values, inequalities }).filter(|assumptions| assumptions.scenario(&[]).is_ok())
    }

    /// The scenario in which work on a `problem` starts.
    pub fn scenario(&self, problem: &[Expr]) -> Result<Scenario, Error> {
        let samples =
            Samples::of(&Vec::from_iter(problem.iter().chain(self.inequalities.iter().map(|c| &c.value))));
        if samples.letters().len() > MAX_PARAMETERS {
            return Err(Error::Limit(format!("an integral can have at most {MAX_PARAMETERS} parameters")));
        }
        let mut scenario = Scenario { samples, ..Scenario::default() };
        for Condition { value, relation } in &self.inequalities {
            let mut trial = scenario.clone();
            match (relation, trial.question(value)) {
                (Relation::NotNegative, None) => {}
                (_, None) => return Err(contradiction()),
                (Relation::Nonzero, _) => scenario = trial,
                // Where the factors are not 0, a ≥ 0 says that a > 0.
                (Relation::NotNegative, Some(fact)) => {
                    scenario.samples = scenario.samples.where_positive(fact.positive())
                }
                (_, Some(fact)) if fact.factors.is_empty() && !fact.is_positive => {
                    return Err(contradiction());
                }
                (_, Some(fact)) => {
                    scenario = trial;
                    scenario.add(fact);
                }
            }
        }
        scenario.samples.iter().next().ok_or_else(contradiction)?;
        // √a and aˣ are real only if a is not negative, so the other sign needs no case.
        for c in problem.iter().flat_map(constants_not_negative) {
            scenario.samples = scenario.samples.where_positive(c);
        }
        scenario.nonzero.extend(problem.iter().flat_map(needs::divisors).filter(|c| !c.contains(&Expr::x())));
        let nowhere = || {
            Error::Invalid("no values of the parameters were found for which the integrand is real".into())
        };
        scenario.samples.iter().next().ok_or_else(nowhere)?;
        Ok(scenario)
    }
}
