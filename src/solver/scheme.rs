//! Newmark's and the HHT method as one set of coefficients.
//!
//! With θ = 1 + α, a step solves M a₁ + C v_θ + f(u_θ) = p(t + θ Δt), where x_θ = x₀ + θ (x₁ − x₀)
//! (Hilber, Hughes and Taylor, 1977). α lies in [−1/3, 0], and α = 0 is Newmark's method.

use std::f64::consts::TAU;

use crate::lanes::*;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Integrator {
    pub alpha: f64,
    pub beta: f64,
    pub gamma: f64,
}

impl Integrator {
    pub const AVERAGE_ACCELERATION: Self = Self::newmark(0.25, 0.5);

    pub const fn newmark(beta: f64, gamma: f64) -> Self {
        Self { alpha: 0.0, beta, gamma }
    }

    pub fn hht(alpha: f64) -> Self {
        Self { alpha, beta: 0.25 * (1.0 - alpha).powi(2), gamma: 0.5 - alpha }
    }
}

/// C = `mass` M + `stiffness` K.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rayleigh {
    pub mass: f64,
    pub stiffness: f64,
}

impl Rayleigh {
    /// The damping that has `ratio` at both periods.
    pub fn new(ratio: f64, periods: [f64; 2]) -> Self {
        let [first, second] = periods.map(|period| TAU / period);
        Self { mass: 2.0 * ratio * first * second / (first + second), stiffness: 2.0 * ratio / (first + second) }
    }
}

/// A rate at the end of a step, as `change` (u₁ − u₀) + `velocity` v₀ + `acceleration` a₀.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rate {
    pub change: f64,
    pub velocity: f64,
    pub acceleration: f64,
}

impl Rate {
    #[inline(always)]
    pub fn of<S: Simd>(&self, change: Lanes<S>, velocity: Lanes<S>, acceleration: Lanes<S>) -> Lanes<S> {
        fma(change, self.change, fma(velocity, self.velocity, acceleration * self.acceleration))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scheme {
    pub dt: f64,
    pub theta: f64,
    pub velocity: Rate,
    pub acceleration: Rate,
}

impl Scheme {
    /// A step so slow that nothing has inertia or damping.
    pub fn statical() -> Self {
        Self { dt: f64::INFINITY, theta: 1.0, velocity: Rate::default(), acceleration: Rate::default() }
    }

    pub fn new(Integrator { alpha, beta, gamma }: Integrator, dt: f64) -> Self {
        Self {
            dt,
            theta: 1.0 + alpha,
            velocity: Rate {
                change: gamma / (beta * dt),
                velocity: 1.0 - gamma / beta,
                acceleration: dt * (1.0 - 0.5 * gamma / beta),
            },
            acceleration: Rate {
                change: 1.0 / (beta * dt * dt),
                velocity: -1.0 / (beta * dt),
                acceleration: 1.0 - 0.5 / beta,
            },
        }
    }

    /// v_θ and a₁ as rates whose `change` is u_θ − u₀, the step's unknown.
    pub fn within(&self) -> (Rate, Rate) {
        let velocity = Rate {
            change: self.velocity.change,
            velocity: 1.0 + self.theta * (self.velocity.velocity - 1.0),
            acceleration: self.theta * self.velocity.acceleration,
        };
        let acceleration = Rate { change: self.acceleration.change / self.theta, ..self.acceleration };
        (velocity, acceleration)
    }
}
