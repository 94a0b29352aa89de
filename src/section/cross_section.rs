//! A section of either material, and its elastic properties.

use super::reinforced::Reinforced;
use super::shape::{self, Outline};
use super::steel::{self, Steel};

/// What an elastic beam needs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Elastic {
    pub young: f64,
    pub shear: f64,
    pub area: f64,
    /// For bending along the depth, which is the beam's local z.
    pub iy: f64,
    pub iz: f64,
    pub j: f64,
    pub mass_per_length: f64,
}

/// A section whose shape and materials are known.
#[derive(Clone, Debug, PartialEq)]
pub struct Section {
    pub name: String,
    pub material: Material,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Material {
    Concrete(Reinforced),
    Steel(Steel),
}

impl Section {
    pub fn outline(&self) -> Outline {
        match &self.material {
            Material::Concrete(concrete) => concrete.outline,
            Material::Steel(steel) => steel.outline,
        }
    }

    pub fn is_round(&self) -> bool {
        matches!(self.outline(), Outline::Circle(_))
    }

    pub fn concrete(&self) -> Option<&Reinforced> {
        match &self.material {
            Material::Concrete(concrete) => Some(concrete),
            Material::Steel(_) => None,
        }
    }

    /// Uncracked, and without its bars (NCSP-07 §4.2.3.2).
    pub fn gross(&self) -> Elastic {
        let (pieces, j, young, poisson, density) = match &self.material {
            Material::Concrete(concrete) => (
                concrete.outline.pieces(concrete.void()),
                concrete.outline.torsion(concrete.wall),
                concrete.modulus(),
                0.2,
                2.5,
            ),
            Material::Steel(steel) => (steel.pieces(), steel.torsion(), steel::MODULUS, 0.3, 7.85),
        };
        let area = shape::area(&pieces);
        let [iy, iz] = [0, 1].map(|axis| pieces.iter().map(|piece| piece.inertia(axis)).sum());
        Elastic { young, shear: young / (2.0 + 2.0 * poisson), area, iy, iz, j, mass_per_length: density * area }
    }

    /// A value along each axis, found once if the section is round.
    pub fn along_each<T: Clone>(&self, find: impl Fn(usize) -> T) -> [T; 2] {
        let first = find(0);
        let second = if self.is_round() { first.clone() } else { find(1) };
        [first, second]
    }
}
