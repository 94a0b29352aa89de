//! Where each part of a bridge lies in its frame, and the effects that the checks read there.

use std::ops::{Range, RangeInclusive};

use crate::structure::{Effect, Gauge, Measure};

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
    pub(super) contacts: Vec<Contact>,
    /// The upright beam that carries an abutment's mass, if the frame has that.
    pub(super) wall: Option<usize>,
}

/// A link of backfill, or between two decks, normal to the support's line.
#[derive(Clone, Debug)]
pub(super) struct Contact {
    pub link: usize,
    /// Its place from the ground's node, if it bears on the ground and not on the support.
    pub lever: Option<[f64; 3]>,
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
    pub vertical_stiffness: f64,
    /// Whether the model lets the deck leave it. Any other bearing holds on.
    pub lifts_off: bool,
}

impl End {
    fn force(&self, direction: usize) -> Effect {
        Effect::of(Measure::EndForce { beam: self.beam, end: self.end, direction })
    }

    pub fn compression(&self) -> Effect {
        self.force(0).times([1.0, -1.0][self.end])
    }

    pub fn torque(&self) -> Effect {
        self.force(3)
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
    /// Of its axes, about Z.
    pub fn angle(&self) -> f64 {
        self.ends[0].angle
    }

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

    /// Its horizontal force along the direction at `angle` from X.
    pub fn force_towards(&self, angle: f64) -> Effect {
        Effect::turned(angle - self.heading, 0, |direction| self.force(direction))
    }
}

impl Bearing {
    /// The vertical force, with its anchor's.
    pub fn tension(&self) -> Effect {
        self.fitting.force(2)
    }
}

impl Parts {
    /// The deck's node over its middle.
    pub fn deck(&self) -> usize {
        self.lines.first().map_or(self.top, |line| line.bearings[line.bearings.len() / 2].fitting.nodes[1])
    }

    /// The ground's whole force on the support, on global axes.
    pub fn reaction(&self, direction: usize) -> Effect {
        Effect::of(Measure::Reaction { node: self.ground, direction })
    }

    /// The same, without what the backfill takes straight from an integral abutment.
    pub fn foundation(&self, direction: usize) -> Effect {
        let (sin, cos) = libm::sincos(self.angle);
        let taken = self.contacts.iter().filter_map(|&Contact { link, lever }| {
            let [x, y, z] = lever?;
            let share = [cos, sin, 0.0, -z * sin, z * cos, x * sin - y * cos][direction];
            Some(Effect::of(Measure::LinkForce { link, direction: 0 }).times(share))
        });
        [self.reaction(direction)].into_iter().chain(taken).sum()
    }

    /// The rise of each of its bearings that can lift off.
    pub fn lift_offs(&self) -> Vec<Gauge> {
        let lifting = self.lines.iter().flat_map(|line| &line.bearings).filter(|bearing| bearing.lifts_off);
        lifting.map(|bearing| Gauge::Signed(bearing.fitting.travel(2))).collect()
    }

    /// The horizontal force that its bearings and devices take from the deck, along the direction at `angle` from X.
    pub fn deck_force(&self, angle: f64) -> Effect {
        let lines = self.lines.iter();
        let fittings = lines.flat_map(|line| line.bearings.iter().map(|bearing| &bearing.fitting).chain(&line.devices));
        fittings.map(|fitting| fitting.force_towards(angle)).sum()
    }

    /// The force in its contacts, along the direction at `angle` from X.
    pub fn contact_towards(&self, angle: f64) -> Effect {
        let forces = self.contacts.iter().map(|contact| Measure::LinkForce { link: contact.link, direction: 0 });
        forces.map(Effect::of).sum::<Effect>().times(libm::cos(angle - self.angle))
    }

    /// The force of an abutment's own mass along its axis, if the frame has that mass.
    pub fn wall_inertia(&self) -> Option<Effect> {
        // An upright beam's local z is X, and its local y is -Y.
        let force = |beam, global: usize| {
            Effect::of(Measure::EndForce { beam, end: 1, direction: 2 - global }).times([1.0, -1.0][global])
        };
        self.wall.map(|beam| Effect::turned(self.angle, 0, |global| force(beam, global)))
    }

    pub fn contact_links(&self) -> impl Iterator<Item = usize> {
        self.contacts.iter().map(|contact| contact.link)
    }

    /// Which of the deck's axes here lies nearer to X (0) or Y (1).
    pub fn axis_along(&self, global: usize) -> usize {
        if libm::cos(2.0 * self.heading) >= 0.0 { global } else { 1 - global }
    }
}
