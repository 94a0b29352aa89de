//! How often the 95 % intervals hold the truth, over many seeds.
//!
//! A check's ratio is lognormal, with a part of its variance from the record and the rest from the structure. Its
//! probability of failure and its fragility then have closed forms.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::super::*;

const SEEDS: u64 = 400;
const DISPERSION: f64 = 0.35;
/// 95 % less three standard errors.
const LEAST: f64 = 0.917;

/// The ratio has a median of one at an intensity of one. `between` is the records' share of its variance.
fn batch(seed: u64, intensities: &[f64], turns: usize, shared: Shared, between: f64) -> Column {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut score = || normal::score(random.random_range(1e-12..1.0));
    let records: Vec<_> = (0..shared.record_sets.unwrap_or(0)).map(|_| score()).collect();
    let mut ratios = Vec::new();
    for turn in 0..turns {
        let mut draw = || {
            between.sqrt() * records.get(turn % records.len().max(1)).copied().unwrap_or_else(&mut score)
                + (1.0 - between).sqrt() * score()
        };
        let first = draw();
        ratios.extend(
            intensities
                .iter()
                .map(|intensity| intensity * (DISPERSION * if shared.incremental { first } else { draw() }).exp()),
        );
    }
    Population::new(vec![Status::Ok; ratios.len()], intensities.len(), shared, &[]).describe(&ratios, true)
}

fn share(holds: impl Iterator<Item = bool>) -> f64 {
    let all: Vec<_> = holds.collect();
    assert!(all.len() as u64 > SEEDS / 2);
    all.iter().filter(|&&holds| holds).count() as f64 / all.len() as f64
}

fn holds([low, high]: [f64; 2], truth: f64) -> bool {
    (low..=high).contains(&truth)
}

fn files(sets: usize) -> Shared {
    Shared { record_sets: Some(sets), incremental: false }
}

#[test]
fn a_probabilitys_interval_holds_it_with_few_records_and_with_many() {
    for shared in [Shared::default(), files(3), files(7), files(20), files(100)] {
        for (between, truth) in [(0.2, 0.5), (0.5, 0.02), (0.8, 0.1), (0.8, 0.5)] {
            let intensity = (DISPERSION * normal::score(truth)).exp();
            let estimate =
                |seed| *batch(seed, &[intensity], 700, shared, between).levels[0].probabilities.last().unwrap();
            let all: Vec<_> = (0..SEEDS).map(estimate).collect();
            let covered = share(all.iter().map(|p| holds(p.interval, truth)));
            let naive = share(all.iter().map(|p| holds(p.interval_for_these_records.unwrap_or(p.interval), truth)));
            println!(
                "{:?} sets, {between} between them, p = {truth}: {covered:.3}, and {naive:.3} by samples alone",
                shared.record_sets
            );
            assert!(covered >= LEAST);
            // Nor is it needlessly wide, where the records are many.
            assert!(shared.record_sets.is_some_and(|sets| sets < 100) || covered < 0.995);
        }
    }
}

#[test]
fn a_fragilitys_intervals_hold_its_median_and_its_dispersion() {
    let around = [0.5, 0.7, 1.0, 1.4, 2.0];
    let below = [0.4, 0.45, 0.55, 0.65, 0.75];
    let incremental = Shared { record_sets: None, incremental: true };
    for (shared, intensities) in [
        (Shared::default(), around),
        (Shared::default(), below),
        (incremental, around),
        (files(3), around),
        (files(7), around),
        (files(20), around),
    ] {
        let fit = |seed| {
            let column = batch(seed, &intensities, 105, shared, 0.6);
            let stripes = column.levels.iter().zip(intensities).map(|(level, intensity)| Stripe {
                intensity,
                probability: *level.probabilities.last().unwrap(),
                groups: &level.groups,
            });
            Fragility::fit(&stripes.collect::<Vec<_>>()).ok()
        };
        let fits: Vec<_> = (0..SEEDS).filter_map(fit).collect();
        let median = share(fits.iter().map(|fit| holds(fit.median_interval, 1.0)));
        let dispersion = share(fits.iter().map(|fit| holds(fit.dispersion_interval, DISPERSION)));
        println!(
            "{:?} sets, up to {}: median {median:.3}, dispersion {dispersion:.3}",
            shared.record_sets, intensities[4]
        );
        assert!(median >= LEAST && dispersion >= LEAST);
        assert!((share(fits.iter().map(|fit| fit.extrapolated)) > 0.95) == (intensities == below));
    }
}

#[test]
fn a_means_standard_error_is_that_of_its_records() {
    let levels: Vec<_> = (0..SEEDS).map(|seed| batch(seed, &[1.0], 700, files(7), 0.8).levels.remove(0)).collect();
    let truth = (0.5 * DISPERSION * DISPERSION).exp();
    let [found, claimed] = levels
        .iter()
        .fold([0.0; 2], |[a, b], level| [a + (level.mean - truth).powi(2), b + level.standard_error.powi(2)]);
    crate::testing::assert_close(claimed.sqrt(), found.sqrt(), 0.1);
}
