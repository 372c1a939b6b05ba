//! The definite module.

/// Placeholder.
#[derive(Clone, Debug)]
pub struct Bound;

impl std::fmt::Display for Bound {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("?")
    }
}
