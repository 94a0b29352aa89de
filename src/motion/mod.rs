//! Ground motion: accelerograms, their files, their spectra, and fitting them to a target.

mod accelerogram;
mod intensity;
mod processing;
pub mod read;
mod record_set;
mod spectrum;
pub mod synthesis;
mod travel;

pub use accelerogram::Accelerogram;
pub use intensity::Intensity;
pub use processing::Filter;
pub use record_set::{AXES, Component, RecordSet, mean_peak, recorded_axes};
pub use spectrum::{Oscillators, is_period, log_spaced, mean_spectrum};
pub use travel::Travel;
