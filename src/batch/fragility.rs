//! The lognormal curve through the probabilities of failure.

use nalgebra::{Matrix2, Vector2};
use serde::Serialize;

use super::normal::{self, CONFIDENCE};
use super::probability::{Group, Probability};
use super::student::student;
use crate::words::{Message, say};

/// The counts at one intensity.
pub struct Stripe<'a> {
    pub intensity: f64,
    pub probability: Probability,
    /// The same ones at every intensity. There are none where all samples are independent.
    pub groups: &'a [Group],
}

/// A curve with its 95 % intervals. An end that the counts leave open is 0 or infinite.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Fitted {
    #[serde(flatten)]
    pub curve: Fragility,
    pub median_interval: [f64; 2],
    pub dispersion_interval: [f64; 2],
    /// Whether the median lies beyond the intensities that were run.
    pub extrapolated: bool,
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
    pub fn fit(stripes: &[Stripe]) -> Result<Fitted, Message> {
        let counted = stripes.iter().map(|Stripe { intensity, probability: p, .. }| {
            (libm::log(*intensity), p.failures as f64, (p.samples - p.unknown - p.failures) as f64)
        });
        let levels: Vec<_> = counted.collect();
        let first_failure = levels.iter().position(|level| level.1 > 0.0).ok_or(say!(FragilityNoneFails))?;
        let last_pass = levels.iter().rposition(|level| level.2 > 0.0).ok_or(say!(FragilityAllFail))?;
        if last_pass <= first_failure {
            return Err(say!(FragilityNoOverlap));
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
        let mut covariance = Matrix2::zeros();
        for _ in 0..200 {
            let mut gradient = Vector2::zeros();
            let mut information = Matrix2::zeros();
            for &(x, failed, passed) in &levels {
                let (along, [up, down]) = slopes(&line, x);
                gradient += along * (failed * up - passed * down);
                information += along * along.transpose() * ((failed + passed) * up * down);
            }
            covariance = information.try_inverse().unwrap_or_default();
            let step = covariance * gradient;
            match (0..40)
                .map(|halvings| line + step * 0.5f64.powi(halvings))
                .find(|next| likelihood(next) > likelihood(&line))
            {
                Some(next) => line = next,
                None => break,
            }
        }
        if line[1] <= 1e-6 {
            return Err(say!(FragilityNotRising));
        }
        let own = independent(&line, &covariance);
        let [median, slope] = grouped(&line, &covariance, stripes)
            .map_or(own, |other| [0, 1].map(|k| [own[k][0].min(other[k][0]), own[k][1].max(other[k][1])]));
        let centre = -line[0] / line[1];
        Ok(Fitted {
            curve: Self { median: libm::exp(centre), dispersion: 1.0 / line[1] },
            median_interval: median.map(libm::exp),
            dispersion_interval: [slope[1], slope[0].max(0.0)].map(f64::recip),
            extrapolated: !(levels[0].0..=levels[levels.len() - 1].0).contains(&centre),
        })
    }
}

/// At the logarithm `x` of an intensity: how the score follows the `line`, and the log-likelihood of a failure and of
/// a pass follow the score.
fn slopes(line: &Vector2<f64>, x: f64) -> (Vector2<f64>, [f64; 2]) {
    let score = (line[0] + line[1] * x).clamp(-25.0, 25.0);
    (Vector2::new(1.0, x), [score, -score].map(|score| normal::density(score) / normal::below(score)))
}

/// The intervals of the median's logarithm, by Fieller's theorem, and of the line's slope.
fn independent(line: &Vector2<f64>, covariance: &Matrix2<f64>) -> [[f64; 2]; 2] {
    let form = line * line.transpose() - covariance * CONFIDENCE.powi(2);
    let half = (form[(0, 1)].powi(2) - form[(0, 0)] * form[(1, 1)]).sqrt();
    let median =
        |side: f64| if form[(1, 1)] > 0.0 { (side * half - form[(0, 1)]) / form[(1, 1)] } else { side * f64::INFINITY };
    [[-1.0, 1.0].map(median), [-1.0, 1.0].map(|side| line[1] + side * CONFIDENCE * covariance[(1, 1)].sqrt())]
}

/// The same from the scatter between groups (Liang and Zeger, 1986), if there are two or more.
fn grouped(line: &Vector2<f64>, covariance: &Matrix2<f64>, stripes: &[Stripe]) -> Option<[[f64; 2]; 2]> {
    let used: Vec<_> =
        (0..stripes[0].groups.len()).filter(|&k| stripes.iter().any(|stripe| stripe.groups[k].known > 0)).collect();
    let count = Some(used.len() as f64).filter(|&count| count >= 2.0)?;
    let of_group = |&k: &usize| {
        let parts = stripes.iter().map(|stripe| {
            let (along, [up, down]) = slopes(line, libm::log(stripe.intensity));
            let Group { known, failures } = stripe.groups[k];
            along * (f64::from(failures) * up - f64::from(known - failures) * down)
        });
        let shift = covariance * parts.sum::<Vector2<f64>>();
        shift * shift.transpose()
    };
    let scatter = used.iter().map(of_group).sum::<Matrix2<f64>>() * count / (count - 1.0);
    let centre = -line[0] / line[1];
    let t = student(used.len() - 1);
    let along = Vector2::new(1.0, centre) / line[1];
    let error = along.dot(&(scatter * along)).max(0.0).sqrt();
    // The part of the dispersion that lies between a few records is as unsure as any variance of so few.
    let between = (count * (error * line[1]).powi(2)).min(1.0);
    let spread = (scatter[(1, 1)].sqrt() / line[1]).max((0.5 * between / (count - 1.0)).sqrt());
    Some([[-t, t].map(|t| centre + t * error), [-t, t].map(|t| line[1] * libm::exp(t * spread))])
}
