//! How long the coefficients get on the way to the gcd of two random polynomials.

use antiderivative::algebra::resultant::subresultants;
use antiderivative::algebra::{Polynomial, Rational, Ring};
use bench::random;

type P = Polynomial<Rational>;

const DEGREE: usize = 30;

fn remainders(a: &P, b: &P, next: fn(&P, &P) -> P) -> Vec<P> {
    let pairs = std::iter::successors(Some((a.clone(), b.clone())), |(a, b)| {
        Some((b.clone(), next(a, b))).filter(|(_, r)| !r.is_zero())
    });
    pairs.map(|(_, b)| b).collect()
}

/// The bits of the longest coefficient at each step of each method, as tab-separated values.
pub fn data() -> String {
    let (a, b) = (random(DEGREE, 99, 1), random(DEGREE - 1, 99, 2));
    let longest = |sequence: &[P]| {
        sequence.iter().filter_map(|p| p.coefficients().iter().map(Rational::bits).max()).collect()
    };
    let methods: [(_, Vec<_>); 3] = [
        ("Euclid", longest(&remainders(&a, &b, |a, b| a % b))),
        ("subresultants", longest(&subresultants(&a, &b).remainders[1..])),
        // The kernels' primes have 60 bits, and no residue is longer.
        ("modulo a prime", vec![60; DEGREE]),
    ];
    let rows = methods.iter().flat_map(|(name, bits)| {
        bits.iter().zip(1..).map(move |(bits, step)| format!("{name}\t{step}\t{bits}\n"))
    });
    rows.fold("method\tstep\tbits\n".to_owned(), |text, row| text + &row)
}
