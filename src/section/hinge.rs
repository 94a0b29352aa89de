//! A plastic hinge at a member's end: its length and its laws.

use serde::Serialize;

use super::shape::Piece;
use super::{Bending, MPA, Material, Section, steel};
use crate::law::{Backbone, FibreHinge};

/// A hinge takes no more of the shear span than this, or the rest could not stay rigid enough.
const LONGEST: f64 = 0.3;

/// Along one axis.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Hinge {
    /// From the hinge to the point of zero moment.
    pub shear_span: f64,
    /// L_p.
    pub length: f64,
}

impl Hinge {
    /// The length whose even curvature moves the point of zero moment as the real hinge does,
    /// though it turns about the member's very end.
    pub fn effective_length(&self) -> f64 {
        self.length * (1.0 - 0.5 * self.length / self.shear_span)
    }

    /// The length whose flexibility the model's hinge takes, and the length of member that is then
    /// made rigid, so that the two together are as flexible as the member.
    pub fn modelled(&self) -> [f64; 2] {
        let share = (self.effective_length() / self.shear_span).min(LONGEST);
        [share, 1.0 - libm::cbrt(1.0 - 3.0 * share)].map(|share| share * self.shear_span)
    }
}

impl Bending {
    /// The moment against the rotation of a hinge of this `length`, which yields here.
    pub fn backbone(&self, length: f64, hardening: f64) -> Backbone {
        Backbone { stiffness: self.moment / (self.curvature * length), strength: self.moment, hardening }
    }
}

impl Section {
    /// Unless its `length` is given, that of EN 1998-2 annex E.
    pub fn hinge(&self, shear_span: f64, length: Option<f64>) -> Hinge {
        let penetration =
            self.concrete().map_or(0.0, |section| 0.015 * section.steel.fyk() / MPA * section.bar_diameters()[1]);
        Hinge { shear_span, length: length.unwrap_or(0.10 * shear_span + penetration).min(shear_span) }
    }

    /// α_s of NCSP-07 table 4.1.
    pub fn shear_ratio(&self, axis: usize, hinge: &Hinge) -> f64 {
        hinge.shear_span / self.outline().size(axis)
    }

    /// λ(α_s) of the same table; 1 for steel.
    pub fn shear_reduction(&self, axis: usize, hinge: &Hinge) -> f64 {
        self.concrete().map_or(1.0, |_| (self.shear_ratio(axis, hinge) / 3.0).min(1.0).sqrt())
    }

    pub fn fibre_hinge(&self, length: f64) -> FibreHinge {
        let fibres = |pieces: Vec<Piece>| pieces.iter().flat_map(|piece| piece.fibres(self.outline())).collect();
        let (concretes, steel, bars) = match &self.material {
            Material::Concrete(section) => (
                vec![(section.confined().0, fibres(section.core())), (section.unconfined(), fibres(section.shell()))],
                section.steel.backbone(),
                section.gathered_bars(),
            ),
            Material::Steel(section) => (
                Vec::new(),
                Backbone { stiffness: steel::MODULUS, strength: steel::MEAN * section.fyn, hardening: 0.0 },
                fibres(section.pieces()),
            ),
        };
        FibreHinge { section: self.name.clone(), length, concretes, steel, bars }
    }
}
