//! Logarithms with rational coefficients
//!
//! Given a nonzero proper fraction `f` with a squarefree denominator, return the pairs (c, V), with different
//! c, for which ∫ f = Σ c·log V. Return `None` if some residue is irrational.
//!
//! Hint: `resultant(f)` is R(y), and its `irreducible_factors()` come with their multiplicities. The root c
//! of a linear factor has the argument gcd(D, A − c·D′).

use antiderivative::algebra::{Polynomial, Rational, RationalFunction};
use antiderivative::rational::rothstein_trager::resultant;

pub fn logarithms(f: &RationalFunction<Rational>) -> Option<Vec<(Rational, Polynomial<Rational>)>> {
    // SOLUTION
    let (a, d) = (f.numerator(), f.denominator());
    let mut pairs = Vec::new();
    for (m, _) in resultant(f).irreducible_factors() {
        if m.degree() > 1 {
            return None;
        }
        let c = -m.monic().coefficient(0);
        let argument = d.gcd(&(a - d.derivative().scaled(&c)));
        pairs.push((c, argument));
    }
    Some(pairs)
    // END SOLUTION
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fraction(numerator: &[i64], denominator: &[i64]) -> RationalFunction<Rational> {
        RationalFunction::new(Polynomial::from_integers(numerator), Polynomial::from_integers(denominator))
    }

    #[test]
    fn equal_residues_share_a_logarithm() {
        let cases =
            [(fraction(&[1], &[0, 1, 0, 1]), 2), (fraction(&[-1, 0, 0, 0, 5], &[1, -1, 0, 0, 0, 1]), 1)];
        for (f, count) in cases {
            let pairs = logarithms(&f).expect("the residues are rational");
            assert_eq!(pairs.len(), count, "the number of logarithms for {f}");
            let derivatives =
                pairs.into_iter().map(|(c, v)| RationalFunction::new(v.derivative().scaled(&c), v));
            assert_eq!(derivatives.sum::<RationalFunction<_>>(), f);
        }
    }

    #[test]
    fn irrational_residues_are_refused() {
        assert_eq!(logarithms(&fraction(&[1], &[2, -2, -1, 1])), None);
    }
}
