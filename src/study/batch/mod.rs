//! `[batch]`.

mod copies;
mod leaves;
mod vary;

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use wildmatch::WildMatch;

use copies::Copied;
pub use vary::Distribution;
use vary::Variable;

use super::form::{Id, Placed, Plain, Tree, Values, one_of};
use super::keys::{self, Sampling};
use super::{Selection, Study};
use crate::error::{Error, Place, Result};
use crate::notes::{Notes, OWN_DEFAULT};

const MOST_VARIABLES: usize = 2000;
const MOST_LEVELS: usize = 200;

pub struct Batch {
    /// With a section or a law of its own for each user that draws on its own.
    pub study: Study,
    pub place: Place,
    pub samples: Option<u64>,
    pub seed: u64,
    pub sampling: Sampling,
    pub variables: Vec<Variable>,
    /// The lower Cholesky factor of their correlation, by rows.
    pub correlation: Vec<Vec<f64>>,
    /// Factors on the ground motion, which the samples take in turn. Empty if there is one level.
    pub intensities: Vec<f64>,
    /// Whether each structure and record is taken through every level.
    pub incremental: bool,
    /// Quantities, and the peak that each may reach.
    pub limits: Vec<(Selection, f64)>,
    pub histories: Selection,
    /// For each number that varies, its position among those that the variables set.
    positions: Arc<HashMap<Id, usize>>,
    /// The tables of the study's top level that hold any of them.
    varied_tables: Vec<Id>,
}

impl Study {
    pub fn batch(&self, notes: &mut Notes) -> Result<Batch> {
        notes.used_study(&self.source);
        let table = self.root.batch.get()?;
        let (study, copies) = self.with_copies(table)?;
        let leaves = leaves::all(&study.values, &copies);
        let entries = table.vary.iter().map(|entry| vary::build(entry, &leaves)).collect::<Result<Vec<_>>>()?;
        let variables: Vec<_> = entries.iter().flat_map(|entry| entry.variables.clone()).collect();
        if variables.len() > MOST_VARIABLES {
            let problem = format!("makes {} variables", variables.len());
            return Err(table.vary.error(problem, format!("the limit is {MOST_VARIABLES}")));
        }
        let positions = positions(&variables)?;
        let varied_tables: BTreeSet<_> = positions.keys().map(|&node| study.values.tree.top(node)).collect();
        if !table.seed.is_given() {
            notes.assume(&table.seed.key(), *table.seed, OWN_DEFAULT);
        }
        if table.sampling.value() == Sampling::LatinHypercube {
            // Its strata must not depend on a flag.
            table.samples.required()?;
            if !table.vary.is_given() {
                return Err(table.vary.spot().lacking());
            }
        }
        Ok(Batch {
            study,
            place: table.spot.place(),
            samples: table.samples.value(),
            seed: *table.seed,
            sampling: table.sampling.value(),
            variables,
            correlation: vary::correlation(table, &entries)?,
            intensities: intensities(table)?,
            incremental: table.incremental.is_given(),
            limits: table
                .limits
                .iter()
                .map(|limit| (Selection::one(&limit.quantity), limit.capacity.value()))
                .collect(),
            histories: Selection::histories(&table.histories, &[]),
            positions: Arc::new(positions),
            varied_tables: varied_tables.into_iter().collect(),
        })
    }

    fn with_copies(&self, batch: &keys::Batch) -> Result<(Self, Vec<Copied>)> {
        let tree = &self.values.tree;
        let mut names = Vec::new();
        for table in ["laws", "sections"] {
            let entries = tree.get(Tree::ROOT, table).map_or(&[][..], |table| tree.entries(table));
            names.extend(entries.iter().map(|&entry| (table, tree[entry].name.to_string())));
        }
        let all = leaves::all(&self.values, &[]);
        // Laws sort first: a fibre hinge's copies then each name a section.
        let mut wanted = BTreeSet::new();
        for entry in batch.vary.iter().filter(|entry| entry.independent) {
            let pattern = WildMatch::new(&entry.key);
            let found = all.iter().filter(|leaf| leaf.found_by(&pattern).is_some());
            wanted.extend(found.filter_map(|leaf| leaf.definition(&names)));
        }
        if wanted.is_empty() {
            return Ok((self.clone(), Vec::new()));
        }
        let mut values = Values::new(&self.source, Tree::clone(tree));
        let mut copies = Vec::new();
        for (table, name) in wanted {
            copies.extend(copies::give_each_user_a_copy(&mut values, table, name));
        }
        Ok((Self::of_values(values)?, copies))
    }
}

fn positions(variables: &[Variable]) -> Result<HashMap<Id, usize>> {
    let mut positions = HashMap::new();
    for variable in variables {
        for target in &variable.sets {
            if positions.insert(target.node, positions.len()).is_some() {
                let problem = format!("`{}` is varied twice", target.key);
                return Err(Error::input(problem, "name it in one entry of `vary`").at(&variable.place));
            }
        }
    }
    Ok(positions)
}

fn intensities(table: &keys::Batch) -> Result<Vec<f64>> {
    let Some(key) = [&table.stripes, &table.incremental].into_iter().find(|key| key.is_given()) else {
        return Ok(Vec::new());
    };
    one_of(&[&table.stripes, &table.incremental])?;
    let levels = key.required()?.value();
    if !(1..=MOST_LEVELS).contains(&levels.len()) || !levels.is_sorted_by(|a, b| a < b) {
        return Err(key.error("must rise", format!("give from 1 to {MOST_LEVELS} different factors, the least first")));
    }
    Ok(levels)
}

impl Batch {
    /// The study with the `variables` at these values.
    pub fn drawn(&self, values: &[f64]) -> Study {
        let mut numbers = Vec::with_capacity(self.positions.len());
        for (variable, value) in self.variables.iter().zip(values) {
            numbers.extend(variable.sets.iter().map(|target| target.factor * value));
        }
        self.study.with_values(self.study.values.with_draws(&self.positions, numbers), &self.varied_tables)
    }

    /// Whether any number whose key starts so varies.
    pub fn varies(&self, start: &str) -> bool {
        self.variables.iter().flat_map(|variable| &variable.sets).any(|target| target.key.starts_with(start))
    }

    /// Refuses a variable that `study`, now read in full, made no use of.
    pub fn refuse_unused(&self, study: &Study) -> Result<()> {
        let mut targets =
            self.variables.iter().flat_map(|variable| variable.sets.iter().map(move |target| (target, variable)));
        let Some((target, variable)) = study.values.unused_draw().and_then(|position| targets.nth(position)) else {
            return Ok(());
        };
        let problem = format!("`{}` cannot vary: it is a whole number, or no sample depends on it", target.key);
        Err(Error::input(problem, "vary a size in place of a count, or leave it out").at(&variable.place))
    }
}
