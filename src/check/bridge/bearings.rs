//! The bearings' travel and forces (NCSP-07 §7.3, §7.6).

use super::Case;
use super::case::given;
use super::seat::{ISOLATION, Seat};
use crate::check::criterion::part_of;
use crate::check::{Criterion, Demand};
use crate::code::ncsp07::RUBBER_BOUNDS;
use crate::law::Law;
use crate::structure::bridge::Bearing;
use crate::structure::{Behaviour, Effect, Gauge, NOMINAL_RUBBER};
use crate::words::{Message, say};
use crate::working::Number;

pub fn criteria(case: &Case) -> Vec<Criterion> {
    let layout = case.layout;
    let isolated: Vec<_> =
        layout.anatomy.segments.iter().map(|segment| layout.bridge.isolates(&segment.supports)).collect();
    let mut criteria = Vec::new();
    for (index, support, parts) in layout.supports() {
        let Some(seating) = &support.seating else {
            continue;
        };
        for (line, &fixed) in parts.lines.iter().zip(&seating.fixed) {
            let isolated = isolated[line.segment];
            let protected = case.protected(index);
            let seat = Seat {
                case,
                index,
                support,
                parts,
                seating,
                line,
                fixed,
                isolated,
                protected,
                displaced: case.displaced(),
            };
            criteria.extend(line.bearings.iter().flat_map(|bearing| seat.of_bearing(bearing)));
            criteria.push(seat.line_lifts());
            criteria.extend(seat.bounds());
            criteria.extend(seat.devices());
        }
    }
    criteria
}

impl Seat<'_> {
    fn of_bearing(&self, bearing: &Bearing) -> Vec<Criterion> {
        let name = bearing.fitting.id.strip_prefix(&self.line.id).unwrap_or_default().trim_start_matches('.');
        let place = (self.line.bearings.len() > 1 && !name.is_empty()).then(|| Message::from(name));
        let own = [self.displacement(bearing), self.horizontal(bearing), Some(self.vertical(bearing))];
        own.into_iter().flatten().chain(self.lifts(bearing)).map(|criterion| criterion.at(place.clone())).collect()
    }

    /// An elastomer has those of eq. 7.9 and 7.10, as factors on the nominal modulus.
    fn bounds(&self) -> Vec<Criterion> {
        let bearings = &self.seating.bearings;
        let Some([lower, upper]) = bearings.bounds.filter(|_| self.isolated) else {
            return Vec::new();
        };
        if !matches!(bearings.law, Some(Behaviour::Elastic(_))) {
            return vec![Criterion::fixed(
                "bounds",
                ISOLATION,
                &self.line.id,
                self.property_sets([lower, upper]),
                "sets",
            )];
        }
        let sheet = self.case.sheet;
        // Figures rounded to two decimals stand for the code's.
        let [least, most] = RUBBER_BOUNDS.map(|bound| {
            let factor = (100.0 * bound / NOMINAL_RUBBER).round() / 100.0;
            sheet.prescribed("λ_code", factor, "1", say!(InputRubberBound))
        });
        let lower = sheet.given("λ_min", lower, "1", say!(InputLowerBound));
        let bound =
            |name: Message, values| Criterion::fixed("bounds", ISOLATION, part_of(&self.line.id, name), values, "1");
        vec![
            bound(say!(SubjectRubberLowerBound), [lower, least]),
            bound(say!(SubjectRubberUpperBound), [most, self.upper_bound(upper)]),
        ]
    }

    fn free_travel(&self, bearing: &Bearing) -> [Effect; 2] {
        [0, 1].map(|axis| if self.fixed[axis] { Effect::default() } else { bearing.fitting.travel(axis) })
    }

    fn displacement(&self, bearing: &Bearing) -> Option<Criterion> {
        if self.fixed == [true; 2] {
            return None;
        }
        let clause = if self.isolated { ISOLATION } else { "NCSP-07 §7.3.2" };
        let demand = self.travel(self.free_travel(bearing)).times(&self.margin(self.isolated));
        let label = self.case.sheet.label("d_max", "m", say!(InputDisplacementCapacity));
        let capacity = self.seating.bearings.displacement_capacity;
        let capacity = given(&label, capacity, self.support, "bearings.displacement_capacity");
        Some(Criterion::new("bearing_displacement", clause, &self.line.id, demand, capacity, "m"))
    }

    fn horizontal(&self, bearing: &Bearing) -> Option<Criterion> {
        let case = self.case;
        let bearings = &self.seating.bearings;
        let clause = match bearings.law {
            Some(_) if self.isolated => ISOLATION,
            Some(_) => "NCSP-07 §7.3.3",
            None if self.fixed == [false; 2] => return None,
            None => "NCSP-07 §7.3.1",
        };
        // The slow movement, and the margin on all of it, add force along the law's last branch.
        let margin = self.margin(clause == ISOLATION);
        let slope = self.slope_of(bearing);
        let further = (&margin - 1.0) * &slope;

        let label = case.sheet.label("F", "kN", say!(InputBearingForce));
        let travel_label = self.travel_label();
        let forces = [0, 1].map(|axis| bearing.fitting.force(axis));
        let travel = self.free_travel(bearing);
        let held: Vec<_> = (0..2).filter(|&axis| self.fixed[axis]).map(|axis| forces[axis].clone()).collect();
        let spectral =
            self.protected.resultant(&label, &forces) + &further * self.displaced.resultant(&travel_label, &travel);
        let demand = Demand::spectral(spectral)
            .plus(margin * slope * self.slow(&travel) + case.imposed_on(&label, self.index, &held))
            .envelope(Gauge::Resultant(forces).called(&label), 1.0)
            .design(Gauge::Resultant(travel).called(&travel_label), further)
            .unless_landing(self.parts.lift_offs());
        let capacity =
            case.resistance(bearings.horizontal_resistance, "kN", self.support, "bearings.horizontal_resistance");
        let subject = part_of(&self.line.id, say!(SubjectHorizontalForce));
        Some(Criterion::new("bearing_force", clause, subject, demand.named("F_Ed"), capacity, "kN"))
    }

    /// With the upper bound. A pendulum's is its geometry, which has no bounds.
    fn slope_of(&self, bearing: &Bearing) -> Number {
        let bearings = &self.seating.bearings;
        let Some(law) = &bearings.law else {
            return Number::default();
        };
        let bounds = bearings.bounds.filter(|_| !matches!(law, Behaviour::Nonlinear(Law::Friction(_))));
        self.last_slope(law, -self.case.reference.permanent(&bearing.tension()), bounds.map(|[_, upper]| upper))
    }

    fn vertical(&self, bearing: &Bearing) -> Criterion {
        let case = self.case;
        let compression = bearing.tension().times(-1.0);
        let label = case.sheet.label("N", "kN", say!(InputBearingCompression));
        let demand = Demand::spectral(self.protected.total(&label, &compression))
            .plus(case.raised(&label, &compression))
            .envelope(Gauge::Signed(compression).called(&label), 1.0)
            .unless_landing(self.parts.lift_offs());
        let capacity = case.resistance(
            self.seating.bearings.vertical_resistance,
            "kN",
            self.support,
            "bearings.vertical_resistance",
        );
        let subject = part_of(&self.line.id, say!(SubjectVerticalForce));
        Criterion::new("bearing_force", "NCSP-07 §7.3", subject, demand.named("N_Ed"), capacity, "kN")
    }
}
