//! Bearings, their uplift, and the devices beside them (NCSP-07 §7.3 to §7.6).

use super::{Case, given};
use crate::check::{Criterion, Demand, Scale};
use crate::law::Law;
use crate::structure::bridge::{Bearing, Bearings, Ductility, Line, Substructure};
use crate::structure::{Behaviour, Effect, Gauge};

/// §7.6: isolation takes this much of the displacement, and the forces that go with it.
const MARGIN: f64 = 1.5;
const ISOLATION: &str = "NCSP-07 §7.6";

/// One line of bearings.
struct Seat<'a> {
    case: &'a Case<'a>,
    support: &'a Substructure,
    line: &'a Line,
    bearings: &'a Bearings,
    fixed: [bool; 2],
    /// Along the deck, from creep and temperature.
    slow: f64,
    scale: Scale,
}

pub fn criteria(case: &Case) -> Vec<Criterion> {
    let mut criteria = Vec::new();
    for (index, support, parts) in case.layout.supports() {
        for (seating, (line, &fixed)) in support
            .seating
            .iter()
            .flat_map(|seating| std::iter::repeat(seating).zip(parts.lines.iter().zip(&seating.fixed)))
        {
            let slow = if fixed[0] { 0.0 } else { case.layout.slow_movement(index, line.segment) };
            let seat = Seat {
                case,
                support,
                line,
                bearings: &seating.bearings,
                fixed,
                slow,
                scale: case.capacities.protected[index],
            };
            for bearing in &line.bearings {
                let own = [
                    seat.displacement(bearing),
                    seat.horizontal(bearing),
                    Some(seat.vertical(bearing)),
                    Some(seat.lifts(bearing)),
                ];
                let place = bearing.fitting.id.strip_prefix(&line.id).unwrap_or_default().trim_start_matches('.');
                criteria.extend(
                    own.into_iter()
                        .flatten()
                        .map(|criterion| if line.bearings.len() > 1 { criterion.at(place) } else { criterion }),
                );
            }
            criteria.push(seat.line_lifts());
            criteria.extend(seat.devices());
        }
    }
    criteria
}

impl Seat<'_> {
    fn isolates(&self) -> bool {
        self.bearings.law.is_some() && self.case.layout.bridge.is_isolated()
    }

    /// d_Ed of eq. 7.6.
    fn travel(&self, effects: [Effect; 2], slow: f64) -> Demand {
        let reference = self.case.reference;
        Demand::spectral(reference.resultant(&effects, reference.displacements()))
            .design(Gauge::Resultant(effects), 1.0)
            .plus(slow)
    }

    fn free_travel(&self, bearing: &Bearing) -> [Effect; 2] {
        [0, 1].map(|axis| if self.fixed[axis] { Effect::default() } else { bearing.fitting.travel(axis) })
    }

    fn displacement(&self, bearing: &Bearing) -> Option<Criterion> {
        let (clause, factor) =
            if self.case.layout.bridge.is_isolated() { (ISOLATION, MARGIN) } else { ("NCSP-07 §7.3.2", 1.0) };
        let capacity = given(self.bearings.displacement_capacity, self.support, "bearings.displacement_capacity");
        let demand = self.travel(self.free_travel(bearing), self.slow).times(factor);
        (self.fixed != [true; 2])
            .then(|| Criterion::new("bearing_displacement", clause, self.line.id.clone(), demand, capacity, "m"))
    }

    fn horizontal(&self, bearing: &Bearing) -> Option<Criterion> {
        let (reference, forces, travel) =
            (self.case.reference, [0, 1].map(|axis| bearing.fitting.force(axis)), self.free_travel(bearing));
        // The slow movement, and the margin on all of it, add force along the law's last branch.
        let slope = self
            .bearings
            .law
            .as_ref()
            .map_or(0.0, |law| last_slope(law, -reference.permanent(&bearing.tension())) * self.upper());
        let (clause, margin) = match self.bearings.law {
            _ if self.isolates() => (ISOLATION, MARGIN),
            Some(_) => ("NCSP-07 §7.3.3", 1.0),
            None => ("NCSP-07 §7.3.1", 1.0),
        };
        let further = (margin - 1.0) * slope;
        let demand = Demand::spectral(
            reference.resultant(&forces, self.scale)
                + further * reference.resultant(&travel, reference.displacements()),
        )
        .envelope(Gauge::Resultant(forces), 1.0)
        .design(Gauge::Resultant(travel), further)
        .plus(margin * slope * self.slow);
        let capacity = given(self.bearings.horizontal_resistance, self.support, "bearings.horizontal_resistance");
        let carries = self.bearings.law.is_some() || self.fixed != [false; 2];
        carries.then(|| {
            Criterion::new("bearing_force", clause, format!("{}, horizontal", self.line.id), demand, capacity, "kN")
        })
    }

    /// The upper bound's factor on that slope. A pendulum's is its geometry, which has no bounds.
    fn upper(&self) -> f64 {
        self.bearings
            .bounds
            .filter(|_| !matches!(self.bearings.law, Some(Behaviour::Nonlinear(Law::Friction(_)))))
            .map_or(1.0, |bounds| bounds[1])
    }

    fn vertical(&self, bearing: &Bearing) -> Criterion {
        let compression = bearing.tension().times(-1.0);
        let demand = Demand::spectral(self.case.reference.total(&compression, self.scale))
            .envelope(Gauge::Signed(compression), 1.0);
        let capacity = given(self.bearings.vertical_resistance, self.support, "bearings.vertical_resistance");
        Criterion::new("bearing_force", "NCSP-07 §7.3", format!("{}, vertical", self.line.id), demand, capacity, "kN")
    }

    /// §7.4: no bearing lifts, without traffic.
    fn lifts(&self, bearing: &Bearing) -> Criterion {
        let (reference, tension) = (self.case.reference, bearing.tension());
        let demand = Demand::spectral(reference.seismic(&tension, self.scale))
            .envelope(Gauge::Signed(tension.clone()), 1.0)
            .beyond(reference.permanent(&tension));
        let subject = format!("{}, each bearing", self.line.id);
        if self.bearings.count == 1 && self.support.joint.is_some() {
            // The model's one bearing stands for several, which share the torsion in an unknown way.
            return Criterion::new(
                "uplift",
                "NCSP-07 §7.4",
                subject,
                Demand::fixed(f64::NAN),
                given(None, self.support, "bearings.count"),
                "kN",
            );
        }
        Criterion::new(
            "uplift",
            "NCSP-07 §7.4",
            subject,
            demand,
            Ok(self.bearings.anchor_resistance - (self.case.unloaded)(&tension)),
            "kN",
        )
    }

    /// §7.4: beyond a share of its permanent load, the line needs anchors.
    fn line_lifts(&self) -> Criterion {
        let (reference, tension): (_, Effect) =
            (self.case.reference, self.line.bearings.iter().map(Bearing::tension).sum());
        let demand = Demand::spectral(reference.seismic(&tension, self.scale))
            .design(Gauge::Signed(tension.clone()), 1.0)
            .beyond(reference.permanent(&tension));
        let share = if self.case.layout.bridge.ductility == Ductility::Ductile { 0.8 } else { 0.5 };
        let capacity =
            self.bearings.anchor_resistance * self.bearings.count as f64 - share * (self.case.unloaded)(&tension);
        Criterion::new(
            "uplift",
            "NCSP-07 §7.4",
            format!("{}, the line of bearings", self.line.id),
            demand,
            Ok(capacity),
            "kN",
        )
    }

    fn devices(&self) -> Vec<Criterion> {
        let mut criteria = Vec::new();
        for (k, (device, fitting)) in
            self.support.seating.iter().flat_map(|seating| &seating.devices).zip(&self.line.devices).enumerate()
        {
            let (clause, margin) = if device.is_special() { (ISOLATION, MARGIN) } else { ("NCSP-07 §7.5", 1.0) };
            let capacity = |value, key| given(value, self.support, &format!("devices[{k}].{key}"));
            let (travel, slow) =
                ([fitting.travel(device.axis), Effect::default()], if device.axis == 0 { self.slow } else { 0.0 });
            let stroke = self.travel(travel.clone(), slow).times(margin);
            criteria.push(Criterion::new(
                "device_displacement",
                clause,
                fitting.id.clone(),
                stroke,
                capacity(device.displacement_capacity, "displacement_capacity"),
                "m",
            ));

            // A damper's force is out of step with its displacement, so only the time history has it.
            let force = Gauge::size(fitting.force(device.axis).times(1.0 / device.count as f64));
            let demand = match &device.law {
                Behaviour::Nonlinear(Law::Viscous(damper)) => {
                    Demand::default().envelope(force, libm::pow(margin, damper.exponent))
                }
                law => {
                    let slope = last_slope(law, 0.0) * device.bounds.map_or(1.0, |bounds| bounds[1]);
                    Demand::default()
                        .envelope(force, 1.0)
                        .design(Gauge::Resultant(travel), (margin - 1.0) * slope)
                        .plus(margin * slope * slow)
                }
            };
            criteria.push(Criterion::new(
                "device_force",
                clause,
                fitting.id.clone(),
                demand,
                capacity(device.resistance, "resistance"),
                "kN",
            ));
        }
        criteria
    }
}

/// The stiffness at large deformations, under a `compression`.
fn last_slope(law: &Behaviour, compression: f64) -> f64 {
    match law {
        Behaviour::Elastic(stiffness) => *stiffness,
        Behaviour::Nonlinear(law) => law.yielded_stiffness(0, compression).unwrap_or(0.0),
    }
}
