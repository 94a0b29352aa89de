//! Seismic links (NCSP-07 §7.5) and dampers (§7.6).

use super::case::given;
use super::seat::{ISOLATION, Seat};
use crate::check::{Criterion, Demand};
use crate::law::Law;
use crate::structure::bridge::{Device, Fitting};
use crate::structure::{Behaviour, Effect, Gauge};
use crate::words::{Message, say};
use crate::working::Number;

const LINKS: &str = "NCSP-07 §7.5";
const FORCE: &str = "device_force";

/// Whether it is a seismic link's force, which is found with the bearings beside it resisting nothing.
pub fn is_of_link(criterion: &Criterion) -> bool {
    criterion.kind == FORCE && criterion.clause == LINKS
}

fn travel_of(device: &Device, fitting: &Fitting) -> [Effect; 2] {
    [fitting.travel(device.axis), Effect::default()]
}

impl Seat<'_> {
    pub(super) fn devices(&self) -> Vec<Criterion> {
        let sheet = self.case.sheet;
        let mut criteria = Vec::new();
        for (k, (device, fitting)) in self.seating.devices.iter().zip(&self.line.devices).enumerate() {
            let clause = if device.is_special() { ISOLATION } else { LINKS };
            let margin = self.margin(device.is_special());
            let stroke = self.travel(travel_of(device, fitting)).times(&margin);
            let label = sheet.label("d_max", "m", say!(InputDisplacementCapacity));
            let capacity = given(
                &label,
                device.displacement_capacity,
                self.support,
                &format!("devices[{k}].displacement_capacity"),
            );
            criteria.push(Criterion::new("device_displacement", clause, &fitting.id, stroke, capacity, "m"));

            let force = self.device_force(device, fitting, &margin).named("F_Ed");
            criteria.push(Criterion::new(FORCE, clause, &fitting.id, force, self.device_resistance(device, k), "kN"));
            if let Some(bounds) = device.bounds.filter(|_| device.is_special()) {
                criteria.push(Criterion::fixed("bounds", clause, &fitting.id, self.property_sets(bounds), "sets"));
            }

            let Some(slack) = device.slack() else {
                continue;
            };
            let slack = sheet.given("s", slack, "m", say!(InputLinkSlack));
            // A link lets the deck shorten and cool without taking load. One with no slack is a restraint, and has G*.
            if slack.value() > 0.0 && device.axis == 0 {
                let demand = Demand::fixed(self.service_movement(device, fitting));
                criteria.push(Criterion::new("link_slack", clause, &fitting.id, demand, Ok(slack.clone()), "m"));
            }
            // A stop that the earthquake does not reach has no force above, yet may block the isolators' margin.
            let reached = self.case.reference.total(&fitting.travel(device.axis), self.displaced.scale);
            if self.isolated && reached < slack.value() {
                let demand = self.travel(travel_of(device, fitting)).times(&self.margin(true));
                criteria.push(Criterion::new("link_slack", ISOLATION, &fitting.id, demand, Ok(slack), "m"));
            }
        }
        criteria
    }

    /// In each one of its kind.
    fn device_force(&self, device: &Device, fitting: &Fitting, margin: &Number) -> Demand {
        let case = self.case;
        let label = case.sheet.label("F", "kN", say!(InputDeviceForce));
        let each = fitting.force(device.axis).times(1.0 / device.count as f64);
        let force = Gauge::size(each.clone()).called(&label);
        match &device.law {
            // A damper's force is out of step with its displacement, so only the time history has it.
            Behaviour::Nonlinear(Law::Viscous(damper)) => {
                let exponent = case.sheet.given("α", damper.exponent, "1", say!(InputDamperExponent));
                Demand::default().envelope(force, margin.pow(exponent))
            }
            // By capacity design, as a fixed bearing.
            _ if self.seating.linked[device.axis] => Demand::spectral(self.protected.total(&label, &each))
                .plus(case.imposed_on(&label, self.index, &[each]))
                .envelope(force, 1.0),
            law => {
                let travel = travel_of(device, fitting);
                let slope = self.last_slope(law, 0.0, device.bounds.map(|[_, upper]| upper));
                Demand::fixed(margin * &slope * self.slow(&travel))
                    .envelope(force, 1.0)
                    .design(Gauge::Resultant(travel).called(&self.travel_label()), (margin - 1.0) * slope)
            }
        }
    }

    /// Of the seating's `k`th device.
    fn device_resistance(&self, device: &Device, k: usize) -> Result<Number, Message> {
        let given = self.case.resistance(device.resistance, "kN", self.support, &format!("devices[{k}].resistance"))?;
        Ok(match device.law {
            Behaviour::Nonlinear(Law::ShearKey(key)) if self.seating.linked[device.axis] => {
                given.min(self.case.sheet.given("F_y", key.strength, "kN", say!(InputKeyStrength)))
            }
            _ => given,
        })
    }

    /// The whole thermal movement, and the shortening if that closes the link's gap.
    fn service_movement(&self, device: &Device, fitting: &Fitting) -> Number {
        let case = self.case;
        let travel = fitting.travel(device.axis);
        let opens = match device.law {
            Behaviour::Nonlinear(Law::Gap(gap) | Law::Backfill(gap)) => {
                gap.side * case.statics.shortened(&travel) < 0.0
            }
            _ => false,
        };
        let shortening = if opens { Number::default() } else { case.shortening() };
        case.per_strain(&travel) * (case.thermal_strain() + shortening)
    }
}
