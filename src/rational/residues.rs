//! The residues module.
