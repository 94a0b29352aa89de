//! The step, the count and the other figures that a header states, in English or Spanish, however it words them.

use std::sync::LazyLock;

use regex_lite::{Captures, Regex};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::number::{self, number, numbers_within};
use super::series::TIME_STEPS;
use super::units::Units;
use super::wording::pattern;

/// A header is searched to this many lines, and a line to this many characters.
const SEARCHED: usize = 1000;

/// What follows a label: its units, the figure with any divisor, and the word after it.
const VALUE: &str = r#"\b\.?\s*(?:[(\[](?<before>[^)\]]*)[)\]]|(?<bare>m?s|sec|hz)\b)?[\s=:;"'|]*(?:(?:of|at|de|is|es)\b[\s=:]*)?(?<value>[,\s"]*[.,]?\d[\d.,]*(?:e[-+]?\d+)?)(?:/(?<divisor>\d+))?[\s,;"(\[]*(?<after>[a-z]*)"#;
const NUMBER: &str = r"(?:^|[^\w.,])(?<value>[.,]?\d[\d.,]*(?:e[-+]?\d+)?)\s*";

fn labelled(labels: &str) -> Regex {
    pattern(&format!(r"\b(?<label>{labels}){VALUE}"))
}

static STEPS: LazyLock<[Regex; 2]> = LazyLock::new(|| {
    let english = "d ?t|delta(?: ?t)?|(?:time|sampling|sample) ?(?:step|increment|interval|period|spacing)|sampling time|step(?: size)?|spaced|intervals?";
    let spanish = "(?:paso|incremento|intervalo)s?(?: (?:de (?:tiempo|muestreo)|temporal))?|periodo de muestreo|cada";
    [
        labelled(&format!("{english}|{spanish}")),
        pattern(&format!(r"{NUMBER}(?<after>m?s|secs?|seconds?)\.? (?:intervals?|steps?)\b")),
    ]
});
static RATES: LazyLock<[Regex; 2]> = LazyLock::new(|| {
    let per_second = r"(?:samples|points|pts|muestras|puntos) ?(?:/|per|por) ?(?:s|sec|second|seg|segundo)|sps|mps";
    let labels = r"sampl(?:e|ing) ?(?:rate|freq(?:uency)?)|sampl(?:ed|ing)|fs|(?:frecuencia|frec\.?|tasa|velocidad|vel\.?) (?:de )?muestreo|muestreo";
    [labelled(&format!("{labels}|{per_second}")), pattern(&format!(r"{NUMBER}(?:{per_second})\b"))]
});
static COUNTS: LazyLock<[Regex; 2]> = LazyLock::new(|| {
    let english = r"n ?pts|n ?data|n ?samples|(?:number|num|no)\.? of (?:data points|points|samples|values|data)";
    let spanish = r"(?:numero|num|no|n|cantidad)\.?°? (?:total )?de (?:puntos|muestras|datos|valores)";
    let leading = r"^\W*(?<value>\d+) (?:data )?(?:points|samples|puntos|muestras)(?: of (?:acc|data)| de acel|\W*$)";
    [labelled(&format!(r"{english}|{spanish}")), pattern(leading)]
});
static DURATION: LazyLock<Regex> = LazyLock::new(|| labelled("duration|record ?length"));
static RAW: LazyLock<Regex> = LazyLock::new(|| {
    // The last four are BHRC's volume 1, ASA, K-NET and CWB, which are never corrected and do not say so.
    pattern(
        r"\b(?:uncor(?:rected)?|raw|unprocessed|not (?:corrected|removed)|sin (?:corregir|procesar)|no corregid[oa]s?|vol1ds|archivo estandar de aceleracion|scale factor.*\(gal\)|dcoffset)",
    )
});

/// In lower case and without accents, with `SampleRate` and `SAMPLE_RATE` as two words.
pub fn plain(text: &str) -> String {
    let mut plain = String::new();
    let mut last = ' ';
    for c in text.chars().take(SEARCHED).nfkd().filter(|&c| !is_combining_mark(c)) {
        if c.is_uppercase() && last.is_lowercase() {
            plain.push(' ');
        }
        match c {
            '_' => plain.push(' '),
            'Δ' | '∆' => plain.push_str(" delta "),
            _ => plain.extend(c.to_lowercase()),
        }
        last = c;
    }
    plain
}

/// A stated figure, with its line.
#[derive(Clone, Copy)]
pub struct Figure<T> {
    pub line: usize,
    pub value: T,
}

/// Of some lines of a file, of which the first is `first`.
pub struct Figures(Vec<(usize, String)>);

fn value(found: &Captures) -> Option<f64> {
    let text = found["value"].trim_matches([' ', '\t', '"']);
    // In `,0100` the comma is a decimal one; in `dt,0.01` it parts two cells.
    let is_decimal =
        text.starts_with(",0") && text[1..].trim_end_matches(',').bytes().all(|byte| byte.is_ascii_digit());
    let text = if is_decimal && text.len() > 2 { text } else { text.trim_start_matches([',', ' ', '\t', '"']) };
    let value = number(text.trim_end_matches([',', '.'])).or_else(|| number(text.split(',').next()?))?;
    Some(value / found.name("divisor").map_or(Some(1.0), |divisor| number(divisor.as_str()))?)
}

/// The seconds in the unit that a figure has, if that is one of time.
fn seconds(found: &Captures) -> Option<f64> {
    let units = ["before", "bare", "after"].into_iter().filter_map(|name| found.name(name));
    units.map(|units| units.as_str().trim_matches([' ', '.'])).find_map(|units| match units {
        "ms" | "msec" | "mseg" | "milliseconds" | "milisegundos" => Some(1e-3),
        "s" | "sec" | "secs" | "second" | "seconds" | "seg" | "segundos" => Some(1.0),
        _ => None,
    })
}

impl Figures {
    pub fn of(lines: &[String], first: usize) -> Self {
        let lines = (first..).zip(lines).take(SEARCHED);
        Self(
            lines
                .filter(|(_, text)| text.contains(char::is_alphabetic))
                .map(|(line, text)| (line, plain(text)))
                .collect(),
        )
    }

    fn all<T>(&self, patterns: &[Regex], read: impl Fn(&Captures) -> Option<T>) -> Vec<Figure<T>> {
        let mut figures = Vec::new();
        // What the record was before it was resampled says nothing of these samples.
        for (line, text) in self.0.iter().map(|(line, text)| (*line, text.split("original").next().unwrap_or(text))) {
            let found = patterns.iter().flat_map(|pattern| pattern.captures_iter(text));
            figures.extend(found.filter_map(|found| Some(Figure { line, value: read(&found)? })));
        }
        figures
    }

    /// The time steps that are stated as such, in s.
    pub fn steps(&self) -> Vec<Figure<f64>> {
        self.all(&*STEPS, |found| {
            let label = found.name("label").map_or("", |label| label.as_str());
            let needs_units =
                ["interval", "intervals", "intervalo", "intervalos", "cada", "incremento"].contains(&label);
            let unit = seconds(found).or((!needs_units && &found["after"] != "hz").then_some(1.0))?;
            Some(value(found)? * unit).filter(|step| TIME_STEPS.contains(step))
        })
    }

    /// Those that follow from a sampling rate. Some headers call their step so.
    pub fn steps_by_rate(&self) -> Vec<Figure<f64>> {
        self.all(&*RATES, |found| {
            let value = value(found)?;
            let after = found.name("after").map_or("", |after| after.as_str());
            let step = seconds(found).map_or(if after == "khz" { 1e-3 } else { 1.0 } / value, |unit| unit * value);
            // `FS = 2 g` is a sensor's full scale.
            Some(step).filter(|step| TIME_STEPS.contains(step) && !["g", "v"].contains(&after))
        })
    }

    /// The first of either kind.
    pub fn step(&self) -> Option<f64> {
        self.steps().into_iter().chain(self.steps_by_rate()).next().map(|step| step.value)
    }

    pub fn states_a_step(&self, line: usize) -> bool {
        let own = Self(self.0.iter().filter(|own| own.0 == line).cloned().collect());
        own.step().is_some()
    }

    pub fn count(&self) -> Option<Figure<usize>> {
        self.all(&*COUNTS, |found| number::count(value(found)?)).into_iter().next()
    }

    pub fn duration(&self) -> Option<f64> {
        self.all(std::slice::from_ref(&DURATION), value).first().map(|duration| duration.value)
    }

    /// The units of a stated peak, if the samples' own `peak` is about that figure.
    pub fn units_of_peak(&self, peak: f64) -> Option<Units> {
        self.0.iter().find_map(|(_, text)| {
            let (_, rest) = ["pga", "peak", "max", "pico"].iter().find_map(|label| text.split_once(label))?;
            let units = rest.split([' ', '\t', '(', ')', '[', ']', ':', '=', ',', ';']).find_map(Units::named)?;
            numbers_within(rest).iter().any(|stated| (0.8..1.25).contains(&(stated.abs() / peak))).then_some(units)
        })
    }

    /// A corrected record may quote the header of the raw one, but says what it is before that.
    pub fn is_uncorrected(&self) -> bool {
        let is_corrected = |text: &str| text.trim_start_matches(|c: char| !c.is_alphabetic()).starts_with("corrected");
        let first = self.0.iter().map(|(_, text)| text).find(|text| is_corrected(text) || RAW.is_match(text));
        first.is_some_and(|text| !is_corrected(text))
    }
}
