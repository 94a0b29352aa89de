//! A table of a spectrum, read by its headings. What they leave in doubt is asked, never guessed.

use std::f64::consts::TAU;
use std::sync::LazyLock;

use regex_lite::Regex;

use super::cells::Cells;
use super::figures::plain;
use super::heading::{Heading, content_of_units};
use super::lines::Lines;
use super::number::number;
use super::series::agreed_units;
use super::time;
use super::units::{Content, Units};
use super::wording::pattern;
use crate::error::{Error, Result};

const ASK: &str = "head the columns, as in `period (s), horizontal (g), vertical (g)`; or give them beside `file`, counted from 1: `columns = { period = 1, horizontal = 2 }`, with `frequency` for Hz";
const VERTICAL: [&str; 10] = ["vertical", "vert", "ver", "v", "z", "ud", "up", "sav", "sve", "sv"];
const HORIZONTAL: [&str; 6] = ["horizontal", "horiz", "hor", "h", "sah", "sh"];

static DAMPING: LazyLock<Regex> = LazyLock::new(|| {
    let named = r"(?:damping(?: ratio)?|amortiguamiento|amort\.?|\bxi|zeta|beta|β|ξ|ζ|ω)[\s=:;,]*(?:\(%\)[\s=:;,]*)?(?:of |del? )?(?<named>\d*[.,]?\d+)";
    pattern(&format!(r"{named} ?(?<sign>%)?|(?<share>\d*[.,]?\d+) ?(?:%|pct|percent|por ?ciento)[ -]*(?<after>[a-z]*)"))
});

/// Which column holds what, counted from 0.
#[derive(Clone, Copy, Debug)]
pub struct Columns {
    pub abscissa: (usize, Abscissa),
    pub horizontal: usize,
    pub vertical: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Abscissa {
    Period,
    Frequency,
    /// In rad/s.
    Circular,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Abscissa(Abscissa),
    Horizontal,
    Vertical,
    /// An ordinate that does not say which it is.
    Unnamed,
    /// Displacements, velocities, row numbers, or another damping.
    Other,
}

/// Its periods, rising, then its one or two columns of ordinates in m/s².
pub(super) fn read(file: &Lines, stated: Option<Units>, chosen: Option<Columns>) -> Result<Vec<Vec<f64>>> {
    let cells = Cells::of(file)?;
    let width = cells.rows[0].values.len();
    if let Some(row) = cells.rows.iter().find(|row| row.values.len() != width || width < 2) {
        let remedy = "each row has a period and as many ordinates as the others";
        return Err(file.error_at(row.line, format!("this row has {} values", row.values.len()), remedy));
    }
    let heading = Heading::of(file, &cells, width);
    let all = cells.columns();
    let columns = match chosen {
        Some(chosen) => chosen,
        None => find(file, &heading, &all)?,
    };
    let (abscissa, kind) = columns.abscissa;
    let ordinates = [columns.horizontal].into_iter().chain(columns.vertical);
    if let Some(k) = ordinates.clone().chain([abscissa]).find(|&k| k >= width) {
        return Err(file.error(format!("`columns` names column {}, and there are {width}", k + 1), "count them from 1"));
    }
    let period = |value: f64| match kind {
        Abscissa::Period => value * heading.seconds(abscissa),
        Abscissa::Frequency => 1.0 / value,
        Abscissa::Circular => TAU / value,
    };
    let mut table = vec![all[abscissa].iter().map(|&value| period(value)).collect::<Vec<_>>()];
    for k in ordinates {
        let unit = agreed_units(file, heading.units(file, Some(k))?, stated)?.in_si();
        table.push(all[k].iter().map(|ordinate| ordinate * unit).collect());
    }
    if table[0].is_sorted_by(|a, b| a > b) {
        table.iter_mut().for_each(|column| column.reverse());
    }
    // A frequency of zero has no period.
    let kept = table[0].iter().take_while(|period| period.is_finite()).count();
    table.iter_mut().for_each(|column| column.truncate(kept));
    Ok(table)
}

/// The damping that a text states, in per cent. In a title, a bare percentage needs the word beside it.
fn dampings(text: &str, is_title: bool) -> Vec<f64> {
    let text = plain(text);
    let mut found = Vec::new();
    let says_damping = text.contains("damp") || text.contains("amort");
    for figure in DAMPING.captures_iter(&text) {
        found.extend(match (figure.name("named"), figure.name("share")) {
            (Some(named), _) => number(named.as_str())
                .map(|value| if value < 1.0 && figure.name("sign").is_none() { 100.0 * value } else { value }),
            // "10 % in 50 years" is a probability.
            (_, Some(share))
                if !["in", "en", "g", "poe"].contains(&&figure["after"]) && (says_damping || !is_title) =>
            {
                number(share.as_str())
            }
            _ => None,
        });
    }
    found
}

/// Unless it states none, or 5 % among them.
fn other_damping(text: &str, is_title: bool) -> Option<f64> {
    let all = dampings(text, is_title);
    all.first().copied().filter(|_| all.iter().all(|percent| (percent - 5.0).abs() > 1e-6))
}

fn role(name: &str, values: &[f64]) -> Role {
    let text = plain(name);
    let words: Vec<_> = text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).collect();
    let has = |names: &[&str]| words.iter().any(|word| names.contains(word));
    let first = words.first().copied().unwrap_or("");
    if Units::declared(name).or(Units::named(name)).is_none() && !has(&["sa", "psa"]) {
        let content = content_of_units(name).or(Content::named(name));
        if text.contains("rad/s") || ["omega", "ω"].contains(&first) && !text.contains(['%', '=']) {
            return Role::Abscissa(Abscissa::Circular);
        } else if has(&["hz", "freq", "frequency", "frequencies", "frec", "frecuencia", "frecuencias"])
            || ["f", "fn"].contains(&first)
        {
            return Role::Abscissa(Abscissa::Frequency);
        } else if has(&["period", "periods", "periodo", "periodos"]) || ["t", "tn", "time", "tiempo"].contains(&first) {
            return Role::Abscissa(Abscissa::Period);
        } else if matches!(content, Some(Content::Velocity | Content::Displacement))
            || has(&["sd", "sde", "psd", "psv", "sv"])
            || (values.len() > 3
                && time::counts_rows(values)
                && ["", "n", "no", "i", "id", "row", "fila", "punto", "point"].contains(&first)
                && !text.contains('%'))
        {
            return Role::Other;
        }
    }
    match (has(&VERTICAL), has(&HORIZONTAL)) {
        _ if other_damping(name, false).is_some() => Role::Other,
        (true, false) => Role::Vertical,
        (false, true) => Role::Horizontal,
        _ => Role::Unnamed,
    }
}

fn find(file: &Lines, heading: &Heading, all: &[Vec<f64>]) -> Result<Columns> {
    let blank = vec![String::new(); all.len()];
    let (line, names) = heading.names.as_ref().map_or((heading.lines.len(), &blank), |(line, names)| (*line, names));
    let mut roles: Vec<_> = names.iter().zip(all).map(|(name, values)| role(name, values)).collect();
    // A title of as many words as there are columns is no heading.
    let is_headed = roles.iter().any(|role| matches!(role, Role::Abscissa(_) | Role::Horizontal | Role::Vertical))
        || names.iter().any(|name| Units::declared(name).is_some() || !dampings(name, false).is_empty());
    if !is_headed {
        roles.fill(Role::Unnamed);
    }
    let titles = heading.lines.iter().enumerate().filter(|(own, _)| !is_headed || *own != line);
    let states_its_own = is_headed && names.iter().any(|name| !dampings(name, false).is_empty());
    for (line, title) in titles {
        if let Some(percent) = other_damping(title, true).filter(|_| !states_its_own) {
            let remedy = "give the table at 5 %; the program corrects it for other ratios";
            return Err(file.error_at(line, format!("the spectrum is at {percent} % damping"), remedy));
        }
        let title = plain(title);
        let [vertical, horizontal] = ["vert", "hor"].map(|word| title.find(word));
        let is_vertical_first = vertical.is_some() && (horizontal.is_none() && all.len() == 2 || horizontal > vertical);
        let says_frequency =
            ["hz", "freq", "frec"].iter().any(|word| title.contains(word)) && !title.contains("period");
        let is_named = roles.iter().any(|role| matches!(role, Role::Horizontal | Role::Vertical));
        let has_other_damping = dampings(&title, false).iter().any(|percent| (percent - 5.0).abs() > 1e-6);
        if (is_vertical_first && !is_named) || (!is_headed && (says_frequency || has_other_damping)) {
            return Err(file.error_at(line, "this line tells of the columns, but not which is which", ASK));
        }
    }
    if let Some(sheet) = &file.sheet {
        let is_vertical = plain(sheet).contains("vert") && !roles.contains(&Role::Horizontal);
        if is_vertical || (other_damping(sheet, false).is_some() && !states_its_own) {
            let problem =
                format!("the sheet is named `{sheet}`, so it is hardly the horizontal spectrum at 5 % damping");
            return Err(file.error(problem, "put that spectrum's sheet first"));
        }
    }
    let named = |wanted: Abscissa| Some((roles.iter().position(|&role| role == Role::Abscissa(wanted))?, wanted));
    let named = [Abscissa::Period, Abscissa::Frequency, Abscissa::Circular].into_iter().find_map(named);
    let abscissa = match named {
        Some(named) => named,
        None => (unnamed_periods(file, all, &roles)?, Abscissa::Period),
    };
    let with = |wanted: Role| (0..all.len()).filter(|&k| roles[k] == wanted && k != abscissa.0).collect::<Vec<_>>();
    let (horizontal, vertical) =
        match (&with(Role::Horizontal)[..], &with(Role::Unnamed)[..], &with(Role::Vertical)[..]) {
            (&[horizontal], _, vertical @ ([] | [_])) | ([], &[horizontal], vertical @ ([] | [_])) => {
                (horizontal, vertical.first().copied())
            }
            ([], &[first, second], []) if !is_headed => (first, Some(second)),
            ([], [], _) => return Err(doubt(file, heading, "no column is a horizontal acceleration at 5 % damping")),
            _ => return Err(doubt(file, heading, "it is not clear which column is the horizontal one at 5 % damping")),
        };
    if named.is_none() && !has_shape(&all[abscissa.0], &all[horizontal]) {
        return Err(doubt(
            file,
            heading,
            "taken as periods in s, the table has not the shape of a spectrum: it may be in Hz",
        ));
    }
    // No vertical spectrum lies above the horizontal one nearly everywhere.
    let above = |vertical: usize| all[vertical].iter().zip(&all[horizontal]).filter(|(v, h)| v > h).count();
    if !is_headed && vertical.is_some_and(|vertical| 4 * above(vertical) > 3 * all[0].len()) {
        return Err(doubt(file, heading, "the last column lies above the one before, so it is hardly the vertical"));
    }
    Ok(Columns { abscissa, horizontal, vertical })
}

fn doubt(file: &Lines, heading: &Heading, problem: &str) -> Error {
    match &heading.names {
        Some((line, names)) => file.error_at(*line, format!("{problem}; the headings are {}", names.join(" | ")), ASK),
        None => file.error(format!("the table has no headings, and {problem}"), ASK),
    }
}

/// The first column that may hold them, unless only another one rises.
fn unnamed_periods(file: &Lines, all: &[Vec<f64>], roles: &[Role]) -> Result<usize> {
    let open: Vec<_> = (0..all.len()).filter(|&k| roles[k] == Role::Unnamed).collect();
    let rising: Vec<_> = open.iter().copied().filter(|&k| all[k].is_sorted_by(|a, b| a < b)).collect();
    match (open.first(), &rising[..]) {
        (Some(&first), &[only]) if all[first].is_sorted_by(|a, b| a > b) && only != first => {
            Err(file.error("one column falls and another rises, so either may hold the periods", ASK))
        }
        (_, &[only]) => Ok(only),
        (Some(&first), _) => Ok(first),
        (None, _) => Err(file.error("no column holds periods or frequencies", ASK)),
    }
}

/// Whether it starts at a ground's acceleration, peaks at a short period, and has fallen far by a very long one.
fn has_shape(periods: &[f64], ordinates: &[f64]) -> bool {
    let mut rows: Vec<_> = periods.iter().copied().zip(ordinates.iter().copied()).collect();
    rows.sort_by(|a, b| a.0.total_cmp(&b.0));
    let peak = ordinates.iter().copied().fold(0.0, f64::max);
    let first = rows[0];
    let last = rows[rows.len() - 1];
    let crest = rows.iter().find(|row| row.1 >= 0.95 * peak).map_or(0.0, |row| row.0);
    // A table with a fault of its own gets that fault's message.
    let is_faulty = first.1 <= 0.0 || rows.len() < 2;
    is_faulty || (first.1 > 0.15 * peak && crest <= 2.0 && (last.0 < 15.0 || !(0.15..0.95).contains(&(last.1 / peak))))
}
