//! One value, held to its rule: its type, its limits and its choices.

use std::fmt::Display;
use std::ops::RangeInclusive;

use super::rule::{Kind, Limits, Rule};
use super::spot::{Placed, Spot};
use super::tree::Value;
use super::values::LARGEST;
use crate::error::{Error, Result};
use crate::text::{figure, suggest};

/// A choice may be written in any letter case, and with any of its separators or none.
pub fn same_choice(name: &str, written: &str) -> bool {
    let plain = |name: &str| name.trim().to_lowercase().replace([' ', '-', '_'], "");
    name == written || (plain(name) == plain(written) && !written.starts_with('-'))
}

/// What a value of this rule is called, and how it is written.
fn expectation(rule: &Rule) -> (String, &'static str) {
    let (noun, remedy) = match &rule.kind {
        Kind::Number(_) | Kind::Whole(_) => ("a number", "write it without quotes or units"),
        Kind::Flag => ("true or false", "write it without quotes"),
        Kind::Text | Kind::Name | Kind::Choice(_) => ("text", "put it in quotes"),
        Kind::List { .. } => ("a list", "write it in square brackets"),
        Kind::Table { .. } | Kind::ByName(_) | Kind::Tagged { .. } => ("a table", "write it as { key = value, … }"),
        Kind::Forms(forms) => {
            let (first, remedy) = expectation(&forms[0]);
            let last = &forms[forms.len() - 1];
            // One value stands for a list of them, so it is enough to ask for one.
            if matches!(last.kind, Kind::List { .. }) && !matches!(forms[0].kind, Kind::Choice(_)) {
                return (first, remedy);
            }
            let (last, remedy) = expectation(last);
            return (format!("{first} or {last}"), remedy);
        }
    };
    (noun.into(), remedy)
}

impl Spot {
    pub(super) fn of_wrong_type(&self) -> Error {
        let Some(found) = self.value() else {
            return self.lacking();
        };
        let (noun, remedy) = expectation(self.rule);
        self.error(format!("must be {noun}, not {}", found.noun()), remedy)
    }

    /// `wanted` follows "it must be".
    pub(super) fn refusal(&self, wanted: impl Display) -> Error {
        let shown = self.drawn().map_or_else(|| self.values.spelling(self.node()), figure);
        self.error(format!("cannot be {shown}"), format!("it must be {wanted}"))
    }

    pub(super) fn drawn(&self) -> Option<f64> {
        self.values.drawn(self.node())
    }

    pub(super) fn written(&self) -> Result<f64> {
        let value = self.value().and_then(Value::number).ok_or_else(|| self.of_wrong_type())?;
        if !value.is_finite() {
            return Err(self.error("is not a finite number", "give it a physical value"));
        }
        if value.abs() > LARGEST {
            return Err(self.error(format!("is {value:e}, too large to be physical"), "units are kN, m, t, s and rad"));
        }
        Ok(value)
    }

    /// In a sample of a batch, the one that it drew.
    pub(super) fn number(&self, limits: &Limits) -> Result<f64> {
        let drawn = self.drawn();
        let value = match drawn {
            Some(value) if value.abs() <= LARGEST => value,
            Some(value) => {
                return Err(self.error(format!("is {value:e}, too large to be physical"), "narrow its distribution"));
            }
            None => self.written()?,
        };
        let declared = limits.least.unwrap_or(-LARGEST)..=limits.most.unwrap_or(LARGEST);
        if limits.is_kept && self.values.is_sample() {
            return Ok(kept(value, &declared));
        }
        let range = drawn.and(limits.drawn.clone()).unwrap_or(declared);
        if limits.is_positive && value <= 0.0 {
            return Err(self.refusal("greater than zero"));
        }
        if !range.contains(&value) || limits.below.is_some_and(|below| value >= below) {
            return Err(match self.rule.words("x-wanted") {
                "" if limits.most.is_none() => self.refusal("zero or greater"),
                "" => self.refusal(self.rule.range_in_words(&range)),
                wanted => self.refusal(wanted),
            });
        }
        let is_open = limits.most.is_none() && limits.below.is_none();
        let is_size = is_open && (limits.is_positive || limits.least.is_some());
        if is_size && value != 0.0 && value * LARGEST < 1.0 {
            return Err(self.refusal("of a physical size: units are kN, m, t, s and rad"));
        }
        Ok(value)
    }

    /// A sample never changes one.
    pub fn whole(&self, range: &RangeInclusive<u64>) -> Result<u64> {
        let value = match self.value() {
            Some(&Value::Whole(whole)) => u64::try_from(whole).ok(),
            _ => {
                let real = self.written()?;
                (real.fract() == 0.0 && (0.0..9e15).contains(&real)).then_some(real as u64)
            }
        };
        value.filter(|value| range.contains(value)).ok_or_else(|| {
            let remedy = format!("it must be a whole number from {} to {}", range.start(), range.end());
            self.error(format!("cannot be {}", self.values.spelling(self.node())), remedy)
        })
    }

    /// Text, or a whole number taken as text.
    pub(super) fn as_name(&self) -> Result<String> {
        self.value().and_then(|_| self.values.name(self.node())).ok_or_else(|| self.of_wrong_type())
    }

    /// Which of `names` the `text` is.
    pub(super) fn position_among(&self, text: &str, names: &[impl AsRef<str>]) -> Result<usize> {
        let names = || names.iter().map(AsRef::as_ref);
        names().position(|name| same_choice(name, text)).ok_or_else(|| {
            let mut remedy = suggest(text, names());
            if remedy.ends_with('?') {
                remedy = format!("{remedy} The choices are: {}", names().collect::<Vec<_>>().join(", "));
            }
            self.error(format!("cannot be `{text}`"), remedy)
        })
    }

    /// Refuses a key of this table that is only for other cases, where each case is a table of its own to the user.
    pub fn refuse_unknown_to(&self, case: &str) -> Result<()> {
        self.refuse_unknown(self.rule.keys().iter().filter(|key| key.applies_to(case)))
    }

    /// Refuses a key of this table that is none of `known`.
    pub(super) fn refuse_unknown<'a>(&self, known: impl Iterator<Item = &'a Rule> + Clone) -> Result<()> {
        let tree = &self.values.tree;
        let names = known.map(|key| key.name.as_str());
        let entries = if self.is_given() { tree.entries(self.node()) } else { &[] };
        for &entry in entries {
            let name = &*tree[entry].name;
            if !names.clone().any(|known| known == name) {
                let error = Error::input(format!("unknown key `{}`", tree.key(entry)), suggest(name, names));
                return Err(error.at(&self.values.place(tree[entry].name_span())));
            }
        }
        Ok(())
    }
}

/// Unlike `clamp`, it takes a range whose ends have crossed.
pub(super) fn kept(value: f64, range: &RangeInclusive<f64>) -> f64 {
    value.min(*range.end()).max(*range.start())
}
