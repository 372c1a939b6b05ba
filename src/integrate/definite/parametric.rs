//! Definite integrals with parameters. Each sign that is needed is [asked for](signs::sign), and so becomes a
//! condition: that no pole lies between the bounds, and that the limits at the bounds are finite.

use std::cmp::Ordering;

use super::Bound;
use crate::algebra::multivariate::Fraction;
use crate::algebra::{Field, Polynomial, Ring};
use crate::expr::evaluate::Constant;
use crate::expr::identity::{Place, Point};
use crate::expr::{Expr, Express, Function};
use crate::real::continuity::gaps;
use crate::real::domain::conditions;
use crate::real::limit::{Approach, Limit};
use crate::real::range::Range;
use crate::real::{Known, signs};
use crate::tower::{Tower, polynomial_in};
use crate::working::Working;

/// The integral of `f` between the `bounds`, if it converges in the case that is being played.
/// Its `antiderivative` is continuous, except where `f` is unbounded or one of the `breaks` is 0.
// ANCHOR: with_parameters
pub(crate) fn with_parameters(
    f: &Expr,
    antiderivative: &Expr,
    breaks: &[Expr],
    bounds: [&Bound; 2],
    working: &mut Working,
) -> Option<Expr> {
    working.heading("Between the bounds");
    let basic = f.in_basic_functions();
    let nonzero =
        gaps(&basic, &Known::current()).into_iter().chain(breaks.iter().map(Expr::in_basic_functions));
    let (nonzero, positive) = (Vec::from_iter(nonzero), conditions(&basic));
    if nonzero.is_empty()
        && positive.is_empty()
        && let [Bound::Finite(a), Bound::Finite(b)] = bounds
    {
        return Some(shortest(
            &(antiderivative.substitute(&Expr::x(), b) - antiderivative.substitute(&Expr::x(), a)),
        ));
    }
    let is_rising = order(bounds)?.is_lt();
    let [low, high] = if is_rising { bounds } else { [bounds[1], bounds[0]] };
    let is_real =
        positive.iter().all(|(u, strict)| sign_between(u, low, high, *strict) == Some(Ordering::Greater));
    if !(is_real && nonzero.iter().all(|g| sign_between(g, low, high, true).is_some())) {
        working.say(
            "The integrand is not seen to be real and finite all the way, so this case gets no value.",
            &[],
        );
        return None;
    }
    let (start, end) = (
        height(antiderivative, Approach::above(&place(low)))?,
        height(antiderivative, Approach::below(&place(high)))?,
    );
    let value = shortest(&if is_rising { end.minus(&start) } else { start.minus(&end) }.to_expr());
    working.say("The antiderivative has finite limits at both bounds, and the integral is ${}$.", &[&value]);
    Some(value)
}
// ANCHOR_END: with_parameters

fn place(bound: &Bound) -> Place {
    match bound {
        Bound::MinusInfinity => Place::MinusInfinity,
        Bound::Finite(value) => Place::At(Point::new(value)),
        Bound::Infinity => Place::Infinity,
    }
}

fn order(bounds: [&Bound; 2]) -> Option<Ordering> {
    match bounds {
        [Bound::Finite(a), Bound::Finite(b)] => signs::sign(&(a - b)),
        [a, b] if a == b => None,
        [Bound::MinusInfinity, _] | [_, Bound::Infinity] => Some(Ordering::Less),
        _ => Some(Ordering::Greater),
    }
}

fn height(antiderivative: &Expr, approach: Approach) -> Option<Constant> {
    let put_in = approach.place.point().map(|point| &point.value).filter(|value| {
        let at_point = |g: &Expr| signs::sign(&g.substitute(&Expr::x(), value));
        gaps(&antiderivative.in_basic_functions(), &Known::current()).iter().all(|g| {
            signs::is_generically_nonzero(&g.substitute(&Expr::x(), value))
                || at_point(g).is_some_and(Ordering::is_ne)
        }) && !antiderivative
            .nodes()
            .any(|e| matches!(e, Expr::Call(Function::Sign | Function::Floor, u) if u.contains(&Expr::x())))
    });
    match put_in {
        Some(value) => Some(Constant::of(&antiderivative.substitute(&Expr::x(), value))),
        None if let Limit::Finite(value) = approach.limit(antiderivative)? => Some(value),
        None => None,
    }
}

/// The constant `value` in a short form, without the bars that the signs of this case make needless.
fn shortest(value: &Expr) -> Expr {
    let value = signs::settled(&Constant::of(value).to_expr());
    let value = Constant::of(&value).to_expr();
    let in_tower = Tower::of([&value]).ok().and_then(|(tower, [c])| Some(tower.write(&tower.reduced(&c)?)));
    in_tower.into_iter().chain([value]).min_by_key(Expr::size).expect("there is a form")
}

/// The sign that `g` is seen to keep between `low` and `high`. Unless that `is_strict`, it may touch 0 there.
fn sign_between(g: &Expr, low: &Bound, high: &Bound, is_strict: bool) -> Option<Ordering> {
    let number = |bound: &Bound, far: f64| match bound {
        Bound::Finite(value) if !value.has_parameter() => value.approximate(0.0) + 1e-9 * far.signum(),
        _ => far,
    };
    let stretch = Range::between(number(low, f64::NEG_INFINITY), number(high, f64::INFINITY));
    if let Some(range) = Known::current().range(g, stretch).filter(|range| range.excludes_zero()) {
        return Some(if range.is_positive() { Ordering::Greater } else { Ordering::Less });
    }
    match g.nodes().find(|e| matches!(e, Expr::Call(_, u) if u.contains(&Expr::x()))) {
        None => sign_of_polynomial(g, low, high),
        // A polynomial in a wave or in an exponential has a sign if it has it for all values of that function.
        Some(call) => {
            let (a, b) = match call {
                Expr::Call(Function::Sin | Function::Cos, _) => {
                    (Bound::Finite((-1).into()), Bound::Finite(1.into()))
                }
                Expr::Call(Function::Exp, _) => (Bound::Finite(0.into()), Bound::Infinity),
                _ => return None,
            };
            let p = Some(g.substitute(call, &Expr::x()))
                .filter(|_| !g.substitute(call, &1.into()).contains(&Expr::x()))?;
            let is_reached = |end: &Bound| match end {
                Bound::Finite(value) if b != Bound::Infinity => {
                    signs::sign_or_zero(&p.substitute(&Expr::x(), value)).is_none_or(Ordering::is_eq)
                }
                _ => false,
            };
            sign_of_polynomial(&p, &a, &b).filter(|_| !is_strict || !(is_reached(&a) || is_reached(&b)))
        }
    }
}

/// The same for a polynomial of degree at most 2. It keeps the sign of its ends, unless it dips between them.
fn sign_of_polynomial(g: &Expr, low: &Bound, high: &Bound) -> Option<Ordering> {
    let finite =
        [low, high].map(|bound| if let Bound::Finite(value) = bound { value.clone() } else { 0.into() });
    let (tower, [g, a, b]) = Tower::of([g, &finite[0], &finite[1]]).ok()?;
    let is_polynomial = tower.chain(&[&g]).len() == 1 && !g.denominator().contains(tower.index_of_x());
    let p = polynomial_in(g.numerator(), tower.index_of_x())
        .scaled(&Fraction::from(g.denominator().clone()).inverse());
    let sign = |c: &Fraction| signs::sign_or_zero(&tower.write(c));
    let at = |p: &Polynomial<Fraction>, bound: &Bound, value: &Fraction| match bound {
        Bound::Finite(_) => sign(&p.at(value)),
        Bound::MinusInfinity if p.degree() % 2 == 1 => sign(&-p.leading()),
        _ => sign(&p.leading()),
    };
    (is_polynomial && p.degree() <= 2).then_some(())?;
    let ends = [at(&p, low, &a)?, at(&p, high, &b)?];
    let common = match ends {
        [Ordering::Equal, Ordering::Equal] if p.degree() == 2 => return sign(&-p.leading()),
        [first, second] if first == second.reverse() => return None,
        [first, second] => first.then(second),
    };
    let slope = p.derivative();
    let keeps_away = p.degree() < 2
        || sign(&p.leading())? != common
        || sign(&(p.coefficient(1).pow(2) - p.coefficient(0) * p.leading() * Fraction::integer(4)))?.is_lt()
        || at(&slope, low, &a)? != common.reverse()
        || at(&slope, high, &b)? != common;
    keeps_away.then_some(common)
}
