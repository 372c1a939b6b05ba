//! Equations with parameters.
//!
//! The cells move with the parameters, so the identity is proved without them, in every case of the signs.
//! That the left side is real is proved in the same way if it can be. If not, it is tested, cell by cell, for
//! some values of the parameters.

use std::collections::BTreeSet;

use super::conditions::bound_symbols;
use super::{Equation, Identity};
use crate::algebra::Rational;
use crate::expr::evaluate::samples::{Sample, Samples, at};
use crate::expr::{Expr, Function};
use crate::tower::cases::Scope;

/// The sizes, in hundredths, that parameters are given. None is in a simple relation to the others.
const SIZES: [i64; 11] = [131, 73, 239, 37, 317, 167, 59, 541, 19, 1103, 211];
/// So many lists of values are searched for those that meet the facts.
const CANDIDATES: usize = 400;
/// So many of them are tested.
const TESTS: usize = 12;

impl Equation {
    /// The symbols other than x and the variables of sums over roots.
    pub(super) fn parameters(&self) -> BTreeSet<&Expr> {
        let sides = [&self.difference, &self.source, &self.right];
        let bound: Vec<_> = sides.into_iter().flat_map(bound_symbols).collect();
        let symbols = sides.into_iter().chain(&self.given).flat_map(Expr::nodes);
        symbols.filter(|e| matches!(e, Expr::Symbol(_)) && **e != Expr::x() && !bound.contains(e)).collect()
    }

    pub(super) fn settle_with_parameters(&self) -> Identity {
        let has_waves = self.right.nodes().any(|e| matches!(e, Expr::Call(Function::Sin | Function::Cos, _)));
        let mut scopes = vec![Scope::Line, Scope::Factored];
        scopes.extend(has_waves.then_some(Scope::HalfAngles));
        if !scopes.iter().any(|scope| self.prove(scope).is_some()) {
            return Identity::Unknown;
        }
        let is_real = scopes.iter().any(|scope| self.is_real_in(scope));
        let mut verdict = Identity::Unknown;
        for instance in self.instances().take(TESTS) {
            if is_real && instance.has_a_value() {
                return Identity::Proved;
            }
            match instance.cell_by_cell(true, false) {
                Identity::Proved => verdict = Identity::Proved,
                Identity::Unknown if !instance.is_real_somewhere() => {}
                _ => return Identity::Unknown,
            }
        }
        verdict
    }

    /// The equation for values of the parameters that meet the facts. The signs run through all their patterns.
    fn instances(&self) -> impl Iterator<Item = Self> {
        let parameters = Vec::from_iter(self.parameters());
        let plain = (0..CANDIDATES).map(move |k| {
            let value = |j: usize| {
                let size =
                    SIZES[(j * (1 + k / SIZES.len() % 10) + k) % SIZES.len()] + 2 * (j / SIZES.len()) as i64;
                Rational::new(if (k >> (j % 8)) & 1 == 0 { size } else { -size }, 100).into()
            };
            parameters.iter().enumerate().map(|(j, &letter)| (letter.clone(), value(j))).collect()
        });
        // A fact such as a > 100 is met only near the numbers in it.
        let far = std::iter::once_with(|| {
            let edges = Vec::from_iter(self.given.iter().filter_map(edge));
            let samples =
                Samples::of(&Vec::from_iter(self.given.iter().chain(&edges).chain(self.parameters())));
            Vec::from_iter(samples.iter())
        });
        plain.chain(far.flatten()).filter_map(move |sample: Sample| {
            let put = |e: &Expr| at(e, &sample);
            let given: Vec<_> = self.given.iter().map(put).collect();
            given.iter().all(|fact| fact.contains(&Expr::x()) || fact.approximate(0.0) > 1e-9).then(|| Self {
                difference: put(&self.difference),
                right: put(&self.right),
                source: put(&self.source),
                is_derivative: self.is_derivative,
                given,
                needed: self.needed.iter().map(put).collect(),
            })
        })
    }

    fn is_real_somewhere(&self) -> bool {
        let samples = super::Breaks::of(&self.right).samples().unwrap_or_default();
        samples.iter().any(|x| self.right.approximate(x.to_f64()).is_finite())
    }
}

/// The size of the value at which a `fact` such as 3a − 7 changes its sign.
fn edge(fact: &Expr) -> Option<Expr> {
    let [first, second] = fact.terms() else { return None };
    let (number, term) = if first.as_number().is_some() { (first, second) } else { (second, first) };
    Some((number.as_number()? / term.split_coefficient().0).abs().into())
}
