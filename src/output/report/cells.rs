//! The summary's values, as the page shows them. Every text is escaped where it is set.

use serde_json::Value;

use crate::text::{figure, printable};

/// This keeps the page small. `summary.json` has everything.
const MOST_CHARACTERS: usize = 600;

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

/// Two decimals, as of a ratio.
pub fn hundredths(value: f64) -> String {
    if value.is_finite() { format!("{value:.2}") } else { "–".into() }
}
