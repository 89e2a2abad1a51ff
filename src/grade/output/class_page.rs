//! The teacher's page: what awaits review, success by part, and the commonest mistakes.

use std::cmp::Reverse;

use minijinja::{Value, context};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::pages::{Page, Pages};
use crate::exercise::{Mark, Verdict};
use crate::grade::answer::as_typed;
use crate::grade::error::Error;
use crate::grade::marking::StudentMarks;
use crate::grade::overrides;
use crate::grade::report::{Marked, Report};
use crate::paper::{excerpt, sum, verdict_name};
use crate::render::html;
use crate::scalar::{Field, Rational};
use crate::sorting::CompactSort;
use crate::words::say;

/// The maximum number of rows of each list.
const ANSWERS: usize = 200;
const MISTAKES: usize = 10;
const STUDENTS: usize = 2000;
const EXAMPLES: usize = 4;

const VERDICTS: [Verdict; 5] =
    [Verdict::Correct, Verdict::Partial, Verdict::Wrong, Verdict::Review, Verdict::Blank];

/// What some answers to a part have in common: a named mistake, or else how they were read.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Kind<'a> {
    Named(&'a str),
    Same(&'a str),
}

/// What the page can link to when a server shows it.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "serve"), allow(dead_code))]
pub(crate) struct Served {
    /// Whether each student has a page on which the teacher changes their marks.
    pub has_student_pages: bool,
}

#[cfg(feature = "serve")]
impl Report {
    /// The teacher's page, with links to the other pages of a server.
    pub(crate) fn served_class_page(&self, served: Served) -> Result<Page, Error> {
        Pages::new(self.assignment(), self.lang()).class_in(self, Some(served))
    }
}

impl Pages<'_> {
    pub fn class(&self, report: &Report) -> Result<Page, Error> {
        self.class_in(report, None)
    }

    fn class_in(&self, report: &Report, served: Option<Served>) -> Result<Page, Error> {
        let (shell, lang) = (&self.shell, self.shell.lang);
        let mut totals: Vec<_> = report.marks.iter().filter_map(StudentMarks::total).collect();
        totals.compact_sort();
        let middle = totals.get(totals.len().saturating_sub(1) / 2..=totals.len() / 2);
        let open = report.to_review().take(ANSWERS).map(|it| self.to_review(report, &it));
        let outcomes = report.marks.iter().flat_map(|marks| &marks.outcomes);
        let decided_count = outcomes.filter(|it| it.overridden).count();
        let decided = report.answers().filter(|it| it.overridden).take(decided_count.min(ANSWERS));
        let student = |(index, marks): (usize, &StudentMarks)| {
            context! {
                who => self.who(report, index),
                name => report.class.name(&report.class.students[index]),
                total => marks.total().map(|total| shell.number(&total)),
                open => marks.to_review().count(),
                verdicts => Vec::from_iter(marks.outcomes.iter().map(|it| it.mark.verdict.to_string())),
            }
        };
        let absent = report.class.absent.iter().take(STUDENTS);
        let notes = |is_warning| {
            let notes = report.notes().iter().filter(|it| it.is_warning() == is_warning);
            Vec::from_iter(notes.map(|note| Value::from(note.text(lang))))
        };
        let verdict =
            |it: Verdict| context! { key => it.to_string(), name => verdict_name(it, lang) };
        let page = context! {
            is_served => served.is_some(),
            has_student_pages => served.is_some_and(|it| it.has_student_pages),
            lang => lang.code(),
            count => report.students(),
            mean => shell.number(&mean(totals.iter())),
            median => shell.number(&mean(middle.unwrap_or_default().iter())),
            max_points => shell.number(&self.assignment.max_points()),
            warnings => notes(true),
            notes => notes(false),
            overrides => report.overrides.file_name().unwrap_or_default().to_string_lossy().into_owned(),
            open => open.collect::<Result<Vec<_>, _>>()?,
            open_count => report.to_review().count(),
            decided => Vec::from_iter(decided.map(|it| self.answer(report, &it))),
            decided_count,
            verdicts => Vec::from_iter(VERDICTS.map(verdict)),
            parts => Vec::from_iter((0..self.assignment.slots.len()).map(|place| self.part(report, place))),
            mistakes => self.mistakes(report),
            students => Vec::from_iter(report.marks.iter().enumerate().take(STUDENTS).map(student)),
            absent => Vec::from_iter(absent.map(|it| context! { id => &*excerpt(&it.id), query => query(&it.id), name => report.class.name(it) })),
            absent_count => report.class.absent.len(),
            seed => self.seed(),
        };
        Ok(self.page(say!(lang, "grading.class.title"), shell.render("class.html", page)))
    }

    fn who(&self, report: &Report, index: usize) -> Value {
        let file = (!report.grader.options.no_pages).then_some(report.names[index].as_str());
        let id = &report.class.students[index].id;
        context! { id => &*excerpt(id), query => query(id), file }
    }

    fn answer(&self, report: &Report, answer: &Marked) -> Value {
        context! {
            who => self.who(report, answer.index),
            label => self.assignment.label(answer.place),
            place => answer.place,
            attempt => (report.class.students[answer.index].attempts.len() > 1).then_some(answer.attempt),
            text => &*excerpt(as_typed(answer.answer)),
            points => self.shell.number(&answer.mark.points),
            max_points => self.shell.number(&self.assignment.part(answer.place).points),
        }
    }

    fn to_review(&self, report: &Report, answer: &Marked) -> Result<Value, Error> {
        let ((paper, slot), lang) = (report.paper(answer)?, self.shell.lang);
        // Another reading can give the right answer away, so only this page shows them.
        let marker = paper.as_ref().filter(|_| !answer.is_held).map(|paper| &paper.marker);
        let mut others =
            marker.map_or(Vec::new(), |marker| marker.readings(slot.part, answer.answer));
        others.retain(|reading| Some(reading) != answer.mark.read_as.as_ref());
        let other =
            |it: &String| context! { text => &*excerpt(it), html => self.shell.typeset(it) };
        Ok(context! {
            others => Vec::from_iter(others.iter().take(EXAMPLES).map(other)),
            answer => self.answer(report, answer),
            reading => self.shell.reading(answer.mark),
            reason => &*excerpt(answer.mark.feedback.get(lang)),
            right => paper.map(|paper| paper.right_answer(slot.part, lang)),
            entry => overrides::entry(answer),
        })
    }

    fn part(&self, report: &Report, place: usize) -> Value {
        let marks = || report.marks.iter().map(|marks| &marks.outcomes[place].mark);
        let counts = VERDICTS.map(|verdict| marks().filter(|mark| mark.verdict == verdict).count());
        context! {
            label => self.assignment.label(place),
            counts => Vec::from(counts),
            percent => (200 * counts[0] + report.students()) / (2 * report.students()).max(1),
            mean => self.shell.number(&mean(marks().map(|mark| &mark.points))),
            max_points => self.shell.number(&self.assignment.part(place).points),
        }
    }

    fn mistakes(&self, report: &Report) -> Vec<Value> {
        let mut found = FxHashMap::<_, (&Mark, SmallVec<[usize; 1]>)>::default();
        for (at, marks) in report.marks.iter().enumerate() {
            for (place, outcome) in marks.outcomes.iter().enumerate() {
                let mark = &outcome.mark;
                let kind = match (mark.verdict, &mark.mistake, &mark.read_as) {
                    (Verdict::Wrong | Verdict::Partial, Some(mistake), _) => {
                        Kind::Named(&mistake.key)
                    }
                    (Verdict::Wrong | Verdict::Partial, None, Some(text)) => Kind::Same(text),
                    _ => continue,
                };
                found.entry((place, kind)).or_insert((mark, SmallVec::new())).1.push(at);
            }
        }
        found.retain(|(_, kind), (_, who)| who.len() > 1 || matches!(kind, Kind::Named(_)));
        let mut found = Vec::from_iter(found);
        found.compact_sort_by_key(|(kind, (_, who))| (Reverse(who.len()), *kind));
        let rows = found.into_iter().take(MISTAKES).map(|((place, _), (mark, who))| {
            context! {
                label => self.assignment.label(place),
                place,
                count => who.len(),
                name => mark.mistake.as_ref().map(|mistake| html::text(&mistake.name, &Default::default(), self.shell.lang)),
                reading => self.shell.reading(mark),
                students => Vec::from_iter(who.iter().take(EXAMPLES).map(|&at| self.who(report, at))),
            }
        });
        rows.collect()
    }
}

/// A text as the value of a URL's query.
fn query(text: &str) -> String {
    let digit = |value: u8| char::from(b"0123456789ABCDEF"[usize::from(value)]);
    text.bytes().flat_map(|byte| ['%', digit(byte / 16), digit(byte % 16)]).collect()
}

fn mean<'a>(all: impl ExactSizeIterator<Item = &'a Rational>) -> Rational {
    let count = Rational::from(all.len() as i64);
    sum(all).over(&count).unwrap_or_else(Rational::zero)
}
