//! Numbers that carry their derivatives along two directions, so that a law's tangent is exact.

use std::ops::{Add, Div, Mul, Sub};

use crate::lanes::*;

#[derive(Clone, Copy)]
pub struct Dual<S: Simd> {
    pub value: Lanes<S>,
    pub slope: [Lanes<S>; 2],
}

/// A vector in the plane of the law's two directions.
#[derive(Clone, Copy)]
pub struct Planar<T>(pub T, pub T);

/// Keeps the direction of a zero vector, and the slope of a zero root, finite.
const TINY: f64 = 1e-60;

impl<S: Simd> Dual<S> {
    #[inline(always)]
    pub fn constant(value: Lanes<S>) -> Self {
        Self { value, slope: [splat(value.simd, 0.0); 2] }
    }

    /// A function of this number, from its value and its derivative.
    #[inline(always)]
    pub fn through(self, value: Lanes<S>, derivative: Lanes<S>) -> Self {
        Self { value, slope: [self.slope[0] * derivative, self.slope[1] * derivative] }
    }

    #[inline(always)]
    pub fn either(mask: Mask<S>, a: Self, b: Self) -> Self {
        Self {
            value: mask.select(a.value, b.value),
            slope: [mask.select(a.slope[0], b.slope[0]), mask.select(a.slope[1], b.slope[1])],
        }
    }

    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        Self::either(self.value.simd_gt(other.value), self, other)
    }

    #[inline(always)]
    pub fn at_least(self, floor: f64) -> Self {
        self.max(Self::constant(splat(self.value.simd, floor)))
    }

    #[inline(always)]
    pub fn at_most(self, ceiling: f64) -> Self {
        Self::either(self.value.simd_lt(ceiling), self, Self::constant(splat(self.value.simd, ceiling)))
    }

    #[inline(always)]
    pub fn sqrt(self) -> Self {
        let positive = self.at_least(TINY);
        let root = positive.value.sqrt();
        positive.through(root, splat(root.simd, 0.5) / root)
    }
}

impl<S: Simd> Add for Dual<S> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self {
            value: self.value + other.value,
            slope: [self.slope[0] + other.slope[0], self.slope[1] + other.slope[1]],
        }
    }
}

impl<S: Simd> Sub for Dual<S> {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self {
            value: self.value - other.value,
            slope: [self.slope[0] - other.slope[0], self.slope[1] - other.slope[1]],
        }
    }
}

impl<S: Simd> Mul for Dual<S> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let a = self.value;
        let b = other.value;
        Self {
            value: a * b,
            slope: [fma(self.slope[0], b, a * other.slope[0]), fma(self.slope[1], b, a * other.slope[1])],
        }
    }
}

impl<S: Simd> Div for Dual<S> {
    type Output = Self;
    #[inline(always)]
    fn div(self, other: Self) -> Self {
        let inverse = splat(self.value.simd, 1.0) / other.value;
        let value = self.value * inverse;
        Self {
            value,
            slope: [
                fma(other.slope[0], -value, self.slope[0]) * inverse,
                fma(other.slope[1], -value, self.slope[1]) * inverse,
            ],
        }
    }
}

impl<S: Simd> Add<Lanes<S>> for Dual<S> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Lanes<S>) -> Self {
        Self { value: self.value + other, ..self }
    }
}

impl<S: Simd> Sub<Lanes<S>> for Dual<S> {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Lanes<S>) -> Self {
        Self { value: self.value - other, ..self }
    }
}

impl<S: Simd> Mul<Lanes<S>> for Dual<S> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Lanes<S>) -> Self {
        self.through(self.value * other, other)
    }
}

impl<T: Add<U>, U> Add<Planar<U>> for Planar<T> {
    type Output = Planar<T::Output>;
    #[inline(always)]
    fn add(self, other: Planar<U>) -> Self::Output {
        Planar(self.0 + other.0, self.1 + other.1)
    }
}

impl<T: Sub<U>, U> Sub<Planar<U>> for Planar<T> {
    type Output = Planar<T::Output>;
    #[inline(always)]
    fn sub(self, other: Planar<U>) -> Self::Output {
        Planar(self.0 - other.0, self.1 - other.1)
    }
}

impl<T: Copy + Add<Output = T>> Planar<T> {
    #[inline(always)]
    pub fn times<U: Copy>(self, factor: U) -> Self
    where
        T: Mul<U, Output = T>,
    {
        Self(self.0 * factor, self.1 * factor)
    }

    #[inline(always)]
    pub fn dot<U>(self, other: Planar<U>) -> T
    where
        T: Mul<U, Output = T>,
    {
        self.0 * other.0 + self.1 * other.1
    }
}

impl<S: Simd> Planar<Lanes<S>> {
    #[inline(always)]
    pub fn length(self) -> Lanes<S> {
        self.dot(self).max(TINY).sqrt()
    }

    #[inline(always)]
    pub fn either(mask: Mask<S>, a: Self, b: Self) -> Self {
        Self(mask.select(a.0, b.0), mask.select(a.1, b.1))
    }
}

impl<S: Simd> Planar<Dual<S>> {
    /// The independent variables, each times its `scale`.
    #[inline(always)]
    pub fn variable([x, y]: [Lanes<S>; 2], scale: [Lanes<S>; 2]) -> Self {
        let zero = splat(x.simd, 0.0);
        Self(
            Dual { value: x * scale[0], slope: [scale[0], zero] },
            Dual { value: y * scale[1], slope: [zero, scale[1]] },
        )
    }

    #[inline(always)]
    pub fn value(self) -> Planar<Lanes<S>> {
        Planar(self.0.value, self.1.value)
    }

    #[inline(always)]
    pub fn length(self) -> Dual<S> {
        self.dot(self).sqrt()
    }

    #[inline(always)]
    pub fn over(self, divisor: Dual<S>) -> Self {
        let inverse = splat(divisor.value.simd, 1.0) / divisor.value;
        self.times(divisor.through(inverse, -inverse * inverse))
    }
}
