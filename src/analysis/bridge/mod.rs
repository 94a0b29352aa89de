//! A bridge's part in each stage: its frames, its modal-spectral design, its cases and its checks.

mod design;
mod frame;
mod model;
mod statics;
mod verdict;

pub use design::{Detail, SpectralDesign};
pub use frame::{BridgeFrame, BridgeStudy};
pub use model::BridgeModel;
pub use verdict::BridgeFindings;
