//! No bearing lifts, or else it is anchored (NCSP-07 §7.4).

use super::bearings::Seat;
use super::given;
use crate::check::{Criterion, Demand};
use crate::structure::bridge::{Bearing, Ductility};
use crate::structure::{Effect, Gauge};

const CLAUSE: &str = "NCSP-07 §7.4";
/// A deck that gives less of a bearing's stiffness than this would turn over without it.
const UNHELD: f64 = 1e-8;

impl Seat<'_> {
    /// What the earthquake and the deck's shortening take off a compression. `of_sets` adds the time history.
    fn relief(&self, tension: &Effect, of_sets: fn(Demand, Gauge, f64) -> Demand) -> Demand {
        let reference = self.case.reference;
        let spectral = Demand::spectral(reference.seismic(tension, self.scale));
        of_sets(spectral, Gauge::Signed(tension.clone()), 1.0)
            .beyond(reference.permanent(tension))
            .plus(self.case.raised(tension))
    }

    /// Without traffic.
    pub(super) fn lifts(&self, bearing: &Bearing) -> Vec<Criterion> {
        let (bearings, tension) = (&self.seating.bearings, bearing.tension());
        let subject = format!("{}, each bearing", self.line.id);
        if bearings.count == 1 && self.support.joint.is_some() {
            // The model's one bearing stands for several, which share the torsion in an unknown way.
            let capacity = given(None, self.support, "bearings.count");
            return vec![Criterion::new("uplift", CLAUSE, subject, Demand::fixed(f64::NAN), capacity, "kN")];
        }
        let (demand, load) = (self.relief(&tension, Demand::envelope), -(self.case.unloaded)(&tension));
        let mut criteria =
            vec![Criterion::new("uplift", CLAUSE, subject, demand, Ok(bearings.anchor_resistance + load), "kN")];
        if bearings.anchor_resistance == 0.0 {
            let subject = format!("{}, lift-off without an anchor", self.line.id);
            criteria.extend(
                self.lift_off(bearing).map(|rise| Criterion::new("uplift", CLAUSE, subject, rise, Ok(0.0), "m")),
            );
        }
        criteria
    }

    /// A slider leaves its seat in the model. Any other bearing holds on, and its lift-off is estimated: its tension
    /// over the stiffness that the bridge has there without it. None if that is nothing, as under a deck on one line.
    fn lift_off(&self, bearing: &Bearing) -> Option<Demand> {
        if bearing.lifts_off {
            return Some(Demand::default().envelope(Gauge::Signed(bearing.fitting.travel(2)), 1.0));
        }
        let own = (self.case.prised)(bearing);
        let flexibility = own / ((1.0 - own) * bearing.vertical_stiffness);
        (1.0 - own > UNHELD).then(|| Demand::default().envelope(Gauge::Signed(bearing.tension()), flexibility))
    }

    /// Beyond a share of its permanent load, the line needs anchors.
    pub(super) fn line_lifts(&self) -> Criterion {
        let (bearings, tension): (_, Effect) =
            (&self.seating.bearings, self.line.bearings.iter().map(Bearing::tension).sum());
        let share = if self.case.layout.bridge.ductility == Ductility::Ductile { 0.8 } else { 0.5 };
        let capacity = bearings.anchor_resistance * bearings.count as f64 - share * (self.case.unloaded)(&tension);
        let subject = format!("{}, the line of bearings", self.line.id);
        Criterion::new("uplift", CLAUSE, subject, self.relief(&tension, Demand::design), Ok(capacity), "kN")
    }
}
