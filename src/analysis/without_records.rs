//! What a model gives without a time history: its modal-spectral analysis, and its pushover.

use std::sync::Arc;

use super::building::{Methods, Row};
use super::modal::{self, ModalSpectral};
use super::model::{Model, Typology};
use super::pushover::{Body, Extent, Pusher, Pushover, yielding_links};
use crate::error::{Error, Result};
use crate::notes::Notes;
use crate::solver::ModeRule;
use crate::study::Study;
use crate::words::say;

pub enum LinearAnalysis {
    Modal(Arc<ModalSpectral>),
    Building(Box<Methods>, Vec<Row>),
}

impl Model {
    pub fn modal_spectral(&self, study: &Study, notes: &mut Notes) -> Result<LinearAnalysis> {
        Ok(match &self.typology {
            Typology::Frame => LinearAnalysis::Modal(Arc::new(self.modal_spectral_as_frame(study, notes)?)),
            Typology::Bridge(bridge) => LinearAnalysis::Modal(bridge.design.spectral.clone()),
            Typology::Building(building) => {
                let methods = building.methods(&self.site, notes)?;
                let rows = building.linear_rows(&methods);
                LinearAnalysis::Building(Box::new(methods), rows)
            }
        })
    }

    /// With its stiffness under gravity, and with the study's own q.
    fn modal_spectral_as_frame(&self, study: &Study, notes: &mut Notes) -> Result<ModalSpectral> {
        let modal = study.modal(None, notes)?;
        let basis = Arc::new(self.standing.basis(ModeRule::Mass, false));
        let damping = basis.modes.iter().map(|mode| modal.damping[0] + mode.dashpot_damping).collect();
        let spectral = modal::spectral(&basis, damping, &self.site, &modal);
        let mut reference = modal::reference(spectral, &self.site, &modal, notes);
        reference.q = modal.q.unwrap_or(reference.q);
        Ok(ModalSpectral::new(&self.structure.frame, reference, None))
    }

    pub fn pushover(&self, study: &Study, extent: Extent, notes: &mut Notes) -> Result<Vec<Pushover>> {
        let pushes = match &self.typology {
            Typology::Bridge(bridge) => bridge.push(&self.standing, extent),
            Typology::Frame | Typology::Building(_) => {
                let frame = &self.structure.frame;
                let pusher = Pusher {
                    standing: &self.standing,
                    spectral: &self.modal_spectral_as_frame(study, notes)?.reference.spectral,
                    hinges: yielding_links(frame),
                    limits: self.analysis.collapse,
                };
                pusher.all(&[Body { name: say!(PushedFrame), nodes: 0..frame.nodes.len() }], extent)
            }
        };
        if pushes.is_empty() {
            let problem = "the structure has no mass that can move that way";
            return Err(Error::input(problem, "push it along another direction").at(&self.structure.place));
        }
        Ok(pushes)
    }
}
