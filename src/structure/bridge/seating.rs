//! What lies between a support and the deck: bearings, devices and contact across a joint.

use super::anatomy::Contact;
use super::builder::{Builder, FIXED, across, row};
use super::{Bearing, Bound, Fitting, Guided, Line, Parts, Seating, Substructure};
use crate::law::{Gap, Law};
use crate::structure::{Behaviour, Spring};

/// Across a bearing that is not its line's guide, in kN/m. It holds nothing, but keeps the direction among the results.
const UNGUIDED: f64 = 1e-3;
/// A bearing's vertical stiffness unless it is given, in kN/m: far above a deck's, and far below that of a rigid offset.
const UNYIELDING: f64 = 1e8;
/// What is left of a bearing's resistance beside a seismic link (§7.5): enough to hold the deck within the link's slack.
const DISREGARDED: f64 = 1e-3;

impl Builder<'_> {
    /// `decks` has the node and the segment of each deck on the support.
    pub fn seating(&mut self, index: usize, decks: &[(usize, usize)], parts: &mut Parts) {
        let support = &self.bridge.supports[index];
        let Some(seating) = &support.seating else {
            return;
        };
        let seat = self.at(parts.top);
        let bearings = &seating.bearings;
        let heading = parts.heading;
        let points: Vec<_> =
            row(bearings.count, bearings.spacing).map(|distance| across(seat, parts.angle, distance)).collect();
        let under = self.row_of(parts.top, &format!("{}.under", support.id), &points);
        for (side, (&(deck, segment), &fixed)) in decks.iter().zip(&seating.fixed).enumerate() {
            let id = if decks.len() > 1 {
                format!("{}.{}", support.id, ["back", "ahead"][side])
            } else {
                support.id.clone()
            };
            let over = self.row_of(deck, &format!("{id}.over"), &points);
            let guide = self.guide(index, segment, bearings.guided, bearings.count);
            let bearing = |k: usize| {
                let across = if guide.is_none_or(|guide| guide == k) { FIXED[0] } else { UNGUIDED };
                let held = [fixed[0].then_some(FIXED[0]), fixed[1].then_some(across)];
                self.bearing(format!("{id}.bearing{}", k + 1), [under[k], over[k]], heading, seating, held)
            };
            let mut line =
                Line { bearings: (0..points.len()).map(bearing).collect(), id, segment, devices: Vec::new() };
            if bearings.count == 1 && support.joint.is_some() {
                // One bearing stands for a line of them, which keeps a deck's end from twisting.
                self.link(
                    format!("{}.torsion", line.id),
                    [under[0], over[0]],
                    parts.angle,
                    vec![Spring::elastic(3, FIXED[1])],
                );
            }
            let mut middle = (points.len() % 2 == 1).then(|| over[points.len() / 2]);
            for (k, device) in seating.devices.iter().enumerate() {
                let nodes =
                    [parts.top, *middle.get_or_insert_with(|| self.offset(deck, format!("{}.over", line.id), seat))];
                let behaviour = device.law.scaled(device.count as f64 * self.bound.factor(device.bounds));
                let id = format!("{}.device{}", line.id, k + 1);
                let first = self.links();
                self.link(id.clone(), nodes, heading, vec![Spring { directions: vec![device.axis], behaviour }]);
                line.devices.push(Fitting { id, nodes, heading, links: first..first + 1 });
            }
            parts.lines.push(line);
        }
        if let Some(contact) = support.joint.as_ref().and_then(|joint| joint.contact.as_ref()) {
            // Shared among the bearings' places and normal to the joint, so that skew turns the deck.
            let behaviour = Behaviour::Nonlinear(contact.scaled(1.0 / points.len() as f64));
            // It is then the abutment itself that is pushed into the fill.
            let fill = support.is_integral().then(|| self.against_fill(support, parts, &points, &under));
            for (k, &seat) in under.iter().enumerate() {
                let [first, second] =
                    [0, parts.lines.len() - 1].map(|side| parts.lines[side].bearings[k].fitting.nodes[1]);
                let nodes = match &fill {
                    Some(rows) => [rows[0][k], rows[1][k]],
                    None => [if first == second { seat } else { first }, second],
                };
                let from_ground = |axis: usize| self.at(nodes[0])[axis] - self.at(parts.ground)[axis];
                let lever = fill.is_some().then(|| [0, 1, 2].map(from_ground));
                parts.contacts.push(Contact { link: self.links(), lever });
                let spring = Spring { directions: vec![0], behaviour: behaviour.clone() };
                self.link(format!("{}.contact{}", support.id, k + 1), nodes, parts.angle, vec![spring]);
            }
        }
    }

    /// The nodes of the fill and of the wall that meet, in line with the bearings' `seats` at `points`. The pressure
    /// grows with depth, so it acts at a third of the wall's height.
    fn against_fill(
        &mut self,
        support: &Substructure,
        parts: &Parts,
        points: &[[f64; 3]],
        seats: &[usize],
    ) -> [Vec<usize>; 2] {
        let level = points[0][2] - support.wall.as_ref().map_or(0.0, |wall| 2.0 / 3.0 * wall.fill.height);
        let points: Vec<_> = points.iter().map(|&[x, y, _]| [x, y, level]).collect();
        let fill = self.row_of(parts.ground, &format!("{}.fill", support.id), &points);
        let back = |k: usize| self.offset(seats[k], format!("{}.wall{}", support.id, k + 1), points[k]);
        [fill, (0..points.len()).map(back).collect()]
    }

    /// None if all are guided. On a skewed line two guides would clamp the deck in plan, over a very short lever.
    fn guide(&self, index: usize, segment: usize, guided: Guided, count: usize) -> Option<usize> {
        match guided {
            Guided::All => None,
            Guided::One(index) => Some(index),
            Guided::Middle if count % 2 == 1 => Some(count / 2),
            // Of the two in the middle, the one nearer the deck's own middle, so that a mirror image has the same.
            Guided::Middle => {
                let bridge = self.bridge;
                let ends = &self.built.anatomy.segments[segment].supports;
                let ahead = bridge.station(*ends.start()) + bridge.station(*ends.end()) - 2.0 * bridge.station(index);
                Some(count / 2 - usize::from(bridge.supports[index].skew * (ahead + 1e-6) >= 0.0))
            }
        }
    }

    fn row_of(&mut self, from: usize, stem: &str, points: &[[f64; 3]]) -> Vec<usize> {
        points.iter().zip(1..).map(|(&at, k)| self.offset(from, format!("{stem}{k}"), at)).collect()
    }

    /// `fixed` has the stiffness of each direction in which its line is held. Those and its law are two
    /// links, since only the first takes Rayleigh damping.
    fn bearing(
        &mut self,
        id: String,
        nodes: [usize; 2],
        heading: f64,
        seating: &Seating,
        fixed: [Option<f64>; 2],
    ) -> Bearing {
        let first = self.links();
        let bearings = &seating.bearings;
        let law = bearings.law.as_ref().map(|law| law.scaled(self.bound.factor(bearings.bounds)));
        let free: Vec<_> = (0..2).filter(|&axis| fixed[axis].is_none()).collect();
        let is_disregarded = |axis: usize| self.bound == Bound::LinksAlone && seating.has_link(axis);
        let slider = match &law {
            Some(Behaviour::Nonlinear(Law::Friction(slider))) => Some(*slider),
            _ => None,
        };
        let vertical_stiffness =
            slider.map(|slider| slider.vertical_stiffness).or(bearings.vertical_stiffness).unwrap_or(UNYIELDING);
        let springs = law.filter(|_| !free.is_empty()).and_then(|law| {
            let left = law.scaled(DISREGARDED);
            let is_aided = free.iter().any(|&axis| is_disregarded(axis));
            let apart = |&axis: &usize| Spring::along(&[axis], if is_disregarded(axis) { &left } else { &law });
            match (slider, is_aided) {
                (Some(_), _) => Spring::along(&[0, 1, 2], if is_aided { &left } else { &law }),
                (None, true) => Some(free.iter().filter_map(apart).flatten().collect()),
                (None, false) => Spring::along(&free, &law),
            }
        });
        let slides = slider.is_some() && springs.is_some();
        let mut held: Vec<_> = (0..2).filter_map(|axis| Some(Spring::elastic(axis, fixed[axis]?))).collect();
        held.extend((!slides).then(|| Spring::elastic(2, vertical_stiffness)));
        if !held.is_empty() {
            self.link(if springs.is_some() { format!("{id}.held") } else { id.clone() }, nodes, heading, held);
        }
        if let Some(springs) = springs {
            self.link(id.clone(), nodes, heading, springs);
        }
        let is_anchored = bearings.anchor_resistance > 0.0;
        if slides && is_anchored {
            let anchor = Law::Gap(Gap { stiffness: vertical_stiffness, strength: f64::INFINITY, gap: 0.0, side: 1.0 });
            let spring = Spring { directions: vec![2], behaviour: Behaviour::Nonlinear(anchor) };
            self.link(format!("{id}.anchor"), nodes, heading, vec![spring]);
        }
        let fitting = Fitting { id, nodes, heading, links: first..self.links() };
        Bearing { fitting, vertical_stiffness, lifts_off: slides && !is_anchored }
    }
}
