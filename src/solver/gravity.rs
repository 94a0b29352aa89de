//! The state under the permanent loads, from which every analysis starts.

use std::sync::Arc;

use super::assembly::{Assembly, NonlinearSpring};
use super::chord::{self, SLOTS};
use super::scheme::{Rayleigh, Scheme};
use super::sparse::Factor;
use super::state::{Total, read_lane};
use super::step::{Action, Stepper};
use super::system::{self, Factored};
use super::{Convergence, Culprit, Unsound, stability};
use crate::lanes::*;
use crate::law::Law;
use crate::structure::Effect;

const INCREMENTS: usize = 10;
/// Tighter than a step's, since what is left over here would act as a sudden load.
const CONVERGENCE: Convergence = Convergence { tolerance: 1e-10, max_iterations: 100 };

pub struct Standing {
    pub assembly: Arc<Assembly>,
    pub(super) state: Vec<f64>,
    /// The beams' axial forces; empty without P-delta.
    pub(super) axial: Vec<f64>,
    /// The nonlinear springs'.
    pub(super) tangents: Vec<f64>,
    /// Of the tangent stiffness.
    pub(super) factor: Factor,
}

impl Standing {
    pub fn of(assembly: impl Into<Arc<Assembly>>) -> Result<Self, Unsound> {
        let assembly = &assembly.into();
        let unloaded = assembly.stiffness(&[], &assembly.tangents(|spring, axis| spring.law.initial_stiffness(axis)));
        stability::factor(assembly, &unloaded).map_err(Unsound::Mechanism)?;
        if assembly.moving_mass() == [0.0; 3] {
            return Err(Unsound::Massless);
        }
        let (mut state, mut tangents) = settle(assembly, &[])?;
        let mut axial = Vec::new();
        let resist = |axial: &[f64], tangents: &[f64]| {
            stability::factor(assembly, &assembly.stiffness(axial, tangents)).map_err(Unsound::Buckles)
        };
        if assembly.p_delta {
            // First-order axial forces go in the factor; the passes of each step find the rest.
            axial = axial_forces(assembly, &state);
            resist(&axial, &tangents)?;
            (state, tangents) = settle(assembly, &axial)?;
            axial = axial_forces(assembly, &state);
        }
        let parts = assembly.layout.parts_mut(&mut state);
        parts.work.fill(0.0);
        let drift = parts.totals[Total::DriftSquared as usize];
        parts.totals.fill(0.0);
        parts.totals[Total::DriftSquared as usize] = drift;
        for slots in parts.beams.as_chunks_mut::<SLOTS>().0 {
            chord::forget_forecast(slots);
        }
        Ok(Self { factor: resist(&axial, &tangents)?, assembly: assembly.clone(), state, axial, tangents })
    }

    /// The fundamental period once every link that yields in horizontal translation has done so,
    /// as isolators do. None if there are no such links, or nothing then holds the structure.
    pub fn isolated_period(&self) -> Option<f64> {
        let assembly = &*self.assembly;
        let force = assembly.layout.parts(&self.state).force;
        let sliding = |spring: &NonlinearSpring, axis: usize| {
            let horizontal = assembly.axes[spring.axes.start + axis].direction < 2;
            spring.law.yielded_stiffness(axis, -force[spring.axes.end - 1]).filter(|_| horizontal)
        };
        assembly.nonlinear_springs.iter().find_map(|spring| sliding(spring, 0))?;
        let yielded =
            |spring: &NonlinearSpring, axis| sliding(spring, axis).unwrap_or(spring.law.initial_stiffness(axis));
        let factor = stability::factor(assembly, &assembly.stiffness(&self.axial, &assembly.tangents(yielded))).ok()?;
        Some(assembly.modes(&factor, 1).modes[0].period)
    }

    /// Under the permanent loads.
    pub fn value(&self, effect: &Effect) -> f64 {
        self.assembly.effect_probe(effect).of(&self.state)
    }

    /// The links that the permanent loads alone take beyond yield.
    pub fn yielded(&self) -> Vec<Culprit> {
        let deformation = self.assembly.layout.parts(&self.state).deformation;
        let springs = self.assembly.nonlinear_springs.iter();
        springs
            .filter(|spring| {
                let ductility = |(axis, d): (usize, &f64)| {
                    spring.law.backbone(axis).map_or(0.0, |law| d * law.stiffness / law.strength)
                };
                deformation[spring.axes.clone()]
                    .iter()
                    .enumerate()
                    .map(ductility)
                    .map(|ratio| ratio * ratio)
                    .sum::<f64>()
                    > 1.0
            })
            .map(|spring| self.assembly.axes[spring.axes.start].culprit())
            .collect()
    }
}

pub(super) fn axial_forces(assembly: &Assembly, state: &[f64]) -> Vec<f64> {
    let beams = assembly.layout.parts(state).beams.as_chunks::<SLOTS>().0;
    beams.iter().zip(&assembly.chords).map(|(slots, beam)| slots[chord::AXIAL] + beam.end_weight).collect()
}

/// Applies the permanent loads in increments. Returns the state and the links' tangents.
fn settle(assembly: &Assembly, axial: &[f64]) -> Result<(Vec<f64>, Vec<f64>), Unsound> {
    let system = system::factor(assembly, Scheme::statical(), Rayleigh::default(), axial);
    dispatch!(level(), simd => settle_in_lanes(simd, assembly, &system))
}

fn settle_in_lanes<S: Simd>(simd: S, assembly: &Assembly, system: &Factored) -> Result<(Vec<f64>, Vec<f64>), Unsound> {
    let mut stepper = Stepper::<S, f64>::new(simd, assembly, system, CONVERGENCE);
    let mut state = assembly.layout.at_rest(simd);
    let still = [splat(simd, 0.0); 3];
    let supports = &state[assembly.layout.at.supports.clone()].to_vec();
    for increment in 1..=INCREMENTS {
        let action = Action {
            permanent: increment as f64 / INCREMENTS as f64,
            ground_within: still,
            ground_after: still,
            supports,
        };
        if stepper.solve(&action, &state, Mask::splat(simd, true)).any_false() {
            return Err(Unsound::Overloaded(stepper.culprit(0)));
        }
        stepper.commit(&action, &mut state, increment == INCREMENTS);
    }
    // A slider that slipped as the loads came on sticks again at the first reversal.
    let mut tangents = read_lane(&stepper.newton.tangents, 0);
    let initial = assembly.tangents(|spring, axis| spring.law.initial_stiffness(axis));
    for spring in assembly.nonlinear_springs.iter().filter(|spring| matches!(spring.law, Law::Friction(_))) {
        tangents[spring.tangent.clone()].copy_from_slice(&initial[spring.tangent.clone()]);
    }
    Ok((read_lane(&state, 0), tangents))
}
