//! Inputs that a study may set below the code. They are run as they are, and fail here.

use super::Check;
use super::criterion::part_of;
use crate::code::{Code, Site, Spectrum};
use crate::motion::log_spaced;
use crate::solver::Spectral;
use crate::text::figure;
use crate::words::{Message, say};
use crate::working::{Number, Sheet};

/// A table's straight lines and rounded figures may miss the code's curve by this much.
const TABULATED: f64 = 0.995;
/// Beyond this period, in s, both codes let a spectrum be justified below theirs (NCSE-02 §2.3, NCSP-07 §3.5.2).
const JUSTIFIABLE: f64 = 4.0;
/// Rayleigh's damping has its ratio at two periods alone, so a sway may have this much of it.
const RAYLEIGH_MARGIN: f64 = 1.2;
/// The steps to a sway's period below which its peaks are no longer followed.
const LEAST_STEPS: f64 = 10.0;

/// Only a run checks its inputs.
const SHEET: Sheet = Sheet::Recording;
const ACCELERATION: &str = "m/s^2";

/// What the study says of the earthquake, beside what its code does.
#[derive(Clone, Debug, Default)]
pub struct Hazard {
    /// None for a site that is only a spectrum.
    pub importance: Option<f64>,
    /// Under NCSP-07: the least that its earthquake may have, if that is known, and the one taken.
    pub return_period: Option<(Option<f64>, f64)>,
    pub own: Option<OwnSpectrum>,
}

#[derive(Clone, Debug)]
pub struct OwnSpectrum {
    pub source: Option<String>,
    /// The code's for the same site, without a long plateau.
    pub by_code: Option<Spectrum>,
}

/// The viscous damping of the sway along an axis.
#[derive(Clone, Copy, Debug)]
pub struct Damped {
    pub axis: usize,
    pub period: f64,
    pub ratio: f64,
}

impl OwnSpectrum {
    /// The period up to `longest` at which `own` is lowest against the code's, with the code's ordinate and its own.
    pub fn lowest(&self, own: &Spectrum, axis: usize, longest: f64) -> Option<(f64, [f64; 2])> {
        let by_code = self.by_code.as_ref()?;
        let [first, last] = own.periods();
        let range = [first.max(1e-3), last.min(longest.max(first))];
        let corners = [own.corners(axis), by_code.corners(axis)].concat();
        let within = corners.into_iter().filter(|period| (first..=range[1]).contains(period));
        let each = within.chain(log_spaced(range, 400));
        let each = each.map(|period| (period, [by_code, own].map(|spectrum| spectrum.target(axis, period))));
        each.min_by(|(_, a), (_, b)| (a[1] / a[0]).total_cmp(&(b[1] / b[0])))
    }

    pub fn falls_short([by_code, own]: [f64; 2]) -> bool {
        own < TABULATED * by_code
    }
}

impl Hazard {
    /// `period` is the structure's fundamental one, and its records are judged up to `longest`.
    pub fn checks(&self, code: Code, site: &Site, period: f64, longest: f64) -> Vec<Check> {
        let (least, [importance, spectrum]) = match code {
            Code::Ncsp07 => (1.0, ["NCSP-07 §2.3", "NCSP-07 §3.5.1.1"]),
            Code::Ncse02 => (1.0, ["NCSE-02 §2.2", "NCSE-02 §2.4"]),
            Code::Ncse94 => (1.0, ["NCSE-94 §2.2", "NCSE-94 §2.3"]),
            Code::En1998Buildings => (0.8, ["EN 1998-1 §4.2.5", "EN 1998-1 §3.2.2"]),
            Code::En1998Bridges => (0.85, ["EN 1998-2 §2.1", "EN 1998-2 §3.2.2"]),
        };
        let mut checks = vec![self.importance(importance, least)];
        checks.extend(self.return_period.map(|(least, taken)| return_period(least, taken)));
        if let Some(own) = &self.own {
            let mut axes = vec![(0, say!(SubjectHorizontalSpectrum))];
            // NCSP-07 §3.5.1.2 gives way to a study of the vertical.
            if code != Code::Ncsp07 {
                axes.push((2, say!(SubjectVerticalSpectrum)));
            }
            for (axis, name) in axes {
                checks.push(own_spectrum(spectrum, name, own.lowest(&site.spectrum, axis, longest.max(JUSTIFIABLE))));
            }
            if own.source.is_none() {
                let subject = say!(SubjectSpectrumSource);
                checks.push(Check::not_made("spectrum", spectrum, subject, "site.spectrum.source"));
            }
        } else if site.asks_long_plateau(Some(period)) {
            checks.push(long_plateau(spectrum, site, period));
        }
        checks
    }

    fn importance(&self, clause: &'static str, least: f64) -> Check {
        let subject = say!(SubjectImportance);
        let Some(factor) = self.importance else {
            return Check::not_made("importance", clause, subject, say!(NeedsSiteAndSoil));
        };
        let least = SHEET.prescribed("γ_I,min", least, "1", say!(InputLeastImportance));
        let factor = SHEET.given("γ_I", factor, "1", say!(InputImportance));
        Check::new("importance", clause, subject, [least, factor], "1")
    }
}

fn return_period(least: Option<f64>, taken: f64) -> Check {
    const CLAUSE: &str = "NCSP-07 §2.2";
    let subject = say!(SubjectReturnPeriod);
    let Some(least) = least else {
        return Check::not_made("return_period", CLAUSE, subject, "site.construction_years");
    };
    let least = SHEET.prescribed("P_R,min", least, "years", say!(InputLeastReturnPeriod));
    let taken = SHEET.given("P_R", taken, "years", say!(InputReturnPeriod));
    Check::new("return_period", CLAUSE, subject, [least, taken], "years")
}

/// `lowest` is [`OwnSpectrum::lowest`] of the component of this `name`.
fn own_spectrum(clause: &'static str, name: Message, lowest: Option<(f64, [f64; 2])>) -> Check {
    let Some((period, [by_code, own])) = lowest else {
        let subject = part_of(name, say!(SubjectAgainstCode));
        return Check::not_made("spectrum", clause, subject, say!(NeedsSiteAndSoil));
    };
    let share = format!("{:.2}", own / by_code);
    let subject = part_of(name, say!(SubjectShareOfCode { share, period: figure(period) }));
    let by_code = SHEET.prescribed("S_a,code", by_code, ACCELERATION, say!(InputCodeOrdinate));
    let own = SHEET.given("S_a", own, ACCELERATION, say!(InputSiteOrdinate));
    Check::new("spectrum", clause, subject, [TABULATED * by_code, own], ACCELERATION)
}

fn long_plateau(clause: &'static str, site: &Site, period: f64) -> Check {
    let subject = say!(SubjectLongPlateau { period: figure(period) });
    let plateau = site.spectrum.target(0, site.plateau_end());
    let plateau = SHEET.prescribed("S_a,B", plateau, ACCELERATION, say!(InputPlateau));
    let taken = SHEET.given("S_a", site.spectrum.target(0, period), ACCELERATION, say!(InputSiteOrdinate));
    Check::new("long_plateau", clause, subject, [plateau, taken], ACCELERATION)
}

/// Each of the `ratios`, by the key that gives it, and each of the `sways`, against the table's `most`.
pub fn damping(ratios: &[(&str, f64)], sways: &[Damped], (most, table): (f64, &'static str)) -> Vec<Check> {
    let most = SHEET.prescribed("ζ_max", most, "1", say!(InputTabledDamping));
    let mut checks = Vec::new();
    for &(key, ratio) in ratios {
        let ratio = SHEET.given("ζ", ratio, "1", say!(InputDamping));
        checks.push(Check::new("damping", table, format!("`{key}`").into(), [&ratio, &most], "1"));
    }
    for sway in sways {
        let subject = say!(SubjectSway { axis: ["X", "Y"][sway.axis], period: figure(sway.period) });
        let ratio = SHEET.label("ζ", "1", say!(InputDamping)).input(sway.ratio, say!(FoundByRayleigh));
        checks.push(Check::new("damping", table, subject, [ratio, RAYLEIGH_MARGIN * &most], "1"));
    }
    checks
}

/// A longer step than this passes over the peaks of the stiffest sway, or of the records.
pub fn time_step(clause: &'static str, dt: f64, beta: f64, periods: impl Iterator<Item = f64>) -> Check {
    let dt = SHEET.given("Δt", dt, "s", say!(InputTimeStep));
    let beta = SHEET.given("β", beta, "1", say!(InputNewmarkBeta));
    let label = SHEET.label("T", "s", say!(InputSwayPeriod));
    let periods = periods.map(|period| label.input(period, say!(FoundByModes)));
    // Below 0.1 s a structure moves with the ground, and beyond 0.2 s the records' own waves set the step.
    let shortest = periods.fold(0.2.into(), |least: Number, period| least.min(period));
    let shortest = shortest.max(0.1).named("T_min", "s");
    // Newmark's periods lengthen as (β − 1/12) dt². HHT's β, up to 4/9, is within the margin of the usual rule.
    let lengthening = ((beta - 1.0 / 12.0) / (4.0 / 9.0 - 1.0 / 12.0)).max(1.0).sqrt().named("k_β", "1");
    Check::new("time_step", clause, "`analysis.dt`".into(), [dt, shortest / LEAST_STEPS / lengthening], "s")
}

/// Of artificial records: the least stationary part, and theirs.
pub fn duration(clause: &'static str, [least, own]: [f64; 2]) -> Check {
    let least = SHEET.prescribed("T_s,min", least, "s", say!(InputLeastStationaryPart));
    let own = SHEET.given("T_s", own, "s", say!(InputStationaryPart));
    Check::new("record_duration", clause, say!(SubjectStationaryPart), [least, own], "s")
}

impl Check {
    /// Close modes must not be combined as if they were apart.
    pub fn of_combination(clause: &'static str, spectral: &Spectral) -> Option<Self> {
        spectral.ignores_close_modes().then(|| {
            let subject = say!(SubjectCloseModes);
            let found = SHEET.label("n", "1", say!(InputCloseModes)).input(1.0, say!(FoundByModes));
            Self::new("modal_combination", clause, subject, [found, 0.0.into()], "1")
        })
    }
}
