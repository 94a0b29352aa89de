//! Results to standard output; progress, warnings and errors to standard error.

use std::io::{self, Write};

use comfy_table::{CellAlignment, Table, presets};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use miette::{LabeledSpan, MietteDiagnostic, MietteHandlerOpts, NamedSource, Report, ReportHandler};

use crate::analysis::Progress;
use crate::code::{Code, G, Site};
use crate::error::{Error, Result};
use crate::notes::Notes;
use crate::text::{figure, printable};

/// A line longer than this is not quoted in an error.
const LONGEST_QUOTE: usize = 400;

pub fn print(text: &str) -> Result<()> {
    print_verbatim(format!("{}\n", printable(text)).as_bytes())
}

/// For what holds none of the user's text.
pub fn print_verbatim(bytes: &[u8]) -> Result<()> {
    match io::stdout().lock().write_all(bytes) {
        // A reader such as `head` has all that it wants.
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::failure(format!("cannot print the results: {cause}"), "check where standard output goes"))
        }
        _ => Ok(()),
    }
}

/// Prints an object, with the notes added.
pub fn print_json(mut object: serde_json::Value, notes: &Notes) -> Result<()> {
    object["assumptions"] = serde_json::json!(notes.assumptions);
    object["warnings"] = serde_json::json!(notes.warnings);
    print(&format!("{:#}", crate::words::in_english(object)))
}

/// If standard error is closed, there is nowhere left to say so.
fn say(text: impl std::fmt::Display) {
    let _ = writeln!(io::stderr().lock(), "{text}");
}

pub fn warn(notes: &Notes) {
    for warning in &notes.warnings {
        warn_now(&warning.to_string());
    }
}

/// For one that cannot wait for the end, and is no part of the results.
pub fn warn_now(warning: &str) {
    say(format!("warning: {}", printable(warning)));
}

pub fn report(error: &Error) {
    let place = error.place.as_ref();
    let message = place.map_or_else(|| error.message.clone(), |place| format!("{place}: {}", error.message));
    let diagnostic = MietteDiagnostic::new(printable(&message)).with_help(printable(&error.remedy));
    let quotable = place.filter(|place| {
        let mut nearby = place.source.text.lines().skip(place.line().saturating_sub(2)).take(3);
        place.span != (0..0) && nearby.all(|line| line.len() <= LONGEST_QUOTE)
    });
    let report = match quotable {
        None => Report::new(diagnostic),
        Some(place) => {
            // Only the first line of a long value is marked. Blanks keep the offsets.
            let marked = place.source.text.get(place.span.clone()).unwrap_or_default();
            let length = marked.lines().next().map_or(0, str::len);
            let text = place.source.text.replace(|c: char| c.is_ascii_control() && !"\n\r\t".contains(c), " ");
            let source = NamedSource::new(printable(&place.source.path.display().to_string()), text);
            Report::new(diagnostic.with_label(LabeledSpan::underline((place.span.start, length))))
                .with_source_code(source)
        }
    };
    let handler = MietteHandlerOpts::new().wrap_lines(false).force_graphical(true).build();
    say(Rendered(handler, report));
}

struct Rendered<H>(H, Report);

impl<H: ReportHandler> std::fmt::Display for Rendered<H> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("error:\n")?;
        self.0.debug(self.1.as_ref(), f)
    }
}

/// Drawn only on a terminal, and cleared when dropped.
pub struct Bar(ProgressBar);

impl Bar {
    pub fn new() -> Self {
        let style = ProgressStyle::with_template("{msg} {wide_bar} {percent:>3} %, {eta} left");
        let style = style.unwrap_or_else(|_| ProgressStyle::default_bar());
        Self(ProgressBar::no_length().with_style(style).with_finish(ProgressFinish::AndClear))
    }
}

impl Progress for Bar {
    fn begin(&self, stage: &'static str, total: usize) {
        self.0.set_length(total as u64);
        self.0.set_message(stage);
        self.0.reset();
    }

    fn advance(&self, units: usize) {
        self.0.inc(units as u64);
    }

    fn say(&self, news: &str) {
        self.0.suspend(|| say(news));
    }
}

/// Columns whose name starts with `>` are set to the right.
pub fn table(header: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let mut table = Table::new();
    table
        .load_style(presets::NOTHING)
        .set_header(header.iter().map(|name| name.trim_start_matches('>')))
        .add_rows(rows);
    for (column, name) in table.column_iter_mut().zip(header) {
        column.set_padding((2, 0));
        if name.starts_with('>') {
            column.set_cell_alignment(CellAlignment::Right);
        }
    }
    table.trim_fmt()
}

pub fn describe_site(code: Code, site: &Site) -> String {
    let mut heading = code.name().to_string();
    if let (Some(municipality), Some(province)) = (&site.municipality, &site.province) {
        heading += &format!(", {municipality} ({province})");
    }
    if let (Some(earthquake), Some(years)) = (site.earthquake, site.return_period) {
        heading += &format!(", {earthquake} earthquake of {years} years");
    }
    match site.basis {
        "envelope" => heading += ", the envelope of its soils, of which the softest has",
        "table" => heading += ", with the site's own spectrum",
        _ => {}
    }
    let figures = [
        ("a_b", site.ab_g, " g"),
        ("K", site.k, ""),
        ("C", site.c, ""),
        ("rho", site.rho, ""),
        ("S", site.s, ""),
        ("a_c", site.ac, " m/s^2"),
    ];
    let in_g = site.ac.map(|ac| format!(" ({} g)", figure(ac / G))).unwrap_or_default();
    format!("{heading}\n  {}{in_g}", list_figures(&figures))
}

/// Those that there are, from their symbols, values and units.
pub fn list_figures(figures: &[(&str, Option<f64>, &str)]) -> String {
    let shown =
        figures.iter().filter_map(|&(symbol, value, units)| Some(format!("{symbol} = {}{units}", figure(value?))));
    shown.collect::<Vec<_>>().join(", ")
}

pub fn describe_assumptions(notes: &Notes) -> Option<String> {
    let rows = notes
        .assumptions
        .iter()
        .map(|assumed| vec![assumed.key.clone(), assumed.value.to_string(), assumed.origin.to_string()]);
    (!notes.assumptions.is_empty()).then(|| table(&["Assumed", "Value", "Origin"], rows))
}
