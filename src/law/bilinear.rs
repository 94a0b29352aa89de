//! Bilinear law with kinematic hardening: a linear spring beside an elastic-perfectly plastic one.

use super::Backbone;
use super::response::Uniaxial;
use crate::lanes::*;

pub const MEMORY: usize = 1;

#[inline(always)]
pub fn respond<S: Simd>(
    law: &Backbone<Lanes<S>>,
    [plastic]: [Lanes<S>; MEMORY],
    deformation: Lanes<S>,
) -> Uniaxial<S, MEMORY> {
    let hardening = law.stiffness * law.hardening;
    let limit = law.strength / law.stiffness;
    let trial = deformation - plastic;
    let yields = trial.abs().simd_gt(limit);
    let elastic = trial.min(limit).max(-limit);
    (
        fma(law.stiffness - hardening, elastic, hardening * deformation),
        yields.select(hardening, law.stiffness),
        [yields.select(deformation - elastic, plastic)],
    )
}
