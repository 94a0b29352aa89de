//! The values of fields, without their spots.

use super::field::{Maybe, OneOrTwo};

/// A field whose value can be had without its spots.
pub trait Plain {
    type Value;

    fn value(&self) -> Self::Value;
}

macro_rules! plain_as_they_are {
    ($($plain:ty),+) => {$(
        impl Plain for $plain {
            type Value = Self;

            fn value(&self) -> Self {
                *self
            }
        }
    )+};
}
plain_as_they_are!(bool, u64, usize);

impl<T: Plain> Plain for Maybe<T> {
    type Value = Option<T::Value>;

    fn value(&self) -> Self::Value {
        self.get().map(T::value)
    }
}

impl<T: Plain, const N: usize> Plain for [T; N] {
    type Value = [T::Value; N];

    fn value(&self) -> Self::Value {
        self.each_ref().map(T::value)
    }
}

impl<T: Plain> Plain for Vec<T> {
    type Value = Vec<T::Value>;

    fn value(&self) -> Self::Value {
        self.iter().map(T::value).collect()
    }
}

impl<T: Plain> Plain for OneOrTwo<T> {
    type Value = [T::Value; 2];

    fn value(&self) -> Self::Value {
        self.both().map(T::value)
    }
}
