//! The driver: it reads a problem, hands it to the right chapter, and checks the answer.

mod by_cases;
mod classify;
mod closed_form;
mod options;
mod refusal;
mod report;
mod second_try;
mod spelling;
mod verify;

pub mod check;
pub mod definite;
pub mod quadrature;

#[doc(no_inline)]
pub use crate::polynomials;
pub use options::{Method, Options};
pub use report::{Outcome, Report};

use crate::expr::{Expr, Integrand, Obstacle, parse_integrand};
use crate::parameters::Assumptions;
use crate::real::domain::{self, Domain};
use crate::working::Working;
use crate::{Error, Verdict, limits};

/// Integrates `text` with the default [`Options`].
///
/// ```
/// let report = antiderivative::integrate("1/(x^3+x)")?;
/// assert_eq!(report.to_string(), "∫ 1/(x^3 + x) dx = log|x| - log(x^2 + 1)/2 + C");
/// # Ok::<(), antiderivative::Error>(())
/// ```
pub fn integrate(text: &str) -> Result<Report, Error> {
    integrate_with(text, &Options::default())
}

/// Integrates `text` as `options` says.
///
/// ```
/// use antiderivative::{Form, Method, Options};
///
/// let mut options = Options::default();
/// options.methods = vec![Method::LazardRiobooTrager];
/// options.form = Form::Complex;
/// let report = antiderivative::integrate_with("2/(x^2 + 1)", &options)?;
/// assert_eq!(report.answer().unwrap().to_string(), "i*log(x + i) - i*log(x - i)");
/// # Ok::<(), antiderivative::Error>(())
/// ```
pub fn integrate_with(text: &str, options: &Options) -> Result<Report, Error> {
    limits::within(options.timeout, || {
        let Integrand { expr: integrand, variable, bounds } =
            parse_integrand(text, options.variable.as_deref())?;
        let options = &options.with_bounds(bounds, &variable)?;
        let mut working = if options.steps { Working::recording() } else { Working::silent() };
        working.rename_x(&variable);
        let (f, inner) = (working.unrenamed(&integrand), &options.unrenamed(&working));
        let assumptions = Assumptions::new(&inner.assumptions)?;
        let outcome = match refusal::foreign_constant(&integrand) {
            Some(reason) => {
                refusal::check_defined(&integrand)?;
                Outcome::Unsupported { reason }
            }
            None if f.has_parameter() || inner.has_parameter_in_bounds() => {
                by_cases::solve(&f, &assumptions, inner, &mut working)?
            }
            None => solve(&f, inner, &mut working)?,
        };
        let (bounds, assumptions) = (options.bounds.clone(), options.assumptions.clone());
        Ok(Report { integrand, variable, bounds, outcome, working, assumptions })
    })
}

/// The outcome for `f`, a real function of x alone.
fn solve(f: &Expr, options: &Options, working: &mut Working) -> Result<Outcome, Error> {
    if let Some((from, to)) = options.bounds.as_ref().filter(|_| options.methods.is_empty())
        && let Some(value) = definite::wallis::evaluate(f, from, to, options.digits, working)
    {
        return Ok(value.into());
    }
    let verdict = second_try::improved(f, verdict(f, options, working)?, options, working);
    let domain = real_part_of_line(f, verdict.antiderivative(), working)?;
    if !verdict.is_decided() {
        refusal::check_defined_closely(f)?;
    }
    let closed_form = closed_form::find(f, &verdict, options, working);
    if let Some((from, to)) = &options.bounds {
        let verdict = closed_form.map_or(verdict, Verdict::Elementary);
        let exact = definite::evaluate(f, &verdict, from, to, options.digits, working)?;
        return Ok(quadrature::unless_decided(exact, f, (from, to), options, working)?.into());
    }
    Ok(match verdict {
        Verdict::Elementary(answer) => {
            Outcome::Elementary { antiderivative: working.renamed(&answer), domain }
        }
        Verdict::Local { antiderivative, breaks } => Outcome::Local {
            antiderivative: working.renamed(&antiderivative),
            breaks: breaks.iter().map(|g| working.renamed(g)).collect(),
            domain,
        },
        Verdict::NonElementary(reason) => Outcome::NonElementary {
            reason,
            closed_form: closed_form.map(|formula| working.renamed(&formula)),
            is_generic: false,
            closed_forms: None,
        },
        Verdict::Unsupported(reason) => Outcome::Unsupported { reason },
    })
}

/// Where `f` and its `answer` are real, unless that is the whole line. An `f` that is real nowhere is refused.
fn real_part_of_line(f: &Expr, answer: Option<&Expr>, working: &Working) -> Result<Option<String>, Error> {
    match domain::domain_of_answer(f, answer.unwrap_or(&0.into()), working) {
        Domain::Line => Ok(None),
        Domain::Part(part) => Ok(Some(part)),
        Domain::Empty => Err(Error::Invalid("the integrand has a real value on no interval".into())),
    }
}

/// The checked verdict on the indefinite integral of `f`.
fn verdict(f: &Expr, options: &Options, working: &mut Working) -> Result<Verdict, Error> {
    if let Some(verdict) = classify::decide_at_sight(f, options, working) {
        return Ok(verdict);
    }
    match f.to_rational_function(&Expr::x()) {
        Ok(f) if classify::wants_rational_method(options) => {
            return Ok(classify::decide_rational(&f, options, working));
        }
        Err(Obstacle::DivisionByZero) => return Err(refusal::division_by_zero()),
        _ => refusal::check_defined(f)?,
    }
    let verdict = classify::decide(f, options, working);
    Ok(verdict.unwrap_or_else(|| Verdict::Unsupported(refusal::unknown_class(options))))
}
