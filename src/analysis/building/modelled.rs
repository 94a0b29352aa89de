//! A building's nonlinear frame, with what its checks need to know of it.

use std::collections::HashMap;
use std::sync::Arc;

use rayon::prelude::*;

use crate::analysis::prepared::first_order;
use crate::check::building::{Case, Point, Reference, Rules, Yielding};
use crate::error::{Error, Result};
use crate::law::Law;
use crate::section::{Factors, MomentCurvature, Section};
use crate::structure::building::{AXES, Building, EndHinge, Expansion, Hinges, Loops, Piece, Resistance, SIDES};
use crate::structure::{Behaviour, Effect, Frame, Measure};
use crate::study::{Plans, Structure};
use crate::text::figure;

pub struct Modelled {
    pub expansion: Expansion,
    pub structure: Structure,
    /// Without yield points, but for the isolators'.
    pub linear: Frame,
    /// Of each section, under its largest load: a member, and its moment-curvature.
    pub sections: Vec<(String, MomentCurvature)>,
    /// The permanent compression of each member whose hinges come from its section, by its beam.
    pub axial: HashMap<usize, f64>,
    hinges: Vec<EndHinge>,
    yielding: Vec<[Vec<Yielding>; 2]>,
}

impl Modelled {
    pub fn new(plans: &Plans, gravity: bool, factors: Factors) -> Result<Self> {
        let building = &plans.building;
        let mut expansion = building.expand(gravity);
        let (mut sections, mut axial) = (Vec::new(), HashMap::new());
        let (hinges, strengths) = if building.grid.is_some() {
            hinge(&mut expansion, plans, &mut sections, &mut axial)?
        } else {
            Default::default()
        };
        let linear = expansion.linear();
        let frame = if building.hysteresis.model == Some(Loops::Elastic) { &linear } else { &expansion.frame };
        let structure = plans.structure(&expansion, frame.clone());
        let yielding = match building.grid {
            Some(_) => sway_yielding(
                building,
                &expansion,
                [&strengths, &resistances(building, &expansion, &strengths, &axial, factors)],
                &linear,
                &structure,
            )?,
            None => building
                .storeys
                .iter()
                .map(|storey| [0, 1].map(|axis| line_yielding(&storey.resistance, axis)))
                .collect(),
        };
        Ok(Self { expansion, structure, linear, sections, axial, hinges, yielding })
    }

    pub fn case<'a>(&'a self, building: &'a Building, rules: Rules, reference: Option<&'a Reference>) -> Case<'a> {
        let (frame, anatomy) = (&self.structure.frame, &self.expansion.anatomy);
        Case { building, frame, anatomy, hinges: &self.hinges, yielding: &self.yielding, rules, reference }
    }
}

/// Each hinge has the moment-curvature of its section under the permanent axial force.
fn hinge(
    expansion: &mut Expansion,
    plans: &Plans,
    drawn: &mut Vec<(String, MomentCurvature)>,
    loads: &mut HashMap<usize, f64>,
) -> Result<(Vec<EndHinge>, Vec<[f64; 2]>)> {
    let (building, gross) = (&plans.building, plans.structure(expansion, expansion.frame.clone()));
    // To the nearest kN, so that columns that are alike share a curve.
    let keys: HashMap<_, _> = first_order(&gross.frame, &gross, |standing| {
        let key = |piece: &Piece| {
            let Hinges::Derived(section) = &building.member(piece)?.hinges else {
                return None;
            };
            let axial = standing.value(&Effect::of(Measure::EndForce { beam: piece.beam, end: 0, direction: 0 }));
            Some((piece.beam, ((section.name.as_str(), axial.round() as i64), section, piece.storey)))
        };
        Ok(expansion.anatomy.pieces.iter().filter_map(key).collect())
    })?;
    loads.extend(keys.iter().map(|(&beam, (key, ..))| (beam, key.1 as f64)));
    let mut distinct: Vec<_> =
        keys.iter().map(|(&beam, &(key, section, storey))| (key, beam, section, storey)).collect();
    distinct.sort_by_key(|entry| (entry.0, entry.1));
    distinct.dedup_by_key(|entry| entry.0);
    let analyse = |&(key, beam, section, storey): &((_, i64), usize, &Arc<Section>, usize)| match section
        .along_each(|axis| section.moment_curvature(axis, key.1 as f64))
    {
        [Some(along), Some(across)] => Ok((key, [along, across])),
        _ => {
            let (id, load) = (&gross.frame.beams[beam].id, figure(key.1 as f64));
            let problem =
                format!("the section of `{id}` has no strength left for bending under its permanent load of {load} kN");
            Err(Error::crushed(problem, "check the section and the floors' masses").at(&plans.storeys[storey]))
        }
    };
    let curves: HashMap<_, _> =
        distinct.par_iter().map(analyse).collect::<Vec<_>>().into_iter().collect::<Result<_>>()?;
    let heaviest = distinct.chunk_by(|a, b| a.0.0 == b.0.0).filter_map(<[_]>::last);
    drawn.extend(heaviest.map(|&(key, beam, ..)| (gross.frame.beams[beam].id.clone(), curves[&key][0].clone())));
    Ok(expansion.hinge(building, |piece| &curves[&keys[&piece.beam].0]))
}

fn line_yielding(resistance: &Resistance, axis: usize) -> Vec<Yielding> {
    let Resistance::Lines(lines) = resistance else {
        return Vec::new();
    };
    let along = lines.iter().filter(|line| line.axis == axis).enumerate();
    let yielding = along.filter_map(|(k, line)| {
        let place = match line.at == line.judged_at {
            true => format!("line {}{}", AXES[axis], k + 1),
            false => format!("{} edge", SIDES[axis][k]),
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
fn resistances(
    building: &Building,
    expansion: &Expansion,
    strengths: &[[f64; 2]],
    axial: &HashMap<usize, f64>,
    factors: Factors,
) -> Vec<[f64; 2]> {
    let mut known = HashMap::new();
    let of_piece = |(piece, &strength): (&Piece, _)| match building.member(piece).map(|member| &member.hinges) {
        Some(Hinges::Derived(section)) => {
            let (is_column, load) = (piece.member == 0, if piece.member == 0 { axial[&piece.beam] } else { 0.0 });
            let [along, across] = *known
                .entry((&section.name, load.to_bits()))
                .or_insert_with(|| section.along_each(|axis| section.design_moment(axis, load, factors)));
            [along, if is_column { across } else { along }]
        }
        _ => strength,
    };
    expansion.anatomy.pieces.iter().zip(strengths).map(of_piece).collect()
}

/// A storey yields at its sway strength over its stiffness under forces in proportion to mass and height.
fn sway_yielding(
    building: &Building,
    expansion: &Expansion,
    [strengths, resistances]: [&[[f64; 2]]; 2],
    linear: &Frame,
    named: &Structure,
) -> Result<Vec<[Vec<Yielding>; 2]>> {
    let (anatomy, mut yielding) = (&expansion.anatomy, vec![<[Vec<_>; 2]>::default(); building.storeys.len()]);
    let forces: Vec<_> =
        building.storeys.iter().zip(1..).map(|(storey, floor)| storey.mass * building.level(floor)).collect();
    first_order(linear, named, |standing| {
        for axis in building.axes() {
            let response = standing.under(axis, &anatomy.at_floors(&forces, linear));
            let resisted = expansion.sway_strengths(building, resistances, axis);
            for (k, strength) in expansion.sway_strengths(building, strengths, axis).into_iter().enumerate() {
                let (storey, lines) = (&building.storeys[k], building.resisting(&building.storeys[k], axis));
                let drift = strength * response(&anatomy.drift(k, axis, storey.centre[1 - axis])).abs()
                    / forces[k..].iter().sum::<f64>();
                let outer = [lines[0].0, lines[lines.len() - 1].0].into_iter().zip(SIDES[axis]).take(lines.len());
                let place = |side| if building.is_plane() { String::new() } else { format!("{side} frame") };
                let point = Point { drift, shear: resisted[k] / outer.len() as f64, spent: f64::INFINITY };
                let point = drift.is_finite().then_some(point);
                yielding[k][axis].extend(outer.map(|(across, side)| Yielding {
                    place: place(side),
                    across,
                    point,
                    stroke: None,
                }));
            }
        }
        Ok(yielding)
    })
}
