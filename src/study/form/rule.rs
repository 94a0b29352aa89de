//! What each key may hold: the JSON Schema, in a form that is quick to consult.

use std::ops::RangeInclusive;

use serde_json::Value as Json;

use super::tree::{Id, Tree, Value, joined};

pub struct Rule {
    pub kind: Kind,
    /// Its key in its table.
    pub name: String,
    /// As in `frame.nodes.mass` or `laws.NAME.gap`.
    pub path: String,
    pub is_required: bool,
    /// The key's part of the schema, for what only errors and the manual ask.
    about: Json,
    pub default: Option<Json>,
    /// The cases in which it means something. Empty for all.
    pub only: Vec<String>,
}

pub enum Kind {
    Number(Limits),
    Whole(RangeInclusive<u64>),
    Flag,
    Text,
    /// Text, or a whole number taken as text.
    Name,
    Choice(Vec<String>),
    List {
        item: Box<Rule>,
        length: Option<usize>,
        most: Option<usize>,
    },
    /// `short_for` is the key whose value alone may stand for the table.
    Table {
        keys: Vec<Rule>,
        short_for: Option<String>,
    },
    /// A table whose keys are the user's own names.
    ByName(Box<Rule>),
    /// Forms that the type of the value tells apart.
    Forms(Vec<Rule>),
    /// Tables that the choice at their key `tag` tells apart.
    Tagged {
        tag: String,
        names: Vec<String>,
        tables: Vec<Rule>,
    },
}

pub struct Limits {
    pub least: Option<f64>,
    pub most: Option<f64>,
    pub is_positive: bool,
    pub below: Option<f64>,
    /// In place of `least` and `most`, for a sample's draw.
    pub drawn: Option<RangeInclusive<f64>>,
    /// Whether a sample's number is brought back within them.
    pub is_kept: bool,
}

impl Rule {
    /// The rule of a whole study.
    pub fn of(schema: &Json) -> Self {
        Self::compile(schema, schema, "", "")
    }

    fn compile(root: &Json, schema: &Json, name: &str, path: &str) -> Self {
        let mut about = serde_json::Map::new();
        let mut definition = schema;
        // What a key says of itself comes before what the table that it refers to says.
        loop {
            for (keyword, value) in definition.as_object().into_iter().flatten() {
                if keyword.starts_with("x-") || ["description", "examples", "default"].contains(&keyword.as_str()) {
                    about.entry(keyword).or_insert_with(|| value.clone());
                }
            }
            let reference = definition["$ref"].as_str().and_then(|pointer| root.pointer(&pointer[1..]));
            if let Some(table) = reference {
                about.insert("x-table".into(), definition["$ref"].clone());
                about.insert("x-table-description".into(), table["description"].clone());
            }
            match reference.or(definition["allOf"].get(0)) {
                Some(next) => definition = next,
                None => break,
            }
        }
        Self {
            kind: Kind::compile(root, definition, name, path),
            name: name.into(),
            path: path.into(),
            is_required: false,
            default: about.get("default").cloned(),
            only: texts(&schema["x-only"]),
            about: about.into(),
        }
    }

    /// The key that chose this table takes the table's meaning.
    fn describe_tag(&mut self, tag: &str, names: &[String]) {
        let meaning = self.meaning();
        if let Kind::Table { keys, .. } = &mut self.kind
            && let Some(key) = keys.iter_mut().find(|key| key.name == tag)
        {
            key.about = serde_json::json!({ "description": meaning, "examples": names });
        }
    }

    /// Empty if the declaration does not say.
    pub fn words(&self, keyword: &str) -> &str {
        self.about[keyword].as_str().unwrap_or_default()
    }

    pub fn meaning(&self) -> String {
        self.words("description").replace('\n', " ")
    }

    /// The words that it may be, as far as its declaration knows.
    pub fn choices(&self) -> Vec<String> {
        let mut words = texts(&self.about["examples"]);
        match &self.kind {
            Kind::Choice(names) => words.extend(names.clone()),
            Kind::Forms(forms) => words.extend(forms.iter().flat_map(Self::choices)),
            Kind::List { item, .. } => words.extend(item.choices()),
            _ => words.extend(self.short_form().into_iter().flat_map(Self::choices)),
        }
        let mut seen = std::collections::HashSet::new();
        words.retain(|word| seen.insert(word.clone()));
        words
    }

    /// Limits in words, with the key's unit and hint.
    pub fn range_in_words(&self, range: &RangeInclusive<f64>) -> String {
        let unit = self.words("x-unit");
        let space = if unit.is_empty() { "" } else { " " };
        format!("from {} to {}{space}{unit}{}", range.start(), range.end(), self.words("x-hint"))
    }

    pub fn applies_to(&self, case: &str) -> bool {
        self.only.is_empty() || self.only.iter().any(|only| only == case)
    }

    /// None unless it is a table.
    pub fn keys(&self) -> &[Self] {
        if let Kind::Table { keys, .. } = &self.kind { keys } else { &[] }
    }

    pub fn key(&self, name: &str) -> Option<&Self> {
        self.keys().iter().find(|key| key.name == name)
    }

    /// The key whose value alone may stand for this table.
    pub fn short_form(&self) -> Option<&Self> {
        let Kind::Table { short_for: Some(name), .. } = &self.kind else {
            return None;
        };
        self.key(name)
    }

    /// The rule of what this table has at `name`, or of this list's items.
    pub fn within(&self, name: &str) -> Option<&Self> {
        match &self.kind {
            Kind::List { item, .. } | Kind::ByName(item) => Some(item),
            _ => self.key(name),
        }
    }

    /// Which of its forms `node` has, where its choices are spelt as they are declared.
    pub fn form_of(&self, tree: &Tree, node: Id) -> Option<&Self> {
        match &self.kind {
            Kind::Forms(forms) => forms.iter().find(|form| form.fits(&tree[node].value)),
            Kind::Tagged { tag, names, tables } => {
                let chosen = tree[tree.get(node, tag)?].value.text()?;
                tables.get(names.iter().position(|name| name == chosen)?)
            }
            _ => Some(self),
        }
    }

    /// Whether `value` is of its type.
    pub fn fits(&self, value: &Value) -> bool {
        match (&self.kind, value) {
            (Kind::Number(_) | Kind::Whole(_), Value::Whole(_) | Value::Real(_))
            | (Kind::Flag, Value::Flag(_))
            | (Kind::Text | Kind::Name | Kind::Choice(_), Value::Text(_))
            | (Kind::Name, Value::Whole(_))
            | (Kind::List { .. }, Value::List(_))
            | (Kind::Table { .. } | Kind::ByName(_) | Kind::Tagged { .. }, Value::Table(_)) => true,
            (Kind::Forms(forms), _) => forms.iter().any(|form| form.fits(value)),
            _ => self.short_form().is_some_and(|key| key.fits(value)),
        }
    }
}

impl Kind {
    fn compile(root: &Json, schema: &Json, name: &str, path: &str) -> Self {
        let inner = |schema| Rule::compile(root, schema, name, path);
        if let Some(short_for) = schema["x-short-for"].as_str() {
            return Self::Table { keys: keys(root, &schema["anyOf"][1], path), short_for: Some(short_for.into()) };
        }
        if let Some(forms) = schema["anyOf"].as_array() {
            return Self::Forms(forms.iter().map(inner).collect());
        }
        if let Some(tables) = schema["oneOf"].as_array() {
            let tags: Vec<_> = tables.iter().filter_map(tag_of).collect();
            let tag = tags.first().map_or("", |(tag, _)| tag);
            let names: Vec<String> = tags.iter().map(|&(_, name)| name.into()).collect();
            let mut tables: Vec<_> = tables.iter().map(inner).collect();
            tables.iter_mut().for_each(|table| table.describe_tag(tag, &names));
            return Self::Tagged { tag: tag.into(), names, tables };
        }
        if schema["enum"].is_array() {
            return Self::Choice(texts(&schema["enum"]));
        }
        let count = |keyword: &str| schema[keyword].as_u64().map(|count| count as usize);
        match schema["type"].as_str() {
            Some("number") => Self::Number(Limits::compile(schema)),
            Some("integer") => {
                Self::Whole(schema["minimum"].as_u64().unwrap_or(0)..=schema["maximum"].as_u64().unwrap_or(u64::MAX))
            }
            Some("boolean") => Self::Flag,
            Some("string") => Self::Text,
            Some("array") => Self::List {
                item: Box::new(inner(&schema["items"])),
                length: count("minItems"),
                most: count("maxItems"),
            },
            Some(_) if schema["properties"].is_object() => {
                Self::Table { keys: keys(root, schema, path), short_for: None }
            }
            Some(_) => {
                let entry = Rule::compile(root, &schema["additionalProperties"], "NAME", &joined(path, "NAME"));
                Self::ByName(Box::new(entry))
            }
            None => Self::Name,
        }
    }
}

impl Limits {
    fn compile(schema: &Json) -> Self {
        let drawn = schema["x-drawn"][0].as_f64().zip(schema["x-drawn"][1].as_f64());
        Self {
            least: schema["minimum"].as_f64(),
            most: schema["maximum"].as_f64(),
            is_positive: schema["exclusiveMinimum"].is_number(),
            below: schema["exclusiveMaximum"].as_f64(),
            drawn: drawn.map(|(least, most)| least..=most),
            is_kept: schema["x-kept"] == true,
        }
    }
}

fn keys(root: &Json, table: &Json, path: &str) -> Vec<Rule> {
    let required = texts(&table["required"]);
    let key = |(name, schema): (&String, &Json)| Rule {
        is_required: required.contains(name),
        ..Rule::compile(root, schema, name, &joined(path, name))
    };
    table["properties"].as_object().into_iter().flatten().map(key).collect()
}

/// The key that has a constant value in this table, and that value.
fn tag_of(table: &Json) -> Option<(&str, &str)> {
    table["properties"].as_object()?.iter().find_map(|(name, key)| Some((name.as_str(), key["const"].as_str()?)))
}

fn texts(list: &Json) -> Vec<String> {
    list.as_array().into_iter().flatten().filter_map(Json::as_str).map(String::from).collect()
}
