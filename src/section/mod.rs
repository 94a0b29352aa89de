//! Cross-sections of reinforced concrete and of steel: materials, moment-curvature and resistances.
//!
//! A section's *depth* lies along its axis 0 and its *width* along axis 1. Bending or shear "along"
//! an axis moves the member that way. Units are kN and m, and compression is positive.

mod buckling;
mod concrete;
mod confinement;
mod cross_section;
mod curve;
mod design;
mod hinge;
mod inputs;
mod reinforced;
mod resistance;
mod rotation;
mod shape;
mod slices;
mod stability;
mod steel;
#[cfg(test)]
mod tests;
mod units;

pub use cross_section::{Elastic, Material, Section};
pub use curve::{Bending, MomentCurvature};
pub use design::Factors;
pub use hinge::Hinge;
pub use reinforced::{Bars, Hoops, MEAN_MARGIN, PEAK_STRAIN, Rebar, Reinforced};
pub use resistance::Zone;
pub use rotation::STEEL_ROTATION;
pub use shape::Outline;
pub use steel::{Profile, Steel};
pub use units::MPA;
