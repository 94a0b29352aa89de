//! `frame.diaphragms`.

use std::collections::HashMap;

use super::frame::SAME_POINT;
use super::item::Item;
use super::names::Names;
use crate::error::Result;
use crate::structure::{DIRECTIONS, Diaphragm, Frame, Ties};

/// The frame must have all its links.
pub fn add(items: &[Item], frame: &mut Frame, names: &Names<usize>) -> Result<()> {
    let mut lists = Vec::new();
    for item in items {
        let table = item.table(&["nodes", "eccentricity"])?;
        let list = table.require("nodes")?;
        let nodes = list.list()?.iter().map(|node| names.find(node, &[])).collect::<Result<Vec<_>>>()?;
        if nodes.iter().all(|&node| node == nodes[0]) {
            return Err(list.error("joins nothing", "name two nodes or more"));
        }
        // Off its level, the floor's force would leave a moment out of balance.
        let mut tilting = nodes.iter().map(|&node| &frame.nodes[node]).filter(|node| node.fixed[3..5] != [true; 2]);
        let level = tilting.next().map_or(0.0, |node| node.at[2]);
        if let Some(node) = tilting.find(|node| (node.at[2] - level).abs() >= SAME_POINT) {
            let remedy = "a diaphragm is level; a node off it must be fixed in rx and ry";
            return Err(list.error(format!("has `{}` at z = {}, and others at {level}", node.id, node.at[2]), remedy));
        }
        let eccentricity = table.optional("eccentricity", |item| item.array(|shift| shift.within(-1e3..=1e3, " m")))?;
        frame.diaphragms.push(Diaphragm { nodes, eccentricity: eccentricity.unwrap_or_default() });
        lists.push((list, table));
    }
    let (ties, mut owners) = (Ties::of(frame), HashMap::new());
    for (index, (diaphragm, (list, table))) in frame.diaphragms.iter().zip(&lists).enumerate() {
        let is_fixed = |node: usize, direction: usize| frame.nodes[ties.leader[node][direction]].fixed[direction];
        let turns = !is_fixed(diaphragm.nodes[0], 5);
        if !turns {
            table.forbid(&["eccentricity"], "on a diaphragm that is held in rz")?;
        }
        for (&node, direction) in diaphragm.nodes.iter().flat_map(|node| [0, 1, 5].map(|direction| (node, direction))) {
            let part = format!("has `{}`, which in {} is", frame.nodes[node].id, DIRECTIONS[direction]);
            if is_fixed(node, direction) && turns {
                return Err(list.error(format!("{part} held by a support"), "hold it with a stiff link, or fix rz too"));
            }
            if !is_fixed(node, direction)
                && *owners.entry((ties.leader[node][direction], direction)).or_insert(index) != index
            {
                return Err(
                    list.error(format!("{part} tied to another diaphragm"), "make the two one, or use a stiff link")
                );
            }
        }
    }
    Ok(())
}
