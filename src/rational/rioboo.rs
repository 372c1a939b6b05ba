//! The rioboo module.
