//! Every check's working can be redone with a calculator.

use std::collections::{BTreeSet, HashMap};
use std::sync::LazyLock;

use regex_lite::Regex;
use serde_json::Value;

use crate::bridge::{DUCTILE, quick, run};
use crate::support::{Scratch, number};

/// A number; a name, with its subscripts and any bracket that makes it a function; a comma; or any other mark.
static TOKEN: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"\d[\d.]*(?:e-?\d+)?|[^\s,()^*/+-]+(?:,[^\s,()^*/+-]+)*\(?|, |\S").unwrap());

/// With the earlier steps' values in place of their symbols. `exmex` has `min` and `max` as operators, and no `hypot`.
fn evaluated(formula: &str, known: &HashMap<&str, f64>) -> f64 {
    let mut expression = String::new();
    let mut open = Vec::new();
    for token in TOKEN.find_iter(formula).map(|token| token.as_str()) {
        if token.ends_with('(') {
            open.push(token);
        }
        let within = if token == ")" { open.pop() } else { open.last().copied() };
        expression += &match (token, within) {
            ("min(" | "max(", _) => "((".into(),
            (", ", Some("min(")) => ") min (".into(),
            (", ", Some("max(")) => ") max (".into(),
            (")", Some("min(" | "max(")) => "))".into(),
            ("hypot(", _) => "sqrt((".into(),
            (", ", Some("hypot(")) => ")^2 + (".into(),
            (")", Some("hypot(")) => ")^2)".into(),
            _ => match known.get(token).copied().or(token.parse().ok()) {
                Some(value) => format!("({value})"),
                None => token.to_string(),
            },
        };
    }
    exmex::eval_str(&expression).unwrap_or_else(|error| panic!("{formula}, as {expression}: {error}"))
}

fn redo(check: &Value) {
    let name = format!("{} of {}", check["kind"], check["subject"]);
    let steps = check["working"].as_array().unwrap_or_else(|| panic!("{name} has no working"));
    let mut known = HashMap::new();
    for step in steps {
        let [symbol, formula, units] = ["symbol", "formula", "units"].map(|key| step[key].as_str().unwrap());
        let value = step["value"].as_f64().unwrap_or_else(|| panic!("{name}: {step}"));
        assert!(!units.is_empty(), "{name}: {step}");
        if step["input"] == true {
            assert!(formula.contains(": "), "{name}: {step} does not say where it comes from");
        } else {
            let found = evaluated(formula, &known);
            assert!((found - value).abs() <= 1e-9 * value.abs() + 1e-12, "{name}: {step} gives {found}");
        }
        assert!(known.insert(symbol, value).is_none(), "{name}: {symbol} stands twice");
    }
    let ends: Vec<_> = ["demand", "capacity"].into_iter().filter(|key| !check[key].is_null()).collect();
    for (step, key) in steps[steps.len() - ends.len()..].iter().zip(ends) {
        assert_eq!((number(&step["value"]), &step["units"]), (number(&check[key]), &check["units"]), "{name}: {key}");
    }
    assert!(steps.iter().any(|step| step["input"] == true), "{name} has no input");
}

/// Gives the kinds of check that were made.
fn redo_all(summaries: impl IntoIterator<Item = Value>) -> BTreeSet<String> {
    let mut kinds = BTreeSet::new();
    for summary in summaries {
        let checks = summary["checks"].as_array().unwrap();
        checks.iter().filter(|check| !check["demand"].is_null()).for_each(redo);
        let made = checks.iter().filter(|check| !check["passed"].is_null());
        kinds.extend(made.map(|check| check["kind"].as_str().unwrap().to_string()));
    }
    kinds
}

/// Of the studies of these `names` in a `folder` of the repository.
fn summaries(folder: &str, names: &str, flags: &[&str]) -> Vec<Value> {
    let summary = |name| {
        let scratch = Scratch::new();
        let path = format!("{}/{folder}/{name}.toml", env!("CARGO_MANIFEST_DIR"));
        scratch.rotula(&[&["run", &path, "--out", "out"], flags].concat()).succeeded();
        scratch.summary()
    };
    names.split_whitespace().map(summary).collect()
}

#[track_caller]
fn assert_covers(kinds: &BTreeSet<String>, expected: &str) {
    let missing: Vec<_> = expected.split_whitespace().filter(|kind| !kinds.contains(*kind)).collect();
    assert!(missing.is_empty(), "no study makes {missing:?}");
}

#[test]
fn the_examples_workings_give_their_demands_and_capacities() {
    let names = "ductile-bridge irregular-bridge isolated-bridge frame-building storey-building pier viaduct";
    let kinds = redo_all(summaries("examples", names, &[]));
    assert_covers(&kinds, "record_count record_fit collapse importance damping time_step pushover");
    assert_covers(&kinds, "hinge_rotation shear flexure confinement seat_length second_order bearing_displacement");
    assert_covers(&kinds, "ductility storey_shear strong_column detailing");
}

#[test]
fn the_workings_of_unusual_bridges_do_too() {
    let names = "thin-steel steel-joint one-hoop integral earth wall-skew60 link-slack slider-uplift guided-elastomers";
    let kinds = redo_all(summaries("tests/cli/faults/bridges", names, &[]));
    assert_covers(&kinds, "buckling compactness backfill link_slack elastic_pier uplift sliding joint_stress");
}

#[test]
fn the_workings_of_a_bent_and_of_a_lone_pier_do_too() {
    let twin = "height = 12.0\ncolumns = 2\ncolumn_spacing = 5\ncap = { depth = 1.5, shear_resistance = 1000 }";
    let bent = quick(DUCTILE, 1.0, &[("height = 12.0", twin)]);
    let edits = [
        ("[30.0, 38.0, 38.0, 30.0]", "[25.0, 40.0]"),
        ("transverse = \"fixed\"", "transverse = 'free'"),
        ("horizontal_resistance = 4500.0, ", ""),
    ];
    let two_spans = quick(DUCTILE, 1.0, &edits);
    let (without_piers, _) = two_spans.split_once("[[bridge.piers]]").unwrap();
    let lone =
        format!("{without_piers}[[bridge.piers]]\nid = 'P1'\nheight = 12\nsection = 'pier'\ntop = 'monolithic'\n");
    assert_covers(&redo_all([run(&bent), run(&lone)]), "cap torsion");
}

#[test]
fn the_workings_of_unusual_buildings_do_too() {
    let names = "weak-spectrum weak-column masonry-six isolated-soft square";
    let kinds = redo_all(summaries("tests/cli/faults/buildings", names, &[]));
    assert_covers(&kinds, "spectrum masonry_height mass_distribution");
}

#[test]
fn a_replayed_sample_has_its_working() {
    assert_covers(&redo_all(summaries("examples", "fragility", &["--sample", "1"])), "collapse");
}
