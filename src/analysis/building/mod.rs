//! A building's part in each stage: its frame, the code's linear methods, its eccentric cases and its checks.

mod frame;
mod methods;
mod model;
mod table;
mod verdict;
mod yielding;

pub use frame::BuildingFrame;
pub use methods::Methods;
pub use model::BuildingModel;
pub use table::Row;
pub use verdict::BuildingFindings;
