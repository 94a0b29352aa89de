//! The values of one study: those that were written, and in a sample those that it drew in their place.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::tree::{Id, Tree, Value};
use crate::error::{Place, Source};

/// Sizes beyond this, or below its inverse, mean nothing in kN, m, t and s, and could overflow.
pub const LARGEST: f64 = 1e30;

pub struct Values {
    pub source: Arc<Source>,
    pub tree: Arc<Tree>,
    draws: Option<Draws>,
}

struct Draws {
    /// For each number that varies, its position in the two lists.
    positions: Arc<HashMap<Id, usize>>,
    numbers: Vec<f64>,
    used: Vec<AtomicBool>,
}

impl Values {
    pub fn new(source: &Arc<Source>, tree: Tree) -> Self {
        Self { source: source.clone(), tree: Arc::new(tree), draws: None }
    }

    /// The same, with one of `numbers` in place of each node that has a position.
    pub fn with_draws(&self, positions: &Arc<HashMap<Id, usize>>, numbers: Vec<f64>) -> Self {
        let used = numbers.iter().map(|_| AtomicBool::new(false)).collect();
        let draws = Draws { positions: positions.clone(), numbers, used };
        Self { source: self.source.clone(), tree: self.tree.clone(), draws: Some(draws) }
    }

    pub fn is_sample(&self) -> bool {
        self.draws.is_some()
    }

    pub fn drawn(&self, id: Id) -> Option<f64> {
        let draws = self.draws.as_ref()?;
        Some(draws.numbers[*draws.positions.get(&id)?])
    }

    pub fn mark_used(&self, id: Id) {
        if let Some(draws) = &self.draws
            && let Some(&position) = draws.positions.get(&id)
        {
            draws.used[position].store(true, Ordering::Relaxed);
        }
    }

    /// The position of a draw that nothing has used.
    pub fn unused_draw(&self) -> Option<usize> {
        self.draws.as_ref()?.used.iter().position(|used| !used.load(Ordering::Relaxed))
    }

    pub fn place(&self, span: Range<usize>) -> Place {
        Place { source: self.source.clone(), span }
    }

    /// A number as the user wrote it.
    pub fn spelling(&self, id: Id) -> String {
        let node = &self.tree[id];
        match self.source.text.get(node.span()) {
            Some(text) if !text.is_empty() => text.into(),
            _ => node.value.number().map(|number| number.to_string()).unwrap_or_default(),
        }
    }

    /// Text, or a whole number taken as text.
    pub fn name(&self, id: Id) -> Option<String> {
        match &self.tree[id].value {
            Value::Text(text) => Some(text.to_string()),
            Value::Whole(_) => Some(self.spelling(id).replace('_', "")),
            _ => None,
        }
    }
}
