//! A student's page of an exercise: keeping drafts, handing in, and telling what is stored.

use jiff::Timestamp;
use minijinja::value::merge_maps;
use minijinja::{Value, context};
use serde::Serialize;
use serde_json::json;

use super::boxes::{Entry, History, Standing, version};
use super::{AssignmentSite, Student, time};
use crate::exercise::Lang;
use crate::files::digest;
use crate::grade::Revisions;
use crate::paper::{Origin, Paper, in_words};
use crate::serve::http::{Fields, Refusal, Reply, Request, encoded};
use crate::serve::pages::{self, fragment};
use crate::serve::questions::{AnswerBox, Reading, Typed, exercise_values, set_parts};
use crate::serve::secret;
use crate::submissions::{Answer, Draft, Submission};
use crate::words::say;

/// The number of a student's last submissions that their pages list.
const RECENT: u32 = 200;

/// The maximum length of the name that a page gives itself.
const MAX_PAGE_NAME: usize = 32;

impl AssignmentSite {
    /// The page, which its buttons and its script post here. A refusal is shown on the same page,
    /// so that the typed texts are not lost. With `as=json` the reply has only what may change.
    pub(super) fn exercise(
        &self,
        student: &Student,
        request: &Request,
        paper: &Paper,
        lang: Lang,
    ) -> Result<Reply, Refusal> {
        let form = if request.is_post { request.form() } else { Fields::default() };
        let load = || self.storage.with(Some(&student.id), |it| it.work(&student.id, RECENT));
        let mut work = load()?;
        let entry = |(part, _)| Entry::of(&form, paper, part, &History::of(&work, paper, part));
        let mut entries: Vec<_> = set_parts(paper).map(entry).collect::<Result<_, _>>()?;
        let page = match form.get("page").filter(|it| (1..=MAX_PAGE_NAME).contains(&it.len())) {
            None if request.is_post => secret().map_err(|_| Refusal::Internal)?,
            page => page.unwrap_or_default().to_owned(),
        };
        let saved = self.save(student, paper, &entries, &page);
        let is_saved = saved.is_ok();
        let seen = form.get("seen").unwrap_or_default();
        // A draft that cannot be stored must not stop a hand-in that can.
        let handed_in = check_seen(paper, seen)
            .and_then(|()| self.hand_in(student, paper, &entries, request.arrived, lang));
        let refusal = handed_in.err().filter(|it| is_saved || it.is_passing()).or(saved.err());
        if entries.iter().any(|it| it.is_edited || it.is_offered || it.is_abandoned) {
            work = load()?;
        }

        let (mut states, mut done, mut is_unsent) = (Vec::new(), 0, false);
        for entry in &mut entries {
            let history = History::of(&work, paper, entry.part);
            entry.catch_up(&history);
            let standing = entry.standing(&history);
            done += usize::from(!history.text().trim().is_empty());
            is_unsent |= standing != Standing::Same;
            states.push(BoxState {
                text: entry.text.clone(),
                base: entry.base.clone(),
                shown: if is_saved { version(&entry.text) } else { "unsaved".to_owned() },
                receipt: self.receipt(history.current(), standing, paper, entry.part, lang),
                history: fragment(lang, "history.html", history.values()),
            });
        }
        let heading = self.heading(request, Some(&student.id))?;
        let error = refusal.as_ref().map(|refusal| refusal.message(lang));
        let values = context! { student => student.name(), lang => lang.code(), done, is_unsent, all => states.len(), ..heading };
        let reply = if request.query.get("as") == Some("json") {
            let ids = set_parts(paper).map(|(_, part)| part.id.clone());
            let parts = ids.zip(states.iter().map(|state| json!(state)));
            Reply::json(&json!({
                "error": error,
                "parts": serde_json::Map::from_iter(parts),
                "schedule": fragment(lang, "schedule.html", values.clone()),
                "progress": fragment(lang, "progress.html", values.clone()),
                "is_closed": values.get_attr("is_closed").is_ok_and(|it| it.is_true()),
                "seconds_left": values.get_attr("seconds_left").ok().and_then(|it| it.as_i64()),
            }))
        } else {
            let values = context! { page, refusal => error, ..values };
            let values = self.page_values(student, paper, states, values, lang);
            pages::page(request, lang, "exercise.html", values)
        };
        Ok(refusal.iter().fold(reply, Reply::refusing))
    }

    fn page_values(
        &self,
        student: &Student,
        paper: &Paper,
        states: Vec<BoxState>,
        more: Value,
        lang: Lang,
    ) -> Value {
        let boxes = set_parts(paper).zip(states).map(|((part, _), state)| {
            let BoxState { text, base, shown, receipt, history } = state;
            let reading = self.read(student, Typed { paper, part, text: &text }, lang, true);
            AnswerBox {
                reading: reading.unwrap_or_default(),
                typed: text,
                result: receipt,
                stored: context! { base, shown, history },
                ..AnswerBox::default()
            }
        });
        let mut later = self.assignment.set_exercises().skip_while(|&index| index != paper.index);
        context! {
            student_id => &student.id,
            seen => shown_digest(paper),
            next => later.nth(1).map(|index| encoded(&self.assignment.exercises[index].id)),
            ..merge_maps([more, exercise_values(paper, boxes.collect(), lang, false)])
        }
    }

    /// Stores the boxes that were edited as drafts of this `page`.
    fn save(
        &self,
        student: &Student,
        paper: &Paper,
        entries: &[Entry],
        page: &str,
    ) -> Result<(), Refusal> {
        let draft = |entry: &Entry, page: &str, typed: &str, base: &str| Draft {
            student: student.id.clone(),
            exercise: paper.exercise().id.clone(),
            part: paper.exercise().parts[entry.part].id.clone(),
            page: page.to_owned(),
            typed: typed.to_owned(),
            base: base.to_owned(),
            time: time::now(),
            is_last: true,
        };
        let edited = entries.iter().filter(|entry| entry.is_edited);
        let mut drafts = Vec::from_iter(edited.map(|it| draft(it, page, &it.text, &it.base)));
        // After a blank draft of no page, the one given up is only in the history.
        drafts.extend(entries.iter().filter(|it| it.is_abandoned).map(|it| draft(it, "", "", "")));
        if drafts.is_empty() {
            return Ok(());
        }
        self.storage.with(Some(&student.id), |store| store.save(&drafts))
    }

    /// Stores the boxes that are offered and may replace their answers, and returns once they are
    /// on the disk. A conflict in one holds up no other.
    fn hand_in(
        &self,
        student: &Student,
        paper: &Paper,
        entries: &[Entry],
        time: Timestamp,
        lang: Lang,
    ) -> Result<(), Refusal> {
        let offered: Vec<_> = entries.iter().filter(|entry| entry.is_offered).collect();
        if offered.is_empty() {
            return Ok(());
        }
        let typed = offered.iter().map(|it| Typed { paper, part: it.part, text: &it.text });
        let read = self.submissions(student, typed, time, lang)?;
        // The lock is held from the comparison to the write.
        self.storage.with(Some(&student.id), |store| {
            let (work, mut new, mut outcome) = (store.work(&student.id, 0)?, Vec::new(), Ok(()));
            for (entry, (submission, _)) in offered.iter().zip(&read) {
                let history = History::of(&work, paper, entry.part);
                let is_to_edited =
                    || history.current().is_some_and(|it| self.revisions.is_edited(&it.answer));
                match entry.standing(&history) {
                    Standing::Changed => new.push(submission),
                    Standing::Same if entry.is_pressed && is_to_edited() => new.push(submission),
                    Standing::Same | Standing::Behind => {}
                    Standing::Conflict => outcome = Err(Refusal::Conflict),
                }
            }
            Ok(if new.is_empty() || store.submit(&new)? { outcome } else { Err(Refusal::Closed) })
        })?
    }

    /// The route `answer`. A program shows no answers, so its text always replaces the last.
    pub(super) fn answer(
        &self,
        student: &Student,
        typed: Typed,
        seen: &str,
        time: Timestamp,
        lang: Lang,
    ) -> Result<Reply, Refusal> {
        #[derive(Serialize)]
        struct Receipt {
            #[serde(flatten)]
            reading: Reading,
            time: String,
        }
        let (submission, reading) = self.submissions(student, [typed], time, lang)?.swap_remove(0);
        let stored = check_seen(typed.paper, seen).and_then(|()| {
            let is_open = self.storage.with(Some(&student.id), |it| it.submit(&[&submission]))?;
            is_open.then_some(()).ok_or(Refusal::Closed)
        });
        if let Err(refusal) = stored {
            let (part, text) = (typed.part, typed.text.to_owned());
            let entry = Entry { part, text, is_edited: true, ..Entry::default() };
            return self.save(student, typed.paper, &[entry], "program").and(Err(refusal));
        }
        let html = self.receipt(Some(&submission), Standing::Same, typed.paper, typed.part, lang);
        Ok(Reply::json(&Receipt {
            reading: Reading { html, ..reading },
            time: time::for_programs(submission.time),
        }))
    }

    /// Some answers as they are to be stored, with their readings.
    fn submissions<'a>(
        &self,
        student: &Student,
        answers: impl IntoIterator<Item = Typed<'a>>,
        time: Timestamp,
        lang: Lang,
    ) -> Result<Vec<(Submission, Reading)>, Refusal> {
        let each = answers.into_iter().map(|typed| {
            let (paper, exercise) = (typed.paper, typed.paper.exercise());
            let reading = self.read(student, typed, lang, false)?;
            let answer = Answer {
                exercise: exercise.id.clone(),
                part: exercise.parts[typed.part].id.clone(),
                typed: typed.text.to_owned(),
                read_as: reading.read_as.clone(),
                tag: self.assignment.tag(paper, Origin::Sheet),
                source: Revisions::digest(exercise),
            };
            Ok((Submission { student: student.id.clone(), answer, time }, reading))
        });
        each.collect()
    }

    /// What tells a student which answer is stored, and how their box compares with it.
    fn receipt(
        &self,
        current: Option<&Submission>,
        standing: Standing,
        paper: &Paper,
        part: usize,
        lang: Lang,
    ) -> String {
        let set = &paper.exercise().parts[part];
        let current = current.map(|submission| {
            let Answer { typed, read_as, .. } = &submission.answer;
            let warning = if typed.trim().is_empty() {
                Some(say!(lang, "serve.assignment.emptied"))
            } else if self.revisions.change(submission, paper, part).is_some() {
                Some(say!(lang, "serve.assignment.changed"))
            } else {
                let is_unread = read_as.is_none() && !set.teacher_marks;
                is_unread.then(|| say!(lang, "serve.assignment.unread"))
            };
            let time = time::plain(submission.time);
            let read_as = read_as.as_ref().map(|it| in_words(it, lang).unwrap_or(it.clone()));
            context! { time, typed, read_as, warning, version => version(typed) }
        });
        let values = context! {
            current,
            part => &set.id,
            is_unsent => standing != Standing::Same,
            is_conflict => standing == Standing::Conflict,
        };
        fragment(lang, "receipt.html", values)
    }
}

/// What a page has of one box. The last two are HTML.
#[derive(Serialize)]
struct BoxState {
    text: String,
    base: String,
    /// A digest of `text`, by which an edit is known.
    shown: String,
    receipt: String,
    history: String,
}

/// Refuses a page from before a change in the exercise.
fn check_seen(paper: &Paper, seen: &str) -> Result<(), Refusal> {
    (seen.is_empty() || seen == shown_digest(paper)).then_some(()).ok_or(Refusal::Outdated)
}

/// A digest of what a page shows of a paper. A tag would not do, since it also depends on the
/// answers.
fn shown_digest(paper: &Paper) -> String {
    let mut shown = String::new();
    for questions in Lang::ALL.map(|lang| paper.questions(lang)) {
        shown += &questions.statement;
        shown.extend(set_parts(paper).map(|(part, _)| questions.asks[part].as_str()));
    }
    format!("{:x}", digest(shown.as_bytes()))
}
