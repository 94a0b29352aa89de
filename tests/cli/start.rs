//! The first five minutes: `init`, `check`, help, and warnings of the usual mistakes.

use std::fs;

use crate::support::{Scratch, assert_close, number};
use crate::{PIER, edited, with_wave};

#[test]
fn init_writes_a_valid_study_and_overwrites_none() {
    for kind in ["bridge", "building", "frame"] {
        let scratch = Scratch::new();
        scratch.rotula(&["init", kind]).succeeded();
        let ran = scratch.rotula(&["check", "study.toml"]).succeeded();
        assert!(ran.out.contains("The study is valid") && ran.err.is_empty(), "{}", ran.err);
        scratch.write("study.toml", "mine");
        assert!(
            scratch.rotula(&["init", kind]).status == 2 && fs::read(scratch.path("study.toml")).unwrap() == b"mine"
        );
    }
}

#[test]
fn check_gives_mass_weight_and_periods_and_refuses_what_a_run_or_a_batch_would() {
    let scratch = with_wave();
    scratch.write("study.toml", edited(PIER, "dt = 0.005", "p_delta = false"));
    let found = scratch.rotula(&["check", "study.toml", "--json"]).json();
    assert_close(number(&found["weight"]), 400.0 * 9.80665, 1e-12);
    assert_close(
        number(&found["periods"][0]),
        std::f64::consts::TAU * f64::sqrt(400.0 * (512.0 / 9e6 + 64.0 / 1e6)),
        1e-9,
    );
    assert_eq!(found["mass"][0], 400.0);
    for more in ["[output]\npeaks = ['none']", "[batch]\nvary = [{ key = 'none', distribution = 'normal', cov = 0.1 }]"]
    {
        scratch.write("study.toml", format!("{PIER}{more}"));
        assert_eq!(scratch.rotula(&["check", "study.toml"]).status, 2);
    }
}

#[test]
fn every_command_has_an_example_and_a_completion() {
    let scratch = Scratch::new();
    let help = scratch.rotula(&["--help"]).succeeded().out;
    let completions = scratch.rotula(&["completions", "bash"]).succeeded().out;
    let listed =
        help.lines().skip_while(|line| *line != "Commands:").skip(1).map_while(|line| line.split_whitespace().next());
    let commands: Vec<_> = listed.filter(|command| *command != "help").collect();
    assert!(commands.len() > 15);
    for command in commands {
        assert!(
            scratch.rotula(&[command, "--help"]).succeeded().out.contains("Example") && completions.contains(command),
            "{command}"
        );
    }
    assert_eq!(scratch.rotula(&["schema"]).json()["definitions"]["node"]["properties"]["at"]["type"], "array");
}

#[test]
fn the_usual_mistakes_get_a_warning() {
    let scratch = with_wave();
    let isolated = edited(PIER, "rx_ry", "ux_uy")
        .replace("1e6", "4e4")
        .replace("3000.0", "200.0")
        .replace("iy = 0.1\niz = 0.1", "iy = 9\niz = 9")
        .replace("0.01\n", "0.05\n");
    for (study, words) in [
        (edited(PIER, "dt = 0.005", "dt = 0.1"), "too long to follow the fundamental"),
        (
            edited(&edited(PIER, "iy = 0.1", "iy = 900"), "rx_ry = \"hinge\"", "rx = 'hinge'"),
            "which has 100 % of the mass",
        ),
        (edited(&isolated, "dt = 0.005", "damping.periods = [1, 0.1]"), "brakes the isolated structure"),
        (edited(PIER, "mass = 400.0", "mass = 4.0, load = [390, 0, 0, 0, 0, 0]"), "yields under the permanent loads"),
        (edited(PIER, "dt = 0.005", "dt = 0.01\ngamma = 1.0"), "energy balance"),
    ] {
        let ran = scratch.run(&study, &[]).succeeded();
        assert!(ran.err.contains(words), "{words}: {}", ran.err);
    }
    // By default its isolators get none.
    assert!(!scratch.run(&isolated, &[]).succeeded().err.contains("brakes"));
    assert_eq!(scratch.summary()["analysis"]["damping"]["periods"][0], 1000.0);
}
