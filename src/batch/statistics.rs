//! What the samples say of one quantity or one check, at each level of intensity.

use super::piece::Status;

pub const PERCENTILES: [f64; 6] = [5.0, 16.0, 50.0, 84.0, 95.0, 99.0];
/// Estimates are also given for a half of the samples, a quarter, and so on: this many in all,
const MOST_STAGES: u32 = 10;
/// down to this many samples.
const FEWEST: usize = 8;
/// Rank correlations use the first samples up to this many, which leaves an error of 0.007.
const RANKED: usize = 20_000;

/// A batch's samples, which take its levels in turn.
pub struct Population {
    pub status: Vec<Status>,
    pub levels: usize,
    /// Counts of each level's first samples, which rise to all of them.
    pub stages: Vec<usize>,
    /// By level and parameter: the standard scores of its ranks.
    ranks: Vec<Vec<Vec<f64>>>,
}

pub struct Column {
    pub levels: Vec<Level>,
    /// Spearman's correlation with each parameter: the mean over the levels.
    pub sensitivity: Vec<f64>,
}

pub struct Level {
    /// These three are of the samples that finished.
    pub mean: f64,
    pub deviation: f64,
    pub largest: f64,
    /// Collapsed samples rank above all others, so one that falls among them is infinite.
    pub percentiles: [f64; PERCENTILES.len()],
    /// By stage: the mean, and the samples whose value is above one, collapsed ones included.
    pub stages: Vec<(f64, usize)>,
}

impl Population {
    /// How many samples' parameters [`Self::new`] needs.
    pub fn ranked(samples: usize, parameters: usize) -> usize {
        samples.min(RANKED).min(4_000_000 / parameters.max(1))
    }

    /// `parameters` has each one's values in the first samples.
    pub fn new(status: Vec<Status>, levels: usize, parameters: &[Vec<f64>]) -> Self {
        let each = status.len().div_ceil(levels);
        let stages = (0..MOST_STAGES)
            .rev()
            .map(|halvings| each >> halvings)
            .filter(|&count| count >= FEWEST.min(each))
            .collect();
        let mut population = Self { status, levels, stages, ranks: Vec::new() };
        let of_level = |level| {
            parameters
                .iter()
                .map(|values| scores(population.known(level, values).map(|(_, value)| value).collect()))
                .collect()
        };
        population.ranks = (0..levels).map(of_level).collect();
        population
    }

    fn at<'a, T: Copy>(&self, level: usize, values: &'a [T]) -> impl Iterator<Item = T> + use<'a, T> {
        values.iter().copied().skip(level).step_by(self.levels)
    }

    /// The samples of a level that finished or collapsed.
    fn known<'a>(&'a self, level: usize, values: &'a [f64]) -> impl Iterator<Item = (Status, f64)> + 'a {
        self.at(level, &self.status)
            .zip(self.at(level, values))
            .filter(|(status, _)| matches!(status, Status::Ok | Status::Collapsed))
    }

    /// By status, among a level's `first` samples.
    pub fn counts(&self, level: usize, first: usize) -> [usize; 4] {
        let mut counts = [0; 4];
        self.at(level, &self.status).take(first).for_each(|status| counts[status as usize] += 1);
        counts
    }

    /// `values` has one for each sample.
    pub fn describe(&self, values: &[f64]) -> Column {
        let mut sums = vec![(0.0, 0); self.ranks[0].len()];
        let levels = (0..self.levels).map(|level| {
            let mut ranked: Vec<_> = self
                .known(level, values)
                .map(|(status, value)| if status == Status::Ok { value } else { f64::INFINITY })
                .collect();
            if let Some(first) = self.ranks[level].first() {
                let own = scores(ranked[..first.len()].to_vec());
                for ((sum, count), ranks) in sums.iter_mut().zip(&self.ranks[level]) {
                    let correlation: f64 = own.iter().zip(ranks).map(|(a, b)| a * b).sum();
                    if own.len() > 2 && correlation.is_finite() {
                        (*sum, *count) = (*sum + correlation, *count + 1);
                    }
                }
            }
            self.level(level, values, PERCENTILES.map(|percent| percentile(&mut ranked, percent)))
        });
        Column {
            levels: levels.collect(),
            sensitivity: sums.into_iter().map(|(sum, count)| sum / f64::from(count)).collect(),
        }
    }

    /// Welford's updates, in the samples' own order.
    fn level(&self, level: usize, values: &[f64], percentiles: [f64; PERCENTILES.len()]) -> Level {
        let (mut count, mut mean, mut squares, mut largest, mut above) = (0.0, 0.0, 0.0, f64::NAN, 0);
        let (mut samples, mut taken) = (self.at(level, &self.status).zip(self.at(level, values)), 0);
        let stage = |&end: &usize| {
            for (status, value) in samples.by_ref().take(end - std::mem::replace(&mut taken, end)) {
                above += usize::from(value > 1.0);
                if status == Status::Ok {
                    let change = value - mean;
                    (count, largest) = (count + 1.0, largest.max(value));
                    mean += change / count;
                    squares += change * (value - mean);
                }
            }
            (if count > 0.0 { mean } else { f64::NAN }, above)
        };
        let stages: Vec<_> = self.stages.iter().map(stage).collect();
        let deviation = if count > 1.0 { (squares / (count - 1.0)).sqrt() } else { f64::NAN };
        Level { mean: stages[stages.len() - 1].0, deviation, largest, percentiles, stages }
    }
}

/// Straight between the order statistics, as NumPy's default is.
fn percentile(values: &mut [f64], percent: f64) -> f64 {
    if values.is_empty() {
        return f64::NAN;
    }
    let place = (values.len() - 1) as f64 * percent / 100.0;
    let (_, &mut low, above) = values.select_nth_unstable_by(place as usize, f64::total_cmp);
    match above.iter().copied().reduce(f64::min) {
        Some(high) if place.fract() > 0.0 && high > low => low + (high - low) * place.fract(),
        _ => low,
    }
}

/// The values' ranks, with ties shared, centred and scaled to unit length. Not numbers if all are tied.
fn scores(values: Vec<f64>) -> Vec<f64> {
    let mut order: Vec<_> = values.into_iter().zip(0..).collect();
    order.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    let (mut scores, mut below) = (vec![0.0; order.len()], 0);
    for tied in order.chunk_by(|a, b| a.0.total_cmp(&b.0).is_eq()) {
        tied.iter().for_each(|&(_, k): &(f64, usize)| {
            scores[k] = below as f64 + 0.5 * (tied.len() as f64 - order.len() as f64)
        });
        below += tied.len();
    }
    let length = scores.iter().map(|score| score * score).sum::<f64>().sqrt();
    scores.into_iter().map(|score| score / length).collect()
}
