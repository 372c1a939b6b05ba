//! The hermite module.
