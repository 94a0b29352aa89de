//! Where each storey yields, for its ductility and its shear.

use std::collections::HashMap;

use crate::check::building::{self, Point, Yielding};
use crate::law::Law;
use crate::section::Factors;
use crate::solver::Standing;
use crate::structure::Behaviour;
use crate::structure::building::{Building, Expansion, Hinges, Piece, Resistance};

/// Of a storey model's lines along an axis.
pub fn of_lines(resistance: &Resistance, axis: usize) -> Vec<Yielding> {
    let Resistance::Lines(lines) = resistance else {
        return Vec::new();
    };
    let along = lines.iter().filter(|line| line.axis == axis).enumerate();
    let yielding = along.filter_map(|(k, line)| {
        let place = match line.at == line.judged_at {
            true => Some(building::line(axis, k)),
            false => Some(building::edge(axis, k)),
        };
        let law = line.behaviour.backbone(0);
        // A damper has no yield point to pass, but anything else without one would be infinitely strong.
        let is_damper = matches!(line.behaviour, Behaviour::Nonlinear(Law::Viscous(_)));
        let point = law.map(|law| {
            let drift = law.strength / law.stiffness;
            let spent = match line.behaviour {
                Behaviour::Nonlinear(Law::Imk(_, decay)) => {
                    decay.ultimate.min(drift + decay.pre_capping + 0.2 * decay.post_capping)
                }
                _ => f64::INFINITY,
            };
            Point { drift, shear: law.strength, spent: spent / drift }
        });
        let point = point.or(is_damper.then_some(Point { drift: f64::INFINITY, shear: 0.0, spent: f64::INFINITY }));
        (!is_damper || line.stroke.is_some()).then_some(Yielding {
            place,
            across: line.judged_at,
            point,
            stroke: line.stroke,
        })
    });
    yielding.collect()
}

/// By piece: M_Rd along X and Y where its section gives one, and else its hinges' own `strengths`.
pub fn resistances(
    building: &Building,
    expansion: &Expansion,
    strengths: &[[f64; 2]],
    axial: &HashMap<usize, f64>,
    factors: Factors,
) -> Vec<[f64; 2]> {
    let mut known = HashMap::new();
    let of_piece = |(piece, &strength): (&Piece, _)| match building.member(piece).map(|member| &member.hinges) {
        Some(Hinges::Derived(section)) => {
            let is_column = piece.member == 0;
            let load = if piece.member == 0 { axial[&piece.beam] } else { 0.0 };
            let [along, across] = *known
                .entry((&section.name, load.to_bits()))
                .or_insert_with(|| section.along_each(|axis| section.design_moment(axis, load, factors)));
            [along, if is_column { across } else { along }]
        }
        _ => strength,
    };
    expansion.anatomy.pieces.iter().zip(strengths).map(of_piece).collect()
}

/// A frame's storey yields at its sway strength over its stiffness under forces in proportion to mass and height.
/// The hinges' `strengths` give that drift, and their `resistances` the shear that it may take.
pub fn of_sway(
    building: &Building,
    expansion: &Expansion,
    strengths: &[[f64; 2]],
    resistances: &[[f64; 2]],
    linear: &Standing,
) -> Vec<[Vec<Yielding>; 2]> {
    let anatomy = &expansion.anatomy;
    let mut yielding = vec![<[Vec<_>; 2]>::default(); building.storeys.len()];
    let forces: Vec<_> =
        building.storeys.iter().zip(1..).map(|(storey, floor)| storey.mass * building.level(floor)).collect();
    for axis in building.axes() {
        let swayed = linear.under(axis, &anatomy.at_floors(&forces, &linear.assembly.frame));
        let resisted = expansion.sway_strengths(building, resistances, axis);
        for (k, strength) in expansion.sway_strengths(building, strengths, axis).into_iter().enumerate() {
            let storey = &building.storeys[k];
            let drift = strength * swayed.value(&anatomy.drift(k, axis, storey.centre[1 - axis])).abs()
                / forces[k..].iter().sum::<f64>();
            let lines = building.resisting(storey, axis);
            let outer = [lines[0].0, lines[lines.len() - 1].0].into_iter().zip(0..2).take(lines.len());
            let point = Point { drift, shear: resisted[k] / outer.len() as f64, spent: f64::INFINITY };
            for (across, side) in outer {
                yielding[k][axis].push(Yielding {
                    place: (!building.is_plane()).then(|| building::outer_frame(axis, side)),
                    across,
                    point: drift.is_finite().then_some(point),
                    stroke: None,
                });
            }
        }
    }
    yielding
}
