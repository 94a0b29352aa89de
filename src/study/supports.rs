//! Ground motion that differs from support to support: `records.wave`, and each set's `supports`.

use super::item::{Item, Table};
use super::{Origin, Records, Scaling};
use crate::error::{Error, Result};
use crate::motion::{Component, RecordSet};
use crate::notes::Notes;
use crate::structure::{Frame, Support};
use crate::text::{figure, suggest};

/// A record that ends further than this from its start, in m, is warned of.
const DRIFT: f64 = 0.02;

#[derive(Clone, Copy)]
pub struct Wave {
    /// Apparent, along the ground.
    velocity: f64,
    /// Of its travel, from X.
    angle: f64,
}

pub fn wave(item: &Item) -> Result<Wave> {
    let table = item.table(&["velocity", "angle_deg"])?;
    Ok(Wave {
        velocity: table.require("velocity")?.usually(50.0..=1e6, 5.0..=1e9, " m/s")?,
        angle: table
            .optional("angle_deg", |item| item.within(-360.0..=360.0, " degrees from X"))?
            .unwrap_or(0.0)
            .to_radians(),
    })
}

/// A sample's ground motion, where it is not the study's.
pub struct Motion {
    pub wave: Option<Wave>,
    /// For each set of files, its `scale` over the study's.
    pub scales: Vec<f64>,
}

pub fn drawn(table: &Table, records: &Records) -> Result<Motion> {
    // Any other scaling replaces the sets' own.
    let sets = if let Origin::Files(_, Scaling::None) = records.source { table.list("set")? } else { Vec::new() };
    let scale = |set: &Item| {
        Ok(set.open_table()?.optional("scale", |item| Ok(item.number()? / item.written()?))?.unwrap_or(1.0))
    };
    Ok(Motion { wave: table.optional("wave", wave)?, scales: sets.iter().map(scale).collect::<Result<_>>()? })
}

/// Supports are strained by the difference of their displacements, so a record's drift is a load.
pub fn warn_of_drift(set: &RecordSet, notes: &mut Notes) {
    let all = set.supports.iter().flat_map(|(_, own)| own.components().chain(set.components()));
    for (_, Component { origin, record, .. }) in all {
        if let Some(end) = record.integrals().1.pop().filter(|end| end.abs() > DRIFT) {
            notes.warn(format!(
                "{origin} leaves the ground {} m from where it began, which strains the structure for good: `records.baseline = true` removes that",
                figure(end)
            ));
        }
    }
}

impl Records {
    /// The frame's supports, if they do not move as one.
    pub fn supports(&self, frame: &Frame) -> Result<Vec<Support>> {
        self.supports_under(frame, self.wave)
    }

    pub fn supports_under(&self, frame: &Frame, wave: Option<Wave>) -> Result<Vec<Support>> {
        let nodes: Vec<_> =
            (0..frame.nodes.len()).filter(|&node| frame.nodes[node].fixed[..3].contains(&true)).collect();
        let ids = || nodes.iter().map(|&node| frame.nodes[node].id.as_str());
        if let Some((id, place)) = self.named.iter().find(|(id, _)| !ids().any(|known| known == id)) {
            return Err(Error::input(
                format!("`{id}` is no support: no pier, abutment or fixed node has that id"),
                suggest(id, ids()),
            )
            .at(place));
        }
        if wave.is_none() && self.named.is_empty() {
            return Ok(Vec::new());
        }
        let arrival = |node: usize| {
            let [x, y, _] = frame.nodes[node].at;
            wave.map_or(0.0, |Wave { velocity, angle }| (x * libm::cos(angle) + y * libm::sin(angle)) / velocity)
        };
        let first = nodes.iter().map(|&node| arrival(node)).fold(f64::INFINITY, f64::min);
        Ok(nodes.iter().map(|&node| Support { node, delay: arrival(node) - first }).collect())
    }
}
