mod coverage;

use proptest::prelude::*;

use super::shard::gaps;
use super::*;
use crate::testing::{assert_close, with_study};

const FRAME: &str = "laws.a = { kind = 'bilinear', stiffness = 100.0, strength = 10.0 }
    frame.nodes = [{ id = 'g', at = [0, 0, 0], fix = 'all' }, { id = 'm', at = [0, 0, 0], mass = 2.0 }]
    frame.links = [{ id = 1, nodes = ['g', 'm'], ux = 'a' }, { id = 2, nodes = ['g', 'm'], uy = 'a' }]
    [batch]\n";

/// By variable.
fn drawn(batch: &str, samples: u64) -> Vec<Vec<f64>> {
    with_study(&format!("{FRAME}samples = {samples}\n{batch}"), |study, notes| {
        let batch = study.batch(notes)?;
        let draws: Vec<_> = (0..samples).map(|index| draw(&batch, index, true).values).collect();
        Ok((0..batch.variables.len()).map(|k| draws.iter().map(|values| values[k]).collect()).collect())
    })
}

fn moments(values: &[f64]) -> [f64; 2] {
    let mean = values.iter().sum::<f64>() / values.len() as f64;
    [mean, (values.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / values.len() as f64).sqrt()]
}

fn correlation(a: &[f64], b: &[f64]) -> f64 {
    let [mean_a, deviation_a] = moments(a);
    let [mean_b, deviation_b] = moments(b);
    a.iter().zip(b).map(|(a, b)| (a - mean_a) * (b - mean_b)).sum::<f64>() / a.len() as f64 / deviation_a / deviation_b
}

#[test]
fn normal_scores_are_those_of_the_tables() {
    for (probability, score) in
        [(0.975, 1.959_963_984_540_054), (0.001, -3.090_232_306_167_814), (1e-9, -5.997_807_015)]
    {
        assert_close(normal::score(probability), score, 1e-10);
    }
    assert!(normal::score(0.5).abs() < 1e-15);
    for (freedom, t) in [(6, 2.447), (10, 2.228), (30, 2.042), (120, 1.980)] {
        assert_close(student::student(freedom), t, 5e-4);
    }
    // It falls towards the normal score, however many records there are.
    let scores: Vec<_> = (0..2000).chain([10_000, 100_000]).map(student::student).collect();
    assert!(scores.is_sorted_by(|a, b| a > b) && scores[2001] > normal::CONFIDENCE);
}

#[test]
fn each_distribution_has_its_mean_and_its_deviation() {
    // A normal one cut at ±1 deviation keeps 0.53956 of it; cut at -1 alone, its mean rises by φ(1)/Φ(1).
    for (keys, mean, deviation) in [
        ("'normal', cov = 0.2", 10.0, 2.0),
        ("'lognormal', cov = 0.4", 10.0, 4.0),
        ("'uniform', deviation = 1.5", 10.0, 1.5),
        ("'uniform', min = 8, max = 14", 11.0, 6.0 / 12f64.sqrt()),
        ("'truncated', cov = 0.2, min = 8, max = 12", 10.0, 2.0 * 0.539_56),
        ("'truncated', cov = 0.2, min = 8", 10.0 + 2.0 * 0.287_60, 2.0 * 0.793_53),
    ] {
        let batch =
            format!("sampling = 'latin_hypercube'\nvary = [{{ key = 'laws.a.strength', distribution = {keys} }}]");
        let found = moments(&drawn(&batch, 20_000)[0]);
        assert_close(found[0], mean, 1e-4);
        assert_close(found[1], deviation, 2e-3);
    }
}

#[test]
fn correlation_holds_between_keys_and_between_owners() {
    let values = drawn(
        "vary = [
          { key = 'laws.a.strength', distribution = 'normal', cov = 0.1, independent = true, correlation = 0.3 },
          { key = 'frame.nodes.m.mass', distribution = 'normal', cov = 0.1 },
          { key = 'laws.a.stiffness', distribution = 'normal', cov = 0.1 },
        ]
        correlation = [{ keys = ['laws.a.strength', 'frame.nodes.m.mass'], value = -0.6 }]",
        40_000,
    );
    assert_eq!(values.len(), 4);
    for (a, b, expected) in [(0, 1, 0.3), (0, 2, -0.6), (1, 2, -0.6), (0, 3, 0.0), (2, 3, 0.0)] {
        // Three standard errors.
        assert!((correlation(&values[a], &values[b]) - expected).abs() < 0.015, "{a}, {b}");
    }
}

#[test]
fn stripes_draw_anew_and_an_incremental_analysis_repeats() {
    let vary = "vary = [{ key = 'laws.a.strength', distribution = 'normal', cov = 0.1 }]";
    let [stripes, incremental] =
        ["stripes", "incremental"].map(|key| drawn(&format!("{vary}\n{key} = [1, 2, 3]"), 6).remove(0));
    assert!(stripes.windows(2).all(|pair| pair[0] != pair[1]));
    assert_eq!(incremental, [[stripes[0]; 3], [stripes[1]; 3]].concat());
}

/// Newcombe (1998), "Two-sided confidence intervals for the single proportion", table I.
#[test]
fn intervals_are_wilsons() {
    for (failures, samples, expected) in
        [(81, 263, [0.2553, 0.3662]), (0, 20, [0.0, 0.1611]), (1, 29, [0.0061, 0.1718])]
    {
        let interval = Probability::new(failures, 0, samples, &[]).interval;
        assert!(interval.iter().zip(expected).all(|(found, expected)| (found - expected).abs() < 5e-5), "{interval:?}");
    }
    let unknown = Probability::new(0, 1, 29, &[]);
    assert!(unknown.probability == 0.0 && (unknown.interval[1] - 0.1718).abs() < 5e-5);
}

fn stripe(intensity: f64, failures: usize, samples: usize) -> Stripe<'static> {
    Stripe { intensity, probability: Probability::new(failures, 0, samples, &[]), groups: &[] }
}

#[test]
fn counts_that_fix_no_curve_give_none() {
    let fit = |failures: [usize; 3]| {
        let levels = failures.iter().zip([1.0, 2.0, 3.0]).map(|(&k, x)| stripe(x, k, 10));
        Fragility::fit(&levels.collect::<Vec<_>>())
    };
    assert!(fit([1, 5, 9]).is_ok());
    for failures in [[0, 0, 0], [10, 10, 10], [0, 0, 10], [0, 4, 10], [9, 5, 1], [5, 5, 5]] {
        assert!(fit(failures).is_err(), "{failures:?}");
    }
}

#[test]
fn collapsed_samples_rank_above_all_and_stay_out_of_the_mean() {
    let mut status = vec![Status::Ok; 12];
    (status[0], status[11]) = (Status::Collapsed, Status::Diverged);
    let values: Vec<_> = (0..12).map(f64::from).collect();
    let column = Population::new(status, 1, Shared::default(), std::slice::from_ref(&values)).describe(&values, false);
    let level = &column.levels[0];
    assert_eq!(
        [level.mean, level.largest, level.percentiles[2], level.percentiles[5]],
        [5.5, 10.0, 6.0, f64::INFINITY]
    );
    assert_close(level.deviation, (55.0f64 / 6.0).sqrt(), 1e-12);
    // Spearman's 1 - 6 Σd² / (n³ - n), with the first of 11 moved to the end.
    assert_close(column.sensitivity[0], 1.0 - 6.0 * 110.0 / 1320.0, 1e-12);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: proptest::test_runner::RngSeed::Fixed(5), ..Default::default() })]

    #[test]
    fn a_hypercube_has_one_sample_in_each_stratum(strata in 1u64..300, seed in 0u32..) {
        let batch = format!(
            "seed = {seed}\nsampling = 'latin_hypercube'\nstripes = [1, 2]
            vary = [{{ key = 'laws.a.strength', distribution = 'uniform', min = 0, max = 20, independent = true }}]"
        );
        for (values, level) in drawn(&batch, 2 * strata).iter().zip(0..) {
            let mut found: Vec<_> = values.iter().skip(level).step_by(2).map(|value| (value / 20.0 * strata as f64) as u64).collect();
            found.sort();
            prop_assert!(found.into_iter().eq(0..strata));
        }
    }

    #[test]
    fn a_fragility_is_recovered_from_its_own_counts(median in 0.8..2.5f64, dispersion in 0.15..0.9f64) {
        let level = |intensity: f64| {
            let failures = (1e7 * normal::below((intensity / median).ln() / dispersion)).round();
            stripe(intensity, failures as usize, 10_000_000)
        };
        let curve = Fragility::fit(&[0.5, 1.0, 1.5, 2.0, 3.0].map(level)).unwrap().curve;
        assert_close(curve.median, median, 1e-5);
        assert_close(curve.dispersion, dispersion, 1e-4);
    }

    #[test]
    fn gaps_are_what_no_piece_has(runs in prop::collection::vec((0u64..60, 1u64..15), 0..8), first in 0u64..30) {
        let piece = |&(start, length)| piece::Piece { path: Default::default(), samples: start..start + length };
        let pieces: Vec<_> = runs.iter().map(piece).collect();
        let lacking = (first..50).filter(|index| !pieces.iter().any(|piece| piece.samples.contains(index)));
        prop_assert!(gaps(first..50, &pieces).into_iter().flatten().eq(lacking));
    }
}
