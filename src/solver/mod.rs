//! The one engine: gravity, modes and time stepping, eight analyses to a vector.
//!
//! The structure is linear but for its nonlinear links. The linear part is factored once and
//! condensed; Newton's method runs on what is left. `docs/methods.md` gives the equations.

mod assembly;
mod axis;
mod chord;
mod commit;
mod critical_step;
mod eigen;
mod energy;
mod equations;
mod gravity;
mod limits;
mod line_search;
mod modal;
mod newton;
mod observer;
mod probe;
mod pushover;
mod recovery;
mod schedule;
mod scheme;
mod shaking;
mod slots;
mod sparse;
mod spectral;
mod stability;
mod state;
mod statics;
mod step;
mod supports;
mod system;
#[cfg(test)]
mod tests;
mod transient;
mod vector;

pub use assembly::Assembly;
pub use gravity::Standing;
pub use limits::{Collapse, CollapseLimits};
pub use modal::{Mode, Modes};
pub use observer::Requests;
pub use pushover::{Point, Push, Stop};
pub use schedule::run_together;
pub use scheme::{Integrator, Rayleigh};
pub use spectral::{Basis, Combination, LEAST_MASS, MASS_NEEDED, ModeRule, RIGID_PERIOD, Spectral, Vectors};
pub use statics::LoadCase;
pub use supports::support_displacements;
pub use transient::{Divergence, Ending, Job, MOST_HALVINGS, Outcome, Settings, Transient};

/// When Newton's method stops.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Convergence {
    /// The residual allowed at an unknown, as a share of the link forces on it.
    pub tolerance: f64,
    pub max_iterations: usize,
}

impl Default for Convergence {
    fn default() -> Self {
        Self { tolerance: 1e-7, max_iterations: 25 }
    }
}

/// The part of the frame, by position, that a failure points to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Culprit {
    Node { node: usize, direction: usize },
    Link { link: usize, direction: usize },
    Beam { beam: usize },
}

/// Why a frame cannot be analysed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unsound {
    /// Nothing resists this motion.
    Mechanism(Culprit),
    /// The permanent loads leave this motion without stiffness.
    Buckles(Culprit),
    /// No equilibrium was found under the permanent loads.
    Overloaded(Culprit),
    /// No mass can move.
    Massless,
}
