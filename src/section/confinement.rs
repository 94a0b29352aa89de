//! Which bars the hoops hold, and how much of the core they confine.

use super::reinforced::{Bars, Reinforced, disc};
use super::shape::Outline;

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

impl Reinforced {
    /// α of §A3.4.
    pub fn effectiveness(&self) -> f64 {
        self.hoops.effectiveness.unwrap_or_else(|| self.derived_effectiveness())
    }

    /// The share of the core inside the arches from leg to leg and from hoop to hoop (Mander et al., 1988, as in
    /// EN 1998-1 §5.4.3.2.2), over its share with the loosest detailing for which annex 3 allows α = 1.
    pub fn derived_effectiveness(&self) -> f64 {
        let (core, spacing) = (self.core_outline(), self.hoops.spacing);
        let loosest = HOOP_SPACING * self.bar_diameters()[0];
        let inside = |loss: f64| (1.0 - loss).max(0.0);
        let share = if let Some(wall) = self.wall {
            // A long strip, with arches on its two faces.
            let thickness = wall - 2.0 * self.core_inset();
            let strip = |ties: f64, hoops: f64| inside(ties / (3.0 * thickness)) * inside(0.5 * hoops / thickness);
            let loosest = strip(LEG_SPACING.min(thickness), loosest.min(thickness));
            self.hoops.tie_spacing.map_or(0.0, |ties| strip(ties, spacing) / loosest)
        } else {
            let along = |hoops: f64| inside(0.5 * hoops / core.size(0)) * inside(0.5 * hoops / core.size(1));
            let in_plan = |squares: f64| inside(squares / (6.0 * core.area()));
            let across = match core {
                Outline::Circle(_) => 1.0,
                Outline::Rectangle([depth, width]) => {
                    let squares: f64 = (0..2).flat_map(|axis| self.leg_gaps(axis)).map(|gap| 2.0 * gap * gap).sum();
                    in_plan(squares) / in_plan(2.0 * (depth + width) * LEG_SPACING.min(core.least_size() / 3.0))
                }
            };
            across * along(spacing) / along(loosest.min(core.least_size() / 5.0))
        };
        share.min(1.0)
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
            let (pitches, gaps) = (bars.facing(axis) - 1, self.hoops.legs[axis].min(bars.facing(axis)) - 1);
            (0..gaps).map(move |k| ((pitches + k) / gaps) as f64 * bars.pitch(self.outline, axis))
        })
    }
}
