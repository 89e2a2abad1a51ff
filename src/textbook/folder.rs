//! A book's files against those in a folder.
//!
//! Each file has a comment at its top that gives its own name. Only a file with that mark is ever
//! replaced or removed, so a copy under another name is safe.

use std::fs;
use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::{Book, Error};
use crate::files::{Batch, Claim, FileError};

/// How far into a file its mark is looked for, in bytes.
const HEAD: u64 = 1000;

#[derive(Clone, Debug)]
pub(super) struct File {
    /// Within the folder, with `/` after a subfolder.
    pub name: String,
    pub text: String,
    /// The id of each exercise in it, with its stretch of the text.
    sections: Vec<(String, String)>,
}

/// How a file in the folder stands to the book.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum State {
    /// It is up to date, whatever its line endings.
    Current,
    /// It is not there.
    Missing,
    /// It differs.
    Outdated,
    /// It is a figure that the book no longer has.
    Obsolete,
    /// It has the name of one of the book's files, but somebody else wrote it.
    Foreign,
}

/// One file, as it was found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// Where it is.
    pub path: PathBuf,
    /// How it stood.
    pub state: State,
    /// If it is outdated, the exercises that are new or different in it.
    pub exercises: Vec<String>,
}

/// Files in users' folders have these words, so they must never change.
fn mark(name: &str) -> String {
    format!("casteljau answers wrote {name} and will write it again.")
}

impl File {
    pub fn new(name: String, text: &str, sections: Vec<(String, String)>) -> File {
        let comment = match name.ends_with(".tex") {
            true => format!("% {} Do not edit it.\n", mark(&name)),
            false => format!("<!-- {} Do not edit it. -->\n", mark(&name)),
        };
        let doctype = "<!DOCTYPE html>\n";
        let text = match text.strip_prefix(doctype) {
            Some(rest) => [doctype, &comment, rest].concat(),
            None => comment + text,
        };
        File {
            name,
            text,
            sections,
        }
    }

    fn compare(&self, folder: &Path) -> Result<Change, FileError> {
        let path = folder.join(&self.name);
        let mut exercises = Vec::new();
        let mut state = || {
            match fs::symlink_metadata(&path) {
                Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(State::Missing),
                found => found?,
            };
            if !is_marked(&path, &self.name)? {
                return Ok(State::Foreign);
            }
            let old = String::from_utf8_lossy(&fs::read(&path)?).replace("\r\n", "\n");
            if old == self.text {
                return Ok(State::Current);
            }
            let changed = self.sections.iter().filter(|(_, text)| !old.contains(text));
            exercises.extend(changed.map(|(id, _)| id.clone()));
            Ok(State::Outdated)
        };
        let state = state().map_err(|cause| FileError::reading(&path, cause))?;
        Ok(Change {
            path,
            state,
            exercises,
        })
    }
}

fn is_marked(path: &Path, name: &str) -> io::Result<bool> {
    if !path.is_file() {
        return Ok(false);
    }
    let head = BufReader::new(fs::File::open(path)?.take(HEAD));
    let lines = head.split(b'\n').take(2).collect::<io::Result<Vec<_>>>()?;
    Ok(String::from_utf8_lossy(&lines.concat()).contains(&mark(name)))
}

impl Book {
    /// How each file in `folder` stands. Nothing is written.
    ///
    /// # Errors
    /// If a file cannot be read.
    pub fn compare(&self, folder: &Path) -> Result<Vec<Change>, Error> {
        let changes = self.files.iter().map(|file| file.compare(folder));
        let mut changes = changes.collect::<Result<Vec<_>, _>>()?;
        if let Some(figures) = self
            .figures
            .as_ref()
            .filter(|name| folder.join(name).is_dir())
        {
            let obsolete = self.obsolete(folder, figures);
            changes.extend(
                obsolete.map_err(|cause| FileError::reading(&folder.join(figures), cause))?,
            );
        }
        Ok(changes)
    }

    fn obsolete(&self, folder: &Path, figures: &str) -> io::Result<Vec<Change>> {
        let mut changes = Vec::new();
        for entry in fs::read_dir(folder.join(figures))? {
            let entry = entry?;
            let name = format!("{figures}/{}", entry.file_name().display());
            let path = folder.join(&name);
            // What cannot be read is not known to be ours.
            if self.files.iter().all(|file| file.name != name)
                && is_marked(&path, &name).unwrap_or(false)
            {
                let (state, exercises) = (State::Obsolete, Vec::new());
                changes.push(Change {
                    path,
                    state,
                    exercises,
                });
            }
        }
        changes.sort_by(|a, b| a.path.cmp(&b.path));
        Ok(changes)
    }

    /// Brings `folder` up to date, and tells how each file stood before. Files that are current are
    /// left alone, and obsolete ones are removed.
    ///
    /// # Errors
    /// If a file is foreign, or cannot be written. No file is replaced until all have been written.
    pub fn write(&self, folder: &Path) -> Result<Vec<Change>, Error> {
        let changes = self.compare(folder)?;
        if let Some(foreign) = changes.iter().find(|change| change.state == State::Foreign) {
            return Err(Error::Foreign(foreign.path.clone()));
        }
        let _claim = Claim::new(folder, self.figures.as_deref().as_slice());
        let mut batch = Batch::default();
        for (file, change) in self.files.iter().zip(&changes) {
            if change.state != State::Current {
                batch.add(&change.path, &file.text)?;
            }
        }
        batch.commit()?;
        for Change { path, .. } in &changes[self.files.len()..] {
            fs::remove_file(path).map_err(|cause| FileError::writing(path, cause))?;
        }
        Ok(changes)
    }
}
