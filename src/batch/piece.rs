//! A run of samples in one file. `docs/clusters.md` gives the layout.

use std::fs::File;
use std::io::{self, BufReader, BufWriter, Read, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};

use super::columns::{Columns, FORMAT};
use crate::error::{Error, Result};
use crate::words::Message;

const MAGIC: &[u8] = b"rotula piece";
const EXTENSION: &str = ".piece";
/// Of a file that is still being written.
pub const UNFINISHED: &str = ".part";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Ok,
    Collapsed,
    Diverged,
    /// Its numbers were not physical, so it was not analysed.
    Rejected,
}

impl Status {
    pub const ALL: [Self; 4] = [Self::Ok, Self::Collapsed, Self::Diverged, Self::Rejected];

    pub fn name(self) -> &'static str {
        match self {
            Self::Ok => "ok",
            Self::Collapsed => "collapsed",
            Self::Diverged => "diverged",
            Self::Rejected => "rejected",
        }
    }
}

/// One sample.
pub struct Row {
    pub status: Status,
    /// Why it did not finish, or else a warning.
    pub message: Option<Message>,
    /// See [`Columns::widths`].
    pub numbers: Vec<f64>,
    /// Step after step.
    pub histories: Vec<f32>,
}

#[derive(Clone, Debug)]
pub struct Piece {
    pub path: PathBuf,
    pub samples: Range<u64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Damaged,
    /// It is whole, but of another batch.
    Foreign,
}

/// Has `write` make a file under another name, and renames it once it is on the disk.
pub fn write_whole(folder: &Path, name: &str, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let whole = || {
        let suffix = format!(".{}{UNFINISHED}", super::owner());
        let file = tempfile::Builder::new().suffix(&suffix).make_in(folder, |path| File::create_new(path))?;
        let mut buffered = BufWriter::with_capacity(1 << 16, file.as_file());
        write(&mut buffered)?;
        buffered.into_inner()?.sync_all()?;
        file.persist(folder.join(name)).map(drop).map_err(io::Error::from)
    };
    whole().map_err(|cause: io::Error| Error {
        remedy: "make room on the disk or mend the cause, and run the same command again: it resumes".into(),
        ..Error::writing(&folder.join(name), cause)
    })
}

fn header(columns: &Columns, samples: &Range<u64>) -> Vec<u8> {
    let numbers = [
        u64::from(FORMAT),
        samples.start,
        samples.end,
        columns.widths().iter().sum::<usize>() as u64,
        columns.histories.len() as u64,
    ];
    [MAGIC, numbers.map(u64::to_le_bytes).as_flattened(), columns.fingerprint.as_bytes()].concat()
}

/// Its English, a zero byte, and its typed form in JSON.
fn stored(message: &Message) -> String {
    format!("{message}\0{}", serde_json::json!(message))
}

/// Earlier releases stored the English alone. That also stands for a phrase that this version no longer has.
fn restored(stored: &str) -> Option<Message> {
    match stored.rsplit_once('\0') {
        Some((english, typed)) => Some(serde_json::from_str(typed).unwrap_or_else(|_| english.into())),
        None => (!stored.is_empty()).then(|| stored.into()),
    }
}

impl Piece {
    /// The piece that a file's name promises.
    pub fn named(path: PathBuf) -> Option<Self> {
        let (first, end) = path.file_name()?.to_str()?.strip_suffix(EXTENSION)?.split_once('-')?;
        let samples =
            Some(first.parse().ok()?..end.parse().ok()?).filter(|samples: &Range<u64>| !samples.is_empty())?;
        Some(Self { path, samples })
    }

    /// `rows` are made as they are written, so they are never all in memory.
    pub fn write(folder: &Path, columns: &Columns, samples: Range<u64>, rows: impl Iterator<Item = Row>) -> Result<()> {
        write_whole(folder, &format!("{:09}-{:09}{EXTENSION}", samples.start, samples.end), |file| {
            let mut checksum = crc32fast::Hasher::new();
            let mut bytes = header(columns, &samples);
            for Row { status, message, numbers, histories } in rows {
                let message = message.as_ref().map(stored).unwrap_or_default();
                bytes.extend(
                    [status as u32, message.len() as u32, histories.len() as u32].map(u32::to_le_bytes).as_flattened(),
                );
                bytes.extend(numbers.into_iter().flat_map(f64::to_le_bytes));
                bytes.extend(message.bytes());
                bytes.extend(histories.into_iter().flat_map(f32::to_le_bytes));
                checksum.update(&bytes);
                file.write_all(&bytes)?;
                bytes.clear();
            }
            file.write_all(&checksum.finalize().to_le_bytes())
        })
    }

    /// Gives `take` each sample and its index. They count only if it then finds the file sound.
    pub fn read(&self, columns: &Columns, mut take: impl FnMut(u64, Row)) -> std::result::Result<(), Fault> {
        let file = File::open(&self.path).map_err(|_| Fault::Damaged)?;
        let left = file.metadata().map_err(|_| Fault::Damaged)?.len();
        let mut source =
            Source { file: BufReader::with_capacity(1 << 16, file), left, checksum: crc32fast::Hasher::new() };
        let expected = header(columns, &self.samples);
        if source.bytes(expected.len())? != expected {
            while source.left > 4 {
                source.bytes((source.left - 4).min(1 << 16) as usize)?;
            }
            return source.finish().and(Err(Fault::Foreign));
        }
        for index in self.samples.clone() {
            let sizes = source.values(3, u32::from_le_bytes)?;
            let status = *Status::ALL.get(sizes[0] as usize).ok_or(Fault::Damaged)?;
            let numbers = source.values(columns.widths().iter().sum(), f64::from_le_bytes)?;
            let message = restored(&String::from_utf8_lossy(&source.bytes(sizes[1] as usize)?));
            let histories = source.values(sizes[2] as usize, f32::from_le_bytes)?;
            take(index, Row { status, message, numbers, histories });
        }
        source.finish()
    }
}

struct Source {
    file: BufReader<File>,
    left: u64,
    checksum: crc32fast::Hasher,
}

impl Source {
    fn bytes(&mut self, count: usize) -> std::result::Result<Vec<u8>, Fault> {
        self.left = self.left.checked_sub(count as u64).ok_or(Fault::Damaged)?;
        let mut bytes = vec![0; count];
        self.file.read_exact(&mut bytes).map_err(|_| Fault::Damaged)?;
        self.checksum.update(&bytes);
        Ok(bytes)
    }

    fn values<T, const N: usize>(
        &mut self,
        count: usize,
        decode: impl Fn([u8; N]) -> T,
    ) -> std::result::Result<Vec<T>, Fault> {
        Ok(self.bytes(count * N)?.as_chunks::<N>().0.iter().map(|&bytes| decode(bytes)).collect())
    }

    fn finish(mut self) -> std::result::Result<(), Fault> {
        let found = self.checksum.clone().finalize();
        if self.values(1, u32::from_le_bytes)? == [found] && self.left == 0 { Ok(()) } else { Err(Fault::Damaged) }
    }
}
