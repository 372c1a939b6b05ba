//! Exact symbolic integration.
#![warn(missing_docs)]

pub mod algebra;
pub mod elementary;
mod error;
pub mod expr;
pub mod integrate;
pub mod limits;
pub mod modular;
pub mod rational;
pub mod substitution;
mod verdict;
pub mod working;
pub mod worksheet;

#[cfg(doctest)]
mod book;

pub use error::Error;
pub use integrate::{Method, Options, Outcome, Report, integrate, integrate_with};
pub use rational::Form;
pub use verdict::Verdict;
