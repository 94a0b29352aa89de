//! The analyses that are commands of their own, and need no time history.

use std::sync::Arc;

use super::building;
use super::modal::{self, ModalSpectral};
use super::prepared::{Prepared, prepare};
use super::pushover::{Body, Extent, Pushed, Pushover, yielding_links};
use super::records::Plan;
use super::settings::{self, Resolved};
use crate::code::Site;
use crate::error::{Error, Result};
use crate::notes::Notes;
use crate::solver::ModeRule;
use crate::structure::Frame;
use crate::study::Study;

/// A `[frame]` is taken with its stiffness under gravity, and with the study's own q.
fn of_frame(study: &Study, prepared: &Prepared, notes: &mut Notes) -> Result<ModalSpectral> {
    let (modal, basis) = (study.modal(None, notes)?, Arc::new(prepared.standing.basis(ModeRule::Mass, false)));
    let damping = basis.modes.iter().map(|mode| modal.damping[0] + mode.dashpot_damping).collect();
    let mut reference =
        modal::reference(modal::spectral(&basis, damping, &prepared.site, &modal), &prepared.site, &modal, notes);
    reference.q = modal.q.unwrap_or(reference.q);
    Ok(ModalSpectral::new(&prepared.structure.frame, reference, None))
}

pub enum Linear {
    Modal(Box<ModalSpectral>),
    Building(building::Methods, Vec<building::Row>),
}

pub fn modal_spectral(study: &Study, notes: &mut Notes) -> Result<(Site, Linear)> {
    prepare(study, &study.seismic(notes)?, None, notes, |prepared, notes| {
        if let Some(cases) = &prepared.building {
            let methods = cases.methods(&prepared.site, notes)?;
            let rows = cases.linear_rows(&methods);
            return Ok((prepared.site, Linear::Building(methods, rows)));
        }
        let spectral = match prepared.bridge {
            Some(cases) => cases.assessed.spectral,
            None => of_frame(study, &prepared, notes)?,
        };
        Ok((prepared.site, Linear::Modal(Box::new(spectral))))
    })
}

pub fn pushover(study: &Study, extent: Extent, notes: &mut Notes) -> Result<Vec<Pushover>> {
    prepare(study, &study.seismic(notes)?, None, notes, |prepared, notes| {
        let (standing, frame) = (prepared.standing, &prepared.structure.frame);
        let pushes = match &prepared.bridge {
            Some(cases) => cases.nominal.push(standing, &cases.assessed, extent),
            None => {
                let spectral = &of_frame(study, &prepared, notes)?.reference.spectral;
                let pushed =
                    Pushed { standing, spectral, hinges: yielding_links(frame), limits: prepared.analysis.collapse };
                pushed.all(&[Body { name: "frame".into(), nodes: 0..frame.nodes.len() }], extent)
            }
        };
        if pushes.is_empty() {
            return Err(Error::input(
                "the structure has no mass that can move that way",
                "push it along another direction",
            )
            .at(&prepared.structure.place));
        }
        Ok(pushes)
    })
}

/// A bridge's or a building's nonlinear frame, with the settings that a `[frame]` would not get by default.
pub struct Expanded {
    pub frame: Frame,
    pub analysis: Resolved,
    /// Those to which the records are fitted or scaled.
    pub periods: Option<[f64; 2]>,
}

pub fn expand(study: &Study, notes: &mut Notes) -> Result<Expanded> {
    let (seismic, records) = (study.seismic(notes)?, study.records(notes)?);
    let fit = study.fit_rule(seismic.code, notes)?;
    prepare(study, &seismic, Some(&records), notes, |prepared, notes| {
        if prepared.structure.expanded_from.is_none() {
            return Err(Error::input(
                "the structure is a [frame] already",
                "name a study with a [bridge] or a [building]",
            )
            .at(&prepared.structure.place));
        }
        let plan =
            Plan::new(&records, prepared.seismic.code, &prepared.site, fit, Some(prepared.response(&fit)), notes)?;
        Ok(Expanded {
            frame: prepared.structure.frame.clone(),
            analysis: settings::resolve(&prepared, &plan, notes)?,
            periods: plan.periods(),
        })
    })
}
