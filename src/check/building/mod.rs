//! NCSE-02's methods and checks of a building. `docs/building.md` lists them.

mod members;
mod reference;
mod response;
mod scope;
mod simplified;

pub use members::{member_rules, member_shears};
pub use reference::Reference;
pub use response::{Case, Point, Rules, Yielding};
pub use scope::{Applicability, facts, of_form};
pub use simplified::Simplified;

const AXES: [&str; 2] = ["X", "Y"];
