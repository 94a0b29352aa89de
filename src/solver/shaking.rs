//! The ground's acceleration in every lane at once. It has the bits of [`RecordSet::at`].

use crate::lanes::*;
use crate::motion::{Accelerogram, RecordSet};

const STILL: &[f64] = &[0.0; 2];

/// The lanes' records along one axis.
#[derive(Clone, Copy)]
struct Records<'a, S: Simd> {
    values: [&'a [f64]; LANES],
    dt: Lanes<S>,
    /// The number of the last sample.
    last: Lanes<S>,
}

pub struct Shaking<'a, S: Simd>([Records<'a, S>; 3]);

impl<'a, S: Simd> Shaking<'a, S> {
    pub fn still(simd: S) -> Self {
        Self([Records { values: [STILL; LANES], dt: splat(simd, 1.0), last: splat(simd, 1.0) }; 3])
    }

    pub fn load(&mut self, lane: usize, set: Option<&'a RecordSet>) {
        for (axis, records) in self.0.iter_mut().enumerate() {
            let (values, dt) = set.and_then(|set| set.record(axis)).map_or((STILL, 1.0), |own| (&own.values, own.dt));
            (records.values[lane], records.dt[lane], records.last[lane]) = (values, dt, (values.len() - 1) as f64);
        }
    }

    pub fn at(&self, time: Lanes<S>) -> [Lanes<S>; 3] {
        time.simd.vectorize(
            #[inline(always)]
            || {
                let mut ground = [splat(time.simd, 0.0); 3];
                for (ground, Records { values, dt, last }) in ground.iter_mut().zip(&self.0) {
                    let position = time / *dt;
                    let before = position.floor().min(*last - 1.0);
                    let samples = whole_numbers(before);
                    let mut ends = [[0.0; LANES]; 2];
                    for (lane, values) in values.iter().enumerate() {
                        let sample = samples[lane] as usize;
                        (ends[0][lane], ends[1][lane]) = (values[sample], values[sample + 1]);
                    }
                    let (first, second): (Lanes<S>, Lanes<S>) =
                        (ends[0].simd_into(time.simd), ends[1].simd_into(time.simd));
                    let share = position - before;
                    let value = (-share + 1.0) * first + share * second;
                    *ground = position.simd_gt(*last + Accelerogram::MARGIN).select(*ground, value);
                }
                ground
            },
        )
    }
}
