//! The two nodes of a beam or a link.

use super::form::{At, Name, Placed};
use super::names::Names;
use crate::error::Result;
use crate::structure::Frame;

/// Nodes closer than this, in m, are at one point.
pub const SAME_POINT: f64 = 1e-3;

pub struct Ends {
    pub nodes: [usize; 2],
    /// From the first to the second.
    pub chord: [f64; 3],
    pub distance: f64,
}

impl Ends {
    pub fn of(ids: &At<[Name; 2]>, names: &Names<usize>, frame: &Frame) -> Result<Self> {
        let first = names.find(&ids[0])?;
        let second = names.find(&ids[1])?;
        if first == second {
            return Err(ids.error("names one node twice", "an element joins two different nodes"));
        }
        let chord = [0, 1, 2].map(|k| frame.nodes[second].at[k] - frame.nodes[first].at[k]);
        let distance = chord.iter().map(|x| x * x).sum::<f64>().sqrt();
        Ok(Self { nodes: [first, second], chord, distance })
    }
}
