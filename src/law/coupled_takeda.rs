//! Takeda's law in two directions. Along any straight line it is [`super::takeda`].
//!
//! It is bounding-surface plasticity (Dafalias and Popov, 1975), in units of each direction's
//! yield point. Three circles hold its state:
//!
//! - the *elastic* circle of forces, whose diameter runs back from the last yield point along the
//!   direction of flow until no force is left in that direction;
//! - the *envelope* of past deformations, which reloading aims at;
//! - the *bound* on the resultant force, from the backbone.

use super::Backbone;
use super::dual::{Dual, Planar};
use super::response::Coupled;
use crate::lanes::*;

pub const MEMORY: usize = 11;
/// Where the memory holds the share of the stiffness that unloading has lost.
pub const SOFTENING: usize = 10;

#[inline(always)]
pub fn respond<S: Simd>(
    [along_x, along_y]: &[Backbone<Lanes<S>>; 2],
    unloading: Lanes<S>,
    memory: [Lanes<S>; MEMORY],
    deformation: [Lanes<S>; 2],
) -> Coupled<S, 2, MEMORY> {
    let zero = splat(unloading.simd, 0.0);
    let one = splat(unloading.simd, 1.0);
    let [last_x, last_y, force_x, force_y, centre_x, centre_y, radius, middle_x, middle_y, spread, softening] = memory;
    let last_d = Planar(last_x, last_y);
    let last_force = Planar(force_x, force_y);
    let centre = Planar(centre_x, centre_y);
    let middle = Planar(middle_x, middle_y);
    let reach = spread + 1.0;
    let hardening = along_x.hardening;
    let release = one - softening;
    let flexibility = one / release;
    let d = Planar::variable(deformation, [along_x.stiffness / along_x.strength, along_y.stiffness / along_y.strength]);

    // `travel` is the deformation beyond the elastic circle, in the direction `flow`.
    let trial = (d - last_d).times(release) + last_force;
    let distance = (trial - centre).length();
    let flow = (trial - centre).over(distance);
    let flows = distance.value.simd_gt(radius);
    let travel = ((distance - radius) * flexibility).at_least(0.0);
    let start = flow.dot(centre) + radius;

    // The target is where the flow, drawn from the point of zero force, leaves the envelope.
    let origin = last_d - last_force.times(flexibility);
    let offset = origin - middle;
    let ahead = flow.dot(offset);
    let to_target = (ahead * ahead + (reach * reach - offset.dot(offset))).sqrt() - ahead;
    let target = flow.times(to_target) + origin;
    let rise = ((target.length() - one) * hardening + one - start).at_least(0.0);
    let run = (to_target - start * flexibility).max(rise).at_least(1e-12);
    let beyond = (travel - run).at_least(0.0);
    let gain = rise * (travel / run).at_most(1.0) + beyond * hardening;

    // Plastic flow also relaxes the force that is left across it.
    let plastic = (travel - gain * flexibility).at_least(0.0);
    let relaxed = (plastic / to_target.at_least(1.0)).at_most(1.0);
    let across = flow.times(flow.dot(centre)) - centre;
    let force = trial + flow.times(gain - travel * release) + across.times(relaxed);

    let farthest = d.length().max(Dual::constant(middle.length() + reach));
    let bound = (farthest - one) * hardening + one;
    let force = force.times((bound / force.length().at_least(0.5)).at_most(1.0));

    let d = d.value();
    let new_force = force.value();
    let flow = flow.value();
    let new_radius = new_force.dot(flow).max(zero) * 0.5;
    let centre = Planar::either(flows, new_force - flow.times(new_radius), centre);
    // As in one direction, unloading is never softer than the secant.
    let ductility = (target.value() + flow.times(beyond.value)).length().max(one);
    let degraded = exp(-unloading * ln(ductility)).max(fma(ductility - 1.0, hardening, one) / ductility);
    // The least circle that holds the envelope and the new deformation.
    let outward = (d - middle).length();
    let growth = (outward - reach).max(zero) * 0.5;
    let middle = middle + (d - middle).times(growth / outward);

    let force = Planar(force.0 * along_x.strength, force.1 * along_y.strength);
    let radius = flows.select(new_radius, radius);
    let softening = flows.select(one - degraded, softening);
    (
        [force.0.value, force.1.value],
        [force.0.slope, force.1.slope],
        [
            d.0,
            d.1,
            new_force.0,
            new_force.1,
            centre.0,
            centre.1,
            radius,
            middle.0,
            middle.1,
            spread + growth,
            softening,
        ],
    )
}
