//! Squarefree factorization.

use super::{Field, Polynomial};

impl<K: Field> Polynomial<K> {
    /// The monic, squarefree, pairwise coprime Dᵢ with self = lc·∏ Dᵢⁱ, each with its i, in rising order of i.
    /// Factors equal to 1 are left out.
    pub fn squarefree_factors(&self) -> Vec<(Self, usize)> {
        let mut factors = Vec::new();
        if self.is_constant() {
            return factors;
        }
        let repeated = self.gcd(&self.derivative());
        let (mut b, mut c) = (self / &repeated, self.derivative() / &repeated);
        for i in 1.. {
            if b.is_constant() {
                break;
            }
            let d = c - b.derivative();
            let factor = b.gcd(&d);
            (b, c) = (b / &factor, d / &factor);
            if !factor.is_constant() {
                factors.push((factor, i));
            }
        }
        factors
    }

    /// The monic polynomial that has each root of `self`, which is not 0, once.
    pub fn squarefree_part(&self) -> Self {
        (self / self.gcd(&self.derivative())).monic()
    }
}
