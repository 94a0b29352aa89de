//! Seismic links (NCSP-07 §7.5) and dampers (§7.6).

use super::bearings::{ISOLATION, MARGIN, Seat, last_slope};
use super::given;
use crate::check::{Criterion, Demand};
use crate::law::Law;
use crate::structure::{Behaviour, Effect, Gauge};

const LINKS: &str = "NCSP-07 §7.5";
const FORCE: &str = "device_force";

/// The sets of properties that these bounds give. §7.6 asks for two.
pub(super) fn distinct([lower, upper]: [f64; 2]) -> f64 {
    if lower < upper { 2.0 } else { 1.0 }
}

/// Whether it is a seismic link's force, which is found with the bearings beside it resisting nothing.
pub fn is_of_link(criterion: &Criterion) -> bool {
    (criterion.kind, criterion.clause) == (FORCE, LINKS)
}

impl Seat<'_> {
    pub(super) fn devices(&self) -> Vec<Criterion> {
        let mut criteria = Vec::new();
        for (k, (device, fitting)) in self.seating.devices.iter().zip(&self.line.devices).enumerate() {
            let (clause, margin) = if device.is_special() { (ISOLATION, MARGIN) } else { (LINKS, 1.0) };
            let mut add = |kind, demand, capacity, units| {
                criteria.push(Criterion::new(kind, clause, fitting.id.clone(), demand, capacity, units))
            };
            let capacity = |value, key| given(value, self.support, &format!("devices[{k}].{key}"));
            let travel = [fitting.travel(device.axis), Effect::default()];
            let (slow, stroke) = (self.slow(&travel), self.travel(travel.clone()).times(margin));
            add("device_displacement", stroke, capacity(device.displacement_capacity, "displacement_capacity"), "m");

            // A damper's force is out of step with its displacement, so only the time history has it.
            let each = fitting.force(device.axis).times(1.0 / device.count as f64);
            let force = Gauge::size(each.clone());
            let demand = match &device.law {
                Behaviour::Nonlinear(Law::Viscous(damper)) => {
                    Demand::default().envelope(force, libm::pow(margin, damper.exponent))
                }
                // By capacity design, as a fixed bearing.
                _ if self.seating.linked[device.axis] => Demand::spectral(self.case.reference.total(&each, self.scale))
                    .plus(self.case.imposed_on(self.index, &[each]))
                    .envelope(force, 1.0),
                law => {
                    let slope = last_slope(law, 0.0) * device.bounds.map_or(1.0, |bounds| bounds[1]);
                    Demand::fixed(margin * slope * slow)
                        .envelope(force, 1.0)
                        .design(Gauge::Resultant(travel.clone()), (margin - 1.0) * slope)
                }
            };
            let strength = match device.law {
                Behaviour::Nonlinear(Law::ShearKey(key)) if self.seating.linked[device.axis] => key.strength,
                _ => f64::INFINITY,
            };
            add(FORCE, demand, capacity(device.resistance.map(|given| given.min(strength)), "resistance"), "kN");
            if let Some(bounds) = device.bounds.filter(|_| device.is_special()) {
                add("bounds", Demand::fixed(2.0), Ok(distinct(bounds)), "sets");
            }

            // A link lets the deck shorten and cool without taking load. One with no slack is a restraint, and has G*.
            if let Some(slack) = device.slack().filter(|&slack| slack > 0.0 && device.axis == 0) {
                let deck = &self.case.layout.bridge.deck;
                let shortened = (self.case.shortened)(&travel[0]);
                let closes = !matches!(device.law, Behaviour::Nonlinear(Law::Gap(gap) | Law::Backfill(gap)) if gap.side * shortened < 0.0);
                let strain = deck.thermal_strain + if closes { deck.shortening } else { 0.0 };
                add("link_slack", Demand::fixed(shortened.abs() * strain), Ok(slack), "m");
            }

            // A stop that the earthquake does not reach has no force above, yet may block the isolators' margin.
            let reached = self.case.reference.total(&travel[0], self.case.reference.displacements());
            if let Some(slack) = device.slack().filter(|&slack| self.isolated && reached < slack) {
                let demand = self.travel(travel).times(MARGIN);
                criteria.push(Criterion::new("link_slack", ISOLATION, fitting.id.clone(), demand, Ok(slack), "m"));
            }
        }
        criteria
    }
}
