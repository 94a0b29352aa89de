//! Drives one law alone, as a testing machine would.

use std::f64::consts::{PI, TAU};

use super::{Law, Response};
use crate::lanes::*;

/// To each cycle of [`Specimen::equivalent`].
const STEPS: usize = 64;

#[derive(Clone)]
pub struct Specimen<'a> {
    pub law: &'a Law,
    memory: Vec<f64>,
    pub force: Vec<f64>,
    /// Row by row.
    pub tangent: Vec<f64>,
}

impl<'a> Specimen<'a> {
    pub fn new(law: &'a Law) -> Self {
        Self::with_memory(law, &vec![0.0; law.memory()])
    }

    pub fn with_memory(law: &'a Law, memory: &[f64]) -> Self {
        Self { law, memory: memory.into(), force: vec![0.0; law.width()], tangent: vec![0.0; law.width().pow(2)] }
    }

    /// The specimen after one step of `dt` seconds.
    pub fn moved(&self, to: &[f64], dt: f64) -> Self {
        dispatch!(level(), simd => {
                    let lanes = |values: &[f64]| values.iter().map(|&value| splat(simd, value)).collect::<Vec<_>>();
                    let first = |lanes: Vec<Lanes<_>>| lanes.iter().map(|lanes| lanes[0]).collect();
        let mut force = lanes(&self.force);
        let mut tangent = lanes(&self.tangent);
        let mut memory = lanes(&self.memory);
                    let response = Response { force: &mut force, tangent: &mut tangent, memory: &mut memory };
                    self.law.splat(simd).respond(&lanes(&self.memory), &lanes(to), dt, response);
                    Self { law: self.law, memory: first(memory), force: first(force), tangent: first(tangent) }
                })
    }

    /// The secant stiffness and the loss stiffness, E / (π amplitude²), of the law along one of its
    /// directions, in a sine of this amplitude and period about the deformation `rest`.
    ///
    /// The secant is that of the first swing to each side. The loss is that of the second cycle,
    /// since a contact that yields dissipates only once.
    pub fn equivalent(law: &'a Law, rest: &[f64], axis: usize, amplitude: f64, period: f64) -> (f64, f64) {
        let mut specimen = Self::new(law).moved(rest, f64::INFINITY);
        let mut at = rest.to_vec();
        let mut range = 0.0;
        let mut work = 0.0;
        for step in 1..=2 * STEPS + STEPS / 4 {
            let from = at[axis];
            at[axis] = rest[axis] + amplitude * libm::sin(TAU * step as f64 / STEPS as f64);
            let moved = specimen.moved(&at, period / STEPS as f64);
            if step == STEPS / 4 || step == 3 * STEPS / 4 {
                range += moved.force[axis] * (at[axis] - rest[axis]).signum();
            }
            if step > STEPS + STEPS / 4 {
                work += 0.5 * (specimen.force[axis] + moved.force[axis]) * (at[axis] - from);
            }
            specimen = moved;
        }
        (range.max(0.0) / (2.0 * amplitude), work.max(0.0) / (PI * amplitude * amplitude))
    }
}
