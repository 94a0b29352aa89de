//! A demand that is stated before the time history, and found from its gauges after it.

use super::peak::{History, Peak};
use crate::structure::{Gauge, Gauges};
use crate::working::Number;

/// `offset` plus the larger of what the two analyses give.
#[derive(Clone, Debug, Default)]
pub struct Demand {
    /// The code's, if it has one.
    symbol: Option<&'static str>,
    offset: Number,
    reference: Option<Number>,
    /// The time history gives their sum.
    terms: Vec<Term>,
    /// Another at right angles to it. Their resultant is then the demand.
    across: Option<Box<Self>>,
    /// The rise of bearings that can lift off. A landing's force is set by a stiffness that only stands for
    /// rigid, so the time history says nothing of this demand once one of them has risen.
    lift_offs: Vec<Gauge>,
}

/// `factor` times a statistic of the sets' peaks.
#[derive(Clone, Debug)]
struct Term {
    peak: Peak,
    is_envelope: bool,
    factor: Number,
}

const MODAL_SPECTRAL: &str = "modal_spectral";
const TIME_HISTORY: &str = "time_history";

impl Demand {
    /// One that needs no analysis.
    pub fn fixed(value: impl Into<Number>) -> Self {
        Self::default().plus(value)
    }

    /// One that the study gives too little to find.
    pub(super) fn unknown() -> Self {
        Self::fixed(f64::NAN)
    }

    /// The modal-spectral analysis gives this.
    pub fn spectral(value: impl Into<Number>) -> Self {
        Self { reference: Some(value.into()), ..Self::default() }
    }

    pub(super) fn named(self, symbol: &'static str) -> Self {
        Self { symbol: Some(symbol), ..self }
    }

    pub fn plus(self, offset: impl Into<Number>) -> Self {
        Self { offset: self.offset + offset.into().unless_zero(), ..self }
    }

    /// Adds the design value of a `peak`, times `factor`.
    pub fn design(mut self, peak: impl Into<Peak>, factor: impl Into<Number>) -> Self {
        self.terms.push(Term { peak: peak.into(), is_envelope: false, factor: factor.into() });
        self
    }

    /// Adds its largest value in any set, times `factor`.
    pub fn envelope(mut self, peak: impl Into<Peak>, factor: impl Into<Number>) -> Self {
        self.terms.push(Term { peak: peak.into(), is_envelope: true, factor: factor.into() });
        self
    }

    pub(super) fn with_across(self, across: Self) -> Self {
        Self { across: Some(Box::new(across)), ..self }
    }

    pub(super) fn unless_landing(self, lift_offs: Vec<Gauge>) -> Self {
        Self { lift_offs, ..self }
    }

    pub(super) fn times(mut self, factor: &Number) -> Self {
        for term in &mut self.terms {
            term.factor = factor * &term.factor;
        }
        self.across = self.across.map(|across| Box::new(across.times(factor)));
        Self { offset: factor * self.offset, reference: self.reference.map(|value| factor * value), ..self }
    }

    pub(super) fn of_time_history(self) -> Self {
        Self { reference: None, ..self }
    }

    /// Without its working.
    pub(super) fn unrecorded(self) -> Self {
        let plain = |term: Term| Term { peak: term.peak.unrecorded(), factor: term.factor.unrecorded(), ..term };
        Self {
            offset: self.offset.unrecorded(),
            reference: self.reference.map(Number::unrecorded),
            terms: self.terms.into_iter().map(plain).collect(),
            across: self.across.map(|across| Box::new(across.unrecorded())),
            ..self
        }
    }

    pub(super) fn needs_time_history(&self) -> bool {
        !self.terms.is_empty()
    }

    pub fn by_reference(&self) -> Option<f64> {
        Some(self.offset.value() + self.reference.as_ref()?.value())
    }

    /// By the modal-spectral analysis, and by the time history.
    pub fn values(&self, history: History) -> [Option<f64>; 2] {
        self.by_each_analysis(history, "").map(|number| Some(number?.value()))
    }

    /// The larger of those, and the analysis that gives it.
    pub(super) fn governing(&self, history: History, units: &'static str) -> (Number, Option<&'static str>) {
        let named = |number: Number| match self.symbol {
            Some(symbol) => number.named(symbol, units),
            None => number,
        };
        let step = |number: Number, subscript| match number.is_step() {
            true => number,
            false => number.named(self.symbol.unwrap_or("E_d"), units).subscripted(subscript),
        };
        match self.by_each_analysis(history, units) {
            [Some(spectral), Some(time)] => {
                let basis = if spectral.value() > time.value() { MODAL_SPECTRAL } else { TIME_HISTORY };
                (named(step(spectral, "ms").max(step(time, "th"))), Some(basis))
            }
            [None, Some(time)] => (named(time), Some(TIME_HISTORY)),
            [Some(spectral), None] => (named(spectral), Some(MODAL_SPECTRAL)),
            [None, None] => (named(self.offset.clone()), None),
        }
    }

    fn by_each_analysis(&self, history: History, units: &'static str) -> [Option<Number>; 2] {
        let is_known = self.needs_time_history() && !self.has_landed(history);
        let sum = is_known.then(|| self.terms.iter().map(|term| term.value(history)).sum());
        let own = [self.reference.clone(), sum].map(|value| Some(value? + &self.offset));
        let Some(across) = &self.across else {
            return own;
        };
        let other = across.by_each_analysis(history, units);
        [(0, "ms"), (1, "th")].map(|(k, subscript)| {
            let along = own[k].clone()?.named("E_L", units).subscripted(subscript);
            let across = other[k].as_ref().unwrap_or(&across.offset).clone().named("E_T", units).subscripted(subscript);
            Some(along.tagged("L").hypot(across.tagged("T")))
        })
    }

    pub(super) fn has_landed(&self, history: History) -> bool {
        self.lift_offs.iter().any(|gauge| Peak::from(gauge.clone()).envelope(history).value() > 0.0)
    }

    fn gauges(&self) -> Vec<Gauge> {
        let own = self.terms.iter().map(|term| &term.peak.gauge).chain(&self.lift_offs).cloned();
        own.chain(self.across.iter().flat_map(|across| across.gauges())).collect()
    }
}

impl Term {
    fn value(&self, history: History) -> Number {
        &self.factor * if self.is_envelope { self.peak.envelope(history) } else { self.peak.design_value(history) }
    }
}

/// Each that the `demands` need, once.
pub fn gauges_of<'a>(demands: impl Iterator<Item = &'a Demand>) -> Gauges {
    demands.flat_map(Demand::gauges).collect()
}
