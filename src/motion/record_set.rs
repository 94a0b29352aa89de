//! The components that act together: up to three, and those of any supports with their own.

use super::accelerogram::Accelerogram;
use super::synthesis::Misfit;
use crate::words::Message;

pub const AXES: [&str; 3] = ["x", "y", "z"];

#[derive(Clone, Debug)]
pub struct Component {
    /// The file, as the study names it, or how the record was made.
    pub origin: Message,
    pub record: Accelerogram,
    /// The factor on the amplitudes of its file.
    pub scale: f64,
    /// How well it fits, if it was fitted to the spectrum.
    pub misfit: Option<Misfit>,
}

impl Component {
    pub fn new(origin: impl Into<Message>, record: Accelerogram) -> Self {
        Self { origin: origin.into(), record, scale: 1.0, misfit: None }
    }

    pub fn amplify(&mut self, factor: f64) {
        self.record.values.iter_mut().for_each(|value| *value *= factor);
        self.scale *= factor;
    }
}

#[derive(Clone, Debug, Default)]
pub struct RecordSet {
    /// The components along X, Y and Z.
    pub axes: [Option<Component>; 3],
    /// The supports that have records of their own, by id.
    pub supports: Vec<(String, RecordSet)>,
}

/// The axes along which any of the sets has a record.
pub fn recorded_axes(sets: &[RecordSet]) -> impl Iterator<Item = usize> {
    (0..3).filter(|&axis| sets.iter().any(|set| set.record(axis).is_some()))
}

/// The mean peak acceleration along an axis. A set without that component counts as zero.
pub fn mean_peak(sets: &[RecordSet], axis: usize) -> f64 {
    sets.iter().filter_map(|set| set.record(axis)).map(Accelerogram::peak).sum::<f64>() / sets.len() as f64
}

impl RecordSet {
    #[cfg(test)]
    pub fn of(axes: [Option<Component>; 3]) -> Self {
        Self { axes, supports: Vec::new() }
    }

    pub fn amplify(&mut self, factor: f64) {
        self.axes.iter_mut().flatten().for_each(|component| component.amplify(factor));
        self.supports.iter_mut().for_each(|(_, set)| set.amplify(factor));
    }

    /// The set's own records, then those of its supports.
    pub fn every_record(&self) -> impl Iterator<Item = &Accelerogram> {
        self.records().chain(self.supports.iter().flat_map(|(_, set)| set.records()))
    }

    pub fn record(&self, axis: usize) -> Option<&Accelerogram> {
        self.axes[axis].as_ref().map(|component| &component.record)
    }

    /// The components that there are, each with its axis.
    pub fn components(&self) -> impl Iterator<Item = (usize, &Component)> {
        self.axes.iter().enumerate().filter_map(|(axis, component)| Some((axis, component.as_ref()?)))
    }

    pub fn records(&self) -> impl Iterator<Item = &Accelerogram> {
        (0..3).filter_map(|axis| self.record(axis))
    }

    pub fn duration(&self) -> f64 {
        self.every_record().map(Accelerogram::duration).fold(0.0, f64::max)
    }

    pub fn at(&self, time: f64) -> [f64; 3] {
        [0, 1, 2].map(|axis| self.record(axis).map_or(0.0, |record| record.at(time)))
    }
}
