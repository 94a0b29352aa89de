//! What every HDF5 file of ours shares: its header, and datasets with units.

use std::ffi::CString;
use std::path::Path;

use hdf5::plist::{FileAccess, FileCreate};
use hdf5::types::VarLenUnicode;
use hdf5::{File, Group, H5Type, Location, Result};
use hdf5_sys::{h5f, h5p};

use super::{FORMAT, VERSION};

/// The units of a table whose columns differ in theirs.
pub const BY_COLUMN: &str = "kN, m, s and rad: see /units";
/// Values to a chunk, at most.
const CHUNK: usize = 1 << 16;
/// After shuffling, higher levels cost much time and save little.
const DEFLATE_LEVEL: u8 = 1;

/// A new file that carries its format, the program's version and the study's text.
pub fn create(path: &Path, study: &str) -> Result<File> {
    let file = unlocked(path, true)?;
    file.new_attr::<u32>().create("format")?.write_scalar(&FORMAT)?;
    label(&file, "version", VERSION)?;
    label(&file, "study", study)?;
    Ok(file)
}

pub fn open(path: &Path) -> Result<File> {
    unlocked(path, false)
}

/// Without HDF5's lock, whose failure on some network file systems it takes for an error. None is needed: a file is
/// written out of sight, and never changed. The binding has no setting for this, so the library is called directly.
#[allow(unsafe_code)]
fn unlocked(path: &Path, is_new: bool) -> Result<File> {
    let name = path.to_str().and_then(|name| CString::new(name).ok()).ok_or("its path is not valid UTF-8")?;
    let access = FileAccess::try_new()?;
    let creation = FileCreate::try_new()?;
    hdf5::sync::sync(|| {
        // SAFETY: the library's mutex is held, the name and the lists outlive the calls, and the new id has no other owner.
        unsafe {
            h5p::H5Pset_file_locking(access.id(), 0, 1);
            let id = match is_new {
                true => h5f::H5Fcreate(name.as_ptr(), h5f::H5F_ACC_TRUNC, creation.id(), access.id()),
                false => h5f::H5Fopen(name.as_ptr(), h5f::H5F_ACC_RDONLY, access.id()),
            };
            if id < 0 { Err(hdf5::Error::query()?) } else { hdf5::from_id(id) }
        }
    })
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
