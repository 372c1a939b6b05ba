//! A common basis for the arguments of exponentials, or of sines and cosines: x/6, say, for x/2 and x/3.

use std::collections::BTreeMap;

use super::reader::is_real;
use crate::algebra::{Field, Polynomial, Rational, RationalFunction, Ring};
use crate::expr::evaluate::Constant;
use crate::expr::{Expr, Express, Function};

/// The place of a summand in the order of elimination. Constants come last, and π last of all.
type Key = (u8, Expr);

/// An argument, as a sum of rational multiples of simpler ones.
#[derive(Clone, Debug, Default)]
pub(super) struct Combination(BTreeMap<Key, Rational>);

impl Combination {
    pub fn of(e: &Expr) -> Self {
        let mut combination = Self::default();
        // log 6 is log 2 + log 3.
        let split = |node: &Expr| match node {
            Expr::Call(Function::Log, u) if is_real(u) && !u.contains(&Expr::x()) => {
                Some(Constant::of(node).to_expr())
            }
            _ => None,
        };
        combination.collect(&e.replace(&split), &Rational::one());
        combination
    }

    fn collect(&mut self, e: &Expr, scale: &Rational) {
        if let Ok(f) = e.to_rational_function(&Expr::x()) {
            return self.collect_partial_fractions(&f.scaled(scale));
        }
        match (e, e.split_coefficient()) {
            (Expr::Sum(terms), _) => terms.iter().for_each(|term| self.collect(term, scale)),
            (_, (c, factors))
                if let Some(i) = factors.iter().position(|factor| matches!(factor, Expr::Sum(_))) =>
            {
                let others = Expr::product([&factors[..i], &factors[i + 1..]].concat());
                factors[i].terms().iter().for_each(|term| self.collect(&(term * &others), &(&c * scale)));
            }
            (_, (c, factors)) => {
                let mut factors = factors.to_vec();
                factors.sort();
                self.add(Expr::product(factors), &(c * scale));
            }
        }
    }

    fn collect_partial_fractions(&mut self, f: &RationalFunction<Rational>) {
        let mut collect = |numerator: &Polynomial<Rational>, denominator: Expr| {
            numerator.terms().for_each(|(n, c)| self.add(Expr::x().pow(n as i64) / &denominator, c));
        };
        let (polynomial, proper) = f.split();
        collect(&polynomial, 1.into());
        for (p, multiplicity) in proper.denominator().irreducible_factors() {
            let power = p.pow(multiplicity);
            let mut rest = proper.numerator().as_combination(&(proper.denominator() / &power), &power).0;
            for k in (1..=multiplicity as i64).rev() {
                collect(&(&rest % &p), p.to_expr().pow(k));
                rest = rest / &p;
            }
        }
    }

    fn add(&mut self, summand: Expr, c: &Rational) {
        let key = (u8::from(!summand.contains(&Expr::x())) + u8::from(summand == Expr::Pi), summand);
        let sum = self.0.remove(&key).unwrap_or_else(Rational::zero) + c;
        self.0.extend((!sum.is_zero()).then_some((key, sum)));
    }

    /// Removes the summands that `wanted` picks, and returns them with their coefficients.
    pub fn take(&mut self, wanted: impl Fn(&Expr, &Rational) -> bool) -> Vec<(Expr, Rational)> {
        self.0
            .extract_if(.., |(_, summand), c| wanted(summand, c))
            .map(|((_, summand), c)| (summand, c))
            .collect()
    }

    /// Subtracts the whole multiple of `row` that leaves least of the row's first summand, and returns the
    /// multiplier.
    fn reduce(&mut self, row: &Self) -> Rational {
        let Some((pivot, unit)) = row.0.first_key_value() else { return Rational::zero() };
        let times = self.0.get(pivot).map_or_else(Rational::zero, |c| (c / unit).floor());
        row.0.iter().for_each(|((_, summand), c)| self.add(summand.clone(), &-(c * &times)));
        times
    }

    fn pivot(&self) -> Option<&Key> {
        self.0.keys().next()
    }

    fn to_expr(&self) -> Expr {
        Expr::sum(self.0.iter().map(|((_, summand), c)| summand * c.clone()))
    }
}

/// Combinations in echelon form, of which every one that was inserted is a sum with whole coefficients.
#[derive(Default)]
pub(super) struct Lattice(BTreeMap<Key, Combination>);

impl Lattice {
    /// This is Euclid's algorithm on the first coefficients.
    pub fn insert(&mut self, mut new: Combination) {
        while let Some(pivot) = new.pivot().cloned() {
            let Some(row) = self.0.get_mut(&pivot) else {
                let sign = new.0[&pivot].abs().over(&new.0[&pivot]);
                new.0.values_mut().for_each(|c| *c = &*c * &sign);
                self.0.insert(pivot, new);
                return;
            };
            new.reduce(row);
            if new.pivot() == Some(&pivot) {
                std::mem::swap(row, &mut new);
            }
        }
    }

    /// The members of the basis that make up `combination`, with their multipliers.
    pub fn coordinates(&self, mut combination: Combination) -> Option<Vec<(Expr, i64)>> {
        let multiples =
            self.0.values().map(|row| (row, combination.reduce(row))).filter(|(_, times)| !times.is_zero());
        let coordinates = multiples.map(|(row, times)| Some((row.to_expr(), times.to_i64()?))).collect();
        if combination.0.is_empty() { coordinates } else { None }
    }
}
