//! Numbers the frame's unknowns in their order of elimination.

use std::sync::Arc;

use super::Culprit;
use super::slots::Slots;
use super::sparse::{Graph, Ordering, Pattern, Schedule};
use crate::structure::{Behaviour, Frame, Spring, Ties, turned};

#[derive(Clone)]
pub struct Equations {
    pub ties: Ties,
    slots: Slots,
    /// For each equation, its leading node and direction.
    pub owners: Vec<(usize, usize)>,
    /// The equations from here on form the condensed system.
    pub interior: usize,
    pub pattern: Pattern,
    pub schedule: Arc<Schedule>,
    /// Of the condensed system.
    pub condensed_pattern: Pattern,
    /// What it was made from.
    topology: Topology,
}

/// What the elements couple, each as the nodes' directions that it draws on.
#[derive(Clone, PartialEq)]
struct Topology {
    /// The two nodes, and whether it is a nonlinear link.
    groups: Vec<([usize; 2], Directions, bool)>,
}

/// Bits for the six directions of one node, then those of the other.
type Directions = u16;

impl Topology {
    fn of(frame: &Frame) -> Self {
        let mut groups = Vec::new();
        let both = |directions: Directions| directions | directions << 6;
        for beam in &frame.beams {
            // Exact zeros are left out, so that stretching, twisting and each bending stay apart where they can.
            let [x, y, z] =
                beam.axes.map(|axis| (0..3).map(|k| Directions::from(axis[k] != 0.0) << k).sum::<Directions>());
            groups.extend([x, x << 3, y | z << 3, z | y << 3].map(|directions| (beam.nodes, both(directions), false)));
        }
        for link in &frame.links {
            let globals = |own: &[usize]| {
                both(own.iter().flat_map(|&k| turned(link.angle, k)).fold(0, |bits, (k, _)| bits | 1 << k))
            };
            let is_nonlinear = |spring: &Spring| matches!(spring.behaviour, Behaviour::Nonlinear(_));
            groups.extend(
                link.springs.iter().map(|spring| (link.nodes, globals(&spring.directions), is_nonlinear(spring))),
            );
            groups.extend((0..6).filter(|&k| link.dashpots[k] > 0.0).map(|k| (link.nodes, globals(&[k]), false)));
        }
        Self { groups }
    }

    /// Which unknowns are coupled, and which belong to a nonlinear link.
    fn couplings(&self, slots: &Slots) -> (Graph, Vec<bool>) {
        let mut graph = vec![Vec::new(); slots.count];
        let mut nonlinear = vec![false; slots.count];
        for &(nodes, directions, is_nonlinear) in &self.groups {
            let ends = slots.of_ends(nodes);
            let moved: Vec<_> =
                (0..12).filter(|k| directions >> k & 1 == 1).flat_map(|k| slots.terms(ends[k])).collect();
            for &(i, _) in &moved {
                nonlinear[i] |= is_nonlinear;
                graph[i].extend(moved.iter().map(|term| term.0).filter(|&j| j != i));
            }
        }
        for coupled in &mut graph {
            coupled.sort_unstable();
            coupled.dedup();
        }
        (graph, nonlinear)
    }
}

impl std::ops::Deref for Equations {
    type Target = Slots;

    #[inline(always)]
    fn deref(&self) -> &Slots {
        &self.slots
    }
}

impl Equations {
    pub fn number(frame: &Frame) -> Self {
        let ties = Ties::of(frame);
        let topology = Topology::of(frame);
        let owners = unknowns(frame, &ties);
        let (graph, nonlinear) = topology.couplings(&Slots::new(frame, &ties, &owners));
        let ordering = Ordering::cheapest(&graph, &nonlinear);
        let owners: Vec<_> = ordering.order.iter().map(|&old| owners[old]).collect();
        let slots = Slots::new(frame, &ties, &owners);
        let pattern = Pattern::of(&topology.couplings(&slots).0);
        let interior = ordering.interior;
        Self {
            interior,
            schedule: Arc::new(Schedule::new(&pattern, interior)),
            condensed_pattern: pattern.trailing(interior),
            pattern,
            topology,
            ties,
            slots,
            owners,
        }
    }

    /// Those of another frame, in this order if it serves. Ordering takes far longer than finding that out.
    pub fn for_frame(self: &Arc<Self>, frame: &Frame) -> Arc<Self> {
        let ties = Ties::of(frame);
        let mut owners = self.owners.clone();
        owners.sort_unstable();
        let slots =
            (ties == self.ties && unknowns(frame, &ties) == owners).then(|| Slots::new(frame, &ties, &self.owners));
        match slots.filter(|slots| slots.of == self.of && Topology::of(frame) == self.topology) {
            Some(slots) if slots == self.slots => self.clone(),
            Some(slots) => Arc::new(Self { slots, ..Self::clone(self) }),
            None => Arc::new(Self::number(frame)),
        }
    }

    pub fn culprit(&self, equation: usize) -> Culprit {
        let (node, direction) = self.owners[equation];
        Culprit::Node { node, direction }
    }
}

/// Each one's leading node and direction. A diaphragm's go by its first node.
fn unknowns(frame: &Frame, ties: &Ties) -> Vec<(usize, usize)> {
    let leads = |&(node, d): &(usize, usize)| {
        let diaphragm = ties.turning[node].get(d).copied().flatten();
        ties.leader[diaphragm.map_or(node, |k| frame.diaphragms[k].nodes[0])][d] == node && !frame.is_grounded(node, d)
    };
    (0..6 * frame.nodes.len()).map(|k| (k / 6, k % 6)).filter(leads).collect()
}
