//! Saying exactly why an integrand is not taken.

use super::options::Options;
use crate::Error;
use crate::algebra::Ring;
use crate::expr::{Expr, Function, Obstacle};
use crate::working::Working;

pub(super) fn division_by_zero() -> Error {
    Error::Invalid("the integrand divides by zero".into())
}

/// Refuses an integrand with a part that has no value anywhere.
pub(super) fn check_defined(f: &Expr) -> Result<(), Error> {
    let is_zero = |e: &Expr| match e.to_rational_function(&Expr::x()) {
        Ok(e) => e.is_zero(),
        Err(Obstacle::Outside(_)) => e.to_surd().is_some_and(|c| c.is_zero()),
        Err(Obstacle::DivisionByZero) => false,
    };
    for node in f.nodes() {
        match node {
            Expr::Power(base, _) if node.split_exponent().1.is_negative() && is_zero(base) => {
                return Err(division_by_zero());
            }
            Expr::Call(Function::Log, u) if is_zero(u) => {
                return Err(Error::Invalid("the logarithm of 0 has no value".into()));
            }
            _ => {}
        }
    }
    Ok(())
}

/// Why no method can take `f`, if it has a parameter or a constant that is not real.
pub(super) fn foreign_constant(f: &Expr, variable: &Expr) -> Option<String> {
    if let Some(parameter) = f.nodes().find(|node| matches!(node, Expr::Symbol(_)) && *node != variable) {
        return Some(format!("the integrand has the parameter {parameter}; give it a rational value"));
    }
    let unreal =
        constants(f, variable).into_iter().find(|c| c.contains(&Expr::I) || c.approximate(0.0).is_nan())?;
    Some(format!("{unreal} is not a real number, and only real integrands are taken"))
}

/// Why `f`, which no chapter recognised, is of no known class.
pub(super) fn unknown_class(f: &Expr, options: &Options, working: &Working) -> String {
    if let Some(method) = options.methods.first() {
        return format!(
            "the method {method} does not apply to this integrand; without a chosen method, all are tried"
        );
    }
    let inner_factors = f.terms().iter().flat_map(Expr::factors).filter(|factor| factor.contains(&Expr::x()));
    match inner_factors.flat_map(|factor| constants(factor, &Expr::x())).next() {
        Some(c) => working.phrase("the number ${}$ is supported only as a constant factor; elsewhere numbers must be rational", &[c]),
        None => "it is none of these: a rational function of x, of sines and cosines, of x and one root, or of x and one \
                 exponential, logarithm or arctangent; a sum of rational functions times exponentials"
            .into(),
    }
}

/// The largest parts of `f` that are free of `variable` and are not written as rational numbers.
fn constants<'a>(f: &'a Expr, variable: &Expr) -> Vec<&'a Expr> {
    match f {
        Expr::Number(_) => Vec::new(),
        _ if !f.contains(variable) => vec![f],
        _ => f.children().into_iter().flat_map(|child| constants(child, variable)).collect(),
    }
}
