//! What the samples say of one quantity or one check, at each level of intensity.

use super::piece::Status;
use super::probability::{Group, Probability};

pub const PERCENTILES: [f64; 6] = [5.0, 16.0, 50.0, 84.0, 95.0, 99.0];
/// Estimates are also given for a half of the samples, a quarter, and so on: this many in all,
const MOST_STAGES: u32 = 10;
/// down to this many samples.
const FEWEST: usize = 8;
/// Rank correlations use the first samples up to this many, which leaves an error of 0.007.
const RANKED: usize = 20_000;

/// For a fragility, samples that go together are gathered into at most this many groups.
const MOST_GROUPS: usize = 200;

/// What the samples share.
#[derive(Clone, Copy, Default)]
pub struct Shared {
    /// The sets of files that the turns of the levels take one after another.
    pub record_sets: Option<usize>,
    /// Whether a turn is one structure under one earthquake.
    pub incremental: bool,
}

/// A batch's samples, which take its levels in turn.
pub struct Population {
    pub status: Vec<Status>,
    pub levels: usize,
    shared: Shared,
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
    /// These four are of the samples that finished.
    pub mean: f64,
    pub standard_error: f64,
    pub deviation: f64,
    pub largest: f64,
    /// Collapsed samples rank above all others, so one that falls among them is infinite.
    pub percentiles: [f64; PERCENTILES.len()],
    /// By stage.
    pub running_means: Vec<f64>,
    /// Of a ratio, by stage: that of its being above one. Then its counts in each group that spans the levels.
    pub probabilities: Vec<Probability>,
    pub groups: Vec<Group>,
}

impl Population {
    /// How many samples' parameters [`Self::new`] needs.
    pub fn ranked(samples: usize, parameters: usize) -> usize {
        samples.min(RANKED).min(4_000_000 / parameters.max(1))
    }

    /// `parameters` has each one's values in the first samples.
    pub fn new(status: Vec<Status>, levels: usize, shared: Shared, parameters: &[Vec<f64>]) -> Self {
        let each = status.len().div_ceil(levels);
        let stages = (0..MOST_STAGES)
            .rev()
            .map(|halvings| each >> halvings)
            .filter(|&count| count >= FEWEST.min(each))
            .collect();
        let mut population = Self { status, levels, shared, stages, ranks: Vec::new() };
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

    /// By status, among a level's samples.
    pub fn counts(&self, level: usize) -> [usize; 4] {
        let mut counts = [0; 4];
        self.at(level, &self.status).for_each(|status| counts[status as usize] += 1);
        counts
    }

    /// `values` has one for each sample.
    pub fn describe(&self, values: &[f64], is_ratio: bool) -> Column {
        let mut sums = vec![(0.0, 0); self.ranks[0].len()];
        let levels = (0..self.levels).map(|level| {
            let mut ranked: Vec<_> = self
                .known(level, values)
                .map(|(status, value)| if status == Status::Ok && !value.is_nan() { value } else { f64::INFINITY })
                .collect();
            if let Some(first) = self.ranks[level].first() {
                let own = scores(ranked[..first.len()].to_vec());
                for ((sum, count), ranks) in sums.iter_mut().zip(&self.ranks[level]) {
                    let correlation: f64 = own.iter().zip(ranks).map(|(a, b)| a * b).sum();
                    if own.len() > 2 && correlation.is_finite() {
                        *sum += correlation;
                        *count += 1;
                    }
                }
            }
            self.level(level, values, is_ratio, PERCENTILES.map(|percent| percentile(&mut ranked, percent)))
        });
        Column {
            levels: levels.collect(),
            sensitivity: sums.into_iter().map(|(sum, count)| sum / f64::from(count)).collect(),
        }
    }

    /// Welford's updates, in the samples' own order.
    fn level(&self, level: usize, values: &[f64], is_ratio: bool, percentiles: [f64; PERCENTILES.len()]) -> Level {
        let mut count = 0.0;
        let mut mean = 0.0;
        let mut squares = 0.0;
        let mut largest = f64::NAN;
        // By set of files: how many finished, and their sum.
        let mut sets = vec![[0.0; 2]; self.shared.record_sets.unwrap_or(1)];
        let mut samples = self.at(level, &self.status).zip(self.at(level, values)).enumerate();
        let mut taken = 0;
        let stage = |&end: &usize| {
            for (turn, (status, value)) in samples.by_ref().take(end - std::mem::replace(&mut taken, end)) {
                if status == Status::Ok && !value.is_nan() {
                    let change = value - mean;
                    let set = turn % sets.len();
                    count += 1.0;
                    largest = largest.max(value);
                    mean += change / count;
                    squares += change * (value - mean);
                    sets[set][0] += 1.0;
                    sets[set][1] += value;
                }
            }
            if count > 0.0 { mean } else { f64::NAN }
        };
        let running_means: Vec<_> = self.stages.iter().map(stage).collect();
        let deviation = if count > 1.0 { (squares / (count - 1.0)).sqrt() } else { f64::NAN };
        let used = sets.iter().filter(|set| set[0] > 0.0).count() as f64;
        let between =
            sets.iter().map(|[own, sum]| ((sum - own * mean) / count).powi(2)).sum::<f64>() * used / (used - 1.0);
        let standard_error = (deviation / count.sqrt()).max(if used > 1.0 { between.sqrt() } else { f64::NAN });
        let (probabilities, groups) = if is_ratio { self.failures(level, values) } else { Default::default() };
        let mean = running_means[running_means.len() - 1];
        Level { mean, standard_error, deviation, largest, percentiles, running_means, probabilities, groups }
    }

    /// A ratio is infinite in a collapse, and not a number where it is not known.
    fn failures(&self, level: usize, ratios: &[f64]) -> (Vec<Probability>, Vec<Group>) {
        let Shared { record_sets, incremental } = self.shared;
        let spanning = record_sets.filter(|&sets| sets > 1).unwrap_or(if incremental { MOST_GROUPS } else { 0 });
        let mut sets = vec![Group::default(); record_sets.unwrap_or(0)];
        let mut groups = vec![Group::default(); spanning.min(MOST_GROUPS)];
        let mut samples = self.at(level, ratios).enumerate();
        let mut taken = 0;
        let mut failures = 0;
        let mut unknown = 0;
        let stage = |&end: &usize| {
            for (turn, ratio) in samples.by_ref().take(end - taken) {
                taken += 1;
                failures += usize::from(ratio > 1.0);
                unknown += usize::from(ratio.is_nan());
                let set = turn % record_sets.filter(|&sets| sets > 1).unwrap_or(usize::MAX);
                for all in [&mut sets, &mut groups].into_iter().filter(|all| !all.is_empty() && !ratio.is_nan()) {
                    let place = set % all.len();
                    all[place].known += 1;
                    all[place].failures += u32::from(ratio > 1.0);
                }
            }
            Probability::new(failures, unknown, taken, &sets)
        };
        (self.stages.iter().map(stage).collect(), groups)
    }
}

/// Straight between the order statistics, as NumPy's default is. Those of `statrs` follow another rule.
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
    let mut order: Vec<(f64, usize)> = values.into_iter().zip(0..).collect();
    order.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    let mut scores = vec![0.0; order.len()];
    let mut below = 0;
    for tied in order.chunk_by(|a, b| a.0.total_cmp(&b.0).is_eq()) {
        for &(_, k) in tied {
            scores[k] = below as f64 + 0.5 * (tied.len() as f64 - order.len() as f64);
        }
        below += tied.len();
    }
    let length = scores.iter().map(|score| score * score).sum::<f64>().sqrt();
    scores.into_iter().map(|score| score / length).collect()
}
