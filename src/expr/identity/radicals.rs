//! Reading roots and signs, which is where it matters on which side of a zero x lies.

use std::cmp::Ordering;

use num_integer::Integer;
use num_traits::ToPrimitive;

use super::reader::{Reader, Scope, X, is_real};
use super::sparse::Sparse;
use super::tower::Fraction;
use crate::algebra::real_roots::RealRoot;
use crate::algebra::{Field, Polynomial, Rational, RationalFunction, Ring, Surd};
use crate::expr::{Expr, Express, Function};

/// A radicand of higher degree is not factored.
const MAX_DEGREE: u64 = 2000;

impl<'a> Reader<'a> {
    /// A point whose signs hold for `e` throughout the scope.
    fn witness(&self, e: &Expr) -> Option<&'a RealRoot> {
        match self.scope {
            Scope::Line => None,
            Scope::Cell { sample, steady } => {
                (steady.contains(e) || !e.contains(&Expr::x())).then_some(sample)
            }
            Scope::Point(x) => Some(x),
        }
    }

    pub(super) fn sign(&mut self, u: &Expr) -> Option<Fraction> {
        if !is_real(u) && !u.contains(&Expr::x()) {
            return Some(self.opaque(Function::Sign.of(u.clone())));
        }
        let argument = self.read(u).filter(|_| is_real(u))?;
        if argument.top.is_zero() {
            return Some(argument);
        }
        if let Some(x) = self.witness(u) {
            let sign = u.plain_sign(x, 1024).filter(|sign| sign.is_ne())?;
            self.signs.push((u.clone(), sign));
            return Some(Fraction::integer(sign as i64));
        }
        // Either sign will do, as long as u is not 0 all along the cell.
        if let Scope::Cell { sample, .. } = self.scope {
            self.signs.push((u.clone(), u.plain_sign(sample, 1024).filter(|sign| sign.is_ne())?));
        }
        self.once(Function::Sign.of(Expr::x()), argument, |reader| {
            let atom =
                reader.tower.atom(Function::Sign.of(u.clone()), Some((2, Sparse::constant(Surd::one()))));
            Some(reader.tower.variable(atom))
        })
    }

    pub(super) fn power(&mut self, base: &Expr, r: &Rational) -> Option<Fraction> {
        let u = self.read(base)?;
        if let Some(n) = r.to_i64() {
            return self.tower.powi(&u, n);
        }
        if u.top.is_zero() || !is_real(base) {
            return (u.top.is_zero() && r.is_positive()).then_some(u);
        }
        if let Some(x) = self.witness(base) {
            let (rest, squares) = self.without_irrational_squares(&u, r);
            let parts = [self.tower.numerator(&rest), self.tower.denominator(&rest)];
            if let [Some((a, p)), Some((b, q))] = parts.each_ref().map(over_rationals) {
                let root = self.split_root(a / b, &RationalFunction::new(p, q), r, x)?;
                return squares.into_iter().try_fold(root, |root, (p, n)| {
                    let size = self.size(p, x).and_then(|size| self.tower.powi(&size, n))?;
                    Some(self.tower.times(&root, &size))
                });
            }
        }
        let (top, bottom) = (self.tower.numerator(&u), self.tower.denominator(&u));
        // With a = bottom·u^(1/n), the rule aⁿ = top·bottomⁿ⁻¹ has no fraction in it.
        let n = self.common_index(r, |other| other == base)?;
        let root = self.once(Expr::x().pow(Rational::new(1, n)), u, |reader| {
            let tower = &mut reader.tower;
            let rule = tower.product(&top, &tower.power(&bottom, n - 1));
            let atom =
                tower.atom(tower.meaning(&bottom) * base.clone().pow(Rational::new(1, n)), Some((n, rule)));
            let inverse = tower.powi(&bottom.into(), -1)?;
            Some(tower.times(&tower.variable(atom), &inverse))
        })?;
        self.tower.powi(&root, (r * Rational::new(n, 1)).to_i64()?)
    }

    /// The radicand without factors such as (x − √2)², which leave its `r`-th power as whole powers of
    /// |x − √2|; and those polynomials, each with its exponent outside the root.
    fn without_irrational_squares(&self, u: &Fraction, r: &Rational) -> (Fraction, Vec<(Sparse, i64)>) {
        let (mut rest, mut squares) = (u.clone(), Vec::new());
        for (&factor, &k) in &u.powers {
            let p = &self.tower.factors[factor];
            let is_irrational = || p.variables() == [X].into() && over_rationals(p).is_none();
            if let Some(n) = (r * Rational::integer(k)).to_i64().filter(|_| k.is_even() && is_irrational()) {
                rest.powers.remove(&factor);
                squares.push((p.clone(), n));
            }
        }
        (rest, squares)
    }

    /// |p|, for a factor of a steady radicand: its zeros are among the breaks.
    fn size(&mut self, p: Sparse, x: &RealRoot) -> Option<Fraction> {
        let meaning = self.tower.meaning(&p);
        let sign = meaning.plain_sign(x, 1024).filter(|sign| sign.is_ne())?;
        self.signs.push((meaning, sign));
        Some(p.scaled(&(sign as i64).into()).into())
    }

    /// The least common multiple of the index of `r` and of those of the roots whose radicand is `wanted`.
    fn common_index(&self, r: &Rational, wanted: impl Fn(&Expr) -> bool) -> Option<u64> {
        let powers =
            self.whole.nodes().filter(|node| matches!(node, Expr::Power(..))).map(Expr::split_exponent);
        let index = powers
            .filter(|(base, _)| wanted(base))
            .fold(r.denominator(), |n, (_, e)| n.lcm(&e.denominator()));
        index.to_u16().map(u64::from)
    }

    /// (c·f)ʳ as a product of powers of |p|, for the irreducible factors p of f. These satisfy no hidden
    /// relation.
    fn split_root(
        &mut self,
        c: Surd,
        f: &RationalFunction<Rational>,
        r: &Rational,
        x: &RealRoot,
    ) -> Option<Fraction> {
        let n = self.common_index(r, |base| base.contains(&Expr::x()))?;
        let mut c = c.scaled(&(f.numerator().content() / f.denominator().content()));
        let mut product = Fraction::integer(1);
        for (part, side) in [(f.numerator(), 1), (f.denominator(), -1)] {
            for (p, multiplicity) in part.irreducible_factors() {
                let sign = Some(x.sign_of(&p)).filter(|sign| sign.is_ne())?;
                self.signs.push((p.to_expr(), sign));
                c = if sign == Ordering::Less && multiplicity % 2 == 1 { -c } else { c };
                let exponent = r * Rational::integer(side * multiplicity as i64);
                let power = self.power_of_positive(&p.scaled(&(sign as i64).into()), &exponent, n)?;
                product = self.tower.times(&product, &power);
            }
        }
        let index = r.denominator().to_u32().filter(|index| index.is_odd() || c.is_positive())?;
        Some(self.tower.times(&product, &c.root(index).powi(r.numerator().to_i32()?.into()).into()))
    }

    fn power_of_positive(&mut self, p: &Polynomial<Rational>, r: &Rational, n: u64) -> Option<Fraction> {
        let radicand = Sparse::univariate(p, X);
        let whole = self.tower.powi(&radicand.clone().into(), r.floor().to_i64()?)?;
        if r.is_integer() {
            return Some(whole);
        }
        let atom = self.tower.atom(p.to_expr().pow(Rational::new(1, n)), Some((n, radicand)));
        let root =
            self.tower.powi(&self.tower.variable(atom), ((r - r.floor()) * Rational::new(n, 1)).to_i64()?)?;
        Some(self.tower.times(&whole, &root))
    }
}

/// The polynomial as a nonzero surd times a polynomial in x over ℚ.
fn over_rationals(p: &Sparse) -> Option<(Surd, Polynomial<Rational>)> {
    let leading = p.terms().next_back().filter(|_| p.variables().iter().all(|&atom| atom == X))?.1;
    Some((
        leading.clone(),
        p.times(&Sparse::constant(leading.inverse())).pruned().as_univariate(X, MAX_DEGREE)?,
    ))
}
