//! Sliders that lift off. They land on a stiffness that only stands for rigid, so the blow is no result.

use crate::law::Law;
use crate::solver::Outcome;
use crate::structure::{Behaviour, Effect, Frame, Gauge, Gauges, Measure, Spring};
use crate::text::figure;
use crate::words::{Message, say};

/// Each one's id, and its rise.
pub struct Sliders(Vec<(String, Gauge)>);

impl Sliders {
    pub fn of(frame: &Frame) -> Self {
        let slides = |spring: &Spring| matches!(spring.behaviour, Behaviour::Nonlinear(Law::Friction(_)));
        let links = frame.links.iter().enumerate().filter(|(_, link)| link.springs.iter().any(slides));
        let rise = |link| Gauge::Signed(Effect::of(Measure::LinkDeformation { link, direction: 2 }));
        Self(links.map(|(index, link)| (link.id.clone(), rise(index))).collect())
    }

    /// The `gauges` in their own places, and then the rises.
    pub fn beside(&self, mut gauges: Gauges) -> Gauges {
        gauges.extend(self.0.iter().map(|(_, rise)| rise.clone()));
        gauges
    }

    /// Of the one that rises most, if any does.
    pub fn warning(&self, gauges: &Gauges, outcomes: &[Outcome]) -> Option<Message> {
        let rises = self.0.iter().filter_map(|(id, rise)| {
            let place = gauges.get_index_of(rise)?;
            Some((id, outcomes.iter().map(|outcome| outcome.observed.gauges[place]).fold(0.0, f64::max)))
        });
        let (id, rise) = rises.max_by(|a, b| a.1.total_cmp(&b.1)).filter(|(_, rise)| *rise > 0.0)?;
        Some(say!(SliderLands { id, rise: figure(rise) }))
    }
}
