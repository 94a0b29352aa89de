//! The bilinear law in two directions: a circular yield surface that hardens kinematically.
//!
//! Radial return with its consistent tangent (Simo and Hughes, Computational Inelasticity, §3.3).

use super::Backbone;
use super::response::Coupled;
use crate::lanes::*;

pub const MEMORY: usize = 2;

type Pair<S> = [Lanes<S>; 2];

#[inline(always)]
pub fn respond<S: Simd>(
    law: &Backbone<Lanes<S>>,
    [plastic_x, plastic_y]: Pair<S>,
    [x, y]: Pair<S>,
) -> Coupled<S, 2, MEMORY> {
    let zero = splat(x.simd, 0.0);
    let hardening = law.stiffness * law.hardening;
    let yielding = law.stiffness - hardening;
    let trial_x = x - plastic_x;
    let trial_y = y - plastic_y;
    let squared = fma(trial_x, trial_x, trial_y * trial_y);
    let limit = law.strength / law.stiffness;
    let yields = squared.simd_gt(limit * limit);
    let inverse = splat(x.simd, 1.0) / squared.max(limit * limit).sqrt();
    let shrink = yields.select(limit * inverse, splat(x.simd, 1.0));
    let elastic_x = trial_x * shrink;
    let elastic_y = trial_y * shrink;

    // The yielding spring keeps `shrink` of its stiffness along the surface, and none across it.
    let along = fma(yielding, shrink, hardening);
    let lost = yields.select(yielding * shrink * inverse * inverse, zero);
    let cross = -lost * trial_x * trial_y;
    (
        [fma(yielding, elastic_x, hardening * x), fma(yielding, elastic_y, hardening * y)],
        [[along - lost * trial_x * trial_x, cross], [cross, along - lost * trial_y * trial_y]],
        [yields.select(x - elastic_x, plastic_x), yields.select(y - elastic_y, plastic_y)],
    )
}

/// The circle in units of each direction's own yield point.
#[inline(always)]
pub fn respond_on_ellipse<S: Simd>(
    [a, b]: &[Backbone<Lanes<S>>; 2],
    memory: Pair<S>,
    [x, y]: Pair<S>,
) -> Coupled<S, 2, MEMORY> {
    let one = splat(x.simd, 1.0);
    let per_x = a.stiffness / a.strength;
    let per_y = b.stiffness / b.strength;
    let unit = Backbone { stiffness: one, strength: one, hardening: a.hardening };
    let (force, [[xx, xy], [yx, yy]], memory) = respond(&unit, memory, [x * per_x, y * per_y]);
    let tangent = [[xx * a.stiffness, xy * a.strength * per_y], [yx * b.strength * per_x, yy * b.stiffness]];
    ([force[0] * a.strength, force[1] * b.strength], tangent, memory)
}
