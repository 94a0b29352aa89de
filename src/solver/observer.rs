//! Watches the state: running peaks, histories and final values.

use super::model::Model;
use super::probe::{GaugeProbe, Probe};
use super::state::read_lane;
use crate::lanes::*;
use crate::structure::{Gauge, Measure};

/// What an analysis reports.
#[derive(Clone, Debug, Default)]
pub struct Requests {
    pub peaks: Vec<Measure>,
    pub histories: Vec<Measure>,
    /// Read at the last step.
    pub finals: Vec<Measure>,
    pub gauges: Vec<Gauge>,
    /// Whether the energy is kept at times through the analysis.
    pub energy: bool,
}

/// What is read at every step.
#[derive(Clone, PartialEq)]
pub struct Watched<C = f64> {
    /// The places of the state whose least and largest values are kept. Most peaks follow from these.
    places: Vec<u32>,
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
    Constant(f64),
    /// Which of the places, its weight, and an offset.
    Simple(usize, f64, f64),
    Compound(usize),
}

impl Probes {
    pub fn new(model: &Model, requests: &Requests) -> Self {
        let probes = |measures: &[Measure]| measures.iter().map(|&measure| model.probe(measure)).collect::<Vec<_>>();
        let peaks = probes(&requests.peaks);
        let mut places: Vec<_> =
            peaks.iter().filter(|probe| probe.terms.len() == 1).map(|probe| probe.terms[0].0 as u32).collect();
        places.sort_unstable();
        places.dedup();
        let mut compound = Vec::new();
        let peak = |probe: Probe| match probe.terms[..] {
            [] => Peak::Constant(probe.offset),
            [(place, weight)] => {
                Peak::Simple(places.partition_point(|&known| known < place as u32), weight, probe.offset)
            }
            _ => {
                compound.push(probe);
                Peak::Compound(compound.len() - 1)
            }
        };
        let (peaks, gauges) = (
            peaks.into_iter().map(peak).collect(),
            requests.gauges.iter().map(|gauge| GaugeProbe::new(model, gauge)).collect(),
        );
        Self {
            watched: Watched { places, compound, histories: probes(&requests.histories), gauges },
            energy: requests.energy,
            peaks,
            finals: probes(&requests.finals),
        }
    }
}

impl<C: Copy> Watched<C> {
    pub fn map<U>(&self, convert: &mut impl FnMut(C) -> U) -> Watched<U> {
        Watched {
            places: self.places.clone(),
            compound: self.compound.iter().map(|probe| probe.map(convert)).collect(),
            histories: self.histories.iter().map(|probe| probe.map(convert)).collect(),
            gauges: self.gauges.iter().map(|probe| probe.map(convert)).collect(),
        }
    }
}

pub struct Observer<S: Simd, C> {
    simd: S,
    watched: Watched<C>,
    ranges: Vec<[Lanes<S>; 2]>,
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
            ranges: vec![[zero; 2]; watched.places.len()],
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
        for [least, largest] in &mut self.ranges {
            (least[lane], largest[lane]) = (f64::INFINITY, f64::NEG_INFINITY);
        }
        self.peaks.iter_mut().for_each(|peak| peak[lane] = 0.0);
        self.gauges.iter_mut().for_each(|largest| largest[lane] = f64::NEG_INFINITY);
        self.histories[lane] = Vec::with_capacity((steps + 1) * self.row.len());
    }

    /// Raises every lane's peaks, and adds a row to the histories of the `recorded` lanes.
    pub fn observe(&mut self, state: &[Lanes<S>], recorded: Mask<S>) {
        let (simd, watched) = (self.simd, &self.watched);
        simd.vectorize(
            #[inline(always)]
            || {
                for ([least, largest], &place) in self.ranges.iter_mut().zip(&watched.places) {
                    let value = state[place as usize];
                    (*least, *largest) = (least.min(value), largest.max(value));
                }
                for (peak, probe) in self.peaks.iter_mut().zip(&watched.compound) {
                    *peak = peak.max(probe.read(simd, state).abs());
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
            Peak::Constant(value) => value.abs(),
            Peak::Simple(k, weight, offset) => {
                self.ranges[k].iter().map(|end| (end[lane] * weight + offset).abs()).fold(0.0, f64::max)
            }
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
