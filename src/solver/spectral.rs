//! The modal-spectral method (NCSP-07 §4.2.4, NCSE-02 §3.6.2), on the frame's stiffness under gravity.

use std::collections::HashMap;
use std::f64::consts::TAU;
use std::sync::Arc;

use serde::Serialize;

use super::eigen;
use super::gravity::Standing;
use super::modal::{Mode, Modes};
use crate::structure::{Effect, Measure};

/// §4.2.4.1: the share of the mass that the modes must reach,
pub const MASS_NEEDED: f64 = 0.9;
/// or this share, with a factor, once no mode longer than `RIGID_PERIOD` is left.
pub const LEAST_MASS: f64 = 0.7;
pub const RIGID_PERIOD: f64 = 0.033;
/// Every mode is found of a frame with up to this many masses, since that takes the cube of their number.
const MOST_MASSES: usize = 500;
/// Periods in a ratio above this are close (NCSE-02 §3.6.2.4),
const CLOSE: f64 = 0.9;
/// and above this they are one.
const EQUAL: f64 = 1.0 - 1e-6;
/// A mode with less of the mass than this does not chain its neighbours into one group.
const IDLE: f64 = 1e-6;
/// Ritz vectors to each direction: for a result, and for an estimate.
const ROUNDS: [usize; 2] = [120, 20];

/// What a basis is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Vectors {
    Modes,
    Ritz,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Combination {
    /// Eq. 4.12.
    Srss,
    /// The complete quadratic combination (Der Kiureghian, 1981).
    Cqc,
    /// NCSE-02 §3.6.2.4: SRSS, once the sizes of close modes are added.
    Grouped,
}

/// Which modes are taken.
#[derive(Clone, Copy)]
pub enum ModeRule {
    /// NCSP-07 §4.2.4.1.
    Mass,
    /// NCSE-02 §3.6.2.3.1: the `least` first and all longer than `corner`, and then up to [`MASS_NEEDED`].
    Storeys { least: usize, corner: f64 },
}

/// The modes that the mass rule asks for, and every quantity in each of them.
pub struct Basis {
    pub modes: Vec<Mode>,
    pub vectors: Vectors,
    /// η of eq. 4.11 along X, Y and Z; 1 where no mass can move.
    pub mass_share: [f64; 3],
    /// The value under the permanent loads, and in each mode.
    values: HashMap<Measure, (f64, Vec<f64>)>,
}

/// A basis under one elastic spectrum.
pub struct Spectral {
    pub basis: Arc<Basis>,
    pub damping: Vec<f64>,
    pub combination: Combination,
    /// Whether two modes are too close for eq. 4.12.
    close_modes: bool,
    /// By axis, each mode's peak amplitude.
    amplitudes: [Vec<f64>; 3],
    /// For each mode, those before it that it correlates with, and how much.
    correlations: Vec<Vec<(usize, f64)>>,
}

impl Standing {
    /// An `estimate` is quicker, and good for displacements alone.
    pub fn basis(&self, rule: ModeRule, estimate: bool) -> Basis {
        let masses = self.assembly.masses();
        let (vectors, all) = match estimate || masses > MOST_MASSES {
            true => (Vectors::Ritz, self.excited_modes(estimate)),
            false => (Vectors::Modes, self.modes(masses)),
        };
        let (modes, mass_share) = self.significant(rule, all.modes);
        let quantities = self.assembly.frame.quantities(|_, _| false);
        let probes: Vec<_> = quantities.iter().map(|quantity| self.assembly.probe(quantity.measure)).collect();
        let mut values: Vec<_> =
            probes.iter().map(|probe| (probe.of(&self.state), Vec::with_capacity(modes.len()))).collect();
        for mode in &modes {
            let state = self.linear_state(&mode.vector);
            for ((_, by_mode), probe) in values.iter_mut().zip(&probes) {
                by_mode.push(probe.change(&state));
            }
        }
        Basis {
            modes,
            vectors,
            mass_share,
            values: quantities.iter().map(|quantity| quantity.measure).zip(values).collect(),
        }
    }

    /// The Ritz vectors of the ground's three motions. They hold all of the mass, however many modes take no part.
    pub fn excited_modes(&self, estimate: bool) -> Modes {
        let rounds = ROUNDS[usize::from(estimate)];
        self.assembly.modes_by(&self.factor, &|operator, rigid| eigen::excited(operator, rigid, rounds))
    }

    /// The first of the `modes` that meet the `rule`, and their share of the mass.
    fn significant(&self, rule: ModeRule, mut modes: Vec<Mode>) -> (Vec<Mode>, [f64; 3]) {
        let mut share = self.assembly.moving_mass().map(|mass| if mass > 0.0 { 0.0 } else { 1.0 });
        for (count, mode) in modes.iter().enumerate() {
            let needed = match rule {
                ModeRule::Mass if mode.period < RIGID_PERIOD => LEAST_MASS,
                ModeRule::Storeys { least, corner } if count < least || mode.period > corner => f64::INFINITY,
                _ => MASS_NEEDED,
            };
            // Equal periods have no order of their own, so none of them is left behind.
            let apart = count > 0 && mode.period < modes[count - 1].period * EQUAL;
            if apart && share.iter().all(|&share| share >= needed) {
                modes.truncate(count);
                break;
            }
            share = [0, 1, 2].map(|axis| share[axis] + mode.mass_share[axis]);
        }
        (modes, share)
    }
}

impl Basis {
    /// Under the permanent loads.
    pub fn permanent(&self, effect: &Effect) -> f64 {
        effect.0.iter().filter_map(|(measure, weight)| Some(weight * self.values.get(measure)?.0)).sum()
    }

    /// In each mode, with unit modal mass.
    pub fn by_mode(&self, effect: &Effect) -> Vec<f64> {
        let mut sums = vec![0.0; self.modes.len()];
        for ((_, values), weight) in
            effect.0.iter().filter_map(|(measure, weight)| Some((self.values.get(measure)?, weight)))
        {
            sums.iter_mut().zip(values).for_each(|(sum, value)| *sum += weight * value);
        }
        sums
    }

    /// α of eq. 4.10.
    pub fn mass_factor(&self, axis: usize) -> f64 {
        if self.mass_share[axis] < MASS_NEEDED { (41.0 - 30.0 * self.mass_share[axis]) / 14.0 } else { 1.0 }
    }

    /// The mode with the most mass along an axis.
    pub fn fundamental(&self, axis: usize) -> &Mode {
        let most = self.modes.iter().rev().max_by(|a, b| a.mass_share[axis].total_cmp(&b.mass_share[axis]));
        most.unwrap_or(&self.modes[0])
    }
}

impl Spectral {
    /// `spectrum` gives the acceleration for an axis, a period and a damping ratio. Without a
    /// `combination`, it is SRSS unless two modes are close (§4.2.4.2).
    pub fn new(
        basis: &Arc<Basis>,
        damping: Vec<f64>,
        combination: Option<Combination>,
        spectrum: impl Fn(usize, f64, f64) -> f64,
    ) -> Self {
        let modes = &basis.modes;
        let close = |k: usize| modes[k].period / modes[k - 1].period > 0.1 / (0.1 + damping[k].max(damping[k - 1]));
        let close_modes = (1..modes.len()).any(close);
        let combination = combination.unwrap_or(if close_modes { Combination::Cqc } else { Combination::Srss });
        let amplitudes = [0, 1, 2].map(|axis| {
            let amplitude = |(mode, &ratio): (&Mode, &f64)| {
                basis.mass_factor(axis)
                    * mode.participation[axis]
                    * spectrum(axis, mode.period, ratio)
                    * (mode.period / TAU).powi(2)
            };
            modes.iter().zip(&damping).map(amplitude).collect()
        });
        let earlier = |j: usize| {
            let pairs = (0..j).map(|i| (i, correlation(modes[j].period / modes[i].period, damping[i], damping[j])));
            pairs.filter(|_| combination == Combination::Cqc).collect()
        };
        let correlations = (0..modes.len()).map(earlier).collect();
        Self { basis: basis.clone(), damping, combination, close_modes, amplitudes, correlations }
    }

    pub fn ignores_close_modes(&self) -> bool {
        self.close_modes && self.combination == Combination::Srss
    }

    /// The effect's peak under the elastic spectrum along X, along Y and along Z.
    pub fn elastic(&self, effect: &Effect) -> [f64; 3] {
        let by_mode = self.basis.by_mode(effect);
        [0, 1, 2].map(|axis| self.combined(axis, &by_mode))
    }

    /// One of those.
    pub fn along(&self, axis: usize, effect: &Effect) -> f64 {
        self.combined(axis, &self.basis.by_mode(effect))
    }

    fn combined(&self, axis: usize, by_mode: &[f64]) -> f64 {
        let peaks: Vec<_> =
            by_mode.iter().zip(&self.amplitudes[axis]).map(|(value, amplitude)| value * amplitude).collect();
        if self.combination == Combination::Grouped {
            return grouped(&self.basis.modes, axis, &peaks);
        }
        let largest = peaks.iter().fold(0.0, |largest: f64, peak| largest.max(peak.abs()));
        // Most modes take no part in a given direction, and their rows can be passed over.
        let rows = peaks.iter().zip(&self.correlations).filter(|(peak, _)| peak.abs() > 1e-9 * largest);
        let square: f64 =
            rows.map(|(peak, row)| peak * (peak + 2.0 * row.iter().map(|&(i, rho)| rho * peaks[i]).sum::<f64>())).sum();
        square.max(0.0).sqrt()
    }
}

/// Modes of one period are any mixture of each other, so only their signed sum means anything.
fn grouped(modes: &[Mode], axis: usize, peaks: &[f64]) -> f64 {
    let mut square = 0.0;
    let mut group = 0.0;
    let mut signed = 0.0f64;
    let mut last = f64::INFINITY;
    for (mode, &peak) in modes.iter().zip(peaks) {
        if mode.mass_share[axis] < IDLE {
            square += peak * peak;
            continue;
        }
        let ratio = mode.period / std::mem::replace(&mut last, mode.period);
        if ratio < EQUAL {
            group += std::mem::take(&mut signed).abs();
        }
        if ratio < CLOSE {
            square += std::mem::take::<f64>(&mut group).powi(2);
        }
        signed += peak;
    }
    (square + (group + signed.abs()).powi(2)).sqrt()
}

/// Of two modes with the damping ratios `a` and `b`, the first's frequency over the second's being `r`.
fn correlation(r: f64, a: f64, b: f64) -> f64 {
    let spread = (1.0 - r * r).powi(2) + 4.0 * a * b * r * (1.0 + r * r) + 4.0 * (a * a + b * b) * r * r;
    8.0 * (a * b).sqrt() * (r * a + b) * r * r.sqrt() / spread
}
