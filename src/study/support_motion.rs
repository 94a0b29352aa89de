//! Ground motion that differs from support to support, or from sample to sample.

use super::form::Plain;
use super::keys::{self, Scaling};
use super::records::{Origin, Records};
use super::wave::Wave;
use crate::error::{Error, Result};
use crate::structure::{Frame, Support};
use crate::text::suggest;

/// A sample's ground motion, where it is not the study's.
pub struct Motion {
    pub wave: Option<Wave>,
    /// For each set of files, its `scale` over the study's.
    pub scales: Vec<f64>,
}

pub fn drawn(table: &keys::Records, records: &Records) -> Result<Motion> {
    let scales = match records.source {
        Origin::Files(_, Scaling::None) => {
            table.set.required()?.iter().map(|set| set.scale.value() / set.scale.written()).collect()
        }
        // Any other scaling replaces the sets' own.
        _ => Vec::new(),
    };
    Ok(Motion { wave: table.wave.get().map(Wave::of), scales })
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
        let arrival = |node: usize| wave.map_or(0.0, |wave| wave.arrival(frame.nodes[node].at));
        let first = nodes.iter().map(|&node| arrival(node)).fold(f64::INFINITY, f64::min);
        Ok(nodes.iter().map(|&node| Support { node, delay: arrival(node) - first }).collect())
    }
}
