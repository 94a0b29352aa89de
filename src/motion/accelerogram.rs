//! One component of ground acceleration, and the set of up to three that act together.

use super::synthesis::Misfit;

pub const AXES: [&str; 3] = ["x", "y", "z"];

/// In m/s². The first sample is at t = 0; it is linear between samples and zero after the last.
#[derive(Clone, Debug, PartialEq)]
pub struct Accelerogram {
    pub dt: f64,
    /// At least two.
    pub values: Vec<f64>,
}

impl Accelerogram {
    /// This share of a step keeps the last sample from being lost to rounding.
    pub const MARGIN: f64 = 1e-7;

    pub fn duration(&self) -> f64 {
        self.dt * (self.values.len() - 1) as f64
    }

    pub fn at(&self, time: f64) -> f64 {
        let (position, last) = (time / self.dt, self.values.len() - 1);
        if position > last as f64 + Self::MARGIN {
            return 0.0;
        }
        let before = (position as usize).min(last - 1);
        let share = position - before as f64;
        (1.0 - share) * self.values[before] + share * self.values[before + 1]
    }

    pub fn peak(&self) -> f64 {
        peak(&self.values)
    }

    /// When the peak first occurs.
    pub fn peak_time(&self) -> f64 {
        let peak = self.peak();
        self.dt * self.values.iter().position(|value| value.abs() == peak).unwrap_or(0) as f64
    }

    pub fn scaled(mut self, factor: f64) -> Self {
        self.values.iter_mut().for_each(|value| *value *= factor);
        self
    }

    /// Velocity and displacement from rest, exact for an acceleration that is linear between samples.
    pub fn integrals(&self) -> (Vec<f64>, Vec<f64>) {
        let (mut velocity, mut displacement) = (vec![0.0], vec![0.0]);
        for (k, pair) in self.values.windows(2).enumerate() {
            let (v, d) = (velocity[k], displacement[k]);
            velocity.push(v + self.dt * 0.5 * (pair[0] + pair[1]));
            displacement.push(d + self.dt * (v + self.dt * (2.0 * pair[0] + pair[1]) / 6.0));
        }
        (velocity, displacement)
    }

    /// From rest, with no correction.
    pub fn peak_displacement(&self) -> f64 {
        peak(&self.integrals().1)
    }

    /// The correlation coefficient, with the shorter of the two followed by zeros.
    pub fn correlation(&self, other: &Self) -> f64 {
        let dt = self.dt.max(other.dt);
        let count = (self.duration().max(other.duration()) / dt).round() + 1.0;
        let [mut x, mut y, mut xx, mut yy, mut xy] = [0.0; 5];
        for k in 0..count as usize {
            let (a, b) = (self.at(k as f64 * dt), other.at(k as f64 * dt));
            [x, y, xx, yy, xy] = [x + a, y + b, xx + a * a, yy + b * b, xy + a * b];
        }
        let spread = (count * xx - x * x).sqrt() * (count * yy - y * y).sqrt();
        if spread > 0.0 { (count * xy - x * y) / spread } else { 0.0 }
    }
}

pub fn peak(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |peak, value| value.abs().max(peak))
}

#[derive(Clone, Debug)]
pub struct Component {
    /// The file, as the study names it, or how the record was made.
    pub origin: String,
    pub record: Accelerogram,
    /// The factor on the amplitudes of its file.
    pub scale: f64,
    /// How well it fits, if it was fitted to the spectrum.
    pub misfit: Option<Misfit>,
}

impl Component {
    pub fn new(origin: String, record: Accelerogram) -> Self {
        Self { origin, record, scale: 1.0, misfit: None }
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
