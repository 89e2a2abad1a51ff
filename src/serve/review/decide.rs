//! Turning the teacher's forms into decisions in the overrides.

use super::groups::Group;
use super::{Edit, Review, unusable};
use crate::exercise::{Lang, Verdict};
use crate::files::{self, FileError, digest};
use crate::grade::{Error, Marked, Report, Ruling, Subject, with_rulings};
use crate::paper::number;
use crate::scalar::Rational;
use crate::serve::http::{Fields, Refusal};
use crate::serve::limits::lock;
use crate::words::say;

impl Review {
    /// Carries out a form of the review page, and gives the id of the answers to go on with.
    pub(super) fn decide(&self, form: &Fields, lang: Lang) -> Result<Option<String>, Refusal> {
        match form.get("do") {
            Some("undo") => return self.undo(form, lang).map(|()| None),
            Some("new_key") => return self.mark_against_new_key(form, lang).map(|()| None),
            _ => {}
        }
        let mut next = None;
        self.edit(form, lang, |report| {
            let is_reopened = form.get("do") == Some("reopen");
            let groups = if is_reopened { Group::settled(report) } else { Group::open(report) };
            let groups = groups.map_err(unusable(lang))?;
            let place = groups.iter().position(|group| form.get("group") == Some(&group.id));
            let place = place.ok_or_else(|| gone(lang))?;
            let group = &groups[place];
            let ruling = match form.get("reading") {
                Some(text) => reading(group, text, lang)?,
                None if is_reopened => Ruling::Withdrawn,
                None => points(form, &group.part.points, lang)?,
            };
            // A comment settles nothing, so the teacher stays with these answers.
            let step = usize::from(!matches!(ruling, Ruling::Comment));
            let first = groups.get(place + step).map(|group| &group.answers[0]);
            next = first.map(|it| (it.student.to_owned(), it.place));
            Ok(group.answers.iter().map(|it| (it.into(), ruling.clone())).collect())
        })?;
        let report = self.report(lang).map_err(unusable(lang))?;
        let is_next = |it: &Marked| next == Some((it.student.to_owned(), it.place));
        let mut groups = Group::open(&report).map_err(unusable(lang))?.into_iter();
        Ok(groups.find(|group| group.answers.iter().any(is_next)).map(|group| group.id))
    }

    /// Carries out a form on one part of one student's page, and gives the place of that part.
    pub(in crate::serve) fn decide_own(
        &self,
        student: &str,
        form: &Fields,
        lang: Lang,
    ) -> Result<usize, Refusal> {
        let mut decided = 0;
        self.edit(form, lang, |report| {
            let own = Own::find(report, student, form.get("part").unwrap_or_default());
            let own = own.filter(|own| form.get("state") == Some(&own.state()));
            let Own { place, marked } = own.ok_or_else(|| gone(lang))?;
            let ruling = match form.get("do") {
                Some("reopen") => Ruling::WithdrawnIfOwn,
                _ => points(form, &report.assignment().part(place).points, lang)?,
            };
            let absent = report.absent().find(|id| *id == student);
            let absent =
                absent.map(|student| Subject { student, place, answer: "", comment: None });
            decided = place;
            let subject = marked.as_ref().map(Subject::from).or(absent);
            Ok(vec![(subject.ok_or(Refusal::NotFound)?, ruling)])
        })?;
        Ok(decided)
    }

    fn mark_against_new_key(&self, form: &Fields, lang: Lang) -> Result<(), Refusal> {
        self.edit(form, lang, |report| {
            let is_asked =
                |it: &Marked| form.get("part") == Some(&report.assignment().label(it.place));
            let answers = report.to_review().filter(is_asked);
            let rulings =
                answers.filter_map(|it| Some(((&it).into(), report.against_new_key(&it)?)));
            Some(Vec::from_iter(rulings)).filter(|it| !it.is_empty()).ok_or_else(|| gone(lang))
        })
    }

    /// Writes the rulings that `rule` makes on the marks as they stand, with the form's comment.
    fn edit(
        &self,
        form: &Fields,
        lang: Lang,
        rule: impl FnOnce(&Report) -> Result<Vec<(Subject<'_>, Ruling)>, Refusal>,
    ) -> Result<(), Refusal> {
        let mut history = lock(&self.history);
        let before = self.decisions().map_err(unusable(lang))?;
        let report = self.report(lang).map_err(unusable(lang))?;
        let comment = form.get("comment").map(str::trim);
        let after = with_rulings(&before, &report, &rule(&report)?, comment);
        let after = after.map_err(unusable(lang))?;
        if after != before {
            self.rewrite(&before, &after, lang).map_err(unusable(lang))?;
            history.push(Edit { before, after });
        }
        Ok(())
    }

    fn undo(&self, form: &Fields, lang: Lang) -> Result<(), Refusal> {
        let mut history = lock(&self.history);
        let now = self.decisions().map_err(unusable(lang))?;
        let Some(edit) = history.last() else {
            return Ok(());
        };
        // A second click, or an older page, must not undo a decision that it has not shown.
        if form.get("last").is_some_and(|last| last != edit.id()) {
            return Err(gone(lang));
        }
        if edit.after != now {
            history.clear();
            let file = self.overrides.display();
            return Err(Refusal::Unusable(say!(lang, "serve.review.edited", file)));
        }
        self.rewrite(&now, &edit.before, lang).map_err(unusable(lang))?;
        history.pop();
        Ok(())
    }

    /// Replaces the overrides, and grades by them. If that fails, the old ones are put back.
    fn rewrite(&self, before: &str, after: &str, lang: Lang) -> Result<(), Error> {
        let path = &self.overrides;
        let write = |text: &str| {
            let done = if text.is_empty() {
                std::fs::remove_file(path)
            } else {
                files::write_whole(path, text)?;
                // The page is about to say that the decision is saved.
                std::fs::File::options().append(true).open(path).and_then(|file| file.sync_all())
            };
            done.map_err(|cause| FileError::writing(path, cause))
        };
        write(after)?;
        self.report(lang).map(drop).or_else(|error| {
            write(before)?;
            Err(error)
        })
    }
}

/// One part of one student's paper.
pub(super) struct Own<'a> {
    place: usize,
    /// `None` if they handed in nothing at all.
    pub marked: Option<Marked<'a>>,
}

impl<'a> Own<'a> {
    pub fn find(report: &'a Report, student: &str, label: &str) -> Option<Own<'a>> {
        let assignment = report.assignment();
        let place = (0..assignment.slots.len()).find(|&place| assignment.label(place) == label)?;
        let marked = report.answers().find(|it| it.student == student && it.place == place);
        Some(Own { place, marked })
    }

    /// A digest of what the teacher is shown, so that no form decides what it has not shown.
    pub fn state(&self) -> String {
        let (answer, points, comment) = match &self.marked {
            Some(it) => (it.answer, it.mark.points.clone(), it.comment),
            None => ("", Rational::zero(), None),
        };
        format!("{:x}", digest(format!("{answer:?} {points} {comment:?}").as_bytes()))
    }
}

fn gone(lang: Lang) -> Refusal {
    Refusal::Unusable(say!(lang, "serve.review.gone"))
}

/// The ruling that some equal answers are to be read as `text`.
fn reading(group: &Group, text: &str, lang: Lang) -> Result<Ruling, Refusal> {
    let mark = group.mark_typed(text).ok_or_else(|| gone(lang))?;
    let (reading, why) = (mark.read_as.filter(|_| mark.verdict != Verdict::Review), mark.feedback);
    let refusal = || Refusal::Unusable(say!(lang, "serve.review.bad_reading", text, why));
    reading.map(Ruling::Reading).ok_or_else(refusal)
}

/// The points that a form gives, of `max`. If it has a comment, it need give none.
fn points(form: &Fields, max: &Rational, lang: Lang) -> Result<Ruling, Refusal> {
    let typed = form.get("points").unwrap_or_default().trim().replace(',', ".");
    // An exponent could make a short text a huge number.
    let is_plain =
        typed.len() <= 20 && typed.chars().all(|c| c.is_ascii_digit() || "./".contains(c));
    let points = match form.get("do") {
        Some("all") => Some(max.clone()),
        Some("nothing") => Some(Rational::zero()),
        _ if typed.is_empty() && form.get("comment").is_some() => return Ok(Ruling::Comment),
        _ => is_plain.then(|| typed.parse().ok()).flatten(),
    };
    let refusal =
        || Refusal::Unusable(say!(lang, "serve.review.bad_points", max = number(max, lang)));
    points.filter(|points| points <= max).map(Ruling::Points).ok_or_else(refusal)
}
