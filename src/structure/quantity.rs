//! The quantities that a frame can report, with their paths and units.

use super::{DIRECTIONS, Frame, Measure, Sum};

#[derive(Clone, Debug)]
pub struct Quantity {
    pub path: String,
    pub measure: Measure,
}

/// A quantity's path without its id and beam end.
pub fn kind_of(path: &str) -> String {
    let skipped = if path.starts_with("beam/") { 1..3 } else { 1..2 };
    let parts = path.split('/').enumerate().filter(|(k, _)| !skipped.contains(k));
    parts.map(|(_, part)| part).collect::<Vec<_>>().join("/")
}

/// The places of the largest of `values` of each kind, given each one's kind and units.
pub fn largest_of_each_kind<'a>(kinds: impl Iterator<Item = (String, &'a str)>, values: &[f64]) -> Vec<usize> {
    let mut largest = std::collections::BTreeMap::new();
    for (k, (kind, units)) in kinds.enumerate().filter(|&(k, _)| values[k] > 1e-9) {
        let family =
            ["storey", "node", "link", "beam"].iter().position(|family| kind.starts_with(family)).unwrap_or(usize::MAX);
        let known = largest.entry((family, units, kind)).or_insert(k);
        *known = if values[k] > values[*known] { k } else { *known };
    }
    largest.into_values().collect()
}

impl Frame {
    /// Every quantity, in the order of the results. `accelerates` tells whether a node's
    /// acceleration along an axis is defined.
    pub fn quantities(&self, accelerates: impl Fn(usize, usize) -> bool) -> Vec<Quantity> {
        let mut all = Vec::new();
        let mut add = |path, measure| all.push(Quantity { path, measure });
        for (index, Sum { path, nature, effect }) in self.sums.iter().enumerate() {
            let is_defined = |term: &(Measure, f64)| !matches!(term.0, Measure::Acceleration { node, direction } if !accelerates(node, direction));
            if effect.0.iter().all(is_defined) {
                add(path.clone(), Measure::Sum { index, nature: *nature });
            }
        }
        for (node, item) in self.nodes.iter().enumerate() {
            for (direction, name) in DIRECTIONS.iter().enumerate() {
                let measure = Measure::Displacement { node, direction };
                add(format!("node/{}/{name}", item.id), measure);
            }
            for (direction, name) in ["ax", "ay", "az"].iter().enumerate() {
                if accelerates(node, direction) {
                    let measure = Measure::Acceleration { node, direction };
                    add(format!("node/{}/{name}", item.id), measure);
                }
            }
        }
        for (link, item) in self.links.iter().enumerate() {
            for &direction in item.springs.iter().flat_map(|spring| &spring.directions) {
                let stem = format!("link/{}/{}", item.id, DIRECTIONS[direction]);
                let deformation = Measure::LinkDeformation { link, direction };
                add(format!("{stem}/deformation"), deformation);
                add(format!("{stem}/force"), Measure::LinkForce { link, direction });
            }
        }
        for (beam, item) in self.beams.iter().enumerate() {
            for (end, end_name) in ["i", "j"].iter().enumerate() {
                for (direction, name) in ["n", "vy", "vz", "t", "my", "mz"].iter().enumerate() {
                    let measure = Measure::EndForce { beam, end, direction };
                    add(format!("beam/{}/{end_name}/{name}", item.id), measure);
                }
            }
        }
        for (node, item) in self.nodes.iter().enumerate() {
            for (direction, name) in ["fx", "fy", "fz", "mx", "my", "mz"].iter().enumerate() {
                if item.fixed[direction] {
                    let measure = Measure::Reaction { node, direction };
                    add(format!("reaction/{}/{name}", item.id), measure);
                }
            }
        }
        all
    }
}
