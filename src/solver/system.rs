//! The linear part of a step of one size: every number that the step needs, but for the laws.
//!
//! `C` is `f64` where all lanes share it, and [`Lanes`] where each has its own.

use std::sync::Arc;

use super::assembly::Assembly;
use super::axis::Axis;
use super::chord::Chord;
use super::scheme::{Rayleigh, Scheme};
use super::slots::Lever;
use super::sparse::{Condensed, Rows, Symmetric};
use super::supports::Supports;
use crate::lanes::*;

/// The error that a P-delta shear is always allowed, as a share of the permanent loads. A beam with
/// no shear of its own would otherwise be held to less than the links' rounding.
const LEAN_FLOOR: f64 = 1e-9;

/// The ground's component that drives an equation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Drive {
    X,
    Y,
    Z,
    None,
    /// It has no mass, and the scheme takes no velocity from an acceleration. So it needs none.
    Massless,
    /// It has neither mass nor damping. Its rates stay zero, so that they cannot grow unseen.
    Idle,
}

#[derive(Clone, PartialEq)]
pub struct System<C = f64> {
    pub scheme: Scheme,
    /// Rayleigh's factors on the mass and on the stiffness.
    pub rayleigh: [C; 2],
    pub lean_floor: C,
    /// s: the beams' damping over their part in the effective stiffness.
    pub share: C,
    /// The factor on the mass in C, less s times that in the effective stiffness.
    pub carried: C,
    /// The same of the links' directions.
    pub unmatched: Vec<(Axis<C>, C)>,
    /// By equation.
    pub drive: Arc<Vec<Drive>>,
    pub mass: Vec<C>,
    pub load: Vec<C>,
    pub levers: Vec<Lever<C>>,
    pub chords: Vec<Chord<C>>,
    /// The beams' axial forces whose P-delta is in the factor.
    pub reference: Vec<C>,
    pub condensed: Condensed<C>,
    /// The links' directions that have a part in C, each with its coefficient.
    pub dampers: Vec<(Axis<C>, C)>,
    pub supports: Supports<C>,
}

/// What Newton's method needs of the condensed system.
#[derive(Clone, PartialEq)]
pub struct Links<C = f64> {
    pub is_symmetric: bool,
    /// The Schur complement, laid out for an LDLᵀ factor, or else for an LU one.
    pub schur: Vec<C>,
    /// Less that.
    pub schur_rows: Rows<C>,
    /// Those that the axes draw on.
    pub levers: Vec<Lever<C>>,
    pub axes: Vec<Axis<C>>,
    /// By rising `column`.
    pub stamps: Vec<Placed<C>>,
    /// The diagonal with every law at its stiffest, and its square root.
    pub stiffest: Vec<[C; 2]>,
}

/// One entry of a tangent, placed in the condensed matrix.
#[derive(Clone, PartialEq)]
pub struct Placed<C> {
    pub tangent: usize,
    /// The lesser of its row and column, and the greater.
    pub column: usize,
    pub other: usize,
    pub is_above: bool,
    pub weight: C,
}

pub type Factored<C = f64> = (System<C>, Links<C>);

pub fn factor(assembly: &Assembly, scheme: Scheme, rayleigh: Rayleigh, reference: &[f64]) -> Factored {
    let equations = &assembly.equations;
    let (velocity, acceleration) = scheme.within();
    let mut matrix = assembly.linear_stiffness(reference);
    let damping = assembly.damping(rayleigh.stiffness);
    matrix.add_scaled(&damping, velocity.change);
    let inertial = acceleration.change + velocity.change * rayleigh.mass;
    matrix.add_diagonal(&assembly.mass, inertial);
    let (condensed, schur) = Condensed::new(&equations.pattern, &equations.schedule, &matrix);
    let damped = assembly.damped_springs.iter().map(|&(axis, stiffness)| (axis, rayleigh.stiffness * stiffness));
    let dampers: Vec<_> = damped.chain(assembly.dashpots.iter().copied()).collect();
    let rest = 1.0 / (1.0 + rayleigh.stiffness * velocity.change);
    let share = rayleigh.stiffness * rest;
    let elastic = assembly.elastic_springs.iter().map(|&(axis, stiffness)| (axis, -share * stiffness));
    let drive = |(i, &(_, direction)): (usize, &(usize, usize))| match (assembly.mass[i], damping.0[i]) {
        (0.0, 0.0) => Drive::Idle,
        (0.0, _) if scheme.velocity.acceleration == 0.0 => Drive::Massless,
        _ => [Drive::X, Drive::Y, Drive::Z, Drive::None][direction.min(3)],
    };
    let system = System {
        scheme,
        rayleigh: [rayleigh.mass, rayleigh.stiffness],
        lean_floor: LEAN_FLOOR * assembly.load.iter().map(|load| load.abs()).sum::<f64>(),
        share,
        carried: rayleigh.mass - share * inertial,
        unmatched: dampers.iter().map(|&(axis, coefficient)| (axis, rest * coefficient)).chain(elastic).collect(),
        drive: Arc::new(equations.owners.iter().enumerate().map(drive).collect()),
        mass: assembly.mass.clone(),
        load: assembly.load.clone(),
        levers: equations.levers.clone(),
        chords: assembly.chords.clone(),
        reference: reference.to_vec(),
        condensed,
        dampers,
        supports: assembly.supports.clone(),
    };
    (system, Links::new(assembly, schur))
}

fn each_axis<C: Copy, U>(axes: &[(Axis<C>, C)], convert: &mut impl FnMut(C) -> U) -> Vec<(Axis<U>, U)> {
    axes.iter().map(|(axis, coefficient)| (axis.map(convert), convert(*coefficient))).collect()
}

impl<C: Copy> System<C> {
    pub fn map<U>(&self, convert: &mut impl FnMut(C) -> U) -> System<U> {
        System {
            scheme: self.scheme,
            rayleigh: self.rayleigh.map(&mut *convert),
            lean_floor: convert(self.lean_floor),
            share: convert(self.share),
            carried: convert(self.carried),
            unmatched: each_axis(&self.unmatched, convert),
            drive: self.drive.clone(),
            mass: each(&self.mass, convert),
            load: each(&self.load, convert),
            levers: self.levers.iter().map(|lever| lever.map(convert)).collect(),
            chords: self.chords.iter().map(|chord| chord.map(convert)).collect(),
            reference: each(&self.reference, convert),
            condensed: self.condensed.map(convert),
            dampers: each_axis(&self.dampers, convert),
            supports: self.supports.map(convert),
        }
    }
}

impl Links {
    fn new(assembly: &Assembly, schur: Symmetric) -> Self {
        let pattern = &assembly.equations.condensed_pattern;
        let first = assembly.equations.interior;
        let is_symmetric = assembly.nonlinear_springs.iter().all(|spring| spring.law.has_symmetric_tangent());
        let mut stamps: Vec<_> = assembly
            .stamps()
            .filter(|stamp| !is_symmetric || stamp.column <= stamp.row)
            .map(|stamp| Placed {
                tangent: stamp.tangent,
                column: stamp.column.min(stamp.row) - first,
                other: stamp.column.max(stamp.row) - first,
                is_above: stamp.column > stamp.row,
                weight: stamp.weight,
            })
            .collect();
        stamps.sort_by_key(|stamp| stamp.column);
        let mut diagonal = schur.0[..pattern.size()].to_vec();
        let tangents = assembly.stiffest_tangents();
        for stamp in stamps.iter().filter(|stamp| stamp.column == stamp.other) {
            diagonal[stamp.column] += stamp.weight * tangents[stamp.tangent];
        }
        Self {
            is_symmetric,
            schur_rows: Rows::of(pattern, &schur, -1.0),
            schur: if is_symmetric { schur.0 } else { schur.general(pattern).0 },
            levers: assembly.equations.linked_levers(&assembly.frame),
            axes: assembly.axes.clone(),
            stamps,
            stiffest: diagonal.iter().map(|k| [k.abs(), k.abs().sqrt()]).collect(),
        }
    }

    pub fn without_zeros(&self) -> Self {
        Self { schur_rows: self.schur_rows.without_zeros(), ..self.clone() }
    }
}

impl<C: Copy> Links<C> {
    pub fn map<U>(&self, convert: &mut impl FnMut(C) -> U) -> Links<U> {
        Links {
            is_symmetric: self.is_symmetric,
            schur: each(&self.schur, convert),
            schur_rows: self.schur_rows.map(convert),
            levers: self.levers.iter().map(|lever| lever.map(convert)).collect(),
            axes: self.axes.iter().map(|axis| axis.map(convert)).collect(),
            stamps: self
                .stamps
                .iter()
                .map(|&Placed { tangent, column, other, is_above, weight }| Placed {
                    tangent,
                    column,
                    other,
                    is_above,
                    weight: convert(weight),
                })
                .collect(),
            stiffest: self.stiffest.iter().map(|pair| pair.map(&mut *convert)).collect(),
        }
    }
}
