//! Settling the answers that await review, for a class from any source.
//!
//! The overrides file is the only record of a decision. The marks are worked out from it again
//! after each one, just as `grade` would.

mod groups;
mod page;
mod site;

use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use super::http::{Fields, Refusal, Reply, Request};
use super::limits::lock;
use crate::exercise::{Lang, Verdict};
use crate::files::{self, FileError, digest};
use crate::grade::{Error, Report, Ruling, with_rulings};
use crate::paper::number;
use crate::scalar::Rational;
use crate::words::say;
use groups::Group;
pub(super) use site::ReviewSite;

/// A class that can be graded again.
pub(super) trait Grading: Send + Sync {
    /// A number that changes whenever the answers do.
    fn version(&self) -> Result<i64, Error>;

    /// The marks, by the overrides as they now are.
    fn grade(&self, lang: Lang) -> Result<Arc<Report>, Error>;
}

/// Where the review stands within a site.
pub(super) struct Place<'a> {
    /// The relative URL that the teacher's pages are under.
    pub home: String,
    pub form_token: &'a str,
    /// Whether there is a page at `home` to go back to.
    pub has_overview: bool,
}

/// Some marks, after the version of the answers and the digest of the overrides that they came from.
type Graded = ((i64, u128), Arc<Report>);

/// One decision, as the overrides file before and after it.
struct Edit {
    before: String,
    after: String,
}

pub(super) struct Review {
    grading: Box<dyn Grading>,
    overrides: PathBuf,
    /// The last marks in each language.
    reports: Mutex<[Option<Graded>; Lang::ALL.len()]>,
    /// The decisions of this run, the latest last. Its lock lets one edit happen at a time.
    history: Mutex<Vec<Edit>>,
}

impl Review {
    pub fn new(grading: impl Grading + 'static, overrides: PathBuf) -> Review {
        Review {
            grading: Box::new(grading),
            overrides,
            reports: Mutex::default(),
            history: Mutex::default(),
        }
    }

    /// The text of the overrides, which is empty while there is no such file.
    fn decisions(&self) -> Result<String, FileError> {
        if self.overrides.exists() { files::read_text(&self.overrides) } else { Ok(String::new()) }
    }

    /// The marks as they now stand.
    pub fn report(&self, lang: Lang) -> Result<Arc<Report>, Error> {
        let mut reports = lock(&self.reports);
        let inputs = (self.grading.version()?, digest(self.decisions()?.as_bytes()));
        for report in reports.iter_mut() {
            report.take_if(|(from, _)| *from != inputs);
        }
        let (_, report) = match &mut reports[lang as usize] {
            Some(known) => known,
            none => none.insert((inputs, self.grading.grade(lang)?)),
        };
        Ok(Arc::clone(report))
    }

    /// The review page, and the pages and files that show the marks.
    pub fn reply(
        &self,
        request: &Request,
        path: &[&str],
        place: &Place,
        lang: Lang,
    ) -> Result<Reply, Refusal> {
        let unusable = |error: Error| Refusal::Unusable(error.text(lang));
        let report = || self.report(lang).map_err(unusable);
        match (request.is_post, path) {
            (false, ["review"]) => self.page(request, &*report()?, place, lang).map_err(unusable),
            (true, ["review"]) => {
                let next = self.decide(&request.form(), lang)?.unwrap_or_default();
                Ok(Reply::see_other(format!("{}review?lang={lang}#g{next}", place.home)))
            }
            (false, ["gradebook.csv"]) => Ok(Reply::csv("gradebook.csv", report()?.gradebook())),
            (false, ["class.html"]) => {
                Ok(Reply::written_page(report()?.class_page().map_err(unusable)?.whole()))
            }
            (false, ["feedback", file]) => {
                let page = report()?.feedback_page(file.trim_end_matches(".html"));
                Ok(Reply::written_page(page.map_err(unusable)?.ok_or(Refusal::NotFound)?.whole()))
            }
            _ => Err(Refusal::NotFound),
        }
    }

    /// Carries out what a form asks, and gives the id of the answers to go on with.
    fn decide(&self, form: &Fields, lang: Lang) -> Result<Option<String>, Refusal> {
        let unusable = |error: Error| Refusal::Unusable(error.text(lang));
        let mut history = lock(&self.history);
        let before = self.decisions().map_err(|error| unusable(error.into()))?;
        if form.get("do") == Some("undo") {
            let Some(edit) = history.pop() else {
                return Ok(None);
            };
            if edit.after != before {
                history.clear();
                let file = self.overrides.display();
                return Err(Refusal::Unusable(say!(lang, "serve.review.edited", file)));
            }
            return self.rewrite(&before, &edit.before, lang).map(|()| None).map_err(unusable);
        }
        let report = self.report(lang).map_err(unusable)?;
        let groups = match form.get("do") {
            Some("reopen") => Group::settled(&report),
            _ => Group::open(&report),
        };
        let groups = groups.map_err(unusable)?;
        let place = groups.iter().position(|group| form.get("group") == Some(&group.id));
        let place = place.ok_or_else(|| Refusal::Unusable(say!(lang, "serve.review.gone")))?;
        let ruling = ruling(&groups[place], form, lang)?;
        let comment = form.get("comment").map(str::trim);
        let after = with_rulings(&before, &report, &groups[place].answers, &ruling, comment);
        let after = after.map_err(unusable)?;
        self.rewrite(&before, &after, lang).map_err(unusable)?;
        history.push(Edit { before, after });
        Ok(groups.get(place + 1).map(|group| group.id.clone()))
    }

    /// Replaces the overrides, and grades by them. If that fails, the old ones are put back.
    fn rewrite(&self, before: &str, after: &str, lang: Lang) -> Result<(), Error> {
        let write = |text: &str| {
            if text.is_empty() {
                std::fs::remove_file(&self.overrides)
                    .map_err(|cause| FileError::writing(&self.overrides, cause))
            } else {
                files::write_whole(&self.overrides, text)
            }
        };
        write(after)?;
        self.report(lang).map(drop).or_else(|error| {
            write(before)?;
            Err(error)
        })
    }
}

/// What a form says of some equal answers.
fn ruling(group: &Group, form: &Fields, lang: Lang) -> Result<Ruling, Refusal> {
    if let Some(text) = form.get("reading") {
        let mark = group.mark_typed(text).ok_or(Refusal::NotFound)?;
        let is_certain = mark.verdict != Verdict::Review;
        let why = &mark.feedback;
        return mark
            .read_as
            .clone()
            .filter(|_| is_certain)
            .map(Ruling::Reading)
            .ok_or_else(|| Refusal::Unusable(say!(lang, "serve.review.bad_reading", text, why)));
    }
    let max = &group.part.points;
    let points = match form.get("do") {
        Some("reopen") => return Ok(Ruling::Withdrawn),
        Some("all") => Some(max.clone()),
        Some("nothing") => Some(Rational::zero()),
        _ => {
            let typed = form.get("points").map(|text| text.trim().replace(',', "."));
            // An exponent could make a short text a huge number.
            let is_plain = |text: &String| {
                text.len() <= 20 && text.chars().all(|c| c.is_ascii_digit() || "./".contains(c))
            };
            typed.filter(is_plain).and_then(|text| text.parse().ok())
        }
    };
    let refusal =
        || Refusal::Unusable(say!(lang, "serve.review.bad_points", max = number(max, lang)));
    points.filter(|points| points <= max).map(Ruling::Points).ok_or_else(refusal)
}
