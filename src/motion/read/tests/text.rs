use super::*;

#[test]
fn text_as_people_save_it_reads_as_a_clean_file_does() {
    let comma = |number: f64| number.to_string().replace('.', ",");
    let timed = Stated { dt: None, ..gal() };
    for text in [
        plain(),
        rows(|_, time, value| format!("{time},{value}")),
        rows(|_, time, value| format!("{time} ,  {value},,")),
        rows(|_, time, value| format!("{};{}", comma(time), comma(value))),
        rows(|_, time, value| format!("{}\t{}", comma(time), comma(value))),
        rows(|_, time, value| format!("  {}   {}", comma(time), comma(value))),
        rows(|_, time, value| format!("\"{}\",\"{}\"", comma(time), comma(value))),
        rows(|_, time, value| format!("\"{time}\";\"{value}\"\n;")),
        rows(|_, time, value| format!(";{time};{value}")),
        rows(|_, time, value| format!("{time:E} {value:e}").replace('E', "D").replace('e', "d")),
        rows(|k, time, value| format!("{} {time} {value}", k + 1)),
        rows(|k, time, value| format!("{k};{};{}", comma(time), comma(value))),
        rows(|_, time, value| format!("{value} {time}")),
        rows(|_, time, value| format!("{} {value}", time + 3.5)),
        plain().replace('-', "\u{2212}").replace('\n', "\r\r"),
        format!("Lorca 11/05/2011 16:47\n2011 Lorca\n\nt a\n------ ------\n{}\n*** End of data ***\n", plain()),
        format!("# 40 points\n{}# end", plain()),
        format!(",t,a\n{}", rows(|k, time, value| format!("{k},{time},{value}"))),
        format!("Time (ms),Acc\n{}", rows(|k, _, value| format!("{},{value}", 20 * k))),
    ] {
        assert_reads(&text, timed);
    }
    for text in [
        rows(|_, _, value| value.to_string()),
        rows(|_, _, value| comma(value)),
        rows(|k, _, value| format!("{k},{value}")),
        wrapped(5, |value| format!("{value:9}")),
        wrapped(7, |value| format!("{value:9}")),
    ] {
        assert_reads(&text, gal());
        assert_refuses(&text, timed, "does not state its time step");
    }
}

#[test]
fn a_header_gives_units_and_picks_the_acceleration_columns() {
    for header in [
        "Time[s] Accel[cm/s2]",
        "t (s) a (gal)",
        "# Units: cm/s^2",
        "Tiempo Aceleración\ns cm/s²",
        "Frequency range: 0.1-30 Hz\nPeak = 0.1 g\nvalues in cm/sec/sec",
    ] {
        assert_reads(&format!("{header}\n{}", plain()), Stated::default());
    }
    let text = format!("time,vel (cm/s),acc (cm/s2),d (cm)\n{}", rows(|_, time, value| format!("{time},1,{value},2")));
    assert_reads(&text, Stated::default());
    assert_eq!(parsed(&text, Stated::default()).unwrap().len(), 1);
    for text in
        [rows(|_, time, value| format!("{time} {value} {}", -value)), rows(|_, _, value| format!("{value} {}", -value))]
    {
        assert_reads(&text, gal());
        assert_eq!(parsed(&text, gal()).unwrap()[1].values[0], -0.01 * sample(0));
    }
}

#[test]
fn a_text_headers_step_and_count_are_used_and_checked() {
    let samples = rows(|_, _, value| value.to_string());
    let units = Stated { dt: None, ..gal() };
    for header in ["dt = 0.02 s", "# NPTS= 40, DT= .0200 SEC", "Time step (s): 0,02", "dt: 20 ms\nNumber of points 40"]
    {
        for body in [&samples, &wrapped(5, |value| format!("{value:9}")), &plain()] {
            assert_reads(&format!("{header}\n{body}"), units);
        }
    }
    assert_reads(&format!("Station Brandt 3\n{samples}"), gal());
    assert_refuses(&format!("dt = 0.01\n{samples}"), gal(), "but `dt` says 0.02");
    assert_refuses(&format!("# dt = 0.01\n{}", plain()), units, "line 1: the header gives a time step of 0.01 s");
    assert_refuses(&format!("# NPTS = 41\n{}", plain()), units, "count of 41 points, but there are 40");
}

#[test]
fn a_step_or_a_rate_is_found_however_it_is_worded() {
    let samples = rows(|_, _, value| value.to_string());
    let units = Stated { dt: None, ..gal() };
    for header in [
        "SAMPLING INTERVAL (sec) : 0.02",
        "Time Increment (s)   : 2.0E-02",
        "#SampleRate(Hz): 50",
        "Sampling frequency 50 Hz",
        "Frecuencia de muestreo: 50 Hz",
        "Frecuencia de muestreo (Hz):  5.000000e+01",
        "Intervalo de muestreo: 0,02 s",
        "Paso de tiempo;20 ms",
        "Δt = 1/50",
        "DELTA_T=.02",
        "DT= ,0200",
        "dt,0.02,,",
        "NO. OF POINTS:  40  EQUALLY SPACED INTERVALS OF:  0.02  SEC",
        "$ 40 POINTS OF ACCEL DATA EQUALLY SPACED AT  .020 SEC.",
        "Nº de muestras: 40, a 50 muestras/s",
        "Resampled to 50 sps from an original sampling rate of 200",
        "Full scale FS = 2 g\nStep 3: filtered\nfs=50",
    ] {
        assert_reads(&format!("{header}\n{samples}"), units);
        assert_refuses(&format!("{header}\n{samples}"), Stated { dt: Some(0.01), ..gal() }, "but `dt` says 0.01");
    }
    assert_reads(&formats()[0].replace(".0200", ",0200"), Stated::default());
    let two = format!("dt = 0.02\nSampling rate: 200 Hz\n{samples}");
    assert_refuses(&two, units, "line 2: the header gives a time step of 0.005 s here, and of 0.02 s on line 1");
    assert_reads(&two, gal());
    assert_refuses(&format!("Número de datos: 41\n{samples}"), gal(), "count of 41 points");
}

#[test]
fn a_peak_gives_the_units_only_if_the_samples_have_it() {
    let with = |peak: &str| format!("RAW PGA VALUES {peak}\n{}", plain());
    assert_reads(&with("(gal) : (N-S) 100.0"), Stated::default());
    assert_refuses(&with("(g) : 0.102"), Stated::default(), "does not state its units");
    assert_refuses(&with("(gal) : 100"), Stated { units: Some(Units::G), dt: None }, "the file is in cm/s2");
    assert_refuses(&format!("Full scale (g): 2\n{}", plain()), Stated::default(), "does not state its units");
}

#[test]
fn remarks_repeated_times_and_fields_that_touch_change_nothing() {
    let remark = |k: usize, mark: &str| if k.is_multiple_of(7) { format!("{mark}pico 2") } else { String::new() };
    for text in [
        rows(|k, time, value| format!("{time} {value}{}", remark(k, " "))),
        format!("t;a;notas\n{}", rows(|k, time, value| format!("{time};{value}{}", remark(k, ";;")))),
        rows(|_, time, value| format!("{time},{value},good")),
        rows(|_, time, value| format!("LOR,{time},{value}")),
        rows(|_, time, value| format!("{time} {value} {time} {}", -value)),
        rows(|k, time, value| format!("{time:7.3}{value:8.3}") + if k % 5 == 4 { "" } else { "|" }).replace("|\n", ""),
        format!("40 0.02\n{}", wrapped(5, |value| format!("{value:9}"))),
        format!("NPTS 40\n{}", wrapped(4, |value| format!("{value:8.3}"))),
        format!("2011 5 Lorca\n{}", plain()),
    ] {
        assert_reads(&text, gal());
    }
    let full = "NPTS 6\n100.125200.250\n300.500-10.000\n110.000120.000\n";
    assert_eq!(
        parsed(full, Stated { units: Some(Units::SI), ..gal() }).unwrap()[0].values,
        [100.125, 200.25, 300.5, -10.0, 110.0, 120.0]
    );
    assert_refuses(&format!("{}40 points", rows(|_, _, value| value.to_string())), gal(), "`points`");
}

#[test]
fn a_spectrum_is_refused_and_a_load_of_one_sign_is_not() {
    let of = |value: fn(f64) -> f64| rows(|_, time, _| format!("{time} {}", value(time)));
    let spectrum = of(|period| (1.0 + 15.0 * period).min(2.5).min(0.75 / period));
    assert_refuses(&spectrum, gal(), "a spectrum");
    assert_refuses(&format!("T (s) Acceleration (gal)\n{spectrum}"), gal(), "a spectrum");
    let loads = [
        of(|_| 1.0),
        of(|time| time),
        of(|time| (0.4 - time).max(0.0)),
        of(|time| 9.0 + (30.0 * time).sin()),
        format!("time\n{spectrum}"),
    ];
    assert!(loads.iter().all(|text| parsed(text, gal()).is_ok()));
}

#[test]
fn rounded_times_give_the_step_that_was_meant() {
    let step = |dt: f64, decimals: usize| {
        let text: String = (0..3000).map(|k| format!("{:.decimals$} {}\n", dt * k as f64, sample(k))).collect();
        parsed(&text, Stated { dt: None, ..gal() }).unwrap()[0].dt
    };
    assert_eq!(step(0.0029, 3), 0.0029);
    assert!((step(1.0 / 256.0, 3) * 256.0 - 1.0).abs() < 1e-4 && (step(1.0 / 60.0, 5) * 60.0 - 1.0).abs() < 1e-6);
}

#[test]
fn the_units_of_a_figure_in_the_header_are_not_the_samples() {
    let unstated = Stated { units: None, ..gal() };
    for header in [
        "Gravedad (m/s2): 9.81",
        "Gravedad m/s2 = 9,81",
        "ab (g): 0.23",
        "Fondo de escala [g];2",
        "Unidades originales: m/s2",
        "Aceleración de cálculo (m/s2): 2.31",
    ] {
        let text = format!("{header}\nt a\n{}", plain());
        assert_refuses(&text, unstated, "does not state its units");
        assert_reads(&text, gal());
    }
    assert_eq!(Units::declared("t a/g"), Some(Units::G));
}

#[test]
fn samples_that_change_sign_are_no_spectrum_whatever_their_header_mentions() {
    let samples = rows(|_, _, value| value.to_string());
    for header in [
        "# Corner frequency: 0.1 Hz",
        "Frecuencia: 100",
        "Predominant period: 0.3 s",
        "Spectrum-compatible accelerogram",
        "Acelerograma compatible con el espectro NCSE-02",
    ] {
        assert_reads(&format!("{header}\n{samples}"), gal());
        assert_reads(&format!("{header}\n{}", plain()), gal());
    }
    assert_refuses(&format!("Spectrum-compatible velocity\n{samples}"), gal(), "not an accelerogram");
}
