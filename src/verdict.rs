use crate::expr::Expr;

/// What a chapter's method concludes about an integrand of its class. The driver has not checked it yet.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// An antiderivative: real, and continuous on every interval where the integrand is.
    Elementary(Expr),
    /// No antiderivative is elementary, for this reason. The working holds the whole argument.
    NonElementary(String),
    /// The method cannot decide, for this reason.
    Unsupported(String),
}
