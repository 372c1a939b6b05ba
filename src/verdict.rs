use crate::expr::Expr;
use crate::working::Working;

/// What a chapter's method concludes about an integrand of its class. The driver has not checked it yet.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// An antiderivative: real, and continuous on every interval where the integrand is.
    Elementary(Expr),
    /// A real antiderivative whose continuity is not proved.
    Local {
        /// Its derivative is the integrand, isolated points aside.
        antiderivative: Expr,
        /// Where the integrand stays bounded, it can jump or lack a value only at the zeros of these.
        breaks: Vec<Expr>,
    },
    /// No antiderivative is elementary, for this reason. The working holds the whole argument.
    NonElementary(String),
    /// The method cannot decide, for this reason.
    Unsupported(String),
}

impl Verdict {
    /// The antiderivative, whether or not its continuity is proved.
    pub fn antiderivative(&self) -> Option<&Expr> {
        match self {
            Self::Elementary(antiderivative) | Self::Local { antiderivative, .. } => Some(antiderivative),
            _ => None,
        }
    }

    pub(crate) fn is_decided(&self) -> bool {
        !matches!(self, Self::Unsupported(_))
    }
}

/// A way to a verdict. It gives `None` for an integrand that it does not know.
pub(crate) type Way<'a> = &'a dyn Fn(&Expr, &mut Working) -> Option<Verdict>;

/// The first verdict that decides `f`. Failing that, the last refusal, which has come furthest.
pub(crate) fn first_decided(
    ways: impl IntoIterator<Item = impl Fn(&Expr, &mut Working) -> Option<Verdict>>,
    f: &Expr,
    working: &mut Working,
) -> Option<Verdict> {
    let mut declined = None;
    let decided = ways.into_iter().find_map(|way| {
        working.attempt(|working| match way(f, working)? {
            verdict @ Verdict::Unsupported(_) => {
                declined = Some(verdict);
                None
            }
            verdict => Some(verdict),
        })
    });
    decided.or(declined)
}
