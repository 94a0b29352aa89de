//! What the script is written from.

use std::sync::Arc;

use crate::analysis::{Model, TimeStepping, Typology};
use crate::motion::RecordSet;
use crate::structure::Frame;

pub struct Exported {
    pub title: Option<String>,
    pub frame: Arc<Frame>,
    pub analysis: TimeStepping,
    pub sets: Vec<RecordSet>,
    /// The unknowns that have mass.
    pub masses: usize,
    pub has_bounds: bool,
    /// By diaphragm, the size of a building's accidental eccentricity; or none.
    pub accidental: Vec<[f64; 2]>,
}

impl Exported {
    pub fn new(title: Option<String>, model: &Model, analysis: TimeStepping, sets: Vec<RecordSet>) -> Self {
        let mut accidental = Vec::new();
        if let Typology::Building(model) = &model.typology
            && !model.building().eccentric_cases().is_empty()
        {
            accidental.extend(model.building().accidental());
        }
        Self {
            title,
            frame: model.structure.frame.clone(),
            analysis,
            sets,
            masses: model.standing.assembly.masses(),
            has_bounds: matches!(&model.typology, Typology::Bridge(bridge) if bridge.has_bounds()),
            accidental,
        }
    }
}
