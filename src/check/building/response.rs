//! The checks of a building's response.

use super::{AXES, Reference};
use crate::check::{Criterion, Demand};
use crate::code::G;
use crate::law::Law;
use crate::section::Factors;
use crate::structure::building::{Anatomy, Building, EndHinge, Isolation, SIDES};
use crate::structure::{Behaviour, Effect, Frame, Gauge, Measure};

/// §3.8: second-order effects may be left out below this sway over the height, or this P d / V h.
const NEGLIGIBLE: [f64; 2] = [0.002, 0.1];
/// §4.2.5, in m.
const LEAST_SEPARATION: f64 = 0.015;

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
    pub place: String,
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
}

impl Case<'_> {
    pub fn criteria(&self) -> Vec<Criterion> {
        let each = |of: fn(&Self, usize, usize) -> Vec<Criterion>| {
            (0..self.building.storeys.len())
                .flat_map(move |storey| self.building.axes().flat_map(move |axis| of(self, storey, axis)))
        };
        let mut criteria: Vec<_> =
            each(Self::ductility).chain(self.hinges.iter().map(|hinge| self.rotation(hinge))).collect();
        criteria
            .extend([Self::storey_shear, Self::drift, Self::second_order, Self::separation].into_iter().flat_map(each));
        criteria.extend(self.anatomy.isolators.clone().map(|link| self.isolator(link)));
        criteria.extend(self.anatomy.isolators.clone().filter_map(|link| self.lift_off(link)));
        criteria.extend(self.overturning());
        criteria
    }

    /// The larger of the two analyses' values of a storey's drift, at a place `across` its axis.
    pub fn drift_at(&self, storey: usize, axis: usize, across: f64) -> Demand {
        self.motion(self.anatomy.drift(storey, axis, across), axis, across, 1.0)
    }

    /// The same of its floor's displacement.
    pub fn sway_at(&self, storey: usize, axis: usize, across: f64) -> Demand {
        self.motion(self.anatomy.motion(storey + 1, axis, across), axis, across, 1.0)
    }

    /// `amplifier` is on the modal-spectral value.
    fn motion(&self, effect: Effect, axis: usize, across: f64, amplifier: f64) -> Demand {
        let spectral = |reference: &Reference| {
            if !self.building.is_symmetric {
                return reference.value(&effect, true);
            }
            // Its twist is only assumed, so it takes that of the plane models (§3.6.2.5): §3.7.5's factor, at 1/20.
            let [low, high] = self.building.storeys[0].plan[1 - axis];
            let twist = 1.0 + 12.0 * self.building.eccentricity * (across - 0.5 * (low + high)).abs() / (high - low);
            twist * reference.in_place().value(&effect, true)
        };
        let spectral = self.reference.map(|reference| Demand::spectral(amplifier * spectral(reference)));
        spectral.unwrap_or_default().design(Gauge::size(effect), 1.0)
    }

    /// The edges of a storey's plan that run along an axis, with their names.
    pub fn edges(&self, storey: usize, axis: usize) -> impl Iterator<Item = (f64, String)> {
        let edges = self.building.storeys[storey].plan[1 - axis].into_iter().zip(SIDES[axis]);
        let is_plane = self.building.is_plane();
        edges
            .take(2 - usize::from(is_plane))
            .map(move |(at, side)| (at, if is_plane { String::new() } else { format!("{side} edge") }))
    }

    pub fn ductility(&self, storey: usize, axis: usize) -> Vec<Criterion> {
        let criterion = |demand, capacity| Criterion {
            fails_on_collapse: true,
            ..Criterion::new("ductility", "NCSE-02 §3.7.3.1", subject(storey, axis), demand, capacity, "1")
        };
        let at = |Yielding { place, across, point, stroke }: &Yielding| {
            let drift =
                self.motion(self.anatomy.drift(storey, axis, *across), axis, *across, self.amplifier(storey, axis));
            if let Some(stroke) = stroke {
                let (kind, clause) = ("device_displacement", "building.storeys.lines");
                return Criterion::new(kind, clause, subject(storey, axis), drift, Ok(*stroke), "m").at(place);
            }
            let Some(Point { drift: yields, spent, .. }) = point else {
                let key = if self.building.grid.is_some() { "columns.hinges" } else { "strength" };
                let unknown = criterion(Demand::fixed(f64::NAN), Err(format!("building.storeys[{storey}].{key}")));
                return Criterion { fails_on_collapse: false, ..unknown.at(place) };
            };
            criterion(drift.times(yields.recip()), Ok(self.building.ductility[axis].min(*spent))).at(place)
        };
        self.yielding[storey][axis].iter().map(at).collect()
    }

    /// On the modal-spectral effects. §3.8 gives no method, so that of EN 1998-1 §4.4.2.2 stands in.
    fn amplifier(&self, storey: usize, axis: usize) -> f64 {
        let counted = self.stability(storey, axis).filter(|&values| !Self::is_negligible(values));
        counted.map_or(1.0, |[stability, _]| (1.0 - stability.min(0.9)).recip())
    }

    /// The declared μ earns no less strength than this, however a law hardens.
    fn storey_shear(&self, storey: usize, axis: usize) -> Vec<Criterion> {
        let strength: Option<f64> = self.yielding[storey][axis].iter().map(|place| Some(place.point?.shear)).sum();
        let known = self.reference.zip(strength);
        let criterion = |(reference, strength): (&Reference, f64)| {
            let demand = Demand::spectral(
                self.amplifier(storey, axis) * reference.value(&self.anatomy.shears[storey][axis], false),
            );
            Criterion::new("storey_shear", "NCSE-02 §3.6.2", subject(storey, axis), demand, Ok(strength), "kN")
        };
        known.into_iter().map(criterion).collect()
    }

    fn rotation(&self, hinge: &EndHinge) -> Criterion {
        let used = |k: usize| {
            hinge.rotations.get(k).map_or_else(Effect::default, |&(direction, yields, plastic)| {
                Effect::of(Measure::LinkDeformation { link: hinge.link, direction })
                    .times((yields + plastic / self.rules.rotation_factor).recip())
            })
        };
        let subject = members(hinge.is_column, hinge.storey);
        let demand = Demand::default().design(Gauge::Resultant([used(0), used(1)]), 1.0);
        let criterion = Criterion::new("hinge_rotation", "EN 1998-2 annex E", subject, demand, Ok(1.0), "1");
        Criterion { fails_on_collapse: true, ..criterion.at(&self.frame.links[hinge.link].id) }
    }

    fn drift(&self, storey: usize, axis: usize) -> Vec<Criterion> {
        let at = |(across, place): (f64, String)| {
            let demand = self.drift_at(storey, axis, across).times(self.building.storeys[storey].height.recip());
            Some(
                Criterion::new(
                    "drift",
                    "building.drift_limit",
                    subject(storey, axis),
                    demand,
                    Ok(self.building.drift_limit?),
                    "1",
                )
                .at(place),
            )
        };
        self.edges(storey, axis).filter_map(at).collect()
    }

    /// P d / V h of §3.8, and the building's largest sway over its height.
    pub fn stability(&self, storey: usize, axis: usize) -> Option<[f64; 2]> {
        let (reference, building, own) = (self.reference?, self.building, &self.building.storeys[storey]);
        let drift = reference.value(&self.anatomy.drift(storey, axis, own.centre[1 - axis]), true);
        let shear = reference.value(&self.anatomy.shears[storey][axis], false);
        let top = building.storeys.len();
        let sway =
            self.edges(top - 1, axis).map(|(across, _)| reference.value(&self.anatomy.motion(top, axis, across), true));
        Some([
            G * building.mass_above(storey) * drift / (shear * own.height).max(1e-12),
            sway.fold(0.0, f64::max) / building.height(),
        ])
    }

    pub fn is_negligible([stability, sway]: [f64; 2]) -> bool {
        sway <= NEGLIGIBLE[0] || stability < NEGLIGIBLE[1]
    }

    fn second_order(&self, storey: usize, axis: usize) -> Vec<Criterion> {
        let judge = |[stability, sway]: [f64; 2]| {
            let (demand, capacity, place) = match self.rules.second_order_limit {
                Some(limit) if stability <= limit || sway > NEGLIGIBLE[0] => {
                    (stability, limit, "P d / V h, with P-delta in the time history")
                }
                _ if sway <= NEGLIGIBLE[0] => (sway, NEGLIGIBLE[0], "the building's sway over its height"),
                _ => (stability, NEGLIGIBLE[1], "P d / V h, without P-delta"),
            };
            Criterion::new(
                "second_order",
                "NCSE-02 §3.8",
                subject(storey, axis),
                Demand::spectral(demand),
                Ok(capacity),
                "1",
            )
            .at(place)
        };
        self.stability(storey, axis).into_iter().map(judge).collect()
    }

    fn separation(&self, storey: usize, axis: usize) -> Vec<Criterion> {
        let capacity = self
            .building
            .separation
            .map(|separation| separation[axis])
            .ok_or_else(|| "building.separation".to_string());
        if capacity == Ok(f64::INFINITY) {
            return Vec::new();
        }
        // It is given for the first storey. A floor that is set back has more, and one that overhangs has less.
        let [base, own] = [0, storey].map(|storey| self.building.storeys[storey].plan[axis]);
        let setback = (own[0] - base[0]).min(base[1] - own[1]);
        let capacity = capacity.map(|separation| (separation + setback).max(0.0));
        let criterion = |demand| {
            Criterion::new(
                "separation",
                "NCSE-02 §4.2.5",
                format!("from the boundary along {}", AXES[axis]),
                demand,
                capacity.clone(),
                "m",
            )
        };
        let at = |(across, _)| criterion(self.sway_at(storey, axis, across)).at(format!("floor {}", storey + 1));
        self.edges(storey, axis)
            .map(at)
            .chain([criterion(Demand::fixed(LEAST_SEPARATION)).at("the least allowed")])
            .collect()
    }

    fn isolator(&self, link: usize) -> Criterion {
        let travel = [0, 1].map(|direction| Effect::of(Measure::LinkDeformation { link, direction }));
        let spectral = self.reference.map(|reference| {
            let [x, y] = travel.each_ref().map(|effect| reference.peaks(effect));
            let led_by = |k: usize| {
                libm::hypot(x[k] + crate::check::CONCURRENT * x[1 - k], y[k] + crate::check::CONCURRENT * y[1 - k])
            };
            Demand::spectral(led_by(0).max(led_by(1)))
        });
        let capacity = self.building.isolation.as_ref().and_then(|isolation| isolation.displacement_capacity);
        let capacity = capacity.ok_or_else(|| "building.isolation.displacement_capacity".to_string());
        let demand = spectral.unwrap_or_default().design(Gauge::Resultant(travel), 1.0);
        Criterion::new("bearing_displacement", "building.isolation", "the isolators".into(), demand, capacity, "m")
            .at(&self.frame.links[link].id)
    }

    /// A storey model's sliders do not feel the storeys' overturning, so it is spread over them as over a rigid slab.
    fn overturning(&self) -> Vec<Criterion> {
        let (building, isolation) = (self.building, self.building.isolation.as_ref());
        let slides = |isolation: &&Isolation| matches!(isolation.law, Behaviour::Nonlinear(Law::Friction(_)));
        let Some(isolation) = isolation.filter(slides).filter(|_| building.grid.is_none()) else {
            return Vec::new();
        };
        let weight = G * (isolation.mass + building.mass_above(0));
        // The share of a corner's load that the moment of sway along an axis takes away.
        let relief = |axis: usize, sign: f64| -> Effect {
            let places = &isolation.grid[axis];
            let centre = places.iter().sum::<f64>() / places.len() as f64;
            let variance = places.iter().map(|at| (at - centre).powi(2)).sum::<f64>() / places.len() as f64;
            let factor = sign * (centre - places[0]).abs() / (variance * weight).max(f64::MIN_POSITIVE);
            let storeys = building.storeys.iter().zip(&self.anatomy.shears);
            storeys.map(|(storey, shears)| shears[axis].times(factor * storey.height)).sum()
        };
        let is_spread = isolation.grid.iter().all(|places| places.len() > 1);
        let corner = |sign: f64| {
            let demand =
                Demand::default().envelope(Gauge::size([relief(0, 1.0), relief(1, sign)].into_iter().sum()), 1.0);
            let capacity = if is_spread { Ok(1.0) } else { Err("building.isolation.count".to_string()) };
            let subject = "the isolators, overturning over weight".into();
            Criterion::new("uplift", "building.isolation", subject, demand, capacity, "1")
        };
        [1.0, -1.0].map(corner).into()
    }

    /// A slider under a column takes no tension.
    fn lift_off(&self, link: usize) -> Option<Criterion> {
        let slides = matches!(self.building.isolation.as_ref()?.law, Behaviour::Nonlinear(Law::Friction(_)));
        let rise = Gauge::Signed(Effect::of(Measure::LinkDeformation { link, direction: 2 }));
        let (subject, demand) = ("the isolators, lift-off".into(), Demand::default().envelope(rise, 1.0));
        let criterion = Criterion::new("uplift", "building.isolation", subject, demand, Ok(0.0), "m");
        (slides && self.building.grid.is_some()).then(|| criterion.at(&self.frame.links[link].id))
    }
}

pub(super) fn members(are_columns: bool, storey: usize) -> String {
    format!("the {} of storey {}", if are_columns { "columns" } else { "beams" }, storey + 1)
}

fn subject(storey: usize, axis: usize) -> String {
    format!("storey {} along {}", storey + 1, AXES[axis])
}
