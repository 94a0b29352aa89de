//! Moment against curvature with annex 3's materials, and annex 4's idealisation of it.

use serde::Serialize;

use super::reinforced::{Rebar, SPALLING_STRAIN};
use super::slices::{Slices, ramp, root};
use super::{Material, Section, steel};

/// Up to first yield, and beyond it.
const POINTS: [usize; 2] = [8, 80];
/// Curvature counts in full while the moment keeps the second share of its peak, and not at all below the first.
/// One threshold would make the capacity jump wherever the dip after spalling just touches it.
const KEPT: [f64; 2] = [0.6, 0.8];
/// The same for the strains, as shares of their limits: spalling relieves the bars, and may do so just as they break.
const SPENT: [f64; 2] = [0.98, 1.02];
/// The curve is followed by the strain just outside the compressed face, in half sizes from the centre. Unlike the
/// curvature or a bar's strain, it keeps growing while cover spalls, so each of its values has one equilibrium.
const PIVOT: f64 = 1.05;
/// A slice spalls over this share of the spalling strain, which stands for its own thickness. With less than the
/// strain across a slice, the force would fall in steps, each with an equilibrium of its own.
const SPALLING_BAND: f64 = 0.3;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Bending {
    pub curvature: f64,
    pub moment: f64,
}

#[derive(Clone, Debug, Serialize)]
pub struct MomentCurvature {
    /// The compression under which it holds.
    #[serde(skip)]
    pub axial: f64,
    /// Of the compressed zone, at first yield.
    #[serde(skip)]
    pub compressed_depth: f64,
    pub first_yield: Bending,
    /// The corner of the elastic-perfectly plastic diagram.
    pub idealised: Bending,
    pub ultimate: Bending,
    /// What ends it: "concrete", "steel" or "strength_loss".
    pub limit: &'static str,
    pub curve: Vec<Bending>,
}

impl MomentCurvature {
    /// The largest moment, with mean strengths, hardening and confinement.
    pub fn peak_moment(&self) -> f64 {
        self.curve.iter().map(|point| point.moment).fold(0.0, f64::max)
    }
}

/// A strain, at a distance from the centre.
#[derive(Clone, Copy)]
struct Limit {
    level: f64,
    strain: f64,
}

/// The strain at the centre, and its slope.
#[derive(Clone, Copy)]
struct Plane {
    strain: f64,
    curvature: f64,
}

impl Plane {
    fn at(self, level: f64) -> f64 {
        self.strain + self.curvature * level
    }
}

/// A section under one axial force.
struct Loaded<'a> {
    slices: Slices<'a>,
    axial: f64,
    /// From the centre to a face.
    half: f64,
    crushing: Limit,
    /// Of the outermost steel.
    rupture: Limit,
    /// Of a concrete face.
    spalling: Option<Limit>,
}

impl Loaded<'_> {
    fn surplus(&self, plane: Plane) -> f64 {
        self.slices.forces(plane.strain, plane.curvature)[0] - self.axial
    }

    fn bending(&self, plane: Plane) -> Bending {
        Bending { curvature: plane.curvature, moment: self.slices.forces(plane.strain, plane.curvature)[1] }
    }

    /// The plane in equilibrium that first reaches a limit in `compression` or one in `tension`. A curvature may
    /// have several such planes once concrete softens, but a limit has one.
    fn reach(&self, compression: Limit, tension: Limit) -> Option<Plane> {
        let pressed = |curvature| Plane { strain: compression.strain - curvature * compression.level, curvature };
        let pulled = |curvature| Plane { strain: curvature * tension.level - tension.strain, curvature };
        let both = (compression.strain + tension.strain) / (compression.level + tension.level);
        if self.surplus(pressed(both)) >= 0.0 {
            let surplus = |curvature| self.surplus(pulled(curvature));
            return (surplus(0.0) < 0.0).then(|| pulled(root(0.0, both, surplus)));
        }
        // Softened concrete carries more with the far face unstrained than it does under an even strain.
        let whole = (compression.strain / (compression.level + self.half)).min(both).max(0.0);
        let mut trials = [1.0, 0.75, 0.5, 0.25, 0.0].into_iter().map(|share| share * whole);
        let least = trials.find(|&curvature| self.surplus(pressed(curvature)) > 0.0)?;
        Some(pressed(root(least, both, |curvature| -self.surplus(pressed(curvature)))))
    }

    /// Where the steel first reaches `strain`, or the cover spalls if that comes sooner.
    fn first_yield(&self, strain: f64) -> Option<Plane> {
        let steel = Limit { strain, ..self.rupture };
        let sooner = self.spalling.and_then(|face| self.reach(face, steel));
        sooner.filter(|plane| plane.at(steel.level) <= strain).or_else(|| self.reach(steel, steel))
    }

    /// From rest to the `first` yield, which is left out.
    fn elastic_branch(&self, first: Plane) -> Vec<Bending> {
        let point = |k: usize| {
            let curvature = first.curvature * k as f64 / POINTS[0] as f64;
            let slack = (first.curvature - curvature) * self.half;
            let strain =
                root(first.strain - slack, first.strain + slack, |strain| self.surplus(Plane { strain, curvature }));
            self.bending(Plane { strain, curvature })
        };
        [Bending { curvature: 0.0, moment: 0.0 }].into_iter().chain((1..POINTS[0]).map(point)).collect()
    }

    /// The strain at the pivot, beyond which the concrete or the steel is surely spent.
    fn furthest(&self) -> f64 {
        let Self { crushing, rupture, .. } = *self;
        let both = (crushing.strain + rupture.strain) / (crushing.level + rupture.level);
        SPENT[1] * (crushing.strain + both * (PIVOT * self.half - crushing.level))
    }

    /// The plane in equilibrium that follows the `last`, with this `strain` at the pivot.
    fn next(&self, last: Plane, strain: f64) -> Option<Plane> {
        let pivot = PIVOT * self.half;
        let plane = |curvature| Plane { strain: strain - curvature * pivot, curvature };
        // The compressed face never unloads.
        let most = (strain - last.at(self.half)) / (pivot - self.half);
        let mut trials = [1.0, 0.9, 0.8, 0.6, 0.4, 0.2].into_iter().map(|share| share * last.curvature);
        let least = trials.find(|&curvature| self.surplus(plane(curvature)) > 0.0)?;
        Some(plane(root(least, most, |curvature| -self.surplus(plane(curvature)))))
    }

    /// The shares of the crushing strain and of the steel's largest strain that a `plane` uses.
    fn used(&self, plane: Plane) -> [f64; 2] {
        [plane.at(self.crushing.level) / self.crushing.strain, -plane.at(-self.rupture.level) / self.rupture.strain]
    }
}

/// The mean share of curvature that counts, while the used share of the strains grows evenly over a range.
fn unspent([from, to]: [f64; 2]) -> f64 {
    let [within_from, within_to] = [from, to].map(|used| used.clamp(SPENT[0], SPENT[1]));
    let fading = 1.0 - ramp(0.5 * (within_from + within_to), SPENT);
    if to > from {
        (to.min(SPENT[0]) - from.min(SPENT[0]) + fading * (within_to - within_from)) / (to - from)
    } else {
        fading
    }
}

impl Section {
    fn loaded(&self, axis: usize, axial: f64) -> Loaded<'_> {
        let slices = Slices::new(self.outline(), axis);
        let half = 0.5 * self.outline().size(axis);
        match &self.material {
            Material::Concrete(section) => {
                let (core, strain) = section.confined();
                let cover = section.unconfined();
                let kept = |strain: f64| (0.5 + (1.0 - strain / SPALLING_STRAIN) / SPALLING_BAND).clamp(0.0, 1.0);
                // A bar takes the place of as much concrete.
                let slices = slices
                    .with_pieces(&section.core(), move |strain| core.stress(strain))
                    .with_pieces(&section.shell(), move |strain| kept(strain) * cover.stress(strain))
                    .with_bars(&section.each_bar(), move |strain| section.steel.stress(strain) - core.stress(strain));
                let rupture = Limit { level: half - section.bar_inset(), strain: section.steel.eps_max };
                let crushing = Limit { level: half - section.core_inset(), strain };
                let spalling = Some(Limit { level: half, strain: SPALLING_STRAIN });
                Loaded { slices, axial, half, crushing, rupture, spalling }
            }
            Material::Steel(section) => {
                let strength = steel::MEAN * section.fyn;
                let limit = Limit { level: half, strain: steel::ULTIMATE_STRAIN };
                let slices = slices
                    .with_pieces(&section.pieces(), move |strain| (steel::MODULUS * strain).clamp(-strength, strength));
                Loaded { slices, axial, half, crushing: limit, rupture: limit, spalling: None }
            }
        }
    }

    /// Along an axis. None if the `axial` force leaves the section no bending to give.
    pub fn moment_curvature(&self, axis: usize, axial: f64) -> Option<MomentCurvature> {
        let loaded = self.loaded(axis, axial);
        let first = loaded.first_yield(match &self.material {
            Material::Concrete(section) => section.steel.fym / Rebar::MODULUS,
            Material::Steel(section) => steel::MEAN * section.fyn / steel::MODULUS,
        })?;
        let first_yield = Some(loaded.bending(first)).filter(|point| point.moment > 0.0 && point.curvature > 0.0)?;
        let mut curve = loaded.elastic_branch(first);
        curve.push(first_yield);

        let mut peak = curve.iter().map(|point| point.moment).fold(0.0, f64::max);
        let start = first.at(PIVOT * loaded.half);
        let end = loaded.furthest();
        let mut before = first_yield;
        let mut last = first;
        let mut counted = first_yield.curvature;
        let mut strong = 1.0f64;
        let mut used = loaded.used(first).into_iter().fold(0.0, f64::max);
        for k in 1..=POINTS[1] {
            // Closer near yield, where the curve bends.
            let Some(plane) = loaded.next(last, start + (end - start) * (k as f64 / POINTS[1] as f64).powi(2)) else {
                strong = 0.0;
                break;
            };
            // Where spalling would take the curvature back, the moment drops at once.
            let point = Bending { curvature: plane.curvature.max(before.curvature), ..loaded.bending(plane) };
            peak = peak.max(point.moment);
            let now =
                (strong.min(ramp(point.moment / peak, KEPT)), loaded.used(plane).into_iter().fold(used, f64::max));
            counted += 0.5 * (strong + now.0) * unspent([used, now.1]) * (point.curvature - before.curvature);
            (before, last, (strong, used)) = (point, plane, now);
            curve.push(point);
            if strong == 0.0 || used >= SPENT[1] {
                break;
            }
        }
        let ultimate = cut(&mut curve, counted);
        let limit = match (self.concrete(), loaded.used(last)) {
            _ if strong < 1.0 => "strength_loss",
            (Some(_), [concrete, steel]) if concrete > steel => "concrete",
            _ => "steel",
        };
        let strip =
            |pair: &[Bending]| 0.5 * (pair[0].moment + pair[1].moment) * (pair[1].curvature - pair[0].curvature);
        let idealised = idealise(first_yield, ultimate.curvature, curve[POINTS[0]..].windows(2).map(strip).sum());
        let compressed_depth = (loaded.half + first.strain / first.curvature).clamp(0.0, 2.0 * loaded.half);
        (idealised.moment > 0.0).then_some(MomentCurvature {
            axial,
            compressed_depth,
            first_yield,
            idealised,
            ultimate,
            limit,
            curve,
        })
    }

    /// The moment at which steel reaches its characteristic yield stress, or concrete its crushing strain (§5.4).
    /// A slender steel section has its effective properties.
    pub fn elastic_limit(&self, axis: usize, axial: f64) -> f64 {
        match &self.material {
            Material::Concrete(section) => {
                let loaded = self.loaded(axis, axial);
                let first = loaded.first_yield(section.steel.fyk() / Rebar::MODULUS);
                first.map_or(0.0, |plane| loaded.bending(plane).moment.max(0.0))
            }
            Material::Steel(section) => section.elastic_moment(axis, axial, section.fyn),
        }
    }
}

/// Ends the `curve` at a `curvature` that is not below first yield's, and returns its last point.
fn cut(curve: &mut Vec<Bending>, curvature: f64) -> Bending {
    let end = curve.partition_point(|point| point.curvature < curvature).clamp(POINTS[0], curve.len() - 1);
    let from = curve[end - 1];
    let to = curve[end];
    if to.curvature > curvature {
        let share = (curvature - from.curvature) / (to.curvature - from.curvature);
        curve[end] = Bending { curvature, moment: from.moment + share * (to.moment - from.moment) };
    }
    curve.truncate(end + 1);
    curve[end]
}

/// Annex 4: the elastic branch passes through first yield, and the diagram has the real one's `area` from there on.
fn idealise(first: Bending, ultimate: f64, area: f64) -> Bending {
    let stiffness = first.moment / first.curvature;
    let span = ultimate - first.curvature;
    let surplus = area - first.moment * span;
    let rise = match surplus {
        0.0 => 0.0,
        ..0.0 => surplus / span,
        _ => stiffness * (span - (span * span - 2.0 * surplus / stiffness).max(0.0).sqrt()),
    };
    Bending { curvature: (first.moment + rise) / stiffness, moment: first.moment + rise }
}
