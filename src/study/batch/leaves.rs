//! The study's numbers, by their keys.

use wildmatch::WildMatch;

use super::copies::Copied;
use crate::study::form::{Id, LARGEST, Tree, Value, Values, joined};

pub struct Leaf {
    pub node: Id,
    /// As errors write it: `bridge.piers[0].height`.
    pub key: String,
    /// With ids for positions: `bridge.piers.P1.height`.
    pub name: String,
    /// Both, as they were before any copy was made.
    written: [String; 2],
    /// The pier, link, beam or node that it belongs to.
    pub owner: String,
    pub value: f64,
}

impl Leaf {
    /// The name under which `pattern` finds it: its own, or that of the list that it is in.
    pub fn found_by(&self, pattern: &WildMatch) -> Option<&str> {
        let list = |key: &str| key.strip_suffix(']').and_then(|key| key.rfind('['));
        if self.written.iter().any(|key| pattern.matches(key)) {
            return Some(&self.name);
        }
        self.written
            .iter()
            .any(|key| list(key).is_some_and(|end| pattern.matches(&key[..end])))
            .then(|| &self.name[..list(&self.name).unwrap_or(0)])
    }

    /// "sections" or "laws" and the name there, if it lies in one of those.
    pub fn definition<'a>(&self, names: &'a [(&'static str, String)]) -> Option<&'a (&'static str, String)> {
        let holds = |(table, name): &&(&str, String)| {
            self.key.strip_prefix(&format!("{table}.{name}")).is_some_and(|rest| rest.starts_with('.'))
        };
        names.iter().filter(holds).max_by_key(|(_, name)| name.len())
    }
}

/// Every number of the study, in which these `copies` have been made.
pub fn all(values: &Values, copies: &[Copied]) -> Vec<Leaf> {
    let mut leaves = Vec::new();
    collect(values, Tree::ROOT, "", "", &mut leaves);
    for leaf in &mut leaves {
        if let Some(copy) = copies.iter().find(|copy| leaf.key.starts_with(&copy.key)) {
            leaf.written = leaf.written.each_ref().map(|key| key.replacen(&copy.key, &copy.original, 1));
            leaf.owner = copy.user.clone();
        }
    }
    leaves
}

fn collect(values: &Values, node: Id, name: &str, owner: &str, leaves: &mut Vec<Leaf>) {
    let tree = &values.tree;
    match &tree[node].value {
        Value::Table(entries) => {
            for &entry in entries.iter().filter(|&&entry| &*tree[entry].name != "id") {
                collect(values, entry, &joined(name, &tree[entry].name), owner, leaves);
            }
        }
        Value::List(items) => {
            for (position, &item) in items.iter().enumerate() {
                match tree.get(item, "id").and_then(|id| values.name(id)) {
                    Some(id) => collect(values, item, &format!("{name}.{id}"), &id, leaves),
                    None => collect(values, item, &format!("{name}[{position}]"), owner, leaves),
                }
            }
        }
        other => {
            if let Some(value) = other.number().filter(|value| value.abs() <= LARGEST) {
                let key = tree.key(node);
                let written = [key.clone(), name.into()];
                leaves.push(Leaf { node, key, name: name.into(), written, owner: owner.into(), value });
            }
        }
    }
}
