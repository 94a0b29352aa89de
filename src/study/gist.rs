//! What a batch's study means, whatever its comments, its title, its order and its spelling of numbers.

use toml::de::{DeTable, DeValue};

/// Keys on which no sample depends. A hypercube's depend on `batch.samples`, which [`Gist::strata`] has.
const IDLE: [&[&str]; 7] = [
    &["format"],
    &["title"],
    &["batch", "samples"],
    &["output", "language"],
    &["output", "histories"],
    &["records", "sets"],
    &["site", "spectrum", "source"],
];

#[derive(Default, PartialEq)]
pub struct Gist {
    /// Each value after its keys, a line each and sorted. It has no names of files, since what they hold is what counts.
    pub meaning: String,
    /// The samples that a Latin hypercube is laid out for.
    pub strata: Option<u64>,
    /// How many come from files.
    pub record_sets: Option<usize>,
}

impl Gist {
    /// Of a study that has been read in full.
    pub fn of(text: &str) -> Self {
        let root = DeValue::Table(DeTable::parse(text).map(|table| table.into_inner()).unwrap_or_default());
        let mut lines = Vec::new();
        collect(&root, &mut Vec::new(), &mut lines);
        lines.sort();
        let at = |table: &str, key: &str| Some(root.get(table)?.get_ref().get(key)?.get_ref());
        let sampling = at("batch", "sampling").and_then(DeValue::as_str);
        let is_hypercube = sampling.is_some_and(|sampling| !super::item::same_choice("plain", sampling));
        Self {
            meaning: lines.join("\n"),
            strata: at("batch", "samples").filter(|_| is_hypercube).and_then(|samples| written(samples).parse().ok()),
            record_sets: at("records", "set").and_then(DeValue::as_array).map(|sets| sets.len()),
        }
    }
}

fn written(value: &DeValue) -> String {
    match value {
        DeValue::Integer(whole) => i128::from_str_radix(whole.as_str(), whole.radix()).unwrap_or_default().to_string(),
        DeValue::Float(number) => number.as_str().parse::<f64>().unwrap_or_default().to_string(),
        DeValue::String(text) => serde_json::Value::from(text.as_ref()).to_string(),
        DeValue::Boolean(flag) => flag.to_string(),
        _ => "[]".into(),
    }
}

fn collect(value: &DeValue, path: &mut Vec<String>, lines: &mut Vec<String>) {
    if IDLE.iter().any(|idle| idle == path) {
        return;
    }
    let children: Vec<_> = match value {
        DeValue::Table(table) => table.iter().map(|(key, child)| (key.get_ref().to_string(), child)).collect(),
        DeValue::Array(list) if !list.is_empty() => {
            list.iter().enumerate().map(|(k, child)| (k.to_string(), child)).collect()
        }
        _ => {
            let keys: Vec<_> = path.iter().map(String::as_str).collect();
            let value = match (&keys[..], written(value)) {
                (["batch", "seed"], seed) if seed == "1" => return,
                (["batch", "sampling"], sampling) if sampling == "\"plain\"" => return,
                (["records", "set", .., "x" | "y" | "z" | "file"] | ["site", "spectrum", "file"], _) => String::new(),
                (_, value) => value,
            };
            return lines.push(format!("{} {value}", serde_json::Value::from(keys)));
        }
    };
    for (key, child) in children {
        path.push(key);
        collect(child.get_ref(), path, lines);
        path.pop();
    }
}
