//! The types of a declaration's fields.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer};

use super::key::OPTIONAL;
use super::reader::read;
use super::spot::{Placed, Spot};
use super::tree::Id;
use super::values::Values;
use crate::error::Result;

/// A value, and where it stands.
#[derive(Clone, Deserialize)]
pub struct At<T> {
    pub(super) spot: Spot,
    pub(super) value: T,
}

pub type Text = At<String>;

/// An id, or the name of something else in the study: text, or a whole number taken as text.
#[derive(Deserialize)]
#[serde(transparent)]
pub struct Name(Text);

/// A key that may be left out, and has no constant default.
#[derive(Clone, Deserialize)]
#[serde(rename = "At")]
pub struct Maybe<T> {
    spot: Spot,
    value: Option<T>,
}

/// What is read when it is first asked for, so that a fault in it stops only the commands that need it.
pub struct Later<T> {
    spot: Spot,
    value: Arc<OnceLock<T>>,
}

/// A table whose keys are the user's own names.
#[derive(Deserialize)]
#[serde(transparent)]
pub struct ByName<T>(pub Vec<At<T>>);

// A word, or a value of another type. The schema would take a doc comment for the meaning of its keys.
#[derive(Deserialize, JsonSchema)]
#[schemars(untagged, inline)]
pub enum WordOr<W, T> {
    Word(W),
    Other(T),
}

#[derive(Deserialize, JsonSchema)]
#[schemars(untagged, inline)]
pub enum OneOrList<T, L = Vec<T>> {
    One(T),
    List(L),
}

/// A list of two, or one value that stands for both.
pub type OneOrTwo<T> = OneOrList<T, [T; 2]>;

impl Text {
    /// One of `choices`, where it depends on other keys which there are.
    pub fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T> {
        let names: Vec<_> = choices.iter().map(|&(name, _)| name).collect();
        Ok(choices[self.spot.position_among(self, &names)?].1)
    }

    /// As a path, which is relative to the study file.
    pub fn path(&self) -> PathBuf {
        let folder = self.spot.values.source.path.parent().unwrap_or(Path::new(""));
        // A study written on Windows runs on a cluster.
        folder.join(self.replace('\\', "/"))
    }
}

impl<T> Maybe<T> {
    pub fn get(&self) -> Option<&T> {
        self.value.as_ref()
    }

    /// Where other keys call for it.
    pub fn required(&self) -> Result<&T> {
        self.get().ok_or_else(|| self.spot.lacking())
    }

    /// What `build` makes of it, if it is given.
    pub fn build<U>(&self, build: impl FnOnce(&T) -> Result<U>) -> Result<Option<U>> {
        self.get().map(build).transpose()
    }
}

impl<T: DeserializeOwned> Later<T> {
    /// A table that is left out has its defaults.
    pub fn get(&self) -> Result<&T> {
        if let Some(value) = self.value.get() {
            return Ok(value);
        }
        let value = read(&self.spot)?;
        Ok(self.value.get_or_init(|| value))
    }

    pub fn required(&self) -> Result<&T> {
        if self.is_given() { self.get() } else { Err(self.spot.lacking()) }
    }

    /// The same table in a `sample`. It is read anew only if it is among the `varied` ones.
    pub fn in_sample(&self, sample: &Arc<Values>, varied: &[Id]) -> Self {
        if !varied.contains(&self.spot.node()) {
            return self.clone();
        }
        let mut spot = self.spot.clone();
        spot.values = sample.clone();
        Self { spot, value: Arc::default() }
    }
}

impl<T> Clone for Later<T> {
    fn clone(&self) -> Self {
        Self { spot: self.spot.clone(), value: self.value.clone() }
    }
}

impl<'de, T> Deserialize<'de> for Later<T> {
    fn deserialize<D: Deserializer<'de>>(reader: D) -> std::result::Result<Self, D::Error> {
        Ok(Self { spot: Spot::deserialize(reader)?, value: Arc::default() })
    }
}

impl<T> OneOrList<T> {
    pub fn items(&self) -> &[T] {
        match self {
            Self::One(one) => std::slice::from_ref(one),
            Self::List(list) => list,
        }
    }

    /// None for a list of any other length.
    pub fn two(&self) -> Option<[&T; 2]> {
        match (self, self.items()) {
            (Self::One(both), _) => Some([both, both]),
            (_, [first, second]) => Some([first, second]),
            _ => None,
        }
    }
}

impl<T> OneOrTwo<T> {
    pub fn both(&self) -> [&T; 2] {
        match self {
            Self::One(both) => [both, both],
            Self::List(two) => two.each_ref(),
        }
    }
}

impl<T> std::ops::Deref for At<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl std::ops::Deref for Name {
    type Target = Text;

    fn deref(&self) -> &Text {
        &self.0
    }
}

impl<T> Placed for At<T> {
    fn spot(&self) -> &Spot {
        &self.spot
    }
}

impl Placed for Name {
    fn spot(&self) -> &Spot {
        &self.0.spot
    }
}

impl<W: Placed, T: Placed> Placed for WordOr<W, T> {
    fn spot(&self) -> &Spot {
        match self {
            Self::Word(word) => word.spot(),
            Self::Other(other) => other.spot(),
        }
    }
}

impl<T> Placed for Maybe<T> {
    fn spot(&self) -> &Spot {
        &self.spot
    }
}

impl<T> Placed for Later<T> {
    fn spot(&self) -> &Spot {
        &self.spot
    }
}

/// Gives a type the schema of another.
macro_rules! schema_as {
    ($own:ty => $other:ty $(, for any $generic:ident)?) => {
        impl$(<$generic: JsonSchema>)? JsonSchema for $own {
            fn inline_schema() -> bool {
                <$other>::inline_schema()
            }

            fn schema_name() -> std::borrow::Cow<'static, str> {
                <$other>::schema_name()
            }

            fn schema_id() -> std::borrow::Cow<'static, str> {
                <$other>::schema_id()
            }

            fn json_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
                <$other>::json_schema(generator)
            }
        }
    };
}
pub(super) use schema_as;

schema_as!(At<T> => T, for any T);
schema_as!(Later<T> => T, for any T);
schema_as!(ByName<T> => BTreeMap<String, T>, for any T);

impl<T: JsonSchema> JsonSchema for Maybe<T> {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        format!("Maybe{}", T::schema_id()).into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        let mut schema = generator.subschema_for::<T>();
        schema.insert(OPTIONAL.into(), true.into());
        schema
    }
}

impl JsonSchema for Name {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        "Name".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "type": ["string", "integer"] })
    }
}
