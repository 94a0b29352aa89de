//! Numbers the frame's unknowns in their order of elimination.

use std::sync::Arc;

use super::Culprit;
use super::slots::Slots;
use super::sparse::{Graph, Ordering, Pattern};
use crate::structure::{Behaviour, Frame, Ties, turned};

#[derive(Clone)]
pub struct Equations {
    pub ties: Ties,
    slots: Slots,
    /// For each equation, its leading node and direction.
    pub owners: Vec<(usize, usize)>,
    /// The equations from here on form the condensed system.
    pub interior: usize,
    pub pattern: Pattern,
    /// By entry of the pattern: whether an element couples its two unknowns.
    pub coupled: Vec<bool>,
    /// Of the condensed system.
    pub condensed_pattern: Pattern,
    /// What it was made from.
    couplings: (Graph, Vec<bool>),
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
        let owners = unknowns(frame, &ties);
        let (graph, nonlinear) = couplings(frame, &Slots::new(frame, &ties, &owners));
        let ordering = Ordering::cheapest(&graph, &nonlinear);
        let owners: Vec<_> = ordering.order.iter().map(|&old| owners[old]).collect();
        let slots = Slots::new(frame, &ties, &owners);
        let (couplings, interior) = (couplings(frame, &slots), ordering.interior);
        let pattern = Pattern::of(&couplings.0);
        Self {
            interior,
            coupled: pattern.coupled(&couplings.0),
            condensed_pattern: pattern.trailing(interior),
            pattern,
            couplings,
            ties,
            slots,
            owners,
        }
    }

    /// Those of another frame, in this order if it serves. Ordering takes far longer than finding that out.
    pub fn for_frame(self: &Arc<Self>, frame: &Frame) -> Arc<Self> {
        let (ties, mut owners) = (Ties::of(frame), self.owners.clone());
        owners.sort_unstable();
        let slots =
            (ties == self.ties && unknowns(frame, &ties) == owners).then(|| Slots::new(frame, &ties, &self.owners));
        match slots.filter(|slots| couplings(frame, slots) == self.couplings) {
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

/// Which unknowns are coupled, exact zeros left out, and which belong to a nonlinear link.
fn couplings(frame: &Frame, slots: &Slots) -> (Graph, Vec<bool>) {
    let (mut graph, mut nonlinear) = (vec![Vec::new(); slots.count], vec![false; slots.count]);
    let mut couple = |a: usize, b: usize| {
        for (i, j) in slots.terms(a).flat_map(|(i, _)| slots.terms(b).map(move |(j, _)| (i, j))).filter(|(i, j)| i != j)
        {
            graph[i].push(j);
            graph[j].push(i);
        }
    };
    for beam in &frame.beams {
        let ends = slots.of_ends(beam.nodes);
        let (elastic, geometric) = (beam.stiffness(), beam.geometric_stiffness(1.0));
        for (a, b) in (0..12).flat_map(|a| (0..=a).map(move |b| (a, b))) {
            if elastic[(a, b)] != 0.0 || geometric[(a, b)] != 0.0 {
                couple(ends[a], ends[b]);
            }
        }
    }
    for link in &frame.links {
        let springs = link
            .springs
            .iter()
            .map(|spring| (spring.directions.clone(), matches!(spring.behaviour, Behaviour::Nonlinear(_))));
        let dashpots =
            (0..6).filter(|&direction| link.dashpots[direction] > 0.0).map(|direction| (vec![direction], false));
        for (directions, is_nonlinear) in springs.chain(dashpots) {
            let globals = directions.into_iter().flat_map(|direction| turned(link.angle, direction));
            let moved: Vec<_> =
                globals.flat_map(|(direction, _)| link.nodes.map(|node| slots.of[node][direction])).collect();
            for &a in &moved {
                slots.terms(a).for_each(|(i, _)| nonlinear[i] |= is_nonlinear);
                moved.iter().for_each(|&b| couple(a, b));
            }
        }
    }
    for coupled in &mut graph {
        coupled.sort_unstable();
        coupled.dedup();
    }
    (graph, nonlinear)
}
