//! A class as it is graded: who handed in what, whatever file it came from.

use std::path::PathBuf;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use super::answer::Answer;
use super::error::{Note, warn_of};
use super::loss::Loss;
use crate::exercise::Text;
use crate::paper::{Quoted, Slot, Tag, some_of};
use crate::words::phrase;

/// Who answered what.
#[derive(Debug, Default)]
pub(crate) struct Class {
    /// The parts that were set.
    pub slots: Vec<Slot>,
    /// What kind of thing the students' ids are.
    pub id_kind: Identity,
    /// The header of the students' ids, if it is one column's.
    pub id_header: Option<String>,
    /// The kinds and the headers of the students' details.
    pub details: Vec<(Identity, String)>,
    /// Those who made at least one attempt.
    pub students: Vec<Student>,
    /// Those who made none.
    pub absent: Vec<Student>,
    /// Whether the platform writes bold text in capitals, as Moodle's reports do.
    pub bold_is_capitals: bool,
    pub loss: Loss,
    /// Whether an assignment collected the answers. Those may be replaced, and their parts mended,
    /// after the teacher has decided on them.
    pub is_collected: bool,
    /// The folder of sheets that the table of answers was written with, if it is still beside them.
    pub sheets: Option<PathBuf>,
    pub notes: Vec<Note>,
}

/// The ways to name a student, in the order in which one is taken for their id. Variants are drawn
/// by that id, so the order must never change, and a new kind goes last.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Identity {
    /// An id of the teacher's choice, which may be any of the others.
    #[default]
    Student,
    Email,
    Number,
    Username,
    Name,
    Surname,
    /// A platform's own number for the student, or a second address.
    Other,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Student {
    pub id: String,
    /// One for each of the class's details.
    pub details: Vec<String>,
    pub participant: Option<Box<Participant>>,
    /// The name and the number on the folder of Moodle's that their work came in, which may be a
    /// group's. Only the first member of a group keeps it.
    pub folder: Option<Box<Participant>>,
    /// Canvas's own number for them.
    pub canvas_id: Option<u64>,
    pub key: VariantKey,
    /// Why it is not known who this is, if the roster does not tell.
    pub unidentified: Option<Box<Text>>,
    /// From first to last.
    pub attempts: Vec<Submission>,
}

/// A student as one Moodle assignment knows them.
#[derive(Clone, Debug)]
pub(crate) struct Participant {
    pub number: u64,
    pub name: String,
}

/// What a student's variants are drawn by, where they hand in no tag.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum VariantKey {
    /// Their id.
    #[default]
    Id,
    /// This, which is known to be what their papers were drawn by.
    Known(Box<str>),
    /// Their id, though the platform chose it and the sheets may have gone by another.
    Presumed,
    /// Nothing: their id is the name of a folder of Moodle's, which no sheet goes by.
    Missing,
    /// Nothing: their work is a group's, whose members each had a variant.
    Shared,
}

/// One attempt of one student.
#[derive(Clone, Debug, Default)]
pub(crate) struct Submission {
    /// One for each of the class's slots.
    pub answers: Vec<Answer>,
    /// What came with the answers that tells which variants they are to.
    pub clues: Vec<Clue>,
}

/// Something that tells which variant of an exercise a student saw.
#[derive(Clone, Debug)]
pub(crate) enum Clue {
    /// A valid tag. One in the platform's copy of the question is surer than one that the student
    /// could edit.
    Tag { exercise: usize, tag: Tag, is_in_question: bool },
    /// A tag that is not valid, and the exercise that it names, if any.
    BadTag { exercise: Option<usize>, is_in_question: bool },
    /// The text of a question without a tag, which may give numbers of its own.
    Question { exercise: usize, text: Arc<str> },
}

impl Class {
    /// A student's name, if the table gave one apart from their id.
    pub fn name(&self, student: &Student) -> String {
        let given = |wanted| {
            let mut details = self.details.iter().zip(&student.details);
            let found = details.find(|((kind, _), text)| *kind == wanted && !text.is_empty());
            found.map_or("", |(_, text)| text.as_str())
        };
        tidy_id(&[given(Identity::Name), given(Identity::Surname)].join(" "))
    }

    /// A student's id and those of their details that are given, each with its kind.
    pub fn identifiers<'a>(
        &'a self,
        student: &'a Student,
    ) -> impl Iterator<Item = (Identity, &'a str)> {
        let details = self.details.iter().zip(&student.details);
        let details = details.map(|((kind, _), text)| (*kind, text.as_str()));
        let all = [(self.id_kind, student.id.as_str())].into_iter().chain(details);
        all.filter(|(_, text)| !text.is_empty())
    }

    /// Warns of ids that differ only in case.
    pub(super) fn note_lookalikes(&mut self) {
        let is_folded = |id: &str| id.bytes().all(|it| it.is_ascii() && !it.is_ascii_uppercase());
        if self.students.iter().all(|student| is_folded(&student.id)) {
            return;
        }
        let mut seen = FxHashMap::default();
        let pairs = self.students.iter().filter_map(|student| {
            let earlier = seen.insert(student.id.to_lowercase(), &student.id)?;
            Some(format!("{} / {}", Quoted(earlier), Quoted(&student.id)))
        });
        let ids = some_of(pairs);
        warn_of(&mut self.notes, ids, |ids| phrase!("grading.people.lookalikes", ids));
    }
}

impl Student {
    /// What their variants are drawn by.
    pub fn variant_key(&self) -> &str {
        match &self.key {
            VariantKey::Known(key) => key,
            _ => &self.id,
        }
    }
}

impl Submission {
    pub fn is_blank(&self) -> bool {
        self.answers.iter().all(Answer::is_blank)
    }
}

/// An id without the differences that nobody can see.
pub(crate) fn tidy_id(text: &str) -> String {
    if text.bytes().all(|byte| byte.is_ascii_graphic()) {
        return text.to_owned();
    }
    let words = text.split(|c: char| c.is_whitespace() || c.is_control());
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    words.join(" ").nfc().collect()
}
