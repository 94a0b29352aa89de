//! The deck stays elastic (NCSP-07 §2.6.1, §4.2.1, §4.3.3).

use super::Case;
use crate::check::{Criterion, Demand};
use crate::structure::bridge::{Deck, DeckMaterial};
use crate::structure::{Effect, Gauge, Measure};

pub fn criteria(case: &Case) -> Vec<Criterion> {
    let (deck, reference, scale) = (&case.layout.bridge.deck, case.reference, case.capacities.deck);
    let mut criteria = Vec::new();
    for (count, beam) in case.layout.anatomy.segments.iter().flat_map(|segment| segment.beams.clone()).enumerate() {
        for end in 0..2 {
            let force = |direction| Effect::of(Measure::EndForce { beam, end, direction });
            let signed = |effect: Effect| {
                Demand::spectral(reference.permanent(&effect) + reference.seismic(&effect, scale))
                    .plus(case.raised(&effect))
                    .design(Gauge::Signed(effect), 1.0)
            };
            let either_way = |direction| {
                Demand::spectral(reference.total(&force(direction), scale)).plus(case.imposed(&force(direction)))
            };
            // Shear and torsion are brittle, and take the envelope.
            let brittle = |direction| either_way(direction).envelope(Gauge::size(force(direction)), 1.0);
            let sagging = force(4).times([1.0, -1.0][end]);
            let demands = [
                (signed(sagging.clone()), "sagging moment", "kN m"),
                (signed(sagging.times(-1.0)), "hogging moment", "kN m"),
                (either_way(5).design(Gauge::size(force(5)), 1.0), "transverse moment", "kN m"),
                (brittle(2), "shear", "kN"),
                (brittle(3), "torsion", "kN m"),
                (brittle(1), "transverse shear", "kN"),
            ];
            let along = count % deck.elements + end;
            let place = format!("span {} at {along}/{}", count / deck.elements + 1, deck.elements);
            let key = |action: usize| format!("bridge.deck.resistance.{}", Deck::ACTIONS[action]);
            for (action, (demand, subject, units)) in demands.into_iter().enumerate() {
                let capacity = deck.resistance[action].ok_or_else(|| key(action));
                criteria.push(
                    Criterion::new("elastic_deck", "NCSP-07 §4.3.3", subject.into(), demand, capacity, units)
                        .at(&place),
                );
            }
            // §4.2.1: the tendons lie low at midspan, so it cannot take the supports' hogging moment.
            let (action, given) = (Deck::ACTIONS.len() - 1, deck.resistance[Deck::ACTIONS.len() - 1]);
            let is_checked = deck.material == DeckMaterial::Prestressed || given.is_some();
            if is_checked && (2 * along).abs_diff(deck.elements) <= 1 {
                let (subject, hogging) = ("hogging moment at midspan".into(), sagging.times(-1.0));
                // The permanent moment is a demand where it hogs, and a part of the capacity where it sags.
                let permanent = (case.unloaded)(&hogging).max(reference.permanent(&hogging));
                let demand = Demand::spectral(reference.seismic(&hogging, scale))
                    .design(Gauge::Signed(hogging.clone()), 1.0)
                    .beyond(reference.permanent(&hogging))
                    .plus(case.raised(&hogging) + permanent.max(0.0));
                let capacity = Ok(given.unwrap_or(0.0) + (-permanent).max(0.0));
                let criterion = Criterion::new("elastic_deck", "NCSP-07 §4.2.1", subject, demand, capacity, "kN m");
                criteria.push(Criterion { relief: given.is_none().then(|| key(action)), ..criterion.at(&place) });
            }
        }
    }
    criteria
}
