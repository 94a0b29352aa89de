//! Every check's working can be redone with a calculator.

use std::collections::{BTreeSet, HashMap};
use std::sync::LazyLock;

use regex_lite::Regex;
use serde_json::Value;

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

/// The kinds of check that were made.
fn redo_all(studies: &[&str], flags: &[&str]) -> BTreeSet<String> {
    let mut kinds = BTreeSet::new();
    for study in studies {
        let scratch = Scratch::new();
        let path = format!("{}/{study}.toml", env!("CARGO_MANIFEST_DIR"));
        scratch.rotula(&[&["run", &path, "--out", "out"], flags].concat()).succeeded();
        let summary = scratch.summary();
        let checks = summary["checks"].as_array().unwrap();
        checks.iter().filter(|check| !check["demand"].is_null()).for_each(redo);
        let made = checks.iter().filter(|check| !check["passed"].is_null());
        kinds.extend(made.map(|check| check["kind"].as_str().unwrap().to_string()));
    }
    kinds
}

#[track_caller]
fn assert_covers(kinds: &BTreeSet<String>, expected: &str) {
    let missing: Vec<_> = expected.split_whitespace().filter(|kind| !kinds.contains(*kind)).collect();
    assert!(missing.is_empty(), "no study makes {missing:?}");
}

#[test]
fn the_examples_workings_give_their_demands_and_capacities() {
    let bridges = ["examples/ductile-bridge", "examples/irregular-bridge", "examples/isolated-bridge"];
    let others = ["examples/frame-building", "examples/storey-building", "examples/pier", "examples/viaduct"];
    let kinds = redo_all(&[&bridges[..], &others].concat(), &[]);
    assert_covers(&kinds, "record_count record_fit collapse importance damping time_step pushover");
    assert_covers(&kinds, "hinge_rotation shear flexure confinement seat_length second_order bearing_displacement");
    assert_covers(&kinds, "ductility storey_shear strong_column detailing");
}

#[test]
fn the_workings_of_unusual_bridges_do_too() {
    let names = "thin-steel steel-joint one-hoop integral earth wall-skew60 creep link-slack railway-dampers \
                 slider-uplift guided-elastomers one-fixed-pier skew-joint";
    let studies: Vec<_> = names.split_whitespace().map(|name| format!("tests/cli/faults/bridges/{name}")).collect();
    let kinds = redo_all(&studies.iter().map(String::as_str).collect::<Vec<_>>(), &[]);
    assert_covers(&kinds, "buckling compactness backfill link_slack elastic_pier uplift torsion");
}

#[test]
fn the_workings_of_unusual_buildings_do_too() {
    let names = "weak-spectrum weak-column masonry-six isolated-soft square";
    let studies: Vec<_> = names.split_whitespace().map(|name| format!("tests/cli/faults/buildings/{name}")).collect();
    let kinds = redo_all(&studies.iter().map(String::as_str).collect::<Vec<_>>(), &[]);
    assert_covers(&kinds, "spectrum masonry_height mass_distribution");
}

#[test]
fn a_replayed_sample_has_its_working() {
    assert_covers(&redo_all(&["examples/fragility"], &["--sample", "1"]), "collapse");
}
