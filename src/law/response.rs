//! What a law takes from its memory, and what it gives back.

use crate::lanes::*;

/// What a law gives back, in slices that the caller owns.
pub struct Response<'a, S: Simd> {
    pub force: &'a mut [Lanes<S>],
    /// Row by row, `width` × `width`.
    pub tangent: &'a mut [Lanes<S>],
    pub memory: &'a mut [Lanes<S>],
}

/// Force, tangent and new memory of a law of one direction.
pub type Uniaxial<S, const N: usize> = (Lanes<S>, Lanes<S>, [Lanes<S>; N]);
/// The same of a law that couples `W` directions. The tangent is by rows.
pub type Coupled<S, const W: usize, const N: usize> = ([Lanes<S>; W], [[Lanes<S>; W]; W], [Lanes<S>; N]);

impl<S: Simd> Response<'_, S> {
    #[inline(always)]
    pub(super) fn set<const N: usize>(self, (force, tangent, memory): Uniaxial<S, N>) {
        self.set_all(([force], [[tangent]], memory));
    }

    #[inline(always)]
    pub(super) fn set_all<const W: usize, const N: usize>(self, (force, tangent, memory): Coupled<S, W, N>) {
        self.force[..W].copy_from_slice(&force);
        self.tangent[..W * W].copy_from_slice(tangent.as_flattened());
        self.memory[..N].copy_from_slice(&memory);
    }
}

#[inline(always)]
pub fn recall<T: Copy, const N: usize>(values: &[T]) -> [T; N] {
    let mut array = [values[0]; N];
    array.copy_from_slice(&values[..N]);
    array
}
