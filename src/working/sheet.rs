//! Where a working's inputs are written.

use std::ops::Deref;
use std::sync::Arc;

use super::number::{Description, Entry, Number, Source};
use crate::words::{Message, say};

/// A run records its working. A batch does not, and then nothing is allocated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sheet {
    Recording,
    Off,
}

/// An input's symbol, units and meaning, which wait for a value. It is empty if the sheet is off.
#[derive(Clone, Debug, Default)]
pub struct Label(Option<Arc<Description>>);

/// A section or a fill, whose formulas give [`Number`]s on a sheet.
pub struct Worked<'a, T> {
    pub sheet: Sheet,
    pub plain: &'a T,
}

impl Sheet {
    pub fn recording_if(records: bool) -> Self {
        if records { Self::Recording } else { Self::Off }
    }

    /// A `number` from another sheet, which keeps its working only if this one records.
    pub fn copy(self, number: &Number) -> Number {
        match self {
            Self::Recording => number.clone(),
            Self::Off => number.value().into(),
        }
    }

    pub fn of<T>(self, plain: &T) -> Worked<'_, T> {
        Worked { sheet: self, plain }
    }

    #[inline]
    pub fn label(self, symbol: &'static str, units: &'static str, meaning: Message) -> Label {
        match self {
            Self::Recording => Label(Some(Arc::new(Description { symbol, units, meaning, rests_on: Vec::new() }))),
            Self::Off => Label(None),
        }
    }

    /// What the study says, or its default.
    #[inline]
    pub fn given(self, symbol: &'static str, value: f64, units: &'static str, meaning: Message) -> Number {
        self.label(symbol, units, meaning).input(value, say!(FoundInStudy))
    }

    /// A length, an area or a count that the study's drawing fixes.
    #[inline]
    pub fn measured(self, symbol: &'static str, value: f64, units: &'static str, meaning: Message) -> Number {
        self.label(symbol, units, meaning).input(value, say!(FoundByGeometry))
    }

    /// A figure of the clause, or of the code that stands in for it.
    #[inline]
    pub fn prescribed(self, symbol: &'static str, value: f64, units: &'static str, meaning: Message) -> Number {
        self.label(symbol, units, meaning).input(value, say!(FoundInCode))
    }

    /// A factor that `[checks]` may set.
    #[inline]
    pub fn factor(self, symbol: &'static str, value: f64, meaning: Message) -> Number {
        self.label(symbol, "1", meaning).input(value, say!(FoundInChecksTable))
    }
}

impl Label {
    pub fn sheet(&self) -> Sheet {
        Sheet::recording_if(self.0.is_some())
    }

    /// Lists the `steps` that the analysis behind the input took, and so brings them into the working.
    #[inline]
    pub fn resting_on<'a>(mut self, steps: impl IntoIterator<Item = &'a Number>) -> Self {
        if let Some(description) = &mut self.0 {
            Arc::make_mut(description).rests_on.extend(steps.into_iter().filter(|step| step.is_recorded()).cloned());
        }
        self
    }

    #[inline]
    pub fn input(&self, value: f64, origin: Message) -> Number {
        self.input_from(value, || origin)
    }

    /// For an origin that takes time to make.
    #[inline]
    pub fn input_from(&self, value: f64, origin: impl FnOnce() -> Message) -> Number {
        let Some(description) = &self.0 else {
            return value.into();
        };
        let Description { symbol, units, .. } = **description;
        let source = Source::Input(description.clone(), origin());
        Number::step(Entry { symbol, subscript: None, units, clause: None, value, source })
    }

    /// Makes a step of a `formula`, with this symbol and these units.
    pub fn name(&self, formula: Number) -> Number {
        match &self.0 {
            Some(description) => formula.named(description.symbol, description.units),
            None => formula,
        }
    }
}

impl<T> Clone for Worked<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Worked<'_, T> {}

impl<T> Deref for Worked<'_, T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.plain
    }
}
