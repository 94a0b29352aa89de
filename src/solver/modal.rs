//! Periods and modes under gravity, by subspace iteration (Bathe, Finite Element Procedures, §11.6).
//!
//! It works on M^½ K⁻¹ M^½ over the unknowns that have mass, whose eigenvalues are 1/ω².

use std::f64::consts::TAU;

use nalgebra::{DMatrix, DVector};

use super::Culprit;
use super::gravity::Standing;
use super::model::Model;
use super::scheme::Rayleigh;
use super::sparse::Factor;
use super::stability::scatter;
use super::step::largest;
use crate::lanes::{Level, dispatch};

/// On each mode's residual. The error in its period is of the order of the square.
const TOLERANCE: f64 = 1e-7;
const ITERATIONS_BEFORE_WIDENING: usize = 25;
/// A mode with 1/ω² below this share of the first's is lost in rounding, and is left out.
const RESOLVED: f64 = 1e-12;

#[derive(Clone, Debug)]
pub struct Mode {
    pub period: f64,
    /// The effective mass along X, Y and Z, as a share of the mass that can move that way.
    pub mass_share: [f64; 3],
    /// Γ along X, Y and Z.
    pub participation: [f64; 3],
    /// By node and direction, with unit modal mass.
    pub shape: Vec<[f64; 6]>,
    /// Its modal stiffness in the elements that Rayleigh damping acts on.
    damped_stiffness: f64,
    /// The damping ratio that it has from dashpots.
    pub dashpot_damping: f64,
}

impl Mode {
    /// Less than Rayleigh's curve gives, where links without damping take part.
    pub fn damping_ratio(&self, rayleigh: Rayleigh) -> f64 {
        (rayleigh.mass + rayleigh.stiffness * self.damped_stiffness) * self.period / (2.0 * TAU) + self.dashpot_damping
    }
}

#[derive(Clone, Debug)]
pub struct Modes {
    /// Longest period first; never empty.
    pub modes: Vec<Mode>,
    /// Rayleigh's period for the deflection under the weight, if any mass can move vertically.
    pub vertical_period: Option<f64>,
}

impl Standing<'_> {
    /// The `wanted` longest modes, or all that there are.
    pub fn modes(&self, wanted: usize) -> Modes {
        self.model.modes(&self.factor, wanted)
    }
}

impl Model<'_> {
    /// `factor` is that of the stiffness.
    pub(super) fn modes(&self, factor: &Factor, wanted: usize) -> Modes {
        let massive: Vec<usize> = (0..self.mass.len()).filter(|&i| self.mass[i] > 0.0).collect();
        let roots = DVector::from_iterator(massive.len(), massive.iter().map(|&i| self.mass[i].sqrt()));
        // The displacements, with the ground's last, under the forces M^½ x.
        let deflect = |x: &[f64]| {
            let mut u = vec![0.0; self.equations.count + 1];
            for (k, &i) in massive.iter().enumerate() {
                u[i] = roots[k] * x[k];
            }
            dispatch!(Level::new(), _ => factor.solve(&self.equations.pattern, &mut u));
            u
        };
        let operator = |x: &[f64]| {
            let u = deflect(x);
            DVector::from_fn(massive.len(), |k, _| roots[k] * u[massive[k]])
        };
        let rigid = [0, 1, 2].map(|direction| {
            let along = |k: usize| self.equations.owners[massive[k]].1 == direction;
            DVector::from_fn(massive.len(), |k, _| if along(k) { roots[k] } else { 0.0 })
        });

        let pairs = dominant_pairs(operator, massive.len(), wanted.min(massive.len()));
        let modes = pairs.into_iter().map(|(value, vector)| {
            let u = deflect(vector.as_slice());
            let peak = u.iter().fold(0.0, |peak: f64, &x| if x.abs() > peak.abs() { x } else { peak });
            let scale = peak.signum() / value;
            let share = |rigid: &DVector<f64>| match rigid.norm_squared() {
                0.0 => 0.0,
                mass => vector.dot(rigid).powi(2) / mass,
            };
            Mode {
                period: TAU * value.sqrt(),
                mass_share: rigid.each_ref().map(share),
                participation: rigid.each_ref().map(|rigid| peak.signum() * vector.dot(rigid)),
                dashpot_damping: 0.5
                    * value.sqrt()
                    * self.dashpots.iter().map(|(axis, c)| c * (scale * axis.of(&u)).powi(2)).sum::<f64>(),
                damped_stiffness: scale * scale * self.damped.quadratic_form(&self.equations.pattern, &u),
                shape: self.equations.of.iter().map(|node| node.map(|i| scale * u[i])).collect(),
            }
        });
        let sag = operator(rigid[2].as_slice());
        let work = sag.dot(&rigid[2]);
        Modes {
            modes: modes.collect(),
            vertical_period: (work > 0.0).then(|| TAU * (sag.norm_squared() / work).sqrt()),
        }
    }

    /// The share by which a mode's stiffness would change if P-delta took each beam's mean axial
    /// force and not that at its second end, and the beam with most of it.
    pub fn end_weight_effect(&self, mode: &Mode) -> Option<(f64, Culprit)> {
        let effects = self.frame.beams.iter().zip(&self.chords).map(|(beam, chord)| {
            let ends = beam.nodes.map(|node| mode.shape[node]);
            let drift = |lean: [f64; 12]| lean.iter().zip(ends.as_flattened()).map(|(a, b)| a * b).sum::<f64>();
            let [y, z] = beam.lean().map(drift);
            chord.end_weight * chord.inverse_length * (y * y + z * z) * (mode.period / TAU).powi(2)
        });
        let beam = largest(effects.clone()).filter(|_| self.p_delta)?;
        Some((effects.sum::<f64>().abs(), Culprit::Beam { beam }))
    }
}

/// The `wanted` largest eigenvalues of a positive definite operator, with unit eigenvectors.
fn dominant_pairs(operator: impl Fn(&[f64]) -> DVector<f64>, size: usize, wanted: usize) -> Vec<(f64, DVector<f64>)> {
    let mut block = DMatrix::<f64>::zeros(size, 0);
    let mut iteration = 0;
    loop {
        // A cluster of close modes converges only once the block holds all of it.
        if iteration % ITERATIONS_BEFORE_WIDENING == 0 {
            let (kept, width) = (block.ncols(), (2 * block.ncols().max(wanted) + 8).min(size));
            let entry = |i, j| if j < kept { block[(i, j)] } else { scatter(j * size + i) };
            block = DMatrix::from_fn(size, width, entry);
        }
        iteration += 1;
        let basis = block.qr().q();
        let images: Vec<_> = basis.as_slice().chunks(size).map(&operator).collect();
        let images = DMatrix::from_columns(&images);
        let ritz = basis.tr_mul(&images).symmetric_eigen();
        let mut order: Vec<usize> = (0..ritz.eigenvalues.len()).collect();
        order.sort_by(|&a, &b| ritz.eigenvalues[b].total_cmp(&ritz.eigenvalues[a]));
        let mix = ritz.eigenvectors.select_columns(&order);
        let (values, vectors) = (ritz.eigenvalues.select_rows(&order), basis * &mix);
        block = images * mix;

        let resolved = (0..wanted).filter(|&k| k == 0 || values[k] > RESOLVED * values[0]);
        let converged = |k| {
            let residual = (block.column(k) - vectors.column(k) * values[k]).norm();
            residual <= TOLERANCE * values[k] + RESOLVED * values[0]
        };
        if block.ncols() == size || resolved.clone().all(converged) {
            return resolved.map(|k| (values[k], vectors.column(k).into_owned())).collect();
        }
    }
}
