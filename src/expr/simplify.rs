//! Light tidying of answers. It may enlarge the domain, as x/x → 1 does, so it is not for integrands.

use super::{Expr, Express};
use crate::algebra::{Rational, Ring};

impl Expr {
    /// An equal expression in which like terms and like factors are merged and radicals of numbers are reduced.
    pub fn simplified(&self) -> Expr {
        match self.map_children(Expr::simplified) {
            sum @ Expr::Sum(_) => sum.terms_merged(),
            e @ (Expr::Product(_) | Expr::Power(..)) => merge_factors(e.factors()),
            e => e,
        }
    }

    /// The same sum, with terms that differ by a rational factor added up.
    pub(crate) fn terms_merged(&self) -> Expr {
        let like = tally(self.terms().iter().map(Expr::split_coefficient).map(|(c, rest)| (rest, c)));
        Expr::sum(like.into_iter().map(|(rest, c)| Expr::product(rest.iter().cloned()) * c))
    }

    /// The product with `factor`, multiplied into each term.
    pub fn distributed(&self, factor: &Expr) -> Expr {
        Expr::sum(self.terms().iter().map(|term| merge_factors((factor * term).factors())))
    }
}

/// Adds up the numbers that belong to equal keys, in the order in which the keys first appear.
fn tally<T: PartialEq>(entries: impl Iterator<Item = (T, Rational)>) -> Vec<(T, Rational)> {
    let mut totals: Vec<(T, Rational)> = Vec::new();
    for (key, amount) in entries {
        match totals.iter_mut().find(|(known, _)| *known == key) {
            Some((_, total)) => *total = &*total + amount,
            None => totals.push((key, amount)),
        }
    }
    totals
}

fn merge_factors(factors: &[Expr]) -> Expr {
    let (mut constant, mut others) = (crate::algebra::Surd::one(), Vec::new());
    for factor in factors {
        let simple_radical = factor.split_exponent().0.as_number().is_some();
        match simple_radical.then(|| factor.to_surd()).flatten() {
            Some(number) => constant = constant * number,
            None => others.push(factor.split_exponent()),
        }
    }
    let powers = tally(others.into_iter()).into_iter().map(|(base, exponent)| base.clone().pow(exponent));
    Expr::product(std::iter::once(constant.to_expr()).chain(powers))
}
