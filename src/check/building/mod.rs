//! NCSE-02's methods and checks of a building. `docs/building.md` lists them.

mod reference;
mod response;
mod scope;
mod simplified;

pub use reference::Reference;
pub use response::{Case, Rules, Yielding};
pub use scope::{Applicability, of_form};
pub use simplified::Simplified;

const AXES: [&str; 2] = ["X", "Y"];
