//! A section of structural steel (NCSP-07 §A3.3).

use std::f64::consts::FRAC_2_PI;

use super::MPA;
use super::shape::{self, Outline, Piece};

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
        let (depth, width) = (self.outline.size(0), self.outline.size(1));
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

    /// EN 1993-1-1 §6.2.6.
    pub(super) fn shear_area(&self, axis: usize) -> f64 {
        let (depth, width, area) = (self.outline.size(0), self.outline.size(1), shape::area(&self.pieces()));
        match (self.profile, self.outline) {
            (Profile::Closed(_), Outline::Circle(_)) => FRAC_2_PI * area,
            (Profile::Closed(_), _) => area * self.outline.size(axis) / (depth + width),
            (Profile::I { flange, web }, _) => [(depth - 2.0 * flange) * web, 2.0 * width * flange][axis],
        }
    }

    /// ε of EN 1993-1-1 table 5.2.
    pub(super) fn epsilon(&self) -> f64 {
        (235.0 * MPA / self.fyn).sqrt()
    }

    /// The slenderness of its worst plate in compression, and the limit of class 1 (EN 1993-1-1 table 5.2).
    pub fn slenderness(&self) -> [f64; 2] {
        let (depth, width, epsilon) = (self.outline.size(0), self.outline.size(1), self.epsilon());
        match (self.profile, self.outline) {
            (Profile::Closed(wall), Outline::Circle(_)) => [depth / wall, 50.0 * epsilon * epsilon],
            (Profile::Closed(wall), _) => [depth.max(width) / wall - 2.0, 33.0 * epsilon],
            (Profile::I { flange, web }, _) => {
                let (outstand, inner) =
                    ([0.5 * (width - web) / flange, 9.0 * epsilon], [(depth - 2.0 * flange) / web, 33.0 * epsilon]);
                if outstand[0] / outstand[1] > inner[0] / inner[1] { outstand } else { inner }
            }
        }
    }
}
