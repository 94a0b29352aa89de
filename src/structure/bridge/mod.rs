//! A bridge as its drawings give it, and the frame that it expands into.
//!
//! Of two axes, 0 runs along the deck and 1 across it. A pier's axes turn with its skew.

mod anatomy;
mod builder;
mod cracking;
mod deck;
mod isolation;
mod pier;
mod seating;

pub use anatomy::{Anatomy, Bearing, Column, End, Fitting, Line, Parts, Segment};
pub use builder::{Expansion, SHORTEST_OFFSET, row};

use std::sync::Arc;

use serde::Serialize;

use super::Behaviour;
use crate::law::{Imk, Law};
use crate::section::{Elastic, Hinge, Section};

#[derive(Clone, Debug)]
pub struct Bridge {
    pub ductility: Ductility,
    /// Along the deck's axis.
    pub spans: Vec<f64>,
    /// In plan; positive if the deck turns to the left.
    pub curvature: f64,
    pub deck: Deck,
    /// An abutment, the piers, and an abutment.
    pub supports: Vec<Substructure>,
    pub hinges: HingeModel,
    /// Whether the hinges can be inspected and repaired.
    pub accessible: bool,
}

/// The behaviour under the ultimate earthquake (NCSP-07 §2.5).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Ductility {
    Ductile,
    Limited,
    Elastic,
}

#[derive(Clone, Copy, Debug)]
pub enum HingeModel {
    Takeda {
        unloading: f64,
        hardening: f64,
    },
    Fibre,
    /// Its `pre_capping` is left to each hinge's rotation capacity.
    Imk {
        decay: Imk,
        hardening: f64,
    },
}

#[derive(Clone, Debug)]
pub struct Deck {
    pub section: Elastic,
    pub material: DeckMaterial,
    pub width: Option<f64>,
    /// In kN/m.
    pub superimposed_load: f64,
    /// The quasi-permanent part, in kN/m.
    pub traffic_load: f64,
    /// The square of the mass's radius of gyration about the deck's axis.
    pub gyration: f64,
    /// Above the bearings.
    pub centroid_height: f64,
    /// Beams to a span.
    pub elements: usize,
    /// The strain from temperature, either way,
    pub thermal_strain: f64,
    /// and that from creep and shrinkage.
    pub shortening: f64,
    /// By [`Deck::ACTIONS`].
    pub resistance: [Option<f64>; 7],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DeckMaterial {
    Reinforced,
    Prestressed,
    Steel,
    Composite,
}

/// An abutment or a pier, with what lies under and on it.
#[derive(Clone, Debug)]
pub struct Substructure {
    pub id: String,
    /// Its table in the study, as in `bridge.piers[0]`.
    pub key: String,
    /// Of its line of bearings from the deck's normal, anticlockwise.
    pub skew: f64,
    /// None for an abutment.
    pub pier: Option<Pier>,
    /// None if it is monolithic with the deck.
    pub seating: Option<Seating>,
    /// If the deck ends on it.
    pub joint: Option<Joint>,
    pub foundation: Foundation,
    pub wall: Option<Wall>,
    /// False for a pier, and for an abutment that is stated to hold back no earth.
    pub retains_earth: bool,
}

/// An abutment as a retaining wall (§8.5). Only one that the deck moves on its springs has its mass in the frame.
#[derive(Clone, Debug)]
pub struct Wall {
    pub fill: crate::code::earth::Fill,
    pub width: f64,
    /// With the soil that moves with it.
    pub mass: f64,
    /// By [`Wall::ACTIONS`].
    pub resistance: [Option<f64>; 2],
}

#[derive(Clone, Debug)]
pub struct Pier {
    pub section: Arc<Section>,
    /// Of the columns, from the foundation to the cap.
    pub height: f64,
    /// The beams in a column's flexible length.
    pub pieces: usize,
    pub columns: usize,
    pub column_spacing: f64,
    pub cap: Block,
    /// The moment that the cap can take from a column, and its resistance to shear.
    pub cap_resistance: [Option<f64>; 2],
    pub water_depth: f64,
    /// These replace what would be derived.
    pub shear_span: Option<[f64; 2]>,
    pub hinge_length: Option<[f64; 2]>,
    pub rotation_capacity: Option<[f64; 2]>,
    pub shear_resistance: Option<[f64; 2]>,
    pub confinement: Option<f64>,
}

/// A cap or a footing: rigid, and joined to the columns.
#[derive(Clone, Copy, Debug, Default)]
pub struct Block {
    pub depth: f64,
    pub mass: [f64; 6],
    /// The area of the vertical ties in the joint with one column.
    pub tie_area: Option<f64>,
    /// The columns' if none.
    pub fck: Option<f64>,
    /// The moment that its connection with a steel column can take.
    pub connection_resistance: Option<f64>,
}

#[derive(Clone, Debug, Default)]
pub struct Foundation {
    pub footing: Block,
    /// On the support's axes; infinite where rigid. None if it is fixed.
    pub stiffness: Option<[f64; 6]>,
    pub dashpots: [f64; 6],
    pub bounds: Option<[f64; 2]>,
    /// By [`Foundation::ACTIONS`].
    pub resistance: [Option<f64>; 4],
}

/// How the deck sits on a support.
#[derive(Clone, Debug)]
pub struct Seating {
    /// Whether it is held along each axis: one for each deck that ends here, or one for a continuous deck.
    pub fixed: Vec<[bool; 2]>,
    /// Whether seismic links hold it as well as fixed bearings would.
    pub linked: [bool; 2],
    pub bearings: Bearings,
    pub devices: Vec<Device>,
}

#[derive(Clone, Debug)]
pub struct Bearings {
    pub count: usize,
    pub spacing: f64,
    pub guided: Guided,
    /// Of one bearing, in the directions that are not fixed. Without it they are free.
    pub law: Option<Behaviour>,
    pub bounds: Option<[f64; 2]>,
    pub vertical_stiffness: Option<f64>,
    /// L_m of eq. 7.3.
    pub length: f64,
    /// These four are of one bearing.
    pub displacement_capacity: Option<f64>,
    pub horizontal_resistance: Option<f64>,
    pub vertical_resistance: Option<f64>,
    pub anchor_resistance: f64,
}

/// Which bearings of a line hold it across the deck, where it is fixed that way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guided {
    Middle,
    /// By its index.
    One(usize),
    All,
}

/// Dampers, keys or restrainers between the support and the deck, along one axis.
#[derive(Clone, Debug)]
pub struct Device {
    pub law: Behaviour,
    pub axis: usize,
    pub count: usize,
    pub bounds: Option<[f64; 2]>,
    pub displacement_capacity: Option<f64>,
    pub resistance: Option<f64>,
}

#[derive(Clone, Debug)]
pub struct Joint {
    pub width: Option<f64>,
    /// What the road joint can take.
    pub movement: Option<f64>,
    pub seat_length: Option<f64>,
    /// What acts once it has closed: backfill, or the other deck.
    pub contact: Option<Law>,
}

/// Which of the devices' and the soil's properties are taken (NCSP-07 §7.6, §4.2.3.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Bound {
    Nominal,
    Lower,
    Upper,
    /// The nominal ones, but the bearings beside seismic links resist nothing (§7.5).
    LinksAlone,
}

impl Bound {
    pub fn name(self) -> &'static str {
        match self {
            Self::Nominal => "nominal",
            Self::Lower => "lower",
            Self::Upper => "upper",
            Self::LinksAlone => "links_alone",
        }
    }

    fn factor(self, bounds: Option<[f64; 2]>) -> f64 {
        match (self, bounds) {
            (Self::Lower, Some([lower, _])) => lower,
            (Self::Upper, Some([_, upper])) => upper,
            _ => 1.0,
        }
    }
}

impl Ductility {
    /// Table 4.1's largest, for vertical piers.
    pub const fn largest_q(self) -> f64 {
        match self {
            Self::Ductile => 3.5,
            Self::Limited => 1.5,
            Self::Elastic => 1.0,
        }
    }

    /// (1 + q)/2 of EN 1998-2 §5.4, at that q.
    pub fn largest_sway_factor(self) -> f64 {
        0.5 * (1.0 + self.largest_q())
    }
}

impl Deck {
    pub const ACTIONS: [&str; 7] =
        ["sagging", "hogging", "transverse", "shear", "torsion", "transverse_shear", "span_hogging"];
}

impl Wall {
    pub const ACTIONS: [&str; 2] = ["shear", "moment"];
}

impl DeckMaterial {
    /// Table 4.2: under the ultimate earthquake, and under the frequent one.
    pub fn damping(self) -> [f64; 2] {
        if self == Self::Reinforced { [0.05, 0.03] } else { [0.04, 0.02] }
    }
}

impl Foundation {
    pub const ACTIONS: [&str; 4] = ["vertical", "horizontal", "moment", "torsion"];
}

impl Substructure {
    /// Whether the deck cannot move on it along an axis.
    pub fn holds(&self, axis: usize) -> bool {
        self.seating
            .as_ref()
            .is_none_or(|seating| seating.linked[axis] || seating.fixed.iter().any(|fixed| fixed[axis]))
    }

    /// Whether it is an abutment that the deck drives on its foundation's springs (§8.5.2.2).
    pub fn is_integral(&self) -> bool {
        self.pier.is_none() && self.holds(0) && self.foundation.stiffness.is_some()
    }

    /// Whether it is a pier that holds the deck one way or the other, and so may be meant to yield.
    pub fn is_holding_pier(&self) -> bool {
        self.pier.is_some() && (self.holds(0) || self.holds(1))
    }

    pub fn has_bearing_law(&self) -> bool {
        self.seating.as_ref().is_some_and(|seating| seating.bearings.law.is_some())
    }

    /// Of its columns' axes from the deck's. A lone round column has no axes of its own, and takes the deck's.
    pub fn column_skew(&self) -> f64 {
        let is_turned = self.pier.as_ref().is_some_and(|pier| pier.columns > 1 || !pier.section.is_round());
        if is_turned { self.skew } else { 0.0 }
    }

    /// The squared cosine between one of its columns' axes and one of the deck's.
    fn alignment(&self, column_axis: usize, deck_axis: usize) -> f64 {
        let along = libm::cos(self.column_skew()).powi(2);
        if column_axis == deck_axis { along } else { 1.0 - along }
    }

    /// How much of the sway along one of its columns' axes the deck forces on them, from 0 to 1.
    pub fn held_share(&self, axis: usize) -> f64 {
        (0..2).filter(|&deck_axis| self.holds(deck_axis)).map(|deck_axis| self.alignment(axis, deck_axis)).sum()
    }

    /// How far its columns bend in double curvature along one of their axes: 0 as cantilevers, 1 if framed.
    pub fn framing(&self, axis: usize) -> f64 {
        let is_bent = self.pier.as_ref().is_some_and(|pier| pier.columns > 1);
        match self.seating {
            None if is_bent => 1.0,
            // The deck's bending frames a lone column within 45° of its own length.
            None => (2.0 * self.alignment(axis, 0)).min(1.0),
            Some(_) => f64::from(u8::from(is_bent && axis == 1)),
        }
    }

    /// Whether a moment can reach its columns from above.
    fn has_top_hinge(&self) -> bool {
        self.framing(1) > 0.0
            || self.joint.is_some()
            || self.seating.as_ref().is_none_or(|seating| seating.bearings.count > 1)
    }

    /// Its `pier`'s hinges along an axis.
    pub fn hinge(&self, pier: &Pier, axis: usize) -> Hinge {
        let framing = self.framing(axis);
        let usual = framing * 0.5 * pier.height + (1.0 - framing) * (pier.height + pier.cap.depth);
        pier.section
            .hinge(pier.shear_span.map_or(usual, |spans| spans[axis]), pier.hinge_length.map(|lengths| lengths[axis]))
    }

    /// [`Hinge::modelled`] of the shorter of the two, since a coupled hinge has one length.
    pub fn modelled_hinge(&self, pier: &Pier) -> [f64; 2] {
        let [along, across] = [0, 1].map(|axis| self.hinge(pier, axis).modelled());
        if along[0] <= across[0] { along } else { across }
    }
}

impl Bridge {
    /// Whether a support is meant to yield.
    pub fn dissipates(&self, support: &Substructure) -> bool {
        self.ductility != Ductility::Elastic && support.is_holding_pier()
    }

    /// Whether a lone column is all that holds a length of deck across, so that equilibrium needs its torsion.
    /// Any other torsion fades as the column cracks (EN 1992-1-1 §6.3.1).
    pub fn rests_on_torsion(&self, support: usize) -> bool {
        let is_alone = |length: &std::ops::RangeInclusive<usize>| {
            length.contains(&support)
                && length.clone().all(|other| other == support || !self.holds_length(other, length, 1))
        };
        let own = &self.supports[support];
        own.is_holding_pier()
            && own.pier.as_ref().is_some_and(|pier| pier.columns == 1)
            && self.lengths().iter().any(is_alone)
    }

    /// Table 4.2's. It is the piers that sway, so steel ones have their own under any deck.
    pub fn damping(&self) -> [f64; 2] {
        let mut piers = self.supports.iter().flat_map(|support| &support.pier);
        if piers.any(|pier| pier.section.concrete().is_none()) { DeckMaterial::Steel } else { self.deck.material }
            .damping()
    }

    pub fn has_bounds(&self) -> bool {
        self.supports.iter().any(|support| {
            let mut seating = support.seating.iter();
            support.foundation.bounds.is_some()
                || seating.any(|seating| {
                    seating.bearings.bounds.is_some() || seating.devices.iter().any(|device| device.bounds.is_some())
                })
        })
    }

    /// A support's distance from the first abutment, along the deck.
    pub fn station(&self, support: usize) -> f64 {
        self.spans[..support].iter().sum()
    }

    /// The point of the deck's axis at a station, and its heading. X runs from one end to the other (§4.4.3).
    fn locate(&self, station: f64) -> ([f64; 3], f64) {
        if self.curvature == 0.0 {
            return ([station, 0.0, 0.0], 0.0);
        }
        let first = -0.5 * self.curvature * self.station(self.spans.len());
        let turn = 0.5 * self.curvature * station;
        let chord = 2.0 * libm::sin(turn) / self.curvature;
        let (sin, cos) = libm::sincos(first + turn);
        ([chord * cos, chord * sin, 0.0], first + 2.0 * turn)
    }
}
