//! Residues from a list of roots
//!
//! Let D be the product of x − r over the different numbers r in `roots`, and let `a` have a lower degree.
//! Return the residues of a/D, in the order of the roots.
//!
//! Hint: D′(r) is the product of r − s over the other roots s, and `a.at(r)` is the value of a at r.

use antiderivative::algebra::{Polynomial, Rational};

pub fn residues(a: &Polynomial<Rational>, roots: &[Rational]) -> Vec<Rational> {
    // SOLUTION
    let residue = |r| roots.iter().filter(|&s| s != r).fold(a.at(r), |value, s| value / (r - s));
    roots.iter().map(residue).collect()
    // END SOLUTION
}

#[cfg(test)]
mod tests {
    use antiderivative::algebra::{RationalFunction, Ring};

    use super::*;

    #[test]
    fn the_partial_fractions_add_up() {
        let a = Polynomial::from_integers(&[1, -3, 2]);
        let all = [Rational::new(-1, 2), 0.into(), 3.into(), 1.into(), (-7).into()];
        for roots in [&all[..3], &all] {
            let factors: Vec<_> = roots.iter().map(|r| Polynomial::new(vec![-r, Rational::one()])).collect();
            let found = residues(&a, roots);
            assert_eq!(found.len(), roots.len(), "one residue for each root");
            let fractions = found.into_iter().zip(factors.clone());
            let sum: RationalFunction<_> =
                fractions.map(|(c, factor)| RationalFunction::new(Polynomial::constant(c), factor)).sum();
            assert_eq!(sum, RationalFunction::new(a.clone(), factors.into_iter().product()));
        }
    }
}
