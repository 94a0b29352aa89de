//! The hoops' effectiveness, and the limits on a hinge's rotation.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::testing::with_study;

fn square(hoops: &str) -> String {
    format!(
        "sections.pier = {{ shape = 'rectangular', depth = 1.6, width = 1.6, cover = 0.05, concrete = {{ fck_mpa = 35 }}, steel = 'B500SD', bars = {{ count = 56, diameter_mm = 32 }}, hoops = {{ diameter_mm = 25, {hoops} }} }}"
    )
}

fn limit(section: &Section, axial: f64, span: f64, name: &str) -> f64 {
    let limits = section.rotation_limits(0, &section.hinge(span, None), &section.moment_curvature(0, axial).unwrap());
    limits.into_iter().find(|limit| limit.0 == name).unwrap().1
}

fn capacity(section: &Section, axial: f64, span: f64) -> f64 {
    let curve = section.moment_curvature(0, axial);
    curve.map_or(0.0, |curve| section.rotation_capacity(0, &section.hinge(span, None), &curve))
}

#[test]
fn one_hoop_confines_little_of_a_square_and_the_codes_detailing_all_of_it() {
    let one = section(&square("spacing = 0.1"));
    let tied = section(&square("spacing = 0.1, legs = 15"));
    let [one, tied] = [&one, &tied].map(|section| section.concrete().unwrap());
    // The core is 1.475 wide, and its corner bars are 1.418 apart.
    let arches = |squares: f64, s: f64| (1.0 - squares / (6.0 * 1.475 * 1.475)) * (1.0 - s / 2.95f64).powi(2);
    assert_close(one.effectiveness(), arches(4.0 * 1.418 * 1.418, 0.1) / arches(4.0 * 1.475 * 0.2, 0.192), 1e-9);
    assert!(one.effectiveness() < 0.5 && tied.effectiveness() == 1.0);

    let bar = PI * 0.016 * 0.016;
    for (section, spacing, bars) in [(one, 1.418, 7.5), (tied, 1.418 / 14.0, 1.0)] {
        assert_close(section.leg_spacing(0).unwrap(), spacing, 1e-9);
        assert_close(section.restrained_area(1).unwrap(), bars * bar, 1e-9);
    }
    // Five legs share 14 pitches as 3, 3, 4 and 4, and more legs than bars hold no more.
    for (legs, pitches) in [(5, 4.0), (40, 1.0)] {
        let section = section(&square(&format!("spacing = 0.1, legs = {legs}")));
        assert_close(section.concrete().unwrap().leg_spacing(0).unwrap(), pitches * 1.418 / 14.0, 1e-9);
    }
    assert_eq!(section(PIER_SECTION).concrete().unwrap().leg_spacing(0), None);
}

#[test]
fn an_effectiveness_above_the_geometrys_is_taken_with_a_warning() {
    for (given, warnings) in [(0.9, 1), (0.3, 0)] {
        with_study(&square(&format!("spacing = 0.1, effectiveness = {given}")), |study, notes| {
            assert_eq!(study.section("pier", notes)?.0.concrete().unwrap().effectiveness(), given);
            assert_eq!(
                notes.warnings.iter().filter(|warning| warning.to_string().contains("effectiveness")).count(),
                warnings
            );
            Ok(())
        });
    }
}

#[test]
fn the_empirical_limits_are_those_worked_by_hand() {
    // ν = 0.2, L/h = 4, ρ_l = 0.01759, and ρ = 0.01227 over the width, or 0.02662 by the core's volume.
    let pier = section(&square("spacing = 0.1, legs = 4, effectiveness = 0.5"));
    let axial = 0.2 * 2.56 * 43e3;
    let curve = pier.moment_curvature(0, axial).unwrap();
    let yielding = curve.idealised.curvature * 6.4 / 3.0;
    let legs = 0.01227 * 575.0 / 43.0;
    let buckling = 0.019 * (1.0 + 1.65 * 0.5 * 0.02662 * 575.0 / 43.0) * (1.048 + 0.072 * 11.5) / 1.3594;
    let drift = 0.049 + 0.716 * 0.01759 + 0.12 * legs - 0.042 * 0.1 / 1.509 - 0.014;
    let chord = 0.0145 * 0.7579 * 2.1217 * 1.6245 * 25f64.powf(0.5 * legs);
    for (name, expected) in
        [("bar_buckling", 0.8 * buckling), ("drift", 0.8 * drift - yielding), ("chord_rotation", chord)]
    {
        assert_close(limit(&pier, axial, 6.4, name), expected, 1e-3);
    }

    // With few hoops and a short span it fails in shear as it yields, at Elwood and Moehle's drift.
    let weak = section(&square("spacing = 0.6"));
    let curve = weak.moment_curvature(0, axial).unwrap();
    let stress = curve.peak_moment() / 2.4 / (1.6 * 1.509) / 1e3;
    let drift = 0.03 + 4.0 * 0.001023 - stress / 43f64.sqrt() / 40.0 - 0.005;
    assert_close(limit(&weak, axial, 2.4, "shear"), 0.8 * (drift - curve.idealised.curvature * 0.8), 1e-3);
}

#[test]
fn a_well_confined_round_pier_keeps_the_rotation_of_its_curvature() {
    // From the reference section's published curvatures, and L_p = 0.1 L + 0.24.
    for span in [5.4, 12.0, 30.0] {
        let length = 0.1 * span + 0.24;
        let expected = (0.0394 - 0.00354) * length * (1.0 - 0.5 * length / span);
        let capacity = capacity(&section(PIER_SECTION), 9000.0, span);
        assert!(capacity <= 1.003 * expected && capacity >= 0.997 * expected.min(0.06), "{capacity} for {span} m");
    }
}

#[test]
fn a_high_axial_force_uses_up_the_capacity_and_tension_does_not_raise_the_empirical_limits() {
    let pier = section(&square("spacing = 0.15, legs = 8"));
    let squash = 2.56 * 43e3;
    let capacities = [0.1, 0.3, 0.5, 0.6, 0.7].map(|ratio| capacity(&pier, ratio * squash, 8.0));
    assert!(capacities.is_sorted_by(|a, b| a >= b) && capacities[3] > 0.0 && capacities[4] < 1e-9, "{capacities:?}");
    for name in ["bar_buckling", "chord_rotation"] {
        assert_eq!(limit(&pier, -10_000.0, 8.0, name), limit(&pier, 0.0, 8.0, name));
    }
    assert!(capacity(&pier, -10_000.0, 8.0) > 0.01);
}

/// A column from ten shares of the plausible range of each input: its θ_p,u and its idealised moment.
fn drawn(shape: usize, shares: [f64; 10]) -> [f64; 2] {
    let between = |k: usize, from: f64, to: f64| from * (to / from).powf(shares[k]);
    let size = between(0, 0.25, 3.0);
    let fym = between(1, 350e3, 650e3);
    let outline = if shape.is_multiple_of(2) {
        Outline::Circle(size)
    } else {
        Outline::Rectangle([size, size * between(2, 0.5, 2.0)])
    };
    let least = outline.least_size();
    let count = [12, 4, 24, 24][shape];
    let cover = least * between(3, 0.02, if shape < 2 { 0.14 } else { 0.05 });
    let hoop = least * 0.02;
    let bar = least * between(4, 0.025, 0.05);
    let concrete = Reinforced {
        outline,
        wall: (shape >= 2).then_some(0.25 * least),
        cover,
        fcm: between(5, 20e3, 110e3),
        steel: Rebar { fym, fmax: 1.25 * fym, eps_max: 0.06 },
        bars: vec![Bars { count, diameter: bar, inset: cover + hoop + 0.5 * bar, along_depth: count / 4 + 1 }],
        hoops: Hoops {
            diameter: hoop,
            spacing: least * between(6, 0.06, 1.0),
            fym: between(7, 300e3, 900e3),
            legs: [2; 2],
            effectiveness: None,
            tie_spacing: (shape >= 2).then_some(0.15 * least),
            beyond: None,
        },
    };
    let strength = concrete.fcm;
    let tension = concrete.bar_area() * fym;
    let section = Section { name: String::new(), material: Material::Concrete(concrete) };
    let axial = 0.72 * shares[8] * strength * section.gross().area - 0.5 * (1.0 - shares[8]) * tension;
    let curve = section.moment_curvature(0, axial).unwrap();
    let hinge = section.hinge(size * between(9, 1.0, 12.0), None);
    [section.rotation_capacity(0, &hinge, &curve), curve.idealised.moment / curve.peak_moment()]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(1), failure_persistence: None, max_shrink_iters: 0, ..ProptestConfig::default() })]

    /// Halving the range of an input, always towards the larger change, closes in on any jump that it holds.
    #[test]
    fn the_capacity_and_the_strength_are_continuous_in_every_input(
        shape in 0..4usize, shares in prop::array::uniform10(0.0..1.0), input in 0..10usize, result in 0..2usize,
    ) {
        let at = |share: f64| {
            let mut shares = shares;
            shares[input] = share;
            (share, drawn(shape, shares)[result])
        };
let mut low = at(0.0);
let mut high = at(1.0);
        for _ in 0..14 {
            let middle = at(0.5 * (low.0 + high.0));
            if (middle.1 - low.1).abs() > (high.1 - middle.1).abs() { high = middle } else { low = middle }
        }
        prop_assert!((high.1 - low.1).abs() < [1e-4, 2e-3][result], "from {low:?} to {high:?}");
    }
}
