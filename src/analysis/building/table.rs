//! Each storey by the three methods, side by side.

use serde::Serialize;

use crate::check::building::{Case, Simplified};
use crate::check::{Demand, History};
use crate::structure::building::AXES;
use crate::structure::{Effect, Gauge, Measure};

/// A storey along an axis. Each value is the largest of the eccentricities.
#[derive(Clone, Debug, Serialize)]
pub struct Row {
    pub storey: usize,
    pub along: &'static str,
    pub height: f64,
    pub mass: f64,
    /// These two are at the centre of mass.
    pub displacement: ByMethod,
    pub drift: ByMethod,
    pub edge_drift: ByMethod,
    pub shear: ByMethod,
    /// These three are the time history's.
    pub ductility: Option<f64>,
    pub acceleration: Option<f64>,
    pub residual_drift: Option<f64>,
    /// P d / V h, and whether NCSE-02 §3.8 lets second-order effects be left out.
    pub stability: f64,
    pub second_order_negligible: bool,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct ByMethod {
    pub simplified: Option<f64>,
    pub modal_spectral: Option<f64>,
    pub time_history: Option<f64>,
}

fn places(case: &Case) -> Vec<(usize, usize)> {
    case.building.axes().flat_map(|axis| (0..case.building.storeys.len()).map(move |storey| (storey, axis))).collect()
}

/// By row: displacement, drift, edge drift, shear, ductility and acceleration, each at all its places.
pub fn demands(case: &Case) -> Vec<[Vec<Demand>; 6]> {
    let of_row = |(storey, axis): (usize, usize)| {
        let anatomy = case.anatomy;
        let centre = case.building.storeys[storey].centre[1 - axis];
        let shear = &anatomy.shears[storey][axis];
        let spectral = case.reference.map(|reference| Demand::spectral(reference.value(shear, false)));
        let floor = anatomy.floors[storey + 1]
            .iter()
            .map(|&(node, _)| Effect::of(Measure::Acceleration { node, direction: axis }));
        [
            vec![case.sway_at(storey, axis, centre)],
            vec![case.drift_at(storey, axis, centre)],
            case.edges(storey, axis).map(|(across, _)| case.drift_at(storey, axis, across)).collect(),
            vec![spectral.unwrap_or_default().design(Gauge::size(shear.clone()), 1.0)],
            case.ductility(storey, axis).into_iter().map(|criterion| criterion.demand).collect(),
            floor.map(|effect| Demand::default().design(Gauge::size(effect), 1.0)).collect(),
        ]
    };
    places(case).into_iter().map(of_row).collect()
}

/// `histories` go with the `cases`, and their sets end with the values of `finals`.
pub fn rows(
    cases: &[Case],
    histories: Option<&[History]>,
    finals: &[Measure],
    simplified: Option<&Simplified>,
) -> Vec<Row> {
    let demands: Vec<_> = cases.iter().map(demands).collect();
    let row = |(row, (storey, axis)): (usize, (usize, usize))| {
        let column = |column: usize, simplified: Option<f64>| {
            let each = || {
                demands
                    .iter()
                    .enumerate()
                    .flat_map(move |(case, rows)| rows[row][column].iter().map(move |demand| (case, demand)))
            };
            ByMethod {
                simplified,
                modal_spectral: each().filter_map(|(_, demand)| demand.by_reference()).reduce(f64::max),
                time_history: each().filter_map(|(case, demand)| demand.values(histories?[case])[1]).reduce(f64::max),
            }
        };
        let path = format!("storey/{}/drift_{}", storey + 1, AXES[axis]);
        let is_drift = |measure: &Measure| matches!(measure, Measure::Sum { index, .. } if cases[0].frame.sums[*index].path == path);
        let residual = |history: &History| {
            let place = finals.iter().position(is_drift)?;
            Some(history.rule.value(
                &history.outcomes.iter().map(|outcome| outcome.observed.finals[place].abs()).collect::<Vec<_>>(),
            ))
        };
        let stabilities = cases.iter().filter_map(|case| case.stability(storey, axis));
        let [stability, sway] = stabilities.fold([0.0; 2], |worst: [f64; 2], own| [0, 1].map(|k| worst[k].max(own[k])));
        let own = &cases[0].building.storeys[storey];
        let quick = simplified.map(|simplified| &simplified.directions[axis]);
        Row {
            storey: storey + 1,
            along: ["X", "Y"][axis],
            height: own.height,
            mass: own.mass,
            displacement: column(0, quick.map(|quick| quick.displacements[storey])),
            drift: column(1, quick.map(|quick| quick.drifts[storey])),
            edge_drift: column(2, None),
            shear: column(3, quick.map(|quick| quick.shears[storey])),
            ductility: column(4, None).time_history,
            acceleration: column(5, None).time_history,
            residual_drift: histories.into_iter().flatten().filter_map(residual).reduce(f64::max),
            stability,
            second_order_negligible: Case::is_negligible([stability, sway]),
        }
    };
    places(&cases[0]).into_iter().enumerate().map(row).collect()
}
