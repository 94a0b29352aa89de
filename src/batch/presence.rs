//! Who is at work in a folder. Locks do not reach from node to node on every file system, so nothing rests on them.

use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::sync::{LazyLock, mpsc};
use std::thread::JoinHandle;
use std::time::Duration;

use super::shard::{SHARDS, entries};
use crate::error::{Error, Result};

const LOCK: &str = "lock";
/// How the name of a process's own file begins. It writes that again at every beat.
const RUNNING: &str = "running-";
const BEAT: Duration = Duration::from_secs(5);
/// One that has been silent for the first has stopped, and after the second its unfinished files are swept away.
const SILENCE: [Duration; 2] = [Duration::from_secs(60), Duration::from_secs(3600)];

/// The same for processes that can see each other's ids.
static MACHINE: LazyLock<String> = LazyLock::new(|| {
    let boot = fs::read_to_string("/proc/sys/kernel/random/boot_id").unwrap_or_default();
    let seen = format!("{:?} {boot} {:?}", gethostname::gethostname(), fs::read_link("/proc/self/ns/pid").ok());
    crate::text::sha256(seen.as_bytes())[..12].into()
});

/// This process, as the names of its unfinished files have it: before their last dot.
pub fn owner() -> String {
    format!("{}-{}", *MACHINE, std::process::id())
}

/// Whether it is known to have ended, which only its own machine can tell.
fn has_ended(owner: &str) -> bool {
    let id = owner.strip_prefix(&*MACHINE).and_then(|rest| rest.strip_prefix('-')?.parse::<u32>().ok());
    id.filter(|_| Path::new("/proc/self").exists()).is_some_and(|id| {
        match fs::read_to_string(format!("/proc/{id}/stat")) {
            Ok(stat) => stat.rsplit_once(") ").is_some_and(|(_, state)| state.starts_with('Z')),
            Err(_) => true,
        }
    })
}

/// Opening it makes a network file system look again.
fn is_written_within(path: &Path, time: Duration) -> bool {
    let written = File::open(path)
        .and_then(|file| file.metadata())
        .or_else(|_| fs::metadata(path))
        .and_then(|metadata| metadata.modified());
    written.is_ok_and(|written| !written.elapsed().is_ok_and(|age| age > time))
}

fn name(path: &Path) -> &str {
    path.file_name().and_then(|name| name.to_str()).unwrap_or_default()
}

/// Tells others that this process works in a folder, until it is dropped. Where locks work, a second process waits.
/// Where they do not, both write the same bits, each piece whole.
pub struct Presence {
    folder: PathBuf,
    _lock: File,
    beating: Option<(mpsc::Sender<()>, JoinHandle<()>)>,
}

impl Presence {
    /// Calls `waiting` if another process holds the folder, and waits for it.
    pub fn take(folder: &Path, waiting: impl FnOnce()) -> Result<Self> {
        let open = || File::options().create(true).append(true).open(folder.join(LOCK));
        let lock = fs::create_dir_all(folder).and_then(|()| open()).map_err(|cause| Error::writing(folder, cause))?;
        if let Err(TryLockError::WouldBlock) = lock.try_lock() {
            waiting();
            let _ = lock.lock();
        }
        // A beat that cannot be written only makes `status` call it stopped.
        let path = folder.join(format!("{RUNNING}{}", owner()));
        let (stop, stopped) = mpsc::channel();
        let _ = fs::write(&path, "\n");
        let thread = std::thread::Builder::new().spawn(move || {
            while stopped.recv_timeout(BEAT) == Err(mpsc::RecvTimeoutError::Timeout) {
                let _ = fs::write(&path, "\n");
            }
            let _ = fs::remove_file(&path);
        });
        Ok(Self { folder: folder.into(), _lock: lock, beating: thread.ok().map(|thread| (stop, thread)) })
    }

    /// That of merging or submitting the whole batch in `out`.
    pub fn of_batch(out: &Path, waiting: impl FnOnce()) -> Result<Self> {
        Self::take(&out.join(SHARDS), waiting)
    }

    pub fn is_in(folder: &Path) -> bool {
        let beats = |path: &PathBuf| {
            name(path)
                .strip_prefix(RUNNING)
                .is_some_and(|owner| !has_ended(owner) && is_written_within(path, SILENCE[0]))
        };
        let is_locked = || {
            File::open(folder.join(LOCK))
                .is_ok_and(|file| matches!(file.try_lock_shared(), Err(TryLockError::WouldBlock)))
        };
        entries(folder).unwrap_or_default().iter().any(beats) || is_locked()
    }

    /// Removes what killed processes left unfinished in `folder`, and nothing that one may still be writing.
    pub fn sweep(&self, folder: &Path, is_unfinished: impl Fn(&str) -> bool) -> Result<()> {
        let is_left = |path: &Path, owner: &str| {
            let beat = self.folder.join(format!("{RUNNING}{owner}"));
            has_ended(owner) || ![path, &beat].iter().any(|path| is_written_within(path, SILENCE[1]))
        };
        let files = entries(folder)?.into_iter().filter(|path| {
            is_unfinished(name(path)) && is_left(path, name(path).split('.').nth_back(1).unwrap_or_default())
        });
        let beats = entries(&self.folder)?
            .into_iter()
            .filter(|path| name(path).strip_prefix(RUNNING).is_some_and(|owner| is_left(path, owner)));
        files.chain(beats).try_for_each(|path| super::shard::remove(&path))
    }
}

impl Drop for Presence {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.beating.take() {
            drop(stop);
            let _ = thread.join();
        }
    }
}
