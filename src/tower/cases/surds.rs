//! Algebraic numbers as generators.
//!
//! An answer can hold more radicals and cosines than a number field of any useful size. So each gets a generator
//! with a rule. The rules miss some relations, such as that between √5 and cos(π/5), and for those the
//! coefficients of a result are turned into [`Surd`]s, whose test for 0 is exact.

use std::collections::BTreeMap;

use num_integer::Integer;

use super::number;
use crate::algebra::multivariate::{Fraction, Monomial, Sparse};
use crate::algebra::{Complex, Polynomial, Rational, Ring, Surd};
use crate::expr::{Expr, Express, Function};
use crate::tower::read::{Read, Reader, Stop, index, power};
use crate::tower::{Generator, Kind, Tower};

/// No cosine of a smaller part of π than this gets a rule.
const MAX_ORDER: usize = 1000;
/// Cosines share a generator as long as its angle is no smaller a part of π than this.
const MAX_COMMON_ORDER: usize = 200;

/// The number that the root or the call `e` is, if it is a surd.
pub(super) fn as_surd(e: &Expr) -> Option<Surd> {
    (!e.nodes().any(|node| matches!(node, Expr::Symbol(_)))).then(|| e.to_surd())?
}

/// A common denominator of the r in the numbers cos rπ, if there is a small one.
pub(super) fn common_order(expressions: &[&Expr]) -> usize {
    let nodes = expressions.iter().flat_map(|e| e.nodes());
    let waves =
        nodes.filter(|e| matches!(e, Expr::Call(Function::Cos | Function::Sin, _))).filter_map(as_surd);
    let angles = waves.flat_map(|wave| Vec::from_iter(wave.written_terms().filter_map(|term| term.angle)));
    angles.filter_map(|r| index(&r).ok()).fold(1, |order, n| shared(order, n).unwrap_or(order))
}

fn shared(order: usize, n: usize) -> Option<usize> {
    Some(order.lcm(&n)).filter(|&common| common <= MAX_COMMON_ORDER)
}

/// The polynomial T with cos nθ = T(cos θ).
fn chebyshev(n: usize) -> Polynomial<Rational> {
    let (mut current, mut next) = (Polynomial::one(), Polynomial::x());
    for _ in 0..n {
        (current, next) = (next.clone(), Polynomial::from_integers(&[0, 2]) * next - current);
    }
    current
}

/// The minimal polynomial of cos(π/n): its n-fold angle has the cosine −1, and no smaller multiple has.
fn minimal_polynomial(n: usize) -> Polynomial<Rational> {
    let equation = |n: usize| chebyshev(n) + Polynomial::one();
    let odd_divisors = (3..=n).step_by(2).filter(|d| n.is_multiple_of(*d));
    odd_divisors.fold(equation(n).squarefree_part(), |p, d| &p / p.gcd(&equation(n / d))).monic()
}

impl Reader {
    /// The number `c`, in generators.
    pub fn surd(&mut self, c: &Surd) -> Read {
        let mut sum = Fraction::zero();
        for term in c.written_terms() {
            let mut product = Fraction::from(number(&term.coefficient));
            for (radicand, r) in &term.radicals {
                product = product * power(&self.surd_radical(radicand, index(r)?)?, &r.numerator().into())?;
            }
            sum = sum + term.angle.map_or(Ok(Fraction::one()), |r| self.cosine(&r))? * product;
        }
        Ok(self.tower.lowered(sum.numerator().clone()).into())
    }

    /// The `n`-th root of `c`. An answer often holds two nested roots √c and √d whose product is not nested.
    /// Then √c = √(cd)/d · √d needs no generator, and no relation has to be found afterwards.
    fn surd_radical(&mut self, c: &Surd, n: usize) -> Read {
        let u = self.surd(c)?;
        let multiple = |(i, t): (usize, &Generator)| {
            let is_other = t.kind == Kind::Root(2) && t.argument != u && t.argument.as_rational().is_none();
            let d = is_other.then(|| self.tower.surd_of_generator(i))??.pow(2);
            Some((i, (c * &d).unnested_sqrt()? / d))
        };
        let is_nested = n == 2 && c.as_rational().is_none();
        match is_nested.then(|| self.tower.generators.iter().enumerate().find_map(multiple)).flatten() {
            Some((i, factor)) => Ok(self.surd(&factor)? * Fraction::variable(i)),
            None => self.radical(&u, n, &c.to_expr()),
        }
    }

    /// cos `r`π, for r between 0 and 1/2, as a polynomial in some cos(π/n).
    fn cosine(&mut self, r: &Rational) -> Read {
        let n = index(r).ok().filter(|&n| n <= MAX_ORDER).ok_or(Stop::Outside)?;
        let n = shared(self.case().order, n).unwrap_or(n);
        let name = Function::Cos.of(Expr::Pi / n as i64);
        let t = match self.tower.generators.iter().position(|t| t.name == name) {
            Some(i) => Sparse::variable(i),
            None => self.algebraic(&minimal_polynomial(n).map(number), name).numerator().clone(),
        };
        let multiple = (r * Rational::new(n, 1)).to_i64().ok_or(Stop::Outside)?;
        Ok(chebyshev(multiple as usize).evaluate(&t, number).into())
    }
}

impl Tower {
    /// Whether the generator `i` is an algebraic number, and has a name that says which.
    pub(in crate::tower) fn is_surd(&self, i: usize) -> bool {
        self.surd_of_generator(i).is_some()
    }

    fn surd_of_generator(&self, i: usize) -> Option<Surd> {
        let t = &self.generators[i];
        matches!(t.kind, Kind::Root(_) | Kind::Algebraic(_)).then(|| as_surd(&t.name))?
    }

    /// The coefficients of `p`, as a polynomial in the generators that are no surds.
    fn surd_coefficients(&self, p: &Sparse) -> impl Iterator<Item = (Monomial, Complex<Surd>)> {
        let surds: BTreeMap<_, _> =
            p.variables().into_iter().filter_map(|i| Some((i, self.surd_of_generator(i)?))).collect();
        let mut groups: BTreeMap<Monomial, Vec<_>> = BTreeMap::new();
        for (m, c) in p.terms() {
            let others = m.powers().filter(|(i, _)| !surds.contains_key(i)).collect();
            groups.entry(others).or_default().push((m.clone(), c.clone()));
        }
        groups.into_iter().map(move |(monomial, terms)| {
            let values = terms.iter().map(|(m, c)| {
                let powers = m.powers().filter_map(|(i, k)| Some(surds.get(&i)?.pow(k)));
                self.numbers.value(c).scaled(&powers.product())
            });
            (monomial, values.sum())
        })
    }

    /// Whether `p` is 0 by the rules of the generators and the arithmetic of surds.
    pub(in crate::tower) fn is_zero(&self, p: &Sparse) -> bool {
        self.surd_coefficients(&self.remainder(p.clone())).all(|(_, c)| c.is_zero())
    }

    /// The number that the real `u` is, if only surds occur in it.
    pub(super) fn surd_of(&self, u: &Fraction) -> Option<Surd> {
        let value = |p: &Sparse| self.surd_coefficients(p).map(|(_, c)| c.re).sum::<Surd>();
        let below = u.variables().into_iter().all(|i| self.is_surd(i)).then(|| value(u.denominator()))?;
        (!below.is_zero()).then(|| value(u.numerator()) / below)
    }
}

#[cfg(test)]
mod tests {
    use crate::algebra::Ring;
    use crate::expr::Expr;
    use crate::tower::cases::{Scope, in_each_case};

    /// Whether the rules of the generators show that the number is 0, with no help from its digits.
    fn is_zero_by_rules(text: &str) -> bool {
        let e: Expr = text.parse().unwrap();
        in_each_case(&[&e], &Scope::Line, |reader| {
            let u = reader.attempt(|reader| reader.argument(&e)).unwrap();
            reader.tower.remainder(u.numerator().clone()).is_zero()
        })
    }

    #[test]
    fn nested_roots_with_an_unnested_product_share_a_generator() {
        assert!(is_zero_by_rules("x*sqrt(7 + 5*sqrt(2)) - (x + x*sqrt(2))*sqrt(1 + sqrt(2))"));
        assert!(is_zero_by_rules("sqrt(7)*x*sqrt(3 + sqrt(2)) - (3*x + x*sqrt(2))*sqrt(3 - sqrt(2))"));
        assert!(!is_zero_by_rules("x*sqrt(7 + 5*sqrt(2)) + (x + x*sqrt(2))*sqrt(1 + sqrt(2))"));
        assert!(!is_zero_by_rules("x*sqrt(7 + 4*sqrt(2)) - (x + x*sqrt(2))*sqrt(1 + sqrt(2))"));
    }
}
