//! The derivative of an expression.
