use super::*;
use crate::code::Code;
use crate::motion::{Accelerogram, Component, RecordSet};

/// Each number stands for one accelerogram, and its sign for a copy turned over, halved and delayed.
fn count(code: Code, sets: &[&[i32]]) -> Check {
    let component = |&number: &i32| {
        let scale = if number < 0 { -0.5 } else { 1.0 };
        let values = (0..500).map(|k| scale * (0.1 * f64::from(k * number.abs())).sin() / f64::from(k + 20));
        let values = std::iter::repeat_n(0.0, if number < 0 { 70 } else { 0 }).chain(values).collect();
        Component::new(String::new(), Accelerogram { dt: 0.01, values })
    };
    let sets: Vec<_> =
        sets.iter().map(|set| RecordSet::of([0, 1, 2].map(|axis| set.get(axis).map(component)))).collect();
    record_count(&code.design_rule(sets.len(), true), &sets, false, [1.0, 0.0, 1.0])
}

#[test]
fn sets_must_be_enough_whole_and_different() {
    let pairs: [&[i32]; 5] = [&[1, 2], &[3, 4], &[5, 6], &[7, 8], &[9, 10]];
    let triplets: [&[i32]; 5] = [&[1, 2, 11], &[3, 4, 12], &[5, 6, 13], &[7, 8, 14], &[9, 10, 15]];
    let verdict = |code, sets: &[&[i32]]| {
        let check = count(code, sets);
        (check.passed.unwrap(), check.demand.unwrap(), check.capacity.unwrap())
    };
    assert_eq!(verdict(Code::Ncsp07, &pairs[..3]), (true, 3.0, 3.0));
    assert_eq!(verdict(Code::Ncsp07, &pairs[..2]), (false, 3.0, 2.0));
    assert_eq!(verdict(Code::Ncse02, &triplets), (true, 5.0, 5.0));
    assert_eq!(verdict(Code::Ncse02, &triplets[..4]), (false, 5.0, 4.0));
    assert_eq!(verdict(Code::En1998Buildings, &[&[1], &[2], &[3]]), (true, 3.0, 3.0));
    assert_eq!(verdict(Code::En1998Bridges, &[&[1], &[2], &[3]]), (false, 3.0, 0.0));
    assert_eq!(verdict(Code::Ncse02, &pairs), (false, 5.0, 0.0));
    assert_eq!(verdict(Code::Ncsp07, &[&[1, 2], &[3, 4], &[5, 6], &[7]]), (false, 4.0, 3.0));
    assert_eq!(verdict(Code::Ncsp07, &[&[1, 2], &[3, 3], &[-2, 6]]), (false, 3.0, 1.0));
}

/// `docs/checks.md` lists every kind in the first column of its tables.
#[test]
fn every_kind_that_can_fail_has_a_remedy() {
    const NEVER_MADE: [&str; 4] = ["code", "soil_interaction", "mesh", "spatial_variability"];
    let manual = include_str!("../../docs/checks.md");
    let tables = manual.split("\n\n").filter(|table| table.starts_with("| Kind |"));
    let cells = tables.flat_map(str::lines).filter_map(|row| row.split('|').nth(1));
    let kinds: Vec<_> = cells.flat_map(|cell| cell.split('`').skip(1).step_by(2)).collect();
    assert!(kinds.len() > 50);
    for kind in kinds.into_iter().chain(["limit"]) {
        assert_eq!(remedy(kind).is_none(), NEVER_MADE.contains(&kind), "{kind}");
    }
}
