//! The time history beside the modal-spectral reference (NCSP-07 §4.1).

use serde::Serialize;

use super::Case;
use crate::check::criterion::part_of;
use crate::check::{Demand, History};
use crate::structure::{Effect, Gauge};
use crate::words::{Message, say};

pub struct Comparison {
    subject: Message,
    units: &'static str,
    pub demand: Demand,
}

#[derive(Clone, Debug, Serialize)]
pub struct Compared {
    pub subject: Message,
    pub units: &'static str,
    pub modal_spectral: Option<f64>,
    /// None unless every set finished.
    pub time_history: Option<f64>,
    pub ratio: Option<f64>,
}

fn along(axis: usize, what: Message) -> Message {
    if axis == 0 { say!(SubjectLongitudinalEffect { what }) } else { say!(SubjectTransverseEffect { what }) }
}

impl Case<'_> {
    /// For each support: the deck's displacement over it, its shear, and a pier's base moment.
    pub fn comparisons(&self) -> Vec<Comparison> {
        let reference = self.reference;
        let mut rows = Vec::new();
        for (_, support, parts) in self.layout.supports() {
            for axis in 0..2 {
                let mut add = |what: Message, effect: Effect, scale, units| {
                    let demand = Demand::spectral(reference.total(&effect, scale)).design(Gauge::size(effect), 1.0);
                    rows.push(Comparison { subject: part_of(&support.id, along(axis, what)), units, demand });
                };
                if support.pier.is_some() || !support.holds(axis) {
                    add(
                        say!(SubjectDisplacement),
                        Effect::relative([parts.ground, parts.deck()], parts.heading, axis),
                        reference.displacements(),
                        "m",
                    );
                }
                if support.holds(axis) || support.has_bearing_law() {
                    add(
                        say!(SubjectShear),
                        Effect::turned(parts.heading, axis, |global| parts.reaction(global)),
                        reference.forces(),
                        "kN",
                    );
                }
                if let Some(column) = parts.columns.first() {
                    add(say!(SubjectMoment), column.ends[0].moment(axis), reference.forces(), "kN m");
                }
            }
        }
        rows
    }
}

impl Comparison {
    pub fn made(&self, history: History, finished: bool) -> Compared {
        let [modal_spectral, time_history] = self.demand.values(history);
        let time_history = time_history.filter(|_| finished);
        let ratio =
            time_history.zip(modal_spectral).filter(|pair| pair.1 > 1e-9).map(|(time, spectral)| time / spectral);
        Compared { subject: self.subject.clone(), units: self.units, modal_spectral, time_history, ratio }
    }
}
