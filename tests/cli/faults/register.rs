//! The verdict accounts for every requirement, and says what lies outside it.

use super::*;
use crate::bridge::{DUCTILE, ISOLATED, quick};
use crate::support::Scratch;
use crate::{PIER, edited, with_wave};

fn entry<'a>(summary: &'a Value, words: &str) -> &'a Value {
    let mut entries = summary["clauses"].as_array().unwrap().iter();
    entries.find(|entry| entry["requirement"].as_str().unwrap().contains(words)).unwrap()
}

#[test]
fn every_check_has_its_requirement_and_every_requirement_its_reason() {
    let names =
        ["link-slack", "steel-joint", "floating-segment", "wall-skew60", "integral", "backfill-q", "thin-steel"];
    let bridges = names.map(|name| study(&format!("bridges/{name}")));
    let buildings =
        ["detailing", "masonry-ac", "elastic-short", "isolated-soft"].map(|name| study(&format!("buildings/{name}")));
    let examples = [
        quick(ISOLATED, 1.0, &[]),
        quick(DUCTILE, 1.0, &[("\"ductile\"", "'limited'")]),
        quick(DUCTILE, 1.0, &[("\"NCSP-07\"", "'NCSE-02'")]),
        quick(DUCTILE, 1.0, &[("importance", "earthquake = 'frequent'\nimportance")]),
        quick(DUCTILE, 1.0, &[("importance", "earthquake = 'construction'\nconstruction_years = 2\nimportance")]),
    ];
    for study in bridges.iter().chain(&buildings).chain(&examples) {
        let summary = run(&study.replace("sets = 7", "sets = 1").replace("sets = 5", "sets = 1"));
        let entries = summary["clauses"].as_array().unwrap();
        for check in summary["checks"].as_array().unwrap() {
            let claims = |entry: &Value| entry["kinds"].as_array().unwrap().contains(&check["kind"]);
            // The kind "clause" stands for a requirement that applies, and for which the program made nothing.
            assert!(check["kind"] != "clause" && entries.iter().any(claims), "{check}");
        }
        for entry in entries {
            let has_reason = matches!(entry["status"].as_str().unwrap(), "outside" | "not_applicable");
            assert_eq!(entry["reason"].is_string(), has_reason, "{entry}");
            assert!(entry["status"] != "not_made" || summary["verdict"] != "passed", "{entry}");
        }
    }
}

#[test]
fn what_could_be_calculated_and_was_not_keeps_a_bridge_from_passing() {
    let long = ("[30.0, 38.0, 38.0, 30.0]", "[80.0, 90.0, 90.0, 80.0]");
    for (edits, words, key) in [
        (&[("\nearth = {", "\n# {")][..], "An abutment resists", "bridge.abutments.earth"),
        (&[(", torsion = 15000.0", "")], "the deck stays elastic", "bridge.deck.resistance.torsion"),
        (&[long], "along a long bridge", "records.wave along the deck (or a set's supports)"),
        (&[("\"NCSP-07\"", "'NCSE-02'")], "The design acceleration", "code"),
        (
            &[("importance", "earthquake = 'construction'\nreturn_period = 1\nimportance")],
            "return period",
            "site.construction_years",
        ),
    ] {
        let summary = run(&quick(DUCTILE, 1.0, edits));
        let entry = entry(&summary, words);
        assert!(entry["status"] == "not_made" && entry["needs"][0] == key && summary["passed"] == false, "{entry}");
    }
    let none = run(&quick(DUCTILE, 1.0, &[("\nearth = {", "\nearth = 'none' # {")]));
    assert_eq!(entry(&none, "An abutment resists")["reason"], "no abutment retains earth");
    let waved = run(&quick(DUCTILE, 1.0, &[long, ("set = [", "wave.velocity = 500\nset = [")]));
    assert_eq!(entry(&waved, "along a long bridge")["status"], "checked");
}

#[test]
fn the_verdict_says_how_little_it_covers_and_what_it_rests_on() {
    let scratch = with_wave();
    let ran = scratch.run(&edited(PIER, "[frame]", "[checks]\nfit_share = 0.5\n[frame]"), &[]).succeeded();
    let summary = scratch.summary();
    let page = std::fs::read_to_string(scratch.path("out/report.html")).unwrap();
    assert_eq!(entry(&summary, "The hinges' rotation")["status"], "outside");
    for words in ["covers only the action", "a [frame] does not say what its members are", "checks.fit_share"] {
        assert!(ran.out.contains(words) && page.contains(words), "{words}");
    }
    assert!(ran.err.contains("laxer than its stand-in, 0.9"));
}

#[test]
fn a_key_without_effect_in_a_bridge_is_warned_of() {
    let scratch = Scratch::new();
    for (example, old, new, key) in [
        (ISOLATED, "spans =", "accessible = false\nspans =", "bridge.accessible"),
        (ISOLATED, "height = 10.0", "height = 10.0\nrotation_capacity = 0.02", "bridge.piers[0].rotation_capacity"),
        (ISOLATED, "[bridge]", "[modal]\nfrequent_damping = 0.02\n[bridge]", "modal.frequent_damping"),
        (DUCTILE, "\"ductile\"", "'limited'", "bridge.piers[2].foundation.ties_mm2"),
        (
            DUCTILE,
            "depth = 2.0",
            "depth = 2.0, connection_resistance = 9",
            "bridge.piers[0].foundation.connection_resistance",
        ),
        (DUCTILE, "count = 2,", "count = 2, length = 0.3,", "bridge.abutments.bearings.length"),
    ] {
        scratch.write("study.toml", edited(example, old, new));
        let said = scratch.rotula(&["check", "study.toml"]).succeeded().err;
        assert!(said.contains(&format!("`{key}` has no effect")), "{key}: {said}");
    }
}
