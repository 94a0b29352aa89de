//! Where a hinge meets its footing, its cap or the deck (NCSP-07 §5.3.1.5, §6.3).

use super::case::{given, key_of};
use super::hinge::WorkedHinge;
use super::layout::{AXES, SLIGHT};
use super::{Case, Member};
use crate::check::criterion::part_of;
use crate::check::{Criterion, Demand};
use crate::section::{MPA, Outline, Reinforced};
use crate::structure::bridge::{Block, Ductility};
use crate::words::{Message, say};
use crate::working::{Number, Worked};

const JOINT: &str = "NCSP-07 §5.3.1.5";
/// §6.3: on bolted and fillet-welded connections.
const CONNECTION_OVERSTRENGTH: f64 = 1.2;

/// A hinge that yields along an axis, and what it meets.
struct Connection<'a> {
    case: &'a Case<'a>,
    member: Member<'a>,
    hinge: &'a WorkedHinge,
    axis: usize,
    is_top: bool,
    block: Block,
    /// Of the block, in the study.
    key: &'static str,
}

pub fn criteria(case: &Case) -> Vec<Criterion> {
    let is_ductile = case.layout.bridge.ductility == Ductility::Ductile;
    let mut criteria = Vec::new();
    for (member, hinges) in case.columns().filter(|(member, _)| case.layout.dissipates(member.support)) {
        let support = member.support;
        for (end, hinge) in hinges.iter().enumerate() {
            let is_top = end == 1;
            let (block, key) =
                if is_top { (member.pier.cap, "cap") } else { (support.foundation.footing, "foundation") };
            let yields = |&axis: &usize| support.held_share(axis) > SLIGHT && (!is_top || support.framing(axis) > 0.0);
            for axis in (0..2).filter(yields) {
                let connection = Connection { case, member, hinge, axis, is_top, block, key };
                let own = match case.section(member).concrete() {
                    Some(section) if is_ductile => connection.of_concrete(section).into(),
                    Some(_) => Vec::new(),
                    None => vec![connection.of_steel()],
                };
                criteria.extend(own.into_iter().map(|criterion| criterion.at(AXES[axis].clone())));
            }
        }
    }
    criteria
}

impl Connection<'_> {
    fn of_steel(&self) -> Criterion {
        let demand = Demand::spectral(CONNECTION_OVERSTRENGTH * &self.hinge.overstrength_moment[self.axis]);
        let key = format!("{}.connection_resistance", self.key);
        let capacity = self.case.resistance(self.block.connection_resistance, "kN m", self.member.support, &key);
        Criterion::new("connection", "NCSP-07 §5.3.1.5, §6.3", &self.hinge.id, demand, capacity, "kN m")
    }

    /// Eq. 5.9 to 5.13. The shear of the footing or the cap, which eq. 5.9 takes off, is left in.
    fn of_concrete(&self, section: Worked<Reinforced>) -> [Criterion; 3] {
        let Self { case, member, hinge, axis, .. } = *self;
        let sheet = case.sheet;
        let factors = case.layout.rules.factors;
        let vertical_shear = &hinge.overstrength_moment[axis] / section.lever_arm(axis, &Number::default());
        let vertical_shear = vertical_shear.named("V_v", "kN").citing("NCSP-07 eq. 5.9");
        let label = sheet.label("A_sj", "m^2", say!(InputJointTies));
        let ties = given(&label, self.block.tie_area, member.support, &format!("{}.ties_mm2", self.key));
        let ties = ties.map(|area| area * section.fyk() / factors.on_steel(sheet));

        let depth = self.depth();
        let area = self.width(section) * depth.clone().unwrap_or(f64::NAN.into());
        let horizontal = (&hinge.capacity_shear[axis] / &area).named("σ_h", "kN/m^2");
        let shear = (&vertical_shear / area).named("τ", "kN/m^2");
        let [least, largest] =
            hinge.axial_range.each_ref().map(|axial| (axial / case.section(member).area()).named("σ_v", "kN/m^2"));
        let radius = |vertical: &Number| (0.5 * (&horizontal - vertical)).hypot(&shear);
        let compression = ((radius(&largest) + 0.5 * (&horizontal + &largest)) / MPA).named("σ_c", "MPa");
        let tension = ((radius(&least) - 0.5 * (&horizontal + &least)) / MPA).named("σ_t", "MPa");

        let fck = self.block.fck.unwrap_or(section.plain.fck()) / MPA;
        let fck = sheet.given("f_ck,j", fck, "MPa", say!(InputJointFck));
        let stress = |what: Message, demand: Number, limit: Number| {
            let demand = Demand::spectral(demand.citing("NCSP-07 eq. 5.12, 5.13"));
            let limit = (limit / factors.on_concrete(sheet)).named("σ_adm", "MPa").citing("NCSP-07 eq. 5.10, 5.11");
            Criterion::new("joint_stress", JOINT, part_of(&hinge.id, what), demand, depth.clone().map(|_| limit), "MPa")
        };
        [
            Criterion::new("joint_shear", JOINT, &hinge.id, Demand::spectral(vertical_shear), ties, "kN"),
            stress(say!(SubjectPrincipalCompression), compression, 0.6 * &fck),
            stress(say!(SubjectPrincipalTension), tension, 4.0 * tensile_strength(&fck)),
        ]
    }

    fn width(&self, section: Worked<Reinforced>) -> Number {
        let width = match section.outline {
            Outline::Circle(_) => 1.5 * section.size(0),
            Outline::Rectangle(_) => section.size(1 - self.axis) + 0.5 * section.size(self.axis),
        };
        width.named("b_j", "m")
    }

    /// A monolithic pier without a cap joins the deck's own depth, taken as twice its centroid's height.
    fn depth(&self) -> Result<Number, Message> {
        let support = self.member.support;
        let sheet = self.case.sheet;
        let mut depth = sheet.given("h_j", self.block.depth, "m", say!(InputBlockDepth));
        if self.is_top && support.seating.is_none() {
            let centroid = self.case.layout.bridge.deck.centroid_height;
            depth = depth + 2.0 * sheet.given("z_G", centroid, "m", say!(InputCentroidHeight));
        }
        if depth.value() > 0.0 { Ok(depth) } else { Err(key_of(support, &format!("{}.depth", self.key))) }
    }
}

/// In MPa.
fn tensile_strength(fck: &Number) -> Number {
    let mean = if fck.value() <= 50.0 { 0.30 * fck.pow(2.0 / 3.0) } else { 2.12 * (1.8 + fck / 10.0).ln() };
    (0.7 * mean).named("f_ctk", "MPa").citing("EN 1992-1-1 table 3.1")
}
