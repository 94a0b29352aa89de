//! The frame that a bridge expands into.

use std::f64::consts::{PI, TAU};

use super::*;
use crate::support::{assert_close, number};

const G: f64 = 9.80665;

fn expanded(study: &str) -> toml::Table {
    let scratch = Scratch::new();
    scratch.write("study.toml", study);
    scratch.rotula(&["expand", "study.toml"]).succeeded().out.parse().unwrap()
}

fn node(frame: &toml::Table, id: &str, key: &str) -> Vec<f64> {
    let node = frame["frame"]["nodes"].as_array().unwrap().iter().find(|node| node["id"].as_str() == Some(id)).unwrap();
    node[key].as_array().unwrap().iter().map(|value| value.as_float().unwrap()).collect()
}

#[test]
fn the_written_frame_gives_the_bridges_own_peaks() {
    let jointed = "top = 'bearings'\nlongitudinal = ['fixed', 'free']\ntransverse = 'fixed'\njoint = 0.03\npounding_stiffness = 3e5\nbearings = { law = 'slider', count = 2, spacing = 3 }";
    let laws = "[laws.slider]\nkind = 'flat_slider'\nfriction = 0.05\nslow_friction = 0.03\nrate = 30\n[laws.key]\nkind = 'shear_key'\nstiffness = 3e5\nstrength = 900\ngap = 0.01\n[bridge]";
    let abutment = "transverse = 'free', devices = [{ law = 'key', direction = 'transverse' }], backfill = { stiffness = 1e5, strength = 4000 }, joint = 0.02";
    let studies = [
        quick(
            IRREGULAR,
            1.0,
            &[
                ("[bridge]", laws),
                ("top = \"pinned\"", jointed),
                ("transverse = \"fixed\", joint = 0.3", abutment),
                ("set = [", "wave.velocity = 700\nset = ["),
            ],
        ),
        quick(DUCTILE, 2.0, &[("spans =", "hinge = 'fibre'\nspans ="), ("\"P2\"", "\"P \\\"2\\\" 'é'\"")]),
        quick(
            DUCTILE,
            2.0,
            &[("spans =", "hinge = { model = 'imk', post_capping = 0.1, energy_capacity = 2 }\nspans =")],
        ),
        quick(ISOLATED, 1.0, &[]),
    ];
    for study in studies {
        let scratch = Scratch::new();
        let bridge = run(&study);
        scratch.write("study.toml", &study);
        scratch.rotula(&["expand", "study.toml", "--out", "edited/frame.toml"]).succeeded();
        assert_eq!(scratch.rotula(&["expand", "study.toml", "--out", "edited/frame.toml"]).status, 2);
        scratch.rotula(&["run", "edited/frame.toml", "--out", "out"]).succeeded();
        let ours = &scratch.summary()["design"]["values"];
        let theirs = bridge["design"]["values"].as_object().unwrap();
        assert_eq!(ours.as_object().unwrap().len(), theirs.len());
        for (path, value) in theirs {
            let floor = if path.starts_with("node") || path.ends_with("deformation") { 1e-3 } else { 100.0 };
            assert!((number(&ours[path]) - number(value)).abs() <= 1e-4 * number(value).max(floor), "{path}");
        }
    }
}

#[test]
fn a_curved_skewed_bridge_has_its_geometry_and_its_masses() {
    let frame = expanded(&quick(IRREGULAR, 1.0, &[]));
    // X is the chord of 128 m of arc with a radius of 300 m, which turns to the left.
    let half = 64.0f64 / 300.0;
    let middle = node(&frame, "deck.12", "at");
    let end = node(&frame, "deck.24", "at");
    assert!((end[0] - 600.0 * half.sin()).hypot(end[1]) < 1e-8);
    assert_close(middle[1], -300.0 * (1.0 - half.cos()), 1e-9);
    let [right, left] = ["P1.c1.0", "P1.c2.0"].map(|id| node(&frame, id, "at"));
    assert_close((right[0] - left[0]).atan2(left[1] - right[1]), 15f64.to_radians() - 36.0 / 300.0, 1e-8);
    assert_close(left[2], -(1.2 + 1.5 + 7.0), 1e-12);

    // The wall, 1.4 by 3 m, stands in 5 m of water: 1.35 and 1.73 times that of a circle as wide.
    let water: f64 = (0..3).flat_map(|k| node(&frame, &format!("P2.{k}"), "mass")).sum();
    assert_close(water, 5.0 * PI * (1.353 * 1.5 * 1.5 + 1.731 * 0.7 * 0.7), 1e-3);
    assert_close(
        frame["sections"]["span1.1"]["mass_per_length"].as_float().unwrap(),
        16.0 + (35.0 + 0.2 * 40.0) / G,
        1e-9,
    );
}

/// A deck that is rigid in every way, on one pier of the example's section.
fn rigid(pier: &str, hinge: &str) -> String {
    let section = &DUCTILE[DUCTILE.find("[sections.pier]").unwrap()..DUCTILE.find("[bridge]").unwrap()];
    format!(
        "code = 'NCSP-07'
        site = {{ ab_g = 0.23, k = 1, soil = 'II' }}
        analysis.p_delta = false
        sections.deck = {{ e_mpa = 35000, g_mpa = 14600, area = 600, iy = 3e4, iz = 3e4, j = 3e4, mass_per_length = 50 }}
        laws.limp = {{ kind = 'elastomeric', shear_modulus_mpa = 0.1, area = 0.01, rubber_thickness = 1 }}
        {section}
        [bridge]
        behaviour = 'ductile'
        hinge = {hinge}
        spans = [15, 15]
        deck = {{ section = 'deck', material = 'reinforced', gyration_radius = 0 }}
        piers = [{{ id = 'P', height = 10, section = 'pier', {pier} }}]
        abutments.bearings.law = 'limp'"
    )
}

#[test]
fn a_fixed_pier_has_its_cracked_stiffness_once_and_a_hinge_at_each_end() {
    for (pier, direction, columns) in
        [("top = 'monolithic'", "x", 1.0), ("top = 'pinned', columns = 2, column_spacing = 14", "y", 2.0)]
    {
        let study = rigid(pier, "'takeda'");
        let push = &command(&study, "pushover", &["--direction", direction, "--to", "0.2"])["pushover"][0];
        assert_eq!(push["hinges"].as_array().unwrap().len() as f64, 2.0 * columns);
        let summary = run(&format!("{study}\n[records]\n{}", recorded(1.0)));
        let [base, top] = [0, 1].map(|end| &summary["bridge"]["hinges"][end]);
        let moment = number(&base["idealised"][0]["moment"]);
        let curvature = number(&base["idealised"][0]["curvature"]);
        assert_close(
            number(&push["shear"][1]) / number(&push["displacement"][1]),
            columns * 12.0 * moment / curvature / 1e3,
            0.03,
        );
        let last = push["shear"].as_array().unwrap().last().unwrap();
        assert_close(number(last), columns * (moment + number(&top["idealised"][0]["moment"])) / 10.0, 0.03);
        // Eq. 5.4, or the elastic shear if that is less.
        let axis = usize::from(direction == "y");
        let both = (number(&base["overstrength_moment"][axis]) + number(&top["overstrength_moment"][axis])) / 10.0;
        assert_close(number(&base["capacity_shear"][axis]), both, 1e-9);
    }
}

#[test]
fn every_hinge_model_has_a_round_piers_strength_in_any_direction() {
    let peak = |hinge: &str, skew: f64| {
        // A limp deck lets the fibre hinge lengthen without taking more load.
        let study = edited(&rigid(&format!("top = 'pinned', skew_deg = {skew}"), hinge), "iy = 3e4", "iy = 0.2");
        let study = edited(&study, "'limp'", "'limp'\nabutments.transverse = 'fixed'");
        let push = &command(&study, "pushover", &["--direction", "x", "--to", "0.3"])["pushover"][0];
        number(push["shear"].as_array().unwrap().last().unwrap())
    };
    let expected = peak("'takeda'", 0.0);
    for (hinge, share) in [("'takeda'", 1e-4), ("'fibre'", 0.05), ("{ model = 'imk', post_capping = 0.1 }", 0.025)] {
        [0.0, 15.0, 45.0].into_iter().for_each(|skew| assert_close(peak(hinge, skew), expected, share));
    }
}

#[test]
fn foundation_springs_lengthen_the_period_as_flexibilities_add() {
    let period = |foundation: &str| {
        number(&command(&rigid(&format!("top = 'pinned'{foundation}"), "'takeda'"), "modal", &[])["x"]["period"])
    };
    let soft = period(", foundation = { depth = 2, stiffness = [1e5, 'rigid', 'rigid', 'rigid', 5e6, 'rigid'] }");
    // The column's own mass moves by about a third.
    let flexibility = 1.0 / 1e5 + 12.0 * 12.0 / 5e6;
    assert_close(soft, (period("").powi(2) + TAU * TAU * 1527.0 * flexibility).sqrt(), 3e-3);
}

#[test]
fn elastomeric_bearings_take_the_codes_three_moduli() {
    let study = edited(&rigid("", "'takeda'"), "[15, 15]", "[30]")
        .replace("piers = [", "# [")
        .replace("area = 0.01", "area = 20");
    let summary =
        run(&format!("{}\n[records]\n{}", edited(&study, "modulus_mpa = 0.1", "modulus_mpa = 0.5"), recorded(1.0)));
    let period = |share: f64| TAU * (1500.0 / (2.0 * share * 500.0 * 20.0)).sqrt();
    let bridge = &summary["bridge"];
    assert!(bridge["isolated"] == true && bridge["behaviour"] == "elastic");
    for (found, share) in [
        (&bridge["modal_spectral"]["x"]["period"], 1.1),
        (&bridge["bounds"][0]["effective_periods"][0], 0.9),
        (&bridge["bounds"][1]["effective_periods"][0], 1.65),
    ] {
        assert_close(number(found), period(share), 1e-4);
    }
}

#[test]
fn a_long_bridges_ritz_vectors_give_the_values_of_its_modes() {
    // One more beam to each span takes it past the size up to which every mode is found.
    let [modes, ritz] = [5, 6].map(|elements| {
        let piers: String = (1..15)
            .map(|k| format!("{{ id = {k}, height = {}, section = 'pier', top = 'pinned' }},", 10 + k % 4))
            .collect();
        let bridge = format!(
            "[bridge]\nbehaviour = 'elastic'\nspans = {:?}\npiers = [{piers}]
            deck = {{ section = 'deck', material = 'prestressed', elements = {elements} }}
            abutments = {{ longitudinal = 'free', transverse = 'fixed' }}",
            [36; 15]
        );
        command(&(DUCTILE[..DUCTILE.find("[bridge]").unwrap()].to_string() + &bridge), "modal", &[])
    });
    assert!(modes["vectors"] == "modes" && ritz["vectors"] == "ritz");
    for path in (1..15).flat_map(|k| ["fx", "fy", "fz", "mx"].map(|force| format!("reaction/{k}/{force}"))) {
        assert_close(number(&ritz["values"][&path]), number(&modes["values"][&path]), 0.02);
    }
}

#[test]
fn supports_take_a_wave_or_their_own_records() {
    let bend = |summary: &Value| number(&summary["design"]["values"]["beam/span2.6/j/mz"]);
    let with = |edit: (&str, &str)| run(&quick(DUCTILE, 1.0, &[edit]));
    let uniform = run(&quick(DUCTILE, 1.0, &[]));
    // A wave that crosses the deck reaches every support at once.
    assert_close(bend(&with(("set = [", "wave = { velocity = 300, angle_deg = 90 }\nset = ["))), bend(&uniform), 1e-3);
    let passing = with(("set = [", "wave = { velocity = 300 }\nset = ["));
    assert_close(number(&passing["analysis"]["tail"]), 136.0 / 300.0, 1e-9);
    assert!((bend(&passing) / bend(&uniform) - 1.0).abs() > 0.05);

    let own = recorded(1.0).split('{').nth(3).unwrap().split(", scale").next().unwrap().to_string();
    let summary = with(("scale = 1 ", &format!("supports.P2 = {{ {own} }} ")));
    assert!(summary["sets"][0]["records"]["supports"]["P2"]["x"]["origin"].as_str().unwrap().ends_with("set2-x.AT2"));
    assert!(
        number(&summary["sets"][0]["peaks"]["node/P2/uy"]) > 0.03
            && number(&summary["sets"][1]["peaks"]["node/P2/uy"]) < 1e-6
    );
    assert_eq!(check(&summary, "record_fit", "at P2, x: mean peak")["passed"], true);
}
