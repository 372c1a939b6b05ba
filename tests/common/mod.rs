//! What the test binaries share. Each uses only a part of it.
#![allow(dead_code, unused_macros)]

use antiderivative::algebra::{Polynomial, Rational, RationalFunction, Ring};
use antiderivative::expr::Expr;
use antiderivative::working::{Show, Working};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

/// Asserts the snapshot `snapshots/NAME.snap`, from which a chapter includes the parts of a [`Sheet`].
macro_rules! snapshot {
    ($name:expr, $sheet:expr) => {
        insta::with_settings!({
            prepend_module_to_snapshot => false,
            omit_expression => true,
            snapshot_path => concat!(env!("CARGO_MANIFEST_DIR"), "/tests/", env!("CARGO_CRATE_NAME"), "/snapshots"),
        }, {
            insta::assert_snapshot!($name, $sheet.to_string())
        })
    };
}

/// Computed results as Markdown, each between anchors that mdBook can include.
#[derive(Default)]
pub struct Sheet(String);

impl Sheet {
    pub fn new() -> Self {
        Self::default()
    }

    /// Any Markdown.
    pub fn markdown(self, anchor: &str, markdown: &str) -> Self {
        Self(format!("{}ANCHOR: {anchor}\n{}\nANCHOR_END: {anchor}\n\n", self.0, markdown.trim_end()))
    }

    /// All the steps of a computation.
    pub fn steps(self, anchor: &str, working: &Working) -> Self {
        self.markdown(anchor, &working.markdown())
    }

    /// A value as inline mathematics, for use within a sentence.
    pub fn value(self, anchor: &str, value: &dyn Show) -> Self {
        self.markdown(anchor, &format!("${}$", value.formula(&Working::silent()).latex))
    }

    /// A displayed equation, from a template as in [`Working::show`].
    pub fn equation(self, anchor: &str, template: &str, values: &[&dyn Show]) -> Self {
        self.steps(anchor, &recorded(|working| working.show(template, values)).1)
    }
}

impl std::fmt::Display for Sheet {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}

/// The result of `work`, and its steps.
pub fn recorded<T>(work: impl FnOnce(&mut Working) -> T) -> (T, Working) {
    let mut working = Working::recording();
    (work(&mut working), working)
}

pub fn expr(text: &str) -> Expr {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

pub fn fraction(text: &str) -> RationalFunction<Rational> {
    expr(text).to_rational_function(&Expr::x()).expect("a rational function")
}

pub fn polynomial(text: &str) -> Polynomial<Rational> {
    expr(text).to_polynomial(&Expr::x()).expect("a polynomial")
}

/// A property test's settings: the same `cases` inputs on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1872), failure_persistence: None, ..Config::default() }
}

/// Nonzero polynomials with small integer coefficients, up to this degree.
pub fn polynomials(max_degree: usize) -> impl Strategy<Value = Polynomial<Rational>> {
    prop::collection::vec(-5i64..=5, 1..=max_degree + 1)
        .prop_map(|coefficients| Polynomial::from_integers(&coefficients))
        .prop_filter("zero", |p| !p.is_zero())
}

/// Rational functions whose denominators have repeated factors.
pub fn fractions() -> impl Strategy<Value = RationalFunction<Rational>> {
    (polynomials(6), polynomials(3), polynomials(2), polynomials(1))
        .prop_map(|(a, d1, d2, d3)| RationalFunction::new(a, d1 * d2.pow(2) * d3.pow(3)))
}

/// The integral of a smooth `f` from `a` to `b`, by Simpson's rule on ever finer pieces.
pub fn quadrature(f: impl Fn(f64) -> f64, a: f64, b: f64) -> f64 {
    fn refine(f: &dyn Fn(f64) -> f64, a: f64, b: f64, depth: u32) -> f64 {
        let simpson = |a: f64, b: f64| (b - a) / 6.0 * (f(a) + 4.0 * f((a + b) / 2.0) + f(b));
        let middle = (a + b) / 2.0;
        let (coarse, fine) = (simpson(a, b), simpson(a, middle) + simpson(middle, b));
        let settled = depth >= 4 && (coarse - fine).abs() <= 1e-10 * (fine.abs() + (b - a).abs());
        if settled || depth == 16 || fine.is_nan() {
            return fine;
        }
        refine(f, a, middle, depth + 1) + refine(f, middle, b, depth + 1)
    }
    refine(&f, a, b, 0)
}
