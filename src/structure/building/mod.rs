//! A building as its study gives it, and the frame that it expands into.
//!
//! Plan coordinates start at a corner of the first storey. Floor k lies on top of storey k, from 1.

mod anatomy;
mod builder;
mod members;
mod storeys;

use std::sync::Arc;

pub use anatomy::{AXES, Anatomy, Piece, SIDES};
pub use builder::Expansion;
pub use members::EndHinge;

use super::Behaviour;
use crate::code::ncse02::System;
use crate::law::{Backbone, Law};
use crate::section::{Elastic, Section};

#[derive(Clone, Debug)]
pub struct Building {
    pub storeys: Vec<Storey>,
    /// The columns' positions along X and Y, in a moment frame. A plane frame has one along Y.
    pub grid: Option<[Vec<f64>; 2]>,
    pub isolation: Option<Isolation>,
    pub hysteresis: Hysteresis,
    /// The declared μ, along X and Y.
    pub ductility: [f64; 2],
    /// The accidental one, as a share of the plan.
    pub eccentricity: f64,
    pub damping: f64,
    pub system: Option<System>,
    /// What only the engineer can vouch for: §3.5.1's conditions 3 to 5, and §1.2.3's bracing.
    pub regular: Option<bool>,
    pub braced: bool,
    /// Whether it is regular, and given by totals about one axis: §3.6.2.1 then allows two plane models.
    pub is_symmetric: bool,
    /// From the boundary, along X and Y. Infinite if nothing adjoins it.
    pub separation: Option<[f64; 2]>,
    pub drift_limit: Option<f64>,
}

#[derive(Clone, Debug)]
pub struct Storey {
    pub height: f64,
    /// Its extent along X and along Y.
    pub plan: [[f64; 2]; 2],
    /// Of the floor on top of it, with the members' share.
    pub mass: f64,
    pub centre: [f64; 2],
    pub gyration: f64,
    pub resistance: Resistance,
}

#[derive(Clone, Debug)]
pub enum Resistance {
    Lines(Vec<Line>),
    /// The columns, then the beams along X and along Y.
    Members(Box<[Member; 3]>),
}

/// A frame or a wall, which resists along its own length alone.
#[derive(Clone, Debug)]
pub struct Line {
    pub axis: usize,
    /// Across its axis.
    pub at: f64,
    /// Where its ductility is judged: at the plan's edge, if it stands for half of a storey.
    pub judged_at: f64,
    pub is_half: bool,
    /// The displacement that it can take, if it is a device.
    pub stroke: Option<f64>,
    pub behaviour: Behaviour,
}

#[derive(Clone, Debug)]
pub struct Member {
    pub elastic: Elastic,
    pub hinges: Hinges,
}

#[derive(Clone, Debug)]
pub enum Hinges {
    None,
    Given(Behaviour),
    Derived(Arc<Section>),
}

#[derive(Clone, Debug)]
pub struct Isolation {
    /// Of one isolator.
    pub law: Behaviour,
    /// Of the slab on them.
    pub mass: f64,
    /// Their positions along X and Y.
    pub grid: [Vec<f64>; 2],
    pub displacement_capacity: Option<f64>,
}

#[derive(Clone, Copy, Debug)]
pub struct Hysteresis {
    /// None leaves it to the material.
    pub model: Option<Loops>,
    pub hardening: f64,
    pub unloading: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Loops {
    Takeda,
    Bilinear,
    /// The time history is linear, but for isolators and dampers.
    Elastic,
}

impl Hysteresis {
    /// In one direction or two.
    pub fn law(&self, is_steel: bool, backbones: &[Backbone]) -> Law {
        let degrades = self.model.map_or(!is_steel, |model| model == Loops::Takeda);
        let unloading = self.unloading;
        match (backbones, degrades) {
            (&[x, y], true) => Law::CoupledTakeda { backbones: [x, y], unloading },
            (&[x, y], false) => Law::EllipticBilinear([x, y]),
            (_, true) => Law::Takeda { backbone: backbones[0], unloading },
            (_, false) => Law::Bilinear(backbones[0]),
        }
    }
}

impl Storey {
    pub fn size(&self, axis: usize) -> f64 {
        self.plan[axis][1] - self.plan[axis][0]
    }
}

impl Building {
    pub fn is_plane(&self) -> bool {
        self.grid.as_ref().is_some_and(|grid| grid[1].len() == 1)
    }

    /// Those along which it can sway.
    pub fn axes(&self) -> std::ops::Range<usize> {
        0..2 - usize::from(self.is_plane())
    }

    /// Of a floor; 0 is the base.
    pub fn level(&self, floor: usize) -> f64 {
        self.storeys[..floor].iter().map(|storey| storey.height).sum()
    }

    pub fn height(&self) -> f64 {
        self.level(self.storeys.len())
    }

    /// What a storey carries, by its index.
    pub fn mass_above(&self, storey: usize) -> f64 {
        self.storeys[storey..].iter().map(|storey| storey.mass).sum()
    }

    /// The signs with which the masses are moved along X and Y (NCSE-02 §3.2).
    pub fn eccentric_cases(&self) -> &'static [[f64; 2]] {
        if self.is_plane() || self.eccentricity == 0.0 {
            &[]
        } else {
            &[[1.0, 1.0], [1.0, -1.0], [-1.0, 1.0], [-1.0, -1.0]]
        }
    }

    /// The positions, across an axis, of what resists along it in a storey, each with its stiffness.
    pub fn resisting(&self, storey: &Storey, axis: usize) -> Vec<(f64, f64)> {
        match &storey.resistance {
            Resistance::Lines(lines) => {
                let along = lines.iter().filter(|line| line.axis == axis);
                along.map(|line| (line.at, line.behaviour.initial_stiffness(0))).collect()
            }
            Resistance::Members(_) => self.grid.iter().flat_map(|grid| &grid[1 - axis]).map(|&at| (at, 1.0)).collect(),
        }
    }

    /// Whether it may take table 3.1's row for walls and the like, which is partitioned and ends at μ = 2.
    pub fn has_damping_of_walls(&self) -> bool {
        matches!(self.system, Some(System::ConcreteWalls(_) | System::Other))
            && self.damping >= crate::code::REFERENCE_DAMPING
            && self.ductility.iter().all(|&ductility| ductility <= 2.0)
    }

    pub fn has_hysteretic_isolators(&self) -> bool {
        self.isolation.as_ref().is_some_and(|isolation| matches!(isolation.law, Behaviour::Nonlinear(_)))
    }
}
