//! The order of elimination, and which unknowns stay in the condensed system.
//!
//! Unknowns of nonlinear links must stay. Eliminating all the others is best for a few links, but
//! leaves a dense system for many. So minimum degree runs under several caps on the degree, and
//! the cheapest result is kept. Ordering crates have no way to hold unknowns back.

use std::collections::BTreeSet;

/// For each unknown, the others that it is coupled to, in rising order.
pub type Graph = Vec<Vec<usize>>;

const DEGREE_CAPS: [usize; 9] = [4, 6, 9, 13, 19, 28, 42, 64, 128];

pub struct Ordering {
    /// The unknowns, in order of elimination.
    pub order: Vec<usize>,
    /// How many come before the condensed system.
    pub interior: usize,
    /// Multiplications in a typical step.
    cost: usize,
}

impl Ordering {
    pub fn cheapest(graph: &Graph, nonlinear: &[bool]) -> Self {
        let mut interior = Elimination::new(graph.clone());
        if !nonlinear.contains(&true) {
            interior.run(|_| true, usize::MAX);
            return interior.finish();
        }
        let mut best: Option<Self> = None;
        for cap in DEGREE_CAPS {
            let before = interior.order.len();
            interior.run(|unknown| !nonlinear[unknown], cap);
            if best.is_some() && interior.order.len() == before {
                continue;
            }
            let candidate = interior.clone().finish();
            match &best {
                // Fill only gets worse from here.
                Some(best) if candidate.cost > 2 * best.cost => break,
                Some(best) if candidate.cost >= best.cost => {}
                _ => best = Some(candidate),
            }
        }
        best.unwrap_or_else(|| interior.finish())
    }
}

#[derive(Clone)]
struct Elimination {
    graph: Graph,
    done: Vec<bool>,
    order: Vec<usize>,
    degrees: Vec<usize>,
}

impl Elimination {
    fn new(graph: Graph) -> Self {
        Self { done: vec![false; graph.len()], graph, order: Vec::new(), degrees: Vec::new() }
    }

    /// Eliminates the allowed unknown of least degree, until that degree exceeds `cap`.
    fn run(&mut self, allowed: impl Fn(usize) -> bool, cap: usize) {
        let mut queue: BTreeSet<(usize, usize)> = (0..self.graph.len())
            .filter(|&unknown| !self.done[unknown] && allowed(unknown))
            .map(|unknown| (self.graph[unknown].len(), unknown))
            .collect();
        while let Some((degree, pivot)) = queue.pop_first().filter(|first| first.0 <= cap) {
            let clique = std::mem::take(&mut self.graph[pivot]);
            for &unknown in &clique {
                let coupled = &mut self.graph[unknown];
                let queued = queue.remove(&(coupled.len(), unknown));
                // A stable sort merges two sorted runs in linear time.
                coupled.extend(&clique);
                coupled.sort();
                coupled.dedup();
                coupled.retain(|&other| other != pivot && other != unknown);
                if queued {
                    queue.insert((coupled.len(), unknown));
                }
            }
            self.done[pivot] = true;
            self.order.push(pivot);
            self.degrees.push(degree);
        }
    }

    fn finish(mut self) -> Ordering {
        let interior = self.order.len();
        self.run(|_| true, usize::MAX);
        // An interior column is swept twice a step. A condensed one takes part in about one
        // factorisation, two solutions and three residuals.
        let (swept, iterated) = self.degrees.split_at(interior);
        let cost = swept.iter().map(|degree| 2 * degree).sum::<usize>()
            + iterated.iter().map(|d| d * d / 2 + 10 * d + 30).sum::<usize>();
        Ordering { order: self.order, interior, cost }
    }
}
