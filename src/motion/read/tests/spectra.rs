use super::*;

const PERIODS: [f64; 8] = [0.02, 0.05, 0.125, 0.5, 1.0, 2.0, 4.0, 10.0];

fn ordinate(period: f64) -> f64 {
    (0.2 + 2.4 * period).min(0.5).min(0.25 / period)
}

/// `row` is given the period, and the horizontal and vertical ordinates in g.
fn table(heading: &str, row: impl Fn(f64, f64, f64) -> String) -> String {
    PERIODS.iter().fold(heading.to_string(), |text, &t| format!("{text}\n{}", row(t, ordinate(t), 0.5 * ordinate(t))))
}

pub fn headed() -> String {
    table("Period [s],Vertical [g],Horizontal [g]", |t, h, v| format!("{t},{v},{h}"))
}

fn read(text: &str, chosen: Option<Columns>) -> Result<Vec<Vec<f64>>> {
    spectrum_table::read(&Lines::new(Path::new("file"), text), Some(Units::G), chosen)
}

#[track_caller]
fn assert_read(text: &str, chosen: Option<Columns>, columns: usize) {
    let found = read(text, chosen).unwrap_or_else(|error| panic!("{error}\n{text}"));
    let expected = [PERIODS, PERIODS.map(|t| G * ordinate(t)), PERIODS.map(|t| 0.5 * G * ordinate(t))];
    assert!(
        found.len() == columns
            && found.concat().iter().zip(expected.concat()).all(|(a, b)| (a / b - 1.0).abs() < 1e-12),
        "{found:?}\n{text}"
    );
}

#[test]
fn columns_are_known_by_their_headings_in_any_order() {
    for text in [
        headed(),
        table("", |t, h, v| format!("{t} {h} {v}")),
        table("Espectro de Lorca\nSa vertical;Sa horizontal;Período\ng;g;s", |t, h, v| {
            format!("{v};{h};{t}").replace('.', ",")
        }),
        table("T (s) Sa_v (g) Sa (g)", |t, h, v| format!("{t} {v} {h}")),
        table("n,T,Sd (m),H,V,Notas", |t, h, v| {
            format!("{},{t},1,{h},{v},x", PERIODS.iter().position(|&own| own == t).unwrap())
        }),
        table("f\tH 2 %\tV 2 %\tH 5 %\tV 5 %", |t, h, v| format!("{}\t9\t8\t{h}\t{v}", 1.0 / t)),
    ] {
        assert_read(&text, None, 3);
    }
    for text in [
        table("# frequency[Hz] PSA[g]", |t, h, _| format!("{} {h}", 1.0 / t)),
        table("Frecuencia (Hz);Período (s);Sa (g)", |t, h, _| format!("{};{t};{h}", 1.0 / t)),
        table("T (s),Sa 2% (g),Sa 5% (g)", |t, h, _| format!("{t},{},{h}", 1.4 * h)),
        table("T (s) Sa 5% (g) Sa 10% (g)", |t, h, _| format!("{t} {h} {}", 0.8 * h)),
        table("T,ξ=0.02,ξ=0.05", |t, h, _| format!("{t},{},{h}", 1.4 * h)),
        table("10 % in 50 years, 5 % damping\nSa(T),T", |t, h, _| format!("{h},{t}")),
        table("Period (ms),Sa", |t, h, _| format!("{},{h}", 1e3 * t)),
        table("", |t, h, _| format!("{h} {t}")),
    ] {
        assert_read(&text, None, 2);
    }
}

#[test]
fn what_is_in_doubt_is_asked_and_the_study_can_answer() {
    let in_hertz = table("", |t, h, _| format!("{} {h}", 1.0 / t));
    let rising = in_hertz.lines().rev().collect::<Vec<_>>().join("\n");
    for (text, words) in [
        (in_hertz.clone(), "may be in Hz"),
        (rising, "may be in Hz"),
        (table("", |t, h, v| format!("{t} {v} {h}")), "hardly the vertical"),
        (table("T,475 years,975 years", |t, h, v| format!("{t},{v},{h}")), "not clear which column"),
        (table("T,Sa 2%", |t, h, _| format!("{t},{h}")), "no column is a horizontal acceleration at 5 %"),
        (table("T,Sa 2%,Sa 5%", |t, h, _| format!("{t},{h},")), "not which is which"),
        (table("β = 0.02\nT,Sa", |t, h, _| format!("{t},{h}")), "at 2 % damping"),
        (table("T,Vertical", |t, _, v| format!("{t},{v}")), "no column is a horizontal"),
        (table("Amortiguamiento: 2 %\nT,Sa", |t, h, _| format!("{t},{h}")), "line 1: the spectrum is at 2 % damping"),
        (table("First the vertical, then the horizontal", |t, h, v| format!("{t} {v} {h}")), "not which is which"),
    ] {
        let error = read(&text, None).err().unwrap_or_else(|| panic!("read:\n{text}"));
        assert!(error.message.contains(words), "{error}\n{text}");
    }
    assert_read(&in_hertz, Some(Columns { abscissa: (0, Abscissa::Frequency), horizontal: 1, vertical: None }), 2);
}
