//! `[batch]`.

mod leaves;
mod vary;

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub use vary::Distribution;
use vary::Variable;

use super::drawn::Drawn;
use super::item::{Item, Table};
use super::{Selection, Study};
use crate::error::{Error, Place, Result};
use crate::notes::{Notes, OWN_DEFAULT};

const KEYS: [&str; 9] =
    ["samples", "seed", "sampling", "vary", "correlation", "stripes", "incremental", "limits", "histories"];
pub const MOST_SAMPLES: u64 = 100_000_000;
const MOST_VARIABLES: usize = 2000;
const MOST_LEVELS: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Sampling {
    Plain,
    LatinHypercube,
}

pub struct Batch<'a> {
    /// With a section or a law of its own for each user that draws on its own.
    pub study: Study<'a>,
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
    places: Arc<HashMap<String, usize>>,
}

impl<'a> Study<'a> {
    pub fn batch(&self, notes: &mut Notes) -> Result<Batch<'a>> {
        notes.used_study(self.source);
        let (study, copies) = self.with_copies()?;
        let root = study.root()?;
        let (table, leaves) = (root.section("batch", &KEYS)?, leaves::all(&root.item, &copies)?);
        let entries = table
            .list("vary")?
            .iter()
            .map(|item| vary::read(&item.table(&vary::KEYS)?, &leaves))
            .collect::<Result<Vec<_>>>()?;
        let variables: Vec<_> = entries.iter().flat_map(|entry| entry.variables.clone()).collect();
        if variables.len() > MOST_VARIABLES {
            return Err(table
                .require("vary")?
                .error(format!("makes {} variables", variables.len()), format!("the limit is {MOST_VARIABLES}")));
        }
        let mut places = HashMap::new();
        for (variable, (key, _)) in
            variables.iter().flat_map(|variable| variable.sets.iter().map(move |set| (variable, set)))
        {
            if places.insert(key.clone(), places.len()).is_some() {
                return Err(Error::input(format!("`{key}` is varied twice"), "name it in one entry of `vary`")
                    .at(&variable.place));
            }
        }
        let samples = table.optional("samples", |item| item.whole(1..=MOST_SAMPLES))?;
        let seed = table.optional("seed", |item| item.whole(0..=i64::MAX as u64))?.unwrap_or_else(|| {
            notes.assume("batch.seed", 1, OWN_DEFAULT);
            1
        });
        let samplings = [("plain", Sampling::Plain), ("latin_hypercube", Sampling::LatinHypercube)];
        let sampling = table.optional("sampling", |item| item.choice(&samplings))?.unwrap_or(Sampling::Plain);
        if sampling == Sampling::LatinHypercube {
            // Its strata must not depend on a flag.
            table.require("samples")?;
            table.require("vary")?;
        }
        let limit = |item: &Item| {
            let table = item.table(&["quantity", "capacity"])?;
            Ok((Selection::one(&table.require("quantity")?)?, table.require("capacity")?.positive()?))
        };
        let (correlation, (intensities, incremental)) = (vary::correlation(&table, &entries)?, intensities(&table)?);
        let (limits, histories) =
            (table.list("limits")?.iter().map(limit).collect::<Result<_>>()?, Selection::histories(&table, &[])?);
        let (place, places) = (table.item.place(), Arc::new(places));
        Ok(Batch {
            study,
            place,
            samples,
            seed,
            sampling,
            variables,
            correlation,
            intensities,
            incremental,
            limits,
            histories,
            places,
        })
    }

    fn with_copies(&self) -> Result<(Self, Vec<leaves::Copied>)> {
        let root = self.root()?;
        let (mut names, mut wanted) = (Vec::new(), BTreeSet::new());
        // Laws come first: a fibre hinge's copies then each name a section.
        for table in ["laws", "sections"] {
            names.extend(root.open_section(table)?.entries().map(|(name, _)| (table, name.to_string())));
        }
        let all = leaves::all(&root.item, &[])?;
        for item in root.section("batch", &KEYS)?.list("vary")? {
            let table = item.table(&vary::KEYS)?;
            let (pattern, independent) = (vary::pattern(&table)?, vary::is_independent(&table)?);
            wanted.extend(
                all.iter()
                    .filter(|leaf| independent && leaf.found_by(&pattern).is_some())
                    .filter_map(|leaf| leaf.definition(&names)),
            );
        }
        let mut tree = (*self.root).clone();
        let copies = wanted
            .into_iter()
            .flat_map(|(table, name)| leaves::give_each_user_a_copy(tree.get_mut(), table, name))
            .collect();
        Ok((Self { source: self.source, root: Arc::new(tree), drawn: None }, copies))
    }
}

fn intensities(table: &Table) -> Result<(Vec<f64>, bool)> {
    if table.get("stripes").or(table.get("incremental")).is_none() {
        return Ok((Vec::new(), false));
    }
    let (key, item) = table.one_of(&["stripes", "incremental"])?;
    let levels = item
        .list()?
        .iter()
        .map(|level| level.within(0.001..=100.0, ", as a factor on the ground motion"))
        .collect::<Result<Vec<_>>>()?;
    if !(1..=MOST_LEVELS).contains(&levels.len()) || !levels.is_sorted_by(|a, b| a < b) {
        return Err(item.error("must rise", format!("give from 1 to {MOST_LEVELS} different factors, the least first")));
    }
    Ok((levels, key == "incremental"))
}

impl Batch<'_> {
    /// The study with the `variables` at these values.
    pub fn drawn(&self, values: &[f64]) -> Study<'_> {
        let numbers = self
            .variables
            .iter()
            .zip(values)
            .flat_map(|(variable, value)| variable.sets.iter().map(move |(_, factor)| factor * value));
        Study {
            source: self.study.source,
            root: self.study.root.clone(),
            drawn: Some(Drawn::new(&self.places, &numbers.collect::<Vec<_>>())),
        }
    }

    /// Whether any number whose key starts so varies.
    pub fn varies(&self, start: &str) -> bool {
        self.places.keys().any(|key| key.starts_with(start))
    }

    /// Refuses a variable that `study`, now read in full, made no use of.
    pub fn refuse_unused(&self, study: &Study) -> Result<()> {
        let mut numbers =
            self.variables.iter().flat_map(|variable| variable.sets.iter().map(move |(key, _)| (key, &variable.place)));
        match study.drawn.as_ref().and_then(Drawn::untaken).and_then(|place| numbers.nth(place)) {
            Some((key, place)) => {
                let problem = format!("`{key}` cannot vary: it is a whole number, or no sample depends on it");
                Err(Error::input(problem, "vary a size in place of a count, or leave it out").at(place))
            }
            None => Ok(()),
        }
    }
}
