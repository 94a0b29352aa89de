//! Probabilities of failure, and the lognormal curve through them.

use nalgebra::{Matrix2, Vector2};
use serde::Serialize;

use super::normal;

/// The normal score of a two-sided 95 % interval.
const CONFIDENCE: f64 = 1.959_963_984_540_054;

#[derive(Clone, Copy, Debug, Serialize)]
pub struct Probability {
    pub samples: usize,
    /// Collapsed samples fail every check.
    pub failures: usize,
    /// Those that diverged or were rejected.
    pub unknown: usize,
    /// Among the others.
    pub probability: f64,
    /// Wilson's, at 95 %. Its low end takes every unknown sample to pass, and its high end to fail.
    pub interval: [f64; 2],
}

impl Probability {
    /// `counts` are by status.
    pub fn new(failures: usize, counts: [usize; 4]) -> Self {
        let (samples, unknown) = (counts.iter().sum::<usize>(), counts[2] + counts[3]);
        let end = |failures: usize, side: f64| {
            let (n, k, z) = (samples as f64, failures as f64, CONFIDENCE);
            ((k + 0.5 * z * z + side * z * (k * (n - k) / n + 0.25 * z * z).sqrt()) / (n + z * z)).clamp(0.0, 1.0)
        };
        let interval = [if failures == 0 { 0.0 } else { end(failures, -1.0) }, end(failures + unknown, 1.0)];
        Self { samples, failures, unknown, probability: failures as f64 / (samples - unknown) as f64, interval }
    }
}

/// P(failure) = Φ(ln(intensity / median) / dispersion).
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Fragility {
    pub median: f64,
    pub dispersion: f64,
}

impl Fragility {
    pub fn at(self, intensity: f64) -> f64 {
        normal::below(libm::log(intensity / self.median) / self.dispersion)
    }

    /// By maximum likelihood on each intensity's counts (Baker, 2015). The error says why there is none.
    pub fn fit(levels: &[(f64, Probability)]) -> Result<Self, &'static str> {
        let counted = levels.iter().map(|(intensity, p)| {
            (libm::log(*intensity), p.failures as f64, (p.samples - p.unknown - p.failures) as f64)
        });
        let levels: Vec<_> = counted.collect();
        let first_failure = levels.iter().position(|level| level.1 > 0.0).ok_or("no sample fails")?;
        let last_pass = levels.iter().rposition(|level| level.2 > 0.0).ok_or("every sample fails")?;
        if last_pass <= first_failure {
            return Err("failures and passes overlap at fewer than two intensities: add some between");
        }
        let likelihood = |line: &Vector2<f64>| -> f64 {
            let term = |count: f64, score: f64| if count > 0.0 { count * libm::log(normal::below(score)) } else { 0.0 };
            levels
                .iter()
                .map(|&(x, failed, passed)| term(failed, line[0] + line[1] * x) + term(passed, -line[0] - line[1] * x))
                .sum()
        };
        // The likelihood is concave in the line a + b ln(intensity), so Fisher's scoring with halved steps cannot fail.
        let mut line = Vector2::zeros();
        for _ in 0..200 {
            let (mut gradient, mut information) = (Vector2::zeros(), Matrix2::zeros());
            for &(x, failed, passed) in &levels {
                let (along, score) = (Vector2::new(1.0, x), f64::clamp(line[0] + line[1] * x, -25.0, 25.0));
                let [up, down] = [score, -score].map(|score| normal::density(score) / normal::below(score));
                gradient += along * (failed * up - passed * down);
                information += along * along.transpose() * ((failed + passed) * up * down);
            }
            let step = information.try_inverse().unwrap_or_default() * gradient;
            match (0..40)
                .map(|halvings| line + step * 0.5f64.powi(halvings))
                .find(|next| likelihood(next) > likelihood(&line))
            {
                Some(next) => line = next,
                None => break,
            }
        }
        if line[1] <= 1e-6 {
            Err("failures do not rise with the intensity")
        } else {
            Ok(Self { median: libm::exp(-line[0] / line[1]), dispersion: 1.0 / line[1] })
        }
    }
}
