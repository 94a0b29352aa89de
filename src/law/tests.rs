use std::f64::consts::TAU;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

/// Drives one law alone, as a testing machine would.
#[derive(Clone)]
struct Specimen {
    law: Law,
    memory: Vec<f64>,
    force: [f64; 2],
    tangent: [f64; 4],
}

impl Specimen {
    fn new(law: Law) -> Self {
        Self { law, memory: vec![0.0; law.memory()], force: [0.0; 2], tangent: [0.0; 4] }
    }

    fn moved(&self, to: [f64; 2], dt: f64) -> Self {
        dispatch!(Level::new(), simd => {
            let lanes = |values: &[f64]| values.iter().map(|&value| splat(simd, value)).collect::<Vec<_>>();
            let (mut force, mut tangent, mut memory) = (lanes(&[0.0; 2]), lanes(&[0.0; 4]), lanes(&self.memory));
            let response = Response { force: &mut force, tangent: &mut tangent, memory: &mut memory };
            self.law.splat(simd).respond(&lanes(&self.memory), &lanes(&to), dt, response);
            Self {
                law: self.law,
                memory: memory.iter().map(|lanes| lanes[0]).collect(),
                force: std::array::from_fn(|k| force[k][0]),
                tangent: std::array::from_fn(|k| tangent[k][0]),
            }
        })
    }
}

const DT: f64 = 0.01;
const BACKBONE: Backbone = Backbone { stiffness: 100.0, strength: 10.0, hardening: 0.1 };

fn forces(law: Law, path: &[f64], dt: f64) -> Vec<f64> {
    let mut specimen = Specimen::new(law);
    let step = |&to: &f64| {
        specimen = specimen.moved([to, 0.0], dt);
        specimen.force[0]
    };
    path.iter().map(step).collect()
}

#[track_caller]
fn assert_forces(law: Law, points: &[(f64, f64)]) {
    let path: Vec<_> = points.iter().map(|point| point.0).collect();
    for (force, (at, expected)) in forces(law, &path, DT).into_iter().zip(points) {
        assert!((force - expected).abs() < 1e-9, "at {at}: {force}, not {expected}");
    }
}

#[test]
fn bilinear_hardens_kinematically() {
    // The elastic range stays twice the strength wide.
    assert_forces(Law::Bilinear(BACKBONE), &[(0.05, 5.0), (0.3, 12.0), (0.1, -8.0), (-0.1, -10.0), (0.0, 0.0)]);
}

#[test]
fn takeda_degrades_aims_at_peaks_and_retraces() {
    // A ductility of 4 halves the unloading stiffness, so force is zero at 0.4 - 13/50 = 0.14.
    // From there the line to the other yield point has a slope of 10/0.24.
    let points =
        [(0.4, 13.0), (0.3, 8.0), (0.35, 10.5), (0.14, 0.0), (0.02, -5.0), (0.04, -3.0), (0.03, -4.0), (-0.04, -7.5)];
    // The negative side has not yielded, so it unloads at full stiffness, to 0.035.
    let back = [(0.035, 0.0), (0.2175, 6.5), (0.5, 14.0)];
    assert_forces(Law::Takeda { backbone: BACKBONE, unloading: 0.5 }, &[&points[..], &back].concat());
}

#[test]
fn menegotto_pinto_follows_its_formula_on_both_branches() {
    let branch = |ratio: f64, r: f64| 0.1 * ratio + 0.9 * ratio / (1.0 + ratio.powf(r)).powf(1.0 / r);
    let peak = 10.0 * branch(3.0, 20.0);
    // Unloading from 0.3 meets the lower asymptote, -9 + 10 d, here.
    let corner = (-9.0 - peak + 30.0) / 90.0;
    let xi = (corner + 0.1) / 0.1;
    let r = 20.0 * (1.0 - 0.925 * xi / (0.15 + xi));
    let reversed = peak + 100.0 * (corner - 0.3) * branch(0.3 / (0.3 - corner), r);
    assert_forces(Law::MenegottoPinto(BACKBONE), &[(0.1, 10.0 * branch(1.0, 20.0)), (0.3, peak), (0.0, reversed)]);
}

#[test]
fn a_gap_widens_for_good_on_either_side() {
    for side in [1.0, -1.0] {
        let law = Law::Gap(Gap { stiffness: 100.0, strength: 10.0, gap: 0.2, side });
        let points = [(-1.0, 0.0), (0.19, 0.0), (0.25, 5.0), (0.5, 10.0), (0.45, 5.0), (0.3, 0.0), (0.42, 2.0)];
        assert_forces(law, &points.map(|(at, force)| (side * at, side * force)));
    }
}

#[test]
fn a_damper_at_constant_velocity_reaches_its_power_law() {
    for exponent in [0.05, 0.4, 1.0, 2.0] {
        let law = Law::Viscous(Viscous { stiffness: 5000.0, coefficient: 30.0, exponent });
        let path: Vec<_> = (1..=2000).map(|step| -0.3 * 0.001 * f64::from(step)).collect();
        let force = forces(law, &path, 0.001)[1999];
        assert!((force / (-30.0 * 0.3f64.powf(exponent)) - 1.0).abs() < 1e-9, "{exponent}: {force}");
    }
}

#[test]
fn a_linear_damper_is_maxwells_model_and_has_no_static_force() {
    let law = Law::Viscous(Viscous { stiffness: 200.0, coefficient: 30.0, exponent: 1.0 });
    let path: Vec<_> = (1..=5000).map(|step| (TAU * 0.001 * f64::from(step)).sin()).collect();
    let amplitude = forces(law, &path, 0.001)[4000..].iter().fold(0.0, |peak, force| force.abs().max(peak));
    assert!((amplitude / (30.0 * TAU / (30.0 * TAU / 200.0).hypot(1.0)) - 1.0).abs() < 1e-4);
    assert_eq!(forces(law, &[1.0], f64::INFINITY), [0.0]);
}

#[test]
fn a_coupled_law_yields_on_a_circle() {
    let law = Law::CoupledBilinear(Backbone { hardening: 0.0, ..BACKBONE });
    let force = Specimen::new(law).moved([3.0, -4.0], DT).force;
    assert!((force[0] - 6.0).abs() < 1e-12 && (force[1] + 8.0).abs() < 1e-12);
}

/// Laws that yield at a deformation of one.
fn laws() -> impl Strategy<Value = Law> {
    (0..6, 1.0..1e6, prop_oneof![Just(0.0), 0.0..0.5], 0.0..1.0, any::<bool>()).prop_map(
        |(kind, stiffness, hardening, share, flag)| {
            let backbone = Backbone { stiffness, strength: stiffness, hardening };
            let strength = if hardening == 0.0 { f64::INFINITY } else { stiffness };
            match kind {
                0 => Law::Bilinear(backbone),
                1 => Law::CoupledBilinear(backbone),
                2 => Law::Takeda { backbone, unloading: share },
                3 => Law::MenegottoPinto(backbone),
                4 => Law::Gap(Gap { stiffness, strength, gap: share, side: if flag { 1.0 } else { -1.0 } }),
                _ => Law::Viscous(Viscous {
                    stiffness,
                    coefficient: stiffness * (0.01 + hardening),
                    exponent: 0.1 + 1.9 * share,
                }),
            }
        },
    )
}

/// Turning points, with small and large moves between them.
fn paths() -> impl Strategy<Value = Vec<[f64; 2]>> {
    let moves = prop::collection::vec((-1.0..1.0, -1.0..1.0, prop_oneof![Just(0.3), Just(2.0), Just(12.0)]), 1..25);
    moves.prop_map(|moves: Vec<(f64, f64, f64)>| {
        let mut at = [0.0; 2];
        let step = |(x, y, size)| {
            at = [at[0] + size * x, at[1] + size * y];
            at
        };
        moves.into_iter().map(step).collect()
    })
}

fn between(from: [f64; 2], to: [f64; 2], share: f64) -> [f64; 2] {
    [0, 1].map(|k| from[k] + share * (to[k] - from[k]))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 900, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn tangents_match_finite_differences(law in laws(), path in paths()) {
        const NUDGE: f64 = 1e-7;
        let (mut specimen, width) = (Specimen::new(law), law.width());
        for to in path {
            let moved = specimen.moved(to, DT);
            for (row, column) in (0..width * width).map(|k| (k / width, k % width)) {
                // At a corner, the tangent is that of one side.
                let slopes = [NUDGE, -NUDGE].map(|nudge| {
                    let mut nudged = to;
                    nudged[column] += nudge;
                    (specimen.moved(nudged, DT).force[row] - moved.force[row]) / nudge
                });
                let tangent = moved.tangent[row * width + column];
                prop_assert!(slopes.iter().any(|slope| (slope - tangent).abs() < 1e-5 * law.stiffness()), "{tangent} against {slopes:?}");
            }
            specimen = moved;
        }
    }

    #[test]
    fn no_energy_is_created(law in laws(), path in paths()) {
        const PARTS: u32 = 100;
        let (mut specimen, mut from, mut work, mut slack) = (Specimen::new(law), [0.0; 2], 0.0, 0.0);
        for to in path {
            for part in 1..=PARTS {
                let moved = specimen.moved(between(from, to, f64::from(part) / f64::from(PARTS)), DT);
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
                let stored = 0.5 * specimen.force.iter().map(|force| force * force).sum::<f64>() / law.stiffness();
                prop_assert!(work + slack >= stored * (1.0 - 1e-9), "work {work}, stored {stored}");
            }
            from = to;
        }
    }

    #[test]
    fn force_is_continuous_and_monotone_within_a_step(law in laws(), path in paths()) {
        let mut specimen = Specimen::new(law);
        for &to in &path {
            specimen = specimen.moved(to, DT);
        }
        let [x, y] = path[path.len() - 1];
        let forces: Vec<_> = (-400..=400).map(|k| specimen.moved([x + 0.05 * f64::from(k), y], DT).force[0]).collect();
        for pair in forces.windows(2) {
            let slope = (pair[1] - pair[0]) / (0.05 * law.stiffness());
            prop_assert!((-1e-9..1.0 + 1e-9).contains(&slope), "{slope}");
        }
    }

    #[test]
    fn a_coupled_law_along_any_line_is_the_bilinear_one(angle in 0.0..TAU, path in paths()) {
        let path: Vec<_> = path.iter().map(|to| 0.1 * to[0]).collect();
        let mut specimen = Specimen::new(Law::CoupledBilinear(BACKBONE));
        for (along, force) in path.iter().zip(forces(Law::Bilinear(BACKBONE), &path, DT)) {
            specimen = specimen.moved([along * angle.cos(), along * angle.sin()], DT);
            let error = (specimen.force[0] - force * angle.cos()).hypot(specimen.force[1] - force * angle.sin());
            prop_assert!(error < 1e-6);
        }
    }
}
