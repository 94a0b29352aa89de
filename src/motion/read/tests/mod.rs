mod networks;
mod spectra;
mod text;
mod workbooks;

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;
use crate::code::G;

const SAMPLES: usize = 40;
const DT: f64 = 0.02;

/// Multiples of 1/8, which every format below prints exactly.
fn sample(k: usize) -> f64 {
    (800.0 * (0.35 * k as f64 - 1.0).sin()).round() / 8.0
}

/// `row` is given the sample's number, time and value.
fn rows(row: impl Fn(usize, f64, f64) -> String) -> String {
    (0..SAMPLES).map(|k| row(k, k as f64 / 50.0, sample(k)) + "\n").collect()
}

fn wrapped(per_line: usize, field: impl Fn(f64) -> String) -> String {
    (0..SAMPLES)
        .map(|k| field(sample(k)) + if (k + 1) % per_line == 0 || k + 1 == SAMPLES { "\n" } else { "" })
        .collect()
}

fn plain() -> String {
    rows(|_, time, value| format!("{time} {value}"))
}

fn gal() -> Stated {
    Stated { units: Some(Units::GAL), dt: Some(DT) }
}

fn parsed(text: &str, stated: Stated) -> Result<Vec<Accelerogram>> {
    parse(Path::new("file"), text.as_bytes(), stated).map(|recording| recording.channels)
}

#[track_caller]
fn assert_reads(text: &str, stated: Stated) {
    let record = &parsed(text, stated).unwrap_or_else(|error| panic!("{error}\n{text}"))[0];
    assert_eq!(record, &Accelerogram { dt: DT, values: (0..SAMPLES).map(|k| 0.01 * sample(k)).collect() }, "{text}");
}

#[track_caller]
fn assert_refuses(text: &str, stated: Stated, words: &str) {
    let error = parsed(text, stated).err().unwrap_or_else(|| panic!("read:\n{text}"));
    assert!(error.message.contains(words), "{error}\n{text}");
}

/// The same record in each format, with touching fields where the format has them.
fn formats() -> [String; 6] {
    let block = wrapped(8, |value| format!("{value:10.6}").chars().take(10).collect());
    let integers = |values: &[(usize, i32)], count: usize, per_line: usize, width: usize| -> String {
        let value = |k| values.iter().find(|(place, _)| *place == k).map_or(-999, |(_, value)| *value);
        (1..=count).map(|k| format!("{:width$}{}", value(k), if k % per_line == 0 { "\n" } else { "" })).collect()
    };
    let geonet = wrapped(10, |value| format!("{:8.2}", 10.0 * value));
    [
        format!(
            "PEER\nQuake, 1/17/1994\nACCELERATION TIME SERIES IN UNITS OF CM/S/S\nNPTS=  40, DT= .0200 SEC, 0 POLE @ 30 HZ\n{}",
            wrapped(5, |value| format!("{value:15.7E}"))
        ),
        format!(
            "EVENT_NAME: \nSAMPLING_INTERVAL_S: 0.02\nNDATA: 40\nUNITS: cm/s^2\nDATA_TYPE: Acceleration\nUSER5: a: b\n{}",
            wrapped(1, |value| value.to_string())
        ),
        format!(
            "Corrected accelerogram\n 40 points of accel data equally spaced at .020 sec, in cm/sec2. (8f10.6)\n{block} 40 points of veloc data\n{block}/& end\n"
        ),
        format!(
            "Corrected acceleration\n 70 Real-header values follow, Format= (5F15.6)\n{} 1 Comment line(s) follow\n| none\n 40 acceleration pts, units=cm/sec2(04),Format=(8F10.6)\n{block}End-of-data\n",
            integers(&[(34, 1), (62, 20)], 70, 5, 15)
        ),
        format!(
            "2 CORRECTED ACCELEROGRAM\n{}{}{}| note\n{block}",
            "*\n".repeat(10),
            integers(&[(16, 1), (17, 40)], 48, 8, 10),
            integers(&[(2, 50)], 50, 5, 15)
        ),
        format!(
            "Corrected accelerogram\n{}Number of points 40\nData at 0.020 sec intervals\n\n\nAcceleration: peak 1.0 mm/s/s\n\n\n{}{}{geonet}{geonet}",
            "\n".repeat(8),
            integers(&[(34, 40), (35, 40), (36, 0)], 40, 10, 8),
            "0.\n".repeat(6)
        ),
    ]
}

fn knet() -> String {
    format!(
        "Sampling Freq(Hz) 50Hz\nDuration Time(s)  0.8\nScale Factor      1(gal)/8\nMemo.\n{}",
        wrapped(8, |value| format!("{:9}", 8.0 * value + 5000.0))
    )
}

#[test]
fn each_format_is_known_by_its_content_with_any_line_end() {
    for text in formats() {
        for end in ["\n", "\r\n", "\r\r\n", "\r"] {
            let record = &parsed(&(text.replace('\n', end) + "\u{1a}\u{1a}"), Stated::default())
                .unwrap_or_else(|error| panic!("{error}\n{text}"))[0];
            assert_eq!((record.dt, record.values.len()), (DT, SAMPLES));
            assert!(
                record.values.iter().enumerate().all(|(k, value)| (value - 0.01 * sample(k)).abs() < 1e-15),
                "{text}"
            );
        }
    }
}

#[test]
fn knet_counts_lose_their_offset() {
    let mean = (0..SAMPLES).map(sample).sum::<f64>() / SAMPLES as f64;
    let record = &parsed(&knet(), Stated::default()).unwrap()[0];
    assert!(
        record.dt == DT
            && record.values.iter().enumerate().all(|(k, value)| (value - 0.01 * (sample(k) - mean)).abs() < 1e-12)
    );
}

#[test]
fn each_format_refuses_a_file_that_is_cut_short() {
    for text in formats().into_iter().chain([knet()]) {
        let mut lines: Vec<_> = text.lines().collect();
        let samples = lines.iter().position(|line| line.contains("veloc data")).unwrap_or(lines.len());
        lines.remove(samples - 2);
        assert_refuses(&lines.join("\n"), Stated::default(), "the header gives a count of");
    }
}

#[test]
fn what_cannot_be_trusted_is_refused_with_its_cause() {
    let spoilt = |row: usize, cell: &str, timed: bool| {
        rows(|k, time, value| {
            let value = if k == row { cell.into() } else { value.to_string() };
            if timed { format!("{time};{value}") } else { value }
        })
    };
    for row in [0, 17, SAMPLES - 1] {
        for (cell, timed) in ["#N/A", "#¡VALOR!", "NaN", "inf", "1e99", "0.12x"]
            .into_iter()
            .flat_map(|cell| [(cell, true), (cell, false)])
        {
            assert_refuses(&spoilt(row, cell, timed), gal(), &format!("line {}: `{cell}`", row + 1));
        }
        assert_refuses(&spoilt(row, "lost", true), gal(), &format!("line {}: `lost`", row + 1));
        assert_refuses(&spoilt(row, "", true), gal(), "this row has");
    }
    let [at2, esm, _, cosmos, smc, _] = formats();
    let without_a_row =
        plain().lines().enumerate().filter(|(k, _)| *k != 20).map(|(_, line)| format!("{line}\n")).collect();
    for (text, words) in [
        (without_a_row, "line 21: the time steps are uneven"),
        (plain().replace("0.4 ", "0.41 "), "uneven"),
        (spoilt(5, "1.234,5", true), "`1.234,5`"),
        (spoilt(5, "1,234", true), "mix decimal points and commas"),
        (rows(|_, time, _| time.to_string()), "none of accelerations"),
        (format!("Time[s] Vel[cm/s]\n{}", plain()), "a velocity history"),
        (format!("t (s) d (cm)\n{}", plain()), "a displacement history"),
        (format!("Period (s) Sa (g)\n{}", plain()), "a spectrum"),
        (format!("Response spectrum at Lorca\n{}", plain()), "a spectrum"),
        (format!("Units: cm/s\n{}", plain()), "a velocity history"),
        (at2.replace("ACCELERATION", "VELOCITY"), "a velocity history"),
        (esm.replace("Acceleration", "ACCELERATION RESPONSE SPECTRUM"), "a spectrum"),
        (cosmos.replace("acceleration", "displacement"), "a displacement history"),
        (cosmos.replace("cm/sec2(04)", "counts(50)"), "values in `counts`"),
        (smc.replace("2 CORRECTED ACCELEROGRAM", "3 VELOCITY"), "a velocity history"),
        (at2.replace("CM/S/S", "G"), "the file is in g, but `units` says cm/s2"),
        (at2.replace(".0200", ".0100"), "but `dt` says 0.02"),
        (at2.replace("40,", "39,"), "count of 39 points, but there are 40"),
        ("0.0 1.0".into(), "fewer than two samples"),
        (String::new(), "no rows of numbers"),
    ] {
        assert_refuses(&text, gal(), words);
    }
    assert_refuses(&plain(), Stated::default(), "does not state its units");
}

/// Set `ROTULA_FUZZ` to the number of files for a longer search.
#[test]
fn a_mutated_file_is_read_soundly_or_refused() {
    const PIECES: [&str; 24] = [
        "",
        " ",
        "\n",
        "\r",
        "\t",
        ",",
        ";",
        "\"",
        "-",
        ".",
        "0",
        "9",
        "e",
        "D",
        "(",
        ")",
        ":",
        "=",
        "#",
        "é",
        "999999999999",
        "1e-320",
        "NPTS DT",
        "\n\n\n",
    ];
    let tables = [
        plain(),
        format!("t (s);acc (g)\n{}", plain().replace(' ', ";").replace('.', ",")),
        wrapped(5, |value| format!("{value:9}")),
        knet(),
    ];
    let seeds: Vec<_> =
        formats().into_iter().chain(tables).chain(networks::formats()).chain([spectra::headed()]).collect();
    for case in 0..std::env::var("ROTULA_FUZZ").map_or(20_000, |cases| cases.parse().unwrap()) {
        let mut random = ChaCha8Rng::seed_from_u64(case);
        let mut text: Vec<char> = seeds[case as usize % seeds.len()].chars().collect();
        for _ in 0..random.random_range(1..5) {
            let reach = [text.len(), 200][random.random_range(0..2)].min(text.len());
            let start = random.random_range(0..=reach);
            let end = text.len().min(start + [0, 1, 1, 3, 30, 10_000][random.random_range(0..6)]);
            text.splice(start..end, PIECES[random.random_range(0..PIECES.len())].chars());
        }
        let text: String = text.into_iter().collect();
        let mut lines: Vec<_> = text.split_inclusive('\n').collect();
        let shuffled = random.random_range(0..=lines.len());
        if random.random_range(0..4) == 0 {
            lines[shuffled..].shuffle(&mut random);
        }
        let text = lines.concat();
        if let Ok(columns) = spectrum_table::read(&Lines::new(Path::new("file"), &text), Some(Units::G), None) {
            assert!((2..=3).contains(&columns.len()) && columns.iter().all(|column| column.len() == columns[0].len()));
        }
        match parsed(&text, if random.random() { gal() } else { Stated::default() }) {
            Ok(channels) => {
                let is_sound = |record: &Accelerogram| {
                    record.values.len() >= 2
                        && TIME_STEPS.contains(&record.dt)
                        && record.values.iter().all(|value| value.abs() < 1e15)
                };
                assert!(!channels.is_empty() && channels.iter().all(is_sound), "case {case}:\n{text}");
            }
            Err(error) => assert!(error.message.contains("file") && !error.remedy.is_empty()),
        }
    }
}
