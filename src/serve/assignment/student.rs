//! A student's pages of an assignment. Until the release, nothing here marks an answer.

use std::sync::{Arc, Mutex};

use minijinja::context;
use serde::Serialize;

use super::{AssignmentSite, schedule_values, time};
use crate::exercise::Lang;
use crate::files::digest;
use crate::grade::Stored;
use crate::paper::{Fingerprint, Origin, Paper};
use crate::serve::http::{Refusal, Reply, Request, encoded};
use crate::serve::limits::{Queue, SlowLane, lock};
use crate::serve::pages::{self, fragment};
use crate::serve::questions::{
    AnswerBox, Posted, Reading, Typed, exercise_values, part_index, set_parts, typed_in,
};
use crate::submissions::{Answer, Enrolled, Submission};
use crate::words::say;

/// A student with a link.
pub(super) struct Student {
    pub enrolled: Enrolled,
    /// The paper that they last used, which their next keystroke will need.
    paper: Mutex<Option<Arc<Paper>>>,
    costly: Queue,
}

impl Student {
    pub fn new(enrolled: Enrolled) -> Student {
        Student { enrolled, paper: Mutex::default(), costly: Queue::own() }
    }

    fn name(&self) -> &str {
        let Enrolled { id, name, .. } = &self.enrolled;
        if name.is_empty() { id } else { name }
    }

    /// The relative URL of their first page.
    fn home(&self, request: &Request) -> String {
        format!("{}s/{}/", request.root, self.enrolled.token)
    }
}

impl AssignmentSite {
    pub(super) fn for_student(
        &self,
        student: &Student,
        request: &Request,
        path: &[&str],
        lang: Lang,
    ) -> Result<Reply, Refusal> {
        match (request.is_post, path) {
            (false, []) => self.contents(student, request, lang),
            (false, ["feedback"]) => self.feedback(student, request, lang),
            (_, ["e", id]) => self.exercise(student, request, &*self.paper(student, id)?, lang),
            (true, [route @ ("read" | "answer")]) => {
                let posted = Posted::of(request)?;
                let paper = self.paper(student, &posted.exercise)?;
                let part = part_index(&paper, &posted.part)?;
                let typed = Typed { paper: &paper, part, text: &posted.answer };
                match *route {
                    "read" => Ok(Reply::json(&self.read(student, typed, lang, posted.draw)?)),
                    _ => self.answer(student, typed, &posted.seen, lang),
                }
            }
            _ => Err(Refusal::NotFound),
        }
    }

    fn paper(&self, student: &Student, id: &str) -> Result<Arc<Paper>, Refusal> {
        let last = lock(&student.paper).clone();
        if let Some(paper) = last.filter(|paper| paper.exercise().id == id) {
            return Ok(paper);
        }
        let mut set = self.assignment.set_exercises();
        let index = set.find(|&index| self.assignment.exercises[index].id == id);
        let index = index.ok_or_else(|| Refusal::NoExercise(id.to_owned()))?;
        // Every variant was worked out at the start. An error would quote the file, answers and all.
        let paper =
            self.assignment.paper(index, &student.enrolled.id).map_err(|_| Refusal::Internal)?;
        *lock(&student.paper) = Some(Arc::clone(&paper));
        Ok(paper)
    }

    fn read(
        &self,
        student: &Student,
        typed: Typed,
        lang: Lang,
        draw: bool,
    ) -> Result<Reading, Refusal> {
        let lane = SlowLane { shared: &self.costly, own: Some(&student.costly) };
        typed.read(lane, lang, draw)
    }

    fn latest(&self, student: &Student) -> Result<Vec<Submission>, Refusal> {
        self.with_store(|store| store.latest(Some(&student.enrolled.id)))
    }

    fn contents(&self, student: &Student, request: &Request, lang: Lang) -> Result<Reply, Refusal> {
        let latest = self.latest(student)?;
        let papers = self.assignment.papers(&student.enrolled.id).map_err(|_| Refusal::Internal)?;
        let exercises = papers.iter().map(|paper| {
            let stored = set_parts(paper).filter_map(|(part, _)| stored(&latest, paper, part));
            let stored: Vec<_> = stored.filter(|it| !it.answer.typed.trim().is_empty()).collect();
            context! {
                address => encoded(&paper.exercise().id),
                heading => &paper.questions(lang).heading,
                done => stored.len(),
                parts => paper.set.len(),
                has_changed => stored.iter().any(|it| !self.is_current(it, paper)),
            }
        });
        let values = context! {
            student => student.name(),
            home => student.home(request),
            exercises => exercises.collect::<Vec<_>>(),
            ..schedule_values(self.with_store(|store| store.schedule())?)
        };
        Ok(pages::page(request, lang, "student.html", values))
    }

    /// The page of an exercise. Without the script, its buttons post it here; a refusal is then
    /// shown on the same page, so that the typed texts are not lost.
    fn exercise(
        &self,
        student: &Student,
        request: &Request,
        paper: &Paper,
        lang: Lang,
    ) -> Result<Reply, Refusal> {
        let form = request.form();
        let posted = set_parts(paper).map(|(_, part)| typed_in(&form, part));
        let posted: Vec<_> = posted.collect::<Result<_, _>>()?;
        let mut latest = self.latest(student)?;
        let mut refusal = None;
        if let Some(pressed) = form.get("answer") {
            // Every changed box is handed in, since the student has no other warning of unsaved text.
            let changed = set_parts(paper).zip(&posted).filter_map(|((part, set), text)| {
                let text = text.as_deref()?;
                let before = stored(&latest, paper, part).map_or("", |it| &it.answer.typed);
                (set.id == pressed || text != before).then_some(Typed { paper, part, text })
            });
            let seen = form.get("seen").unwrap_or_default();
            refusal = self.hand_in(student, &changed.collect::<Vec<_>>(), seen, lang).err();
            latest = self.latest(student)?;
        }
        let boxes = set_parts(paper).zip(posted).map(|((part, _), posted)| {
            let stored = stored(&latest, paper, part);
            let before = stored.map_or("", |it| &it.answer.typed);
            let typed = posted.unwrap_or_else(|| before.to_owned());
            let reading = self.read(student, Typed { paper, part, text: &typed }, lang, true);
            let result = match stored {
                _ if typed != before => fragment(
                    lang,
                    "receipt.html",
                    context! { warning => say!(lang, "serve.assignment.unsaved") },
                ),
                Some(stored) => self.receipt(stored, paper, part, lang),
                None => String::new(),
            };
            AnswerBox {
                typed,
                reading: reading.unwrap_or_default(),
                result,
                ..AnswerBox::default()
            }
        });
        let boxes = boxes.collect();
        let schedule = schedule_values(self.with_store(|store| store.schedule())?);
        let mut later = self.assignment.set_exercises().skip_while(|&index| index != paper.index);
        let values = context! {
            student => student.name(),
            home => student.home(request),
            token => &self.form_token,
            seen => shown_digest(paper),
            refusal => refusal.as_ref().map(|refusal| refusal.message(lang)),
            next => later.nth(1).map(|index| encoded(&self.assignment.exercises[index].id)),
            ..minijinja::value::merge_maps([schedule, exercise_values(paper, boxes, lang)])
        };
        let page = pages::page(request, lang, "exercise.html", values);
        Ok(refusal.iter().fold(page, Reply::refusing))
    }

    fn answer(
        &self,
        student: &Student,
        typed: Typed,
        seen: &str,
        lang: Lang,
    ) -> Result<Reply, Refusal> {
        #[derive(Serialize)]
        struct Receipt {
            #[serde(flatten)]
            reading: Reading,
            time: String,
        }
        let (submission, reading) = self.hand_in(student, &[typed], seen, lang)?.swap_remove(0);
        let html = self.receipt(&submission, typed.paper, typed.part, lang);
        Ok(Reply::json(&Receipt {
            reading: Reading { html, ..reading },
            time: submission.time.to_rfc3339(),
        }))
    }

    /// Stores answers to one paper with their readings, all or none, and returns once they are on
    /// the disk.
    fn hand_in(
        &self,
        student: &Student,
        answers: &[Typed],
        seen: &str,
        lang: Lang,
    ) -> Result<Vec<(Submission, Reading)>, Refusal> {
        // An answer counts from when it arrived, however long it then waits for its turn.
        let time = time::now();
        let id = &student.enrolled.id;
        if !seen.is_empty() && answers.first().is_some_and(|it| seen != shown_digest(it.paper)) {
            return Err(Refusal::Outdated);
        }
        let each = answers.iter().map(|&typed| {
            let (paper, exercise) = (typed.paper, typed.paper.exercise());
            let reading = self.read(student, typed, lang, false)?;
            let answer = Answer {
                exercise: exercise.id.clone(),
                part: exercise.parts[typed.part].id.clone(),
                typed: typed.text.to_owned(),
                read_as: reading.read_as.clone(),
                tag: self.assignment.tag(paper, Origin::Sheet),
                source: Stored::source_digest(exercise),
            };
            Ok((Submission { student: id.clone(), answer, time }, reading))
        });
        let each: Vec<_> = each.collect::<Result<_, Refusal>>()?;
        let is_stored = self.with_store(|store| store.submit(each.iter().map(|(it, _)| it)))?;
        is_stored.then_some(each).ok_or(Refusal::Closed)
    }

    /// Whether an answer was given to the question as it stands.
    fn is_current(&self, submission: &Submission, paper: &Paper) -> bool {
        let variant = paper.exercise();
        let positions = variant.positions(self.assignment.budget);
        Stored::is_to(&submission.answer, &Fingerprint::of(variant), &positions)
    }

    /// What tells a student that an answer is stored.
    fn receipt(&self, submission: &Submission, paper: &Paper, part: usize, lang: Lang) -> String {
        let Answer { typed, read_as, .. } = &submission.answer;
        let warning = if typed.trim().is_empty() {
            Some(say!(lang, "serve.assignment.emptied"))
        } else if !self.is_current(submission, paper) {
            Some(say!(lang, "serve.assignment.changed"))
        } else {
            let is_unread = read_as.is_none() && !paper.exercise().parts[part].teacher_marks;
            is_unread.then(|| say!(lang, "serve.assignment.unread"))
        };
        fragment(
            lang,
            "receipt.html",
            context! { time => time::plain(submission.time), read_as, warning },
        )
    }

    fn feedback(&self, student: &Student, request: &Request, lang: Lang) -> Result<Reply, Refusal> {
        if !self.with_store(|store| store.schedule())?.is_released {
            return Err(Refusal::NotReleased);
        }
        // What is wrong with the teacher's files is for the teacher's page to say.
        let report = self.review.report(lang).map_err(|_| Refusal::Internal)?;
        let has_answers = !report.absent().any(|id| id == student.enrolled.id);
        let page = has_answers.then(|| report.feedback_page(&student.enrolled.id));
        let page = page.transpose().map_err(|_| Refusal::Internal)?.flatten();
        let values = context! {
            home => student.home(request),
            title => student.name(),
            body => page.map(|page| page.body),
        };
        Ok(pages::page(request, lang, "feedback.html", values))
    }
}

/// The last submission to a part.
fn stored<'a>(latest: &'a [Submission], paper: &Paper, part: usize) -> Option<&'a Submission> {
    let exercise = paper.exercise();
    let is_own =
        |answer: &Answer| answer.exercise == exercise.id && answer.part == exercise.parts[part].id;
    latest.iter().find(|it| is_own(&it.answer))
}

/// A digest of what a page shows of a paper, by which a page from before a change is known. A tag
/// would not do, since it also depends on the answers.
fn shown_digest(paper: &Paper) -> String {
    let mut shown = String::new();
    for questions in Lang::ALL.map(|lang| paper.questions(lang)) {
        shown += &questions.statement;
        shown.extend(set_parts(paper).map(|(part, _)| questions.asks[part].as_str()));
    }
    format!("{:x}", digest(shown.as_bytes()))
}
