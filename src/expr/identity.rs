//! The identity of an expression.
