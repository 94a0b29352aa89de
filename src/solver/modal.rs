//! Periods and modes under gravity.
//!
//! It works on M^½ K⁻¹ M^½ over the unknowns that have mass, whose eigenvalues are 1/ω².

use std::f64::consts::TAU;

use nalgebra::DVector;

use super::Culprit;
use super::assembly::Assembly;
use super::axis::Axis;
use super::eigen::{self, Operator, Pairs};
use super::gravity::Standing;
use super::scheme::Rayleigh;
use super::sparse::Factor;
use super::step::largest;
use crate::lanes::{dispatch, level};

#[derive(Clone, Debug)]
pub struct Mode {
    pub period: f64,
    /// The effective mass along X, Y and Z, as a share of the mass that can move that way.
    pub mass_share: [f64; 3],
    /// Γ along X, Y and Z.
    pub participation: [f64; 3],
    /// By node and direction, with unit modal mass.
    pub shape: Vec<[f64; 6]>,
    /// The same by slot.
    pub(super) vector: Vec<f64>,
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

impl Standing {
    /// The `wanted` longest modes, or all that there are.
    pub fn modes(&self, wanted: usize) -> Modes {
        self.assembly.modes(&self.factor, wanted)
    }
}

impl Assembly {
    /// `factor` is that of the stiffness.
    pub(super) fn modes(&self, factor: &Factor, wanted: usize) -> Modes {
        self.modes_by(factor, &|operator, rigid| eigen::dominant(operator, rigid[0].len(), wanted.min(rigid[0].len())))
    }

    /// `solve` is given the operator, and the three motions of the ground.
    pub(super) fn modes_by(&self, factor: &Factor, solve: &dyn Fn(Operator, &[DVector<f64>]) -> Pairs) -> Modes {
        let massive: Vec<usize> = (0..self.mass.len()).filter(|&i| self.mass[i] > 0.0).collect();
        let roots = DVector::from_iterator(massive.len(), massive.iter().map(|&i| self.mass[i].sqrt()));
        // The displacements, by slot, under the forces M^½ x.
        let deflect = |x: &[f64]| {
            let mut u = vec![0.0; self.equations.count];
            for (k, &i) in massive.iter().enumerate() {
                u[i] = roots[k] * x[k];
            }
            dispatch!(level(), _ => factor.solve(&self.equations.pattern, &mut u));
            self.equations.extend(&mut u);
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

        let pairs = solve(&operator, &rigid);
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
                dashpot_damping: self.dashpot_damping(value.sqrt().recip(), |axis| scale * axis.of(&u)),
                damped_stiffness: scale * scale * self.damped.quadratic_form(&self.equations.pattern, &u),
                shape: self.equations.of.iter().map(|node| node.map(|i| scale * u[i])).collect(),
                vector: u.iter().map(|u| scale * u).collect(),
            }
        });
        let sag = operator(rigid[2].as_slice());
        let work = sag.dot(&rigid[2]);
        Modes {
            modes: modes.collect(),
            vertical_period: (work > 0.0).then(|| TAU * (sag.norm_squared() / work).sqrt()),
        }
    }

    /// Of a mode of unit mass, at this circular `frequency`. A dashpot that is stiff beside its spring locks it, and
    /// leaves the motion to what is in series with the two.
    fn dashpot_damping(&self, frequency: f64, stretch: impl Fn(&Axis) -> f64) -> f64 {
        let each = self.dashpots.iter().zip(&self.beside_dashpots).map(|((axis, coefficient), &spring)| {
            let squared = stretch(axis).powi(2);
            let elsewhere = (1.0 - spring * squared / frequency.powi(2)).max(0.0);
            let locking = if spring > 0.0 { elsewhere * frequency * coefficient / spring } else { 0.0 };
            0.5 * coefficient * squared / frequency / (1.0 + locking * locking)
        });
        each.sum()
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
