//! A student's pages of an assignment. Until the release, nothing here marks an answer.

use std::sync::{Arc, Mutex};

use minijinja::context;

use super::AssignmentSite;
use super::boxes::History;
use crate::exercise::Lang;
use crate::paper::Paper;
use crate::serve::http::{Refusal, Reply, Request, Site, encoded};
use crate::serve::limits::{Queue, SlowLane, lock};
use crate::serve::pages;
use crate::serve::questions::{Posted, Reading, Typed, part_index, set_parts};
use crate::submissions::Enrolled;

/// A student with a link.
pub(super) struct Student {
    pub id: String,
    name: String,
    /// The paper that they last used, which their next keystroke will need.
    paper: Mutex<Option<Arc<Paper>>>,
    costly: Queue,
}

impl Student {
    pub fn new(Enrolled { id, name, .. }: &Enrolled) -> Student {
        Student {
            id: id.clone(),
            name: name.clone(),
            paper: Mutex::default(),
            costly: Queue::own(),
        }
    }

    pub fn name(&self) -> &str {
        if self.name.is_empty() { &self.id } else { &self.name }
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
                    _ => self.answer(student, typed, &posted.seen, request.arrived, lang),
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
        let paper = self.assignment.paper(index, &student.id).map_err(|_| Refusal::Internal)?;
        *lock(&student.paper) = Some(Arc::clone(&paper));
        Ok(paper)
    }

    pub(super) fn read(
        &self,
        student: &Student,
        typed: Typed,
        lang: Lang,
        draw: bool,
    ) -> Result<Reading, Refusal> {
        let lane = SlowLane { shared: &self.costly, own: Some(&student.costly) };
        typed.read(lane, lang, draw)
    }

    fn contents(&self, student: &Student, request: &Request, lang: Lang) -> Result<Reply, Refusal> {
        let work = self.storage.with(Some(&student.id), |store| store.work(&student.id, 0))?;
        let papers = self.assignment.papers(&student.id).map_err(|_| Refusal::Internal)?;
        let exercises = papers.iter().map(|paper| {
            let parts =
                || set_parts(paper).map(|(part, _)| (part, History::of(&work, paper, part)));
            let done = || parts().filter(|(_, history)| !history.text().trim().is_empty());
            let change =
                |(part, it): (_, History)| self.revisions.change(it.current()?, paper, part);
            context! {
                address => encoded(&paper.exercise().id),
                heading => &paper.questions(lang).heading,
                done => done().count(),
                drafts => parts().filter_map(|(_, history)| history.pending()).count(),
                parts => paper.set.len(),
                has_changed => done().find_map(change).is_some(),
            }
        });
        let values = context! {
            student => student.name(),
            exercises => exercises.collect::<Vec<_>>(),
            ..self.heading(request, Some(&student.id))?
        };
        Ok(pages::page(request, lang, "student.html", values))
    }

    fn feedback(&self, student: &Student, request: &Request, lang: Lang) -> Result<Reply, Refusal> {
        if !self.storage.with(Some(&student.id), |store| store.schedule(None))?.is_released {
            return Err(Refusal::NotReleased);
        }
        // What is wrong with the teacher's files is for the teacher's page to say.
        let report = self.review.report(lang).map_err(|_| Refusal::Internal)?;
        let has_answers = !report.absent().any(|id| id == student.id);
        let page = has_answers.then(|| report.feedback_page(&student.id));
        let page = page.transpose().map_err(|_| Refusal::Internal)?.flatten();
        let values = context! {
            home => self.home(request),
            title => student.name(),
            body => page.map(|page| page.body),
        };
        Ok(pages::page(request, lang, "feedback.html", values))
    }
}
