//! The polynomials module.
