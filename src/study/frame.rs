//! `[frame]`.

use std::sync::Arc;

use super::item::{Item, Table};
use super::names::Names;
use super::sections::{self, Defined};
use super::{beam_hinges, diaphragms, laws, links};
use crate::error::{Place, Result};
use crate::notes::Notes;
use crate::solver::Culprit;
use crate::structure::{Beam, DIRECTIONS, Frame, Node, axes};

/// Nodes closer than this, in m, are at one point.
pub const SAME_POINT: f64 = 1e-3;

const MOST_PARTS: [(&str, usize); 4] = [("nodes", 50_000), ("beams", 100_000), ("links", 50_000), ("diaphragms", 1000)];

/// A frame, and where the study defines each of its parts.
#[derive(Clone)]
pub struct Structure {
    pub frame: Arc<Frame>,
    pub place: Place,
    /// The table that the program made it from, unless that is `[frame]`.
    pub expanded_from: Option<&'static str>,
    /// Of the nodes, the beams and the links.
    pub(super) places: [Vec<Place>; 3],
}

impl Structure {
    /// Where the study defines a part.
    pub fn place_of(&self, culprit: Culprit) -> &Place {
        let [nodes, beams, links] = &self.places;
        match culprit {
            Culprit::Node { node, .. } => &nodes[node],
            Culprit::Beam { beam } => &beams[beam],
            Culprit::Link { link, .. } => &links[link],
        }
    }
}

pub fn read(root: &Table, notes: &mut Notes) -> Result<Structure> {
    let table = root.require("frame")?.table(&["nodes", "beams", "links", "diaphragms"])?;
    let sections = sections::read_all(root, notes)?;
    let laws = laws::read_all(root, &sections, notes)?;
    let (mut nodes, mut beams, mut link_names) = (Names::new("node"), Names::new("beam"), Names::new("link"));
    let (mut frame, mut hinged) = (Frame::default(), Vec::new());
    for (key, most) in MOST_PARTS {
        if let Some(list) = table.get(key).filter(|list| list.length() > most) {
            return Err(list.error(format!("has {} {key}", list.length()), format!("the limit is {most}")));
        }
    }
    for item in table.require("nodes")?.list()? {
        let table = item.table(&["id", "at", "fix", "mass", "load"])?;
        let id = nodes.define(&table, frame.nodes.len())?;
        frame.nodes.push(node(id, &table)?);
    }
    for item in table.list("beams")? {
        let table = item.table(&["id", "nodes", "section", "local_z", "hinges"])?;
        let id = beams.define(&table, ())?;
        let ends = ends(&table, &nodes, &frame)?;
        hinged.extend(table.get("hinges").map(|item| (frame.beams.len(), item)));
        frame.beams.push(beam(id, &table, ends, &sections)?);
    }
    for item in table.list("links")? {
        let table = item.table(&links::KEYS)?;
        let id = link_names.define(&table, ())?;
        let ends = ends(&table, &nodes, &frame)?;
        frame.links.push(links::read(id, &table, ends, &laws, notes)?);
    }
    let mut places = [nodes.places(), beams.places(), link_names.places()];
    for (beam, item) in &hinged {
        beam_hinges::add(item, &mut frame, *beam, &laws)?;
        if let Some(node) =
            frame.nodes[places[0].len()..].iter().find(|node| nodes.has(&node.id) || link_names.has(&node.id))
        {
            return Err(
                item.error(format!("would make a second node or link `{}`", node.id), "rename that, or the beam")
            );
        }
        places[0].resize(frame.nodes.len(), item.place());
        places[2].resize(frame.links.len(), item.place());
    }
    diaphragms::add(&table.list("diaphragms")?, &mut frame, &nodes)?;
    nodes.warn_of_unused(notes);
    sections.warn_of_unused(notes);
    laws.warn_of_unused(notes);
    Ok(Structure { frame: frame.into(), place: table.item.place(), expanded_from: None, places })
}

/// One number for the three translations, or six.
pub fn mass(item: &Item) -> Result<[f64; 6]> {
    if item.is_list() {
        return item.array(Item::non_negative);
    }
    item.non_negative().map(|mass| [mass, mass, mass, 0.0, 0.0, 0.0])
}

fn node(id: String, table: &Table) -> Result<Node> {
    Ok(Node {
        id,
        at: table.require("at")?.array(Item::number)?,
        fixed: table.optional("fix", fixed)?.unwrap_or_default(),
        mass: table.optional("mass", mass)?.unwrap_or_default(),
        load: table.optional("load", |item| item.array(Item::number))?.unwrap_or_default(),
    })
}

fn fixed(item: &Item) -> Result<[bool; 6]> {
    if item.is_text() {
        let all = item.choice(&[("all", [true; 6])]);
        return all.map_err(|_| {
            item.error("must be \"all\" or a list of directions", "write, for example, [\"ux\", \"uy\", \"uz\"]")
        });
    }
    let directions: Vec<_> = DIRECTIONS.into_iter().zip(0..).collect();
    let mut fixed = [false; 6];
    for direction in item.list()? {
        fixed[direction.choice::<usize>(&directions)?] = true;
    }
    Ok(fixed)
}

/// The two nodes of an element, and the way from the first to the second.
pub struct Ends {
    pub nodes: [usize; 2],
    chord: [f64; 3],
    pub distance: f64,
}

fn ends(table: &Table, names: &Names<usize>, frame: &Frame) -> Result<Ends> {
    let item = table.require("nodes")?;
    let nodes @ [first, second] = item.array(|node| names.find(node, &[]))?;
    if first == second {
        return Err(item.error("names one node twice", "an element joins two different nodes"));
    }
    let chord = [0, 1, 2].map(|k| frame.nodes[second].at[k] - frame.nodes[first].at[k]);
    let distance = chord.iter().map(|x| x * x).sum::<f64>().sqrt();
    Ok(Ends { nodes, chord, distance })
}

fn beam(id: String, table: &Table, ends: Ends, sections: &Names<Defined>) -> Result<Beam> {
    if ends.distance < SAME_POINT {
        return Err(table.require("nodes")?.error(
            format!("are at one point, so beam `{id}` has zero length"),
            "move one of them, or join them with a link",
        ));
    }
    let local_z = table.optional("local_z", |item| item.array(Item::number))?;
    let Some(axes) = axes(ends.chord, local_z) else {
        return Err(table
            .require("local_z")?
            .error(format!("is zero or parallel to beam `{id}`"), "give a direction across the beam"));
    };
    Ok(Beam {
        id,
        nodes: ends.nodes,
        section: sections.find(&table.require("section")?, &[])?.elastic(),
        length: ends.distance,
        axes,
    })
}
