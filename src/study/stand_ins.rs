//! Notes of the formulas that stand in where the Spanish codes have none.

use crate::notes::{Notes, OWN_DEFAULT};
use crate::section::{STEEL_ROTATION, Section};
use crate::structure::bridge::{Bridge, Ductility, Pier};
use crate::words::{Message, say};

struct StandIn {
    /// The key that replaces it.
    key: &'static str,
    formula: Message,
    origin: Message,
}

impl StandIn {
    fn shear(section: &Section) -> Self {
        let (formula, origin) = match section.concrete() {
            Some(_) => (say!(AssumedConcreteShear), "EN 1992-1-1 §6.2.3; EN 1998-2 §5.6.3"),
            None => (say!(AssumedSteelShear), "EN 1993-1-1 §6.2.6"),
        };
        Self { key: "bridge.piers.shear_resistance", formula, origin: origin.into() }
    }

    fn hinge_length(section: &Section) -> Self {
        let formula = if section.concrete().is_some() { "0.10 L + 0.015 f_yk d_b" } else { "0.10 L" };
        Self { key: "bridge.piers.hinge_length", formula: formula.into(), origin: say!(OriginHingeLength) }
    }

    fn rotation(section: &Section) -> Self {
        let (formula, origin) = match section.concrete() {
            Some(_) => (say!(AssumedConcreteRotation), say!(OriginConcreteRotation)),
            None => (say!(AssumedSteelRotation { rotation: STEEL_ROTATION }), "EN 1998-1 §6.6.4".into()),
        };
        Self { key: "bridge.piers.rotation_capacity", formula, origin }
    }

    fn assume(self, notes: &mut Notes) {
        notes.assume(self.key, self.formula, self.origin);
    }
}

/// Notes the formulas behind a section's resistance to shear, and behind its `hinge`.
pub fn assume_resistances(section: &Section, hinge: bool, notes: &mut Notes) {
    StandIn::shear(section).assume(notes);
    if hinge {
        StandIn::hinge_length(section).assume(notes);
        StandIn::rotation(section).assume(notes);
    }
}

pub fn assume_hinges_of_building(section: &Section, notes: &mut Notes) {
    let rotation = StandIn::rotation(section);
    let hinges =
        say!(AssumedBuildingHinges { length: StandIn::hinge_length(section).formula, capacity: rotation.formula });
    notes.assume("building.*.hinges", hinges, rotation.origin);
}

pub fn assume_formulas(bridge: &Bridge, notes: &mut Notes) {
    for pier in bridge.supports.iter().filter_map(|support| support.pier.as_ref()) {
        assume_of_pier(pier, bridge.ductility, notes);
    }
    if bridge.ductility != Ductility::Ductile {
        return;
    }
    if bridge.supports.iter().any(|support| support.seating.is_none()) {
        notes.assume("bridge.piers.cap.depth", say!(AssumedMonolithicJoint), OWN_DEFAULT);
    }
    let mut joints = bridge.supports.iter().filter_map(|support| support.joint.as_ref());
    if joints.any(|joint| joint.width.is_some() && joint.movement.is_none()) {
        notes.assume("bridge.*.joint_movement", say!(AssumedJointMovement), OWN_DEFAULT);
    }
}

fn assume_of_pier(pier: &Pier, ductility: Ductility, notes: &mut Notes) {
    for (stand_in, own) in [
        (StandIn::shear(&pier.section), pier.shear_resistance),
        (StandIn::hinge_length(&pier.section), pier.hinge_length),
        (StandIn::rotation(&pier.section), pier.rotation_capacity),
    ] {
        match own {
            Some(_) => notes.rest_on(stand_in.key),
            None => stand_in.assume(notes),
        }
    }
    if pier.shear_span.is_some() {
        notes.rest_on("bridge.piers.shear_span");
    }
    const CONFINEMENT: &str = "bridge.piers.confinement";
    if pier.confinement.is_some() {
        notes.rest_on(CONFINEMENT);
    } else if ductility != Ductility::Elastic && pier.section.concrete().is_some() {
        notes.assume(CONFINEMENT, say!(AssumedConfinement), "EN 1998-2 §6.2.1");
    }
}
