//! Messages in JSON.
//!
//! One serialises to a tag, `{"$phrase": "at-line", "file": "a.txt", "line": "7"}` or `{"$list": […], "mark": ", "}`,
//! and a mere text to itself. So it stays typed in whatever holds it, until [`Phrases::take_from`] or [`in_english`]
//! words the whole document, just before that is written.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::{Map, Value, json};

use super::catalogue;
use super::language::Language;
use super::message::Message;

const PHRASE: &str = "$phrase";
const LIST: &str = "$list";

/// The tags of a document that is stored in English, each under the JSON pointer (RFC 6901) to its text.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Phrases(Map<String, Value>);

/// For a document that nothing reads again.
pub fn in_english(mut document: Value) -> Value {
    Phrases::take_from(&mut document);
    document
}

impl Phrases {
    /// Leaves English in the place of each.
    pub fn take_from(document: &mut Value) -> Self {
        let mut phrases = Self::default();
        phrases.take_within(document, "");
        phrases
    }

    fn take_within(&mut self, value: &mut Value, pointer: &str) {
        let may_hold_tags = |value: &Value| value.is_object() || value.is_array();
        if value.is_object()
            && let Some(message) = untagged(value)
        {
            let tag = std::mem::replace(value, message.to_string().into());
            self.0.insert(pointer.into(), tag);
        } else if let Value::Object(members) = value {
            for (key, member) in members.iter_mut().filter(|(_, member)| may_hold_tags(member)) {
                let key = key.replace('~', "~0").replace('/', "~1");
                self.take_within(member, &format!("{pointer}/{key}"));
            }
        } else if let Value::Array(items) = value {
            for (index, item) in items.iter_mut().enumerate().filter(|(_, item)| may_hold_tags(item)) {
                self.take_within(item, &format!("{pointer}/{index}"));
            }
        }
    }

    /// Undoes [`Self::take_from`].
    pub fn put_back(&self, document: &mut Value) {
        self.replace_texts(document, tagged);
    }

    pub fn translate(&self, document: &mut Value, language: Language) {
        self.replace_texts(document, |message| language.words(message).into());
    }

    /// A phrase that this version no longer has keeps its stored English.
    fn replace_texts(&self, document: &mut Value, replacement: impl Fn(&Message) -> Value) {
        for (pointer, tag) in &self.0 {
            if let Some(message) = untagged(tag)
                && let Some(text) = document.pointer_mut(pointer)
            {
                *text = replacement(&message);
            }
        }
    }
}

fn tagged(message: &Message) -> Value {
    match message {
        Message::Text(text) => json!(**text),
        Message::Fixed(id) => json!({ PHRASE: id }),
        Message::Phrase(id, parts) => {
            let mut tag = json!({ PHRASE: id });
            for (variable, part) in parts.iter() {
                tag[variable] = tagged(part);
            }
            tag
        }
        Message::List(mark, items) => json!({ LIST: items.iter().map(tagged).collect::<Value>(), "mark": mark }),
    }
}

fn untagged(tag: &Value) -> Option<Message> {
    if let Some(text) = tag.as_str() {
        return Some(text.into());
    }
    if let Some(id) = tag[PHRASE].as_str() {
        return catalogue::declared(id)?.message(|variable| untagged(&tag[variable]));
    }
    let items = tag[LIST].as_array()?.iter().map(untagged).collect::<Option<_>>()?;
    Some(Message::List(tag["mark"].as_str()?.to_string().into(), items))
}

impl Serialize for Message {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        tagged(self).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Message {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        untagged(&Value::deserialize(deserializer)?).ok_or_else(|| D::Error::custom("a phrase is not known"))
    }
}
