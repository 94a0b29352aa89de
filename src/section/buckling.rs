//! Local buckling of a steel section without stiffeners: its class (EN 1993-1-1 table 5.2), the effective widths
//! of its plates (EN 1993-1-5 §4.4, §5.3), and a tube as a shell (EN 1993-1-6 annex D).

use std::f64::consts::FRAC_PI_4;

use super::shape::{self, Outline};
use super::slices::ramp;
use super::steel::{MODULUS, Profile, Steel};

/// The standard's resistances drop at the limit of a class. Here they fall over these shares of it, so that they are
/// continuous and never above the standard's.
const ONSET: [f64; 2] = [0.95, 1.0];
/// c/(t ε) at the limits of classes 1 to 3, in even compression.
const INTERNAL: [f64; 3] = [33.0, 38.0, 42.0];
const OUTSTAND: [f64; 3] = [9.0, 10.0, 14.0];
/// The same for d/(t ε²).
const TUBE: [f64; 3] = [50.0, 70.0, 90.0];

/// `count` equal flat parts.
#[derive(Clone, Copy)]
struct Plates {
    width: f64,
    thickness: f64,
    count: f64,
    is_outstand: bool,
}

/// A strip that has buckled.
#[derive(Clone, Copy)]
struct Hole {
    area: f64,
    /// Of its centre, towards the compressed face.
    level: f64,
    height: f64,
}

enum Walls {
    /// By its thickness.
    Tube(f64),
    /// Those that run along each axis.
    Flat([Plates; 2]),
}

impl Plates {
    fn area(&self) -> f64 {
        self.count * self.width * self.thickness
    }

    /// 1 − ρ, where ψ is the least compression over the largest. An outstand is always taken as evenly compressed.
    fn lost_share(&self, epsilon: f64, psi: f64) -> f64 {
        let (buckling, imperfection) = match psi {
            _ if self.is_outstand => (0.43, 0.188),
            0.0.. => (8.2 / (1.05 + psi), 0.055 * (3.0 + psi)),
            _ => (7.81 - 6.29 * psi + 9.78 * psi * psi, 0.055 * (3.0 + psi)),
        };
        let slenderness = self.width / self.thickness / (28.4 * epsilon * f64::sqrt(buckling));
        // ρ passes 1 between here and the slenderness at which buckling starts.
        let slenderness = slenderness.max(0.5);
        (1.0 - (slenderness - imperfection) / slenderness.powi(2)).max(0.0)
    }

    /// Its slenderness over each of some `limits`.
    fn over(&self, epsilon: f64, limits: [f64; 3]) -> [f64; 3] {
        limits.map(|limit| self.width / (self.thickness * epsilon * limit))
    }

    fn compressed(&self, epsilon: f64) -> [f64; 3] {
        self.over(epsilon, if self.is_outstand { OUTSTAND } else { INTERNAL })
    }
}

impl Steel {
    fn walls(&self) -> Walls {
        let [depth, width] = [0, 1].map(|axis| self.outline.size(axis));
        match (self.profile, self.outline) {
            (Profile::Closed(wall), Outline::Circle(_)) => Walls::Tube(wall),
            (Profile::Closed(wall), _) => Walls::Flat([depth, width].map(|side| Plates {
                width: side - 2.0 * wall,
                thickness: wall,
                count: 2.0,
                is_outstand: false,
            })),
            (Profile::I { flange, web }, _) => Walls::Flat([
                Plates { width: depth - 2.0 * flange, thickness: web, count: 1.0, is_outstand: false },
                Plates { width: 0.5 * (width - web), thickness: flange, count: 4.0, is_outstand: true },
            ]),
        }
    }

    fn area(&self) -> f64 {
        shape::area(&self.pieces())
    }

    fn inertia(&self, axis: usize) -> f64 {
        self.pieces().iter().map(|piece| piece.inertia(axis)).sum()
    }

    fn tube_classes(&self, wall: f64) -> [f64; 3] {
        TUBE.map(|limit| self.outline.size(0) / (wall * limit * self.epsilon().powi(2)))
    }

    /// Its worst wall's slenderness over the limits of classes 1 to 3, in bending along an axis.
    fn classes(&self, axis: usize, axial: f64) -> [f64; 3] {
        let (webs, flanges) = match self.walls() {
            Walls::Tube(wall) => return self.tube_classes(wall),
            Walls::Flat(plates) => (plates[axis], plates[1 - axis]),
        };
        let epsilon = self.epsilon();
        let yielded = axial.max(0.0) / self.fyn;
        let stress = (yielded / self.area()).min(1.0);
        let (first, second) = if webs.is_outstand {
            // An I on its weak axis: only the axial force stresses its web (§5.5.2(9)).
            (webs.compressed(epsilon), flanges.compressed(epsilon).map(|ratio| ratio * stress.sqrt()))
        } else {
            let alpha = 0.5 + 0.5 * (yielded / webs.area()).min(1.0);
            let psi = 2.0 * stress - 1.0;
            let limits = [396.0 / (13.0 * alpha - 1.0), 456.0 / (13.0 * alpha - 1.0), 42.0 / (0.67 + 0.33 * psi)];
            (webs.over(epsilon, limits), flanges.compressed(epsilon))
        };
        [0, 1, 2].map(|class| first[class].max(second[class]))
    }

    /// The share of a compact section's plastic rotation that it has: all in class 1, and none beyond class 2.
    pub(super) fn compactness(&self, axis: usize, axial: f64) -> f64 {
        match self.classes(axis, axial) {
            [first, _, _] if first <= 1.0 => 1.0,
            [_, second, _] if second >= 1.0 => 0.0,
            [first, second, _] => (1.0 - second) / (first - second),
        }
    }

    /// M_Rd at a design `strength`: the `plastic` moment in classes 1 and 2, and the elastic one beyond.
    pub(super) fn design_moment(&self, axis: usize, axial: f64, strength: f64, plastic: f64) -> f64 {
        let beyond = ramp(self.classes(axis, axial)[1], ONSET);
        plastic - beyond * (plastic - self.elastic_moment(axis, axial, strength)).max(0.0)
    }

    /// The moment that takes a face to a `strength`, with A_eff and W_eff in class 4 (EN 1993-1-1 §6.2.9.3).
    pub(super) fn elastic_moment(&self, axis: usize, axial: f64, strength: f64) -> f64 {
        let slender = ramp(self.classes(axis, axial)[2], ONSET);
        let reduced = |gross: f64, effective: f64| gross - slender * (gross - effective);
        let area = if axial > 0.0 { reduced(self.area(), self.effective_area()) } else { self.area() };
        let modulus = reduced(2.0 * self.inertia(axis) / self.outline.size(axis), self.effective_modulus(axis));
        modulus * (strength - axial.abs() / area).max(0.0)
    }

    /// A_eff, in even compression.
    pub(super) fn effective_area(&self) -> f64 {
        match self.walls() {
            Walls::Tube(wall) => {
                self.area() * (1.0 - ramp(self.tube_classes(wall)[2], ONSET) * (1.0 - self.meridional(wall)))
            }
            Walls::Flat(plates) => {
                let epsilon = self.epsilon();
                let slenderest = plates[0].compressed(epsilon)[2].max(plates[1].compressed(epsilon)[2]);
                let lost: f64 = plates.iter().map(|plates| plates.area() * plates.lost_share(epsilon, 1.0)).sum();
                self.area() - ramp(slenderest, ONSET) * lost
            }
        }
    }

    /// W_eff, in pure bending.
    fn effective_modulus(&self, axis: usize) -> f64 {
        let half = 0.5 * self.outline.size(axis);
        let epsilon = self.epsilon();
        let (webs, flanges) = match self.walls() {
            Walls::Tube(wall) => return self.meridional(wall) * self.inertia(axis) / half,
            Walls::Flat(plates) => (plates[axis], plates[1 - axis]),
        };
        // How far the centroid moves away from the holes.
        let shift = |holes: &[Hole]| {
            let left = self.area() - holes.iter().map(|hole| hole.area).sum::<f64>();
            holes.iter().map(|hole| hole.area * hole.level).sum::<f64>() / left
        };
        let holes = if webs.is_outstand {
            let height = webs.lost_share(epsilon, 1.0) * webs.width;
            vec![Hole { area: 0.5 * webs.count * webs.thickness * height, level: half - 0.5 * height, height }]
        } else {
            let area = 0.5 * flanges.area() * flanges.lost_share(epsilon, 1.0);
            let flange = Hole { area, level: half - 0.5 * flanges.thickness, height: flanges.thickness };
            // The web's stresses are those with the effective flange (§4.4(3)), and table 4.1 places its hole.
            let compressed = (0.5 * webs.width + shift(&[flange])).min(webs.width);
            let height = compressed * webs.lost_share(epsilon, 1.0 - webs.width / compressed);
            let level = 0.5 * webs.width - 0.4 * (compressed - height) - 0.5 * height;
            vec![flange, Hole { area: webs.count * webs.thickness * height, level, height }]
        };
        let shift = shift(&holes);
        let lost = holes.iter().map(|hole| hole.area * ((hole.level + shift).powi(2) + hole.height.powi(2) / 12.0));
        (self.inertia(axis) + self.area() * shift * shift - lost.sum::<f64>()) / (half + shift)
    }

    /// The share of the shear area that does not buckle.
    pub(super) fn unbuckled_in_shear(&self, axis: usize) -> f64 {
        match self.walls() {
            Walls::Tube(wall) => {
                // A long cylinder, whose elastic shear area is π/4 of the plastic one.
                let critical = 0.25 * MODULUS * libm::pow(wall / self.radius(wall), 1.5);
                let buckled = FRAC_PI_4 * shell_reduction(self.fyn / 3f64.sqrt() / critical, 0.4, 0.5);
                // That is far below the plastic shear, so the fall takes the whole of class 3.
                1.0 - ramp(self.tube_classes(wall)[2], [TUBE[1] / TUBE[2], 1.0]) * (1.0 - buckled)
            }
            Walls::Flat(plates) => {
                // χ_w without rigid end posts, and k_τ of a long plate.
                let Plates { width, thickness, is_outstand, .. } = plates[axis];
                let buckling: f64 = if is_outstand { 1.2 } else { 5.34 };
                (0.83 * 37.4 * thickness * self.epsilon() * buckling.sqrt() / width).min(1.0)
            }
        }
    }

    fn radius(&self, wall: f64) -> f64 {
        0.5 * (self.outline.size(0) - wall)
    }

    /// χ_x of a tube. Its length and its workmanship are unknown, so it is long (C_x = 0.6) and of class C (Q = 16).
    fn meridional(&self, wall: f64) -> f64 {
        let thinness = self.radius(wall) / wall;
        let imperfection = 0.62 / (1.0 + 1.91 * libm::pow(thinness.sqrt() / 16.0, 1.44));
        shell_reduction(self.fyn * thinness / (0.605 * 0.6 * MODULUS), 0.2, imperfection)
    }
}

/// χ of EN 1993-1-6 §8.5.2, from the yield stress over the critical one, λ_0 and α.
fn shell_reduction(yield_over_critical: f64, squash: f64, imperfection: f64) -> f64 {
    let slenderness = yield_over_critical.sqrt();
    let plastic = (imperfection / 0.4).sqrt();
    if slenderness < plastic {
        1.0 - 0.6 * ramp(slenderness, [squash, plastic])
    } else {
        imperfection / yield_over_critical
    }
}
