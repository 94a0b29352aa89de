//! A phrase that has no words yet.

use std::borrow::Cow;
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Message {
    /// By its id in `locales/`.
    Fixed(&'static str),
    /// The same, with the value of each variable.
    Phrase(&'static str, Arc<[(&'static str, Message)]>),
    /// An id, a key or a number, which is the same in any language.
    Text(Arc<str>),
    /// Several, with a mark between them.
    List(Cow<'static, str>, Arc<[Message]>),
}

impl Message {
    pub fn list<T: Into<Self>>(mark: &'static str, items: impl IntoIterator<Item = T>) -> Self {
        Self::List(mark.into(), items.into_iter().map(Into::into).collect())
    }
}

impl From<&Self> for Message {
    fn from(message: &Self) -> Self {
        message.clone()
    }
}

macro_rules! as_text {
    ($($source:ty),+) => {
        $(impl From<$source> for Message {
            fn from(value: $source) -> Self {
                Self::Text(value.to_string().into())
            }
        })+
    };
}
as_text!(&str, String, &String, usize, u64, i32, f64);
