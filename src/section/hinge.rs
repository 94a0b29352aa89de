//! A plastic hinge at a member's end: its length and its laws.

use serde::Serialize;

use super::shape::Piece;
use super::{Bending, MPA, Material, Reinforced, Section, steel};
use crate::law::{Backbone, FibreHinge};
use crate::words::say;
use crate::working::{Number, Sheet, Worked};

/// A hinge takes no more of the shear span than this, or the rest could not stay rigid enough.
const LONGEST: f64 = 0.3;

/// Along one axis.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Hinge<Length = f64> {
    /// From the hinge to the point of zero moment.
    pub shear_span: Length,
    /// L_p.
    pub length: Length,
}

impl Hinge<Number> {
    /// The length whose even curvature moves the point of zero moment as the real hinge does,
    /// though it turns about the member's very end.
    pub(super) fn effective_length(&self) -> Number {
        (&self.length * (1.0 - 0.5 * &self.length / &self.shear_span)).named("L_p,eff", "m").citing("EN 1998-2 annex E")
    }

    pub fn value(&self) -> Hinge {
        Hinge { shear_span: self.shear_span.value(), length: self.length.value() }
    }
}

impl Hinge {
    pub(super) fn unrecorded(&self) -> Hinge<Number> {
        Hinge { shear_span: self.shear_span.into(), length: self.length.into() }
    }

    /// The length whose flexibility the model's hinge takes, and the length of member that is then
    /// made rigid, so that the two together are as flexible as the member.
    pub fn modelled(&self) -> [f64; 2] {
        let share = (self.unrecorded().effective_length().value() / self.shear_span).min(LONGEST);
        [share, 1.0 - libm::cbrt(1.0 - 3.0 * share)].map(|share| share * self.shear_span)
    }
}

impl Bending {
    /// The moment against the rotation of a hinge of this `length`, which yields here.
    pub fn backbone(&self, length: f64, hardening: f64) -> Backbone {
        Backbone { stiffness: self.moment / (self.curvature * length), strength: self.moment, hardening }
    }
}

impl Worked<'_, Section> {
    /// Unless its `length` is given, that of EN 1998-2 annex E.
    pub fn hinge(self, shear_span: Number, length: Option<f64>) -> Hinge<Number> {
        let length = match length {
            Some(given) => self.sheet.given("L_p,0", given, "m", say!(InputHingeLength)),
            None => {
                let penetration = |section: Worked<Reinforced>| 0.015 * section.fyk() / MPA * section.thickest_bar();
                0.10 * &shear_span + self.concrete().map_or_else(Number::default, penetration)
            }
        };
        Hinge { length: length.min(&shear_span).named("L_p", "m").citing("EN 1998-2 annex E"), shear_span }
    }

    /// α_s of NCSP-07 table 4.1.
    pub fn shear_ratio(self, axis: usize, hinge: &Hinge<Number>) -> Number {
        (&hinge.shear_span / self.size(axis)).named("α_s", "1")
    }

    /// λ(α_s) of the same table; 1 for steel.
    pub(super) fn shear_reduction(self, axis: usize, hinge: &Hinge<Number>) -> Number {
        match self.material {
            Material::Concrete(_) => {
                (self.shear_ratio(axis, hinge) / 3.0).min(1.0).sqrt().named("λ", "1").citing("NCSP-07 table 4.1")
            }
            Material::Steel(_) => 1.0.into(),
        }
    }
}

impl Section {
    pub fn hinge(&self, shear_span: f64, length: Option<f64>) -> Hinge {
        Sheet::Off.of(self).hinge(shear_span.into(), length).value()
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
