//! The forces on the ground: on the envelope (NCSP-07 §4.3.3), by §8.4.1's rules, and with an abutment's earth (§8.5.2).

use super::abutments::Actions;
use super::{Case, given};
use crate::check::{CONCURRENT, Criterion, Demand};
use crate::structure::bridge::{Foundation, Parts, Substructure};
use crate::structure::{Effect, Gauge};

const CLAUSE: &str = "NCSP-07 §4.3.3, §8.4.1";

pub fn criteria(case: &Case) -> Vec<Criterion> {
    let mut criteria = Vec::new();
    for (index, support, parts) in case.layout.supports() {
        let (reference, scale) = (case.reference, case.capacities.protected[index]);
        let wall = Actions::of(support, case.site);
        let mut add = |action: usize, demand: Demand, place: &str| {
            let (name, units) = (Foundation::ACTIONS[action], ["kN", "kN", "kN m"][action]);
            let capacity =
                given(support.foundation.resistance[action], support, &format!("foundation.resistance.{name}"));
            let (subject, demand) = (format!("{}, {name}", support.id), demand.unless_landing(parts.lift_offs()));
            criteria.push(Criterion::new("foundation", CLAUSE, subject, demand, capacity, units).at(place));
        };
        let vertical = parts.foundation(2);
        let weight = case.imposed(&vertical) + wall.as_ref().map_or(0.0, |(_, actions)| actions.weight);
        add(
            0,
            Demand::spectral(reference.total(&vertical, scale)).envelope(Gauge::Signed(vertical), 1.0).plus(weight),
            "",
        );

        let (effects, footing) = (on_own_axes(parts), support.foundation.footing);
        // A fixed footing has no mode. It moves with the ground (§4.2.2.1).
        let rigid_inertia = support.foundation.stiffness.map_or(case.site.ac.unwrap_or(0.0), |_| 0.0)
            * footing.mass[0].max(footing.mass[1]);
        for (action, effects) in (1..).zip(&effects) {
            let own_inertia = if action == 1 { rigid_inertia } else { 0.0 };
            let (spectral, imposed) =
                (reference.resultant(effects, scale) + own_inertia, case.imposed_on(index, effects));
            let off_centre =
                case.layout.members().find(|member| member.index == index).and_then(|member| member.off_centre());
            let demand = match off_centre.filter(|_| action == 2) {
                None => Demand::spectral(spectral),
                Some(travel) => {
                    let bearings = parts.lines.iter().flat_map(|line| &line.bearings);
                    let carried = -bearings.map(|bearing| reference.permanent(&bearing.tension())).sum::<f64>();
                    Demand::spectral(spectral + carried * reference.resultant(&travel, reference.displacements()))
                        .plus(carried * libm::hypot(case.forced(&travel[0]), case.forced(&travel[1])))
                        .envelope(Gauge::Resultant(travel), carried)
                }
            };
            add(action, demand.plus(imposed).envelope(Gauge::Resultant(effects.clone()), 1.0), "");

            let Some((_, actions)) = &wall else {
                continue;
            };
            let [still, increment, inertia] = [actions.still, actions.increment, actions.inertia]
                .map(|[force, moment]| if action == 1 { force } else { moment + force * footing.depth });
            // The model has the mass of an abutment that the deck moves.
            let inertia = if parts.wall_inertia().is_some() { 0.0 } else { inertia };
            // Eq. 4.14. The earth bears on the wall at rest too.
            for (shares, place) in
                [([1.0, CONCURRENT], "with the earth"), ([CONCURRENT, 1.0], "across, with the earth")]
            {
                let [along, across] = [0, 1].map(|axis| {
                    let (effect, share) = (&effects[axis], shares[axis]);
                    let lasting = reference.permanent(effect).abs();
                    // Its own earth in full, unless the deck brings it more of the other wall's.
                    let own = if axis == 0 { still + share * increment } else { 0.0 };
                    let own = own.max(case.thrust(effect)) + share * inertia;
                    Demand::spectral(share * (reference.seismic(effect, scale) + own_inertia))
                        .envelope(Gauge::size(effect.clone()), share)
                        .beyond(lasting)
                        .plus(lasting + case.crept(effect) + own)
                });
                add(action, along.with_across(across), place);
            }
        }
        criteria.push(torsion(case, index, support, parts));
    }
    criteria
}

/// About the vertical. Without its own figure, the horizontal resistance is spread along what stands on it.
fn torsion(case: &Case, index: usize, support: &Substructure, parts: &Parts) -> Criterion {
    let (torque, [_, horizontal, _, own]) = (parts.foundation(5), support.foundation.resistance);
    let widths = [
        support.wall.as_ref().map(|wall| wall.width),
        support.seating.as_ref().map(|seating| seating.bearings.spacing * (seating.bearings.count - 1) as f64),
        support
            .pier
            .as_ref()
            .map(|pier| pier.column_spacing * (pier.columns - 1) as f64 + pier.section.outline().size(1)),
    ];
    let least = horizontal.map(|force| 0.25 * force * widths.into_iter().flatten().fold(1.0, f64::max));
    let demand = Demand::spectral(case.reference.total(&torque, case.capacities.protected[index]))
        .plus(case.imposed(&torque))
        .envelope(Gauge::size(torque), 1.0)
        .unless_landing(parts.lift_offs());
    let (key, subject) = ("foundation.resistance.torsion", format!("{}, torsion", support.id));
    let criterion = Criterion::new("foundation", CLAUSE, subject, demand, given(own.or(least), support, key), "kN m");
    Criterion { relief: given(own, support, key).err(), ..criterion }
}

/// The forces along the support's axes, and the moments of sway along them.
fn on_own_axes(parts: &Parts) -> [[Effect; 2]; 2] {
    [
        [0, 1].map(|axis| Effect::turned(parts.angle, axis, |global| parts.foundation(global))),
        [0, 1].map(|axis| Effect::turned(parts.angle, 1 - axis, |global| parts.foundation(3 + global))),
    ]
}
