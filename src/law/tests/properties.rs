//! What every law must do on any path.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

/// Laws that yield at a deformation of about one.
fn laws() -> impl Strategy<Value = Law> {
    (0..14, 1.0..1e6, prop_oneof![Just(0.0), 0.0..0.5], 0.0..1.0, any::<bool>()).prop_map(
        |(kind, stiffness, hardening, share, flag)| {
            let backbone = Backbone { stiffness, strength: stiffness, hardening };
            let pair = [
                backbone,
                Backbone {
                    stiffness: stiffness * if flag { 1.0 } else { 0.64 },
                    strength: stiffness * if flag { 1.0 } else { 0.8 },
                    hardening,
                },
            ];
            let gap = Gap {
                stiffness,
                strength: if hardening == 0.0 { f64::INFINITY } else { stiffness },
                gap: share,
                side: if flag { 1.0 } else { -1.0 },
            };
            let capacity = 100.0 + 400.0 * share;
            match kind {
                0 => Law::Bilinear(backbone),
                1 => Law::CoupledBilinear(backbone),
                2 => Law::Takeda { backbone, unloading: share },
                3 => Law::MenegottoPinto(backbone),
                4 => Law::Gap(gap),
                5 => Law::Viscous(Viscous {
                    stiffness,
                    coefficient: stiffness * (0.01 + hardening),
                    exponent: 0.1 + 1.9 * share,
                }),
                6 => Law::EllipticBilinear(pair),
                7 | 8 => Law::CoupledTakeda {
                    backbones: pair.map(|backbone| Backbone { hardening: 0.2 * hardening, ..backbone }),
                    unloading: 0.6 * share,
                },
                9 => Law::BoucWen {
                    backbone,
                    shape: BoucWen { exponent: 1.0 + 9.0 * share, beta: 0.5 + hardening },
                    coupled: flag,
                },
                10 => Law::ShearKey(gap),
                11 => Law::Backfill(Gap { strength: stiffness, ..gap }),
                12 => Law::Friction(Friction {
                    stiffness,
                    vertical_stiffness: stiffness,
                    fast: 0.3,
                    slow: 0.3 * share,
                    rate: 0.02 * hardening,
                    curvature: 0.01 * share,
                }),
                _ => {
                    let spent = Imk {
                        strength_capacity: capacity,
                        capping_capacity: capacity,
                        reloading_capacity: capacity,
                        unloading_capacity: capacity,
                        ..DECAY
                    };
                    Law::Imk(
                        Backbone { hardening: 0.2 * hardening, ..backbone },
                        Imk { pre_capping: 4.0, post_capping: 20.0, ultimate: f64::INFINITY, ..spent },
                    )
                }
            }
        },
    )
}

/// Turning points, with small and large moves between them. The third direction stays in compression.
fn paths() -> impl Strategy<Value = Vec<[f64; 3]>> {
    let moves = prop::collection::vec((-1.0..1.0, -1.0..1.0, prop_oneof![Just(0.3), Just(2.0), Just(12.0)]), 1..25);
    moves.prop_map(|moves: Vec<(f64, f64, f64)>| {
        let mut at = [0.0; 3];
        let step = |(x, y, size)| {
            at = [at[0] + size * x, at[1] + size * y, -3.0];
            at
        };
        moves.into_iter().map(step).collect()
    })
}

fn between(from: [f64; 3], to: [f64; 3], share: f64) -> [f64; 3] {
    [0, 1, 2].map(|k| from[k] + share * (to[k] - from[k]))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn tangents_match_finite_differences(law in laws(), path in paths()) {
        const NUDGE: f64 = 1e-7;
let mut specimen = Specimen::new(&law);
let width = law.width();
        for to in path {
            let moved = specimen.moved(&to, DT);
            for (row, column) in (0..width * width).map(|k| (k / width, k % width)) {
                // At a corner, the tangent is that of one side.
                let slopes = [NUDGE, -NUDGE].map(|nudge| {
                    let mut nudged = to;
                    nudged[column] += nudge;
                    (specimen.moved(&nudged, DT).force[row] - moved.force[row]) / nudge
                });
                let tangent = moved.tangent[row * width + column];
                prop_assert!(slopes.iter().any(|slope| (slope - tangent).abs() < 1e-5 * law.stiffness(0)), "{tangent} against {slopes:?}");
            }
            specimen = moved;
        }
    }

    #[test]
    fn no_energy_is_created(law in laws(), path in paths()) {
        const PARTS: u32 = 100;
let mut specimen = Specimen::new(&law);
let mut from = [0.0; 3];
let mut work = 0.0;
let mut slack = 0.0;
        for to in path {
            for part in 1..=PARTS {
                let moved = specimen.moved(&between(from, to, f64::from(part) / f64::from(PARTS)), DT);
                for k in 0..law.width() {
                    let step = (to[k] - from[k]) / f64::from(PARTS);
                    work += 0.5 * (specimen.force[k] + moved.force[k]) * step;
                    // The trapezoidal rule's bound for a monotone force; it is exact on straight parts.
                    if moved.tangent != specimen.tangent || part == 1 {
                        slack += 0.5 * ((moved.force[k] - specimen.force[k]) * step).abs();
                    }
                }
                specimen = moved;
                // It has taken in at least what unloading at full stiffness would give back.
                let stored: f64 = specimen.force.iter().enumerate().map(|(k, force)| 0.5 * force * force / law.stiffest(k)).sum();
                prop_assert!(work + slack >= stored * (1.0 - 1e-9), "work {work}, stored {stored}");
            }
            from = to;
        }
    }

    #[test]
    fn force_is_continuous_within_a_step_and_rises_unless_strength_is_lost(law in laws(), path in paths()) {
        let mut specimen = Specimen::new(&law);
        for to in &path {
            specimen = specimen.moved(to, DT);
        }
        // A force that a turn carries to another direction may fall a little, or rise a little faster.
        let turns = !law.has_symmetric_tangent();
        let range = if turns || matches!(law, Law::Imk(..)) { -0.5..if turns { 1.5 } else { 1.0 + 1e-9 } } else { -1e-9..1.0 + 1e-9 };
        let [x, y, z] = path[path.len() - 1];
        let forces: Vec<_> = (-400..=400).map(|k| specimen.moved(&[x + 0.05 * f64::from(k), y, z], DT).force[0]).collect();
        for pair in forces.windows(2) {
            let slope = (pair[1] - pair[0]) / (0.05 * law.stiffest(0));
            prop_assert!(range.contains(&slope), "{slope}");
        }
    }

    #[test]
    fn a_coupled_law_along_any_line_is_the_uniaxial_one(law in laws(), angle in 0.0..TAU, path in paths()) {
        let Some(coupled) = law.coupled().filter(|_| law.width() == 1) else { return Ok(()) };
        let path: Vec<_> = path.iter().map(|to| to[0]).collect();
        let mut specimen = Specimen::new(&coupled);
        for (along, force) in path.iter().zip(forces(&law, &path, DT)) {
            specimen = specimen.moved(&[along * angle.cos(), along * angle.sin()], DT);
            let error = (specimen.force[0] - force * angle.cos()).hypot(specimen.force[1] - force * angle.sin());
            prop_assert!(error < 1e-8 * law.stiffness(0), "{error} at {along}");
        }
    }

    #[test]
    fn a_coupled_hinge_never_passes_its_strength(unloading in 0.0..1.0, path in paths()) {
        let law = Law::CoupledTakeda { backbones: [Backbone { stiffness: 1.0, strength: 1.0, hardening: 0.0 }; 2], unloading };
        let mut specimen = Specimen::new(&law);
        for to in &path {
            specimen = specimen.moved(to, DT);
            prop_assert!(specimen.force[0].hypot(specimen.force[1]) <= 1.0 + 1e-12);
        }
    }

    /// Over a cycle that repeats, the work is lost for good, so it cannot be negative.
    #[test]
    fn a_coupled_hinge_gains_nothing_from_any_repeated_orbit(unloading in 0.0..0.6, history in paths(), orbit in paths(), size in 0.02..1.0) {
        let law = Law::CoupledTakeda { backbones: [Backbone { stiffness: 1.0, strength: 1.0, hardening: 0.0 }; 2], unloading };
        let mut specimen = history.iter().fold(Specimen::new(&law), |specimen, to| specimen.moved(to, DT));
        let corners: Vec<_> = orbit.iter().take(4).map(|to| to.map(|d| size * d)).collect();
let mut from = corners[corners.len() - 1];
let mut work = 0.0;
let mut path_length = 0.0;
        for (round, &to) in (0..12).flat_map(|round| corners.iter().map(move |to| (round, to))) {
            for part in 1..=20 {
                let moved = specimen.moved(&between(from, to, f64::from(part) / 20.0), DT);
                for k in (0..2).filter(|_| round > 0) {
                    work += 0.5 * (specimen.force[k] + moved.force[k]) * (to[k] - from[k]) / 20.0;
                    path_length += (to[k] - from[k]).abs() / 20.0;
                }
                specimen = moved;
            }
            from = to;
        }
        // What it held at the start may come back: at most half its strength times the orbit's size.
        prop_assert!(work >= -0.5 * path_length / 11.0, "{work} over {path_length}");
    }
}
