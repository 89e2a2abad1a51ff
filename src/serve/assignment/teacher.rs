//! The teacher's page of an assignment: who has handed in, the closing time and the release.

use std::collections::HashMap;

use jiff::Timestamp;
use minijinja::{Value, context};

use super::boxes::is_pending;
use super::start::ids;
use super::{AssignmentSite, time};
use crate::exercise::Lang;
use crate::files::FileError;
use crate::grade::text_table;
use crate::paper::some_of;
use crate::serve::backup::Archive;
use crate::serve::http::{Refusal, Reply, Request, Site, encoded};
use crate::serve::review::Place;
use crate::serve::{course, pages};
use crate::submissions::{Schedule, Store};
use crate::words::say;

/// How far one student has got with the parts that are set.
#[derive(Default)]
struct Progress {
    done: usize,
    /// The parts with a draft that is not handed in.
    drafts: usize,
    last: Option<Timestamp>,
}

impl AssignmentSite {
    pub(super) fn for_teacher(
        &self,
        request: &Request,
        path: &[&str],
        lang: Lang,
    ) -> Result<Reply, Refusal> {
        match (request.is_post, path) {
            (false, []) => self.overview(request, None, lang),
            (true, []) => self.change(request, lang).or_else(|refusal| {
                Ok(self.overview(request, Some(&refusal), lang)?.refusing(&refusal))
            }),
            (false, [action @ ("close" | "release")]) => self.confirm(request, action, lang),
            (_, ["student"]) => self.record(request, lang),
            (false, ["links.csv"]) => {
                let roster = self.storage.with(None, |store| store.roster())?;
                let rows = roster
                    .iter()
                    .map(|it| vec![it.id.clone(), it.name.clone(), self.link(it).link]);
                Ok(Reply::csv("links.csv", text_table(&["student", "name", "link"], rows)))
            }
            (false, ["backup.zip"]) => {
                let archive = Archive::of(&self.data, Some(self.review.overrides()));
                let archive = archive.map_err(|error| Refusal::Unusable(error.text(lang)))?;
                Ok(Reply::download("application/zip", &archive.name, archive.bytes))
            }
            _ => {
                let (home, form_token) = (self.home(request), &self.form_token);
                self.review.reply(
                    request,
                    path,
                    &Place { home, form_token, has_overview: true },
                    lang,
                )
            }
        }
    }

    fn overview(
        &self,
        request: &Request,
        refusal: Option<&Refusal>,
        lang: Lang,
    ) -> Result<Reply, Refusal> {
        let (schedule, class, extensions, progress) = self.storage.with(None, |store| {
            Ok((
                store.schedule(None)?,
                store.students()?,
                store.extensions()?,
                self.progress(store)?,
            ))
        })?;
        let extensions: HashMap<_, _> = extensions.into_iter().collect();
        let none = Progress::default();
        let students = class.iter().map(|student| {
            let own = progress.get(&student.id).unwrap_or(&none);
            context! {
                id => &student.id,
                address => encoded(&student.id),
                name => &student.name,
                done => own.done,
                drafts => own.drafts,
                last => own.last.map(time::plain),
                extension => extensions.get(&student.id).copied().map(time::plain),
            }
        });
        let report = self.review.report(lang);
        let notes = report.iter().flat_map(|report| report.notes());
        let on_closes = self.closes_note.iter().filter(|(_, closes)| *closes == schedule.closes);
        let warnings = self
            .notes
            .iter()
            .chain(on_closes.map(|(note, _)| note))
            .chain(notes)
            .filter(|note| note.is_warning());
        let mut warnings: Vec<_> = warnings.map(|note| note.line(lang)).collect();
        warnings.extend(report.as_ref().err().map(|error| error.text(lang)));
        let (files, version) = &self.files;
        if course::version(files.as_deref()) != *version {
            warnings.push(say!(lang, "serve.teacher.files_changed"));
        }
        let values = context! {
            refusal => refusal.map(|refusal| refusal.for_teacher(lang)),
            failures => Vec::from_iter(self.storage.notes().iter().map(|note| note.line(lang))),
            warnings,
            to_review => report.ok().map(|report| report.to_review().count()),
            started => progress.values().filter(|own| own.done > 0).count(),
            parts => self.assignment.slots.len(),
            students => students.collect::<Vec<_>>(),
            field => time_field(schedule.closes),
            ..self.heading(request, None)?
        };
        Ok(pages::page(request, lang, "teacher.html", values))
    }

    /// The progress of each student who has typed something.
    fn progress(&self, store: &Store) -> Result<HashMap<String, Progress>, FileError> {
        let set = ids(&self.assignment.exercises, &self.assignment.slots);
        let (mut all, mut texts) = (HashMap::<_, Progress>::new(), HashMap::new());
        for it in store.latest()? {
            let part = (it.answer.exercise, it.answer.part);
            if set.contains(&part) && !it.answer.typed.trim().is_empty() {
                let own = all.entry(it.student.clone()).or_default();
                (own.done, own.last) = (own.done + 1, own.last.max(Some(it.time)));
                texts.insert((it.student, part), it.answer.typed);
            }
        }
        for draft in store.last_drafts()? {
            let key = (draft.student.clone(), (draft.exercise.clone(), draft.part.clone()));
            let current = texts.get(&key).map_or("", String::as_str);
            if set.contains(&key.1) && !draft.typed.trim().is_empty() && is_pending(&draft, current)
            {
                all.entry(draft.student).or_default().drafts += 1;
            }
        }
        Ok(all)
    }

    /// Asks before an `action` closes the assignment, and tells what is unfinished.
    fn confirm(&self, request: &Request, action: &str, lang: Lang) -> Result<Reply, Refusal> {
        let (extensions, progress) =
            self.storage.with(None, |store| Ok((store.extensions()?, self.progress(store)?)))?;
        let ids = || self.students.iter().map(|student| &student.id);
        let running = extensions.iter().filter(|(_, closes)| *closes > time::now());
        let report = self.review.report(lang).map_err(|error| error.text(lang));
        let values = context! {
            action,
            posted => request.form().get("closes"),
            to_review => report.as_ref().ok().map(|report| report.to_review().count()),
            refusal => report.err(),
            absent => some_of(ids().filter(|&id| progress.get(id).is_none_or(|it| it.done == 0))),
            drafts => some_of(ids().filter(|&id| progress.get(id).is_some_and(|it| it.drafts > 0))),
            extended => some_of(running.map(|(id, _)| id)),
            ..self.heading(request, None)?
        };
        Ok(pages::page(request, lang, "confirm.html", values))
    }

    /// Carries out a form of the page.
    fn change(&self, request: &Request, lang: Lang) -> Result<Reply, Refusal> {
        let (form, now) = (request.form(), time::now());
        let done = Reply::see_other(format!("{}?lang={lang}", self.home(request)));
        let before = self.storage.with(None, |store| store.schedule(None))?;
        // A release also closes, so that hiding the marks again does not reopen the assignment.
        let closed = Some(before.closes.map_or(now, |closes| closes.min(now)));
        let schedule = match form.get("do") {
            Some("title") => {
                let title = form.get("title").unwrap_or_default().trim();
                return self.storage.with(None, |store| store.set("title", title)).map(|()| done);
            }
            Some("schedule") => {
                let closes = typed_time(form.get("closes"), before.closes, lang)?;
                let schedule = Schedule { closes, ..before };
                if form.get("ask").is_some() && before.is_open(now) && !schedule.is_open(now) {
                    return self.confirm(request, "schedule", lang);
                }
                schedule
            }
            Some("close") => Schedule { closes: closed, ..before },
            Some("release") => Schedule { closes: closed, is_released: true },
            // An older page or `--closes` may have set a later time since the release.
            Some("withdraw") if before.is_released => {
                Schedule { closes: closed, is_released: false }
            }
            Some("withdraw") => before,
            _ => return Err(Refusal::Malformed("`do`".to_owned())),
        };
        self.storage.with(None, |store| store.set_schedule(schedule)).map(|()| done)
    }
}

/// The value and the zone of a field for a time.
pub(super) fn time_field(time: Option<Timestamp>) -> Value {
    context! {
        value => time.map(time::for_field).unwrap_or_default(),
        zone => time::zone(time.unwrap_or_else(time::now)),
    }
}

/// The time in such a field. It shows neither seconds nor an offset, so if it has not been changed
/// the `stored` time stays.
pub(super) fn typed_time(
    text: Option<&str>,
    stored: Option<Timestamp>,
    lang: Lang,
) -> Result<Option<Timestamp>, Refusal> {
    match text.unwrap_or_default() {
        "" => Ok(None),
        text if stored.is_some_and(|stored| time::for_field(stored) == text) => Ok(stored),
        text => time::parse(text).map(Some).map_err(|why| Refusal::Unusable(why.get(lang).into())),
    }
}
