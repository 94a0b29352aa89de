//! The energy balance of an analysis, in motion relative to the ground and from the state under gravity.

use serde::Serialize;

use super::Culprit;
use super::chord::{self, SLOTS};
use super::gravity::Standing;
use super::state::Total;
use crate::lanes::*;
use crate::law::Law;

/// In kN m. The four terms after `input` add up to it, but for `error`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Energy {
    /// The work of the earthquake, plus `gravity`.
    pub input: f64,
    pub kinetic: f64,
    pub strain: f64,
    /// Rayleigh damping and viscous links.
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

impl Standing<'_> {
    pub(super) fn energy<S: Simd>(&self, simd: S, state: &[Lanes<S>], lane: usize) -> Energy {
        let model = self.model;
        let start: Vec<_> = self.state.iter().map(|&value| splat(simd, value)).collect();
        let (then, now) = (model.layout.parts(&start), model.layout.parts(state));
        let total = |total: Total| now.totals[total as usize][lane];
        let (mut strain, mut hysteretic) = (0.0, 0.0);
        let (mut damping, mut gravity) = (total(Total::Damping), -total(Total::Lean));

        let slots = then.beams.as_chunks::<SLOTS>().0.iter().zip(now.beams.as_chunks::<SLOTS>().0);
        for (beam, (before, after)) in model.chords.iter().zip(slots) {
            strain += 0.5 * beam.strain(before, after)[lane];
            for k in 0..2 {
                let drift = after[chord::DRIFT + k] - before[chord::DRIFT + k];
                gravity += (before[chord::LEAN + k] * drift)[lane];
            }
        }
        for (axis, stiffness) in &model.elastic_springs {
            let [first, second] = axis.ends.map(|i| (now.displacement[i] - then.displacement[i])[lane]);
            strain += 0.5 * stiffness * (second - first).powi(2);
        }

        let mut spurious: Option<(Culprit, f64)> = None;
        for spring in &model.nonlinear_springs {
            let (law, memory) = (spring.law.splat(simd), spring.memory.clone());
            let mut taken = 0.0;
            for k in spring.axes.clone() {
                let [before, after] = [&then, &now].map(|parts| {
                    let stiffness = law.unloading_stiffness(&parts.memory[memory.clone()], parts.force[k]);
                    (parts.force[k][lane], stiffness[lane])
                });
                let stored = 0.5 * (after.0.powi(2) / after.1 - before.0.powi(2) / before.1);
                let swing = 0.5 * (after.0 - before.0).powi(2) / after.1;
                strain += swing;
                gravity += before.0 * (now.deformation[k] - then.deformation[k])[lane] - (stored - swing);
                taken += now.work[k][lane] - stored;
            }
            // Summed work also holds the integrator's error at a law's corners, which belongs in
            // `error`. A gap's corners are the sharpest, and its loss is known exactly.
            let lost = match spring.law {
                Law::Gap(gap) => gap.dissipated(then.memory[memory.start][lane], now.memory[memory.start][lane]),
                _ => taken.max(0.0),
            };
            match spring.law {
                Law::Viscous(_) => damping += lost,
                _ => hysteretic += lost,
            }
            if lost - taken > spurious.map_or(0.0, |worst| worst.1) {
                spurious = Some((model.axes[spring.axes.start].culprit(), lost - taken));
            }
        }

        let momenta = model.mass.iter().zip(now.velocity);
        let kinetic = momenta.map(|(mass, v)| 0.5 * mass * v[lane] * v[lane]).sum();
        let input = total(Total::Input) + gravity;
        // A structure that the earthquake does not move has only rounding noise to balance.
        let settling: f64 = model.load.iter().zip(then.displacement).map(|(load, u)| (load * u[lane]).abs()).sum();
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
