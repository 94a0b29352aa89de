//! `batch.vary` and `batch.correlation`.

use wildmatch::WildMatch;

use super::leaves::Leaf;
use crate::error::{Place, Result};
use crate::study::form::{Id, Maybe, Number, Placed, Plain, forbid, one_of};
use crate::study::keys::{self, Family};
use crate::text::suggest;

/// The numbers that say how the work is done, which all samples must share.
const SETTINGS: [&str; 12] = [
    "format",
    "batch.*",
    "analysis.dt",
    "analysis.alpha",
    "analysis.beta",
    "analysis.gamma",
    "analysis.tolerance",
    "records.d*",
    "records.periods*",
    "records.filter.*",
    "records.*time_scale",
    "records.*.dt",
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Distribution {
    /// The mean and the deviation are those before it is cut to `range`.
    Normal {
        mean: f64,
        deviation: f64,
        range: [f64; 2],
    },
    Lognormal {
        mean: f64,
        deviation: f64,
        range: [f64; 2],
    },
    Uniform([f64; 2]),
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: String,
    /// The study's own value, or 1 for a factor.
    pub mean: f64,
    pub distribution: Distribution,
    pub sets: Vec<Target>,
    pub place: Place,
    owner: String,
}

/// A number of the study that a variable sets.
#[derive(Clone, Debug)]
pub struct Target {
    pub key: String,
    pub(super) node: Id,
    /// On the variable's value.
    pub factor: f64,
}

/// The variables of one entry of `vary`.
pub struct Entry {
    key: String,
    pub variables: Vec<Variable>,
    /// Between any two of them.
    correlation: f64,
}

pub fn build(table: &keys::Vary, leaves: &[Leaf]) -> Result<Entry> {
    let key = table.key.as_str();
    let pattern = WildMatch::new(key);
    let independent = table.independent;
    let mut groups: Vec<(&str, Vec<&Leaf>)> = Vec::new();
    for (leaf, name) in leaves.iter().filter_map(|leaf| Some((leaf, leaf.found_by(&pattern)?))) {
        if SETTINGS.iter().any(|setting| WildMatch::new(setting).matches(&leaf.key)) {
            return Err(table.key.error(
                format!("names `{}`, which is a setting that all samples share", leaf.name),
                "vary the structure, its site or its damping",
            ));
        }
        match groups.last_mut().filter(|group| !independent || group.0 == name) {
            Some(group) => group.1.push(leaf),
            None => groups.push((if independent { name } else { key }, vec![leaf])),
        }
    }
    if groups.is_empty() {
        let remedy = format!(
            "{} A default must be written in the study before it can vary",
            suggest(key, leaves.iter().map(|leaf| leaf.name.as_str()))
        );
        return Err(table.key.error(format!("names no number of the study: `{key}`"), remedy));
    }
    if !independent {
        forbid(&[&table.correlation], "unless the draws are `independent`")?;
    }
    let variables = groups.into_iter().map(|(name, leaves)| variable(table, name, leaves)).collect::<Result<_>>()?;
    Ok(Entry { key: key.into(), variables, correlation: table.correlation.value() })
}

/// It is the numbers' own value if they are all one, and else a factor on them.
fn variable(table: &keys::Vary, name: &str, mut leaves: Vec<&Leaf>) -> Result<Variable> {
    if leaves.iter().any(|leaf| leaf.value != 0.0) {
        leaves.retain(|leaf| leaf.value != 0.0);
    }
    let is_factor = leaves.iter().any(|leaf| leaf.value != leaves[0].value);
    if is_factor {
        forbid(
            &[&table.deviation, &table.min, &table.max],
            "on numbers that differ, which share a factor: give `cov`, or `independent = true`",
        )?;
    }
    let mean = if is_factor { 1.0 } else { leaves[0].value };
    let target = |leaf: &&Leaf| Target {
        key: leaf.key.clone(),
        node: leaf.node,
        factor: if is_factor { leaf.value } else { 1.0 },
    };
    Ok(Variable {
        name: if is_factor { format!("{name} (factor)") } else { name.into() },
        mean,
        distribution: distribution(table, mean)?,
        sets: leaves.iter().map(target).collect(),
        place: table.spot.place(),
        owner: leaves[0].owner.clone(),
    })
}

/// The end of a distribution on one `side` of its mean.
fn end(given: &Maybe<Number>, mean: f64, side: f64) -> Result<f64> {
    let wanted = format!("{} the study's value of {mean}", if side < 0.0 { "below" } else { "above" });
    let end = given.build(|end| end.such_that(|end| side * (end - mean) > 0.0, wanted))?;
    Ok(end.unwrap_or(side * f64::INFINITY))
}

fn distribution(table: &keys::Vary, mean: f64) -> Result<Distribution> {
    let choice = &table.distribution;
    let is_cut = table.min.is_given() || table.max.is_given();
    let range = [end(&table.min, mean, -1.0)?, end(&table.max, mean, 1.0)?];
    if choice.value() == Family::Uniform && is_cut {
        forbid(&[&table.cov, &table.deviation], "on a uniform distribution that has its ends")?;
        table.min.required()?;
        table.max.required()?;
        return Ok(Distribution::Uniform(range));
    }
    one_of(&[&table.cov, &table.deviation])?;
    let deviation = match table.cov.value() {
        Some(_) if mean == 0.0 => {
            return Err(table.cov.error("is a share of the study's value, which is 0", "give `deviation`"));
        }
        Some(cov) => mean.abs() * cov,
        None => table.deviation.required()?.value(),
    };
    match choice.value() {
        Family::Truncated if !is_cut => Err(choice.error("has no end to be cut at", "give `min`, `max` or both")),
        Family::Lognormal if mean <= 0.0 => {
            Err(choice.error(format!("needs a positive value, and the study's is {mean}"), "use \"normal\""))
        }
        Family::Lognormal => Ok(Distribution::Lognormal { mean, deviation, range }),
        Family::Uniform => Ok(Distribution::Uniform([-1.0, 1.0].map(|side| mean + side * 3f64.sqrt() * deviation))),
        _ => Ok(Distribution::Normal { mean, deviation, range }),
    }
}

/// The lower Cholesky factor, by rows, of the correlation between the variables' normal scores.
pub fn correlation(batch: &keys::Batch, entries: &[Entry]) -> Result<Vec<Vec<f64>>> {
    let mut between = vec![vec![0.0; entries.len()]; entries.len()];
    let keys: Vec<_> = entries.iter().enumerate().map(|(k, entry)| (entry.key.as_str(), k)).collect();
    for table in batch.correlation.iter() {
        let a = table.keys[0].choice(&keys)?;
        let b = table.keys[1].choice(&keys)?;
        if a == b || between[a][b] != 0.0 {
            return Err(table.keys.error("repeats a key or a pair", "name two entries of `vary`, once"));
        }
        between[a][b] = table.value.value();
        between[b][a] = between[a][b];
    }
    let all: Vec<_> = entries
        .iter()
        .enumerate()
        .flat_map(|(k, entry)| entry.variables.iter().map(move |variable| (k, variable)))
        .collect();
    let matrix = nalgebra::DMatrix::from_fn(all.len(), all.len(), |i, j| {
        let (a, first) = all[i];
        let (b, second) = all[j];
        let together =
            first.owner == second.owner || entries[a].variables.len() == 1 || entries[b].variables.len() == 1;
        match (i == j, a == b) {
            (true, _) => 1.0,
            (_, true) => entries[a].correlation,
            _ => between[a][b] * if together { 1.0 } else { (entries[a].correlation * entries[b].correlation).sqrt() },
        }
    });
    let Some(lower) = matrix.cholesky() else {
        let key = if batch.correlation.is_given() { batch.correlation.spot() } else { &batch.spot };
        return Err(key.error("has correlations that cannot all hold at once", "weaken some of them"));
    };
    Ok(lower.unpack().row_iter().enumerate().map(|(i, row)| row.iter().take(i + 1).copied().collect()).collect())
}
