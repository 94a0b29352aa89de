//! The analyses of a batch: from drawn numbers to one time history each.

mod model;
mod replay;
mod response;
mod sampler;

pub use model::Draw;
pub use response::{SampleResponse, Unanalysed};
pub use sampler::Sampler;
