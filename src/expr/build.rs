//! The constructors of [`Expr`], which keep its shapes.

use std::borrow::Cow;

use super::{Expr, Function, RootSum};
use crate::algebra::{Field, Rational, Ring};
use crate::limits::checkpoint;

/// A power of a number is multiplied out only if the result has at most this many bits.
const MAX_FOLDED_BITS: u64 = 1 << 20;

impl Expr {
    /// The symbol with this name.
    pub fn symbol(name: impl Into<Cow<'static, str>>) -> Self {
        Self::Symbol(name.into())
    }

    /// The symbol x. The chapters always integrate with respect to it; the driver renames the user's variable.
    pub const fn x() -> Self {
        Self::Symbol(Cow::Borrowed("x"))
    }

    /// Whether this is the number 0.
    pub fn is_zero(&self) -> bool {
        self.as_number().is_some_and(Rational::is_zero)
    }

    /// The sum of `terms`. Numbers are added up where the first one stands.
    pub fn sum(terms: impl IntoIterator<Item = Expr>) -> Self {
        let (mut kept, mut constant, mut place) = (Vec::new(), Rational::zero(), None);
        let mut add = |term| match term {
            Self::Number(q) if q.is_zero() => {}
            Self::Number(q) => (constant, place) = (&constant + q, place.or(Some(kept.len()))),
            other => kept.push(other),
        };
        for term in terms {
            if let Self::Sum(inner) = term { inner.into_iter().for_each(&mut add) } else { add(term) }
        }
        if !constant.is_zero() || kept.is_empty() {
            kept.insert(place.unwrap_or(0), constant.into());
        }
        if kept.len() == 1 { kept.remove(0) } else { Self::Sum(kept) }
    }

    /// The product of `factors`.
    pub fn product(factors: impl IntoIterator<Item = Expr>) -> Self {
        let (mut coefficient, mut above, mut below) = (Rational::one(), Vec::new(), Vec::new());
        let mut multiply = |factor: Self| match factor {
            Self::Number(q) => coefficient = &coefficient * q,
            _ if factor.split_exponent().1.is_negative() => below.push(factor),
            _ => above.push(factor),
        };
        for factor in factors {
            if let Self::Product(inner) = factor {
                inner.into_iter().for_each(&mut multiply)
            } else {
                multiply(factor)
            }
        }
        // 0/0 is not 0: it stays, for whoever reads the expression to refuse.
        if coefficient.is_zero() && !below.iter().any(|factor| factor.split_exponent().0.is_zero()) {
            return coefficient.into();
        }
        above.append(&mut below);
        if !coefficient.is_one() || above.is_empty() {
            above.insert(0, coefficient.into());
        }
        if above.len() == 1 { above.remove(0) } else { Self::Product(above) }
    }

    /// This expression to the power `exponent`.
    pub fn pow(self, exponent: impl Into<Expr>) -> Self {
        let exponent = exponent.into();
        let whole = exponent.as_number().and_then(Rational::to_i64);
        match (self, whole) {
            (base, Some(1)) => base,
            (_, Some(0)) => 1.into(),
            (Self::Number(q), Some(n))
                if (n > 0 || !q.is_zero())
                    && q.bits().saturating_mul(n.unsigned_abs()) <= MAX_FOLDED_BITS =>
            {
                q.powi(n).into()
            }
            (Self::Call(Function::Exp, one), _) if *one == 1.into() && whole != Some(-1) => {
                Function::Exp.of(exponent)
            }
            (Self::Product(factors), Some(-1)) => {
                Self::product(factors.into_iter().map(|factor| factor.pow(-1)))
            }
            // (√u)² is not u: it has a smaller domain.
            (Self::Power(base, inner), Some(n))
                if !base.is_zero() && inner.as_number().is_some_and(|e| n == -1 || e.is_integer()) =>
            {
                base.pow(*inner * n)
            }
            (base, _) => Self::Power(Box::new(base), Box::new(exponent)),
        }
    }

    /// The square root.
    pub fn sqrt(self) -> Self {
        self.pow(Rational::new(1, 2))
    }

    /// The sum of `body` over the roots `variable` of `polynomial`.
    pub fn root_sum(variable: Expr, polynomial: Expr, body: Expr) -> Self {
        Self::RootSum(Box::new(RootSum { variable, polynomial, body }))
    }
}

impl Function {
    /// This function, applied to `argument`.
    pub fn of(self, argument: Expr) -> Expr {
        // Rewriting nested functions can run long without any arithmetic.
        checkpoint();
        Expr::Call(self, Box::new(argument))
    }
}

impl From<Rational> for Expr {
    fn from(q: Rational) -> Self {
        Self::Number(q)
    }
}

impl From<i64> for Expr {
    fn from(n: i64) -> Self {
        Self::Number(n.into())
    }
}

impl From<&Expr> for Expr {
    fn from(e: &Expr) -> Self {
        e.clone()
    }
}

macro_rules! expr_operators {
    ($($trait:ident $name:ident |$a:ident, $b:ident| $value:expr;)*) => {$(
        impl<T: Into<Expr>> std::ops::$trait<T> for Expr {
            type Output = Expr;
            fn $name(self, other: T) -> Expr {
                let ($a, $b): (Expr, Expr) = (self, other.into());
                $value
            }
        }
        impl<T: Into<Expr>> std::ops::$trait<T> for &Expr {
            type Output = Expr;
            fn $name(self, other: T) -> Expr {
                self.clone().$name(other)
            }
        }
    )*};
}

expr_operators! {
    Add add |a, b| Expr::sum([a, b]);
    Sub sub |a, b| Expr::sum([a, -b]);
    Mul mul |a, b| Expr::product([a, b]);
    Div div |a, b| Expr::product([a, b.pow(-1)]);
}

impl std::ops::Neg for Expr {
    type Output = Expr;
    fn neg(self) -> Expr {
        self * -1
    }
}

impl std::ops::Neg for &Expr {
    type Output = Expr;
    fn neg(self) -> Expr {
        self * -1
    }
}
