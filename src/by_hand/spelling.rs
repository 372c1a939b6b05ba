//! The laws of exponents, applied so that a formula keeps the shape that its writer gave it.
//!
//! A rule of thumb looks at that shape, so nothing here multiplies out or puts fractions together.

use std::cmp::Reverse;

use num_integer::Integer;

use crate::algebra::{Rational, Ring};
use crate::expr::Function::{self, *};
use crate::expr::simplify::tidy;
use crate::expr::{Expr, Express};

/// Whether x occurs in `e`.
pub(super) fn varies(e: &Expr) -> bool {
    e.contains(&Expr::x())
}

/// The function `outer` of x, at `inner`.
pub(super) fn at(outer: &Expr, inner: &Expr) -> Expr {
    outer.substitute(&Expr::x(), inner)
}

/// The derivative of `e`.
pub(super) fn derivative(e: &Expr) -> Expr {
    neat(&e.derivative(&Expr::x()))
}

/// The a of `e` = ax + b.
pub(crate) fn slope(e: &Expr) -> Option<Expr> {
    let a = (varies(e) && is_polynomial(e)).then(|| derivative(e))?;
    (!varies(&a) && !a.is_zero()).then_some(a)
}

/// Whether `e` is a call or a power that depends on x and is no product: what a rational function lacks.
pub(super) fn is_kernel(e: &Expr) -> bool {
    let is_special = match e {
        Expr::Power(_, n) => !n.as_number().is_some_and(Rational::is_integer),
        _ => matches!(e, Expr::Call(..) | Expr::RootSum(_)),
    };
    is_special && varies(e)
}

/// Whether `e` is a fractional power of a function.
pub(crate) fn is_root(e: &Expr) -> bool {
    !e.split_exponent().1.is_integer() && varies(e)
}

pub(super) fn is_rational(e: &Expr) -> bool {
    !e.nodes().any(is_kernel)
}

pub(super) fn is_algebraic(e: &Expr) -> bool {
    e.nodes().all(|node| !is_kernel(node) || is_root(node))
}

pub(super) fn is_polynomial(e: &Expr) -> bool {
    is_rational(e) && !e.nodes().any(|node| node.split_exponent().1.is_negative() && varies(node))
}

/// The product of the factors of `e` that pass `test`, and that of the others.
pub(super) fn split(e: &Expr, test: impl Fn(&Expr) -> bool) -> (Expr, Expr) {
    let (passed, others): (Vec<_>, Vec<_>) = e.factors().iter().cloned().partition(test);
    (Expr::product(passed), Expr::product(others))
}

/// The constant factor of `e`, and the rest. A sign is constant on each interval, so it counts as one.
pub(super) fn split_constant(e: &Expr) -> (Expr, Expr) {
    split(e, |factor| !varies(factor) || matches!(factor, Expr::Call(Sign, _)))
}

/// How hard `e` looks. Constants are free; functions and roots are dear, and so is what stands inside them.
pub(super) fn weight(e: &Expr) -> usize {
    let inside = || e.children().into_iter().map(weight).sum::<usize>();
    match e {
        _ if !varies(e) => 0,
        Expr::Power(base, _) if is_root(e) && **base == Expr::x() => 4,
        _ if is_kernel(e) => 8 + 3 * inside(),
        Expr::Product(factors) if factors.iter().filter(|factor| varies(factor)).count() == 1 => inside(),
        _ => 1 + inside(),
    }
}

/// The rational r for which `a` is r·`b`, term by term.
pub(super) fn ratio(a: &Expr, b: &Expr) -> Option<Rational> {
    let of_term = |term: &Expr| {
        let (c, rest) = term.split_coefficient();
        let (d, _) = b.terms().iter().map(Expr::split_coefficient).find(|(_, other)| *other == rest)?;
        (!d.is_zero()).then(|| c / d)
    };
    let r = of_term(&a.terms()[0]).filter(|_| a.terms().len() == b.terms().len())?;
    a.terms()[1..].iter().all(|term| of_term(term).as_ref() == Some(&r)).then_some(r)
}

/// The greatest expression of which `first`, and those `others` that are proportional to it, are multiples.
pub(super) fn common_unit<'a>(first: &Expr, others: impl Iterator<Item = &'a Expr>) -> Expr {
    let unit = others.filter_map(|other| ratio(other, first)).fold(Rational::one(), |gcd, r| gcd.gcd(&r));
    neat(&first.distributed(&unit.into()))
}

/// `e` multiplied out, but for the parts that `is_whole` names; `None` if that takes too many terms.
pub(super) fn expanded(e: &Expr, is_whole: impl Fn(&Expr) -> bool) -> Option<Expr> {
    Some(neat(&Expr::sum(e.expanded_terms(&|part| !varies(part) || is_whole(part))?)))
}

/// An expression that equals `e` wherever that is real, with like terms and like factors merged.
/// All but its outermost terms stand in a fixed order.
pub(super) fn neat(e: &Expr) -> Expr {
    let each_term = |e: &Expr| added(&Expr::sum(e.terms().iter().map(merged)));
    let once = each_term(e);
    let tidied = tidy(&once);
    if tidied == once { once } else { each_term(&tidied) }
}

fn merged(e: &Expr) -> Expr {
    match e.map_children(merged) {
        sum @ Expr::Sum(_) => in_order(&added(&sum)),
        e @ (Expr::Product(_) | Expr::Power(..)) => multiplied(&e),
        Expr::Call(function, u) => called(function, *u),
        e => e,
    }
}

/// The `sum`, with a number in front of a bracket multiplied in.
fn added(sum: &Expr) -> Expr {
    let Expr::Sum(terms) = sum else { return sum.clone() };
    let opened = |term: &Expr| match term.split_coefficient() {
        (c, [Expr::Sum(inner)]) => Expr::sum(inner.iter().map(|e| e * c.clone())),
        _ => term.clone(),
    };
    Expr::sum(terms.iter().map(opened)).terms_merged()
}

/// The `sum` with high powers of x first and constants last, or the other way round, to start with a plus.
pub(super) fn in_order(sum: &Expr) -> Expr {
    let mut terms = sum.terms().to_vec();
    terms.sort_by_cached_key(|term| {
        let rest = term.split_coefficient().1;
        let degree = rest.iter().map(Expr::split_exponent).find(|(base, _)| **base == Expr::x());
        let name = term.nodes().find_map(|e| if let Expr::Call(f, _) = e { Some(f.name()) } else { None });
        let size: usize = rest.iter().map(Expr::size).sum();
        (
            !varies(term),
            Reverse(degree.map_or(Rational::zero(), |(_, n)| n)),
            Reverse(size),
            name,
            rest.to_vec(),
        )
    });
    let is_negative = |term: Option<&Expr>| term.is_some_and(|term| term.split_coefficient().0.is_negative());
    if is_negative(terms.first()) && !is_negative(terms.last()) {
        terms.reverse();
    }
    Expr::sum(terms).positive_term_first()
}

/// The product `e`, with a minus in front of it moved into a difference: 1 − x², and not −(x² − 1).
pub(super) fn without_minus(e: &Expr) -> Expr {
    let is_negative = |e: &Expr| e.split_coefficient().0.is_negative();
    let mut factors = e.factors().to_vec();
    match factors.iter_mut().find(|factor| factor.terms().len() > 1 && factor.terms().iter().any(is_negative))
    {
        Some(sum) if is_negative(e) => {
            *sum = in_order(&sum.distributed(&(-1).into()));
            -Expr::product(factors)
        }
        _ => e.clone(),
    }
}

/// `e`, multiplied out if it is a polynomial and that is hardly longer.
pub(super) fn opened(e: &Expr) -> Expr {
    let sum = is_polynomial(e).then(|| expanded(e, |_| false)).flatten();
    sum.filter(|sum| sum.size() <= e.size() + 4).map_or_else(|| e.clone(), |sum| in_order(&sum))
}

fn called(function: Function, u: Expr) -> Expr {
    let is_negative = u.terms()[0].split_coefficient().0.is_negative();
    let opposite = || called(function, merged(&u.distributed(&(-1).into())));
    match (function, &u) {
        (Cos | Sec | Cosh | Sech | Abs, _) if is_negative => opposite(),
        (Sin | Tan | Cot | Csc | Sinh | Tanh | Coth | Csch | Asin | Atan | Sign, _) if is_negative => {
            -opposite()
        }
        (Sign, Expr::Power(base, n)) if **n == (-1).into() => Sign.of((**base).clone()),
        (Sin | Sinh, _) if u.is_zero() => u,
        (Cos | Cosh, _) if u.is_zero() => 1.into(),
        (Log, Expr::Power(base, r)) if r.as_number().is_some_and(|r| r.denominator().is_even()) => {
            Log.of((**base).clone()) * &**r
        }
        (Atanh, Expr::Call(Tanh, v)) | (Asinh, Expr::Call(Sinh, v)) | (Acoth, Expr::Call(Coth, v)) => {
            (**v).clone()
        }
        _ => function.of(u),
    }
}

/// The base and the exponent of `e`, whatever that is.
pub(super) fn as_power(e: &Expr) -> (Expr, Expr) {
    match e {
        Expr::Power(base, exponent) => ((**base).clone(), (**exponent).clone()),
        _ => (e.clone(), 1.into()),
    }
}

/// Adds the factors of `e` to the power `n` to `powers`, as far as that is right for negative numbers too.
fn flatten(e: &Expr, n: &Expr, powers: &mut Vec<(Expr, Expr)>) {
    let is_odd_root = n.as_number().is_some_and(|n| n.denominator().is_odd());
    match e {
        Expr::Product(factors) if is_odd_root => factors.iter().for_each(|factor| flatten(factor, n, powers)),
        Expr::Power(base, k) if is_odd_root || k.as_number().is_none_or(|k| k.numerator().is_odd()) => {
            flatten(base, &merged(&k.distributed(n)), powers)
        }
        Expr::Call(Abs, u) if n.as_number().is_some_and(|n| n.numerator().is_even()) => flatten(u, n, powers),
        _ => powers.push((e.clone(), n.clone())),
    }
}

fn multiplied(product: &Expr) -> Expr {
    let is_whole = |n: &Expr| n.as_number().is_some_and(Rational::is_integer);
    let (mut powers, mut kept, mut numbers) = (Vec::new(), Vec::<(Expr, Expr)>::new(), Vec::new());
    flatten(product, &1.into(), &mut powers);
    // Roots come first: a whole power can take on their spelling of the base, whatever its sign.
    powers.sort_by_key(|(_, n)| is_whole(n));
    for (base, n) in powers {
        let scale = |known: &Expr| match &base {
            Expr::Sum(_) => ratio(&base, known).filter(|r| r.is_positive() || is_whole(&n)),
            _ => (base == *known).then(Rational::one),
        };
        if base.as_number().is_some() && n.as_number().is_some() {
            numbers.push(base.pow(n));
        } else if let Some((r, (_, total))) =
            kept.iter_mut().find_map(|entry| Some((scale(&entry.0)?, entry)))
        {
            *total = merged(&(&*total + &n));
            numbers.extend((!r.is_one()).then(|| r.to_expr().pow(n)));
        } else {
            kept.push((base, n));
        }
    }
    kept.sort_by_cached_key(|(base, n)| (place(base, n), base.clone()));
    let power = |(base, n): (Expr, Expr)| match (&base, n.as_number().and_then(Rational::to_i64)) {
        (Expr::Call(Sign, _), Some(n)) => base.pow(n.rem_euclid(2)),
        _ => base.pow(n),
    };
    let number = Expr::product(numbers);
    let number = if number.as_number().is_some() { number } else { number.simplified() };
    number * Expr::product(kept.into_iter().map(power))
}

/// Where a power stands in a product: constants, x, brackets, exponentials, and then the other functions.
fn place(base: &Expr, n: &Expr) -> u8 {
    match base {
        _ if varies(n) => 5,
        _ if !varies(base) => 0,
        Expr::Call(Sign, _) => 1,
        Expr::Symbol(_) => 2,
        Expr::Call(Exp, _) => 5,
        Expr::Call(Tan | Cot | Tanh | Coth, _) => 7,
        Expr::Call(Log, _) => 8,
        Expr::Call(..) => 6,
        _ => 4 - u8::from(n.as_number().is_some_and(Rational::is_integer)),
    }
}
