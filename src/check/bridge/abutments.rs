//! The actions on an abutment (NCSP-07 §8.5.2), with annex 6's pressures, and the wall's own check.

use serde::Serialize;

use super::{Case, Layout, given};
use crate::check::{Check, Criterion, Demand};
use crate::code::earth::{Pressures, Thrust};
use crate::code::{G, Site};
use crate::structure::bridge::{Parts, Substructure, Wall};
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
    /// The earth's part of the force at rest.
    earth_at_rest: f64,
    /// E_PD of the fill.
    passive: f64,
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
    pub(super) fn of<'a>(support: &'a Substructure, site: &Site) -> Option<(&'a Wall, Self)> {
        let wall = support.wall.as_ref()?;
        Some((wall, Self::on(wall, site)?))
    }

    /// The thrust on the abutment of this `index`, along its own axis, as in [`Layout::earth_loads`].
    fn towards_span(&self, index: usize, trailing: usize) -> [f64; 2] {
        let end = index.min(1);
        [0, 1].map(|k| [1.0, -1.0][end] * (self.still[k] + if end == trailing { self.increment[k] } else { 0.0 }))
    }

    /// None without a k_h, or if the fill is not in equilibrium.
    fn on(wall: &Wall, site: &Site) -> Option<Self> {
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
            earth_at_rest: sum(&|thrust| is_earth(thrust) && !is_seismic(thrust))[0],
            passive: wall.width * wall.fill.passive(kh),
            margin: earth.map(|action| (YIELDING_WALL - 1.0) * action),
            inertia: [inertia, 0.5 * wall.fill.height * inertia],
            weight: (1.0 + kv.abs()) * G * wall.mass
                + earth[0] * libm::sin(wedge.wall_friction + wedge.batter).max(0.0),
        })
    }
}

impl Layout<'_> {
    /// §8.5.2.2: the loads of the earth and the water on the integral abutments, while the deck moves away from the
    /// first (0) or the last (1). There is a row for each of the frame's `nodes`. None if no such wall retains any.
    pub fn earth_loads(self, site: &Site, trailing: usize, nodes: usize) -> Option<Vec<[f64; 6]>> {
        let mut loads = None;
        for (index, support, parts) in self.supports().filter(|(_, support, _)| support.is_integral()) {
            let Some((wall, actions)) = Actions::of(support, site) else {
                continue;
            };
            let ([force, moment], (sin, cos)) = (actions.towards_span(index, trailing), libm::sincos(parts.angle));
            let about_seat = moment - force * wall.fill.height;
            loads.get_or_insert_with(|| vec![[0.0; 6]; nodes])[parts.top] =
                [force * cos, force * sin, 0.0, -about_seat * sin, about_seat * cos, 0.0];
        }
        loads
    }
}

/// §8.5.2: the wall stays elastic. The deck's force acts at its top.
pub fn criteria(case: &Case) -> Vec<Criterion> {
    let mut criteria = Vec::new();
    for (index, support, parts) in case.layout.supports() {
        let (is_integral, walled) = (support.is_integral(), Actions::of(support, case.site));
        if is_integral && parts.contact_links().next().is_some() {
            criteria.push(passive(support, parts, walled.as_ref().map(|walled| &walled.1)));
        }
        let Some((wall, actions)) = walled else {
            continue;
        };
        let seismic = |force: &Effect| {
            Demand::spectral(case.reference.total(force, case.capacities.protected[index]))
                .envelope(Gauge::size(force.clone()), 1.0)
        };
        let mut add = |k: usize, place: &str, demand: Demand| {
            let (action, units) = (Wall::ACTIONS[k], ["kN", "kN m"][k]);
            let capacity = given(wall.resistance[k], support, &format!("earth.resistance.{action}"));
            let subject = format!("{}, {action} {place}", support.id);
            criteria.push(Criterion::new("abutment", "NCSP-07 §8.5.2", subject, demand, capacity, units));
        };
        let deck = parts.deck_force(parts.angle);
        for (k, lever) in [1.0, wall.fill.height].into_iter().enumerate() {
            // An integral abutment hands a part of it to the backfill, at a third of its height.
            let passive = is_integral.then(|| parts.contact_towards(parts.angle).times([-1.0, -1.0 / 3.0][k]));
            let inertia = parts.wall_inertia().map(|force| force.times([1.0, 0.5][k]));
            let with_ground = if inertia.is_some() { 0.0 } else { actions.inertia[k] };
            let force = [deck.clone()].into_iter().chain(passive).chain(inertia).sum::<Effect>().times(lever);
            // The deck props it, or brings it the other wall's thrust. Neither is counted as a relief.
            let propped =
                |trailing: usize| ((case.thrusts)(&force)[trailing] + actions.towards_span(index, trailing)[k]).abs();
            let earth = (actions.still[k] + actions.increment[k]).max(propped(0)).max(propped(1));
            let own = earth + actions.margin[k] + with_ground;
            add(k, "at the wall's foot", seismic(&force).plus(case.crept(&force) + own));
        }
        if is_integral {
            add(0, "under the deck", seismic(&deck).plus(case.imposed(&deck)));
        }
    }
    criteria
}

/// §8.5.2.2: the backfill gives no more than annex 6's passive thrust, of which the earth at rest is a part.
fn passive(support: &Substructure, parts: &Parts, actions: Option<&Actions>) -> Criterion {
    let demand = Demand::fixed(actions.map_or(0.0, |actions| actions.earth_at_rest))
        .envelope(Gauge::size(parts.contact_towards(parts.angle)), 1.0);
    let capacity = given(actions.map(|actions| actions.passive), support, "earth");
    Criterion::new(
        "backfill",
        "NCSP-07 §8.5.2.2",
        format!("{}, the passive thrust", support.id),
        demand,
        capacity,
        "kN",
    )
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
