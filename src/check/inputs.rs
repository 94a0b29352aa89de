//! Inputs that a study may set below the code. They are run as they are, and fail here.

use super::Check;
use crate::code::{Code, Site, Spectrum};
use crate::motion::log_spaced;
use crate::solver::Spectral;
use crate::text::figure;

/// A table's straight lines and rounded figures may miss the code's curve by this much.
const TABULATED: f64 = 0.995;
/// Beyond this period, in s, both codes let a spectrum be justified below theirs (NCSE-02 §2.3, NCSP-07 §3.5.2).
const JUSTIFIABLE: f64 = 4.0;
/// Rayleigh's damping has its ratio at two periods alone, so a sway may have this much of it.
const RAYLEIGH_MARGIN: f64 = 1.2;
/// The steps to a sway's period below which its peaks are no longer followed.
const LEAST_STEPS: f64 = 10.0;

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
        let (by_code, [first, last]) = (self.by_code.as_ref()?, own.periods());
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
        let subject = "the code's least factor, against `site.importance`".to_string();
        let mut checks = vec![match self.importance {
            Some(factor) => Check::new("importance", importance, subject, [least, factor], "1"),
            None => Check::not_made("importance", importance, subject, SITE),
        }];
        checks.extend(self.return_period.map(|(least, taken)| {
            let (kind, clause, subject) = ("return_period", "NCSP-07 §2.2", "the code's, against the study's".into());
            match least {
                Some(least) => Check::new(kind, clause, subject, [least, taken], "years"),
                None => Check::not_made(kind, clause, subject, "site.construction_years"),
            }
        }));
        if let Some(own) = &self.own {
            // NCSP-07 §3.5.1.2 gives way to a study of the vertical.
            let axes = [(0, "horizontal"), (2, "vertical")].into_iter().take(2 - usize::from(code == Code::Ncsp07));
            checks.extend(axes.map(|(axis, name)| match own.lowest(&site.spectrum, axis, longest.max(JUSTIFIABLE)) {
                Some((period, [by_code, ordinate])) => {
                    let (period, share) = (figure(period), ordinate / by_code);
                    let subject = format!("{name}, {share:.2} of the code's at {period} s");
                    Check::new("spectrum", spectrum, subject, [TABULATED * by_code, ordinate], "m/s^2")
                }
                None => Check::not_made("spectrum", spectrum, format!("{name}, against the code's"), SITE),
            }));
            if own.source.is_none() {
                let subject = "the study that it comes from".into();
                checks.push(Check::not_made("spectrum", spectrum, subject, "site.spectrum.source"));
            }
        } else if site.asks_long_plateau(Some(period)) {
            let ordinates = [site.plateau_end(), period].map(|period| site.spectrum.target(0, period));
            let subject = format!("the plateau, held to the fundamental period of {} s", figure(period));
            checks.push(Check::new("long_plateau", spectrum, subject, ordinates, "m/s^2"));
        }
        checks
    }
}

const SITE: &str = "site.municipality (or site.ab_g), with the soil";

/// Each of the `ratios`, by the key that gives it, and each of the `sways`, against the table's `most`.
pub fn damping(ratios: &[(&str, f64)], sways: &[Damped], (most, table): (f64, &'static str)) -> Vec<Check> {
    let asked = ratios.iter().map(|(key, ratio)| (format!("`{key}`"), [*ratio, most]));
    let got = sways.iter().map(|Damped { axis, period, ratio }| {
        (format!("the sway along {} at {} s", ["X", "Y"][*axis], figure(*period)), [*ratio, RAYLEIGH_MARGIN * most])
    });
    asked.chain(got).map(|(subject, values)| Check::new("damping", table, subject, values, "1")).collect()
}

/// A longer step than this passes over the peaks of the stiffest sway, or of the records.
pub fn time_step(clause: &'static str, dt: f64, beta: f64, periods: impl Iterator<Item = f64>) -> Check {
    // Below 0.1 s a structure moves with the ground, and beyond 0.2 s the records' own waves set the step.
    let shortest = periods.fold(0.2, f64::min).max(0.1);
    // Newmark's periods lengthen as (β − 1/12) dt². HHT's β, up to 4/9, is within the margin of the usual rule.
    let lengthening = ((beta - 1.0 / 12.0) / (4.0 / 9.0 - 1.0 / 12.0)).max(1.0).sqrt();
    Check::new("time_step", clause, "`analysis.dt`".into(), [dt, shortest / LEAST_STEPS / lengthening], "s")
}

/// Of artificial records: the least stationary part, and theirs.
pub fn duration(clause: &'static str, values: [f64; 2]) -> Check {
    Check::new("record_duration", clause, "the stationary part".into(), values, "s")
}

impl Check {
    /// Close modes must not be combined as if they were apart.
    pub fn of_combination(clause: &'static str, spectral: &Spectral) -> Option<Self> {
        let subject = "close modes combined by \"srss\"".to_string();
        spectral.ignores_close_modes().then(|| Self::new("modal_combination", clause, subject, [1.0, 0.0], "1"))
    }
}
