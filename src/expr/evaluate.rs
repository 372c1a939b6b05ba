//! The evaluate of an expression.
