//! Numbers the frame's unknowns in their order of elimination.

use super::Culprit;
use super::sparse::{Graph, Ordering, Pattern};
use crate::structure::{Behaviour, Frame, Ties, turned};

pub struct Equations {
    pub ties: Ties,
    /// For each node and direction. What is fixed has the number `count`: the ground.
    pub of: Vec<[usize; 6]>,
    /// For each equation, its leading node and direction.
    pub owners: Vec<(usize, usize)>,
    pub count: usize,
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

impl Equations {
    pub fn number(frame: &Frame) -> Self {
        let ties = Ties::of(frame);
        let owners: Vec<_> = (0..frame.nodes.len())
            .flat_map(|node| (0..6).map(move |direction| (node, direction)))
            .filter(|&(node, d)| ties.leader[node][d] == node && !frame.is_grounded(node, d))
            .collect();
        let (graph, nonlinear) = couplings(frame, &numbers(&ties, &owners), owners.len());
        let ordering = Ordering::cheapest(&graph, &nonlinear);
        let owners: Vec<_> = ordering.order.iter().map(|&old| owners[old]).collect();
        let of = numbers(&ties, &owners);
        let (couplings, interior) = (couplings(frame, &of, owners.len()), ordering.interior);
        let pattern = Pattern::of(&couplings.0);
        Self {
            count: owners.len(),
            interior,
            coupled: pattern.coupled(&couplings.0),
            condensed_pattern: pattern.trailing(interior),
            pattern,
            couplings,
            ties,
            of,
            owners,
        }
    }

    /// Whether they are those of another frame too. Ordering takes far longer than finding that out.
    pub fn serve(&self, frame: &Frame) -> bool {
        let is_grounded = |(node, direction): (usize, usize)| {
            frame.is_grounded(self.ties.leader[node][direction], direction) == (self.of[node][direction] == self.count)
        };
        Ties::of(frame).leader == self.ties.leader
            && (0..6 * frame.nodes.len()).map(|k| (k / 6, k % 6)).all(is_grounded)
            && couplings(frame, &self.of, self.count) == self.couplings
    }

    pub fn of_ends(&self, nodes: [usize; 2]) -> [usize; 12] {
        of_ends(&self.of, nodes)
    }

    /// Sums values given by node and direction into their equations.
    pub fn gather(&self, by_node: &[[f64; 6]]) -> Vec<f64> {
        let mut sums = vec![0.0; self.count + 1];
        for (&equation, value) in self.of.as_flattened().iter().zip(by_node.as_flattened()) {
            sums[equation] += value;
        }
        sums.truncate(self.count);
        sums
    }

    pub fn culprit(&self, equation: usize) -> Culprit {
        let (node, direction) = self.owners[equation];
        Culprit::Node { node, direction }
    }
}

fn of_ends(numbers: &[[usize; 6]], nodes: [usize; 2]) -> [usize; 12] {
    std::array::from_fn(|place| numbers[nodes[place / 6]][place % 6])
}

fn numbers(ties: &Ties, owners: &[(usize, usize)]) -> Vec<[usize; 6]> {
    let mut own = vec![[owners.len(); 6]; ties.leader.len()];
    for (equation, &(node, direction)) in owners.iter().enumerate() {
        own[node][direction] = equation;
    }
    let follow = |leader: &[usize; 6]| std::array::from_fn(|d| own[leader[d]][d]);
    ties.leader.iter().map(follow).collect()
}

/// Which unknowns are coupled, exact zeros left out, and which belong to a nonlinear link.
fn couplings(frame: &Frame, numbers: &[[usize; 6]], count: usize) -> (Graph, Vec<bool>) {
    let mut graph = vec![Vec::new(); count];
    let mut nonlinear = vec![false; count + 1];
    let mut couple = |i: usize, j: usize| {
        if i != j && i < count && j < count {
            graph[i].push(j);
            graph[j].push(i);
        }
    };
    for beam in &frame.beams {
        let equations = of_ends(numbers, beam.nodes);
        let (elastic, geometric) = (beam.stiffness(), beam.geometric_stiffness(1.0));
        for (a, b) in (0..12).flat_map(|a| (0..a).map(move |b| (a, b))) {
            if elastic[(a, b)] != 0.0 || geometric[(a, b)] != 0.0 {
                couple(equations[a], equations[b]);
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
            let equations: Vec<_> =
                globals.flat_map(|(direction, _)| link.nodes.map(|node| numbers[node][direction])).collect();
            for &i in &equations {
                nonlinear[i] |= is_nonlinear;
                equations.iter().for_each(|&j| couple(i, j));
            }
        }
    }
    for coupled in &mut graph {
        coupled.sort_unstable();
        coupled.dedup();
    }
    nonlinear.truncate(count);
    (graph, nonlinear)
}
