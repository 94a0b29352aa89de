//! The frame: nodes, elastic beams and zero-length links.

use super::beam::Beam;
use super::gauge::Sum;
use super::node::Node;
use crate::law::{Backbone, Law};

/// G_b over the conventional shear modulus of an elastomer (NCSP-07 §7.3.3).
pub const NOMINAL_RUBBER: f64 = 1.1;

#[derive(Clone, Debug, Default)]
pub struct Frame {
    pub nodes: Vec<Node>,
    pub beams: Vec<Beam>,
    pub links: Vec<Link>,
    pub diaphragms: Vec<Diaphragm>,
    /// Quantities made from others.
    pub sums: Vec<Sum>,
    /// Every node that is fixed in a translation, if their motions differ; else none.
    pub supports: Vec<Support>,
}

/// Nodes that move as one rigid body in plan.
#[derive(Clone, Debug, Default)]
pub struct Diaphragm {
    pub nodes: Vec<usize>,
    /// How far its horizontal mass is moved along X and Y. Its weight stays.
    pub eccentricity: [f64; 2],
}

#[derive(Clone, Copy, Debug)]
pub struct Support {
    pub node: usize,
    /// How long the earthquake takes to reach it, in s.
    pub delay: f64,
}

/// A zero-length connection. Deformation is the second node's motion less the first's.
#[derive(Clone, Debug)]
pub struct Link {
    pub id: String,
    pub nodes: [usize; 2],
    /// Of its x and y axes, about Z. If it is not zero, those two are both rigid or neither.
    pub angle: f64,
    pub rigid: [bool; 6],
    /// A direction that is neither rigid nor in a spring is free.
    pub springs: Vec<Spring>,
    /// Whether Rayleigh damping acts on the springs' initial stiffness.
    pub damped: bool,
    /// Linear, beside the springs.
    pub dashpots: [f64; 6],
}

#[derive(Clone, Debug)]
pub struct Spring {
    /// As many as the law couples.
    pub directions: Vec<usize>,
    pub behaviour: Behaviour,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Behaviour {
    Elastic(f64),
    Nonlinear(Law),
}

impl Behaviour {
    pub fn initial_stiffness(&self, axis: usize) -> f64 {
        match self {
            Self::Elastic(stiffness) => *stiffness,
            Self::Nonlinear(law) => law.initial_stiffness(axis),
        }
    }

    pub fn backbone(&self, axis: usize) -> Option<Backbone> {
        match self {
            Self::Elastic(_) => None,
            Self::Nonlinear(law) => law.backbone(axis),
        }
    }

    /// See [`Law::scaled`].
    pub fn scaled(&self, factor: f64) -> Self {
        match self {
            Self::Elastic(stiffness) => Self::Elastic(factor * stiffness),
            Self::Nonlinear(law) => Self::Nonlinear(law.scaled(factor)),
        }
    }
}

impl Spring {
    pub fn elastic(direction: usize, stiffness: f64) -> Self {
        Self { directions: vec![direction], behaviour: Behaviour::Elastic(stiffness) }
    }

    /// The springs that give `directions` this behaviour, if it can take them together.
    pub fn along(directions: &[usize], behaviour: &Behaviour) -> Option<Vec<Self>> {
        let law = match (behaviour, directions) {
            (Behaviour::Elastic(_), _) => {
                return Some(
                    directions.iter().map(|&k| Self { directions: vec![k], behaviour: behaviour.clone() }).collect(),
                );
            }
            (Behaviour::Nonlinear(law), [_]) if law.width() == 1 => law.clone(),
            (Behaviour::Nonlinear(law), [_, _]) => law.coupled()?,
            (Behaviour::Nonlinear(law @ Law::Friction(_)), [0, 1, 2])
            | (Behaviour::Nonlinear(law @ Law::Fibre(_)), [2, 3, 4]) => law.clone(),
            _ => return None,
        };
        Some(vec![Self { directions: directions.into(), behaviour: Behaviour::Nonlinear(law) }])
    }
}

impl Link {
    /// Free in every direction.
    pub fn new(id: String, nodes: [usize; 2], angle: f64) -> Self {
        Self { id, nodes, angle, rigid: [false; 6], springs: Vec::new(), damped: false, dashpots: [0.0; 6] }
    }
}

impl Frame {
    /// Whether a direction of a node is no unknown: it is fixed, and moves with the set's own ground.
    pub fn is_grounded(&self, node: usize, direction: usize) -> bool {
        self.nodes[node].fixed[direction] && (direction >= 3 || self.supports.is_empty())
    }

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
