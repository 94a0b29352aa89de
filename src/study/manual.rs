//! `docs/keys.md` follows the declarations. `ROTULA_REWRITE=1` writes the page anew.

use std::fmt::Write;

use super::form::{Kind, Limits, Rule};
use super::schema;

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/keys.md");
const PREFACE: &str = "# Every key of a study

<!-- This page is written from src/study/keys. Change a key there, and run: ROTULA_REWRITE=1 cargo test --lib manual -->

A study is a TOML file, and this page has a table for each of its tables. Units are kN, m, t, s and rad, unless a key
ends in its unit. An unknown key is an error, and so are most keys that would have no effect. Choices may be in any letter
case; ids and names may not. A *name* is text or a whole number.

A key whose default is *required* must always be given. One without a default may be left out, unless other keys call for it.
";

/// A table of the study, and the keys at which it may stand.
struct Table {
    rule: &'static Rule,
    paths: Vec<&'static str>,
}

/// The tables within `rule`, each once.
fn collect(rule: &'static Rule, tables: &mut Vec<Table>) {
    match &rule.kind {
        Kind::List { item, .. } | Kind::ByName(item) => collect(item, tables),
        Kind::Forms(forms) => forms.iter().for_each(|form| collect(form, tables)),
        Kind::Table { .. } | Kind::Tagged { .. } => {
            let definition = rule.words("x-table");
            match tables.iter_mut().find(|table| table.rule.words("x-table") == definition) {
                Some(table) if table.paths.contains(&rule.path.as_str()) => {}
                Some(table) => table.paths.push(&rule.path),
                None => tables.push(Table { rule, paths: vec![&rule.path] }),
            }
            let kinds = if let Kind::Tagged { tables, .. } = &rule.kind { &tables[..] } else { &[] };
            rule.keys().iter().chain(kinds.iter().flat_map(Rule::keys)).for_each(|key| collect(key, tables));
        }
        _ => {}
    }
}

fn link(rule: &Rule, noun: &str, tables: &[Table]) -> String {
    let table = tables.iter().find(|table| table.rule.words("x-table") == rule.words("x-table")).unwrap();
    format!("[{noun}](#{})", table.paths[0].replace('.', "").to_lowercase())
}

fn type_of(rule: &Rule, is_plural: bool, tables: &[Table]) -> String {
    let noun = |one: &str| if is_plural { format!("{one}s") } else { one.into() };
    match &rule.kind {
        Kind::Number(_) => noun("number"),
        Kind::Whole(_) => noun("whole number"),
        Kind::Flag => "true or false".into(),
        Kind::Text => noun("text"),
        Kind::Name => noun("name"),
        Kind::Choice(_) => noun("choice"),
        Kind::List { item, length: Some(length), .. } => format!("list of {length} {}", type_of(item, true, tables)),
        Kind::List { item, .. } => format!("list of {}", type_of(item, true, tables)),
        Kind::ByName(entry) => format!("{} by name", type_of(entry, true, tables)),
        Kind::Forms(forms) => {
            let forms: Vec<_> = forms.iter().map(|form| type_of(form, is_plural, tables)).collect();
            forms.join(if forms[0].contains(" or ") { "; or " } else { " or " })
        }
        Kind::Table { .. } | Kind::Tagged { .. } => {
            let table = link(rule, &noun("table"), tables);
            rule.short_form().map_or(table.clone(), |key| format!("{} or {table}", type_of(key, is_plural, tables)))
        }
    }
}

fn figure(value: f64) -> String {
    let rounded: f64 = format!("{value:.12e}").parse().unwrap();
    if rounded == 0.0 || (1e-3..1e5).contains(&rounded.abs()) { rounded.to_string() } else { format!("{rounded:e}") }
}

fn limits_of_number(limits: &Limits) -> Option<String> {
    match (limits.least, limits.most.filter(|&most| most < super::form::LARGEST), limits.below) {
        _ if limits.is_positive => Some("above 0".into()),
        (Some(least), Some(most), _) => Some(format!("{} to {}", figure(least), figure(most))),
        (Some(least), _, Some(below)) => Some(format!("{} to below {}", figure(least), figure(below))),
        (Some(least), ..) => Some(format!("{} or more", figure(least))),
        _ => None,
    }
}

fn limits_of(rule: &Rule) -> Option<String> {
    match &rule.kind {
        Kind::Number(_) if rule.words("x-wanted").starts_with("0, or") => Some(rule.words("x-wanted").into()),
        Kind::Number(limits) => limits_of_number(limits),
        Kind::Whole(range) if range.start() == range.end() => Some(range.start().to_string()),
        Kind::Whole(range) if *range.end() >= u32::MAX.into() => Some(format!("{} or more", range.start())),
        Kind::Whole(range) => Some(format!("{} to {}", range.start(), range.end())),
        Kind::List { item, length: None, most: Some(most) } => {
            let each = limits_of(item).map(|each| each + "; ").unwrap_or_default();
            Some(format!("{each}at most {most} items"))
        }
        Kind::List { item, .. } => limits_of(item),
        Kind::Forms(forms) => forms.iter().find_map(limits_of),
        _ => None,
    }
}

fn row(key: &Rule, tables: &[Table]) -> String {
    let choices = key.choices().into_iter().map(|word| format!("`\"{word}\"`"));
    let limits: Vec<_> = choices.chain(limits_of(key)).collect();
    let default = match &key.default {
        _ if key.is_required => "*required*".into(),
        Some(default) => default.as_f64().map_or_else(|| format!("`{default}`"), figure),
        None => key.words("x-otherwise").into(),
    };
    let mut meaning = key.meaning();
    if !key.only.is_empty() {
        meaning += &format!(" Only for: {}.", key.only.join(", "));
    }
    let unit = key.words("x-unit").replace("^2", "²").replace("^3", "³").replace("^4", "⁴");
    let cells = [format!("`{}`", key.name), type_of(key, false, tables), unit, limits.join(", "), default, meaning];
    format!("| {} |\n", cells.join(" | "))
}

fn rows<'a>(keys: impl IntoIterator<Item = &'a Rule>, tables: &[Table]) -> String {
    let rows: String = keys.into_iter().map(|key| row(key, tables)).collect();
    format!("\n| Key | Type | Unit | Limits | Default | Meaning |\n|---|---|---|---|---|---|\n{rows}")
}

fn page() -> Result<String, std::fmt::Error> {
    let mut tables = Vec::new();
    collect(schema::rule(), &mut tables);
    let mut page = String::from(PREFACE);
    for Table { rule, paths } in &tables {
        match paths[0] {
            "" => writeln!(page, "\n## The top level")?,
            path if path.trim_end_matches(".NAME").contains('.') => writeln!(page, "\n### `{path}`")?,
            path => writeln!(page, "\n## `[{path}]`")?,
        }
        let mut prose = vec![rule.meaning(), rule.words("x-table-description").replace('\n', " ")];
        prose.dedup();
        prose.retain(|words| !words.is_empty());
        if paths.len() > 1 {
            prose.push(format!("The same keys serve `{}`.", paths[1..].join("`, `")));
        }
        prose
            .extend(rule.short_form().map(|key| format!("The value of `{}` alone may stand for the table.", key.name)));
        if !prose.is_empty() {
            writeln!(page, "\n{}", prose.join(" "))?;
        }
        let Kind::Tagged { tag, names, tables: kinds } = &rule.kind else {
            page += &rows(rule.keys(), &tables);
            continue;
        };
        for (name, kind) in names.iter().zip(kinds) {
            writeln!(page, "\n### `{tag} = \"{name}\"`\n\n{}", kind.meaning())?;
            page += &rows(kind.keys().iter().filter(|key| key.name != *tag), &tables);
        }
    }
    Ok(page)
}

#[test]
fn the_page_of_keys_is_the_declarations() {
    let expected = page().unwrap();
    if std::env::var_os("ROTULA_REWRITE").is_some() {
        return std::fs::write(PAGE, expected).unwrap();
    }
    assert!(std::fs::read_to_string(PAGE).unwrap() == expected, "run this test with ROTULA_REWRITE=1");
}

#[test]
fn every_key_has_a_meaning_in_whole_sentences() {
    let mut tables = Vec::new();
    collect(schema::rule(), &mut tables);
    for key in tables.iter().flat_map(|table| table.rule.keys()) {
        assert!(key.meaning().ends_with('.'), "{}", key.path);
    }
}
