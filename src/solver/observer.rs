//! Watches the state: running peaks, histories and final values.

use std::collections::HashMap;

use super::model::Model;
use super::probe::{GaugeProbe, Probe};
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
}

/// The requests as probes. Quantities that differ only in sign share one running peak.
pub struct Probes {
    /// Most quantities are one value of the state plus an offset.
    simple: Vec<(usize, f64)>,
    compound: Vec<Probe>,
    /// For each requested peak, its place among the simple ones and then the compound ones.
    places: Vec<usize>,
    histories: Vec<Probe>,
    finals: Vec<Probe>,
    gauges: Vec<GaugeProbe>,
}

impl Probes {
    pub fn new(model: &Model, requests: &Requests) -> Self {
        let probes = |measures: &[Measure]| measures.iter().map(|&measure| model.probe(measure)).collect::<Vec<_>>();
        let peaks = probes(&requests.peaks);
        let ground = model.layout.at.displacement.end - 1;
        // Adding zero turns -0 into 0.
        let key = |probe: &Probe| match probe.terms[..] {
            [] => Some((ground, (probe.offset + 0.0).to_bits())),
            [(place, sign)] if sign.abs() == 1.0 => Some((place, (sign * probe.offset + 0.0).to_bits())),
            _ => None,
        };
        let mut simple: Vec<_> = peaks.iter().filter_map(key).collect();
        simple.sort_unstable();
        simple.dedup();
        let place_of: HashMap<_, _> = simple.iter().copied().zip(0..).collect();
        let mut compound = Vec::new();
        let place = |probe: Probe| match key(&probe) {
            Some(key) => place_of[&key],
            None => {
                compound.push(probe);
                simple.len() + compound.len() - 1
            }
        };
        Self {
            places: peaks.into_iter().map(place).collect(),
            simple: simple.iter().map(|&(place, offset)| (place, f64::from_bits(offset))).collect(),
            compound,
            histories: probes(&requests.histories),
            finals: probes(&requests.finals),
            gauges: requests.gauges.iter().map(|gauge| GaugeProbe::new(model, gauge)).collect(),
        }
    }
}

pub struct Observer<'a, S: Simd> {
    simd: S,
    probes: &'a Probes,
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

impl<'a, S: Simd> Observer<'a, S> {
    pub fn new(simd: S, probes: &'a Probes) -> Self {
        let zero = splat(simd, 0.0);
        Self {
            simd,
            probes,
            peaks: vec![zero; probes.simple.len() + probes.compound.len()],
            gauges: vec![zero; probes.gauges.len()],
            row: vec![zero; probes.histories.len()],
            histories: Default::default(),
        }
    }

    /// Clears a lane for an analysis of `steps` steps.
    pub fn begin(&mut self, lane: usize, steps: usize) {
        self.peaks.iter_mut().for_each(|peak| peak[lane] = 0.0);
        self.gauges.iter_mut().for_each(|largest| largest[lane] = f64::NEG_INFINITY);
        self.histories[lane] = Vec::with_capacity((steps + 1) * self.row.len());
    }

    /// Raises every lane's peaks, and adds a row to the histories of the `recorded` lanes.
    pub fn observe(&mut self, state: &[Lanes<S>], recorded: Mask<S>) {
        let (simd, probes) = (self.simd, self.probes);
        simd.vectorize(
            #[inline(always)]
            || {
                let (simple, compound) = self.peaks.split_at_mut(probes.simple.len());
                for (peak, &(place, offset)) in simple.iter_mut().zip(&probes.simple) {
                    *peak = peak.max((state[place] + offset).abs());
                }
                for (peak, probe) in compound.iter_mut().zip(&probes.compound) {
                    *peak = peak.max(probe.read(simd, state).abs());
                }
                for (largest, probe) in self.gauges.iter_mut().zip(&probes.gauges) {
                    *largest = largest.max(probe.read(simd, state));
                }
                for (value, probe) in self.row.iter_mut().zip(&probes.histories) {
                    *value = probe.read(simd, state);
                }
                for lane in lanes_of(recorded) {
                    self.histories[lane].extend(self.row.iter().map(|value| value[lane] as f32));
                }
            },
        );
    }

    pub fn end(&mut self, state: &[Lanes<S>], lane: usize) -> Observed {
        let finals = self.probes.finals.iter();
        Observed {
            peaks: self.probes.places.iter().map(|&place| self.peaks[place][lane]).collect(),
            histories: std::mem::take(&mut self.histories[lane]),
            gauges: self
                .probes
                .gauges
                .iter()
                .zip(&self.gauges)
                .map(|(probe, largest)| probe.value(largest[lane]))
                .collect(),
            finals: finals.map(|probe| probe.read(self.simd, state)[lane]).collect(),
        }
    }
}
