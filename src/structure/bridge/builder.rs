//! Adds a bridge's parts to a frame, and keeps account of whose they are.

use super::{Anatomy, Bound, Bridge, Parts};
use crate::section::Elastic;
use crate::structure::{Beam, Behaviour, Frame, Link, Node, Spring, axes};

/// What stands for rigid, in kN/m and in kN m/rad: far stiffer than any member, yet short of costing precision.
pub(super) const FIXED: [f64; 2] = [1e9, 1e10];
/// An offset is zero or at least this long, in m.
pub const SHORTEST_OFFSET: f64 = 0.05;

/// The frame with gross sections and rigid hinges.
#[derive(Clone, Debug, Default)]
pub struct Expansion {
    pub frame: Frame,
    pub anatomy: Anatomy,
    /// For the nodes, the beams and the links: the support that each belongs to, or none for the deck.
    pub owners: [Vec<Option<usize>>; 3],
}

pub(super) struct Builder<'a> {
    pub bridge: &'a Bridge,
    pub bound: Bound,
    pub built: Expansion,
}

impl Bridge {
    pub fn expand(&self, bound: Bound) -> Expansion {
        let mut builder = Builder { bridge: self, bound, built: Expansion::default() };
        let decks = builder.deck();
        builder.built.claim(None);
        for (index, (support, decks)) in self.supports.iter().zip(decks).enumerate() {
            let (at, heading) = self.locate(self.station(index));
            let mut parts = Parts {
                heading,
                angle: heading + support.skew,
                ground: 0,
                top: 0,
                columns: Vec::new(),
                lines: Vec::new(),
                contacts: Vec::new(),
                wall: None,
            };
            builder.substructure(support, [at[0], at[1], -self.deck.centroid_height], decks[0].0, &mut parts);
            builder.seating(index, &decks, &mut parts);
            builder.built.anatomy.supports.push(parts);
            builder.built.claim(Some(index));
        }
        builder.built
    }
}

impl Expansion {
    /// Gives the parts added since the last claim to `owner`.
    pub(super) fn claim(&mut self, owner: Option<usize>) {
        let counts = [self.frame.nodes.len(), self.frame.beams.len(), self.frame.links.len()];
        for (owners, count) in self.owners.iter_mut().zip(counts) {
            owners.resize(count, owner);
        }
    }
}

/// The point `distance` from `at`, along local y of axes turned by `angle`.
pub(super) fn across([x, y, z]: [f64; 3], angle: f64, distance: f64) -> [f64; 3] {
    let (sin, cos) = libm::sincos(angle);
    [x - distance * sin, y + distance * cos, z]
}

/// The distances of `count` things in a row from its middle.
pub fn row(count: usize, spacing: f64) -> impl Iterator<Item = f64> {
    (0..count).map(move |k| spacing * (k as f64 - 0.5 * (count - 1) as f64))
}

impl Builder<'_> {
    pub fn at(&self, node: usize) -> [f64; 3] {
        self.built.frame.nodes[node].at
    }

    pub fn node(&mut self, id: String, at: [f64; 3]) -> usize {
        self.built.frame.nodes.push(Node::new(id, at));
        self.built.frame.nodes.len() - 1
    }

    /// `mass` is on axes turned by `angle`. What would couple X with Y is left out.
    pub fn add_mass(&mut self, node: usize, angle: f64, mass: [f64; 6]) {
        for (direction, total) in self.built.frame.nodes[node].mass.iter_mut().enumerate() {
            *total +=
                crate::structure::turned(angle, direction).map(|(k, weight)| weight * weight * mass[k]).sum::<f64>();
        }
    }

    fn chord(&self, [first, second]: [usize; 2]) -> ([f64; 3], f64) {
        let chord = [0, 1, 2].map(|k| self.at(second)[k] - self.at(first)[k]);
        (chord, chord.iter().map(|x| x * x).sum::<f64>().sqrt())
    }

    pub fn beam(&mut self, id: String, nodes: [usize; 2], section: Elastic, local_z: Option<[f64; 3]>) {
        let (chord, length) = self.chord(nodes);
        let axes = axes(chord, local_z).expect("a column's local z is level, and other beams take the default");
        self.built.frame.beams.push(Beam { id, nodes, section, length, axes });
    }

    /// A massless beam, stiff enough to stand for a rigid offset. Unlike a constraint, it has P-delta.
    pub fn arm(&mut self, id: String, nodes: [usize; 2]) {
        let size = self.chord(nodes).1;
        // As stiff across as along, or the bearings at the ends of a line would carry less than those between.
        let inertia = size * size.max(1.0).powi(2);
        let young = FIXED[1];
        let shear = FIXED[1];
        let section = Elastic { young, shear, area: size, iy: inertia, iz: inertia, j: size, mass_per_length: 0.0 };
        self.beam(id, nodes, section, None);
    }

    /// The node `at` a point that moves as one with the node `from`.
    pub fn offset(&mut self, from: usize, id: String, at: [f64; 3]) -> usize {
        if at == self.at(from) {
            return from;
        }
        let node = self.node(id.clone(), at);
        self.arm(id, [from, node]);
        node
    }

    /// Its springs get Rayleigh damping if they are all linear.
    pub fn link(&mut self, id: String, nodes: [usize; 2], angle: f64, springs: Vec<Spring>) -> &mut Link {
        let damped = springs.iter().all(|spring| matches!(spring.behaviour, Behaviour::Elastic(_)));
        let links = &mut self.built.frame.links;
        links.push(Link { damped, springs, ..Link::new(id, nodes, angle) });
        let last = links.len() - 1;
        &mut links[last]
    }

    pub fn links(&self) -> usize {
        self.built.frame.links.len()
    }
}
