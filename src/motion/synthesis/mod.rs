//! Fits accelerograms to a target spectrum: artificial ones from noise, and recorded ones by matching.

mod adjust;
mod balance;
mod envelope;
mod gauge;
mod generator;
mod matching;
mod misfit;
mod noise;
mod shaping;
mod slow;
mod target;
#[cfg(test)]
mod tests;

pub use balance::Balance;
pub use envelope::Envelope;
pub use generator::{Fit, Generator, Recipe};
pub use matching::{best_factor, matched, matching_memory};
pub use misfit::Misfit;
pub use target::{SAMPLES_PER_PERIOD, Target, fittable_periods};
