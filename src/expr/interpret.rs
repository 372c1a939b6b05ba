//! From expressions to the types of [`crate::algebra`].

use num_traits::ToPrimitive;

use super::{Expr, Function};
use crate::algebra::{Field, Polynomial, Rational, RationalFunction, Ring, Surd};

/// Why an expression is no element of a field.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// This part of it lies outside the field.
    Outside(Expr),
    /// It divides by zero.
    DivisionByZero,
}

impl Expr {
    /// The value in the field `K`. Numbers, sums, products and whole powers are computed; `leaf` is asked for the rest.
    pub fn interpret<K: Field>(
        &self,
        leaf: &mut dyn FnMut(&Expr) -> Result<K, Obstacle>,
    ) -> Result<K, Obstacle> {
        match self {
            Self::Number(q) => Ok(K::rational(q)),
            Self::Sum(terms) => terms.iter().try_fold(K::zero(), |sum, term| Ok(sum + term.interpret(leaf)?)),
            Self::Product(factors) => {
                factors.iter().try_fold(K::one(), |p, factor| Ok(p * factor.interpret(leaf)?))
            }
            Self::Power(base, exponent) if let Some(n) = exponent.as_number().and_then(Rational::to_i64) => {
                let base = base.interpret(leaf)?;
                if n < 0 && base.is_zero() { Err(Obstacle::DivisionByZero) } else { Ok(base.powi(n)) }
            }
            _ => leaf(self),
        }
    }

    /// The rational function of `variable`, over ℚ, that this is.
    pub fn to_rational_function(&self, variable: &Expr) -> Result<RationalFunction<Rational>, Obstacle> {
        self.interpret(&mut |leaf| {
            if leaf == variable {
                return Ok(RationalFunction::x());
            }
            let number = leaf.to_surd().and_then(|number| number.as_rational());
            number.map(RationalFunction::constant).ok_or_else(|| Obstacle::Outside(leaf.clone()))
        })
    }

    /// The polynomial in `variable`, over ℚ, that this is.
    pub fn to_polynomial(&self, variable: &Expr) -> Option<Polynomial<Rational>> {
        self.to_rational_function(variable).ok()?.as_polynomial().cloned()
    }

    /// The real algebraic number that this is, if it is made of radicals, and sines and cosines of multiples of π.
    pub fn to_surd(&self) -> Option<Surd> {
        self.interpret(&mut |leaf| surd_leaf(leaf).ok_or_else(|| Obstacle::Outside(leaf.clone()))).ok()
    }

    /// The rational r for which this is rπ.
    pub fn to_multiple_of_pi(&self) -> Option<Rational> {
        let p = self.contains(&Expr::Pi).then(|| self.to_polynomial(&Expr::Pi))??;
        (p.degree() <= 1 && p.coefficient(0).is_zero()).then(|| p.coefficient(1))
    }
}

fn surd_leaf(leaf: &Expr) -> Option<Surd> {
    match leaf {
        Expr::Power(base, exponent) => {
            let (exponent, base) = (exponent.as_number()?, base.to_surd()?);
            let (p, q) = (exponent.numerator().to_i64()?, exponent.denominator().to_u16()?);
            let defined = (q % 2 == 1 || !base.is_negative()) && (p > 0 || !base.is_zero());
            defined.then(|| base.root(q.into()).powi(p))
        }
        Expr::Call(Function::Cos, angle) => Some(Surd::cos_pi(&angle.to_multiple_of_pi()?)),
        Expr::Call(Function::Sin, angle) => Some(Surd::sin_pi(&angle.to_multiple_of_pi()?)),
        Expr::Call(Function::Abs, argument) => Some(argument.to_surd()?.abs()),
        _ => None,
    }
}
