//! Supports that do not move as one (NCSP-07 §3.8).
//!
//! Motion is still relative to the set's own ground. Each support's translations are unknowns,
//! held by stiff springs to where its own ground lies from that one.

use super::equations::Equations;
use super::sparse::Symmetric;
use crate::lanes::*;
use crate::motion::{RecordSet, Travel};
use crate::structure::Frame;

/// A support's slots in the state are three for each axis: its displacement and velocity relative
/// to the set's ground, and its own acceleration.
pub const SLOTS: usize = 9;
const VELOCITY: usize = 1;
pub const ACCELERATION: usize = 2;

/// A holding spring over the stiffness that it holds.
const HOLDING: f64 = 1e5;
/// A support has no share in a node once its weight falls to this part of the nearest one's.
const FAINTEST: f64 = 0.1;

#[derive(Clone, Default, PartialEq)]
pub struct Supports<C = f64> {
    /// The equation, the first slot of its axis, and the spring.
    held: Vec<(usize, usize, C)>,
    /// The equation, the first slot of a nearby support's axis, and the mass that goes with that support.
    carried: Vec<(usize, usize, C)>,
}

impl Supports {
    /// Takes the mass off the held equations. `stiffest` has every link at its stiffest.
    pub fn new(frame: &Frame, equations: &Equations, stiffest: &Symmetric, mass: &mut [f64]) -> Self {
        let mut supports = Self::default();
        for (i, &(node, axis)) in equations.owners.iter().enumerate().filter(|(_, owner)| owner.1 < 3) {
            let slot = |support: usize| SLOTS * support + 3 * axis;
            if let Some(own) =
                frame.supports.iter().position(|support| support.node == node).filter(|_| frame.nodes[node].fixed[axis])
            {
                supports.held.push((i, slot(own), HOLDING * stiffest.0[i].max(1.0)));
                mass[i] = 0.0;
            } else if mass[i] > 0.0 {
                supports.carried.extend(
                    shares(frame, node).into_iter().map(|(support, share)| (i, slot(support), share * mass[i])),
                );
            }
        }
        supports
    }

    pub fn hold(&self, stiffness: &mut Symmetric) {
        for &(i, _, spring) in &self.held {
            stiffness.0[i] += spring;
        }
    }

    /// The part of [`Self::work`] done by the reactions to the permanent loads, which balance at `rest`.
    pub fn permanent_work(&self, rest: &[f64], supports: &[f64]) -> f64 {
        self.held.iter().map(|&(i, slot, spring)| -spring * rest[i] * supports[slot]).sum()
    }
}

impl<C: Copy> Supports<C> {
    pub fn map<U>(&self, convert: &mut impl FnMut(C) -> U) -> Supports<U> {
        let mut all =
            |list: &[(usize, usize, C)]| list.iter().map(|&(i, slot, value)| (i, slot, convert(value))).collect();
        Supports { held: all(&self.held), carried: all(&self.carried) }
    }

    /// Adds the springs' pull at the instant of equilibrium, a share `theta` of the way from
    /// `before` to `after`. Damping in proportion to mass acts on the velocity relative to the
    /// supports nearby, so that it does not depend on which ground is the set's own.
    #[inline(always)]
    pub fn load<S: Simd>(
        &self,
        [before, after]: [&[Lanes<S>]; 2],
        theta: f64,
        mass_damping: Lanes<S>,
        (share, known): (Lanes<S>, &[Lanes<S>]),
        loads: &mut [Lanes<S>],
    ) where
        C: Coefficient<S>,
    {
        for &(i, slot, spring) in &self.held {
            let pulled = fma(after[slot] - before[slot], theta, before[slot]);
            loads[i] = fma(fma(known[i], -share, pulled), spring, loads[i]);
        }
        for &(i, slot, mass) in &self.carried {
            let before = before[slot + VELOCITY];
            let after = after[slot + VELOCITY];
            loads[i] = fma(fma(after - before, theta, before), mass.times(mass_damping), loads[i]);
        }
    }

    /// Adds those loads' work, over a step between two displacements, to `input`.
    #[inline(always)]
    pub fn work<S: Simd>(
        &self,
        [before, after]: [&[Lanes<S>]; 2],
        [from, to]: [&[Lanes<S>]; 2],
        mass_damping: Lanes<S>,
        mut input: Lanes<S>,
    ) -> Lanes<S>
    where
        C: Coefficient<S>,
    {
        for &(i, slot, spring) in &self.held {
            let stretch = (before[slot] - from[i]) + (after[slot] - to[i]);
            input = fma(spring.times(stretch * 0.5), after[slot] - before[slot], input);
        }
        for &(i, slot, mass) in &self.carried {
            let velocity = before[slot + VELOCITY] + after[slot + VELOCITY];
            input = fma(mass.times(velocity * mass_damping * 0.5), to[i] - from[i], input);
        }
        input
    }
}

/// The supports near a node, with shares that fall with the square of their distance in plan.
fn shares(frame: &Frame, node: usize) -> Vec<(usize, f64)> {
    let [x, y, _] = frame.nodes[node].at;
    let weight = |[a, b, _]: [f64; 3]| 1.0 / ((a - x).powi(2) + (b - y).powi(2) + 1e-6);
    let weights: Vec<_> = frame.supports.iter().map(|support| weight(frame.nodes[support.node].at)).collect();
    let least = FAINTEST * weights.iter().copied().fold(0.0, f64::max);
    let total: f64 = weights.iter().map(|weight| (weight - least).max(0.0)).sum();
    weights.into_iter().map(|weight| (weight - least) / total).enumerate().filter(|share| share.1 > 0.0).collect()
}

/// The ground under each support, in one set.
#[derive(Default)]
pub struct Grounds<'a> {
    /// The set's own first, then those of the supports that have theirs.
    travels: Vec<[Option<Travel<'a>>; 3]>,
    /// For each support, its place in `travels` and its delay.
    supports: Vec<(usize, f64)>,
}

impl<'a> Grounds<'a> {
    pub fn new(frame: &Frame, set: &'a RecordSet) -> Self {
        if frame.supports.is_empty() {
            return Self::default();
        }
        let travel = |set: &'a RecordSet| [0, 1, 2].map(|axis| set.record(axis).map(Travel::of));
        let own = |node: usize| set.supports.iter().position(|(id, _)| *id == frame.nodes[node].id);
        Self {
            travels: std::iter::once(set).chain(set.supports.iter().map(|(_, set)| set)).map(travel).collect(),
            supports: frame
                .supports
                .iter()
                .map(|support| (own(support.node).map_or(0, |k| k + 1), support.delay))
                .collect(),
        }
    }

    /// The supports' slots.
    pub fn at(&self, time: f64) -> impl Iterator<Item = f64> {
        let motion = move |travel: usize, axis: usize, time| {
            self.travels[travel][axis].as_ref().map_or([0.0; 3], |travel| travel.at(time))
        };
        self.supports.iter().flat_map(move |&(travel, delay)| {
            (0..3).flat_map(move |axis| {
                let own = motion(travel, axis, time - delay);
                let common = motion(0, axis, time);
                [own[0] - common[0], own[1] - common[1], own[2]]
            })
        })
    }
}

/// By support and axis: its displacement from the set's own ground, at `count` times `dt` apart.
pub fn support_displacements(frame: &Frame, set: &RecordSet, dt: f64, count: usize) -> Vec<Vec<f64>> {
    let grounds = Grounds::new(frame, set);
    let mut all = vec![Vec::new(); 3 * frame.supports.len()];
    for step in 0..count {
        all.iter_mut().zip(grounds.at(step as f64 * dt).step_by(SLOTS / 3)).for_each(|(own, value)| own.push(value));
    }
    all
}
