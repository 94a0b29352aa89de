//! The frame and the quantities that it can report; and the bridge and the building, which expand into one.

mod beam;
mod beam_hinge;
pub mod bridge;
pub mod building;
mod directions;
mod frame;
mod gauge;
mod measure;
mod node;
mod quantity;
mod ties;

pub use beam::{BASIC_FORCES, Beam, axes};
pub use directions::{DIRECTIONS, turned};
pub use frame::{Behaviour, Diaphragm, Frame, Link, NOMINAL_RUBBER, Spring, Support};
pub use gauge::{Effect, Gauge, Gauges, Sum};
pub use measure::{Measure, Nature};
pub use node::Node;
pub use quantity::{Quantity, kind_of, largest_of_each_kind};
pub use ties::Ties;
