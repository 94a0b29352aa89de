//! Every key of the study, declared once.
//!
//! A key is a field. Its type and its `transform` give its limits, unit and default, and its comment its meaning. The
//! schema, the errors, the comments of `rotula init` and docs/keys.md all come from here. Rules that span keys are
//! with the code that uses them, in the folder above.
//!
//! A field marked `flatten` is a group of keys of the same table, and a `spot` is where the table itself stands.

mod analysis;
mod batch;
mod bridge;
mod building;
mod checks;
mod frame;
mod laws;
mod records;
mod root;
mod seating;
mod sections;
mod site;
mod supports;

pub use analysis::*;
pub use batch::*;
pub use bridge::*;
pub use building::*;
pub use checks::*;
pub use frame::*;
pub use laws::*;
pub use records::*;
pub use root::*;
pub use seating::*;
pub use sections::*;
pub use site::*;
pub use supports::*;
