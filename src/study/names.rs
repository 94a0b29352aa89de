//! Things that the study defines by name and refers to elsewhere.

use std::cell::Cell;
use std::collections::HashMap;

use super::item::{Item, Table};
use crate::error::{Place, Result};
use crate::notes::Notes;
use crate::text::suggest;

pub struct Names<T> {
    /// What they name: "node", "law".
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

    /// The tables within `table`, by their keys.
    pub fn of_tables(
        noun: &'static str,
        table: &Table,
        mut read: impl FnMut(&str, &Item) -> Result<T>,
    ) -> Result<Self> {
        let mut names = Self::new(noun);
        for (name, item) in table.entries() {
            names.insert(name.into(), item.place(), read(name, &item)?);
        }
        Ok(names)
    }

    /// Takes the `id` of `table`, which must be new and fit in a quantity's path.
    pub fn define(&mut self, table: &Table, value: T) -> Result<String> {
        let item = table.require("id")?;
        let id = item.name()?;
        if id.trim_matches(['.', ' ']).is_empty() || id.contains(|c: char| c == '/' || c.is_control()) || id.len() > 200
        {
            return Err(item.error(
                "cannot be part of a quantity's path",
                "use up to 200 characters, not only dots, without `/` or line breaks",
            ));
        }
        if let Some(&first) = self.positions.get(&id) {
            let problem =
                format!("is a duplicate: line {} already has a {} `{id}`", self.defined[first].place.line(), self.noun);
            return Err(item.error(problem, format!("give each {} its own id", self.noun)));
        }
        self.insert(id.clone(), item.place(), value);
        Ok(id)
    }

    fn insert(&mut self, name: String, place: Place, value: T) {
        self.positions.insert(name.clone(), self.defined.len());
        self.defined.push(Defined { name, place, value, used: Cell::new(false) });
    }

    /// What `item` names. `keywords` are other names that it might have meant.
    pub fn find(&self, item: &Item, keywords: &[&str]) -> Result<T> {
        let name = item.name()?;
        let defined = self.positions.get(&name).map(|&position| &self.defined[position]).ok_or_else(|| {
            let known = self.defined.iter().map(|defined| defined.name.as_str()).chain(keywords.iter().copied());
            item.error(format!("names the unknown {} `{name}`", self.noun), suggest(&name, known))
        })?;
        defined.used.set(true);
        Ok(defined.value.clone())
    }

    pub fn has(&self, name: &str) -> bool {
        self.positions.contains_key(name)
    }

    pub fn warn_of_unused(&self, notes: &mut Notes) {
        for Defined { name, place, .. } in self.defined.iter().filter(|defined| !defined.used.get()) {
            if notes.takes_warnings() {
                notes.warn(format!("{place}: nothing uses the {} `{name}`", self.noun));
            }
        }
    }

    pub fn places(&self) -> Vec<Place> {
        self.defined.iter().map(|defined| defined.place.clone()).collect()
    }
}
