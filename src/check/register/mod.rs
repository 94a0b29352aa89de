//! The register of the codes' requirements, and what became of each in a study.
//!
//! Whether one applies follows from the study's facts, never from the checks that were made. So one that applies
//! and has no check is not made, and the study cannot pass. `docs/clauses.md` is written from these tables.

mod codes;
mod coverage;
mod fact;
mod ncse02;
mod ncsp07;
mod requirement;
mod status;
#[cfg(test)]
mod tests;

pub use coverage::{Coverage, Outside};
pub use fact::{Fact, Facts};
pub(super) use requirement::UNSUPPORTED;
