//! An assignment: each student has a private link and hands in, and the teacher has a link too.

mod boxes;
mod hand_in;
mod record;
pub(super) mod start;
mod storage;
mod student;
mod teacher;
pub(super) mod time;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use jiff::Timestamp;
use minijinja::{Value, context};

use super::http::{Refusal, Reply, Request, Site};
use super::limits::{Queue, RateLimit, lock};
use super::review::{Grading, Review};
use super::{Link, is_secret, pages};
use crate::exercise::{Exercise, Lang};
use crate::files::{FileError, digest};
use crate::grade::{self, Error, Note, Report, Revisions, Stored, grade_class};
use crate::paper::Assignment;
use crate::submissions::{Enrolled, Schedule, Store};
use storage::Storage;
use student::Student;

pub(super) struct AssignmentSite {
    assignment: Assignment,
    revisions: Revisions,
    /// The path of the file.
    data: PathBuf,
    storage: Arc<Storage>,
    /// In the order of the roster.
    students: Vec<Student>,
    /// The index of each student, by the digest of their secret.
    by_token: Mutex<HashMap<u128, usize>>,
    teacher_token: String,
    form_token: String,
    url: String,
    lang: Option<Lang>,
    /// Where the exercises came from, and their version when they were read.
    files: (Option<PathBuf>, String),
    /// The warnings of the start that the marks do not repeat.
    notes: Vec<Note>,
    /// The one on `--closes`, with the closing time that it is about.
    closes_note: Option<(Note, Option<Timestamp>)>,
    review: Review,
    /// By the index of a student. Typing takes a few requests a second.
    rate: RateLimit<usize>,
    costly: Queue,
}

impl Site for AssignmentSite {
    fn reply(&self, request: &Request) -> Result<Reply, Refusal> {
        let lang = request.lang(self.lang);
        match &request.path()[..] {
            ["s", token, rest @ ..] => {
                let index = self.owner(token).ok_or(Refusal::NotFound)?;
                self.rate.admit(index)?;
                self.for_student(&self.students[index], request, rest, lang)
            }
            ["t", token, rest @ ..] if is_secret(token, &self.teacher_token) => {
                self.for_teacher(request, rest, lang)
            }
            [] if !request.is_post => Ok(pages::page(request, lang, "private.html", context! {})),
            _ => pages::asset(request).ok_or(Refusal::NotFound),
        }
    }

    fn home(&self, request: &Request) -> String {
        let root = &request.root;
        match request.path()[..] {
            ["s", token, ..] if self.owner(token).is_some() => format!("{root}s/{token}/"),
            ["t", token, ..] if is_secret(token, &self.teacher_token) => {
                format!("{root}t/{token}/")
            }
            _ => root.clone(),
        }
    }

    fn form_token(&self) -> &str {
        &self.form_token
    }

    fn lang(&self) -> Option<Lang> {
        self.lang
    }
}

impl AssignmentSite {
    pub fn teacher_link(&self) -> String {
        format!("{}t/{}/", self.url, self.teacher_token)
    }

    fn link(&self, student: &Enrolled) -> Link {
        Link { student: student.id.clone(), link: format!("{}s/{}/", self.url, student.token) }
    }

    /// The index of the student who has this secret.
    fn owner(&self, token: &str) -> Option<usize> {
        lock(&self.by_token).get(&digest(token.as_bytes())).copied()
    }

    /// What every page has: the title, and the schedule of the class or of a `student`.
    fn heading(&self, request: &Request, student: Option<&str>) -> Result<Value, Refusal> {
        let read = |store: &mut Store| Ok((title(store)?, store.schedule(student)?));
        let (name, schedule) = self.storage.with(student, read)?;
        Ok(context! {
            assignment => name,
            home => self.home(request),
            token => &self.form_token,
            ..schedule_values(schedule)
        })
    }
}

/// The title that the teacher gave, or else the name of the file.
fn title(store: &Store) -> Result<String, FileError> {
    let given = Some(store.setting("title")?).filter(|title| !title.is_empty());
    Ok(given.unwrap_or_else(|| stem(store.path())))
}

pub(super) fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// The values of `schedule.html`.
fn schedule_values(schedule: Schedule) -> Value {
    let now = time::now();
    let end = schedule.closes.filter(|_| schedule.is_open(now));
    context! {
        is_closed => !schedule.is_open(now),
        is_released => schedule.is_released,
        closes => schedule.closes.map(time::with_zone),
        left => end.map(time::left),
        seconds_left => end.map(|end| end.duration_since(now).as_secs()),
    }
}

/// Grades what is in the file, through a connection of its own so that students need not wait.
struct StoredGrading {
    data: PathBuf,
    exercises: Vec<Exercise>,
    options: grade::Options,
}

impl Grading for StoredGrading {
    fn version(&self) -> Result<i64, Error> {
        Ok(Store::open(&self.data)?.count()?)
    }

    fn grade(&self, lang: Lang) -> Result<Arc<Report>, Error> {
        let mut options = self.options.clone();
        options.lang = lang;
        let stored = Stored::read(&Store::open(&self.data)?, &self.exercises, &options)?;
        grade_class(&self.exercises, stored.class, &options).map(Arc::new)
    }
}
