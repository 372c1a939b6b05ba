//! Ostrogradsky's method: the rational part of an integral, from one gcd and one linear system.
//!
//! ```
//! use antiderivative::{expr::Expr, rational::ostrogradsky, working::Working};
//!
//! let f = "1/(x^2 (1 + x^2)^2)".parse::<Expr>()?.to_rational_function(&Expr::x()).unwrap();
//! let reduction = ostrogradsky::reduce(&f, &mut Working::silent());
//! assert_eq!(reduction.rational_part().to_string(), "-(3*x^2 + 2)/(2*(x^3 + x))");
//! assert_eq!(reduction.remainder.to_string(), "-3/(2*(x^2 + 1))");
//! # Ok::<(), antiderivative::Error>(())
//! ```

use super::bernoulli::fractions_over;
use super::bernoulli::undetermined::{match_coefficients, unknowns, with_unknowns};
use super::{PowerFraction, Reduction};
use crate::algebra::{Field, Polynomial, RationalFunction};
use crate::expr::Express;
use crate::working::Working;

/// The reduction ∫ P/Q = P₁/Q₁ + ∫ P₂/Q₂ of `f` = P/Q. A polynomial part of `f` stays in the remainder.
// ANCHOR: reduce
pub fn reduce<K: Field + Express>(f: &RationalFunction<K>, working: &mut Working) -> Reduction<K> {
    let q = f.denominator();
    let q1 = q.gcd(&q.derivative());
    if q1.is_constant() {
        return Reduction { fractions: Vec::new(), remainder: f.clone() };
    }
    let (whole, p) = f.numerator().div_rem(q);
    let q2 = q / &q1;
    let s = q1.derivative() * &q2 / &q1;
    show_guess(&q1, &q2, &s, working);

    // P = P₁′·Q₂ − P₁·S + P₂·Q₁ is linear in the coefficients of P₁ and P₂.
    let powers = |n: usize| (0..n).rev().map(|i| Polynomial::monomial(K::one(), i));
    let from_p1 = powers(q1.degree()).map(|p1| p1.derivative() * &q2 - p1 * &s);
    let from_p2 = powers(q2.degree()).map(|p2| p2 * &q1);
    let columns: Vec<_> = from_p1.chain(from_p2).collect();
    let solution = match_coefficients(&columns, &p, working);

    let (first, second) = solution.split_at(q1.degree());
    let leading_first = |c: &[K]| Polynomial::new(c.iter().rev().cloned().collect());
    let (p1, p2) = (leading_first(first), leading_first(second));
    working.say("So $P_1 = {}$ and $P_2 = {}$.", &[&p1, &p2]);
    let remainder = RationalFunction::new(p2 + whole * &q2, q2);
    Reduction { fractions: written_with_powers(&p1, &q1), remainder }
}
// ANCHOR_END: reduce

/// P₁/Q₁ as an answer shows it: with (x + 1)³ in a denominator, and not that power multiplied out.
fn written_with_powers<K: Field>(p1: &Polynomial<K>, q1: &Polynomial<K>) -> Vec<PowerFraction<K>> {
    let shares = q1.squarefree_factors().into_iter().map(|(v, m)| fractions_over(p1, q1, &v, m));
    shares.filter(|share| !share.is_empty()).map(|share| PowerFraction::over_highest_power(&share)).collect()
}

fn show_guess<K: Field + Express>(
    q1: &Polynomial<K>,
    q2: &Polynomial<K>,
    s: &Polynomial<K>,
    working: &mut Working,
) {
    if !working.is_recording() {
        return;
    }
    let names = unknowns(q1.degree() + q2.degree());
    let (first, second) = names.split_at(q1.degree());
    let [p1, p2] = [first, second].map(|names| with_unknowns(names, working.variables()));
    working.heading("Ostrogradsky's method");
    working
        .say("Here $Q_1 = gcd(Q, Q′) = {}$, $Q_2 = Q/Q_1 = {}$ and $S = Q_1′·Q_2/Q_1 = {}$.", &[q1, q2, s]);
    working.say("Put $P_1 = {}$ and $P_2 = {}$ into $P/Q = (P_1/Q_1)′ + P_2/Q_2$.", &[&p1, &p2]);
}
