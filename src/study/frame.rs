//! `[frame]`.

use std::sync::Arc;

use super::ends::{Ends, SAME_POINT};
use super::form::{Maybe, OneOrList, Placed, Plain, WordOr};
use super::keys::{self, Root};
use super::laws::Definitions;
use super::names::Names;
use super::sections::Defined;
use super::{beam_hinges, diaphragms, links};
use crate::error::{Place, Result};
use crate::notes::Notes;
use crate::solver::Culprit;
use crate::structure::{Beam, Frame, Node, axes};
use crate::words::say;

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

pub fn build(root: &Root, notes: &mut Notes) -> Result<Structure> {
    let table = root.frame.required()?;
    let defined = Definitions::of(root, notes)?;
    let mut frame = Frame::default();
    let mut node_ids = Names::new("node");
    for own in &table.nodes {
        let id = node_ids.define(&own.id, frame.nodes.len())?;
        frame.nodes.push(node(id, own));
    }
    let mut beam_ids = Names::new("beam");
    for own in &table.beams {
        let id = beam_ids.define(&own.id, ())?;
        let ends = Ends::of(&own.nodes, &node_ids, &frame)?;
        frame.beams.push(beam(id, own, ends, &defined.sections)?);
    }
    let mut link_ids = Names::new("link");
    for own in &table.links {
        let id = link_ids.define(&own.id, ())?;
        let ends = Ends::of(&own.nodes, &node_ids, &frame)?;
        frame.links.push(links::build(id, own, ends, &defined.laws, notes)?);
    }
    let mut node_places = node_ids.places();
    let mut link_places = link_ids.places();
    for (beam, own) in table.beams.iter().enumerate().filter(|(_, own)| own.hinges.is_given()) {
        beam_hinges::add(own, &mut frame, beam, &defined.laws)?;
        let added = &frame.nodes[node_places.len()..];
        if let Some(node) = added.iter().find(|node| node_ids.has(&node.id) || link_ids.has(&node.id)) {
            let problem = format!("would make a second node or link `{}`", node.id);
            return Err(own.hinges.error(problem, "rename that, or the beam"));
        }
        node_places.resize(frame.nodes.len(), own.hinges.place());
        link_places.resize(frame.links.len(), own.hinges.place());
    }
    diaphragms::add(&table.diaphragms, &mut frame, &node_ids)?;
    node_ids.warn_of_unused(|place, name| say!(UnusedNode { place, name }), notes);
    defined.warn_of_unused(notes);
    let places = [node_places, beam_ids.places(), link_places];
    Ok(Structure { frame: frame.into(), place: table.spot.place(), expanded_from: None, places })
}

/// In each direction.
pub fn mass(given: &Maybe<keys::Mass>) -> [f64; 6] {
    match given.get() {
        None => [0.0; 6],
        Some(OneOrList::List(each)) => each.value(),
        Some(OneOrList::One(mass)) => {
            let mass = mass.value();
            [mass, mass, mass, 0.0, 0.0, 0.0]
        }
    }
}

fn node(id: String, table: &keys::Node) -> Node {
    let mut fixed = [false; 6];
    match table.fix.get() {
        Some(WordOr::Word(_all)) => fixed.fill(true),
        Some(WordOr::Other(directions)) => directions.iter().for_each(|each| fixed[each.value() as usize] = true),
        None => {}
    }
    Node { id, at: table.at.value(), fixed, mass: mass(&table.mass), load: table.load.value().unwrap_or_default() }
}

fn beam(id: String, table: &keys::Beam, ends: Ends, sections: &Names<Defined>) -> Result<Beam> {
    if ends.distance < SAME_POINT {
        let problem = format!("are at one point, so beam `{id}` has zero length");
        return Err(table.nodes.error(problem, "move one of them, or join them with a link"));
    }
    let Some(axes) = axes(ends.chord, table.local_z.value()) else {
        let problem = format!("is zero or parallel to beam `{id}`");
        return Err(table.local_z.error(problem, "give a direction across the beam"));
    };
    Ok(Beam { id, nodes: ends.nodes, section: sections.find(&table.section)?.elastic(), length: ends.distance, axes })
}
