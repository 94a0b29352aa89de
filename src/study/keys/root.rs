//! The top level of the study.

use std::sync::Arc;

use schemars::JsonSchema;
use serde::Deserialize;

use super::analysis::{Analysis, Modal, Output};
use super::batch::Batch;
use super::bridge::Bridge;
use super::building::Building;
use super::checks::Checks;
use super::frame::Frame;
use super::laws::Law;
use super::records::Records;
use super::sections::Section;
use super::site::Site;
use crate::code::Code;
use crate::study::form::{ByName, Choice, Id, Later, Maybe, Spot, Values, choices, key, whole};

/// The version of the study file.
pub const FORMAT: u64 = 1;

choices!(Code = Code::NAMES);

/// A study describes a site, its earthquakes and a structure. Each command reads only the tables that it needs.
#[derive(Clone, Deserialize, JsonSchema)]
#[schemars(title = "A rotula study")]
pub struct Root {
    #[schemars(skip)]
    pub spot: Spot,
    /// This is the version of the study file.
    #[schemars(transform = whole(FORMAT, FORMAT).default(FORMAT))]
    #[expect(dead_code, reason = "it is checked before the other keys are known")]
    pub format: Later<u64>,
    /// The results show this title.
    pub title: Later<Maybe<String>>,
    /// The seismic code sets the spectrum and the design rule.
    #[schemars(transform = key().optional())]
    pub code: Later<Choice<Code>>,
    /// This table gives the hazard and the soil.
    #[schemars(transform = key().optional())]
    pub site: Later<Site>,
    /// This table gives the accelerograms that shake the structure.
    #[schemars(transform = key().optional())]
    pub records: Later<Records>,
    /// This table holds the settings of the time history.
    #[schemars(transform = key().optional())]
    pub analysis: Later<Analysis>,
    /// This table holds the settings of the modal-spectral analysis.
    #[schemars(transform = key().optional())]
    pub modal: Later<Modal>,
    /// This table replaces figures on which the Spanish codes are silent.
    #[schemars(transform = key().optional())]
    pub checks: Later<Checks>,
    /// This table says which results are kept.
    #[schemars(transform = key().optional())]
    pub output: Later<Output>,
    /// Each cross-section has a name, by which members refer to it.
    #[schemars(transform = key().optional())]
    pub sections: Later<ByName<Later<Section>>>,
    /// Each law of a hinge, a bearing or a device has a name, by which others refer to it.
    #[schemars(transform = key().optional())]
    pub laws: Later<ByName<Law>>,
    /// The structure is made of nodes, beams and links.
    #[schemars(transform = key().optional())]
    pub frame: Later<Frame>,
    /// The structure is a girder bridge, described by its drawings.
    #[schemars(transform = key().optional())]
    pub bridge: Later<Bridge>,
    /// The structure is a building, described storey by storey.
    #[schemars(transform = key().optional())]
    pub building: Later<Building>,
    /// This table sets up the Monte Carlo study of `rotula batch`.
    #[schemars(transform = key().optional())]
    pub batch: Later<Batch>,
}

impl Root {
    /// Shares each table with the study, but for the `varied` ones.
    pub fn in_sample(&self, sample: &Arc<Values>, varied: &[Id]) -> Self {
        Self {
            site: self.site.in_sample(sample, varied),
            records: self.records.in_sample(sample, varied),
            analysis: self.analysis.in_sample(sample, varied),
            modal: self.modal.in_sample(sample, varied),
            checks: self.checks.in_sample(sample, varied),
            sections: self.sections.in_sample(sample, varied),
            laws: self.laws.in_sample(sample, varied),
            frame: self.frame.in_sample(sample, varied),
            bridge: self.bridge.in_sample(sample, varied),
            building: self.building.in_sample(sample, varied),
            ..self.clone()
        }
    }
}
