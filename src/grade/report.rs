//! What came of grading a class.

use std::borrow::Cow;
use std::path::PathBuf;

use serde::{Serialize, Serializer};

use super::error::Note;
use super::examiner::{Outcome, Script};
use super::input::{Class, Student, excerpt};
use crate::exercise::{Lang, Mark, MarkRecord};
use crate::scalar::Rational;

/// The marks of a class.
#[derive(Debug)]
pub struct Report {
    pub(super) class: Class,
    /// One for each student.
    pub(super) scripts: Vec<Script>,
    /// The name of each student's files.
    pub(super) names: Vec<String>,
    /// The ids of the exercise and the part of each slot.
    pub(super) parts: Vec<(String, String)>,
    pub(super) most: Rational,
    pub(super) lang: Lang,
    pub(super) overrides: PathBuf,
}

/// One student's answer to one part. It serializes as a line of `casteljau grade --json`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Marked<'a> {
    /// The student's id.
    pub student: &'a str,
    /// The exercise's id.
    pub exercise: &'a str,
    /// The part's id.
    pub part: &'a str,
    /// Which of the student's attempts it is in, from 1.
    pub attempt: usize,
    /// What the student wrote.
    pub answer: &'a str,
    /// Its mark, which does not keep the answer's value.
    pub mark: &'a Mark,
    /// Whether the teacher gave its points, or the text to mark.
    pub overridden: bool,
    /// What the teacher says of it.
    pub comment: Option<&'a str>,
    pub(super) place: usize,
    lang: Lang,
}

impl Report {
    /// The number of students.
    pub fn students(&self) -> usize {
        self.scripts.len()
    }

    /// The answers that count, student by student: one for each part that was set.
    pub fn answers(&self) -> impl Iterator<Item = Marked<'_>> {
        self.rows().flat_map(move |(student, script)| {
            let outcomes = script.outcomes.iter().enumerate();
            outcomes
                .map(move |(place, outcome)| self.marked(student, (script.attempt, place, outcome)))
        })
    }

    /// The answers that await the teacher. If the best attempt counts, they include those that
    /// could make another attempt the best.
    pub fn to_review(&self) -> impl Iterator<Item = Marked<'_>> {
        self.rows().flat_map(move |(student, script)| {
            script.open().map(move |open| self.marked(student, open))
        })
    }

    /// The file in which the teacher settles them.
    pub fn overrides(&self) -> &std::path::Path {
        &self.overrides
    }

    /// What was decided on the teacher's behalf.
    pub fn notes(&self) -> &[Note] {
        &self.class.notes
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = (&Student, &Script)> {
        self.class.students.iter().zip(&self.scripts)
    }

    /// `exercise.part`.
    pub(super) fn label(&self, place: usize) -> String {
        let (exercise, part) = &self.parts[place];
        format!("{exercise}.{part}")
    }

    pub(super) fn marked<'a>(
        &'a self,
        student: &'a Student,
        (attempt, place, outcome): (usize, usize, &'a Outcome),
    ) -> Marked<'a> {
        Marked {
            student: &student.id,
            exercise: &self.parts[place].0,
            part: &self.parts[place].1,
            attempt: attempt + 1,
            answer: &student.attempts[attempt].answers[place].text,
            mark: &outcome.mark,
            overridden: outcome.overridden,
            comment: outcome.comment.as_deref(),
            place,
            lang: self.lang,
        }
    }
}

impl Serialize for Marked<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Line<'a> {
            student: &'a str,
            exercise: &'a str,
            part: &'a str,
            #[serde(flatten)]
            mark: MarkRecord<'a>,
            answer: Cow<'a, str>,
            attempt: usize,
            overridden: bool,
            comment: Option<&'a str>,
        }
        let &Marked {
            student,
            exercise,
            part,
            attempt,
            overridden,
            comment,
            ..
        } = self;
        let (mark, answer) = (self.mark.record(self.lang), excerpt(self.answer));
        Line {
            student,
            exercise,
            part,
            mark,
            answer,
            attempt,
            overridden,
            comment,
        }
        .serialize(serializer)
    }
}
