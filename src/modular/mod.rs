//! The fast integer kernels behind [`crate::algebra`].

mod factor;
mod image;
mod integers;
mod prime;
mod product;

pub use factor::factor_squarefree;
