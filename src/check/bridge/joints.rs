//! Where a deck ends: joint movement, joint width and seat length (NCSP-07 §7.1, §7.2).

use super::{CODE_SITE, Case, Layout, given};
use crate::check::{Criterion, Demand};
use crate::structure::bridge::{Joint, Parts, Substructure};
use crate::structure::{Effect, Gauge};

/// L_ref of eq. 7.4, in m.
const UNCORRELATED: f64 = 400.0;
/// Eq. 7.2.
const FREQUENT_SHARE: f64 = 0.4;

impl Layout<'_> {
    /// From a support to the point of a length of deck that temperature does not move: the middle
    /// of the supports that hold it, or else of those that restrain it at all.
    fn reach(self, support: usize, segment: usize) -> f64 {
        let stations = |counts: &dyn Fn(&Substructure, usize) -> bool| {
            let range = self.anatomy.segments[segment].supports.clone();
            let side = |index: usize| {
                self.anatomy.supports[index].lines.iter().position(|line| line.segment == segment).unwrap_or(0)
            };
            range
                .filter(|&index| counts(&self.bridge.supports[index], side(index)))
                .map(|index| self.bridge.station(index))
                .collect::<Vec<_>>()
        };
        let fixes =
            |support: &Substructure, side: usize| support.seating.as_ref().is_none_or(|seating| seating.fixed[side][0]);
        let groups = [
            stations(&|support, side| support.pier.is_none() && fixes(support, side)),
            stations(&fixes),
            stations(&|support, _| support.has_bearing_law()),
            stations(&|_, _| true),
        ];
        let held = groups.iter().find(|stations| !stations.is_empty()).unwrap_or(&groups[3]);
        (self.bridge.station(support) - held.iter().sum::<f64>() / held.len() as f64).abs()
    }

    /// d_G* + Ψ₂ d_T of eq. 7.6.
    pub(super) fn slow_movement(self, support: usize, segment: usize) -> f64 {
        self.reach(support, segment)
            * (self.bridge.deck.shortening + self.rules.thermal_share * self.bridge.deck.thermal_strain)
    }
}

/// Each joint that can move, with its slow movement and its opening at each bearing's place.
fn moving<'a>(layout: Layout<'a>) -> impl Iterator<Item = (&'a Substructure, &'a Joint, f64, Vec<Effect>)> {
    layout.supports().filter_map(move |(index, support, parts)| {
        let (joint, seating) = (support.joint.as_ref()?, support.seating.as_ref()?);
        let moves = seating.fixed.iter().any(|fixed| !fixed[0]) || joint.width.or(joint.movement).is_some();
        let slow = parts.lines.iter().map(|line| layout.slow_movement(index, line.segment)).sum();
        moves.then(|| (support, joint, slow, (0..seating.bearings.count).map(|k| opening(parts, k)).collect()))
    })
}

fn opening(parts: &Parts, bearing: usize) -> Effect {
    parts.lines.iter().zip([1.0, -1.0]).map(|(line, sign)| line.bearings[bearing].fitting.travel(0).times(sign)).sum()
}

impl Case<'_> {
    /// The sum of several displacements' sizes, by eq. 4.15 and by the time history.
    fn displacement(&self, effects: &[Effect]) -> Demand {
        let spectral = effects.iter().map(|effect| self.reference.total(effect, self.reference.displacements())).sum();
        effects
            .iter()
            .fold(Demand::spectral(spectral), |demand, effect| demand.design(Gauge::size(effect.clone()), 1.0))
    }
}

pub fn criteria(case: &Case) -> Vec<Criterion> {
    let mut criteria = Vec::new();
    // An abutment with backfill is meant to be struck.
    for (support, joint, slow, openings) in
        moving(case.layout).filter(|(support, joint, ..)| support.pier.is_some() || joint.contact.is_none())
    {
        for opening in openings {
            let demand = case.displacement(&[opening]).plus(slow);
            criteria.push(Criterion::new(
                "joint_width",
                "NCSP-07 §2.6, §7.2",
                support.id.clone(),
                demand,
                given(joint.width, support, "joint"),
                "m",
            ));
        }
    }
    for (index, support, parts) in case.layout.supports() {
        let (Some(joint), Some(seating)) = (&support.joint, &support.seating) else {
            continue;
        };
        for (line, _) in
            parts.lines.iter().zip(&seating.fixed).filter(|(_, fixed)| !fixed[0] || joint.seat_length.is_some())
        {
            // Eq. 7.4.
            let spatial = case
                .ground_displacement
                .map(|ground| 2.0 * ground * (case.layout.reach(index, line.segment) / UNCORRELATED).min(1.0));
            let capacity = spatial.map_or(Err(CODE_SITE.into()), |_| given(joint.seat_length, support, "seat_length"));
            let rest =
                seating.bearings.length + spatial.unwrap_or(f64::NAN) + case.layout.slow_movement(index, line.segment);
            for fitting in line.bearings.iter().map(|bearing| &bearing.fitting) {
                // Eq. 7.3, and on a pier eq. 7.8: the deck's displacement, and that of the pier's top.
                let demand = match support.pier {
                    None => case.displacement(&[fitting.travel(0)]),
                    Some(_) => case.displacement(
                        &fitting.nodes.map(|node| Effect::relative([parts.ground, node], parts.heading, 0)),
                    ),
                };
                criteria.push(Criterion::new(
                    "seat_length",
                    "NCSP-07 §7.2",
                    line.id.clone(),
                    demand.plus(rest),
                    capacity.clone(),
                    "m",
                ));
            }
        }
    }
    criteria
}

/// Eq. 7.1. A site without a frequent earthquake takes eq. 7.2.
pub fn frequent(case: &Case) -> Vec<Criterion> {
    let mut criteria = Vec::new();
    for (support, joint, slow, openings) in moving(case.layout) {
        for opening in openings {
            let estimate = || FREQUENT_SHARE * case.reference.total(&opening, case.reference.displacements());
            let demand =
                Demand::spectral(case.frequent.map_or_else(estimate, |frequent| frequent.total(&opening, [1.0; 3])))
                    .plus(slow);
            let capacity = given(joint.movement.or(joint.width), support, "joint_movement");
            criteria.push(Criterion::new("joint_movement", "NCSP-07 §7.1", support.id.clone(), demand, capacity, "m"));
        }
    }
    criteria
}
