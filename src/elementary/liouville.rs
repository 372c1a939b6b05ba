//! The liouville module.
