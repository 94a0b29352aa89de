//! The elastic response spectrum of the Spanish codes.

use serde::Serialize;

use super::REFERENCE_DAMPING;

const PLATEAU: f64 = 2.5;
/// NCSE-02 §2.6, NCSP-07 §3.5.1.2.
const VERTICAL_SHARE: f64 = 0.7;

#[derive(Clone, Debug, Serialize)]
pub struct Spectrum {
    #[serde(skip)]
    pub(super) ground: f64,
    pub ta: f64,
    pub tb: f64,
    /// Where the constant-displacement branch begins, if the code has one.
    pub tc: Option<f64>,
    /// The floor on the damping factor ν.
    #[serde(skip)]
    pub(super) least_nu: f64,
    /// Whether the plateau is held for every period beyond T_B.
    pub long_plateau: bool,
}

impl Spectrum {
    /// NCSE-02 §2.3 and §2.5, NCSP-07 eqs. 3.5 and 3.6. In m/s².
    pub fn horizontal(&self, period: f64, damping: f64) -> f64 {
        let nu = libm::pow(REFERENCE_DAMPING / damping, 0.4).max(self.least_nu);
        let plateau = PLATEAU * nu;
        let shape = match self.tc {
            _ if period < self.ta => 1.0 + (plateau - 1.0) * period / self.ta,
            _ if period <= self.tb || self.long_plateau => plateau,
            Some(tc) if period > tc => plateau * self.tb * tc / (period * period),
            _ => plateau * self.tb / period,
        };
        shape * self.ground
    }

    pub fn vertical(&self, period: f64, damping: f64) -> f64 {
        VERTICAL_SHARE * self.horizontal(period, damping)
    }

    /// What records along an axis must fit; Z is axis 2.
    pub fn target(&self, axis: usize, period: f64) -> f64 {
        match axis {
            2 => self.vertical(period, REFERENCE_DAMPING),
            _ => self.horizontal(period, REFERENCE_DAMPING),
        }
    }
}
