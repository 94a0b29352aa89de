//! An abutment's wall and its fill (NCSP-07 §8.5.2, annex 6).

use serde::Serialize;

use super::Case;
use super::case::key_of;
use super::wall::{Actions, ground_acceleration, inertia, seismic_coefficient};
use crate::check::criterion::part_of;
use crate::check::{Check, Criterion, Demand};
use crate::code::G;
use crate::code::earth::Pressures;
use crate::structure::bridge::{Parts, Substructure, Wall};
use crate::structure::{Effect, Gauge};
use crate::words::{Message, say};
use crate::working::{Label, Number};

const WALL: &str = "NCSP-07 §8.5.2";
const FILL: &str = "NCSP-07 annex 6";
/// What a k_h written with three figures may lack of a_c/g.
const ROUNDING: f64 = 0.005;

/// Forces are for the whole width, but for those of `pressures`.
#[derive(Clone, Debug, Serialize)]
pub struct Abutment {
    pub id: String,
    pub width: f64,
    /// None if the fill is not in equilibrium.
    pub pressures: Option<Pressures>,
    /// Of earth and water.
    pub thrust: Option<f64>,
    /// For the design of the wall itself.
    pub raised_thrust: Option<f64>,
    /// Of the abutment and the soil that moves with it.
    pub inertia: f64,
    /// From the deck, by the modal-spectral analysis and §8.5.2.1 a.
    pub deck: f64,
    pub total: Option<f64>,
}

/// §8.5.2: the wall stays elastic. The deck's force acts at its top.
pub fn criteria(case: &Case) -> Vec<Criterion> {
    let mut criteria = Vec::new();
    for (index, support, parts) in case.layout.supports() {
        let walled = Actions::of(support, case.site, case.sheet);
        if support.is_integral() && parts.contact_links().next().is_some() {
            criteria.push(passive(case, support, parts, walled.as_ref().map(|(_, actions)| actions)));
        }
        let Some((wall, actions)) = walled else {
            continue;
        };
        let mut add = |k: usize, what: Message, demand: Demand| {
            let units = ["kN", "kN m"][k];
            let key = format!("earth.resistance.{}", Wall::ACTIONS[k]);
            let capacity = case.resistance(wall.resistance[k], units, support, &key);
            criteria.push(Criterion::new("abutment", WALL, part_of(&support.id, what), demand, capacity, units));
        };
        add(0, say!(SubjectWallShear), at_foot(case, index, wall, &actions, 0));
        add(1, say!(SubjectWallMoment), at_foot(case, index, wall, &actions, 1));
        if support.is_integral() {
            let deck = parts.deck_force(parts.angle);
            let label = case.sheet.label("V", "kN", say!(InputDeckForce));
            let demand = seismic(case, index, &label, &deck).plus(case.imposed(&label, &deck));
            add(0, say!(SubjectShearUnderDeck), demand);
        }
    }
    criteria
}

fn seismic(case: &Case, index: usize, label: &Label, force: &Effect) -> Demand {
    Demand::spectral(case.protected(index).total(label, force)).envelope(Gauge::size(force.clone()).called(label), 1.0)
}

/// The shear (`k` = 0) or the moment (1) on the wall of the support of this `index`.
fn at_foot(case: &Case, index: usize, wall: &Wall, actions: &Actions, k: usize) -> Demand {
    let parts = &case.layout.anatomy.supports[index];
    let is_integral = case.layout.bridge.supports[index].is_integral();
    // An integral abutment hands a part of the deck's force to the backfill, at a third of its height.
    let passive = is_integral.then(|| parts.contact_towards(parts.angle).times([-1.0, -1.0 / 3.0][k]));
    let inertia = parts.wall_inertia().map(|force| force.times([1.0, 0.5][k]));
    let with_ground = if inertia.is_some() { Number::default() } else { actions.inertia[k].clone() };
    let force: Effect = [parts.deck_force(parts.angle)].into_iter().chain(passive).chain(inertia).sum();
    let force = force.times([1.0, wall.fill.height][k]);

    let units = ["kN", "kN m"][k];
    let label = case.sheet.label(["V", "M"][k], units, say!(InputWallEffect));
    let mut earth = &actions.still[k] + &actions.increment[k];
    // The deck props it, or brings it the other wall's thrust. Neither is counted as a relief.
    for (trailing, through_deck) in case.statics.thrusts(&force).into_iter().enumerate() {
        let through_deck = label.input(through_deck, say!(FoundUnderEarth)).subscripted("earth").unless_zero();
        let propped = (through_deck + &actions.towards_span(index, trailing)[k]).abs();
        if propped.value() > earth.value() {
            earth = earth.max(propped);
        }
    }
    let own =
        (earth + &actions.margin[k] + with_ground).named(["V_wall", "M_wall"][k], units).citing("NCSP-07 §8.5.2.1");
    seismic(case, index, &label, &force).plus(case.crept(&label, &force) + own)
}

/// §8.5.2.2: the backfill gives no more than annex 6's passive thrust, of which the earth at rest is a part.
fn passive(case: &Case, support: &Substructure, parts: &Parts, actions: Option<&Actions>) -> Criterion {
    let label = case.sheet.label("F", "kN", say!(InputBackfillForce));
    let demand = Demand::fixed(actions.map_or_else(Number::default, |actions| actions.earth_at_rest.clone()))
        .envelope(Gauge::size(parts.contact_towards(parts.angle)).called(&label), 1.0);
    let capacity = actions.map(|actions| actions.passive.clone()).ok_or_else(|| key_of(support, "earth"));
    let subject = part_of(&support.id, say!(SubjectPassiveThrust));
    Criterion::new("backfill", "NCSP-07 §8.5.2.2", subject, demand, capacity, "kN")
}

/// Of those that have their fill described, with its checks.
pub fn abutments(case: &Case) -> (Vec<Abutment>, Vec<Check>) {
    let sheet = case.sheet;
    let mut found = Vec::new();
    let mut checks = Vec::new();
    for (index, support, parts) in case.layout.supports() {
        let Some(wall) = &support.wall else {
            if support.retains_earth {
                let subject = part_of(&support.id, say!(SubjectEarthThrust));
                checks.push(Check::not_made("abutment", WALL, subject, key_of(support, "earth")));
            }
            continue;
        };
        let subject = part_of(&support.id, say!(SubjectApparentSlope));
        let Some(kh) = seismic_coefficient(wall, case.site, sheet) else {
            checks.push(Check::not_made("backfill", FILL, subject, key_of(support, "earth.kh")));
            continue;
        };
        let fill = sheet.of(&wall.fill);
        let pressures = fill.pressures(&kh);
        let angles = [fill.steepest(&kh), fill.wedge.on(sheet).friction].map(|angle| angle.to_degrees());
        checks
            .push(Check { passed: Some(pressures.is_some()), ..Check::new("backfill", FILL, subject, angles, "deg") });
        if let Some(ground) = wall.fill.kh.and(ground_acceleration(case.site, sheet)) {
            let subject = part_of(&support.id, say!(SubjectLeastKh));
            checks.push(Check::new("backfill", FILL, subject, [ground / G * (1.0 - ROUNDING), kh.clone()], "1"));
        }

        let deck = case.reference.seismic(&parts.deck_force(parts.angle), case.capacities.protected[index]);
        let inertia = inertia(wall, &kh, case.site, sheet).value();
        let actions = Actions::of(support, case.site, sheet).map(|(_, actions)| actions);
        let thrust = actions.as_ref().map(|actions| actions.still[0].value() + actions.increment[0].value());
        found.push(Abutment {
            id: support.id.clone(),
            width: wall.width,
            raised_thrust: thrust.zip(actions).map(|(thrust, actions)| thrust + actions.margin[0].value()),
            pressures,
            thrust,
            inertia,
            deck,
            total: thrust.map(|thrust| thrust + inertia + deck),
        });
    }
    (found, checks)
}
