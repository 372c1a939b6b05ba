//! The real factors of a polynomial in a sine and a cosine.
//!
//! In θ = e^(iu), the sum 1 + cos u is (θ + 1)²/(2θ). The factor θ + 1 is not real, and so it has no sign. But
//! (θ + 1)/√θ is 2·cos(u/2). So the angle is halved, and each factor is turned until it is real.

use crate::algebra::multivariate::{Fraction, Sparse};
use crate::algebra::{Polynomial, Ring};
use crate::expr::simplify::distinct;
use crate::tower::read::{Read, Reader, Stop};
use crate::tower::{Kind, Tower};

/// A polynomial of higher degree in a wave is not factored.
const MAX_DEGREE: usize = 48;

impl Reader {
    /// The real factors of `p` that hold one wave and nothing else, with their multiplicities.
    pub(super) fn wave_factors(&mut self, p: &Sparse) -> Read<Vec<(Fraction, usize)>> {
        let mut factors = Vec::new();
        for t in p.variables() {
            if self.tower.generators[t].kind != Kind::Wave || p.degree(t) > MAX_DEGREE {
                continue;
            }
            let others = p.variables().into_iter().filter(|&i| i != t);
            let part = others.fold(p.clone(), |p, i| p.content(i)).univariate(t);
            let lowest = part.terms().next().map_or(0, |(k, _)| k);
            if part.terms().any(|(k, _)| (k - lowest) % 2 == 1) {
                self.refine(t, 2)?;
            }
            let in_square =
                Polynomial::new(part.coefficients()[lowest..].iter().step_by(2).cloned().collect());
            for (factor, k) in self.tower.factors(&Sparse::from_univariate(&in_square, t)) {
                factors.push((self.tower.made_real(&factor, t)?, k));
            }
        }
        Ok(distinct(factors))
    }
}

impl Tower {
    /// A real multiple of `p`(θ²) by a unit, where θ is the wave `t`; or else the square of its modulus.
    fn made_real(&self, p: &Sparse, t: usize) -> Read {
        let theta = Sparse::variable(t);
        let g = Fraction::new(p.monic().substitute(t, &theta.pow(2)), theta.pow(p.degree(t)));
        let conjugate = self.conjugate(&g);
        Ok(match &g + &conjugate {
            _ if conjugate.numerator().monic() != g.numerator().monic() => {
                // Both factors of the pair have to give the same.
                let norm = g * conjugate;
                let middle = norm.numerator().coefficient(t, 2 * p.degree(t));
                norm / Fraction::new(middle, Sparse::one())
            }
            sum if sum.is_zero() => g * self.i().ok_or(Stop::Outside)?,
            sum => sum,
        })
    }
}
