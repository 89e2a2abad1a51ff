//! Answers in files: a text file, or a folder of them, for each student. A Moodle
//! assignment's download is such a folder.

use std::collections::{BTreeMap, BTreeSet};
use std::mem;

use super::labels::Labelled;
use super::listing::{Entry, Listing, Source, has_ending};
use super::tags::TagReader;
use super::tally::Tally;
use super::{gradescope, html};
use crate::grade::answer::{Answer, Doubt, NOT_TEXT};
use crate::grade::class::{Class, Clue, Participant, Student, Submission, VariantKey, tidy_id};
use crate::grade::error::{Error, Note, warn_of};
use crate::paper::{Parts, Quoted, Slot, many_of, some_of};
use crate::words::phrase;

/// What follows `Name_101` in the name of a folder or a file that Moodle made.
pub(super) const MOODLE_INFIX: &str = "_assignsubmission_";

/// Marks the folder of what was typed into Moodle's editor. The file's own name is translated.
const ONLINE_TEXT: &str = "_assignsubmission_onlinetext";

/// Endings of files that are not typed text, even where they decode as text.
const DOCUMENTS: [&str; 14] = [
    "pdf", "rtf", "html", "htm", "svg", "doc", "docx", "odt", "xlsx", "zip", "png", "jpg", "jpeg",
    "heic",
];

/// Endings of text files. Other endings are part of an id such as `s.001@example.org`.
const TEXTS: [&str; 5] = ["txt", "text", "md", "tex", "csv"];

/// What one student's files hold.
#[derive(Default)]
struct Work {
    found: Labelled,
    clues: Vec<Clue>,
    /// The names of the files that are not text.
    unread: Vec<String>,
}

pub(super) fn read(mut listing: Listing, parts: &Parts) -> Result<Class, Error> {
    let mut class = Class::default();
    let entries = mem::take(&mut listing.entries);
    let owners = match gradescope::submission(&listing.root, &entries, &mut class)? {
        Some(owner) => vec![owner],
        None => owners(&entries, listing.is_zip(), &mut class.notes),
    };
    let (tags, mut work) = (TagReader::new(parts), Vec::new());
    for (student, files) in owners {
        work.push((student, read_files(&files, &mut listing, parts, &tags)?));
    }
    class.slots = set_parts(work.iter().map(|(_, work)| work), parts, &mut class.notes);
    if work.is_empty() || class.slots.is_empty() {
        let message = phrase!("grading.folder.no_answers", example = parts.example());
        return Err(Error::at(listing.root.display(), message));
    }
    super::check_size(listing.root.display(), work.len(), class.slots.len())?;
    let (mut unclear, mut uncounted) = (Vec::new(), Vec::new());
    for (mut student, Work { mut found, clues, unread }) in work {
        // An answer under the label of a part that is not set may be meant for one that is.
        let unset = found.answers.extract_if(.., |slot, _| !class.slots.contains(slot));
        let (unset, answers): (Vec<_>, Vec<_>) = unset.filter(|it| !it.1.text.is_empty()).unzip();
        answers.iter().for_each(|answer| found.add_stray(&answer.text));
        if !unset.is_empty() && !parts.are_chosen {
            uncounted.push(format!("{} ({})", Quoted(&student.id), parts.describe(&unset)));
        }
        let unread = unread.join(", ");
        if let Some(text) = [&found.stray, &unread].into_iter().find(|it| !it.is_empty()) {
            unclear.push(format!("{} ({})", Quoted(&student.id), Quoted(text)));
        }
        let answers = class.slots.iter().map(|&slot| {
            if found.answers.get(&slot).is_none_or(Answer::is_blank) && !unread.is_empty() {
                Answer::doubtful(&unread, Doubt::NotText)
            } else {
                found.take(slot)
            }
        });
        student.attempts = vec![Submission { answers: answers.collect(), clues }];
        class.students.push(student);
    }
    warn_of(&mut class.notes, many_of(uncounted), |ids| phrase!("grading.parts.uncounted", ids));
    warn_of(&mut class.notes, some_of(unclear), |ids| phrase!("grading.folder.unclear", ids));
    Ok(class)
}

fn read_files(
    files: &[&Entry],
    listing: &mut Listing,
    parts: &Parts,
    tags: &TagReader,
) -> Result<Work, Error> {
    let mut work = Work::default();
    for file in files.iter().filter(|it| !matches!(it.source, Source::Folder)) {
        let name = &file.steps[file.steps.len() - 1];
        let is_online =
            name == "onlinetext.html" || file.steps.iter().any(|step| step.contains(ONLINE_TEXT));
        let text = match name {
            _ if is_online && has_ending(name, &["html"]) => {
                listing.text(&file.source)?.map(|it| html::text(&it))
            }
            _ if has_ending(name, &DOCUMENTS) => None,
            _ => listing.text(&file.source)?,
        };
        let Some(text) = text else {
            work.unread.push(name.clone());
            continue;
        };
        let found = tags.read(&text, false);
        // Each file is read by itself, so that one does not run on into the last answer of another.
        let exercise = found.slots.first().map(|slot| slot.exercise);
        let exercise =
            exercise.filter(|&first| found.slots.iter().all(|slot| slot.exercise == first));
        work.found.merge(Labelled::read(&found.rest.unwrap_or(text), parts, exercise));
        work.clues.extend(found.clues);
    }
    // Where one part is set, its answer needs no label.
    if let ([only], true) =
        (&parts.slots[..], work.found.answers.is_empty() && !work.found.stray.contains(NOT_TEXT))
    {
        let answer = Answer::new(mem::take(&mut work.found.stray));
        work.found.answers.insert(*only, answer);
    }
    Ok(work)
}

/// The parts that were set. If the teacher has not chosen them, they are those of each exercise
/// that enough students answered.
fn set_parts<'a>(
    work: impl Iterator<Item = &'a Work>,
    parts: &Parts,
    notes: &mut Vec<Note>,
) -> Vec<Slot> {
    let mut tally = Tally::default();
    for (student, work) in work.enumerate() {
        tally.add_exercises(student, &Vec::from_iter(work.found.answers.keys().copied()), parts);
    }
    let is_known = |slot: &Slot| parts.are_known() && parts.slots.contains(slot);
    let mut slots = parts.with_checks.clone();
    slots.retain(|slot| is_known(slot) || tally.confirms(slot));
    let inferred = Vec::from_iter(slots.iter().copied().filter(|slot| !is_known(slot)));
    notes.extend(tally.note(&inferred, parts));
    slots
}

/// Each student, in the order of their ids, with their files.
fn owners<'a>(
    entries: &'a [Entry],
    is_zip: bool,
    notes: &mut Vec<Note>,
) -> Vec<(Student, Vec<&'a Entry>)> {
    let moodle_step = |entry: &Entry| entry.steps.iter().position(|it| it.contains(MOODLE_INFIX));
    let is_moodle = entries.iter().any(|entry| moodle_step(entry).is_some());
    // Zipping a folder puts that folder around the students' files.
    let inner: BTreeSet<_> = entries.iter().filter_map(|entry| entry.steps.get(1)).collect();
    let is_wrapped = is_zip
        && !is_moodle
        && inner.len() > 1
        && entries.iter().all(|it| it.steps[0] == entries[0].steps[0]);
    if is_wrapped {
        notes.push(Note::new(phrase!("grading.zip.wrapped", name = Quoted(&entries[0].steps[0]))));
    }
    let mut owners = BTreeMap::<_, (Student, Vec<_>)>::new();
    for entry in entries {
        let step = moodle_step(entry).unwrap_or(usize::from(is_wrapped));
        let is_folder = matches!(entry.source, Source::Folder);
        let Some(name) = entry
            .steps
            .get(step)
            .filter(|_| !(is_moodle && is_folder && moodle_step(entry).is_none()))
        else {
            continue;
        };
        let student = owner(name, !is_folder && step + 1 == entry.steps.len());
        let (_, files) = owners.entry(student.id.clone()).or_insert((student, Vec::new()));
        files.push(entry);
    }
    owners.into_values().collect()
}

/// The name of a file without its ending, if that is a known one.
pub(super) fn stem(name: &str) -> &str {
    if has_ending(name, &TEXTS) || has_ending(name, &DOCUMENTS) {
        name.rsplit_once('.').map_or(name, |(stem, _)| stem)
    } else {
        name
    }
}

/// The student of a file or a folder with this name.
fn owner(name: &str, is_file: bool) -> Student {
    let Some((prefix, _)) = name.split_once(MOODLE_INFIX) else {
        return Student {
            id: tidy_id(if is_file { stem(name) } else { name }),
            ..Student::default()
        };
    };
    let participant = prefix.rsplit_once('_').and_then(|(name, number)| {
        Some(Box::new(Participant { number: number.parse().ok()?, name: tidy_id(name) }))
    });
    let folder = participant.clone();
    Student {
        id: tidy_id(prefix),
        participant,
        folder,
        key: VariantKey::Missing,
        ..Student::default()
    }
}
