//! The deck: a spine of beams through its centroid, cut at each joint.

use super::anatomy::Segment;
use super::builder::{Builder, Expansion};
use crate::code::G;
use crate::section::Elastic;

impl Builder<'_> {
    /// Returns, for each support, the node and the segment of each deck on it.
    pub fn deck(&mut self) -> Vec<Vec<(usize, usize)>> {
        let bridge = self.bridge;
        let deck = &self.bridge.deck;
        let mass = deck.section.mass_per_length + (deck.superimposed_load + deck.traffic_load) / G;
        let section = Elastic { mass_per_length: mass, ..deck.section };
        let mut carried = vec![Vec::new(); bridge.supports.len()];
        let mut segments: Vec<Segment> = Vec::new();
        for (span, &length) in bridge.spans.iter().enumerate() {
            let start = bridge.station(span);
            let piece = length / deck.elements as f64;
            if bridge.supports[span].joint.is_some() {
                let node = self.deck_node(start);
                let beam = self.built.frame.beams.len();
                carried[span].push((node, segments.len()));
                segments.push(Segment { supports: span..=span, nodes: node..node, beams: beam..beam });
            }
            for k in 1..=deck.elements {
                let station = start + length * k as f64 / deck.elements as f64;
                let node = self.deck_node(station);
                self.beam(format!("span{}.{k}", span + 1), [node - 1, node], section, None);
                for end in [node - 1, node] {
                    self.add_mass(
                        end,
                        bridge.locate(station - 0.5 * piece).1,
                        [0.0, 0.0, 0.0, 0.5 * piece * mass * deck.gyration, 0.0, 0.0],
                    );
                }
            }
            let frame = &self.built.frame;
            let last = segments.len() - 1;
            let segment = &mut segments[last];
            (segment.nodes.end, segment.beams.end) = (frame.nodes.len(), frame.beams.len());
            segment.supports = *segment.supports.start()..=span + 1;
            carried[span + 1].push((frame.nodes.len() - 1, last));
        }
        self.built.anatomy.segments = segments;
        // The supports find their places from the same stations, and must meet these nodes exactly.
        for (support, decks) in carried.iter().enumerate() {
            for &(node, _) in decks {
                self.built.frame.nodes[node].at = bridge.locate(bridge.station(support)).0;
            }
        }
        carried
    }

    fn deck_node(&mut self, station: f64) -> usize {
        self.node(format!("deck.{}", self.built.frame.nodes.len()), self.bridge.locate(station).0)
    }
}

impl Expansion {
    /// The nodal loads that shorten the deck by a strain of one.
    pub fn shortening(&self) -> Vec<[f64; 6]> {
        let mut loads = vec![[0.0; 6]; self.frame.nodes.len()];
        for beam in self.anatomy.segments.iter().flat_map(|segment| &self.frame.beams[segment.beams.clone()]) {
            let [first, second] = beam.nodes.map(|node| self.frame.nodes[node].at);
            for axis in 0..3 {
                let force = beam.section.young * beam.section.area * (second[axis] - first[axis]) / beam.length;
                loads[beam.nodes[0]][axis] += force;
                loads[beam.nodes[1]][axis] -= force;
            }
        }
        loads
    }
}
