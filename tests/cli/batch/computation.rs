//! Results do not change without the mark by which shards of two versions are told apart.

use sha2::{Digest, Sha256};

use super::{batch, results};
use crate::bridge::{DUCTILE, IRREGULAR, ISOLATED, quick};
use crate::edited;
use crate::support::{Scratch, VIADUCT};

const MARKS: &str = include_str!("../../../src/batch/computations.txt");

/// Between them, they have each kind of structure, of record and of draw.
fn studies() -> Vec<String> {
    let vary = |keys: &[&str]| {
        let kinds = ["normal", "lognormal", "uniform"].iter().cycle();
        let each: Vec<_> = keys
            .iter()
            .zip(kinds)
            .map(|(key, kind)| format!("{{ key = '{key}', distribution = '{kind}', cov = 0.1 }}"))
            .collect();
        format!("\n[batch]\nsamples = 8\nvary = [{}]\n", each.join(", "))
    };
    let piers = vary(&["sections.pier.concrete.fck_mpa", "bridge.deck.superimposed_load"]);
    let matched = "scaling = 'match'\nsource = 'files'";
    vec![
        include_str!("../../../examples/fragility.toml").into(),
        format!(
            "{VIADUCT}{}sampling = 'latin_hypercube'",
            vary(&["sections.*.e_mpa", "laws.*.strength", "laws.*.stiffness"])
        ),
        quick(DUCTILE, 1.0, &[("spans =", "hinge = 'fibre'\nspans =")]) + &piers,
        quick(DUCTILE, 2.0, &[("spans =", "hinge = { model = 'imk', post_capping = 0.1 }\nspans =")]) + &piers,
        edited(&quick(ISOLATED, 1.0, &[]), "source = 'files'", matched) + &vary(&[]),
        IRREGULAR.to_string() + &vary(&[]),
        include_str!("../../../examples/storey-building.toml").to_string()
            + &vary(&["building.loads.dead"])
            + "stripes = [1, 2]",
        include_str!("../../../examples/frame-building.toml").to_string() + &vary(&[]),
    ]
}

#[test]
fn the_mark_changes_with_the_results() {
    let mut digest = Sha256::new();
    for study in studies() {
        let scratch = Scratch::new();
        scratch.write("study.toml", study);
        batch(&scratch, "out", &["--samples", "8"]).succeeded();
        let file = results(&scratch, "out");
        for name in ["status", "parameters", "peaks", "checks/ratios"] {
            let values = file.dataset(name).unwrap().read_raw::<f64>().unwrap();
            values.iter().for_each(|value| digest.update(if value.is_nan() { [0xff; 8] } else { value.to_le_bytes() }));
        }
    }
    let found: String = digest.finalize()[..8].iter().map(|byte| format!("{byte:02x}")).collect();
    let marks: Vec<_> = MARKS.lines().map(|line| line.split_once(' ').unwrap()).collect();
    assert!(marks.iter().zip(1..).all(|((mark, _), k)| *mark == k.to_string()), "the marks count from 1");
    assert!(
        marks[marks.len() - 1].1 == found,
        "batches now give other results: add the line `{} {found}` to src/batch/computations.txt, and say what changed in docs/upgrade.md",
        marks.len() + 1
    );
}
