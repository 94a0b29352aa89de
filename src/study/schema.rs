//! The study's JSON Schema, which comes from the declarations in `keys`.

use std::sync::LazyLock;

use schemars::Schema;
use schemars::generate::SchemaSettings;
use schemars::transform::{RecursiveTransform, Transform};
use serde_json::{Map, Value};

use super::form::{Rule, finish};
use super::keys::Root;

const DEFINITIONS: &str = "#/definitions/";

pub fn schema() -> Value {
    let mut schema = SchemaSettings::draft07().into_generator().into_root_schema_for::<Root>();
    finish(&mut schema);
    RecursiveTransform(name_in_snake_case).transform(&mut schema);
    schema.to_value()
}

/// What a whole study may hold.
pub(super) fn rule() -> &'static Rule {
    static RULE: LazyLock<Rule> = LazyLock::new(|| Rule::of(&schema()));
    &RULE
}

/// Tables go by names like those of the study's keys, not by those of their structs.
fn name_in_snake_case(schema: &mut Schema) {
    if let Some(Value::String(reference)) = schema.get_mut("$ref")
        && let Some(name) = reference.strip_prefix(DEFINITIONS)
    {
        *reference = format!("{DEFINITIONS}{}", snake_case(name));
    }
    if let Some(Value::Object(tables)) = schema.get_mut("definitions") {
        let renamed = std::mem::take(tables).into_iter().map(|(name, table)| (snake_case(&name), table));
        *tables = Map::from_iter(renamed);
    }
}

fn snake_case(name: &str) -> String {
    let mut words = String::new();
    for letter in name.chars() {
        if letter.is_ascii_uppercase() && !words.is_empty() {
            words.push('_');
        }
        words.push(letter.to_ascii_lowercase());
    }
    words
}
