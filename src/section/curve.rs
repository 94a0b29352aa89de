//! Moment against curvature with annex 3's materials, and annex 4's idealisation of it.

use serde::Serialize;

use super::reinforced::{Rebar, SPALLING_STRAIN};
use super::slices::{Slices, root};
use super::{Material, Section, steel};

/// Up to first yield, and beyond it.
const POINTS: [usize; 2] = [8, 60];
/// The section has failed once its moment falls to this share of its peak.
const LEAST_KEPT: f64 = 0.8;
/// A slice spalls over this share of the spalling strain, which stands for its own thickness.
const SPALLING_BAND: f64 = 0.1;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Bending {
    pub curvature: f64,
    pub moment: f64,
}

#[derive(Clone, Debug, Serialize)]
pub struct MomentCurvature {
    pub first_yield: Bending,
    /// The corner of the elastic-perfectly plastic diagram.
    pub idealised: Bending,
    pub ultimate: Bending,
    /// What ends it: "concrete", "steel" or "strength_loss".
    pub limit: &'static str,
    pub curve: Vec<Bending>,
}

/// A strain, at a distance from the centre.
#[derive(Clone, Copy)]
struct Limit {
    level: f64,
    strain: f64,
}

/// A section under one axial force.
struct Loaded<'a> {
    slices: Slices<'a>,
    axial: f64,
    crushing: Limit,
    /// Of the outermost steel.
    rupture: Limit,
}

impl Loaded<'_> {
    /// The least and the largest strain at the centre that the materials allow.
    fn range(&self, curvature: f64) -> [f64; 2] {
        [curvature * self.rupture.level - self.rupture.strain, self.crushing.strain - curvature * self.crushing.level]
    }

    /// How far the axial force lies beyond those that the section can carry: in tension, and in compression.
    fn overloads(&self, curvature: f64) -> [f64; 2] {
        let [least, most] = self.range(curvature).map(|strain| self.slices.forces(strain, curvature)[0]);
        [least - self.axial, self.axial - most]
    }

    fn ultimate_curvature(&self) -> Option<f64> {
        let overload = |curvature| self.overloads(curvature).into_iter().fold(f64::NEG_INFINITY, f64::max);
        let both = (self.crushing.strain + self.rupture.strain) / (self.crushing.level + self.rupture.level);
        (overload(0.0) < 0.0).then(|| root(0.0, both, overload))
    }

    fn strain(&self, curvature: f64) -> f64 {
        let [least, most] = self.range(curvature);
        root(least, most, |strain| self.slices.forces(strain, curvature)[0] - self.axial)
    }

    fn at(&self, curvature: f64) -> Bending {
        Bending { curvature, moment: self.slices.forces(self.strain(curvature), curvature)[1] }
    }

    /// Where the steel first reaches `yield_strain`, or the compressed face its own limit.
    fn first(&self, yield_strain: f64, face: Option<Limit>, ultimate: f64) -> Bending {
        self.at(root(0.0, ultimate, |curvature| {
            let strain = self.strain(curvature);
            let steel = (strain.abs() + curvature * self.rupture.level) / yield_strain;
            steel.max(face.map_or(0.0, |face| (strain + curvature * face.level) / face.strain)) - 1.0
        }))
    }
}

impl Section {
    fn loaded(&self, axis: usize, axial: f64) -> Loaded<'_> {
        let (slices, half) = (Slices::new(self.outline(), axis), 0.5 * self.outline().size(axis));
        match &self.material {
            Material::Concrete(section) => {
                let ((core, strain), cover) = (section.confined(), section.unconfined());
                let kept = |strain: f64| (0.5 + (1.0 - strain / SPALLING_STRAIN) / SPALLING_BAND).clamp(0.0, 1.0);
                // A bar takes the place of as much concrete.
                let slices = slices
                    .with_pieces(&section.core(), move |strain| core.stress(strain))
                    .with_pieces(&section.shell(), move |strain| kept(strain) * cover.stress(strain))
                    .with_bars(&section.each_bar(), move |strain| section.steel.stress(strain) - core.stress(strain));
                let rupture = Limit { level: half - section.bar_inset(), strain: section.steel.eps_max };
                Loaded { slices, axial, crushing: Limit { level: half - section.core_inset(), strain }, rupture }
            }
            Material::Steel(section) => {
                let (strength, limit) =
                    (steel::MEAN * section.fyn, Limit { level: half, strain: steel::ULTIMATE_STRAIN });
                // A bar takes the place of as much concrete.
                let slices = slices
                    .with_pieces(&section.pieces(), move |strain| (steel::MODULUS * strain).clamp(-strength, strength));
                Loaded { slices, axial, crushing: limit, rupture: limit }
            }
        }
    }

    /// The mean and the characteristic yield strain.
    fn yield_strains(&self) -> [f64; 2] {
        match &self.material {
            Material::Concrete(section) => {
                [section.steel.fym, section.steel.fyk()].map(|stress| stress / Rebar::MODULUS)
            }
            Material::Steel(section) => [steel::MEAN, 1.0].map(|share| share * section.fyn / steel::MODULUS),
        }
    }

    /// Along an axis. None if the `axial` force leaves the section no bending to give.
    pub fn moment_curvature(&self, axis: usize, axial: f64) -> Option<MomentCurvature> {
        let loaded = self.loaded(axis, axial);
        let last = loaded.ultimate_curvature()?;
        let first_yield = loaded.first(self.yield_strains()[0], None, last);
        let [tension, compression] = loaded.overloads(last);
        let mut limit = if compression > tension && self.concrete().is_some() { "concrete" } else { "steel" };
        let mut curve: Vec<_> =
            (0..POINTS[0]).map(|k| loaded.at(first_yield.curvature * k as f64 / POINTS[0] as f64)).collect();
        curve[0].moment = 0.0;
        let (mut before, mut peak, mut area) = (first_yield, first_yield.moment, 0.0);
        curve.push(first_yield);
        for k in 1..=POINTS[1] {
            // Closer near yield, where the curve bends.
            let mut point = loaded
                .at(first_yield.curvature + (last - first_yield.curvature) * (k as f64 / POINTS[1] as f64).powi(2));
            let lost = point.moment < LEAST_KEPT * peak;
            if lost {
                point = loaded.at(root(before.curvature, point.curvature, |curvature| {
                    LEAST_KEPT * peak - loaded.at(curvature).moment
                }));
                limit = "strength_loss";
            }
            area += 0.5 * (before.moment + point.moment) * (point.curvature - before.curvature);
            (before, peak) = (point, peak.max(point.moment));
            curve.push(point);
            if lost {
                break;
            }
        }
        let idealised = idealise(first_yield, before.curvature, area);
        (idealised.moment > 0.0 && idealised.curvature > 0.0).then_some(MomentCurvature {
            first_yield,
            idealised,
            ultimate: before,
            limit,
            curve,
        })
    }

    /// The moment at which steel reaches its characteristic yield stress, or concrete its crushing strain (§5.4).
    pub fn elastic_limit(&self, axis: usize, axial: f64) -> f64 {
        let loaded = self.loaded(axis, axial);
        let face = self.concrete().map(|_| Limit { level: 0.5 * self.outline().size(axis), strain: SPALLING_STRAIN });
        loaded
            .ultimate_curvature()
            .map_or(0.0, |last| loaded.first(self.yield_strains()[1], face, last).moment.max(0.0))
    }
}

/// Annex 4: the elastic branch passes through first yield, and the diagram has the real one's `area` from there on.
fn idealise(first: Bending, ultimate: f64, area: f64) -> Bending {
    let (stiffness, span) = (first.moment / first.curvature, ultimate - first.curvature);
    let surplus = area - first.moment * span;
    let rise = match surplus {
        0.0 => 0.0,
        ..0.0 => surplus / span,
        _ => stiffness * (span - (span * span - 2.0 * surplus / stiffness).max(0.0).sqrt()),
    };
    Bending { curvature: (first.moment + rise) / stiffness, moment: first.moment + rise }
}
