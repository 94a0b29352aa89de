//! θ_p,u: the plastic rotation that a hinge can give, as the least of the limits that end real columns.
//!
//! The empirical limits take mean strengths, in MPa where a formula has units. docs/columns.md compares the
//! result with tests.

use std::f64::consts::FRAC_PI_4;

use super::confinement::HOOP_SPACING;
use super::slices::ramp;
use super::{Hinge, MPA, Material, MomentCurvature, Outline, Reinforced, Section};

/// A compact steel section's plastic rotation, which local buckling limits long before annex 3's strain.
pub const STEEL_ROTATION: f64 = 0.035;
/// Takes a fit through the middle of its tests, which scatter by about a quarter, to their lowest fifth.
const LOWER_FIFTH: f64 = 0.8;
/// L/h of the most slender tests behind the models of drift. Beyond it the yield drift alone would use up a
/// model's whole drift, which says nothing about the hinge.
const TESTED_SLENDERNESS: f64 = 6.0;
/// Steel beyond these ratios earns nothing, since few tests had more: of bars, and of legs (ASCE 41-17 table 10-8).
const TESTED_RATIOS: [f64; 2] = [0.04, 0.0175];
/// N/(A f_cm) between which the capacity fades to nothing (ASCE 41-17 tables 10-8 and 10-9).
const HIGH_AXIAL: [f64; 2] = [0.5, 0.7];

/// What the empirical models read, along one axis.
struct Column<'a> {
    section: &'a Reinforced,
    curve: &'a MomentCurvature,
    axis: usize,
    /// L, h, d and the width of the web.
    span: f64,
    size: f64,
    depth: f64,
    web: f64,
    /// N/(A f_cm). No test behind the models was in tension, so tension earns nothing.
    axial_ratio: f64,
    bar_ratio: f64,
    /// Of the legs along the axis, over the web.
    leg_ratio: f64,
}

impl Section {
    /// θ_p,u.
    pub fn rotation_capacity(&self, axis: usize, hinge: &Hinge, curve: &MomentCurvature) -> f64 {
        least(&self.rotation_limits(axis, hinge, curve))
    }

    /// Each limit that applies, by name.
    pub fn rotation_limits(&self, axis: usize, hinge: &Hinge, curve: &MomentCurvature) -> Vec<(&'static str, f64)> {
        // EN 1998-2 annex E.
        let plastic = (curve.ultimate.curvature - curve.idealised.curvature).max(0.0) * hinge.effective_length();
        let mut limits = vec![("curvature", plastic * self.shear_reduction(axis, hinge))];
        match &self.material {
            Material::Steel(section) => {
                limits.push(("local_buckling", STEEL_ROTATION * section.compactness(axis, curve.axial)));
            }
            Material::Concrete(section) => {
                let column = Column::new(section, self.gross().area, axis, hinge.shear_span, curve);
                limits.extend([("bar_buckling", column.bar_buckling()), ("shear", column.shear())]);
                if !section.has_round_core() {
                    limits.extend([("drift", column.drift()), ("chord_rotation", column.chord_rotation())]);
                }
                if column.axial_ratio > HIGH_AXIAL[0] {
                    limits.push(("axial_force", least(&limits) * (1.0 - ramp(column.axial_ratio, HIGH_AXIAL))));
                }
            }
        }
        limits
    }
}

impl<'a> Column<'a> {
    fn new(section: &'a Reinforced, area: f64, axis: usize, span: f64, curve: &'a MomentCurvature) -> Self {
        let (size, web) =
            (section.outline.size(axis), section.wall.map_or(section.outline.size(1 - axis), |wall| 2.0 * wall));
        Self {
            section,
            curve,
            axis,
            span,
            size,
            depth: size - section.bar_inset(),
            web,
            axial_ratio: curve.axial.max(0.0) / (area * section.fcm),
            bar_ratio: (section.bar_area() / area).min(TESTED_RATIOS[0]),
            leg_ratio: (section.hoops.area(axis) / (web * section.hoops.spacing)).min(TESTED_RATIOS[1]),
        }
    }

    /// A ratio of hoops, times f_yw/f_c.
    fn mechanical(&self, ratio: f64) -> f64 {
        ratio * self.section.hoops.fym / self.section.fcm
    }

    /// What a `drift` leaves beyond yield.
    fn beyond_yield(&self, drift: f64) -> f64 {
        (drift - self.curve.idealised.curvature * self.span.min(TESTED_SLENDERNESS * self.size) / 3.0).max(0.0)
    }

    /// Berry and Eberhard (2005): the plastic rotation at which bars start to buckle.
    fn bar_buckling(&self) -> f64 {
        let section = self.section;
        let [scale, by_hoops, by_axial, by_span, by_bars] = match section.has_round_core() {
            true => [0.006, 7.190, 3.129, 0.651, 0.227],
            false => [0.019, 1.650, 1.797, 0.012, 0.072],
        };
        // Their hoops were within six bar diameters of each other, and their columns within ten depths long.
        let bar = section.bar_diameters()[0];
        let holding = 1.0 - ramp(section.hoops.spacing / bar, [HOOP_SPACING, HOOP_SPACING + 2.0]);
        let hoops = holding * section.effectiveness() * self.mechanical(section.volumetric_ratio());
        let lengths = by_span * (self.span / self.size).min(10.0) + by_bars * section.steel.fym / MPA * bar / self.size;
        LOWER_FIFTH * scale * (1.0 + by_hoops * hoops) * (1.0 + lengths) / (1.0 + by_axial * self.axial_ratio)
    }

    /// Shear after yielding needs both: a resistance that has decayed to the shear of the hinge, and the drift at
    /// which such columns fail (Elwood and Moehle, 2005).
    fn shear(&self) -> f64 {
        let shear = self.curve.peak_moment() / self.span;
        let stress = shear / (self.web * self.depth) / (self.section.fcm * MPA).sqrt();
        let drift = (0.03 + 4.0 * self.leg_ratio - (stress + self.axial_ratio) / 40.0).max(0.01);
        (LOWER_FIFTH * self.beyond_yield(drift)).max(self.decayed_to(shear))
    }

    /// EN 1998-3 eq. A.12: the plastic rotation at which the resistance falls to a `shear`. Its decay goes on here
    /// beyond a plastic ductility of 5, or the limit would jump to infinity.
    fn decayed_to(&self, shear: f64) -> f64 {
        let (section, core) = (self.section, self.section.core_outline());
        let is_round = matches!(core, Outline::Circle(_));
        let area = if is_round { section.core_area() } else { self.web * self.depth };
        let lever = if is_round { FRAC_PI_4 * core.size(0) } else { 2.0 * self.depth - self.size };
        let hoops = section.hoops.area(self.axis) / section.hoops.spacing * section.hoops.fym * lever;
        let concrete = 0.16
            * (100.0 * self.bar_ratio).max(0.5)
            * (1.0 - 0.16 * (self.span / self.size).min(5.0))
            * (section.fcm * MPA).sqrt()
            * area;
        let strut = (self.size - self.curve.compressed_depth) / (2.0 * self.span)
            * self.curve.axial.clamp(0.0, 0.55 * area * section.fcm);
        let ductility = (1.0 - (shear - strut) / (concrete + hoops)).max(0.0) / 0.05;
        ductility * self.curve.idealised.curvature * self.span / 3.0
    }

    /// Zhu, Elwood and Haukaas (2007): the drift at which a tied column that fails in flexure loses a fifth of its
    /// strength. It falls fast with the axial force and with the spacing of the hoops.
    fn drift(&self) -> f64 {
        let drift = 0.049 + 0.716 * self.bar_ratio + 0.120 * self.mechanical(self.leg_ratio)
            - 0.042 * self.section.hoops.spacing / self.depth
            - 0.070 * self.axial_ratio;
        self.beyond_yield(LOWER_FIFTH * drift)
    }

    /// The mean of EN 1998-3 eq. A.3, with equal bars on both faces.
    fn chord_rotation(&self) -> f64 {
        let section = self.section;
        // A wall gets 0.6 of it, and is one from sides of four to one. A hollow section is made of walls.
        let sides = self.size / section.outline.size(1 - self.axis);
        let wall = if section.wall.is_some() { 1.0 } else { ramp(sides, [2.0, 4.0]) };
        0.0145
            * (1.0 - 0.4 * wall)
            * libm::pow(0.25, self.axial_ratio)
            * libm::pow(section.fcm / MPA, 0.2)
            * libm::pow((self.span / self.size).min(9.0), 0.35)
            * libm::pow(25.0, section.effectiveness() * self.mechanical(self.leg_ratio))
    }
}

fn least(limits: &[(&str, f64)]) -> f64 {
    limits.iter().map(|limit| limit.1).fold(f64::INFINITY, f64::min)
}
