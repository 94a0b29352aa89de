//! Each reported quantity as a linear function of the state.

use super::chord;
use super::model::Model;
use crate::lanes::*;
use crate::structure::{BASIC_FORCES, Measure};

#[derive(Clone, Debug, Default)]
pub struct Probe {
    /// Places in the state, and their weights.
    pub terms: Vec<(usize, f64)>,
    pub offset: f64,
}

impl Probe {
    fn of(terms: impl IntoIterator<Item = (usize, f64)>, offset: f64) -> Self {
        Self { terms: terms.into_iter().filter(|term| term.1 != 0.0).collect(), offset }
    }

    fn add(&mut self, other: Self, weight: f64) {
        if weight != 0.0 {
            self.terms.extend(other.terms.iter().map(|&(place, own)| (place, own * weight)));
            self.offset += other.offset * weight;
        }
    }

    #[inline(always)]
    pub fn read<S: Simd>(&self, simd: S, state: &[Lanes<S>]) -> Lanes<S> {
        let mut sum = splat(simd, self.offset);
        for &(place, weight) in &self.terms {
            sum = fma(state[place], weight, sum);
        }
        sum
    }
}

impl Model<'_> {
    pub(super) fn probe(&self, measure: Measure) -> Probe {
        let at = &self.layout.at;
        match measure {
            Measure::Displacement { node, direction } => {
                Probe::of(self.moving(at.displacement.start, node, direction), 0.0)
            }
            Measure::Acceleration { node, direction } => {
                let ground = (at.balanced_ground.start + direction, 1.0);
                let relative = self.moving(at.acceleration.start, node, direction);
                Probe::of(relative.into_iter().chain([ground]), 0.0)
            }
            Measure::LinkDeformation { link, direction } => {
                let mut deformation = Probe::default();
                for (node, sign) in self.frame.links[link].nodes.into_iter().zip([-1.0, 1.0]) {
                    deformation.add(self.probe(Measure::Displacement { node, direction }), sign);
                }
                deformation
            }
            Measure::LinkForce { link, direction } => self.link_force(link, direction),
            Measure::EndForce { beam, end, direction } => self.end_force(beam, 6 * end + direction),
            Measure::Reaction { node, direction } => self.reaction(node, direction),
        }
    }

    /// A node's term in the part of the state that begins at `start`, unless it is fixed.
    fn moving(&self, start: usize, node: usize, direction: usize) -> Option<(usize, f64)> {
        let equation = self.equations.of[node][direction];
        (equation < self.equations.count).then_some((start + equation, 1.0))
    }

    /// Zero for a direction that is rigid or free.
    fn link_force(&self, link: usize, direction: usize) -> Probe {
        let mut force = Probe::default();
        let first = self.axes.partition_point(|axis| axis.link < link);
        for (k, axis) in self.axes.iter().enumerate().skip(first).take(6) {
            if (axis.link, axis.direction) == (link, direction) {
                force.terms.push((self.layout.at.force.start + k, 1.0));
            }
        }
        let first = self.elastic_springs.partition_point(|(axis, _)| axis.link < link);
        for (axis, stiffness) in self.elastic_springs[first..].iter().take(6) {
            if (axis.link, axis.direction) == (link, direction) {
                force.add(self.probe(Measure::LinkDeformation { link, direction }), *stiffness);
            }
        }
        force
    }

    fn beam_slots(&self, beam: usize) -> usize {
        self.layout.at.beams.start + beam * chord::SLOTS
    }

    fn end_force(&self, index: usize, place: usize) -> Probe {
        let (beam, slots) = (&self.frame.beams[index], self.beam_slots(index));
        let weight = beam.fixed_end_forces(self.g)[place];
        if let axis @ 1..=2 = place % 6 {
            let sign = if place < 6 { 1.0 } else { -1.0 };
            return Probe::of([(slots + chord::SHEAR + axis - 1, sign)], weight);
        }
        let equilibrium = beam.equilibrium();
        Probe::of((0..BASIC_FORCES).map(|k| (slots + k, equilibrium[k][place])), weight)
    }

    /// What balances the elements, the loads and the inertia of every node that the support holds.
    fn reaction(&self, support: usize, direction: usize) -> Probe {
        let held = |node: usize| self.equations.ties.leader[node][direction] == support;
        let mut reaction = Probe::default();
        let mut mass = 0.0;
        for (_, node) in self.frame.nodes.iter().enumerate().filter(|(node, _)| held(*node)) {
            let weight = if direction == 2 { self.g * node.mass[2] } else { 0.0 };
            reaction.offset += weight - node.load[direction];
            mass += node.mass[direction];
        }
        for (index, beam) in self.frame.beams.iter().enumerate() {
            for end in (0..2).filter(|&end| held(beam.nodes[end])) {
                let triple = 6 * end + direction - direction % 3;
                for (k, axis) in beam.axes.iter().enumerate() {
                    reaction.add(self.end_force(index, triple + k), axis[direction % 3]);
                }
                for (k, lean) in beam.lean().iter().enumerate() {
                    let shear = Probe::of([(self.beam_slots(index) + chord::LEAN + k, 1.0)], 0.0);
                    reaction.add(shear, lean[6 * end + direction]);
                }
                mass += 0.5 * beam.section.mass_per_length * beam.length;
            }
        }
        for (index, link) in self.frame.links.iter().enumerate() {
            for (node, sign) in link.nodes.into_iter().zip([-1.0, 1.0]) {
                if held(node) {
                    reaction.add(self.link_force(index, direction), sign);
                }
            }
        }
        if direction < 3 {
            reaction.terms.push((self.layout.at.ground.start + direction, mass));
        }
        reaction
    }
}
