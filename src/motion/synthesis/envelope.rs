//! How the strength of an artificial earthquake grows and fades.

/// The shares of the duration taken by the rise and by the stationary part.
const RISE: f64 = 0.1;
const STATIONARY: f64 = 0.5;
/// The share of its full strength that a decaying envelope keeps at the end.
const REMNANT: f64 = 0.04;
/// The share of the duration over which that remnant is faded out.
const FADE: f64 = 0.04;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Envelope {
    /// Quadratic rise, stationary part, exponential decay (Jennings, Housner and Tsai, 1968).
    JenningsHousner,
}

impl Envelope {
    /// The share of the duration at full strength.
    pub fn stationary_share(self) -> f64 {
        STATIONARY
    }

    pub(super) fn sample(self, samples: usize) -> Vec<f64> {
        (0..samples).map(|k| self.at(k as f64 / (samples - 1) as f64)).collect()
    }

    /// `time` is a share of the duration.
    fn at(self, time: f64) -> f64 {
        let rising = (time / RISE).min(1.0);
        let decayed = ((time - RISE - STATIONARY) / (1.0 - RISE - STATIONARY)).max(0.0);
        let fade = ((1.0 - time) / FADE).min(1.0);
        match self {
            Self::JenningsHousner => rising * rising * libm::pow(REMNANT, decayed) * fade,
        }
    }
}
