//! The way back from Liouville's form, which is complex as soon as the integrand has a sine, to a real function.

use super::climb::Integral;
use super::unsupported;
use crate::Verdict;
use crate::algebra::Ring;
use crate::algebra::multivariate::{Fraction, Sparse};
use crate::expr::Expr;
use crate::real::logarithms::real_form;
use crate::tower::{Kind, Tower};
use crate::working::Working;

// ANCHOR: answer
/// Given the `integral` of the real `f`, returns it as a real formula, which may still jump.
pub(super) fn answer(tower: &Tower, f: &Fraction, integral: &Integral, working: &mut Working) -> Verdict {
    if let Some(divisor) = doubtful_divisor(tower, f, integral) {
        return Verdict::Unsupported(
            working.phrase("the formula divides by ${}$, which may be 0", &[&divisor]),
        );
    }
    let Some(answer) = real_form(tower, &integral.field_part, &integral.logarithms) else {
        return unsupported("the integral is elementary, but no real form was found for its logarithms");
    };
    working.say("In real functions of $x$, the integral is ${}$.", &[&answer]);
    Verdict::Elementary(answer)
}
// ANCHOR_END: answer

/// A constant that `integral` divides by and `f` does not, and that may be 0 although it is not 0 as a fraction.
/// The special values of parameters are not looked at.
fn doubtful_divisor(tower: &Tower, f: &Fraction, integral: &Integral) -> Option<Expr> {
    let is_safe =
        |i: usize| tower.generators()[i].kind == Kind::Sign || tower.generators()[i].is_exponential();
    let parts = integral.logarithms.iter().flat_map(|sum| [&sum.roots, &sum.coefficient, &sum.argument]);
    let parts = parts.flat_map(|p| p.coefficients()).chain([&integral.field_part]);
    let divisors = parts.flat_map(|part| tower.factors(&tower.constant_factor(part.denominator())));
    let is_new = |p: &Sparse| {
        f.denominator().divided_by(p).is_none() && !(p.len() == 1 && p.top().is_some_and(is_safe))
    };
    divisors.map(|(p, _)| p).filter(is_new).find_map(|p| {
        let p = Fraction::from(p);
        let real = Some(&p * tower.conjugate(&p)).filter(|norm| *norm != p.pow(2)).unwrap_or(p);
        let written = tower.write(&real);
        let is_generic = written.has_parameter() && !written.contains(&Expr::x());
        (!is_generic && tower.sign_of_number(&real).is_none_or(|sign| sign.is_eq())).then_some(written)
    })
}
