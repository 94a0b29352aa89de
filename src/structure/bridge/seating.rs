//! What lies between a support and the deck: bearings, devices and contact across a joint.

use super::builder::{Builder, FIXED, across, row};
use super::{Bearing, Bearings, Fitting, Line, Parts, Substructure};
use crate::law::Law;
use crate::structure::{Behaviour, Spring};

impl Builder<'_> {
    /// `decks` has the node and the segment of each deck on the support.
    pub fn seating(&mut self, support: &Substructure, decks: &[(usize, usize)], parts: &mut Parts) {
        let Some(seating) = &support.seating else {
            return;
        };
        let (seat, bearings, heading) = (self.at(parts.top), &seating.bearings, parts.heading);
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
            let bearing = |k: usize| {
                self.bearing(format!("{id}.bearing{}", k + 1), [under[k], over[k]], heading, bearings, fixed)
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
                let (id, first) = (format!("{}.device{}", line.id, k + 1), self.links());
                self.link(id.clone(), nodes, heading, vec![Spring { directions: vec![device.axis], behaviour }]);
                line.devices.push(Fitting { id, nodes, heading, links: first..first + 1 });
            }
            parts.lines.push(line);
        }
        if let Some(contact) = support.joint.as_ref().and_then(|joint| joint.contact.as_ref()) {
            // Shared among the bearings' places and normal to the joint, so that skew turns the deck.
            let behaviour = Behaviour::Nonlinear(contact.scaled(1.0 / points.len() as f64));
            for (k, &seat) in under.iter().enumerate() {
                let [first, second] =
                    [0, parts.lines.len() - 1].map(|side| parts.lines[side].bearings[k].fitting.nodes[1]);
                let nodes = [if first == second { seat } else { first }, second];
                let spring = Spring { directions: vec![0], behaviour: behaviour.clone() };
                self.link(format!("{}.contact{}", support.id, k + 1), nodes, parts.angle, vec![spring]);
            }
        }
    }

    fn row_of(&mut self, from: usize, stem: &str, points: &[[f64; 3]]) -> Vec<usize> {
        points.iter().zip(1..).map(|(&at, k)| self.offset(from, format!("{stem}{k}"), at)).collect()
    }

    /// Its fixed directions and its law are two links, since only the first takes Rayleigh damping.
    fn bearing(
        &mut self,
        id: String,
        nodes: [usize; 2],
        heading: f64,
        bearings: &Bearings,
        fixed: [bool; 2],
    ) -> Bearing {
        let (first, law) =
            (self.links(), bearings.law.as_ref().map(|law| law.scaled(self.bound.factor(bearings.bounds))));
        let mut held: Vec<_> = (0..2).filter(|&axis| fixed[axis]).map(|axis| Spring::elastic(axis, FIXED[0])).collect();
        let mut free: Vec<_> = (0..2).filter(|&axis| !fixed[axis]).collect();
        let mut vertical_stiffness = bearings.vertical_stiffness.unwrap_or(FIXED[0]);
        match &law {
            Some(Behaviour::Nonlinear(Law::Friction(slider))) => {
                (free, vertical_stiffness) = (vec![0, 1, 2], slider.vertical_stiffness)
            }
            _ => held.push(Spring::elastic(2, vertical_stiffness)),
        }
        let springs = law.filter(|_| fixed != [true; 2]).and_then(|law| Spring::along(&free, &law));
        if springs.is_none() && free.len() == 3 {
            held.push(Spring::elastic(2, vertical_stiffness));
        }
        if !held.is_empty() {
            self.link(if springs.is_some() { format!("{id}.held") } else { id.clone() }, nodes, heading, held);
        }
        if let Some(springs) = springs {
            self.link(id.clone(), nodes, heading, springs);
        }
        Bearing { fitting: Fitting { id, nodes, heading, links: first..self.links() }, vertical_stiffness }
    }
}
