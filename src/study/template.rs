//! A study to start from, with each key explained in the words of its declaration.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::form::{self, Id, Rule, Tree};
use super::schema;
use crate::error::{Result, Source};

const WIDTH: usize = 110;

/// `example` with a comment above the first line of each key, in place of its own comments on keys.
pub fn template(example: &str) -> Result<String> {
    let source = Source { path: "template".into(), text: example.into(), sha256: String::new() };
    let tree = form::parse(&Arc::new(source))?;
    let mut rules = HashMap::new();
    collect(&tree, Tree::ROOT, schema::rule(), &mut rules);

    let mut text = String::new();
    let mut explained = HashSet::new();
    let mut start = 0;
    let mut own_comments = String::new();
    for line in example.split_inclusive('\n') {
        let line_start = start;
        start += line.len();
        if line.starts_with('#') {
            own_comments += line;
            continue;
        }
        // A table's value starts at its heading, and a key's after its sign.
        let value = if line.starts_with('[') { Some(0) } else { line.find(" = ").map(|sign| sign + 3) };
        let rule = value.filter(|_| !line.starts_with(' ')).and_then(|value| rules.get(&(line_start + value)));
        let rule = rule.filter(|rule| explained.insert(&rule.path));
        // The opening lines, and those above a section or a law, are about this example.
        if text.is_empty() || rule.is_none_or(|rule| rule.path.ends_with(".NAME")) {
            text += &own_comments;
        }
        own_comments.clear();
        if let Some(rule) = rule {
            text += &comment(&explanation(rule));
        }
        text += line.split("  #").next().unwrap_or(line).trim_end();
        text.push('\n');
    }
    Ok(text)
}

/// The rule of each key under `node`, by where its value starts.
fn collect(tree: &Tree, node: Id, rule: &'static Rule, rules: &mut HashMap<usize, &'static Rule>) {
    for &child in tree.children(node) {
        if let Some(own) = rule.form_of(tree, node).and_then(|form| form.within(&tree[child].name)) {
            rules.entry(tree[child].span().start).or_insert(own);
            collect(tree, child, own, rules);
        }
    }
}

fn explanation(rule: &Rule) -> String {
    let mut words = rule.meaning();
    let unit = rule.words("x-unit");
    if !unit.is_empty() {
        words += &format!(" In {unit}.");
    }
    let choices: Vec<_> = rule.choices().iter().map(|choice| format!("\"{choice}\"")).collect();
    if !choices.is_empty() {
        words += &format!(" It may be {}.", choices.join(", "));
    }
    words
}

fn comment(words: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in words.split_whitespace() {
        match lines.last_mut().filter(|line| line.len() + word.len() < WIDTH) {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(format!("# {word}")),
        }
    }
    lines.into_iter().map(|line| line + "\n").collect()
}
