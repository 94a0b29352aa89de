//! Batches whose statistics were wrong.

use super::*;
use crate::edited;
use crate::support::{Ran, Scratch, assert_close};

fn batch(study: &str, samples: u32) -> (Value, Ran) {
    let scratch = Scratch::new();
    scratch.write("study.toml", study);
    let ran = scratch.rotula(&["batch", "study.toml", "--out", "out", "--samples", &samples.to_string()]).succeeded();
    (scratch.summary(), ran)
}

fn limit(summary: &Value) -> &Value {
    summary["checks"].as_array().unwrap().iter().find(|check| check["kind"] == "limit").unwrap()
}

#[test]
fn equal_stripes_have_every_corner_of_the_masses_and_equal_means() {
    let (summary, _) = batch(&study("batches/ecc4"), 256);
    let twist = summary["quantities"]
        .as_array()
        .unwrap()
        .iter()
        .find(|quantity| quantity["path"].as_str().unwrap().ends_with("/rz"))
        .unwrap();
    let levels = twist["levels"].as_array().unwrap();
    let differ = |level: &Value| {
        (number(&level["mean"]) - number(&levels[0]["mean"])).abs()
            / number(&level["standard_error"]).hypot(number(&levels[0]["standard_error"]))
    };
    assert!(levels.iter().all(|level| differ(level) < 3.0), "{twist}");
}

#[test]
fn a_pier_that_its_weight_crushes_has_collapsed() {
    let (summary, _) =
        batch(&edited(&study("batches/weak"), "superimposed_load = 35.0", "superimposed_load = 100"), 96);
    assert!(
        summary["counts"]["rejected"] == 0 && summary["messages"].to_string().contains("permanent load"),
        "{}",
        summary["counts"]
    );
}

#[test]
fn draws_beyond_the_limits_of_a_written_value_run() {
    let others = "vary = [{ key = 'sections.pier.steel.fym_mpa', distribution = 'lognormal', cov = 0.2 }, { key = 'site.k', distribution = 'normal', cov = 0.1 }, {";
    let steel =
        edited(&edited(&study("batches/c60"), "vary = [{", others), "municipality = \"Granada\"", "ab_g = 0.2\nk = 1");
    for study in [study("batches/c15"), study("batches/c60").replace("0.12", "0.3"), steel] {
        let (summary, ran) = batch(&study, 48);
        assert!(summary["counts"]["ok"] == 48 && summary["left_out"].is_null(), "{}", ran.err);
    }
}

#[test]
fn what_is_left_out_is_said_first() {
    let (summary, ran) = batch(&edited(&study("batches/fr"), "\"lognormal\", cov = 0.1", "'normal', cov = 0.9"), 48);
    let said = format!("{} of 48 samples are left out", summary["counts"]["rejected"]);
    assert!(
        ran.out.lines().nth(2).unwrap().contains(&said) && ran.err.lines().next().unwrap().contains(&said),
        "{}",
        ran.out
    );
    assert!(summary["warnings"][0].as_str().unwrap().starts_with(&said));
}

#[test]
fn a_median_beyond_the_stripes_has_a_wide_interval_and_a_warning() {
    let (summary, ran) = batch(&study("batches/fr"), 400);
    let curve = &limit(&summary)["fragility"];
    assert!(
        curve["extrapolated"] == true && ran.err.contains("beyond the intensities that were run, 0.5 to 0.8"),
        "{curve}"
    );
    assert!(curve["median_interval"][1].as_f64().is_none_or(|high| high > 1.15 * number(&curve["median_interval"][0])));
}

#[test]
fn three_records_are_worth_three_samples_however_often_they_are_used() {
    let study = edited(
        &study("batches/fr"),
        "source = \"artificial\"\nsets = 3\nseed = 1\nfit = \"mean\"",
        &crate::bridge::recorded(1.0),
    );
    let (summary, ran) = batch(&edited(&edited(&study, "stripes = [0.5, 0.6, 0.7, 0.8]", ""), "0.105", "1"), 300);
    // Wilson's upper end without a failure is z²/(n + z²).
    assert_close(number(&limit(&summary)["interval"][1]), 3.8415 / 6.8415, 1e-4);
    assert_close(number(&limit(&summary)["interval_for_these_records"][1]), 3.8415 / 303.8415, 1e-4);
    assert!(ran.err.contains("300 samples reuse 3 record sets"));
}
