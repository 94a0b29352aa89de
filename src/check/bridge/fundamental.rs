//! The fundamental-mode method of NCSP-07 annex 2, as a cross-check of the modal-spectral analysis.

use std::f64::consts::TAU;

use serde::Serialize;

use super::Layout;
use crate::check::{Condition, Reference};
use crate::code::{Site, ncsp07};
use crate::solver::Standing;
use crate::structure::{Effect, Measure};
use crate::words::say;

/// The annex says "approximately straight". This is the turn of the deck that is taken as that, in degrees.
const STRAIGHT: f64 = 10.0;

/// One model in one direction.
#[derive(Clone, Debug, Serialize)]
pub struct Estimate {
    /// "modal_spectral", "rigid_deck", "flexible_deck" or "single_pier".
    pub model: &'static str,
    pub along: &'static str,
    pub applicable: Option<bool>,
    pub conditions: Vec<Condition>,
    /// The longest, where each pier has its own.
    pub period: f64,
    pub force: f64,
    /// M_t, whose share `shears` include.
    pub torque: Option<f64>,
    /// By support.
    pub shears: Vec<f64>,
}

/// A support, under a load along one axis that is spread as the deck's mass is.
struct Held {
    /// Along X.
    at: f64,
    displacement: f64,
    stiffness: f64,
    /// Of the half spans beside it,
    deck_mass: f64,
    /// of its pier,
    pier_mass: f64,
    /// and of that pier's upper half.
    upper_mass: f64,
}

struct Along<'a> {
    layout: Layout<'a>,
    axis: usize,
    supports: Vec<Held>,
    /// S_a / q, for a period.
    ordinate: &'a dyn Fn(f64) -> f64,
}

/// `standing` is that of the `reference`'s own linear frame.
pub fn fundamental_mode(layout: Layout, standing: &Standing, reference: &Reference, site: &Site) -> Vec<Estimate> {
    let frame = &standing.assembly.frame;
    let masses = frame.lumped_masses();
    let deck = deck_masses(layout, standing);
    let mut estimates = Vec::new();
    for axis in 0..3 {
        let basis = &reference.spectral.basis;
        let along = ["X", "Y", "Z"][axis];
        let period = basis.fundamental(axis).period;
        let damping = basis
            .modes
            .iter()
            .zip(&reference.spectral.damping)
            .find(|mode| mode.0.period == period)
            .map_or(0.0, |mode| *mode.1);
        let ordinate = &|period| ncsp07::damped(&site.spectrum, axis, period, damping) * reference.forces()[axis];
        let reactions: Vec<_> = layout.supports().map(|(.., parts)| parts.reaction(axis)).collect();
        let spectral = |effect: &Effect| reference.spectral.elastic(effect)[axis] * reference.forces()[axis];
        let force = spectral(&reactions.iter().cloned().sum());
        let shears = reactions.iter().map(spectral).collect();
        let modal = Estimate {
            model: "modal_spectral",
            along,
            applicable: Some(true),
            conditions: Vec::new(),
            period,
            force,
            torque: None,
            shears,
        };

        let response = standing.under(axis, &deck);
        let moved: Vec<_> = (0..masses.len())
            .map(|node| response.value(&Effect::of(Measure::Displacement { node, direction: axis })))
            .collect();
        let supports = layout
            .supports()
            .map(|(index, ..)| held(layout, standing, index, &moved, -response.value(&reactions[index])));
        let method = Along { layout, axis, supports: supports.collect(), ordinate };

        // A2.3.
        let moment = |power| masses.iter().zip(&moved).map(|(mass, moved)| mass[axis] * moved.powi(power)).sum::<f64>();
        let period = TAU * (moment(2) / deck.iter().zip(&moved).map(|(load, moved)| load * moved).sum::<f64>()).sqrt();
        let factor = ordinate(period) * moment(1) / moment(2);
        let loaded = standing.under(
            axis,
            &masses.iter().zip(&moved).map(|(mass, moved)| factor * mass[axis] * moved).collect::<Vec<_>>(),
        );
        let spans = &layout.bridge.spans;
        let spread =
            1.0 - spans.iter().copied().fold(f64::INFINITY, f64::min) / spans.iter().copied().fold(0.0, f64::max);
        let even = Condition::new(say!(ConditionEvenSpans { percent: percent(spread) }), spread <= 0.2 + 1e-9);
        let flexible = method.of_deck(
            "flexible_deck",
            &modal,
            (period, factor * moment(1)),
            reactions.iter().map(|effect| loaded.value(effect)).collect(),
            Some(even),
        );

        let rigid = (axis < 2).then(|| method.rigid_deck(&modal));
        let single = (axis < 2).then(|| method.single_piers(&modal)).flatten();
        estimates.extend([Some(modal), rigid, Some(flexible), single].into_iter().flatten());
    }
    estimates
}

fn percent(share: f64) -> String {
    format!("{:.0}", 100.0 * share)
}

/// By node.
fn deck_masses(layout: Layout, standing: &Standing) -> Vec<f64> {
    let frame = &standing.assembly.frame;
    let mut masses = vec![0.0; frame.nodes.len()];
    for beam in layout.anatomy.segments.iter().flat_map(|segment| &frame.beams[segment.beams.clone()]) {
        beam.nodes.iter().for_each(|&node| masses[node] += 0.5 * beam.section.mass_per_length * beam.length);
    }
    masses
}

fn held(layout: Layout, standing: &Standing, index: usize, moved: &[f64], shear: f64) -> Held {
    let bridge = layout.bridge;
    let frame = &standing.assembly.frame;
    let support = &bridge.supports[index];
    let parts = &layout.anatomy.supports[index];
    let spans = &bridge.spans[index.saturating_sub(1)..bridge.spans.len().min(index + 1)];
    let deck = 0.5 * spans.iter().sum::<f64>() * frame.beams[0].section.mass_per_length;
    let [columns, cap] = support.pier.as_ref().map_or([0.0; 2], |pier| {
        [pier.columns as f64 * pier.height * pier.section.gross().mass_per_length, pier.cap.mass[0]]
    });
    let at = frame.nodes[parts.deck()].at[0];
    let displacement = moved[parts.deck()];
    Held {
        at,
        displacement,
        stiffness: (shear / displacement).max(0.0),
        deck_mass: deck,
        pier_mass: columns + cap,
        upper_mass: 0.5 * columns + cap,
    }
}

impl Along<'_> {
    fn sum(&self, of: impl Fn(&Held) -> f64) -> f64 {
        self.supports.iter().map(of).sum()
    }

    /// Adds A2.1's conditions, and the share of the torque that a rigid deck gives each support.
    fn of_deck(
        &self,
        model: &'static str,
        like: &Estimate,
        (period, force): (f64, f64),
        shears: Vec<f64>,
        own: Option<Condition>,
    ) -> Estimate {
        let bridge = self.layout.bridge;
        let length = bridge.station(bridge.spans.len());
        let turn = (bridge.curvature * length).abs().to_degrees();
        let piers = self.sum(|held| held.pier_mass) / self.sum(|held| held.deck_mass);
        let mut conditions = vec![
            Condition::new(say!(ConditionContinuousDeck), self.layout.anatomy.segments.len() == 1),
            Condition::new(
                say!(ConditionStraightDeck { most: STRAIGHT, turn: format!("{turn:.0}") }),
                turn <= STRAIGHT,
            ),
            Condition::new(say!(ConditionLightPiers { percent: percent(piers) }), piers < 0.2),
        ];
        let centre = self.sum(|held| held.stiffness * held.at) / self.sum(|held| held.stiffness);
        let offset = (centre - 0.5 * (self.supports[0].at + self.supports[self.supports.len() - 1].at)).abs();
        let torque = (self.axis == 1).then_some(force * (offset + 0.05 * length));
        conditions.extend(torque.map(|_| {
            Condition::new(
                say!(ConditionCentredStiffness { percent: format!("{:.1}", 100.0 * offset / length) }),
                offset <= 0.05 * length,
            )
        }));
        conditions.extend(own);
        let twist = torque.unwrap_or(0.0) / self.sum(|held| held.stiffness * (held.at - centre).powi(2)).max(1e-30);
        let shears = shears
            .iter()
            .zip(&self.supports)
            .map(|(shear, held)| shear.abs() + twist * held.stiffness * (held.at - centre).abs())
            .collect();
        Estimate {
            model,
            applicable: Condition::all_met(&conditions),
            conditions,
            period,
            force,
            torque,
            shears,
            ..*like
        }
    }

    /// A2.2.
    fn rigid_deck(&self, like: &Estimate) -> Estimate {
        let mass = self.sum(|held| held.deck_mass + held.upper_mass);
        let stiffness = self.sum(|held| held.stiffness);
        let period = TAU * (mass / stiffness).sqrt();
        let force = mass * (self.ordinate)(period);
        let bridge = self.layout.bridge;
        let moved = || self.supports.iter().map(|held| held.displacement);
        let spread = (moved().fold(f64::MIN, f64::max) - moved().fold(f64::MAX, f64::min)) * self.supports.len() as f64
            / moved().sum::<f64>();
        let is_wide = bridge.deck.width.is_some_and(|width| bridge.station(bridge.spans.len()) <= 4.0 * width);
        let text = say!(ConditionRigidDeck { percent: percent(spread) });
        let rigid = (self.axis == 1).then(|| Condition::new(text, is_wide || spread <= 0.2));
        self.of_deck(
            "rigid_deck",
            like,
            (period, force),
            self.supports.iter().map(|held| force * held.stiffness / stiffness).collect(),
            rigid,
        )
    }

    /// A2.4. None without a pier that resists.
    fn single_piers(&self, like: &Estimate) -> Option<Estimate> {
        let bridge = self.layout.bridge;
        let least = 1e-6 * self.supports.iter().map(|held| held.stiffness * held.displacement).fold(0.0, f64::max);
        let period = |held: &Held| {
            (held.pier_mass > 0.0 && held.stiffness * held.displacement > least)
                .then(|| TAU * ((held.deck_mass + held.upper_mass) / held.stiffness).sqrt())
        };
        let periods: Vec<_> = self.supports.iter().filter_map(period).collect();
        let shear = |held: &Held| {
            period(held).map_or(0.0, |period| (held.deck_mass + held.upper_mass) * (self.ordinate)(period))
        };
        let is_jointed = bridge.supports.iter().all(|support| support.joint.is_some());
        let alike = periods.windows(2).all(|pair| (0.9..=1.1).contains(&(pair[0] / pair[1])));
        let free_ends = [0, bridge.spans.len()]
            .iter()
            .all(|&end| !bridge.supports[end].holds(self.axis) && !bridge.supports[end].has_bearing_law());
        let conditions = vec![
            Condition::new(
                say!(ConditionEachPierLight),
                self.supports.iter().all(|held| held.pier_mass < 0.2 * held.deck_mass),
            ),
            Condition::new(say!(ConditionIndependentPiers), self.axis == 1 && (is_jointed || (alike && free_ends))),
        ];
        Some(Estimate {
            model: "single_pier",
            applicable: Condition::all_met(&conditions),
            conditions,
            period: periods.into_iter().reduce(f64::max)?,
            force: self.sum(shear),
            torque: None,
            shears: self.supports.iter().map(shear).collect(),
            ..*like
        })
    }
}
