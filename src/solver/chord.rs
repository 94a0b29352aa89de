//! A beam inside a step: its forces from the displacements, and its P-delta shears.
//!
//! P-delta under a reference axial force is in the factor. The rest, the *excess* shear, is a
//! load: extrapolated from the last steps, and then checked against the step's own result.

use super::equations::Equations;
use crate::lanes::*;
use crate::structure::{BASIC_FORCES, Beam};

/// A beam's slots in the state begin with its basic forces. Each pair is along local y and z.
pub const AXIAL: usize = 0;
/// Pair: how far the second end has moved off the axis, relative to the first.
pub const DRIFT: usize = BASIC_FORCES;
/// Pair: the P-delta shear, N × drift / L.
pub const LEAN: usize = DRIFT + 2;
/// Pair: the last step's change in the excess shear.
const TREND: usize = LEAN + 2;
/// Pair: the excess shear expected in the next step.
pub const FORECAST: usize = TREND + 2;
/// The largest shear so far, against which the forecast's error is judged.
pub const LARGEST_SHEAR: usize = FORECAST + 2;
/// The peaks of the end forces, in the order of `PEAK_OF`.
const PEAKS: usize = LARGEST_SHEAR + 1;
/// For each of the twelve. Those that are seldom needed come last.
const PEAK_OF: [usize; 12] = [0, 1, 2, 3, 4, 5, 9, 10, 8, 3, 6, 7];
pub const SLOTS: usize = PEAKS + 11;

pub type Slots<T> = [T; SLOTS];
pub type Pair<S> = [Lanes<S>; 2];

#[derive(Clone, PartialEq)]
pub struct Chord<C = f64> {
    equations: [usize; 12],
    axes: [[C; 3]; 3],
    rigidities: [C; 4],
    /// Twice the strain energy under a unit of each kind of force.
    flexibilities: [C; 4],
    pub inverse_length: C,
    /// What the beam's own weight adds to the mean axial force at the second end. P-delta takes
    /// the force there, as OpenSees does: the mean would move some peaks by 1 % from its results.
    pub end_weight: C,
    /// The fixed-end force along each local axis that has weight, and the moment that goes with it.
    weights: [Option<[C; 2]>; 3],
}

/// A beam under some displacements.
pub struct Deformed<S: Simd> {
    pub forces: [Lanes<S>; BASIC_FORCES],
    /// At the first end.
    shear: Pair<S>,
    pub drift: Pair<S>,
}

impl<S: Simd> Deformed<S> {
    #[inline(always)]
    pub fn store(&self, slots: &mut Slots<Lanes<S>>) {
        slots[..BASIC_FORCES].copy_from_slice(&self.forces);
        [slots[DRIFT], slots[DRIFT + 1]] = self.drift;
    }
}

impl Chord {
    pub fn new(beam: &Beam, equations: &Equations, g: f64) -> Self {
        let rigidities @ [axial, torsion, about_y, about_z] = beam.rigidities();
        let fixed = beam.fixed_end_forces(g);
        Self {
            equations: equations.of_ends(beam.nodes),
            axes: beam.axes,
            rigidities,
            flexibilities: [axial, torsion, 1.5 * about_y, 1.5 * about_z].map(f64::recip),
            inverse_length: beam.length.recip(),
            end_weight: fixed[6],
            weights: [[fixed[0], 0.0], [fixed[1], fixed[5]], [fixed[2], fixed[4]]]
                .map(|pair| (pair[0] != 0.0).then_some(pair)),
        }
    }

    /// The slot that holds the peak of one of the twelve end forces.
    pub fn peak_slot(&self, place: usize) -> usize {
        let is_as_at_first_end = self.weights.get(place % 6).is_some_and(Option::is_none);
        PEAKS + PEAK_OF[if is_as_at_first_end { place % 6 } else { place }]
    }
}

impl<C: Copy> Chord<C> {
    pub fn map<U>(&self, convert: &mut impl FnMut(C) -> U) -> Chord<U> {
        Chord {
            equations: self.equations,
            axes: self.axes.map(|axis| axis.map(&mut *convert)),
            rigidities: self.rigidities.map(&mut *convert),
            flexibilities: self.flexibilities.map(&mut *convert),
            inverse_length: convert(self.inverse_length),
            end_weight: convert(self.end_weight),
            weights: self.weights.map(|pair| pair.map(|pair| pair.map(&mut *convert))),
        }
    }

    #[inline(always)]
    fn along<S: Simd>(&self, axis: usize, [x, y, z]: [Lanes<S>; 3]) -> Lanes<S>
    where
        C: Coefficient<S>,
    {
        let [a, b, c] = self.axes[axis];
        fma(x, a, fma(y, b, c.times(z)))
    }

    /// How far the second end has moved from the first, on global axes.
    #[inline(always)]
    fn shift<S: Simd>(&self, u: &[Lanes<S>]) -> [Lanes<S>; 3] {
        let e = &self.equations;
        [u[e[6]] - u[e[0]], u[e[7]] - u[e[1]], u[e[8]] - u[e[2]]]
    }

    #[inline(always)]
    pub fn deform<S: Simd>(&self, u: &[Lanes<S>]) -> Deformed<S>
    where
        C: Coefficient<S>,
    {
        let e = &self.equations;
        let shift = self.shift(u);
        let first = [u[e[3]], u[e[4]], u[e[5]]];
        let second = [u[e[9]], u[e[10]], u[e[11]]];
        let twist = [second[0] - first[0], second[1] - first[1], second[2] - first[2]];
        let [axial, torsion, about_y, about_z] = self.rigidities;
        let mut forces = [axial.times(self.along(0, shift)); BASIC_FORCES];
        forces[1] = torsion.times(self.along(0, twist));
        let inverse_length = self.inverse_length.lanes(shift[0].simd);
        let drift = [self.along(1, shift), self.along(2, shift)];
        for (slot, axis, bending, chord) in
            [(2, 1, about_y, drift[1] * -inverse_length), (4, 2, about_z, drift[0] * inverse_length)]
        {
            let near = self.along(axis, first) - chord;
            let far = self.along(axis, second) - chord;
            forces[slot] = bending.times(fma(near, 2.0, far));
            forces[slot + 1] = bending.times(fma(far, 2.0, near));
        }
        let shear = [(forces[4] + forces[5]) * inverse_length, (forces[2] + forces[3]) * -inverse_length];
        Deformed { forces, shear, drift }
    }

    /// Raises the peaks of the end forces.
    #[inline(always)]
    pub fn watch<S: Simd>(&self, Deformed { forces, shear, .. }: &Deformed<S>, slots: &mut Slots<Lanes<S>>)
    where
        C: Coefficient<S>,
    {
        let peaks = &mut slots[PEAKS..];
        let simd = shear[0].simd;
        let mut forces = *forces;
        for (axis, force, moments) in [(0, -forces[AXIAL], None), (1, shear[0], Some(4)), (2, shear[1], Some(2))] {
            let Some([weight, moment]) = self.weights[axis] else {
                raise(&mut peaks[axis], force);
                continue;
            };
            raise(&mut peaks[axis], force + weight.lanes(simd));
            raise(&mut peaks[PEAK_OF[6 + axis]], force - weight.lanes(simd));
            if let Some(first) = moments {
                forces[first] += moment.lanes(simd);
                forces[first + 1] -= moment.lanes(simd);
            }
        }
        for (place, force) in [(3, 1), (4, 2), (10, 3), (5, 4), (11, 5)] {
            raise(&mut peaks[PEAK_OF[place]], forces[force]);
        }
    }

    /// Twice the strain energy of a change in the basic forces.
    #[inline(always)]
    pub fn strain<S: Simd>(&self, from: &[Lanes<S>], to: &[Lanes<S>]) -> Lanes<S>
    where
        C: Coefficient<S>,
    {
        let n = to[0] - from[0];
        let t = to[1] - from[1];
        let mut sum = fma(n * n, self.flexibilities[0], self.flexibilities[1].times(t * t));
        for (slot, flexibility) in [(2, self.flexibilities[2]), (4, self.flexibilities[3])] {
            let near = to[slot] - from[slot];
            let far = to[slot + 1] - from[slot + 1];
            sum = fma(fma(near, near - far, far * far), flexibility, sum);
        }
        sum
    }

    #[inline(always)]
    pub fn drift_squared<S: Simd>(&self, [y, z]: Pair<S>) -> Lanes<S>
    where
        C: Coefficient<S>,
    {
        let y = self.inverse_length.times(y);
        let z = self.inverse_length.times(z);
        fma(y, y, z * z)
    }

    /// The P-delta shear that the factor, made under the axial force `reference`, leaves out.
    #[inline(always)]
    pub fn excess<S: Simd>(&self, slots: &Slots<Lanes<S>>, reference: Lanes<S>) -> Pair<S>
    where
        C: Coefficient<S>,
    {
        let share = -self.inverse_length.times(reference);
        [fma(slots[DRIFT], share, slots[LEAN]), fma(slots[DRIFT + 1], share, slots[LEAN + 1])]
    }

    /// The same under the displacements `u`.
    #[inline(always)]
    pub fn excess_under<S: Simd>(&self, u: &[Lanes<S>], reference: Lanes<S>) -> Pair<S>
    where
        C: Coefficient<S>,
    {
        let shift = self.shift(u);
        let axial = fma(self.along(0, shift), self.rigidities[0], self.end_weight.lanes(reference.simd) - reference);
        let tension = self.inverse_length.times(axial);
        [tension * self.along(1, shift), tension * self.along(2, shift)]
    }

    /// Moves to the side of the loads the shear `excess`, and that of an `axial` force under the displacements `u`.
    #[inline(always)]
    pub fn load<S: Simd>(&self, excess: Pair<S>, (axial, u): (Lanes<S>, &[Lanes<S>]), loads: &mut [Lanes<S>])
    where
        C: Coefficient<S>,
    {
        let shift = self.shift(u);
        let tension = self.inverse_length.times(axial);
        let y = fma(self.along(1, shift), tension, excess[0]);
        let z = fma(self.along(2, shift), tension, excess[1]);
        for k in 0..3 {
            let force = fma(y, self.axes[1][k], self.axes[2][k].times(z));
            loads[self.equations[k]] += force;
            loads[self.equations[6 + k]] -= force;
        }
    }

    #[inline(always)]
    fn leaning<S: Simd>(&self, Deformed { forces, drift, .. }: &Deformed<S>) -> Pair<S>
    where
        C: Coefficient<S>,
    {
        let tension = self.inverse_length.times(forces[AXIAL] + self.end_weight.lanes(drift[0].simd));
        [tension * drift[0], tension * drift[1]]
    }

    /// The largest shear so far, once the beam is `deformed`.
    #[inline(always)]
    pub fn largest_shear<S: Simd>(&self, slots: &Slots<Lanes<S>>, deformed: &Deformed<S>) -> Lanes<S>
    where
        C: Coefficient<S>,
    {
        let axial = deformed.forces[AXIAL];
        let lean = self.leaning(deformed);
        let shear = deformed.shear;
        // The share of the axial force keeps rounding noise from failing an unbent column.
        let least = (axial.abs() + self.end_weight.lanes(axial.simd).abs()) * 1e-6;
        let lean = lean[0].abs().max(lean[1].abs());
        let shear = shear[0].abs().max(shear[1].abs());
        slots[LARGEST_SHEAR].max(least).max(lean.max(shear))
    }

    /// Moves the P-delta slots on, but for the drifts. Returns twice the step's work against those shears.
    #[inline(always)]
    pub fn lean<S: Simd>(&self, reference: Lanes<S>, slots: &mut Slots<Lanes<S>>, deformed: &Deformed<S>) -> Lanes<S>
    where
        C: Coefficient<S>,
    {
        let before = self.excess(slots, reference);
        let lean = self.leaning(deformed);
        let drift = deformed.drift;
        let share = -self.inverse_length.times(reference);
        let mut work = splat(reference.simd, 0.0);
        for k in 0..2 {
            let after = fma(drift[k], share, lean[k]);
            let trend = after - before[k];
            // The parabola through the last three steps.
            slots[FORECAST + k] = fma(trend, 2.0, after - slots[TREND + k]);
            work = fma(slots[LEAN + k] + lean[k], drift[k] - slots[DRIFT + k], work);
            (slots[TREND + k], slots[LEAN + k]) = (trend, lean[k]);
        }
        let largest = self.largest_shear(slots, deformed);
        raise(&mut slots[LARGEST_SHEAR], largest);
        work
    }
}

/// Readies a beam at rest for a factor made under its present axial force.
pub fn forget_forecast(slots: &mut Slots<f64>) {
    slots[TREND..FORECAST + 2].fill(0.0);
}
