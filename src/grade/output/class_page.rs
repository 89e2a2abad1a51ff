//! The teacher's page: what awaits review, success by part, and the commonest mistakes.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use minijinja::{Value, context};

use super::pages::{Pages, verdict_name};
use crate::exercise::{Mark, Verdict};
use crate::grade::error::{Error, Note};
use crate::grade::examiner::Script;
use crate::grade::input::excerpt;
use crate::grade::overrides;
use crate::grade::points::sum;
use crate::grade::report::{Marked, Report};
use crate::render::html;
use crate::scalar::{Field, Rational};

/// The most rows of each list.
const ANSWERS: usize = 200;
const MISTAKES: usize = 10;
const STUDENTS: usize = 2000;
const EXAMPLES: usize = 4;

const VERDICTS: [Verdict; 5] = [
    Verdict::Correct,
    Verdict::Partial,
    Verdict::Wrong,
    Verdict::Review,
    Verdict::Blank,
];

/// What some answers to a part have in common: a named mistake, or else how they were read.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Kind<'a> {
    Named(&'a str),
    Same(&'a str),
}

impl Pages<'_> {
    pub fn class(&self, report: &Report) -> Result<String, Error> {
        let mut totals: Vec<_> = report.scripts.iter().map(|script| script.total()).collect();
        totals.sort();
        let middle = &totals[(totals.len() - 1) / 2..=totals.len() / 2];
        let (mut open, mut decided) = (Vec::new(), Vec::new());
        for (at, (student, script)) in report.rows().enumerate() {
            for answer in script.open().take(ANSWERS - open.len()) {
                open.push(self.open(report, at, &report.marked(student, answer))?);
            }
            let own = script
                .outcomes
                .iter()
                .enumerate()
                .filter(|(_, outcome)| outcome.overridden);
            for (place, outcome) in own.take(ANSWERS - decided.len()) {
                decided.push(self.answer(
                    report,
                    at,
                    &report.marked(student, (script.attempt, place, outcome)),
                ));
            }
        }
        let student = |(at, script): (usize, &Script)| {
            let verdicts = script
                .outcomes
                .iter()
                .map(|outcome| outcome.mark.verdict.to_string());
            context! {
                who => self.who(report, at),
                name => report.class.name(&report.class.students[at]),
                total => self.number(&script.total()),
                open => script.open().count(),
                verdicts => Vec::from_iter(verdicts),
            }
        };
        let notes = |warning| {
            let notes = report
                .notes()
                .iter()
                .filter(|note| note.is_warning() == warning);
            Vec::from_iter(notes.map(|note: &Note| {
                Vec::from_iter(note.text(self.lang).split('`').map(Value::from))
            }))
        };
        let verdict = |verdict: Verdict| context! { key => verdict.to_string(), name => verdict_name(verdict, self.lang) };
        let page = context! {
            count => report.students(),
            mean => self.number(&mean(totals.iter())),
            median => self.number(&mean(middle.iter())),
            most => self.number(&report.most),
            warnings => notes(true),
            notes => notes(false),
            overrides => report.overrides.file_name().unwrap_or_default().to_string_lossy().into_owned(),
            open,
            open_count => report.to_review().count(),
            decided,
            decided_count => report.answers().filter(|answer| answer.overridden).count(),
            verdicts => Vec::from_iter(VERDICTS.map(verdict)),
            parts => Vec::from_iter((0..report.parts.len()).map(|place| self.part(report, place))),
            mistakes => self.mistakes(report),
            students => Vec::from_iter(report.scripts.iter().enumerate().take(STUDENTS).map(student)),
        };
        Ok(self.wrap(
            self.lang.pick("La clase", "The class"),
            &self.render("class.html", page),
        ))
    }

    fn who(&self, report: &Report, at: usize) -> Value {
        let file = (!self.dealer.options.no_pages).then_some(report.names[at].as_str());
        context! { id => &*excerpt(&report.class.students[at].id), file }
    }

    fn answer(&self, report: &Report, at: usize, answer: &Marked) -> Value {
        context! {
            who => self.who(report, at),
            label => report.label(answer.place),
            place => answer.place,
            attempt => (report.class.students[at].attempts.len() > 1).then_some(answer.attempt),
            text => &*excerpt(answer.answer),
            points => self.number(&answer.mark.points),
            most => self.number(&self.dealer.slots[answer.place].of(self.dealer.exercises).points),
        }
    }

    fn open(&self, report: &Report, at: usize, answer: &Marked) -> Result<Value, Error> {
        let slot = self.dealer.slots[answer.place];
        let paper = self.dealer.paper(slot.exercise, answer.student)?;
        Ok(context! {
            answer => self.answer(report, at, answer),
            reading => self.reading(answer.mark),
            reason => &*excerpt(answer.mark.feedback.get(self.lang)),
            right => html::value(&paper.marker.solution().parts[slot.part].value, self.lang),
            entry => overrides::entry(answer),
        })
    }

    fn part(&self, report: &Report, place: usize) -> Value {
        let marks = || {
            report
                .scripts
                .iter()
                .map(|script| &script.outcomes[place].mark)
        };
        let counts = VERDICTS.map(|verdict| marks().filter(|mark| mark.verdict == verdict).count());
        let most = &self.dealer.slots[place].of(self.dealer.exercises).points;
        context! {
            label => report.label(place),
            counts => Vec::from(counts),
            percent => (200 * counts[0] + report.students()) / (2 * report.students()),
            mean => self.number(&mean(marks().map(|mark| &mark.points))),
            most => self.number(most),
        }
    }

    fn mistakes(&self, report: &Report) -> Vec<Value> {
        let mut found = BTreeMap::<_, (&Mark, Vec<usize>)>::new();
        for (at, script) in report.scripts.iter().enumerate() {
            for (place, outcome) in script.outcomes.iter().enumerate() {
                let mark = &outcome.mark;
                let kind = match (mark.verdict, &mark.mistake, &mark.read_as) {
                    (Verdict::Wrong | Verdict::Partial, Some(mistake), _) => {
                        Kind::Named(&mistake.key)
                    }
                    (Verdict::Wrong | Verdict::Partial, None, Some(text)) => Kind::Same(text),
                    _ => continue,
                };
                found
                    .entry((place, kind))
                    .or_insert((mark, Vec::with_capacity(1)))
                    .1
                    .push(at);
            }
        }
        found.retain(|(_, kind), (_, who)| who.len() > 1 || matches!(kind, Kind::Named(_)));
        let mut found = Vec::from_iter(found);
        found.sort_by_key(|(_, (_, who))| Reverse(who.len()));
        let rows = found.into_iter().take(MISTAKES).map(|((place, _), (mark, who))| {
            context! {
                label => report.label(place),
                place,
                count => who.len(),
                name => mark.mistake.as_ref().map(|mistake| html::text(&mistake.name, &Default::default(), self.lang)),
                reading => self.reading(mark),
                students => Vec::from_iter(who.iter().take(EXAMPLES).map(|&at| self.who(report, at))),
            }
        });
        rows.collect()
    }
}

fn mean<'a>(all: impl ExactSizeIterator<Item = &'a Rational>) -> Rational {
    let count = Rational::from(all.len() as i64);
    sum(all).over(&count).unwrap_or_else(Rational::zero)
}
