//! A reinforced concrete section, and the materials of NCSP-07 annex 3.

use std::f64::consts::PI;

use super::MPA;
use super::shape::{self, Outline, Piece, SECTORS};
use crate::law::{Backbone, Fibre};

/// f_cm − f_ck (§A3.4).
pub const MEAN_MARGIN: f64 = 8.0 * MPA;
pub const SPALLING_STRAIN: f64 = 0.0035;
/// Of unconfined concrete (§A3.4).
pub const PEAK_STRAIN: f64 = 0.002;
/// A hinge gathers a rectangle's bars into cells of this share of its size.
const BAR_CELL: f64 = 1.0 / 6.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Reinforced {
    pub outline: Outline,
    /// If it is hollow.
    pub wall: Option<f64>,
    /// To the outside of the hoops.
    pub cover: f64,
    pub fcm: f64,
    pub steel: Rebar,
    /// At least one layer.
    pub bars: Vec<Bars>,
    pub hoops: Hoops,
}

/// §A3.1: mean stresses, and a reduced strain.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rebar {
    pub fym: f64,
    pub fmax: f64,
    pub eps_max: f64,
}

/// One layer, spread evenly round the section.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bars {
    pub count: usize,
    pub diameter: f64,
    /// From the outer face to their centres.
    pub inset: f64,
    /// In a rectangle, those on each face that runs along the depth, corners included.
    pub along_depth: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hoops {
    pub diameter: f64,
    pub spacing: f64,
    pub fym: f64,
    /// Those that run along each axis.
    pub legs: [usize; 2],
    /// α of §A3.4, if the study gives it.
    pub effectiveness: Option<f64>,
    /// Between the ties across a hollow section's wall. Without them it is not confined.
    pub tie_spacing: Option<f64>,
    /// The length from each hinge that has `spacing`, and the spacing beyond it.
    pub beyond: Option<(f64, f64)>,
}

impl Rebar {
    pub const MODULUS: f64 = 200_000.0 * MPA;
    /// Mean over characteristic stress.
    pub const MEAN: f64 = 1.15;
    /// ε_max over the strain at the largest force.
    pub const REDUCTION: f64 = 0.7;
    pub const HARDENING_STRAIN: f64 = 0.015;
    /// ε_max,k of the high-ductility grades.
    pub const DUCTILE_STRAIN: f64 = 0.075;

    /// A high-ductility grade, from its characteristic stresses.
    pub const fn grade(fyk: f64, fmax: f64) -> Self {
        Self { fym: Self::MEAN * fyk, fmax: Self::MEAN * fmax, eps_max: Self::REDUCTION * Self::DUCTILE_STRAIN }
    }

    pub fn fyk(&self) -> f64 {
        self.fym / Self::MEAN
    }

    /// Figure A3.1: a plateau, then a parabola with its top at ε_max.
    pub fn stress(&self, strain: f64) -> f64 {
        let left = ((self.eps_max - strain.abs()) / (self.eps_max - Self::HARDENING_STRAIN)).clamp(0.0, 1.0);
        (self.fmax - (self.fmax - self.fym) * left * left).min(Self::MODULUS * strain.abs()).copysign(strain)
    }

    /// For cycles, which erase the plateau: one line from yield to the top.
    pub fn backbone(&self) -> Backbone {
        let hardening = (self.fmax - self.fym) / (Self::MODULUS * self.eps_max - self.fym);
        Backbone { stiffness: Self::MODULUS, strength: self.fym, hardening }
    }
}

pub(super) fn disc(diameter: f64) -> f64 {
    0.25 * PI * diameter * diameter
}

impl Bars {
    pub fn area(&self) -> f64 {
        self.count as f64 * disc(self.diameter)
    }

    fn fibres(&self, outline: Outline) -> Vec<Fibre> {
        let Outline::Rectangle([depth, width]) = outline.inset(self.inset) else {
            return shape::around(0.5 * outline.size(0) - self.inset, self.count, self.area()).collect();
        };
        // Each face gives its last corner to the next.
        let along = self.along_depth - 1;
        let across = self.count / 2 + 1 - self.along_depth;
        let first = (0..along).map(|k| [depth * (k as f64 / along as f64 - 0.5), -0.5 * width]);
        let second = (0..across).map(|k| [0.5 * depth, width * (k as f64 / across as f64 - 0.5)]);
        let opposite =
            |[x, y]: [f64; 2]| [1.0, -1.0].map(|side| Fibre { x: side * x, y: side * y, area: disc(self.diameter) });
        first.chain(second).flat_map(opposite).collect()
    }
}

impl Reinforced {
    pub fn fck(&self) -> f64 {
        // Only a batch draws a concrete so weak.
        (self.fcm - MEAN_MARGIN).max(0.05 * self.fcm)
    }

    /// E_cm.
    pub fn modulus(&self) -> f64 {
        9500.0 * MPA * libm::cbrt(self.fcm / MPA)
    }

    pub(super) fn void(&self) -> Option<Outline> {
        self.wall.map(|wall| self.outline.inset(wall))
    }

    /// From a face to the hoops' centre line, which bounds the core.
    pub fn core_inset(&self) -> f64 {
        self.cover + 0.5 * self.hoops.diameter
    }

    pub fn core_outline(&self) -> Outline {
        self.outline.inset(self.core_inset())
    }

    pub(super) fn core(&self) -> Vec<Piece> {
        self.core_outline().pieces(self.void().map(|void| void.inset(-self.core_inset())))
    }

    pub(super) fn shell(&self) -> Vec<Piece> {
        let inner = self.void().map(|void| void.inset(-self.core_inset()).pieces(Some(void)));
        [self.outline.pieces(Some(self.core_outline())), inner.unwrap_or_default()].concat()
    }

    pub fn core_area(&self) -> f64 {
        shape::area(&self.core())
    }

    pub fn bar_area(&self) -> f64 {
        self.bars.iter().map(Bars::area).sum()
    }

    /// The least and the largest.
    pub fn bar_diameters(&self) -> [f64; 2] {
        self.bars
            .iter()
            .fold([f64::INFINITY, 0.0], |[least, largest], bars| [least.min(bars.diameter), largest.max(bars.diameter)])
    }

    /// From a face to the centre of the outermost bars.
    pub fn bar_inset(&self) -> f64 {
        self.bars.iter().map(|bars| bars.inset).fold(f64::INFINITY, f64::min)
    }

    pub(super) fn each_bar(&self) -> Vec<Fibre> {
        self.bars.iter().flat_map(|bars| bars.fibres(self.outline)).collect()
    }

    /// The bars as the fewer fibres of a hinge.
    pub(super) fn gathered_bars(&self) -> Vec<Fibre> {
        if let Outline::Circle(diameter) = self.outline {
            let layer = |bars: &Bars| shape::around(0.5 * diameter - bars.inset, bars.count.min(SECTORS), bars.area());
            return self.bars.iter().flat_map(layer).collect();
        }
        let mut cells = std::collections::BTreeMap::new();
        for bar in self.each_bar() {
            // The nudge keeps rounding from splitting bars that mirror each other.
            let cell = |at: f64, axis| (at * (1.0 + 1e-9) / (BAR_CELL * self.outline.size(axis))).round() as i32;
            let [x, y, area] = cells.entry((cell(bar.x, 0), cell(bar.y, 1))).or_insert([0.0; 3]);
            *x += bar.x * bar.area;
            *y += bar.y * bar.area;
            *area += bar.area;
        }
        cells.into_values().map(|[x, y, area]| Fibre { x: x / area, y: y / area, area }).collect()
    }

    /// Whether round hoops confine it. A hollow section's wall is confined as a rectangle is.
    pub fn has_round_core(&self) -> bool {
        matches!(self.outline, Outline::Circle(_)) && self.wall.is_none()
    }
}
