//! Printing expressions as text, as LaTeX and for SymPy.

pub(crate) mod latex;
mod plain;

use std::borrow::Cow;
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
struct Fraction<'a> {
    negative: bool,
    above: Vec<Factor<'a>>,
    below: Vec<Factor<'a>>,
}

/// A base with a positive exponent.
struct Factor<'a> {
    base: Cow<'a, Expr>,
    exponent: Rational,
}

impl<'a> Fraction<'a> {
    fn of(term: &'a Expr) -> Self {
        let (coefficient, factors) = term.split_coefficient();
        let number = |n: Rational| Factor { base: Cow::Owned(n.into()), exponent: Rational::one() };
        let whole = |n: Rational| (!n.is_one()).then(|| number(n));
        let [mut above, mut below] = coefficient.abs().as_fraction().map(|n| Vec::from_iter(whole(n)));
        for (base, exponent) in factors.iter().map(Expr::split_exponent) {
            let side = if exponent.is_negative() { &mut below } else { &mut above };
            side.push(Factor { base: Cow::Borrowed(base), exponent: exponent.abs() });
        }
        if above.is_empty() {
            above.push(number(Rational::one()));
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
        _ => matches!(e, Expr::Symbol(_) | Expr::Pi | Expr::EulerGamma | Expr::I),
    }
}
