use crate::{PIER, edited, with_wave};

/// What to replace, with what, the line that the error must name, and words that it must have.
const MISTAKES: &[(&str, &str, usize, &str)] = &[
    ("format = 1", "format = 2\nnovelty = 1", 1, "later version"),
    ("[analysis]", "[analisis]", 10, "did you mean `analysis`?"),
    ("strength", "strenght", 22, "did you mean `strength`?"),
    ("kind", "knid", 20, "did you mean `kind`?"),
    ("\"bilinear\"", "\"bilineal\"", 20, "did you mean `bilinear`?"),
    ("hardening = 0.01", "unloading = 0.4", 23, "unknown key `laws.hinge.unloading`"),
    ("mass = 400.0", "masa = 400.0", 28, "did you mean `mass`?"),
    ("\"foot\", \"top\"", "\"foot\", \"tip\"", 30, "did you mean `top`?"),
    ("section = \"pier\"", "section = \"peir\"", 30, "did you mean `pier`?"),
    ("rx_ry = \"hinge\"", "rx_ry = \"hing\"", 31, "did you mean `hinge`?"),
    ("\"rigid\"", "\"rigd\"", 31, "did you mean `rigid`?"),
    ("id = \"top\"", "id = \"foot\"", 28, "duplicate: line 27"),
    ("id = \"pier\"", "id = \"a/b\"", 30, "without `/`"),
    ("400.0", "nan", 28, "not a finite number"),
    ("[0, 0, 8]", "[0, 0, inf]", 28, "not a finite number"),
    ("400.0", "-400.0", 28, "zero or greater"),
    ("400.0", "\"400\"", 28, "must be a number, not text"),
    ("400.0", "[400, 400]", 28, "give exactly 6"),
    ("400.0", "0", 24, "no mass that can move"),
    ("area = 1.0", "area = 0", 15, "greater than zero"),
    ("hardening = 0.01", "hardening = 1", 23, "0.02 for 2 %"),
    ("ab_g = 0.2", "ab_g = 2.3", 4, "share of g"),
    ("ab_g = 0.2", "ab_g = 0,2", 4, "decimal comma"),
    ("k = 1.0\n", "", 3, "lacks `k`"),
    ("k = 1.0", "k = 1.0\nc = 1.2", 6, "cannot go with `soil`"),
    ("k = 1.0", "k = 1.0\nearthquake = 'construction'", 3, "construction_years"),
    ("ab_g = 0.2\nk = 1.0", "municipality = 'Grenada'", 4, "did you mean GRANADA"),
    ("ab_g = 0.2\nk = 1.0", "municipality = 'Torrent'", 4, "add `province`"),
    ("soil = \"II\"", "layers = [{ soil = 'II', thickness = 12 }]", 6, "top 30 m"),
    ("wave.txt", "gone.txt", 9, "cannot read gone.txt"),
    ("wave.txt", "C:\\Users\\wave.txt", 9, "Windows path"),
    (", units = \"m/s2\"", "", 9, "does not state its units"),
    ("source = \"files\"", "source = \"files\"\nseed = 3", 9, "has no effect"),
    ("source = ", "periods = [0.1, 2]\nsource = ", 8, "has no effect"),
    ("source = ", "filter = { low_pass_hz = 80 }\nsource = ", 8, "above 50 Hz"),
    ("source = ", "filter = { low_pass_hz = 1, high_pass_hz = 20 }\nsource = ", 8, "lets nothing through"),
    ("NCSP-07", "EN1998-2", 5, "no meaning under EN1998-2"),
    ("k = 1.0", "k = 1.0\nspectrum = { periods = [0, 2, 1], horizontal = [1, 1, 1] }", 6, "the period 1 after 2"),
    ("k = 1.0", "k = 1.0\nspectrum = { periods = [0, 2], horizontal = [0, 1] }", 6, "no positive ordinate at 0 s"),
    ("dt = 0.005", "dt = 1e-12", 11, "from 0.000001"),
    ("dt = 0.005", "dt = 1e-6\ntail = 60", 11, "steps, and the limit"),
    ("dt = 0.005", "damping = { ratio = 5 }", 11, "0.05 for 5 %"),
    ("dt = 0.005", "alpha = -0.1", 11, "has no effect"),
    ("dt = 0.005", "integrator = 'hht'\nalpha = 0.9", 12, "from -1/3 to 0"),
    ("dt = 0.005", "dt = 0.005\nbeta = 0.1667", 11, "unstable"),
    ("[0, 0, 8]", "[0, 0, 0]", 30, "zero length"),
    ("\"foot\", at = [0, 0, 0]", "\"foot\", at = [0, 0, 1]", 31, "1.000 m apart"),
    ("section = \"pier\"", "section = \"pier\", local_z = [0, 0, 2]", 30, "parallel"),
    ("rx_ry = \"hinge\"", "rx_ry = \"hinge\", rx = 5", 31, "cannot go with `rx_ry`"),
    ("rx_ry = \"hinge\"", "rx = \"hinge\", angle_deg = 30", 31, "rigid in only one of rx and ry"),
    ("rx_ry = \"hinge\"", "rx_ry = \"hinge\", dashpots = [5, 0, 0, 0, 0, 0]", 31, "which is rigid"),
    ("rx_ry = \"hinge\"", "uz_rx_ry = \"hinge\"", 31, "cannot couple"),
    ("stiffness = 1e6", "stiffness = [1e6, 2e6, 3e6]", 21, "give exactly 2"),
    ("units = \"m/s2\"", "units = \"m/s2\", supports.grond.x = 'wave.txt'", 9, "did you mean `ground`?"),
    ("units = \"m/s2\"", "units = \"m/s2\", supports.ground.y = 'wave.txt'", 9, "other components"),
    ("\"bilinear\"", "\"menegotto_pinto\"", 31, "cannot couple"),
    (
        "400.0 },",
        "400.0 },\n{ id = 'stray', at = [1, 1, 1], fix = ['ux', 'uy', 'uz', 'rx', 'ry'] },",
        29,
        "mechanism: nothing resists the motion of node `stray` in rz",
    ),
    ("400.0", "40000.0", 28, "buckles"),
    ("[frame]", "[output]\npeaks = ['node/tip/ux']\n[frame]", 25, "did you mean `node/top/ux`?"),
    ("[frame]", "[output]\nhistories = ['node/top/a?', 'nothing*']\n[frame]", 25, "matches no quantity"),
];

#[test]
fn each_mistake_exits_2_and_points_at_its_line() {
    let scratch = with_wave();
    for (old, new, line, words) in MISTAKES {
        let ran = scratch.run(&edited(PIER, old, new), &[]);
        let named = ran.err.contains(&format!("study.toml, line {line}:")) && ran.err.contains(words);
        assert!(ran.status == 2 && named && ran.out.is_empty(), "{new}: status {}\n{}", ran.status, ran.err);
        assert!(!scratch.path("out").exists());
    }
}

#[test]
fn a_missing_or_empty_study_exits_2() {
    let scratch = with_wave();
    let ran = scratch.rotula(&["run", "gone.toml", "--out", "out"]);
    assert!(ran.status == 2 && ran.err.contains("gone.toml"));
    let ran = scratch.run("", &[]);
    assert!(ran.status == 2 && ran.err.contains("lacks `code`"));
}

#[test]
fn any_extreme_number_gives_finite_results_or_a_clear_end() {
    let scratch = with_wave();
    for old in ["0.2", "30000.0", "12000.0", "1e6", "3000.0", "0.01\n", "400.0", "8]"] {
        for new in ["0", "-1", "1e-300", "1e-25", "1e-9", "1e9", "1e25", "1e300"] {
            let end = old.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '.');
            let ran = scratch.run(&edited(PIER, old, &format!("{new}{end}")), &[]);
            match ran.status {
                0 => {
                    let set = &scratch.summary()["sets"][0];
                    assert!(
                        ["peaks", "energy"].iter().all(|key| set[key]
                            .as_object()
                            .unwrap()
                            .values()
                            .all(|value| value.is_f64())),
                        "{old} as {new}"
                    );
                }
                status => assert!([2, 3].contains(&status) && ran.err.contains("help:"), "{old} as {new}: {}", ran.err),
            }
        }
    }
}
