//! The lazard_rioboo_trager module.
