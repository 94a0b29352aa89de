//! One step, static or dynamic, from one state to the next.

use super::chord::{self, Pair, SLOTS};
use super::model::Model;
use super::newton::Newton;
use super::scheme::{Rate, Scheme};
use super::state::{Parts, Total};
use super::system::{Factored, System};
use super::{Convergence, Culprit};
use crate::lanes::*;

/// The error allowed in a beam's P-delta shear, as a share of its largest shear so far.
const LEAN_TOLERANCE: f64 = 1e-3;
const STATIC_LEAN_TOLERANCE: f64 = 1e-7;
/// How often a step is solved again with corrected P-delta shears.
const MOST_PASSES: usize = 30;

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
    simd: S,
    /// Any lane's, for what they have in common.
    model: &'a Model<'a>,
    pub system: System<C>,
    pub newton: Newton<'a, S, C>,
    /// By slot.
    loads: Vec<Lanes<S>>,
    /// The part of -v_θ that the last state sets.
    known_velocity: Vec<Lanes<S>>,
    /// Each beam's excess P-delta shear, as the step assumes it.
    assumed: Vec<Pair<S>>,
    balanced: Mask<S>,
    /// Solutions of the whole system so far.
    pub passes: usize,
}

#[inline(always)]
fn rate<S: Simd>(rate: &Rate, change: Lanes<S>, velocity: Lanes<S>, acceleration: Lanes<S>) -> Lanes<S> {
    fma(change, rate.change, fma(velocity, rate.velocity, acceleration * rate.acceleration))
}

impl<'a, S: Simd, C: Coefficient<S>> Stepper<'a, S, C> {
    pub fn new(simd: S, model: &'a Model<'a>, (system, links): &Factored, convergence: Convergence) -> Self {
        let (zero, all) = (splat(simd, 0.0), &mut |value| C::new(simd, value));
        let (own, links) = if C::BY_LANE {
            (system.map(all), links.map(all))
        } else {
            (system.without_zeros().map(all), links.without_zeros().map(all))
        };
        Self {
            simd,
            model,
            system: own,
            newton: Newton::new(simd, model, links, convergence),
            loads: vec![zero; model.equations.size()],
            known_velocity: vec![zero; model.equations.count],
            assumed: vec![[zero; 2]; system.reference.len()],
            balanced: Mask::splat(simd, true),
            passes: 0,
        }
    }

    /// Gives a lane the laws of `model`, and its linear part too unless the lanes share theirs.
    pub fn load_lane(&mut self, lane: usize, model: &Model, (system, links): &Factored) {
        if C::BY_LANE {
            load_lane!(self.system, system, lane);
        }
        self.newton.load(lane, model, links);
    }

    /// Steps the `active` lanes of `from` into `to`, and returns those that reached equilibrium.
    pub fn step(&mut self, action: &Action<S>, from: &[Lanes<S>], to: &mut [Lanes<S>], active: Mask<S>) -> Mask<S> {
        let layout = &self.model.layout;
        let (from, mut to) = (layout.parts(from), layout.parts_mut(to));
        self.simd.vectorize(
            #[inline(always)]
            || self.passes(action, &from, &mut to, active),
        )
    }

    #[inline(always)]
    fn passes(
        &mut self,
        action: &Action<S>,
        from: &Parts<&[Lanes<S>]>,
        to: &mut Parts<&mut [Lanes<S>]>,
        active: Mask<S>,
    ) -> Mask<S> {
        let (model, Scheme { dt, theta, .. }) = (self.model, self.system.scheme);
        let (count, interior) = (model.equations.count, model.equations.interior);
        for (assumed, slots) in self.assumed.iter_mut().zip(from.beams.as_chunks::<SLOTS>().0) {
            *assumed = [slots[chord::FORECAST], slots[chord::FORECAST + 1]];
        }
        // A pass depends only on `from` and `assumed`, so a settled lane repeats its own bits.
        let mut solved = active;
        for _ in 0..MOST_PASSES {
            self.passes += 1;
            self.load(action, from);
            self.system.condensed.condense(&mut self.loads[..count]);
            let lead = if dt.is_finite() { theta * dt } else { 0.0 };
            for (i, &pace) in (interior..count).zip(from.pace) {
                to.displacement[i] = fma(pace, lead, from.displacement[i]);
            }
            let loads = &self.loads[interior..count];
            self.balanced = self.newton.solve(loads, from.memory, theta * dt, to, active);
            self.system.condensed.expand(&self.loads, to.displacement);
            let finite = self.advance(action, from, to);
            let confirmed = self.deform_beams(action.permanent, from, to);
            solved = self.balanced & finite & confirmed;
            let wrong = self.balanced & finite & !confirmed;
            if wrong.all_false() {
                break;
            }
            let beams = self.system.chords.iter().zip(to.beams.as_chunks::<SLOTS>().0).zip(&self.system.reference);
            for (assumed, ((chord, slots), reference)) in self.assumed.iter_mut().zip(beams) {
                let [y, z] = chord.excess(slots, reference.lanes(self.simd) * action.permanent);
                *assumed = [wrong.select(y, assumed[0]), wrong.select(z, assumed[1])];
            }
        }
        solved
    }

    /// The right-hand side: the loads, and the inertia and damping that the last state sets.
    #[inline(always)]
    fn load(&mut self, action: &Action<S>, from: &Parts<&[Lanes<S>]>) {
        let (model, system) = (self.model, &self.system);
        let (velocity, acceleration) = system.scheme.within();
        let ([x, y, z], mass_damping) = (action.ground_within, system.rayleigh[0].lanes(self.simd));
        let ground = [x, y, z, splat(self.simd, 0.0)];
        for (i, known) in self.known_velocity.iter_mut().enumerate() {
            let (u, v, a) = (from.displacement[i], -from.velocity[i], -from.acceleration[i]);
            *known = rate(&velocity, u, v, a);
            let driving = rate(&acceleration, u, v, a) - ground[usize::from(system.drive[i])];
            let inertial = fma(*known, mass_damping, driving);
            self.loads[i] = fma(inertial, system.mass[i], system.load[i].lanes(self.simd) * action.permanent);
        }
        for (i, load) in self.loads[..model.equations.count].iter_mut().enumerate() {
            *load = system.damping.add_product(i, &self.known_velocity, *load);
        }
        let theta = system.scheme.theta;
        system.supports.load(from.supports, action.supports, theta, mass_damping, &mut self.loads);
        let beams = system.chords.iter().zip(from.beams.as_chunks::<SLOTS>().0).zip(&system.reference);
        for (&[mut y, mut z], ((chord, slots), &reference)) in self.assumed.iter().zip(beams) {
            if theta < 1.0 {
                let before = chord.excess(slots, reference.lanes(self.simd));
                y = fma(y - before[0], theta, before[0]);
                z = fma(z - before[1], theta, before[1]);
            }
            chord.load([y, z], &mut self.loads);
        }
        for lever in &system.levers {
            lever.hand_on(&mut self.loads, 0, lever.arm.lanes(self.simd));
        }
    }

    /// Takes `to` from u_θ to the end of the step. Returns the lanes whose numbers are finite.
    #[inline(always)]
    fn advance(&mut self, action: &Action<S>, from: &Parts<&[Lanes<S>]>, to: &mut Parts<&mut [Lanes<S>]>) -> Mask<S> {
        let (model, system) = (self.model, &self.system);
        let scheme = &system.scheme;
        let zero = splat(self.simd, 0.0);
        let mut mean_ground = [zero; 4];
        for (k, mean) in mean_ground[..3].iter_mut().enumerate() {
            *mean = (from.ground[k] + action.ground_after[k]) * 0.5;
        }
        to.ground.copy_from_slice(&action.ground_after);
        to.supports.copy_from_slice(action.supports);
        to.balanced_ground.copy_from_slice(&action.ground_within);

        let (mut input, mut inertia) = (from.totals[Total::Input as usize], zero);
        let beyond = 1.0 / scheme.theta - 1.0;
        for (i, (&component, live)) in system.drive.iter().zip(&system.live).enumerate() {
            let (u, v, a) = (from.displacement[i], from.velocity[i], from.acceleration[i]);
            to.displacement[i] = fma(to.displacement[i] - u, beyond, to.displacement[i]);
            let change = to.displacement[i] - u;
            to.velocity[i] = live.times(rate(&scheme.velocity, change, v, a));
            to.acceleration[i] = live.times(rate(&scheme.acceleration, change, v, a));
            let moved = system.mass[i].times(change);
            input = fma(-moved, mean_ground[usize::from(component)], input);
            inertia = fma(moved, change, inertia);
        }
        for lever in &system.levers {
            lever.follow(to.displacement);
        }
        for (i, pace) in (model.equations.interior..).zip(to.pace.iter_mut()) {
            *pace = (to.displacement[i] - from.displacement[i]) * scheme.dt.recip();
        }
        if scheme.theta < 1.0 {
            self.newton.respond(from.memory, scheme.dt, to);
        }
        for (k, work) in to.work.iter_mut().enumerate() {
            let mean = (from.force[k] + to.force[k]) * 0.5;
            *work = fma(mean, to.deformation[k] - from.deformation[k], from.work[k]);
        }

        let mass_damping = system.rayleigh[0].lanes(self.simd);
        let mut damping = inertia * mass_damping;
        for (axis, coefficient) in &system.dampers {
            let change = axis.of_lanes(to.displacement) - axis.of_lanes(from.displacement);
            damping = fma(change * change, *coefficient, damping);
        }
        let input = system.supports.work(from, to, mass_damping, input);
        to.totals.copy_from_slice(from.totals);
        to.totals[Total::Input as usize] = input;
        to.totals[Total::LargestInput as usize] = from.totals[Total::LargestInput as usize].max(input);
        to.totals[Total::Damping as usize] += damping * scheme.dt.recip();
        to.totals[Total::Iterations as usize] += self.newton.iterations;
        (inertia + input).is_finite()
    }

    /// Sets the beams' slots. Returns the lanes in which the assumed P-delta shears hold.
    #[inline(always)]
    fn deform_beams(&self, permanent: f64, from: &Parts<&[Lanes<S>]>, to: &mut Parts<&mut [Lanes<S>]>) -> Mask<S> {
        let (system, zero) = (&self.system, splat(self.simd, 0.0));
        let (mut strain, mut lean, mut drift) = (zero, zero, zero);
        let mut confirmed = Mask::splat(self.simd, true);
        let tolerance = if system.scheme.dt.is_finite() { LEAN_TOLERANCE } else { STATIC_LEAN_TOLERANCE };
        let slots = from.beams.as_chunks::<SLOTS>().0.iter().zip(to.beams.as_chunks_mut::<SLOTS>().0);
        for (beam, (chord, (before, after))) in system.chords.iter().zip(slots).enumerate() {
            chord.deform(to.displacement, after);
            strain += chord.strain(before, after);
            drift = drift.max(chord.drift_squared(after));
            if let Some(reference) = system.reference.get(beam) {
                let reference = reference.lanes(self.simd) * permanent;
                lean += chord.lean(reference, before, after);
                confirmed &= chord.confirms(after, reference, self.assumed[beam], (tolerance, system.lean_floor));
            }
        }
        to.totals[Total::Damping as usize] += system.rayleigh[1].times(strain * system.scheme.dt.recip());
        to.totals[Total::Lean as usize] += lean * 0.5;
        to.totals[Total::DriftSquared as usize] = drift;
        confirmed
    }

    /// What kept a lane from equilibrium in the step that left `to`.
    pub fn culprit(&self, to: &[Lanes<S>], lane: usize) -> Culprit {
        let model = self.model;
        if let Some(link) = self.newton.culprit(lane).filter(|_| !self.balanced.test(lane)) {
            return link;
        }
        let to = model.layout.parts(to);
        let drifts = self.system.chords.iter().zip(to.beams.as_chunks::<SLOTS>().0);
        let drifts = drifts.map(|(chord, slots)| chord.drift_squared(slots)[lane]);
        let moves = to.displacement[..model.equations.count].iter().map(|u| u[lane]);
        match largest(drifts).filter(|_| model.p_delta) {
            Some(beam) => Culprit::Beam { beam },
            None => model.equations.culprit(largest(moves).unwrap_or(0)),
        }
    }
}

/// The position of the value of largest size; not-a-number counts as the largest of all.
pub fn largest(values: impl Iterator<Item = f64>) -> Option<usize> {
    let sizes = values.map(f64::abs).enumerate();
    sizes.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(position, _)| position)
}
