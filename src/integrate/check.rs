//! Marking somebody else's antiderivative.
//!
//! ```
//! use antiderivative::Options;
//! use antiderivative::integrate::check::{Finding, check};
//!
//! let finding = |f, answer| check(f, answer, &Options::default()).map(|check| check.finding);
//! assert_eq!(finding("2x/(x^2 + 1)", "ln(3x^2 + 3) + C")?, Finding::Right);
//! assert!(matches!(finding("1/(x^2 + 1)", "-atan(1/x)")?, Finding::Jump { .. }));
//! assert!(matches!(finding("cos(2x)", "sin(2x)")?, Finding::Wrong { .. }));
//! # Ok::<(), antiderivative::Error>(())
//! ```

use std::fmt;

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::definite::is_free_of_zeros;
use super::domain::{Domain, domain, has_hidden_edge, in_decimals, is_real_around};
use super::limit::{Approach, Limit, is_plainly_continuous};
use super::{Options, refusal};
use crate::algebra::{Rational, Ring};
use crate::expr::identity::{self, Breaks, Identity, Place, Point, compare_derivative};
use crate::expr::{Expr, Express, Function, Integrand, parse_integrand};
use crate::working::{Show, Working};
use crate::{Error, limits};

/// The letters that may stand for the constant of integration.
const CONSTANTS: [&str; 4] = ["C", "c", "K", "k"];
/// No more jumps than this are named.
const MAX_NAMED_JUMPS: usize = 4;

/// An integrand and an answer as they were read, and what was found.
///
/// [`Display`](fmt::Display) gives the command's text output, and [`Serialize`] its JSON.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Check {
    /// The integrand.
    pub integrand: Expr,
    /// The variable of integration.
    pub variable: Expr,
    /// The answer, without its constant of integration.
    pub answer: Expr,
    /// The result.
    pub finding: Finding,
    /// The result in words.
    pub reason: String,
}

/// What a check finds. All but [`Finding::Unknown`] are proved.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Finding {
    /// The derivative is the integrand, and there is no jump where the integrand stays finite.
    Right,
    /// The answer is right where it is real, but the integrand is real on more of the line: log x for 1/x.
    Partial,
    /// The derivative is the integrand, but the answer jumps at a point where the integrand stays finite.
    #[non_exhaustive]
    Jump {
        /// The jumps that are nearest to 0, in rising order.
        at: Vec<String>,
    },
    /// The derivative is not the integrand.
    #[non_exhaustive]
    Wrong {
        /// The derivative minus the integrand, unless the two are nowhere both real.
        difference: Option<Expr>,
    },
    /// Nothing could be proved either way.
    Unknown,
}

/// Tells whether `answer` is an antiderivative of `integrand`. Of the `options`, the variable and the
/// timeout count.
pub fn check(integrand: &str, answer: &str, options: &Options) -> Result<Check, Error> {
    limits::within(options.timeout, || {
        let Integrand { expr: integrand, variable, .. } =
            parse_integrand(integrand, options.variable.as_deref())?;
        let answer = without_constant(&answer.parse()?, &variable);
        let mut working = Working::silent();
        working.rename_x(&variable);
        let (finding, reason) = match refusal::foreign_constant(&integrand, &variable) {
            Some(reason) => (Finding::Unknown, reason),
            None => {
                refuse_letters(&answer, &variable)?;
                let [f, answer] = [&integrand, &answer].map(|e| e.substitute(&variable, &Expr::x()));
                judge(&f, &answer, &working)?
            }
        };
        Ok(Check { integrand, variable, answer, finding, reason })
    })
}

fn without_constant(answer: &Expr, variable: &Expr) -> Expr {
    let is_constant = |term: &Expr| {
        !term.contains(variable) && CONSTANTS.into_iter().any(|letter| term.contains(&Expr::symbol(letter)))
    };
    Expr::sum(answer.terms().iter().filter(|term| !is_constant(term)).cloned())
}

fn refuse_letters(answer: &Expr, variable: &Expr) -> Result<(), Error> {
    match answer.nodes().find(|node| matches!(node, Expr::Symbol(_)) && *node != variable) {
        Some(letter) => Err(Error::Invalid(format!(
            "the answer has the letter {letter}; it may have only {variable}, and a constant C that is added"
        ))),
        None => Ok(()),
    }
}

fn judge(f: &Expr, answer: &Expr, working: &Working) -> Result<(Finding, String), Error> {
    refusal::check_defined(f)?;
    super::real_part_of_line(f, working)?;
    if refusal::check_defined(answer).is_err() {
        return Err(Error::Invalid(
            "the answer has no value: it divides by 0, or takes its logarithm".into(),
        ));
    }
    let unknown = |reason: &str| Ok((Finding::Unknown, reason.into()));
    if answer.contains(&Expr::I) {
        return unknown("the answer has the imaginary unit in it, and only real formulas are checked");
    }
    let common = domain(&Expr::Sum(vec![f.clone(), answer.clone()]), working);
    if common == Domain::Empty {
        let reason = "it has no real value where the integrand has one";
        return Ok((Finding::Wrong { difference: None }, reason.into()));
    }
    let is_doubtful =
        |c: &Expr| !c.contains(&Expr::x()) && c.is_plainly_nonzero(&Rational::zero().into()).is_err();
    if let Some(c) = answer.nodes().find(|c| is_doubtful(c)) {
        return unknown(&working.phrase("the constant ${}$ may have no value", &[c]));
    }
    let lacking = match compare_derivative(answer, f, true) {
        Identity::Proved => None,
        Identity::Partial { at } => Some(at),
        Identity::Refuted { at } => {
            let difference = difference(answer, f);
            let reason = "its derivative minus the integrand is ${}$, which is not 0 at $x = {}$";
            let reason = working.phrase(reason, &[&difference, &in_decimals(&at)])
                + consolation(answer, f, working).as_str();
            return Ok((Finding::Wrong { difference: Some(working.renamed(&difference)) }, reason));
        }
        Identity::Unknown => {
            return unknown(
                "its derivative could not be proved equal to the integrand, nor different from it",
            );
        }
    };
    let [basic_f, basic_answer] = [f, answer].map(Expr::in_basic_functions);
    Ok(match (jumps(&basic_f, &basic_answer), lacking, common) {
        (None, ..) => return unknown("its derivative is the integrand, but it may have a jump"),
        (Some(jumps), ..) if !jumps.found.is_empty() => jumps.described(working),
        (_, None, _) if has_hidden_edge(&basic_answer, &basic_f) => {
            return unknown(
                "its derivative is the integrand where it is real, but that may not be everywhere",
            );
        }
        (_, None, _) => (
            Finding::Right,
            "its derivative is the integrand, and it has no jump where that is finite".into(),
        ),
        (_, Some(at), common) => {
            let mut reason = working.phrase(
                "it has no real value at $x = {}$, where the integrand has one",
                &[&in_decimals(&at)],
            );
            if let Domain::Part(part) = common {
                reason = format!("it holds for {part}; {reason}");
            }
            (Finding::Partial, reason + &advice(answer, f, working))
        }
    })
}

/// Tables often take x to be positive without saying so.
fn consolation(answer: &Expr, f: &Expr, working: &Working) -> String {
    // Adding √x to the integrand, and its integral to the answer, confines the comparison to x > 0.
    let root = Expr::x().sqrt();
    let holds =
        compare_derivative(&(answer + &root), &(f + root.derivative(&Expr::x())), true) == Identity::Proved;
    if holds { working.phrase("; the two do agree for $x > 0$", &[]) } else { String::new() }
}

/// The answer with bars in its logarithms, if that is all that it lacks.
fn advice(answer: &Expr, f: &Expr, working: &Working) -> String {
    let mended = answer.replace(&|node| match node {
        Expr::Call(Function::Log, u) if domain(node, working) != Domain::Line => {
            Some(Function::Log.of(Function::Abs.of((**u).clone())))
        }
        _ => None,
    });
    let is_mended = compare_derivative(&mended, f, true) == Identity::Proved;
    if is_mended { working.phrase("; write ${}$", &[&mended]) } else { String::new() }
}

/// The derivative of `answer` minus `f`, in the shortest form that is at hand.
fn difference(answer: &Expr, f: &Expr) -> Expr {
    let plain = answer.derivative(&Expr::x()) + f.distributed(&(-1).into());
    let reduced = plain.to_rational_function(&Expr::x()).ok().map(|difference| difference.to_expr());
    let shortest =
        [Some(plain.simplified()), identity::collected(&plain)].into_iter().flatten().min_by_key(Expr::size);
    reduced.or(shortest).unwrap_or(plain)
}

struct Jumps {
    /// Each point with the size of its jump, the nearest to 0 first.
    found: Vec<(Point, Expr)>,
    /// Whether the search covered only some of infinitely many points.
    is_endless: bool,
}

/// The jumps of `answer` where `f` stays finite; `None` if there may be some and none was found.
fn jumps(f: &Expr, answer: &Expr) -> Option<Jumps> {
    let mut breaks = Breaks::default();
    breaks.add_jumps(answer);
    let mut is_sure =
        breaks.unsolved.iter().all(|g| is_free_of_zeros(g, &Place::MinusInfinity, &Place::Infinity));
    let both = Expr::Sum(vec![f.clone(), answer.clone()]);
    breaks.add(&both);
    let (period, (from, to)) = (breaks.period()?, breaks.window()?);
    let points = breaks.cut(&from.map(|x| x - &period - 1), &to.map(|x| x + 1))?;
    let mut found = Vec::new();
    for near in points.windows(3).filter(|near| !is_plainly_continuous(answer, &near[1])) {
        let is_real = |pair: &[Point]| is_real_around(&both, &pair[0].sample_before(&pair[1])?);
        if near.windows(2).any(|pair| is_real(pair) == Some(false)) {
            continue;
        }
        match jump(f, answer, &near[1]) {
            Some(size) => found.extend((!size.is_zero()).then(|| (near[1].clone(), size))),
            None => is_sure = false,
        }
    }
    let distance = |point: &Point| (point.to_f64() - 1e-9).abs();
    found.sort_by(|a, b| distance(&a.0).total_cmp(&distance(&b.0)));
    (is_sure || !found.is_empty()).then_some(Jumps { found, is_endless: breaks.repeat() })
}

/// By how much `answer` jumps at `point`; 0 if `f` is unbounded there, so that a jump is no fault.
fn jump(f: &Expr, answer: &Expr, point: &Point) -> Option<Expr> {
    let sides = Approach::both(point);
    let heights = sides.each_ref().map(|side| side.limit(f));
    if heights.iter().any(|height| matches!(height, Some(Limit::Infinite(_) | Limit::Swinging))) {
        return Some(0.into());
    }
    let size = sides[1].finite_limit(answer)?.minus(&sides[0].finite_limit(answer)?);
    if sides[1].sign(&size)?.is_eq() {
        return Some(0.into());
    }
    heights.iter().all(Option::is_some).then(|| size.shortened().to_expr())
}

impl Jumps {
    fn described(mut self, working: &Working) -> (Finding, String) {
        let (first, size) = self.found[0].clone();
        let size = Point { value: size, root: first.root.clone() };
        let has_more = self.found.len() > MAX_NAMED_JUMPS || (self.is_endless && self.found.len() > 1);
        self.found.truncate(MAX_NAMED_JUMPS);
        let mut points: Vec<_> = self.found.into_iter().map(|(point, _)| point).collect();
        points.sort_by(|a, b| a.to_f64().total_cmp(&b.to_f64()));
        let at = points.iter().map(|point| point.formula(working).text).collect();
        let opening = "it jumps by ${}$ at $x = {}$, where the integrand stays finite";
        let mut reason = working.phrase(opening, &[&size, &first]);
        points.retain(|point| *point != first);
        if !points.is_empty() {
            reason += &working.phrase("; it also jumps at $x = {}$", &[&points]);
        }
        (Finding::Jump { at }, reason + if has_more { ", and elsewhere" } else { "" })
    }
}

impl Finding {
    /// The `status` of the JSON.
    pub fn status(&self) -> &'static str {
        match self {
            Self::Right => "right",
            Self::Partial => "partial",
            Self::Jump { .. } => "jump",
            Self::Wrong { .. } => "wrong",
            Self::Unknown => "unknown",
        }
    }
}

impl fmt::Display for Check {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let finding = match self.finding {
            Finding::Right => "Right",
            Finding::Partial => "Right on a part of the domain",
            Finding::Jump { .. } => "Right but for a jump",
            Finding::Wrong { .. } => "Wrong",
            Finding::Unknown => "Can't tell",
        };
        match &self.integrand {
            sum @ Expr::Sum(_) => write!(f, "∫ ({sum})")?,
            integrand => write!(f, "∫ {integrand}")?,
        }
        write!(
            f,
            " d{} = {} + C?\n{finding}: {}.",
            self.variable,
            self.answer,
            self.reason.replace("; ", ";\n")
        )
    }
}

impl Serialize for Check {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_map(None)?;
        object.serialize_entry("status", self.finding.status())?;
        object.serialize_entry("integrand", &self.integrand.to_string())?;
        object.serialize_entry("variable", &self.variable.to_string())?;
        object.serialize_entry("answer", &self.answer.to_string())?;
        object.serialize_entry("reason", &self.reason)?;
        match &self.finding {
            Finding::Wrong { difference: Some(difference) } => {
                object.serialize_entry("text", &difference.to_string())?;
                object.serialize_entry("latex", &difference.latex())?;
                object.serialize_entry("sympy", &difference.sympy())?;
            }
            Finding::Jump { at } => object.serialize_entry("at", at)?,
            _ => {}
        }
        object.end()
    }
}
