use std::fmt;
use std::str::FromStr;

use crate::algebra::{Rational, Ring};
use crate::expr::Expr;
use crate::expr::identity::{Place, Point};
use crate::working::{Formula, Show, Working};
use crate::{Error, Options, limits};

/// An end of the interval of integration.
///
/// ```
/// use antiderivative::integrate::definite::Bound;
///
/// assert_eq!("-∞".parse(), Ok(Bound::MinusInfinity));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Bound {
    /// −∞.
    MinusInfinity,
    /// A real constant, such as 3/2 or 2π.
    Finite(Expr),
    /// +∞.
    Infinity,
}

impl Bound {
    pub(super) fn place(&self) -> Result<Place, Error> {
        let is_number = |value: &Expr| {
            !value.nodes().any(|node| matches!(node, Expr::Symbol(_) | Expr::I))
                && value.is_plainly_nonzero(&Rational::zero().into()).is_ok()
        };
        match self {
            Self::MinusInfinity => Ok(Place::MinusInfinity),
            Self::Finite(value) if is_number(value) => Ok(Place::At(Point::new(value))),
            Self::Finite(value) => {
                Err(Error::Invalid(format!("the bound {value} is not a real number, oo or -oo")))
            }
            Self::Infinity => Ok(Place::Infinity),
        }
    }
}

impl FromStr for Bound {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let text = text.trim();
        let name = text.strip_prefix(['+', '-', '−']).unwrap_or(text).trim_start().to_lowercase();
        if ["oo", "inf", "infty", "infinity", "∞", r"\infty"].contains(&name.as_str()) {
            return Ok(if text.starts_with(['-', '−']) { Self::MinusInfinity } else { Self::Infinity });
        }
        let bound = Self::Finite(text.parse()?);
        limits::within(Some(Options::DEFAULT_TIMEOUT), || bound.place())?;
        Ok(bound)
    }
}

impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.formula(&Working::silent()).text)
    }
}

impl Show for Bound {
    fn formula(&self, working: &Working) -> Formula {
        match self {
            Self::MinusInfinity => Formula { text: "-oo".into(), latex: r"-\infty".into() },
            Self::Finite(value) => value.formula(working),
            Self::Infinity => Formula { text: "oo".into(), latex: r"\infty".into() },
        }
    }
}
