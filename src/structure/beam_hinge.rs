//! A hinge at a beam's end: a node of its own, and a link that is rigid but for bending.

use std::f64::consts::FRAC_PI_2;

use super::{Beam, Frame, Link, Node, Spring};

/// A spring that stands in for a rigid direction, over the beam's own stiffness.
const RIGID: f64 = 1e5;

impl Beam {
    /// The angle of a link at its end, and that link's directions about local y and z. A link
    /// turns only about Z, so it has none for an axis that is neither level nor upright.
    pub fn hinge_directions(&self) -> (f64, [Option<usize>; 2]) {
        let is_level = |axis: &[f64; 3]| axis[2].abs() < 1e-6;
        let heading =
            self.axes[1..].iter().find(|axis| is_level(axis)).map_or(0.0, |axis| libm::atan2(axis[1], axis[0]));
        let angle =
            Some(heading - FRAC_PI_2 * (heading / FRAC_PI_2).round()).filter(|angle| angle.abs() > 1e-9).unwrap_or(0.0);
        let (sin, cos) = libm::sincos(angle);
        let direction = |axis: &[f64; 3]| match is_level(axis) {
            true => Some(if (axis[0] * cos + axis[1] * sin).abs() > 0.5 { 3 } else { 4 }),
            false => (libm::hypot(axis[0], axis[1]) < 1e-6).then_some(5),
        };
        (angle, [direction(&self.axes[1]), direction(&self.axes[2])])
    }
}

impl Frame {
    /// Frees an end of a beam in the `released` directions, but for the `springs`. Returns the link.
    pub fn add_hinge(&mut self, beam: usize, end: usize, released: &[usize], springs: Vec<Spring>) -> usize {
        let beam = &mut self.beams[beam];
        let id = format!("{}.{}", beam.id, ["i", "j"][end]);
        let joint = beam.nodes[end];
        beam.nodes[end] = self.nodes.len();
        self.nodes.push(Node::new(id.clone(), self.nodes[joint].at));
        let rigid = std::array::from_fn(|direction| !released.contains(&direction));
        let mut link = Link { rigid, springs, ..Link::new(id, [joint, beam.nodes[end]], beam.hinge_directions().0) };
        if link.angle != 0.0 && link.rigid[3] != link.rigid[4] {
            let held = if link.rigid[3] { 3 } else { 4 };
            let stiffness = beam.rigidities()[1..].iter().sum::<f64>();
            link.rigid[held] = false;
            link.springs.push(Spring::elastic(held, RIGID * stiffness));
        }
        self.links.push(link);
        self.links.len() - 1
    }
}
