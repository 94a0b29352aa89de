//! `[checks]`: criteria on which the Spanish codes are silent.

use super::form::{Maybe, Number, Placed, Plain, forbid};
use super::keys::{Checks, MemberChecks, RecordFit};
use super::stand_ins::{assume_formulas, assume_hinges_of_building};
use crate::check::bridge::Rules;
use crate::check::{FitRule, building};
use crate::code::Code;
use crate::error::Result;
use crate::notes::{Notes, OWN_DEFAULT};
use crate::section::Factors;
use crate::structure::bridge::Bridge;
use crate::structure::building::{Building, Loops};
use crate::words::{Message, say};

const SECOND_ORDER_CLAUSE: &str = "EN 1998-1 §4.4.2.2";

pub fn fit_rule(table: &RecordFit, code: Code, notes: &mut Notes) -> Result<FitRule> {
    let usual = FitRule::of(code);
    let share = table.fit_share.value();
    let range = table.fit_range.rising()?;
    let [shortest, longest] = usual.range;
    if share.is_none() {
        notes.assume(&table.fit_share.key(), say!(AssumedFitShare { share: usual.share }), usual.origin);
    }
    if range.is_none() {
        notes.assume(&table.fit_range.key(), say!(AssumedFitRange { shortest, longest }), usual.origin);
    }
    if share.is_some_and(|share| share < usual.share) {
        warn_of_laxer(&table.fit_share, usual.share, notes);
    }
    if range.is_some_and(|[from, to]| from > shortest || to < longest) {
        warn_of_laxer(&table.fit_range, format!("{:?}", usual.range), notes);
    }
    Ok(FitRule { share: share.unwrap_or(usual.share), range: range.unwrap_or(usual.range), ..usual })
}

fn warn_of_laxer(given: &impl Placed, usual: impl Into<Message>, notes: &mut Notes) {
    let key = given.key();
    notes.warn_of_laxer(&key, say!(LaxerThanStandIn { place: &given.place(), key: &key, usual: usual.into() }));
}

/// A figure that is the safer the larger it is.
fn safety(figure: &Number, origin: impl Into<Message>, notes: &mut Notes) -> f64 {
    let value = figure.assumed(origin, notes);
    if let Some(usual) = figure.default().filter(|&usual| value < usual) {
        warn_of_laxer(figure, usual, notes);
    }
    value
}

/// The `usual` one is noted in these `words`.
fn second_order_limit(given: &Maybe<Number>, usual: f64, words: Message, origin: &str, notes: &mut Notes) -> f64 {
    let Some(limit) = given.value() else {
        notes.assume(&given.key(), words, origin);
        return usual;
    };
    if limit > usual {
        warn_of_laxer(given, usual, notes);
    }
    limit
}

pub fn factors(table: &Checks, notes: &mut Notes) -> Result<Factors> {
    let materials = table.materials.get()?;
    Ok(Factors {
        concrete: safety(&materials.concrete_factor, say!(OriginAccidentalSituation), notes),
        steel: safety(&materials.steel_factor, say!(OriginAccidentalSituation), notes),
    })
}

pub fn rules(table: &Checks, bridge: &Bridge, p_delta: bool, notes: &mut Notes) -> Result<Rules> {
    let members = table.members.get()?;
    assume_formulas(bridge, notes);
    Ok(Rules {
        second_order_factor: second_order_factor(&members.second_order_factor, bridge, notes),
        factors: factors(table, notes)?,
        shear_factor: safety(&members.shear_factor, "EN 1998-2 §5.6.2", notes),
        rotation_factor: rotation_factor(members, notes),
        thermal_share: safety(&members.thermal_share, "EN 1998-2 §2.3.6.3", notes),
        creep_relaxation: members.creep_relaxation.assumed(OWN_DEFAULT, notes),
        second_order_limit: limit_of_piers(&members.second_order_limit, p_delta, notes),
    })
}

fn second_order_factor(given: &Maybe<Number>, bridge: &Bridge, notes: &mut Notes) -> Option<f64> {
    let factor = given.value();
    match factor {
        None => notes.assume(&given.key(), say!(AssumedSecondOrderFactor), "EN 1998-2 §5.4"),
        Some(factor) if factor < bridge.ductility.largest_sway_factor() => {
            warn_of_laxer(given, say!(SecondOrderFactorAtLargestQ), notes)
        }
        Some(_) => {}
    }
    factor
}

fn limit_of_piers(given: &Maybe<Number>, p_delta: bool, notes: &mut Notes) -> f64 {
    const WITH_P_DELTA: f64 = 0.25;
    const WITHOUT: f64 = 0.1;
    if p_delta {
        second_order_limit(given, WITH_P_DELTA, WITH_P_DELTA.into(), "AASHTO LRFD §4.7.4.5", notes)
    } else {
        second_order_limit(given, WITHOUT, say!(AssumedWithoutPDelta { limit: WITHOUT }), SECOND_ORDER_CLAUSE, notes)
    }
}

fn rotation_factor(members: &MemberChecks, notes: &mut Notes) -> f64 {
    safety(&members.rotation_factor, "EN 1998-2 §4.2.4.4", notes)
}

pub fn building_rules(
    table: &Checks,
    building: &Building,
    p_delta: bool,
    notes: &mut Notes,
) -> Result<building::Rules> {
    table.spot.forbid_foreign("building", "on a [building]")?;
    let members = table.members.get()?;
    let factors = Factors { concrete: 1.0, steel: 1.0 };
    let mut rules = building::Rules { factors, rotation_factor: 1.0, second_order_limit: None };
    let sections = building.derived_sections();
    if sections.is_empty() {
        let materials = table.materials.get()?;
        forbid(
            &[&members.rotation_factor, &materials.concrete_factor, &materials.steel_factor],
            "on a building whose hinges do not come from sections",
        )?;
    } else {
        rules.factors = self::factors(table, notes)?;
        rules.rotation_factor = rotation_factor(members, notes);
    }
    for section in sections {
        assume_hinges_of_building(section, notes);
    }
    if p_delta {
        // A linear time history sways too little to show the effect, and the amplifier holds only up to 0.2.
        let most = if building.hysteresis.model == Some(Loops::Elastic) { 0.2 } else { 0.3 };
        let limit = second_order_limit(&members.second_order_limit, most, most.into(), SECOND_ORDER_CLAUSE, notes);
        rules.second_order_limit = Some(limit);
    } else {
        forbid(&[&members.second_order_limit], "without P-delta, where NCSE-02 §3.8 sets the limit")?;
    }
    Ok(rules)
}
