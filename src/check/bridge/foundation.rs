//! The forces on the ground: on the envelope (NCSP-07 §4.3.3), and by §8.4.1's rules.

use super::{Case, given};
use crate::check::{Criterion, Demand};
use crate::structure::Gauge;
use crate::structure::bridge::Foundation;

pub fn criteria(case: &Case) -> Vec<Criterion> {
    let mut criteria = Vec::new();
    for (index, support, parts) in case.layout.supports() {
        let (reference, scale) = (case.reference, case.capacities.protected[index]);
        let resultant = |first: usize, more: f64| {
            let effects = [first, first + 1].map(|direction| parts.reaction(direction));
            Demand::spectral(reference.resultant(&effects, scale) + more).envelope(Gauge::Resultant(effects), 1.0)
        };
        let vertical = parts.reaction(2);
        let moment =
            match case.layout.members().find(|member| member.index == index).and_then(|member| member.off_centre()) {
                None => resultant(3, 0.0),
                Some(travel) => {
                    let carried = -parts
                        .lines
                        .iter()
                        .flat_map(|line| &line.bearings)
                        .map(|bearing| reference.permanent(&bearing.tension()))
                        .sum::<f64>();
                    resultant(3, carried * reference.resultant(&travel, reference.displacements()))
                        .envelope(Gauge::Resultant(travel), carried)
                }
            };
        let demands = [
            (Demand::spectral(reference.total(&vertical, scale)).envelope(Gauge::Signed(vertical), 1.0), "kN"),
            (resultant(0, 0.0), "kN"),
            (moment, "kN m"),
        ];
        for (((demand, units), action), resistance) in
            demands.into_iter().zip(Foundation::ACTIONS).zip(support.foundation.resistance)
        {
            let capacity = given(resistance, support, &format!("foundation.resistance.{action}"));
            criteria.push(Criterion::new(
                "foundation",
                "NCSP-07 §4.3.3, §8.4.1",
                format!("{}, {action}", support.id),
                demand,
                capacity,
                units,
            ));
        }
    }
    criteria
}
