//! Ground motion: accelerograms, their files, their spectra, and artificial ones.

mod accelerogram;
pub mod read;
mod spectrum;
pub mod synthesis;

pub use accelerogram::{AXES, Accelerogram, Component, RecordSet};
pub use spectrum::{Oscillators, log_spaced};
