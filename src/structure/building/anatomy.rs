//! Where each part of a building lies in its frame, and the effects that are read there.

use crate::structure::{Effect, Frame, Measure};

pub const AXES: [&str; 2] = ["x", "y"];
/// By axis, the plan's edges that run along it.
pub const SIDES: [[&str; 2]; 2] = [["south", "north"], ["west", "east"]];

#[derive(Clone, Debug, Default)]
pub struct Anatomy {
    /// From the base up: the node at the centre of mass, and its place. None for a fixed base.
    pub floors: Vec<Option<(usize, [f64; 2])>>,
    /// By storey and axis.
    pub shears: Vec<[Effect; 2]>,
    pub pieces: Vec<Piece>,
    pub isolators: std::ops::Range<usize>,
}

/// A column or a beam.
#[derive(Clone, Debug)]
pub struct Piece {
    pub beam: usize,
    pub storey: usize,
    /// Its place among the storey's members: 0 for a column.
    pub member: usize,
    pub joints: [usize; 2],
    /// Of a beam as a simple span, under its weight and the floor's.
    pub static_moment: f64,
}

impl Anatomy {
    /// A floor's motion along an axis, at a place `across` it.
    pub fn motion(&self, floor: usize, axis: usize, across: f64) -> Effect {
        let terms = self.floors[floor].into_iter().flat_map(|(node, centre)| {
            [(axis, 1.0), (5, [-1.0, 1.0][axis] * (across - centre[1 - axis]))]
                .map(|(direction, weight)| (Measure::Displacement { node, direction }, weight))
        });
        Effect(terms.filter(|term| term.1 != 0.0).collect())
    }

    /// One value for each node of the `frame`, from one for each floor above the base.
    pub fn at_floors(&self, values: &[f64], frame: &Frame) -> Vec<f64> {
        let mut by_node = vec![0.0; frame.nodes.len()];
        self.floors[1..].iter().flatten().zip(values).for_each(|(&(node, _), &value)| by_node[node] = value);
        by_node
    }

    /// Of a storey, by its index.
    pub fn drift(&self, storey: usize, axis: usize, across: f64) -> Effect {
        [self.motion(storey + 1, axis, across), self.motion(storey, axis, across).times(-1.0)].into_iter().sum()
    }
}
