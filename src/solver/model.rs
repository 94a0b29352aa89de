//! The frame as matrices and flat lists. It never changes, and all threads share it.

use std::ops::Range;

use nalgebra::SMatrix;

use super::Culprit;
use super::chord::Chord;
use super::equations::Equations;
use super::sparse::{Pattern, Symmetric};
use super::state::Layout;
use crate::law::Law;
use crate::structure::{Behaviour, Frame};

pub struct Model<'a> {
    pub frame: &'a Frame,
    /// The acceleration of gravity: zero if weight is left out.
    pub(super) g: f64,
    pub(super) p_delta: bool,
    pub(super) equations: Equations,
    pub(super) condensed_pattern: Pattern,
    pub(super) mass: Vec<f64>,
    pub(super) load: Vec<f64>,
    /// Of the beams and the elastic springs.
    elastic: Symmetric,
    /// The stiffness that Rayleigh damping acts on.
    pub(super) damped: Symmetric,
    pub(super) chords: Vec<Chord>,
    pub(super) elastic_springs: Vec<(Axis, f64)>,
    pub(super) damped_springs: Vec<(Axis, f64)>,
    pub(super) nonlinear_springs: Vec<NonlinearSpring>,
    /// The directions of the nonlinear springs, in their order.
    pub(super) axes: Vec<Axis>,
    pub(super) layout: Layout,
}

/// One direction of a link.
#[derive(Clone, Copy)]
pub(super) struct Axis {
    pub link: usize,
    pub direction: usize,
    /// The equations of the link's two nodes.
    pub ends: [usize; 2],
}

impl Axis {
    pub fn culprit(&self) -> Culprit {
        let (link, direction) = (self.link, self.direction);
        Culprit::Link { link, direction }
    }
}

/// A law, and its places in the arrays that all nonlinear springs share.
pub(super) struct NonlinearSpring {
    pub law: Law,
    pub axes: Range<usize>,
    pub tangent: Range<usize>,
    pub memory: Range<usize>,
}

/// Where one entry of a spring's tangent goes in the lower triangle of a stiffness matrix.
pub(super) struct Stamp {
    pub tangent: usize,
    pub row: usize,
    pub column: usize,
    pub sign: f64,
}

impl<'a> Model<'a> {
    pub fn new(frame: &'a Frame, g: f64, p_delta: bool) -> Self {
        let equations = Equations::number(frame);
        let (mut elastic_springs, mut damped_springs) = (Vec::new(), Vec::new());
        let (mut nonlinear_springs, mut axes) = (Vec::new(), Vec::new());
        let (mut tangents, mut memory) = (0, 0);
        for (index, link) in frame.links.iter().enumerate() {
            for spring in &link.springs {
                let own_axes = spring.directions.iter().map(|&direction| Axis {
                    link: index,
                    direction,
                    ends: link.nodes.map(|node| equations.of[node][direction]),
                });
                let initial = match spring.behaviour {
                    Behaviour::Elastic(stiffness) => {
                        elastic_springs.extend(own_axes.clone().map(|axis| (axis, stiffness)));
                        stiffness
                    }
                    Behaviour::Nonlinear(law) => {
                        nonlinear_springs.push(NonlinearSpring {
                            law,
                            axes: axes.len()..axes.len() + law.width(),
                            tangent: tangents..tangents + law.width().pow(2),
                            memory: memory..memory + law.memory(),
                        });
                        axes.extend(own_axes.clone());
                        tangents += law.width().pow(2);
                        memory += law.memory();
                        law.initial_stiffness()
                    }
                };
                if link.damped {
                    damped_springs.extend(own_axes.map(|axis| (axis, initial)));
                }
            }
        }

        let mut beams = equations.pattern.filled(0.0);
        for beam in &frame.beams {
            add_beam(&equations, &mut beams, beam.nodes, &beam.stiffness());
        }
        let beams_with = |springs: &[(Axis, f64)]| {
            let mut matrix = beams.clone();
            for (axis, stiffness) in springs {
                for stamp in stamps(std::slice::from_ref(axis), 0, equations.count) {
                    matrix.0[equations.pattern.place(stamp.row, stamp.column)] += stamp.sign * stiffness;
                }
            }
            matrix
        };
        let (count, interior) = (equations.count, equations.interior);
        Self {
            frame,
            g,
            p_delta,
            condensed_pattern: equations.pattern.trailing(interior),
            mass: equations.gather(&frame.lumped_masses()),
            load: equations.gather(&frame.permanent_loads(g)),
            elastic: beams_with(&elastic_springs),
            damped: beams_with(&damped_springs),
            chords: frame.beams.iter().map(|beam| Chord::new(beam, &equations, g)).collect(),
            layout: Layout::new(count, count - interior, frame.beams.len(), axes.len(), memory),
            elastic_springs,
            damped_springs,
            nonlinear_springs,
            axes,
            equations,
        }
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
        for stamp in self.stamps() {
            let place = self.equations.pattern.place(stamp.row, stamp.column);
            matrix.0[place] += stamp.sign * tangents[stamp.tangent];
        }
        matrix
    }

    /// Tangents in which each spring has the same `stiffness` in all its directions.
    pub(super) fn tangents(&self, stiffness: impl Fn(&NonlinearSpring) -> f64) -> Vec<f64> {
        let mut tangents = Vec::new();
        for spring in &self.nonlinear_springs {
            let width = spring.law.width();
            let entry = |k| if k / width == k % width { stiffness(spring) } else { 0.0 };
            tangents.extend((0..width * width).map(entry));
        }
        tangents
    }

    pub(super) fn stamps(&self) -> impl Iterator<Item = Stamp> {
        self.nonlinear_springs
            .iter()
            .flat_map(|spring| stamps(&self.axes[spring.axes.clone()], spring.tangent.start, self.equations.count))
    }

    /// Whether the node's acceleration is defined: it carries mass, or moves with the ground.
    pub fn accelerates(&self, node: usize, direction: usize) -> bool {
        self.mass.get(self.equations.of[node][direction]).is_none_or(|&mass| mass > 0.0)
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
        let idle = |axis: &Axis| axis.ends[0] == axis.ends[1];
        let elastic = self.elastic_springs.iter().map(|(axis, _)| std::slice::from_ref(axis));
        let nonlinear = self.nonlinear_springs.iter().map(|spring| &self.axes[spring.axes.clone()]);
        elastic.chain(nonlinear).filter(|axes| axes.iter().all(idle)).map(|axes| axes[0].culprit()).collect()
    }
}

fn stamps(axes: &[Axis], first_tangent: usize, ground: usize) -> Vec<Stamp> {
    let mut stamps = Vec::new();
    let deforming = || axes.iter().enumerate().filter(|(_, axis)| axis.ends[0] != axis.ends[1]);
    for (a, along) in deforming() {
        for (b, across) in deforming() {
            for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                let (row, column) = (along.ends[i], across.ends[j]);
                if column <= row && row < ground {
                    stamps.push(Stamp {
                        tangent: first_tangent + a * axes.len() + b,
                        row,
                        column,
                        sign: if i == j { 1.0 } else { -1.0 },
                    });
                }
            }
        }
    }
    stamps
}

fn add_beam(equations: &Equations, matrix: &mut Symmetric, nodes: [usize; 2], beam: &SMatrix<f64, 12, 12>) {
    let ends = equations.of_ends(nodes);
    for (a, &row) in ends.iter().enumerate() {
        for (b, &column) in ends.iter().enumerate() {
            // One triangle of `beam` serves both, as it did when the pattern was made.
            let value = beam[(a.max(b), a.min(b))];
            if column <= row && row < equations.count && value != 0.0 {
                matrix.0[equations.pattern.place(row, column)] += value;
            }
        }
    }
}
