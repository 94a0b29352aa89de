//! The bearings' travel and forces (NCSP-07 §7.3, §7.6).

use super::devices::distinct;
use super::{Case, given};
use crate::check::{Criterion, Demand, Scale};
use crate::code::ncsp07::RUBBER_BOUNDS;
use crate::law::Law;
use crate::structure::bridge::{Bearing, Line, Parts, Seating, Substructure};
use crate::structure::{Behaviour, Effect, Gauge, NOMINAL_RUBBER};

/// §7.6: isolation takes this much of the displacement, and the forces that go with it.
pub(super) const MARGIN: f64 = 1.5;
pub(super) const ISOLATION: &str = "NCSP-07 §7.6";

/// One line of bearings.
pub(super) struct Seat<'a> {
    pub case: &'a Case<'a>,
    /// Of its support.
    pub index: usize,
    pub support: &'a Substructure,
    pub parts: &'a Parts,
    pub seating: &'a Seating,
    pub line: &'a Line,
    fixed: [bool; 2],
    /// Whether its length of deck is isolated.
    pub isolated: bool,
    pub scale: Scale,
}

pub fn criteria(case: &Case) -> Vec<Criterion> {
    let (mut criteria, layout) = (Vec::new(), case.layout);
    let isolated: Vec<_> =
        layout.anatomy.segments.iter().map(|segment| layout.bridge.isolates(&segment.supports)).collect();
    for (index, support, parts) in layout.supports() {
        let Some(seating) = &support.seating else {
            continue;
        };
        for (line, &fixed) in parts.lines.iter().zip(&seating.fixed) {
            let (isolated, scale) = (isolated[line.segment], case.capacities.protected[index]);
            let seat = Seat { case, index, support, parts, seating, line, fixed, isolated, scale };
            for bearing in &line.bearings {
                let own = [seat.displacement(bearing), seat.horizontal(bearing), Some(seat.vertical(bearing))];
                let place = bearing.fitting.id.strip_prefix(&line.id).unwrap_or_default().trim_start_matches('.');
                let place = if line.bearings.len() > 1 { place } else { "" };
                criteria
                    .extend(own.into_iter().flatten().chain(seat.lifts(bearing)).map(|criterion| criterion.at(place)));
            }
            criteria.push(seat.line_lifts());
            criteria.extend(seat.bounds());
            criteria.extend(seat.devices());
        }
    }
    criteria
}

impl Seat<'_> {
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
                self.line.id.clone(),
                [2.0, distinct([lower, upper])],
                "sets",
            )];
        }
        // Figures rounded to two decimals stand for the code's.
        let [least, most] = RUBBER_BOUNDS.map(|bound| (100.0 * bound / NOMINAL_RUBBER).round() / 100.0);
        let bound =
            |name, values| Criterion::fixed("bounds", ISOLATION, format!("{}, {name}", self.line.id), values, "1");
        vec![bound("the elastomer's lower bound", [lower, least]), bound("the elastomer's upper bound", [most, upper])]
    }

    /// d_G* + Ψ₂ d_T of a resultant.
    pub(super) fn slow(&self, travel: &[Effect; 2]) -> f64 {
        libm::hypot(self.case.slow(&travel[0]), self.case.slow(&travel[1]))
    }

    /// d_Ed of eq. 7.6.
    pub(super) fn travel(&self, effects: [Effect; 2]) -> Demand {
        let reference = self.case.reference;
        Demand::spectral(reference.resultant(&effects, reference.displacements()))
            .plus(self.slow(&effects))
            .design(Gauge::Resultant(effects), 1.0)
    }

    fn free_travel(&self, bearing: &Bearing) -> [Effect; 2] {
        [0, 1].map(|axis| if self.fixed[axis] { Effect::default() } else { bearing.fitting.travel(axis) })
    }

    fn displacement(&self, bearing: &Bearing) -> Option<Criterion> {
        let (clause, factor) = if self.isolated { (ISOLATION, MARGIN) } else { ("NCSP-07 §7.3.2", 1.0) };
        let capacity =
            given(self.seating.bearings.displacement_capacity, self.support, "bearings.displacement_capacity");
        let demand = self.travel(self.free_travel(bearing)).times(factor);
        (self.fixed != [true; 2])
            .then(|| Criterion::new("bearing_displacement", clause, self.line.id.clone(), demand, capacity, "m"))
    }

    fn horizontal(&self, bearing: &Bearing) -> Option<Criterion> {
        let (reference, forces, travel) =
            (self.case.reference, [0, 1].map(|axis| bearing.fitting.force(axis)), self.free_travel(bearing));
        // The slow movement, and the margin on all of it, add force along the law's last branch.
        let slope = self
            .seating
            .bearings
            .law
            .as_ref()
            .map_or(0.0, |law| last_slope(law, -reference.permanent(&bearing.tension())) * self.upper());
        let (clause, margin) = match self.seating.bearings.law {
            Some(_) if self.isolated => (ISOLATION, MARGIN),
            Some(_) => ("NCSP-07 §7.3.3", 1.0),
            None => ("NCSP-07 §7.3.1", 1.0),
        };
        let held: Vec<_> = (0..2).filter(|&axis| self.fixed[axis]).map(|axis| forces[axis].clone()).collect();
        let further = (margin - 1.0) * slope;
        let demand = Demand::spectral(
            reference.resultant(&forces, self.scale)
                + further * reference.resultant(&travel, reference.displacements()),
        )
        .plus(margin * slope * self.slow(&travel) + self.case.imposed_on(self.index, &held))
        .envelope(Gauge::Resultant(forces), 1.0)
        .design(Gauge::Resultant(travel), further)
        .unless_landing(self.parts.lift_offs());
        let capacity =
            given(self.seating.bearings.horizontal_resistance, self.support, "bearings.horizontal_resistance");
        let carries = self.seating.bearings.law.is_some() || self.fixed != [false; 2];
        carries.then(|| {
            Criterion::new("bearing_force", clause, format!("{}, horizontal", self.line.id), demand, capacity, "kN")
        })
    }

    /// The upper bound's factor on that slope. A pendulum's is its geometry, which has no bounds.
    fn upper(&self) -> f64 {
        self.seating
            .bearings
            .bounds
            .filter(|_| !matches!(self.seating.bearings.law, Some(Behaviour::Nonlinear(Law::Friction(_)))))
            .map_or(1.0, |bounds| bounds[1])
    }

    fn vertical(&self, bearing: &Bearing) -> Criterion {
        let compression = bearing.tension().times(-1.0);
        let demand = Demand::spectral(self.case.reference.total(&compression, self.scale))
            .plus(self.case.raised(&compression))
            .envelope(Gauge::Signed(compression), 1.0)
            .unless_landing(self.parts.lift_offs());
        let capacity = given(self.seating.bearings.vertical_resistance, self.support, "bearings.vertical_resistance");
        Criterion::new("bearing_force", "NCSP-07 §7.3", format!("{}, vertical", self.line.id), demand, capacity, "kN")
    }
}

/// The stiffness at large deformations, under a `compression`.
pub(super) fn last_slope(law: &Behaviour, compression: f64) -> f64 {
    match law {
        Behaviour::Elastic(stiffness) => *stiffness,
        Behaviour::Nonlinear(law) => law.yielded_stiffness(0, compression).unwrap_or(0.0),
    }
}
