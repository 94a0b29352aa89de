//! What every building's frame has: rigid floors, a base, and each storey's quantities.

use super::{AXES, Anatomy, Building, Isolation, Resistance, SIDES};
use crate::code::G;
use crate::law::Law;
use crate::structure::{Behaviour, Diaphragm, Effect, Frame, Link, Measure, Nature, Node, Spring, Sum};

/// What a node that only moves in plan is fixed in.
pub(super) const IN_PLAN: [bool; 6] = [false, false, true, true, true, false];
/// And every node of a plane frame.
const IN_ELEVATION: [bool; 6] = [false, true, false, true, false, true];

#[derive(Clone, Default)]
pub struct Expansion {
    pub frame: Frame,
    pub anatomy: Anatomy,
    /// Of the nodes, the beams and the links: the storey's index.
    pub owners: [Vec<usize>; 3],
}

pub(super) struct Builder<'a> {
    pub building: &'a Building,
    /// The acceleration of gravity.
    pub g: f64,
    pub built: Expansion,
    /// The joints of the last floor built, along Y first.
    pub joints: Vec<usize>,
}

impl Building {
    /// A moment frame has gross sections and no hinges yet.
    pub fn expand(&self, gravity: bool) -> Expansion {
        let g = if gravity { G } else { 0.0 };
        let mut builder = Builder { building: self, g, built: Expansion::default(), joints: Vec::new() };
        builder.base();
        for (index, storey) in self.storeys.iter().enumerate() {
            let floor = builder.floor(index + 1, storey.centre);
            let shears = match &storey.resistance {
                Resistance::Lines(lines) => builder.lines(index, floor, lines),
                Resistance::Members(members) => builder.members(index, members),
            };
            builder.quantities(index, floor, &shears);
            builder.built.anatomy.shears.push(shears);
            builder.built.claim(index);
        }
        builder.built
    }

    /// Moves the masses of its `frame` by the accidental eccentricity, with these signs.
    pub fn shift(&self, frame: &mut Frame, signs: [f64; 2]) {
        for (diaphragm, shift) in frame.diaphragms.iter_mut().zip(self.accidental()) {
            (0..2).for_each(|axis| diaphragm.eccentricity[axis] += signs[axis] * shift[axis]);
        }
    }

    /// Its size along X and Y, by diaphragm.
    pub fn accidental(&self) -> impl Iterator<Item = [f64; 2]> {
        let floors = self.isolation.iter().map(|_| &self.storeys[0]).chain(&self.storeys);
        floors.map(|storey| [0, 1].map(|axis| self.eccentricity * storey.size(axis)))
    }
}

impl Expansion {
    pub(super) fn claim(&mut self, storey: usize) {
        let counts = [self.frame.nodes.len(), self.frame.beams.len(), self.frame.links.len()];
        self.owners.iter_mut().zip(counts).for_each(|(owners, count)| owners.resize(count, storey));
    }

    /// Its frame with every yield point taken away, but the isolators'.
    pub fn linear(&self) -> Frame {
        let mut frame = self.frame.clone();
        for link in &mut frame.links[self.anatomy.isolators.end..] {
            let linear = |spring: Spring| match &spring.behaviour {
                Behaviour::Nonlinear(law) if law.backbone(0).is_some() => {
                    let elastic = |(axis, &direction)| Spring::elastic(direction, law.stiffness(axis));
                    spring.directions.iter().enumerate().map(elastic).collect()
                }
                _ => vec![spring],
            };
            link.springs = std::mem::take(&mut link.springs).into_iter().flat_map(linear).collect();
        }
        frame
    }
}

impl Builder<'_> {
    /// A node that moves with a floor in plan, or with the ground if that is a fixed base.
    pub fn node(&mut self, id: String, at: [f64; 3], floor: usize, fixed: [bool; 6]) -> usize {
        let frame = &mut self.built.frame;
        let below = usize::from(self.building.isolation.is_none());
        let mut node = Node { fixed: [true; 6], ..Node::new(id, at) };
        if let Some(diaphragm) = floor.checked_sub(below) {
            node.fixed = std::array::from_fn(|k| fixed[k] || (self.building.is_plane() && IN_ELEVATION[k]));
            frame.diaphragms[diaphragm].nodes.push(frame.nodes.len());
        }
        frame.nodes.push(node);
        frame.nodes.len() - 1
    }

    fn floor(&mut self, floor: usize, [x, y]: [f64; 2]) -> usize {
        self.built.frame.diaphragms.push(Diaphragm::default());
        let node = self.node(format!("floor{floor}"), [x, y, self.building.level(floor)], floor, IN_PLAN);
        self.built.anatomy.floors.push(Some((node, [x, y])));
        node
    }

    /// Gives a floor's node a mass that has no weight.
    pub fn give_mass(&mut self, node: usize, mass: f64, gyration: f64) {
        self.built.frame.nodes[node].mass = [mass, mass, 0.0, 0.0, 0.0, mass * gyration * gyration];
    }

    fn base(&mut self) {
        let building = self.building;
        let first = &self.building.storeys[0];
        let grid = building.isolation.as_ref().map(|isolation| &isolation.grid).or(building.grid.as_ref());
        match &building.isolation {
            Some(isolation) => {
                let slab = self.floor(0, first.plan.map(|[low, high]| 0.5 * (low + high)));
                self.give_mass(slab, isolation.mass, libm::hypot(first.size(0), first.size(1)) / 12f64.sqrt());
            }
            None => self.built.anatomy.floors.push(None),
        }
        if let Some(grid) = grid {
            self.joints = self.joints(0, grid, [false, false, false, true, true, false]);
        }
        if let Some(isolation) = &building.isolation {
            self.isolators(isolation);
        }
    }

    pub fn joints(&mut self, floor: usize, [xs, ys]: &[Vec<f64>; 2], fixed: [bool; 6]) -> Vec<usize> {
        let z = self.building.level(floor);
        let points = xs.iter().zip(1..).flat_map(|(&x, i)| ys.iter().zip(1..).map(move |(&y, j)| (i, j, [x, y, z])));
        points.map(|(i, j, at)| self.node(format!("joint{floor}.{i}.{j}"), at, floor, fixed)).collect()
    }

    fn isolators(&mut self, isolation: &Isolation) {
        // A moment frame's columns bring their own loads.
        let carried = isolation.mass + if self.building.grid.is_none() { self.building.mass_above(0) } else { 0.0 };
        let frame = &mut self.built.frame;
        let slides = matches!(isolation.law, Behaviour::Nonlinear(Law::Friction(_)));
        for &joint in &self.joints {
            frame.nodes[joint].load[2] = -self.g * carried / self.joints.len() as f64;
            let place = frame.nodes[joint].id.trim_start_matches("joint0").to_string();
            frame.nodes.push(Node { fixed: [true; 6], ..Node::new(format!("ground{place}"), frame.nodes[joint].at) });
            let mut link = Link::new(format!("isolator{place}"), [frame.nodes.len() - 1, joint], 0.0);
            link.springs = Spring::along(&[0, 1, 2][..2 + usize::from(slides)], &isolation.law).unwrap_or_default();
            (link.rigid[2], link.damped) = (!slides, matches!(isolation.law, Behaviour::Elastic(_)));
            frame.links.push(link);
        }
        self.built.anatomy.isolators = 0..frame.links.len();
    }

    fn quantities(&mut self, index: usize, node: usize, shears: &[Effect; 2]) {
        let Expansion { frame, anatomy, .. } = &mut self.built;
        let storey = &self.building.storeys[index];
        let mut add = |name: String, nature, effect| {
            frame.sums.push(Sum { path: format!("storey/{}/{name}", index + 1), nature, effect })
        };
        for (axis, name) in self.building.axes().zip(AXES) {
            let centre = storey.centre[1 - axis];
            add(format!("u{name}"), Nature::Length, anatomy.motion(index + 1, axis, centre));
            add(format!("drift_{name}"), Nature::Length, anatomy.drift(index, axis, centre));
            for (edge, side) in storey.plan[1 - axis].into_iter().zip(SIDES[axis]).filter(|_| !self.building.is_plane())
            {
                add(format!("drift_{name}_{side}"), Nature::Length, anatomy.drift(index, axis, edge));
            }
            add(format!("shear_{name}"), Nature::Force, shears[axis].clone());
            add(format!("a{name}"), Nature::Acceleration, Effect::of(Measure::Acceleration { node, direction: axis }));
        }
        if !self.building.is_plane() {
            add("rz".into(), Nature::Rotation, Effect::of(Measure::Displacement { node, direction: 5 }));
        }
    }
}
