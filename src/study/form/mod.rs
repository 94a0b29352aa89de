//! How values meet declarations, whatever the keys are.
//!
//! A study's values are a [`Tree`]. The structs of `keys` declare what it may hold, and schemars turns them into a
//! JSON Schema, which is compiled to a [`Rule`] for each key. Serde then fills the structs through a reader that holds
//! each value to its rule, and every field keeps its [`Spot`] for the errors that come later.

mod choice;
mod field;
mod from_toml;
mod key;
mod limits;
mod number;
mod plain;
mod reader;
mod rule;
mod spot;
mod tree;
mod values;

pub(super) use choice::choices;
pub use choice::{Choice, Choices};
pub use field::{At, ByName, Later, Maybe, Name, OneOrList, OneOrTwo, Text, WordOr};
pub use from_toml::parse;
pub use key::{Key, finish, key, non_negative, positive, short_for, whole, within};
pub use limits::same_choice;
pub use number::{Number, Pair};
pub use plain::Plain;
pub use reader::read;
pub use rule::Rule;
#[cfg(test)]
pub use rule::{Kind, Limits};
pub use spot::{Placed, Spot, forbid, one_of};
pub use tree::{Id, Tree, Value, joined};
pub use values::{LARGEST, Values};
