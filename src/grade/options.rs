//! What the teacher can choose.

use std::path::PathBuf;
use std::str::FromStr;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::class::Student;
use super::{Error, Layout};
use crate::budget::Budget;
use crate::exercise::{Exercise, Lang};
use crate::paper::Parts;
use crate::scalar::Rational;

/// How to grade a class, or to write its sheets.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The exercises or parts that were set, in order. If there are none, the answers tell.
    pub parts: Vec<String>,
    /// With a student's id, it fixes their variant of each exercise.
    pub seed: u64,
    /// The language of the pages and the feedback.
    pub lang: Lang,
    /// How to read the table.
    pub layout: Layout,
    /// Which of a student's attempts counts.
    pub attempt: Attempt,
    /// Whether feedback pages show the right answers and their working.
    pub solutions: bool,
    /// Whether to leave out each student's own files.
    pub no_pages: bool,
    /// The overrides, if they are not `overrides.toml` in the output folder.
    pub overrides: Option<PathBuf>,
    /// What one expression of an exercise may spend; that of an answer is in proportion.
    pub budget: Budget,
    /// The list of the class: a table, a Moodle grading worksheet, or an id on each line.
    pub roster: Option<PathBuf>,
    /// The roster's column of ids, if [`sheets`](super::sheets) was told one.
    pub roster_column: Option<String>,
    /// Ids in the answers, each with the student of the roster whom it stands for.
    pub aliases: Vec<(String, String)>,
    /// The total that full marks are scaled to. It must be positive.
    pub out_of: Option<Rational>,
    /// Whether the gradebook ends with a column of feedback.
    pub feedback_column: bool,
    /// When Gradescope shows a student their results. By default it does so at once.
    pub visibility: Option<Visibility>,
}

impl Options {
    pub(crate) fn chosen_parts<'a>(&self, exercises: &'a [Exercise]) -> Result<Parts<'a>, Error> {
        Parts::chosen(exercises, &self.parts).map_err(|why| Error::at("--parts", why))
    }
}

/// When Gradescope shows a student their results.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Visibility {
    /// At once.
    Visible,
    /// Once the assignment is due.
    AfterDueDate,
    /// Once the teacher publishes the grades.
    AfterPublished,
    /// Never.
    Hidden,
}

/// Gradescope's own words, with `_` or `-`.
impl FromStr for Visibility {
    type Err = String;

    fn from_str(word: &str) -> Result<Self, String> {
        match &*word.to_lowercase().replace('-', "_") {
            "visible" => Ok(Visibility::Visible),
            "after_due_date" => Ok(Visibility::AfterDueDate),
            "after_published" => Ok(Visibility::AfterPublished),
            "hidden" => Ok(Visibility::Hidden),
            _ => Err("it is `visible`, `after_due_date`, `after_published` or `hidden`".to_owned()),
        }
    }
}

/// Which of a student's attempts counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Attempt {
    /// The latest.
    #[default]
    Last,
    /// The earliest.
    First,
    /// The one with the highest total; on a tie, the latest.
    Best,
}

/// `last`, `first` or `best`.
impl FromStr for Attempt {
    type Err = String;

    fn from_str(word: &str) -> Result<Self, String> {
        match &*word.to_lowercase() {
            "last" => Ok(Attempt::Last),
            "first" => Ok(Attempt::First),
            "best" => Ok(Attempt::Best),
            _ => Err("the attempt that counts is `last`, `first` or `best`".to_owned()),
        }
    }
}

/// A callback that is told, from any thread, how many students are done and how many there are.
pub type Progress<'a> = &'a (dyn Fn(usize, usize) + Sync);

/// Does the `work` for each student and their index, on all cores. If it fails for several, the
/// error is that of the first in the class, however the threads ran.
pub(super) fn for_each_student<T: Send>(
    students: &[Student],
    progress: Progress,
    work: impl Fn(usize, &Student) -> Result<T, Error> + Sync,
) -> Result<Vec<T>, Error> {
    let (done, failed) = (AtomicUsize::new(0), AtomicUsize::new(usize::MAX));
    let each = students.par_iter().enumerate().map(|(at, student)| {
        (at < failed.load(Ordering::Relaxed)).then(|| {
            let outcome = work(at, student).map_err(Box::new);
            if outcome.is_err() {
                failed.fetch_min(at, Ordering::Relaxed);
            }
            progress(done.fetch_add(1, Ordering::Relaxed) + 1, students.len());
            outcome
        })
    });
    let outcomes = each.collect::<Vec<_>>().into_iter().map_while(|outcome| outcome);
    outcomes.collect::<Result<_, _>>().map_err(|error| *error)
}
