//! A key that takes one of a few words.

use std::borrow::Cow;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer};

use super::field::At;
use super::plain::Plain;
use super::spot::{Placed, Spot};

/// A type whose values the study names. Several words may name one value.
pub trait Choices: Copy + 'static {
    const CHOICES: &'static [(&'static str, Self)];
}

/// `choices!(Fit: "each" => Each, "mean" => Mean)` gives an enum its words, and with `enum` declares it too.
macro_rules! choices {
    (enum $name:ident: $($word:literal => $variant:ident),+ $(,)?) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub enum $name { $($variant),+ }
        choices!($name: $($word => $variant),+);
    };
    ($name:ty: $($word:literal => $variant:ident),+ $(,)?) => {
        choices!($name = [$(($word, Self::$variant)),+]);
    };
    ($name:ty = $list:expr) => {
        impl $crate::study::form::Choices for $name {
            const CHOICES: &'static [(&'static str, Self)] = &$list;
        }
    };
}
pub(crate) use choices;

pub struct Choice<T> {
    spot: Spot,
    position: usize,
    value: T,
}

impl<T: Choices> Choice<T> {
    /// As it is declared, however the study spells it.
    pub fn word(&self) -> &'static str {
        T::CHOICES[self.position].0
    }
}

impl<T> Placed for Choice<T> {
    fn spot(&self) -> &Spot {
        &self.spot
    }
}

impl<T: Copy> Plain for Choice<T> {
    type Value = T;

    fn value(&self) -> T {
        self.value
    }
}

impl<'de, T: Choices> Deserialize<'de> for Choice<T> {
    fn deserialize<D: Deserializer<'de>>(reader: D) -> Result<Self, D::Error> {
        let At { spot, value: position } = At::<usize>::deserialize(reader)?;
        Ok(Self { spot, position, value: T::CHOICES[position].1 })
    }
}

impl<T: Choices> JsonSchema for Choice<T> {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        std::any::type_name::<Self>().into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        let words = T::CHOICES.iter().map(|&(word, _)| word);
        // A word that is a number may be written as one.
        let numbers = words.clone().filter_map(|word| word.parse::<u64>().ok());
        let all: Vec<serde_json::Value> = words.map(Into::into).chain(numbers.map(Into::into)).collect();
        json_schema!({ "enum": all })
    }
}
