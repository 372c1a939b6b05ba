use crate::expr::ParseError;

/// Why there is no report. "Not supported" is no error: it is one of the outcomes.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text could not be read.
    #[error(transparent)]
    Parse(#[from] ParseError),
    /// The text was read, but asks for something meaningless, such as a division by zero.
    #[error("{0}")]
    Invalid(String),
    /// The problem is too large, or the time ran out.
    #[error("{0}")]
    Limit(String),
    /// A defect of this crate, caught before it became a wrong answer.
    #[error("internal error, please report it: {0}")]
    Internal(String),
}
