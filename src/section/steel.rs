//! A section of structural steel (NCSP-07 §A3.3).

use std::f64::consts::FRAC_2_PI;

use super::MPA;
use super::shape::{self, Outline, Piece};
use crate::words::say;
use crate::working::{Number, Sheet, Worked};

pub const MODULUS: f64 = 210_000.0 * MPA;
/// f_ym over the nominal yield stress.
pub const MEAN: f64 = 1.25;
pub const ULTIMATE_STRAIN: f64 = 0.15;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Steel {
    pub outline: Outline,
    pub profile: Profile,
    /// The nominal yield stress.
    pub fyn: f64,
}

/// By the thickness of its plates.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Profile {
    /// A tube or a box.
    Closed(f64),
    /// The web runs along the depth.
    I { flange: f64, web: f64 },
}

impl Steel {
    pub(super) fn pieces(&self) -> Vec<Piece> {
        let [depth, width] = [0, 1].map(|axis| self.outline.size(axis));
        match self.profile {
            Profile::Closed(wall) => self.outline.pieces(Some(self.outline.inset(wall))),
            Profile::I { flange, web } => {
                let flange_at =
                    |side: f64| Piece::Plate { centre: [side * (depth - flange), 0.0], size: [flange, width] };
                vec![
                    flange_at(0.5),
                    flange_at(-0.5),
                    Piece::Plate { centre: [0.0; 2], size: [depth - 2.0 * flange, web] },
                ]
            }
        }
    }

    pub(super) fn torsion(&self) -> f64 {
        match self.profile {
            Profile::Closed(wall) => self.outline.torsion(Some(wall)),
            Profile::I { flange, web } => {
                (2.0 * self.outline.size(1) * flange.powi(3) + (self.outline.size(0) - 2.0 * flange) * web.powi(3))
                    / 3.0
            }
        }
    }

    pub(super) fn epsilon(&self) -> f64 {
        Sheet::Off.of(self).epsilon().value()
    }

    pub fn slenderness(&self) -> [f64; 2] {
        Sheet::Off.of(self).slenderness().map(|number| number.value())
    }
}

impl Worked<'_, Steel> {
    pub(super) fn fy(self) -> Number {
        self.sheet.given("f_y", self.fyn, "kN/m^2", say!(InputNominalYield))
    }

    pub(super) fn size(self, axis: usize) -> Number {
        self.outline.size_on(self.sheet, axis)
    }

    pub(super) fn plate(self, symbol: &'static str, thickness: f64) -> Number {
        self.sheet.given(symbol, thickness, "m", say!(InputPlateThickness))
    }

    /// EN 1993-1-1 §6.2.6.
    pub(super) fn shear_area(self, axis: usize) -> Number {
        let area = self.sheet.measured("A", shape::area(&self.pieces()), "m^2", say!(InputGrossArea));
        let shear_area = match (self.profile, self.outline) {
            (Profile::Closed(_), Outline::Circle(_)) => FRAC_2_PI * area,
            (Profile::Closed(_), _) => area * self.size(axis) / (self.size(0) + self.size(1)),
            (Profile::I { flange, web }, _) if axis == 0 => {
                (self.size(0) - 2.0 * self.plate("t_f", flange)) * self.plate("t_w", web)
            }
            (Profile::I { flange, .. }, _) => 2.0 * self.size(1) * self.plate("t_f", flange),
        };
        shear_area.named("A_v", "m^2").citing("EN 1993-1-1 §6.2.6")
    }

    fn epsilon(self) -> Number {
        (235.0 * MPA / self.fy()).sqrt().named("ε", "1").citing("EN 1993-1-1 table 5.2")
    }

    /// The slenderness of its worst plate in compression, and the limit of class 1 (EN 1993-1-1 table 5.2).
    pub fn slenderness(self) -> [Number; 2] {
        let [depth, width] = [0, 1].map(|axis| self.size(axis));
        let epsilon = self.epsilon();
        match (self.profile, self.outline) {
            (Profile::Closed(wall), Outline::Circle(_)) => [depth / self.plate("t", wall), 50.0 * &epsilon * &epsilon],
            (Profile::Closed(wall), _) => [depth.max(width) / self.plate("t", wall) - 2.0, 33.0 * epsilon],
            (Profile::I { flange, web }, _) => {
                let flange = self.plate("t_f", flange);
                let web = self.plate("t_w", web);
                let outstand = [0.5 * (width - &web) / &flange, 9.0 * &epsilon];
                let inner = [(depth - 2.0 * flange) / web, 33.0 * epsilon];
                let used = |[own, limit]: &[Number; 2]| own.value() / limit.value();
                if used(&outstand) > used(&inner) { outstand } else { inner }
            }
        }
    }
}
