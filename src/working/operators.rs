//! Arithmetic on numbers. Each value is that of the same operation on `f64`, bit for bit.

use std::iter::Sum;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::number::{Node, Number, Operator};

impl Number {
    fn is_constant(&self, value: f64) -> bool {
        !self.is_recorded() && self.value == value
    }

    #[inline]
    fn operation(value: f64, operator: Operator, left: Self, right: Self) -> Self {
        if left.is_recorded() || right.is_recorded() {
            Self::recorded_operation(value, operator, left, right)
        } else {
            value.into()
        }
    }

    /// A constant 0 or 1 that changes nothing is not written.
    fn recorded_operation(value: f64, operator: Operator, left: Self, right: Self) -> Self {
        use Operator::{Add, Divide, Multiply, Power, Subtract};
        match operator {
            Add if left.is_constant(0.0) => Self { value, ..right },
            Add | Subtract if right.is_constant(0.0) => Self { value, ..left },
            Multiply if left.is_constant(1.0) => Self { value, ..right },
            Multiply | Divide | Power if right.is_constant(1.0) => Self { value, ..left },
            Multiply | Divide if left.is_constant(0.0) => value.into(),
            Multiply if right.is_constant(0.0) => value.into(),
            _ => Self::of(value, Node::Operation(operator, left, right)),
        }
    }

    #[inline]
    fn function(&self, name: &'static str, function: impl FnOnce(f64) -> f64) -> Self {
        let value = function(self.value);
        if self.is_recorded() { Self::of(value, Node::Function(name, self.clone(), None)) } else { value.into() }
    }

    #[inline]
    fn function_with(&self, other: Self, name: &'static str, function: impl FnOnce(f64, f64) -> f64) -> Self {
        let value = function(self.value, other.value);
        if self.is_recorded() || other.is_recorded() {
            Self::of(value, Node::Function(name, self.clone(), Some(other)))
        } else {
            value.into()
        }
    }

    #[inline]
    pub fn min(&self, other: impl Into<Self>) -> Self {
        self.function_with(other.into(), "min", f64::min)
    }

    #[inline]
    pub fn max(&self, other: impl Into<Self>) -> Self {
        self.function_with(other.into(), "max", f64::max)
    }

    pub fn clamp(&self, least: impl Into<Self>, most: impl Into<Self>) -> Self {
        let least = least.into();
        let most = most.into();
        // Unlike `max` and `min`, it keeps what is not a number.
        let value = self.value.clamp(least.value, most.value);
        Self { value, ..self.max(least).min(most) }
    }

    pub fn hypot(&self, other: impl Into<Self>) -> Self {
        let other = other.into();
        if other.is_constant(0.0) { self.abs() } else { self.function_with(other, "hypot", libm::hypot) }
    }

    pub fn pow(&self, exponent: impl Into<Self>) -> Self {
        let exponent = exponent.into();
        Self::operation(libm::pow(self.value, exponent.value), Operator::Power, self.clone(), exponent)
    }

    pub fn squared(&self) -> Self {
        Self::operation(self.value * self.value, Operator::Power, self.clone(), 2.0.into())
    }

    pub fn abs(&self) -> Self {
        self.function("abs", f64::abs)
    }

    pub fn sqrt(&self) -> Self {
        self.function("sqrt", f64::sqrt)
    }

    pub fn ln(&self) -> Self {
        self.function("ln", libm::log)
    }

    pub fn sin(&self) -> Self {
        self.function("sin", libm::sin)
    }

    pub fn cos(&self) -> Self {
        self.function("cos", libm::cos)
    }

    pub fn atan(&self) -> Self {
        self.function("atan", libm::atan)
    }

    pub fn to_degrees(&self) -> Self {
        Self::operation(self.value.to_degrees(), Operator::Multiply, self.clone(), 1f64.to_degrees().into())
    }

    /// From 0 to 1, as it goes from one end to the other.
    pub fn ramp(&self, from: f64, to: f64) -> Self {
        ((self - from) / (to - from)).clamp(0.0, 1.0)
    }
}

macro_rules! operator {
    ($name:ident, $method:ident, $operator:ident) => {
        operator!($name, $method, $operator, Number, Number);
        operator!($name, $method, $operator, Number, &Number);
        operator!($name, $method, $operator, Number, f64);
        operator!($name, $method, $operator, &Number, Number);
        operator!($name, $method, $operator, &Number, &Number);
        operator!($name, $method, $operator, &Number, f64);
        operator!($name, $method, $operator, f64, Number);
        operator!($name, $method, $operator, f64, &Number);
    };
    ($name:ident, $method:ident, $operator:ident, $left:ty, $right:ty) => {
        impl $name<$right> for $left {
            type Output = Number;

            #[inline]
            fn $method(self, right: $right) -> Number {
                let left = Number::from(self);
                let right = Number::from(right);
                Number::operation(left.value.$method(right.value), Operator::$operator, left, right)
            }
        }
    };
}
operator!(Add, add, Add);
operator!(Sub, sub, Subtract);
operator!(Mul, mul, Multiply);
operator!(Div, div, Divide);

impl Neg for Number {
    type Output = Self;

    fn neg(self) -> Self {
        if self.is_recorded() { Self::of(-self.value, Node::Negated(self)) } else { Self::from(-self.value) }
    }
}

impl Sum for Number {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        // As the sum of `f64` starts.
        terms.fold(Self::from(-0.0), Add::add)
    }
}
