//! How well a record fits its target.

use serde::Serialize;

/// What a component aims for, and what it must meet to count as fitted.
const AIM: f64 = 0.05;
const LIMIT: f64 = 0.10;
const RMS_LIMIT: f64 = 0.025;

/// A record's 5 % spectrum over the target.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Misfit {
    /// The range measured, in s.
    pub periods: [f64; 2],
    pub lowest: f64,
    pub highest: f64,
    /// The root mean square of the ratio less one.
    pub rms: f64,
    /// The peak acceleration over the target's, if it has one.
    pub peak: Option<f64>,
    #[serde(skip)]
    pub(super) peak_limits: [f64; 2],
}

impl Misfit {
    /// The limits on `peak`. Trimming a recorded motion's crests as far would change its character.
    pub(super) const ARTIFICIAL_PEAKS: [f64; 2] = [1.0, 1.2];
    pub(super) const RECORDED_PEAKS: [f64; 2] = [1.0, 1.6];

    pub fn worst(&self) -> f64 {
        (1.0 - self.lowest).max(self.highest - 1.0)
    }

    pub fn is_fitted(&self) -> bool {
        self.worst() <= LIMIT && self.rms <= RMS_LIMIT && self.peak_excess() == 0.0
    }

    pub(super) fn meets_aim(&self) -> bool {
        self.is_fitted() && self.worst() <= AIM
    }

    /// Lower is better; any fitted record beats any other.
    pub(super) fn score(&self) -> f64 {
        self.worst() + self.peak_excess() + if self.is_fitted() { 0.0 } else { 1.0 }
    }

    fn peak_excess(&self) -> f64 {
        self.peak.map_or(0.0, |peak| (self.peak_limits[0] - peak).max(peak - self.peak_limits[1]).max(0.0))
    }

    pub(super) fn new(periods: [f64; 2], spectrum: &[f64], targets: &[f64], peak: Option<f64>) -> Self {
        let ratios = || spectrum.iter().zip(targets).map(|(psa, target)| psa / target);
        let squares: f64 = ratios().map(|ratio| (ratio - 1.0) * (ratio - 1.0)).sum();
        Self {
            periods,
            lowest: ratios().fold(f64::INFINITY, f64::min),
            highest: ratios().fold(0.0, f64::max),
            rms: (squares / spectrum.len() as f64).sqrt(),
            peak,
            peak_limits: Self::RECORDED_PEAKS,
        }
    }
}
