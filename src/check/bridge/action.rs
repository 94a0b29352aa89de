//! The modal-spectral effects, as inputs of a working.

use crate::check::{Reference, Scale};
use crate::structure::Effect;
use crate::words::{Message, say};
use crate::working::{Label, Number, Sheet};

/// The earthquake, with a factor on each component's elastic effects.
#[derive(Clone)]
pub(super) struct Action<'a> {
    reference: &'a Reference,
    pub scale: Scale,
    /// The steps that give the scale along X and Y.
    pub factors: [Number; 2],
    origin: Message,
}

/// §4.2.1: the vertical component need not be taken on piers.
pub(super) fn horizontal([x, y, _]: Scale) -> Scale {
    [x, y, 0.0]
}

impl<'a> Action<'a> {
    /// With the vertical component in full.
    pub fn scaled(reference: &'a Reference, factors: [Number; 2]) -> Self {
        let scale = [factors[0].value(), factors[1].value(), 1.0];
        Self { reference, scale, factors, origin: say!(FoundByScaledSpectrum) }
    }

    pub fn elastic(reference: &'a Reference) -> Self {
        Self { origin: say!(FoundByElasticSpectrum), ..Self::scaled(reference, [1.0.into(), 1.0.into()]) }
    }

    /// `frequent` is the analysis under that earthquake.
    pub fn frequent(frequent: &'a Reference) -> Self {
        Self { origin: say!(FoundByFrequentSpectrum), ..Self::elastic(frequent) }
    }

    pub fn for_forces(reference: &'a Reference, sheet: Sheet) -> Self {
        let factor = |axis| (1.0 / reference.behaviour_factor(axis, sheet)).named(["k_qX", "k_qY"][axis], "1");
        Self::scaled(reference, [0, 1].map(|axis| factor(axis).citing("NCSP-07 eq. 4.1")))
    }

    pub fn for_displacements(reference: &'a Reference, sheet: Sheet) -> Self {
        let factor = |axis| {
            let factor = reference.worked_ductility(axis, sheet) / reference.behaviour_factor(axis, sheet);
            factor.named(["k_dX", "k_dY"][axis], "1").citing("NCSP-07 eq. 4.15")
        };
        Self::scaled(reference, [0, 1].map(factor))
    }

    /// On what must not yield, with the `scale` that capacity design gives it.
    pub fn by_capacity(reference: &'a Reference, scale: Scale, sheet: Sheet) -> Self {
        let factor = |axis: usize| {
            let label = sheet.label(["k_CX", "k_CY"][axis], "1", say!(InputCapacityFactor));
            label.input(scale[axis], say!(FoundByCapacityDesign))
        };
        Self::scaled(reference, [0, 1].map(factor))
    }

    pub fn horizontal(self) -> Self {
        Self { scale: horizontal(self.scale), ..self }
    }

    fn origin(&self) -> Message {
        match self.scale[2] {
            0.0 => say!(FoundWithoutVertical { origin: &self.origin }),
            _ => self.origin.clone(),
        }
    }

    fn input(&self, label: &Label, value: f64) -> Number {
        label.clone().resting_on(&self.factors).input_from(value, || self.origin())
    }

    pub fn permanent(&self, label: &Label, effect: &Effect) -> Number {
        label.input(self.reference.permanent(effect), say!(FoundUnderPermanentLoads)).subscripted("G")
    }

    /// The earthquake's part of an effect, which acts either way.
    pub fn seismic(&self, label: &Label, effect: &Effect) -> Number {
        self.input(label, self.reference.seismic(effect, self.scale)).subscripted("E")
    }

    /// The size of an effect in the seismic combination.
    pub fn total(&self, label: &Label, effect: &Effect) -> Number {
        self.permanent(label, effect).unless_zero().abs() + self.seismic(label, effect)
    }

    /// The largest size of a vector in any direction, with the permanent loads.
    pub fn resultant(&self, label: &Label, effects: &[Effect; 2]) -> Number {
        self.input(label, self.reference.resultant(effects, self.scale)).subscripted("GE")
    }

    /// The earthquake's part in each combination of eq. 4.14.
    pub fn concurrent(&self, label: &Label, effect: &Effect) -> [Number; 3] {
        let label = label.clone().resting_on(&self.factors);
        let origin = || say!(FoundInWorstCombination { origin: self.origin() });
        self.reference.concurrent(effect, self.scale).map(|value| label.input_from(value, origin).subscripted("E"))
    }

    /// The size of an effect in each of those, with the permanent loads.
    pub fn concurrent_totals(&self, label: &Label, effect: &Effect) -> [Number; 3] {
        let permanent = self.permanent(label, effect).unless_zero().abs();
        self.concurrent(label, effect).map(|seismic| seismic + &permanent)
    }
}
