//! The multiplicities of the residues
//!
//! Given a proper fraction a/d with d squarefree, return the monic polynomials Rᵢ whose roots are the residues that
//! occur at exactly i roots of d, each with its i, in rising order of i. Find no roots.
//!
//! Hint: `p.map(|c| Polynomial::constant(c.clone()))` makes the coefficients of p polynomials in y. Take the resultant
//! of d and a − y·d′ with `subresultants`, and ask for its `squarefree_factors`.

use antiderivative::algebra::resultant::subresultants;
use antiderivative::algebra::{Polynomial, Rational};

pub fn residue_classes(
    a: &Polynomial<Rational>,
    d: &Polynomial<Rational>,
) -> Vec<(Polynomial<Rational>, usize)> {
    // SOLUTION
    let lift = |p: &Polynomial<Rational>| p.map(|c| Polynomial::constant(c.clone()));
    let chain = subresultants(&lift(d), &(lift(a) - lift(&d.derivative()).scaled(&Polynomial::x())));
    chain.resultant().squarefree_factors()
    // END SOLUTION
}

#[cfg(test)]
mod tests {
    use super::*;

    fn p(coefficients: &[i64]) -> Polynomial<Rational> {
        Polynomial::from_integers(coefficients)
    }

    #[test]
    fn one_simple_and_one_double_residue() {
        assert_eq!(residue_classes(&p(&[2]), &p(&[0, 1, 0, 1])), [(p(&[-2, 1]), 1), (p(&[1, 1]), 2)]);
    }

    #[test]
    fn two_double_residues() {
        assert_eq!(residue_classes(&p(&[0, 4]), &p(&[1, 0, 0, 0, 1])), [(p(&[1, 0, 1]), 2)]);
    }
}
