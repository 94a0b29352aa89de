//! The energy balance of an analysis, in motion relative to the ground and from the state under gravity.

use serde::Serialize;

use super::Culprit;
use super::chord::{self, SLOTS};
use super::gravity::Standing;
use super::state::{Total, read_lane};
use crate::lanes::*;
use crate::law::Law;
use crate::structure::BASIC_FORCES;

/// In kN m. The four terms after `input` add up to it, but for `error`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Energy {
    /// The work of the earthquake, plus `gravity`.
    pub input: f64,
    pub kinetic: f64,
    pub strain: f64,
    /// Rayleigh damping, dashpots and viscous links.
    pub damping: f64,
    pub hysteretic: f64,
    /// The part of `input` that the permanent loads give up as the structure leans and settles.
    pub gravity: f64,
    /// What the terms lack of the input, as a share of its largest value.
    pub error: f64,
    /// The link that gave back the most work that it never took, which only a step too long for
    /// it can cause, and that work over the earthquake's largest.
    #[serde(skip)]
    pub spurious: Option<(Culprit, f64)>,
}

impl Standing {
    pub(super) fn energy<S: Simd>(&self, simd: S, state: &[Lanes<S>], lane: usize) -> Energy {
        let assembly = &*self.assembly;
        let own = read_lane(state, lane);
        let then = assembly.layout.parts(&self.state);
        let now = assembly.layout.parts(&own);
        let total = |total: Total| now.totals[total as usize];
        let mut strain = 0.0;
        let mut hysteretic = 0.0;
        let settled = assembly.supports.permanent_work(then.displacement, now.supports);
        let mut damping = total(Total::Damping);
        let mut gravity = -total(Total::Lean) - settled;

        let slots = then.beams.as_chunks::<SLOTS>().0.iter().zip(now.beams.as_chunks::<SLOTS>().0);
        for (beam, (before, after)) in assembly.chords.iter().zip(slots) {
            let [from, to] =
                [before, after].map(|slots| std::array::from_fn::<_, BASIC_FORCES, _>(|k| splat(simd, slots[k])));
            strain += 0.5 * beam.strain(&from, &to)[0];
            for k in 0..2 {
                gravity += before[chord::LEAN + k] * (after[chord::DRIFT + k] - before[chord::DRIFT + k]);
            }
        }
        for (axis, stiffness) in &assembly.elastic_springs {
            strain += 0.5 * stiffness * (axis.of(now.displacement) - axis.of(then.displacement)).powi(2);
        }

        let mut spurious: Option<(Culprit, f64)> = None;
        for spring in &assembly.nonlinear_springs {
            let law = &spring.law;
            let memory = spring.memory.clone();
            let mut taken = 0.0;
            for (axis, k) in spring.axes.clone().enumerate() {
                let [before, after] = [&then, &now].map(|parts| {
                    (parts.force[k], law.unloading_stiffness(axis, &parts.memory[memory.clone()], parts.force[k]))
                });
                let stored = 0.5 * (after.0.powi(2) / after.1 - before.0.powi(2) / before.1);
                let swing = 0.5 * (after.0 - before.0).powi(2) / after.1;
                strain += swing;
                gravity += before.0 * (now.deformation[k] - then.deformation[k]) - (stored - swing);
                taken += now.work[k] - stored;
            }
            // Summed work also holds the integrator's error at a law's corners, which belongs in
            // `error`. A gap's corners are the sharpest, and its loss is known exactly.
            let lost = law.dissipated(&then.memory[memory.clone()], &now.memory[memory]).unwrap_or(taken.max(0.0));
            match spring.law {
                Law::Viscous(_) => damping += lost,
                _ => hysteretic += lost,
            }
            if lost - taken > spurious.map_or(0.0, |worst| worst.1) {
                spurious = Some((assembly.axes[spring.axes.start].culprit(), lost - taken));
            }
        }

        let momenta = assembly.mass.iter().zip(now.velocity);
        let kinetic = momenta.map(|(mass, v)| 0.5 * mass * v * v).sum();
        let input = total(Total::Input) + gravity;
        // A structure that the earthquake does not move has only rounding noise to balance.
        let settling: f64 = assembly.load.iter().zip(then.displacement).map(|(load, u)| (load * u).abs()).sum();
        let largest = total(Total::LargestInput).max(1e-8 * settling).max(1e-20);
        Energy {
            input,
            kinetic,
            strain,
            damping,
            hysteretic,
            gravity,
            error: (input - kinetic - strain - damping - hysteretic) / largest.max(input),
            spurious: spurious.map(|(culprit, work)| (culprit, work / largest)),
        }
    }
}
