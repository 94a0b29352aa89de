//! Plane figures, all symmetric about both of the section's axes when taken together.

use std::f64::consts::{PI, TAU};

use crate::law::Fibre;
use crate::words::say;
use crate::working::{Number, Sheet};

/// A hinge's fibres are at most this share of the section's size,
const CELL: f64 = 1.0 / 8.0;
/// and a ring has this many of them, or half as many near the centre.
pub const SECTORS: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outline {
    /// By its diameter.
    Circle(f64),
    /// By its depth and width.
    Rectangle([f64; 2]),
}

#[derive(Clone, Copy, Debug)]
pub enum Piece {
    /// By its outer and inner radius.
    Ring([f64; 2]),
    Plate {
        centre: [f64; 2],
        size: [f64; 2],
    },
}

pub fn area(pieces: &[Piece]) -> f64 {
    pieces.iter().map(|piece| piece.area_beyond(0, f64::NEG_INFINITY)).sum()
}

impl Outline {
    pub fn size(self, axis: usize) -> f64 {
        match self {
            Self::Circle(diameter) => diameter,
            Self::Rectangle(size) => size[axis],
        }
    }

    pub fn size_on(self, sheet: Sheet, axis: usize) -> Number {
        match self {
            Self::Circle(diameter) => sheet.given("D", diameter, "m", say!(InputSectionDiameter)),
            Self::Rectangle([depth, _]) if axis == 0 => sheet.given("h", depth, "m", say!(InputSectionDepth)),
            Self::Rectangle([_, width]) => sheet.given("b", width, "m", say!(InputSectionWidth)),
        }
    }

    pub fn least_size_on(self, sheet: Sheet) -> Number {
        match self {
            Self::Circle(_) => self.size_on(sheet, 0),
            Self::Rectangle(_) => self.size_on(sheet, 0).min(self.size_on(sheet, 1)),
        }
    }

    pub fn least_size(self) -> f64 {
        self.least_size_on(Sheet::Off).value()
    }

    pub fn area(self) -> f64 {
        area(&self.pieces(None))
    }

    /// The outline this far inside.
    pub fn inset(self, by: f64) -> Self {
        match self {
            Self::Circle(diameter) => Self::Circle(diameter - 2.0 * by),
            Self::Rectangle(size) => Self::Rectangle(size.map(|size| size - 2.0 * by)),
        }
    }

    /// What lies between it and an `inner` outline of its own kind.
    pub fn pieces(self, inner: Option<Self>) -> Vec<Piece> {
        match (self, inner) {
            (Self::Circle(diameter), _) => {
                vec![Piece::Ring([0.5 * diameter, inner.map_or(0.0, |inner| 0.5 * inner.size(0))])]
            }
            (Self::Rectangle(size), None) => vec![Piece::Plate { centre: [0.0; 2], size }],
            (Self::Rectangle([depth, width]), Some(inner)) => {
                let [flange, web] = [0.5 * (depth - inner.size(0)), 0.5 * (width - inner.size(1))];
                let pair = |side: f64| {
                    [
                        Piece::Plate { centre: [side * (depth - flange), 0.0], size: [flange, width] },
                        Piece::Plate { centre: [0.0, side * (width - web)], size: [inner.size(0), web] },
                    ]
                };
                [pair(0.5), pair(-0.5)].concat()
            }
        }
    }

    /// Saint-Venant's constant: Roark's formula for a solid rectangle, and Bredt's for a box.
    pub fn torsion(self, wall: Option<f64>) -> f64 {
        match (self, wall) {
            (Self::Circle(_), _) => 2.0 * self.pieces(wall.map(|wall| self.inset(wall)))[0].inertia(0),
            (Self::Rectangle([depth, width]), None) => {
                let long = depth.max(width);
                let short = depth.min(width);
                long * short.powi(3) * (1.0 / 3.0 - 0.21 * short / long * (1.0 - (short / long).powi(4) / 12.0))
            }
            (Self::Rectangle([depth, width]), Some(wall)) => {
                2.0 * wall * ((depth - wall) * (width - wall)).powi(2) / (depth + width - 2.0 * wall)
            }
        }
    }
}

impl Piece {
    /// Its area beyond `level` on an axis.
    pub fn area_beyond(&self, axis: usize, level: f64) -> f64 {
        match *self {
            Self::Ring(radii) => {
                let segment = |radius: f64| {
                    let angle = libm::acos((level / radius.max(f64::MIN_POSITIVE)).clamp(-1.0, 1.0));
                    radius * radius * (angle - 0.5 * libm::sin(2.0 * angle))
                };
                segment(radii[0]) - segment(radii[1])
            }
            Self::Plate { centre, size } => {
                size[1 - axis] * (centre[axis] + 0.5 * size[axis] - level).clamp(0.0, size[axis])
            }
        }
    }

    /// For bending along an axis.
    pub fn inertia(&self, axis: usize) -> f64 {
        match *self {
            Self::Ring([outer, inner]) => 0.25 * PI * (outer.powi(4) - inner.powi(4)),
            Self::Plate { centre, size } => size[0] * size[1] * (centre[axis].powi(2) + size[axis].powi(2) / 12.0),
        }
    }

    /// Its fibres in a hinge, as part of a section with this `outline`.
    pub fn fibres(&self, outline: Outline) -> Vec<Fibre> {
        let cells = |length: f64, axis| (length / (CELL * outline.size(axis)) - 1e-9).ceil().max(1.0) as usize;
        match *self {
            Self::Ring([outer, inner]) => {
                let layers = cells(outer - inner, 0);
                let layer = |k: usize| {
                    let [a, b] = [k, k + 1].map(|k| inner + (outer - inner) * k as f64 / layers as f64);
                    let sectors = if b > 0.3 * outline.size(0) { SECTORS } else { SECTORS / 2 };
                    let half = PI / sectors as f64;
                    let centroid = 2.0 / 3.0 * (b.powi(3) - a.powi(3)) / (b * b - a * a) * libm::sin(half) / half;
                    around(centroid, sectors, PI * (b * b - a * a))
                };
                (0..layers).flat_map(layer).collect()
            }
            Self::Plate { centre, size } => {
                let counts = [0, 1].map(|axis| cells(size[axis], axis));
                let at =
                    |axis: usize, k: usize| centre[axis] + size[axis] * ((k as f64 + 0.5) / counts[axis] as f64 - 0.5);
                let area = size[0] * size[1] / (counts[0] * counts[1]) as f64;
                (0..counts[0] * counts[1])
                    .map(|k| Fibre { x: at(0, k / counts[1]), y: at(1, k % counts[1]), area })
                    .collect()
            }
        }
    }
}

/// `count` fibres that share an `area` on a circle. The first is the lowest on axis 0.
pub fn around(radius: f64, count: usize, area: f64) -> impl Iterator<Item = Fibre> {
    (0..count).map(move |k| {
        let (sin, cos) = libm::sincos(TAU * k as f64 / count as f64);
        Fibre { x: -radius * cos, y: radius * sin, area: area / count as f64 }
    })
}
