//! The tests of the chapters on substitutions.

#[macro_use]
#[path = "../common/mod.rs"]
mod common;

mod curves;
mod weierstrass;
