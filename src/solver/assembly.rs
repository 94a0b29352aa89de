//! The frame as matrices and flat lists. It never changes, and all threads share it.

use std::ops::Range;
use std::sync::Arc;

use nalgebra::SMatrix;

use super::Culprit;
use super::axis::{Axis, Stamp, stamps};
use super::chord::{Chord, SLOTS};
use super::equations::Equations;
use super::sparse::Symmetric;
use super::state::{Layout, Sizes, Total};
use super::supports::Supports;
use crate::lanes::*;
use crate::law::Law;
use crate::structure::{Behaviour, Frame};

pub struct Assembly {
    pub frame: Arc<Frame>,
    /// The acceleration of gravity: zero if weight is left out.
    pub g: f64,
    pub(super) p_delta: bool,
    pub(super) equations: Arc<Equations>,
    pub(super) mass: Vec<f64>,
    pub(super) load: Vec<f64>,
    /// Of the beams and the elastic springs.
    elastic: Symmetric,
    /// The stiffness that Rayleigh damping acts on.
    pub(super) damped: Symmetric,
    pub(super) chords: Vec<Chord>,
    pub(super) elastic_springs: Vec<(Axis, f64)>,
    pub(super) damped_springs: Vec<(Axis, f64)>,
    pub(super) dashpots: Vec<(Axis, f64)>,
    /// The stiffness of the spring beside each.
    pub(super) beside_dashpots: Vec<f64>,
    pub(super) supports: Supports,
    pub(super) nonlinear_springs: Vec<NonlinearSpring>,
    /// The directions of the nonlinear springs, in their order.
    pub(super) axes: Vec<Axis>,
    pub(super) layout: Layout,
}

/// A law, and its places in the arrays that all nonlinear springs share.
pub(super) struct NonlinearSpring {
    pub law: Law,
    pub axes: Range<usize>,
    pub tangent: Range<usize>,
    pub memory: Range<usize>,
}

impl Assembly {
    pub fn new(frame: Arc<Frame>, g: f64, p_delta: bool) -> Self {
        let equations = Arc::new(Equations::number(&frame));
        Self::numbered(frame, g, p_delta, equations)
    }

    /// That of a frame that differs from this one's in its numbers.
    pub fn varied(&self, frame: Arc<Frame>) -> Self {
        let equations = self.equations.for_frame(&frame);
        Self::numbered(frame, self.g, self.p_delta, equations)
    }

    fn numbered(frame: Arc<Frame>, g: f64, p_delta: bool, equations: Arc<Equations>) -> Self {
        let mut elastic_springs = Vec::new();
        let mut damped_springs = Vec::new();
        let mut nonlinear_springs = Vec::new();
        let mut axes = Vec::new();
        let mut tangents = 0;
        let mut memory = 0;
        let mut dashpots = Vec::new();
        let mut beside_dashpots = Vec::new();
        for (index, link) in frame.links.iter().enumerate() {
            let axis = |direction| Axis::new(index, link, direction, &equations);
            for spring in &link.springs {
                let own_axes = spring.directions.iter().map(|&direction| axis(direction));
                let linear = own_axes.clone().zip((0..).map(|k| spring.behaviour.initial_stiffness(k)));
                if link.damped {
                    damped_springs.extend(linear.clone());
                }
                let Behaviour::Nonlinear(law) = &spring.behaviour else {
                    elastic_springs.extend(linear);
                    continue;
                };
                nonlinear_springs.push(NonlinearSpring {
                    law: law.clone(),
                    axes: axes.len()..axes.len() + law.width(),
                    tangent: tangents..tangents + law.width().pow(2),
                    memory: memory..memory + law.memory(),
                });
                axes.extend(own_axes);
                tangents += law.width().pow(2);
                memory += law.memory();
            }
            for k in (0..6).filter(|&k| link.dashpots[k] > 0.0) {
                let beside = link.springs.iter().filter_map(|spring| {
                    Some(spring.behaviour.initial_stiffness(spring.directions.iter().position(|&own| own == k)?))
                });
                dashpots.push((axis(k), link.dashpots[k]));
                beside_dashpots.push(beside.sum());
            }
        }

        let mut beams = equations.pattern.filled(0.0);
        for beam in &frame.beams {
            add_beam(&equations, &mut beams, beam.nodes, &beam.stiffness());
        }
        let beams_with = |springs: &[(Axis, f64)]| {
            let mut matrix = beams.clone();
            add_linear(&equations, &mut matrix, springs);
            matrix
        };
        let count = equations.count;
        let interior = equations.interior;
        let sizes = Sizes {
            equations: count,
            levers: equations.levers.len(),
            condensed: count - interior,
            beams: frame.beams.len(),
            axes: axes.len(),
            memory,
            supports: frame.supports.len(),
        };
        let mut assembly = Self {
            frame: frame.clone(),
            g,
            p_delta,
            mass: equations.gather_masses(&frame.lumped_masses()),
            load: equations.gather(&frame.permanent_loads(g)),
            elastic: beams_with(&elastic_springs),
            damped: beams_with(&damped_springs),
            chords: frame.beams.iter().map(|beam| Chord::new(beam, &equations, g)).collect(),
            layout: Layout::new(sizes),
            elastic_springs,
            damped_springs,
            dashpots,
            beside_dashpots,
            supports: Supports::default(),
            nonlinear_springs,
            axes,
            equations,
        };
        if !frame.supports.is_empty() {
            let stiffest = assembly.stiffness(&[], &assembly.stiffest_tangents());
            assembly.supports = Supports::new(&frame, &assembly.equations, &stiffest, &mut assembly.mass);
            assembly.supports.hold(&mut assembly.elastic);
        }
        assembly
    }

    /// Whether the two differ in their laws' strength at most.
    pub(super) fn has_linear_part_of(&self, other: &Assembly) -> bool {
        Arc::ptr_eq(&self.equations, &other.equations)
            && (&self.mass, &self.load, &self.elastic.0, &self.chords) == (&other.mass, &other.load, &other.elastic.0, &other.chords)
            && (&self.elastic_springs, &self.damped_springs, &self.dashpots, &self.axes) == (&other.elastic_springs, &other.damped_springs, &other.dashpots, &other.axes)
            && self.supports == other.supports
            && self.frame.sums == other.frame.sums
            && self.stiffest_tangents() == other.stiffest_tangents()
            // What stands on the supports is in no equation, but in their reactions.
            && self.frame.nodes.iter().zip(&other.frame.nodes).all(|(a, b)| (a.mass, a.load) == (b.mass, b.load))
            && self.frame.beams.iter().zip(&other.frame.beams).all(|(a, b)| a.section == b.section)
    }

    /// C, but for its part in proportion to the mass. Rayleigh's is `factor` times the stiffness.
    pub(super) fn damping(&self, factor: f64) -> Symmetric {
        let mut matrix = self.equations.pattern.filled(0.0);
        matrix.add_scaled(&self.damped, factor);
        add_linear(&self.equations, &mut matrix, &self.dashpots);
        matrix
    }

    /// The state at rest with the displacements `u`, and the nonlinear springs at `forces`.
    pub(super) fn state_of(&self, u: &[f64], forces: &[f64]) -> Vec<f64> {
        let mut state = vec![0.0; self.layout.size];
        let parts = self.layout.parts_mut(&mut state);
        parts.displacement.copy_from_slice(u);
        parts.force.copy_from_slice(forces);
        dispatch!(level(), simd => {
            let u: Vec<_> = u.iter().map(|&value| splat(simd, value)).collect();
            for (chord, slots) in self.chords.iter().zip(parts.beams.chunks_mut(SLOTS)) {
                let mut lanes = [splat(simd, 0.0); SLOTS];
                let deformed = chord.deform(&u);
                deformed.store(&mut lanes);
                slots.iter_mut().zip(lanes).for_each(|(slot, lanes)| *slot = lanes[0]);
                let drift = &mut parts.totals[Total::DriftSquared as usize];
                *drift = drift.max(chord.drift_squared(deformed.drift)[0]);
            }
        });
        state
    }

    /// The stiffness of all but the nonlinear springs, with P-delta under the beams' `axial` forces.
    pub(super) fn linear_stiffness(&self, axial: &[f64]) -> Symmetric {
        let mut matrix = self.elastic.clone();
        for (beam, &axial) in self.frame.beams.iter().zip(axial) {
            add_beam(&self.equations, &mut matrix, beam.nodes, &beam.geometric_stiffness(axial));
        }
        matrix
    }

    /// [`Self::linear_stiffness`] plus the nonlinear springs' `tangents`.
    pub(super) fn stiffness(&self, axial: &[f64], tangents: &[f64]) -> Symmetric {
        let mut matrix = self.linear_stiffness(axial);
        add_spring(&self.equations, &mut matrix, self.stamps(), tangents);
        matrix
    }

    /// Tangents without coupling, from each spring's `stiffness` along each of its axes.
    pub(super) fn tangents(&self, stiffness: impl Fn(&NonlinearSpring, usize) -> f64) -> Vec<f64> {
        let mut tangents = Vec::new();
        for spring in &self.nonlinear_springs {
            let width = spring.law.width();
            let entry = |k| if k / width == k % width { stiffness(spring, k / width) } else { 0.0 };
            tangents.extend((0..width * width).map(entry));
        }
        tangents
    }

    pub(super) fn stiffest_tangents(&self) -> Vec<f64> {
        self.tangents(|spring, axis| spring.law.stiffest(axis))
    }

    pub(super) fn stamps(&self) -> impl Iterator<Item = Stamp> {
        self.nonlinear_springs
            .iter()
            .flat_map(|spring| stamps(&self.axes[spring.axes.clone()], spring.tangent.start, &self.equations))
    }

    /// Whether the node's acceleration is defined: it carries mass, or moves with the ground.
    pub fn accelerates(&self, node: usize, direction: usize) -> bool {
        self.equations
            .terms(self.equations.of[node][direction])
            .all(|(i, weight)| self.mass[i] > 0.0 || weight.abs() < 1e-9)
    }

    /// Whether the node moves with a support in a direction.
    pub fn is_held(&self, node: usize, direction: usize) -> bool {
        self.frame.nodes[self.equations.ties.leader[node][direction]].fixed[direction]
    }

    /// The unknowns that have mass.
    pub fn masses(&self) -> usize {
        self.mass.iter().filter(|&&mass| mass > 0.0).count()
    }

    /// The mass that can move along X, Y and Z.
    pub fn moving_mass(&self) -> [f64; 3] {
        let mut total = [0.0; 6];
        for (&(_, direction), mass) in self.equations.owners.iter().zip(&self.mass) {
            total[direction] += mass;
        }
        [total[0], total[1], total[2]]
    }

    /// The link directions whose two ends are tied, or both fixed, so that they never deform.
    pub fn idle_springs(&self) -> Vec<Culprit> {
        let idle = |axis: &Axis| axis.unknowns(&self.equations).next().is_none();
        let elastic = self.elastic_springs.iter().map(|(axis, _)| std::slice::from_ref(axis));
        let nonlinear = self.nonlinear_springs.iter().map(|spring| &self.axes[spring.axes.clone()]);
        elastic.chain(nonlinear).filter(|axes| axes.iter().all(idle)).map(|axes| axes[0].culprit()).collect()
    }
}

/// Adds the symmetric part of a spring's `tangents`.
fn add_spring(
    equations: &Equations,
    matrix: &mut Symmetric,
    stamps: impl IntoIterator<Item = Stamp>,
    tangents: &[f64],
) {
    for Stamp { tangent, row, column, weight } in stamps {
        matrix.0[equations.pattern.place(row, column)] +=
            weight * tangents[tangent] * if row == column { 1.0 } else { 0.5 };
    }
}

fn add_linear(equations: &Equations, matrix: &mut Symmetric, springs: &[(Axis, f64)]) {
    for &(axis, stiffness) in springs {
        add_spring(equations, matrix, stamps(&[axis], 0, equations), &[stiffness]);
    }
}

fn add_beam(equations: &Equations, matrix: &mut Symmetric, nodes: [usize; 2], beam: &SMatrix<f64, 12, 12>) {
    let ends = equations.of_ends(nodes);
    // One triangle of `beam` serves both.
    for (a, b) in (0..12).flat_map(|b| (b..12).map(move |a| (a, b))).filter(|&place| beam[place] != 0.0) {
        equations.terms(ends[a]).for_each(|(row, along)| {
            equations.terms(ends[b]).filter(|&(column, _)| a != b || column <= row).for_each(|(column, across)| {
                let times = if a != b && row == column { 2.0 } else { 1.0 };
                matrix.0[equations.pattern.place(row, column)] += times * along * across * beam[(a, b)];
            });
        });
    }
}
