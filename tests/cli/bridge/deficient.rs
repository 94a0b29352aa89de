//! Each kind of check fails on a bridge that is deficient in that way.

use std::collections::BTreeSet;

use super::*;

const STEEL: &str = "[sections.tube]\nshape = 'steel_tube'\ndiameter = 1.6\nwall = 0.025\nsteel = 'S355'\n[bridge]";
const TWIN: &str = "height = 12.0\ncolumns = 2\ncolumn_spacing = 5\ncap = { depth = 1.5, moment_resistance = 5000 }";

/// The example, what is changed in it, and the kinds that must then fail.
type Deficiency = (&'static str, &'static [(&'static str, &'static str)], &'static [&'static str]);
const DEFICIENCIES: [Deficiency; 25] = [
    (DUCTILE, &[("\"normal\"", "0.9\nreturn_period = 475")], &["importance", "return_period"]),
    (
        DUCTILE,
        &[("[bridge]", "[analysis]\ndt = 0.04\ndamping.periods = [0.5, 0.1]\n[bridge]")],
        &["damping", "time_step"],
    ),
    (
        DUCTILE,
        &[("[bridge]", "[modal]\ncombination = 'srss'\nfrequent_damping = 0.03\n[bridge]")],
        &["damping", "modal_combination"],
    ),
    (DUCTILE, &[("\"II\"", "'IV'\nlong_plateau = false")], &["long_plateau"]),
    (DUCTILE, &[("moment = 16000.0", "moment = 6000.0")], &["abutment"]),
    (DUCTILE, &[("friction_deg = 35.0", "friction_deg = 35, kh = 0.05")], &["backfill"]),
    (DUCTILE, &[("mass_per_length = 16.0", "mass_per_length = 135.0"), ("fck_mpa = 35", "fck_mpa = 12")], &["axial"]),
    (ISOLATED, &[("law = \"end_bearing\",", "law = 'end_bearing', bounds = [0.95, 1.1],")], &["bounds"]),
    (DUCTILE, &[("count = 56", "count = 16")], &["flexure", "frequent_yield"]),
    (DUCTILE, &[("diameter_mm = 25, spacing = 0.10", "diameter_mm = 12, spacing = 0.30")], &["shear", "confinement"]),
    (
        DUCTILE,
        &[("height = 12.0", "height = 4.0"), ("diameter_mm = 25", "diameter_mm = 8"), ("\"normal\"", "2")],
        &["hinge_rotation", "pushover"],
    ),
    (
        DUCTILE,
        &[
            ("height = 12.0", "height = 26.0"),
            ("height = 13.0", "height = 26.0"),
            ("height = 12.0", "height = 26.0"),
            ("count = 56", "count = 10"),
        ],
        &["second_order"],
    ),
    (DUCTILE, &[("\"B500SD\"", "{ fym_mpa = 575, fmax_mpa = 620, eps_max = 0.035 }")], &["steel_ductility"]),
    (DUCTILE, &[("[bridge]", STEEL), ("section = \"pier\"", "section = 'tube'")], &["compactness"]),
    (DUCTILE, &[("height = 12.0", TWIN)], &["cap"]),
    (
        DUCTILE,
        &[("depth = 2.0, ties_mm2 = 45000.0", "depth = 0.5, ties_mm2 = 9000.0")],
        &["joint_shear", "joint_stress"],
    ),
    (DUCTILE, &[("transverse = 250000.0", "transverse = 60000.0")], &["elastic_deck"]),
    (DUCTILE, &[("moment = 38000.0", "moment = 18000.0")], &["foundation"]),
    (DUCTILE, &[("joint = 0.35", "joint = 0.06")], &["joint_width", "joint_movement"]),
    (DUCTILE, &[("seat_length = 0.9", "seat_length = 0.55")], &["seat_length"]),
    (
        DUCTILE,
        &[(
            "displacement_capacity = 0.3, horizontal_resistance = 4500.0",
            "displacement_capacity = 0.15, horizontal_resistance = 900.0",
        )],
        &["bearing_displacement", "bearing_force"],
    ),
    (DUCTILE, &[("spacing = 6.0", "spacing = 1.5"), (", anchor_resistance = 2500.0", "")], &["uplift"]),
    (DUCTILE, &[("\"ductile\"", "'elastic'"), ("count = 56", "count = 24")], &["elastic_pier", "flexure"]),
    (
        ISOLATED,
        &[("displacement_capacity = 0.3, resistance = 500.0", "displacement_capacity = 0.1, resistance = 200.0")],
        &["device_displacement", "device_force"],
    ),
    (ISOLATED, &[("height = 12.0", "height = 12.0\nshear_resistance = 500")], &["shear"]),
];

/// The kinds of which a check has this result.
fn kinds(summary: &Value, result: &dyn Fn(&Value) -> bool) -> BTreeSet<String> {
    let checks = summary["checks"].as_array().unwrap().iter().filter(|check| result(&check["passed"]));
    checks.map(|check| check["kind"].as_str().unwrap().into()).filter(|kind| kind != "record_fit").collect()
}

#[test]
fn each_kind_of_check_fails_where_it_should() {
    let mut unproved = BTreeSet::new();
    for example in [DUCTILE, ISOLATED] {
        let springs = format!("{SPRINGS}foundation.resistance");
        let edits = [("foundation.resistance", springs.as_str())];
        let summary = run(&quick(example, 1.0, if example == DUCTILE { &edits } else { &[] }));
        assert_eq!(kinds(&summary, &|passed| passed != true), BTreeSet::new());
        unproved.extend(kinds(&summary, &|_| true));
    }
    for (example, edits, expected) in DEFICIENCIES {
        let summary = run(&quick(example, 1.0, edits));
        let failed = kinds(&summary, &|passed| passed == false);
        assert!(
            expected.iter().all(|kind| failed.contains(*kind)) && summary["verdict"] == "failed",
            "{edits:?} fails {failed:?}"
        );
        unproved.retain(|kind| !expected.contains(&kind.as_str()));
    }
    // Other tests fail these, but for `modal_mass`: modes are added until it holds.
    assert_eq!(Vec::from_iter(unproved), ["collapse", "detailing", "modal_mass", "record_count"]);
}

#[test]
fn a_tall_piers_higher_modes_fail_it_between_its_hinges() {
    let tall = [("height = 13.0", "height = 70.0"), ("count = 56", "count = 10")];
    let [plain, deficient] = [quick(DUCTILE, 1.0, &[]), quick(DUCTILE, 2.5, &tall)].map(|study| run(&study));
    assert_eq!(
        [&plain, &deficient].map(|summary| check(summary, "flexure", "§5.3.1.4 P2")["passed"].clone()),
        [true, false]
    );
}

#[test]
fn each_behaviour_has_its_own_list() {
    let list = |edits: &[(&str, &str)]| kinds(&run(&quick(DUCTILE, 1.0, edits)), &|_| true);
    let [ductile, limited, elastic] =
        ["'ductile'", "'limited'", "'essentially elastic'"].map(|behaviour| list(&[("\"ductile\"", behaviour)]));
    let only = |a: &BTreeSet<String>, b| a.difference(b).cloned().collect::<Vec<_>>();
    assert_eq!(
        only(&ductile, &limited),
        ["frequent_yield", "joint_movement", "joint_shear", "joint_stress", "pushover"]
    );
    assert_eq!(only(&limited, &elastic), ["confinement", "detailing", "hinge_rotation"]);
    assert_eq!(only(&elastic, &ductile), ["elastic_pier"]);

    // The frequent earthquake alone cannot pass a bridge.
    let summary = run(&quick(DUCTILE, 1.0, &[("importance", "earthquake = 'frequent'\nimportance")]));
    assert!(checks(&summary, "frequent_yield").len() == 3 && checks(&summary, "hinge_rotation").is_empty());
    assert!(check(&summary, "ultimate", "")["passed"].is_null() && summary["passed"] == false);
}

#[test]
fn a_check_without_its_data_is_not_made_and_names_the_key() {
    let summary = run(&quick(
        DUCTILE,
        1.0,
        &[("seat_length = 0.9\n", ""), ("horizontal = 3500.0, moment = 38000.0", "horizontal = 3500.0")],
    ));
    assert!(summary["passed"] == false && summary["verdict"] == "incomplete");
    for (kind, words, key) in [
        ("seat_length", "A1", "bridge.abutments.seat_length"),
        ("foundation", "P1, moment", "bridge.piers[0].foundation.resistance.moment"),
    ] {
        let check = check(&summary, kind, words);
        assert!(check["passed"].is_null() && check["demand"].is_f64() && check["needs"] == key, "{check}");
    }
    let assumed = |key: &str| {
        summary["assumptions"]
            .as_array()
            .unwrap()
            .iter()
            .find(|each| each["key"] == key)
            .map(|each| each["origin"].clone())
    };
    assert_eq!(assumed("checks.rotation_factor").unwrap(), "EN 1998-2 §4.2.4.4");
    assert!(assumed("bridge.piers.hinge_length").is_some() && assumed("bridge.deck.centroid_height").is_none());
}

#[test]
fn a_collapse_fails_the_hinges_and_hides_no_other_failure() {
    let summary = run(&quick(
        DUCTILE,
        1.0,
        &[
            ("scale = 1 ", "scale = 14 "),
            ("seat_length = 0.9", "seat_length = 0.5"),
            ("vertical = 20000.0", "vertical = 1e6"),
        ],
    ));
    let statuses: Vec<_> =
        summary["sets"].as_array().unwrap().iter().map(|set| set["status"].as_str().unwrap()).collect();
    assert!(statuses == ["collapsed", "ok", "ok"] && summary["design"].is_null());
    assert!(checks(&summary, "hinge_rotation").iter().all(|check| check["passed"] == false));
    assert_eq!(check(&summary, "seat_length", "A1")["passed"], false);
    assert!(check(&summary, "foundation", "P1, vertical")["passed"].is_null());
    assert_eq!(check(&summary, "confinement", "P1, spacing")["passed"], true);
}
