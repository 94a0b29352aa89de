//! Numbers that remember how they were found, so that a check prints the very formulas that it computed.
//!
//! A formula is written once, on [`Number`]s. Its inputs come from a [`Sheet`]. If the sheet records, each operation
//! also builds its expression, and [`Number::named`] makes a step of it. If not, there is only the arithmetic.

mod formula;
mod number;
mod operators;
mod sheet;
mod steps;
#[cfg(test)]
mod tests;

pub use number::Number;
pub use sheet::{Label, Sheet, Worked};
pub use steps::Working;
