//! What every analysis starts from: the structure under gravity, its modes, and the site's spectrum for it.

use super::bridge::{Brief, Cases, Variant};
use super::damping::Tabled;
use super::moving::{Moving, Shaken, shake};
use super::records::Response;
use super::{building, diagnosis};
use crate::check::{FitRule, Judged};
use crate::code::{Code, G, Site};
use crate::error::{Error, Result};
use crate::notes::Notes;
use crate::section::MomentCurvature;
use crate::solver::{Model, Modes, Standing};
use crate::structure::bridge::Bound;
use crate::structure::{Frame, Quantity};
use crate::study::{Analysis, Records, Seismic, Structure, Study};

const SECTIONS_DRAWN: usize = 6;

pub struct Prepared<'a> {
    pub seismic: &'a Seismic,
    pub analysis: &'a Analysis,
    pub structure: &'a Structure,
    pub standing: &'a Standing<'a>,
    /// At rest.
    pub modes: Modes,
    pub moving: Moving,
    /// The longest of all its cases as they move, which decides the plateau.
    pub period: f64,
    pub tabled: Tabled,
    pub site: Site,
    /// If the structure is a `[bridge]`.
    pub bridge: Option<Cases<'a>>,
    /// If it is a `[building]`.
    pub building: Option<building::Cases<'a>>,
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
    let go_on = |structure: &Structure,
                 variant: Option<&Variant>,
                 built: Option<(building::Brief, &building::Modelled)>,
                 notes: &mut Notes| {
        let model = model(structure, analysis);
        let standing = &stand(&model, structure, analysis, notes)?;
        let modes = standing.modes(analysis.modes);
        diagnosis::warn_of_heavy_beams(&model, &modes, structure, notes);
        let building = built.map(|(brief, modelled)| building::Cases::new(brief, modelled)).transpose()?;
        let bridge = variant.map(|variant| &variant.brief.drawings.bridge);
        let tabled = Tabled::of(seismic, bridge, building.as_ref().map(building::Cases::building));
        let ratio = analysis.damping_ratio.unwrap_or(tabled.usual.0);
        let bounds = variant.map_or(Ok(Vec::new()), Variant::bounds)?;
        let structures: Vec<_> = [structure].into_iter().chain(bounds.iter().map(|bound| &bound.structure)).collect();
        let Shaken { site, period, mut cases } = shake(seismic, &structures, analysis, ratio, notes)?;
        let moving = cases.remove(0);
        let bounds = bounds.into_iter().zip(cases);
        let bridge = variant.map(|variant| Cases::new(variant, bounds, &site, ratio, notes)).transpose()?;
        let prepared =
            Prepared { seismic, analysis, structure, standing, modes, moving, period, tabled, site, bridge, building };
        job(prepared, notes)
    };
    let weightless = |what: &str| {
        let problem = format!("`analysis.gravity` is false, but {what} hinges and bearings depend on their load");
        Err(Error::input(problem, "leave it out").at(&analysis.place))
    };
    let warn_unless = |own: Code, what: &str, notes: &mut Notes| {
        if seismic.code != own {
            let (own, other) = (own.name(), seismic.code.name());
            notes.warn(format!(
                "the {what}'s checks are those of {own}, under the spectrum and the design rule of {other}"
            ));
        }
    };
    if let Some(plans) = &study.plans(notes)? {
        if !analysis.gravity && (plans.building.grid.is_some() || plans.building.isolation.is_some()) {
            return weightless("this building's");
        }
        warn_unless(Code::Ncse02, "building", notes);
        let (modal, rules) = &study.building_rules(&plans.building, analysis, notes)?;
        let mut modelled = building::Modelled::new(plans, analysis.gravity, rules.factors)?;
        set_in_motion(&mut modelled.structure)?;
        if !modelled.structure.frame.supports.is_empty() {
            let problem = "the ground differs from support to support, but a building stands on one foundation";
            return Err(Error::input(problem, "leave out `records.wave` and the sets' `supports`").at(&plans.place));
        }
        let brief = building::Brief { plans, rules: *rules, seismic, analysis, modal };
        return go_on(&modelled.structure, None, Some((brief, &modelled)), notes);
    }
    let Some(drawings) = &study.drawings(notes)? else {
        let mut structure = study.structure(notes)?;
        set_in_motion(&mut structure)?;
        return go_on(&structure, None, None, notes);
    };
    if !analysis.gravity {
        return weightless("a bridge's");
    }
    warn_unless(Code::Ncsp07, "bridge", notes);
    let (rules, modal) =
        (&study.rules(&drawings.bridge, analysis.p_delta, notes)?, &study.modal(Some(&drawings.bridge), notes)?);
    let mut variant = Variant::new(Brief { drawings, rules, seismic, analysis, modal }, Bound::Nominal)?;
    set_in_motion(&mut variant.structure)?;
    go_on(&variant.structure, Some(&variant), None, notes)
}

impl Prepared<'_> {
    pub fn quantities(&self) -> Vec<Quantity> {
        self.structure.frame.quantities(|node, direction| self.standing.model.accelerates(node, direction))
    }

    /// A few of its hinges' moment-curvature, by name.
    pub fn sections(&self) -> Vec<(String, MomentCurvature)> {
        let of_bridge = self.bridge.iter().flat_map(|cases| cases.nominal.sections());
        of_bridge
            .chain(self.building.iter().flat_map(|cases| cases.modelled.sections.iter().cloned()))
            .take(SECTIONS_DRAWN)
            .collect()
    }

    pub fn response(&self, fit: &FitRule) -> Response {
        let cases = [&self.moving].into_iter().chain(self.bridge.iter().flat_map(Cases::bounds_moving));
        let each = cases.map(|case| fit.judged(case.sways, case.period(), case.modes.vertical_period));
        Response {
            judged: each.reduce(Judged::union).unwrap_or_default(),
            isolated: self.standing.isolated_period().filter(|_| self.building.is_none()),
        }
    }
}

pub fn model<'a>(structure: &'a Structure, analysis: &Analysis) -> Model<'a> {
    Model::new(&structure.frame, if analysis.gravity { G } else { 0.0 }, analysis.p_delta)
}

/// Gives `then` the frame under gravity, to first order. Its parts are those of `named`.
pub fn first_order<T>(frame: &Frame, named: &Structure, then: impl FnOnce(&Standing) -> Result<T>) -> Result<T> {
    then(&Standing::of(&Model::new(frame, G, false)).map_err(|unsound| diagnosis::unsound(unsound, named))?)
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
