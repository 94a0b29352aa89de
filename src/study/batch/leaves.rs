//! The study's numbers by their keys, and own copies of a section or a law for each of its users.

use std::collections::BTreeSet;

use toml::Spanned;
use toml::de::DeValue;
use wildmatch::WildMatch;

use crate::error::Result;
use crate::study::item::Item;

/// Parts a copy's name from its user's. No key's pattern needs it.
const COPY: char = '@';

pub struct Leaf {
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

/// Every number under `root`. `copies` are the keys of those that [`give_each_user_a_copy`] made.
pub fn all(root: &Item, copies: &[Copied]) -> Result<Vec<Leaf>> {
    let mut leaves = Vec::new();
    collect(root, "", "", &mut leaves)?;
    for leaf in &mut leaves {
        if let Some(copy) = copies.iter().find(|copy| leaf.key.starts_with(&copy.key)) {
            leaf.written = leaf.written.each_ref().map(|key| key.replacen(&copy.key, &copy.original, 1));
            leaf.owner = copy.user.clone();
        }
    }
    Ok(leaves)
}

fn collect(item: &Item, name: &str, owner: &str, leaves: &mut Vec<Leaf>) -> Result<()> {
    if item.is_table() {
        for (key, child) in item.open_table()?.entries().filter(|(key, _)| *key != "id") {
            collect(&child, &if name.is_empty() { key.into() } else { format!("{name}.{key}") }, owner, leaves)?;
        }
    } else if item.is_list() {
        for (k, child) in item.list()?.iter().enumerate() {
            match child.open_table().ok().and_then(|table| table.get("id")?.name().ok()) {
                Some(id) => collect(child, &format!("{name}.{id}"), &id, leaves)?,
                None => collect(child, &format!("{name}[{k}]"), owner, leaves)?,
            }
        }
    } else if let Ok(value) = item.number() {
        leaves.push(Leaf {
            key: item.key.clone(),
            name: name.into(),
            written: [item.key.clone(), name.into()],
            owner: owner.into(),
            value,
        });
    }
    Ok(())
}

/// Each key ends in its dot.
pub struct Copied {
    key: String,
    original: String,
    user: String,
}

/// Replaces the section or law `name` of `table` by one for each pier, link or beam that names it.
pub fn give_each_user_a_copy(root: &mut DeValue, table: &str, name: &str) -> Vec<Copied> {
    let mut users = BTreeSet::new();
    rename(root, "", "", &|key, text| text == name && refers_to(key) == Some(table), &mut users);
    let (DeValue::Table(root), false) = (root, users.is_empty()) else {
        return Vec::new();
    };
    let Some(DeValue::Table(definitions)) = root.get_mut(table).map(Spanned::get_mut) else {
        return Vec::new();
    };
    let Some((key, definition)) = definitions.remove_entry(name) else {
        return Vec::new();
    };
    let copy = |user: String| {
        let own = format!("{name}{COPY}{user}");
        definitions.insert(Spanned::new(key.span(), own.clone().into()), definition.clone());
        Copied { key: format!("{table}.{own}."), original: format!("{table}.{name}."), user }
    };
    users.into_iter().map(copy).collect()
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

/// `value` is at `key`, and belongs to `user`.
fn rename(
    value: &mut DeValue,
    key: &str,
    user: &str,
    refers: &dyn Fn(&str, &str) -> bool,
    users: &mut BTreeSet<String>,
) {
    match value {
        DeValue::String(text) if refers(key, text) => {
            *text = format!("{text}{COPY}{user}").into();
            users.insert(user.into());
        }
        DeValue::Table(table) => {
            let id = table.get("id").map(|id| {
                id.get_ref().as_str().map_or_else(
                    || id.get_ref().as_integer().map(|id| id.to_string()).unwrap_or_default(),
                    String::from,
                )
            });
            for (inner, child) in table.iter_mut() {
                // What has no id goes by its own key: the deck, the abutments, or a fibre hinge's law.
                let user = id.as_deref().unwrap_or(if ["bridge", "building", "laws"].contains(&key) {
                    inner.get_ref()
                } else {
                    user
                });
                rename(child.get_mut(), inner.get_ref(), user, refers, users);
            }
        }
        DeValue::Array(list) => {
            for (child, number) in list.iter_mut().zip(1..) {
                rename(
                    child.get_mut(),
                    key,
                    &match key {
                        "abutments" => format!("A{number}"),
                        "storeys" => format!("storey{number}"),
                        _ => user.into(),
                    },
                    refers,
                    users,
                );
            }
        }
        _ => {}
    }
}
