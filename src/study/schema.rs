//! The study's JSON Schema, from the outline in `schema.txt`.
//!
//! A line at the margin names a table. Each line under it has a key, its type and what it means. A type
//! is a word, a table's name, `[type]` for a list, `{type}` for a table with the user's own keys, or
//! `'a'b` for choices. `|` parts alternatives, and a key `+` takes another table's keys.

use serde_json::{Map, Value, json};

const OUTLINE: &str = include_str!("schema.txt");

pub fn schema() -> Value {
    let mut tables = Map::new();
    let mut name = "";
    for line in OUTLINE.lines().filter(|line| !line.is_empty()) {
        let mut words = line.split_whitespace();
        match (line.starts_with(' '), words.next().unwrap_or_default(), words.next().unwrap_or_default()) {
            (false, table, _) => {
                name = table;
                tables
                    .insert(name.into(), json!({ "type": "object", "additionalProperties": false, "properties": {} }));
            }
            (_, "+", other) => {
                for (key, property) in tables[other]["properties"].as_object().cloned().unwrap_or_default() {
                    tables[name]["properties"][key] = property;
                }
            }
            (_, keys, kind) => {
                let mut property = of_type(kind);
                property["description"] = words.collect::<Vec<_>>().join(" ").into();
                keys.split(',').for_each(|key| tables[name]["properties"][key] = property.clone());
            }
        }
    }
    let mut schema = json!({ "$schema": "http://json-schema.org/draft-07/schema#", "title": "A rotula study" });
    for (key, value) in tables.shift_remove("study").as_ref().and_then(Value::as_object).into_iter().flatten() {
        schema[key] = value.clone();
    }
    schema["definitions"] = tables.into();
    schema
}

fn of_type(kind: &str) -> Value {
    let inner = |open, close| kind.strip_prefix(open).and_then(|rest| rest.strip_suffix(close));
    match kind {
        _ if kind.contains('|') => json!({ "anyOf": kind.split('|').map(of_type).collect::<Vec<_>>() }),
        "number" | "integer" | "string" | "boolean" => json!({ "type": kind }),
        "id" => json!({ "type": ["string", "integer"] }),
        "pair" => of_type("number|[number]"),
        "spring" => json!({ "type": ["string", "number"], "examples": ["rigid", "free"] }),
        "hinge_end" => of_type("spring|beam_hinge"),
        "member" => of_type("string|hinged_member"),
        _ if kind.starts_with('\'') => json!({ "enum": kind[1..].split('\'').collect::<Vec<_>>() }),
        _ => match (inner('[', ']'), inner('{', '}')) {
            (Some(item), _) => json!({ "type": "array", "items": of_type(item) }),
            (_, Some(item)) => json!({ "type": "object", "additionalProperties": of_type(item) }),
            _ => json!({ "allOf": [{ "$ref": format!("#/definitions/{kind}") }] }),
        },
    }
}

#[cfg(test)]
pub(super) mod tests {
    use std::cell::RefCell;

    use super::*;
    use crate::testing::with_study;

    thread_local! {
        /// Each table that was read, and the keys that it may have.
        pub static ALLOWED: RefCell<Vec<(String, Vec<String>)>> = const { RefCell::new(Vec::new()) };
    }

    /// The keys of any table that `path` may lead to.
    fn keys(root: &Value, at: &Value, path: &[&str]) -> Vec<String> {
        let mut found: Vec<_> = ["anyOf", "allOf"]
            .iter()
            .flat_map(|key| at[key].as_array())
            .flatten()
            .flat_map(|at| keys(root, at, path))
            .collect();
        if let Some(name) = at["$ref"].as_str() {
            found.extend(keys(root, root.pointer(&name[1..]).unwrap(), path));
        }
        if at["items"].is_object() {
            found.extend(keys(root, &at["items"], path));
        }
        match (path, at["properties"].as_object()) {
            ([], Some(own)) => found.extend(own.keys().cloned()),
            ([key, rest @ ..], own) => {
                let next = own.and_then(|own| own.get(*key)).or(at.get("additionalProperties"));
                found.extend(next.into_iter().flat_map(|next| keys(root, next, rest)));
            }
            _ => {}
        }
        found
    }

    #[test]
    fn it_has_every_key_that_the_examples_tables_allow() {
        for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/examples")).unwrap() {
            with_study(&std::fs::read_to_string(entry.unwrap().path()).unwrap(), |study, notes| {
                crate::analysis::Run::new(study, notes)?;
                study.has_batch()?.then(|| study.batch(notes).map(drop)).transpose()
            });
        }
        let schema = schema();
        assert!(ALLOWED.with_borrow(Vec::len) > 100);
        for (table, allowed) in ALLOWED.take() {
            let path: Vec<_> =
                table.split('.').map(|part| part.split('[').next().unwrap()).filter(|part| !part.is_empty()).collect();
            let known = keys(&schema, &schema, &path);
            assert!(
                allowed.iter().all(|key| known.contains(key)),
                "{table}: {allowed:?}, but the schema has {known:?}"
            );
        }
        let text = schema.to_string();
        assert!(
            text.split("#/definitions/")
                .skip(1)
                .all(|rest| schema["definitions"][rest.split('"').next().unwrap()].is_object())
        );
    }
}
