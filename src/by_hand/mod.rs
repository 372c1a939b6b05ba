//! The rules of a first course, and the search among them.
//!
//! ```
//! use antiderivative::{Verdict, by_hand, working::Working};
//!
//! let mut working = Working::recording();
//! let Some(Verdict::Elementary(answer)) = by_hand::integrate(&"x exp(x)".parse()?, &mut working) else { panic!() };
//! assert_eq!(answer.to_string(), "x*exp(x) - exp(x)");
//! assert!(working.text().contains("Take u = x and dv = exp(x) dx"));
//! # Ok::<(), antiderivative::Error>(())
//! ```
//!
//! The rules are right interval by interval, so an answer from here can still jump. The
//! [driver](crate::integrate_with) verifies it and mends the jumps.

mod answer;
mod field;
pub(crate) mod linearity;
mod narration;
mod region;
mod rules;
mod search;
mod spelling;
mod step;
mod tangents;
mod waves;

use crate::Verdict;
use crate::expr::{Expr, Function};
use crate::working::Working;
use region::Region;
use search::{Finding, Search};
pub(crate) use spelling::{is_root, slope};
use spelling::{neat, split, varies};

/// From this exponent on, a substitution is sought before any algorithm multiplies out.
const HIGH_EXPONENT: i64 = 100;
/// A longer integrand is left to the algorithms at once.
const MAX_SIGHT: usize = 60;

/// A way to decide the integrals that the rules leave. It gives `None` for one that it does not know.
pub type Decide<'a> = &'a dyn Fn(&Expr, &mut Working) -> Option<Verdict>;

/// One rule that the search applied to one integral. Every variable is called x.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Attempt {
    /// How many integrals were waiting for this one.
    pub depth: usize,
    /// The integrand.
    pub integrand: Expr,
    /// The name of the rule.
    pub rule: &'static str,
    /// The new variable, if the rule brought one in.
    pub variable: Option<Expr>,
    /// The integrands that it left, without their constant factors.
    pub left: Vec<Expr>,
    /// Whether the integral was found this way.
    pub succeeded: bool,
}

/// An antiderivative of `f` by the rules alone, or the admission that they found none.
pub fn integrate(f: &Expr, working: &mut Working) -> Option<Verdict> {
    let failure = "the rules of a first course led to no answer; this proves nothing, \
                   and without a chosen method the algorithms are tried too";
    Some(verdict(f, &Search::new(f, None), working).unwrap_or_else(|| Verdict::Unsupported(failure.into())))
}

/// The verdict on `f`, if the rules lead from it to integrals that the table has or that `known` decides.
pub fn reduce(f: &Expr, known: Decide, working: &mut Working) -> Option<Verdict> {
    verdict(f, &Search::new(f, Some((known, working.blank()))), working)
}

/// The integral of an `f` with a high power in it, if one step leads to the table.
pub(crate) fn at_sight(f: &Expr, working: &mut Working) -> Option<Verdict> {
    let is_high = |e: &Expr| e.split_exponent().1.abs() >= HIGH_EXPONENT.into() && varies(e);
    let is_bracket = |e: &Expr| *e.split_exponent().0 != Expr::x() && e.split_exponent().1.abs() > 1.into();
    let is_worth_it = f.size() <= MAX_SIGHT && f.nodes().any(is_high) && f.nodes().any(is_bracket);
    is_worth_it.then(|| verdict(f, &Search::new(f, None).of_one_step(), working))?
}

/// Every rule that [`integrate`] applies to `f` and to the integrals that arise, in order: the search tree.
pub fn attempts(f: &Expr) -> Vec<Attempt> {
    let search = Search::new(f, None);
    verdict(f, &search, &mut Working::silent());
    search.attempts.take()
}

/// The name of each rule, and what it does, in the order in which they are tried.
pub fn rules() -> impl Iterator<Item = (&'static str, &'static str)> {
    let rules = [rules::FIRST, rules::USUAL, rules::LAST].into_iter().flatten();
    rules.map(|rule| (rule.name, rule.summary))
}

fn verdict<'a>(f: &Expr, search: &'a Search<'a>, working: &mut Working) -> Option<Verdict> {
    use Function::{Floor, Im, Re};
    if f.nodes().any(|e| matches!(e, Expr::I | Expr::RootSum(_) | Expr::Call(Floor | Re | Im, _))) {
        return None;
    }
    let (g, factor) = split(&neat(f), varies);
    let region = Region::default().within(f);
    let derivation = search.run(&g, region.clone())?;
    let verdict = match &derivation.finding {
        Finding::Antiderivative(answer) => {
            Verdict::Elementary(neat(&answer.distributed(&factor)).positive_term_first())
        }
        Finding::Obstacle(h, reason) => {
            region.points(f).iter().find(|point| point.is_nonzero(f) == Some(true))?;
            let h = narration::integral(h, &Expr::x(), working);
            Verdict::NonElementary(working.phrase("it comes down to ${}$, and ", &[&h]) + reason)
        }
    };
    narration::tell(f, &factor, &derivation, working);
    let Verdict::Elementary(answer) = verdict else {
        working.say(
            "Each step can be taken backwards too, so the first integral is not elementary either.",
            &[],
        );
        return Some(verdict);
    };
    let steady = tangents::unwound(&answer);
    if steady != answer {
        working.heading("Continuity");
        working.say(
            "That arctangent jumps at each pole of the tangent. Without those jumps, the answer is",
            &[],
        );
        working.show("{}", &[&steady]);
    }
    Some(Verdict::Elementary(steady))
}
