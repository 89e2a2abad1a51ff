//! A folder with a text file, or a folder of them, for each student.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use super::split::Labelled;
use super::table::Room;
use super::{Answer, Class, Doubt, Student, Submission, tidy_id};
use crate::budget::Limit;
use crate::files::{self, FileError};
use crate::grade::error::{Error, Note, Quoted, some_of};
use crate::grade::parts::Parts;

/// What a file manager leaves in a folder.
const LITTER: [&str; 3] = ["Thumbs.db", "desktop.ini", "__MACOSX"];

/// Endings of files that may decode as text and are not what the student typed.
const DOCUMENTS: [&str; 5] = ["pdf", "rtf", "html", "htm", "svg"];

/// Endings that are not part of an id such as `ana.gil@example.org`.
const ENDINGS: [&str; 14] = [
    "txt", "text", "md", "tex", "csv", "doc", "docx", "odt", "xlsx", "zip", "png", "jpg", "jpeg",
    "heic",
];

/// If the teacher has not `chosen` the parts, those of each exercise that someone answered were set.
pub(super) fn read(folder: &Path, parts: &Parts, chosen: bool) -> Result<Class, Error> {
    let mut files: BTreeMap<String, Vec<PathBuf>> = BTreeMap::new();
    for path in entries(folder)? {
        let own = files.entry(id(&path)).or_default();
        own.extend(if path.is_dir() {
            entries(&path)?
        } else {
            vec![path]
        });
    }
    let mut room = Room::new();
    let mut work = Vec::new();
    for (id, paths) in files {
        let (mut text, mut unread) = (String::new(), Vec::new());
        for path in &paths {
            let fits = |file: fs::Metadata| file.is_file() && file.len() <= Limit::Length.most();
            let is_text = fs::metadata(path).is_ok_and(fits) && !has_ending(path, &DOCUMENTS);
            match is_text.then(|| files::read_text(path)) {
                Some(Ok(more)) => text = text + &more + "\n",
                _ => unread.push(path.file_name().unwrap_or_default().to_string_lossy()),
            }
        }
        let kept = room.keep(&text);
        kept.map_err(|limit| Error::at(folder.display(), format!("the files are {limit}")))?;
        let mut found = Labelled::read(&text, parts, None);
        if let ([only], true) = (&parts.slots[..], found.answers.is_empty()) {
            let answer = Answer::new(std::mem::take(&mut found.stray));
            found
                .answers
                .extend((!answer.text.is_empty()).then_some((*only, answer)));
        }
        work.push((id, found, unread.join(", ")));
    }
    let mut slots = parts.slots.clone();
    if !chosen && parts.exercises.len() > 1 {
        let mut answered = vec![false; parts.exercises.len()];
        for slot in work.iter().flat_map(|(_, found, _)| found.answers.keys()) {
            answered[slot.exercise] = true;
        }
        slots.retain(|slot| answered[slot.exercise]);
    }
    if work.is_empty() || slots.is_empty() {
        let example = parts.describe(&parts.slots[..1]);
        let message = format!("no file here has a line such as `{example}: ANSWER`");
        return Err(Error::at(folder.display(), message));
    }
    super::check_size(folder.display(), work.len(), slots.len())?;
    let mut class = Class {
        slots,
        ..Class::default()
    };
    let mut unclear = Vec::new();
    for (id, mut found, unread) in work {
        if !found.stray.is_empty() {
            unclear.push(format!("{} ({})", Quoted(&id), Quoted(&found.stray)));
        } else if !unread.is_empty() {
            unclear.push(format!("{} ({})", Quoted(&id), Quoted(&unread)));
        }
        let answers = class
            .slots
            .iter()
            .map(|&slot| match found.answers.contains_key(&slot) {
                false if !unread.is_empty() => Answer::doubtful(&unread, Doubt::NotText),
                _ => found.take(slot),
            });
        let attempts = vec![Submission {
            answers: answers.collect(),
        }];
        class.students.push(Student {
            id,
            attempts,
            ..Student::default()
        });
    }
    if !unclear.is_empty() {
        let unclear = some_of(unclear);
        class.notes.push(Note::warning(
            format!("hay texto o archivos que no corresponden a ningún apartado: {unclear}"),
            format!("some text or files belong to no part: {unclear}"),
        ));
    }
    Ok(class)
}

fn entries(folder: &Path) -> Result<Vec<PathBuf>, FileError> {
    let listed = fs::read_dir(folder).and_then(|all| all.map(|it| Ok(it?.path())).collect());
    let mut paths: Vec<PathBuf> = listed.map_err(|cause| FileError::reading(folder, cause))?;
    paths.retain(|path| {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        !name.starts_with('.') && !name.ends_with('~') && !LITTER.contains(&&*name)
    });
    paths.sort();
    Ok(paths)
}

fn has_ending(path: &Path, endings: &[&str]) -> bool {
    let ending = path.extension().unwrap_or_default();
    endings.iter().any(|it| ending.eq_ignore_ascii_case(it))
}

/// The name of a file without its ending, or what Moodle puts before `_assignsubmission_`.
fn id(path: &Path) -> String {
    let ends = !path.is_dir() && (has_ending(path, &ENDINGS) || has_ending(path, &DOCUMENTS));
    let name = if ends {
        path.file_stem()
    } else {
        path.file_name()
    };
    let name = name.unwrap_or_default().to_string_lossy();
    tidy_id(name.split("_assignsubmission_").next().unwrap_or_default())
}
