//! NCSE-02's methods and checks of a building. `docs/building.md` lists them.

mod case;
mod detailing;
mod isolators;
mod members;
mod reference;
mod response;
mod scope;
mod simplified;
mod subjects;

pub use case::{Case, Point, Rules, Yielding};
pub use members::{member_rules, member_shears};
pub use reference::Reference;
pub use scope::{Applicability, facts, of_form};
pub use simplified::Simplified;
pub use subjects::{edge, line, outer_frame};
