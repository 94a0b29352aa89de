//! The examples, changed so that one requirement decides.

use super::*;
use crate::bridge::{DUCTILE, ISOLATED, command, quick};
use crate::edited;
use crate::support::assert_close;

fn ductile(edits: &[(&str, &str)]) -> Value {
    run(&quick(DUCTILE, 1.0, edits))
}

/// The example's section of pier, as these keys.
fn with_section(study: &str, keys: &str) -> String {
    let (start, end) = (study.find("shape = \"circular\"").unwrap(), study.find("[bridge]").unwrap());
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
    let (pinned, held) = (ductile(&[]), run(&keyed("gap = 0")));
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
fn a_deck_that_strikes_its_backfill_does_not_pass() {
    let with = |joint: &str| {
        ductile(&[(
            "joint = 0.35",
            &format!("joint = {joint}\njoint_movement = 0.3\nbackfill = {{ stiffness = 1e3, strength = 10 }}"),
        )])
    };
    let struck = with("0.08");
    assert!(check(&struck, "joint_width", "A1")["passed"].is_null() && struck["verdict"] == "incomplete");
    assert_eq!(check(&with("0.35"), "joint_width", "A1")["passed"], true);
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
fn an_integral_abutments_mass_is_in_the_model() {
    let springs = "foundation.stiffness = [2e5, 1e6, 1e7, 'rigid', 'rigid', 'rigid']\nfoundation.resistance";
    let study = quick(
        DUCTILE,
        1.0,
        &[
            ("longitudinal = \"free\"", "longitudinal = 'fixed'"),
            ("displacement_capacity = 0.3, ", ""),
            ("foundation.resistance", springs),
        ],
    );
    let period = |study: &str| number(&run(study)["moving"]["periods"][0]);
    let as_footing = edited(
        &edited(&study, "mass = 350.0", "mass = 0"),
        "foundation.stiffness",
        "foundation.mass = 350\nfoundation.stiffness",
    );
    assert_close(period(&study), period(&as_footing), 1e-4);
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
fn an_integral_walls_foot_takes_no_more_shear_than_its_foundation() {
    let soil = "backfill = { stiffness = 3e5, strength = 12000 }\nfoundation.stiffness = [2e5, 1e6, 1e7, 1e8, 1e8, 1e8]\nfoundation.resistance";
    let summary = ductile(&[
        ("longitudinal = \"free\"", "longitudinal = 'fixed'"),
        ("displacement_capacity = 0.3, ", ""),
        ("foundation.resistance", soil),
    ]);
    let wall = &summary["bridge"]["modal_spectral"]["abutments"][0];
    let own = 0.3 * number(&wall["thrust"]) + number(&wall["inertia"]);
    assert!(demand(&summary, "abutment", "A1, shear at") < demand(&summary, "foundation", "A1, horizontal") + own);
}

#[test]
fn steel_piers_have_steels_damping_under_a_reinforced_deck() {
    let study = quick(DUCTILE, 1.0, &[("\"prestressed\"\n", "'reinforced'\n")]);
    let tube =
        with_section(&study, "shape = 'steel_i', depth = 1.6, width = 1.2, flange = 0.08, web = 0.06, steel = 'S355'");
    let ratio = |study: &str| run(study)["analysis"]["damping"]["ratio"].clone();
    assert_eq!([ratio(&study), ratio(&tube)], [0.05, 0.04]);
}

/// The example with its deck fixed to abutments that stand on soft springs.
fn integral(edits: &[(&str, &str)]) -> String {
    let springs = "foundation.stiffness = [1e5, 1e6, 'rigid', 'rigid', 'rigid', 'rigid']\nfoundation.resistance";
    let fixed = [
        ("longitudinal = \"free\"", "longitudinal = 'fixed'"),
        ("displacement_capacity = 0.3, ", ""),
        ("foundation.resistance", springs),
    ];
    quick(DUCTILE, 1.0, &[&fixed, edits].concat())
}

#[test]
fn a_backfill_gives_no_more_than_the_passive_thrust() {
    let with = |strength: u32| {
        let backfill = format!("backfill = {{ stiffness = 5e5, strength = {strength} }}\nfoundation.stiffness");
        run(&integral(&[("foundation.stiffness", &backfill), ("height = 6.0", "height = 3.0")]))
    };
    let strong = with(12_650);
    failing(&strong, "backfill", "A1, the passive thrust");
    // Annex 6 for a smooth upright wall, with k_v upwards.
    let (kh, phi) = (number(&strong["site"]["ac"]) / 9.80665, 35f64.to_radians());
    let theta = (kh / (1.0 - 0.5 * kh)).atan();
    let root = (phi.sin() * (phi - theta).sin() / theta.cos()).sqrt();
    let coefficient = (1.0 - 0.5 * kh) * ((phi - theta).cos() / theta.cos() / (1.0 - root)).powi(2);
    let width = number(&strong["bridge"]["modal_spectral"]["abutments"][0]["width"]);
    let capacity = number(&check(&strong, "backfill", "A1, the passive thrust")["capacity"]);
    assert_close(capacity, 0.5 * 19.0 * 9.0 * coefficient * width, 1e-9);
    assert_eq!(check(&with(2000), "backfill", "A1, the passive thrust")["passed"], true);
    // The wall takes the deck's whole force before the fill relieves it.
    assert!(
        demand(&strong, "abutment", "A1, shear under the deck") > demand(&strong, "backfill", "A1, the passive") * 0.8
    );
}

#[test]
fn a_deck_between_integral_abutments_props_them() {
    let of = |weight: &str| {
        let summary =
            run(&integral(&[("unit_weight = 19.0", weight), ("centroid_height", "shortening = 0\ncentroid_height")]));
        let pressures = &summary["bridge"]["modal_spectral"]["abutments"][0];
        let thrusts =
            [0, 1].map(|k| number(&pressures["pressures"]["thrusts"][k]["force"]) * number(&pressures["width"]));
        // The earth at rest in full, and half of the one wall's increment.
        [thrusts[0] + 0.5 * thrusts[1], demand(&summary, "abutment", "A1, shear under the deck")]
    };
    let (light, heavy) = (of("unit_weight = 12"), of("unit_weight = 24"));
    // The deck's own flexibility leaves a few percent on the springs.
    assert_close(heavy[1] - light[1], heavy[0] - light[0], 0.05);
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
fn an_integral_abutment_rocks_about_the_underside_of_its_footing() {
    let period = |springs: &str| {
        let edits =
            [("mass = 350.0", "mass = 0"), ("foundation.stiffness = [1e5, 1e6, 'rigid', 'rigid', 'rigid'", springs)];
        number(&run(&integral(&edits).replace("centroid_height = 1.2", "centroid_height = 0"))["moving"]["periods"][0])
    };
    // In series over 6 m of wall and 1.5 m of footing: 1/2e5 + 7.5²/1.125e7 = 1/1e5.
    let rocking = period("foundation.depth = 1.5\nfoundation.stiffness = [2e5, 1e6, 'rigid', 'rigid', 1.125e7");
    assert_close(rocking, period("foundation.stiffness = [1e5, 1e6, 'rigid', 'rigid', 'rigid'"), 0.01);
}

#[test]
fn a_footings_depth_adds_to_the_lever_of_the_wall_on_it() {
    let of = |depth: f64| {
        let keys = format!("foundation.depth = {depth}\nfoundation.resistance");
        let free = [("transverse = \"fixed\"", "transverse = 'free'"), ("horizontal_resistance = 4500.0, ", "")];
        let summary = ductile(&[free[0], free[1], ("foundation.resistance", &keys)]);
        ["A1, horizontal", "A1, moment"].map(|words| demand(&summary, "foundation", words))
    };
    // Each part of the resultant grows by its own force times the depth.
    let [[force, first], [_, second], [_, third]] = [2.0, 4.0, 6.0].map(of);
    assert_close(first * first - 2.0 * second * second + third * third, 2.0 * (2.0 * force).powi(2), 0.01);
}

#[test]
fn hidden_hinges_lower_the_piers_q_and_not_the_abutments_limit() {
    let q = |spring: &str| {
        let study = integral(&[("spans =", "accessible = false\nspans ="), ("[1e5,", spring)]);
        command(&study, "modal", &[])["x"]["q"].clone()
    };
    // Where the abutments take most of the shear, their 1.5 is table 4.1's own.
    assert_eq!(["[2e4,", "[1e6,"].map(q), [1.5, 1.0]);
}

#[test]
fn a_stretched_copy_is_the_same_earthquake() {
    let study = quick(DUCTILE, 1.0, &[]).replace("set1-", "set0-");
    let summary = run(&edited(&study, "scale = 1 }", "time_scale = 1.01 }"));
    assert_eq!(check(&summary, "record_count", "set 1 repeats")["passed"], false);
}
