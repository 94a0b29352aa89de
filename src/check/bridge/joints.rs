//! Where a deck ends: joint movement, joint width and seat length (NCSP-07 §7.1, §7.2).
//!
//! All three are measured normal to the support's line, which on a skewed bridge the deck's sway across also closes.

use super::{CODE_SITE, Case, Layout, given};
use crate::check::register::UNSUPPORTED;
use crate::check::{Criterion, Demand, Reference, Scale};
use crate::structure::bridge::{Device, Joint, Line, Parts, Substructure};
use crate::structure::{Effect, Gauge};

/// L_ref of eq. 7.4, in m.
const UNCORRELATED: f64 = 400.0;
/// The movement of a wall's top, over its height, that brings a dense fill to active pressure (EN 1997-1 annex C).
const ACTIVE: f64 = 0.002;
/// Eq. 7.2.
const FREQUENT_SHARE: f64 = 0.4;

impl Layout<'_> {
    /// From a support to the middle of those that fix its length of deck, or else of those that restrain it at all.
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

    /// s of eq. 7.7: the largest slack of the seismic links along a length of deck.
    fn slack(self, segment: usize) -> f64 {
        let supports = &self.bridge.supports[self.anatomy.segments[segment].supports.clone()];
        let devices = supports.iter().flat_map(|support| &support.seating).flat_map(|seating| &seating.devices);
        devices.filter(|device| device.axis == 0).filter_map(Device::slack).fold(0.0, f64::max)
    }

    /// Each joint that can move, with its opening at the deck's edges, or else at its outer bearings.
    fn joints(&self) -> Vec<(&Substructure, &Parts, &Joint, Vec<Effect>)> {
        let joints = self.supports().filter_map(|(_, support, parts)| {
            let (joint, seating) = (support.joint.as_ref()?, support.seating.as_ref()?);
            let to_bearing = 0.5 * seating.bearings.spacing * (seating.bearings.count - 1) as f64;
            let to_edge = self.bridge.deck.width.map_or(0.0, |width| 0.5 * width / libm::cos(support.skew));
            let overhang = (to_edge - to_bearing).max(0.0);
            let ends = [(0, -overhang), (seating.bearings.count - 1, overhang)];
            let is_given = joint.movement.is_some() || joint.width > Some(0.0);
            (support.has_moving_end() || is_given)
                .then(|| (support, parts, joint, ends.map(|(bearing, beyond)| opening(parts, bearing, beyond)).into()))
        });
        joints.collect()
    }
}

impl Substructure {
    /// Whether a deck that is `fixed` on it in this way can move normal to its line.
    fn slides_normally(&self, fixed: [bool; 2]) -> bool {
        !fixed[0] || (!fixed[1] && self.skew != 0.0)
    }

    /// Whether any deck that ends on it can.
    pub(super) fn has_moving_end(&self) -> bool {
        let mut decks = self.seating.iter().flat_map(|seating| &seating.fixed);
        self.joint.is_some() && decks.any(|&fixed| self.slides_normally(fixed))
    }
}

/// At a point `beyond` a bearing along the line.
fn opening(parts: &Parts, bearing: usize, beyond: f64) -> Effect {
    let of_line = |(line, sign): (&Line, f64)| {
        let relative = |direction| Effect::relative(line.bearings[bearing].fitting.nodes, parts.angle, direction);
        [relative(0).times(sign)].into_iter().chain((beyond != 0.0).then(|| relative(5).times(-sign * beyond)))
    };
    parts.lines.iter().zip([1.0, -1.0]).flat_map(of_line).sum()
}

/// The spectral `opening`. Two lengths of deck need not move in step, however alike the model has them (§7.1).
fn spectral(support: &Substructure, parts: &Parts, opening: &Effect, reference: &Reference, scale: Scale) -> f64 {
    let motion = |line: &Line| {
        let deck = line.bearings[line.bearings.len() / 2].fitting.nodes[1];
        reference.seismic(&Effect::relative([parts.ground, deck], parts.angle, 0), scale)
    };
    let out_of_step = match &parts.lines[..] {
        [back, ahead] if support.has_moving_end() => libm::hypot(motion(back), motion(ahead)),
        _ => 0.0,
    };
    reference.total(opening, scale).max(out_of_step)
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
    for (support, parts, joint, openings) in case.layout.joints() {
        let has_backfill = support.pier.is_none() && joint.contact.is_some();
        // §8.5.2.1 c: a wall under active pressure has moved towards the deck.
        let yielded = support.wall.as_ref().filter(|_| !support.holds(0)).map_or(0.0, |wall| ACTIVE * wall.fill.height);
        for opening in openings.into_iter().filter(|_| !(has_backfill && support.holds(0))) {
            let spectral = spectral(support, parts, &opening, case.reference, case.reference.displacements());
            let demand =
                Demand::spectral(spectral).plus(case.slow(&opening) + yielded).design(Gauge::size(opening), 1.0);
            let capacity = given(joint.width, support, "joint");
            let criterion =
                Criterion::new("joint_width", "NCSP-07 §2.6, §7.2", support.id.clone(), demand, capacity, "m");
            // A deck may be meant to strike the backfill, as a link (§7.5). Nothing here checks the blow on the wall.
            criteria.push(Criterion { relief: has_backfill.then(|| UNSUPPORTED.to_string()), ..criterion });
        }
    }
    for (index, support, parts) in case.layout.supports() {
        let (Some(joint), Some(seating)) = (&support.joint, &support.seating) else {
            continue;
        };
        let lines = parts.lines.iter().zip(&seating.fixed);
        for (line, _) in lines.filter(|(_, fixed)| support.slides_normally(**fixed) || joint.seat_length.is_some()) {
            for fitting in line.bearings.iter().map(|bearing| &bearing.fitting) {
                // Eq. 7.4. A unit strain moves the deck's end by its distance from the point that stays still.
                let reach = case.layout.reach(index, line.segment).max((case.shortened)(&fitting.travel(0)).abs());
                let spatial = case.ground_displacement.map(|ground| 2.0 * ground * (reach / UNCORRELATED).min(1.0));
                let capacity =
                    spatial.map_or(Err(CODE_SITE.into()), |_| given(joint.seat_length, support, "seat_length"));
                let travel = Effect::relative(fitting.nodes, parts.angle, 0);
                let rest = seating.bearings.length
                    + spatial.unwrap_or(f64::NAN)
                    + case.slow(&travel)
                    + case.layout.slack(line.segment);
                // Eq. 7.3, and on a pier eq. 7.8: the deck's displacement, and that of the pier's top.
                let demand = match support.pier {
                    None => case.displacement(&[travel]),
                    Some(_) => case.displacement(
                        &fitting.nodes.map(|node| Effect::relative([parts.ground, node], parts.angle, 0)),
                    ),
                };
                criteria.push(Criterion::new(
                    "seat_length",
                    "NCSP-07 §7.2",
                    line.id.clone(),
                    demand.plus(rest),
                    capacity,
                    "m",
                ));
            }
        }
    }
    criteria
}

/// Eq. 7.1, for `all` the joints or those whose movement is given. A site without a frequent earthquake takes eq. 7.2.
pub fn frequent(case: &Case, all: bool) -> Vec<Criterion> {
    let mut criteria = Vec::new();
    for (support, parts, joint, openings) in case.layout.joints() {
        for opening in openings.into_iter().filter(|_| all || joint.movement.is_some()) {
            let of = |reference: &Reference, scale| spectral(support, parts, &opening, reference, scale);
            let estimate = || FREQUENT_SHARE * of(case.reference, case.reference.displacements());
            let demand = Demand::spectral(case.frequent.map_or_else(estimate, |frequent| of(frequent, [1.0; 3])))
                .plus(case.slow(&opening));
            let capacity = given(joint.movement.or(joint.width), support, "joint_movement");
            criteria.push(Criterion::new("joint_movement", "NCSP-07 §7.1", support.id.clone(), demand, capacity, "m"));
        }
    }
    criteria
}
