//! Where a deck ends: joint movement, joint width and seat length (NCSP-07 §7.1, §7.2).
//!
//! All three are measured normal to the support's line, which on a skewed bridge the deck's sway across also closes.

use super::action::Action;
use super::case::{CODE_SITE, given};
use super::{Case, Layout};
use crate::check::register::UNSUPPORTED;
use crate::check::{Criterion, Demand};
use crate::structure::bridge::{Device, Fitting, Joint, Line, Parts, Substructure};
use crate::structure::{Effect, Gauge};
use crate::words::say;
use crate::working::{Label, Number};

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
            let joint = support.joint.as_ref()?;
            let seating = support.seating.as_ref()?;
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

impl Case<'_> {
    fn opening_label(&self) -> Label {
        self.sheet.label("d", "m", say!(InputJointOpening))
    }

    /// The spectral `opening`. Two lengths of deck need not move in step, however alike the model has them (§7.1).
    fn opening(&self, support: &Substructure, parts: &Parts, opening: &Effect, action: &Action) -> Number {
        let modelled = action.total(&self.opening_label(), opening);
        let motion = |line: &Line, symbol| {
            let deck = line.bearings[line.bearings.len() / 2].fitting.nodes[1];
            let label = self.sheet.label(symbol, "m", say!(InputDeckDisplacement));
            action.seismic(&label, &Effect::relative([parts.ground, deck], parts.angle, 0))
        };
        match &parts.lines[..] {
            [back, ahead] if support.has_moving_end() => modelled.max(motion(back, "d_1").hypot(motion(ahead, "d_2"))),
            _ => modelled,
        }
    }

    /// The sum of several displacements' sizes, by eq. 4.15 and by the time history.
    fn displacement(&self, effects: &[(Label, Effect)]) -> Demand {
        let action = self.displaced();
        let mut demand =
            Demand::spectral(effects.iter().map(|(label, effect)| action.total(label, effect)).sum::<Number>());
        for (label, effect) in effects {
            demand = demand.design(Gauge::size(effect.clone()).called(label), 1.0);
        }
        demand
    }
}

pub fn criteria(case: &Case) -> Vec<Criterion> {
    let mut criteria = widths(case);
    for (index, support, parts) in case.layout.supports() {
        let (Some(joint), Some(seating)) = (&support.joint, &support.seating) else {
            continue;
        };
        let label = case.sheet.label("L_seat", "m", say!(InputSeatLength));
        let lines = parts.lines.iter().zip(&seating.fixed);
        for (line, _) in lines.filter(|(_, fixed)| support.slides_normally(**fixed) || joint.seat_length.is_some()) {
            for bearing in &line.bearings {
                let demand = seat(case, index, line, &bearing.fitting, seating.bearings.length);
                let capacity = match case.ground_displacement {
                    Some(_) => given(&label, joint.seat_length, support, "seat_length"),
                    None => Err(CODE_SITE),
                };
                criteria.push(Criterion::new("seat_length", "NCSP-07 §7.2", &line.id, demand, capacity, "m"));
            }
        }
    }
    criteria
}

fn widths(case: &Case) -> Vec<Criterion> {
    let sheet = case.sheet;
    let mut criteria = Vec::new();
    for (support, parts, joint, openings) in case.layout.joints() {
        let has_backfill = support.pier.is_none() && joint.contact.is_some();
        // §8.5.2.1 c: a wall under active pressure has moved towards the deck.
        let yielding = support.wall.as_ref().filter(|_| !support.holds(0));
        let yielded =
            yielding.map_or_else(Number::default, |wall| (ACTIVE * sheet.of(&wall.fill).height()).named("d_a", "m"));
        for opening in openings.into_iter().filter(|_| !(has_backfill && support.holds(0))) {
            let demand = Demand::spectral(case.opening(support, parts, &opening, &case.displaced()))
                .plus(case.slow(&opening) + &yielded)
                .design(Gauge::size(opening).called(&case.opening_label()), 1.0)
                .named("d_Ed");
            let capacity = given(&sheet.label("w", "m", say!(InputJointWidth)), joint.width, support, "joint");
            let criterion = Criterion::new("joint_width", "NCSP-07 §2.6, §7.2", &support.id, demand, capacity, "m");
            // A deck may be meant to strike the backfill, as a link (§7.5). Nothing here checks the blow on the wall.
            criteria.push(Criterion { relief: has_backfill.then_some(UNSUPPORTED), ..criterion });
        }
    }
    criteria
}

/// Eq. 7.3, and on a pier eq. 7.8, at a bearing of this `length` on the support of this `index`.
fn seat(case: &Case, index: usize, line: &Line, fitting: &Fitting, length: f64) -> Demand {
    let sheet = case.sheet;
    let parts = &case.layout.anatomy.supports[index];
    let travel = Effect::relative(fitting.nodes, parts.angle, 0);
    let length = sheet.given("L_m", length, "m", say!(InputBearingLength));
    let slack = sheet.given("s", case.layout.slack(line.segment), "m", say!(InputLinkSlack)).unless_zero();
    let rest = length + spatial(case, index, line, fitting) + case.slow(&travel) + slack;
    let demand = if case.layout.bridge.supports[index].pier.is_none() {
        case.displacement(&[(sheet.label("d", "m", say!(InputDeckDisplacement)), travel)])
    } else {
        let [top, deck] = fitting.nodes.map(|node| Effect::relative([parts.ground, node], parts.angle, 0));
        let of_top = sheet.label("d_pier", "m", say!(InputPierDisplacement));
        case.displacement(&[(of_top, top), (sheet.label("d", "m", say!(InputDeckDisplacement)), deck)])
    };
    demand.plus(rest).named("L_e")
}

/// d_s, from the ground's motion varying along the bridge. It is no number if the site has no d_c.
fn spatial(case: &Case, index: usize, line: &Line, fitting: &Fitting) -> Number {
    let sheet = case.sheet;
    let Some(ground) = case.ground_displacement else {
        return f64::NAN.into();
    };
    let ground = sheet.label("d_c", "m", say!(InputGroundDisplacement)).input(ground, say!(FoundAtSite));
    let reach = sheet.measured("L_fix", case.layout.reach(index, line.segment), "m", say!(InputReach));
    // A unit strain moves the deck's end by its distance from the point that stays still.
    let reach = reach.max(case.per_strain(&fitting.travel(0)).tagged("deck")).named("L", "m");
    let uncorrelated = sheet.prescribed("L_ref", UNCORRELATED, "m", say!(InputUncorrelatedDistance));
    (2.0 * ground * (reach / uncorrelated).min(1.0)).named("d_s", "m").citing("NCSP-07 eq. 7.4")
}

/// Eq. 7.1, for `all` the joints or those whose movement is given. A site without a frequent earthquake takes eq. 7.2.
pub fn frequent(case: &Case, all: bool) -> Vec<Criterion> {
    let mut criteria = Vec::new();
    for (support, parts, joint, openings) in case.layout.joints() {
        for opening in openings.into_iter().filter(|_| all || joint.movement.is_some()) {
            let spectral = match case.frequent {
                Some(frequent) => case.opening(support, parts, &opening, &Action::frequent(frequent)),
                None => FREQUENT_SHARE * case.opening(support, parts, &opening, &case.displaced()),
            };
            let demand = Demand::spectral(spectral).plus(case.slow(&opening)).named("d_Ed");
            let capacity = match (joint.movement, joint.width) {
                (None, Some(width)) => Ok(case.sheet.given("w", width, "m", say!(InputJointWidth))),
                (movement, _) => {
                    given(&case.sheet.label("w", "m", say!(InputJointMovement)), movement, support, "joint_movement")
                }
            };
            criteria.push(Criterion::new("joint_movement", "NCSP-07 §7.1", &support.id, demand, capacity, "m"));
        }
    }
    criteria
}
