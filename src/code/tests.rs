use super::municipality::ANNEX;
use super::ncsp07::Earthquake;
use super::*;

#[track_caller]
fn assert_close(value: f64, expected: f64) {
    assert!((value / expected - 1.0).abs() < 2e-6, "{value}, not {expected}");
}

fn ground(ab_g: f64, k: f64, c: f64) -> Ground {
    Ground { ab_g, k, c }
}

#[test]
fn design_acceleration_has_its_published_values() {
    for (c, s, ac_g) in [(1.6, 1.158788, 0.266521), (1.3, 1.022684, 0.235217)] {
        let site = ncse02::site(ground(0.23, 1.0, c), 1.0);
        assert_close(site.s, s);
        assert_close(site.ac, ac_g * G);
    }
    assert_close(ncse02::site(ground(0.07, 1.0, 2.0), 1.3).ac, 1.6 * 0.091 * G);
    assert_eq!(ncse02::site(ground(0.31, 1.0, 2.0), 1.3).s, 1.0);
}

#[test]
fn ncse02_spectrum_branch_by_branch() {
    let site = ncse02::site(ground(0.08, 1.2, 1.5), 1.0);
    let alpha = |period, damping| site.spectrum.horizontal(period, damping) / site.ac;
    // T_A = 0.18 s and T_B = 0.72 s; beyond it, K C / T for ever.
    for (period, expected) in [(0.0, 1.0), (0.09, 1.75), (0.18, 2.5), (0.72, 2.5), (1.2, 1.5), (9.0, 0.2)] {
        assert_close(alpha(period, 0.05), expected);
    }
    // ν = (5/2)^0.4 = 1.442700, and (5/30)^0.4 = 0.488359 has no floor.
    assert_close(alpha(0.09, 0.02), 0.5 + 1.25 * 1.4427);
    assert_close(alpha(1.2, 0.30), 1.5 * 0.488359);
    assert_close(site.spectrum.vertical(0.5, 0.05), 1.75 * site.ac);
}

#[test]
fn ncsp07_spectrum_branch_by_branch() {
    let site = ncsp07::site(ground(0.08, 1.2, 1.5), 1.0, Earthquake::Ultimate, 500.0);
    let alpha = |period, damping| site.spectrum.horizontal(period, damping) / site.ac;
    // T_C = 4.2 s.
    for (period, expected) in [(0.09, 1.75), (0.5, 2.5), (3.6, 0.5), (6.0, 0.21)] {
        assert_close(alpha(period, 0.05), expected);
    }
    assert_close(alpha(0.5, 0.30), 2.5 * 0.55);
    assert_close(site.vc.unwrap(), 0.144 * site.ac);
    assert_close(site.dc.unwrap(), 0.0756 * site.ac);
}

#[test]
fn the_frequent_earthquake_changes_rho_s_and_the_corners() {
    let site = ncsp07::site(ground(0.23, 1.0, 1.6), 1.3, Earthquake::Frequent, 100.0);
    // γ_II = 0.2^0.4 = 0.525306.
    assert_close(site.rho, 0.682897);
    assert_close(site.s, 1.28 - 3.33 * 0.28 * (0.682897 * 0.23 - 0.1));
    for (corner, expected) in [(site.spectrum.ta, 0.08), (site.spectrum.tb, 0.32), (site.spectrum.tc.unwrap(), 1.8)] {
        assert_close(corner, expected);
    }
}

#[test]
fn only_soft_soil_under_a_slow_structure_asks_for_the_long_plateau() {
    let asks = |c, period| ncse02::site(ground(0.1, 1.0, c), 1.0).asks_long_plateau(period);
    assert!(asks(2.0, None) && asks(1.81, Some(0.73)));
    assert!(!asks(1.8, None) && !asks(2.0, Some(0.8)));
}

#[test]
fn layers_count_down_to_thirty_metres() {
    let mean = |layers: &[(f64, f64)]| {
        Layer::mean_coefficient(&layers.iter().map(|&(c, thickness)| Layer { c, thickness }).collect::<Vec<_>>())
    };
    assert_eq!(mean(&[(2.0, 6.0), (1.6, 9.0), (1.0, 40.0), (2.0, 5.0)]), Some(1.38));
    assert_eq!(mean(&[(2.0, 7.3), (2.0, 7.7), (1.6, 15.0)]), Some(1.8));
    assert_eq!(mean(&[(1.3, 29.0)]), None);
    assert_eq!(
        [200.0, 201.0, 400.0, 750.0, 751.0].map(|vs| Soil::of_velocity(vs).coefficient()),
        [2.0, 1.6, 1.6, 1.3, 1.0]
    );
}

#[test]
fn the_design_factor_of_each_code() {
    assert_eq!(Code::Ncse02.design_rule(9).factor, 1.0);
    assert_close(Code::Ncsp07.design_rule(4).factor, 1.176);
}

fn code_of(name: &str, province: Option<&str>) -> &'static str {
    &Municipality::find(name, province).unwrap().ine_code
}

#[test]
fn names_match_however_they_are_written() {
    for name in ["El Ejido", "EJIDO, EL", "ejido (el)", " el  ejido ", "04902"] {
        assert_eq!(code_of(name, None), "04902");
    }
    for (written, listed) in [
        ("Almeria", "ALMERÍA"),
        ("Almeri\u{301}a", "ALMERÍA"),
        ("Alacant", "Alicante"),
        ("L’Alfàs del Pi", "Alfas del Pi, l'"),
        ("El Castell de Guadalest", "Guadalest"),
        ("Alcoi/Alcoy", "Alcoy"),
    ] {
        assert_eq!(code_of(written, None), code_of(listed, None));
    }
    let granada = Municipality::find("Granada", None).unwrap();
    assert_eq!((granada.ab_g, granada.k), (0.23, 1.0));
    assert_eq!(code_of("La Granada", None), "08094");
}

#[test]
fn homonyms_need_a_province_and_unknown_names_get_suggestions() {
    assert!(matches!(Municipality::find("Torrent", None), Err(Unplaced::Homonym(rows)) if rows.len() == 2));
    assert!(
        code_of("Torrent", Some("gerona")).starts_with("17") && code_of("Torrent", Some("València")).starts_with("46")
    );
    assert!(matches!(Municipality::find("Lorca", Some("Granada")), Err(Unplaced::Elsewhere(_))));
    assert!(matches!(Municipality::find("Grenada", None), Err(Unplaced::Unknown(rows)) if rows[0].name == "GRANADA"));
    assert!(matches!(Municipality::find("Ejido", None), Err(Unplaced::Unknown(rows)) if rows[0].name == "EJIDO, EL"));
    for absent in ["Madrid", "Játar", ""] {
        assert!(matches!(Municipality::find(absent, None), Err(Unplaced::Unknown(_))));
    }
}

#[test]
fn every_row_of_the_annex_is_found_by_its_name_and_province() {
    assert_eq!(ANNEX.len(), 2617);
    let found = |row: &&Municipality| {
        Municipality::find(&row.name, Some(&row.province)).is_ok_and(|found| found.ine_code == row.ine_code)
    };
    // Urrotz, in the same province, is now called Urroz too: only the INE code tells them apart.
    assert_eq!(ANNEX.iter().filter(|row| !found(row)).map(|row| row.name.as_str()).collect::<Vec<_>>(), ["URROZ"]);
}
