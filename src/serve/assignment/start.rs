//! Starting an assignment, and squaring the command with what its file remembers.

use std::collections::HashMap;
use std::path::Path;
use std::sync::mpsc::Sender;

use jiff::Timestamp;
use rayon::prelude::*;

use super::{AssignmentSite, Storage, StoredGrading, Student, time};
use crate::exercise::{self, Exercise};
use crate::files::{FileError, digest};
use crate::grade::{self, Error, Note, Revisions, Roster, Stored};
use crate::paper::{Assignment, Slot, some_of};
use crate::serve::limits::{Queue, RateLimit};
use crate::serve::review::Review;
use crate::serve::{Link, Options, course, secret};
use crate::submissions::{Enrolled, Schedule, Setup, Source, Store};
use crate::words::phrase;

impl AssignmentSite {
    /// The site, the students' links, and what the teacher should know. Everything that can be
    /// refused is checked before the file is made or changed.
    pub fn open(
        files: Option<&Path>,
        roster: &Path,
        data: &Path,
        url: &str,
        options: &Options,
        alerts: Sender<Note>,
    ) -> Result<(Self, Vec<Link>, Vec<Note>), Error> {
        let version = course::version(files);
        let exercises = exercise::load(files)?;
        let mut grading = options.grading.clone();
        let parts = grading.chosen_parts(&exercises)?;
        let roster = Roster::read(roster, &parts, &grading.layout)?;
        let closes = options.closes.as_deref().map(time::parse).transpose();
        let closes = closes.map_err(|why| Error::at("--closes", why))?;
        let set = ids(&exercises, &parts.slots);
        if let Some(store) = Store::open_if_made(data)? {
            grading.seed = Stored::seed(&store, grading.seed)?;
            let (served, beside) =
                (Stored::overrides_served(&store)?, Stored::overrides_beside(data));
            grading.overrides =
                grading.overrides.or((served != beside && served.exists()).then_some(served));
            if !options.change_parts {
                check_parts(&store, &set)?;
            }
        }
        let assignment = Assignment::new(&exercises, &parts.slots, grading.seed, grading.budget)?;
        let members = roster.members();
        // A variant that cannot be worked out must stop the teacher now, and not a student later.
        members.par_iter().try_for_each(|member| assignment.papers(&member.id).map(drop))?;
        let class = members
            .into_iter()
            .map(|member| Ok(Enrolled { id: member.id, name: member.name, token: secret()? }));
        let class: Vec<_> = class.collect::<Result<_, Error>>()?;

        let store = Store::serve(data, &Setup { seed: grading.seed, teacher_token: secret()? })?;
        let in_use = || Error::at(data.display(), phrase!("serve.file.in_use"));
        let mut store = store.ok_or_else(in_use)?;
        let source = |it: &Exercise| Source {
            id: it.id.clone(),
            digest: Revisions::digest(it),
            text: it.file_text().to_owned(),
        };
        store.enrol(&class, &Vec::from_iter(exercises.iter().map(source)), &set)?;
        let mut notes = roster.notes().to_vec();
        notes.extend(time::unknown_zone());
        let closes_note = apply_closes(&mut store, closes)?;
        notes.extend(apply_title(&mut store, options.title.as_deref())?);
        notes.extend(record_overrides(&mut store, grading.overrides.as_deref())?);
        if assignment.is_random() && grading.seed == grade::Options::default().seed {
            notes.push(Note::warning(phrase!("serve.file.default_seed")));
        }
        let mut enrolled = store.students()?;
        let left = enrolled.split_off(class.len().min(enrolled.len()));
        if !left.is_empty() {
            let students = some_of(left.iter().map(|student| &student.id));
            notes.push(Note::warning(phrase!("serve.file.left", students)));
        }
        let told = [
            notes.clone(),
            Vec::from_iter(closes_note.clone()),
            Stored::read(&store, &exercises, &grading)?.notes(),
        ]
        .concat();

        let teacher_token = store.setup()?.teacher_token;
        let overrides = grading.overrides.clone().unwrap_or_else(|| Stored::overrides_beside(data));
        (grading.overrides, grading.solutions) = (Some(overrides.clone()), true);
        let by_token = enrolled.iter().map(|it| digest(it.token.as_bytes())).zip(0..);
        let site = AssignmentSite {
            assignment,
            revisions: Revisions::read(&store, &exercises, grading.budget)?,
            closes_note: closes_note.zip(Some(store.schedule(None)?.closes)),
            data: data.to_owned(),
            storage: Storage::new(store, alerts),
            by_token: by_token.collect::<HashMap<_, _>>().into(),
            students: enrolled.iter().map(Student::new).collect(),
            // It outlives a restart, as open pages do, and the teacher's secret cannot be had from it.
            form_token: format!("{:x}", digest(format!("form {teacher_token}").as_bytes())),
            teacher_token,
            url: url.to_owned(),
            lang: options.lang,
            files: (files.map(Path::to_owned), version),
            notes,
            review: Review::new(
                StoredGrading { data: data.to_owned(), exercises, options: grading },
                overrides,
            ),
            rate: RateLimit::new(20, 400),
            costly: Queue::shared(),
        };
        let links = enrolled.iter().map(|student| site.link(student)).collect();
        Ok((site, links, told))
    }
}

/// Some parts, as pairs of an exercise and a part.
pub(in crate::serve) fn ids(exercises: &[Exercise], slots: &[Slot]) -> Vec<(String, String)> {
    let pair = |it: &Slot| (exercises[it.exercise].id.clone(), it.of(exercises).id.clone());
    slots.iter().map(pair).collect()
}

/// Refuses to set other parts than the file does, since that changes everybody's total.
fn check_parts(store: &Store, given: &[(String, String)]) -> Result<(), Error> {
    let stored = store.parts()?;
    let beyond = |some: &[(String, String)], others: &[_]| {
        let extra = some.iter().filter(|it| !others.contains(*it));
        some_of(extra.map(|(exercise, part)| format!("{exercise}.{part}")))
    };
    let change = match (beyond(&stored, given), beyond(given, &stored)) {
        (dropped, added) if stored.is_empty() || (dropped.is_empty() && added.is_empty()) => {
            return Ok(());
        }
        (dropped, added) if added.is_empty() => phrase!("serve.file.drops", dropped),
        (dropped, added) if dropped.is_empty() => phrase!("serve.file.adds", added),
        (dropped, added) => phrase!("serve.file.swaps", dropped, added),
    };
    Err(Error::at(store.path().display(), phrase!("serve.file.other_parts", change)))
}

/// Applies `--closes` if it is new. One that is only repeated must not undo the teacher's page.
fn apply_closes(store: &mut Store, given: Option<Timestamp>) -> Result<Option<Note>, FileError> {
    let (before, schedule) = (store.setting("closes_flag")?, store.schedule(None)?);
    let Some(given) = given else {
        return Ok(None);
    };
    let is_new = if before == Store::UNKNOWN {
        // Only closing it on the page gives a time with a fraction of a second.
        schedule.closes.is_none_or(|stored| stored < given && stored.subsec_nanosecond() == 0)
    } else {
        before != given.to_string()
    };
    if is_new {
        store.set_schedule(Schedule { closes: Some(given), ..schedule })?;
    }
    store.set("closes_flag", &given.to_string())?;
    let flag = time::with_zone(given);
    let warning = match schedule.closes.map(time::with_zone) {
        Some(stored) if stored == flag => None,
        Some(stored) if is_new => Some(phrase!("serve.file.closes_replaced", stored, flag)),
        Some(stored) => Some(phrase!("serve.file.closes_kept", stored, flag)),
        None => (!is_new).then(|| phrase!("serve.file.closes_removed", flag)),
    };
    Ok(warning.map(Note::warning))
}

/// Applies `--title` by the same rule.
fn apply_title(store: &mut Store, given: Option<&str>) -> Result<Option<Note>, FileError> {
    let Some(given) = given.map(str::trim) else {
        return Ok(None);
    };
    if store.setting("title_flag")? != given {
        store.set("title", given)?;
        store.set("title_flag", given)?;
    }
    Ok((store.setting("title")? != given).then(|| Note::new(phrase!("serve.file.title_kept"))))
}

/// Records where the decisions are, for a backup, and warns if that leaves some behind.
fn record_overrides(store: &mut Store, given: Option<&Path>) -> Result<Option<Note>, FileError> {
    let whole = |path: &Path| std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let before = Stored::overrides_served(store)?;
    store.set("overrides", &given.map(whole).unwrap_or_default().to_string_lossy())?;
    let now = given.map_or_else(|| Stored::overrides_beside(store.path()), Path::to_owned);
    let is_left = before.exists() && before.canonicalize().ok() != now.canonicalize().ok();
    let (used, unused) = (now.display(), before.display());
    Ok(is_left.then(|| Note::warning(phrase!("serve.file.other_overrides", used, unused))))
}
