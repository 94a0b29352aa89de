//! Takeda's peak-oriented law on a bilinear backbone, with an unloading stiffness that degrades.

use super::Backbone;
use super::response::Uniaxial;
use crate::lanes::*;

/// The last deformation and force, then the positive and the negative [`Side`].
pub const MEMORY: usize = 8;

/// One side's history, with signs such that the side lies towards positive deformation.
#[derive(Clone, Copy)]
struct Side<S: Simd> {
    /// How far the largest deformation lies beyond yield.
    excursion: Lanes<S>,
    /// The stiffness lost for unloading.
    softening: Lanes<S>,
    /// Where the line that aims at this side's peak leaves zero force.
    origin: Lanes<S>,
}

impl<S: Simd> Side<S> {
    #[inline(always)]
    fn either(mask: Mask<S>, a: Self, b: Self) -> Self {
        Self {
            excursion: mask.select(a.excursion, b.excursion),
            softening: mask.select(a.softening, b.softening),
            origin: mask.select(a.origin, b.origin),
        }
    }

    #[inline(always)]
    fn both(memory: [Lanes<S>; MEMORY]) -> (Self, Self) {
        let [_, _, excursion, softening, origin, ..] = memory;
        let positive = Self { excursion, softening, origin };
        let [.., excursion, softening, origin] = memory;
        let negative = Self { excursion, softening, origin };
        (positive, negative)
    }
}

#[inline(always)]
pub fn respond<S: Simd>(
    law: &Backbone<Lanes<S>>,
    unloading: Lanes<S>,
    memory: [Lanes<S>; MEMORY],
    deformation: Lanes<S>,
) -> Uniaxial<S, MEMORY> {
    let zero = splat(deformation.simd, 0.0);
    let one = splat(deformation.simd, 1.0);
    let (positive, negative) = Side::both(memory);
    // Mirror the step so that it always moves towards the side `ahead`.
    let forward = deformation.simd_ge(memory[0]);
    let sign = forward.select(one, -one);
    let d = sign * deformation;
    let last_d = sign * memory[0];
    let last_force = sign * memory[1];
    let mut ahead = Side::either(forward, positive, negative);
    let behind = Side::either(forward, negative, positive);

    let yield_d = law.strength / law.stiffness;
    let hardening = law.stiffness * law.hardening;
    let peak_d = yield_d + ahead.excursion;
    let peak_force = fma(hardening, ahead.excursion, law.strength);
    let release = law.stiffness - behind.softening;
    let retrace = law.stiffness - ahead.softening;

    let opposed = last_force.simd_le(zero);
    ahead.origin = opposed.select(last_d - last_force / release, ahead.origin);
    let aim = peak_force / (peak_d - ahead.origin);
    let aimed = aim * (d - ahead.origin);
    let retraced = fma(retrace, d - last_d, last_force);
    // An unloading line softer than the aim lies above it, and meets it from there.
    let retraces = !opposed & ((retraced - aimed) * (retrace - aim)).simd_lt(zero);
    let releases = opposed & d.simd_lt(ahead.origin);
    let extends = d.simd_gt(peak_d);

    let mut force = retraces.select(retraced, aimed);
    let mut tangent = retraces.select(retrace, aim);
    force = releases.select(fma(release, d - last_d, last_force), force);
    tangent = releases.select(release, tangent);
    if extends.any_true() {
        force = extends.select(fma(hardening, d - yield_d, law.strength), force);
        tangent = extends.select(hardening, tangent);
        // Unloading softer than the secant would turn the loop round and create energy.
        let degraded = law.stiffness * exp(-unloading * ln((d / yield_d).abs()));
        let softening = law.stiffness - degraded.max(force / d);
        ahead.softening = extends.select(softening, ahead.softening);
        ahead.excursion = extends.select(d - yield_d, ahead.excursion);
    }

    let positive = Side::either(forward, ahead, behind);
    let negative = Side::either(forward, behind, ahead);
    let memory = [
        deformation,
        sign * force,
        positive.excursion,
        positive.softening,
        positive.origin,
        negative.excursion,
        negative.softening,
        negative.origin,
    ];
    (sign * force, tangent, memory)
}

/// The stiffness that unloading from `force` has lost.
pub fn softening(memory: &[f64], force: f64) -> f64 {
    memory[if force >= 0.0 { 3 } else { 6 }]
}
