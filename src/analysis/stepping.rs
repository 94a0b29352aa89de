//! How a structure is stepped through time, with every default filled in.

use crate::solver::{Rayleigh, Settings};
use crate::structure::Frame;
use crate::study::Analysis;

#[derive(Clone, Copy, Debug)]
pub struct TimeStepping {
    pub settings: Settings,
    pub gravity: bool,
    pub p_delta: bool,
    pub damping_ratio: f64,
    pub damping_periods: [f64; 2],
    /// Without the time that a wave takes to pass.
    pub tail: f64,
}

impl TimeStepping {
    /// For a sample. What its study leaves to a default stays as it was found for the study's own numbers.
    pub fn with(&self, analysis: &Analysis, frame: &Frame) -> Self {
        let damping_ratio = analysis.damping_ratio.unwrap_or(self.damping_ratio);
        let damping_periods = analysis.damping_periods.unwrap_or(self.damping_periods);
        let settings = Settings {
            tail: analysis.tail.unwrap_or(self.tail) + passage(frame),
            rayleigh: Rayleigh::new(damping_ratio, damping_periods),
            collapse: analysis.collapse,
            ..self.settings
        };
        Self { settings, damping_ratio, damping_periods, ..*self }
    }

    /// For a case that has its damping at other periods.
    pub fn damped_at(&self, periods: [f64; 2]) -> Settings {
        Settings { rayleigh: Rayleigh::new(self.damping_ratio, periods), ..self.settings }
    }
}

/// The time that a wave takes to reach the last support.
pub fn passage(frame: &Frame) -> f64 {
    frame.supports.iter().map(|support| support.delay).fold(0.0, f64::max)
}
