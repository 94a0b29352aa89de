//! The examples, changed so that one requirement decides.

use super::*;
use crate::bridge::{DUCTILE, ISOLATED, command, quick};
use crate::edited;
use crate::support::assert_close;

pub fn ductile(edits: &[(&str, &str)]) -> Value {
    run(&quick(DUCTILE, 1.0, edits))
}

/// The example's section of pier, as these keys.
fn with_section(study: &str, keys: &str) -> String {
    let start = study.find("shape = \"circular\"").unwrap();
    let end = study.find("[bridge]").unwrap();
    format!("{}{}\n{}", &study[..start], keys.replace(", ", "\n"), &study[end..])
}

#[test]
fn a_slender_steel_pier_buckles_though_its_section_is_sound() {
    let edits = [
        ("behaviour = \"ductile\"", "behaviour = 'elastic'"),
        ("longitudinal = \"free\"", "longitudinal = 'fixed'"),
        ("displacement_capacity = 0.3, ", ""),
    ];
    let study = quick(DUCTILE, 1.0, &edits).replace("height = 13.0", "height = 14.0");
    let summary = run(&with_section(
        &study,
        "shape = 'steel_i', depth = 0.7, width = 0.5, flange = 0.04, web = 0.025, steel = 'S355'",
    ));
    // Over 14 m, λ = 1.49 and curve c gives χ = 0.32.
    let axial = check(&summary, "axial", "P2");
    assert!(axial["passed"] == true && failing(&summary, "buckling", "P2") > number(&axial["demand"]) / 6250.0);
}

#[test]
fn tight_strong_keys_hold_the_deck_as_a_pin_does_and_weak_ones_do_not() {
    let keyed = |keys: &str| {
        let devices = "devices = [{ law = 'key', direction = 'longitudinal', resistance = 3000 }, { law = 'key', direction = 'transverse', resistance = 3000 }]";
        let study = quick(DUCTILE, 1.0, &[]).replace(
            "top = \"pinned\"\nbearings = {",
            &format!("top = 'bearings'\n{devices}\nbearings = {{ law = 'pad',"),
        );
        format!(
            "{study}[laws]\npad = {{ kind = 'elastomeric', shear_modulus_mpa = 0.9, diameter = 0.9, rubber_thickness = 0.2 }}\nkey = {{ kind = 'shear_key', stiffness = 1e7, {keys} }}\n"
        )
    };
    let pinned = ductile(&[]);
    let held = run(&keyed("gap = 0"));
    assert_eq!(held["bridge"]["modal_spectral"]["x"]["q"], 3.5);
    for (kind, words) in [("flexure", "P1.base"), ("hinge_rotation", "P1.base")] {
        assert_close(demand(&held, kind, words), demand(&pinned, kind, words), 0.05);
    }
    let overstrength = number(&held["bridge"]["hinges"][0]["overstrength_moment"][0]);
    assert!(demand(&held, "device_force", "P1.device1") > 0.9 * overstrength / 12.0);
    for keys in ["gap = 0.2", "gap = 0, strength = 100"] {
        let study = edited(&keyed(keys), "behaviour = \"ductile\"", "behaviour = 'elastic'");
        assert_eq!(command(&study, "modal", &[])["x"]["group"], "bearings");
    }
}

#[test]
fn a_deck_on_one_column_needs_its_torsion_and_that_of_its_foundation() {
    let study = quick(
        DUCTILE,
        1.0,
        &[
            ("[30.0, 38.0, 38.0, 30.0]", "[25.0, 40.0]"),
            ("transverse = \"fixed\"", "transverse = 'free'"),
            ("horizontal_resistance = 4500.0, ", ""),
        ],
    );
    let pier = "[[bridge.piers]]\nid = 'P1'\nheight = 12\nsection = 'pier'\ntop = 'monolithic'\nfoundation.resistance.horizontal = 4000\n[output]\nhistories = []";
    let summary = run(&(study.split("[[bridge.piers]]").next().unwrap().to_string() + pier));
    // A wall of 0.45 m, whose struts crush before its hoops yield.
    let struts = 0.45 * 0.6 * (1.0 - 35.0 / 250.0) * 35e3 / 1.3;
    let resistance =
        std::f64::consts::FRAC_PI_2 * 1.35f64.powi(2) * (0.5f64 * struts).min(4.909e-4 / 0.1 * 500e3) / 1.25;
    let torque = number(&summary["design"]["envelope"]["beam/P1.2/i/t"]);
    let shear = number(&check(&summary, "shear", "§4.3.3")["ratio"]);
    assert!(demand(&summary, "torsion", "P1") > 0.99 * (torque / resistance + shear) && torque > 1800.0);
    let foundation = check(&summary, "foundation", "P1, torsion");
    assert!(
        number(&foundation["demand"]) > 0.99 * torque
            && foundation["needs"] == "bridge.piers[0].foundation.resistance.torsion"
    );
    assert!(checks(&ductile(&[]), "torsion").is_empty());
}

#[test]
fn a_lower_kh_a_few_bars_and_one_set_of_properties_fail() {
    let summary = ductile(&[
        ("friction_deg = 35.0", "friction_deg = 35.0, kh = 0.15"),
        ("count = 56, diameter_mm = 32", "count = 24, diameter_mm = 20"),
    ]);
    assert_close(failing(&summary, "backfill", "A1, the least k_h"), number(&summary["site"]["ac"]) / 9.80665, 0.01);
    assert_eq!(failing(&summary, "detailing", "P1, least ratio"), 0.005);

    let nominal = run(&quick(ISOLATED, 1.0, &[("[0.8, 1.35]", "[1, 1]"), ("[0.85, 1.2]", "[1, 1]")]));
    failing(&nominal, "bounds", "A1.device1");
    assert!(checks(&nominal, "bounds").iter().filter(|check| check["passed"] == false).count() >= 3);
    assert!(nominal["replaced_stand_ins"].as_array().unwrap().contains(&"bridge.*.bearings.bounds".into()));
}

#[test]
fn a_wave_that_reaches_all_supports_at_once_is_no_variation() {
    let needs = |wave: &str| {
        let study = quick(
            DUCTILE,
            1.0,
            &[
                ("[30.0, 38.0, 38.0, 30.0]", "[80.0, 90.0, 90.0, 80.0]"),
                ("mass_per_length = 16.0", "mass_per_length = 5.0"),
                ("source = 'files'", &format!("wave = {{ {wave} }}\nsource = 'files'")),
            ],
        );
        checks(&run(&study), "spatial_variability").len()
    };
    assert_eq!(["velocity = 800, angle_deg = 90", "velocity = 800"].map(needs), [1, 0]);
}

#[test]
fn a_dashpot_that_locks_its_spring_damps_little() {
    let damping = |coefficient: f64| {
        let study = format!(
            "site = {{ ab_g = 0.2, k = 1, soil = 'II' }}
            code = 'NCSE-02'
            records = {{ {} }}
            [frame]
            nodes = [{{ id = 1, at = [0, 0, 0], fix = 'all' }}, {{ id = 2, at = [0, 0, 0] }}, {{ id = 3, at = [0, 0, 0], mass = 100 }}]
            links = [{{ id = 'soil', nodes = [1, 2], ux = 4e4, others = 'rigid', dashpots = [{coefficient}, 0, 0, 0, 0, 0] }}, {{ id = 'pier', nodes = [2, 3], ux = 1e4, others = 'rigid' }}]",
            crate::bridge::recorded(1.0).trim().replace('\n', ", ")
        );
        number(&run(&study)["moving"]["modes"][0]["dashpot_damping"])
    };
    for loss in [0.1, 1.0, 5.0] {
        // Half of the imaginary part of the two in series, over their stiffness at rest.
        let exact = 0.5 * 0.2 * loss / (1.0 + (0.8f64 * loss).powi(2));
        assert_close(damping(loss * 4e4 / 80f64.sqrt()), exact, 1e-3);
    }
}

#[test]
fn the_abutments_share_does_not_jump_on_a_loop() {
    let share = |radius: u32| {
        let study =
            quick(DUCTILE, 1.0, &[("[30.0, 38.0, 38.0, 30.0]", &format!("[30, 30, 30, 30]\nradius = {radius}"))]);
        let modal = command(&study, "modal", &[]);
        ["x", "y"].map(|axis| number(&modal[axis]["abutment_share"]))
    };
    // The deck turns by 89.3° and by 90.5°.
    share(77)
        .into_iter()
        .zip(share(76))
        .for_each(|(one, other)| assert!(one > 0.05 && (one - other).abs() < 0.01, "{one}, {other}"));
}

#[test]
fn a_stop_leaves_the_isolators_their_margin() {
    let with = |gap: f64| {
        let study =
            quick(ISOLATED, 1.0, &[("devices = [", "devices = [{ law = 'stop', direction = 'longitudinal' }, ")]);
        run(&format!("{study}[laws.stop]\nkind = 'shear_key'\nstiffness = 5e5\ngap = {gap}"))
    };
    let free = with(1.0);
    let margin = demand(&free, "link_slack", "§7.6 A1");
    assert_close(margin, 1.5 * demand(&free, "device_displacement", "A1.device1"), 1e-9);
    failing(&with(0.9 * margin), "link_slack", "§7.6 A1");
}

/// The example with a joint on its middle pier, and with this on its first one.
fn jointed(first: &str) -> String {
    let middle = "height = 13.0\nsection = \"pier\"\ntop = \"pinned\"\nbearings = {";
    let free = "height = 13\nsection = 'pier'\ntop = 'bearings'\nlongitudinal = 'free'\ntransverse = 'fixed'\njoint = 0.3\nbearings = {";
    quick(DUCTILE, 1.0, &[(middle, free), ("height = 12.0", first)])
}

#[test]
fn two_like_lengths_of_deck_need_not_move_in_step() {
    let study = jointed("height = 12.0");
    let one = number(&command(&study, "modal", &[])["values"]["node/deck.0/ux"]);
    assert!(demand(&run(&study), "joint_width", "P2") > 2f64.sqrt() * 0.95 * one);
}

#[test]
fn a_length_mostly_on_elastomers_does_not_take_its_neighbours_q() {
    let law = "[laws.pad]\nkind = 'elastomeric'\nshear_modulus_mpa = 0.9\ndiameter = 0.6\nrubber_thickness = 0.1";
    let q = |height: &str| {
        let study = edited(&jointed(height), "bearings = { count", "bearings = { law = 'pad', count") + law;
        command(&study, "modal", &[])["x"]["q"].clone()
    };
    assert_eq!([q("height = 12.0"), q("height = 24.0")], [3.5, 1.0]);
}

#[test]
fn creep_adds_nothing_to_the_shear_of_hinges_at_their_overstrength() {
    let study = quick(DUCTILE, 1.0, &[("30.0]", "30.0]\nradius = 80")]);
    let bearings = "top = \"pinned\"\nbearings = { horizontal_resistance = 3000.0, vertical_resistance = 16000.0 }";
    let summary = run(&study.replace(bearings, "top = 'monolithic'"));
    let moments = [0, 1].map(|end| number(&summary["bridge"]["hinges"][end]["overstrength_moment"][0]));
    assert!(demand(&summary, "shear", "P1, longitudinal, in the hinges") <= 1.0001 * (moments[0] + moments[1]) / 12.0);
}

#[test]
fn steel_piers_have_steels_damping_under_a_reinforced_deck() {
    let study = quick(DUCTILE, 1.0, &[("\"prestressed\"\n", "'reinforced'\n")]);
    let tube =
        with_section(&study, "shape = 'steel_i', depth = 1.6, width = 1.2, flange = 0.08, web = 0.06, steel = 'S355'");
    let ratio = |study: &str| run(study)["analysis"]["damping"]["ratio"].clone();
    assert_eq!([ratio(&study), ratio(&tube)], [0.05, 0.04]);
}

#[test]
fn a_footings_resultant_does_not_hang_on_its_axes() {
    let of = |skew: u32| {
        let summary = run(&quick(DUCTILE, 0.1, &[("height = 12.0", &format!("height = 12.0\nskew_deg = {skew}"))]));
        ["P1, horizontal", "P1, moment"].map(|words| demand(&summary, "foundation", words))
    };
    of(40).into_iter().zip(of(0)).for_each(|(turned, square)| assert_close(turned, square, 1e-4));
}

#[test]
fn a_cap_takes_the_shear_of_its_columns_moments() {
    let twin = "height = 12.0\ncolumns = 2\ncolumn_spacing = 5\ncap = { depth = 1.5, shear_resistance = 1000 }";
    let summary = ductile(&[("height = 12.0", twin)]);
    let moment = demand(&summary, "cap", "P1, over");
    // The two columns' moments over the span. The bearings stand on the columns, 0.75 m above the cap's axis.
    assert!((1.6..2.3).contains(&(failing(&summary, "cap", "P1, shear") * 5.0 / moment)));
}

#[test]
fn a_stretched_copy_is_the_same_earthquake() {
    let study = quick(DUCTILE, 1.0, &[]).replace("set1-", "set0-");
    let summary = run(&edited(&study, "scale = 1 }", "time_scale = 1.01 }"));
    assert_eq!(check(&summary, "record_count", "set 1 repeats")["passed"], false);
}

#[test]
fn ordinary_sliders_add_no_damping_beside_ductile_piers() {
    let study = quick(DUCTILE, 1.0, &[("bearings = { count", "bearings = { law = 'slider', count")]);
    let modal = command(&(study + "[laws.slider]\nkind = 'flat_slider'\nfriction = 0.05"), "modal", &[]);
    assert!(
        modal["damping_ratios"].as_array().unwrap().iter().all(|ratio| ratio == 0.04),
        "{}",
        modal["damping_ratios"]
    );
}

#[test]
fn a_coarse_deck_does_not_pass() {
    assert_eq!(checks(&ductile(&[("centroid_height", "elements = 2\ncentroid_height")]), "mesh").len(), 1);
}

#[test]
fn shortening_takes_a_pier_up_to_its_overstrength_and_no_further() {
    let study = quick(DUCTILE, 0.1, &[("centroid_height", "shortening = 2e-3\ncentroid_height")]);
    let bearings = "top = \"pinned\"\nbearings = { horizontal_resistance = 3000.0, vertical_resistance = 16000.0 }";
    let summary = run(&edited(
        &study.replace(bearings, "top = 'monolithic'"),
        "municipality = \"Granada\"",
        "ab_g = 0.12\nk = 1",
    ));
    let hinges = &summary["bridge"]["hinges"];
    let most = (number(&hinges[0]["overstrength_moment"][0]) + number(&hinges[1]["overstrength_moment"][0])) / 12.0;
    assert!(number(&hinges[0]["capacity_shear"][0]) < 0.9 * most);
    assert_close(demand(&summary, "shear", "P1, longitudinal, in the hinges"), most, 0.03);
}

#[test]
fn sliders_that_take_most_of_the_shear_leave_a_fixed_pier_its_q() {
    let modal = command(&study("bridges/one-fixed-pier"), "modal", &[]);
    assert!(modal["x"]["q"] == 3.5 && modal["x"]["group"] == "concrete_piers", "{}", modal["x"]);
}

#[test]
fn a_pier_on_guided_elastomers_stays_elastic_along_the_deck() {
    let guided = study("bridges/guided-elastomers");
    let free = run(&guided.replace("transverse = \"fixed\" # the walls", "transverse = 'free'"));
    let guided = run(&guided);
    let free = check(&free, "elastic_pier", "P1.base")["ratio"].clone();
    let along = check(&guided, "elastic_pier", "P1.base, longitudinal");
    assert_eq!(along["passed"], false);
    assert_close(number(&along["ratio"]), number(&free), 0.05);
}

#[test]
fn damping_anchored_on_the_first_two_modes_must_not_smother_the_higher_ones() {
    // On their springs, the abutments have modes of their own.
    let springs = format!("{}foundation.resistance", crate::bridge::SPRINGS);
    let periods = "[analysis]\ndamping.periods = [1.9, 1.0]\n[bridge]";
    let summary = ductile(&[("[bridge]", periods), ("foundation.resistance", &springs)]);
    let failed: Vec<_> = checks(&summary, "damping").into_iter().filter(|check| check["passed"] == false).collect();
    // Rayleigh's curve through those two periods is at 13 % by 0.2 s.
    assert!(!failed.is_empty() && failed.iter().all(|check| number(&check["demand"]) > 0.08), "{failed:?}");
}
