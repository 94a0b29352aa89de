//! A hinge's resistances, and its overstrength (NCSP-07 §5.3.1).

use serde::Serialize;

use super::action::Action;
use super::layout::TAGS;
use super::{Layout, Member};
use crate::check::Reference;
use crate::section::{Bending, Hinge, MomentCurvature};
use crate::structure::Gauge;
use crate::structure::bridge::End;
use crate::words::say;
use crate::working::{Label, Number, Sheet};

/// γ_o of eq. 5.1.
const OVERSTRENGTH: f64 = 1.35;
/// Measured moments over the peak of annex 3's curve (`docs/columns.md`).
const TESTED: f64 = 1.1;

/// As it is reported. Pairs are along the pier's longitudinal and transverse axes.
#[derive(Clone, Debug, Serialize)]
pub struct HingeDesign {
    pub id: String,
    /// The compression under the permanent loads,
    pub axial: f64,
    /// and its least and largest in the seismic combination.
    pub axial_range: [f64; 2],
    /// η_k, at the largest.
    pub axial_ratio: f64,
    pub geometry: [Hinge; 2],
    /// Annex 4's corner, under the permanent loads.
    pub idealised: [Bending; 2],
    /// The model's elastic rotation at that corner.
    pub yield_rotation: [f64; 2],
    /// θ_p,u, under the largest compression that capacity design allows.
    pub rotation_capacity: [f64; 2],
    /// M_Rd, the least over `axial_range`.
    pub design_moment: [f64; 2],
    /// M_o, the largest over it.
    pub overstrength_moment: [f64; 2],
    /// The moment that tests of concrete columns suggest it will reach. No check takes it.
    pub probable_moment: Option<[f64; 2]>,
    /// V_C of its column, limited to the elastic shear.
    pub capacity_shear: [f64; 2],
}

/// The same figures with their working, as the checks take them.
pub(super) struct WorkedHinge {
    pub id: String,
    pub axial: Number,
    pub axial_range: [Number; 2],
    pub axial_ratio: Number,
    pub geometry: [Hinge<Number>; 2],
    pub yield_moment: [Number; 2],
    pub yield_rotation: [Number; 2],
    pub rotation_capacity: [Number; 2],
    pub design_moment: [Number; 2],
    pub overstrength_moment: [Number; 2],
    pub capacity_shear: [Number; 2],
}

/// The factor on `resistances` that two moments just reach, for an `exponent` of their interaction.
pub(super) fn usage(moments: &[Number; 2], resistances: &[Number; 2], exponent: &Number) -> Number {
    let share = |axis: usize| (&moments[axis] / resistances[axis].guarded(1e-9)).pow(exponent);
    (share(0) + share(1)).pow(1.0 / exponent)
}

/// A number along each of a pier's axes.
pub(super) fn along_each(number: impl Fn(usize) -> Number) -> [Number; 2] {
    [0, 1].map(|axis| number(axis).tagged(TAGS[axis]))
}

pub(super) fn values(numbers: &[Number; 2]) -> [f64; 2] {
    numbers.each_ref().map(Number::value)
}

pub(super) fn compression(sheet: Sheet) -> Label {
    sheet.label("N", "kN", say!(InputColumnCompression))
}

/// The whole rotation that eq. 4.19 allows.
pub(super) fn allowed_rotation(at_yield: Number, plastic: Number, factor: &Number) -> Number {
    (at_yield + plastic / factor).named("θ_adm", "rad")
}

impl End {
    pub(super) fn axial_range(&self, reference: &Reference, sheet: Sheet) -> [Number; 2] {
        self.axial_range_under(&Action::for_forces(reference, sheet).horizontal(), sheet)
    }

    pub(super) fn axial_range_under(&self, action: &Action, sheet: Sheet) -> [Number; 2] {
        let label = compression(sheet);
        let permanent = action.permanent(&label, &self.compression());
        let swing = action.seismic(&label, &self.compression());
        [(&permanent - &swing).named("N_min", "kN"), (permanent + swing).named("N_max", "kN")]
    }

    /// The resultant rotation, each axis's as a share of its limit, times `size`.
    pub fn rotation_gauge(&self, limits: [f64; 2], size: f64) -> Gauge {
        Gauge::Resultant([0, 1].map(|axis| self.rotation(axis).times(size / limits[axis])))
    }
}

impl Member<'_> {
    pub(super) fn height(&self, sheet: Sheet) -> Number {
        sheet.given("H", self.pier.height, "m", say!(InputColumnHeight))
    }

    pub(super) fn cap_depth(&self, sheet: Sheet) -> Number {
        sheet.given("h_cap", self.pier.cap.depth, "m", say!(InputCapDepth)).unless_zero()
    }

    pub(super) fn framing(&self, axis: usize, sheet: Sheet) -> Number {
        sheet.measured("k_f", self.support.framing(axis), "1", say!(InputFraming))
    }

    fn hinge(&self, axis: usize, sheet: Sheet) -> Hinge<Number> {
        let span = self.support.hinge(self.pier, axis).shear_span;
        let span = sheet.measured("L_s", span, "m", say!(InputShearSpan));
        sheet.of(&*self.pier.section).hinge(span, self.pier.hinge_length.map(|lengths| lengths[axis]))
    }

    /// θ_p,u, for the `curve` under an `axial` force.
    fn rotation_capacity(&self, axis: usize, curve: &MomentCurvature, axial: &Number, sheet: Sheet) -> Number {
        match self.pier.rotation_capacity {
            Some(given) => sheet.given("θ_p,u", given[axis], "rad", say!(InputRotationCapacity)),
            None => sheet.of(&*self.pier.section).rotation_capacity(axis, &self.hinge(axis, sheet), curve, axial),
        }
    }
}

impl WorkedHinge {
    /// Its rotation capacity is that under the permanent loads, and it has no capacity shear yet.
    pub fn new(
        layout: Layout,
        member: Member,
        end: &End,
        reference: &Reference,
        curves: &[MomentCurvature; 2],
        sheet: Sheet,
    ) -> Self {
        let section = sheet.of(&*member.pier.section);
        let axial_range = end.axial_range(reference, sheet);
        let axial_ratio = section.axial_ratio(&axial_range[1]);
        let moments = section.along_each(|axis| {
            let under = |k: usize| section.design_moment(axis, &axial_range[k], layout.rules.factors);
            [under(0).subscripted("Nmin"), under(1).subscripted("Nmax")]
        });
        let overstrength = OVERSTRENGTH * (1.0 + 2.0 * (&axial_ratio - 0.1).max(0.0).squared());
        let overstrength = overstrength.named("γ_o", "1").citing("NCSP-07 eq. 5.2");
        let overstrength_moment = |axis: usize| {
            let [least, largest] = &moments[axis];
            (&overstrength * least.max(largest)).named("M_o", "kN m").citing("NCSP-07 eq. 5.1")
        };

        // The curves are those under the weight on the gross frame.
        let label = compression(sheet);
        let loads =
            curves.each_ref().map(|curve| label.input(curve.axial, say!(FoundUnderPermanentLoads)).subscripted("G"));
        let modelled = member.support.modelled_hinge(member.pier)[0];
        let modelled = sheet.measured("L_y", modelled, "m", say!(InputModelledHinge));
        Self {
            id: end.id.clone(),
            axial: Action::elastic(reference).permanent(&compression(sheet), &end.compression()),
            axial_range,
            axial_ratio,
            geometry: [0, 1].map(|axis| member.hinge(axis, sheet)),
            yield_moment: along_each(|axis| curves[axis].yield_moment(&loads[axis])),
            yield_rotation: along_each(|axis| {
                (curves[axis].yield_curvature(&loads[axis]) * &modelled).named("θ_y", "rad")
            }),
            rotation_capacity: along_each(|axis| {
                member.rotation_capacity(axis, &curves[axis], &loads[axis], sheet).tagged("G")
            }),
            design_moment: along_each(|axis| moments[axis][0].min(&moments[axis][1]).named("M_Rd", "kN m")),
            overstrength_moment: along_each(overstrength_moment),
            capacity_shear: Default::default(),
        }
    }

    /// Its rotation capacity is also no more than that under this `axial` force.
    pub fn compress(&mut self, member: Member, axial: &Number, sheet: Sheet) {
        let section = &member.pier.section;
        let curves = section.along_each(|axis| section.moment_curvature(axis, axial.value()));
        let under_axial = |axis: usize| match &curves[axis] {
            Some(curve) => member.rotation_capacity(axis, curve, axial, sheet).tagged("C"),
            None => {
                let label = sheet.label("θ_p,u", "rad", say!(InputRotationCapacity)).resting_on([axial]);
                label.input(0.0, say!(FoundWhenCrushed))
            }
        };
        // The working is that of the one that governs.
        let in_brief = |symbol, capacity: Number, meaning| {
            sheet.label(symbol, "rad", meaning).input(capacity.value(), say!(FoundLikewise))
        };
        self.rotation_capacity = along_each(|axis| {
            let loaded = under_axial(axis);
            let permanent = self.rotation_capacity[axis].clone();
            let least = match loaded.value() < permanent.value() {
                true => loaded.min(in_brief("θ_p,u,G", permanent, say!(InputRotationUnderWeight))),
                false => permanent.min(in_brief("θ_p,u,C", loaded, say!(InputRotationUnderCapacity))),
            };
            least.named("θ_p,u,min", "rad")
        });
    }

    pub fn design(&self, member: Member, curves: &[MomentCurvature; 2]) -> HingeDesign {
        let probable = || curves.each_ref().map(|curve| TESTED * curve.peak_moment());
        HingeDesign {
            id: self.id.clone(),
            axial: self.axial.value(),
            axial_range: values(&self.axial_range),
            axial_ratio: self.axial_ratio.value(),
            geometry: self.geometry.each_ref().map(Hinge::value),
            idealised: curves.each_ref().map(|curve| curve.idealised),
            yield_rotation: values(&self.yield_rotation),
            rotation_capacity: values(&self.rotation_capacity),
            design_moment: values(&self.design_moment),
            overstrength_moment: values(&self.overstrength_moment),
            probable_moment: member.pier.section.concrete().map(|_| probable()),
            capacity_shear: values(&self.capacity_shear),
        }
    }
}

impl HingeDesign {
    /// The probable moment over M_o, along the axis where that is more.
    pub fn beyond_overstrength(&self) -> Option<f64> {
        let ratio = |probable: [f64; 2]| [0, 1].map(|axis| probable[axis] / self.overstrength_moment[axis].max(1e-9));
        self.probable_moment.map(ratio).map(|[along, across]| along.max(across))
    }

    /// Along each axis.
    pub fn allowed_rotation(&self, rotation_factor: f64) -> [f64; 2] {
        let along = |axis: usize| {
            allowed_rotation(
                self.yield_rotation[axis].into(),
                self.rotation_capacity[axis].into(),
                &rotation_factor.into(),
            )
        };
        [0, 1].map(|axis| along(axis).value())
    }
}
