//! The files that a command owns in the folder that it writes to.
//!
//! A command replaces and removes its own files, and touches no others. No file is in its place
//! until all have been written. There are two policies for telling which files are its own:
//!
//! | policy | a file is the command's if | an edited file is | suits |
//! |---|---|---|---|
//! | listed | a hidden list has its name and its digest | kept | `grade` and `sheets`, whose tables and zips can hold no comment, and in which a teacher may write |
//! | marked | a comment at its top says so, with its name | replaced | `answers`, whose files go into version control one by one, without any hidden list |

use std::collections::BTreeMap;
use std::fmt::Write;
use std::io::{self, BufRead, BufReader, ErrorKind, Read};
use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::{fs, iter, mem};

use sha2::{Digest, Sha256};

use super::whole::{Batch, DraftLock};
use super::{FileError, read_bytes, read_text, write_whole};
use crate::sorting::CompactSort;

/// The first line of a list, with its format.
const LIST_HEADING: &str = "casteljau wrote these files; format 1";

/// How far into a file its mark is looked for, in bytes.
const MARK_WITHIN: u64 = 1000;

/// The start of a SHA-256 digest. Stored files and their names depend on it.
pub(crate) fn digest(bytes: &[u8]) -> u128 {
    let start = Sha256::digest(bytes).into_iter().take(16);
    start.fold(0, |digest, byte| digest << 8 | u128::from(byte))
}

enum Policy {
    Listed {
        list: PathBuf,
        /// The digests of each file as the command wrote it. A run that was cut short leaves two.
        written: BTreeMap<String, Vec<u128>>,
    },
    /// The function gives the words that mark the file of each name.
    Marked(fn(&str) -> String),
}

/// How the file of some name compares with what the command would write there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    Missing,
    Current,
    /// It is the command's own, and differs.
    Outdated,
    /// It is listed, and somebody has changed it since.
    Edited,
    /// The command did not write it.
    Foreign,
}

/// Why a folder cannot be opened.
#[derive(Debug)]
pub(crate) enum FolderError {
    File(FileError),
    /// This list is damaged, or of a later format.
    UnknownList(PathBuf),
}

/// Files on their way into a folder. None is in its place before [`OutputFolder::commit`].
/// A name is a path within the folder, with `/` after a subfolder.
pub(crate) struct OutputFolder {
    root: PathBuf,
    /// The subfolders that the command writes to.
    subfolders: Vec<String>,
    policy: Policy,
    /// The temporary files of this run, and the digest of each of its files.
    added: Mutex<(Batch, BTreeMap<String, u128>)>,
    /// Taken with the first file, so that a run that is refused makes no folder.
    lock: OnceLock<DraftLock>,
}

impl OutputFolder {
    /// Opens a folder under the listed policy. Each `command` has a list of its own, so that
    /// several can share a folder.
    pub fn listed(root: &Path, command: &str, subfolders: &[&str]) -> Result<Self, FolderError> {
        let list = root.join(format!(".casteljau-{command}"));
        let text = match read_text(&list) {
            Err(error) if error.kind() == ErrorKind::NotFound => LIST_HEADING.to_owned(),
            text => text.map_err(FolderError::File)?,
        };
        let mut lines = text.lines();
        if lines.next() != Some(LIST_HEADING) {
            return Err(FolderError::UnknownList(list));
        }
        let mut written = BTreeMap::<_, Vec<_>>::new();
        for (digest, name) in lines.filter_map(|line| line.split_once(' ')) {
            // A list must not be able to have a file outside the folder removed.
            let mut steps = Path::new(name).components();
            if steps.all(|step| matches!(step, Component::Normal(_))) {
                let digests = written.entry(name.to_owned()).or_default();
                digests.extend(u128::from_str_radix(digest, 16));
            }
        }
        Ok(Self::new(root, subfolders, Policy::Listed { list, written }))
    }

    /// Opens a folder under the marked policy. A mark names its file, so a copy is never touched.
    pub fn marked(root: &Path, mark: fn(&str) -> String, subfolders: &[&str]) -> Self {
        Self::new(root, subfolders, Policy::Marked(mark))
    }

    fn new(root: &Path, subfolders: &[&str], policy: Policy) -> Self {
        OutputFolder {
            root: root.to_owned(),
            subfolders: subfolders.iter().map(|&name| name.to_owned()).collect(),
            policy,
            added: Mutex::default(),
            lock: OnceLock::new(),
        }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.root.join(name)
    }

    /// The status of the file `name`, compared with its new `contents` if it is to have any.
    pub fn standing(&self, name: &str, contents: Option<&[u8]>) -> Result<Standing, FileError> {
        let path = self.path(name);
        match &self.policy {
            Policy::Listed { written, .. } => {
                let old = match read_bytes(&path) {
                    Err(error) if error.kind() == ErrorKind::NotFound => {
                        return Ok(Standing::Missing);
                    }
                    old => old?,
                };
                Ok(match written.get(name) {
                    _ if contents == Some(&old) => Standing::Current,
                    Some(digests) if digests.contains(&digest(&old)) => Standing::Outdated,
                    Some(_) => Standing::Edited,
                    None => Standing::Foreign,
                })
            }
            Policy::Marked(mark) => standing_by_mark(&path, &mark(name), contents)
                .map_err(|cause| FileError::reading(&path, cause)),
        }
    }

    /// Adds a file, unless the one in its place is edited or foreign. Returns the status of the
    /// existing file, and a path at which the file can be read until the commit.
    pub fn offer(&self, name: &str, contents: &[u8]) -> Result<(Standing, PathBuf), FileError> {
        self.lock.get_or_init(|| DraftLock::new(&self.root, &self.subfolders));
        let standing = self.standing(name, Some(contents))?;
        let mut batch = Batch::default();
        match standing {
            Standing::Edited | Standing::Foreign => return Ok((standing, self.path(name))),
            Standing::Missing | Standing::Outdated => batch.add(&self.path(name), contents)?,
            Standing::Current => {}
        }
        let (digest, path) = (digest(contents), batch.last_draft().unwrap_or(self.path(name)));
        let mut added = self.added.lock().unwrap_or_else(PoisonError::into_inner);
        added.0.append(batch);
        added.1.insert(name.to_owned(), digest);
        Ok((standing, path))
    }

    /// The files of earlier runs that are not `wanted` now, by name. Each is outdated or edited.
    pub fn leftovers(
        &self,
        wanted: impl Fn(&str) -> bool,
    ) -> Result<Vec<(String, Standing)>, FileError> {
        let mut names = match &self.policy {
            Policy::Listed { written, .. } => written.keys().cloned().collect(),
            Policy::Marked(_) => self.names_in_subfolders()?,
        };
        names.retain(|name| !wanted(name));
        let mut leftovers = Vec::new();
        for name in names {
            match (self.standing(&name, None), &self.policy) {
                (Ok(standing @ (Standing::Outdated | Standing::Edited)), _) => {
                    leftovers.push((name, standing));
                }
                (Err(error), Policy::Listed { .. }) => return Err(error),
                // A file whose mark cannot be read is not known to be the command's.
                _ => {}
            }
        }
        Ok(leftovers)
    }

    fn names_in_subfolders(&self) -> Result<Vec<String>, FileError> {
        let mut names = Vec::new();
        for subfolder in self.subfolders.iter().filter(|it| self.path(it).is_dir()) {
            let unreadable = |cause| FileError::reading(&self.path(subfolder), cause);
            for entry in fs::read_dir(self.path(subfolder)).map_err(unreadable)? {
                let name = entry.map_err(unreadable)?.file_name();
                names.push(format!("{subfolder}/{}", name.display()));
            }
        }
        names.compact_sort();
        Ok(names)
    }

    /// Puts the files in their places, and removes the leftovers of earlier runs. Gives the names
    /// of those that stay because they were edited, but for the files `to_fill_in`, which become
    /// the user's own when they are.
    pub fn commit(mut self, to_fill_in: &[&str]) -> Result<Vec<String>, FileError> {
        let (batch, added) = self.take_added();
        if let Policy::Listed { list, written } = &self.policy {
            // Until the renaming is over, a file may have either its old contents or its new ones.
            let old = written.iter().flat_map(|(name, all)| iter::repeat(name).zip(all));
            write_list(list, old.chain(&added))?;
        }
        batch.commit()?;
        let mut kept = Vec::new();
        for (name, standing) in self.leftovers(|name| added.contains_key(name))? {
            if standing == Standing::Outdated {
                let path = self.path(&name);
                fs::remove_file(&path).map_err(|cause| FileError::writing(&path, cause))?;
                self.remove_empty_folders(&name);
            } else if !to_fill_in.contains(&name.as_str()) {
                kept.push(name);
            }
        }
        if let Policy::Listed { list, written } = &self.policy {
            let old = kept.iter().filter_map(|name| Some((name, written[name].first()?)));
            write_list(list, added.iter().chain(old))?;
        }
        Ok(kept)
    }

    fn take_added(&mut self) -> (Batch, BTreeMap<String, u128>) {
        mem::take(self.added.get_mut().unwrap_or_else(PoisonError::into_inner))
    }

    /// Removes the subfolders on the way to a file, as far as they are empty.
    fn remove_empty_folders(&self, name: &str) {
        for (end, _) in name.rmatch_indices('/') {
            // It fails, as it should, if anything is in there.
            let _ = fs::remove_dir(self.path(&name[..end]));
        }
    }
}

/// A run that fails leaves neither drafts nor the subfolders that were made for them.
impl Drop for OutputFolder {
    fn drop(&mut self) {
        let (batch, added) = self.take_added();
        drop(batch);
        added.keys().for_each(|name| self.remove_empty_folders(name));
    }
}

/// Line endings do not count, since version control may change them.
fn standing_by_mark(path: &Path, mark: &str, contents: Option<&[u8]>) -> io::Result<Standing> {
    match fs::symlink_metadata(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Standing::Missing),
        found => found?,
    };
    if !path.is_file() {
        return Ok(Standing::Foreign);
    }
    let start = BufReader::new(fs::File::open(path)?.take(MARK_WITHIN));
    let lines = start.split(b'\n').take(2).collect::<io::Result<Vec<_>>>()?;
    if !String::from_utf8_lossy(&lines.concat()).contains(mark) {
        return Ok(Standing::Foreign);
    }
    let old = String::from_utf8_lossy(&fs::read(path)?).replace("\r\n", "\n");
    Ok(if contents == Some(old.as_bytes()) { Standing::Current } else { Standing::Outdated })
}

fn write_list<'a>(
    list: &Path,
    files: impl Iterator<Item = (&'a String, &'a u128)>,
) -> Result<(), FileError> {
    let mut text = format!("{LIST_HEADING}\n");
    for (name, digest) in files {
        let _ = writeln!(text, "{digest:032x} {name}");
    }
    write_whole(list, text)
}
