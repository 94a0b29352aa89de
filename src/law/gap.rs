//! A contact behind a gap. Yielding widens the gap for good.

use super::response::Uniaxial;
use crate::lanes::*;

pub const MEMORY: usize = 1;

parameters! {
    Gap {
        stiffness,
        /// Infinite if the contact never yields.
        strength,
        gap,
        /// +1 or -1: the sign of the deformation that closes the gap.
        side,
    }
}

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

/// A shear key: the same contact on each side.
#[inline(always)]
pub fn respond_on_both_sides<S: Simd>(
    law: &Gap<Lanes<S>>,
    [ahead, behind]: [Lanes<S>; 2],
    deformation: Lanes<S>,
) -> Uniaxial<S, 2> {
    let (pushing, first, [ahead]) = respond(law, [ahead], deformation);
    let (pulling, second, [behind]) = respond(law, [behind], -deformation);
    (pushing - pulling, first.max(second), [ahead, behind])
}
