//! From TOML to a tree of values. No other part of the reading sees the text.

use std::ops::Range;
use std::sync::Arc;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::tree::{Id, Node, Tree, Value};
use crate::error::{Error, Place, Result, Source};

pub fn parse(source: &Arc<Source>) -> Result<Tree> {
    let table = DeTable::parse(&source.text).map_err(|error| not_toml(source, &error))?.into_inner();
    let mut tree = Tree::with_capacity(table.values().map(count).sum());
    add_entries(&mut tree, Tree::ROOT, table);
    Ok(tree)
}

fn count(value: &Spanned<DeValue>) -> usize {
    1 + match value.get_ref() {
        DeValue::Array(items) => items.iter().map(count).sum(),
        DeValue::Table(table) => table.values().map(count).sum(),
        _ => 0,
    }
}

fn add_entries(tree: &mut Tree, parent: Id, table: DeTable) {
    for (name, value) in table {
        add(tree, parent, name.get_ref(), name.span(), value);
    }
}

fn add(tree: &mut Tree, parent: Id, name: &str, name_span: Range<usize>, value: Spanned<DeValue>) {
    let own = match value.get_ref() {
        DeValue::String(text) => Value::Text(text.as_ref().into()),
        // One that overflows is refused as too large, by the key that reads it.
        DeValue::Integer(whole) => {
            Value::Whole(i128::from_str_radix(whole.as_str(), whole.radix()).unwrap_or(i128::MAX))
        }
        DeValue::Float(real) => Value::Real(real.as_str().parse().unwrap_or(f64::NAN)),
        DeValue::Boolean(flag) => Value::Flag(*flag),
        DeValue::Datetime(_) => Value::Date,
        DeValue::Array(items) => Value::List(Vec::with_capacity(items.len())),
        DeValue::Table(table) => Value::Table(Vec::with_capacity(table.len())),
    };
    let id = tree.add(parent, Node::new(name, own).written_at(name_span, value.span()));
    match value.into_inner() {
        DeValue::Array(items) => items.into_iter().for_each(|item| add(tree, id, "", 0..0, item)),
        DeValue::Table(table) => add_entries(tree, id, table),
        _ => {}
    }
}

fn not_toml(source: &Arc<Source>, error: &toml::de::Error) -> Error {
    let place = Place { source: source.clone(), span: error.span().unwrap_or_default() };
    let line = source.text.lines().nth(place.line() - 1).unwrap_or_default();
    let decimal_comma = |bytes: &[u8]| bytes[0].is_ascii_digit() && bytes[1] == b',' && bytes[2].is_ascii_digit();
    let remedy = if error.message().contains("duplicate") {
        "give each key and each table once"
    } else if error.message().contains("recurs") {
        "lists and tables may nest about 80 deep, and a study needs 6"
    } else if line.contains(['\u{a0}', '“', '”', '\u{2212}']) {
        "the line has a no-break space, a curly quote or a typographic minus, as pasted text does: type it again"
    } else if line.contains('\\') {
        "a backslash within double quotes starts an escape: write a Windows path with / or in single quotes"
    } else if line.as_bytes().windows(3).any(decimal_comma) {
        "if that is a decimal comma, write a point: 0.05"
    } else {
        "a study is TOML: text goes in quotes, and a number needs a digit on each side of its point"
    };
    Error::input(format!("this is not valid TOML: {}", error.message()), remedy).at(&place)
}
