//! What a declaration says of its key besides its type and its meaning, as in
//! `#[schemars(transform = within(0.0, 10.0).unit("m").default(0.0))]`. All of it goes into the JSON Schema.

use schemars::Schema;
use schemars::transform::Transform;
use serde_json::{Map, Value, json};

#[derive(Default)]
pub struct Key {
    /// Keywords of the key itself,
    own: Map<String, Value>,
    /// and those of each number in it, be it alone or in a list.
    of_numbers: Map<String, Value>,
    /// What an error says of any of its values.
    hint: Option<&'static str>,
}

/// A key without limits.
pub fn key() -> Key {
    <Key as Default>::default()
}

/// The ends are allowed.
pub fn within(least: f64, most: f64) -> Key {
    key().numbers_have("minimum", least).numbers_have("maximum", most)
}

pub fn whole(least: u64, most: u64) -> Key {
    key().numbers_have("minimum", least).numbers_have("maximum", most)
}

pub fn positive() -> Key {
    key().numbers_have("exclusiveMinimum", 0.0)
}

pub fn non_negative() -> Key {
    key().numbers_have("minimum", 0.0)
}

impl Key {
    fn has(mut self, keyword: &str, value: impl Into<Value>) -> Self {
        self.own.insert(keyword.into(), value.into());
        self
    }

    fn numbers_have(mut self, keyword: &str, value: impl Into<Value>) -> Self {
        self.of_numbers.insert(keyword.into(), value.into());
        self
    }

    /// The end is not allowed.
    pub fn below(self, most: f64) -> Self {
        self.numbers_have("exclusiveMaximum", most)
    }

    pub fn unit(self, unit: &str) -> Self {
        self.has("x-unit", unit).numbers_have("x-unit", unit)
    }

    /// In an error it follows the limits and the unit, or the choices, so it starts with its punctuation.
    pub fn hint(self, hint: &'static str) -> Self {
        Self { hint: Some(hint), ..self }
    }

    /// The limits in words, to follow "it must be".
    pub fn wanted(self, words: &str) -> Self {
        self.numbers_have("x-wanted", words)
    }

    /// The limits only guard against a slip of the pen. A sample's draw may lie beyond them, as far as these.
    pub fn drawn(self, least: f64, most: f64) -> Self {
        self.numbers_have("x-drawn", json!([least, most]))
    }

    /// A sample's draw that lies beyond the limits is brought back to them.
    pub fn kept(self) -> Self {
        self.numbers_have("x-kept", true)
    }

    /// What the field holds if the key is left out.
    pub fn default(self, value: impl Into<Value>) -> Self {
        self.has("default", value)
    }

    /// In words, a default that is no constant.
    pub fn otherwise(self, words: &str) -> Self {
        self.has("x-otherwise", words)
    }

    /// A table or a list that is empty if it is left out.
    pub fn optional(self) -> Self {
        self.has(OPTIONAL, true)
    }

    /// The most items of a list.
    pub fn at_most(self, items: usize) -> Self {
        self.has("maxItems", items)
    }

    /// The cases in which it means something, such as codes or shapes. `Spot::foreign_to` asks for them.
    pub fn only(self, cases: &[&str]) -> Self {
        self.has("x-only", cases)
    }

    /// Words that it may be, where another key or the user's own names settle which are allowed.
    pub fn words<'a>(self, words: impl IntoIterator<Item = &'a str>) -> Self {
        self.has("examples", Value::from_iter(words))
    }

    fn describe_values(&self, schema: &mut Map<String, Value>) {
        if matches!(schema.get("type").and_then(Value::as_str), Some("number" | "integer")) {
            schema.extend(self.of_numbers.clone());
        }
        if let Some(hint) = self.hint {
            schema.insert("x-hint".into(), hint.into());
        }
        if let Some(Value::Object(item)) = schema.get_mut("items") {
            self.describe_values(item);
        }
        if let Some(Value::Array(forms)) = schema.get_mut("anyOf") {
            forms.iter_mut().filter_map(Value::as_object_mut).for_each(|form| self.describe_values(form));
        }
    }
}

impl Transform for Key {
    fn transform(&mut self, schema: &mut Schema) {
        let schema = schema.ensure_object();
        self.describe_values(schema);
        schema.extend(self.own.clone());
    }
}

/// For a table that may be written as the value of its key `name` alone: `hinge = "fibre"`.
pub fn short_for(name: &'static str) -> impl Transform {
    move |schema: &mut Schema| {
        let table = schema.clone().to_value();
        let mut alone = table["properties"][name].clone();
        if let Some(alone) = alone.as_object_mut() {
            alone.shift_remove(OPTIONAL);
        }
        *schema = schemars::json_schema!({ "anyOf": [alone, table], "x-short-for": name });
    }
}

/// Marks a key that may be left out, until [`finish`] has seen it.
pub(super) const OPTIONAL: &str = "x-optional";

/// Closes each table to unknown keys, and settles which keys it requires.
pub fn finish(schema: &mut Schema) {
    let mut optional = Vec::new();
    if let Some(Value::Object(keys)) = schema.get_mut("properties") {
        for (name, key) in keys {
            let is_marked = key.as_object_mut().is_some_and(|key| key.shift_remove(OPTIONAL).is_some());
            if is_marked || key.get("default").is_some() {
                optional.push(Value::from(name.as_str()));
            }
        }
        schema.insert("additionalProperties".into(), false.into());
    }
    if let Some(Value::Array(required)) = schema.get_mut("required") {
        required.retain(|name| !optional.contains(name));
    }
    schemars::transform::transform_subschemas(&mut finish, schema);
}
