//! The wedge of soil that slips, and its coefficients of thrust.

use crate::words::say;
use crate::working::{Number, Sheet};

/// Angles are in rad.
#[derive(Clone, Copy, Debug)]
pub struct Wedge<Angle = f64> {
    /// φ and δ.
    pub friction: Angle,
    pub wall_friction: Angle,
    /// β, from the vertical: positive if the soil rests on the wall.
    pub batter: Angle,
    /// i.
    pub slope: Angle,
}

#[derive(Clone, Copy, Debug)]
pub enum Side {
    Active,
    Passive,
}

impl Wedge {
    pub fn on(self, sheet: Sheet) -> Wedge<Number> {
        Wedge {
            friction: sheet.given("φ", self.friction, "rad", say!(InputFillFriction)),
            wall_friction: sheet.given("δ", self.wall_friction, "rad", say!(InputWallFriction)),
            batter: sheet.given("β", self.batter, "rad", say!(InputWallBatter)),
            slope: sheet.given("i", self.slope, "rad", say!(InputFillSlope)),
        }
    }

    /// ρ_A.
    pub fn slip(self, theta: f64) -> f64 {
        let free = self.friction - theta;
        let a = libm::tan(free - self.slope);
        let b = libm::tan(free - self.batter).recip();
        let c = libm::tan(self.wall_friction + theta + self.batter);
        free + libm::atan(((a * (a + b) * (1.0 + c * b)).sqrt() - a) / (1.0 + c * (a + b)))
    }
}

impl Wedge<Number> {
    /// K_AD or K_PD, for a gravity `gravity` times g that leans by `theta`.
    /// The annex prints sin(φ − δ) in K_PE; a trial wedge gives sin(φ + δ), as it prints in K_PD.
    pub fn coefficient(&self, side: Side, gravity: &Number, theta: &Number) -> Number {
        let Self { friction: phi, wall_friction: delta, .. } = self;
        let signed = |number: Number| match side {
            Side::Active => number,
            Side::Passive => -number,
        };
        let beta = signed(self.batter.clone());
        let slope = signed(self.slope.clone());
        let leaning = (delta + &beta + theta).cos();
        let root = ((phi + delta).sin() * (phi - &slope - theta).sin() / (&leaning * (slope - &beta).cos())).sqrt();
        gravity * ((phi - &beta - theta).cos() / beta.cos() / (1.0 + signed(root))).squared() / (theta.cos() * leaning)
    }
}
