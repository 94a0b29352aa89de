//! Reading the summary, and setting tables. Every text is escaped where it is set.

use maud::{Markup, html};
use serde_json::Value;

use super::Stored;
use crate::text::{figure, printable};

/// These keep the page small. `summary.json` has everything.
pub const MOST_ROWS: usize = 400;
const MOST_CHARACTERS: usize = 600;
/// A word longer than this may be broken.
const LONG_WORD: usize = 32;

pub fn text(value: &Value) -> String {
    let text = printable(value.as_str().unwrap_or_default());
    match text.char_indices().nth(MOST_CHARACTERS) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// Not a number if it is none.
pub fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or(f64::NAN)
}

pub fn rounded(value: f64) -> String {
    if value.is_finite() { figure(value) } else { "–".into() }
}

pub fn shown(value: &Value) -> String {
    if value.is_u64() { value.to_string() } else { rounded(number(value)) }
}

pub fn percent(value: &Value) -> String {
    value.as_f64().map_or("–".into(), |share| format!("{:.1}", 100.0 * share))
}

pub fn units(units: &str) -> String {
    if units == "1" { String::new() } else { units.replace("^2", "²").replace("kN m", "kN·m").replace("deg", "°") }
}

impl Stored {
    /// `header` parts its columns with `|`. Those that begin with `>` are set to the right.
    pub(super) fn table(&self, header: &str, rows: impl Iterator<Item = Vec<String>>) -> Markup {
        self.marked_table(header, rows.map(|row| (None, row)), MOST_ROWS)
    }

    /// Each row may have a class.
    pub(super) fn marked_table<'a>(
        &self,
        header: &str,
        mut rows: impl Iterator<Item = (Option<&'a str>, Vec<String>)>,
        most: usize,
    ) -> Markup {
        let shown: Vec<_> = rows.by_ref().take(most).collect();
        let (columns, more): (Vec<_>, _) = (header.split('|').collect(), rows.count());
        let class = |column: &str, cell: &str| {
            if column.starts_with('>') {
                Some("n")
            } else {
                cell.split(' ').any(|word| word.len() > LONG_WORD).then_some("long")
            }
        };
        html! {
            @if !shown.is_empty() {
                table {
                    thead { tr { @for column in &columns { th class=[class(column, "")] { (column.trim_start_matches('>')) } } } }
                    tbody {
                        @for (mark, row) in &shown {
                            tr class=[mark] { @for (column, cell) in columns.iter().zip(row) { td class=[class(column, cell)] { (cell) } } }
                        }
                    }
                }
            }
            @if more > 0 { p { (self.say("summary.json has more rows: ", "summary.json tiene más filas: ")) (more) } }
        }
    }
}
