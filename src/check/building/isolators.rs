//! A building's isolators take their displacement, and do not lift.

use super::Case;
use crate::check::criterion::part_of;
use crate::check::{CONCURRENT, Criterion, Demand};
use crate::code::G;
use crate::law::Law;
use crate::structure::building::Isolation;
use crate::structure::{Behaviour, Effect, Gauge, Measure};
use crate::words::{Message, say};

const CLAUSE: &str = "building.isolation";
const ISOLATORS: Message = say!(SubjectIsolators);

impl Case<'_> {
    pub(super) fn of_isolators(&self) -> Vec<Criterion> {
        let Some(isolation) = &self.building.isolation else {
            return Vec::new();
        };
        let links = || self.anatomy.isolators.clone();
        let mut criteria: Vec<_> = links().map(|link| self.displacement(isolation, link)).collect();
        if matches!(isolation.law, Behaviour::Nonlinear(Law::Friction(_))) {
            match self.building.grid {
                Some(_) => criteria.extend(links().map(|link| self.lift_off(link))),
                None => criteria.extend(self.overturning(isolation)),
            }
        }
        criteria
    }

    fn displacement(&self, isolation: &Isolation, link: usize) -> Criterion {
        let sheet = self.sheet;
        let travel = [0, 1].map(|direction| Effect::of(Measure::LinkDeformation { link, direction }));
        let spectral = self.reference.map(|reference| {
            let x = reference.peaks(&sheet.label("d_x", "m", say!(InputIsolatorX)), &travel[0]);
            let y = reference.peaks(&sheet.label("d_y", "m", say!(InputIsolatorY)), &travel[1]);
            let led_by = |k: usize| (&x[k] + CONCURRENT * &x[1 - k]).hypot(&y[k] + CONCURRENT * &y[1 - k]);
            Demand::spectral(led_by(0).max(led_by(1)))
        });
        let label = sheet.label("d", "m", say!(InputIsolatorResultant));
        let demand = spectral.unwrap_or_default().design(Gauge::Resultant(travel).called(&label), 1.0).named("d_Ed");
        let capacity = match isolation.displacement_capacity {
            Some(given) => Ok(sheet.given("d_max", given, "m", say!(InputDisplacementCapacity))),
            None => Err("building.isolation.displacement_capacity".into()),
        };
        Criterion::new("bearing_displacement", CLAUSE, ISOLATORS, demand, capacity, "m")
            .at(Message::from(&self.frame.links[link].id))
    }

    /// A storey model's sliders do not feel the storeys' overturning, so it is spread over them as over a rigid slab.
    fn overturning(&self, isolation: &Isolation) -> [Criterion; 2] {
        let building = self.building;
        let mass = self.sheet.given("m", isolation.mass + building.mass_above(0), "t", say!(InputIsolatedMass));
        let weight = (G * mass).named("W", "kN");
        // The share of a corner's load that the moment of sway along an axis takes away.
        let relief = |axis: usize, sign: f64| -> Effect {
            let places = &isolation.grid[axis];
            let centre = places.iter().sum::<f64>() / places.len() as f64;
            let variance = places.iter().map(|at| (at - centre).powi(2)).sum::<f64>() / places.len() as f64;
            let factor = sign * (centre - places[0]).abs() / (variance * weight.value()).max(f64::MIN_POSITIVE);
            let storeys = building.storeys.iter().zip(&self.anatomy.shears);
            storeys.map(|(storey, shears)| shears[axis].times(factor * storey.height)).sum()
        };
        let label = self.sheet.label("u", "1", say!(InputOverturningShare)).resting_on([&weight]);
        let is_spread = isolation.grid.iter().all(|places| places.len() > 1);
        [1.0, -1.0].map(|sign| {
            let at_corner = Gauge::size([relief(0, 1.0), relief(1, sign)].into_iter().sum());
            let demand = Demand::default().envelope(at_corner.called(&label), 1.0);
            let capacity = if is_spread { Ok(1.0.into()) } else { Err("building.isolation.count".into()) };
            let subject = part_of(ISOLATORS, say!(SubjectOverturning));
            Criterion::new("uplift", CLAUSE, subject, demand, capacity, "1")
        })
    }

    /// A slider under a column takes no tension.
    fn lift_off(&self, link: usize) -> Criterion {
        let rise = Gauge::Signed(Effect::of(Measure::LinkDeformation { link, direction: 2 }));
        let demand = Demand::default().envelope(rise.called(&self.sheet.label("w", "m", say!(InputRise))), 1.0);
        let subject = part_of(ISOLATORS, say!(SubjectLiftOff));
        Criterion::new("uplift", CLAUSE, subject, demand, Ok(0.0.into()), "m")
            .at(Message::from(&self.frame.links[link].id))
    }
}
