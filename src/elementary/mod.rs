//! Deciding whether an integral is elementary.

pub mod differential_field;
pub mod gaussian;
pub mod liouville;
pub mod pseudo_elliptic;
pub mod risch;
pub mod theta;
