//! Typed access to a TOML value that knows its key and its place in the file.

use std::fmt::Display;
use std::ops::{Range, RangeInclusive};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::drawn::Drawn;
use crate::error::{Error, Place, Result, Source};
use crate::notes::Notes;
use crate::text::suggest;

/// Sizes beyond this, or below its inverse, mean nothing in kN, m, t and s, and could overflow.
const LARGEST: f64 = 1e30;

#[derive(Clone)]
pub struct Item<'a> {
    source: &'a Arc<Source>,
    drawn: Option<&'a Drawn>,
    /// As in `frame.nodes[3].mass`.
    pub key: String,
    value: &'a Spanned<DeValue<'a>>,
}

pub struct Table<'a> {
    pub item: Item<'a>,
    /// None for a table that the study leaves out.
    entries: Option<&'a DeTable<'a>>,
}

/// A choice may be written in any letter case, and with any of its separators or none.
pub fn same_choice(name: &str, written: &str) -> bool {
    let plain = |name: &str| name.trim().to_lowercase().replace([' ', '-', '_'], "");
    plain(name) == plain(written) && !written.starts_with('-')
}

impl<'a> Item<'a> {
    pub fn root(source: &'a Arc<Source>, value: &'a Spanned<DeValue<'a>>, drawn: Option<&'a Drawn>) -> Self {
        Self { source, drawn, key: String::new(), value }
    }

    fn child(&self, key: &str, value: &'a Spanned<DeValue<'a>>) -> Self {
        let dot = if self.key.is_empty() || key.starts_with('[') { "" } else { "." };
        Self { key: [&self.key, dot, key].concat(), value, ..*self }
    }

    fn place_of(&self, span: Range<usize>) -> Place {
        Place { source: self.source.clone(), span }
    }

    pub fn place(&self) -> Place {
        self.place_of(self.value.span())
    }

    /// `problem` continues a sentence that begins with the key.
    pub fn error(&self, problem: impl Display, remedy: impl Into<String>) -> Error {
        let subject = if self.key.is_empty() { "the study".into() } else { format!("`{}`", self.key) };
        Error::input(format!("{subject} {problem}"), remedy).at(&self.place())
    }

    fn expected(&self, what: &str, remedy: &str) -> Error {
        let found = match self.value.get_ref() {
            DeValue::String(_) => "text",
            DeValue::Integer(_) | DeValue::Float(_) => "a number",
            DeValue::Boolean(_) => "true or false",
            DeValue::Datetime(_) => "a date",
            DeValue::Array(_) => "a list",
            DeValue::Table(_) => "a table",
        };
        self.error(format!("must be {what}, not {found}"), remedy)
    }

    pub fn is_text(&self) -> bool {
        self.value.get_ref().is_str()
    }

    pub fn is_list(&self) -> bool {
        self.value.get_ref().is_array()
    }

    /// Zero unless it is a list.
    pub fn length(&self) -> usize {
        self.value.get_ref().as_array().map_or(0, |values| values.len())
    }

    pub fn is_table(&self) -> bool {
        self.value.get_ref().is_table()
    }

    pub fn text(&self) -> Result<&'a str> {
        self.value.get_ref().as_str().ok_or_else(|| self.expected("text", "put it in quotes"))
    }

    /// Text, or a whole number taken as text.
    pub fn name(&self) -> Result<String> {
        match self.value.get_ref() {
            DeValue::Integer(number) => Ok(number.to_string()),
            _ => self.text().map(String::from),
        }
    }

    /// A path, which is relative to the study file.
    pub fn path(&self) -> Result<PathBuf> {
        let folder = self.source.path.parent().unwrap_or(Path::new(""));
        // A study written on Windows runs on a cluster.
        Ok(folder.join(self.text()?.replace('\\', "/")))
    }

    pub fn flag(&self) -> Result<bool> {
        self.value.get_ref().as_bool().ok_or_else(|| self.expected("true or false", "write it without quotes"))
    }

    pub fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T> {
        let text = self.name()?;
        let chosen = choices.iter().find(|(name, _)| same_choice(name, &text));
        chosen.map(|&(_, choice)| choice).ok_or_else(|| {
            let names: Vec<_> = choices.iter().map(|&(name, _)| name).collect();
            let mut remedy = suggest(&text, names.iter().copied());
            if remedy.ends_with('?') {
                remedy = format!("{remedy} The choices are: {}", names.join(", "));
            }
            self.error(format!("cannot be `{text}`"), remedy)
        })
    }

    /// In a sample of a batch, the one that it drew.
    pub fn number(&self) -> Result<f64> {
        match self.drawn() {
            Some(value) if value.abs() <= LARGEST => Ok(value),
            Some(value) => {
                Err(self.error(format!("is {value:e}, too large to be physical"), "narrow its distribution"))
            }
            None => self.written(),
        }
    }

    fn drawn(&self) -> Option<f64> {
        self.drawn?.take(&self.key)
    }

    pub fn written(&self) -> Result<f64> {
        let value = match self.value.get_ref() {
            DeValue::Float(number) => number.as_str().parse().ok(),
            DeValue::Integer(number) => {
                i128::from_str_radix(number.as_str(), number.radix()).ok().map(|whole| whole as f64)
            }
            _ => return Err(self.expected("a number", "write it without quotes or units")),
        };
        match value.filter(|value: &f64| value.is_finite()) {
            None => Err(self.error("is not a finite number", "give it a physical value")),
            Some(value) if value.abs() > LARGEST => {
                Err(self.error(format!("is {value:e}, too large to be physical"), "units are kN, m, t, s and rad"))
            }
            Some(value) => Ok(value),
        }
    }

    /// A number that passes `test`; `wanted` says which do.
    pub fn such_that(&self, test: impl Fn(f64) -> bool, wanted: impl Display) -> Result<f64> {
        let value = self.number()?;
        if test(value) {
            return Ok(value);
        }
        let written = self.drawn().map_or_else(|| self.source.text[self.value.span()].into(), crate::text::figure);
        Err(self.error(format!("cannot be {written}"), format!("it must be {wanted}")))
    }

    pub fn positive(&self) -> Result<f64> {
        self.such_that(|value| value > 0.0, "greater than zero")?;
        self.non_negative()
    }

    pub fn non_negative(&self) -> Result<f64> {
        self.such_that(|value| value >= 0.0, "zero or greater")?;
        self.such_that(
            |value| value == 0.0 || value * LARGEST >= 1.0,
            "of a physical size: units are kN, m, t, s and rad",
        )
    }

    /// `hint` follows the limits in the remedy.
    pub fn within(&self, range: RangeInclusive<f64>, hint: &str) -> Result<f64> {
        let wanted = format_args!("from {} to {}{hint}", range.start(), range.end());
        self.such_that(|value| range.contains(&value), wanted)
    }

    /// As [`Self::within`], where the `range` only guards against a slip of the pen. A draw may lie beyond it, as
    /// far as is `possible`.
    pub fn usually(&self, range: RangeInclusive<f64>, possible: RangeInclusive<f64>, hint: &str) -> Result<f64> {
        self.within(if self.drawn().is_some() { possible } else { range }, hint)
    }

    /// As [`Self::within`], where the `range` follows from another number. In a sample, where the two are drawn
    /// apart, this one gives way.
    pub fn kept_within(&self, range: RangeInclusive<f64>, hint: &str) -> Result<f64> {
        match self.is_of_sample() {
            true => Ok(self.number()?.min(*range.end()).max(*range.start())),
            false => self.within(range, hint),
        }
    }

    pub fn is_of_sample(&self) -> bool {
        self.drawn.is_some()
    }

    pub fn whole(&self, range: RangeInclusive<u64>) -> Result<u64> {
        let value = match self.value.get_ref() {
            DeValue::Integer(number) => u64::from_str_radix(number.as_str(), number.radix()).ok(),
            _ => Some(self.written()?)
                .filter(|value| value.fract() == 0.0 && (0.0..9e15).contains(value))
                .map(|value| value as u64),
        };
        value.filter(|value| range.contains(value)).ok_or_else(|| {
            let written = &self.source.text[self.value.span()];
            self.error(
                format!("cannot be {written}"),
                format!("it must be a whole number from {} to {}", range.start(), range.end()),
            )
        })
    }

    pub fn list(&self) -> Result<Vec<Self>> {
        let values =
            self.value.get_ref().as_array().ok_or_else(|| self.expected("a list", "write it in square brackets"))?;
        Ok(values.iter().enumerate().map(|(k, value)| self.child(&format!("[{k}]"), value)).collect())
    }

    /// A list of exactly `N`.
    pub fn array<T: Copy + Default, const N: usize>(&self, read: impl Fn(&Self) -> Result<T>) -> Result<[T; N]> {
        let items = self.list()?;
        if items.len() != N {
            return Err(self.error(
                format!("has {} values", items.len()),
                format!("give exactly {N}; decimals take a point, not a comma"),
            ));
        }
        let mut values = [T::default(); N];
        for (value, item) in values.iter_mut().zip(&items) {
            *value = read(item)?;
        }
        Ok(values)
    }

    /// A list of two, or one value that stands for both.
    pub fn pair<T: Copy + Default>(&self, read: impl Fn(&Self) -> Result<T>) -> Result<[T; 2]> {
        if self.is_list() { self.array(read) } else { read(self).map(|value| [value; 2]) }
    }

    /// Two numbers that rise.
    pub fn range(&self, read: impl Fn(&Self) -> Result<f64>) -> Result<[f64; 2]> {
        let range: [f64; 2] = self.array(read)?;
        if range[0] < range[1] { Ok(range) } else { Err(self.error("does not rise", "put the smaller number first")) }
    }

    /// A table whose keys are the user's own, or are checked later.
    pub fn open_table(&self) -> Result<Table<'a>> {
        let entries = self
            .value
            .get_ref()
            .as_table()
            .ok_or_else(|| self.expected("a table", "write it as { key = value, … }"))?;
        Ok(Table { item: self.clone(), entries: Some(entries) })
    }

    pub fn table(&self, keys: &[&str]) -> Result<Table<'a>> {
        let table = self.open_table()?;
        table.allow(keys)?;
        Ok(table)
    }
}

impl<'a> Table<'a> {
    pub fn allow(&self, keys: &[&str]) -> Result<()> {
        #[cfg(test)]
        super::schema::tests::ALLOWED
            .with_borrow_mut(|all| all.push((self.item.key.clone(), keys.iter().map(|key| key.to_string()).collect())));
        let mut given = self.entries.into_iter().flat_map(|entries| entries.keys());
        let Some(unknown) = given.find(|key| !keys.contains(&key.get_ref().as_ref())) else {
            return Ok(());
        };
        let name = unknown.get_ref();
        let problem = format!("unknown key `{}`", self.item.child(name, self.item.value).key);
        Err(Error::input(problem, suggest(name, keys.iter().copied())).at(&self.item.place_of(unknown.span())))
    }

    /// Refuses any of `keys`, which would have no effect for the `reason` given.
    pub fn forbid(&self, keys: &[&str], reason: &str) -> Result<()> {
        match keys.iter().find_map(|key| self.get(key)) {
            Some(item) => Err(item.error(format!("has no effect {reason}"), "remove it")),
            None => Ok(()),
        }
    }

    pub fn entries(&self) -> impl Iterator<Item = (&'a str, Item<'a>)> {
        let entries = self.entries.into_iter().flatten();
        entries.map(|(key, value)| (key.get_ref().as_ref(), self.item.child(key.get_ref(), value)))
    }

    pub fn get(&self, key: &str) -> Option<Item<'a>> {
        Some(self.item.child(key, self.entries?.get(key)?))
    }

    pub fn require(&self, key: &str) -> Result<Item<'a>> {
        self.get(key)
            .ok_or_else(|| self.item.error(format!("lacks `{key}`"), "add it; the pages in docs/ describe each key"))
    }

    pub fn optional<T>(&self, key: &str, read: impl FnOnce(&Item<'a>) -> Result<T>) -> Result<Option<T>> {
        self.get(key).map(|item| read(&item)).transpose()
    }

    /// The number at `key`; or else the default, which is noted with its units and origin.
    pub fn assumed(
        &self,
        key: &str,
        read: impl FnOnce(&Item<'a>) -> Result<f64>,
        (default, units, origin): (f64, &str, &'static str),
        notes: &mut Notes,
    ) -> Result<f64> {
        Ok(self.optional(key, read)?.unwrap_or_else(|| {
            notes.assume(&self.item.child(key, self.item.value).key, format!("{default}{units}"), origin);
            default
        }))
    }

    /// The one of `keys` that is given.
    pub fn one_of(&self, keys: &[&'a str]) -> Result<(&'a str, Item<'a>)> {
        let mut given = keys.iter().filter_map(|&key| Some((key, self.get(key)?)));
        let remedy = format!("give one of: {}", keys.join(", "));
        match (given.next(), given.next()) {
            (Some(only), None) => Ok(only),
            (Some((first, _)), Some((_, second))) => Err(second.error(format!("cannot go with `{first}`"), remedy)),
            (None, _) => Err(self.item.error(format!("lacks `{}`", keys[0]), remedy)),
        }
    }

    /// A table within this one that may be left out.
    pub fn open_section(&self, key: &str) -> Result<Self> {
        Ok(self.optional(key, Item::open_table)?.unwrap_or_else(|| self.absent(key)))
    }

    /// `key` may be a choice alone, or a table that has it at `inner`.
    pub fn choice_or_section(&self, key: &str, inner: &str) -> Result<(Option<Item<'a>>, Self)> {
        match self.get(key) {
            Some(item) if item.is_text() => Ok((Some(item), self.absent(key))),
            _ => self.open_section(key).map(|table| (table.get(inner), table)),
        }
    }

    /// An empty table at `key`.
    pub fn absent(&self, key: &str) -> Self {
        Self { item: self.item.child(key, self.item.value), entries: None }
    }

    pub fn section(&self, key: &str, keys: &[&str]) -> Result<Self> {
        let section = self.open_section(key)?;
        section.allow(keys)?;
        Ok(section)
    }

    /// A list that may be left out.
    pub fn list(&self, key: &str) -> Result<Vec<Item<'a>>> {
        Ok(self.optional(key, Item::list)?.unwrap_or_default())
    }
}
