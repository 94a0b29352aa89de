//! A beam inside a step: its forces from the displacements, and its P-delta shears.
//!
//! P-delta under a reference axial force is in the factor. The rest, the *excess* shear, is a
//! load: extrapolated from the last steps, and then checked against the step's own result.

use super::equations::Equations;
use crate::lanes::*;
use crate::structure::{BASIC_FORCES, Beam};

/// A beam's slots in the state begin with its basic forces. Each pair is along local y and z.
pub const AXIAL: usize = 0;
/// Pair: the shear at the first end.
pub const SHEAR: usize = BASIC_FORCES;
/// Pair: how far the second end has moved off the axis, relative to the first.
pub const DRIFT: usize = SHEAR + 2;
/// Pair: the P-delta shear, N × drift / L.
pub const LEAN: usize = DRIFT + 2;
/// Pair: the last step's change in the excess shear.
const TREND: usize = LEAN + 2;
/// Pair: the excess shear expected in the next step.
pub const FORECAST: usize = TREND + 2;
/// The largest shear so far, against which the forecast's error is judged.
const LARGEST_SHEAR: usize = FORECAST + 2;
pub const SLOTS: usize = LARGEST_SHEAR + 1;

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
}

impl Chord {
    pub fn new(beam: &Beam, equations: &Equations, g: f64) -> Self {
        let rigidities @ [axial, torsion, about_y, about_z] = beam.rigidities();
        Self {
            equations: equations.of_ends(beam.nodes),
            axes: beam.axes,
            rigidities,
            flexibilities: [axial, torsion, 1.5 * about_y, 1.5 * about_z].map(f64::recip),
            inverse_length: beam.length.recip(),
            end_weight: beam.fixed_end_forces(g)[6],
        }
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

    /// Sets the forces and drifts in `to` from the displacements `u`.
    #[inline(always)]
    pub fn deform<S: Simd>(&self, u: &[Lanes<S>], to: &mut Slots<Lanes<S>>)
    where
        C: Coefficient<S>,
    {
        let e = &self.equations;
        let shift = [u[e[6]] - u[e[0]], u[e[7]] - u[e[1]], u[e[8]] - u[e[2]]];
        let first = [u[e[3]], u[e[4]], u[e[5]]];
        let second = [u[e[9]], u[e[10]], u[e[11]]];
        let twist = [second[0] - first[0], second[1] - first[1], second[2] - first[2]];
        let [axial, torsion, about_y, about_z] = self.rigidities;
        to[AXIAL] = axial.times(self.along(0, shift));
        to[1] = torsion.times(self.along(0, twist));
        let inverse_length = self.inverse_length.lanes(shift[0].simd);
        let (drift_y, drift_z) = (self.along(1, shift), self.along(2, shift));
        for (slot, axis, bending, chord) in
            [(2, 1, about_y, drift_z * -inverse_length), (4, 2, about_z, drift_y * inverse_length)]
        {
            let (near, far) = (self.along(axis, first) - chord, self.along(axis, second) - chord);
            to[slot] = bending.times(fma(near, 2.0, far));
            to[slot + 1] = bending.times(fma(far, 2.0, near));
        }
        to[SHEAR] = (to[4] + to[5]) * inverse_length;
        to[SHEAR + 1] = (to[2] + to[3]) * -inverse_length;
        (to[DRIFT], to[DRIFT + 1]) = (drift_y, drift_z);
    }

    /// Twice the strain energy of the change in forces between two states.
    #[inline(always)]
    pub fn strain<S: Simd>(&self, from: &Slots<Lanes<S>>, to: &Slots<Lanes<S>>) -> Lanes<S>
    where
        C: Coefficient<S>,
    {
        let (n, t) = (to[0] - from[0], to[1] - from[1]);
        let mut sum = fma(n * n, self.flexibilities[0], self.flexibilities[1].times(t * t));
        for (slot, flexibility) in [(2, self.flexibilities[2]), (4, self.flexibilities[3])] {
            let (near, far) = (to[slot] - from[slot], to[slot + 1] - from[slot + 1]);
            sum = fma(fma(near, near - far, far * far), flexibility, sum);
        }
        sum
    }

    #[inline(always)]
    pub fn drift_squared<S: Simd>(&self, slots: &Slots<Lanes<S>>) -> Lanes<S>
    where
        C: Coefficient<S>,
    {
        let (y, z) = (self.inverse_length.times(slots[DRIFT]), self.inverse_length.times(slots[DRIFT + 1]));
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

    /// Moves the shear `excess` to the side of the loads.
    #[inline(always)]
    pub fn load<S: Simd>(&self, excess: Pair<S>, loads: &mut [Lanes<S>])
    where
        C: Coefficient<S>,
    {
        for k in 0..3 {
            let force = fma(excess[0], self.axes[1][k], self.axes[2][k].times(excess[1]));
            loads[self.equations[k]] += force;
            loads[self.equations[6 + k]] -= force;
        }
    }

    /// Sets the P-delta slots of `to`, and returns twice the step's work against those shears.
    #[inline(always)]
    pub fn lean<S: Simd>(&self, reference: Lanes<S>, from: &Slots<Lanes<S>>, to: &mut Slots<Lanes<S>>) -> Lanes<S>
    where
        C: Coefficient<S>,
    {
        let end_weight = self.end_weight.lanes(reference.simd);
        let tension = self.inverse_length.times(to[AXIAL] + end_weight);
        (to[LEAN], to[LEAN + 1]) = (tension * to[DRIFT], tension * to[DRIFT + 1]);
        let (before, after) = (self.excess(from, reference), self.excess(to, reference));
        let mut work = splat(tension.simd, 0.0);
        // The share of the axial force keeps rounding noise from failing an unbent column.
        let mut largest = from[LARGEST_SHEAR].max((to[AXIAL].abs() + end_weight.abs()) * 1e-6);
        for k in 0..2 {
            to[TREND + k] = after[k] - before[k];
            // The parabola through the last three steps.
            to[FORECAST + k] = fma(to[TREND + k], 2.0, after[k] - from[TREND + k]);
            work = fma(from[LEAN + k] + to[LEAN + k], to[DRIFT + k] - from[DRIFT + k], work);
            largest = largest.max(to[SHEAR + k].abs().max(to[LEAN + k].abs()));
        }
        to[LARGEST_SHEAR] = largest;
        work
    }

    /// The lanes in which the `assumed` excess shear was close enough to the one in `slots`: within
    /// a share of the largest shear, plus a floor.
    #[inline(always)]
    pub fn confirms<S: Simd>(
        &self,
        slots: &Slots<Lanes<S>>,
        reference: Lanes<S>,
        assumed: Pair<S>,
        (share, floor): (f64, C),
    ) -> Mask<S>
    where
        C: Coefficient<S>,
    {
        let [y, z] = self.excess(slots, reference);
        let error = (y - assumed[0]).abs() + (z - assumed[1]).abs();
        error.simd_le(fma(slots[LARGEST_SHEAR], share, floor))
    }
}

/// Readies a beam at rest for a factor made under its present axial force.
pub fn forget_forecast(slots: &mut Slots<f64>) {
    slots[TREND..FORECAST + 2].fill(0.0);
}
