//! What may become of a requirement.

use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    Checked,
    NotApplicable,
    NotMade,
    Outside,
}
