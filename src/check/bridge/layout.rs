//! A bridge's parts, and the rules that they are held to.

use crate::section::Factors;
use crate::structure::Effect;
use crate::structure::bridge::{Anatomy, Bearing, Bridge, Column, Parts, Pier, Substructure};
use crate::words::{Message, say};

/// What the study may set where NCSP-07 gives no figure.
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    pub factors: Factors,
    /// γ_Bd, which divides a concrete pier's resistance to shear.
    pub shear_factor: f64,
    /// The share of the shortening's forces that the piers' own creep takes away.
    pub creep_relaxation: f64,
    /// γ_R of eq. 4.19.
    pub rotation_factor: f64,
    /// α of eq. 7.1, and Ψ₂ of eq. 7.6.
    pub thermal_share: f64,
    /// On a column's P-delta moment over its strength.
    pub second_order_limit: f64,
    /// On d N in the check of flexure, in place of (1 + q)/2.
    pub second_order_factor: Option<f64>,
}

/// A bridge, where its parts lie in the frame, and the rules that it is held to.
#[derive(Clone, Copy)]
pub struct Layout<'a> {
    pub bridge: &'a Bridge,
    pub anatomy: &'a Anatomy,
    pub rules: &'a Rules,
}

/// A column, with what it belongs to.
#[derive(Clone, Copy)]
pub struct Member<'a> {
    /// Of its support.
    pub index: usize,
    pub support: &'a Substructure,
    pub parts: &'a Parts,
    pub pier: &'a Pier,
    pub column: &'a Column,
}

/// Along the deck and across it: in a subject,
pub(super) const AXES: [Message; 2] = [say!(SubjectLongitudinal), say!(SubjectTransverse)];
/// and in a symbol.
pub(super) const TAGS: [&str; 2] = ["L", "T"];
/// Below this share, an axis of a column is neither held nor framed.
pub(super) const SLIGHT: f64 = 0.01;

impl Member<'_> {
    /// The bearings' travel on the column's axes, where their own deformation moves the deck's weight.
    pub(super) fn off_centre(&self) -> Option<[Effect; 2]> {
        let bearings: Vec<_> = self.parts.lines.iter().flat_map(|line| &line.bearings).collect();
        let travel = |bearing: &&Bearing, axis| Effect::relative(bearing.fitting.nodes, self.column.angle(), axis);
        let mean = |axis| bearings.iter().map(|bearing| travel(bearing, axis).times(1.0 / bearings.len() as f64)).sum();
        self.support.has_bearing_law().then(|| [0, 1].map(mean))
    }
}

impl<'a> Layout<'a> {
    pub fn supports(self) -> impl Iterator<Item = (usize, &'a Substructure, &'a Parts)> {
        self.bridge
            .supports
            .iter()
            .zip(&self.anatomy.supports)
            .enumerate()
            .map(|(index, (support, parts))| (index, support, parts))
    }

    pub fn members(self) -> impl Iterator<Item = Member<'a>> {
        self.supports().flat_map(|(index, support, parts)| {
            support.pier.iter().flat_map(move |pier| {
                parts.columns.iter().map(move |column| Member { index, support, parts, pier, column })
            })
        })
    }

    /// Whether a support is meant to yield.
    pub fn dissipates(self, support: &Substructure) -> bool {
        self.bridge.dissipates(support)
    }

    /// Whether it is meant to yield under the component along X (0) or Y (1).
    pub(super) fn yields_along(self, index: usize, global: usize) -> bool {
        let support = &self.bridge.supports[index];
        self.dissipates(support) && support.holds(self.anatomy.supports[index].axis_along(global))
    }
}
