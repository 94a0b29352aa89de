//! A value, with its expression if any of its inputs was recorded.

use std::sync::Arc;

use serde::{Serialize, Serializer};

use crate::words::Message;

/// One without a node is a constant, and prints as its figures.
#[derive(Clone, Debug, Default)]
pub struct Number {
    pub(super) value: f64,
    pub(super) node: Option<Arc<Node>>,
}

#[derive(Clone, Debug)]
pub(super) enum Node {
    Step(Box<Entry>),
    Operation(Operator, Number, Number),
    Negated(Number),
    Function(&'static str, Number, Option<Number>),
    /// See [`Number::tagged`].
    Tagged(&'static str, Number),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

/// A number that has a symbol.
#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub symbol: &'static str,
    pub subscript: Option<&'static str>,
    pub units: &'static str,
    pub clause: Option<&'static str>,
    pub value: f64,
    pub source: Source,
}

#[derive(Clone, Debug)]
pub(super) enum Source {
    Formula(Number),
    /// What it is, and where it comes from.
    Input(Arc<Description>, Message),
}

#[derive(Clone, Debug)]
pub(super) struct Description {
    pub symbol: &'static str,
    pub units: &'static str,
    pub meaning: Message,
    /// The steps that the analysis behind it took.
    pub rests_on: Vec<Number>,
}

impl Number {
    #[inline]
    pub fn value(&self) -> f64 {
        self.value
    }

    #[inline]
    pub fn is_recorded(&self) -> bool {
        self.node.is_some()
    }

    /// Its value alone.
    pub fn unrecorded(self) -> Self {
        self.value.into()
    }

    /// Makes it a step.
    #[inline]
    pub fn named(self, symbol: &'static str, units: &'static str) -> Self {
        if !self.is_recorded() {
            return self;
        }
        let value = self.value;
        Self::step(Entry { symbol, subscript: None, units, clause: None, value, source: Source::Formula(self) })
    }

    pub fn is_step(&self) -> bool {
        matches!(self.node.as_deref(), Some(Node::Step(_)))
    }

    /// Of a step: where its formula stands.
    #[inline]
    pub fn citing(self, clause: &'static str) -> Self {
        self.edited(|entry| entry.clause = Some(clause))
    }

    /// Of a step: adds to its symbol.
    #[inline]
    pub fn subscripted(self, subscript: &'static str) -> Self {
        self.edited(|entry| entry.subscript = Some(subscript))
    }

    /// Where a check uses one formula twice, as along two axes, the steps that differ get the `tag` as a subscript.
    #[inline]
    pub fn tagged(self, tag: &'static str) -> Self {
        if self.is_recorded() { Self::of(self.value, Node::Tagged(tag, self)) } else { self }
    }

    /// A term that is nothing is left out of the working, with all that led to it.
    #[inline]
    pub fn unless_zero(self) -> Self {
        if self.value == 0.0 { self.unrecorded() } else { self }
    }

    /// Against a division by zero. It shows only where it acts.
    pub fn guarded(&self, least: f64) -> Self {
        if self.value >= least { self.clone() } else { self.max(least) }
    }

    /// Takes away the noise of the last digits, which no calculator shows.
    pub fn rounded(self) -> Self {
        Self { value: (1e9 * self.value).round() / 1e9, ..self }
    }

    /// The largest of many places or combinations, with the working of that one alone. It is no less than zero.
    pub fn governing(candidates: impl IntoIterator<Item = Self>) -> Self {
        let larger = |worst: Self, next: Self| if next.value > worst.value { next } else { worst };
        candidates.into_iter().fold(Self::default(), larger)
    }

    pub(super) fn of(value: f64, node: Node) -> Self {
        Self { value, node: Some(Arc::new(node)) }
    }

    pub(super) fn step(entry: Entry) -> Self {
        Self::of(entry.value, Node::Step(Box::new(entry)))
    }

    #[inline]
    fn edited(mut self, edit: impl FnOnce(&mut Entry)) -> Self {
        if let Some(Node::Step(entry)) = self.node.as_mut().map(Arc::make_mut) {
            edit(entry);
        }
        self
    }
}

impl From<f64> for Number {
    #[inline]
    fn from(value: f64) -> Self {
        Self { value, node: None }
    }
}

impl From<&Self> for Number {
    #[inline]
    fn from(number: &Self) -> Self {
        number.clone()
    }
}

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_f64(self.value)
    }
}
