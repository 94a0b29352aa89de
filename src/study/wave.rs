//! `records.wave`.

use super::form::Plain;
use super::keys;

#[derive(Clone, Copy)]
pub struct Wave {
    /// Apparent, along the ground.
    velocity: f64,
    /// Of its travel, from X.
    angle: f64,
}

impl Wave {
    pub(super) fn of(table: &keys::Wave) -> Self {
        Self { velocity: table.velocity.value(), angle: table.angle_deg.value().to_radians() }
    }

    /// When it reaches a point, from its passing the origin.
    pub(super) fn arrival(self, [x, y, _]: [f64; 3]) -> f64 {
        (x * libm::cos(self.angle) + y * libm::sin(self.angle)) / self.velocity
    }
}
