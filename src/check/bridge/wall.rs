//! The actions on an abutment's wall (NCSP-07 §8.5.2), with annex 6's pressures.

use super::Layout;
use crate::code::earth::{Pressures, Thrust};
use crate::code::{G, Site};
use crate::structure::bridge::{Substructure, Wall};
use crate::words::say;
use crate::working::{Number, Sheet};

/// §8.5.2.1 c: on the earth's thrust, if it counts on the wall yielding.
const YIELDING_WALL: f64 = 1.3;

/// On the whole of a wall. Each pair is a force, and its moment about the wall's foot.
pub(super) struct Actions {
    /// Of earth and water at rest,
    pub still: [Number; 2],
    /// and what the earthquake adds to them.
    pub increment: [Number; 2],
    /// The earth's part of the force at rest.
    pub earth_at_rest: Number,
    /// E_PD of the fill.
    pub passive: Number,
    /// What §8.5.2.1 c adds to both, for the wall itself.
    pub margin: [Number; 2],
    pub inertia: [Number; 2],
    /// Its own, and the earth's friction on its back.
    pub weight: Number,
}

pub(super) fn ground_acceleration(site: &Site, sheet: Sheet) -> Option<Number> {
    Some(sheet.label("a_c", "m/s^2", say!(InputGroundAcceleration)).input(site.ac?, say!(FoundAtSite)))
}

/// k_h: the fill's own, or else a_c/g.
pub(super) fn seismic_coefficient(wall: &Wall, site: &Site, sheet: Sheet) -> Option<Number> {
    match wall.fill.kh {
        Some(given) => Some(sheet.given("k_h", given, "1", say!(InputSeismicCoefficient))),
        None => Some((ground_acceleration(site, sheet)? / G).named("k_h", "1")),
    }
}

fn mass(wall: &Wall, sheet: Sheet) -> Number {
    sheet.given("m", wall.mass, "t", say!(InputWallMass))
}

/// The wall moves with the ground, whatever k_h its fill has (§4.2.2.1).
pub(super) fn inertia(wall: &Wall, kh: &Number, site: &Site, sheet: Sheet) -> Number {
    ((kh * G).max(ground_acceleration(site, sheet).unwrap_or_default()) * mass(wall, sheet)).named("F_i", "kN")
}

impl Actions {
    /// None without a wall or a k_h, or if the fill is not in equilibrium.
    pub fn of<'a>(support: &'a Substructure, site: &Site, sheet: Sheet) -> Option<(&'a Wall, Self)> {
        let wall = support.wall.as_ref()?;
        let fill = sheet.of(&wall.fill);
        let kh = seismic_coefficient(wall, site, sheet)?;
        let Pressures { thrusts, kv, .. } = fill.pressures(&kh)?;
        let width = sheet.given("B", wall.width, "m", say!(InputWallWidth));
        let sum = |counts: fn(&Thrust) -> bool, subscript| {
            let mut force = Number::default();
            let mut moment = Number::default();
            for thrust in thrusts.iter().filter(|thrust| counts(thrust)) {
                let whole = &width * &thrust.force;
                moment = moment + &whole * &thrust.height;
                force = force + whole;
            }
            [force.named("F", "kN").subscripted(subscript), moment.named("M", "kN m").subscripted(subscript)]
        };
        let earth = sum(|thrust| thrust.is_earth, "soil");
        let [earth_at_rest, _] = sum(|thrust| thrust.is_earth && !thrust.is_seismic, "soil,0");
        let inertia = inertia(wall, &kh, site, sheet);
        let wedge = wall.fill.wedge.on(sheet);
        let friction = &earth[0] * (wedge.wall_friction + wedge.batter).sin().max(0.0);
        let actions = Self {
            still: sum(|thrust| !thrust.is_seismic, "still"),
            increment: sum(|thrust| thrust.is_seismic, "dyn"),
            earth_at_rest,
            passive: width * fill.passive(&kh),
            margin: earth.map(|action| (YIELDING_WALL - 1.0) * action),
            inertia: [inertia.clone(), (0.5 * fill.height() * inertia).named("M_i", "kN m")],
            weight: ((1.0 + kv.abs()) * G * mass(wall, sheet) + friction).named("W", "kN"),
        };
        Some((wall, actions))
    }

    /// The thrust on the abutment of this `index`, along its own axis, as in [`Layout::earth_loads`].
    pub fn towards_span(&self, index: usize, trailing: usize) -> [Number; 2] {
        let end = index.min(1);
        [0, 1].map(|k| {
            let thrust = if end == trailing { &self.still[k] + &self.increment[k] } else { self.still[k].clone() };
            if end == 0 { thrust } else { -thrust }
        })
    }
}

impl Layout<'_> {
    /// §8.5.2.2: the loads of the earth and the water on the integral abutments, while the deck moves away from the
    /// first (0) or the last (1). There is a row for each of the frame's `nodes`. None if no such wall retains any.
    pub fn earth_loads(self, site: &Site, trailing: usize, nodes: usize) -> Option<Vec<[f64; 6]>> {
        let mut loads = None;
        for (index, support, parts) in self.supports().filter(|(_, support, _)| support.is_integral()) {
            let Some((wall, actions)) = Actions::of(support, site, Sheet::Off) else {
                continue;
            };
            let [force, moment] = actions.towards_span(index, trailing).map(|action| action.value());
            let (sin, cos) = libm::sincos(parts.angle);
            let about_seat = moment - force * wall.fill.height;
            loads.get_or_insert_with(|| vec![[0.0; 6]; nodes])[parts.top] =
                [force * cos, force * sin, 0.0, -about_seat * sin, about_seat * cos, 0.0];
        }
        loads
    }
}
