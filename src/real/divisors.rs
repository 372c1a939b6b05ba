//! Proving by algebra that one function is 0 only where others are.

use super::signs;
use crate::algebra::Ring;
use crate::algebra::multivariate::{Fraction, Sparse};
use crate::expr::Expr;
use crate::limits::at_most;
use crate::tower::{Kind, Tower};

/// The roots are not removed from a polynomial with more terms than this.
const MAX_NORM_TERMS: usize = 40;
/// Nor may that take more [work](crate::limits::work_done) than this.
const MAX_NORM_WORK: u64 = 3000;

/// Those of the `functions` that are not proved to be 0 only where one of the `others` is.
pub(crate) fn with_zeros_of_their_own(functions: Vec<Expr>, others: &[Expr]) -> Vec<Expr> {
    if functions.is_empty() || others.is_empty() {
        return functions;
    }
    let Ok((tower, values)) = Tower::of_all(&Vec::from_iter(functions.iter().chain(others))) else {
        return functions;
    };
    let (own, shared) = values.split_at(functions.len());
    let rest =
        |p: &Sparse| shared.iter().fold(p.clone(), |p, other| without_factors_of(p, other.numerator()));
    let is_safe = |p: &Sparse| !p.is_zero() && is_unit(&rest(p), &tower);
    let has_safe_norm = |p: &Sparse| {
        p.len() <= MAX_NORM_TERMS && at_most(MAX_NORM_WORK, || is_safe(&tower.norm(p))) == Some(true)
    };
    let has_zeros = own.iter().map(Fraction::numerator).map(|p| !is_safe(p) && !has_safe_norm(p));
    functions.iter().zip(has_zeros).filter(|(_, has_zeros)| *has_zeros).map(|(g, _)| g.clone()).collect()
}

/// Whether `g` is a quotient of polynomials in x, or in one exponential of a linear function, whose numerator has
/// no repeated root for general values of the parameters. That it has none then becomes a condition.
pub(super) fn has_simple_zeros(g: &Expr) -> bool {
    let Ok((tower, [g])) = Tower::of([g]) else { return false };
    let (p, chain) = (g.numerator(), tower.chain(&[&g]));
    let t = *chain.last().expect("every chain has x");
    let is_monotone = chain.len() == 1
        || (tower.generators()[t].kind == Kind::Exponential
            && !p.contains(tower.index_of_x())
            && tower.is_constant(&tower.logarithmic_derivative(&Fraction::variable(t))));
    is_monotone && p.len() <= MAX_NORM_TERMS && {
        let discriminant = Fraction::from(p.resultant(&p.derivative(t), t));
        !discriminant.is_zero()
            && (discriminant.as_number().is_some()
                || signs::is_generically_nonzero(&tower.write_as_product(&discriminant)))
    }
}

/// `p`, which is not 0, without each irreducible factor that it shares with `q`.
fn without_factors_of(mut p: Sparse, q: &Sparse) -> Sparse {
    let mut common = p.gcd(q);
    while !common.is_constant() {
        p = p.exact_quotient(&common);
        common = p.gcd(&common);
    }
    p
}

/// Whether `p` is a constant times a product of exponentials, and so is never 0.
fn is_unit(p: &Sparse, tower: &Tower) -> bool {
    p.variables().into_iter().all(|i| {
        let is_one_power = p.terms().all(|(monomial, _)| monomial.exponent(i) == p.degree(i));
        tower.generators()[i].is_constant() || (tower.generators()[i].is_exponential() && is_one_power)
    })
}
