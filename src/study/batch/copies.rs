//! Own copies of a section or a law for each of its users, so that each can draw on its own.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::study::form::{Id, Tree, Value, Values};

/// Parts a copy's name from its user's. No key's pattern needs it.
const COPY: char = '@';

/// Each key ends in its dot.
pub struct Copied {
    pub key: String,
    pub original: String,
    pub user: String,
}

/// A text that names a section or a law, and the part that it belongs to.
struct Reference {
    node: Id,
    user: String,
}

/// Replaces the section or law `name` of `table` by one for each pier, link or beam that names it.
pub fn give_each_user_a_copy(values: &mut Values, table: &str, name: &str) -> Vec<Copied> {
    let mut references = Vec::new();
    let refers = |key: &str, text: &str| text == name && refers_to(key) == Some(table);
    find_references(values, Tree::ROOT, "", "", &refers, &mut references);
    let tree = Arc::make_mut(&mut values.tree);
    let Some(definitions) = tree.get(Tree::ROOT, table).filter(|_| !references.is_empty()) else {
        return Vec::new();
    };
    let Some(original) = tree.get(definitions, name) else {
        return Vec::new();
    };
    let mut users = BTreeSet::new();
    for Reference { node, user } in references {
        tree.set(node, Value::Text(format!("{name}{COPY}{user}").into()));
        users.insert(user);
    }
    tree.remove(original);
    let mut copies = Vec::new();
    for user in users {
        let own = format!("{name}{COPY}{user}");
        tree.add_copy(definitions, &own, original);
        copies.push(Copied { key: format!("{table}.{own}."), original: format!("{table}.{name}."), user });
    }
    copies
}

/// The table in which a key's text is looked up.
fn refers_to(key: &str) -> Option<&'static str> {
    let is_direction = |part| crate::structure::DIRECTIONS.contains(&part) || ["my", "mz"].contains(&part);
    match key {
        "section" | "columns" | "beams" => Some("sections"),
        _ => (["law", "others", "hinges", "hinge_law"].contains(&key) || key.split('_').all(is_direction))
            .then_some("laws"),
    }
}

/// `node` is at `key`, and belongs to `user`.
fn find_references(
    values: &Values,
    node: Id,
    key: &str,
    user: &str,
    refers: &dyn Fn(&str, &str) -> bool,
    found: &mut Vec<Reference>,
) {
    let tree = &values.tree;
    match &tree[node].value {
        Value::Text(text) if refers(key, text) => found.push(Reference { node, user: user.into() }),
        Value::Table(entries) => {
            let id = tree.get(node, "id").map(|id| values.name(id).unwrap_or_default());
            for &entry in entries {
                let name = &*tree[entry].name;
                // What has no id goes by its own key: the deck, the abutments, or a fibre hinge's law.
                let unnamed = if ["bridge", "building", "laws"].contains(&key) { name } else { user };
                find_references(values, entry, name, id.as_deref().unwrap_or(unnamed), refers, found);
            }
        }
        Value::List(items) => {
            for (&item, number) in items.iter().zip(1..) {
                let user = match key {
                    "abutments" => format!("A{number}"),
                    "storeys" => format!("storey{number}"),
                    _ => user.into(),
                };
                find_references(values, item, key, &user, refers, found);
            }
        }
        _ => {}
    }
}
