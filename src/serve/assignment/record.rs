//! The teacher's page of one student: their answers and marks, their extension and their link.
//!
//! It is under the teacher's link, and has no form that hands in.

use minijinja::{Value, context};

use super::boxes::History;
use super::teacher::{time_field, typed_time};
use super::{AssignmentSite, time};
use crate::exercise::{Lang, Verdict};
use crate::files::digest;
use crate::grade::Report;
use crate::paper::{Paper, number, sum};
use crate::serve::http::{Fields, Refusal, Reply, Request, Site, encoded};
use crate::serve::limits::lock;
use crate::serve::pages::{self, fragment};
use crate::serve::review::own_mark;
use crate::serve::secret;
use crate::submissions::{Enrolled, Work};
use crate::words::say;

impl AssignmentSite {
    pub(super) fn record(&self, request: &Request, lang: Lang) -> Result<Reply, Refusal> {
        let id = request.query.get("id").unwrap_or_default();
        let class = self.storage.with(None, |store| store.students())?;
        let student = class.iter().find(|student| student.id == id).ok_or(Refusal::NotFound)?;
        if !request.is_post {
            return self.record_page(request, student, None, lang);
        }
        let form = request.form();
        let anchor = match form.get("do") {
            Some("extend") => self.extend(id, form.get("closes"), lang).map(|()| String::new()),
            Some("relink") => self.relink(id).map(|()| "#link".to_owned()),
            _ => self.review.decide_own(id, &form, lang).map(|place| format!("#part-{place}")),
        };
        match anchor {
            Ok(anchor) => {
                let (home, id) = (self.home(request), encoded(id));
                Ok(Reply::see_other(format!("{home}student?id={id}&lang={lang}{anchor}")))
            }
            Err(refusal) => {
                Ok(self.record_page(request, student, Some(&refusal), lang)?.refusing(&refusal))
            }
        }
    }

    fn extend(&self, id: &str, text: Option<&str>, lang: Lang) -> Result<(), Refusal> {
        let (class, own) = self
            .storage
            .with(None, |store| Ok((store.schedule(None)?, store.schedule(Some(id))?)))?;
        let closes = typed_time(text, own.closes, lang)?;
        let earliest = time::now().max(class.closes.unwrap_or_default());
        let why_not = match closes {
            Some(_) if class.is_released => say!(lang, "serve.record.released"),
            Some(closes) if closes <= earliest => {
                say!(lang, "serve.record.too_early", time = time::with_zone(earliest))
            }
            _ => return self.storage.with(None, |store| store.extend(id, closes)),
        };
        Err(Refusal::Unusable(why_not))
    }

    /// Gives a student a new link, and ends the old one.
    fn relink(&self, id: &str) -> Result<(), Refusal> {
        let index = self.students.iter().position(|it| it.id == id).ok_or(Refusal::NotFound)?;
        let token = secret().map_err(|_| Refusal::Internal)?;
        self.storage.with(None, |store| {
            store.relink(id, &token)?;
            let mut owners = lock(&self.by_token);
            owners.retain(|_, owner| *owner != index);
            owners.insert(digest(token.as_bytes()), index);
            Ok(())
        })
    }

    fn record_page(
        &self,
        request: &Request,
        student: &Enrolled,
        refusal: Option<&Refusal>,
        lang: Lang,
    ) -> Result<Reply, Refusal> {
        let (id, form) = (&student.id, request.form());
        let (work, extensions) = self
            .storage
            .with(None, |store| Ok((store.work(id, u32::MAX)?, store.extensions()?)))?;
        let extension = extensions.into_iter().find(|(owner, _)| owner == id).map(|it| it.1);
        let report = self.review.report(lang);
        let papers = self.assignment.papers(id).map_err(|it| Refusal::Unusable(it.to_string()))?;
        let papers = papers
            .iter()
            .map(|paper| exercise_values(id, paper, &work, report.as_deref().ok(), &form, lang));
        let marks = report.iter().flat_map(|it| it.answers()).filter(|it| it.student == id);
        let marks: Vec<_> = marks.map(|answer| answer.mark).collect();
        let is_enrolled = self.students.iter().any(|it| it.id == *id);
        let values = context! {
            id,
            name => &student.name,
            query => format!("&id={}", encoded(id)),
            link => is_enrolled.then(|| self.link(student).link),
            refusal => refusal.map(|refusal| refusal.for_teacher(lang)),
            fault => report.as_ref().err().map(|error| error.text(lang)),
            total => (!marks.is_empty()).then(|| number(&sum(marks.iter().map(|it| &it.points)), lang)),
            is_waiting => marks.iter().any(|mark| mark.verdict == Verdict::Review),
            max_points => number(&self.assignment.max_points(), lang),
            field => time_field(extension),
            exercises => papers.collect::<Vec<_>>(),
            ..self.heading(request, Some(id))?
        };
        Ok(pages::page(request, lang, "record.html", values))
    }
}

/// One paper with its answers. A `form` that was refused is shown again as it was filled in.
fn exercise_values(
    student: &str,
    paper: &Paper,
    work: &Work,
    report: Option<&Report>,
    form: &Fields,
    lang: Lang,
) -> Value {
    let questions = paper.questions(lang);
    let parts = paper.set.iter().map(|&(part, place)| {
        let (set, history) = (&paper.exercise().parts[part], History::of(work, paper, part));
        let label = format!("{}.{}", paper.exercise().id, set.id);
        let refused = |name| form.get(name).filter(|_| form.get("part") == Some(&label));
        context! {
            id => &set.id,
            label => &label,
            place,
            ask => &questions.asks[part],
            solution => paper.right_answer(part, lang),
            max_points => number(&set.points, lang),
            typed => history.text(),
            draft => history.pending().map(|draft| &draft.typed),
            history => fragment(lang, "history.html", history.values()),
            mark => report.and_then(|report| own_mark(report, student, &label, lang)),
            points => refused("points"),
            comment => refused("comment"),
        }
    });
    context! {
        heading => &questions.heading,
        statement => &questions.statement,
        parts => parts.collect::<Vec<_>>(),
    }
}
