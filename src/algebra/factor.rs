//! Factoring over the rationals: Eisenstein's criterion and Kronecker's algorithm, and the fast method.
//!
//! ```
//! use antiderivative::algebra::{Polynomial, Rational, factor};
//! use antiderivative::working::Working;
//!
//! let p = Polynomial::<Rational>::from_integers(&[-2, -1, 4, -1, 6]);
//! let factors = factor::kronecker(&p, &mut Working::silent())?;
//! let printed: Vec<_> = factors.iter().map(|(factor, _)| factor.to_string()).collect();
//! assert_eq!(printed, ["3*x - 2", "2*x + 1", "x^2 + 1"]);
//! assert_eq!(factors, p.irreducible_factors());
//! # Ok::<(), factor::TooLarge>(())
//! ```

use super::{BigInt, Polynomial, Rational, Ring};
use crate::limits::checkpoint;
use crate::modular;
use crate::working::Working;

/// Divisors are found by trial, so only of numbers up to this size.
const MAX_VALUE: u64 = 100_000_000_000_000;
/// Kronecker's search for one factor gives up after this many tuples.
const MAX_TRIALS: usize = 200_000;

impl Polynomial<Rational> {
    /// The irreducible factors with their multiplicities, by rising degree. Each is
    /// [primitive](Self::primitive), so that their product is `self` over its [content](Self::content).
    // ANCHOR: irreducible_factors
    pub fn irreducible_factors(&self) -> Vec<(Self, usize)> {
        let mut factors = Vec::new();
        for (part, multiplicity) in self.squarefree_factors() {
            let irreducible = modular::factor_squarefree(&part);
            factors.extend(irreducible.into_iter().map(|p| (p, multiplicity)));
        }
        by_degree(factors)
    }
    // ANCHOR_END: irreducible_factors
}

fn by_degree(mut factors: Vec<(Polynomial<Rational>, usize)>) -> Vec<(Polynomial<Rational>, usize)> {
    factors.sort_by(|(p, _), (q, _)| (p.degree(), p).cmp(&(q.degree(), q)));
    factors
}

/// Why a search by trial was given up.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TooLarge {
    /// The divisors of this number were needed.
    #[error("{0} is too large to find its divisors by trial")]
    Value(Rational),
    /// There are this many tuples of divisors, and none of those that were tried gave a factor.
    #[error("there are {0} tuples of divisors, and the first {MAX_TRIALS} gave no factor")]
    Tuples(BigInt),
}

/// The positive divisors of a nonzero integer, in rising order.
pub fn divisors(n: &Rational) -> Result<Vec<i64>, TooLarge> {
    let small = n.abs().to_i64().filter(|n| n.unsigned_abs() <= MAX_VALUE);
    let n = small.ok_or_else(|| TooLarge::Value(n.clone()))?;
    checkpoint();
    let low: Vec<_> = (1..=n.isqrt()).filter(|d| n % d == 0).collect();
    let high = low.iter().rev().filter(|&d| d * d != n).map(|d| n / d);
    Ok(low.iter().copied().chain(high).collect())
}

/// The least prime with which Eisenstein's criterion proves `p` irreducible. `None` proves nothing.
// ANCHOR: eisenstein
pub fn eisenstein(p: &Polynomial<Rational>) -> Result<Option<i64>, TooLarge> {
    let p = p.primitive();
    if p.is_constant() || p.coefficient(0).is_zero() {
        return Ok(None);
    }
    // As p is primitive, a prime that divides the lower coefficients misses the leading one.
    let lower = Polynomial::new(p.coefficients()[..p.degree()].to_vec());
    let candidates = divisors(&lower.content())?;
    let is_prime = |q: i64| candidates[1..].iter().find(|&d| q % d == 0) == Some(&q);
    let square_misses = |q: i64| !(p.coefficient(0) / Rational::from(q).pow(2)).is_integer();
    Ok(candidates.iter().copied().find(|&q| is_prime(q) && square_misses(q)))
}
// ANCHOR_END: eisenstein

/// The same factors as [`Polynomial::irreducible_factors`], by Kronecker's algorithm.
pub fn kronecker(
    p: &Polynomial<Rational>,
    working: &mut Working,
) -> Result<Vec<(Polynomial<Rational>, usize)>, TooLarge> {
    let mut factors: Vec<(Polynomial<Rational>, usize)> = Vec::new();
    let mut pending = Vec::from_iter((!p.is_constant()).then(|| p.primitive()));
    while let Some(p) = pending.pop() {
        if let Some((_, multiplicity)) = factors.iter_mut().find(|(known, _)| *known == p) {
            *multiplicity += 1;
        } else if let Some(factor) = proper_factor(&p, working)? {
            pending.extend([&p / &factor, factor]);
        } else {
            factors.push((p, 1));
        }
    }
    Ok(by_degree(factors))
}

/// A primitive factor of lower, positive degree, of a primitive `p`; `None` if `p` is irreducible.
pub fn proper_factor(
    p: &Polynomial<Rational>,
    working: &mut Working,
) -> Result<Option<Polynomial<Rational>>, TooLarge> {
    if p.degree() < 2 {
        return Ok(None);
    }
    let s = p.degree() / 2;
    working.say("If $P = {}$ splits, it has a factor of degree at most $s = {}$.", &[p, &s]);
    let values: Vec<_> = (0..=s as i64).map(|k| p.at(&k.into())).collect();
    if let Some(k) = values.iter().position(Rational::is_zero) {
        let factor = Polynomial::from_integers(&[-(k as i64), 1]);
        working.say("Since $P({}) = 0$, it has the factor ${}$.", &[&k, &factor]);
        return Ok(Some(factor));
    }
    let choices = signed_divisors(&values, working)?;
    let count: BigInt = choices.iter().map(|set| BigInt::from(set.len())).product();
    working.say("The divisors make {} tuples.", &[&count]);
    let Some((tried, tuple)) = search(p, &choices) else {
        if count > MAX_TRIALS.into() {
            return Err(TooLarge::Tuples(count));
        }
        working.say("None gives a factor, so ${}$ is irreducible.", &[p]);
        return Ok(None);
    };
    working.say("Tuple number {} is $({})$, and gives a factor.", &[&(tried + 1), &tuple]);
    let factor = interpolate(&tuple, working).primitive();
    working.show("P = ({})({})", &[&factor, &(p / &factor)]);
    Ok(Some(factor))
}

/// The divisors of each value, in the order 1, −1, 2, −2, ….
fn signed_divisors(values: &[Rational], working: &mut Working) -> Result<Vec<Vec<i64>>, TooLarge> {
    let mut choices = Vec::new();
    for (k, value) in values.iter().enumerate() {
        let positive = divisors(value)?;
        let header = ["k", "P(k)", r#""positive divisors""#, r#""choices""#];
        working.row(&header, &[&k, value, &positive, &(2 * positive.len())]);
        choices.push(positive.iter().flat_map(|&d| [d, -d]).collect());
    }
    Ok(choices)
}

// ANCHOR: search
/// The first tuple of values that belongs to a factor of `p`, with its position.
fn search(p: &Polynomial<Rational>, choices: &[Vec<i64>]) -> Option<(usize, Vec<Rational>)> {
    let mut silent = Working::silent();
    tuples(choices).take(MAX_TRIALS).enumerate().find(|(_, values)| {
        let g = interpolate(values, &mut silent);
        !g.is_constant() && g.coefficients().iter().all(Rational::is_integer) && g.divides(p)
    })
}
// ANCHOR_END: search

/// Every way to pick one number from each set. The n-th is read off the digits of n in a mixed base.
fn tuples(choices: &[Vec<i64>]) -> impl Iterator<Item = Vec<Rational>> {
    (0..).map_while(|mut n: usize| {
        let mut tuple = Vec::new();
        for set in choices.iter().rev() {
            tuple.insert(0, set[n % set.len()].into());
            n /= set.len();
        }
        (n == 0).then_some(tuple)
    })
}

/// The polynomial of least degree that takes these values at 0, 1, 2, …, by Newton's divided differences.
// ANCHOR: interpolate
pub fn interpolate(values: &[Rational], working: &mut Working) -> Polynomial<Rational> {
    let mut row = values.to_vec();
    let (mut g, mut basis) = (Polynomial::zero(), Polynomial::one());
    for j in 0..values.len() as i64 {
        let c = &row[0];
        working.row(&["j", r#""divided differences""#, "c_j"], &[&j, &row, c]);
        g = g + basis.scaled(c);
        basis = basis * Polynomial::from_integers(&[-j, 1]);
        let span = Rational::from(j + 1);
        row = row.windows(2).map(|pair| (&pair[1] - &pair[0]) / &span).collect();
    }
    g
}
// ANCHOR_END: interpolate
