//! All the stages of a run, as its files are written from them.

use std::sync::Arc;

use serde::Serialize;

use super::case::CaseName;
use super::model::Model;
use super::moving::Moving;
use super::response::Response;
use super::verdict::{Findings, Verdict};
use crate::check::Design;
use crate::error::{Result, Source};
use crate::study::Study;
use crate::words::Language;

pub struct Results {
    pub source: Arc<Source>,
    pub title: Option<String>,
    pub language: Language,
    pub model: Model,
    pub response: Response,
    pub verdict: Verdict,
    /// If they are of one sample of a batch.
    pub sample: Option<ReplayedSample>,
}

#[derive(Serialize)]
pub struct ReplayedSample {
    pub index: u64,
    pub intensity: f64,
    /// By name.
    pub parameters: serde_json::Map<String, serde_json::Value>,
}

impl Results {
    pub fn new(study: &Study, model: Model, response: Response, verdict: Verdict) -> Result<Self> {
        let source = study.source.clone();
        Ok(Self {
            source,
            title: study.title()?,
            language: study.output()?.language,
            model,
            response,
            verdict,
            sample: None,
        })
    }

    /// None for a sample, whose own is not worked out.
    pub fn moving(&self) -> Option<&Moving> {
        self.sample.is_none().then_some(&self.model.moving)
    }

    /// A building's has its accidental eccentricity.
    pub fn design(&self) -> Option<&Design> {
        match &self.verdict.findings {
            Findings::Building(building) => building.design.as_ref(),
            _ => self.response.nominal.design.as_ref(),
        }
    }

    /// The first set that diverged, in any of the cases, and why.
    pub fn divergence(&self) -> Option<String> {
        self.response.cases().find_map(|case| {
            let (set, why) = case.divergence()?;
            Some(match case.name {
                CaseName::Nominal => format!("set {set} diverged: {why}"),
                CaseName::Bound(_) => format!("set {set} diverged with the {} bound: {why}", case.name.label()),
                CaseName::Eccentric(_) => {
                    format!("set {set} diverged with the masses moved {}: {why}", case.name.label())
                }
            })
        })
    }
}
