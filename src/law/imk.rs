//! The peak-oriented law of Ibarra, Medina and Krawinkler (2005), with the backbone and the energy
//! capacities of Lignos and Krawinkler (2011).
//!
//! An excursion that dissipates E takes the share β = E / (capacity − all energy so far) from the
//! strength, the post-capping strength and the unloading stiffness, and adds it to the next target.

use super::Backbone;
use super::response::Uniaxial;
use crate::lanes::*;

/// Eight values for the whole link, then the positive and the negative [`Side`].
pub const MEMORY: usize = 20;
/// Where the memory holds the share of the stiffness that the present unloading line lacks.
pub const RELEASE_SOFTENING: usize = 5;

parameters! {
    Imk {
        /// From yield to the peak force.
        pre_capping,
        /// From there to zero force.
        post_capping,
        /// The least strength, as a share of the first.
        residual,
        /// The deformation at which it breaks. This and the capacities may be infinite.
        ultimate,
        /// Each capacity is an energy over the yield strength: Λ.
        strength_capacity,
        capping_capacity,
        reloading_capacity,
        unloading_capacity,
    }
}

/// One side's history, with signs such that the side lies towards positive deformation.
#[derive(Clone, Copy)]
struct Side<S: Simd> {
    strength_lost: Lanes<S>,
    capping_lost: Lanes<S>,
    /// How far the target lies beyond the first yield.
    excursion: Lanes<S>,
    /// Where reloading left zero force.
    origin: Lanes<S>,
    /// The last turning point.
    turn_d: Lanes<S>,
    turn_force: Lanes<S>,
}

impl<S: Simd> Side<S> {
    /// The side at `first` in the lanes of `mask`, and that at `second` in the others.
    #[inline(always)]
    fn either(mask: Mask<S>, first: &[Lanes<S>], second: &[Lanes<S>]) -> Self {
        let mut values = [first[0]; 6];
        for (k, value) in values.iter_mut().enumerate() {
            *value = mask.select(first[k], second[k]);
        }
        let [strength_lost, capping_lost, excursion, origin, turn_d, turn_force] = values;
        Self { strength_lost, capping_lost, excursion, origin, turn_d, turn_force }
    }

    #[inline(always)]
    fn values(&self) -> [Lanes<S>; 6] {
        [self.strength_lost, self.capping_lost, self.excursion, self.origin, self.turn_d, self.turn_force]
    }

    /// The force and the slope of the backbone that is left, beyond the first yield.
    #[inline(always)]
    fn backbone(&self, law: &Backbone<Lanes<S>>, decay: &Imk<Lanes<S>>, d: Lanes<S>) -> (Lanes<S>, Lanes<S>) {
        let zero = splat(d.simd, 0.0);
        let one = splat(d.simd, 1.0);
        let yield_d = law.strength / law.stiffness;
        let hardening = law.stiffness * law.hardening;
        let kept = one - self.strength_lost;
        let hardened = fma(hardening, d - kept * yield_d, law.strength) * kept;
        let peak = fma(hardening, decay.pre_capping, law.strength);
        let fall = peak / decay.post_capping;
        let capped = fma(fall, yield_d + decay.pre_capping, peak) * (one - self.capping_lost) - fall * d;
        let force = hardened.min(capped);
        let floor = decay.residual * law.strength;
        let slope = hardened.simd_le(capped).select(hardening * kept, -fall);
        (force.max(floor), force.simd_gt(floor).select(slope, zero))
    }
}

/// β, which is 1 once the capacity is spent.
#[inline(always)]
fn loss<S: Simd>(excursion: Lanes<S>, total: Lanes<S>, capacity: Lanes<S>) -> Lanes<S> {
    (excursion.max(0.0) / (capacity - total).max(1e-30)).min(1.0)
}

#[inline(always)]
pub fn respond<S: Simd>(
    law: &Backbone<Lanes<S>>,
    decay: &Imk<Lanes<S>>,
    memory: [Lanes<S>; MEMORY],
    deformation: Lanes<S>,
) -> Uniaxial<S, MEMORY> {
    let zero = splat(deformation.simd, 0.0);
    let one = splat(deformation.simd, 1.0);
    // `unloading` and `broken` are 0 or 1.
    let [last_d, last_force, work, work_before, softening, release_softening, unloading, broken, ..] = memory;
    // Mirror the step so that it always moves towards the side `ahead`.
    let forward = deformation.simd_ge(last_d);
    let sign = forward.select(one, -one);
    let d = sign * deformation;
    let last_d = sign * last_d;
    let last_force = sign * last_force;
    let mut ahead = Side::either(forward, &memory[8..], &memory[14..]);
    let mut behind = Side::either(forward, &memory[14..], &memory[8..]);

    let turns = last_force.simd_lt(zero) & unloading.simd_eq(zero);
    let spent = work - last_force * last_force * 0.5 / (law.stiffness * (one - softening));
    let lost = loss(spent - work_before, spent, decay.unloading_capacity * law.strength);
    let softening = turns.select(fma(one - softening, lost, softening).min(0.999), softening);
    // Unloading softer than the reloading before it would turn the loop round and create energy.
    let secant = last_force / (law.stiffness * (last_d + behind.origin).min(-1e-30));
    let release_softening = turns.select(softening.min(one - secant).max(zero), release_softening);
    let release = law.stiffness * (one - release_softening);
    behind.turn_d = turns.select(-last_d, behind.turn_d);
    behind.turn_force = turns.select(-last_force, behind.turn_force);

    let yield_d = law.strength / law.stiffness;
    let origin = last_d - last_force / release;
    let opposed = last_force.simd_le(zero);
    let crosses = opposed & d.simd_ge(origin);
    let spent = work - last_force * last_force * 0.5 / release;
    let excursion = crosses.select(spent - work_before, zero);
    let strength_lost = loss(excursion, spent, decay.strength_capacity * law.strength);
    let capping_lost = loss(excursion, spent, decay.capping_capacity * law.strength);
    ahead.strength_lost = fma(one - ahead.strength_lost, strength_lost, ahead.strength_lost);
    ahead.capping_lost = fma(one - ahead.capping_lost, capping_lost, ahead.capping_lost);
    let further = loss(excursion, spent, decay.reloading_capacity * law.strength);
    ahead.excursion = fma(yield_d + ahead.excursion, further, ahead.excursion);
    ahead.origin = crosses.select(origin, ahead.origin);

    // Reloading goes by way of the last turning point if that lies above the line to the peak.
    let peak_d = yield_d + ahead.excursion;
    let peak_force = ahead.backbone(law, decay, peak_d).0;
    let direct = (peak_force / (peak_d - ahead.origin).max(1e-30)).min(law.stiffness);
    let by_turn = d.simd_le(peak_d)
        & ahead.turn_d.simd_gt(ahead.origin)
        & ahead.turn_d.simd_lt(peak_d)
        & ahead.turn_force.simd_lt(peak_force)
        & ahead.turn_force.simd_gt(direct * (ahead.turn_d - ahead.origin));
    let past_turn = by_turn & d.simd_gt(ahead.turn_d);
    let before_turn = by_turn & d.simd_le(ahead.turn_d);
    let from_d = past_turn.select(ahead.turn_d, ahead.origin);
    let from_force = past_turn.select(ahead.turn_force, zero);
    let to_d = before_turn.select(ahead.turn_d, peak_d);
    let to_force = before_turn.select(ahead.turn_force, peak_force);
    let aim = by_turn.select((to_force - from_force) / (to_d - from_d).max(1e-30), direct);
    let aimed = fma(aim, d - from_d, from_force);
    let (on_backbone, slope) = ahead.backbone(law, decay, d);
    let extends = d.simd_gt(peak_d) & on_backbone.simd_le(aimed);
    let reloaded = extends.select(on_backbone, aimed);
    let slope = extends.select(slope, aim);

    let retraced = fma(release, d - last_d, last_force);
    let retraces = (opposed & !crosses) | (!opposed & unloading.simd_eq(one) & retraced.simd_lt(reloaded));
    ahead.excursion = (extends & !retraces).select(d - yield_d, ahead.excursion);
    // It breaks in the step after the one that passes its limit, so that no step holds a jump.
    let force = retraces.select(retraced, reloaded) * (one - broken);
    let tangent = retraces.select(release, slope) * (one - broken);
    let breaks = d.simd_ge(decay.ultimate) | strength_lost.max(capping_lost).max(further).simd_eq(one);

    let mut after = memory;
    after[..8].copy_from_slice(&[
        deformation,
        sign * force,
        fma((force + last_force) * 0.5, d - last_d, work),
        crosses.select(spent, work_before),
        softening,
        release_softening,
        retraces.select(one, zero),
        breaks.select(one, broken),
    ]);
    let ahead = ahead.values();
    let behind = behind.values();
    after[8..14].copy_from_slice(&Side::either(forward, &ahead, &behind).values());
    after[14..].copy_from_slice(&Side::either(forward, &behind, &ahead).values());
    (sign * force, tangent, after)
}
