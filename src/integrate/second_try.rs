//! Other ways to an antiderivative, for when the first one may jump.
//!
//! There is an answer already, so each way gets only so much work, and leaves no trace if it fails.

use super::classify::{decide, surveyed};
use super::options::Options;
use super::verify::is_antiderivative;
use crate::expr::Expr;
use crate::expr::simplify::composed;
use crate::real::signs::{in_new_variable, tentatively};
use crate::working::Working;
use crate::{Verdict, by_hand, limits};

/// The [work](limits::work_done) that one way may take, which is about half a second.
const MAX_WORK: u64 = 30_000;

/// The `verdict` on `f`, or a continuous answer in place of a local one.
pub(super) fn improved(f: &Expr, verdict: Verdict, options: &Options, working: &mut Working) -> Verdict {
    let Verdict::Local { breaks, .. } = &verdict else { return verdict };
    let way = |working: &mut Working| match moving_variable(f, breaks) {
        Some(u) => in_variable(f, u, options, working),
        None => by_rules(f, options, working),
    };
    let answer = working.attempt(|working| tentatively(|| limits::at_most(MAX_WORK, || way(working))?));
    answer.map_or(verdict, Verdict::Elementary)
}

/// The algorithms keep √(1 + cos x) as it is. The rules see a square in it, and steps can mend their signs.
fn by_rules(f: &Expr, options: &Options, working: &mut Working) -> Option<Expr> {
    (f.nodes().any(by_hand::is_root) && options.methods.is_empty()).then_some(())?;
    working.say("That formula may jump. The rules of a first course find another.", &[]);
    if let Verdict::Elementary(answer) = surveyed(&by_hand::integrate, f, working)? {
        Some(answer)
    } else {
        None
    }
}

/// A linear function of x that the `breaks` move with as the parameters vary: the one break itself, or an angle.
fn moving_variable<'a>(f: &'a Expr, breaks: &'a [Expr]) -> Option<&'a Expr> {
    let lone = breaks.iter().filter(|_| breaks.len() == 1);
    let angles = f.nodes().filter_map(|node| if let Expr::Call(_, u) = node { Some(&**u) } else { None });
    lone.chain(angles).find(|u| u.has_parameter() && by_hand::slope(u).is_some())
}

/// With the linear `u` for the variable, the breaks stay in place, and the survey can list them.
fn in_variable(f: &Expr, u: &Expr, options: &Options, working: &mut Working) -> Option<Expr> {
    let (x, slope) = (Expr::x(), u.derivative(&Expr::x()));
    let old = (&x - u.substitute(&x, &0.into())) / &slope;
    let g = f.replace(&|node| if node == u { Some(x.clone()) } else { (*node == x).then(|| old.clone()) })
        / slope;
    let integral = in_new_variable(|| match decide(&g, options, &mut Working::silent())? {
        Verdict::Elementary(answer) => Some(answer),
        _ => by_rules(&g, options, &mut Working::silent()),
    })?;
    let answer = Some(composed(&integral, u)).filter(|answer| is_antiderivative(answer, f))?;
    working.say("With ${}$ for the variable, its jumps stay in place and can be mended:", &[u]);
    working.show("{}", &[&answer]);
    Some(answer)
}
