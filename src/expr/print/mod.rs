//! Printing expressions as text, as LaTeX and for SymPy.

pub(crate) mod latex;
mod plain;

use std::fmt;

use super::Expr;
use crate::algebra::{Rational, Ring};

impl fmt::Display for Expr {
    /// Text that the parser reads back, sums over roots aside.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&plain::Dialect::Text.print(self))
    }
}

impl Expr {
    /// LaTeX for mathematics mode.
    pub fn latex(&self) -> String {
        latex::print(self)
    }

    /// Input for `sympy.sympify`, true as SymPy means it: an odd root is written `real_root`.
    pub fn sympy(&self) -> String {
        plain::Dialect::SymPy.print(self)
    }
}

/// A term as it is laid out: a sign, and factors above and below a fraction bar. There is at least one above.
struct Fraction {
    negative: bool,
    above: Vec<Factor>,
    below: Vec<Factor>,
}

/// A base with a positive exponent.
struct Factor {
    base: Expr,
    exponent: Rational,
}

impl Fraction {
    fn of(term: &Expr) -> Self {
        let (coefficient, factors) = term.split_coefficient();
        let whole = |n: Rational| (!n.is_one()).then(|| Factor { base: n.into(), exponent: Rational::one() });
        let mut above: Vec<_> = whole(coefficient.abs().numerator().into()).into_iter().collect();
        let mut below: Vec<_> = whole(coefficient.denominator().into()).into_iter().collect();
        for (base, exponent) in factors.iter().map(Expr::split_exponent) {
            let side = if exponent.is_negative() { &mut below } else { &mut above };
            side.push(Factor { base: base.clone(), exponent: exponent.abs() });
        }
        if above.is_empty() {
            above.push(Factor { base: 1.into(), exponent: Rational::one() });
        }
        Self { negative: coefficient.is_negative(), above, below }
    }
}

/// The terms of `e`, each printed without its sign by `unsigned`, with the signs between them.
fn join_terms(e: &Expr, unsigned: impl Fn(&Fraction) -> String) -> String {
    let mut printed = String::new();
    for (i, term) in e.terms().iter().map(Fraction::of).enumerate() {
        printed += match (i, term.negative) {
            (0, false) => "",
            (0, true) => "-",
            (_, false) => " + ",
            (_, true) => " - ",
        };
        printed += &unsigned(&term);
    }
    printed
}

/// Whether `e` is a single token, which needs no brackets anywhere.
fn is_token(e: &Expr) -> bool {
    match e {
        Expr::Number(q) => q.is_integer() && !q.is_negative(),
        _ => matches!(e, Expr::Symbol(_) | Expr::Pi | Expr::I),
    }
}
