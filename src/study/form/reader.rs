//! Fills the structs of `keys` through serde, and holds each value to its rule on the way.
//!
//! The rules settle what serde's `untagged`, `tag` and `flatten` would, since those lose a value's spot. A declaration
//! therefore gives these three to schemars alone.

use std::fmt::Display;

use serde::de::{self, DeserializeOwned, DeserializeSeed, IntoDeserializer, Visitor};
use serde_json::Value as Json;

use super::rule::{Kind, Rule};
use super::spot::{HANDED, Placed, Spot};
use super::tree::Value;
use crate::error::{Error, Result};

/// To serde, the name of a struct whose fields are all of one value: its spot, and what it holds.
const WRAPPER: &str = "At";

/// The fields of more items than this may not fit in memory.
const LONG_LIST: usize = 10_000;
/// About what one takes, with its spots.
const FIELD_BYTES: usize = 128;

pub fn read<T: DeserializeOwned>(spot: &Spot) -> Result<T> {
    T::deserialize(Reader(spot.clone()))
}

impl de::Error for Error {
    fn custom<T: Display>(cause: T) -> Self {
        Self::failure(format!("a key's declaration does not suit its type: {cause}"), "report this as a bug")
    }
}

struct Reader(Spot);

/// A value that is no table, list or choice of forms.
enum Scalar {
    Real(f64),
    /// A whole number, or the position of a choice.
    Whole(u64),
    Flag(bool),
    Text(String),
}

impl Reader {
    fn scalar(&self) -> Result<Scalar> {
        let spot = &self.0;
        let Some(value) = spot.value() else {
            return self.default();
        };
        match (&spot.rule.kind, value) {
            (Kind::Number(limits), _) => spot.number(limits).map(Scalar::Real),
            (Kind::Whole(range), _) => spot.whole(range).map(Scalar::Whole),
            (Kind::Flag, &Value::Flag(flag)) => Ok(Scalar::Flag(flag)),
            (Kind::Name, _) | (Kind::Text, Value::Text(_)) => spot.as_name().map(Scalar::Text),
            (Kind::Choice(names), _) => self.choice(&spot.as_name()?, names),
            _ => Err(spot.of_wrong_type()),
        }
    }

    fn default(&self) -> Result<Scalar> {
        let rule = self.0.rule;
        let scalar = match (&rule.kind, &rule.default) {
            (Kind::Choice(names), Some(Json::String(name))) => return self.choice(name, names),
            (Kind::Number(_), Some(number)) => number.as_f64().map(Scalar::Real),
            (Kind::Whole(_), Some(number)) => number.as_u64().map(Scalar::Whole),
            (Kind::Flag, Some(flag)) => flag.as_bool().map(Scalar::Flag),
            _ => None,
        };
        scalar.ok_or_else(|| self.0.lacking())
    }

    fn choice(&self, text: &str, names: &[String]) -> Result<Scalar> {
        match self.0.position_among(text, names) {
            Ok(position) => Ok(Scalar::Whole(position as u64)),
            Err(error) => Err(Error { remedy: error.remedy + self.0.rule.words("x-hint"), ..error }),
        }
    }

    /// The items of a list, or the entries of a table of the user's names.
    fn items(&self) -> Result<Vec<Spot>> {
        let spot = &self.0;
        let (rule, nodes) = match (&spot.rule.kind, spot.value()) {
            (_, None) => return Ok(Vec::new()),
            (Kind::ByName(entry), Some(Value::Table(nodes))) => (entry, nodes),
            (Kind::List { item, length, most }, Some(Value::List(nodes))) => {
                let count = nodes.len();
                if let Some(length) = length.filter(|&length| length != count) {
                    let remedy = format!("give exactly {length}; decimals take a point, not a comma");
                    return Err(spot.error(format!("has {count} values"), remedy));
                }
                if let Some(most) = most.filter(|&most| count > most) {
                    return Err(spot.error(format!("has {count} {}", spot.rule.name), format!("the limit is {most}")));
                }
                (item, nodes)
            }
            _ => return Err(spot.of_wrong_type()),
        };
        if nodes.len() > LONG_LIST {
            let bytes = nodes.len() * (1 + rule.keys().len()) * FIELD_BYTES;
            crate::text::require_memory(&spot.values.source.path, bytes as f64)?;
        }
        Ok(nodes.iter().map(|&node| spot.at(node, rule)).collect())
    }

    /// The spot of each of a struct's `fields`. One that is no key stands for the table itself.
    fn fields(&self, name: &str, fields: &[&str]) -> Result<Vec<Spot>> {
        let spot = &self.0;
        if name == WRAPPER {
            return Ok(vec![spot.clone(); fields.len()]);
        }
        match spot.value() {
            Some(Value::Table(_)) => spot.refuse_unknown(spot.rule.keys().iter())?,
            Some(_) if spot.rule.short_form().is_none() => return Err(spot.of_wrong_type()),
            _ => {}
        }
        let field = |name: &&str| match spot.rule.key(name).map(|key| spot.child(key)) {
            Some(key) if key.rule.is_required && !key.is_given() => Err(key.lacking()),
            Some(key) => Ok(key),
            None => Ok(spot.clone()),
        };
        fields.iter().map(field).collect()
    }

    /// Which variant of an enum the value is, and the rule of that.
    fn form(&self) -> Result<(usize, &'static Rule)> {
        let spot = &self.0;
        match (&spot.rule.kind, spot.value()) {
            (Kind::Forms(forms), Some(value)) => {
                forms.iter().enumerate().find(|(_, form)| form.fits(value)).ok_or_else(|| spot.of_wrong_type())
            }
            (Kind::Tagged { tag, names, tables }, Some(Value::Table(_))) => {
                let tag = tables[0].key(tag).map(|key| spot.child(key)).ok_or_else(|| spot.of_wrong_type())?;
                if !tag.is_given() {
                    // It may be there, misspelt.
                    spot.refuse_unknown(tables.iter().flat_map(Rule::keys))?;
                    return Err(tag.lacking_with(format!("add it, as one of: {}", names.join(", "))));
                }
                let position = tag.position_among(&tag.as_name()?, names)?;
                Ok((position, &tables[position]))
            }
            _ => Err(spot.of_wrong_type()),
        }
    }
}

impl<'de> de::Deserializer<'de> for Reader {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.scalar()? {
            Scalar::Real(real) => visitor.visit_f64(real),
            Scalar::Whole(whole) => visitor.visit_u64(whole),
            Scalar::Flag(flag) => visitor.visit_bool(flag),
            Scalar::Text(text) => visitor.visit_string(text),
        }
    }

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        HANDED.set(Some(self.0));
        visitor.visit_unit()
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if self.0.is_given() { visitor.visit_some(self) } else { visitor.visit_none() }
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_seq(Sequence(self.items()?.into_iter()))
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value> {
        self.deserialize_seq(visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(self, name: &str, fields: &[&str], visitor: V) -> Result<V::Value> {
        visitor.visit_seq(Sequence(self.fields(name, fields)?.into_iter()))
    }

    fn deserialize_enum<V: Visitor<'de>>(self, _: &str, _: &[&str], visitor: V) -> Result<V::Value> {
        visitor.visit_enum(self)
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf unit_struct newtype_struct
        tuple_struct map identifier ignored_any
    }
}

struct Sequence(std::vec::IntoIter<Spot>);

impl<'de> de::SeqAccess<'de> for Sequence {
    type Error = Error;

    fn next_element_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>> {
        self.0.next().map(|spot| seed.deserialize(Reader(spot))).transpose()
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.0.len())
    }
}

impl<'de> de::EnumAccess<'de> for Reader {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<V: DeserializeSeed<'de>>(self, seed: V) -> Result<(V::Value, Self)> {
        let (position, rule) = self.form()?;
        let variant = seed.deserialize(IntoDeserializer::<Error>::into_deserializer(position))?;
        Ok((variant, Self(self.0.under(rule))))
    }
}

impl<'de> de::VariantAccess<'de> for Reader {
    type Error = Error;

    fn unit_variant(self) -> Result<()> {
        Ok(())
    }

    fn newtype_variant_seed<T: DeserializeSeed<'de>>(self, seed: T) -> Result<T::Value> {
        seed.deserialize(self)
    }

    fn tuple_variant<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value> {
        de::Deserializer::deserialize_tuple(self, length, visitor)
    }

    fn struct_variant<V: Visitor<'de>>(self, fields: &'static [&'static str], visitor: V) -> Result<V::Value> {
        de::Deserializer::deserialize_struct(self, "", fields, visitor)
    }
}
