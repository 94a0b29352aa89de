//! Each sample's row of `results.h5`, written a block at a time so that memory stays flat.

use hdf5::{Dataset, File, H5Type};
use ndarray::{ArrayView1, ArrayView2};

use super::Written;
use crate::analysis::{IMBALANCE, Progress};
use crate::batch::{Complete, Population, Row, Shared, Status};
use crate::output::hdf5_file::{BY_COLUMN, label, numbers, texts};
use crate::study::Gist;
use crate::words::Message;

/// The values in a block of rows,
const BLOCK: usize = 1 << 20;
/// and in a chunk of the file. Chunks are narrow, since statistics read columns.
const CHUNK: usize = 8192;
/// Of each status, the first samples whose messages are kept.
const MESSAGES: usize = 1000;

/// What is kept in memory of the samples.
pub struct Gathered {
    pub population: Population,
    /// A sample's index, its status and why.
    pub messages: Vec<(u64, Status, Message)>,
    /// The samples whose energy balance is poor.
    pub imbalanced: usize,
    /// How many finished with a warning, and the first of them with it.
    pub warned: Option<(usize, u64, Message)>,
    pub record_sets: Option<usize>,
}

fn create<T: H5Type>(file: &File, name: &str, shape: &[usize], rows: usize, units: &str) -> hdf5::Result<Dataset> {
    let mut builder = file.new_dataset::<T>().obj_track_times(false);
    if let [_, columns] = *shape
        && columns > 0
    {
        builder = builder.chunk([rows, (CHUNK / rows).clamp(1, columns)]);
    }
    let dataset = builder.shape(shape).create(name)?;
    label(&dataset, "units", units)?;
    Ok(dataset)
}

pub fn write(file: &File, batch: &Complete, progress: &dyn Progress) -> Written<Gathered> {
    let manifest = &batch.manifest;
    let count = batch.samples as usize;
    let columns = &manifest.columns;
    let widths = manifest.columns.widths();
    texts(file, "quantities", columns.quantities.iter().map(|[path, _]| path.as_str()))?;
    texts(file, "units", columns.quantities.iter().map(|[_, units]| units.as_str()))?;
    texts(file, "parameter_names", columns.parameters.iter().map(String::as_str))?;
    let rows = (BLOCK / widths.iter().sum::<usize>()).clamp(1, count.min(1024));
    let tables = [
        ("duration", "s"),
        ("energy_error", "1"),
        ("parameters", "those of each key in the study"),
        ("peaks", BY_COLUMN),
        ("checks/ratios", "1"),
    ];
    let table = |(k, (name, units)): (usize, (&str, &str))| {
        create::<f64>(file, name, &[count, widths[k]][..if k < 2 { 1 } else { 2 }], rows, units)
    };
    let tables = tables.into_iter().enumerate().map(table).collect::<hdf5::Result<Vec<_>>>()?;
    let intensity = create::<f64>(file, "intensity", &[count], rows, "1")?;
    let history = |[path, units]: &[String; 2]| {
        create::<f32>(file, &format!("histories/{path}"), &[count, batch.history_rows], 1, units)
    };
    let histories = columns.histories.iter().map(history).collect::<hdf5::Result<Vec<_>>>()?;
    if !histories.is_empty() {
        let time: Vec<_> = (0..batch.history_rows).map(|step| step as f64 * manifest.dt).collect();
        numbers(file, "histories/time", &[time.len()], &time, "s")?;
    }

    progress.begin("merging", count);
    let mut status = Vec::with_capacity(count);
    let mut messages = Vec::new();
    let mut told = [0; 4];
    let mut imbalanced = 0;
    let mut blocks = vec![Vec::new(); tables.len()];
    let mut parameters = vec![Vec::new(); widths[2]];
    let mut warned = None;
    batch.read(|index, Row { status: own, message, numbers, histories: steps }| -> Written<()> {
        status.push(own);
        told[own as usize] += 1;
        match message {
            Some(warning) if own == Status::Ok => warned.get_or_insert((0, index, warning)).0 += 1,
            Some(why) if told[own as usize] <= MESSAGES => messages.push((index, own, why)),
            _ => {}
        }
        imbalanced += usize::from(own != Status::Diverged && numbers[1].abs() > IMBALANCE);
        let index = index as usize;
        let mut rest = &numbers[..];
        if index < Population::ranked(count, widths[2]) {
            parameters.iter_mut().zip(&numbers[2..]).for_each(|(values, &value)| values.push(value));
        }
        for (block, width) in blocks.iter_mut().zip(widths) {
            block.extend_from_slice(rest.split_off(..width).unwrap_or_default());
        }
        for (column, dataset) in histories.iter().enumerate().filter(|_| batch.history_rows > 0) {
            let own = steps.iter().skip(column).step_by(histories.len()).copied().chain(std::iter::repeat(f32::NAN));
            dataset.write_slice(&own.take(batch.history_rows).collect::<Vec<_>>()[..], (index, ..))?;
        }
        if (index + 1).is_multiple_of(rows) || index + 1 == count {
            let within = index / rows * rows..index + 1;
            for ((dataset, block), width) in tables.iter().zip(&mut blocks).zip(widths).filter(|(_, width)| *width > 0)
            {
                match dataset.ndim() {
                    1 => dataset.write_slice(ArrayView1::from(&block[..]), within.clone())?,
                    _ => dataset.write_slice(
                        ArrayView2::from_shape((within.len(), width), block).map_err(|cause| cause.to_string())?,
                        (within.clone(), ..),
                    )?,
                }
                block.clear();
            }
            let levels: Vec<_> =
                within.clone().map(|index| manifest.levels()[index % manifest.levels().len()]).collect();
            intensity.write_slice(&levels[..], within.clone())?;
            progress.advance(within.len());
        }
        Ok(())
    })?;
    numbers(
        file,
        "status",
        &[count],
        &status.iter().map(|&status| status as u8).collect::<Vec<_>>(),
        "0 ok, 1 collapsed, 2 diverged, 3 rejected",
    )?;
    numbers(
        file,
        "messages/samples",
        &[messages.len()],
        &messages.iter().map(|message| message.0).collect::<Vec<_>>(),
        "1",
    )?;
    let english: Vec<_> = messages.iter().map(|message| message.2.to_string()).collect();
    texts(file, "messages/text", english.iter().map(String::as_str))?;
    let shared = Shared { record_sets: Gist::of(&manifest.study).record_sets, incremental: manifest.incremental };
    let population = Population::new(status, manifest.levels().len(), shared, &parameters);
    Ok(Gathered { population, messages, imbalanced, warned, record_sets: shared.record_sets })
}
