//! The rothstein_trager module.
