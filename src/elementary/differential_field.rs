//! The differential_field module.
