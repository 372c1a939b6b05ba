//! The tests of "Making it fast": each kernel against its plain twin.

#[macro_use]
#[path = "../common/mod.rs"]
mod common;

mod examples;
mod factor;
mod kernels;
mod numbers;
mod verification;
