//! A bridge's checks do not hang on how it is described, nor on a stiffness that only stands for rigid.

use std::collections::BTreeMap;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::support::Scratch;

const BRIDGES: u64 = 5;

#[derive(Clone)]
struct Pier {
    height: f64,
    skew: f64,
    is_round: bool,
    top: &'static str,
}

#[derive(Clone)]
struct Drawn {
    spans: Vec<f64>,
    piers: Vec<Pier>,
    radius: f64,
    /// Of each abutment.
    skews: [f64; 2],
    slides: bool,
    /// Whether a wall's long side is called its depth.
    swapped: bool,
    elements: usize,
    /// On the stiffnesses that stand for rigid.
    penalty: f64,
    /// On the records along X and Y.
    signs: [f64; 2],
}

impl Drawn {
    fn new(seed: u64) -> Self {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let spans: Vec<f64> = (0..rng.random_range(2..=4)).map(|_| rng.random_range(22.0..38.0)).collect();
        let piers = spans[1..].iter().map(|_| Pier {
            height: rng.random_range(7.0..16.0),
            // Either description of a wall is within the 70° that a skew may have.
            skew: rng.random_range(22.0..68.0) * if rng.random() { 1.0 } else { -1.0 },
            is_round: rng.random_bool(0.4),
            top: ["'pinned'", "'monolithic'", "'bearings', longitudinal = 'free', transverse = 'fixed'"]
                [rng.random_range(0..3)],
        });
        let mut piers: Vec<_> = piers.collect();
        piers[0].top = ["'pinned'", "'monolithic'"][seed as usize % 2];
        Self {
            piers,
            spans,
            radius: rng.random_range(300.0..900.0),
            skews: [(); 2].map(|()| rng.random_range(-25.0..25.0)),
            slides: seed % 3 == 1,
            swapped: false,
            elements: 6,
            penalty: 1.0,
            signs: [1.0; 2],
        }
    }

    fn study(&self) -> String {
        let wall = match self.swapped {
            false => {
                "depth = 1.2, width = 2.6, bars = { count = 60, diameter_mm = 28, along_depth = 10 }, hoops = { diameter_mm = 16, spacing = 0.1, legs = [12, 6] }"
            }
            true => {
                "depth = 2.6, width = 1.2, bars = { count = 60, diameter_mm = 28, along_depth = 22 }, hoops = { diameter_mm = 16, spacing = 0.1, legs = [6, 12] }"
            }
        };
        let pier = |(k, Pier { height, skew, is_round, top }): (usize, &Pier)| {
            let skew = if self.swapped { skew - 90f64.copysign(*skew) } else { *skew };
            let section = if *is_round { "round" } else { "wall" };
            format!(
                "{{ id = 'P{k}', height = {height}, skew_deg = {skew}, section = '{section}', top = {top}, foundation.depth = 1.5 }}"
            )
        };
        let penalty = self.penalty;
        let bearings =
            if self.slides { "law = 'ptfe'".into() } else { format!("vertical_stiffness = {}", 1e8 * penalty) };
        let abutment = |skew: f64| {
            format!(
                "{{ skew_deg = {skew}, longitudinal = 'free', transverse = 'fixed', bearings = {{ {bearings}, count = 4, spacing = 2, anchor_resistance = 900 }} }}"
            )
        };
        let materials = "cover = 0.05, concrete.fck_mpa = 35, steel = 'B500SD'";
        format!(
            "code = 'NCSP-07'
            site = {{ ab_g = 0.23, k = 1, soil = 'II' }}
            records = {{ source = 'files', set = [{{ x = 'x.txt', y = 'y.txt', z = 'z.txt', units = 'm/s2', dt = 0.01 }}] }}
            output.histories = []
            laws.ptfe = {{ kind = 'flat_slider', friction = 0.03, vertical_stiffness = {} }}
            sections.deck = {{ e_mpa = 35000, g_mpa = 14600, area = 6.4, iy = 3.6, iz = 58, j = 8.5, mass_per_length = 18 }}
            sections.wall = {{ shape = 'rectangular', {materials}, {wall} }}
            sections.round = {{ shape = 'circular', diameter = 1.6, {materials}, bars = {{ count = 36, diameter_mm = 28 }}, hoops = {{ diameter_mm = 20, spacing = 0.1 }} }}
            [bridge]
            behaviour = 'ductile'
            spans = {:?}
            radius = {}
            deck = {{ section = 'deck', material = 'prestressed', centroid_height = 1, width = 11, elements = {} }}
            piers = [{}]
            abutments = [{}]",
            2e7 * penalty,
            self.spans,
            self.radius,
            self.elements,
            self.piers.iter().enumerate().map(pier).collect::<Vec<_>>().join(", "),
            self.skews.map(abutment).join(", "),
        )
    }

    /// The worst of each kind, clause and unit: its ratio, or its demand where it has no capacity.
    fn worst(&self) -> BTreeMap<String, f64> {
        let scratch = Scratch::new();
        for (axis, (name, size)) in [("x", self.signs[0]), ("y", self.signs[1]), ("z", 0.4)].into_iter().enumerate() {
            let sample = |step: i32| {
                let time = 0.01 * f64::from(step);
                let phase = axis as f64;
                let waves: f64 = [3.1, 5.3, 9.7, 17.0].iter().map(|rate| (rate * (time + phase)).sin()).sum();
                format!("{}\n", size * waves * (0.5 * time).sin().powi(2))
            };
            scratch.write(&format!("{name}.txt"), (0..628).map(sample).collect::<String>());
        }
        scratch.run(&self.study(), &[]).succeeded();
        let mut worst = BTreeMap::new();
        // Modes are taken until they have enough of the mass, so the last one's share is a matter of chance.
        for check in
            scratch.summary()["checks"].as_array().unwrap().iter().filter(|check| check["kind"] != "modal_mass")
        {
            let value = check["ratio"].as_f64().or(check["demand"].as_f64()).unwrap_or(0.0);
            let own = worst.entry(format!("{} {} {}", check["kind"], check["clause"], check["units"])).or_insert(0.0);
            *own = value.max(*own);
        }
        worst
    }
}

/// A ratio below a tenth is compared as a tenth.
fn assert_unchanged(share: f64, describe: impl Fn(&mut Drawn)) {
    for seed in 0..BRIDGES {
        let mut bridge = Drawn::new(seed);
        let before = bridge.worst();
        describe(&mut bridge);
        let after = bridge.worst();
        assert!(before.keys().eq(after.keys()), "seed {seed}: {before:?} against {after:?}");
        for (name, value) in before {
            assert!(
                (after[&name] - value).abs() <= share * value.max(0.1),
                "seed {seed}, {name}: {value}, then {}",
                after[&name]
            );
        }
    }
}

#[test]
fn in_a_mirror() {
    assert_unchanged(1e-3, |bridge| {
        bridge.piers.iter_mut().for_each(|pier| pier.skew *= -1.0);
        (bridge.radius, bridge.skews, bridge.signs) = (-bridge.radius, bridge.skews.map(|skew| -skew), [1.0, -1.0]);
    });
}

#[test]
fn from_its_other_end() {
    assert_unchanged(2e-3, |bridge| {
        bridge.spans.reverse();
        bridge.piers.reverse();
        bridge.skews.reverse();
        (bridge.radius, bridge.signs) = (-bridge.radius, [-1.0; 2]);
    });
}

#[test]
fn with_its_columns_turned_and_their_sides_swapped() {
    assert_unchanged(1e-3, |bridge| bridge.swapped = true);
}

#[test]
fn with_its_spans_split_finer() {
    assert_unchanged(0.06, |bridge| bridge.elements = 12);
}

#[test]
fn with_its_stiff_springs_ten_times_stiffer() {
    assert_unchanged(0.03, |bridge| bridge.penalty = 10.0);
}
