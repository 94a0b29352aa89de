//! The frame: nodes, elastic beams and zero-length links, and the quantities that it can report.

mod beam;
mod quantity;
mod ties;

pub use beam::{BASIC_FORCES, Beam, Section, axes};
pub use quantity::{Measure, Quantity};
pub use ties::Ties;

use crate::law::Law;

/// The six directions of a node, in the order of every `[_; 6]`.
pub const DIRECTIONS: [&str; 6] = ["ux", "uy", "uz", "rx", "ry", "rz"];

#[derive(Clone, Debug, Default)]
pub struct Frame {
    pub nodes: Vec<Node>,
    pub beams: Vec<Beam>,
    pub links: Vec<Link>,
}

#[derive(Clone, Debug)]
pub struct Node {
    pub id: String,
    pub at: [f64; 3],
    pub fixed: [bool; 6],
    pub mass: [f64; 6],
    pub load: [f64; 6],
}

/// A zero-length connection on global axes. Deformation is the second node's motion less the first's.
#[derive(Clone, Debug)]
pub struct Link {
    pub id: String,
    pub nodes: [usize; 2],
    pub rigid: [bool; 6],
    /// A direction that is neither rigid nor in a spring is free.
    pub springs: Vec<Spring>,
    /// Whether Rayleigh damping acts on the springs' initial stiffness.
    pub damped: bool,
}

#[derive(Clone, Debug)]
pub struct Spring {
    /// As many as the law couples.
    pub directions: Vec<usize>,
    pub behaviour: Behaviour,
}

#[derive(Clone, Copy, Debug)]
pub enum Behaviour {
    Elastic(f64),
    Nonlinear(Law),
}

impl Frame {
    /// Each node's own mass plus half of its beams', in translation.
    pub fn lumped_masses(&self) -> Vec<[f64; 6]> {
        let mut masses: Vec<_> = self.nodes.iter().map(|node| node.mass).collect();
        for beam in &self.beams {
            for node in beam.nodes {
                for mass in &mut masses[node][..3] {
                    *mass += 0.5 * beam.section.mass_per_length * beam.length;
                }
            }
        }
        masses
    }

    /// The permanent load at each node: its own, and the weight of the masses under gravity `g`.
    pub fn permanent_loads(&self, g: f64) -> Vec<[f64; 6]> {
        let mut loads: Vec<_> = self.nodes.iter().map(|node| node.load).collect();
        for (load, node) in loads.iter_mut().zip(&self.nodes) {
            load[2] -= g * node.mass[2];
        }
        for beam in &self.beams {
            let held = beam.to_global(beam.fixed_end_forces(g));
            for (place, force) in held.into_iter().enumerate() {
                loads[beam.nodes[place / 6]][place % 6] -= force;
            }
        }
        loads
    }
}
