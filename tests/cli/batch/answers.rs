//! Statistics against closed forms.

use std::fs;

use serde_json::Value;

use super::{batch, column, edit, results, varied_pier};
use crate::support::{Scratch, assert_close, number};

/// Under a ground acceleration of 1 m/s² that starts at once, its peak is 2 m / k: lognormal, with this median
const MEDIAN: f64 = 0.02;
/// and, for two coefficients of variation of 0.2 and a correlation of 0.3, this dispersion: √(2 × 0.7 × ln 1.04).
const DISPERSION: f64 = 0.234_326_69;

fn oscillator(keys: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("step.txt", (0..=100).map(|k| format!("{:.2} 1.0\n", 0.01 * f64::from(k))).collect::<String>());
    let study = "code = 'NCSE-02'
        site = { ab_g = 0.2, k = 1, soil = 'I' }
        records = { source = 'files', set = [{ x = 'step.txt', units = 'm/s2' }] }
        analysis = { dt = 0.005, damping = { ratio = 0.0 } }
        frame.nodes = [{ id = 'g', at = [0, 0, 0], fix = 'all' }, { id = 'm', at = [0, 0, 0], mass = 1 }]
        frame.links = [{ id = 's', nodes = ['g', 'm'], ux = 100, others = 'rigid' }]
        [batch]
        limits = [{ quantity = 'node/m/ux', capacity = 0.028 }]
        correlation = [{ keys = ['frame.nodes.m.mass', 'frame.links.s.ux'], value = 0.3 }]
        vary = [
          { key = 'frame.nodes.m.mass', distribution = 'lognormal', cov = 0.2 },
          { key = 'frame.links.s.ux', distribution = 'lognormal', cov = 0.2 },
        ]\n";
    scratch.write("study.toml", format!("{study}{keys}"));
    scratch
}

fn limit(summary: &Value) -> &Value {
    summary["checks"].as_array().unwrap().iter().find(|check| check["kind"] == "limit").unwrap()
}

#[test]
fn a_probability_of_failure_and_the_moments_agree_with_the_closed_form() {
    let scratch = oscillator("samples = 20000");
    batch(&scratch, "out", &[]).succeeded();
    let summary = scratch.summary();
    let file = results(&scratch, "out");
    let [peaks, masses, springs] =
        ["node/m/ux", "frame.nodes.m.mass", "frame.links.s.ux"].map(|name| column(&file, name));
    (0..peaks.len()).for_each(|k| assert_close(peaks[k], 2.0 * masses[k] / springs[k], 1e-3));

    // 1 - Φ(ln 1.4 / 0.23433)
    let check = limit(&summary);
    let exact = 0.075_513;
    let [low, high] = [0, 1].map(|end| number(&check["interval"][end]));
    assert!(low < exact && exact < high, "{check}");
    assert_close(high - low, 2.0 * 1.96 * (exact * (1.0 - exact) / 20_000.0f64).sqrt(), 0.03);

    let quantity = summary["quantities"].as_array().unwrap().iter().find(|q| q["path"] == "node/m/ux").unwrap();
    let mean = MEDIAN * (0.5 * DISPERSION.powi(2)).exp();
    assert_close(number(&quantity["mean"]), mean, 0.005);
    assert_close(number(&quantity["deviation"]), mean * DISPERSION.powi(2).exp_m1().sqrt(), 0.02);
    assert_close(number(&quantity["percentiles"]["95"]), MEDIAN * (1.644_854 * DISPERSION).exp(), 0.01);
    // Spearman's of two normal scores whose own correlation is √0.35: (6/π) asin(ρ/2).
    for influence in quantity["sensitivity"].as_array().unwrap() {
        let sign = if influence["parameter"] == "frame.nodes.m.mass" { 1.0 } else { -1.0 };
        assert_close(number(&influence["correlation"]), sign * 0.573_52, 0.03);
    }
    let stages = summary["checks"].as_array().unwrap().last().unwrap()["convergence"].as_array().unwrap();
    let failures = |first: &Value| peaks[..number(first) as usize].iter().filter(|&&peak| peak > 0.028).count();
    assert!(stages.len() == 10 && stages.iter().all(|stage| stage["failures"] == failures(&stage["samples"])));
}

#[test]
fn stripes_and_an_incremental_analysis_recover_the_known_fragility() {
    for key in ["stripes", "incremental"] {
        let scratch =
            oscillator(&format!("samples = 10000\nsampling = 'latin_hypercube'\n{key} = [0.8, 1.1, 1.4, 1.8, 2.3]"));
        batch(&scratch, "out", &[]).succeeded();
        let summary = scratch.summary();
        assert_close(number(&limit(&summary)["fragility"]["median"]), 0.028 / MEDIAN, 0.012);
        assert_close(number(&limit(&summary)["fragility"]["dispersion"]), DISPERSION, 0.04);
        assert_eq!(summary["checks"][0]["no_fragility"], "no sample fails");
    }
}

#[test]
fn collapsed_and_rejected_samples_are_counted_apart() {
    let scratch = oscillator("samples = 400");
    edit(&scratch, "dt = 0.005,", "dt = 0.005, collapse.displacement = 0.04,");
    edit(&scratch, "mass', distribution = 'lognormal', cov = 0.2", "mass', distribution = 'normal', cov = 0.7");
    let ran = batch(&scratch, "out", &[]).succeeded();
    let summary = scratch.summary();
    let file = results(&scratch, "out");
    let [masses, springs] = ["frame.nodes.m.mass", "frame.links.s.ux"].map(|name| column(&file, name));
    let expected: Vec<_> =
        masses.iter().zip(springs).map(|(&m, k)| if m < 0.0 { 3 } else { u8::from(2.0 * m / k > 0.04) }).collect();
    assert_eq!(file.dataset("status").unwrap().read_raw::<u8>().unwrap(), expected);
    let [collapsed, rejected] = [1, 3].map(|status| expected.iter().filter(|&&own| own == status).count());
    assert!(collapsed > 10 && rejected > 10 && ran.err.contains(&format!("{rejected} of 400 samples")), "{}", ran.err);
    assert!(summary["counts"]["collapsed"] == collapsed && summary["counts"]["rejected"] == rejected);
    assert!(summary["checks"][0]["failures"] == collapsed && limit(&summary)["unknown"] == rejected);
    assert!(summary["messages"].as_array().unwrap().iter().any(|m| m["message"].as_str().unwrap().contains("mass")));
}

#[test]
fn diverged_samples_are_kept_and_widen_the_interval() {
    let scratch = varied_pier(16);
    edit(&scratch, "dt = 0.005", "dt = 0.005\nmax_iterations = 1\ntolerance = 1e-12");
    batch(&scratch, "out", &[]).succeeded();
    let summary = scratch.summary();
    assert_eq!(summary["counts"]["diverged"], 16);
    assert!(
        summary["checks"][0]["probability"].is_null()
            && summary["checks"][0]["interval"] == serde_json::json!([0.0, 1.0])
    );
}

#[test]
fn the_csv_files_hold_the_results_and_no_formula() {
    let scratch = varied_pier(10);
    edit(&scratch, "id = \"pier\"", "id = \"=1+1,x\"");
    batch(&scratch, "out", &["--csv"]).succeeded();
    let peaks = column(&results(&scratch, "out"), "beam/=1+1,x/i/my");
    let mut samples = csv::Reader::from_path(scratch.path("out/samples.csv")).unwrap();
    let header = samples.headers().unwrap().clone();
    let place = header.iter().position(|name| name == "beam/=1+1,x/i/my").unwrap();
    assert!(samples.records().map(|row| row.unwrap()[place].parse::<f64>().unwrap()).eq(peaks.iter().copied()));
    assert!(header.iter().all(|name| name.starts_with(char::is_alphabetic)));
    let statistics = fs::read_to_string(scratch.path("out/statistics.csv")).unwrap();
    let row = statistics.lines().find_map(|line| line.strip_prefix("\"beam/=1+1,x/i/my\",kN m,1.0,")).unwrap();
    assert_close(row.split(',').next().unwrap().parse().unwrap(), peaks.iter().sum::<f64>() / 10.0, 1e-12);
}
