//! What a batch's study means, whatever its comments, its title, its order and its spelling of numbers.

use std::sync::Arc;

use super::form::{self, Id, Tree, Value, same_choice};
use crate::error::Source;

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
        let source = Source { path: Default::default(), text: text.into(), sha256: String::new() };
        let tree = form::parse(&Arc::new(source)).unwrap_or_else(|_| Tree::with_capacity(0));
        let mut lines = Vec::new();
        collect(&tree, Tree::ROOT, &mut Vec::new(), &mut lines);
        lines.sort();
        let at = |table, key| Some(&tree[tree.get(tree.get(Tree::ROOT, table)?, key)?].value);
        let sampling = at("batch", "sampling").and_then(Value::text);
        let is_hypercube = sampling.is_some_and(|sampling| !same_choice("plain", sampling));
        Self {
            meaning: lines.join("\n"),
            strata: at("batch", "samples").filter(|_| is_hypercube).and_then(|samples| written(samples).parse().ok()),
            record_sets: if let Some(Value::List(sets)) = at("records", "set") { Some(sets.len()) } else { None },
        }
    }
}

/// Stored shards carry a digest of these strings, so they must not change.
fn written(value: &Value) -> String {
    match value {
        Value::Whole(whole) => whole.to_string(),
        Value::Real(real) => real.to_string(),
        Value::Text(text) => serde_json::Value::from(text.as_ref()).to_string(),
        Value::Flag(flag) => flag.to_string(),
        _ => "[]".into(),
    }
}

fn collect(tree: &Tree, node: Id, path: &mut Vec<String>, lines: &mut Vec<String>) {
    if IDLE.iter().any(|idle| idle == path) {
        return;
    }
    let children: Vec<_> = match &tree[node].value {
        Value::Table(entries) => entries.iter().map(|&entry| (tree[entry].name.to_string(), entry)).collect(),
        Value::List(items) if !items.is_empty() => {
            items.iter().enumerate().map(|(position, &item)| (position.to_string(), item)).collect()
        }
        value => {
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
        collect(tree, child, path, lines);
        path.pop();
    }
}
