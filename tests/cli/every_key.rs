//! No number of an example is read and then left without effect.

use std::collections::BTreeSet;

use toml::Value;

use crate::support::Scratch;

/// Calls `visit` on each number, with its key. The items of a list share one.
fn walk(value: &mut Value, key: &str, visit: &mut dyn FnMut(&str, &mut Value)) {
    match value {
        Value::Table(table) => table.iter_mut().for_each(|(name, inner)| walk(inner, &format!("{key}.{name}"), visit)),
        Value::Array(items) => items.iter_mut().for_each(|item| walk(item, key, visit)),
        Value::Float(_) | Value::Integer(_) => visit(key, value),
        _ => {}
    }
}

/// The summary without what only repeats the input; none if the study is refused.
fn results(study: &Value, command: &str) -> Option<serde_json::Value> {
    let scratch = Scratch::new();
    scratch.write("study.toml", toml::to_string(study).unwrap());
    (scratch.rotula(&[command, "study.toml", "--out", "out", "--threads", "1"]).status == 0).then(|| {
        let mut summary = scratch.summary();
        for key in ["inputs", "assumptions", "warnings", "records_seed", "seed", "site", "analysis"] {
            summary[key].take();
        }
        summary
    })
}

fn assert_each_number_counts(example: &str, idle: &[&str]) {
    let mut study: Value = toml::from_str(example).unwrap();
    // One short set is enough to show a change.
    study["records"]["sets"] = 1.into();
    let records = study["records"].as_table_mut().unwrap();
    records.extend([("duration".into(), 2.0.into()), ("fit".into(), "each".into())]);
    let root = study.as_table_mut().unwrap();
    root.remove("format");
    root.insert("output".into(), toml::toml! { histories = [] }.into());
    if let Some(building) = root.get("building").filter(|building| building.get("bays").is_some()) {
        let mut building = building.clone();
        building["bays"] = toml::toml! { x = [5.5] y = [5.0] }.into();
        root.extend([("building".into(), building), ("analysis".into(), toml::toml! { tail = 0.1 }.into())]);
    }
    if let Some(batch) = root.get_mut("batch") {
        batch["samples"] = 8.into();
    }

    let mut keys = BTreeSet::new();
    walk(&mut study, "", &mut |key, _| keys.extend([key.to_string()]));
    let run = results(&study, "run").unwrap();
    let batch = study.get("batch").map(|_| results(&study, "batch").unwrap());
    let mut found = Vec::new();
    for key in keys {
        let (command, before) = if key.starts_with(".batch") { ("batch", batch.as_ref()) } else { ("run", Some(&run)) };
        // A change may be refused, or leave a strength out of reach, so several are tried.
        let mut changed = [(1.06, 1), (0.94, -1), (1.01, 2), (0.01, 4)].into_iter().filter_map(|(factor, step)| {
            let mut study = study.clone();
            walk(&mut study, "", &mut |own, value| match value {
                Value::Float(number) if own == key => *number = if *number == 0.0 { 0.01 } else { *number * factor },
                Value::Integer(count) if own == key => *count += step,
                _ => {}
            });
            results(&study, command)
        });
        if changed.all(|changed| Some(&changed) == before) {
            found.push(key);
        }
    }
    assert_eq!(found, idle, "these have no effect");
}

macro_rules! examples {
    ($($name:ident: $file:literal $(but $($idle:literal)+)?,)*) => {$(
        #[test]
        fn $name() {
            assert_each_number_counts(include_str!(concat!("../../examples/", $file, ".toml")), &[$($($idle),+)?]);
        }
    )*};
}

examples! {
    ductile_bridge: "ductile-bridge",
    irregular_bridge: "irregular-bridge",
    isolated_bridge: "isolated-bridge",
    fragility: "fragility",
    storey_building: "storey-building",
    frame_building: "frame-building",
    // Nothing twists these.
    pier: "pier" but ".sections.pier.g_mpa" ".sections.pier.j",
    viaduct: "viaduct" but ".sections.deck.g_mpa" ".sections.deck.j" ".sections.pier.g_mpa" ".sections.pier.j",
}
