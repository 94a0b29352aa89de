//! A support from the ground up to its bearings: foundation, columns and cap.

use std::f64::consts::PI;

use super::builder::{Builder, FIXED, across, row};
use super::{Column, End, Parts, Pier, Substructure};
use crate::section::Outline;
use crate::structure::Spring;

/// In t/m³.
const WATER: f64 = 1.0;
/// A rectangle's added mass over that of a circle as wide, by its width over its length along the
/// motion (EN 1998-2 table F.1).
const ADDED_MASS: [(f64, f64); 8] =
    [(0.1, 2.23), (0.2, 1.98), (0.5, 1.70), (1.0, 1.51), (2.0, 1.36), (5.0, 1.21), (10.0, 1.14), (100.0, 1.0)];

impl Builder<'_> {
    /// `seat` is the point under the middle of the bearings. A monolithic pier is joined to `deck`.
    pub fn substructure(&mut self, support: &Substructure, seat: [f64; 3], deck: usize, parts: &mut Parts) {
        let id = &support.id;
        let level = |below: f64| [seat[0], seat[1], seat[2] - below];
        let Some(pier) = &support.pier else {
            // The wall stands on the footing, and rocks with it.
            let height = support.wall.as_ref().map_or(0.0, |wall| wall.fill.height);
            let footing = self.foundation(support, level(height + support.foundation.footing.depth), parts);
            parts.top = self.offset(footing, format!("{id}.seat"), seat);
            let is_moved = support.foundation.stiffness.is_some() && (support.is_tied(0) || support.is_tied(1));
            if let Some(wall) = support.wall.as_ref().filter(|_| is_moved) {
                parts.wall = Some(self.built.frame.beams.len());
                let middle = self.offset(footing, format!("{id}.wall"), level(0.5 * height));
                self.add_mass(middle, parts.angle, [wall.mass, wall.mass, 0.0, 0.0, 0.0, 0.0]);
            }
            return;
        };
        let head = level(pier.cap.depth);
        let foot = level(pier.cap.depth + pier.height);
        let footing =
            self.foundation(support, level(pier.cap.depth + pier.height + support.foundation.footing.depth), parts);
        // The node that the columns' heads move with, unless it is a lone column's own.
        let cap = match support.seating {
            None => Some(deck),
            Some(_) => (pier.columns > 1 || pier.cap.depth > 0.0).then(|| self.node(format!("{id}.cap"), seat)),
        };
        for (index, distance) in row(pier.columns, pier.column_spacing).enumerate() {
            let name = if pier.columns > 1 { format!("{id}.c{}", index + 1) } else { id.clone() };
            let below = self.offset(footing, format!("{name}.foot"), across(foot, parts.angle, distance));
            let head = across(head, parts.angle, distance);
            let above = match cap {
                Some(cap) => self.offset(cap, format!("{name}.head"), head),
                None => self.node(format!("{name}.head"), head),
            };
            parts.top = cap.unwrap_or(above);
            let column = self.column(support, pier, name, [below, above], parts.heading + support.column_skew());
            parts.columns.push(column);
        }
        self.add_mass(parts.top, parts.angle, pier.cap.mass);
    }

    /// Returns the footing's node.
    fn foundation(&mut self, support: &Substructure, at: [f64; 3], parts: &mut Parts) -> usize {
        let foundation = &support.foundation;
        parts.ground = self.node(support.id.clone(), at);
        self.built.frame.nodes[parts.ground].fixed = [true; 6];
        let mut footing = parts.ground;
        if let Some(stiffness) = foundation.stiffness {
            footing = self.node(format!("{}.footing", support.id), at);
            let factor = self.bound.factor(foundation.bounds);
            let springs =
                (0..6).map(|k| Spring::elastic(k, (factor * stiffness[k]).min(10.0 * FIXED[k / 3]))).collect();
            let link = self.link(format!("{}.soil", support.id), [parts.ground, footing], parts.angle, springs);
            (link.dashpots, link.damped) = (foundation.dashpots, foundation.dashpots == [0.0; 6]);
        }
        self.add_mass(footing, parts.angle, foundation.footing.mass);
        footing
    }

    fn column(&mut self, support: &Substructure, pier: &Pier, id: String, nodes: [usize; 2], angle: f64) -> Column {
        let foot = self.at(nodes[0]);
        let top_hinge = support.has_top_hinge();
        let rigid = support.modelled_hinge(pier)[1].min(0.4 * pier.height);
        let flexible = pier.height - if top_hinge { 2.0 * rigid } else { rigid };
        let pieces = pier.pieces;
        let mut levels = vec![0.0];
        levels.extend((0..=pieces).map(|k| rigid + flexible * k as f64 / pieces as f64));
        levels.extend(top_hinge.then_some(pier.height));

        let last = levels.len() - 1;
        let node = |(k, level): (usize, &f64)| match k == last && !top_hinge {
            true => nodes[1],
            false => self.node(format!("{id}.{k}"), [foot[0], foot[1], foot[2] + level]),
        };
        let stack: Vec<_> = levels.iter().enumerate().map(node).collect();
        let first = self.built.frame.beams.len();
        let (sin, cos) = libm::sincos(angle);
        let water = added_mass(pier);
        for k in 0..last {
            self.beam(format!("{id}.{}", k + 1), [stack[k], stack[k + 1]], pier.section.gross(), Some([cos, sin, 0.0]));
            let length = levels[k + 1] - levels[k];
            let wet = (pier.water_depth - levels[k]).clamp(0.0, length);
            // The two ends share it so that its centre stays where it is.
            for (node, part) in [(stack[k], wet - 0.5 * wet * wet / length), (stack[k + 1], 0.5 * wet * wet / length)] {
                self.add_mass(node, angle, [part * water[0], part * water[1], 0.0, 0.0, 0.0, 0.0]);
            }
        }
        let hinges = [("base", [nodes[0], stack[0]], first), ("top", [stack[last], nodes[1]], first + last - 1)];
        let end = |(end, (name, nodes, beam)): (usize, (&str, _, _))| {
            let id = format!("{id}.{name}");
            let link = self.links();
            let hinge = self.link(id.clone(), nodes, angle, Vec::new());
            (hinge.rigid, hinge.damped) = ([true; 6], false);
            End { id, link, nodes, angle, beam, end }
        };
        let ends = hinges.into_iter().enumerate().take(1 + usize::from(top_hinge)).map(end).collect();
        let is_clear = |level: f64| level >= pier.height / 3.0 && (!top_hinge || level <= 2.0 * pier.height / 3.0);
        let clear = (1..last).filter(|&k| is_clear(levels[k])).map(|k| first + k - 1).collect();
        Column { id, beams: first..first + last, nodes, ends, clear }
    }
}

/// The water that moves with a metre of column along each axis (NCSP-07 §4.2.3.1), with that inside a hollow one.
fn added_mass(pier: &Pier) -> [f64; 2] {
    let outline = pier.section.outline();
    let inside = pier.section.concrete().map_or(0.0, |_| (outline.area() - pier.section.gross().area).max(0.0));
    [0, 1].map(|axis| {
        let width = outline.size(1 - axis);
        let ratio = (width / outline.size(axis)).clamp(ADDED_MASS[0].0, ADDED_MASS[7].0);
        let after = ADDED_MASS.partition_point(|row| row.0 < ratio).max(1);
        let (narrow, more) = ADDED_MASS[after - 1];
        let (wide, less) = ADDED_MASS[after];
        let shape = if let Outline::Circle(_) = outline {
            1.0
        } else {
            more + (less - more) * (ratio - narrow) / (wide - narrow)
        };
        WATER * (shape * 0.25 * PI * width * width + inside)
    })
}
