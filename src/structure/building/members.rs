//! A storey of a moment frame: its columns and beams, and their hinges.

use std::collections::HashMap;

use super::builder::{Builder, Expansion};
use super::{Building, Hinges, Member, Piece, Resistance};
use crate::code::G;
use crate::law::Backbone;
use crate::section::{Elastic, MomentCurvature, Section};
use crate::structure::{Beam, Behaviour, Effect, Measure, Spring};
use crate::words::say;
use crate::working::{Number, Sheet};

/// A member is stiffened by one part in this many, and its hinges give that flexibility back
/// (Ibarra and Krawinkler, 2005). The two are then exact in double curvature.
const STIFFENING: f64 = 10.0;

/// A hinge whose section gives it a capacity.
#[derive(Clone)]
pub struct EndHinge {
    pub link: usize,
    pub storey: usize,
    pub is_column: bool,
    /// Each direction of the link, with its yield rotation and θ_p,u.
    pub rotations: Vec<(usize, f64, Number)>,
}

/// θ_p,u of a member of this `length`, in double curvature.
fn rotation_capacity(section: &Section, axis: usize, length: f64, curve: &MomentCurvature, sheet: Sheet) -> Number {
    let length = sheet.measured("L", length, "m", say!(InputMemberLength));
    let hinge = sheet.of(section).hinge((0.5 * length).named("L_s", "m"), None);
    let axial =
        sheet.label("N_G", "kN", say!(InputMemberCompression)).input(curve.axial, say!(FoundUnderPermanentLoads));
    sheet.of(section).rotation_capacity(axis, &hinge, curve, &axial)
}

impl Building {
    pub fn member(&self, piece: &Piece) -> Option<&Member> {
        match &self.storeys[piece.storey].resistance {
            Resistance::Members(members) => Some(&members[piece.member]),
            Resistance::Lines(_) => None,
        }
    }

    /// Those that give members their hinges.
    pub fn derived_sections(&self) -> Vec<&Section> {
        let members = self.storeys.iter().filter_map(|storey| match &storey.resistance {
            Resistance::Members(members) => Some(&members[..]),
            Resistance::Lines(_) => None,
        });
        members
            .flatten()
            .filter_map(|member| if let Hinges::Derived(section) = &member.hinges { Some(&**section) } else { None })
            .collect()
    }

    /// The mass of the beams in a storey's floor, and of half of each column that meets it.
    pub fn members_mass(&self, index: usize) -> f64 {
        let (Some(grid), Resistance::Members(members)) = (&self.grid, &self.storeys[index].resistance) else {
            return 0.0;
        };
        let columns = self.storeys[index..].iter().take(2).map(|storey| match &storey.resistance {
            Resistance::Members(members) => 0.5 * storey.height * members[0].elastic.mass_per_length,
            Resistance::Lines(_) => 0.0,
        });
        let length = |axis: usize| (grid[axis][grid[axis].len() - 1] - grid[axis][0]) * grid[1 - axis].len() as f64;
        columns.sum::<f64>() * (grid[0].len() * grid[1].len()) as f64
            + (0..2).map(|axis| length(axis) * members[1 + axis].elastic.mass_per_length).sum::<f64>()
    }
}

/// The share of the floor that rests on a beam: along `axis`, in a bay, on a line. Panels part at 45°. With it, the
/// static moment of that share, whose load is a triangle or a trapezium.
fn tributary(grid: &[Vec<f64>; 2], axis: usize, bay: usize, line: usize) -> [f64; 2] {
    let along = &grid[axis];
    let across = &grid[1 - axis];
    let length = along[bay + 1] - along[bay];
    let extent = |lines: &[f64]| lines[lines.len() - 1] - lines[0];
    if across.len() == 1 {
        return [1.0, length / 8.0].map(|part| part * length / extent(along));
    }
    let panels = across[line.saturating_sub(1)..across.len().min(line + 2)].windows(2);
    let reach = panels.map(|panel| 0.5 * length.min(panel[1] - panel[0]));
    let sums = reach.fold([0.0; 2], |[area, moment], reach| {
        [area + (length - reach) * reach, moment + reach * (3.0 * length * length - 4.0 * reach * reach) / 24.0]
    });
    sums.map(|sum| sum / (extent(along) * extent(across)))
}

impl Builder<'_> {
    /// Returns the storey's shears.
    pub fn members(&mut self, index: usize, members: &[Member; 3]) -> [Effect; 2] {
        let building = self.building;
        let mut shears = <[Effect; 2]>::default();
        let Some(grid) = &building.grid else {
            return shears;
        };
        let joints = self.joints(index + 1, grid, [false; 6]);
        let below = std::mem::replace(&mut self.joints, joints.clone());
        let Expansion { frame, anatomy, .. } = &mut self.built;
        let rows = grid[1].len();
        let slab = building.storeys[index].mass - building.members_mass(index);
        for (k, &joint) in joints.iter().enumerate() {
            let place = [k / rows, k % rows];
            let mut add = |member: usize, joints: [usize; 2], [load, moment]: [f64; 2]| {
                let id = format!(
                    "{}{}.{}.{}",
                    ["column", "beam_x", "beam_y"][member],
                    index + 1,
                    place[0] + 1,
                    place[1] + 1
                );
                let mut beam = Beam::between(id, joints, &frame.nodes, members[member].elastic);
                let static_moment = G * (moment + beam.section.mass_per_length * beam.length.powi(2) / 8.0);
                beam.section.mass_per_length += load / beam.length;
                anatomy.pieces.push(Piece { beam: frame.beams.len(), storey: index, member, joints, static_moment });
                frame.beams.push(beam);
                frame.beams.len() - 1
            };
            let beam = add(0, [below[k], joint], [0.0; 2]);
            // A column's local z is X, and its local y is -Y.
            shears[0].0.push((Measure::EndForce { beam, end: 1, direction: 2 }, 1.0));
            shears[1].0.push((Measure::EndForce { beam, end: 1, direction: 1 }, -1.0));
            for axis in (0..2).filter(|&axis| place[axis] + 1 < grid[axis].len()) {
                add(
                    1 + axis,
                    [joint, joints[k + [rows, 1][axis]]],
                    tributary(grid, axis, place[axis], place[1 - axis]).map(|part| slab * part),
                );
            }
        }
        let masses = frame.lumped_masses();
        let floor = frame.diaphragms.len() - 1;
        let total: f64 = joints.iter().map(|&joint| masses[joint][0]).sum();
        for axis in (0..2).filter(|_| !building.is_plane()) {
            let moment: f64 = joints.iter().map(|&joint| masses[joint][0] * frame.nodes[joint].at[axis]).sum();
            let middle = 0.5 * (grid[axis][0] + grid[axis][grid[axis].len() - 1]);
            // Unless the study places it, the centre of mass stays where the members put it.
            if (building.storeys[index].centre[axis] - middle).abs() > 1e-9 {
                frame.diaphragms[floor].eccentricity[axis] = building.storeys[index].centre[axis] - moment / total;
            }
        }
        shears
    }
}

impl Expansion {
    /// Cracks the members and gives them their hinges. `curves` has a section's moment-curvature along
    /// each axis. Returns the hinges that have a capacity, and each piece's strength along X and Y.
    pub fn hinge<'a>(
        &mut self,
        building: &Building,
        sheet: Sheet,
        curves: impl Fn(&Piece) -> &'a [MomentCurvature; 2],
    ) -> (Vec<EndHinge>, Vec<[f64; 2]>) {
        // Members that are alike share a working.
        let mut capacities = HashMap::new();
        let mut hinges = Vec::new();
        let mut strengths = Vec::new();
        for piece in &self.anatomy.pieces.clone() {
            let is_column = piece.member == 0;
            // The section's axes of bending, in the order of the link's directions.
            let (axes, directions): (&[usize], &[usize]) = match piece.member {
                0 if !building.is_plane() => (&[1, 0], &[3, 4]),
                2 => (&[0], &[3]),
                _ => (&[0], &[4]),
            };
            let beam = &mut self.frame.beams[piece.beam];
            let mut rotations = Vec::new();
            let behaviour = match building.member(piece).map(|member| &member.hinges) {
                Some(Hinges::Given(behaviour)) => behaviour.clone(),
                Some(Hinges::Derived(section)) => {
                    let curves = curves(piece);
                    let h = building.hysteresis.hardening;
                    let gross = beam.section;
                    let [iy, iz] = curves.each_ref().map(|curve| {
                        (1.0 + 1.0 / STIFFENING) * curve.idealised.moment / curve.idealised.curvature / gross.young
                    });
                    beam.section =
                        Elastic { iy, iz, j: gross.j * ((iy + iz) / (gross.iy + gross.iz)).min(1.0), ..gross };
                    let length = beam.length / (6.0 * (1.0 + STIFFENING));
                    let backbone =
                        |&axis: &usize| curves[axis].idealised.backbone(length, h / (1.0 + STIFFENING * (1.0 - h)));
                    let backbones: Vec<Backbone> = axes.iter().map(backbone).collect();
                    for ((&axis, &direction), backbone) in axes.iter().zip(directions).zip(&backbones) {
                        let curve = &curves[axis];
                        let key = (&section.name, axis, curve.axial.to_bits(), beam.length.to_bits());
                        let capacity = capacities
                            .entry(key)
                            .or_insert_with(|| rotation_capacity(section, axis, beam.length, curve, sheet));
                        rotations.push((direction, backbone.strength / backbone.stiffness, capacity.clone()));
                    }
                    Behaviour::Nonlinear(building.hysteresis.law(section.concrete().is_none(), &backbones))
                }
                _ => {
                    strengths.push([f64::INFINITY; 2]);
                    continue;
                }
            };
            let apart = || directions.iter().flat_map(|&k| Spring::along(&[k], &behaviour)).flatten().collect();
            let springs = Spring::along(directions, &behaviour).unwrap_or_else(apart);
            strengths.push(
                [directions.len() - 1, 0]
                    .map(|axis| behaviour.backbone(axis).map_or(f64::INFINITY, |law| law.strength)),
            );
            for end in 0..2 {
                let link = self.frame.add_hinge(piece.beam, end, directions, springs.clone());
                hinges.extend((!rotations.is_empty()).then(|| EndHinge {
                    link,
                    storey: piece.storey,
                    is_column,
                    rotations: rotations.clone(),
                }));
            }
            self.claim(piece.storey);
        }
        (hinges, strengths)
    }

    /// The shear at which each storey sways along an axis: every column's end has its own moment, or
    /// its share of the beams' if that is less. `strengths` are by piece.
    pub fn sway_strengths(&self, building: &Building, strengths: &[[f64; 2]], axis: usize) -> Vec<f64> {
        let pieces = || self.anatomy.pieces.iter().zip(strengths.iter().map(|strength| strength[axis]));
        let mut beams = vec![0.0; self.frame.nodes.len()];
        let mut columns = vec![Vec::new(); self.frame.nodes.len()];
        for (piece, strength) in pieces() {
            for joint in piece.joints {
                match piece.member {
                    0 => columns[joint].push(strength),
                    member => beams[joint] += if member == 1 + axis { strength } else { 0.0 },
                }
            }
        }
        let mut shears = vec![0.0; building.storeys.len()];
        for (piece, strength) in pieces().filter(|(piece, _)| piece.member == 0) {
            let moment = |joint: usize| {
                let all: f64 = columns[joint].iter().sum();
                let share = if all.is_finite() { strength / all } else { 1.0 / columns[joint].len() as f64 };
                if beams[joint] == 0.0 { strength } else { strength.min(share * beams[joint]) }
            };
            shears[piece.storey] +=
                (moment(piece.joints[0]) + moment(piece.joints[1])) / building.storeys[piece.storey].height;
        }
        shears
    }
}
