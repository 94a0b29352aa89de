//! Which nodes move as one because rigid links join them, and which of them stand on a support.

use std::collections::VecDeque;

use super::Frame;

pub struct Ties {
    /// For each node and direction, the node that it follows. That is the nearest fixed node
    /// along rigid links if there is one, and so the support that takes its reaction.
    pub leader: Vec<[usize; 6]>,
}

impl Ties {
    pub fn of(frame: &Frame) -> Self {
        let leaders: [_; 6] = std::array::from_fn(|direction| leaders(frame, direction));
        Self { leader: (0..frame.nodes.len()).map(|node| leaders.each_ref().map(|leader| leader[node])).collect() }
    }
}

fn leaders(frame: &Frame, direction: usize) -> Vec<usize> {
    const NONE: usize = usize::MAX;
    let count = frame.nodes.len();
    let (mut leader, mut neighbours) = (vec![NONE; count], vec![Vec::new(); count]);
    for link in frame.links.iter().filter(|link| link.rigid[direction]) {
        let [i, j] = link.nodes;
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
