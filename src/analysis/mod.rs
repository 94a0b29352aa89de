//! The pipeline: `Study → Model → Response → Verdict`. `docs/architecture.md` follows a study through it.
//!
//! Each stage is a value, made by its `new` from those before it. `run.rs` has them in order:
//!
//! - [`Model`]: the structure under gravity, the site's spectrum, and how the one moves under the other.
//! - [`TimeHistory`] and `Recorders`: the accelerograms, the step and what is kept, all found sound before any long work.
//! - [`Response`]: the accelerograms, and each case's peaks and histories.
//! - `Verdict`: the checks, and what became of each of the code's requirements.

mod bridge;
pub mod building;
mod case;
mod damping;
mod diagnosis;
mod equivalent;
mod gravity;
mod landing;
mod modal;
mod model;
mod motions;
mod moving;
mod progress;
mod pushover;
mod recorders;
mod records;
mod response;
mod results;
mod run;
mod sample;
mod stepping;
mod time_history;
mod verdict;
mod without_records;

pub use bridge::BridgeFindings;
pub use case::{CaseName, CaseResponse};
pub use diagnosis::IMBALANCE;
pub use modal::{ModalSpectral, QuickMethods};
pub use model::{Model, Typology};
pub use motions::{MotionPlan, Motions};
pub use moving::Moving;
pub use progress::{Progress, Silent};
pub use pushover::{Extent, Pushover};
pub use records::RecordSupply;
pub use response::Response;
pub use results::{ReplayedSample, Results};
pub use run::Run;
pub use sample::{Draw, SampleResponse, Sampler, Unanalysed};
pub use stepping::TimeStepping;
pub use time_history::TimeHistory;
pub use verdict::{Findings, Verdict};
pub use without_records::LinearAnalysis;
