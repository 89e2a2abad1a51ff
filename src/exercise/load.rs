//! Finding exercises: in a file, in a folder, or in the course that is built in.

use std::path::{Path, PathBuf};
use std::{fs, io};

use include_dir::{Dir, File, include_dir};

use super::{Error, Exercise, Text};
use crate::files::{self, Batch, FileError};
use crate::notation::nearest;
use crate::sorting::CompactSort;

static COURSE: Dir = include_dir!("$CARGO_MANIFEST_DIR/exercises");

/// The exercises of a file or a folder (not of its subfolders), or with `None` those of the course.
/// They come by their `order`, then by their `number`, and then by id, with `a2` before `a10`. Those
/// of one chapter are kept together, at the place of its first.
///
/// # Errors
/// If there are none, or one cannot be read.
pub fn load(path: Option<&Path>) -> Result<Vec<Exercise>, Error> {
    Exercise::load_each(path)?.into_iter().map(|(_, exercise)| exercise).collect()
}

/// An exercise's id, with the exercise or the reason why its file cannot be read.
type Loaded = (String, Result<Exercise, Error>);

impl Exercise {
    /// As [`load`], but a file that cannot be read does not hide the others: each id comes with its
    /// exercise or with its error. The errors come first.
    ///
    /// # Errors
    /// If the folder cannot be listed, or holds no exercise file.
    pub fn load_each(path: Option<&Path>) -> Result<Vec<Loaded>, Error> {
        let mut all: Vec<Loaded> = match path {
            None => COURSE
                .files()
                .filter(|file| is_exercise(file.path()))
                .map(|file| (id_of(file.path()), embedded(file)))
                .collect(),
            Some(folder) if folder.is_dir() => {
                files_in(folder)?.iter().map(|path| (id_of(path), read(path))).collect()
            }
            Some(file) => vec![(id_of(file), read(file))],
        };
        all.compact_sort_by_key(|(id, exercise)| {
            exercise.as_ref().ok().map(|exercise| {
                let number = exercise.number.as_deref();
                let number = (number.is_none(), number.map(natural));
                (exercise.order.unwrap_or(i64::MAX), number, natural(id), id.clone())
            })
        });
        let chapter = |(_, exercise): &Loaded| {
            let chapter = &exercise.as_ref().ok()?.chapter;
            (*chapter != Text::default()).then(|| chapter.clone())
        };
        let chapters: Vec<_> = all.iter().map(chapter).collect();
        let mut all: Vec<_> = all.into_iter().enumerate().collect();
        all.compact_sort_by_key(|(i, _)| {
            let first = chapters.iter().position(|it| it.is_some() && *it == chapters[*i]);
            first.unwrap_or(*i)
        });
        Ok(all.into_iter().map(|(_, loaded)| loaded).collect())
    }
}

/// The built-in practice set, as [`Exercise::load_each`] gives the course.
#[cfg(feature = "serve")]
pub(crate) fn practice_set() -> impl Iterator<Item = Loaded> {
    let files = COURSE.dirs().flat_map(Dir::files).filter(|file| is_exercise(file.path()));
    let mut all: Vec<Loaded> = files.map(|file| (id_of(file.path()), embedded(file))).collect();
    all.compact_sort_by_key(|(id, exercise)| {
        (exercise.as_ref().ok().map(|it| it.order), natural(id))
    });
    all.into_iter()
}

/// The exercise with this `id` in the built-in course or its practice set.
///
/// # Errors
/// If there is none.
pub fn built_in(id: &str) -> Result<Exercise, Error> {
    let ids =
        || embedded_files().filter_map(|file| Some((file.path().file_stem()?.to_str()?, file)));
    if let Some((_, file)) = ids().find(|(own, _)| *own == id) {
        return embedded(file);
    }
    let ending = ids().map(|(own, _)| own).find(|own| own.ends_with(&format!("-{id}")));
    let nearest = ending.or_else(|| Some(nearest(id, ids().map(|(own, _)| own))?.1));
    Err(Error::Unknown { id: id.to_owned(), nearest: nearest.unwrap_or_default().to_owned() })
}

/// Writes the files of the built-in course into `folder`, with the practice set in `practice`, and
/// gives their number.
///
/// # Errors
/// If one cannot be written, or is there already with other contents. Nothing is written then.
pub fn write_course(folder: &Path) -> Result<usize, Error> {
    let files: Vec<_> = embedded_files().collect();
    for file in &files {
        let path = folder.join(file.path());
        if path.exists() && files::read_bytes(&path)? != file.contents() {
            let cause = io::Error::new(
                io::ErrorKind::AlreadyExists,
                "it is there already, and differs; choose another folder",
            );
            return Err(FileError::writing(&path, cause).into());
        }
    }
    let mut batch = Batch::default();
    for file in &files {
        batch.add(&folder.join(file.path()), file.contents())?;
    }
    batch.commit()?;
    Ok(files.len())
}

fn embedded_files() -> impl Iterator<Item = &'static File<'static>> {
    COURSE.files().chain(COURSE.dirs().flat_map(Dir::files))
}

fn embedded(file: &File) -> Result<Exercise, Error> {
    let text =
        files::decode(file.contents()).map_err(|cause| FileError::reading(file.path(), cause))?;
    parse(file.path(), &text)
}

fn read(path: &Path) -> Result<Exercise, Error> {
    parse(path, &files::read_text(path)?)
}

fn parse(path: &Path, text: &str) -> Result<Exercise, Error> {
    Exercise::parse_from(&id_of(path), &path.display().to_string(), text)
}

fn id_of(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

fn files_in(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let listed =
        fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> = listed.map_err(|cause| FileError::reading(folder, cause))?;
    paths.retain(|path| is_exercise(path));
    paths.compact_sort();
    if paths.is_empty() {
        return Err(Error::Empty(folder.to_owned()));
    }
    Ok(paths)
}

/// Whether it is a TOML file. Hidden ones are skipped, since editors and archivers leave them behind,
/// and so are the decisions of an assignment that is kept among its exercises.
pub(crate) fn is_exercise(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().as_encoded_bytes();
    let is_skipped = name.starts_with(b".") || name.ends_with(b".overrides.toml");
    !is_skipped && path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"))
}

/// A key that sorts runs of digits as numbers.
fn natural(id: &str) -> Vec<(usize, Vec<u8>)> {
    let runs = id.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    runs.map(|run| (if run[0].is_ascii_digit() { run.len() } else { usize::MAX }, run.to_vec()))
        .collect()
}
