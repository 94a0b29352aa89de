//! `rotula record`.

use std::f64::consts::TAU;
use std::path::PathBuf;

use serde::Serialize;
use serde_json::json;

use super::terminal::{self, table};
use super::{Exit, Ordinates, USUAL_PERIODS};
use crate::code::G;
use crate::error::Result;
use crate::motion::read::{self, Stated, Units};
use crate::motion::{Accelerogram, Intensity};
use crate::notes::Notes;
use crate::text::figure;

/// Read an accelerogram file, and give its intensity and response spectrum
#[derive(clap::Args)]
#[command(after_help = "Examples:
  rotula record accelerograms/granada/set0-x.AT2 --periods 0.2,1 --damping 0.02
  rotula record samples.txt --units g --dt 0.02 --json")]
pub struct Arguments {
    /// A network's own format, such as PEER AT2, ESM, COSMOS, ASA or SAC; a workbook; or plain text
    file: PathBuf,
    /// For a file that does not state them: g, m/s2, cm/s2 and others
    #[arg(long, value_parser = |name: &str| Units::named(name).ok_or(format!("use one of: {}", Units::listed())))]
    units: Option<Units>,
    /// The time step in s, for a file that does not state it
    #[arg(long, allow_negative_numbers = true)]
    dt: Option<f64>,
    #[command(flatten)]
    ordinates: Ordinates,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Channel {
    dt: f64,
    points: usize,
    #[serde(flatten)]
    intensity: Intensity,
    psa: Vec<f64>,
    psv: Vec<f64>,
    sd: Vec<f64>,
    psa_between_samples: Vec<f64>,
}

impl Channel {
    fn of(record: &Accelerogram, periods: &[f64], damping: f64) -> Self {
        let psa = record.spectrum(periods, damping);
        let over_omega = |values: &[f64]| -> Vec<f64> {
            values.iter().zip(periods).map(|(value, period)| value * period / TAU).collect()
        };
        let psv = over_omega(&psa);
        Self {
            dt: record.dt,
            points: record.values.len(),
            intensity: Intensity::of(record),
            sd: over_omega(&psv),
            psa_between_samples: record.spectrum_between_samples(periods, damping),
            psa,
            psv,
        }
    }
}

pub fn run(arguments: &Arguments, notes: &mut Notes) -> Result<Exit> {
    let read::Recording { channels: records, is_uncorrected, warnings } =
        read::read(&arguments.file, Stated { units: arguments.units, dt: arguments.dt })?;
    notes.warn_of_each(warnings);
    notes.warn_of_each(is_uncorrected.then(|| read::uncorrected(arguments.file.display().to_string())));
    for (index, record) in records.iter().enumerate() {
        let name = format!("{}, channel {index},", arguments.file.display());
        // Networks publish very weak records, and state their units.
        let is_doubtful = arguments.units.is_some() || record.peak() >= G;
        notes.warn_of_each(read::implausible(&name, record).filter(|_| is_doubtful));
        notes.warn_of_each(read::drifting(&name, record));
    }
    let periods =
        if arguments.ordinates.periods.is_empty() { &USUAL_PERIODS } else { &arguments.ordinates.periods[..] };
    let channels: Vec<_> =
        records.iter().map(|record| Channel::of(record, periods, arguments.ordinates.damping)).collect();
    let text = if arguments.json {
        format!(
            "{:#}",
            crate::words::in_english(
                json!({ "periods": periods, "damping": arguments.ordinates.damping, "channels": channels, "uncorrected": is_uncorrected, "warnings": notes.warnings })
            )
        )
    } else {
        let describe = |(index, channel)| describe(index, channel, periods, arguments.ordinates.damping);
        channels.iter().enumerate().map(describe).collect::<Vec<_>>().join("\n\n")
    };
    terminal::print(&text)?;
    Ok(Exit::Finished)
}

fn describe(index: usize, channel: &Channel, periods: &[f64], damping: f64) -> String {
    let Intensity { pga, pgv, pgd, arias, significant_duration, cav } = channel.intensity;
    let [pga, pgv, pgd, arias, duration, cav] = [pga, pgv, pgd, arias, significant_duration, cav].map(figure);
    let row = |k: usize| {
        [periods[k], channel.psa[k], channel.psa_between_samples[k], channel.psv[k], channel.sd[k]].map(figure).into()
    };
    format!(
        "Channel {index}: {} points at {} s\n  PGA {pga} m/s^2, PGV {pgv} m/s, PGD {pgd} m\n  Arias intensity {arias} m/s, significant duration {duration} s, CAV {cav} m/s\n\nSpectrum at a damping ratio of {damping}\n{}",
        channel.points,
        channel.dt,
        table(&[">Period, s", ">PSA, m/s^2", ">between samples", ">PSV, m/s", ">SD, m"], (0..periods.len()).map(row))
    )
}
