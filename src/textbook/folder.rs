//! A book's files against those in a folder.
//!
//! Each file has a comment at its top that gives its own name. That is the marked policy of
//! [`OutputFolder`]: only a file with its mark is ever replaced or removed.

use std::fs;
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::{Book, Error};
use crate::files::{FileError, OutputFolder, Standing};

/// One file of a book.
#[derive(Clone, Debug)]
pub(super) struct File {
    /// Within the folder, with `/` after a subfolder.
    pub name: String,
    pub text: String,
    /// The id of each exercise in it, with its stretch of the text.
    sections: Vec<(String, String)>,
}

/// How a file in the folder compares with the book.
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
    /// Its state.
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
        let comment = if name.ends_with(".tex") {
            format!("% {} Do not edit it.\n", mark(&name))
        } else {
            format!("<!-- {} Do not edit it. -->\n", mark(&name))
        };
        let doctype = "<!DOCTYPE html>\n";
        let text = match text.strip_prefix(doctype) {
            Some(rest) => [doctype, &comment, rest].concat(),
            None => comment + text,
        };
        File { name, text, sections }
    }

    fn compare(&self, folder: &OutputFolder) -> Result<Change, FileError> {
        let path = folder.path(&self.name);
        let state = match folder.standing(&self.name, Some(self.text.as_bytes()))? {
            Standing::Missing => State::Missing,
            Standing::Current => State::Current,
            Standing::Outdated => State::Outdated,
            Standing::Edited | Standing::Foreign => State::Foreign,
        };
        let mut exercises = Vec::new();
        if state == State::Outdated {
            let old = fs::read(&path).map_err(|cause| FileError::reading(&path, cause))?;
            let old = String::from_utf8_lossy(&old).replace("\r\n", "\n");
            let changed = self.sections.iter().filter(|(_, text)| !old.contains(text));
            exercises.extend(changed.map(|(id, _)| id.clone()));
        }
        Ok(Change { path, state, exercises })
    }
}

impl Book {
    /// The state of each file in `folder`. Nothing is written.
    ///
    /// # Errors
    /// If a file cannot be read.
    pub fn compare(&self, folder: &Path) -> Result<Vec<Change>, Error> {
        let folder = self.open(folder);
        let changes = self.files.iter().map(|file| file.compare(&folder));
        let mut changes = changes.collect::<Result<Vec<_>, _>>()?;
        let obsolete = folder.leftovers(|name| self.files.iter().any(|file| file.name == name))?;
        changes.extend(obsolete.iter().map(|(name, _)| Change {
            path: folder.path(name),
            state: State::Obsolete,
            exercises: Vec::new(),
        }));
        Ok(changes)
    }

    fn open(&self, folder: &Path) -> OutputFolder {
        OutputFolder::marked(folder, mark, self.figures.as_deref().as_slice())
    }

    /// Brings `folder` up to date, and returns the earlier state of each file. Files that are
    /// current are left alone, and obsolete ones are removed.
    ///
    /// # Errors
    /// If a file is foreign, or cannot be written. No file is replaced until all have been written.
    pub fn write(&self, folder: &Path) -> Result<Vec<Change>, Error> {
        let changes = self.compare(folder)?;
        if let Some(foreign) = changes.iter().find(|change| change.state == State::Foreign) {
            return Err(Error::Foreign(foreign.path.clone()));
        }
        let folder = self.open(folder);
        for file in &self.files {
            folder.offer(&file.name, file.text.as_bytes())?;
        }
        folder.commit(&[])?;
        Ok(changes)
    }
}
