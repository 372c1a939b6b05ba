//! The driver.

pub mod check;
pub mod definite;
pub mod domain;
pub mod polynomials;
mod verify;
