//! Factoring over the rationals.

use super::{Polynomial, Rational};
use crate::modular;

impl Polynomial<Rational> {
    /// The irreducible factors with their multiplicities, by rising degree. Each is [primitive](Self::primitive),
    /// so that their product is `self` divided by its [content](Self::content).
    pub fn irreducible_factors(&self) -> Vec<(Self, usize)> {
        let mut factors = Vec::new();
        for (part, multiplicity) in self.squarefree_factors() {
            factors.extend(modular::factor_squarefree(&part).into_iter().map(|p| (p, multiplicity)));
        }
        factors.sort_by(|(p, _), (q, _)| (p.degree(), p).cmp(&(q.degree(), q)));
        factors
    }
}
