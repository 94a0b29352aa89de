use crate::support::{Scratch, assert_close, number};

fn from_flags(flags: &str) -> crate::support::Ran {
    Scratch::new().rotula(&[&["spectrum", "--json"], &flags.split(' ').collect::<Vec<_>>()[..]].concat())
}

#[test]
fn a_study_of_only_a_site_and_flags_give_the_same_spectrum() {
    let scratch = Scratch::new();
    scratch.write("site.toml", "code = 'NCSE-02'\n[site]\nmunicipality = 'Granada'\nsoil = 'III'");
    let spectrum = scratch.rotula(&["spectrum", "site.toml", "--periods", "0,0.5,2", "--json"]).json();
    for (k, alpha) in [1.0, 2.5, 0.8].into_iter().enumerate() {
        assert_close(number(&spectrum["horizontal"][k]), alpha * 0.266521 * 9.80665, 1e-5);
        assert_close(number(&spectrum["vertical"][k]), 0.7 * alpha * 0.266521 * 9.80665, 1e-5);
    }
    assert_eq!(from_flags("--code NCSE-02 --municipality granada --soil III --periods 0,0.5,2").json(), spectrum);
    let table = scratch.rotula(&["spectrum", "site.toml"]).succeeded().out;
    assert!(table.contains("T_B = 0.6400 s") && table.contains("6.534"), "{table}");
}

#[test]
fn layers_importance_and_damping_are_flags_too() {
    let spectrum = from_flags(
        "--code NCSP-07 --ab-g 0.05 --k 1.3 --layers IV:6,III:9,I:20 --importance 1.5 --damping 0.02 --periods 0.5",
    )
    .json();
    // The plateau is 2.5 (5/2)^0.4.
    assert_close(number(&spectrum["horizontal"][0]), 3.60675 * (1.38 / 1.25) * 0.075 * 9.80665, 1e-6);
}

#[test]
fn the_construction_earthquake_returns_in_five_stages_at_normal_importance() {
    let site = &from_flags("--code NCSP-07 --ab-g 0.2 --k 1 --soil I --importance special --earthquake construction --construction-years 2").json()["site"];
    // (10/500)^0.4
    assert_close(number(&site["rho"]), 0.209128, 1e-5);
    assert_eq!((number(&site["return_period"]), number(&site["tc"])), (10.0, 1.5));
}

#[test]
fn soft_soil_holds_the_plateau_unless_told_not_to() {
    let site = "--code NCSP-07 --ab-g 0.4 --k 1 --soil IV --periods 2";
    let held = from_flags(site);
    assert!(held.err.contains("plateau is held"));
    assert_close(number(&held.json()["horizontal"][0]), 9.80665, 1e-12);
    assert_close(
        number(&from_flags(&format!("{site} --long-plateau false")).json()["horizontal"][0]),
        0.4 * 9.80665,
        1e-12,
    );
}

#[test]
fn bad_flags_exit_2() {
    for (flags, words) in [
        ("--code NCSE-02 --municipality Madrid --soil I", "not thereby below 0.04 g"),
        ("--code NCSE-02 --municipality Lorca --soil I --earthquake frequent", "only the ultimate"),
        ("--code NCSP-07 --municipality Lorca --soil I --importance moderate", "as a number"),
        ("--code NCSE-02 --municipality Lorca", "lacks `soil`"),
        ("--code NCSP-07 --municipality Lorca --soil I --damping 0.005", "above 0.01"),
        ("--code NCSP-07 --municipality Lorca --soil I --periods -1", "a period is"),
        ("site.toml --soil I", "cannot be used with"),
    ] {
        let ran = from_flags(flags);
        assert!(ran.status == 2 && ran.err.contains(words), "{flags}: {}", ran.err);
    }
}
