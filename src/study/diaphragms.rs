//! `frame.diaphragms`.

use std::collections::HashMap;

use super::ends::SAME_POINT;
use super::form::{Placed, Plain, forbid};
use super::keys;
use super::names::Names;
use crate::error::Result;
use crate::structure::{DIRECTIONS, Diaphragm, Frame, Ties};

/// The directions that a diaphragm ties: ux, uy and rz.
const IN_PLANE: [usize; 3] = [0, 1, 5];

/// The frame must have all its links.
pub fn add(tables: &[keys::Diaphragm], frame: &mut Frame, names: &Names<usize>) -> Result<()> {
    for table in tables {
        frame.diaphragms.push(diaphragm(table, frame, names)?);
    }
    let ties = Ties::of(frame);
    let is_fixed = |node: usize, direction: usize| frame.nodes[ties.leader[node][direction]].fixed[direction];
    let mut owners = HashMap::new();
    for (index, (diaphragm, table)) in frame.diaphragms.iter().zip(tables).enumerate() {
        let turns = !is_fixed(diaphragm.nodes[0], 5);
        if !turns {
            forbid(&[&table.eccentricity], "on a diaphragm that is held in rz")?;
        }
        for &node in &diaphragm.nodes {
            for direction in IN_PLANE {
                let refusal = |state, remedy| {
                    let id = &frame.nodes[node].id;
                    table.nodes.error(format!("has `{id}`, which in {} is {state}", DIRECTIONS[direction]), remedy)
                };
                if is_fixed(node, direction) {
                    if turns {
                        return Err(refusal("held by a support", "hold it with a stiff link, or fix rz too"));
                    }
                } else if *owners.entry((ties.leader[node][direction], direction)).or_insert(index) != index {
                    return Err(refusal("tied to another diaphragm", "make the two one, or use a stiff link"));
                }
            }
        }
    }
    Ok(())
}

fn diaphragm(table: &keys::Diaphragm, frame: &Frame, names: &Names<usize>) -> Result<Diaphragm> {
    let nodes = table.nodes.iter().map(|node| names.find(node)).collect::<Result<Vec<_>>>()?;
    if nodes.iter().all(|&node| node == nodes[0]) {
        return Err(table.nodes.error("joins nothing", "name two nodes or more"));
    }
    // Off its level, the floor's force would leave a moment out of balance.
    let mut tilting = nodes.iter().map(|&node| &frame.nodes[node]).filter(|node| node.fixed[3..5] != [true; 2]);
    let level = tilting.next().map_or(0.0, |node| node.at[2]);
    if let Some(node) = tilting.find(|node| (node.at[2] - level).abs() >= SAME_POINT) {
        let problem = format!("has `{}` at z = {}, and others at {level}", node.id, node.at[2]);
        return Err(table.nodes.error(problem, "a diaphragm is level; a node off it must be fixed in rx and ry"));
    }
    Ok(Diaphragm { nodes, eccentricity: table.eccentricity.value().unwrap_or_default() })
}
