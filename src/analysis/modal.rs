//! The modal-spectral analysis of any frame, and what is reported of it.

use std::sync::Arc;

use crate::check::Reference;
use crate::check::bridge::{Abutment, Estimate, Factor};
use crate::code::{Site, ncsp07};
use crate::notes::Notes;
use crate::solver::{Basis, Spectral};
use crate::structure::{Frame, Quantity};
use crate::study::Modal;
use crate::words::say;

pub struct ModalSpectral {
    pub reference: Reference,
    /// How a bridge's q comes about, along X and Y.
    pub factors: Option<[Factor; 2]>,
    pub quantities: Vec<Quantity>,
    /// Each one's design value, gravity included.
    pub values: Vec<f64>,
    pub quick: Option<QuickMethods>,
    /// A bridge as it moves under the frequent earthquake, where that is checked.
    pub frequent: Option<Reference>,
}

/// A bridge by the quick methods of NCSP-07's annexes 2 and 6.
pub struct QuickMethods {
    pub supports: Vec<String>,
    pub estimates: Vec<Estimate>,
    pub abutments: Vec<Abutment>,
}

impl ModalSpectral {
    pub fn new(frame: &Frame, reference: Reference, factors: Option<[Factor; 2]>) -> Self {
        let quantities = frame.quantities(|_, _| false);
        let values = quantities.iter().map(|quantity| reference.value(quantity.measure)).collect();
        Self { reference, factors, quantities, values, quick: None, frequent: None }
    }
}

pub fn spectral(basis: &Arc<Basis>, damping: Vec<f64>, site: &Site, modal: &Modal) -> Spectral {
    Spectral::new(basis, damping, modal.combination, |axis, period, ratio| {
        ncsp07::damped(&site.spectrum, axis, period, ratio)
    })
}

/// With q = 1.
pub fn reference(spectral: Spectral, site: &Site, modal: &Modal, notes: &mut Notes) -> Reference {
    if spectral.ignores_close_modes() {
        notes.warn(say!(SrssWithCloseModes { clause: "NCSP-07 §4.2.4.2" }));
    }
    Reference { spectral, components: modal.components, q: [1.0; 2], corner: site.plateau_end() }
}
