//! The effects that capacity design lets through (NCSP-07 §5.3.1).

use super::action::Action;
use super::hinge::{WorkedHinge, along_each, compression};
use super::{HingeDesign, Layout, Member};
use crate::check::{Reference, Scale};
use crate::section::MomentCurvature;
use crate::structure::bridge::{Ductility, End};
use crate::words::say;
use crate::working::{Number, Sheet};

/// §5.3.1.2: on what sliding and elastomeric bearings transmit in a ductile bridge.
const BEARING_OVERSTRENGTH: f64 = 1.3;

pub struct Capacities {
    /// By column, in the order of [`Layout::members`], and by end.
    pub hinges: Vec<Vec<HingeDesign>>,
    pub(super) worked: Vec<Vec<WorkedHinge>>,
    /// By support: the scale of the effects on what must not yield.
    pub(super) protected: Vec<Scale>,
    /// By support: the shear along the deck that its hinges let through beyond the elastic one.
    pub(super) room: Vec<f64>,
    /// The scale for the deck.
    pub(super) deck: Scale,
}

/// The shear of some columns under one component of the earthquake.
#[derive(Clone, Copy, Default)]
struct Shear {
    /// By their hinges.
    let_through: f64,
    elastic: f64,
    /// What the hinges could let through besides.
    room: f64,
}

impl Shear {
    fn plus(self, other: Self) -> Self {
        Self {
            let_through: self.let_through + other.let_through,
            elastic: self.elastic + other.elastic,
            room: self.room + other.room,
        }
    }

    /// Under the components along X and Y. `plastic` is V_C along each of the column's axes.
    fn of_column(reference: &Reference, base: &End, hinge: &WorkedHinge, plastic: &[Number; 2]) -> [Self; 2] {
        let shears = [0, 1].map(|axis| reference.spectral.elastic(&base.shear(axis)));
        let moments = [0, 1].map(|axis| reference.spectral.elastic(&base.moment(axis)));
        [0, 1].map(|global| {
            // How far beyond its strength the component would take the column along each of its axes.
            let [along, across] = [0, 1].map(|axis| {
                let by_moment = moments[axis][global] / hinge.overstrength_moment[axis].value().max(1e-9);
                by_moment.min(shears[axis][global] / plastic[axis].value().max(1e-9))
            });
            let beyond = libm::hypot(along, across);
            let elastic = libm::hypot(shears[0][global], shears[1][global]);
            Self {
                let_through: elastic / beyond.max(1.0),
                elastic,
                room: elastic * (beyond.max(1e-9).recip() - 1.0).max(0.0),
            }
        })
    }

    fn share(self, is_ductile: bool) -> f64 {
        if is_ductile && self.elastic > 0.0 { self.let_through / self.elastic } else { 1.0 }
    }
}

impl Capacities {
    /// `curves` gives each hinge's moment-curvature under the permanent loads.
    pub fn new<'a>(
        layout: Layout,
        reference: &Reference,
        sheet: Sheet,
        curves: impl Fn(&End) -> &'a [MomentCurvature; 2],
    ) -> Self {
        let mut worked = Vec::new();
        // By support, and along X and Y.
        let mut shears = vec![[Shear::default(); 2]; layout.bridge.supports.len()];
        for member in layout.members() {
            let ends = &member.column.ends;
            let mut hinges: Vec<_> =
                ends.iter().map(|end| WorkedHinge::new(layout, member, end, reference, curves(end), sheet)).collect();
            let elastic = along_each(|axis| elastic_shear(reference, &ends[0], axis, sheet));
            let plastic = along_each(|axis| plastic_shear(member, &hinges, reference, axis, sheet));
            let limited =
                along_each(|axis| plastic[axis].min(&elastic[axis]).named("V_C", "kN").citing("NCSP-07 §5.3.1.2"));
            hinges.iter_mut().for_each(|hinge| hinge.capacity_shear = limited.clone());
            let own = Shear::of_column(reference, &ends[0], &hinges[0], &plastic);
            shears[member.index] = [0, 1].map(|global| shears[member.index][global].plus(own[global]));
            worked.push(hinges);
        }

        let is_ductile = layout.bridge.ductility == Ductility::Ductile;
        let mut protected = Vec::new();
        let mut room = Vec::new();
        for (index, support, parts) in layout.supports() {
            let along = |global: usize| match support.holds(parts.axis_along(global)) {
                true => shears[index][global].share(is_ductile),
                // The design displacement is never below the elastic one, whose effects §5.3.1.2 makes the limit.
                false if is_ductile && support.has_bearing_law() => BEARING_OVERSTRENGTH,
                false => 1.0,
            };
            protected.push([along(0), along(1), 1.0]);
            let is_capped = is_ductile && support.pier.is_some() && support.holds(0);
            room.push(if is_capped { shears[index][parts.axis_along(0)].room } else { f64::INFINITY });
        }
        let whole = |global: usize| {
            let yielding = (0..shears.len()).filter(|&index| layout.yields_along(index, global));
            let sum = yielding.map(|index| shears[index][global]).fold(Shear::default(), Shear::plus);
            sum.share(is_ductile).max(reference.forces()[global])
        };

        let mut hinges = Vec::new();
        for (member, column) in layout.members().zip(&mut worked) {
            let action = Action::by_capacity(reference, protected[member.index], sheet).horizontal();
            let mut designs = Vec::new();
            for (end, hinge) in member.column.ends.iter().zip(column) {
                let swing = action.seismic(&compression(sheet), &end.compression()).tagged("C");
                hinge.compress(member, &(&hinge.axial + swing).named("N_C", "kN"), sheet);
                designs.push(hinge.design(member, curves(end)));
            }
            hinges.push(designs);
        }
        Self { hinges, worked, protected, room, deck: [whole(0), whole(1), 1.0] }
    }
}

fn elastic_shear(reference: &Reference, base: &End, axis: usize, sheet: Sheet) -> Number {
    let label = sheet.label("V_el", "kN", say!(InputBaseShear));
    Action::elastic(reference).horizontal().total(&label, &base.shear(axis))
}

/// V_C, before the elastic shear limits it.
fn plastic_shear(member: Member, hinges: &[WorkedHinge], reference: &Reference, axis: usize, sheet: Sheet) -> Number {
    let at_base = hinges[0].overstrength_moment[axis].clone().tagged("base");
    let height = member.height(sheet);
    let cantilever = (&at_base / (&height + member.cap_depth(sheet))).named("V_o", "kN").citing("NCSP-07 eq. 5.3");
    let Some(top) = hinges.get(1) else {
        return cantilever;
    };
    let framed = (&at_base + top.overstrength_moment[axis].clone().tagged("top")) / height;
    let framed = framed.named("V_o,f", "kN").citing("NCSP-07 eq. 5.4");
    // The deck's torsion restrains the top in part: the elastic moments keep their shape.
    let base = &member.column.ends[0];
    let label = sheet.label("M_el", "kN m", say!(InputBaseMoment));
    let moment = Action::elastic(reference).horizontal().total(&label, &base.moment(axis));
    let in_proportion = at_base * elastic_shear(reference, base, axis, sheet) / moment.guarded(1e-9);
    let restrained = in_proportion.max(cantilever).min(&framed).named("V_o,r", "kN");
    &restrained + member.framing(axis, sheet) * (framed - &restrained)
}
