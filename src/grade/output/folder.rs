//! The output folder of `grade` and `sheets`, with the messages about what is in the way there.

use std::path::{Path, PathBuf};

use crate::files::{FolderError, OutputFolder, Standing};
use crate::grade::error::{Error, Note};
use crate::paper::some_of;
use crate::words::phrase;

/// The folders in which there is a file, or a folder, for each student.
const SUBFOLDERS: [&str; 3] = ["feedback", "gradescope", "sheets"];

/// An [`OutputFolder`] under the listed policy.
pub(in crate::grade) struct Folder(OutputFolder);

impl Folder {
    pub fn open(root: &Path, command: &str) -> Result<Folder, Error> {
        if root.exists() && !root.is_dir() {
            let message = phrase!("grading.out.is_file", path = root.display());
            return Err(Error::at("--out", message));
        }
        match OutputFolder::listed(root, command, &SUBFOLDERS) {
            Ok(folder) => Ok(Folder(folder)),
            Err(FolderError::File(error)) => Err(error.into()),
            Err(FolderError::UnknownList(list)) => {
                Err(Error::at(list.display(), phrase!("grading.out.unknown_list")))
            }
        }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path(name)
    }

    /// Adds a file for the teacher to fill in, unless they have done so.
    pub fn offer(&self, name: &str, contents: &[u8]) -> Result<(), Error> {
        self.0.offer(name, contents)?;
        Ok(())
    }

    /// Adds a file. It is an error if someone else's is in its place. Gives a path at which it can be
    /// read until the commit.
    pub fn add(&self, name: &str, contents: &[u8]) -> Result<PathBuf, Error> {
        let message = match self.0.offer(name, contents)? {
            (Standing::Edited, _) => phrase!("grading.out.edited"),
            (Standing::Foreign, _) => phrase!("grading.out.foreign"),
            (_, path) => return Ok(path),
        };
        Err(Error::at(self.path(name).display(), message))
    }

    /// Puts the files in their places. `offered` is the one for the teacher to fill in.
    pub fn commit(self, offered: &str) -> Result<Option<Note>, Error> {
        let files = some_of(self.0.commit(&[offered])?);
        Ok((!files.is_empty()).then(|| Note::warning(phrase!("grading.out.kept", files))))
    }
}
