//! A flat slider or a friction pendulum: circular friction in proportion to the normal force.
//!
//! The first node lies below the second, and the bearing takes no tension. The coefficient rises with
//! the speed of slip as μ = μ_fast − (μ_fast − μ_slow) e^(−rate v) (Constantinou, Mokha and Reinhorn, 1990).

use super::dual::{Dual, Planar};
use super::response::Coupled;
use crate::lanes::*;

pub const MEMORY: usize = 2;

const MOST_ITERATIONS: usize = 40;

parameters! {
    Friction {
        /// While it sticks.
        stiffness,
        vertical_stiffness,
        fast,
        slow,
        /// In s/m.
        rate,
        /// One over the pendulum's radius: zero if flat.
        curvature,
    }
}

#[inline(always)]
pub fn respond<S: Simd>(
    law: &Friction<Lanes<S>>,
    [slip_x, slip_y]: [Lanes<S>; MEMORY],
    [x, y, z]: [Lanes<S>; 3],
    dt: f64,
) -> Coupled<S, 3, MEMORY> {
    let zero = splat(z.simd, 0.0);
    let one = splat(z.simd, 1.0);
    let vertical = z.simd_le(zero).select(law.vertical_stiffness, zero);
    let normal = -z * vertical;
    let d = Planar::variable([x, y], [one; 2]);
    let last_slip = Planar(slip_x, slip_y);
    let trial = (d - last_slip).times(law.stiffness);
    let size = trial.length();
    // The margin lets an unloaded bearing at rest stick.
    let slides = size.value.simd_gt(fma(law.slow, normal, 1e-20));

    // size − k slip − μ(slip / dt) N is convex and falls, so Newton's method from below cannot fail.
    let rate = law.rate / dt;
    let mut slip = ((size.value - law.fast * normal) / law.stiffness).max(zero);
    let mut lack = zero;
    for _ in 0..MOST_ITERATIONS {
        lack = (law.fast - law.slow) * exp((-rate * slip).max(-200.0));
        let excess = size.value - law.stiffness * slip - (law.fast - lack) * normal;
        let open = slides & excess.simd_gt(size.value * 1e-13);
        if open.all_false() {
            break;
        }
        slip = open.select(slip + excess / fma(lack * rate, normal, law.stiffness), slip);
    }
    // The share of any further stretch that goes into slip.
    let slipping = law.stiffness / fma(lack * rate, normal, law.stiffness);
    let limit = size.through((law.fast - lack) * normal, one - slipping);
    let friction = trial.times(Dual::either(slides, limit / size, Dual::constant(one)));
    let force = friction + d.times(normal * law.curvature);
    let by_normal = trial.value().times(slides.select((law.fast - lack) * slipping / size.value, zero))
        + d.value().times(law.curvature);

    let slip = Planar::either(slides, d.value() - friction.value().times(one / law.stiffness), last_slip);
    (
        [force.0.value, force.1.value, -normal],
        [
            [force.0.slope[0], force.0.slope[1], -by_normal.0 * vertical],
            [force.1.slope[0], force.1.slope[1], -by_normal.1 * vertical],
            [zero, zero, vertical],
        ],
        [slip.0, slip.1],
    )
}
