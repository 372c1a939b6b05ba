//! The values of expressions.

mod float;
