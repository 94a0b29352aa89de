//! Each check on a building made deficient in that way, and bad input.

use serde_json::Value;

use super::{G, modal, run, small_frame, storey_model};
use crate::edited;
use crate::support::{Scratch, assert_close, number};

const SOUND: &str = "ductility = 3\nseparation = 0.2\ndrift_limit = 0.02
storeys = [
  { height = 3, mass = 200, stiffness = 2e5, strength = 2400 },
  { height = 3, mass = 200, stiffness = 2e5, strength = 2000 },
  { height = 3, mass = 200, stiffness = 2e5, strength = 1300 },
]";

/// But for the count of records, which the project's three sets do not reach.
fn failed(summary: &Value) -> Vec<&str> {
    let checks = summary["checks"].as_array().unwrap().iter().filter(|check| check["passed"] != true);
    let mut kinds: Vec<_> =
        checks.map(|check| check["kind"].as_str().unwrap()).filter(|kind| !kind.starts_with("record_")).collect();
    kinds.dedup();
    kinds
}

#[test]
fn each_check_fails_where_it_should() {
    for (old, new, expected) in [
        ("ductility", "ductility", &[][..]),
        ("strength = 2400", "strength = 1100", &["ductility"]),
        ("drift_limit = 0.02", "drift_limit = 0.002", &["drift"]),
        ("separation = 0.2", "separation = [0.2, 0.03]", &["separation"]),
        ("ductility = 3", "ductility = 3\neccentricity = 0.02", &["eccentricity"]),
        (
            "mass = 200, stiffness = 2e5, strength = 1300",
            "mass = 170, stiffness = 2e5, strength = 1300",
            &["mass_distribution"],
        ),
        ("ductility = 3", "ductility = 1\nsystem = 'masonry'", &["ductility", "storey_shear", "masonry_height"]),
    ] {
        assert_eq!(failed(&run(&storey_model(&edited(SOUND, old, new)))), expected, "{new}");
    }
    let weak =
        run(&storey_model(&edited(SOUND, "stiffness = 2e5, strength = 2400", "stiffness = 8e3, strength = 150")));
    assert!(failed(&weak).starts_with(&["collapse", "ductility"]) && weak["building"]["design"].is_null());

    let brittle = small_frame()
        .replace("hoops = { diameter_mm = 8, spacing = 0.09 }", "hoops = { diameter_mm = 6, spacing = 0.3 }");
    assert!(failed(&run(&brittle.replace("scale = 1", "scale = 3.5"))).contains(&"hinge_rotation"));
}

#[test]
fn second_order_effects_may_be_left_out_only_as_the_code_allows() {
    let keys = "ductility = 2\nseparation = 'detached'\neccentricity = 0\nstoreys = [{ height = 3, mass = 200, stiffness = 1e4, strength = 1e4 }]";
    // P d / V h = μ m g / k h.
    let stability = 2.0 * 200.0 * G / 3e4;
    let with = run(&storey_model(keys));
    let without = run(&storey_model(&format!("{keys}\n[analysis]\np_delta = false")));
    assert_close(number(&with["building"]["storeys"][0]["stability"]), stability, 1e-9);
    assert!(failed(&with) == ["eccentricity"] && with["building"]["storeys"][0]["second_order_negligible"] == false);
    assert_eq!(failed(&without), ["second_order", "eccentricity"]);
}

#[test]
fn the_code_applies_as_its_first_chapter_says() {
    for (site, keys, storeys, applies) in [
        ("ab_g = 0.03", "", 3, false),
        ("ab_g = 0.06", "", 3, true),
        ("ab_g = 0.06", "braced = true", 3, false),
        ("ab_g = 0.06, importance = 'special'", "braced = true", 3, true),
        ("ab_g = 0.07", "braced = true", 8, true),
        ("ab_g = 0.06", "braced = true", 8, false),
        ("ab_g = 0.08", "braced = true", 3, true),
        ("ab_g = 0.2, importance = 'moderate'", "", 3, false),
    ] {
        let study = storey_model(&format!(
            "ductility = 2\n{keys}\nstoreys = [{{ count = {storeys}, height = 3, mass = 200, stiffness = 2e5 }}]"
        ));
        let study = edited(&study, "municipality = 'Granada', soil = 'II'", &format!("{site}, k = 1, soil = 'III'"));
        assert_eq!(modal(&study)["applicability"]["applies"], applies, "{site} {keys}");
    }
}

#[test]
fn a_batch_of_a_building_takes_each_eccentricity_in_turn() {
    let scratch = Scratch::new();
    scratch.run(&storey_model(SOUND), &[]).succeeded();
    scratch.rotula(&["batch", "study.toml", "--out", "batch", "--samples", "12"]).succeeded();
    let peaks = |out: &str, name: &str| {
        hdf5::File::open(scratch.path(out).join("results.h5"))
            .unwrap()
            .dataset(name)
            .unwrap()
            .read_raw::<f64>()
            .unwrap()
    };
    let cases = ["+X+Y", "+X-Y", "-X+Y", "-X-Y"].map(|case| peaks("out", &format!("eccentricities/{case}/peaks")));
    // Twelve samples hold each of the three sets at each corner, once.
    let rows = |values: &[f64]| {
        let mut rows: Vec<Vec<u64>> =
            values.chunks(values.len() / 12).map(|row| row.iter().map(|value| value.to_bits()).collect()).collect();
        rows.sort();
        rows
    };
    assert!(rows(&peaks("batch", "peaks")) == rows(&cases.concat()));

    let vary = "[batch]\nsamples = 8\nvary = [{ key = 'building.storeys*.strength', distribution = 'lognormal', cov = 0.2, independent = true }]";
    scratch.write("study.toml", storey_model(SOUND) + vary);
    assert!(scratch.rotula(&["batch", "study.toml", "--out", "varied"]).succeeded().out.contains("ductility"));
    assert_eq!(peaks("varied", "parameters").len(), 24);
}

#[test]
fn a_bad_building_is_refused_with_its_key() {
    let scratch = Scratch::new();
    let frame = small_frame();
    let storeys = storey_model(SOUND);
    let line = |along, at| format!("{{ along = '{along}', at = {at}, stiffness = 1e5 }}");
    let parallel = format!("lines = [{}, {}, {}]", line("x", 0), line("x", 5), line("x", 10));
    for (study, old, new, words) in [
        (&storeys, "ductility = 3", "ductility = 5", "from 1 to 4"),
        (&storeys, "ductility = 3", "ductility = 3\nsystem = 'masonry'", "from 1 to 2"),
        (&storeys, "ductility = 3", "ductility = 3\neccentricity = 5", "0.05 for 1/20"),
        (&storeys, "ductility = 3", "ductility = 3\ncolumns = 'c'", "without `bays`"),
        (&storeys, "ductility = 3", "ductility = 3\nloads.dead = 5", "gives its `mass`"),
        (&storeys, "height = 3, mass = 200", "height = 300, mass = 200", "storeys[0].height"),
        (&storeys, "mass = 200", "loads = { dead = 5, live = 2 }", "lacks `use`"),
        (&storeys, "mass = 200,", "", "lacks `mass`"),
        (&storeys, "mass = 200", "mass = 200, centre = [-2, 0]", "from its corner"),
        (&storeys, "stiffness = 2e5, strength = 2400", &parallel, "one along Y"),
        (&frame, "{ height = 3.6 }", "{ height = 3.6, mass = 2 }", "beams and columns"),
        (&frame, "{ height = 3.6 }", "{ height = 3.6, stiffness = 2e5 }", "on a moment frame"),
        (&frame, "dead = 5.0", "dead = 190.0, weight = 9e4", "no strength left"),
        (&frame, "{ height = 3.6 }", "{ height = 3.6, count = 200 }", "too large"),
    ] {
        let ran = scratch.run(&edited(study, old, new), &[]);
        assert!(ran.status == 2 && ran.err.contains(words) && ran.err.contains("study.toml"), "{new}: {}", ran.err);
    }
}
