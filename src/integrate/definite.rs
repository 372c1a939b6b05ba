//! The definite module.
