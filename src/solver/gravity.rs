//! The state under the permanent loads, from which every analysis starts.

use super::chord::{self, SLOTS};
use super::model::{Model, NonlinearSpring};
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

pub struct Standing<'a> {
    pub model: &'a Model<'a>,
    pub(super) state: Vec<f64>,
    /// The beams' axial forces; empty without P-delta.
    pub(super) axial: Vec<f64>,
    /// The nonlinear springs'.
    pub(super) tangents: Vec<f64>,
    /// Of the tangent stiffness.
    pub(super) factor: Factor,
}

impl<'a> Standing<'a> {
    pub fn of(model: &'a Model<'a>) -> Result<Self, Unsound> {
        let unloaded = model.stiffness(&[], &model.tangents(|spring, axis| spring.law.initial_stiffness(axis)));
        stability::factor(model, &unloaded).map_err(Unsound::Mechanism)?;
        if model.moving_mass() == [0.0; 3] {
            return Err(Unsound::Massless);
        }
        let (mut state, mut tangents) = settle(model, &[])?;
        let mut axial = Vec::new();
        let resist = |axial: &[f64], tangents: &[f64]| {
            stability::factor(model, &model.stiffness(axial, tangents)).map_err(Unsound::Buckles)
        };
        if model.p_delta {
            // First-order axial forces go in the factor; the passes of each step find the rest.
            axial = axial_forces(model, &state);
            resist(&axial, &tangents)?;
            (state, tangents) = settle(model, &axial)?;
            axial = axial_forces(model, &state);
        }
        let parts = model.layout.parts_mut(&mut state);
        parts.work.fill(0.0);
        let drift = parts.totals[Total::DriftSquared as usize];
        parts.totals.fill(0.0);
        parts.totals[Total::DriftSquared as usize] = drift;
        for slots in parts.beams.as_chunks_mut::<SLOTS>().0 {
            chord::forget_forecast(slots);
        }
        Ok(Self { factor: resist(&axial, &tangents)?, model, state, axial, tangents })
    }

    /// The fundamental period once every link that yields in horizontal translation has done so,
    /// as isolators do. None if there are no such links, or nothing then holds the structure.
    pub fn isolated_period(&self) -> Option<f64> {
        let model = self.model;
        let force = model.layout.parts(&self.state).force;
        let sliding = |spring: &NonlinearSpring, axis: usize| {
            let horizontal = model.axes[spring.axes.start + axis].direction < 2;
            spring.law.yielded_stiffness(axis, -force[spring.axes.end - 1]).filter(|_| horizontal)
        };
        model.nonlinear_springs.iter().find_map(|spring| sliding(spring, 0))?;
        let yielded =
            |spring: &NonlinearSpring, axis| sliding(spring, axis).unwrap_or(spring.law.initial_stiffness(axis));
        let factor = stability::factor(model, &model.stiffness(&self.axial, &model.tangents(yielded))).ok()?;
        Some(model.modes(&factor, 1).modes[0].period)
    }

    /// Under the permanent loads.
    pub fn value(&self, effect: &Effect) -> f64 {
        self.model.effect_probe(effect).of(&self.state)
    }

    /// The links that the permanent loads alone take beyond yield.
    pub fn yielded(&self) -> Vec<Culprit> {
        let deformation = self.model.layout.parts(&self.state).deformation;
        let springs = self.model.nonlinear_springs.iter();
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
            .map(|spring| self.model.axes[spring.axes.start].culprit())
            .collect()
    }
}

pub(super) fn axial_forces(model: &Model, state: &[f64]) -> Vec<f64> {
    let beams = model.layout.parts(state).beams.as_chunks::<SLOTS>().0;
    beams.iter().zip(&model.chords).map(|(slots, beam)| slots[chord::AXIAL] + beam.end_weight).collect()
}

/// Applies the permanent loads in increments. Returns the state and the links' tangents.
fn settle(model: &Model, axial: &[f64]) -> Result<(Vec<f64>, Vec<f64>), Unsound> {
    let system = system::factor(model, Scheme::statical(), Rayleigh::default(), axial);
    dispatch!(level(), simd => settle_in_lanes(simd, model, &system))
}

fn settle_in_lanes<S: Simd>(simd: S, model: &Model, system: &Factored) -> Result<(Vec<f64>, Vec<f64>), Unsound> {
    let mut stepper = Stepper::<S, f64>::new(simd, model, system, CONVERGENCE);
    let mut state = model.layout.at_rest(simd);
    let (still, supports) = ([splat(simd, 0.0); 3], &state[model.layout.at.supports.clone()].to_vec());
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
    let initial = model.tangents(|spring, axis| spring.law.initial_stiffness(axis));
    for spring in model.nonlinear_springs.iter().filter(|spring| matches!(spring.law, Law::Friction(_))) {
        tangents[spring.tangent.clone()].copy_from_slice(&initial[spring.tangent.clone()]);
    }
    Ok((read_lane(&state, 0), tangents))
}
