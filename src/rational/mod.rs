//! Integrating rational functions.

pub mod bernoulli;
pub mod hermite;
pub mod lazard_rioboo_trager;
pub mod ostrogradsky;
pub mod residues;
pub mod rioboo;
pub mod rothstein_trager;
