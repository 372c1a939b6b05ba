//! Finding the one generator θ over ℚ(x) in which an expression is rational.

use super::{Element, Qx, Tower};
use crate::algebra::{Field, Rational, Ring};
use crate::elementary::differential_field::{Extension, Generator, RationalFunctions};
use crate::expr::{Expr, Express, Function, Obstacle};

/// The greatest power of θ that another exponential may be, and the greatest ratio of two logarithms.
pub(super) const MAX_MULTIPLE: i64 = 1000;

/// An element of ℚ(x)(θ).
pub(super) struct Integrand {
    pub field: Tower,
    pub f: Element,
    /// θ, as a function of x.
    pub theta: Expr,
}

/// `e` as an element of a field ℚ(x)(θ), if it is one. Every call in it must have a rational function inside.
pub(super) fn read(e: &Expr) -> Option<Integrand> {
    let e = with_exponentials(e);
    let calls =
        e.nodes().filter(|node| matches!(node, Expr::Call(function, _) if *function != Function::Abs));
    let generators = calls.map(|call| Some((call, generator(call)?))).collect::<Option<Vec<_>>>()?;
    let (call, first) = generators.iter().min_by_key(|(call, _)| call.size())?;
    if let Generator::Exponential(g) = first {
        let multiples =
            generators.iter().map(|(_, other)| exponent_ratio(other, g)).collect::<Option<Vec<_>>>()?;
        let unit = g.scaled(&multiples.iter().fold(Rational::zero(), |gcd, k| gcd.gcd(k)));
        let mixed = multiples.iter().any(Rational::is_negative);
        return read_exponential(
            &e,
            if mixed && unit.numerator().leading().is_negative() { -unit } else { unit },
        );
    }
    let f = interpret(&e, |other| Some(Element::x() * Element::rational(&logarithm_ratio(other, first)?)))?;
    Some(Integrand {
        field: Extension::new(RationalFunctions::new(), first.clone()),
        f,
        theta: (*call).clone(),
    })
}

/// Whether `e` divides by something that is 0 in a field ℚ(x)(θ), such as log x² − 2·log x.
pub(super) fn divides_by_zero(e: &Expr) -> bool {
    let mut divisors = e.nodes().map(Expr::split_exponent).filter(|(_, n)| n.is_negative());
    divisors.any(|(divisor, _)| read(divisor).is_some_and(|divisor| divisor.f.is_zero()))
}

fn read_exponential(e: &Expr, mut g: Qx) -> Option<Integrand> {
    let mut f = in_exponential(e, &g)?;
    // A function of θᵏ is simpler with θᵏ as its generator.
    let k = num_integer::gcd(f.numerator().exponent_gcd(), f.denominator().exponent_gcd());
    if k > 1 {
        f = Element::new(f.numerator().deflated(k), f.denominator().deflated(k));
        g = g * Qx::integer(k as i64);
    }
    let theta = Function::Exp.of(g.to_expr());
    Some(Integrand { field: Extension::new(RationalFunctions::new(), Generator::Exponential(g)), f, theta })
}

/// `e` as a rational function of x and θ = exp `g`, if it is one.
pub(super) fn in_exponential(e: &Expr, g: &Qx) -> Option<Element> {
    let power = |other: &_| exponent_ratio(other, g)?.to_i64().filter(|k| k.abs() <= MAX_MULTIPLE);
    interpret(e, |other| Some(Element::x().powi(power(other)?)))
}

fn interpret(e: &Expr, value: impl Fn(&Generator<Qx>) -> Option<Element>) -> Option<Element> {
    let leaf =
        |e: &Expr| if *e == Expr::x() { Some(Element::constant(Qx::x())) } else { value(&generator(e)?) };
    e.interpret(&mut |e| leaf(e).ok_or_else(|| Obstacle::Outside(e.clone()))).ok()
}

fn generator(call: &Expr) -> Option<Generator<Qx>> {
    let Expr::Call(function, argument) = call else { return None };
    let argument = match (function, &**argument) {
        (Function::Log, Expr::Call(Function::Abs, inner)) => inner,
        _ => argument,
    };
    let u = argument.to_rational_function(&Expr::x()).ok().filter(|u| u.as_constant().is_none())?;
    Some(match function {
        Function::Exp => Generator::Exponential(u),
        Function::Log => Generator::Logarithm(u),
        Function::Atan => Generator::Arctangent(u),
        Function::Acot => Generator::Arctangent(u.inverse()),
        Function::Atanh => Generator::HyperbolicArctangent(u),
        Function::Acoth => Generator::HyperbolicArctangent(u.inverse()),
        _ => return None,
    })
}

/// The rational k for which `generator` is exp(k·g).
fn exponent_ratio(generator: &Generator<Qx>, g: &Qx) -> Option<Rational> {
    if let Generator::Exponential(h) = generator { (h / g).as_constant() } else { None }
}

/// The rational k for which `generator` is k·`theta`, wherever both are real.
fn logarithm_ratio(generator: &Generator<Qx>, theta: &Generator<Qx>) -> Option<Rational> {
    match (generator, theta) {
        _ if generator == theta => Some(Rational::one()),
        (Generator::Arctangent(u), Generator::Arctangent(v))
        | (Generator::HyperbolicArctangent(u), Generator::HyperbolicArctangent(v)) => {
            (u + v).is_zero().then(|| -Rational::one())
        }
        (Generator::Logarithm(u), Generator::Logarithm(v)) => {
            let k = (u.derivative() * v / (v.derivative() * u)).as_constant()?;
            let small = |n| Rational::from(n).to_i64().filter(|n| n.abs() <= MAX_MULTIPLE);
            // The derivatives agree; the constant between the two logarithms must be 0 too.
            let constant = (u.powi(small(k.denominator())?) / v.powi(small(k.numerator())?)).as_constant()?;
            constant.abs().is_one().then_some(k)
        }
        _ => None,
    }
}

/// `e` with its hyperbolic functions written as exponentials.
pub(super) fn with_exponentials(e: &Expr) -> Expr {
    use Function::{Cosh, Coth, Csch, Sech, Sinh, Tanh};
    match e.map_children(with_exponentials) {
        Expr::Call(function @ (Sinh | Cosh | Tanh | Coth | Sech | Csch), u)
            if let Some(definition) = function.definition(&u) =>
        {
            with_exponentials(&definition)
        }
        other => other,
    }
}
