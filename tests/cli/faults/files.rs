//! Warnings that were missing, and inputs too large for the memory.

use crate::support::Scratch;
use crate::{PIER, edited, with_wave};

/// A mass on one link, under `wave.txt` along these axes.
fn oscillator(law: &str, link: &str, axes: &str) -> String {
    format!(
        "code = 'NCSE-02'
        site = {{ ab_g = 0.2, k = 1, soil = 'II' }}
        records = {{ source = 'files', set = [{{ {axes}, units = 'm/s2' }}] }}
        analysis.damping.ratio = 0.05
        laws.law = {{ {law} }}
        frame.nodes = [{{ id = 'g', at = [0, 0, 0], fix = 'all' }}, {{ id = 'm', at = [0, 0, 0], mass = 100 }}]
        frame.links = [{{ id = 'bearing', nodes = ['g', 'm'], {link}, others = 'rigid' }}]\n"
    )
}

#[test]
fn links_that_leave_the_damping_far_below_its_ratio_get_a_warning() {
    let said = |link| {
        with_wave()
            .run(&oscillator("kind = 'bilinear', stiffness = 3947.84, strength = 1e6", link, "x = 'wave.txt'"), &[])
            .succeeded()
            .err
    };
    let undamped = said("ux = 'law'");
    assert!(
        undamped.contains("gets 2.5 % of critical damping, and not the 5.0 %") && undamped.contains("`damped = true`"),
        "{undamped}"
    );
    assert_eq!(said("ux = 'law', damped = true"), "");
}

#[test]
fn a_pendulum_that_lifts_off_gets_a_warning_in_a_run_and_in_a_batch() {
    for (scale, lifts) in [(9, false), (11, true)] {
        let axes = format!("x = 'wave.txt', z = 'wave.txt', scale = {scale}");
        let scratch = with_wave();
        let study = oscillator("kind = 'friction_pendulum', friction = 0.06, radius = 2.2", "ux_uy_uz = 'law'", &axes);
        let run = scratch.run(&study, &[]).err;
        let batch = scratch.rotula(&["batch", "study.toml", "--out", "batch", "--samples", "1"]).err;
        assert!(
            [&run, &batch].iter().all(|said| said.contains("the slider `bearing` lifts off") == lifts),
            "{run}{batch}"
        );
    }
}

#[test]
fn a_raw_record_says_so_and_so_does_one_that_drifts() {
    let scratch = Scratch::new();
    let rows: String =
        (0..4000).map(|k| format!("{}\n", 0.01 + (0.2 * f64::from(k)).cos() * (0.003 * f64::from(k)).sin())).collect();
    scratch.write("wave.txt", format!("Registro sin corregir\nFrecuencia de muestreo: 100 Hz\n{rows}"));
    let said = |keys: &str| {
        scratch.write("study.toml", edited(PIER, "source =", &format!("{keys}\nsource =")));
        scratch.rotula(&["generate", "study.toml", "--out", "out"]).succeeded().err
    };
    // An offset of 0.01 m/s² for 40 s gives 8 m, and the wave takes 0.03 m off.
    for words in [
        "wave.txt is an uncorrected record",
        "wave.txt drifts by 7.9",
        "once brought to the spectrum, drifts",
        "`records.baseline = true`, or `records.filter`",
    ] {
        let said = said("scaling = 'amplitude'");
        assert!(said.contains(words), "{words}: {said}");
    }
    assert_eq!(said("baseline = true"), "");
    assert_eq!(scratch.rotula(&["record", "wave.txt", "--units", "m/s2", "--json"]).json()["uncorrected"], true);
}

#[test]
fn a_spectrums_table_is_read_by_its_headings_or_by_the_studys_word() {
    let scratch = Scratch::new();
    scratch.write("site.csv", "T;A;B\n0;1;2\n0,5;2,5;5\n4;0,25;0,5");
    let spectrum = |keys: &str| {
        scratch.write(
            "study.toml",
            format!("code = 'NCSE-02'\nsite.spectrum = {{ file = 'site.csv', units = 'm/s2'{keys} }}"),
        );
        scratch.rotula(&["spectrum", "study.toml", "--periods", "0.5", "--json"])
    };
    let asked = spectrum("");
    assert!(asked.status == 2 && asked.err.contains("columns = {"));
    let found = spectrum(", columns = { period = 1, horizontal = 3, vertical = 2 }").json();
    assert!(found["horizontal"][0] == 5.0 && found["vertical"][0] == 2.5);
}

#[cfg(target_os = "linux")]
#[test]
fn what_the_memory_cannot_hold_is_refused_before_anything_is_written() {
    let scratch = with_wave();
    scratch.write("long.txt", "0\n".repeat(20_000_000));
    let long = edited(PIER, "dt = 0.005", "dt = 0.005\ntail = 1e4");
    let many = edited(
        PIER,
        "source = \"files\"\nset = [{ x = \"wave.txt\", units = \"m/s2\" }]",
        "source = 'artificial'\nsets = 2500\nduration = 300",
    );
    for (study, arguments) in [
        (String::new(), "record long.txt --units g --dt 0.01"),
        (edited(&long, "dt = 0.005", "dt = 0.0011") + "[output]\nhistories = ['*']", "run study.toml --out out"),
        (long + "[batch]\nhistories = ['*']", "batch study.toml --out out --samples 64"),
        (PIER.into(), "batch study.toml --out out --samples 100000000"),
        (many, "generate study.toml --out out"),
    ] {
        scratch.write("study.toml", study);
        let mut command = std::process::Command::new("sh");
        command.args(["-c", &format!("ulimit -v 2000000; exec \"$0\" {arguments}"), env!("CARGO_BIN_EXE_rotula")]);
        let ran = crate::support::Ran::from(command.current_dir(scratch.path("")).output().unwrap());
        assert!(
            ran.status == 2 && ran.err.contains("the limit here is 2.0 GB") && !scratch.path("out").exists(),
            "{arguments}: {}",
            ran.err
        );
    }
}
