//! The teacher's page of an assignment: who has handed in, the closing time and the release.

use std::collections::HashMap;

use minijinja::context;

use super::{AssignmentSite, schedule_values, time};
use crate::exercise::Lang;
use crate::grade::text_table;
use crate::paper::Slot;
use crate::serve::http::{Refusal, Reply, Request};
use crate::serve::review::Place;
use crate::serve::{course, pages};
use crate::submissions::{Answer, Schedule, Submission};
use crate::words::say;

impl AssignmentSite {
    pub(super) fn for_teacher(
        &self,
        request: &Request,
        path: &[&str],
        lang: Lang,
    ) -> Result<Reply, Refusal> {
        let home = format!("{}t/{}/", request.root, self.teacher_token);
        match (request.is_post, path) {
            (false, []) => self.overview(request, &home, lang),
            (true, []) => {
                self.reschedule(request, lang)?;
                Ok(Reply::see_other(format!("{home}?lang={lang}")))
            }
            (false, ["links.csv"]) => {
                let rows = self.students.iter().zip(self.links());
                let rows = rows
                    .map(|(student, it)| vec![it.student, student.enrolled.name.clone(), it.link]);
                Ok(Reply::csv("links.csv", text_table(&["student", "name", "link"], rows)))
            }
            _ => {
                let place = Place { home, form_token: &self.form_token, has_overview: true };
                self.review.reply(request, path, &place, lang)
            }
        }
    }

    fn overview(&self, request: &Request, home: &str, lang: Lang) -> Result<Reply, Refusal> {
        let (schedule, class, latest) = self
            .with_store(|store| Ok((store.schedule()?, store.students()?, store.latest(None)?)))?;
        let mut by_student = HashMap::<_, Vec<&Submission>>::new();
        for submission in latest.iter().filter(|it| self.counts(&it.answer)) {
            by_student.entry(&submission.student).or_default().push(submission);
        }
        let students = class.iter().enumerate().map(|(index, student)| {
            let own = by_student.get(&student.id).map_or(&[][..], Vec::as_slice);
            context! {
                id => &student.id,
                name => &student.name,
                // Those who have left the roster come last, and their links are closed.
                token => (index < self.students.len()).then_some(&student.token),
                done => own.len(),
                last => own.iter().map(|it| it.time).max().map(time::plain),
            }
        });
        let report = self.review.report(lang);
        let mut warnings = match &report {
            Ok(report) => {
                let notes = report.notes().iter().filter(|note| note.is_warning());
                notes.map(|note| note.line(lang)).collect()
            }
            Err(error) => vec![error.text(lang)],
        };
        let (files, version) = &self.files;
        if course::version(files.as_deref()) != *version {
            warnings.push(say!(lang, "serve.teacher.files_changed"));
        }
        let values = context! {
            home,
            token => &self.form_token,
            warnings,
            zone => time::zone(),
            closes_field => schedule.closes.map(time::for_field).unwrap_or_default(),
            to_review => report.ok().map(|report| report.to_review().count()),
            started => by_student.len(),
            parts => self.assignment.slots.len(),
            students => students.collect::<Vec<_>>(),
            ..schedule_values(schedule)
        };
        Ok(pages::page(request, lang, "teacher.html", values))
    }

    /// Whether an answer has some text, and is to a part that is set.
    fn counts(&self, answer: &Answer) -> bool {
        let exercises = &self.assignment.exercises;
        let is_own = |slot: &Slot| {
            exercises[slot.exercise].id == answer.exercise && slot.of(exercises).id == answer.part
        };
        !answer.typed.trim().is_empty() && self.assignment.slots.iter().any(is_own)
    }

    fn reschedule(&self, request: &Request, lang: Lang) -> Result<(), Refusal> {
        let (form, now) = (request.form(), time::now());
        let before = self.with_store(|store| store.schedule())?;
        // A release also closes, so that hiding the marks again does not reopen the assignment.
        let closed = Some(before.closes.map_or(now, |closes| closes.min(now)));
        let schedule = match (form.get("do"), form.get("closes").unwrap_or_default()) {
            (Some("schedule"), "") => Schedule { closes: None, ..before },
            (Some("schedule"), text) => {
                let unread = || Refusal::Unusable(say!(lang, "serve.refusal.time", text));
                Schedule { closes: Some(time::parse(text).ok_or_else(unread)?), ..before }
            }
            (Some("close"), _) => Schedule { closes: closed, ..before },
            (Some("release"), _) => Schedule { closes: closed, is_released: true },
            (Some("withdraw"), _) => Schedule { is_released: false, ..before },
            _ => return Err(Refusal::Malformed("`do`".to_owned())),
        };
        self.with_store(|store| store.set_schedule(schedule))
    }
}
