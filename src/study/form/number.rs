//! A number of the study, which is within its declared limits. Those that follow from other keys are applied here.

use std::fmt::Display;
use std::ops::RangeInclusive;

use schemars::JsonSchema;
use serde::Deserialize;

use super::field::{Maybe, OneOrTwo, schema_as};
use super::limits::kept;
use super::plain::Plain;
use super::spot::{Placed, Spot};
use super::tree::Value;
use crate::error::Result;
use crate::notes::Notes;
use crate::words::Message;

#[derive(Deserialize)]
#[serde(rename = "At")]
pub struct Number {
    spot: Spot,
    value: f64,
}

pub type Pair = OneOrTwo<Number>;

schema_as!(Number => f64);

impl Placed for Number {
    fn spot(&self) -> &Spot {
        &self.spot
    }
}

impl Plain for Number {
    type Value = f64;

    /// A sample notes each draw that is asked for, so that a batch can refuse a variable without effect.
    fn value(&self) -> f64 {
        if self.is_given() {
            self.spot.values.mark_used(self.spot.node());
        }
        self.value
    }
}

impl Number {
    /// The study's own, even in a sample.
    pub fn written(&self) -> f64 {
        self.spot.value().and_then(Value::number).unwrap_or(self.value)
    }

    /// That of its declaration.
    pub fn default(&self) -> Option<f64> {
        self.spot.rule.default.as_ref()?.as_f64()
    }

    /// Whether its table is one in which a sample has drawn.
    pub fn is_of_sample(&self) -> bool {
        self.spot.values.is_sample()
    }

    /// If it passes `test`; `wanted` says which numbers do.
    pub fn such_that(&self, test: impl Fn(f64) -> bool, wanted: impl Display) -> Result<f64> {
        let value = self.value();
        if test(value) { Ok(value) } else { Err(self.spot.refusal(wanted)) }
    }

    pub fn within(&self, range: RangeInclusive<f64>) -> Result<f64> {
        let value = self.value();
        if range.contains(&value) { Ok(value) } else { Err(self.spot.refusal(self.spot.rule.range_in_words(&range))) }
    }

    /// Where the `range` only guards against a slip of the pen. A draw may lie beyond it, as far as is `possible`.
    pub fn usually(&self, range: RangeInclusive<f64>, possible: RangeInclusive<f64>) -> Result<f64> {
        self.within(if self.spot.drawn().is_some() { possible } else { range })
    }

    /// Where the `range` follows from another number. In a sample, where the two are drawn apart, this one gives way.
    pub fn kept_within(&self, range: RangeInclusive<f64>) -> Result<f64> {
        if self.is_of_sample() { Ok(kept(self.value(), &range)) } else { self.within(range) }
    }

    /// Its value, which is noted with its unit if it is the default.
    pub fn assumed(&self, origin: impl Into<Message>, notes: &mut Notes) -> f64 {
        let with_unit = |value| match self.spot.rule.words("x-unit") {
            "" => Message::from(value),
            unit => format!("{value} {unit}").into(),
        };
        self.assumed_as(with_unit, origin, notes)
    }

    /// The same, where the note has more `words`.
    pub fn assumed_as(&self, words: impl Fn(f64) -> Message, origin: impl Into<Message>, notes: &mut Notes) -> f64 {
        if !self.is_given() {
            notes.assume(&self.key(), words(self.value), origin);
        }
        self.value()
    }
}

impl Maybe<Number> {
    /// Its value; or else a `default` that follows from other keys, which is noted.
    pub fn or_assume(&self, default: f64, origin: impl Into<Message>, notes: &mut Notes) -> f64 {
        self.value().unwrap_or_else(|| {
            notes.assume(&self.key(), default, origin);
            default
        })
    }
}

impl Maybe<[Number; 2]> {
    /// The two ends of a range.
    pub fn rising(&self) -> Result<Option<[f64; 2]>> {
        match self.value() {
            Some([first, second]) if first >= second => {
                Err(self.error("does not rise", "put the smaller number first"))
            }
            ends => Ok(ends),
        }
    }
}
