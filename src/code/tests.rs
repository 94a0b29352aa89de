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
        assert_close(site.s.unwrap(), s);
        assert_close(site.ac.unwrap(), ac_g * G);
    }
    assert_close(ncse02::site(ground(0.07, 1.0, 2.0), 1.3).ac.unwrap(), 1.6 * 0.091 * G);
    assert_eq!(ncse02::site(ground(0.31, 1.0, 2.0), 1.3).s, Some(1.0));
}

#[test]
fn ncse02_spectrum_branch_by_branch() {
    let site = ncse02::site(ground(0.08, 1.2, 1.5), 1.0);
    let alpha = |period, damping| site.spectrum.at(0, period, damping) / site.ac.unwrap();
    // T_A = 0.18 s and T_B = 0.72 s; beyond it, K C / T for ever.
    for (period, expected) in [(0.0, 1.0), (0.09, 1.75), (0.18, 2.5), (0.72, 2.5), (1.2, 1.5), (9.0, 0.2)] {
        assert_close(alpha(period, 0.05), expected);
    }
    // ν = (5/2)^0.4 = 1.442700, and (5/30)^0.4 = 0.488359 has no floor.
    assert_close(alpha(0.09, 0.02), 2.303375);
    assert_close(alpha(1.2, 0.30), 1.5 * 0.488359);
    assert_close(site.spectrum.at(2, 0.5, 0.05), 1.75 * site.ac.unwrap());
}

#[test]
fn ncsp07_spectrum_branch_by_branch() {
    let site = ncsp07::site(ground(0.08, 1.2, 1.5), 1.0, Earthquake::Ultimate, 500.0);
    let alpha = |period, damping| site.spectrum.at(0, period, damping) / site.ac.unwrap();
    // T_C = 4.2 s.
    for (period, expected) in [(0.09, 1.75), (0.5, 2.5), (3.6, 0.5), (6.0, 0.21)] {
        assert_close(alpha(period, 0.05), expected);
    }
    assert_close(alpha(0.5, 0.30), 2.5 * 0.55);
    assert_close(site.vc.unwrap(), 0.144 * site.ac.unwrap());
    assert_close(site.dc.unwrap(), 0.0756 * site.ac.unwrap());
}

#[test]
fn the_frequent_earthquake_changes_rho_s_and_the_corners() {
    let site = ncsp07::site(ground(0.23, 1.0, 1.6), 1.3, Earthquake::Frequent, 100.0);
    // γ_II = 0.2^0.4 = 0.525306.
    assert_close(site.rho.unwrap(), 0.682897);
    assert_close(site.s.unwrap(), 1.28 - 3.33 * 0.28 * (0.682897 * 0.23 - 0.1));
    for (corner, expected) in [(site.ta, 0.08), (site.tb, 0.32), (site.tc, 1.8)] {
        assert_close(corner.unwrap(), expected);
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
    assert_eq!(Code::Ncse02.design_rule(9, true).factor, 1.0);
    assert_close(Code::Ncsp07.design_rule(4, true).factor, 1.176);
    assert_eq!([false, true].map(|recorded| Code::Ncse94.design_rule(3, recorded).factor), [1.0, 1.35]);
    for code in [Code::En1998Buildings, Code::En1998Bridges] {
        assert_eq!([6, 7].map(|sets| code.design_rule(sets, true).statistic), [Statistic::Largest, Statistic::Mean]);
    }
}

#[test]
fn ncse94_has_its_published_shapes() {
    for (c, plateau, t0, t1) in [(1.0, 2.50, 0.15, 0.34), (1.4, 2.20, 0.20, 0.59), (1.8, 1.90, 0.25, 0.91)] {
        let site = ncse94::site(ground(0.2, 1.0, c), 1.3);
        assert!((site.ta.unwrap() - t0).abs() < 0.005 && (site.tb.unwrap() - t1).abs() < 0.005);
        assert_close(site.spectrum.target(0, 0.3), plateau * 0.26 * G);
        assert_close(site.spectrum.target(2, 5.0), 0.7 * 0.215 * (5.0 * c - 1.0) / 5.0 * 0.26 * G);
    }
    assert_eq!([50.0, 100.0].map(ncse94::rho), [1.0, 1.3]);
    assert_close(ncse94::rho(200.0), 1.670176);
}

#[test]
fn en1998_spectra_branch_by_branch() {
    let site = |kind| en1998::site(0.2 / G, 5.0, en1998::GROUND_TYPES[2].1, kind).spectrum;
    let one = site(en1998::SpectrumType::One);
    let two = site(en1998::SpectrumType::Two);
    for (period, horizontal, vertical) in
        [(0.0, 1.15, 0.9), (0.1, 2.0125, 2.7), (0.5, 2.875, 0.81), (1.5, 1.15, 0.18), (3.0, 0.383333, 0.045)]
    {
        assert_close(one.target(0, period), horizontal);
        assert_close(one.target(2, period), vertical);
    }
    assert_close(two.target(1, 1.5), 0.5);
    assert_close(two.target(2, 0.1), 1.35);
    // η = √(10/15), and its floor.
    assert_close(one.at(0, 0.5, 0.10), 2.875 * 0.816497);
    assert_close(one.at(0, 0.5, 0.50), 2.875 * 0.55);
}

#[test]
fn supports_on_different_soils_take_the_mean_or_the_envelope() {
    assert_close(ncsp07::mean_coefficient(&[(1.3, Some(100.0)), (1.6, Some(200.0))]).unwrap(), 1.5);
    assert_eq!(ncsp07::mean_coefficient(&[(1.6, Some(1.0)), (2.0, Some(1.0))]), None);
    assert_eq!(ncsp07::mean_coefficient(&[(1.3, None), (1.6, None)]), None);
    // At 0.4 g, S = 1 on any soil: rock governs the rise, and the softer soil the fall.
    let site = |c| ncsp07::site(ground(0.4, 1.0, c), 1.0, Earthquake::Ultimate, 500.0);
    let envelope = site(1.0).envelope(site(1.6)).spectrum;
    assert_close(envelope.target(0, 0.1), G);
    assert_close(envelope.target(0, 1.6), 0.4 * G);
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
