//! Earth and water pressures on a wall, by Mononobe and Okabe (NCSP-07 annex 6). Forces are for a metre of wall.

mod fill;
mod pressures;
#[cfg(test)]
mod tests;
mod wedge;

pub use fill::{Fill, WATER, Water};
pub use pressures::{Pressures, Thrust};
pub use wedge::Wedge;
