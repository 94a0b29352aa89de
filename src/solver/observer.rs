//! Watches the state: running peaks, histories and final values.

use super::assembly::Assembly;
use super::probe::{GaugeProbe, Probe};
use super::state::read_lane;
use crate::lanes::*;
use crate::structure::{Gauges, Measure};

/// What an analysis reports.
#[derive(Clone, Debug, Default)]
pub struct Requests {
    pub peaks: Vec<Measure>,
    pub histories: Vec<Measure>,
    /// Read at the last step.
    pub finals: Vec<Measure>,
    pub gauges: Gauges,
    /// Whether the energy is kept at times through the analysis.
    pub energy: bool,
}

/// What is read at every step.
#[derive(Clone, PartialEq)]
pub struct Watched<C = f64> {
    /// Those whose peaks the state does not hold.
    compound: Vec<Probe<C>>,
    histories: Vec<Probe<C>>,
    gauges: Vec<GaugeProbe<C>>,
}

/// The requests as probes.
pub struct Probes {
    pub watched: Watched,
    pub energy: bool,
    peaks: Vec<Peak>,
    finals: Vec<Probe>,
}

enum Peak {
    /// A place in the state.
    Held(usize),
    Compound(usize),
}

impl Probes {
    pub fn new(assembly: &Assembly, requests: &Requests) -> Self {
        let probes = |measures: &[Measure]| measures.iter().map(|&measure| assembly.probe(measure)).collect::<Vec<_>>();
        let mut compound = Vec::new();
        let peak = |&measure: &Measure| match assembly.peak_place(measure) {
            Some(place) => Peak::Held(place),
            None => {
                compound.push(assembly.probe(measure));
                Peak::Compound(compound.len() - 1)
            }
        };
        let peaks = requests.peaks.iter().map(peak).collect();
        let gauges = requests.gauges.iter().map(|gauge| GaugeProbe::new(assembly, gauge)).collect();
        Self {
            watched: Watched { compound, histories: probes(&requests.histories), gauges },
            energy: requests.energy,
            peaks,
            finals: probes(&requests.finals),
        }
    }
}

impl<C: Copy> Watched<C> {
    pub fn map<U>(&self, convert: &mut impl FnMut(C) -> U) -> Watched<U> {
        Watched {
            compound: self.compound.iter().map(|probe| probe.map(convert)).collect(),
            histories: self.histories.iter().map(|probe| probe.map(convert)).collect(),
            gauges: self.gauges.iter().map(|probe| probe.map(convert)).collect(),
        }
    }
}

pub struct Observer<S: Simd, C> {
    simd: S,
    watched: Watched<C>,
    peaks: Vec<Lanes<S>>,
    gauges: Vec<Lanes<S>>,
    row: Vec<Lanes<S>>,
    /// For each lane, one row of values after another.
    histories: [Vec<f32>; LANES],
}

/// The answers to [`Requests`], in their order.
#[derive(Clone, Debug, PartialEq)]
pub struct Observed {
    pub peaks: Vec<f64>,
    /// A row for the start and one for each step, one after another.
    pub histories: Vec<f32>,
    pub finals: Vec<f64>,
    /// The largest of each.
    pub gauges: Vec<f64>,
}

impl<S: Simd, C: Coefficient<S>> Observer<S, C> {
    pub fn new(simd: S, Probes { watched, .. }: &Probes) -> Self {
        let zero = splat(simd, 0.0);
        Self {
            simd,
            watched: watched.map(&mut |value| C::new(simd, value)),
            peaks: vec![zero; watched.compound.len()],
            gauges: vec![zero; watched.gauges.len()],
            row: vec![zero; watched.histories.len()],
            histories: Default::default(),
        }
    }

    /// Clears a lane for an analysis of `steps` steps.
    pub fn begin(&mut self, lane: usize, probes: &Probes, steps: usize) {
        if C::BY_LANE {
            load_lane!(self.watched, probes.watched, lane);
        }
        self.peaks.iter_mut().for_each(|peak| peak[lane] = 0.0);
        self.gauges.iter_mut().for_each(|largest| largest[lane] = f64::NEG_INFINITY);
        self.histories[lane] = Vec::with_capacity((steps + 1) * self.row.len());
    }

    /// Raises every lane's peaks, and adds a row to the histories of the `recorded` lanes.
    pub fn observe(&mut self, state: &[Lanes<S>], recorded: Mask<S>) {
        let simd = self.simd;
        let watched = &self.watched;
        simd.vectorize(
            #[inline(always)]
            || {
                for (peak, probe) in self.peaks.iter_mut().zip(&watched.compound) {
                    raise(peak, probe.read(simd, state));
                }
                for (largest, probe) in self.gauges.iter_mut().zip(&watched.gauges) {
                    *largest = largest.max(probe.read(simd, state));
                }
                for (value, probe) in self.row.iter_mut().zip(&watched.histories) {
                    *value = probe.read(simd, state);
                }
                for lane in lanes_of(recorded).filter(|_| !self.row.is_empty()) {
                    self.histories[lane].extend(self.row.iter().map(|value| value[lane] as f32));
                }
            },
        );
    }

    pub fn end(&mut self, probes: &Probes, state: &[Lanes<S>], lane: usize) -> Observed {
        let peak = |peak: &Peak| match *peak {
            Peak::Held(place) => state[place][lane],
            Peak::Compound(k) => self.peaks[k][lane],
        };
        let last = if probes.finals.is_empty() { Vec::new() } else { read_lane(state, lane) };
        Observed {
            peaks: probes.peaks.iter().map(peak).collect(),
            histories: std::mem::take(&mut self.histories[lane]),
            finals: probes.finals.iter().map(|probe| probe.of(&last)).collect(),
            // Adding zero turns -0, whose sign can depend on how the lanes are shared, into 0.
            gauges: probes
                .watched
                .gauges
                .iter()
                .zip(&self.gauges)
                .map(|(probe, largest)| probe.value(largest[lane]) + 0.0)
                .collect(),
        }
    }
}
