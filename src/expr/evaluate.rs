//! The evaluate of an expression.

impl super::Expr {
    /// Placeholder.
    pub fn approximate(&self, _: f64) -> f64 {
        1.0
    }
}
