//! The files in a folder or a zip. Nothing is ever unpacked to disk, so a name inside a zip only
//! tells whose a file is, and never chooses a path.

use std::fs::{self, File};
use std::io::{Cursor, Read};
use std::path::{Path, PathBuf};

use flate2::{Crc, Decompress, FlushDecompress, Status};
use zip::{CompressionMethod, ZipArchive};

use super::ods;
use super::table::SizeLimit;
use crate::budget::Limit;
use crate::files::{self, FileError};
use crate::grade::error::Error;
use crate::sorting::CompactSort;
use crate::words::phrase;

/// The first bytes of a zip that has some entry.
pub(super) const ZIP_START: &[u8] = b"PK\x03\x04";

/// The maximum number of files and folders in a folder of answers, and in a zip.
const MAX_FILES: usize = 2_000_000;
const MAX_ZIP_ENTRIES: usize = 50_000;

/// How many folders deep files are looked for.
const MAX_DEPTH: usize = 6;

/// What a file manager leaves in a folder.
const LITTER: [&str; 3] = ["Thumbs.db", "desktop.ini", "__MACOSX"];

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

pub(super) struct Listing {
    pub root: PathBuf,
    /// Sorted by their path components.
    pub entries: Vec<Entry>,
    archive: Option<ZipArchive<Cursor<Vec<u8>>>>,
    inflater: Decompress,
    limit: SizeLimit,
}

/// A file or a folder.
pub(super) struct Entry {
    /// The names of the folders that it is in, and then its own.
    pub steps: Vec<String>,
    pub source: Source,
}

pub(super) enum Source {
    Folder,
    File(PathBuf),
    /// The entry of the zip with this index.
    Zipped(usize),
    /// A folder that is too deep to be looked into.
    Unreachable,
}

fn is_litter(name: &str) -> bool {
    name.starts_with('.') || name.ends_with('~') || LITTER.contains(&name)
}

pub(super) fn has_ending(name: &str, endings: &[&str]) -> bool {
    let ending = name.rsplit_once('.').map_or("", |(_, ending)| ending);
    endings.iter().any(|it| ending.eq_ignore_ascii_case(it))
}

impl Listing {
    /// Lists a folder, or a zip of students' files. Gives `None` for any other file.
    pub fn open(path: &Path) -> Result<Option<Listing>, Error> {
        let (mut entries, mut archive) = (Vec::new(), None);
        if path.is_dir() {
            list_folder(path, &[], &mut entries)?;
        } else if path.is_file() && starts_as_zip(path) {
            let bytes = files::read_bytes(path).map_err(|error| {
                if error.is_too_large() {
                    Error::at(path.display(), phrase!("grading.zip.too_large"))
                } else {
                    error.into()
                }
            })?;
            let zip = open_zip(&bytes, path)?;
            entries = list_zip(&zip);
            if is_workbook(&zip) || table_among(&entries).is_some() {
                return Ok(None);
            }
            archive = ZipArchive::new(Cursor::new(bytes)).ok();
        } else {
            return Ok(None);
        }
        entries.compact_sort_by(|a, b| a.steps.cmp(&b.steps));
        let (inflater, limit) = (Decompress::new(false), SizeLimit::new());
        Ok(Some(Listing { root: path.to_owned(), entries, archive, inflater, limit }))
    }

    pub fn is_zip(&self) -> bool {
        self.archive.is_some()
    }

    /// The text of a file, unless it is not text, cannot be read, or is past [`Limit::Length`].
    /// It is an error if all that has been read is past [`Limit::FileSize`].
    pub fn text(&mut self, source: &Source) -> Result<Option<String>, Error> {
        let max = Limit::Length.most();
        let inflated = self.inflated(source);
        let (is_inflated, mut bytes) = (inflated.is_some(), inflated.unwrap_or_default());
        let is_read = match (source, &mut self.archive) {
            _ if is_inflated => true,
            (Source::File(path), _)
                if fs::metadata(path).is_ok_and(|it| it.is_file() && it.len() <= max) =>
            {
                File::open(path).and_then(|file| file.take(max + 1).read_to_end(&mut bytes)).is_ok()
            }
            // The size that an entry declares may be false, so the reading is bounded too.
            (Source::Zipped(index), Some(archive)) => archive.by_index(*index).is_ok_and(|entry| {
                entry.size() <= max && entry.take(max + 1).read_to_end(&mut bytes).is_ok()
            }),
            _ => false,
        };
        let too_large = |_| Error::at(self.root.display(), phrase!("grading.folder.too_large"));
        self.limit.take(bytes.len() as u64).map_err(too_large)?;
        let is_whole = is_read && bytes.len() as u64 <= max;
        Ok(is_whole.then(|| files::decode(&bytes).ok()).flatten())
    }

    /// The bytes of a short entry of the zip, if it is deflated and sound. The zip's own reader makes an
    /// inflater for each entry, and glibc does not reuse those aligned blocks once they are freed: each
    /// file would then cost tens of kilobytes of memory.
    fn inflated(&mut self, source: &Source) -> Option<Vec<u8>> {
        const MAX_BYTES: u64 = 1 << 16;
        let (Source::Zipped(index), Some(archive)) = (source, &mut self.archive) else {
            return None;
        };
        let mut entry = archive.by_index_raw(*index).ok()?;
        let is_plain = entry.compression() == CompressionMethod::Deflated && !entry.encrypted();
        if !is_plain || entry.size().max(entry.compressed_size()) > MAX_BYTES {
            return None;
        }
        let (mut packed, mut crc) = (Vec::new(), Crc::new());
        let mut bytes = Vec::with_capacity(entry.size() as usize + 1);
        entry.read_to_end(&mut packed).ok()?;
        self.inflater.reset(false);
        let status =
            self.inflater.decompress_vec(&packed, &mut bytes, FlushDecompress::Finish).ok()?;
        crc.update(&bytes);
        (status == Status::StreamEnd && crc.sum() == entry.crc32()).then_some(bytes)
    }
}

fn list_folder(folder: &Path, steps: &[String], entries: &mut Vec<Entry>) -> Result<(), Error> {
    let unreadable = |cause| FileError::reading(folder, cause);
    for entry in fs::read_dir(folder).map_err(unreadable)? {
        let path = entry.map_err(unreadable)?.path();
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        if is_litter(&name) {
            continue;
        }
        if entries.len() >= MAX_FILES {
            return Err(Error::at(
                folder.display(),
                phrase!("grading.folder.too_many", max = MAX_FILES),
            ));
        }
        let steps = [steps, &[name]].concat();
        let source = match path.is_dir() {
            false => Source::File(path),
            // A link inside a student's folder could lead to another's, or back to itself.
            true if steps.len() >= MAX_DEPTH || (steps.len() > 1 && path.is_symlink()) => {
                Source::Unreachable
            }
            true => {
                list_folder(&path, &steps, entries)?;
                Source::Folder
            }
        };
        entries.push(Entry { steps, source });
    }
    Ok(())
}

fn starts_as_zip(path: &Path) -> bool {
    let mut start = [0; ZIP_START.len()];
    File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok() && start == ZIP_START
}

fn open_zip<'a>(bytes: &'a [u8], path: &Path) -> Result<Archive<'a>, Error> {
    let too_many =
        || Error::at(path.display(), phrase!("grading.folder.too_many", max = MAX_ZIP_ENTRIES));
    // The directory of a zip is held in memory, so its records are counted before it is read.
    let records = bytes.windows(4).filter(|it| *it == b"PK\x01\x02").count();
    if records > 2 * MAX_ZIP_ENTRIES {
        return Err(too_many());
    }
    let zip = ZipArchive::new(Cursor::new(bytes));
    let zip =
        zip.map_err(|error| Error::at(path.display(), phrase!("grading.zip.unreadable", error)))?;
    if zip.len() > MAX_ZIP_ENTRIES { Err(too_many()) } else { Ok(zip) }
}

fn is_workbook(zip: &Archive) -> bool {
    ["[Content_Types].xml", "xl/workbook.xml", ods::CONTENT]
        .iter()
        .any(|name| zip.index_for_name(name).is_some())
}

fn list_zip(zip: &Archive) -> Vec<Entry> {
    let entry = |index| {
        let name = zip.name_for_index(index)?.ok()?;
        let steps = name.split(['/', '\\']).filter(|step| !["", ".", ".."].contains(step));
        let steps: Vec<_> = steps.map(str::to_owned).collect();
        let source =
            if name.ends_with(['/', '\\']) { Source::Folder } else { Source::Zipped(index) };
        (!steps.is_empty() && !steps.iter().any(|step| is_litter(step)))
            .then_some(Entry { steps, source })
    };
    (0..zip.len()).filter_map(entry).collect()
}

/// The index of the table that is all that a zip holds, as Google Forms downloads one.
fn table_among(entries: &[Entry]) -> Option<usize> {
    match entries {
        [Entry { steps, source: Source::Zipped(index) }]
            if steps.len() == 1
                && has_ending(&steps[0], &["csv", "tsv", "xlsx", "ods"])
                && !steps[0].contains(super::student_files::MOODLE_INFIX) =>
        {
            Some(*index)
        }
        _ => None,
    }
}

/// The bytes of the table that is all that the file at `path` holds, if it is such a zip.
pub(super) fn lone_table(bytes: &[u8], path: &Path) -> Result<Option<Vec<u8>>, Error> {
    if !bytes.starts_with(ZIP_START) {
        return Ok(None);
    }
    let mut zip = open_zip(bytes, path)?;
    if is_workbook(&zip) {
        return Ok(None);
    }
    let Some(index) = table_among(&list_zip(&zip)) else {
        return Err(Error::at(path.display(), phrase!("grading.zip.no_roster")));
    };
    let (max, mut table) = (Limit::FileSize.most(), Vec::new());
    let entry = zip.by_index(index).map_err(std::io::Error::other);
    match entry.and_then(|entry| entry.take(max + 1).read_to_end(&mut table)) {
        Ok(size) if size as u64 <= max => Ok(Some(table)),
        Ok(_) => Err(Error::at(path.display(), phrase!("grading.table.too_large"))),
        Err(error) => Err(Error::at(path.display(), phrase!("grading.zip.unreadable", error))),
    }
}
