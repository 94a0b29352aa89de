//! No bearing lifts, or else it is anchored (NCSP-07 §7.4).

use super::case::key_of;
use super::seat::Seat;
use super::statics::STATIC;
use crate::check::criterion::part_of;
use crate::check::peak::Peak;
use crate::check::{Criterion, Demand};
use crate::structure::bridge::{Bearing, Ductility};
use crate::structure::{Effect, Gauge};
use crate::words::say;
use crate::working::{Label, Number};

const CLAUSE: &str = "NCSP-07 §7.4";
/// A deck that gives less of a bearing's stiffness than this would turn over without it.
const UNHELD: f64 = 1e-8;

impl Seat<'_> {
    fn tension_label(&self) -> Label {
        self.case.sheet.label("T", "kN", say!(InputBearingTension))
    }

    fn anchor(&self) -> Number {
        self.case.sheet.given("R_a", self.seating.bearings.anchor_resistance, "kN", say!(InputAnchor))
    }

    /// What the earthquake and the deck's shortening take off a compression, and the peak that the time history has
    /// for the earthquake's part.
    fn relief(&self, tension: &Effect) -> (Demand, Peak) {
        let label = self.tension_label();
        let demand = Demand::spectral(self.protected.seismic(&label, tension)).plus(self.case.raised(&label, tension));
        let increase = self.case.sheet.label("ΔT", "kN", say!(InputTensionIncrease));
        (demand, Gauge::Signed(tension.clone()).called(&increase).beyond(self.protected.permanent(&label, tension)))
    }

    /// Without traffic.
    pub(super) fn lifts(&self, bearing: &Bearing) -> Vec<Criterion> {
        let bearings = &self.seating.bearings;
        let subject = part_of(&self.line.id, say!(SubjectEachBearing));
        if bearings.count == 1 && self.support.joint.is_some() {
            // The model's one bearing stands for several, which share the torsion in an unknown way.
            let capacity = Err(key_of(self.support, "bearings.count"));
            return vec![Criterion::new("uplift", CLAUSE, subject, Demand::unknown(), capacity, "kN")];
        }
        let tension = bearing.tension();
        let (demand, peak) = self.relief(&tension);
        let capacity = self.anchor() - self.case.unloaded(&self.tension_label(), &tension);
        let mut criteria =
            vec![Criterion::new("uplift", CLAUSE, subject, demand.envelope(peak, 1.0), Ok(capacity), "kN")];
        if bearings.anchor_resistance == 0.0
            && let Some(rise) = self.lift_off(bearing)
        {
            let subject = part_of(&self.line.id, say!(SubjectUnanchoredLiftOff));
            criteria.push(Criterion::new("uplift", CLAUSE, subject, rise, Ok(0.0.into()), "m"));
        }
        criteria
    }

    /// A slider leaves its seat in the model. Any other bearing holds on, and its lift-off is estimated: its tension
    /// over the stiffness that the bridge has there without it. None if that is nothing, as under a deck on one line.
    fn lift_off(&self, bearing: &Bearing) -> Option<Demand> {
        let sheet = self.case.sheet;
        if bearing.lifts_off {
            let label = sheet.label("w", "m", say!(InputRise));
            return Some(Demand::default().envelope(Gauge::Signed(bearing.fitting.travel(2)).called(&label), 1.0));
        }
        let label = sheet.label("p", "1", say!(InputPrisedShare));
        let own = label.input(self.case.statics.prised(bearing), STATIC);
        let stiffness = sheet.given("K_v", bearing.vertical_stiffness, "kN/m", say!(InputVerticalStiffness));
        let flexibility = (&own / ((1.0 - &own) * stiffness)).named("f", "m/kN");
        let tension = Gauge::Signed(bearing.tension()).called(&self.tension_label());
        (1.0 - own.value() > UNHELD).then(|| Demand::default().envelope(tension, flexibility))
    }

    /// Beyond a share of its permanent load, the line needs anchors.
    pub(super) fn line_lifts(&self) -> Criterion {
        let case = self.case;
        let tension: Effect = self.line.bearings.iter().map(Bearing::tension).sum();
        let share = if case.layout.bridge.ductility == Ductility::Ductile { 0.8 } else { 0.5 };
        let count = case.sheet.given("n", self.seating.bearings.count as f64, "1", say!(InputBearingCount));
        let capacity = self.anchor() * count - share * case.unloaded(&self.tension_label(), &tension);
        let (demand, peak) = self.relief(&tension);
        let subject = part_of(&self.line.id, say!(SubjectBearingLine));
        Criterion::new("uplift", CLAUSE, subject, demand.design(peak, 1.0), Ok(capacity), "kN")
    }
}
