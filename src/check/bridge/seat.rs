//! A line of bearings, and what its checks share.

use super::Case;
use super::action::Action;
use super::hinge::along_each;
use crate::check::Demand;
use crate::structure::bridge::{Line, Parts, Seating, Substructure};
use crate::structure::{Behaviour, Effect, Gauge};
use crate::words::say;
use crate::working::{Label, Number};

/// §7.6: isolation takes this much of the displacement, and the forces that go with it.
const MARGIN: f64 = 1.5;
pub(super) const ISOLATION: &str = "NCSP-07 §7.6";

pub(super) struct Seat<'a> {
    pub case: &'a Case<'a>,
    /// Of its support.
    pub index: usize,
    pub support: &'a Substructure,
    pub parts: &'a Parts,
    pub seating: &'a Seating,
    pub line: &'a Line,
    pub fixed: [bool; 2],
    /// Whether its length of deck is isolated.
    pub isolated: bool,
    /// The earthquake on its forces, and on its displacements.
    pub protected: Action<'a>,
    pub displaced: Action<'a>,
}

impl Seat<'_> {
    /// The factor on the displacement of what `isolates`, and else 1.
    pub fn margin(&self, isolates: bool) -> Number {
        if !isolates {
            return 1.0.into();
        }
        self.case.sheet.prescribed("γ_IS", MARGIN, "1", say!(InputIsolationMargin))
    }

    pub fn travel_label(&self) -> Label {
        self.case.sheet.label("d", "m", say!(InputTravel))
    }

    /// d_G* + Ψ₂ d_T of a resultant.
    pub fn slow(&self, travel: &[Effect; 2]) -> Number {
        let [along, across] = along_each(|axis| self.case.slow(&travel[axis]));
        along.hypot(across)
    }

    /// d_Ed of eq. 7.6.
    pub fn travel(&self, effects: [Effect; 2]) -> Demand {
        let label = self.travel_label();
        Demand::spectral(self.displaced.resultant(&label, &effects))
            .plus(self.slow(&effects))
            .design(Gauge::Resultant(effects).called(&label), 1.0)
            .named("d_Ed")
    }

    /// The stiffness at large deformations, under a `compression`, with the `upper` bound's factor.
    pub fn last_slope(&self, law: &Behaviour, compression: f64, upper: Option<f64>) -> Number {
        let slope = match law {
            Behaviour::Elastic(stiffness) => *stiffness,
            Behaviour::Nonlinear(law) => law.yielded_stiffness(0, compression).unwrap_or(0.0),
        };
        let sheet = self.case.sheet;
        let slope = sheet.given("K_p", slope, "kN/m", say!(InputLastSlope));
        (slope * upper.map_or(1.0.into(), |upper| self.upper_bound(upper))).unless_zero()
    }

    pub fn upper_bound(&self, factor: f64) -> Number {
        self.case.sheet.given("λ_max", factor, "1", say!(InputUpperBound))
    }

    /// The sets of properties that §7.6 asks for, and those that these bounds give.
    pub fn property_sets(&self, [lower, upper]: [f64; 2]) -> [Number; 2] {
        let sheet = self.case.sheet;
        let distinct = if lower < upper { 2.0 } else { 1.0 };
        [
            sheet.prescribed("n_min", 2.0, "sets", say!(InputLeastPropertySets)),
            sheet.given("n", distinct, "sets", say!(InputPropertySets)),
        ]
    }
}
