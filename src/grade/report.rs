//! The result of grading a class.

use std::borrow::Cow;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Serialize, Serializer};

use super::answer::Doubt;
use super::class::{Class, Student};
use super::error::{Error, Note};
use super::marking::{Grader, Outcome, StudentMarks};
use super::output::{self, Page, Pages};
use crate::exercise::{Lang, Mark, MarkRecord, Text, Verdict};
use crate::paper::{Assignment, Paper, Slot, excerpt};
use crate::words::say;

/// The marks of a class.
#[derive(Debug)]
pub struct Report {
    pub(super) class: Class,
    pub(super) grader: Grader,
    /// One for each student who handed in.
    pub(super) marks: Vec<StudentMarks>,
    /// The name of each one's files.
    pub(super) names: Vec<String>,
    pub(super) overrides: PathBuf,
    /// What was written, each with what it is for.
    pub(super) files: Vec<(PathBuf, Text)>,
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
    /// The index of its student in the class, and the place of its part in the assignment.
    pub(crate) index: usize,
    pub(crate) place: usize,
    /// Whether it is in review because its student, its variant or its question is in doubt, which
    /// no reading of it can settle.
    pub(crate) is_held: bool,
    lang: Lang,
}

impl Report {
    /// The number of students who handed in.
    pub fn students(&self) -> usize {
        self.marks.len()
    }

    /// The ids of the students who made no attempt. They have no answers, and no total.
    pub fn absent(&self) -> impl Iterator<Item = &str> {
        self.class.absent.iter().map(|student| student.id.as_str())
    }

    /// The answers that count, student by student: one for each part that was set.
    pub fn answers(&self) -> impl Iterator<Item = Marked<'_>> {
        self.marks.iter().enumerate().flat_map(move |(index, marks)| {
            let outcomes = marks.outcomes.iter().enumerate();
            outcomes
                .map(move |(place, outcome)| self.marked(index, (marks.attempt, place, outcome)))
        })
    }

    /// The answers that await the teacher. If the best attempt counts, they include those that
    /// could make another attempt the best.
    pub fn to_review(&self) -> impl Iterator<Item = Marked<'_>> {
        let each = self.marks.iter().enumerate();
        each.flat_map(move |(index, marks)| marks.to_review().map(move |it| self.marked(index, it)))
    }

    /// The file in which the teacher settles them.
    pub fn overrides(&self) -> &Path {
        &self.overrides
    }

    /// What was decided on the teacher's behalf.
    pub fn notes(&self) -> &[Note] {
        &self.class.notes
    }

    /// A few lines for the teacher: how the answers came out, and what was written.
    pub fn summary(&self, lang: Lang) -> String {
        let outcomes = || self.marks.iter().flat_map(|marks| &marks.outcomes);
        let count = |verdict| outcomes().filter(|it| it.mark.verdict == verdict).count();
        let verdicts =
            [Verdict::Correct, Verdict::Partial, Verdict::Wrong, Verdict::Blank, Verdict::Review];
        let [correct, partial, wrong, blank, review] = verdicts.map(count);
        let students = self.students();
        let mut text =
            say!(lang, "grading.summary.tally", students, correct, partial, wrong, blank, review);
        text += &output::list_files(&self.files, lang);
        let (count, file) = (self.to_review().count(), self.overrides.display());
        if count > 0 {
            let _ = write!(text, "\n{}", say!(lang, "grading.summary.to_review", count, file));
        }
        text
    }

    pub(crate) fn assignment(&self) -> &Assignment {
        &self.grader.assignment
    }

    /// The paper that an answer was marked against, and the part that it answers. The paper is
    /// `None` if it is not known which variant the student saw.
    pub(crate) fn paper(&self, answer: &Marked) -> Result<(Option<Arc<Paper>>, Slot), Error> {
        let (student, slot) = (&self.class.students[answer.index], self.class.slots[answer.place]);
        let seen =
            self.grader.seen(student, &student.attempts[answer.attempt - 1], slot.exercise)?;
        Ok(((seen.doubt.is_none() || !answer.is_held).then_some(seen.paper), slot))
    }

    /// The teacher's page. It links to a student's as `feedback/NAME.html`, with their file name.
    pub(crate) fn class_page(&self) -> Result<Page, Error> {
        Pages::new(self.assignment(), self.lang()).class(self)
    }

    /// The page of the student with this id or file name, if they handed in.
    #[cfg(feature = "serve")]
    pub(crate) fn feedback_page(&self, student: &str) -> Result<Option<Page>, Error> {
        let by_id = self.class.students.iter().position(|it| it.id == student);
        let Some(index) = by_id.or_else(|| self.names.iter().position(|name| name == student))
        else {
            return Ok(None);
        };
        // The values that the figures need were not kept.
        let student = &self.class.students[index];
        let (marks, papers) = self.grader.mark(student)?;
        let pages = Pages::new(self.assignment(), self.lang());
        Ok(Some(pages.feedback(&self.grader, &self.class, student, &marks, &papers)))
    }

    /// The text of `gradebook.csv`.
    pub(crate) fn gradebook(&self) -> String {
        output::gradebook(self)
    }

    pub(super) fn lang(&self) -> Lang {
        self.grader.options.lang
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = (&Student, &StudentMarks)> {
        self.class.students.iter().zip(&self.marks)
    }

    pub(super) fn marked<'a>(
        &'a self,
        index: usize,
        (attempt, place, outcome): (usize, usize, &'a Outcome),
    ) -> Marked<'a> {
        let (student, assignment) = (&self.class.students[index], self.assignment());
        let answer = &student.attempts[attempt].answers[place];
        Marked {
            student: &student.id,
            exercise: &assignment.exercises[assignment.slots[place].exercise].id,
            part: &assignment.part(place).id,
            attempt: attempt + 1,
            answer: &answer.text,
            mark: &outcome.mark,
            overridden: outcome.overridden,
            comment: outcome.comment.as_deref(),
            index,
            place,
            is_held: outcome.hold.is_some()
                || matches!(answer.doubt.as_deref(), Some(Doubt::Stated(_))),
            lang: self.lang(),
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
        let &Marked { student, exercise, part, attempt, overridden, comment, .. } = self;
        let (mark, answer) = (self.mark.record(self.lang), excerpt(self.answer));
        Line { student, exercise, part, mark, answer, attempt, overridden, comment }
            .serialize(serializer)
    }
}
