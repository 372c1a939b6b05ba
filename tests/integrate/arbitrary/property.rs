//! What has to hold of every verdict. The long run and the fuzzer share this file.

use antiderivative::expr::{Expr, Function};
use antiderivative::integrate::check::{Finding, check};
use antiderivative::{Error, Options, Report};

use super::generator::Problem;

/// The areas of a longer formula are not compared.
const MAX_SIZE: usize = 400;

/// Why the `report` on a `problem` is false, if it is found to be.
pub fn fault(problem: &Problem, report: &Report, options: &Options) -> Option<String> {
    let status = report.outcome.status();
    if problem.is_derivative && status == "nonelementary" {
        return Some("it is the derivative of an elementary function".into());
    }
    let answer = report.answer().or(report.closed_form())?;
    fault_of_formula(&report.integrand, answer, status == "local", options)
}

/// Why `answer` is no antiderivative of `f`, or jumps although it does not say that it `may_jump`.
pub fn fault_of_formula(f: &Expr, answer: &Expr, may_jump: bool, options: &Options) -> Option<String> {
    // A sum over roots is not read back.
    let text = Some(answer.to_string()).filter(|text| text.parse::<Expr>().is_ok())?;
    match check(&f.to_string(), &text, options) {
        Ok(check) if may_jump && matches!(check.finding, Finding::Jump { .. }) => None,
        Ok(check) if !matches!(check.finding, Finding::Right | Finding::Unknown) => Some(check.reason),
        Err(error @ Error::Internal(_)) => Some(error.to_string()),
        _ if may_jump => None,
        _ => wrong_area(f, answer),
    }
}

/// Compares the rises of `answer` with the areas under `f`, where floating point can be trusted with both.
fn wrong_area(f: &Expr, answer: &Expr) -> Option<String> {
    let height = |k: u32| {
        let x = -5.0137 + f64::from(k) / 4.0;
        (x, trusted(f, x).filter(|_| has_positive_bases(f, x)).and_then(|_| trusted(answer, x)))
    };
    Vec::from_iter((0..=40).map(height)).windows(2).find_map(|pair| {
        let ((from, start), (to, end)) = (pair[0], pair[1]);
        let (rise, (area, error)) = (end? - start?, area(f, from, to)?);
        let agrees = (rise - area).abs() <= error;
        (!agrees).then(|| format!("from {from} to {to} it rises by {rise}, and the area is {area}"))
    })
}

/// A power with x in its exponent is defined by the logarithm of its base. Floating point also gives it a value
/// where the base is negative and the exponent happens to be whole, but no answer is claimed there.
fn has_positive_bases(f: &Expr, x: f64) -> bool {
    f.nodes().all(|node| match node {
        Expr::Power(base, exponent) if exponent.contains(&Expr::x()) => base.approximate(x) > 0.0,
        _ => true,
    })
}

/// The area by the midpoint rule and a generous bound on its error, unless `f` is large or wild.
fn area(f: &Expr, from: f64, to: f64) -> Option<(f64, f64)> {
    let heights =
        |n: u32| (0..n).map(move |k| f.approximate(from + (to - from) * (f64::from(k) + 0.5) / f64::from(n)));
    let (fine, step) = (Vec::from_iter(heights(48)), (to - from) / 48.0);
    let area = fine.iter().sum::<f64>() * step;
    let doubt = (heights(17).sum::<f64>() * (to - from) / 17.0 - area).abs();
    let steepest = fine.windows(2).map(|pair| (pair[1] - pair[0]).abs()).fold(0.0, f64::max);
    let is_tame = fine.iter().all(|y| y.abs() < 50.0) && doubt < 1e-3;
    is_tame.then_some((area, 1e-4 + 20.0 * doubt + 2.0 * steepest * step))
}

/// The value at `x`, unless a part of `e` is so large or so small there that rounding could spoil it.
fn trusted(e: &Expr, x: f64) -> Option<f64> {
    let is_step =
        |node: &Expr| matches!(node, Expr::Call(Function::Abs | Function::Floor | Function::Sign, _));
    let is_extreme = |part: &Expr| match part.approximate(x).abs() {
        0.0 => !part.is_zero() && !part.nodes().any(is_step),
        size => !size.is_nan() && !(1e-7..1e7).contains(&size),
    };
    (e.size() <= MAX_SIZE && !e.nodes().any(is_extreme)).then(|| e.approximate(x))
}
