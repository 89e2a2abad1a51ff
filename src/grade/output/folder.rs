//! The output folder. A list of what was written, with a digest of each file, tells the next run
//! which files are its own to replace or remove; it touches no others.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::io::ErrorKind;
use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::{fs, iter};

use rustc_hash::FxHashMap;

use super::digest;
use crate::files::{self, Batch, Claim, FileError};
use crate::grade::error::{Error, Note, some_of};

/// The first line of the list, with its format.
const HEADING: &str = "casteljau wrote these files; format 1";

/// The folders in which there is a file, or a folder, for each student.
const SUBFOLDERS: [&str; 3] = ["feedback", "gradescope", "sheets"];

/// Files on their way into a folder. None is in its place before [`Folder::commit`].
pub(in crate::grade) struct Folder {
    root: PathBuf,
    list: PathBuf,
    /// What each file may hold if nobody has changed it: two things, after a run that was cut short.
    before: FxHashMap<String, Vec<u128>>,
    now: Mutex<(Batch, BTreeMap<String, u128>)>,
    /// Made with the first file, so that a run that is refused makes no folder.
    claim: OnceLock<Claim>,
}

/// What stands where a file is to go.
enum Found {
    Nothing,
    Ours(u128),
    Other(u128),
}

impl Folder {
    /// Each `command` has a list of its own, so that they can share a folder.
    pub fn open(root: &Path, command: &str) -> Result<Folder, Error> {
        if root.exists() && !root.is_dir() {
            return Err(Error::at(
                "--out",
                format!("{} is a file, not a folder", root.display()),
            ));
        }
        let list = root.join(format!(".casteljau-{command}"));
        let text = match files::read_text(&list) {
            Err(error) if error.kind() == ErrorKind::NotFound => HEADING.to_owned(),
            text => text?,
        };
        let mut lines = text.lines();
        if lines.next() != Some(HEADING) {
            let message = "this list is damaged or from a later release; choose another folder";
            return Err(Error::at(list.display(), message));
        }
        let mut before = FxHashMap::<_, Vec<_>>::default();
        for (digest, name) in lines.filter_map(|line| line.split_once(' ')) {
            if Path::new(name)
                .components()
                .all(|step| matches!(step, Component::Normal(_)))
            {
                before
                    .entry(name.to_owned())
                    .or_default()
                    .extend(u128::from_str_radix(digest, 16));
            }
        }
        Ok(Folder {
            root: root.to_owned(),
            list,
            before,
            now: Mutex::default(),
            claim: OnceLock::new(),
        })
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.root.join(name)
    }

    fn look(&self, name: &str) -> Result<Found, FileError> {
        let digest = match files::read_bytes(&self.path(name)) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Found::Nothing),
            bytes => digest(&bytes?),
        };
        Ok(match self.before.get(name) {
            Some(known) if known.contains(&digest) => Found::Ours(digest),
            _ => Found::Other(digest),
        })
    }

    /// Adds a file, unless someone else's is in its place. Tells whether it did.
    pub fn offer(&self, name: &str, contents: &[u8]) -> Result<bool, Error> {
        self.claim
            .get_or_init(|| Claim::new(&self.root, &SUBFOLDERS));
        let (new, mut batch) = (digest(contents), Batch::default());
        match self.look(name)? {
            Found::Ours(old) | Found::Other(old) if old == new => {}
            Found::Other(_) => return Ok(false),
            _ => batch.add(&self.path(name), contents)?,
        }
        let mut now = self.now.lock().unwrap_or_else(PoisonError::into_inner);
        now.0.append(batch);
        now.1.insert(name.to_owned(), new);
        Ok(true)
    }

    /// Adds a file. It is an error if someone else's is in its place.
    pub fn add(&self, name: &str, contents: &[u8]) -> Result<(), Error> {
        if self.offer(name, contents)? {
            return Ok(());
        }
        let why = match self.before.contains_key(name) {
            true => "has been changed since casteljau wrote it",
            false => "was not written by casteljau",
        };
        let message = format!(
            "this file {why}, so nothing was replaced; move it away, or choose another `--out`"
        );
        Err(Error::at(self.path(name).display(), message))
    }

    /// Puts the files in their places, and removes those of the last run that are not among them.
    /// The file `offered` is the teacher's once they have changed it.
    pub fn commit(mut self, offered: Option<&str>) -> Result<Option<Note>, Error> {
        let (batch, now) =
            std::mem::take(self.now.get_mut().unwrap_or_else(PoisonError::into_inner));
        let before = self
            .before
            .iter()
            .flat_map(|(name, all)| iter::repeat(name).zip(all));
        self.write_list(before.chain(&now))?;
        batch.commit()?;
        let mut kept = BTreeMap::new();
        for name in self.before.keys().filter(|name| !now.contains_key(*name)) {
            match self.look(name)? {
                Found::Ours(_) => self.remove(name)?,
                Found::Other(_) if Some(name.as_str()) != offered => {
                    kept.extend(self.before[name].first().map(|old| (name, old)))
                }
                _ => {}
            }
        }
        self.write_list(now.iter().chain(kept.clone()))?;
        let kept = some_of(kept.keys());
        Ok((!kept.is_empty()).then(|| {
            Note::warning(
                format!("archivos de una ejecución anterior, que se conservan porque se han modificado: {kept}"),
                format!("files of an earlier run, kept because they have been changed: {kept}"),
            )
        }))
    }

    /// Removes a file, and the folders that this leaves empty.
    fn remove(&self, name: &str) -> Result<(), FileError> {
        let path = self.path(name);
        fs::remove_file(&path).map_err(|cause| FileError::writing(&path, cause))?;
        self.prune(name);
        Ok(())
    }

    fn prune(&self, name: &str) {
        for (end, _) in name.rmatch_indices('/') {
            // It fails, as it should, if anything is in there.
            let _ = fs::remove_dir(self.path(&name[..end]));
        }
    }

    fn write_list<'a>(
        &self,
        files: impl Iterator<Item = (&'a String, &'a u128)>,
    ) -> Result<(), FileError> {
        let mut text = format!("{HEADING}\n");
        for (name, digest) in files {
            let _ = writeln!(text, "{digest:032x} {name}");
        }
        files::write_whole(&self.list, text)
    }
}

/// A run that fails leaves neither drafts nor the folders that were made for them.
impl Drop for Folder {
    fn drop(&mut self) {
        let (batch, now) =
            std::mem::take(self.now.get_mut().unwrap_or_else(PoisonError::into_inner));
        drop(batch);
        now.keys().for_each(|name| self.prune(name));
    }
}
