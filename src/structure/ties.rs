//! Which nodes move as one because rigid links or diaphragms join them, and which of them stand on a support.

use std::collections::VecDeque;

use super::{Diaphragm, Frame};

#[derive(Clone, PartialEq)]
pub struct Ties {
    /// For each node and direction, the node that it follows. That is the nearest fixed node
    /// along rigid links if there is one, and so the support that takes its reaction.
    pub leader: Vec<[usize; 6]>,
    /// For each leading node, along X and Y: its diaphragm, if that can turn.
    pub turning: Vec<[Option<usize>; 2]>,
}

impl Ties {
    pub fn of(frame: &Frame) -> Self {
        let about_z = leaders(frame, 5, |_| true);
        let turns = |diaphragm: &Diaphragm| !frame.nodes[about_z[diaphragm.nodes[0]]].fixed[5];
        let others =
            [0, 1, 2, 3, 4].map(|direction| leaders(frame, direction, |diaphragm| direction < 2 && !turns(diaphragm)));
        let mut turning = vec![[None; 2]; frame.nodes.len()];
        for (index, diaphragm) in frame.diaphragms.iter().enumerate().filter(|(_, diaphragm)| turns(diaphragm)) {
            for (&node, axis) in diaphragm.nodes.iter().flat_map(|node| [(node, 0), (node, 1)]) {
                turning[others[axis][node]][axis] = Some(index);
            }
        }
        let of_node = |node: usize| std::array::from_fn(|direction| others.get(direction).unwrap_or(&about_z)[node]);
        Self { leader: (0..frame.nodes.len()).map(of_node).collect(), turning }
    }
}

/// `joins` tells which diaphragms move all their nodes alike in this direction.
fn leaders(frame: &Frame, direction: usize, joins: impl Fn(&Diaphragm) -> bool) -> Vec<usize> {
    const NONE: usize = usize::MAX;
    let count = frame.nodes.len();
    let mut leader = vec![NONE; count];
    let mut neighbours = vec![Vec::new(); count];
    let floors = frame.diaphragms.iter().filter(|diaphragm| joins(diaphragm));
    let pairs = floors.flat_map(|floor| floor.nodes.iter().map(|&node| [floor.nodes[0], node]));
    for [i, j] in frame.links.iter().filter(|link| link.rigid[direction]).map(|link| link.nodes).chain(pairs) {
        neighbours[i].push(j);
        neighbours[j].push(i);
    }
    // All supports spread together, so that each node goes to its nearest.
    let supports = (0..count).filter(|&node| frame.nodes[node].fixed[direction]);
    let loose = (0..count).map(|node| VecDeque::from([node]));
    for mut queue in std::iter::once(supports.collect()).chain(loose) {
        queue.retain(|&node| leader[node] == NONE);
        for &node in &queue {
            leader[node] = node;
        }
        while let Some(node) = queue.pop_front() {
            for &next in &neighbours[node] {
                if leader[next] == NONE {
                    leader[next] = leader[node];
                    queue.push_back(next);
                }
            }
        }
    }
    leader
}
