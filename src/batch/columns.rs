//! What each sample of a batch holds.

use serde::{Deserialize, Serialize};

use crate::words::Message;

/// The version of a shard's folder: its manifest and its pieces.
pub const FORMAT: u32 = 1;

/// What two shards must agree on to be of one batch.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Columns {
    /// Of all that a sample depends on but its index.
    pub fingerprint: String,
    pub parameters: Vec<String>,
    /// Paths and units.
    pub quantities: Vec<[String; 2]>,
    pub histories: Vec<[String; 2]>,
    pub checks: Vec<Named>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Named {
    pub kind: String,
    pub clause: String,
    pub subject: Message,
    /// The key that would let it be made.
    pub needs: Option<Message>,
}

impl Columns {
    /// A sample's numbers: when it ended, its energy's error, then its parameters, peaks and ratios.
    pub fn widths(&self) -> [usize; 5] {
        [1, 1, self.parameters.len(), self.quantities.len(), self.checks.len()]
    }
}

/// By their English, which is all that the shards of earlier releases have.
impl PartialEq for Named {
    fn eq(&self, other: &Self) -> bool {
        let english = |named: &Self| (named.subject.to_string(), named.needs.as_ref().map(Message::to_string));
        let is_typed_alike = self.subject == other.subject && self.needs == other.needs;
        self.kind == other.kind && self.clause == other.clause && (is_typed_alike || english(self) == english(other))
    }
}
