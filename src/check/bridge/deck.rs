//! The deck stays elastic (NCSP-07 §2.6.1, §4.3.3).

use super::Case;
use crate::check::{Criterion, Demand};
use crate::structure::bridge::Deck;
use crate::structure::{Effect, Gauge, Measure};

pub fn criteria(case: &Case) -> Vec<Criterion> {
    let (deck, reference, scale) = (&case.layout.bridge.deck, case.reference, case.capacities.deck);
    let mut criteria = Vec::new();
    for (count, beam) in case.layout.anatomy.segments.iter().flat_map(|segment| segment.beams.clone()).enumerate() {
        for end in 0..2 {
            let force = |direction| Effect::of(Measure::EndForce { beam, end, direction });
            let signed = |effect: Effect| {
                Demand::spectral(reference.permanent(&effect) + reference.seismic(&effect, scale))
                    .design(Gauge::Signed(effect), 1.0)
            };
            let sagging = force(4).times([1.0, -1.0][end]);
            let demands = [
                signed(sagging.clone()),
                signed(sagging.times(-1.0)),
                Demand::spectral(reference.total(&force(5), scale)).design(Gauge::size(force(5)), 1.0),
                Demand::spectral(reference.total(&force(2), scale)).envelope(Gauge::size(force(2)), 1.0),
            ];
            let place =
                format!("span {} at {}/{}", count / deck.elements + 1, count % deck.elements + end, deck.elements);
            for ((demand, action), resistance) in demands.into_iter().zip(Deck::ACTIONS).zip(deck.resistance) {
                let capacity = resistance.ok_or_else(|| format!("bridge.deck.resistance.{action}"));
                let (subject, units) =
                    if action == "shear" { (action.into(), "kN") } else { (format!("{action} moment"), "kN m") };
                criteria.push(
                    Criterion::new("elastic_deck", "NCSP-07 §4.3.3", subject, demand, capacity, units).at(&place),
                );
            }
        }
    }
    criteria
}
