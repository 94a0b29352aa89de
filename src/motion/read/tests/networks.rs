//! The networks' formats of uncorrected records.

use super::*;

/// Volume 1's header, with these lines of the count and of the units.
fn volume1(count: &str, units: &str) -> String {
    let integers = format!("{}\n", "    0".repeat(16));
    let reals = format!("{}\n", "      .000".repeat(8));
    format!(
        "UNCORRECTED ACCELEROGRAM DATA\n{}{count}\n{units}\nRMS\n{}    0\n{}",
        "text\n".repeat(9),
        integers.repeat(6),
        reals.repeat(7)
    )
}

/// CSMIP's, RENADIC's and BHRC's volume 1, whose figures are in g or in tenths of it; then ASA and GeoNet's V1A.
pub fn formats() -> [String; 5] {
    let pairs: String = (0..SAMPLES)
        .map(|k| format!("{:7.3}{:7.2}{}", 99.9 + k as f64 * DT, 0.08 * sample(k), if k % 5 == 4 { "\n" } else { "" }))
        .collect();
    let ruler = "---------+---------+\n";
    let geonet = super::formats()[5]
        .replace("Corrected", "Uncorrected")
        .replace("Data at 0.020 sec intervals", "Raw readings in units of 1.00 mm/s/s  at intervals of 0.020 s");
    [
        volume1("No. of Points =  40  Record Length = .800 sec   at 50 Samples/sec", "Units of uncor data are sec and g .  Max = 8 g")
            + " 40 Accelerogram points at 50 pts/sec in units of g .      Format: (8f9.6)\n"
            + &wrapped(8, |value| format!("{:9.6}", 0.08 * value))
            + "/&  End of Data\n",
        volume1("NO. OF POINTS =   40  RECORD LENGTH = 0.800 SEC", "UNITS OF UNCOR ACCEL ARE SEC AND G/10.  MAX = 0.8 G") + &pairs + "/&\n",
        volume1("NO. OF POINTS =   40      DURATION =  0.800", "UNITS ARE SECONDS AND G/10")
            + &wrapped(10, |value| format!("{:13.5E}", 0.08 * value))
            + "/&\n",
        format!(
            "ARCHIVO ESTANDAR DE ACELERACION:\nVEL. DE MUESTREO, C1-C6 (muestras/s) : /50/50\nESC. COMPLETA DE SENSORES, C1-C6, (g) : /2/2
INTERVALO DE MUESTREO, C1-C6 (s) : /0.02/0.02\nNUM. TOTAL DE MUESTRAS, C1-C6 : /39/30\nUNIDADES DE LOS DATOS : Gal (cm/s/s)
DATOS DE ACELERACION:\n{ruler}   CANAL-1   CANAL-2\n{ruler}{}",
            rows(|k, _, value| format!("{value:10.5}{}", if k < 30 { format!("{:10.5}", -value) } else { String::new() }))
        ),
        geonet,
    ]
}

fn sac(bytes: fn(u32) -> [u8; 4], dependent: u32) -> Vec<u8> {
    let mut words = vec![0; 158];
    (words[0], words[76], words[79], words[85], words[86], words[105]) =
        ((DT as f32).to_bits(), 6, SAMPLES as u32, 1, dependent, 1);
    words.extend((0..SAMPLES).map(|k| (sample(k) as f32).to_bits()));
    words.into_iter().flat_map(bytes).collect()
}

#[test]
fn each_is_read_in_its_own_units_and_says_that_it_is_uncorrected() {
    for (text, unit) in formats().iter().zip([0.08 * G, 0.008 * G, 0.008 * G, 0.01, 0.01]) {
        // The second channel follows the first in a file of volume 1.
        let text = if text.contains("/&") { text.repeat(2) } else { text.clone() };
        let read = parse(Path::new("file"), text.as_bytes(), Stated::default())
            .unwrap_or_else(|error| panic!("{error}\n{text}"));
        let record = &read.channels[0];
        assert!(read.is_uncorrected && (record.dt, record.values.len()) == (DT, SAMPLES), "{text}");
        assert!(record.values.iter().enumerate().all(|(k, value)| (value - unit * sample(k)).abs() < 1e-12), "{text}");
        assert_eq!(read.channels.len(), if text.contains("Raw readings") { 1 } else { 2 });
    }
    let is_raw = |text: &String| parse(Path::new("file"), text.as_bytes(), Stated::default()).unwrap().is_uncorrected;
    assert!(!super::formats().iter().any(is_raw) && is_raw(&knet()));
}

#[test]
fn one_that_is_cut_or_uneven_is_refused() {
    for text in formats() {
        let mut lines: Vec<_> = text.lines().collect();
        lines.drain(lines.len() - 4..lines.len() - 2);
        assert_refuses(&lines.join("\n"), Stated::default(), "the header gives a count of");
    }
    assert_refuses(&formats()[1].replace("100.100", "100.107"), Stated::default(), "uneven");
}

#[test]
fn sac_is_read_in_either_byte_order_and_miniseed_is_refused_by_name() {
    let read = |bytes: &[u8], stated| parse(Path::new("file"), bytes, stated).map_err(|error| error.message);
    let expected = parsed(&plain(), gal()).unwrap();
    for order in [u32::to_le_bytes, u32::to_be_bytes] {
        let file = sac(order, 5);
        assert_eq!(read(&file, gal()).unwrap().channels, expected);
        assert!(read(&file, Stated::default()).unwrap_err().contains("does not state its units"));
        assert!(read(&sac(order, 7), gal()).unwrap_err().contains("a velocity history"));
        assert!((0..file.len()).all(|end| read(&file[..end], gal()).is_err()));
    }
    assert!(read(&[&b"000001D 2317810HNECE"[..], &[0; 500]].concat(), gal()).unwrap_err().contains("miniSEED"));
}

#[test]
fn a_damaged_binary_file_is_read_soundly_or_refused() {
    let seeds = [sac(u32::to_le_bytes, 5), workbooks::excel(&[&plain()]), workbooks::open(&plain())];
    for case in 0..3000 {
        let mut random = ChaCha8Rng::seed_from_u64(case);
        let mut bytes = seeds[case as usize % seeds.len()].clone();
        let start = random.random_range(0..bytes.len());
        let end = bytes.len().min(start + [4, 40, 400][random.random_range(0..3)]);
        match random.random_range(0..3) {
            0 => bytes.truncate(start),
            1 => bytes[start..end].shuffle(&mut random),
            _ => bytes[start] = random.random(),
        }
        match parse(Path::new("file"), &bytes, gal()) {
            Ok(read) => assert!(read.channels.iter().flat_map(|record| &record.values).all(|value| value.is_finite())),
            Err(error) => assert!(error.message.contains("file") && !error.remedy.is_empty()),
        }
    }
}
