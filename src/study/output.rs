//! `[output]`: which quantities get peaks and histories.

use wildmatch::WildMatch;

use super::item::{Item, Table};
use crate::error::{Error, Place, Result};
use crate::structure::{Measure, Quantity};
use crate::text::suggest;
use crate::words::Language;

pub const KEYS: [&str; 3] = ["peaks", "histories", "language"];
/// The pattern that stands for the default selection.
const DEFAULT: &str = "default";

pub struct Output {
    pub peaks: Selection,
    pub histories: Selection,
    pub language: Language,
}

pub struct Selection {
    pub place: Place,
    default: fn(Measure) -> bool,
    patterns: Vec<(String, Place)>,
}

pub fn read(table: &Table) -> Result<Output> {
    let peaks = Selection::at(table, "peaks", Measure::has_peak_by_default, &[DEFAULT])?;
    if peaks.patterns.is_empty() {
        return Err(table.require("peaks")?.error("is empty", "name at least one quantity, or leave the key out"));
    }
    let language = table.optional("language", |item| item.choice(&Language::NAMES))?.unwrap_or(Language::English);
    Ok(Output { language, peaks, histories: Selection::histories(table, &[DEFAULT])? })
}

impl Selection {
    /// The list at `key`, or else the `usual` one.
    fn at(table: &Table, key: &str, default: fn(Measure) -> bool, usual: &[&str]) -> Result<Self> {
        let place = table.get(key).map_or_else(|| table.item.place(), |item| item.place());
        let patterns = table
            .optional(key, |item| item.list()?.iter().map(|item| Ok((item.text()?.into(), item.place()))).collect())?;
        let patterns =
            patterns.unwrap_or_else(|| usual.iter().map(|&pattern| (pattern.into(), place.clone())).collect());
        Ok(Self { place, default, patterns })
    }

    pub(super) fn histories(table: &Table, usual: &[&str]) -> Result<Self> {
        Self::at(table, "histories", Measure::has_history_by_default, usual)
    }

    pub(super) fn one(item: &Item) -> Result<Self> {
        Ok(Self {
            place: item.place(),
            default: Measure::has_peak_by_default,
            patterns: vec![(item.text()?.into(), item.place())],
        })
    }

    /// The first.
    pub fn pattern(&self) -> &str {
        self.patterns.first().map_or("", |(pattern, _)| pattern)
    }

    /// Those of `all` that a pattern matches, in their own order.
    pub fn of(&self, all: &[Quantity]) -> Result<Vec<Quantity>> {
        let mut chosen = vec![false; all.len()];
        for (pattern, place) in &self.patterns {
            let matcher = WildMatch::new(pattern);
            let mut matched = pattern == DEFAULT;
            for (chosen, quantity) in chosen.iter_mut().zip(all) {
                let matches =
                    if pattern == DEFAULT { (self.default)(quantity.measure) } else { matcher.matches(&quantity.path) };
                *chosen |= matches;
                matched |= matches;
            }
            if !matched {
                let mut remedy = suggest(pattern, all.iter().map(|quantity| quantity.path.as_str()));
                if ["/ax", "/ay", "/az"].iter().any(|end| pattern.ends_with(end)) {
                    remedy += " A node has an acceleration only where it has mass or is fixed";
                }
                return Err(Error::input(format!("`{pattern}` matches no quantity"), remedy).at(place));
            }
        }
        Ok(all.iter().zip(chosen).filter(|(_, chosen)| *chosen).map(|(quantity, _)| quantity.clone()).collect())
    }
}
