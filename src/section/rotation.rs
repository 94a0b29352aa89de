//! θ_p,u: the plastic rotation that a hinge can give, as the least of the limits that end real columns.
//!
//! The empirical limits take mean strengths, in MPa where a formula has units. docs/columns.md compares the
//! result with tests.

use std::f64::consts::FRAC_PI_4;

use super::confinement::HOOP_SPACING;
use super::{Hinge, MPA, Material, MomentCurvature, Outline, Reinforced, Section};
use crate::words::{Message, say};
use crate::working::{Number, Sheet, Worked};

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
    section: Worked<'a, Reinforced>,
    curve: &'a Curve,
    axis: usize,
    /// L, h, d and the width of the web.
    span: Number,
    size: Number,
    depth: Number,
    web: Number,
    /// N/(A f_cm). No test behind the models was in tension, so tension earns nothing.
    axial_ratio: Number,
    bar_ratio: Number,
    /// Of the legs along the axis, over the web.
    leg_ratio: Number,
}

/// What they read of a moment-curvature.
struct Curve {
    axial: Number,
    yield_curvature: Number,
    ultimate_curvature: Number,
    peak_moment: Number,
    compressed_depth: Number,
}

impl MomentCurvature {
    /// `axial` is the step that gives its compression.
    fn input(symbol: &'static str, value: f64, units: &'static str, meaning: Message, axial: &Number) -> Number {
        let label = Sheet::recording_if(axial.is_recorded()).label(symbol, units, meaning);
        label.resting_on([axial]).input(value, say!(FoundByMomentCurvature))
    }

    pub fn yield_curvature(&self, axial: &Number) -> Number {
        Self::input("φ_y", self.idealised.curvature, "1/m", say!(InputYieldCurvature), axial)
    }

    pub fn yield_moment(&self, axial: &Number) -> Number {
        Self::input("M_y", self.idealised.moment, "kN m", say!(InputYieldMoment), axial)
    }

    fn read(&self, axial: &Number) -> Curve {
        Curve {
            axial: axial.clone(),
            yield_curvature: self.yield_curvature(axial),
            ultimate_curvature: Self::input("φ_u", self.ultimate.curvature, "1/m", say!(InputUltimateCurvature), axial),
            peak_moment: Self::input("M_max", self.peak_moment(), "kN m", say!(InputPeakMoment), axial),
            compressed_depth: Self::input("x", self.compressed_depth, "m", say!(InputCompressedDepth), axial),
        }
    }
}

impl Section {
    pub fn rotation_capacity(&self, axis: usize, hinge: &Hinge, curve: &MomentCurvature) -> f64 {
        Sheet::Off.of(self).rotation_capacity(axis, &hinge.unrecorded(), curve, &curve.axial.into()).value()
    }

    pub fn rotation_limits(&self, axis: usize, hinge: &Hinge, curve: &MomentCurvature) -> Vec<(&'static str, f64)> {
        let limits = Sheet::Off.of(self).rotation_limits(axis, &hinge.unrecorded(), &curve.read(&curve.axial.into()));
        limits.into_iter().map(|(name, limit)| (name, limit.value())).collect()
    }
}

impl Worked<'_, Section> {
    /// θ_p,u. `axial` is the compression under which the `curve` holds.
    pub fn rotation_capacity(
        self,
        axis: usize,
        hinge: &Hinge<Number>,
        curve: &MomentCurvature,
        axial: &Number,
    ) -> Number {
        least(&self.rotation_limits(axis, hinge, &curve.read(axial))).named("θ_p,u", "rad")
    }

    /// Each limit that applies, by name.
    fn rotation_limits(self, axis: usize, hinge: &Hinge<Number>, curve: &Curve) -> Vec<(&'static str, Number)> {
        let plastic = (&curve.ultimate_curvature - &curve.yield_curvature).max(0.0) * hinge.effective_length();
        let by_curvature = plastic * self.shear_reduction(axis, hinge);
        let mut limits = vec![("curvature", by_curvature.named("θ_curvature", "rad").citing("EN 1998-2 annex E"))];
        match &self.material {
            Material::Steel(section) => {
                let label = self.sheet.label("k_c", "1", say!(InputCompactness));
                let compactness = section.compactness(axis, curve.axial.value());
                let compactness = label.resting_on([&curve.axial]).input(compactness, say!(FoundByLocalBuckling));
                limits.push(("local_buckling", (STEEL_ROTATION * compactness).named("θ_buckling", "rad")));
            }
            Material::Concrete(section) => {
                let column = Column::new(self.sheet.of(section), &self.area(), axis, &hinge.shear_span, curve);
                limits.extend([("bar_buckling", column.bar_buckling()), ("shear", column.shear())]);
                if !section.has_round_core() {
                    limits.extend([("drift", column.drift()), ("chord_rotation", column.chord_rotation())]);
                }
                if column.axial_ratio.value() > HIGH_AXIAL[0] {
                    let faded = least(&limits) * (1.0 - column.axial_ratio.ramp(HIGH_AXIAL[0], HIGH_AXIAL[1]));
                    limits.push(("axial_force", faded.named("θ_axial", "rad").citing("ASCE 41-17 table 10-8")));
                }
            }
        }
        limits
    }
}

impl<'a> Column<'a> {
    fn new(section: Worked<'a, Reinforced>, area: &Number, axis: usize, span: &Number, curve: &'a Curve) -> Self {
        let size = section.size(axis);
        let web = match section.wall {
            Some(wall) => (2.0 * section.wall_thickness(wall)).named("b_w", "m"),
            None => section.size(1 - axis),
        };
        let leg_ratio = section.hoop_area(axis) / (&web * section.hoop_spacing());
        Self {
            section,
            curve,
            axis,
            span: span.clone(),
            depth: (&size - section.bar_inset()).named("d", "m"),
            size,
            web,
            axial_ratio: (curve.axial.max(0.0) / (area * section.fcm())).named("ν_m", "1"),
            bar_ratio: (section.bar_area() / area).min(TESTED_RATIOS[0]).named("ρ_l", "1"),
            leg_ratio: leg_ratio.min(TESTED_RATIOS[1]).named("ρ_t", "1"),
        }
    }

    /// A ratio of hoops, times f_yw/f_c.
    fn mechanical(&self, ratio: &Number) -> Number {
        ratio * self.section.hoop_fym() / self.section.fcm()
    }

    /// What a `drift` leaves beyond yield.
    fn beyond_yield(&self, drift: Number) -> Number {
        let at_yield = &self.curve.yield_curvature * self.span.min(TESTED_SLENDERNESS * &self.size) / 3.0;
        (drift - at_yield.named("δ_y", "rad")).max(0.0)
    }

    /// The plastic rotation at which bars start to buckle.
    fn bar_buckling(&self) -> Number {
        let section = self.section;
        let [scale, by_hoops, by_axial, by_span, by_bars] = match section.has_round_core() {
            true => [0.006, 7.190, 3.129, 0.651, 0.227],
            false => [0.019, 1.650, 1.797, 0.012, 0.072],
        };
        // Their hoops were within six bar diameters of each other, and their columns within ten depths long.
        let bar = section.thinnest_bar();
        let holding = (1.0 - (section.hoop_spacing() / &bar).ramp(HOOP_SPACING, HOOP_SPACING + 2.0)).named("k_s", "1");
        let hoops =
            (holding * section.effectiveness() * self.mechanical(&section.volumetric_ratio())).named("ρ_eff", "1");
        let lengths = by_span * (&self.span / &self.size).min(10.0) + by_bars * section.fym() / MPA * bar / &self.size;
        let rotation =
            LOWER_FIFTH * scale * (1.0 + by_hoops * hoops) * (1.0 + lengths) / (1.0 + by_axial * &self.axial_ratio);
        rotation.named("θ_buckling", "rad").citing("Berry, Eberhard (2005)")
    }

    /// Shear after yielding needs both: a resistance that has decayed to the shear of the hinge, and the drift at
    /// which such columns fail.
    fn shear(&self) -> Number {
        let shear = (&self.curve.peak_moment / &self.span).named("V_max", "kN");
        let stress = (&shear / (&self.web * &self.depth) / (self.section.fcm() * MPA).sqrt()).named("v", "1");
        let drift = (0.03 + 4.0 * &self.leg_ratio - (stress + &self.axial_ratio) / 40.0).max(0.01);
        let drift = drift.named("δ_s", "rad").citing("Elwood, Moehle (2005)");
        (LOWER_FIFTH * self.beyond_yield(drift)).max(self.decayed_to(shear)).named("θ_shear", "rad")
    }

    /// The plastic rotation at which the resistance falls to a `shear`. Its decay goes on here beyond a plastic
    /// ductility of 5, or the limit would jump to infinity.
    fn decayed_to(&self, shear: Number) -> Number {
        let section = self.section;
        let (area, lever) = match section.outline {
            Outline::Circle(_) => (section.core_area(), FRAC_PI_4 * section.core_size(0)),
            Outline::Rectangle(_) => (&self.web * &self.depth, 2.0 * &self.depth - &self.size),
        };
        let hoops = section.hoop_area(self.axis) / section.hoop_spacing() * section.hoop_fym() * lever;
        let concrete = 0.16
            * (100.0 * &self.bar_ratio).max(0.5)
            * (1.0 - 0.16 * (&self.span / &self.size).min(5.0))
            * (section.fcm() * MPA).sqrt()
            * &area;
        let strut = (&self.size - &self.curve.compressed_depth) / (2.0 * &self.span)
            * self.curve.axial.clamp(0.0, 0.55 * area * section.fcm());
        let decaying = concrete.named("V_c", "kN") + hoops.named("V_w", "kN");
        let ductility = (1.0 - (shear - strut.named("V_N", "kN")) / decaying).max(0.0) / 0.05;
        ductility.named("μ_pl", "1").citing("EN 1998-3 eq. A.12") * &self.curve.yield_curvature * &self.span / 3.0
    }

    /// The drift at which a tied column that fails in flexure loses a fifth of its strength. It falls fast with the
    /// axial force and with the spacing of the hoops.
    fn drift(&self) -> Number {
        let drift = 0.049 + 0.716 * &self.bar_ratio + 0.120 * self.mechanical(&self.leg_ratio)
            - 0.042 * self.section.hoop_spacing() / &self.depth
            - 0.070 * &self.axial_ratio;
        let drift = drift.named("δ_f", "rad").citing("Zhu, Elwood, Haukaas (2007)");
        self.beyond_yield(LOWER_FIFTH * drift).named("θ_drift", "rad")
    }

    /// The mean one, with equal bars on both faces.
    fn chord_rotation(&self) -> Number {
        let section = self.section;
        // A wall gets 0.6 of it, and is one from sides of four to one. A hollow section is made of walls.
        let wall = match section.wall {
            Some(_) => 1.0.into(),
            None => (&self.size / section.size(1 - self.axis)).ramp(2.0, 4.0).named("k_w", "1"),
        };
        let rotation = 0.0145
            * (1.0 - 0.4 * wall)
            * Number::from(0.25).pow(&self.axial_ratio)
            * (section.fcm() / MPA).pow(0.2)
            * (&self.span / &self.size).min(9.0).pow(0.35)
            * Number::from(25.0).pow(section.effectiveness() * self.mechanical(&self.leg_ratio));
        rotation.named("θ_chord", "rad").citing("EN 1998-3 eq. A.3")
    }
}

fn least(limits: &[(&str, Number)]) -> Number {
    limits.iter().map(|(_, limit)| limit.clone()).reduce(|least, limit| least.min(limit)).unwrap_or_default()
}
