//! The actions on an abutment (NCSP-07 §8.5.2), with annex 6's pressures, and the wall's own check.

use serde::Serialize;

use super::{Case, given};
use crate::check::{Check, Criterion, Demand};
use crate::code::earth::{Pressures, Thrust};
use crate::code::{G, Site};
use crate::structure::bridge::Wall;
use crate::structure::{Effect, Gauge};

/// §8.5.2.1 c: on the earth's thrust, if it counts on the wall yielding.
const YIELDING_WALL: f64 = 1.3;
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

/// On the whole of a wall. Each pair is a force, and its moment about the wall's foot.
pub(super) struct Actions {
    /// Of earth and water at rest,
    pub still: [f64; 2],
    /// and what the earthquake adds to them.
    pub increment: [f64; 2],
    /// What §8.5.2.1 c adds to both, for the wall itself.
    margin: [f64; 2],
    pub inertia: [f64; 2],
    /// Its own, and the earth's friction on its back.
    pub weight: f64,
}

fn is_earth(thrust: &&Thrust) -> bool {
    thrust.name.contains("earth") || thrust.name.contains("increment")
}

/// The wall moves with the ground, whatever k_h its fill has (§4.2.2.1).
fn inertia(wall: &Wall, kh: f64, site: &Site) -> f64 {
    (kh * G).max(site.ac.unwrap_or(0.0)) * wall.mass
}

impl Actions {
    /// None without a k_h, or if the fill is not in equilibrium.
    pub(super) fn on(wall: &Wall, site: &Site) -> Option<Self> {
        let kh = wall.fill.kh.or(site.ac.map(|ac| ac / G))?;
        let Pressures { thrusts, kv, .. } = wall.fill.pressures(kh)?;
        let sum = |counts: &dyn Fn(&&Thrust) -> bool| {
            let each = thrusts.iter().filter(counts).map(|thrust| (wall.width * thrust.force, thrust.height));
            each.fold([0.0; 2], |[total, moment], (force, height)| [total + force, moment + force * height])
        };
        let is_seismic = |thrust: &&Thrust| thrust.name.contains("increment") || thrust.name.contains("hydrodynamic");
        let (earth, wedge, inertia) = (sum(&is_earth), wall.fill.wedge, inertia(wall, kh, site));
        Some(Self {
            still: sum(&|thrust| !is_seismic(thrust)),
            increment: sum(&is_seismic),
            margin: earth.map(|action| (YIELDING_WALL - 1.0) * action),
            inertia: [inertia, 0.5 * wall.fill.height * inertia],
            weight: (1.0 + kv.abs()) * G * wall.mass
                + earth[0] * libm::sin(wedge.wall_friction + wedge.batter).max(0.0),
        })
    }
}

/// §8.5.2: the wall stays elastic. The deck's force acts at its top.
pub fn criteria(case: &Case) -> Vec<Criterion> {
    let mut criteria = Vec::new();
    for (index, support, parts) in case.layout.supports() {
        let Some((wall, actions)) = support.wall.as_ref().and_then(|wall| Some((wall, Actions::on(wall, case.site)?)))
        else {
            continue;
        };
        // An integral abutment hands a part of it to the backfill, whose pressure grows with depth.
        let deck = |k: usize| {
            let passive =
                support.is_integral().then(|| parts.contact_towards(parts.angle).times([-1.0, -1.0 / 3.0][k]));
            let force: Effect = [parts.deck_force(parts.angle)].into_iter().chain(passive).sum();
            Demand::spectral(case.reference.total(&force, case.capacities.protected[index]))
                .plus(case.imposed(&force))
                .envelope(Gauge::size(force), 1.0)
        };
        for (k, (lever, units)) in [(1.0, "kN"), (wall.fill.height, "kN m")].into_iter().enumerate() {
            let own = actions.still[k] + actions.increment[k] + actions.margin[k] + actions.inertia[k];
            let (action, demand) = (Wall::ACTIONS[k], deck(k).times(lever).plus(own));
            let capacity = given(wall.resistance[k], support, &format!("earth.resistance.{action}"));
            let subject = format!("{}, {action} at the wall's foot", support.id);
            criteria.push(Criterion::new("abutment", "NCSP-07 §8.5.2", subject, demand, capacity, units));
        }
    }
    criteria
}

/// Of those that have their fill described, with its checks.
pub fn abutments(case: &Case) -> (Vec<Abutment>, Vec<Check>) {
    const CLAUSE: &str = "NCSP-07 annex 6";
    let (mut found, mut checks, ground) = (Vec::new(), Vec::new(), case.site.ac.map(|ac| ac / G));
    for (index, support, parts) in case.layout.supports() {
        let Some(wall) = &support.wall else {
            let (subject, key) = (format!("{}, the earth's thrust", support.id), format!("{}.earth", support.key));
            checks.extend(support.retains_earth.then(|| Check::not_made("abutment", "NCSP-07 §8.5.2", subject, &key)));
            continue;
        };
        let (fill, subject) = (&wall.fill, format!("{}, the fill's apparent slope", support.id));
        let Some(kh) = fill.kh.or(ground) else {
            checks.push(Check::not_made("backfill", CLAUSE, subject, &format!("{}.earth.kh", support.key)));
            continue;
        };
        let pressures = fill.pressures(kh);
        let slope = Check::new(
            "backfill",
            CLAUSE,
            subject,
            [fill.steepest(kh), fill.wedge.friction].map(f64::to_degrees),
            "deg",
        );
        checks.push(Check { passed: Some(pressures.is_some()), ..slope });
        checks.extend(fill.kh.and(ground).map(|ground| {
            Check::new(
                "backfill",
                CLAUSE,
                format!("{}, the least k_h", support.id),
                [ground * (1.0 - ROUNDING), kh],
                "1",
            )
        }));

        let deck = case.reference.seismic(&parts.deck_force(parts.angle), case.capacities.protected[index]);
        let (actions, inertia) = (Actions::on(wall, case.site), inertia(wall, kh, case.site));
        let thrust = actions.as_ref().map(|actions| actions.still[0] + actions.increment[0]);
        found.push(Abutment {
            id: support.id.clone(),
            width: wall.width,
            raised_thrust: thrust.zip(actions).map(|(thrust, actions)| thrust + actions.margin[0]),
            pressures,
            thrust,
            inertia,
            deck,
            total: thrust.map(|thrust| thrust + inertia + deck),
        });
    }
    (found, checks)
}
