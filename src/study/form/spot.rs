//! Where a key stands in the study, or would stand: what its errors and warnings name.

use std::cell::Cell;
use std::fmt::Display;
use std::sync::Arc;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer};

use super::rule::Rule;
use super::tree::{Id, Tree, Value, joined};
use super::values::Values;
use crate::error::{Error, Place, Result};

/// A table's struct may have one as a field, which is then that of the table itself.
#[derive(Clone)]
pub struct Spot {
    pub(super) values: Arc<Values>,
    pub(super) rule: &'static Rule,
    /// Its own, or that of the nearest table round it that the study gives.
    node: u32,
    /// How many keys lead from that table to it. Zero if it is given.
    absent: u8,
}

/// A field that knows its spot.
pub trait Placed {
    fn spot(&self) -> &Spot;

    /// False if the study leaves it out, even where it has a default.
    fn is_given(&self) -> bool {
        self.spot().absent == 0
    }

    /// As in `frame.nodes[3].mass`.
    fn key(&self) -> String {
        self.spot().key_without(0)
    }

    fn place(&self) -> Place {
        let spot = self.spot();
        spot.values.place(spot.values.tree[spot.node()].span())
    }

    /// `problem` continues a sentence that begins with the key.
    fn error(&self, problem: impl Display, remedy: impl Into<String>) -> Error
    where
        Self: Sized,
    {
        Error::input(format!("{} {problem}", subject(&self.key())), remedy).at(&self.place())
    }
}

impl Placed for Spot {
    fn spot(&self) -> &Spot {
        self
    }
}

fn subject(key: &str) -> String {
    if key.is_empty() { "the study".into() } else { format!("`{key}`") }
}

impl Spot {
    pub fn root(values: &Arc<Values>, rule: &'static Rule) -> Self {
        Self { values: values.clone(), rule, node: Tree::ROOT as u32, absent: 0 }
    }

    pub(super) fn node(&self) -> Id {
        self.node as Id
    }

    /// None if the study leaves it out.
    pub(super) fn value(&self) -> Option<&Value> {
        self.is_given().then(|| &self.values.tree[self.node()].value)
    }

    pub(super) fn at(&self, node: Id, rule: &'static Rule) -> Self {
        Self { values: self.values.clone(), rule, node: node as u32, absent: 0 }
    }

    /// The same value, as one of the forms that it may take.
    pub(super) fn under(self, rule: &'static Rule) -> Self {
        Self { rule, ..self }
    }

    /// That of one of this table's keys.
    pub(super) fn child(&self, key: &'static Rule) -> Self {
        let node = match self.value() {
            None => None,
            Some(Value::Table(_)) => self.values.tree.get(self.node(), &key.name),
            Some(_) => self.rule.short_form().filter(|short| short.name == key.name).map(|_| self.node()),
        };
        match node {
            Some(node) => self.at(node, key),
            None => Self { rule: key, absent: self.absent + 1, ..self.clone() },
        }
    }

    /// The key at a dotted `path` within this table, if the study gives it.
    pub fn find(&self, path: &str) -> Option<Self> {
        let mut spot = self.clone();
        for name in path.split('.') {
            spot = spot.child(spot.rule.key(name)?);
        }
        spot.is_given().then_some(spot)
    }

    /// Its key in its own table, be that declared or the user's.
    pub fn name(&self) -> &str {
        if self.is_given() { &self.values.tree[self.node()].name } else { &self.rule.name }
    }

    /// How many keys the study gives in this table.
    pub fn keys_given(&self) -> usize {
        if self.is_given() { self.values.tree.entries(self.node()).len() } else { 0 }
    }

    /// Its key, less this many of the last names of those that are absent.
    fn key_without(&self, last: usize) -> String {
        let mut key = self.values.tree.key(self.node());
        let names: Vec<_> = self.rule.path.rsplit('.').take(self.absent.into()).skip(last).collect();
        for name in names.into_iter().rev() {
            key = joined(&key, name);
        }
        key
    }

    /// The error of its table for leaving it out.
    pub fn lacking(&self) -> Error {
        let unit = self.rule.words("x-unit");
        let mut remedy = if unit.is_empty() { "add it".into() } else { format!("add it, in {unit}") };
        let choices = self.rule.choices();
        if !choices.is_empty() {
            remedy += &format!(" ({})", choices.join(", "));
        }
        self.lacking_with(format!("{remedy}. {} docs/keys.md describes each key", self.rule.meaning()))
    }

    pub(super) fn lacking_with(&self, remedy: String) -> Error {
        let problem = format!("{} lacks `{}`", subject(&self.key_without(1)), self.rule.name);
        Error::input(problem, remedy).at(&self.place())
    }

    /// The names of this table's keys that mean something in this `case`.
    pub fn keys_for(&self, case: &str) -> Vec<&'static str> {
        self.rule.keys().iter().filter(|key| key.applies_to(case)).map(|key| key.name.as_str()).collect()
    }

    /// The keys given in this table that are declared to be only for other cases.
    pub fn foreign_to(&self, case: &str) -> impl Iterator<Item = Self> {
        let foreign = self.rule.keys().iter().filter(move |key| !key.applies_to(case));
        foreign.map(|key| self.child(key)).filter(Placed::is_given)
    }

    /// Refuses any of those, which would have no effect for the `reason` given.
    pub fn forbid_foreign(&self, case: &str, reason: impl Display) -> Result<()> {
        self.foreign_to(case).next().map_or(Ok(()), |key| forbid(&[&key], reason))
    }
}

/// Refuses any of `keys`, which would have no effect for the `reason` given.
pub fn forbid(keys: &[&dyn Placed], reason: impl Display) -> Result<()> {
    match keys.iter().find(|key| key.is_given()) {
        Some(key) => Err(key.spot().error(format!("has no effect {reason}"), "remove it")),
        None => Ok(()),
    }
}

/// Requires one of `keys`, and no more.
pub fn one_of(keys: &[&dyn Placed]) -> Result<()> {
    let mut given = keys.iter().filter(|key| key.is_given()).map(|key| key.spot());
    let remedy = || {
        let names: Vec<_> = keys.iter().map(|key| key.spot().rule.name.as_str()).collect();
        format!("give one of: {}", names.join(", "))
    };
    match (given.next(), given.next()) {
        (Some(_), None) => Ok(()),
        (Some(first), Some(second)) => Err(second.error(format!("cannot go with `{}`", first.rule.name), remedy())),
        (None, _) => Err(keys[0].spot().lacking_with(remedy())),
    }
}

thread_local! {
    /// Serde passes only plain data, so the reader leaves a spot here, and the next statement takes it.
    pub(super) static HANDED: Cell<Option<Spot>> = const { Cell::new(None) };
}

impl<'de> Deserialize<'de> for Spot {
    fn deserialize<D: Deserializer<'de>>(reader: D) -> std::result::Result<Self, D::Error> {
        <()>::deserialize(reader)?;
        HANDED.take().ok_or_else(|| D::Error::custom("only a study's values have spots"))
    }
}
