//! Making an antiderivative continuous, or saying where it may not be.
//!
//! Differentiation cannot see a jump. So a formula that has passed the verifier is surveyed: its form tells
//! where it could jump or divide by 0, bounds rule out most of those places, and limits settle the rest. A
//! mend is only ever a proposal, which has to pass the survey in its turn.
//!
//! ```
//! use antiderivative::real::{Known, continuity::continuous};
//! use antiderivative::{Verdict, expr::Expr, working::Working};
//!
//! let mended = |f: &str, answer: &str| {
//!     continuous(&f.parse().unwrap(), &answer.parse().unwrap(), &Known::default(), &mut Working::silent())
//! };
//! assert_eq!(mended("1/(1 + x^2)", "-atan(1/x)"), Verdict::Elementary("atan(x)".parse()?));
//! assert_eq!(mended("sign(x) e^x", "sign(x) e^x"), Verdict::Elementary("sign(x) (e^x - 1)".parse()?));
//!
//! // The zero of x + eˣ has no formula, and so the jump there has no mend.
//! assert!(matches!(mended("sign(x + e^x)", "x sign(x + e^x)"), Verdict::Local { .. }));
//! # Ok::<(), antiderivative::Error>(())
//! ```

mod examine;
mod forms;
mod singularities;
mod steps;
mod survey;

pub(crate) use examine::{Examiner, Fault};
pub(crate) use survey::{Rule, Survey};

use super::Known;
use super::domain::in_functions_of;
use super::signs::tentatively;
use crate::Verdict;
use crate::expr::{Expr, Function};
use crate::tower::identity::{Identity, Point, compare_derivative};
use crate::working::Working;

/// The verdict on `f`, given an `answer` that is real and has the derivative `f`, isolated points aside.
///
/// It is [`Verdict::Elementary`] with an antiderivative that does not jump where `f` stays bounded, and has a
/// value wherever `f` has one inside its domain. Failing that, it is [`Verdict::Local`].
// ANCHOR: continuous
pub fn continuous(f: &Expr, answer: &Expr, known: &Known, working: &mut Working) -> Verdict {
    if answer.nodes().all(is_entire) {
        return Verdict::Elementary(answer.clone());
    }
    let mender = Mender { f, basic_f: f.in_basic_functions(), known };
    let survey = mender.survey(answer);
    if survey.is_clean() {
        return Verdict::Elementary(answer.clone());
    }
    let breaks: Vec<_> = survey.marks().iter().map(|g| in_functions_of(g, answer)).collect();
    match mender.mended(answer, &survey) {
        Some(mended) => {
            describe(&survey, &breaks, &mended, working);
            Verdict::Elementary(mended)
        }
        None if survey.is_sound() => Verdict::Elementary(answer.clone()),
        None if survey.is_incomplete => Verdict::Unsupported(
            "the integral is elementary, but no real form was found whose jumps could be located".into(),
        ),
        None => Verdict::Local { antiderivative: answer.clone(), breaks },
    }
}
// ANCHOR_END: continuous

/// The expressions at whose zeros `e`, which is in basic functions, has no value.
pub(crate) fn gaps(e: &Expr, known: &Known) -> Vec<Expr> {
    singularities::Singularities::of(e, known).gaps()
}

/// Whether the outermost operation of `e` is continuous for every real argument.
fn is_entire(e: &Expr) -> bool {
    use Function::{Abs, Asinh, Atan, Cos, Cosh, Exp, Sin, Sinh, Tanh};
    match e {
        Expr::Power(_, n) => n.as_number().is_some_and(|n| n.is_positive()),
        Expr::Call(function, _) => {
            matches!(function, Abs | Asinh | Atan | Cos | Cosh | Exp | Sin | Sinh | Tanh)
        }
        _ => !matches!(e, Expr::RootSum(_)),
    }
}

struct Mender<'a> {
    f: &'a Expr,
    basic_f: Expr,
    known: &'a Known,
}

impl Mender<'_> {
    fn survey(&self, answer: &Expr) -> Survey {
        Survey::of(&self.basic_f, &answer.in_basic_functions(), Rule::JumpsAndHoles, self.known)
    }

    /// A mend that fails makes no cases.
    fn mended(&self, answer: &Expr, survey: &Survey) -> Option<Expr> {
        tentatively(|| self.best_form(answer, survey))
    }

    /// The first form of `answer` that steps can make flawless; or else one that lacks only ends.
    fn best_form(&self, answer: &Expr, survey: &Survey) -> Option<Expr> {
        let turned = forms::with_turned_arctangents(answer, &|angle| self.survey(angle).is_clean());
        let filled = || Some(forms::with_holes_filled(&turned, &|angle| self.has_hole(angle), self.known));
        let rewritings: [&dyn Fn() -> Option<Expr>; 4] =
            [&|| Some(turned.clone()), &|| Some(answer.clone()), &filled, &|| {
                forms::over_one_denominator(&turned)
            }];
        let (mut tried, mut second_best) = (Vec::new(), None);
        for form in rewritings.into_iter().filter_map(|rewriting| rewriting()) {
            if tried.contains(&form) {
                continue;
            }
            let (stepped, left) = self.with_steps(&form);
            let is_better =
                left.is_clean() || (left.is_sound() && !survey.is_sound() && second_best.is_none());
            if is_better && (form == *answer || compare_derivative(&form, self.f, false) == Identity::Proved)
            {
                if left.is_clean() {
                    return Some(stepped);
                }
                second_best = Some(stepped);
            }
            tried.push(form);
        }
        second_best
    }

    fn has_hole(&self, part: &Expr) -> bool {
        Survey::may_have_holes(&self.basic_f, &part.in_basic_functions(), self.known)
    }

    /// `answer` without its recurring jumps and then without the others, and the survey of that.
    fn with_steps(&self, answer: &Expr) -> (Expr, Survey) {
        let mut best = (answer.clone(), self.survey(answer));
        if best.1.unlocated.is_empty() {
            best = self.best_of(steps::for_recurring(&best.1), best, |survey| &survey.recurring);
            best = self.best_of(steps::for_isolated(&best.1), best, |survey| &survey.isolated);
        }
        best
    }

    /// The answer minus the first of the `steps` that leaves no `faults`, or else minus one that leaves no jumps.
    fn best_of(
        &self,
        steps: Vec<Expr>,
        mut best: (Expr, Survey),
        faults: fn(&Survey) -> &Vec<(Point, Fault)>,
    ) -> (Expr, Survey) {
        let answer = best.0.clone();
        let badness = |survey: &Survey| {
            let has = |test: fn(&Fault) -> bool| faults(survey).iter().any(|(_, fault)| test(fault));
            (
                has(|fault| matches!(fault, Fault::Jump { .. } | Fault::Doubt)),
                has(|fault| *fault == Fault::Hole),
            )
        };
        for step in steps {
            let candidate = steps::subtracted(&answer, &step);
            let survey = self.survey(&candidate);
            if survey.unlocated.is_empty() && badness(&survey) < badness(&best.1) {
                best = (candidate, survey);
            }
            if badness(&best.1) == (false, false) {
                break;
            }
        }
        best
    }
}

fn describe(survey: &Survey, breaks: &[Expr], mended: &Expr, working: &mut Working) {
    working.heading("Continuity");
    for g in breaks {
        let has_jumps = survey.faults().any(|fault| !matches!(fault, Fault::Hole | Fault::OpenEnd));
        let fault = if has_jumps || !survey.unlocated.is_empty() { "can jump" } else { "has no value" };
        working.say(&format!("That formula {fault} where ${{}} = 0$."), &[g]);
    }
    if breaks.is_empty() {
        working.say("That formula has no value at an end of the domain.", &[]);
    }
    working.say("This one has the same derivative, and is continuous:", &[]);
    working.show("{}", &[mended]);
}
