//! The theta module.
