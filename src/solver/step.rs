//! One step, static or dynamic: finds the displacements at its end, and leaves the state as it is.
//!
//! The damping forces C w that the last state sets need no product. C is nearly a multiple s of
//! the effective stiffness, so the step solves for u − s w, and loads only what is left of C.

use super::assembly::Assembly;
use super::chord::{self, Pair, SLOTS, Slots};
use super::newton::{Newton, Trial};
use super::scheme::Scheme;
use super::state::Parts;
use super::system::{Drive, Factored, System};
use super::{Convergence, Culprit};
use crate::lanes::*;

/// The error allowed in a beam's P-delta shear, as a share of its largest shear so far.
const LEAN_TOLERANCE: f64 = 1e-3;
const STATIC_LEAN_TOLERANCE: f64 = 1e-7;
/// How often a step is solved again with corrected P-delta shears.
const MOST_PASSES: usize = 30;
/// Beyond this displacement, the energies could overflow.
const RUNAWAY: f64 = 1e100;

/// What acts on the structure in a step.
pub struct Action<'a, S: Simd> {
    /// The share of the permanent loads.
    pub permanent: f64,
    /// The ground's acceleration at the instant of equilibrium, and at the end of the step.
    pub ground_within: [Lanes<S>; 3],
    pub ground_after: [Lanes<S>; 3],
    /// The supports' slots at the end of the step.
    pub supports: &'a [Lanes<S>],
}

/// The working arrays for steps of one [`System`].
pub struct Stepper<'a, S: Simd, C> {
    pub(super) simd: S,
    /// Any lane's, for what they have in common.
    pub(super) assembly: &'a Assembly,
    pub system: System<C>,
    pub newton: Newton<'a, S, C>,
    /// Its displacements begin as w, the part of -v_θ that the last state sets.
    pub(super) trial: Trial<S>,
    /// By slot. They end as u − s w.
    loads: Vec<Lanes<S>>,
    /// Each beam's excess P-delta shear, once its forecast has proved wrong.
    corrected: Vec<Pair<S>>,
    is_corrected: bool,
    balanced: Mask<S>,
    /// Solutions of the whole system so far.
    pub passes: usize,
}

impl<'a, S: Simd, C: Coefficient<S>> Stepper<'a, S, C> {
    pub fn new(simd: S, assembly: &'a Assembly, (system, links): &Factored, convergence: Convergence) -> Self {
        let zero = splat(simd, 0.0);
        let all = &mut |value| C::new(simd, value);
        let links = if C::BY_LANE { links.map(all) } else { links.without_zeros().map(all) };
        Self {
            simd,
            assembly,
            system: system.map(all),
            newton: Newton::new(simd, assembly, links, convergence),
            trial: Trial::new(simd, &assembly.layout),
            loads: vec![zero; assembly.equations.size()],
            corrected: vec![[zero; 2]; system.reference.len()],
            is_corrected: false,
            balanced: Mask::splat(simd, true),
            passes: 0,
        }
    }

    /// Gives a lane the laws of `model`, and its linear part too unless the lanes share theirs.
    pub fn load_lane(&mut self, lane: usize, assembly: &Assembly, (system, links): &Factored) {
        if C::BY_LANE {
            load_lane!(self.system, system, lane);
        }
        self.newton.load(lane, assembly, links);
    }

    /// Solves the step after `state` in the `active` lanes, and returns those that reached equilibrium.
    pub fn solve(&mut self, action: &Action<S>, state: &[Lanes<S>], active: Mask<S>) -> Mask<S> {
        let from = self.assembly.layout.parts(state);
        self.simd.vectorize(
            #[inline(always)]
            || self.passes(action, &from, active),
        )
    }

    #[inline(always)]
    fn passes(&mut self, action: &Action<S>, from: &Parts<&[Lanes<S>]>, active: Mask<S>) -> Mask<S> {
        let Scheme { dt, theta, .. } = self.system.scheme;
        let condensed = self.assembly.equations.interior..self.assembly.equations.count;
        let share = self.system.share.lanes(self.simd);
        // A pass depends only on `from` and the assumed shears, so a settled lane repeats its own bits.
        let mut solved = active;
        self.is_corrected = false;
        for _ in 0..MOST_PASSES {
            self.passes += 1;
            self.load_masses(action, from);
            self.load_elements(action, from);
            self.system.condensed.condense(&mut self.loads);
            let lead = if dt.is_finite() { theta * dt } else { 0.0 };
            for ((i, &pace), shift) in condensed.clone().zip(from.pace).zip(&mut self.newton.shift) {
                *shift = self.trial.displacement[i] * share;
                self.trial.displacement[i] = fma(pace, lead, from.displacement[i]);
            }
            let loads = &mut self.loads[condensed.clone()];
            self.balanced = self.newton.solve(loads, from.memory, theta * dt, &mut self.trial, active);
            loads.copy_from_slice(&self.newton.shifted);
            let sound = self.balanced & self.expand(from);
            solved = sound & self.confirm(action.permanent, from);
            let wrong = sound & !solved;
            if wrong.all_false() {
                break;
            }
            self.correct(action.permanent, from, wrong);
        }
        solved
    }

    /// The loads, and the inertia that the last state sets.
    #[inline(always)]
    fn load_masses(&mut self, action: &Action<S>, from: &Parts<&[Lanes<S>]>) {
        let system = &self.system;
        let count = self.assembly.equations.count;
        let (velocity, acceleration) = system.scheme.within();
        let ground = by_drive(action.ground_within);
        let carried = system.carried.lanes(self.simd);
        let u = &from.displacement[..count];
        let v = &from.velocity[..count];
        let a = &from.acceleration[..count];
        let drive = &system.drive[..count];
        let mass = &system.mass[..count];
        let load = &system.load[..count];
        let known = &mut self.trial.displacement[..count];
        let loads = &mut self.loads[..count];
        for i in 0..count {
            let permanent = load[i].lanes(self.simd) * action.permanent;
            (known[i], loads[i]) = match drive[i] {
                Drive::Massless => (fma(u[i], velocity.change, v[i] * -velocity.velocity), permanent),
                drive => {
                    let u = u[i];
                    let v = -v[i];
                    let a = -a[i];
                    let w = velocity.of(u, v, a);
                    (w, fma(fma(w, carried, acceleration.of(u, v, a) - ground[drive as usize]), mass[i], permanent))
                }
            };
        }
    }

    /// The supports' pull, the excess P-delta shears, and the rest of C w.
    #[inline(always)]
    fn load_elements(&mut self, action: &Action<S>, from: &Parts<&[Lanes<S>]>) {
        let system = &self.system;
        let theta = self.system.scheme.theta;
        let known = &mut self.trial.displacement[..];
        let loads = &mut self.loads[..];
        let share = system.share.lanes(self.simd);
        let mass_damping = system.rayleigh[0].lanes(self.simd);
        for lever in &system.levers {
            lever.follow(known);
        }
        system.supports.load([from.supports, action.supports], theta, mass_damping, (share, known), loads);
        for (axis, coefficient) in &system.unmatched {
            axis.push(coefficient.times(axis.of_lanes(known)), loads);
        }
        for (beam, ((chord, slots), reference)) in system.leaning(from.beams).enumerate() {
            let reference = reference.lanes(self.simd);
            let [mut y, mut z] = assumed(self.is_corrected, &self.corrected[beam], slots);
            if theta < 1.0 {
                let before = chord.excess(slots, reference);
                y = fma(y - before[0], theta, before[0]);
                z = fma(z - before[1], theta, before[1]);
            }
            chord.load([y, z], (share * reference, known), loads);
        }
        for lever in &system.levers {
            lever.hand_on(loads, 0, lever.arm.lanes(self.simd));
        }
    }

    /// Takes the trial to the end of the step. Returns the lanes whose numbers are finite.
    #[inline(always)]
    fn expand(&mut self, from: &Parts<&[Lanes<S>]>) -> Mask<S> {
        let system = &self.system;
        let equations = &self.assembly.equations;
        let share = system.share.lanes(self.simd);
        let beyond = 1.0 / system.scheme.theta - 1.0;
        system.condensed.expand(&mut self.loads);
        let u = &mut self.trial.displacement[..];
        let mut finite = Mask::splat(self.simd, true);
        let (interior, condensed) = u[..equations.count].split_at_mut(equations.interior);
        for ((u, &shifted), before) in interior.iter_mut().zip(&self.loads).zip(from.displacement) {
            let within = fma(*u, share, shifted);
            *u = if beyond > 0.0 { fma(within - *before, beyond, within) } else { within };
            finite &= u.abs().simd_lt(RUNAWAY);
        }
        for (u, &before) in condensed.iter_mut().zip(&from.displacement[equations.interior..]) {
            *u = fma(*u - before, beyond, *u);
            finite &= u.abs().simd_lt(RUNAWAY);
        }
        for lever in &system.levers {
            lever.follow(u);
        }
        finite
    }

    /// The lanes in which the assumed P-delta shears hold.
    #[inline(always)]
    fn confirm(&self, permanent: f64, from: &Parts<&[Lanes<S>]>) -> Mask<S> {
        let system = &self.system;
        let u = &self.trial.displacement[..];
        let tolerance = if system.scheme.dt.is_finite() { LEAN_TOLERANCE } else { STATIC_LEAN_TOLERANCE };
        let floor = system.lean_floor.lanes(self.simd);
        let mut confirmed = Mask::splat(self.simd, true);
        for (beam, ((chord, slots), reference)) in system.leaning(from.beams).enumerate() {
            let [y, z] = chord.excess_under(u, reference.lanes(self.simd) * permanent);
            let assumed = assumed(self.is_corrected, &self.corrected[beam], slots);
            let error = (y - assumed[0]).abs() + (z - assumed[1]).abs();
            // The shears of this step can only raise the largest, and take longer to find.
            if error.simd_gt(fma(slots[chord::LARGEST_SHEAR], tolerance, floor)).any_true() {
                let largest = chord.largest_shear(slots, &chord.deform(u));
                confirmed &= error.simd_le(fma(largest, tolerance, floor));
            }
        }
        confirmed
    }

    /// Assumes the trial's own shears in the `wrong` lanes.
    #[inline(always)]
    fn correct(&mut self, permanent: f64, from: &Parts<&[Lanes<S>]>, wrong: Mask<S>) {
        for (((chord, slots), reference), corrected) in self.system.leaning(from.beams).zip(&mut self.corrected) {
            let [y, z] = chord.excess_under(&self.trial.displacement, reference.lanes(self.simd) * permanent);
            let assumed = assumed(self.is_corrected, corrected, slots);
            *corrected = [wrong.select(y, assumed[0]), wrong.select(z, assumed[1])];
        }
        self.is_corrected = true;
    }

    /// What kept a lane from equilibrium in the step last solved.
    pub fn culprit(&self, lane: usize) -> Culprit {
        let assembly = self.assembly;
        let u = &self.trial.displacement;
        if let Some(link) = self.newton.culprit(lane).filter(|_| !self.balanced.test(lane)) {
            return link;
        }
        let drifts = self.system.chords.iter().map(|chord| chord.drift_squared(chord.deform(u).drift)[lane]);
        match largest(drifts).filter(|_| assembly.p_delta) {
            Some(beam) => Culprit::Beam { beam },
            None => {
                assembly.equations.culprit(largest(u[..assembly.equations.count].iter().map(|u| u[lane])).unwrap_or(0))
            }
        }
    }
}

impl<C> System<C> {
    /// The beams that have P-delta, each with its slots and its reference force.
    #[inline(always)]
    fn leaning<'b, T>(&'b self, beams: &'b [T]) -> impl Iterator<Item = ((&'b chord::Chord<C>, &'b Slots<T>), &'b C)> {
        self.chords.iter().zip(beams.as_chunks::<SLOTS>().0).zip(&self.reference)
    }
}

#[inline(always)]
fn assumed<S: Simd>(is_corrected: bool, corrected: &Pair<S>, slots: &Slots<Lanes<S>>) -> Pair<S> {
    if is_corrected { *corrected } else { [slots[chord::FORECAST], slots[chord::FORECAST + 1]] }
}

/// The ground's acceleration for each [`Drive`].
#[inline(always)]
pub(super) fn by_drive<S: Simd>([x, y, z]: [Lanes<S>; 3]) -> [Lanes<S>; 6] {
    let none = splat(x.simd, 0.0);
    [x, y, z, none, none, none]
}

/// The position of the value of largest size; not-a-number counts as the largest of all.
pub fn largest(values: impl Iterator<Item = f64>) -> Option<usize> {
    let sizes = values.map(f64::abs).enumerate();
    sizes.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(position, _)| position)
}
