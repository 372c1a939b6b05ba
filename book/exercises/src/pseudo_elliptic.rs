//! Pell's equation for polynomials
//!
//! Given a monic squarefree polynomial `r` of even degree, and the polynomial part `root` of √r, return
//! the p and q ≠ 0 of least degree for which p² − q²·r is a nonzero constant. Return `None` if p would
//! have a degree above `bound`.
//!
//! Hint: start from P = 0 and Q = 1. In each round, a = (P + root)/Q is a quotient of polynomials, the
//! next convergent is a times the last plus the one before, P becomes a·Q − P, and then Q becomes (r −
//! P²)/Q. Stop when Q is constant.

use antiderivative::algebra::{Polynomial, Rational, Ring};

pub fn pell(
    r: &Polynomial<Rational>,
    root: &Polynomial<Rational>,
    bound: usize,
) -> Option<(Polynomial<Rational>, Polynomial<Rational>)> {
    // SOLUTION
    let (zero, one) = (Polynomial::<Rational>::zero, Polynomial::<Rational>::one);
    let (mut shift, mut divisor) = (zero(), one());
    let (mut before, mut last) = ((zero(), one()), (one(), zero()));
    loop {
        let a = (&shift + root) / &divisor;
        let next = (&a * &last.0 + before.0, &a * &last.1 + before.1);
        if next.0.degree() > bound {
            return None;
        }
        shift = a * &divisor - shift;
        divisor = (r - shift.pow(2)) / divisor;
        if divisor.is_constant() {
            return Some(next);
        }
        (before, last) = (last, next);
    }
    // END SOLUTION
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_constant_term_decides() {
        let root = Polynomial::from_integers(&[5, 0, 1]);
        let r = Polynomial::from_integers(&[-71, -96, 10, 0, 1]);
        let (p, q) = pell(&r, &root, 12).expect("there is a solution");
        assert_eq!(p.degree(), 8);
        assert!((p.pow(2) - q.pow(2) * &r).is_constant());
        assert_eq!(pell(&r, &root, 7), None);
        assert_eq!(pell(&Polynomial::from_integers(&[-72, -96, 10, 0, 1]), &root, 12), None);
    }
}
