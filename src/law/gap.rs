//! A contact behind a gap. Yielding widens the gap for good.

use super::{Gap, Uniaxial};
use crate::lanes::*;

pub const MEMORY: usize = 1;

#[inline(always)]
pub fn respond<S: Simd>(
    law: &Gap<Lanes<S>>,
    [widening]: [Lanes<S>; MEMORY],
    deformation: Lanes<S>,
) -> Uniaxial<S, MEMORY> {
    let zero = splat(deformation.simd, 0.0);
    let overlap = law.side * deformation - law.gap - widening;
    let limit = law.strength / law.stiffness;
    let elastic = overlap.simd_ge(zero) & overlap.simd_le(limit);
    (
        law.side * law.stiffness * overlap.min(limit).max(zero),
        elastic.select(law.stiffness, zero),
        [widening + (overlap - limit).max(zero)],
    )
}

impl Gap {
    /// The work lost while the gap's widening, its one value of memory, grew from `before` to `after`.
    pub fn dissipated(&self, before: f64, after: f64) -> f64 {
        if after > before { self.strength * (after - before) } else { 0.0 }
    }
}
