//! Resultants and subresultants.

use super::{Polynomial, Ring};

/// The subresultants of two polynomials.
#[derive(Clone, Debug)]
pub struct Subresultants<R> {
    /// The subresultant remainder sequence, from the two polynomials to the last nonzero remainder.
    pub remainders: Vec<Polynomial<R>>,
    /// The subresultants Sᵢ whose degree is exactly i, in falling order of i.
    regular: Vec<Polynomial<R>>,
}

impl<R: Ring> Subresultants<R> {
    /// The subresultant Sᵢ, if its degree is exactly `i`.
    pub fn of_degree(&self, i: usize) -> Option<&Polynomial<R>> {
        self.regular.iter().find(|s| s.degree() == i)
    }

    /// The resultant, which is S₀.
    pub fn resultant(&self) -> R {
        self.of_degree(0).map_or_else(R::zero, Polynomial::leading)
    }
}

/// The subresultants of `a` and `b`, computed without fractions.
pub fn subresultants<R: Ring>(a: &Polynomial<R>, b: &Polynomial<R>) -> Subresultants<R> {
    let sign = |exponent: usize| R::integer(if exponent.is_multiple_of(2) { 1 } else { -1 });
    let mut chain = Subresultants { remainders: vec![a.clone(), b.clone()], regular: Vec::new() };
    if a.is_zero() || b.is_zero() {
        return chain;
    }
    if a.degree() < b.degree() {
        chain = subresultants(b, a);
        for s in &mut chain.regular {
            *s = s.scaled(&sign((a.degree() - s.degree()) * (b.degree() - s.degree())));
        }
        return chain;
    }
    let gap = a.degree() - b.degree();
    // `principal` is the leading coefficient of the latest regular subresultant.
    let mut principal = b.leading().pow(gap);
    if gap > 0 {
        chain.regular.push(b.scaled(&b.leading().pow(gap - 1)));
    } else if b.is_constant() {
        chain.regular.push(Polynomial::one());
    }
    let (mut previous, mut current) = (b.clone(), a.pseudo_remainder(&-b));
    while !current.is_zero() {
        let gap = previous.degree() - current.degree();
        let (up, down) = (current.leading().pow(gap - 1), principal.pow(gap - 1));
        let regular = current.map(|c| c.times(&up).exact_quotient(&down));
        let divisor = principal.pow(gap) * previous.leading();
        let next = previous.pseudo_remainder(&-&current).map(|c| c.exact_quotient(&divisor));
        principal = regular.leading();
        chain.regular.push(regular);
        chain.remainders.push(current.clone());
        (previous, current) = (current, next);
    }
    chain
}
