//! `[checks]`: criteria on which the Spanish codes are silent.

use std::fmt::Display;
use std::ops::RangeInclusive;

use super::item::{Item, Table};
use crate::check::bridge::Rules;
use crate::check::{FitRule, building};
use crate::code::Code;
use crate::error::Result;
use crate::notes::{Notes, OWN_DEFAULT};
use crate::section::{Factors, STEEL_ROTATION, Section};
use crate::structure::bridge::{Bridge, Ductility};
use crate::structure::building::{Building, Loops};

/// A default, its units and its origin.
type Usual = (f64, &'static str, &'static str);

pub const FIT_KEYS: [&str; 2] = ["fit_share", "fit_range"];
pub const MEMBER_KEYS: [&str; 8] = [
    "shear_factor",
    "creep_relaxation",
    "concrete_factor",
    "steel_factor",
    "rotation_factor",
    "thermal_share",
    "second_order_limit",
    "second_order_factor",
];

pub fn fit_rule(table: &Table, code: Code, notes: &mut Notes) -> Result<FitRule> {
    let usual = FitRule::of(code);
    let share =
        table.optional("fit_share", |item| item.within(0.1..=2.0, ", as a share of the target: 0.9 for 90 %"))?;
    let range =
        table.optional("fit_range", |item| item.range(|end| end.within(0.01..=10.0, ", in fundamental periods")))?;
    if share.is_none() {
        notes.assume("checks.fit_share", format!("mean spectrum at least {} of the target", usual.share), usual.origin);
    }
    if range.is_none() {
        notes.assume(
            "checks.fit_range",
            format!("{} to {} times the fundamental period", usual.range[0], usual.range[1]),
            usual.origin,
        );
    }
    warn_if_laxer(table, "fit_share", share.is_some_and(|share| share < usual.share), usual.share, notes);
    let is_narrower = range.is_some_and(|[shortest, longest]| shortest > usual.range[0] || longest < usual.range[1]);
    warn_if_laxer(table, "fit_range", is_narrower, format!("{:?}", usual.range), notes);
    Ok(FitRule { share: share.unwrap_or(usual.share), range: range.unwrap_or(usual.range), ..usual })
}

fn warn_if_laxer(table: &Table, key: &str, is_laxer: bool, usual: impl Display, notes: &mut Notes) {
    if let Some(item) = table.get(key).filter(|_| is_laxer) {
        notes.warn_of_laxer(&item.key, format!("{}: `{}` is laxer than its stand-in, {usual}", item.place(), item.key));
    }
}

/// A figure, within a `range`, that is the safer the larger it is.
fn safety(table: &Table, key: &str, range: RangeInclusive<f64>, usual: Usual, notes: &mut Notes) -> Result<f64> {
    let value = table.assumed(key, |item| item.within(range, ""), usual, notes)?;
    warn_if_laxer(table, key, value < usual.0, usual.0, notes);
    Ok(value)
}

fn factor(table: &Table, key: &str, usual: Usual, notes: &mut Notes) -> Result<f64> {
    safety(table, key, 1.0..=3.0, usual, notes)
}

fn second_order_limit(table: &Table, usual: Usual, notes: &mut Notes) -> Result<f64> {
    let limit = table.assumed("second_order_limit", |item| item.within(0.01..=1.0, ""), usual, notes)?;
    warn_if_laxer(table, "second_order_limit", limit > usual.0, usual.0, notes);
    Ok(limit)
}

pub fn factors(table: &Table, notes: &mut Notes) -> Result<Factors> {
    const ORIGIN: &str = "Código Estructural, accidental situation";
    Ok(Factors {
        concrete: factor(table, "concrete_factor", (1.3, "", ORIGIN), notes)?,
        steel: factor(table, "steel_factor", (1.0, "", ORIGIN), notes)?,
    })
}

pub fn rules(table: &Table, bridge: &Bridge, p_delta: bool, notes: &mut Notes) -> Result<Rules> {
    assume_formulas(bridge, notes);
    let limit = if p_delta {
        (0.25, "", "AASHTO LRFD §4.7.4.5")
    } else {
        (0.1, ", since P-delta is left out", "EN 1998-1 §4.4.2.2")
    };
    let second_order_factor = table.optional("second_order_factor", |item| item.within(0.0..=5.0, ""))?;
    if second_order_factor.is_none() {
        notes.assume("checks.second_order_factor", "(1 + q)/2, on d N in flexure", "EN 1998-2 §5.4");
    }
    let is_less = second_order_factor.is_some_and(|factor| factor < bridge.ductility.largest_sway_factor());
    warn_if_laxer(table, "second_order_factor", is_less, "(1 + q)/2 at the largest q", notes);
    let relaxed = |item: &Item| item.within(0.0..=0.7, ", the share of the forces that is lost");
    Ok(Rules {
        second_order_factor,
        factors: factors(table, notes)?,
        shear_factor: factor(table, "shear_factor", (1.25, "", "EN 1998-2 §5.6.2"), notes)?,
        rotation_factor: rotation_factor(table, notes)?,
        thermal_share: safety(table, "thermal_share", 0.0..=1.0, (0.5, "", "EN 1998-2 §2.3.6.3"), notes)?,
        creep_relaxation: table.assumed("creep_relaxation", relaxed, (0.0, "", OWN_DEFAULT), notes)?,
        second_order_limit: second_order_limit(table, limit, notes)?,
    })
}

fn rotation_factor(table: &Table, notes: &mut Notes) -> Result<f64> {
    factor(table, "rotation_factor", (1.4, "", "EN 1998-2 §4.2.4.4"), notes)
}

pub fn building_rules(table: &Table, building: &Building, p_delta: bool, notes: &mut Notes) -> Result<building::Rules> {
    table.forbid(&["thermal_share", "second_order_factor", "shear_factor", "creep_relaxation"], "on a [building]")?;
    let factors = Factors { concrete: 1.0, steel: 1.0 };
    let mut rules = building::Rules { factors, rotation_factor: 1.0, second_order_limit: None };
    let sections = building.derived_sections();
    if sections.is_empty() {
        table.forbid(
            &["rotation_factor", "concrete_factor", "steel_factor"],
            "on a building whose hinges do not come from sections",
        )?;
    } else {
        rules.factors = self::factors(table, notes)?;
    }
    for section in sections {
        rules.rotation_factor = rotation_factor(table, notes)?;
        let [_, length, rotation] = stand_ins(section);
        notes.assume("building.*.hinges", format!("L_p = {}; capacity {}", length.1, rotation.1), rotation.2);
    }
    if p_delta {
        // A linear time history sways too little to show the effect, and the amplifier holds only up to 0.2.
        let most = if building.hysteresis.model == Some(Loops::Elastic) { 0.2 } else { 0.3 };
        rules.second_order_limit = Some(second_order_limit(table, (most, "", "EN 1998-1 §4.4.2.2"), notes)?);
    } else {
        table.forbid(&["second_order_limit"], "without P-delta, where NCSE-02 §3.8 sets the limit")?;
    }
    Ok(rules)
}

/// The key that replaces a formula, the formula, and its origin.
type StandIn = (&'static str, String, &'static str);

/// For shear, the hinge's length and its rotation capacity.
fn stand_ins(section: &Section) -> [StandIn; 3] {
    let (shear, length, rotation) = match section.concrete() {
        Some(_) => (
            ("hoops and struts, without the concrete's share", "EN 1992-1-1 §6.2.3; EN 1998-2 §5.6.3"),
            "0.10 L + 0.015 f_yk d_b",
            (
                "the least of the limits by curvature, bar buckling, shear, drift and axial force".into(),
                "EN 1998-2 annex E; the models of docs/sections.md",
            ),
        ),
        None => (
            ("plastic, less what buckles", "EN 1993-1-1 §6.2.6"),
            "0.10 L",
            (format!("at most {STEEL_ROTATION} rad"), "EN 1998-1 §6.6.4"),
        ),
    };
    [
        ("bridge.piers.shear_resistance", shear.0.into(), shear.1),
        ("bridge.piers.hinge_length", length.into(), "EN 1998-2 annex E"),
        ("bridge.piers.rotation_capacity", rotation.0, rotation.1),
    ]
}

/// Notes the formulas behind a section's resistance to shear, and behind its `hinge`.
pub fn assume_resistances(section: &Section, hinge: bool, notes: &mut Notes) {
    for (key, value, origin) in stand_ins(section).into_iter().take(if hinge { 3 } else { 1 }) {
        notes.assume(key, value, origin);
    }
}

fn assume_formulas(bridge: &Bridge, notes: &mut Notes) {
    for pier in bridge.supports.iter().filter_map(|support| support.pier.as_ref()) {
        let given = [pier.shear_resistance, pier.hinge_length, pier.rotation_capacity];
        for ((key, value, origin), _) in
            stand_ins(&pier.section).into_iter().zip(given).filter(|(_, given)| given.is_none())
        {
            notes.assume(key, value, origin);
        }
        let own = [given[0].is_some(), given[1].is_some(), given[2].is_some()]
            .into_iter()
            .chain([pier.shear_span.is_some(), pier.confinement.is_some()])
            .zip(["shear_resistance", "hinge_length", "rotation_capacity", "shear_span", "confinement"]);
        own.filter(|own| own.0).for_each(|(_, key)| notes.rest_on(&format!("bridge.piers.{key}")));
        if bridge.ductility != Ductility::Elastic && pier.section.concrete().is_some() && pier.confinement.is_none() {
            notes.assume(
                "bridge.piers.confinement",
                "omega_wd by eta_k and the bars; s within 5 to 6 d_b and core/5; legs within 0.2 m",
                "EN 1998-2 §6.2.1",
            );
        }
    }
    if bridge.ductility == Ductility::Ductile && bridge.supports.iter().any(|support| support.seating.is_none()) {
        notes.assume(
            "bridge.piers.cap.depth",
            "a monolithic joint also has twice the deck's `centroid_height`",
            OWN_DEFAULT,
        );
    }
    let mut joints = bridge.supports.iter().filter_map(|support| support.joint.as_ref());
    if bridge.ductility == Ductility::Ductile && joints.any(|joint| joint.width.is_some() && joint.movement.is_none()) {
        notes.assume("bridge.*.joint_movement", "the road joint takes the joint's whole width", OWN_DEFAULT);
    }
}
