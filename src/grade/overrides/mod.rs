//! The teacher's own decisions, in a file that outlives each grading.

#[cfg(feature = "serve")]
mod edit;
mod file;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use rustc_hash::FxHashMap;

use super::class::{Class, tidy_id};
use super::error::{Error, Note, tell_of};
use crate::exercise::{Lang, Response, Text};
use crate::files::digest;
use crate::notation::nearest;
use crate::paper::{Assignment, Paper, Quoted, Slot, some_of};
use crate::scalar::Rational;
use crate::sorting::CompactSort;
use crate::words::{phrase, say};

#[cfg(feature = "serve")]
pub(crate) use edit::{Ruling, Subject, with_rulings};
#[cfg(feature = "serve")]
pub(super) use edit::{decides_something, marked_blanks};
pub(super) use file::{FILE, blank, entry};

/// The maximum number of characters of an answer that the file repeats.
const MAX_QUOTED_CHARACTERS: usize = 300;

/// What the teacher says of an answer.
#[derive(Clone, Copy, Default)]
pub(super) struct Decision<'a> {
    pub points: Option<&'a Rational>,
    /// What to mark in its place.
    pub response: Option<Response<'a>>,
    pub comment: Option<&'a str>,
}

impl Decision<'_> {
    /// Whether it does more than comment.
    pub fn marks(&self) -> bool {
        self.points.is_some() || self.response.is_some()
    }
}

/// The variant that the teacher says a student saw.
#[derive(Debug, PartialEq)]
pub(super) enum Variant {
    /// The variant of a tag, by its positions.
    Tagged(Vec<u64>),
    /// The variant of a student's id.
    OfId(String),
}

impl Variant {
    pub fn paper(&self, assignment: &Assignment, index: usize) -> Result<Arc<Paper>, Error> {
        Ok(match self {
            Variant::Tagged(positions) => assignment.paper_at(index, positions)?,
            Variant::OfId(id) => assignment.paper(index, id)?,
        })
    }
}

/// One block of the file.
#[derive(Debug)]
struct Override {
    points: Option<Rational>,
    read_as: Option<String>,
    reading: Option<String>,
    comment: Option<String>,
    line: usize,
    used: AtomicBool,
}

/// The part, the student, and the answer as [`quote`] gives it; `None` is any.
type Key = (Slot, Option<String>, Option<String>);

#[derive(Debug, Default)]
pub(super) struct Overrides {
    entries: FxHashMap<Key, Override>,
    /// By the student, and the index of the exercise.
    variants: FxHashMap<(String, usize), Variant>,
    /// The lines of an assignment's blocks whose parts are no longer among its exercises.
    dropped: Vec<usize>,
}

impl Overrides {
    /// The most specific block that marks an answer decides it. One that only comments hides none.
    pub fn find(&self, student: &str, slot: Slot, answer: &str) -> Decision<'_> {
        let mut decision = Decision::default();
        if self.entries.is_empty() {
            return decision;
        }
        let (student, answer) = (Some(student.to_owned()), Some(quote(answer)));
        let keys =
            [(slot, student.clone(), answer.clone()), (slot, student, None), (slot, None, answer)];
        for block in keys.iter().filter_map(|key| self.entries.get(key)) {
            block.used.store(true, Ordering::Relaxed);
            let reading = block.reading.as_deref().map(Response::Confirmed);
            let response = reading.or(block.read_as.as_deref().map(Response::Typed));
            if !decision.marks() {
                (decision.points, decision.response) = (block.points.as_ref(), response);
            } else if block.points.is_some() || response.is_some() {
                continue;
            }
            decision.comment = decision.comment.or(block.comment.as_deref());
        }
        decision
    }

    /// The variant of an exercise that the teacher has given a student.
    pub fn variant(&self, student: &str, exercise: usize) -> Option<&Variant> {
        (!self.variants.is_empty()).then(|| self.variants.get(&(student.to_owned(), exercise)))?
    }

    /// Whether the teacher has given a student some variant.
    pub fn has_variants(&self, student: &str) -> bool {
        self.variants.keys().any(|(id, _)| id == student)
    }

    /// Tells of the overrides that met no answer. In an assignment it is no fault that a student's
    /// answer or its part has since gone, so that is only noted.
    pub fn unused(&self, class: &Class, notes: &mut Vec<Note>) {
        let mut unused: Vec<_> = self.entries.iter().collect();
        unused.retain(|(_, entry)| !entry.used.load(Ordering::Relaxed));
        unused.compact_sort_by_key(|(_, entry)| entry.line);
        let members = || class.students.iter().chain(&class.absent);
        let lapsed = unused.extract_if(.., |((_, student, answer), _)| {
            class.is_collected
                && answer.is_some()
                && members().any(|it| Some(&it.id) == student.as_ref())
        });
        let lapsed: Vec<_> = lapsed.map(|(_, it)| it.line).chain(self.dropped.clone()).collect();
        tell_of(notes, some_of(lapsed), |lines| phrase!("grading.overrides.lapsed", lines));
        // Only the first few are shown, and looking for a near id is costly in a large class.
        let describe = |lang, (rank, (key, entry)): (usize, &(&Key, &Override))| match rank {
            ..8 => say!(
                lang,
                "grading.overrides.line",
                line = entry.line,
                why = why_unused(key, class, lang)
            ),
            _ => String::new(),
        };
        let lines =
            Text::each(|lang| some_of(unused.iter().enumerate().map(|it| describe(lang, it))));
        let warning = || Note::warning(phrase!("grading.overrides.unused", lines));
        notes.extend((!unused.is_empty()).then(warning));
    }
}

fn why_unused((slot, student, _): &Key, class: &Class, lang: Lang) -> String {
    let ids = || class.students.iter().map(|student| student.id.as_str());
    match student {
        Some(id) if class.absent.iter().any(|it| it.id == *id) => {
            say!(lang, "grading.overrides.absent", id = Quoted(id))
        }
        Some(id) if !ids().any(|known| known == id) => match nearest(id, ids()) {
            Some((..=2, near)) => {
                say!(lang, "grading.overrides.near_student", id = Quoted(id), near = Quoted(near))
            }
            _ => say!(lang, "grading.overrides.no_student", id = Quoted(id)),
        },
        _ if !class.slots.contains(slot) => say!(lang, "grading.overrides.not_graded"),
        _ => say!(lang, "grading.overrides.no_answer"),
    }
}

/// An answer as the file names it: on one line, and if it is long, by its start and a digest.
pub(crate) fn quote(answer: &str) -> String {
    let text = tidy_id(answer);
    match text.char_indices().nth(MAX_QUOTED_CHARACTERS) {
        Some(_) => {
            let start: String = text.chars().take(60).collect();
            format!("{start}… #{:016x}", digest(text.as_bytes()) as u64)
        }
        None => text,
    }
}
