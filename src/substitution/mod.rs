//! Integrals that a change of variable makes rational.

pub mod curves;
pub mod weierstrass;
