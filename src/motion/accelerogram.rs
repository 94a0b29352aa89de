//! One component of ground acceleration.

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
        let position = time / self.dt;
        let last = self.values.len() - 1;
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
        let mut velocity = vec![0.0];
        let mut displacement = vec![0.0];
        for (k, pair) in self.values.windows(2).enumerate() {
            let v = velocity[k];
            let d = displacement[k];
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
        // The sums of each, of their squares, and of their product.
        let [mut x, mut y, mut xx, mut yy, mut xy] = [0.0; 5];
        for k in 0..count as usize {
            let a = self.at(k as f64 * dt);
            let b = other.at(k as f64 * dt);
            x += a;
            y += b;
            xx += a * a;
            yy += b * b;
            xy += a * b;
        }
        let spread = (count * xx - x * x).sqrt() * (count * yy - y * y).sqrt();
        if spread > 0.0 { (count * xy - x * y) / spread } else { 0.0 }
    }
}

pub fn peak(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |peak, value| value.abs().max(peak))
}
