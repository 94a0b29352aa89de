//! The statistics of a merged batch, from the columns of its file.

use hdf5::File;
use ndarray::Array2;
use rayon::prelude::*;

use super::Written;
use super::samples::Gathered;
use crate::analysis::Progress;
use crate::batch::{
    Column, Complete, Fitted, Fragility, Manifest, PERCENTILES, Population, Probability, Status, Stripe,
};
use crate::notes::Notes;
use crate::output::hdf5_file::{BY_COLUMN, numbers, texts};
use crate::structure::kind_of;
use crate::words::Message;

/// The values read at once.
const BLOCK: usize = 1 << 22;

pub struct Answers {
    pub manifest: Manifest,
    pub population: Population,
    /// A sample's index, its status and why: the first of each status.
    pub messages: Vec<(u64, Status, Message)>,
    pub(super) imbalanced: usize,
    /// See [`Gathered::warned`].
    pub(super) warned: Option<(usize, u64, Message)>,
    /// How many come from files.
    pub record_sets: Option<usize>,
    /// In the manifest's orders.
    pub quantities: Vec<Column>,
    pub checks: Vec<Judged>,
}

pub struct Judged {
    /// Of its ratio.
    pub column: Column,
    /// By level, and then by stage. Empty if the check is not made.
    pub probabilities: Vec<Vec<Probability>>,
    /// None unless there are levels; the error says why the counts give none.
    pub fragility: Option<Result<Fitted, Message>>,
}

impl Judged {
    pub fn fitted(&self) -> Option<Fitted> {
        self.fragility.as_ref()?.as_ref().ok().copied()
    }

    /// By level, from all its samples.
    pub fn probability(&self) -> impl Iterator<Item = Probability> {
        self.probabilities.iter().filter_map(|stages| stages.last().copied())
    }
}

fn describe(file: &File, name: &str, population: &Population, progress: &dyn Progress) -> Written<Vec<Column>> {
    let dataset = file.dataset(name)?;
    let mut columns = Vec::new();
    let is_ratio = name != "peaks";
    let width = (BLOCK / population.status.len()).max(1);
    let all = dataset.shape()[1];
    for first in (0..all).step_by(width) {
        let block: Array2<f64> = dataset.read_slice_2d((.., first..all.min(first + width)))?;
        columns.par_extend((0..block.ncols()).into_par_iter().map(|k| match block.column(k).as_slice() {
            Some(values) => population.describe(values, is_ratio),
            None => population.describe(&block.column(k).to_vec(), is_ratio),
        }));
        progress.advance(block.ncols());
    }
    Ok(columns)
}

impl Answers {
    pub fn of(
        file: &File,
        batch: &Complete,
        Gathered { population, messages, imbalanced, warned, record_sets }: Gathered,
        progress: &dyn Progress,
    ) -> Written<Self> {
        let manifest = batch.manifest.clone();
        let columns = &batch.manifest.columns;
        progress.begin("statistics", columns.quantities.len() + columns.checks.len());
        let quantities = describe(file, "peaks", &population, progress)?;
        let judge = |(column, is_made): (Column, bool)| {
            let made = || column.levels.iter().filter(|_| is_made);
            let stripes = manifest.intensities.iter().zip(made()).filter_map(|(&intensity, level)| {
                Some(Stripe { intensity, probability: *level.probabilities.last()?, groups: &level.groups })
            });
            let stripes: Vec<_> = stripes.collect();
            let fragility = (stripes.len() > 1).then(|| Fragility::fit(&stripes));
            Judged { probabilities: made().map(|level| level.probabilities.clone()).collect(), fragility, column }
        };
        let checks = describe(file, "checks/ratios", &population, progress)?
            .into_iter()
            .zip(columns.checks.iter().map(|check| check.needs.is_none()))
            .map(judge)
            .collect();
        Ok(Self { manifest, population, messages, imbalanced, warned, record_sets, quantities, checks })
    }

    /// By status.
    pub fn counts(&self) -> [usize; 4] {
        Status::ALL.map(|wanted| self.population.status.iter().filter(|&&status| status == wanted).count())
    }

    /// The places of the quantities with the largest mean of their kind, at the highest level that has any.
    pub fn governing(&self) -> Vec<usize> {
        let means: Vec<_> = self
            .quantities
            .iter()
            .map(|column| {
                column.levels.iter().rev().map(|level| level.mean).find(|mean| mean.is_finite()).unwrap_or(0.0)
            })
            .collect();
        let named = &self.manifest.columns.quantities;
        crate::structure::largest_of_each_kind(
            named.iter().map(|[path, units]| (kind_of(path), units.as_str())),
            &means,
        )
    }

    pub fn warn(&self, notes: &mut Notes) {
        let earlier = std::mem::take(&mut notes.warnings);
        self.warnings().into_iter().chain(earlier).for_each(|warning| notes.warn(warning));
    }

    pub fn write(&self, file: &File) -> Written<()> {
        let levels = self.population.levels;
        let stages = self.population.stages.len();
        let parameters = self.manifest.columns.parameters.len();
        let list = |name: &str, values: &[f64], units| numbers(file, name, &[values.len()], values, units);
        list("statistics/intensities", self.manifest.levels(), "1")?;
        list("statistics/percents", &PERCENTILES, "%")?;
        list(
            "statistics/stages",
            &self.population.stages.iter().map(|&count| count as f64).collect::<Vec<_>>(),
            "samples of each intensity",
        )?;
        let groups = [
            ("statistics", self.quantities.iter().collect::<Vec<_>>(), BY_COLUMN),
            ("checks", self.checks.iter().map(|check| &check.column).collect(), "1"),
        ];
        for (group, columns, units) in groups {
            let all = || columns.iter().flat_map(|column| &column.levels);
            let table = |name: &str, more: &[usize], values: Vec<f64>| {
                numbers(file, &format!("{group}/{name}"), &[&[columns.len(), levels], more].concat(), &values, units)
            };
            table("mean", &[], all().map(|level| level.mean).collect())?;
            table("deviation", &[], all().map(|level| level.deviation).collect())?;
            table("largest", &[], all().map(|level| level.largest).collect())?;
            table("percentiles", &[PERCENTILES.len()], all().flat_map(|level| level.percentiles).collect())?;
            table("running_mean", &[stages], all().flat_map(|level| &level.running_means).copied().collect())?;
            let sensitivity: Vec<_> = columns.iter().flat_map(|column| &column.sensitivity).copied().collect();
            numbers(file, &format!("{group}/sensitivity"), &[columns.len(), parameters], &sensitivity, "1")?;
        }
        let named = &self.manifest.columns.checks;
        texts(file, "checks/kinds", named.iter().map(|check| check.kind.as_str()))?;
        texts(file, "checks/clauses", named.iter().map(|check| check.clause.as_str()))?;
        let subjects: Vec<_> = named.iter().map(|check| check.subject.to_string()).collect();
        texts(file, "checks/subjects", subjects.iter().map(String::as_str))?;
        let estimates = self.checks.iter().flat_map(|check| {
            let made = check.probabilities.iter().flatten().map(|p| [p.probability, p.interval[0], p.interval[1]]);
            made.chain(std::iter::repeat([f64::NAN; 3])).take(levels * stages).flatten()
        });
        numbers(file, "checks/probability", &[named.len(), levels, stages, 3], &estimates.collect::<Vec<_>>(), "1")?;
        let fits = || self.checks.iter().map(Judged::fitted);
        let curves = fits().flat_map(|fit| fit.map_or([f64::NAN; 2], |fit| [fit.curve.median, fit.curve.dispersion]));
        numbers(file, "checks/fragility", &[named.len(), 2], &curves.collect::<Vec<_>>(), "1")?;
        let ends =
            fits().flat_map(|fit| fit.map_or([[f64::NAN; 2]; 2], |fit| [fit.median_interval, fit.dispersion_interval]));
        Ok(numbers(file, "checks/fragility_interval", &[named.len(), 2, 2], &ends.flatten().collect::<Vec<_>>(), "1")?)
    }
}
