//! The curves of confined and unconfined concrete (NCSP-07 §A3.4).

use super::MPA;
use super::reinforced::{PEAK_STRAIN, Rebar, Reinforced, SPALLING_STRAIN};
use crate::law::Concrete;
use crate::working::Sheet;

impl Reinforced {
    /// The core's curve, and its ultimate strain ε_cu,c (§A3.4).
    pub fn confined(&self) -> (Concrete, f64) {
        let volumetric = Sheet::Off.of(self).volumetric_ratio().value();
        // The formula for λ_c has its top here.
        let pressure = (0.5 * self.effectiveness() * volumetric * self.hoops.fym / self.fcm).min(2.39);
        let core = self.curve(2.254 * (1.0 + 7.94 * pressure).sqrt() - 2.0 * pressure - 1.254, 1e3);
        (core, 0.004 + 1.4 * volumetric * self.hoops.fym * self.steel.eps_max / Rebar::REDUCTION / core.strength)
    }

    /// The same curve without confinement.
    pub fn unconfined(&self) -> Concrete {
        self.curve(1.0, SPALLING_STRAIN)
    }

    /// For a `gain` λ_c. In strong concrete annex 3's peak strain takes the secant up to E_cm, where the curve
    /// falls sheer and then ceases to exist. So its exponent r is kept within Collins and Mitchell's (1991).
    fn curve(&self, gain: f64, spalling: f64) -> Concrete {
        let strength = gain * self.fcm;
        let modulus = self.modulus();
        let steepest = 0.8 + self.fcm / (17.0 * MPA);
        let least = strength / modulus * steepest / (steepest - 1.0);
        Concrete { strength, peak_strain: (PEAK_STRAIN * (1.0 + 5.0 * (gain - 1.0))).max(least), modulus, spalling }
    }
}
