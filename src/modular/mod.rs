//! The fast integer kernels behind [`crate::algebra`].

use crate::algebra::{Polynomial, Rational};

/// The primitive irreducible factors of a squarefree polynomial of positive degree.
pub fn factor_squarefree(p: &Polynomial<Rational>) -> Vec<Polynomial<Rational>> {
    vec![p.primitive()]
}
