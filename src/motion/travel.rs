//! Where a record takes the ground: its displacement, velocity and acceleration at any time.

use super::Accelerogram;

pub struct Travel<'a> {
    record: &'a Accelerogram,
    velocity: Vec<f64>,
    displacement: Vec<f64>,
}

impl<'a> Travel<'a> {
    pub fn of(record: &'a Accelerogram) -> Self {
        let (velocity, displacement) = record.integrals();
        Self { record, velocity, displacement }
    }

    /// The ground is at rest before t = 0, and coasts after the record's end.
    pub fn at(&self, time: f64) -> [f64; 3] {
        if time < 0.0 {
            return [0.0; 3];
        }
        let Accelerogram { dt, values } = self.record;
        let before = ((time / dt) as usize).min(values.len() - 1);
        let lapse = time - before as f64 * dt;
        let d = self.displacement[before];
        let v = self.velocity[before];
        let (first, now) = values.get(before + 1).map_or((0.0, 0.0), |_| (values[before], self.record.at(time)));
        [d + lapse * (v + lapse * (2.0 * first + now) / 6.0), v + lapse * 0.5 * (first + now), self.record.at(time)]
    }
}
