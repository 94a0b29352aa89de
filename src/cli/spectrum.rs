//! `rotula spectrum`.

use std::path::PathBuf;
use std::sync::Arc;

use serde::Serialize;
use serde_json::json;

use super::terminal::{self, table};
use super::{Exit, Ordinates, USUAL_PERIODS};
use crate::code::{Code, REFERENCE_DAMPING, Spectrum, ncsp07};
use crate::error::{Error, Result, Source};
use crate::notes::Notes;
use crate::study::{Seismic, Study};
use crate::text::figure;

/// Give the code's elastic spectrum for a site, from a study or from flags
#[derive(clap::Args)]
#[command(after_help = "Examples:
  rotula spectrum examples/viaduct.toml --periods 0.1,0.5 --json
  rotula spectrum --code NCSE-02 --municipality \"El Ejido\" --soil II")]
pub struct Arguments {
    /// A study, of which only `code` and [site] are read
    #[arg(required_unless_present = "code", conflicts_with_all = ["code", "SiteFlags"])]
    study: Option<PathBuf>,
    #[command(flatten)]
    ordinates: Ordinates,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// NCSE-02, NCSP-07, NCSE-94, EN1998-1 or EN1998-2
    #[arg(long, help_heading = "Site")]
    code: Option<String>,
    #[command(flatten, next_help_heading = "Site")]
    site: SiteFlags,
}

/// The keys of `[site]`.
#[derive(clap::Args, Serialize)]
struct SiteFlags {
    /// A name in the annex, or its INE code
    #[arg(long)]
    municipality: Option<String>,
    /// Settles a homonym
    #[arg(long)]
    province: Option<String>,
    /// The basic acceleration over g, instead of a municipality
    #[arg(long)]
    ab_g: Option<f64>,
    /// The contribution coefficient, with --ab-g
    #[arg(long)]
    k: Option<f64>,
    /// I to IV, or EN 1998's A to E
    #[arg(long)]
    soil: Option<String>,
    /// The soil coefficient, instead of a type
    #[arg(long)]
    c: Option<f64>,
    /// Types and thicknesses in m from the surface down, such as IV:8,II:22
    #[arg(long, value_delimiter = ',', value_parser = layer)]
    layers: Option<Vec<toml::Table>>,
    /// normal, special or a factor
    #[arg(long, value_parser = |text: &str| Ok::<_, String>(text.parse::<f64>().map_or(toml::Value::from(text), toml::Value::from)))]
    importance: Option<toml::Value>,
    /// NCSP-07: ultimate, frequent or construction
    #[arg(long)]
    earthquake: Option<String>,
    /// NCSP-07: in years, instead of the earthquake's own
    #[arg(long)]
    return_period: Option<f64>,
    /// NCSP-07: how long the construction stage lasts
    #[arg(long)]
    construction_years: Option<f64>,
    /// NCSE-94: the life in years, instead of an importance
    #[arg(long)]
    life_years: Option<f64>,
    /// EN 1998: 1 or 2
    #[arg(long)]
    spectrum_type: Option<u8>,
    /// Whether to hold the plateau beyond T_B [default: if C > 1.8]
    #[arg(long)]
    long_plateau: Option<bool>,
}

fn layer(text: &str) -> std::result::Result<toml::Table, &'static str> {
    let parts = text.split_once(':').and_then(|(soil, thickness)| Some((soil, thickness.trim().parse::<f64>().ok()?)));
    let (soil, thickness) = parts.ok_or("a layer is a soil type and a thickness, such as III:12.5")?;
    Ok(toml::Table::from_iter([("soil".into(), soil.into()), ("thickness".into(), thickness.into())]))
}

pub fn run(arguments: &Arguments, notes: &mut Notes) -> Result<Exit> {
    let seismic = match &arguments.study {
        Some(path) => Study::open(path)?.seismic(notes)?,
        None => from_flags(arguments, notes).map_err(|error| Error { place: None, ..error })?,
    };
    let site = seismic.site(None, notes);
    let damping = arguments.ordinates.damping;
    let periods = periods(arguments, seismic.code, &site.spectrum)?;
    let [horizontal, vertical] =
        [0, 2].map(|axis| periods.iter().map(|&period| site.spectrum.at(axis, period, damping)).collect::<Vec<_>>());
    if arguments.json {
        let spectrum = json!({
            "code": seismic.code.name(),
            "site": site,
            "damping": damping,
            "periods": periods,
            "horizontal": horizontal,
            "vertical": vertical,
            "assumptions": notes.assumptions,
            "warnings": notes.warnings,
        });
        terminal::print(&format!("{:#}", crate::words::in_english(spectrum)))?;
        return Ok(Exit::Finished);
    }
    let figures = terminal::list_figures(&[
        ("T_A", site.ta, " s"),
        ("T_B", site.tb, " s"),
        ("T_C", site.tc, " s"),
        ("T_D", site.td, " s"),
        ("v_c", site.vc, " m/s"),
        ("d_c", site.dc, " m"),
        ("damping", Some(100.0 * damping), " %"),
    ]);
    let rows = (0..periods.len()).map(|k| [periods[k], horizontal[k], vertical[k]].map(figure).into());
    let mut parts = vec![
        format!("{}\n  {figures}", terminal::describe_site(seismic.code, &site)),
        table(&[">Period, s", ">Horizontal, m/s^2", ">Vertical, m/s^2"], rows),
    ];
    parts.extend(terminal::describe_assumptions(notes));
    terminal::print(&parts.join("\n\n"))?;
    Ok(Exit::Finished)
}

/// The periods to print, once it is known that the spectrum has them at this damping.
fn periods(arguments: &Arguments, code: Code, spectrum: &Spectrum) -> Result<Vec<f64>> {
    let damping = arguments.ordinates.damping;
    let least = if code == Code::Ncsp07 { ncsp07::LEAST_DAMPING } else { 0.0 };
    if matches!(spectrum, Spectrum::Table(..)) && damping != REFERENCE_DAMPING {
        return Err(Error::input("`site.spectrum` gives ordinates for 5 % damping only", "leave --damping out"));
    }
    if damping <= least.max(1e-6) {
        let problem = format!("{} has no spectrum for a damping ratio of {damping}", code.name());
        return Err(Error::input(problem, format!("give --damping above {least}")));
    }
    let [first, last] = spectrum.periods();
    let covered = |period: &f64| (first..=last).contains(period);
    if let Some(period) = arguments.ordinates.periods.iter().find(|period| !covered(period)) {
        return Err(Error::input(
            format!("`site.spectrum` has no ordinate at {period} s"),
            format!("ask for periods from {first} to {last} s"),
        ));
    }
    let mut periods = arguments.ordinates.periods.clone();
    if periods.is_empty() {
        periods.extend(USUAL_PERIODS.into_iter().filter(covered).chain(spectrum.corners(0)));
        periods.sort_by(f64::total_cmp);
        periods.dedup_by(|a, b| (*a - *b).abs() < 1e-9);
    }
    Ok(periods)
}

/// The flags become a study, so that they meet the same rules as its keys.
fn from_flags(arguments: &Arguments, notes: &mut Notes) -> Result<Seismic> {
    #[derive(Serialize)]
    struct Flags<'a> {
        code: &'a Option<String>,
        site: &'a SiteFlags,
    }
    let text = toml::to_string(&Flags { code: &arguments.code, site: &arguments.site });
    let text =
        text.map_err(|cause| Error::input(format!("cannot read the flags: {cause}"), "see rotula spectrum --help"))?;
    Study::parse(&Arc::new(Source { path: PathBuf::new(), text, sha256: String::new() }))?.seismic(notes)
}
