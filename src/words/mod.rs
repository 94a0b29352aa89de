//! What the program has to say, as values. They become English or Spanish only where they are written out.
//!
//! The phrases are Fluent's, in `locales/`. `build.rs` makes a type of each, so that a wrong name or a missing
//! variable does not compile, and a phrase that nothing says is dead code.

pub mod catalogue;
mod earlier_results;
mod json;
mod language;
mod message;
mod names;
#[cfg(test)]
mod tests;
mod wording;

pub use earlier_results::recognised;
pub use json::{Phrases, in_english};
pub use language::Language;
pub use message::Message;
pub use names::Names;

/// The message `pier-shear = { $pier }, along { $axis }` is `say!(PierShear { pier: &id, axis })`. One without
/// variables is `say!(Name)`, which is a constant.
macro_rules! say {
    ($name:ident) => {
        $crate::words::catalogue::$name.message()
    };
    ($name:ident { $($variable:ident $(: $value:expr)?),+ $(,)? }) => {
        $crate::words::catalogue::$name { $($variable: $crate::words::say!(@part $variable $($value)?)),+ }.message()
    };
    (@part $variable:ident) => { $crate::words::Message::from($variable) };
    (@part $variable:ident $value:expr) => { $crate::words::Message::from($value) };
}
pub(crate) use say;
