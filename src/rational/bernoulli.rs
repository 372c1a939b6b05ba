//! The bernoulli module.
