//! Atomic writes: each file is written as a hidden temporary file, its *draft*, and then renamed.

use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};
use std::thread;
use std::time::Duration;

use super::FileError;

/// Writes a file atomically, making its folder if need be. On failure the old file is as it was.
///
/// # Errors
/// If it cannot be written.
pub fn write_whole(path: &Path, contents: impl AsRef<[u8]>) -> Result<(), FileError> {
    let _lock = DraftLock::new(path.parent().unwrap_or(Path::new("")), &[]);
    let mut batch = Batch::default();
    batch.add(path, contents)?;
    batch.commit()
}

/// While it lives, other runs leave the drafts in a folder alone. It is a shared lock on the
/// folder, which ends with the process, however that ends.
#[derive(Debug)]
pub(super) struct DraftLock {
    _lock: Option<File>,
}

impl DraftLock {
    /// If nobody else is writing there, first removes the drafts that a killed run left in `folder`
    /// and under its `subfolders`. Where a folder cannot be locked, they stay.
    pub(super) fn new(folder: &Path, subfolders: &[String]) -> DraftLock {
        let folder = Path::new(".").join(folder);
        let lock = fs::create_dir_all(&folder).and_then(|()| File::open(&folder));
        if let Ok(lock) = &lock {
            if lock.try_lock().is_ok() {
                remove_drafts(&folder, 0);
                for name in subfolders {
                    remove_drafts(&folder.join(name), 1);
                }
                let _ = lock.unlock();
            }
            // Another run holds the lock only while it removes drafts, which is worth a short wait.
            // Some other program may hold it for ever.
            for _ in 0..50 {
                match lock.try_lock_shared() {
                    Err(TryLockError::WouldBlock) => thread::sleep(Duration::from_millis(20)),
                    _ => break,
                }
            }
        }
        DraftLock { _lock: lock.ok() }
    }
}

/// Removes the drafts down to `depth` folders below, and those folders if they held nothing else.
/// Tells whether there were any.
fn remove_drafts(folder: &Path, depth: usize) -> bool {
    let is_draft = |name: &str| {
        let numbers = name.strip_prefix(".casteljau-")?.strip_suffix(".tmp")?;
        let (process, number) = numbers.split_once('-')?;
        process.parse::<u32>().and(number.parse::<u64>()).ok()
    };
    let mut removed = false;
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        if entry.file_name().to_str().and_then(is_draft).is_some() {
            removed |= fs::remove_file(entry.path()).is_ok();
        } else if depth > 0
            && entry.file_type().is_ok_and(|kind| kind.is_dir())
            && remove_drafts(&entry.path(), depth - 1)
        {
            removed = true;
            let _ = fs::remove_dir(entry.path());
        }
    }
    removed
}

/// Files that take their places together: each is first written beside its target, and none
/// replaces its target until all are written. Dropped before [`Batch::commit`], it leaves no file.
#[derive(Debug, Default)]
pub(crate) struct Batch {
    /// Draft and target.
    drafts: Vec<(PathBuf, PathBuf)>,
}

impl Batch {
    pub(crate) fn add(&mut self, path: &Path, contents: impl AsRef<[u8]>) -> Result<(), FileError> {
        static DRAFTS: AtomicU64 = AtomicU64::new(0);
        let mut write = || {
            // Renaming would put a plain file in the place of a link, a folder or a device.
            let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
            let old = fs::metadata(&target).ok();
            if old.as_ref().is_some_and(|old| !old.is_file()) {
                return Err(io::Error::other("something that is not a plain file has that name"));
            }
            let folder = target.parent().unwrap_or(Path::new(""));
            fs::create_dir_all(folder)?;
            let number = DRAFTS.fetch_add(1, Ordering::Relaxed);
            let draft = folder.join(format!(".casteljau-{}-{number}.tmp", std::process::id()));
            let mut file = File::create_new(&draft)?;
            self.drafts.push((draft, target));
            file.write_all(contents.as_ref())?;
            old.map_or(Ok(()), |old| file.set_permissions(old.permissions()))
        };
        write().map_err(|cause| FileError::writing(path, cause))
    }

    /// Where the file that was added last is, until the commit.
    #[cfg(feature = "course")]
    pub(super) fn last_draft(&self) -> Option<PathBuf> {
        self.drafts.last().map(|(draft, _)| draft.clone())
    }

    /// Takes over the files of another batch, such as one filled on another thread.
    #[cfg(feature = "course")]
    pub(crate) fn append(&mut self, mut other: Batch) {
        self.drafts.append(&mut other.drafts);
    }

    pub(crate) fn commit(mut self) -> Result<(), FileError> {
        for (draft, target) in &self.drafts {
            fs::rename(draft, target).map_err(|cause| FileError::writing(target, cause))?;
        }
        self.drafts.clear();
        Ok(())
    }
}

impl Drop for Batch {
    fn drop(&mut self) {
        for (draft, _) in &self.drafts {
            let _ = fs::remove_file(draft);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::read_text;

    #[cfg(unix)]
    #[test]
    fn only_the_drafts_of_a_run_that_has_ended_are_removed() {
        let folder = tempfile::tempdir().unwrap();
        let running = DraftLock::new(folder.path(), &[]);
        let files = [
            ".casteljau-7-0.tmp",
            "ours/s1/.casteljau-7-1.tmp",
            "theirs/.casteljau-7-2.tmp",
            ".casteljau-my-notes.tmp",
        ]
        .map(|name| folder.path().join(name));
        for file in &files {
            fs::create_dir_all(file.parent().unwrap()).unwrap();
            fs::write(file, "").unwrap();
        }
        let left = || {
            DraftLock::new(folder.path(), &["ours".to_owned()]);
            files.each_ref().map(|file| file.exists())
        };
        assert_eq!(left(), [true; 4]);
        drop(running);
        assert_eq!(left(), [false, false, true, true]);
        assert!(!folder.path().join("ours/s1").exists());
    }

    #[test]
    fn a_batch_that_fails_leaves_the_old_files() {
        let folder = tempfile::tempdir().unwrap();
        let old = folder.path().join("old");
        write_whole(&old, "before").unwrap();
        let mut batch = Batch::default();
        batch.add(&old, "after").unwrap();
        assert!(batch.add(&old.join("inside a file"), "").is_err());
        drop(batch);
        assert_eq!(read_text(&old).unwrap(), "before");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
