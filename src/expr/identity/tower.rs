//! Fractions of polynomials in atoms. An algebraic atom has a rule that lowers its powers, as in i² = −1.

use std::collections::BTreeMap;

use super::sparse::Sparse;
use crate::algebra::{Field, Rational, Ring, Surd};
use crate::expr::{Expr, Express};

/// A polynomial in one atom is split into irreducible factors up to this degree, so that denominators share
/// them.
const MAX_FACTORED_DEGREE: u64 = 40;
/// No exponent grows beyond this.
const MAX_EXPONENT: i64 = 1 << 24;

pub(super) struct Atom {
    /// The function that it stands for.
    pub meaning: Expr,
    /// The n and the p, in this and earlier atoms, with atomⁿ = p.
    pub rule: Option<(u64, Sparse)>,
}

/// A polynomial times powers of the tower's factors. Keeping those apart saves every gcd in many variables.
#[derive(Clone, Debug, Default)]
pub(super) struct Fraction {
    pub top: Sparse,
    pub powers: BTreeMap<usize, i64>,
}

impl From<Sparse> for Fraction {
    fn from(top: Sparse) -> Self {
        Self { top, powers: BTreeMap::new() }
    }
}

impl From<Surd> for Fraction {
    fn from(c: Surd) -> Self {
        Sparse::constant(c).into()
    }
}

impl Fraction {
    pub fn integer(n: i64) -> Self {
        Surd::integer(n).into()
    }

    pub fn scaled(&self, c: &Rational) -> Self {
        Self { top: self.top.scaled(c), powers: self.powers.clone() }
    }

    pub fn negated(&self) -> Self {
        self.scaled(&Rational::integer(-1))
    }
}

#[derive(Default)]
pub(super) struct Tower {
    pub atoms: Vec<Atom>,
    pub factors: Vec<Sparse>,
}

impl Tower {
    /// The atom with this meaning, which is added if it is new.
    pub fn atom(&mut self, meaning: Expr, rule: Option<(u64, Sparse)>) -> usize {
        self.atoms.iter().position(|atom| atom.meaning == meaning).unwrap_or_else(|| {
            self.atoms.push(Atom { meaning, rule });
            self.atoms.len() - 1
        })
    }

    pub fn variable(&self, atom: usize) -> Fraction {
        self.reduced(Sparse::monomial(Surd::one(), atom, 1)).into()
    }

    pub fn meaning(&self, p: &Sparse) -> Expr {
        let term = |(exponents, c): (&[u64], &Surd)| {
            c.to_expr()
                * Expr::product(
                    self.atoms.iter().zip(exponents).map(|(atom, &n)| atom.meaning.clone().pow(n as i64)),
                )
        };
        Expr::sum(p.terms().rev().map(term))
    }

    /// The polynomial with every rule applied. A rule brings in only earlier atoms, so one sweep downwards
    /// will do.
    fn reduced(&self, mut p: Sparse) -> Sparse {
        for (i, atom) in self.atoms.iter().enumerate().rev() {
            let Some((n, power)) = &atom.rule else { continue };
            while let Some(excess) = p.degree(i).checked_sub(*n) {
                let (highest, rest) = p.split(i, n + excess);
                p = rest.plus(highest.times(&Sparse::monomial(Surd::one(), i, excess)).times(power));
            }
        }
        p
    }

    pub fn product(&self, a: &Sparse, b: &Sparse) -> Sparse {
        self.reduced(a.times(b))
    }

    pub fn power(&self, p: &Sparse, n: u64) -> Sparse {
        match n {
            0 => Sparse::constant(Surd::one()),
            1 => p.clone(),
            _ if n % 2 == 1 => self.product(&self.power(p, n - 1), p),
            _ => self.power(&self.product(p, p), n / 2),
        }
    }

    /// `top` times those of the `powers` whose exponent is positive.
    fn expanded(&self, top: Sparse, powers: impl Iterator<Item = (usize, i64)>) -> Sparse {
        powers
            .filter(|&(_, n)| n > 0)
            .fold(top, |p, (factor, n)| self.product(&p, &self.power(&self.factors[factor], n as u64)))
    }

    pub fn numerator(&self, u: &Fraction) -> Sparse {
        self.expanded(u.top.clone(), u.powers.iter().map(|(&factor, &n)| (factor, n))).pruned()
    }

    pub fn denominator(&self, u: &Fraction) -> Sparse {
        self.expanded(Sparse::constant(Surd::one()), u.powers.iter().map(|(&factor, &n)| (factor, -n)))
            .pruned()
    }

    pub fn plus(&self, a: Fraction, b: Fraction) -> Fraction {
        if a.top.terms().next().is_none() || b.top.terms().next().is_none() {
            return if a.top.terms().next().is_none() { b } else { a };
        }
        let exponent = |u: &Fraction, factor| u.powers.get(&factor).copied().unwrap_or(0);
        let factors = a.powers.keys().chain(b.powers.keys());
        let mut powers: BTreeMap<_, _> =
            factors.map(|&k| (k, exponent(&a, k).min(exponent(&b, k)))).collect();
        let [a, b] = [a, b]
            .map(|u| self.expanded(u.top.clone(), powers.iter().map(|(&k, n)| (k, exponent(&u, k) - n))));
        powers.retain(|_, n| *n != 0);
        Fraction { top: a.plus(b), powers }
    }

    pub fn times(&self, a: &Fraction, b: &Fraction) -> Fraction {
        let mut powers = a.powers.clone();
        b.powers.iter().for_each(|(&factor, n)| *powers.entry(factor).or_default() += n);
        powers.retain(|_, n| *n != 0);
        Fraction { top: self.product(&a.top, &b.top), powers }
    }

    pub fn equal(&self, a: &Fraction, b: &Fraction) -> bool {
        self.plus(a.clone(), b.negated()).top.is_zero()
    }

    /// The `n`-th power, unless that divides by 0 or is too large.
    pub fn powi(&mut self, u: &Fraction, n: i64) -> Option<Fraction> {
        let (c, powers) = self.factored(u);
        if c.is_zero() {
            return (n > 0).then(Fraction::default);
        }
        let raise =
            |(factor, k): (usize, i64)| Some((factor, k.checked_mul(n).filter(|k| k.abs() <= MAX_EXPONENT)?));
        let powers = powers.into_iter().filter(|_| n != 0).map(raise).collect::<Option<_>>()?;
        (n.unsigned_abs() <= MAX_EXPONENT as u64)
            .then(|| Fraction { top: Sparse::constant(c.powi(n)), powers })
    }

    /// The fraction as a constant times powers of factors.
    pub fn factored(&mut self, u: &Fraction) -> (Surd, BTreeMap<usize, i64>) {
        let (mut rest, mut parts) = (u.top.clone().pruned(), Vec::new());
        for atom in rest.variables() {
            let order = rest.order(atom);
            parts.push((Sparse::monomial(Surd::one(), atom, 1), order as i64));
            rest = rest.split(atom, order).0;
        }
        let c = rest.as_constant().unwrap_or_else(|| {
            let (content, primitive) = content_and_primitive(&rest);
            let atom = primitive.variables().first().copied().unwrap_or(0);
            match primitive.as_univariate(atom, MAX_FACTORED_DEGREE).filter(|p| p.degree() > 1) {
                Some(p) if !self.factors.iter().any(|factor| factor.equals(&primitive)) => {
                    parts.extend(
                        p.irreducible_factors().iter().map(|(q, k)| (Sparse::univariate(q, atom), *k as i64)),
                    );
                }
                _ => parts.push((primitive, 1)),
            }
            content.into()
        });
        let mut powers = u.powers.clone();
        for (part, k) in parts.into_iter().filter(|&(_, k)| k > 0) {
            let factor =
                self.factors.iter().position(|factor| factor.equals(&part)).unwrap_or(self.factors.len());
            self.factors.extend((factor == self.factors.len()).then_some(part));
            *powers.entry(factor).or_default() += k;
        }
        powers.retain(|_, n| *n != 0);
        (c, powers)
    }

    /// The sum of the values of `p` as the algebraic `atom` runs over all the roots of its rule.
    fn trace(&self, p: &Sparse, atom: usize) -> Sparse {
        let Some((n, power)) = &self.atoms[atom].rule else { return p.clone() };
        // With m the rule's polynomial, this is the sum of the residues of p·m′/m.
        let slope = Sparse::monomial(Surd::one(), atom, *n).plus(power.negated()).derivative(atom);
        self.product(p, &slope).split(atom, n - 1).0
    }

    /// The product of those values, and the cofactor by which `p` is multiplied to give it (Faddeev and Le
    /// Verrier).
    pub fn norm(&self, p: &Sparse, atom: usize) -> (Sparse, Sparse) {
        let n = self.atoms[atom].rule.as_ref().map_or(1, |rule| rule.0);
        let mut cofactor = Sparse::constant(Surd::one());
        for k in 1..n {
            let product = self.product(p, &cofactor);
            cofactor = self.trace(&product, atom).scaled(&Rational::new(-1, k)).plus(product);
        }
        (self.trace(&self.product(p, &cofactor), atom).scaled(&Rational::new(1, n)).pruned(), cofactor)
    }

    /// The trace of a fraction. The other atoms in it must not depend on `atom`.
    pub fn fraction_trace(&mut self, u: &Fraction, atom: usize) -> Option<Fraction> {
        let (mut top, mut outside) = (u.top.clone(), Fraction::integer(1));
        for (&factor, &n) in &u.powers {
            let mut p = self.factors[factor].clone();
            if p.degree(atom) > 0 && n > 0 {
                top = self.product(&top, &self.power(&p, n as u64));
                continue;
            }
            if p.degree(atom) > 0 {
                let (norm, cofactor) = self.norm(&p, atom);
                (top, p) = (self.product(&top, &self.power(&cofactor, n.unsigned_abs())), norm);
            }
            let power = self.powi(&p.into(), n)?;
            outside = self.times(&outside, &power);
        }
        Some(self.times(&outside, &self.trace(&top, atom).into()))
    }
}

fn content_and_primitive(p: &Sparse) -> (Rational, Sparse) {
    let content = p.terms().fold(Rational::zero(), |gcd, (_, c)| gcd.gcd(&c.content()));
    let content =
        if p.terms().next_back().is_some_and(|(_, c)| c.is_negative()) { -content } else { content };
    (content.clone(), p.scaled(&content.inverse()))
}
