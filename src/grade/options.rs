//! What the teacher can choose.

use std::path::PathBuf;
use std::str::FromStr;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::input::Student;
use super::{Error, Layout};
use crate::budget::Budget;
use crate::exercise::Lang;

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

/// Is told, from any thread, how many students are done and how many there are.
pub type Progress<'a> = &'a (dyn Fn(usize, usize) + Sync);

/// Does the `work` for each student and their place, on all cores. The error is the first student's
/// who has one, however the threads ran.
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
    let outcomes = each
        .collect::<Vec<_>>()
        .into_iter()
        .map_while(|outcome| outcome);
    outcomes.collect::<Result<_, _>>().map_err(|error| *error)
}
