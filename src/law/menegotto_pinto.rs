//! Menegotto and Pinto's smooth law, with the curvature rule of Filippou, Popov and Bertero
//! (report UCB/EERC-83/19) and no isotropic hardening.

use super::Backbone;
use super::response::Uniaxial;
use crate::lanes::*;

pub const MEMORY: usize = 7;

/// R = R0 (1 - C1 ξ / (C2 + ξ)).
const R0: f64 = 20.0;
const C1: f64 = 0.925;
const C2: f64 = 0.15;

#[inline(always)]
pub fn respond<S: Simd>(
    law: &Backbone<Lanes<S>>,
    memory: [Lanes<S>; MEMORY],
    deformation: Lanes<S>,
) -> Uniaxial<S, MEMORY> {
    // `heading` is +1 or -1, and 0 before the first move. The branch starts at the last turn.
    let [last_d, last_force, heading, turn_d, turn_force, highest, lowest] = memory;
    let one = splat(deformation.simd, 1.0);
    let turns = ((deformation - last_d) * heading).simd_lt(0.0) | heading.simd_eq(0.0);
    let heading = turns.select(deformation.simd_ge(last_d).select(one, -one), heading);
    let turn_d = turns.select(last_d, turn_d);
    let turn_force = turns.select(last_force, turn_force);
    let highest = highest.max(turn_d);
    let lowest = lowest.min(turn_d);

    // The corner is where the elastic line from the turn meets the hardening asymptote.
    let yield_d = law.strength / law.stiffness;
    let hardening = law.stiffness * law.hardening;
    let yielding = law.stiffness - hardening;
    let to_corner = fma(heading, yield_d, (hardening * turn_d - turn_force) / yielding);
    let farthest = heading.simd_gt(0.0).select(highest.max(yield_d), lowest.min(-yield_d));
    let xi = (farthest - turn_d - to_corner).abs() / yield_d;
    let r = (one - xi * C1 / (xi + C2)) * R0;

    // ln(1 + |ratio|^R), in a form that cannot overflow.
    let travel = deformation - turn_d;
    let ratio = travel.abs() / to_corner.abs().max(yield_d * f64::EPSILON);
    let power = r * ln(ratio);
    let log_sum = power.max(0.0) + ln(one + exp((-power.abs()).max(-40.0)));
    let secant = exp(-log_sum / r);
    let force = fma(fma(yielding, secant, hardening), travel, turn_force);
    let tangent = fma(yielding * secant, exp((-log_sum).max(-40.0)), hardening);
    let memory = [deformation, force, heading, turn_d, turn_force, highest, lowest];
    (force, tangent, memory)
}
