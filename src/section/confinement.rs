//! Which bars the hoops hold, and how much of the core they confine.

use super::inputs::TAGS;
use super::reinforced::{Bars, Reinforced, disc};
use super::shape::Outline;
use crate::words::say;
use crate::working::{Number, Sheet, Worked};

// EN 1998-2 §6.2.1 stands in for the detailing with which annex 3 allows α = 1.
/// Legs are no further apart than this, in m, nor than a third of the core.
const LEG_SPACING: f64 = 0.2;
/// Hoops are no further apart than this many bar diameters, nor than a fifth of the core.
pub(super) const HOOP_SPACING: f64 = 6.0;

impl Bars {
    /// Those on a rectangle's face that lies across an axis, corners included.
    fn facing(&self, axis: usize) -> usize {
        [self.count / 2 + 2 - self.along_depth, self.along_depth][axis]
    }

    /// From one to the next, on that face or round a circle.
    fn pitch(&self, outline: Outline, axis: usize) -> f64 {
        match outline.inset(self.inset) {
            Outline::Circle(diameter) => std::f64::consts::PI * diameter / self.count as f64,
            Outline::Rectangle(size) => size[1 - axis] / (self.facing(axis) - 1) as f64,
        }
    }
}

/// What is left of the core, once an arch has taken this share.
fn inside(loss: Number) -> Number {
    (1.0 - loss).max(0.0)
}

impl Worked<'_, Reinforced> {
    /// ρ_w in the core's two directions.
    pub fn hoop_ratios(self) -> [Number; 2] {
        let ratios = match self.wall {
            None if self.has_round_core() => [0; 2].map(|_| 2.0 * self.hoop_area(0) / self.core_size(0)),
            None => [0, 1].map(|axis| self.hoop_area(axis).tagged(TAGS[axis]) / self.core_size(1 - axis)),
            Some(wall) => [
                0.5 * self.hoop_area(0).tagged(TAGS[0]).min(self.hoop_area(1).tagged(TAGS[1]))
                    / self.core_thickness(wall),
                self.tie_spacing().map_or_else(Number::default, |spacing| self.leg_area() / spacing),
            ],
        };
        let [first, second] = ratios.map(|ratio| (ratio / self.hoop_spacing()).named("ρ_w", "1"));
        [first.tagged(TAGS[0]), second.tagged(TAGS[1])]
    }

    /// ρ_s of §A3.4: the hoops' volume over the core's.
    pub(super) fn volumetric_ratio(self) -> Number {
        let [first, second] = self.hoop_ratios();
        let directions = if self.has_round_core() { 1.0 } else { 2.0 };
        (directions * (first * second).sqrt()).named("ρ_s", "1").citing("NCSP-07 §A3.4")
    }

    /// α of §A3.4.
    pub(super) fn effectiveness(self) -> Number {
        match self.hoops.effectiveness {
            Some(given) => self.sheet.given("α", given, "1", say!(InputEffectiveness)),
            None => self.derived_effectiveness(),
        }
    }

    /// The share of the core inside the arches from leg to leg and from hoop to hoop (Mander et al., 1988, as in
    /// EN 1998-1 §5.4.3.2.2), over its share with the loosest detailing for which annex 3 allows α = 1.
    fn derived_effectiveness(self) -> Number {
        let loosest = HOOP_SPACING * self.thinnest_bar();
        let share = match self.wall {
            Some(wall) => self.share_of_wall(wall, &loosest),
            None => self.share_of_solid(&loosest),
        };
        share.min(1.0).named("α", "1").citing("EN 1998-1 §5.4.3.2.2")
    }

    /// A long strip, with arches on its two faces.
    fn share_of_wall(self, wall: f64, loosest: &Number) -> Number {
        let Some(ties) = self.tie_spacing() else {
            return Number::default();
        };
        let thickness = self.core_thickness(wall);
        let strip = |ties: Number, hoops: Number| inside(ties / (3.0 * &thickness)) * inside(0.5 * hoops / &thickness);
        let own = strip(ties, self.hoop_spacing()).named("α_w", "1");
        own / strip(thickness.min(LEG_SPACING), loosest.min(&thickness)).named("α_w,ref", "1")
    }

    fn share_of_solid(self, loosest: &Number) -> Number {
        let [depth, width] = [0, 1].map(|axis| self.core_size(axis));
        let least = self.least_core_size();
        let along = |hoops: Number| inside(0.5 * &hoops / &depth) * inside(0.5 * &hoops / &width);
        let in_plan = |squares: Number| {
            let area = self.sheet.measured("A_cc", self.core_outline().area(), "m^2", say!(InputCoreArea));
            inside(squares / (6.0 * area))
        };
        let across = if self.has_round_core() {
            1.0.into()
        } else {
            let squares = (0..2).flat_map(|axis| self.leg_gaps(axis)).map(|gap| 2.0 * gap * gap).sum();
            let squares = self.sheet.measured("Σb_i2", squares, "m^2", say!(InputSquaredGaps));
            let widest = 2.0 * (&depth + &width) * (&least / 3.0).min(LEG_SPACING);
            in_plan(squares).named("α_n", "1") / in_plan(widest).named("α_n,ref", "1")
        };
        let widest = loosest.min(&least / 5.0).named("s_ref", "m");
        across * along(self.hoop_spacing()).named("α_h", "1") / along(widest).named("α_h,ref", "1")
    }
}

impl Reinforced {
    pub fn hoop_ratios(&self) -> [f64; 2] {
        Sheet::Off.of(self).hoop_ratios().map(|ratio| ratio.value())
    }

    pub fn effectiveness(&self) -> f64 {
        Sheet::Off.of(self).effectiveness().value()
    }

    pub fn derived_effectiveness(&self) -> f64 {
        Sheet::Off.of(self).derived_effectiveness().value()
    }

    /// The largest distance between the bars that are held by legs along an axis, or by a hollow section's ties.
    /// None in a solid circle, whose hoops hold every bar.
    pub fn leg_spacing(&self, axis: usize) -> Option<f64> {
        match self.wall {
            _ if self.has_round_core() => None,
            None => Some(self.leg_gaps(axis).fold(0.0, f64::max)),
            Some(_) => Some(self.hoops.tie_spacing.unwrap_or(self.outline.size(1 - axis) - 2.0 * self.bar_inset())),
        }
    }

    /// ΣA_s of EN 1998-2 §6.2.2: the bars that the busiest of those legs keeps from buckling.
    pub fn restrained_area(&self, axis: usize) -> Option<f64> {
        let spacing = self.leg_spacing(axis)?;
        let layer = |bars: &Bars| {
            let spanned = spacing / bars.pitch(self.outline, axis);
            // A corner has bars on one side only.
            let corners_only = self.wall.is_none() && self.leg_gaps(axis).count() == 1;
            disc(bars.diameter) * if corners_only { 0.5 * bars.facing(axis) as f64 } else { spanned.max(1.0) }
        };
        let layers = self.bars.iter().map(layer);
        // A tie across a wall has an end for each face.
        Some(if self.wall.is_some() { layers.fold(0.0, f64::max) } else { layers.sum() })
    }

    /// The distances between the bars that a solid rectangle's legs along an axis hold. A leg needs a bar of the
    /// outermost layer to hook on to, and the legs are spread as evenly as those allow.
    fn leg_gaps(&self, axis: usize) -> impl Iterator<Item = f64> {
        let outermost = self.bars.iter().min_by(|a, b| a.inset.total_cmp(&b.inset));
        outermost.into_iter().flat_map(move |bars| {
            let pitches = bars.facing(axis) - 1;
            let gaps = self.hoops.legs[axis].min(bars.facing(axis)) - 1;
            (0..gaps).map(move |k| ((pitches + k) / gaps) as f64 * bars.pitch(self.outline, axis))
        })
    }
}
