//! What every analysis starts from: the structure under gravity, its modes, and the site's spectrum for it.

use super::bridge::{Brief, Cases, Variant};
use super::diagnosis;
use super::records::Response;
use crate::check::FitRule;
use crate::code::{Code, G, Site};
use crate::error::{Error, Result};
use crate::notes::Notes;
use crate::solver::{Model, Modes, Standing};
use crate::structure::bridge::Bound;
use crate::study::{Analysis, Records, Seismic, Structure, Study};

/// Records are judged up to this multiple of an isolated bridge's effective period (EN 1998-2 §7.4.2).
const BEYOND_EFFECTIVE: f64 = 1.5;

pub struct Prepared<'a> {
    pub seismic: &'a Seismic,
    pub analysis: &'a Analysis,
    pub structure: &'a Structure,
    pub standing: &'a Standing<'a>,
    pub modes: Modes,
    pub site: Site,
    /// If the structure is a `[bridge]`.
    pub bridge: Option<Cases<'a>>,
}

/// Hands the study's structure to `job`. The `records` say whether its supports move as one.
pub fn prepare<T>(
    study: &Study,
    seismic: &Seismic,
    records: Option<&Records>,
    notes: &mut Notes,
    job: impl FnOnce(Prepared, &mut Notes) -> Result<T>,
) -> Result<T> {
    let analysis = &study.analysis(notes)?;
    let set_in_motion = |structure: &mut Structure| {
        structure.frame.supports = records.map_or(Ok(Vec::new()), |records| records.supports(&structure.frame))?;
        Ok(())
    };
    let go_on = |structure: &Structure, variant: Option<&Variant>, notes: &mut Notes| {
        let model = model(structure, analysis);
        let standing = &stand(&model, structure, analysis, notes)?;
        let modes = standing.modes(analysis.modes);
        diagnosis::warn_of_heavy_beams(&model, &modes, structure, notes);
        let site = seismic.site(Some(modes.modes[0].period), notes);
        let bridge = variant.map(|variant| Cases::new(variant, &site, notes)).transpose()?;
        job(Prepared { seismic, analysis, structure, standing, modes, site, bridge }, notes)
    };
    let Some(drawings) = &study.drawings(notes)? else {
        let mut structure = study.structure(notes)?;
        set_in_motion(&mut structure)?;
        return go_on(&structure, None, notes);
    };
    if !analysis.gravity {
        let problem = "`analysis.gravity` is false, but a bridge's hinges and bearings depend on their load";
        return Err(Error::input(problem, "leave it out (NCSP-07 §4.3.1)").at(&analysis.place));
    }
    if seismic.code != Code::Ncsp07 {
        notes.warn(format!(
            "the bridge's checks are those of NCSP-07, under the spectrum and the design rule of {}",
            seismic.code.name()
        ));
    }
    let (rules, modal) =
        (&study.rules(&drawings.bridge, analysis.p_delta, notes)?, &study.modal(Some(&drawings.bridge), notes)?);
    let mut variant = Variant::new(Brief { drawings, rules, seismic, analysis, modal }, Bound::Nominal)?;
    set_in_motion(&mut variant.structure)?;
    go_on(&variant.structure, Some(&variant), notes)
}

impl Prepared<'_> {
    pub fn response(&self, fit: &FitRule) -> Response {
        let mut judged = fit.judged(&self.modes);
        let effective = self.bridge.as_ref().and_then(Cases::isolated_period);
        judged.horizontal[1] = judged.horizontal[1].max(BEYOND_EFFECTIVE * effective.unwrap_or(0.0));
        Response { judged, isolated: self.standing.isolated_period() }
    }
}

pub fn model<'a>(structure: &'a Structure, analysis: &Analysis) -> Model<'a> {
    Model::new(&structure.frame, if analysis.gravity { G } else { 0.0 }, analysis.p_delta)
}

pub fn stand<'a>(
    model: &'a Model<'a>,
    structure: &Structure,
    analysis: &Analysis,
    notes: &mut Notes,
) -> Result<Standing<'a>> {
    let standing = Standing::of(model).map_err(|unsound| diagnosis::unsound(unsound, structure))?;
    diagnosis::refuse_collapsed(&standing, structure, &analysis.collapse)?;
    diagnosis::review(&standing, structure, notes);
    Ok(standing)
}
