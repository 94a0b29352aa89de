//! `batch.vary` and `batch.correlation`.

use wildmatch::WildMatch;

use super::leaves::Leaf;
use crate::error::{Place, Result};
use crate::study::item::{Item, Table};
use crate::text::suggest;

pub const KEYS: [&str; 8] = ["key", "distribution", "cov", "deviation", "min", "max", "independent", "correlation"];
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
    /// The numbers that it sets, by their keys, and the factor on it for each.
    pub sets: Vec<(String, f64)>,
    pub place: Place,
    owner: String,
}

/// The variables of one entry of `vary`.
pub struct Entry {
    key: String,
    pub variables: Vec<Variable>,
    /// Between any two of them.
    correlation: f64,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Normal,
    Lognormal,
    Uniform,
    Truncated,
}

pub fn is_independent(table: &Table) -> Result<bool> {
    Ok(table.optional("independent", Item::flag)?.unwrap_or(false))
}

pub fn pattern(table: &Table) -> Result<WildMatch> {
    Ok(WildMatch::new(table.require("key")?.text()?))
}

pub fn read(table: &Table, leaves: &[Leaf]) -> Result<Entry> {
    let (item, pattern, independent) = (table.require("key")?, pattern(table)?, is_independent(table)?);
    let key = item.text()?;
    let mut groups: Vec<(&str, Vec<&Leaf>)> = Vec::new();
    for (leaf, name) in leaves.iter().filter_map(|leaf| Some((leaf, leaf.found_by(&pattern)?))) {
        if SETTINGS.iter().any(|setting| WildMatch::new(setting).matches(&leaf.key)) {
            return Err(item.error(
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
        return Err(item.error(format!("names no number of the study: `{key}`"), remedy));
    }
    if !independent {
        table.forbid(&["correlation"], "unless the draws are `independent`")?;
    }
    let variables = groups.into_iter().map(|(name, leaves)| variable(table, name, leaves)).collect::<Result<_>>()?;
    Ok(Entry {
        key: key.into(),
        variables,
        correlation: table.optional("correlation", |item| item.within(0.0..=0.999, ""))?.unwrap_or(0.0),
    })
}

/// It is the numbers' own value if they are all one, and else a factor on them.
fn variable(table: &Table, name: &str, mut leaves: Vec<&Leaf>) -> Result<Variable> {
    if leaves.iter().any(|leaf| leaf.value != 0.0) {
        leaves.retain(|leaf| leaf.value != 0.0);
    }
    let is_factor = leaves.iter().any(|leaf| leaf.value != leaves[0].value);
    if is_factor {
        table.forbid(
            &["deviation", "min", "max"],
            "on numbers that differ, which share a factor: give `cov`, or `independent = true`",
        )?;
    }
    let mean = if is_factor { 1.0 } else { leaves[0].value };
    Ok(Variable {
        name: if is_factor { format!("{name} (factor)") } else { name.into() },
        mean,
        distribution: distribution(table, mean)?,
        sets: leaves.iter().map(|leaf| (leaf.key.clone(), if is_factor { leaf.value } else { 1.0 })).collect(),
        place: table.item.place(),
        owner: leaves[0].owner.clone(),
    })
}

fn distribution(table: &Table, mean: f64) -> Result<Distribution> {
    let item = table.require("distribution")?;
    let kinds = [
        ("normal", Kind::Normal),
        ("lognormal", Kind::Lognormal),
        ("uniform", Kind::Uniform),
        ("truncated", Kind::Truncated),
        ("truncated_normal", Kind::Truncated),
    ];
    let (kind, is_cut) = (item.choice(&kinds)?, table.get("min").or(table.get("max")).is_some());
    let end = |key, side: f64| {
        let encloses = |item: &Item| {
            item.such_that(
                |end| side * (end - mean) > 0.0,
                format!("{} the study's value of {mean}", if side < 0.0 { "below" } else { "above" }),
            )
        };
        Ok(table.optional(key, encloses)?.unwrap_or(side * f64::INFINITY))
    };
    let range = [end("min", -1.0)?, end("max", 1.0)?];
    if kind == Kind::Uniform && is_cut {
        table.forbid(&["cov", "deviation"], "on a uniform distribution that has its ends")?;
        return table.require("min").and(table.require("max")).map(|_| Distribution::Uniform(range));
    }
    let deviation = match table.one_of(&["cov", "deviation"])? {
        ("cov", cov) if mean == 0.0 => {
            return Err(cov.error("is a share of the study's value, which is 0", "give `deviation`"));
        }
        ("cov", cov) => mean.abs() * cov.within(0.0..=3.0, ": 0.1 for 10 %")?,
        (_, deviation) => deviation.non_negative()?,
    };
    match kind {
        Kind::Truncated if !is_cut => Err(item.error("has no end to be cut at", "give `min`, `max` or both")),
        Kind::Lognormal if mean <= 0.0 => {
            Err(item.error(format!("needs a positive value, and the study's is {mean}"), "use \"normal\""))
        }
        Kind::Lognormal => Ok(Distribution::Lognormal { mean, deviation, range }),
        Kind::Uniform => Ok(Distribution::Uniform([-1.0, 1.0].map(|side| mean + side * 3f64.sqrt() * deviation))),
        _ => Ok(Distribution::Normal { mean, deviation, range }),
    }
}

/// The lower Cholesky factor, by rows, of the correlation between the variables' normal scores.
pub fn correlation(batch: &Table, entries: &[Entry]) -> Result<Vec<Vec<f64>>> {
    let mut between = vec![vec![0.0; entries.len()]; entries.len()];
    for item in batch.list("correlation")? {
        let table = item.table(&["keys", "value"])?;
        let keys: Vec<_> = entries.iter().zip(0..).map(|(entry, k)| (entry.key.as_str(), k)).collect();
        let [a, b]: [usize; 2] = table.require("keys")?.array(|key| key.choice(&keys))?;
        if a == b || between[a][b] != 0.0 {
            return Err(table.require("keys")?.error("repeats a key or a pair", "name two entries of `vary`, once"));
        }
        between[a][b] = table.require("value")?.within(-0.999..=0.999, "")?;
        between[b][a] = between[a][b];
    }
    let all: Vec<_> = entries
        .iter()
        .enumerate()
        .flat_map(|(k, entry)| entry.variables.iter().map(move |variable| (k, variable)))
        .collect();
    let matrix = nalgebra::DMatrix::from_fn(all.len(), all.len(), |i, j| {
        let ((a, first), (b, second)) = (all[i], all[j]);
        let together =
            first.owner == second.owner || entries[a].variables.len() == 1 || entries[b].variables.len() == 1;
        match (i == j, a == b) {
            (true, _) => 1.0,
            (_, true) => entries[a].correlation,
            _ => between[a][b] * if together { 1.0 } else { (entries[a].correlation * entries[b].correlation).sqrt() },
        }
    });
    let lower = matrix.cholesky().ok_or_else(|| {
        batch
            .get("correlation")
            .unwrap_or(batch.item.clone())
            .error("has correlations that cannot all hold at once", "weaken some of them")
    })?;
    Ok(lower.unpack().row_iter().enumerate().map(|(i, row)| row.iter().take(i + 1).copied().collect()).collect())
}
