//! Whether the records are strong enough to stand for the spectrum.

use super::Check;
use crate::code::{Code, REFERENCE_DAMPING, Spectrum};
use crate::motion::{AXES, RecordSet, log_spaced, mean_peak, mean_spectrum, recorded_axes};
use crate::text::figure;
use crate::words::{Message, say};
use crate::working::Sheet;

/// A batch does not check its records.
const SHEET: Sheet = Sheet::Recording;
const UNITS: &str = "m/s^2";
const PERIODS: usize = 300;
/// Few records resolve shorter periods, in s, so only a structure that is as stiff every way is judged there.
pub const SHORTEST_JUDGED: f64 = 0.05;
/// Records are judged up to this multiple of an isolated structure's effective period (EN 1998-2 §7.4.2).
const BEYOND_EFFECTIVE: f64 = 1.5;

/// What "compatible with the spectrum" means. The Spanish codes give no figure.
#[derive(Clone, Copy, Debug)]
pub struct FitRule {
    pub origin: &'static str,
    /// The mean spectrum must reach this share of the target,
    pub share: f64,
    /// between these multiples of the fundamental period.
    pub range: [f64; 2],
    /// Whether each horizontal pair is judged as one, by the root of its sum of squares.
    pub pairs: bool,
}

/// How a structure moves along a horizontal axis.
#[derive(Clone, Copy, Debug)]
pub struct Sway {
    /// Of the mode with the most mass.
    pub period: f64,
    /// Those of its shortest and its longest main mode.
    pub span: [f64; 2],
    /// The share of their strain energy in devices that dissipate.
    pub on_devices: f64,
}

impl Sway {
    pub fn is_isolated(&self) -> bool {
        self.on_devices > 0.5
    }
}

/// The periods at which the records are judged.
#[derive(Clone, Copy, Debug, Default)]
pub struct Judged {
    /// Along X and Y.
    pub horizontal: [[f64; 2]; 2],
    pub vertical: Option<[f64; 2]>,
}

fn spanning(a: [f64; 2], b: [f64; 2]) -> [f64; 2] {
    [a[0].min(b[0]), a[1].max(b[1])]
}

impl Judged {
    /// Those of X and Y together.
    pub fn in_plan(&self) -> [f64; 2] {
        spanning(self.horizontal[0], self.horizontal[1])
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            horizontal: [0, 1].map(|axis| spanning(self.horizontal[axis], other.horizontal[axis])),
            vertical: self.vertical.into_iter().chain(other.vertical).reduce(spanning),
        }
    }
}

impl FitRule {
    pub fn of(code: Code) -> Self {
        match code {
            Code::En1998Bridges => Self { origin: "EN 1998-2 §3.2.3", share: 1.3, range: [0.2, 1.5], pairs: true },
            _ => Self { origin: "EN 1998-1 §3.2.3.1.2", share: 0.9, range: [0.2, 2.0], pairs: false },
        }
    }

    /// Each axis is judged round its own periods; one without mass, round the `fundamental`.
    pub fn judged(&self, sways: [Option<Sway>; 2], fundamental: f64, vertical: Option<f64>) -> Judged {
        let around = |period: f64| self.range.map(|end| end * period);
        let along = |sway: Sway| {
            let beyond = if sway.is_isolated() { self.range[1].min(BEYOND_EFFECTIVE) } else { self.range[1] };
            let floor = SHORTEST_JUDGED.min(around(fundamental)[0]);
            let shortest = around(sway.period)[0].min(self.range[0].max(1.0) * sway.span[0]).max(floor);
            [shortest, (beyond * sway.span[1]).max(1.1 * shortest)]
        };
        let vertical = vertical.map(around).filter(|range| range[1] > SHORTEST_JUDGED && !self.pairs);
        Judged {
            horizontal: sways.map(|sway| sway.map_or(around(fundamental), along)),
            vertical: vertical.map(|[shortest, longest]| [shortest.max(SHORTEST_JUDGED), longest]),
        }
    }
}

/// For each axis that has records: their mean spectrum where it is worst, and their mean peak.
pub fn record_fit(
    clause: &'static str,
    fit: &FitRule,
    spectrum: &Spectrum,
    judged: Judged,
    sets: &[RecordSet],
) -> Vec<Check> {
    let fitting = Fitting { clause, fit, spectrum };
    if fit.pairs {
        let name = say!(SubjectMeanSrssSpectrum);
        return vec![fitting.of_spectrum(name, 0, judged.in_plan(), |periods| mean_resultant(sets, periods))];
    }
    let mut checks = Vec::new();
    for axis in recorded_axes(sets) {
        let range = if axis < 2 { Some(judged.horizontal[axis]) } else { judged.vertical };
        if let Some(range) = range {
            let name = Message::list(": ", [AXES[axis].into(), say!(SubjectMeanSpectrum)]);
            checks.push(fitting.of_spectrum(name, axis, range, |periods| mean_spectrum(sets, axis, periods)));
        }
        checks.push(fitting.of_peak(axis, mean_peak(sets, axis)));
    }
    checks
}

struct Fitting<'a> {
    clause: &'static str,
    fit: &'a FitRule,
    spectrum: &'a Spectrum,
}

impl Fitting<'_> {
    /// `mean` gives the records' mean spectrum at some periods.
    fn of_spectrum(&self, name: Message, axis: usize, range: [f64; 2], mean: impl Fn(&[f64]) -> Vec<f64>) -> Check {
        let [first, last] = self.spectrum.periods();
        let periods = log_spaced(range.map(|end| end.clamp(first, last)), PERIODS);
        let needed = |sheet: Sheet, period: f64| {
            let share = sheet.factor("k_fit", self.fit.share, say!(InputFitShare));
            share * sheet.given("S_a", self.spectrum.target(axis, period), UNITS, say!(InputSiteOrdinate))
        };
        let margin = |&(period, mean): &(f64, f64)| mean / needed(Sheet::Off, period).value();
        let means = periods.iter().copied().zip(mean(&periods));
        let (period, mean) = means.min_by(|a, b| margin(a).total_cmp(&margin(b))).unwrap_or_default();
        let mean = SHEET.label("S_a,mean", UNITS, say!(InputMeanOrdinate)).input(mean, say!(FoundInRecords));
        let [shortest, longest] = range.map(figure);
        let subject = say!(SubjectWorstPeriod { name, period: figure(period), shortest, longest });
        let check = Check::new("record_fit", self.clause, subject, [needed(SHEET, period), mean], UNITS);
        if (range[0] < first || range[1] > last) && check.passed == Some(true) {
            return check.undecided(", ", say!(SubjectRangeNotCovered));
        }
        check
    }

    fn of_peak(&self, axis: usize, mean: f64) -> Check {
        let ground = self.spectrum.ground(axis);
        let needed = ground.map(|ground| SHEET.given("a_g", ground, UNITS, say!(InputZeroOrdinate)));
        let mean = SHEET.label("a_mean", UNITS, say!(InputMeanPeak)).input(mean, say!(FoundInRecords));
        let subject = say!(SubjectMeanPeak { axis: AXES[axis] });
        let check = Check::new("record_fit", self.clause, subject, [needed.unwrap_or_default(), mean], UNITS);
        if ground.is_none() {
            return check.undecided(", ", say!(SubjectNoZeroOrdinate));
        }
        check
    }
}

fn mean_resultant(sets: &[RecordSet], periods: &[f64]) -> Vec<f64> {
    let mut mean = vec![0.0; periods.len()];
    for set in sets {
        let [x, y] = [0, 1].map(|axis| {
            set.record(axis).map_or(vec![0.0; periods.len()], |record| record.spectrum(periods, REFERENCE_DAMPING))
        });
        for (mean, (x, y)) in mean.iter_mut().zip(x.into_iter().zip(y)) {
            *mean += (x * x + y * y).sqrt() / sets.len() as f64;
        }
    }
    mean
}
