//! Measures of how strong a record is.

use std::f64::consts::PI;

use serde::Serialize;

use super::Accelerogram;
use super::accelerogram::peak;
use crate::code::G;

/// In m and s.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Intensity {
    pub pga: f64,
    /// By integration from rest, with no correction.
    pub pgv: f64,
    pub pgd: f64,
    /// π/2g ∫ a² dt.
    pub arias: f64,
    /// From 5 % to 95 % of the Arias intensity.
    pub significant_duration: f64,
    /// Cumulative absolute velocity, ∫ |a| dt.
    pub cav: f64,
}

impl Intensity {
    /// Integrals of a² and |a| follow the trapezoidal rule, as is usual.
    pub fn of(record: &Accelerogram) -> Self {
        let (velocity, displacement) = record.integrals();
        let running = |measure: fn(f64) -> f64| {
            let mut sums = vec![0.0];
            for (k, pair) in record.values.windows(2).enumerate() {
                sums.push(sums[k] + 0.5 * record.dt * (measure(pair[0]) + measure(pair[1])));
            }
            sums
        };
        let squares = running(|a| a * a);
        let last = record.values.len() - 1;
        let reaches = |share: f64| {
            let level = share * squares[last];
            let after = squares.partition_point(|&sum| sum < level).clamp(1, last);
            let step = (squares[after] - squares[after - 1]).max(f64::MIN_POSITIVE);
            record.dt * (after as f64 - (squares[after] - level) / step)
        };
        Self {
            pga: record.peak(),
            pgv: peak(&velocity),
            pgd: peak(&displacement),
            arias: PI / (2.0 * G) * squares[last],
            significant_duration: reaches(0.95) - reaches(0.05),
            cav: running(f64::abs)[last],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cosine_has_its_closed_forms() {
        // Ten cycles of 2 m/s² and 1 s.
        let values = (0..=10_000).map(|k| 2.0 * (2.0 * PI * 0.001 * f64::from(k)).cos()).collect();
        let Intensity { pga, pgv, pgd, arias, significant_duration, cav } =
            Intensity::of(&Accelerogram { dt: 0.001, values });
        for (value, expected) in [
            (pga, 2.0),
            (pgv, 1.0 / PI),
            (pgd, 1.0 / (PI * PI)),
            (arias, 10.0 * PI / G),
            (significant_duration, 9.0),
            (cav, 40.0 / PI),
        ] {
            assert!((value / expected - 1.0).abs() < 1e-5, "{value}, not {expected}");
        }
    }
}
