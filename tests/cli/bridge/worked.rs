//! One bridge, clause by clause, from NCSP-07's formulas.

use std::f64::consts::{PI, TAU};

use super::*;
use crate::support::{assert_close, number};

const G: f64 = 9.80665;

/// Two spans on one pinned pier. The deck is rigid in plan, so the pier acts along it alone, and so
/// limp vertically that the pier carries 5/4 of a span.
fn study() -> String {
    format!(
        "code = 'NCSP-07'
        site = {{ ab_g = 0.23, k = 1, soil = 'II' }}
        sections.deck = {{ e_mpa = 35000, g_mpa = 14600, area = 600, iy = 1.5, iz = 1e5, j = 9000, mass_per_length = 12 }}
        [sections.pier]
        shape = 'circular'
        diameter = 1.5
        cover = 0.05
        concrete = {{ fck_mpa = 30 }}
        steel = 'B500SD'
        bars = {{ count = 24, diameter_mm = 32 }}
        hoops = {{ diameter_mm = 20, spacing = 0.1 }}
        [bridge]
        behaviour = 'ductile'
        spans = [30, 30]
        deck = {{ section = 'deck', material = 'reinforced', superimposed_load = 40, traffic_load = 50, traffic_share = 0.2, shortening = 4e-4, temperature_change = 20 }}
        piers = [{{ id = 'P', height = 6, section = 'pier', top = 'pinned', foundation = {{ depth = 1.8, ties_mm2 = 20000 }} }}]
        abutments = {{ longitudinal = 'free', transverse = 'fixed', joint = 0.2, seat_length = 0.7 }}
        [records]
        {}",
        recorded(1.0)
    )
}

#[track_caller]
fn assert_check(summary: &Value, (kind, words): (&str, &str), demand: f64, capacity: Option<f64>, share: f64) {
    let check = check(summary, kind, words);
    assert_close(number(&check["demand"]), demand, share);
    match capacity {
        Some(capacity) => assert_close(number(&check["capacity"]), capacity, share),
        None => assert!(check["capacity"].is_null() && check["passed"].is_null() && check["needs"].is_string()),
    }
}

#[test]
fn one_bridge_is_worked_clause_by_clause() {
    let scratch = Scratch::new();
    scratch.run(&study(), &[]).succeeded();
    let summary = scratch.summary();
    let file = hdf5::File::open(scratch.path("out/results.h5")).unwrap();
    let bridge = &summary["bridge"];
    let height = 6.0;

    // §3.4 and §3.5: the two earthquakes, each with table 4.2's damping.
    let acceleration = |rho: f64| (1.04 + 3.33 * (rho * 0.23 - 0.1) * (1.0 - 1.04)) * rho * 0.23 * G;
    let ultimate = |period: f64| 2.5 * acceleration(1.0) * (0.52 / period).min(1.0);
    let frequent = |period: f64| 2.5 * (5.0f64 / 3.0).powf(0.4) * acceleration(0.2f64.powf(0.4)) * 0.26 / period;

    // §2.4 and §4.2.3: masses, and gross stiffness. A cantilever moves 33/140 of its own mass.
    let area = PI * 0.75 * 0.75;
    let inertia = PI * 1.5f64.powi(4) / 64.0;
    let modulus = 9500e3 * 38f64.cbrt();
    let deck = 12.0 + (40.0 + 0.2 * 50.0) / G;
    let column = 2.5 * area * height;
    let axial = G * (1.25 * 30.0 * deck + column);
    let mass = 60.0 * deck + 33.0 / 140.0 * column;
    let stiffness = 3.0 * modulus * inertia / height.powi(3);
    let period = TAU * (mass / stiffness).sqrt();
    let along = &bridge["modal_spectral"]["x"];
    assert_close(number(&along["period"]), period, 2e-3);
    assert_close(number(&bridge["hinges"][0]["axial"]), axial, 2e-3);

    // §4.2.2: α_s = 4 and η_k < 0.3. Across, the abutments take the shear.
    let ratio = axial / (area * 30e3);
    assert!(along["q"] == 3.5 && along["group"] == "concrete_piers" && ratio > 0.1 && ratio < 0.3);
    assert!(bridge["modal_spectral"]["y"]["group"] == "abutments");
    // §4.2.4.4: T < 1.25 T_B.
    let mu = 2.5 * 1.25 * 0.52 / period + 1.0;
    let displacement = mu / 3.5 * ultimate(period) * mass / stiffness;
    assert!(period < 0.65);
    assert_close(number(&along["mu"]), mu, 2e-3);
    assert_close(number(&bridge["modal_spectral"]["values"]["node/deck.6/ux"]), displacement, 5e-3);

    // Annexes 3 and 4, and M_Rd, which the section's own tests cover.
    let section = command(&study(), "section", &["pier", "--axial", &axial.to_string()]);
    let [yield_curvature, plastic_moment, last_curvature] =
        [("idealised", "curvature"), ("idealised", "moment"), ("ultimate", "curvature")]
            .map(|(point, key)| number(&section[point][key]));
    let design_moment = number(&section["design_moment"]);

    // §5.3.1.3: flexure, with second-order effects.
    let moment = ultimate(period) * mass * height / 3.5 + 0.5 * (1.0 + 3.5) * displacement * axial;
    assert_check(&summary, ("flexure", "P.base"), moment, Some(design_moment), 0.01);
    // Eq. 5.1 to 5.3, and eq. 5.6 on the core.
    let overstrength = 1.35 * (1.0 + 2.0 * (ratio - 0.1).powi(2)) * design_moment;
    let core = 1.38;
    let to_bars = 2.0 * (0.75 - 0.086) / PI;
    let hoops = 2.0 * PI * 0.01 * 0.01 / 0.1;
    let shear_resistance = 0.9 * (0.5 * core + to_bars) * hoops * 500e3 / 1.25;
    assert_check(&summary, ("shear", "§5.3.1.3"), overstrength / height, Some(shear_resistance), 2e-3);
    // §6.2: the floor of 0.18 governs.
    assert_check(&summary, ("confinement", "ratio"), 0.18, Some(2.0 * hoops / core * 500.0 / (30.0 / 1.3)), 1e-9);
    assert_check(&summary, ("confinement", "spacing"), 0.1, Some((2.5 * 1.15 + 2.25) * 0.032), 1e-9);
    // §5.3.1.5.
    let vertical_shear = overstrength / (0.9 * (0.75 + to_bars));
    let [vertical, horizontal, shear] =
        [axial / area, overstrength / height / (2.25 * 1.8), vertical_shear / (2.25 * 1.8)].map(|stress| stress / 1e3);
    let radius = (0.5 * (horizontal - vertical)).hypot(shear);
    assert_check(&summary, ("joint_shear", "P.base"), vertical_shear, Some(0.02 * 500e3), 2e-3);
    assert_check(
        &summary,
        ("joint_stress", "compression"),
        radius + 0.5 * (horizontal + vertical),
        Some(0.6 * 30.0 / 1.3),
        5e-3,
    );
    // Tension is worst across the deck, where the elastic shear leaves little horizontal stress.
    let across = number(&bridge["hinges"][0]["capacity_shear"][1]) / (2.25 * 1.8) / 1e3;
    assert_check(
        &summary,
        ("joint_stress", "tension"),
        (0.5 * (across - vertical)).hypot(shear) - 0.5 * (across + vertical),
        Some(4.0 * 0.21 * 900f64.cbrt() / 1.3),
        5e-3,
    );

    // Annex 4's stiffness, counted once, less P-delta's.
    let cracked = 3.0 * plastic_moment / yield_curvature / height.powi(3);
    assert_close(number(&summary["periods"][0]), TAU * (mass / (cracked - 1.15 * axial / height)).sqrt(), 3e-3);

    // §4.3.3, from the histories.
    let history =
        |set: usize, path: &str| file.dataset(&format!("sets/{set}/{path}")).unwrap().read_raw::<f64>().unwrap();
    let largest = |set, [x, y]: [&str; 2]| {
        history(set, x).into_iter().zip(history(set, y)).map(|(x, y)| x.hypot(y)).fold(0.0, f64::max)
    };
    let design = |peak: &dyn Fn(usize) -> f64| (1.0 + 0.352 / 3f64.sqrt()) * (0..3).map(peak).sum::<f64>() / 3.0;
    let length = 0.1 * height + 0.015 * 500.0 * 0.032;
    let effective = length * (1.0 - 0.5 * length / height);
    let plastic = design(&|set| {
        largest(set, ["link/P.base/rx/deformation", "link/P.base/ry/deformation"]) - yield_curvature * effective
    });
    let allowed = (last_curvature - yield_curvature) * effective / 1.4;
    assert_check(&summary, ("hinge_rotation", "P.base"), plastic, Some(allowed), 2e-3);
    // The hinge has yielded, so the shear is about its moment over the height; the column's own mass adds a little.
    assert_check(&summary, ("shear", "§4.3.3"), 1.04 * plastic_moment / height, Some(shear_resistance), 0.04);
    let moved = design(&|set| largest(set, ["node/deck.6/ux", "node/deck.6/uy"]));
    assert_check(&summary, ("second_order", "P"), axial * moved / plastic_moment, Some(0.25), 2e-3);
    // §8.4.1, down to the footing's underside.
    assert_check(&summary, ("foundation", "P, moment"), overstrength * (height + 1.8) / height, None, 5e-3);

    // §7.1 and §7.2.
    let slow = 30.0 * (4e-4 + 0.5 * 20.0 * 1e-5);
    let ground = 0.025 * 0.52 * 3.3 * acceleration(1.0);
    assert!(moved > displacement);
    assert_check(&summary, ("joint_width", "A1"), moved + slow, Some(0.2), 2e-3);
    assert_check(&summary, ("seat_length", "A2"), 0.4 + 2.0 * ground * 30.0 / 400.0 + moved + slow, Some(0.7), 2e-3);
    assert_check(&summary, ("joint_movement", "A1"), frequent(period) * mass / stiffness + slow, Some(0.2), 5e-3);
    // §5.4.
    let frequent_check = check(&summary, "frequent_yield", "P.base");
    assert_close(number(&frequent_check["demand"]), frequent(period) * mass * height, 0.01);
    assert!((0.85..0.95).contains(&(number(&frequent_check["capacity"]) / number(&section["first_yield"]["moment"]))));
    // §7.4: 80 % of the reaction without traffic.
    assert_close(
        number(&check(&summary, "uplift", "A1, the line")["capacity"]),
        0.8 * 0.375 * 30.0 * (12.0 * G + 40.0),
        5e-3,
    );

    // §4.4.3.
    let push = &bridge["pushover"][0];
    let yields = yield_curvature * height * height / 3.0;
    assert_check(
        &summary,
        ("pushover", "+x"),
        ultimate(period) * mass / stiffness,
        Some(yields + allowed * height),
        0.01,
    );
    assert!(push["hinges"][0]["id"] == "P.base");
    assert_close(number(&push["hinges"][0]["displacement"]), yields, 5e-3);
    assert_close(number(&push["hinges"][0]["shear"]), (plastic_moment - axial * yields) / height, 0.01);
}

#[test]
fn q_follows_table_4_1_and_its_reductions() {
    let q = |edits: &[(&str, &str)]| {
        let found = command(&edits.iter().fold(study(), |study, (old, new)| edited(&study, old, new)), "modal", &[]);
        ["x", "y"].map(|axis| number(&found[axis]["q"]))
    };
    assert_close(q(&[("height = 6", "height = 3")])[0], 3.5 * (2.0f64 / 3.0).sqrt(), 1e-9);
    assert_close(q(&[("spans =", "accessible = false\nspans =")])[0], 0.6 * 3.5, 1e-9);
    assert_eq!(q(&[("'ductile'", "'limited'")])[0], 1.5);
    assert_eq!(q(&[("'ductile'", "'elastic'")]), [1.0; 2]);
    assert_eq!(q(&[("[records]", "[modal]\nq = 2\n[records]")])[0], 2.0);
    // Eq. 4.3, with η_k = 0.46.
    let ratio = G * (37.5 * (60.0 + 50.0 / G) + 26.5) / (PI * 0.75 * 0.75 * 30e3);
    assert_close(q(&[("mass_per_length = 12", "mass_per_length = 60")])[0], 3.5 - (ratio / 0.3 - 1.0) * 2.5, 3e-3);
    // Abutments that hold the deck give 1.5, or 1 if it then moves with the ground.
    assert_eq!(q(&[("iz = 1e5", "iz = 60")])[1], 1.5);
    assert_eq!(q(&[("longitudinal = 'free'", "longitudinal = 'fixed'")])[0], 1.0);
    let rubber = "laws.rubber = { kind = 'elastomeric', shear_modulus_mpa = 1, area = 5, rubber_thickness = 0.02 }\nsections.deck";
    assert_eq!(q(&[("sections.deck", rubber), ("longitudinal = 'free'", "bearings.law = 'rubber'")])[0], 1.0);

    // Eq. 4.4 to 4.7: at one displacement, cantilevers' moments go as 1/H², and these two carry alike.
    let second = "piers = [{ id = 'Q', height = 8.7, section = 'pier', top = 'pinned' }, ";
    let irregular = edited(&edited(&study(), "piers = [", second), "[30, 30]", "[30, 30, 30]");
    let along = &command(&irregular, "modal", &[])["x"];
    assert_close(number(&along["irregularity"]), (8.7f64 / 6.0).powi(2), 0.015);
    assert_close(number(&along["q"]), 2.0 * 3.5 / number(&along["irregularity"]), 1e-9);
    // A pier with under a fifth of the shear is left out.
    assert_eq!(command(&edited(&irregular, "8.7", "10"), "modal", &[])["x"]["q"], 3.5);
    assert_eq!(command(&(irregular + "[modal]\nirregular = 'nonlinear'"), "modal", &[])["x"]["q"], 3.5);
}

#[test]
fn an_isolated_deck_takes_its_secant_stiffness_and_its_loops_damping() {
    let law =
        "laws.slider = { kind = 'friction_pendulum', friction = 0.03, radius = 3, stiffness = 1e7 }\nsections.deck";
    let edits = [
        ("sections.deck", law),
        ("longitudinal = 'free', transverse = 'fixed'", "bearings.law = 'slider'"),
        ("[30, 30]", "[30]"),
        ("piers = [", "# ["),
    ];
    let isolated = edits.iter().fold(study(), |study, (old, new)| edited(&study, old, new));
    let found = command(&isolated, "modal", &[]);
    // EN 1998-2 §7.5.2.3.5, and eq. 3.5c with eq. 3.6.
    let mut moved: f64 = 0.1;
    for _ in 0..200 {
        let squared = G * (0.03 / moved + 1.0 / 3.0);
        let damping = 2.0 / PI * 0.03 / (0.03 + moved / 3.0);
        moved = 2.5 * (0.05 / damping).powf(0.4).max(0.55) * 1.022_684 * 0.23 * G * 0.52 / (TAU * squared.sqrt());
    }
    assert_close(number(&found["values"]["node/deck.3/ux"]), moved, 0.015);
    assert_close(number(&found["x"]["period"]), TAU / (G * (0.03 / moved + 1.0 / 3.0)).sqrt(), 0.01);

    // §7.6: half as much again as the design displacement with the lower bound, and the slow movement.
    let summary = run(&isolated);
    let lower = &summary["bridge"]["bounds"][0]["design"]["values"];
    let [x, y] = ["ux", "uy"].map(|axis| number(&lower[format!("link/A1.bearing1/{axis}/deformation")]));
    let travel = number(&check(&summary, "bearing_displacement", "A1")["demand"]) / 1.5 - 15.0 * 5e-4;
    assert!(travel >= x.max(y) && travel <= x.hypot(y), "{travel} against {x} and {y}");
}
