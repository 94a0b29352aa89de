//! Sparse symmetric matrices: ordering, LDLᵀ factors and products, on plain numbers or lanes.

mod condensed;
mod factor;
mod lu;
mod ordering;
mod pattern;
mod rows;
#[cfg(test)]
mod tests;

pub use condensed::{Condensed, Schedule};
pub use factor::Factor;
pub use lu::Lu;
pub use ordering::{Graph, Ordering};
pub use pattern::{Pattern, Symmetric};
pub use rows::Rows;
