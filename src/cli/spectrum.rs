//! `rotula spectrum`.

use std::path::PathBuf;
use std::sync::Arc;

use serde::Serialize;
use serde_json::json;

use super::Exit;
use super::terminal::{self, table};
use crate::code::{Code, REFERENCE_DAMPING, Site, ncsp07};
use crate::error::{Error, Result, Source};
use crate::notes::Notes;
use crate::study::{Seismic, Study};
use crate::text::{self, figure};

const USUAL_PERIODS: [f64; 14] = [0.0, 0.05, 0.1, 0.2, 0.3, 0.5, 0.75, 1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0];

/// Give the code's elastic spectrum for a site, from a study or from flags
#[derive(clap::Args)]
#[command(after_help = "Examples:
  rotula spectrum examples/viaduct.toml --periods 0.1,0.5 --json
  rotula spectrum --code NCSE-02 --municipality \"El Ejido\" --soil II")]
pub struct Arguments {
    /// A study, of which only `code` and [site] are read
    #[arg(required_unless_present = "code", conflicts_with_all = ["code", "SiteFlags"])]
    study: Option<PathBuf>,
    /// Periods in s [default: 0 to 5 s, with the corners]
    #[arg(long, value_delimiter = ',', value_parser = super::period, allow_negative_numbers = true)]
    periods: Vec<f64>,
    /// The damping ratio
    #[arg(long, default_value_t = REFERENCE_DAMPING, value_parser = super::damping)]
    damping: f64,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// NCSE-02 or NCSP-07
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
    /// I, II, III or IV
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
        Some(path) => Study::parse(&text::source(path)?)?.seismic(notes)?,
        None => from_flags(arguments, notes).map_err(|error| Error { place: None, ..error })?,
    };
    let (site, damping) = (seismic.site(None, notes), arguments.damping);
    let least = if seismic.code == Code::Ncsp07 { ncsp07::LEAST_DAMPING } else { 0.0 };
    if damping <= least {
        let problem = format!("{} has no spectrum for a damping ratio of {damping}", seismic.code.name());
        return Err(Error::input(problem, format!("give --damping above {least}")));
    }
    let mut periods = arguments.periods.clone();
    if periods.is_empty() {
        periods.extend(USUAL_PERIODS.into_iter().chain(corners(&site).map(|(_, period)| period)));
        periods.sort_by(f64::total_cmp);
        periods.dedup_by(|a, b| (*a - *b).abs() < 1e-9);
    }
    let horizontal: Vec<_> = periods.iter().map(|&period| site.spectrum.horizontal(period, damping)).collect();
    let vertical: Vec<_> = periods.iter().map(|&period| site.spectrum.vertical(period, damping)).collect();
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
        terminal::print(&format!("{spectrum:#}"))?;
        return Ok(Exit::Finished);
    }
    let mut figures: Vec<_> = corners(&site).map(|(name, period)| format!("{name} = {} s", figure(period))).collect();
    figures.extend(site.vc.map(|vc| format!("v_c = {} m/s", figure(vc))));
    figures.extend(site.dc.map(|dc| format!("d_c = {} m", figure(dc))));
    let rows = (0..periods.len()).map(|k| [periods[k], horizontal[k], vertical[k]].map(figure).into());
    let mut parts = vec![
        format!("{}\n  {}, damping {damping}", terminal::describe_site(seismic.code, &site), figures.join(", ")),
        table(&[">Period, s", ">Horizontal, m/s^2", ">Vertical, m/s^2"], rows),
    ];
    parts.extend(terminal::describe_assumptions(notes));
    terminal::print(&parts.join("\n\n"))?;
    Ok(Exit::Finished)
}

fn corners(site: &Site) -> impl Iterator<Item = (&'static str, f64)> {
    let spectrum = &site.spectrum;
    [("T_A", spectrum.ta), ("T_B", spectrum.tb)].into_iter().chain(spectrum.tc.map(|tc| ("T_C", tc)))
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
    Study::parse(&Arc::new(Source { path: PathBuf::new(), text }))?.seismic(notes)
}
