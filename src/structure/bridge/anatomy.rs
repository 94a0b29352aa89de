//! Where each part of a bridge lies in its frame, and the effects that the checks read there.

use std::ops::{Range, RangeInclusive};

use crate::structure::{Effect, Measure};

#[derive(Clone, Debug, Default)]
pub struct Anatomy {
    /// The lengths of deck between joints.
    pub segments: Vec<Segment>,
    /// In the order of the bridge's supports.
    pub supports: Vec<Parts>,
}

#[derive(Clone, Debug)]
pub struct Segment {
    pub supports: RangeInclusive<usize>,
    pub nodes: Range<usize>,
    pub beams: Range<usize>,
}

#[derive(Clone, Debug)]
pub struct Parts {
    /// Of the deck's axis, about Z,
    pub heading: f64,
    /// and of the support's own.
    pub angle: f64,
    pub ground: usize,
    /// The node under the middle of its bearings.
    pub top: usize,
    pub columns: Vec<Column>,
    pub lines: Vec<Line>,
}

#[derive(Clone, Debug)]
pub struct Column {
    pub id: String,
    /// From the foot up. The beam next to each hinge is the length that the hinge stands for.
    pub beams: Range<usize>,
    /// On the foundation, and under the cap.
    pub nodes: [usize; 2],
    /// The base, and the top if a hinge can form there.
    pub ends: Vec<End>,
    /// The beams whose upper ends lie well clear of the hinges.
    pub clear: Vec<usize>,
}

/// A column's end at which a hinge can form.
#[derive(Clone, Debug)]
pub struct End {
    pub id: String,
    pub link: usize,
    pub(super) nodes: [usize; 2],
    pub(super) angle: f64,
    pub(super) beam: usize,
    /// 0 at the base and 1 at the top.
    pub(super) end: usize,
}

/// The bearings and devices under one deck.
#[derive(Clone, Debug)]
pub struct Line {
    pub id: String,
    pub segment: usize,
    pub bearings: Vec<Bearing>,
    /// In the order of the seating's devices.
    pub devices: Vec<Fitting>,
}

/// Links between a node of the support and one of the deck, on the deck's axes.
#[derive(Clone, Debug)]
pub struct Fitting {
    pub id: String,
    pub nodes: [usize; 2],
    pub(super) heading: f64,
    pub(super) links: Range<usize>,
}

#[derive(Clone, Debug)]
pub struct Bearing {
    pub fitting: Fitting,
    pub(super) vertical_stiffness: f64,
}

impl End {
    fn force(&self, direction: usize) -> Effect {
        Effect::of(Measure::EndForce { beam: self.beam, end: self.end, direction })
    }

    pub fn compression(&self) -> Effect {
        self.force(0).times([1.0, -1.0][self.end])
    }

    /// These three are of bending along one of the pier's axes.
    pub fn shear(&self, axis: usize) -> Effect {
        self.force(2 - axis)
    }

    pub fn moment(&self, axis: usize) -> Effect {
        self.force(4 + axis)
    }

    pub fn rotation(&self, axis: usize) -> Effect {
        Effect::relative(self.nodes, self.angle, 4 - axis)
    }
}

impl Column {
    /// Of its head from its foot, along one of the pier's axes.
    pub fn drift(&self, axis: usize) -> Effect {
        Effect::relative(self.nodes, self.ends[0].angle, axis)
    }
}

impl Fitting {
    /// The deck's motion on the support.
    pub fn travel(&self, direction: usize) -> Effect {
        Effect::relative(self.nodes, self.heading, direction)
    }

    pub fn force(&self, direction: usize) -> Effect {
        self.links.clone().map(|link| Effect::of(Measure::LinkForce { link, direction })).sum()
    }
}

impl Bearing {
    /// The vertical force; beyond lift-off, that which would hold the deck down.
    pub fn tension(&self) -> Effect {
        self.fitting.travel(2).times(self.vertical_stiffness)
    }
}

impl Parts {
    /// The deck's node over its middle.
    pub fn deck(&self) -> usize {
        self.lines.first().map_or(self.top, |line| line.bearings[line.bearings.len() / 2].fitting.nodes[1])
    }

    /// The ground's force on the foundation, on global axes.
    pub fn reaction(&self, direction: usize) -> Effect {
        Effect::of(Measure::Reaction { node: self.ground, direction })
    }

    /// Which of the deck's axes here lies nearer to X (0) or Y (1).
    pub fn axis_along(&self, global: usize) -> usize {
        if libm::cos(2.0 * self.heading) >= 0.0 { global } else { 1 - global }
    }
}
