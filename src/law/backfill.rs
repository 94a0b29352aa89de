//! Soil behind a gap: a hyperbola towards its passive strength (Duncan and Mokwa, 2001), which
//! unloads at its initial stiffness and so leaves a wider gap.

use super::Gap;
use super::response::Uniaxial;
use crate::lanes::*;

pub const MEMORY: usize = 1;

#[inline(always)]
pub fn respond<S: Simd>(
    law: &Gap<Lanes<S>>,
    [deepest]: [Lanes<S>; MEMORY],
    deformation: Lanes<S>,
) -> Uniaxial<S, MEMORY> {
    let zero = splat(deformation.simd, 0.0);
    let one = splat(deformation.simd, 1.0);
    let overlap = law.side * deformation - law.gap;
    let extends = overlap.simd_ge(deepest);
    let deepest = deepest.max(overlap);
    let secant = one / fma(deepest, law.stiffness / law.strength, one);
    let elastic = fma(deepest, secant, overlap - deepest);
    let tangent = extends.select(secant * secant, elastic.simd_gt(zero).select(one, zero));
    (law.side * law.stiffness * elastic.max(zero), law.stiffness * tangent, [deepest])
}
