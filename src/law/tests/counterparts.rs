//! Each law against its counterpart in OpenSees, from `tests/opensees/counterparts.py`.

use serde_json::Value;

use super::*;
use crate::structure::Behaviour;
use crate::testing::{COUNTERPARTS, PIER_SECTION, frame};

/// Each case, and the largest difference allowed, as a share of that direction's largest force.
const CASES: [(&str, f64); 11] = [
    ("bouc_wen", 1e-4),
    ("bouc_wen_coupled", 1e-4),
    ("lead_rubber", 1e-4),
    ("flat_slider", 1e-4),
    ("shear_key", 1e-4),
    ("backfill", 1e-4),
    ("imk_backbone", 1e-4),
    ("imk_strength", 1e-4),
    ("imk_all", 1e-4),
    // OpenSees keeps the second-order terms of the sphere's slope.
    ("friction_pendulum", 0.01),
    // Its cover spalls at once.
    ("fibre", 0.03),
];

#[test]
fn each_law_follows_opensees() {
    let cases: Value = serde_json::from_str(COUNTERPARTS).unwrap();
    let misses = CASES.map(|(name, allowed)| {
        let case = &cases[name];
        let [keys, key] = ["law", "key"].map(|key| case[key].as_str().unwrap());
        let [path, expected]: [Vec<Vec<f64>>; 2] =
            ["path", "forces"].map(|key| serde_json::from_value(case[key].clone()).unwrap());
        let parts = case["parts"].as_u64().unwrap_or(1);
        let frame = frame(&format!(
            "laws.law = {{ {keys} }}
            frame.nodes = [{{ id = 1, at = [0, 0, 0] }}, {{ id = 2, at = [0, 0, 0] }}]
            frame.links = [{{ id = 1, nodes = [1, 2], {key} = 'law', others = 'rigid' }}]
            {PIER_SECTION}"
        ));
        let Behaviour::Nonlinear(law) = &frame.links[0].springs[0].behaviour else { panic!("{name} is linear") };
        let largest: Vec<_> =
            (0..law.width()).map(|k| expected.iter().map(|forces| forces[k].abs()).fold(0.0, f64::max)).collect();
        let mut specimen = Specimen::new(law);
        let mut worst = (0.0, 0);
        for (step, (to, expected)) in path.iter().zip(&expected).enumerate() {
            let from = if step == 0 { vec![0.0; to.len()] } else { path[step - 1].clone() };
            for share in (1..=parts).map(|part| part as f64 / parts as f64) {
                specimen = specimen
                    .moved(&from.iter().zip(to).map(|(from, to)| from + share * (to - from)).collect::<Vec<_>>(), DT);
            }
            let error =
                (0..law.width()).map(|k| (specimen.force[k] - expected[k]).abs() / largest[k]).fold(0.0, f64::max);
            worst = if error > worst.0 { (error, step) } else { worst };
        }
        println!("{name}: {:.1e} at step {}", worst.0, worst.1);
        (worst.0 > allowed).then_some(name)
    });
    assert_eq!(misses.iter().flatten().count(), 0, "{misses:?}");
}
