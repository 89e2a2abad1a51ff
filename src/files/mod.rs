//! Reading text in any usual encoding, and writing files atomically.

mod encoding;
#[cfg(feature = "course")]
mod output_folder;
mod whole;

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::budget::Limit;
#[cfg(feature = "course")]
use crate::words::{Lang, say};

pub use encoding::decode;
#[cfg(feature = "course")]
pub(crate) use output_folder::{FolderError, OutputFolder, Standing, digest};
#[cfg(feature = "course")]
pub(crate) use whole::Batch;
pub use whole::write_whole;

/// A file that could not be read or written.
#[derive(Debug, thiserror::Error)]
#[error("cannot {} {}: {cause}", if *is_writing { "write" } else { "read" }, path.display())]
pub struct FileError {
    is_writing: bool,
    path: PathBuf,
    cause: io::Error,
}

impl FileError {
    pub(crate) fn reading(path: &Path, cause: io::Error) -> Self {
        FileError { is_writing: false, path: path.to_owned(), cause }
    }

    pub(crate) fn writing(path: &Path, cause: io::Error) -> Self {
        FileError { is_writing: true, ..FileError::reading(path, cause) }
    }

    /// Whether the file is past [`Limit::FileSize`].
    #[cfg(feature = "course")]
    pub(crate) fn is_too_large(&self) -> bool {
        self.cause.get_ref().is_some_and(|cause| cause.is::<Limit>())
    }

    /// What it says in a language. The system words its own errors in English, so the usual ones
    /// are worded here.
    #[cfg(feature = "course")]
    pub(crate) fn text(&self, lang: Lang) -> String {
        let cause = match self.kind() {
            io::ErrorKind::NotFound => say!(lang, "grading.file.not_found"),
            io::ErrorKind::PermissionDenied => say!(lang, "grading.file.denied"),
            io::ErrorKind::StorageFull => say!(lang, "grading.file.disk_full"),
            io::ErrorKind::IsADirectory => say!(lang, "grading.file.is_folder"),
            io::ErrorKind::InvalidData => say!(lang, "grading.file.not_text"),
            _ if self.is_too_large() => say!(lang, "grading.file.too_large"),
            _ => self.cause.to_string(),
        };
        let path = self.path.display();
        if self.is_writing {
            say!(lang, "grading.file.cannot_write", path, cause)
        } else {
            say!(lang, "grading.file.cannot_read", path, cause)
        }
    }

    /// The cause, without the path.
    #[cfg(feature = "serve")]
    pub(crate) fn cause(&self) -> &io::Error {
        &self.cause
    }

    /// The kind of the underlying error.
    pub fn kind(&self) -> io::ErrorKind {
        self.cause.kind()
    }
}

/// The bytes of a file of at most [`Limit::FileSize`].
pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>, FileError> {
    let read = || {
        let max_bytes = Limit::FileSize.most();
        let file = File::open(path)?;
        let mut bytes = Vec::new();
        // A pipe or a device has no length to go by.
        if file.metadata()?.len() > max_bytes
            || file.take(max_bytes + 1).read_to_end(&mut bytes)? as u64 > max_bytes
        {
            return Err(io::Error::other(Limit::FileSize));
        }
        Ok(bytes)
    };
    read().map_err(|cause| FileError::reading(path, cause))
}

/// The text of a file, read as [`decode`] does.
///
/// # Errors
/// If it cannot be read, is past [`Limit::FileSize`], or is not text.
pub fn read_text(path: &Path) -> Result<String, FileError> {
    decode(&read_bytes(path)?).map_err(|cause| FileError::reading(path, cause))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_past_the_limit_is_refused() {
        let file = tempfile::NamedTempFile::new().unwrap();
        file.as_file().set_len(Limit::FileSize.most() + 1).unwrap();
        assert!(read_text(file.path()).unwrap_err().to_string().contains("limit on file size"));
    }
}
