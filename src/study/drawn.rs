//! Numbers that a sample puts in place of the study's own.

use std::collections::HashMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

pub struct Drawn {
    /// By key, as errors write it: the number's place in `values`.
    places: Arc<HashMap<String, usize>>,
    values: Vec<(f64, AtomicBool)>,
}

impl Drawn {
    pub fn new(places: &Arc<HashMap<String, usize>>, values: &[f64]) -> Self {
        Self { places: places.clone(), values: values.iter().map(|&value| (value, AtomicBool::new(false))).collect() }
    }

    pub fn take(&self, key: &str) -> Option<f64> {
        let (value, taken) = &self.values[*self.places.get(key)?];
        taken.store(true, Ordering::Relaxed);
        Some(*value)
    }

    /// The place of a number that nothing has read.
    pub fn untaken(&self) -> Option<usize> {
        self.values.iter().position(|(_, taken)| !taken.load(Ordering::Relaxed))
    }
}
