//! Moves the state to the end of the step just solved, with its energies and its peaks.
//!
//! A step is bound by the traffic to the cache, so each value is read and written once, in place.

use super::chord::SLOTS;
use super::state::{Parts, Total};
use super::step::{Action, Stepper, by_drive};
use super::system::Drive;
use crate::lanes::*;

impl<S: Simd, C: Coefficient<S>> Stepper<'_, S, C> {
    /// The peaks rise only if the step is `watched`.
    pub fn commit(&mut self, action: &Action<S>, state: &mut [Lanes<S>], watched: bool) {
        let mut state = self.assembly.layout.parts_mut(state);
        // Zero times a value raises no peak.
        let watched = splat(self.simd, f64::from(u8::from(watched)));
        self.simd.vectorize(
            #[inline(always)]
            || {
                self.commit_links(&mut state, watched);
                self.commit_beams(action.permanent, &mut state, watched);
                // Last, since the next step begins with the motion.
                self.commit_motion(action, &mut state, watched);
            },
        );
    }

    #[inline(always)]
    fn commit_links(&mut self, state: &mut Parts<&mut [Lanes<S>]>, watched: Lanes<S>) {
        let scheme = &self.system.scheme;
        let trial = &mut self.trial;
        if scheme.theta < 1.0 {
            self.newton.respond(state.memory, scheme.dt, trial);
        }
        for (k, (&deformation, &force)) in trial.deformation.iter().zip(&trial.force).enumerate() {
            state.work[k] = fma((state.force[k] + force) * 0.5, deformation - state.deformation[k], state.work[k]);
            (state.deformation[k], state.force[k]) = (deformation, force);
            raise(&mut state.peak_deformation[k], deformation * watched);
            raise(&mut state.peak_force[k], force * watched);
        }
        state.memory.copy_from_slice(&trial.memory);
        state.totals[Total::Iterations as usize] += self.newton.iterations;
    }

    #[inline(always)]
    fn commit_motion(&self, action: &Action<S>, state: &mut Parts<&mut [Lanes<S>]>, watched: Lanes<S>) {
        let system = &self.system;
        let equations = &self.assembly.equations;
        let after = &self.trial.displacement[..];
        let scheme = system.scheme;
        let count = equations.count;
        let zero = splat(self.simd, 0.0);
        let mass_damping = system.rayleigh[0].lanes(self.simd);
        let mut input = state.totals[Total::Input as usize];
        let mut inertia = zero;
        let mut damping = zero;
        input =
            system.supports.work([state.supports, action.supports], [state.displacement, after], mass_damping, input);
        for (axis, coefficient) in &system.dampers {
            let change = axis.of_lanes(after) - axis.of_lanes(state.displacement);
            damping = fma(change * change, *coefficient, damping);
        }
        for (i, pace) in (equations.interior..).zip(state.pace.iter_mut()) {
            *pace = (after[i] - state.displacement[i]) * scheme.dt.recip();
        }
        let mut mean_ground = action.ground_after;
        for (mean, &before) in mean_ground.iter_mut().zip(&*state.ground) {
            *mean = (*mean + before) * 0.5;
        }
        let mean_ground = by_drive(mean_ground);
        state.ground.copy_from_slice(&action.ground_after);
        state.balanced_ground.copy_from_slice(&action.ground_within);
        state.supports.copy_from_slice(action.supports);

        let (u, levers) = state.displacement.split_at_mut(count);
        let (peaks, lever_peaks) = state.peak_displacement.split_at_mut(count);
        let v = &mut state.velocity[..count];
        let a = &mut state.acceleration[..count];
        let drive = &system.drive[..count];
        let mass = &system.mass[..count];
        let (after, after_levers) = after.split_at(count);
        for i in 0..count {
            let change = after[i] - u[i];
            u[i] = after[i];
            raise(&mut peaks[i], after[i] * watched);
            match drive[i] {
                Drive::Idle => {}
                Drive::Massless => v[i] = fma(change, scheme.velocity.change, v[i] * scheme.velocity.velocity),
                drive => {
                    (v[i], a[i]) = (scheme.velocity.of(change, v[i], a[i]), scheme.acceleration.of(change, v[i], a[i]));
                    let moved = mass[i].times(change);
                    input = fma(-moved, mean_ground[drive as usize], input);
                    inertia = fma(moved, change, inertia);
                }
            }
        }
        for ((u, peak), &after) in levers.iter_mut().zip(lever_peaks).zip(after_levers) {
            *u = after;
            raise(peak, after * watched);
        }
        state.totals[Total::Input as usize] = input;
        state.totals[Total::LargestInput as usize] = state.totals[Total::LargestInput as usize].max(input);
        state.totals[Total::Damping as usize] += fma(inertia, mass_damping, damping) * scheme.dt.recip();
    }

    #[inline(always)]
    fn commit_beams(&self, permanent: f64, state: &mut Parts<&mut [Lanes<S>]>, watched: Lanes<S>) {
        let system = &self.system;
        let zero = splat(self.simd, 0.0);
        let is_watched = watched[0] > 0.0;
        let mut strain = zero;
        let mut lean = zero;
        let mut drift = zero;
        for (beam, (chord, slots)) in system.chords.iter().zip(state.beams.as_chunks_mut::<SLOTS>().0).enumerate() {
            let deformed = chord.deform(&self.trial.displacement);
            strain += chord.strain(slots, &deformed.forces);
            drift = drift.max(chord.drift_squared(deformed.drift));
            if let Some(reference) = system.reference.get(beam) {
                lean += chord.lean(reference.lanes(self.simd) * permanent, slots, &deformed);
            }
            deformed.store(slots);
            if is_watched {
                chord.watch(&deformed, slots);
            }
        }
        state.totals[Total::Damping as usize] += system.rayleigh[1].times(strain * system.scheme.dt.recip());
        state.totals[Total::Lean as usize] += lean * 0.5;
        state.totals[Total::DriftSquared as usize] = drift;
    }
}
