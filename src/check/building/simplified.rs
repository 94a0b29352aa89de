//! The simplified method of NCSE-02 §3.7, and §3.5.1's conditions for it.

use std::f64::consts::FRAC_PI_2;

use serde::Serialize;

use crate::check::Condition;
use crate::code::{G, Site, ncsp07};
use crate::solver::Standing;
use crate::structure::building::{Anatomy, Building};
use crate::words::say;

#[derive(Clone, Debug, Serialize)]
pub struct Simplified {
    /// None if that rests on a condition that the study does not state.
    pub applicable: Option<bool>,
    pub conditions: Vec<Condition>,
    /// §3.5.1 lets a low building of normal importance do without them.
    pub exempt: bool,
    /// Along X, and along Y unless the frame is plane.
    pub directions: Vec<Direction>,
}

/// Lists are by storey, from the ground up.
#[derive(Clone, Debug, Serialize)]
pub struct Direction {
    /// T_F, and then those of the other modes that are taken.
    pub periods: Vec<f64>,
    /// "formula" or "model".
    pub period_from: &'static str,
    pub forces: Vec<f64>,
    pub shears: Vec<f64>,
    /// These two are μ times the linear ones (§3.7.3.3).
    pub displacements: Vec<f64>,
    pub drifts: Vec<f64>,
    /// The first storey's resisting lines: each one's position, and its γ_a of §3.7.5.
    pub torsion_factors: Vec<[f64; 2]>,
    /// u of §4.2.5, for up to ten storeys.
    pub separation: Option<f64>,
}

impl Simplified {
    /// `standing` is the linear frame's, to first order, and `periods` are its own along X and Y.
    pub fn of(
        building: &Building,
        anatomy: &Anatomy,
        standing: &Standing,
        periods: [f64; 2],
        site: &Site,
        damping: f64,
    ) -> Self {
        let count = building.storeys.len();
        let height = building.height();
        let conditions = conditions(building);
        let along = |axis: usize| {
            let by_formula =
                building.system.and_then(|system| system.period(axis, count, height, building.storeys[0].size(axis)));
            let fundamental = by_formula.unwrap_or(periods[axis]);
            let mu = building.ductility[axis];
            let modes = 1 + usize::from(fundamental > 0.75) + usize::from(fundamental > 1.25);
            let orders = (0..modes).map(|mode| (2 * mode + 1) as f64);
            // α_i a_c ν. It keeps the plateau down to a period of zero.
            let ordinate = |period: f64, damping| {
                ncsp07::damped(&site.spectrum, axis, period.max(site.spectrum.plateau(axis)[0]), damping)
            };
            let mut squares = vec![0.0; count];
            for order in orders.clone() {
                let shape: Vec<_> =
                    (1..=count).map(|floor| libm::sin(order * FRAC_PI_2 * building.level(floor) / height)).collect();
                let moment = |power| {
                    building
                        .storeys
                        .iter()
                        .zip(&shape)
                        .map(|(storey, shape)| storey.mass * shape.powi(power))
                        .sum::<f64>()
                };
                let acceleration = ordinate(fundamental / order, damping) / mu * moment(1) / moment(2);
                let mut shear = 0.0;
                for k in (0..count).rev() {
                    shear += acceleration * shape[k] * building.storeys[k].mass;
                    squares[k] += shear * shear;
                }
            }
            let shears: Vec<_> = squares.into_iter().map(f64::sqrt).collect();
            let forces: Vec<_> = (0..count).map(|k| shears[k] - shears.get(k + 1).unwrap_or(&0.0)).collect();
            let response = standing.under(axis, &anatomy.at_floors(&forces, &standing.assembly.frame));
            let centre = |k: usize| building.storeys[k].centre[1 - axis];
            let first = ordinate(fundamental, crate::code::REFERENCE_DAMPING);
            Direction {
                periods: orders.map(|order| fundamental / order).collect(),
                period_from: if by_formula.is_some() { "formula" } else { "model" },
                displacements: (0..count)
                    .map(|k| mu * response.value(&anatomy.motion(k + 1, axis, centre(k))).abs())
                    .collect(),
                drifts: (0..count).map(|k| mu * response.value(&anatomy.drift(k, axis, centre(k))).abs()).collect(),
                forces,
                shears,
                torsion_factors: torsion_factors(building, axis),
                separation: (count <= 10).then(|| 0.33 * first / G * fundamental.powi(2)),
            }
        };
        let exempt = count <= 4 && site.rho.is_some_and(|rho| rho <= 1.0);
        let applicable = if exempt { Some(true) } else { Condition::all_met(&conditions) };
        Self { applicable, conditions, exempt, directions: building.axes().map(along).collect() }
    }
}

fn torsion_factors(building: &Building, axis: usize) -> Vec<[f64; 2]> {
    let storey = &building.storeys[0];
    let lines = building.resisting(storey, axis);
    let [low, high] =
        lines.iter().fold([f64::INFINITY, f64::NEG_INFINITY], |ends, line| [ends[0].min(line.0), ends[1].max(line.0)]);
    let middle = 0.5 * (storey.plan[1 - axis][0] + storey.plan[1 - axis][1]);
    lines.iter().filter(|_| high > low).map(|&(at, _)| [at, 1.0 + 0.6 * (at - middle).abs() / (high - low)]).collect()
}

fn conditions(building: &Building) -> Vec<Condition> {
    let mut worst = 0.0f64;
    for (storey, axis) in building.storeys.iter().flat_map(|storey| building.axes().map(move |axis| (storey, axis))) {
        let lines = building.resisting(storey, axis);
        let centre = lines.iter().map(|(at, stiffness)| at * stiffness).sum::<f64>()
            / lines.iter().map(|line| line.1).sum::<f64>();
        worst = worst.max((centre - storey.centre[1 - axis]).abs() / storey.size(1 - axis));
    }
    vec![
        Condition::new(say!(ConditionFewStoreys), building.storeys.len() < 20),
        Condition::new(say!(ConditionLowBuilding), building.height() < 60.0),
        Condition::new(say!(ConditionRegular), building.regular),
        Condition::new(say!(ConditionCentredMasses { percent: format!("{:.1}", 100.0 * worst) }), worst < 0.1),
    ]
}
