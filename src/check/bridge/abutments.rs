//! The longitudinal actions on an abutment (NCSP-07 §8.5.2), with annex 6's pressures.

use serde::Serialize;

use super::Layout;
use crate::check::{Check, Reference};
use crate::code::earth::Pressures;
use crate::code::{G, Site};
use crate::structure::Effect;

/// §8.5.2.1 c: on the earth's thrust, if it counts on the wall yielding.
const YIELDING_WALL: f64 = 1.3;

/// Forces are for the whole width, but for those of `pressures`.
#[derive(Clone, Debug, Serialize)]
pub struct Abutment {
    pub id: String,
    pub width: f64,
    /// None if the fill is not in equilibrium.
    pub pressures: Option<Pressures>,
    /// Of earth and water.
    pub thrust: Option<f64>,
    /// For the design of the wall itself.
    pub raised_thrust: Option<f64>,
    /// Of the abutment and the soil that moves with it.
    pub inertia: f64,
    /// From the deck, by the modal-spectral analysis.
    pub deck: f64,
    pub total: Option<f64>,
}

/// Of those that have their fill described, with its checks.
pub fn abutments(layout: Layout, reference: &Reference, site: &Site) -> (Vec<Abutment>, Vec<Check>) {
    const CLAUSE: &str = "NCSP-07 annex 6";
    let (mut found, mut checks, ground) = (Vec::new(), Vec::new(), site.ac.map(|ac| ac / G));
    for (support, parts, wall) in
        layout.supports().filter_map(|(_, support, parts)| Some((support, parts, support.wall.as_ref()?)))
    {
        let (fill, subject) = (&wall.fill, format!("{}, the fill's apparent slope", support.id));
        let Some(kh) = fill.kh.or(ground) else {
            checks.push(Check::not_made("backfill", CLAUSE, subject, &format!("{}.earth.kh", support.key)));
            continue;
        };
        let pressures = fill.pressures(kh);
        let slope = Check::new(
            "backfill",
            CLAUSE,
            subject,
            [fill.steepest(kh), fill.wedge.friction].map(f64::to_degrees),
            "deg",
        );
        checks.push(Check { passed: Some(pressures.is_some()), ..slope });
        checks.extend(fill.kh.and(ground).map(|ground| {
            Check::new("backfill", CLAUSE, format!("{}, the least k_h", support.id), [0.5 * ground, kh], "1")
        }));

        let fittings = parts
            .lines
            .iter()
            .flat_map(|line| line.bearings.iter().map(|bearing| &bearing.fitting).chain(&line.devices));
        let deck = reference.seismic(&fittings.map(|fitting| fitting.force(0)).sum::<Effect>(), reference.forces());
        let is_earth = |name: &str| name.contains("earth") || name.contains("increment");
        let raised = |pressures: &Pressures| {
            let factored = pressures
                .thrusts
                .iter()
                .map(|thrust| thrust.force * if is_earth(thrust.name) { YIELDING_WALL } else { 1.0 });
            wall.width * factored.sum::<f64>()
        };
        let (thrust, inertia) = (
            pressures.as_ref().map(|pressures| wall.width * pressures.total),
            kh.max(ground.unwrap_or(0.0)) * G * wall.mass,
        );
        found.push(Abutment {
            id: support.id.clone(),
            width: wall.width,
            raised_thrust: pressures.as_ref().map(raised),
            pressures,
            thrust,
            inertia,
            deck,
            total: thrust.map(|thrust| thrust + inertia + deck),
        });
    }
    (found, checks)
}
