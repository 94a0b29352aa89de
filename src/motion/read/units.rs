//! Units of acceleration, and what a header says its numbers are.

use std::fmt;
use std::sync::LazyLock;

use regex_lite::Regex;

use super::wording::pattern;
use crate::code::G;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Units(&'static str, f64);

const KNOWN: [Units; 10] = [
    Units::G,
    Units::SI,
    Units::GAL,
    Units("mm/s2", 0.001),
    Units("in/s2", 0.0254),
    Units("ft/s2", 0.3048),
    Units("mg", 0.001 * G),
    Units("%g", 0.01 * G),
    Units("g/10", 0.1 * G),
    Units("nm/s2", 1e-9),
];

/// After these, units are those of a figure and not of the samples.
const FIGURES: [&str; 12] =
    ["original", "pga", "peak", "max", "máx", "pico", "rms", "range", "rango", "full", "trigger", "umbral"];

static VALUE_WITH_UNITS: LazyLock<Regex> = LazyLock::new(|| {
    pattern(r#"(?:[(\[][^)\]]*[)\]] *[:=;,\t]|[a-z]*/\S*\s*[:=])[\s"]*[-+]?[.,]?\d[\d.,]*(?:e[-+]?\d+)?[\s"]*(?:$|;)"#)
});

impl Units {
    pub const G: Self = Self("g", G);
    pub const SI: Self = Self("m/s2", 1.0);
    pub const GAL: Self = Self("cm/s2", 0.01);

    /// Any usual spelling: `m/s^2`, `m/s²`, `cm/sec/sec`, `gal`.
    pub fn named(name: &str) -> Option<Self> {
        let mut name = name.trim().trim_end_matches('.').to_lowercase();
        for (long, short) in [
            ("seg", "s"),
            ("sec", "s"),
            ("²", "2"),
            ("**", ""),
            ("^", ""),
            (" ", ""),
            ("/s/s", "/s2"),
            ("·s-2", "/s2"),
            ("s-2", "/s2"),
        ] {
            name = name.replace(long, short);
        }
        match name.as_str() {
            "gal" | "gals" | "gales" => Some(Self::GAL),
            "g's" | "a/g" | "acc/g" => Some(Self::G),
            name => KNOWN.into_iter().find(|units| units.0 == name),
        }
    }

    /// The units that a line of a header declares: those in brackets, after "in" or "units", or
    /// at the end of a column's name. Units beside a number, as in "PGA 0.3 g" or "ab (g): 0.23", describe only it.
    pub fn declared(line: &str) -> Option<Self> {
        let line = line.to_lowercase().replace(" / ", "/");
        let line = VALUE_WITH_UNITS.replace_all(&line, " ");
        let words: Vec<_> = line
            .split(|c: char| c.is_whitespace() || ",;:=_\"".contains(c))
            .flat_map(|word| word.split_inclusive(['(', '[']))
            .filter(|word| !word.is_empty())
            .collect();
        words.iter().enumerate().find_map(|(k, word)| {
            let units = Self::named(word.trim_end_matches(['.', ')', ']']))?;
            let before = words[..k].last().copied().unwrap_or_default();
            let introduces = ["in", "en", "of", "are"].contains(&before)
                || ["unit", "units", "unidad", "unidades"].iter().any(|label| before.ends_with(label))
                || (k + 1 == words.len() && words[0].trim_start_matches('#').starts_with("uni"));
            let describes_a_figure = words[..k]
                .iter()
                .any(|word| FIGURES.iter().any(|figure| word.trim_start_matches(['#', '$', '%']).starts_with(figure)));
            let named =
                before.ends_with(['(', '[']) || introduces || Content::named(before) == Some(Content::Acceleration);
            let unmistakable = word.contains('/') && !before.ends_with(|c: char| c.is_ascii_digit());
            ((named || unmistakable) && !describes_a_figure).then_some(units)
        })
    }

    pub fn in_si(self) -> f64 {
        self.1
    }

    pub fn listed() -> String {
        KNOWN.map(|units| units.0).join(", ")
    }
}

impl fmt::Display for Units {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

/// What a series measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    Acceleration,
    Velocity,
    Displacement,
    Spectrum,
}

impl Content {
    /// From a title or a column's name, in English or Spanish.
    pub fn named(text: &str) -> Option<Self> {
        let names = [
            "spectrum",
            "spectra",
            "espectro",
            "psa",
            "sa",
            "psv",
            "period",
            "periodo",
            "período",
            "frequency",
            "frecuencia",
        ];
        if has_word(text, &names) { Some(Self::Spectrum) } else { Self::of_history(text) }
    }

    /// The same, where it is known to be no spectrum.
    pub fn of_history(text: &str) -> Option<Self> {
        let has = |names: &[&str]| has_word(text, names);
        if has(&[
            "acceleration",
            "accelerations",
            "accelerogram",
            "accel",
            "acc",
            "aceleración",
            "aceleracion",
            "acelerograma",
            "acel",
        ]) {
            Some(Self::Acceleration)
        } else if has(&["velocity", "veloc", "vel", "velocidad"]) {
            Some(Self::Velocity)
        } else if has(&["displacement", "displ", "disp", "dis", "desplazamiento", "desp"]) {
            Some(Self::Displacement)
        } else {
            None
        }
    }

    /// In words, unless it is an acceleration history.
    pub fn unusable(self) -> Option<&'static str> {
        match self {
            Self::Acceleration => None,
            Self::Velocity => Some("a velocity history"),
            Self::Displacement => Some("a displacement history"),
            Self::Spectrum => Some("a spectrum"),
        }
    }
}

fn has_word(text: &str, names: &[&str]) -> bool {
    text.to_lowercase().split(|c: char| !c.is_alphabetic()).any(|word| names.contains(&word))
}
