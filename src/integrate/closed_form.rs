//! Asking for a formula in special functions, and checking it.

use super::verify::is_antiderivative;
use super::{Options, classify};
use crate::expr::Expr;
use crate::real::Known;
use crate::real::continuity::continuous;
use crate::real::signs::in_new_variable;
use crate::substitution::curves::is_algebraic;
use crate::working::Working;
use crate::{Verdict, special};

/// A checked antiderivative of `f` in special functions, if the `verdict` leaves room for one.
pub(super) fn find(f: &Expr, verdict: &Verdict, options: &Options, working: &mut Working) -> Option<Expr> {
    let is_wanted = match verdict {
        Verdict::NonElementary(_) => true,
        // Without the proof it is no answer, but it still gives areas.
        Verdict::Unsupported(_) => options.bounds.is_some(),
        _ => false,
    };
    let elementary = |g: &Expr| {
        in_new_variable(|| classify::decide(g, &Options::default(), &mut Working::silent()))?
            .antiderivative()
            .cloned()
    };
    // Each special function here has an exponential or a wave in its derivative.
    (is_wanted && options.methods.is_empty() && !is_algebraic(f)).then_some(())?;
    working.attempt(|working| {
        working.heading("New functions");
        let formula =
            special::integrate(f, &elementary, working).filter(|formula| is_antiderivative(formula, f))?;
        working.say("So an antiderivative is ${}$.", &[&formula]);
        match continuous(f, &formula, &Known::current(), working) {
            Verdict::Elementary(mended) => Some(mended),
            _ => None,
        }
    })
}
