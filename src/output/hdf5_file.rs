//! What every HDF5 file of ours shares: its header, and datasets with units.

use std::path::Path;

use hdf5::types::VarLenUnicode;
use hdf5::{File, Group, H5Type, Location, Result};

use super::{FORMAT, VERSION};

/// The units of a table whose columns differ in theirs.
pub const BY_COLUMN: &str = "kN, m, s and rad: see /units";
/// Values to a chunk, at most.
const CHUNK: usize = 1 << 16;
/// After shuffling, higher levels cost much time and save little.
const DEFLATE_LEVEL: u8 = 1;

/// A new file that carries its format, the program's version and the study's text.
pub fn create(path: &Path, study: &str) -> Result<File> {
    let file = File::create(path)?;
    file.new_attr::<u32>().create("format")?.write_scalar(&FORMAT)?;
    label(&file, "version", VERSION)?;
    label(&file, "study", study)?;
    Ok(file)
}

/// HDF5 cannot hold a zero byte in text.
fn unicode(text: &str) -> Result<VarLenUnicode> {
    text.replace('\0', " ").parse().map_err(|error| format!("{error}").into())
}

pub fn label(object: &Location, name: &str, text: &str) -> Result<()> {
    object.new_attr::<VarLenUnicode>().create(name)?.write_scalar(&unicode(text)?)
}

pub fn text(group: &Group, name: &str, text: &str) -> Result<()> {
    group.new_dataset::<VarLenUnicode>().create(name)?.write_scalar(&unicode(text)?)
}

pub fn texts<'a>(group: &Group, name: &str, texts: impl Iterator<Item = &'a str>) -> Result<()> {
    let texts = texts.map(unicode).collect::<Result<Vec<_>>>()?;
    group.new_dataset_builder().with_data(&texts).create(name).map(drop)
}

/// A chunked, compressed dataset. `values` run along the last dimension first.
pub fn numbers<T: H5Type>(group: &Group, name: &str, shape: &[usize], values: &[T], units: &str) -> Result<()> {
    let mut chunk = shape.to_vec();
    chunk[0] = (CHUNK / shape[1..].iter().product::<usize>().max(1)).clamp(1, shape[0].max(1));
    let mut builder = group.new_dataset::<T>().obj_track_times(false);
    if !values.is_empty() {
        builder = builder.chunk(chunk).shuffle().deflate(DEFLATE_LEVEL);
    }
    let dataset = builder.shape(shape).create(name)?;
    dataset.write_raw(values)?;
    label(&dataset, "units", units)
}
