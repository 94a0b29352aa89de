//! Each hinge's resistances, and the effects that capacity design lets through (NCSP-07 §5.3.1).

use serde::Serialize;

use super::{Layout, Member, horizontal};
use crate::check::{Reference, Scale};
use crate::section::{Bending, Hinge, MomentCurvature};
use crate::structure::bridge::{Ductility, End};
use crate::structure::{Effect, Gauge};

/// γ_o of eq. 5.1.
const OVERSTRENGTH: f64 = 1.35;
/// Measured moments over the peak of annex 3's curve (`docs/columns.md`).
const TESTED: f64 = 1.1;
/// §5.3.1.2: on what sliding and elastomeric bearings transmit in a ductile bridge.
const BEARING_OVERSTRENGTH: f64 = 1.3;

/// Pairs are along the pier's longitudinal and transverse axes.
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

pub struct Capacities {
    /// By column, in the order of [`Layout::members`], and by end.
    pub hinges: Vec<Vec<HingeDesign>>,
    /// By support: the scale of the effects on what must not yield.
    pub protected: Vec<Scale>,
    /// By support: the shear along the deck that its hinges let through beyond the elastic one.
    pub room: Vec<f64>,
    /// The scale for the deck.
    pub deck: Scale,
}

/// The factor on `resistances` that two moments just reach, for an `exponent` of their interaction.
pub fn usage(moments: [f64; 2], resistances: [f64; 2], exponent: f64) -> f64 {
    let share = |axis: usize| libm::pow(moments[axis] / resistances[axis].max(1e-9), exponent);
    libm::pow(share(0) + share(1), 1.0 / exponent)
}

impl End {
    pub(super) fn axial_range(&self, reference: &Reference) -> [f64; 2] {
        let compression = self.compression();
        let swing = reference.seismic(&compression, horizontal(reference.forces()));
        [-swing, swing].map(|swing| reference.permanent(&compression) + swing)
    }

    /// The resultant rotation, each axis's as a share of its limit, times `size`.
    pub fn rotation_gauge(&self, limits: [f64; 2], size: f64) -> Gauge {
        Gauge::Resultant([0, 1].map(|axis| self.rotation(axis).times(size / limits[axis])))
    }
}

impl HingeDesign {
    /// The probable moment over M_o, along the axis where that is more.
    pub fn beyond_overstrength(&self) -> Option<f64> {
        let ratio = |probable: [f64; 2]| [0, 1].map(|axis| probable[axis] / self.overstrength_moment[axis].max(1e-9));
        self.probable_moment.map(ratio).map(|[along, across]| along.max(across))
    }

    /// The whole rotation that eq. 4.19 allows along each axis.
    pub fn allowed_rotation(&self, rotation_factor: f64) -> [f64; 2] {
        [0, 1].map(|axis| self.yield_rotation[axis] + self.rotation_capacity[axis] / rotation_factor)
    }
}

impl Capacities {
    /// `curves` gives each hinge's moment-curvature under the permanent loads.
    pub fn new<'a>(layout: Layout, reference: &Reference, curves: impl Fn(&End) -> &'a [MomentCurvature; 2]) -> Self {
        let mut hinges: Vec<Vec<_>> = Vec::new();
        // By support and direction: the shear that the hinges let through, and the elastic one.
        let mut shears = vec![[[0.0; 2]; 2]; layout.bridge.supports.len()];
        let mut room = vec![0.0; shears.len()];
        for member in layout.members() {
            let mut ends: Vec<_> =
                member.column.ends.iter().map(|end| resistances(layout, member, end, reference, curves(end))).collect();
            let (base, most) =
                (&member.column.ends[0], [0, 1].map(|axis| plastic_shear(member, &ends, reference, axis)));
            let shear = [0, 1].map(|axis| most[axis].min(reference.total(&base.shear(axis), [1.0, 1.0, 0.0])));
            ends.iter_mut().for_each(|end| end.capacity_shear = shear);
            let [elastic_shears, elastic_moments] = [End::shear, End::moment]
                .map(|effect| [0, 1].map(|axis| reference.spectral.elastic(&effect(base, axis))));
            for (global, [let_through, elastic]) in shears[member.index].iter_mut().enumerate() {
                // How far beyond its strength the component would take the column along each of its axes.
                let [along, across] = [0, 1].map(|axis| {
                    let by_moment = elastic_moments[axis][global] / ends[0].overstrength_moment[axis].max(1e-9);
                    by_moment.min(elastic_shears[axis][global] / most[axis].max(1e-9))
                });
                let own = libm::hypot(elastic_shears[0][global], elastic_shears[1][global]);
                *let_through += own / libm::hypot(along, across).max(1.0);
                *elastic += own;
                if global == member.parts.axis_along(0) {
                    room[member.index] += own * (libm::hypot(along, across).max(1e-9).recip() - 1.0).max(0.0);
                }
            }
            hinges.push(ends);
        }

        let is_ductile = layout.bridge.ductility == Ductility::Ductile;
        let share =
            |[let_through, elastic]: [f64; 2]| if is_ductile && elastic > 0.0 { let_through / elastic } else { 1.0 };
        let protected: Vec<Scale> = layout
            .supports()
            .map(|(index, support, parts)| {
                let along = |global: usize| match support.holds(parts.axis_along(global)) {
                    true => share(shears[index][global]),
                    // The design displacement is never below the elastic one, whose effects §5.3.1.2 makes the limit.
                    false if is_ductile && support.has_bearing_law() => BEARING_OVERSTRENGTH,
                    false => 1.0,
                };
                [along(0), along(1), 1.0]
            })
            .collect();
        for (index, support, _) in layout.supports() {
            if !(is_ductile && support.pier.is_some() && support.holds(0)) {
                room[index] = f64::INFINITY;
            }
        }
        let whole = |global: usize| {
            let yielding = shears.iter().enumerate().filter(|(index, _)| layout.yields_along(*index, global));
            share(yielding.fold([0.0; 2], |[a, b], (_, shears)| [a + shears[global][0], b + shears[global][1]]))
                .max(reference.forces()[global])
        };

        for (member, ends) in layout.members().zip(&mut hinges) {
            for (end, design) in member.column.ends.iter().zip(ends) {
                let axial = design.axial + reference.seismic(&end.compression(), horizontal(protected[member.index]));
                let loaded = member.pier.section.along_each(|axis| member.pier.section.moment_curvature(axis, axial));
                let capacity = |axis: usize| {
                    loaded[axis]
                        .as_ref()
                        .map_or(0.0, |curve| member.support.rotation_capacity(member.pier, axis, curve))
                };
                design.rotation_capacity = [0, 1].map(|axis| capacity(axis).min(design.rotation_capacity[axis]));
            }
        }
        Self { hinges, protected, room, deck: [whole(0), whole(1), 1.0] }
    }
}

fn resistances(
    layout: Layout,
    Member { support, pier, .. }: Member,
    end: &End,
    reference: &Reference,
    curves: &[MomentCurvature; 2],
) -> HingeDesign {
    let (section, axial_range) = (&pier.section, end.axial_range(reference));
    let axial_ratio = section.axial_ratio(axial_range[1]);
    let moments =
        section.along_each(|axis| axial_range.map(|axial| section.design_moment(axis, axial, layout.rules.factors)));
    // Eq. 5.2.
    let overstrength = OVERSTRENGTH * (1.0 + 2.0 * (axial_ratio - 0.1).max(0.0).powi(2));
    HingeDesign {
        id: end.id.clone(),
        axial: reference.permanent(&end.compression()),
        axial_range,
        axial_ratio,
        geometry: [0, 1].map(|axis| support.hinge(pier, axis)),
        idealised: curves.each_ref().map(|curve| curve.idealised),
        yield_rotation: curves.each_ref().map(|curve| curve.idealised.curvature * support.modelled_hinge(pier)[0]),
        rotation_capacity: [0, 1].map(|axis| support.rotation_capacity(pier, axis, &curves[axis])),
        design_moment: moments.map(|[a, b]| a.min(b)),
        overstrength_moment: moments.map(|[a, b]| overstrength * a.max(b)),
        probable_moment: section.concrete().map(|_| curves.each_ref().map(|curve| TESTED * curve.peak_moment())),
        capacity_shear: [0.0; 2],
    }
}

/// V_C, before the elastic shear limits it.
fn plastic_shear(
    Member { support, pier, column, .. }: Member,
    ends: &[HingeDesign],
    reference: &Reference,
    axis: usize,
) -> f64 {
    let (base, at_base) = (&column.ends[0], ends[0].overstrength_moment[axis]);
    let elastic = |effect: Effect| reference.total(&effect, [1.0, 1.0, 0.0]);
    // Eq. 5.3 and 5.4.
    let cantilever = at_base / (pier.height + pier.cap.depth);
    let framed = ends.iter().map(|end| end.overstrength_moment[axis]).sum::<f64>() / pier.height;
    if ends.len() == 1 {
        return cantilever;
    }
    // The deck's torsion restrains the top in part: the elastic moments keep their shape.
    let restrained =
        (at_base * elastic(base.shear(axis)) / elastic(base.moment(axis)).max(1e-9)).max(cantilever).min(framed);
    restrained + support.framing(axis) * (framed - restrained)
}
