//! Other ways to write an antiderivative, which have a value at more points or jump at fewer.

use crate::algebra::{Rational, Ring};
use crate::expr::simplify::distinct;
use crate::expr::{Expr, Express, Function};
use crate::real::range::{Known, Range};
use crate::tower::Tower;
use crate::tower::identity::collected;

/// `answer`, with each arctangent that is merely added replaced by the first of its forms that `is_good`.
pub(super) fn with_turned_arctangents(answer: &Expr, is_good: &dyn Fn(&Expr) -> bool) -> Expr {
    let (varying, constant): (Vec<_>, Vec<_>) =
        answer.factors().iter().cloned().partition(|e| e.contains(&Expr::x()));
    let turned = match &varying[..] {
        [sum @ Expr::Sum(_)] => {
            sum.map_children(|term| with_turned_arctangents(term, is_good)).terms_merged()
        }
        [angle] if let Some(u) = tangent(angle).filter(|_| !is_good(angle)) => {
            let Some(form) = angles(&u).into_iter().find(is_good) else { return answer.clone() };
            return form.distributed(&Expr::product(constant));
        }
        _ => return answer.clone(),
    };
    Expr::product(constant) * turned
}

/// The u, if `e` is arctan u.
fn tangent(e: &Expr) -> Option<Expr> {
    match e {
        Expr::Call(Function::Atan, u) => Some((**u).clone()),
        Expr::Call(Function::Acot, u) => Some((**u).clone().pow(-1)),
        _ => None,
    }
}

// ANCHOR: angles
/// Functions with the derivative of arctan u. With u = n/d, each measures the angle of the point (d, n), and
/// each jumps where that point crosses a different line or ray.
fn angles(u: &Expr) -> Vec<Expr> {
    let (n, d) = fraction(u);
    let mut forms = vec![-arctangent(&d, &n)];
    // A point that circles the origin as (cos w, sin w) does is best watched from a frame that turns with it.
    for w in waves(u).into_iter().flat_map(|w| [-&w, w]) {
        let (cos, sin) = (Function::Cos.of(w.clone()), Function::Sin.of(w.clone()));
        let [above, below] = [&n * &cos - &d * &sin, &d * &cos + &n * &sin].map(|e| shortest_form(&e));
        forms.push(w + if above.is_zero() { above } else { arctangent(&above, &below) });
    }
    // Half angles are of no use for a point that keeps to a line, for it cannot go round the origin.
    if n.contains(&Expr::x()) && d.contains(&Expr::x()) {
        let radius = radius(&n, &d);
        forms.push(arctangent(&n, &(&radius + &d)) * 2);
        forms.push(arctangent(&n, &(&radius - &d)) * -2);
        forms.push(arctangent(&d, &(&radius + &n)) * -2);
        forms.push(arctangent(&d, &(&radius - &n)) * 2);
    }
    forms
}
// ANCHOR_END: angles

fn arctangent(above: &Expr, below: &Expr) -> Expr {
    match (above / below).simplified() {
        u if u.split_coefficient().0.is_negative() => -Function::Atan.of(-u),
        u => Function::Atan.of(u),
    }
}

/// The arguments of the circular functions in `u`.
fn waves(u: &Expr) -> Vec<Expr> {
    use Function::{Cos, Cot, Csc, Sec, Sin, Tan};
    let argument = |node: &Expr| match node {
        Expr::Call(Sin | Cos | Tan | Cot | Sec | Csc, w) if w.contains(&Expr::x()) => Some((**w).clone()),
        _ => None,
    };
    distinct(u.nodes().filter_map(argument))
}

/// √(n² + d²).
fn radius(n: &Expr, d: &Expr) -> Expr {
    let square = |e: &Expr| {
        Expr::product(e.factors().iter().map(Expr::split_exponent).map(|(base, r)| base.clone().pow(&r + &r)))
    };
    shortest_form(&(square(n) + square(d))).positive_term_first().sqrt()
}

fn shortest_form(e: &Expr) -> Expr {
    let polynomial = e.to_polynomial(&Expr::x()).map(|p| p.to_expr());
    let forms = polynomial.into_iter().chain([e.simplified()]).chain(collected(e));
    forms.min_by_key(Expr::size).unwrap_or_else(|| e.clone())
}

/// A numerator and a denominator of `u` that do not divide, unless within a function.
fn fraction(u: &Expr) -> (Expr, Expr) {
    use Function::{Cot, Csc, Sec, Tan};
    match (u, u.split_exponent()) {
        (Expr::Call(function @ (Tan | Cot | Sec | Csc), w), _) => {
            function.definition(w).map_or((u.clone(), 1.into()), |quotient| fraction(&quotient))
        }
        (Expr::Product(factors), _) => {
            let (above, below): (Vec<_>, Vec<_>) = factors.iter().map(fraction).unzip();
            (Expr::product(above).simplified(), Expr::product(below).simplified())
        }
        (Expr::Sum(terms), _) => {
            let fractions: Vec<_> = terms.iter().map(fraction).collect();
            let common = least_common_multiple(fractions.iter().map(|(_, d)| d));
            (Expr::sum(fractions.iter().map(|(n, d)| (n * &common / d).simplified())), common)
        }
        (Expr::Power(..), (base, r)) if r.is_integer() && !r.is_one() => {
            let (n, d) = fraction(base);
            let [n, d] =
                [n, d].map(|e| Expr::product(e.factors().iter().map(|factor| factor.clone().pow(r.abs()))));
            if r.is_negative() { (d, n) } else { (n, d) }
        }
        (_, (base, r)) if r.is_negative() => (1.into(), base.clone().pow(-r)),
        _ => (u.clone(), 1.into()),
    }
}

/// The product of the highest powers that occur in the `products`.
fn least_common_multiple<'a>(products: impl Iterator<Item = &'a Expr>) -> Expr {
    let mut powers = std::collections::BTreeMap::<&Expr, Rational>::new();
    for (base, r) in products.flat_map(|e| e.split_coefficient().1).map(Expr::split_exponent) {
        let highest = powers.entry(base).or_insert_with(Rational::zero);
        *highest = r.max(highest.clone());
    }
    Expr::product(powers.into_iter().map(|(base, r)| base.clone().pow(r)))
}

/// The same function, with a value at the points where |u|/u or arctan(n/d) divides by 0, if it `has_hole`.
pub(super) fn with_holes_filled(e: &Expr, has_hole: &dyn Fn(&Expr) -> bool, known: &Known) -> Expr {
    let e = e.map_children(|child| with_holes_filled(child, has_hole, known));
    if let Some(u) = tangent(&e).filter(|_| has_hole(&e)) {
        let (n, d) = fraction(&u);
        let is_positive = known.range(&d, Range::LINE).is_some_and(|range| range.ends().0 >= 0.0);
        let [sign, size] = if is_positive {
            [1.into(), d.clone()]
        } else {
            [Function::Sign, Function::Abs].map(|g| g.of(d.clone()))
        };
        return sign * arctangent(&n, &(radius(&n, &d) + size)) * 2;
    }
    let divided_bars = e.factors().iter().find_map(|factor| match factor.split_exponent() {
        (bars @ Expr::Call(Function::Abs, u), r) if r.abs().is_one() => {
            let has_opposite = e
                .factors()
                .iter()
                .map(Expr::split_exponent)
                .any(|(v, s)| *v == **u && (s * &r).is_negative());
            has_opposite.then(|| {
                Function::Sign.of((**u).clone()) * (**u).clone().pow(r.clone()) / bars.clone().pow(r)
            })
        }
        _ => None,
    });
    divided_bars.map_or(e.clone(), |one| (e * one).simplified())
}

/// `answer`, with the terms that are no logarithms or arctangents over one denominator. Poles that cancel
/// between the terms are then gone.
pub(super) fn over_one_denominator(answer: &Expr) -> Option<Expr> {
    let divides = |term: &Expr| fraction(term).1.contains(&Expr::x());
    let (fractions, others): (Vec<_>, Vec<_>) = answer.terms().iter().cloned().partition(divides);
    let (tower, [sum]) = Tower::of([&Expr::sum(fractions)]).ok()?;
    Some(tower.write(&tower.reduced(&sum)?) + Expr::sum(others))
}
