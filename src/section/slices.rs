//! A section cut across one axis into slices, and the forces that a plane of strains gives.

use super::shape::{Outline, Piece};
use crate::law::Fibre;

const SLICES: usize = 120;

type Stress<'a> = Box<dyn Fn(f64) -> f64 + 'a>;

pub struct Slices<'a> {
    axis: usize,
    size: f64,
    /// Each material's stress for a strain, and its slices' levels and areas.
    materials: Vec<(Stress<'a>, Vec<[f64; 2]>)>,
}

impl<'a> Slices<'a> {
    pub fn new(outline: Outline, axis: usize) -> Self {
        Self { axis, size: outline.size(axis), materials: Vec::new() }
    }

    pub fn with_pieces(mut self, pieces: &[Piece], stress: impl Fn(f64) -> f64 + 'a) -> Self {
        let level = |k: f64| self.size * (k / SLICES as f64 - 0.5);
        let beyond = |k: f64| pieces.iter().map(|piece| piece.area_beyond(self.axis, level(k))).sum::<f64>();
        let slices = (0..SLICES).map(|k| k as f64).map(|k| [level(k + 0.5), beyond(k) - beyond(k + 1.0)]);
        let slices = slices.filter(|slice| slice[1] > 0.0).collect();
        self.materials.push((Box::new(stress), slices));
        self
    }

    pub fn with_bars(mut self, bars: &[Fibre], stress: impl Fn(f64) -> f64 + 'a) -> Self {
        let slices = bars.iter().map(|bar| [[bar.x, bar.y][self.axis], bar.area]).collect();
        self.materials.push((Box::new(stress), slices));
        self
    }

    /// The axial force and the moment under a `strain` at the centre.
    pub fn forces(&self, strain: f64, curvature: f64) -> [f64; 2] {
        let mut forces = [0.0; 2];
        for (stress, slices) in &self.materials {
            for &[level, area] in slices {
                let force = area * stress(strain + curvature * level);
                forces = [forces[0] + force, forces[1] + force * level];
            }
        }
        forces
    }
}

/// Where `excess` passes from negative at `low` to positive at `high`, by the Illinois method.
/// If it does not, the end that is nearer to doing so.
pub fn root(mut low: f64, mut high: f64, excess: impl Fn(f64) -> f64) -> f64 {
    let mut below = excess(low);
    let mut above = excess(high);
    let span = high - low;
    if below >= 0.0 || above <= 0.0 {
        return if below >= 0.0 { low } else { high };
    }
    let mut last = 0.0;
    let mut at = low;
    for _ in 0..200 {
        at = low + (high - low) * below / (below - above);
        let value = excess(at);
        let repeated = if value * last > 0.0 { 0.5 } else { 1.0 };
        if value < 0.0 {
            low = at;
            below = value;
            above *= repeated;
        } else {
            high = at;
            above = value;
            below *= repeated;
        }
        last = value;
        if value == 0.0 || high - low < 1e-10 * span {
            break;
        }
    }
    at
}

/// From 0 to 1, as a `value` goes from one end to the other.
pub fn ramp(value: f64, [from, to]: [f64; 2]) -> f64 {
    ((value - from) / (to - from)).clamp(0.0, 1.0)
}
