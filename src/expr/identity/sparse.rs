//! Polynomials in many variables, which are numbered, with surds for coefficients.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

use crate::algebra::{Polynomial, Rational, Ring, Surd};

/// The exponent of each variable. The last one is never 0.
type Exponents = Vec<u64>;

#[derive(Clone, Debug, Default)]
pub(super) struct Sparse(BTreeMap<Exponents, Surd>);

fn exponent(exponents: &Exponents, variable: usize) -> u64 {
    exponents.get(variable).copied().unwrap_or(0)
}

fn with_exponent(exponents: &Exponents, variable: usize, n: u64) -> Exponents {
    let mut changed = exponents.clone();
    changed.resize(changed.len().max(variable + 1), 0);
    changed[variable] = n;
    changed.truncate(changed.iter().rposition(|&n| n > 0).map_or(0, |last| last + 1));
    changed
}

impl Sparse {
    pub fn constant(c: Surd) -> Self {
        Self::monomial(c, 0, 0)
    }

    pub fn monomial(c: Surd, variable: usize, n: u64) -> Self {
        let mut p = Self::default();
        p.add_term(with_exponent(&Vec::new(), variable, n), c);
        p
    }

    pub fn univariate(p: &Polynomial<Rational>, variable: usize) -> Self {
        Self(
            p.terms()
                .map(|(n, c)| (with_exponent(&Vec::new(), variable, n as u64), c.clone().into()))
                .collect(),
        )
    }

    /// Only a coefficient that is written as 0 is dropped: the exact test is too dear for the inner loop.
    fn add_term(&mut self, exponents: Exponents, c: Surd) {
        let mut entry = match self.0.entry(exponents) {
            Entry::Vacant(entry) => entry.insert_entry(c),
            Entry::Occupied(mut entry) => {
                entry.insert(entry.get() + c);
                entry
            }
        };
        if entry.get_mut().as_rational().is_some_and(|q| q.is_zero()) {
            entry.remove();
        }
    }

    /// The same polynomial, without the terms whose coefficient is 0 in disguise.
    pub fn pruned(mut self) -> Self {
        self.0.retain(|_, c| !c.is_zero());
        self
    }

    pub fn is_zero(&self) -> bool {
        self.0.values().all(Surd::is_zero)
    }

    pub fn equals(&self, other: &Self) -> bool {
        self.0.keys().eq(other.0.keys()) && self.0.values().eq(other.0.values())
    }

    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&[u64], &Surd)> {
        self.0.iter().map(|(exponents, c)| (&exponents[..], c))
    }

    pub fn as_constant(&self) -> Option<Surd> {
        self.0.keys().all(Vec::is_empty).then(|| self.0.values().cloned().sum())
    }

    /// The variables that occur, in rising order.
    pub fn variables(&self) -> BTreeSet<usize> {
        self.0.keys().flat_map(|exponents| (0..exponents.len()).filter(|&i| exponents[i] > 0)).collect()
    }

    pub fn degree(&self, variable: usize) -> u64 {
        self.0.keys().map(|exponents| exponent(exponents, variable)).max().unwrap_or(0)
    }

    /// The highest power of `variable` that divides the polynomial.
    pub fn order(&self, variable: usize) -> u64 {
        self.0.keys().map(|exponents| exponent(exponents, variable)).min().unwrap_or(0)
    }

    /// The quotient and the remainder on division by the `n`-th power of `variable`.
    pub fn split(self, variable: usize, n: u64) -> (Self, Self) {
        let (high, low): (BTreeMap<_, _>, _) =
            self.0.into_iter().partition(|(e, _)| exponent(e, variable) >= n);
        let lowered =
            high.into_iter().map(|(e, c)| (with_exponent(&e, variable, exponent(&e, variable) - n), c));
        (Self(lowered.collect()), Self(low))
    }

    /// The polynomial in `variable` over ℚ that this is, if its degree is at most `max_degree`.
    pub fn as_univariate(&self, variable: usize, max_degree: u64) -> Option<Polynomial<Rational>> {
        let degree = self.degree(variable);
        if degree > max_degree || self.variables().iter().any(|&other| other != variable) {
            return None;
        }
        let mut coefficients = vec![Rational::zero(); degree as usize + 1];
        for (exponents, c) in &self.0 {
            coefficients[exponent(exponents, variable) as usize] = c.as_rational()?;
        }
        Some(Polynomial::new(coefficients))
    }

    pub fn derivative(&self, variable: usize) -> Self {
        let term = |(e, c): (&Exponents, &Surd)| {
            let n = exponent(e, variable);
            (n > 0).then(|| (with_exponent(e, variable, n - 1), c.scaled(&Rational::new(n, 1))))
        };
        Self(self.0.iter().filter_map(term).collect())
    }

    pub fn scaled(&self, c: &Rational) -> Self {
        Self(self.0.iter().map(|(exponents, a)| (exponents.clone(), a.scaled(c))).collect())
    }

    pub fn negated(&self) -> Self {
        self.scaled(&Rational::integer(-1))
    }

    pub fn plus(mut self, other: Self) -> Self {
        other.0.into_iter().for_each(|(exponents, c)| self.add_term(exponents, c));
        self
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut product = Self::default();
        for (m, a) in &self.0 {
            for (n, b) in &other.0 {
                product.add_term(
                    (0..m.len().max(n.len())).map(|i| exponent(m, i) + exponent(n, i)).collect(),
                    a * b,
                );
            }
        }
        product
    }
}
