//! Bouc and Wen's smooth law, in one direction or two (Park, Wen and Ang, 1986).
//!
//! With the step Δ in yield deformations and γ = 1 − β, the backward Euler rule gives
//! z = z₀ + Δ − |z|^(n−2) (β |z·Δ| + γ z·Δ) z. So z lies along z₀ + Δ, and only its size is unknown.

use super::Backbone;
use super::dual::{Dual, Planar};
use super::response::Coupled;
use crate::lanes::*;

pub const MEMORY: usize = 4;

const MOST_ITERATIONS: usize = 60;

parameters! {
    BoucWen {
        /// n: the higher, the sharper the yield.
        exponent,
        /// From 0.5, which unloads straight, to 1.
        beta,
    }
}

#[inline(always)]
pub fn respond<S: Simd>(
    law: &Backbone<Lanes<S>>,
    &BoucWen { exponent, beta }: &BoucWen<Lanes<S>>,
    [last_x, last_y, z_x, z_y]: [Lanes<S>; MEMORY],
    deformation: [Lanes<S>; 2],
) -> Coupled<S, 2, MEMORY> {
    let one = splat(beta.simd, 1.0);
    let d = Planar::variable(deformation, [law.stiffness / law.strength; 2]);
    let step = d - Planar(last_x, last_y);
    let trial = step + Planar(z_x, z_y);
    let length = trial.length();
    let along = trial.dot(step) / length;
    let drag = along.max(along * (one - beta * 2.0));

    // size + drag size^n = length is convex, so Newton's method from above cannot fail.
    let mut size = length.value.min(exp(ln(length.value / drag.value.max(1e-30)) / exponent));
    let mut power = one;
    for _ in 0..MOST_ITERATIONS {
        power = exp((exponent * ln(size)).max(-200.0));
        let excess = fma(drag.value, power, size) - length.value;
        let open = excess.simd_gt(length.value * 1e-13);
        if open.all_false() {
            break;
        }
        size = open.select(size - excess / fma(drag.value * exponent, power / size, one), size);
    }
    // The equation's own derivative gives the root's.
    let slope = fma(drag.value * exponent, power / size, one);
    let size: Dual<S> = (length - drag * power).through(size, one / slope);
    // At zero, z has no direction, and follows the step.
    let z = trial.times(Dual::either(length.value.simd_gt(1e-25), size / length, Dual::constant(one)));

    let force = z.times(law.strength * (one - law.hardening)) + d.times(law.strength * law.hardening);
    ([force.0.value, force.1.value], [force.0.slope, force.1.slope], [d.0.value, d.1.value, z.0.value, z.1.value])
}
