//! Ground motion: accelerograms, their files, their spectra, and fitting them to a target.

mod accelerogram;
mod intensity;
mod processing;
pub mod read;
mod spectrum;
pub mod synthesis;
mod travel;

pub use accelerogram::{AXES, Accelerogram, Component, RecordSet, mean_peak, recorded_axes};
pub use intensity::Intensity;
pub use processing::Filter;
pub use spectrum::{Oscillators, is_period, log_spaced, mean_spectrum};
pub use travel::Travel;
