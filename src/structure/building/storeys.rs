//! A storey of the storey model (NCSE-02 §3.6.2.1): a spring for each line, and the weight that leans on them.

use super::builder::{Builder, IN_PLAN};
use super::{AXES, Line};
use crate::section::Elastic;
use crate::structure::{Beam, Effect, Link, Measure, Spring};

/// Of a column that carries weight, and has next to no stiffness of its own.
const LEANING: Elastic =
    Elastic { young: 1e9, shear: 1e9, area: 1.0, iy: 1e-15, iz: 1e-15, j: 1e-15, mass_per_length: 0.0 };

impl Builder<'_> {
    /// Returns the storey's shears. `floor` is the node at its centre of mass.
    pub fn lines(&mut self, index: usize, floor: usize, lines: &[Line]) -> [Effect; 2] {
        let storey = &self.building.storeys[index];
        let z = self.building.level(index + 1);
        self.give_mass(floor, storey.mass, storey.gyration);
        let mut shears: [Effect; 2] = Default::default();
        for &Line { axis, at, ref behaviour, .. } in lines {
            let id = format!("storey{}.{}{}", index + 1, AXES[axis], shears[axis].0.len() + 1);
            let at = if axis == 0 { [storey.centre[0], at, z] } else { [at, storey.centre[1], z] };
            let nodes = [("foot", index), ("head", index + 1)]
                .map(|(end, floor)| self.node(format!("{id}.{end}"), at, floor, IN_PLAN));
            let links = &mut self.built.frame.links;
            shears[axis].0.push((Measure::LinkForce { link: links.len(), direction: axis }, 1.0));
            let springs = vec![Spring { directions: vec![axis], behaviour: behaviour.clone() }];
            links.push(Link { springs, damped: true, ..Link::new(id, nodes, 0.0) });
        }
        self.leaning_columns(index);
        shears
    }

    /// Two, placed so that they have the centre and the polar moment of all the weight above.
    fn leaning_columns(&mut self, index: usize) {
        let building = self.building;
        let mass = self.building.mass_above(index);
        let mean = |of: &dyn Fn(&super::Storey) -> f64| {
            building.storeys[index..].iter().map(|storey| storey.mass * of(storey)).sum::<f64>() / mass
        };
        let [x, y] = [0, 1].map(|axis| mean(&|storey| storey.centre[axis]));
        let polar =
            mean(&|storey| storey.gyration.powi(2) + (storey.centre[0] - x).powi(2) + (storey.centre[1] - y).powi(2));
        for (number, side) in [(1, -1.0), (2, 1.0)] {
            let id = format!("storey{}.weight{number}", index + 1);
            let reach = side * (0.5 * polar).sqrt();
            let at = |floor| [x + reach, y + reach, building.level(floor)];
            let foot = self.node(format!("{id}.foot"), at(index), index, IN_PLAN);
            let head =
                self.node(format!("{id}.head"), at(index + 1), index + 1, [false, false, false, true, true, false]);
            let frame = &mut self.built.frame;
            frame.nodes[head].load[2] = -0.5 * self.g * mass;
            frame.beams.push(Beam::between(id, [foot, head], &frame.nodes, LEANING));
        }
    }
}
