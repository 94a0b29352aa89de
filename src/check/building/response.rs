//! The checks of a building's storeys and hinges.

use super::subjects::{AXES, members, storey_along};
use super::{Case, Point, Yielding};
use crate::check::{Criterion, Demand};
use crate::code::G;
use crate::structure::building::EndHinge;
use crate::structure::{Effect, Gauge, Measure};
use crate::words::{Message, say};
use crate::working::{Label, Number};

/// §3.8: second-order effects may be left out below this sway over the height,
const NEGLIGIBLE_SWAY: f64 = 0.002;
/// or this P d / V h.
const NEGLIGIBLE_STABILITY: f64 = 0.1;
/// §4.2.5, in m.
const LEAST_SEPARATION: f64 = 0.015;

impl Case<'_> {
    pub fn criteria(&self) -> Vec<Criterion> {
        let mut criteria = self.of_each_storey(Self::ductility);
        criteria.extend(self.hinges.iter().map(|hinge| self.rotation(hinge)));
        for check in [Self::storey_shear, Self::drift, Self::second_order, Self::separation] {
            criteria.extend(self.of_each_storey(check));
        }
        criteria.extend(self.of_isolators());
        criteria
    }

    fn of_each_storey(&self, check: fn(&Self, usize, usize) -> Vec<Criterion>) -> Vec<Criterion> {
        let mut criteria = Vec::new();
        for storey in 0..self.building.storeys.len() {
            criteria.extend(self.building.axes().flat_map(|axis| check(self, storey, axis)));
        }
        criteria
    }

    fn shear_label(&self) -> Label {
        self.sheet.label("V", "kN", say!(InputStoreyShear))
    }

    fn height(&self, storey: usize) -> Number {
        self.sheet.given("h", self.building.storeys[storey].height, "m", say!(InputStoreyHeight))
    }

    pub fn ductility(&self, storey: usize, axis: usize) -> Vec<Criterion> {
        let amplifier = self.amplifier(storey, axis).tagged("centre");
        let at = |yielding: &Yielding| {
            let drift = self.amplified_drift_at(storey, axis, yielding.across, amplifier.clone());
            let subject = storey_along(storey, axis);
            if let Some(stroke) = yielding.stroke {
                let stroke = self.sheet.given("d_max", stroke, "m", say!(InputDisplacementCapacity));
                return Criterion::new(
                    "device_displacement",
                    "building.storeys.lines",
                    subject,
                    drift,
                    Ok(stroke),
                    "m",
                );
            }
            let criterion =
                |demand, capacity| Criterion::new("ductility", "NCSE-02 §3.7.3.1", subject, demand, capacity, "1");
            let Some(point) = yielding.point else {
                let key = if self.building.grid.is_some() { "columns.hinges" } else { "strength" };
                return criterion(Demand::unknown(), Err(format!("building.storeys[{storey}].{key}").into()));
            };
            let label = self.sheet.label("d_y", "m", say!(InputYieldDrift));
            let at_yield = label.input(point.drift, say!(FoundAsStrengthOverStiffness));
            criterion(drift.times(&(1.0 / at_yield)).named("μ_Ed"), Ok(self.allowed_ductility(axis, point)))
                .failing_on_collapse()
        };
        self.yielding[storey][axis].iter().map(|yielding| at(yielding).at(yielding.place.clone())).collect()
    }

    fn allowed_ductility(&self, axis: usize, point: Point) -> Number {
        let declared = self.sheet.given("μ", self.building.ductility[axis], "1", say!(InputDeclaredDuctility));
        if !point.spent.is_finite() {
            return declared;
        }
        declared.min(self.sheet.given("μ_u", point.spent, "1", say!(InputSpentDuctility)))
    }

    /// On the modal-spectral effects. §3.8 gives no method, so that of EN 1998-1 §4.4.2.2 stands in.
    fn amplifier(&self, storey: usize, axis: usize) -> Number {
        match self.worked_stability(storey, axis) {
            Some([stability, sway]) if !Self::is_negligible([stability.value(), sway.value()]) => {
                (1.0 / (1.0 - stability.min(0.9))).named("k_θ", "1").citing("EN 1998-1 §4.4.2.2")
            }
            _ => 1.0.into(),
        }
    }

    /// The declared μ earns no less strength than this, however a law hardens.
    fn storey_shear(&self, storey: usize, axis: usize) -> Vec<Criterion> {
        let strength: Option<f64> = self.yielding[storey][axis].iter().map(|place| Some(place.point?.shear)).sum();
        let (Some(reference), Some(strength)) = (self.reference, strength) else {
            return Vec::new();
        };
        let origin = match self.building.grid {
            Some(_) => say!(FoundBySwayMechanism),
            None => say!(FoundInStudy),
        };
        let strength = self.sheet.label("V_Rd", "kN", say!(InputStoreyStrength)).input(strength, origin);
        let shear = reference.worked(&self.shear_label(), &self.anatomy.shears[storey][axis], false);
        let demand = Demand::spectral(self.amplifier(storey, axis) * shear);
        vec![Criterion::new("storey_shear", "NCSE-02 §3.6.2", storey_along(storey, axis), demand, Ok(strength), "kN")]
    }

    fn rotation(&self, hinge: &EndHinge) -> Criterion {
        let sheet = self.sheet;
        let factor = sheet.factor("γ_R", self.rules.rotation_factor, say!(InputRotationFactor));
        let mut label = sheet.label("u_θ", "1", say!(InputRotationOverAllowed));
        let mut shares: [Effect; 2] = Default::default();
        for (share, &(direction, yields, ref plastic)) in shares.iter_mut().zip(&hinge.rotations) {
            let yields =
                sheet.label("θ_y", "rad", say!(InputYieldRotation)).input(yields, say!(FoundByMomentCurvature));
            let allowed = (yields + sheet.copy(plastic) / &factor).named("θ_adm", "rad");
            let allowed = allowed.tagged(if direction == 3 { "x" } else { "y" });
            *share =
                Effect::of(Measure::LinkDeformation { link: hinge.link, direction }).times(allowed.value().recip());
            label = label.resting_on([&allowed]);
        }
        let subject = members(hinge.is_column, hinge.storey);
        let demand = Demand::default().design(Gauge::Resultant(shares).called(&label), 1.0);
        let criterion = Criterion::new("hinge_rotation", "EN 1998-2 annex E", subject, demand, Ok(1.0.into()), "1");
        criterion.at(Message::from(&self.frame.links[hinge.link].id)).failing_on_collapse()
    }

    fn drift(&self, storey: usize, axis: usize) -> Vec<Criterion> {
        let Some(limit) = self.building.drift_limit else {
            return Vec::new();
        };
        let limit = self.sheet.given("δ_max", limit, "1", say!(InputDriftLimit));
        let at = |(across, place): (f64, Option<Message>)| {
            let demand = self.drift_at(storey, axis, across).times(&(1.0 / self.height(storey)));
            Criterion::new("drift", "building.drift_limit", storey_along(storey, axis), demand, Ok(limit.clone()), "1")
                .at(place)
        };
        self.edges(storey, axis).map(at).collect()
    }

    /// P d / V h of §3.8, and the building's largest sway over its height.
    pub fn stability(&self, storey: usize, axis: usize) -> Option<[f64; 2]> {
        Some(self.worked_stability(storey, axis)?.map(|ratio| ratio.value()))
    }

    fn worked_stability(&self, storey: usize, axis: usize) -> Option<[Number; 2]> {
        let Self { building, anatomy, sheet, .. } = *self;
        let reference = self.reference?;
        let centre = building.storeys[storey].centre[1 - axis];
        let drift = reference.worked(&self.drift_label(), &anatomy.drift(storey, axis, centre), true);
        let shear = reference.worked(&self.shear_label(), &anatomy.shears[storey][axis], false);
        let mass = sheet.given("m", building.mass_above(storey), "t", say!(InputCarriedMass));
        let stability = (G * mass).named("P", "kN") * drift / (shear * self.height(storey)).guarded(1e-12);

        let top = building.storeys.len();
        let sway = |(across, _)| reference.worked(&self.sway_label(), &anatomy.motion(top, axis, across), true);
        let height = sheet.measured("H", building.height(), "m", say!(InputBuildingHeight));
        let sway = Number::governing(self.edges(top - 1, axis).map(sway)) / height;
        Some([stability.named("θ", "1").citing("NCSE-02 §3.8"), sway])
    }

    pub fn is_negligible([stability, sway]: [f64; 2]) -> bool {
        sway <= NEGLIGIBLE_SWAY || stability < NEGLIGIBLE_STABILITY
    }

    fn second_order(&self, storey: usize, axis: usize) -> Vec<Criterion> {
        let Some([stability, sway]) = self.worked_stability(storey, axis) else {
            return Vec::new();
        };
        let negligible = |symbol, limit| self.sheet.prescribed(symbol, limit, "1", say!(InputNegligibleSecondOrder));
        let (demand, capacity, place) = match self.rules.second_order_limit {
            Some(limit) if stability.value() <= limit || sway.value() > NEGLIGIBLE_SWAY => {
                (stability, self.sheet.factor("θ_max", limit, say!(InputSecondOrderLimit)), say!(SubjectWithPDelta))
            }
            _ if sway.value() <= NEGLIGIBLE_SWAY => {
                (sway, negligible("δ_max", NEGLIGIBLE_SWAY), say!(SubjectBuildingSway))
            }
            _ => (stability, negligible("θ_max", NEGLIGIBLE_STABILITY), say!(SubjectWithoutPDelta)),
        };
        let subject = storey_along(storey, axis);
        vec![
            Criterion::new("second_order", "NCSE-02 §3.8", subject, Demand::spectral(demand), Ok(capacity), "1")
                .at(place),
        ]
    }

    fn separation(&self, storey: usize, axis: usize) -> Vec<Criterion> {
        let sheet = self.sheet;
        let given = self.building.separation.map(|separation| separation[axis]);
        if given == Some(f64::INFINITY) {
            return Vec::new();
        }
        // It is given for the first storey. A floor that is set back has more, and one that overhangs has less.
        let [base, own] = [0, storey].map(|storey| self.building.storeys[storey].plan[axis]);
        let setback = (own[0] - base[0]).min(base[1] - own[1]);
        let setback = sheet.measured("Δs", setback, "m", say!(InputSetback)).unless_zero();
        let given = given.map(|given| sheet.given("s", given, "m", say!(InputSeparation)));
        let capacity =
            given.map(|given| (given + setback).max(0.0)).ok_or_else(|| Message::from("building.separation"));

        let subject = say!(SubjectFromBoundary { axis: AXES[axis] });
        let criterion =
            |demand| Criterion::new("separation", "NCSE-02 §4.2.5", &subject, demand, capacity.clone(), "m");
        let floor = say!(SubjectFloor { floor: storey + 1 });
        let at = |(across, _)| criterion(self.sway_at(storey, axis, across)).at(floor.clone());
        let least = Demand::fixed(sheet.prescribed("s_min", LEAST_SEPARATION, "m", say!(InputLimit)));
        self.edges(storey, axis).map(at).chain([criterion(least).at(say!(SubjectLeastAllowed))]).collect()
    }
}
