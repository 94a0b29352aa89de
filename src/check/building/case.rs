//! All that a building's checks draw on, and its storeys' motion.

use super::Reference;
use super::subjects::edge;
use crate::check::Demand;
use crate::section::Factors;
use crate::structure::building::{Anatomy, Building, EndHinge};
use crate::structure::{Effect, Frame, Gauge};
use crate::words::{Message, say};
use crate::working::{Label, Number, Sheet};

/// What the study may set where NCSE-02 gives no figure.
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    pub factors: Factors,
    /// γ_R, on a hinge's rotation capacity.
    pub rotation_factor: f64,
    /// On P d / V h, if the time history has P-delta.
    pub second_order_limit: Option<f64>,
}

/// Where a storey's drift along an axis is judged.
#[derive(Clone)]
pub struct Yielding {
    pub place: Option<Message>,
    pub across: f64,
    /// None if the study gives it no strength.
    pub point: Option<Point>,
    /// If it is a device, which is judged by this and not by μ.
    pub stroke: Option<f64>,
}

/// Where it yields.
#[derive(Clone, Copy)]
pub struct Point {
    pub drift: f64,
    pub shear: f64,
    /// The ductility at which its law has lost a fifth of its strength, or breaks.
    pub spent: f64,
}

/// All that the checks draw on.
#[derive(Clone, Copy)]
pub struct Case<'a> {
    pub building: &'a Building,
    pub frame: &'a Frame,
    pub anatomy: &'a Anatomy,
    pub hinges: &'a [EndHinge],
    /// By storey and axis.
    pub yielding: &'a [[Vec<Yielding>; 2]],
    pub rules: Rules,
    /// Without it, the time history alone is judged.
    pub reference: Option<&'a Reference>,
    pub sheet: Sheet,
}

impl Case<'_> {
    pub(super) fn drift_label(&self) -> Label {
        self.sheet.label("d", "m", say!(InputStoreyDrift))
    }

    pub(super) fn sway_label(&self) -> Label {
        self.sheet.label("u", "m", say!(InputFloorDisplacement))
    }

    /// The larger of the two analyses' values of a storey's drift, at a place `across` its axis.
    pub fn drift_at(&self, storey: usize, axis: usize, across: f64) -> Demand {
        self.amplified_drift_at(storey, axis, across, 1.0.into())
    }

    /// `amplifier` is on the modal-spectral value.
    pub(super) fn amplified_drift_at(&self, storey: usize, axis: usize, across: f64, amplifier: Number) -> Demand {
        self.motion(&self.drift_label(), self.anatomy.drift(storey, axis, across), axis, across, amplifier)
    }

    /// The same of its floor's displacement.
    pub fn sway_at(&self, storey: usize, axis: usize, across: f64) -> Demand {
        self.motion(&self.sway_label(), self.anatomy.motion(storey + 1, axis, across), axis, across, 1.0.into())
    }

    fn motion(&self, label: &Label, effect: Effect, axis: usize, across: f64, amplifier: Number) -> Demand {
        let spectral = |reference: &Reference| match self.building.is_symmetric {
            true => self.twist(axis, across) * reference.in_place().worked(label, &effect, true),
            false => reference.worked(label, &effect, true),
        };
        let spectral = self.reference.map(|reference| Demand::spectral(amplifier * spectral(reference)));
        spectral.unwrap_or_default().design(Gauge::size(effect).called(label), 1.0)
    }

    /// A symmetric building's twist is only assumed, so it takes that of the plane models (§3.6.2.5): §3.7.5's
    /// factor, at 1/20.
    fn twist(&self, axis: usize, across: f64) -> Number {
        let sheet = self.sheet;
        let [low, high] = self.building.storeys[0].plan[1 - axis];
        let offset = sheet.measured("x", (across - 0.5 * (low + high)).abs(), "m", say!(InputOffsetInPlan));
        let width = sheet.measured("L_e", high - low, "m", say!(InputPlanWidth));
        (1.0 + 12.0 * eccentricity(self.building, sheet) * offset / width).named("γ_a", "1").citing("NCSE-02 §3.7.5")
    }

    /// The edges of a storey's plan that run along an axis, with their names. A plane frame has one, with no name.
    pub fn edges(&self, storey: usize, axis: usize) -> impl Iterator<Item = (f64, Option<Message>)> {
        let is_plane = self.building.is_plane();
        let edges = self.building.storeys[storey].plan[1 - axis].into_iter().take(if is_plane { 1 } else { 2 });
        edges.enumerate().map(move |(side, at)| (at, (!is_plane).then(|| edge(axis, side))))
    }
}

pub(super) fn eccentricity(building: &Building, sheet: Sheet) -> Number {
    sheet.given("e_a", building.eccentricity, "1", say!(InputEccentricity))
}
