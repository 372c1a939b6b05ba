//! Hermite reduction of one power
//!
//! Given a polynomial `a`, a squarefree polynomial `v` and an exponent `n` ≥ 1, return a rational function g and a
//! polynomial h such that a/vⁿ = g′ + h/v.
//!
//! Hint: let j run from n − 1 down to 1. `t.as_combination(&p, &q)` gives B and C with B·p + C·q = t. Solve
//! B·v′ + C·v = −a/j, add B/vʲ to g, and go on with −j·C − B′ in the place of a.

use antiderivative::algebra::{Polynomial, Rational, RationalFunction, Ring};

pub fn reduce(
    a: &Polynomial<Rational>,
    v: &Polynomial<Rational>,
    n: usize,
) -> (RationalFunction<Rational>, Polynomial<Rational>) {
    // SOLUTION
    let (mut g, mut a) = (RationalFunction::zero(), a.clone());
    for j in (1..n).rev() {
        let minus_j = Polynomial::integer(-(j as i64));
        let (b, c) = (&a / &minus_j).as_combination(&v.derivative(), v);
        a = minus_j * c - b.derivative();
        g = g + RationalFunction::new(b, v.pow(j));
    }
    (g, a)
    // END SOLUTION
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_derivative_gives_back_the_integrand() {
        let a = Polynomial::from_integers(&[3, 0, -1, 2]);
        for v in [[1, 0, 1], [-2, 1, 3]].map(|v| Polynomial::from_integers(&v)) {
            for n in 1..5 {
                let (g, h) = reduce(&a, &v, n);
                let restored = g.derivative() + RationalFunction::new(h, v.clone());
                assert_eq!(restored, RationalFunction::new(a.clone(), v.pow(n)), "for v = {v} and n = {n}");
            }
        }
    }
}
