//! Things that the study defines by name and refers to elsewhere, and warnings of what has no use.

use std::cell::Cell;
use std::collections::HashMap;

use super::form::{At, ByName, Placed, Spot, Text};
use crate::error::{Place, Result};
use crate::notes::Notes;
use crate::text::suggest;
use crate::words::{Message, say};

/// The warning of a `key` that has no effect.
pub fn idle(key: &Spot, reason: Message) -> Message {
    say!(IdleKey { place: &key.place(), key: key.key(), reason })
}

pub struct Names<T> {
    /// What errors call them: "node", "law".
    noun: &'static str,
    positions: HashMap<String, usize>,
    defined: Vec<Defined<T>>,
}

struct Defined<T> {
    name: String,
    place: Place,
    value: T,
    used: Cell<bool>,
}

impl<T: Clone> Names<T> {
    pub fn new(noun: &'static str) -> Self {
        Self { noun, positions: HashMap::new(), defined: Vec::new() }
    }

    /// What `build` makes of each table, by its key.
    pub fn of_tables<K>(
        noun: &'static str,
        tables: &ByName<K>,
        mut build: impl FnMut(&At<K>) -> Result<T>,
    ) -> Result<Self> {
        let mut names = Self::new(noun);
        for table in &tables.0 {
            names.insert(table.spot().name().into(), table.place(), build(table)?);
        }
        Ok(names)
    }

    /// The `id` must be new, and fit in a quantity's path.
    pub fn define(&mut self, id: &Text, value: T) -> Result<String> {
        let name = id.as_str();
        let is_blank = name.trim_matches(['.', ' ']).is_empty();
        if is_blank || name.contains(|c: char| c == '/' || c.is_control()) || name.len() > 200 {
            return Err(id.error(
                "cannot be part of a quantity's path",
                "use up to 200 characters, not only dots, without `/` or line breaks",
            ));
        }
        if let Some(&first) = self.positions.get(name) {
            let line = self.defined[first].place.line();
            let problem = format!("is a duplicate: line {line} already has a {} `{name}`", self.noun);
            return Err(id.error(problem, format!("give each {} its own id", self.noun)));
        }
        self.insert(name.into(), id.place(), value);
        Ok(name.into())
    }

    fn insert(&mut self, name: String, place: Place, value: T) {
        self.positions.insert(name.clone(), self.defined.len());
        self.defined.push(Defined { name, place, value, used: Cell::new(false) });
    }

    pub fn find(&self, name: &Text) -> Result<T> {
        self.find_beside(name, &[])
    }

    /// `keywords` are other names that it might have meant.
    pub fn find_beside(&self, name: &Text, keywords: &[&str]) -> Result<T> {
        let Some(&position) = self.positions.get(name.as_str()) else {
            let known = self.defined.iter().map(|defined| defined.name.as_str()).chain(keywords.iter().copied());
            return Err(
                name.error(format!("names the unknown {} `{}`", self.noun, name.as_str()), suggest(name, known))
            );
        };
        let defined = &self.defined[position];
        defined.used.set(true);
        Ok(defined.value.clone())
    }

    pub fn has(&self, name: &str) -> bool {
        self.positions.contains_key(name)
    }

    /// `warning` takes the place and the name of each.
    pub fn warn_of_unused(&self, warning: fn(&Place, &str) -> Message, notes: &mut Notes) {
        for Defined { name, place, .. } in self.defined.iter().filter(|defined| !defined.used.get()) {
            if notes.takes_warnings() {
                notes.warn(warning(place, name));
            }
        }
    }

    pub fn places(&self) -> Vec<Place> {
        self.defined.iter().map(|defined| defined.place.clone()).collect()
    }
}
