//! An assignment: each student has a private link and hands in, and the teacher has a link too.

mod student;
mod teacher;
mod time;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use minijinja::{Value, context};
use rayon::prelude::*;

use super::http::{Refusal, Reply, Request, Site};
use super::limits::{Queue, RateLimit, lock};
use super::review::{Grading, Review};
use super::{Link, Options, course, is_secret, pages, secret};
use crate::exercise::{self, Exercise, Lang};
use crate::files::{FileError, digest};
use crate::grade::{self, Error, Note, Report, Roster, Stored, grade_class};
use crate::paper::{Assignment, some_of};
use crate::submissions::{Enrolled, Schedule, Setup, Store};
use crate::words::phrase;
use student::Student;

pub(super) struct AssignmentSite {
    assignment: Assignment,
    store: Mutex<Store>,
    /// In the order of the roster.
    students: Vec<Student>,
    /// The index of each student, by the digest of their secret.
    by_token: HashMap<u128, usize>,
    teacher_token: String,
    form_token: String,
    url: String,
    lang: Option<Lang>,
    /// Where the exercises came from, and their version when they were read.
    files: (Option<PathBuf>, String),
    notes: Vec<Note>,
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
                let found = self.by_token.get(&digest(token.as_bytes()));
                let &index = found.ok_or(Refusal::NotFound)?;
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

    fn form_token(&self) -> &str {
        &self.form_token
    }

    fn lang(&self) -> Option<Lang> {
        self.lang
    }
}

impl AssignmentSite {
    /// Everything that can be refused is checked before the file is made or changed.
    pub fn open(
        files: Option<&Path>,
        roster: &Path,
        data: &Path,
        url: &str,
        options: &Options,
    ) -> Result<Self, Error> {
        let version = course::version(files);
        let exercises = exercise::load(files)?;
        let mut grading = options.grading.clone();
        let parts = grading.chosen_parts(&exercises)?;
        let roster = Roster::read(roster, &parts, &grading.layout)?;
        let closes = options.closes.as_deref().map(|text| {
            time::parse(text)
                .ok_or_else(|| Error::at("--closes", phrase!("serve.refusal.time", text)))
        });
        let closes = closes.transpose()?;
        let setup = Setup { seed: grading.seed, teacher_token: secret()? };
        let open = || Store::open_or_create(data, &setup);
        let existing = data.metadata().is_ok_and(|file| file.len() > 0).then(open).transpose()?;
        if let Some(store) = &existing {
            grading.seed = Stored::seed(store, grading.seed)?;
        }
        let assignment = Assignment::new(&exercises, &parts.slots, grading.seed, grading.budget)?;
        let members = roster.members();
        // A variant that cannot be worked out must stop the teacher now, and not a student later.
        members.par_iter().try_for_each(|member| assignment.papers(&member.id).map(drop))?;

        let mut store = existing.map_or_else(open, Ok)?;
        let class = members.iter().map(|member| {
            Ok(Enrolled { id: member.id.clone(), name: member.name.clone(), token: secret()? })
        });
        let set = parts
            .slots
            .iter()
            .map(|slot| (exercises[slot.exercise].id.as_str(), slot.of(&exercises).id.as_str()));
        store.enrol(&class.collect::<Result<Vec<_>, Error>>()?, &set.collect::<Vec<_>>())?;
        if closes.is_some() {
            store.set_schedule(Schedule { closes, ..store.schedule()? })?;
        }

        let mut enrolled = store.students()?;
        let left = enrolled.split_off(members.len().min(enrolled.len()));
        let mut notes = roster.notes().to_vec();
        let students = some_of(left.iter().map(|student| &student.id));
        notes.extend(
            (!left.is_empty()).then(|| Note::warning(phrase!("serve.file.left", students))),
        );
        notes.extend(Stored::read(&store, &exercises, &grading)?.notes());
        let teacher_token = store.setup()?.teacher_token;
        let overrides = grading.overrides.clone().unwrap_or_else(|| Stored::overrides_beside(data));
        grading.overrides = Some(overrides.clone());
        grading.solutions = true;
        let grading =
            StoredGrading { data: data.to_owned(), exercises: exercises.clone(), options: grading };
        Ok(AssignmentSite {
            assignment,
            store: Mutex::new(store),
            by_token: enrolled.iter().map(|it| digest(it.token.as_bytes())).zip(0..).collect(),
            students: enrolled.into_iter().map(Student::new).collect(),
            // It outlives a restart, as open pages do, and the teacher's secret cannot be had from it.
            form_token: format!("{:x}", digest(format!("form {teacher_token}").as_bytes())),
            teacher_token,
            url: url.to_owned(),
            lang: options.lang,
            files: (files.map(Path::to_owned), version),
            notes,
            review: Review::new(grading, overrides),
            rate: RateLimit::new(20, 400),
            costly: Queue::shared(),
        })
    }

    pub fn notes(&self) -> Vec<Note> {
        self.notes.clone()
    }

    pub fn teacher_link(&self) -> String {
        format!("{}t/{}/", self.url, self.teacher_token)
    }

    pub fn links(&self) -> Vec<Link> {
        let link = |Student { enrolled, .. }: &Student| Link {
            student: enrolled.id.clone(),
            link: format!("{}s/{}/", self.url, enrolled.token),
        };
        self.students.iter().map(link).collect()
    }

    /// Uses the file. The refusal for a failure gives its cause and not its path, as students see it.
    fn with_store<T>(
        &self,
        work: impl FnOnce(&mut Store) -> Result<T, FileError>,
    ) -> Result<T, Refusal> {
        work(&mut lock(&self.store)).map_err(|error| Refusal::Storage(error.cause().to_string()))
    }
}

/// The values of `schedule.html`.
fn schedule_values(schedule: Schedule) -> Value {
    context! {
        is_closed => !schedule.is_open(time::now()),
        is_released => schedule.is_released,
        closes => schedule.closes.map(time::with_zone),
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
