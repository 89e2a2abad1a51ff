//! One file with all of an assignment, and the folder that is restored from it.
//!
//! A backup is a zip of the SQLite file as it was at one moment, the teacher's decisions, the
//! exercises and the class as they were last served, and a manifest.

use std::fs::{self, File};
use std::io::{self, Cursor, Write};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::assignment::start::ids;
use super::assignment::{stem, time};
use crate::exercise::{self, Lang};
use crate::files::{self, FileError};
use crate::grade::{Error, Stored};
use crate::paper::Parts;
use crate::submissions::{Store, private_file};
use crate::words::{phrase, say};

/// The newest format, which is also the oldest.
const FORMAT: u32 = 1;

const MANIFEST: &str = "backup.json";
const EXERCISES: &str = "exercises";
const ROSTER: &str = "roster.csv";

#[derive(Deserialize, Serialize)]
struct Manifest {
    format: u32,
    /// The name of the SQLite file.
    #[serde(default)]
    data: String,
}

/// What a backup holds. It serializes as the line of `casteljau backup --json`.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Backup {
    /// The file that was written, or the folder that was restored.
    pub path: PathBuf,
    /// The number of students.
    pub students: usize,
    /// The number of answers that were handed in, with those that were replaced.
    pub submissions: u64,
    /// Whether it has decisions of the teacher's.
    pub has_decisions: bool,
    /// Whether it has the exercises, which a file of format 1 does not keep.
    pub has_exercises: bool,
    /// After a restore, the command that serves it from within its folder.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub command: Option<String>,
}

/// A backup in memory.
pub(super) struct Archive {
    /// A name for its file, with the time.
    pub name: String,
    pub bytes: Vec<u8>,
    contents: Backup,
}

impl Archive {
    pub fn of(data: &Path, overrides: Option<&Path>) -> Result<Archive, Error> {
        let mut store = Store::open(data)?;
        let overrides = overrides.map_or(Stored::overrides_served(&store)?, Path::to_owned);
        // The decisions are read first, so that every answer that they name is in the snapshot.
        let decisions = overrides.exists().then(|| files::read_bytes(&overrides)).transpose()?;
        let contents = Backup::of(&store, decisions.is_some())?;
        let name = format!("{}.db", stem(data));
        let mut roster = csv::Writer::from_writer(Vec::new());
        let rows = store.roster()?.into_iter().map(|student| [student.id, student.name]);
        for row in [["student", "name"].map(String::from)].into_iter().chain(rows) {
            roster.write_record(row).expect("a vector takes any bytes");
        }
        let manifest = serde_json::json!(Manifest { format: FORMAT, data: name.clone() });
        let mut entries = vec![
            (MANIFEST.to_owned(), manifest.to_string().into_bytes()),
            (ROSTER.to_owned(), roster.into_inner().expect("a vector takes any bytes")),
        ];
        entries.extend(decisions.map(|bytes| (format!("{}.overrides.toml", stem(data)), bytes)));
        let sources = store.served_sources()?.into_iter();
        entries.extend(sources.map(|it| (format!("{EXERCISES}/{}.toml", it.id), it.text.into())));
        entries.push((name, store.snapshot()?));
        Ok(Archive {
            name: format!("{}-{}.zip", stem(data), time::local(time::now(), "%Y-%m-%d-%H%M%S")),
            bytes: zipped(entries).map_err(|cause| FileError::reading(data, cause))?,
            contents,
        })
    }
}

fn zipped(entries: Vec<(String, Vec<u8>)>) -> io::Result<Vec<u8>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in entries {
        zip.start_file(name, SimpleFileOptions::default().unix_permissions(0o600))?;
        zip.write_all(&bytes)?;
    }
    Ok(zip.finish()?.into_inner())
}

impl Backup {
    fn of(store: &Store, has_decisions: bool) -> Result<Backup, FileError> {
        Ok(Backup {
            path: PathBuf::new(),
            students: store.students()?.len(),
            submissions: store.count()?.unsigned_abs(),
            has_decisions,
            has_exercises: !store.served_sources()?.is_empty(),
            command: None,
        })
    }

    /// Backs up the assignment in `data`, which may be running, into a new file that only its owner
    /// can read. By default `out` is beside `data` and named by the time, and the `overrides` are
    /// those that it was last served with.
    ///
    /// # Errors
    /// If a file cannot be read or is damaged, or `out` exists or cannot be written.
    pub fn write(
        data: &Path,
        overrides: Option<&Path>,
        out: Option<&Path>,
    ) -> Result<Backup, Error> {
        if let Some(path) = overrides {
            path.metadata().map_err(|cause| FileError::reading(path, cause))?;
        }
        let Archive { name, bytes, contents } = Archive::of(data, overrides)?;
        let path = out.map_or_else(|| data.with_file_name(name), Path::to_owned);
        if path.exists() {
            return Err(Error::at(path.display(), phrase!("serve.backup.exists")));
        }
        let write = || {
            let mut draft = tempfile::NamedTempFile::new_in(parent(&path)?)?;
            draft.write_all(&bytes)?;
            draft.as_file().sync_all()?;
            draft.persist_noclobber(&path).map_err(|error| error.error)
        };
        write().map_err(|cause| FileError::writing(&path, cause))?;
        Ok(Backup { path, ..contents })
    }

    /// Restores a `backup` into a new or empty `folder`, once all of it has been checked.
    ///
    /// # Errors
    /// If it is not a backup or is damaged, or `folder` holds something or cannot be written.
    pub fn restore(backup: &Path, folder: &Path) -> Result<Backup, Error> {
        if folder.exists() && fs::read_dir(folder).map_or(true, |mut it| it.next().is_some()) {
            return Err(Error::at(folder.display(), phrase!("serve.backup.exists")));
        }
        let unwritten = |cause| FileError::writing(folder, cause);
        // A folder that exists may be the working one, or a disk of its own, so it is not replaced.
        let exists = folder.exists();
        let within = if exists { Ok(folder.to_owned()) } else { parent(folder) };
        let draft = within.and_then(tempfile::tempdir_in).map_err(unwritten)?;
        let name = unpack(backup, draft.path())?;
        let data = draft.path().join(&name);
        let mut store = Store::open(&data)?;
        let mut restored = Backup::of(&store, Stored::overrides_beside(&data).exists())?;
        let mut command =
            format!("casteljau serve {EXERCISES} --roster {ROSTER} --data {}", quoted(&name));
        let exercises = exercise::load(Some(&draft.path().join(EXERCISES))).unwrap_or_default();
        let (all, set) = (Parts::chosen(&exercises, &[]).map(|it| it.slots), store.parts()?);
        if ids(&exercises, &all.unwrap_or_default()) != set {
            let labels =
                Vec::from_iter(set.iter().map(|(exercise, part)| format!("{exercise}.{part}")));
            command += &format!(" --parts {}", quoted(&labels.join(",")));
        }
        // The decisions are now beside the file, wherever they were.
        store.set("overrides", "")?;
        drop(store);
        if exists {
            for entry in Vec::from_iter(fs::read_dir(draft.path()).map_err(unwritten)?) {
                entry
                    .and_then(|it| fs::rename(it.path(), folder.join(it.file_name())))
                    .map_err(unwritten)?;
            }
        } else {
            fs::rename(draft.path(), folder).map_err(unwritten)?;
        }
        (restored.path, restored.command) = (folder.to_owned(), Some(command));
        Ok(restored)
    }

    /// A few lines that say what it holds, and what to do with it.
    pub fn summary(&self, lang: Lang) -> String {
        let (path, students, submissions) = (self.path.display(), self.students, self.submissions);
        let lines = [
            Some(say!(lang, "serve.backup.holds", path, students, submissions)),
            (!self.has_decisions).then(|| say!(lang, "serve.backup.no_decisions")),
            (!self.has_exercises).then(|| say!(lang, "serve.backup.no_exercises")),
            Some(match &self.command {
                Some(command) => say!(lang, "serve.backup.serve", command),
                None => say!(lang, "serve.backup.private"),
            }),
        ];
        Vec::from_iter(lines.into_iter().flatten()).join("\n")
    }
}

/// Writes the files of a `backup` into `folder`, and gives the name of the SQLite file.
fn unpack(backup: &Path, folder: &Path) -> Result<String, Error> {
    let damaged = |cause: &dyn std::error::Error| {
        Error::at(backup.display(), phrase!("serve.backup.damaged", cause = cause.to_string()))
    };
    let file = File::open(backup).map_err(|cause| FileError::reading(backup, cause))?;
    let mut zip = ZipArchive::new(file).map_err(|it| damaged(&it))?;
    let manifest = zip.by_name(MANIFEST).map_err(|it| damaged(&it))?;
    let Manifest { format, data } = serde_json::from_reader(manifest).map_err(|it| damaged(&it))?;
    if format != FORMAT {
        return Err(Error::at(backup.display(), phrase!("serve.backup.newer", format)));
    }
    let mut has_data = false;
    for index in 0..zip.len() {
        let mut entry = zip.by_index(index).map_err(|it| damaged(&it))?;
        let Some(name) = entry.enclosed_name().filter(|it| entry.is_file() && it != MANIFEST)
        else {
            continue;
        };
        has_data |= name == Path::new(&data);
        let path = folder.join(name);
        parent(&path).map_err(|cause| FileError::writing(&path, cause))?;
        let mut file = private_file(&path)?;
        // Reading an entry to its end checks its CRC.
        io::copy(&mut entry, &mut file).and_then(|_| file.sync_all()).map_err(|cause| {
            if cause.raw_os_error().is_some() {
                FileError::writing(&path, cause).into()
            } else {
                damaged(&cause)
            }
        })?;
    }
    has_data.then_some(data).ok_or_else(|| damaged(&zip::result::ZipError::FileNotFound))
}

/// The folder that a path is in, which is made if need be.
fn parent(path: &Path) -> io::Result<PathBuf> {
    let folder = Path::new(".").join(path.parent().unwrap_or(path));
    fs::create_dir_all(&folder).map(|()| folder)
}

/// An argument as a shell takes it.
fn quoted(word: &str) -> String {
    let is_plain = word.chars().all(|c| c.is_alphanumeric() || "-_.,".contains(c));
    if is_plain { word.to_owned() } else { format!("\"{word}\"") }
}
