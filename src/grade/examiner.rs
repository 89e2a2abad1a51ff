//! One student's marks: the marker's, then the doubts about the file, then the teacher's word.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use super::input::{Answer, Doubt, Student};
use super::options::Attempt;
use super::overrides::{Decision, Overrides};
use super::paper::{Dealer, Paper};
use super::points::sum;
use crate::exercise::{Mark, Marker, Text, Verdict};
use crate::scalar::{Field, Rational};

/// The mark of one answer.
#[derive(Debug)]
pub(super) struct Outcome {
    pub mark: Mark,
    pub overridden: bool,
    pub comment: Option<Box<str>>,
}

/// The marks of one student.
#[derive(Debug)]
pub(super) struct Script {
    /// The attempt that counts.
    pub attempt: usize,
    /// One for each of the class's slots.
    pub outcomes: Vec<Outcome>,
    /// Answers to review in other attempts, which they could make the best one: the attempt, the
    /// place of the part, and the mark.
    pub rivals: Vec<(usize, usize, Outcome)>,
}

impl Script {
    pub fn total(&self) -> Rational {
        total(&self.outcomes)
    }

    /// The attempt, the place and the mark of each answer that awaits the teacher.
    pub fn open(&self) -> impl Iterator<Item = (usize, usize, &Outcome)> {
        let own = self
            .outcomes
            .iter()
            .enumerate()
            .filter(|(_, outcome)| outcome.is_open());
        let rivals = self
            .rivals
            .iter()
            .map(|(attempt, place, outcome)| (*attempt, *place, outcome));
        own.map(|(place, outcome)| (self.attempt, place, outcome))
            .chain(rivals)
    }

    /// Drops what only the student's own page needs.
    pub fn lighten(&mut self) {
        self.outcomes
            .iter_mut()
            .for_each(|outcome| outcome.mark.value = None);
    }
}

fn total(outcomes: &[Outcome]) -> Rational {
    sum(outcomes.iter().map(|outcome| &outcome.mark.points))
}

pub(super) struct Examiner<'a> {
    pub dealer: &'a Dealer<'a>,
    pub overrides: &'a Overrides,
}

impl Examiner<'_> {
    pub fn script(&self, student: &Student, papers: &[Arc<Paper>]) -> Script {
        let mark =
            |attempt: usize| self.attempt(&student.id, &student.attempts[attempt].answers, papers);
        let count = student.attempts.len();
        let attempt = match self.dealer.options.attempt {
            Attempt::Best if count > 1 => return self.best((0..count).map(mark).collect()),
            Attempt::First => 0,
            _ => count - 1,
        };
        Script {
            attempt,
            outcomes: mark(attempt),
            rivals: Vec::new(),
        }
    }

    fn best(&self, mut attempts: Vec<Vec<Outcome>>) -> Script {
        let totals = attempts.iter().map(|outcomes| total(outcomes));
        let (top, attempt) = totals.zip(0..).max().unwrap_or((Rational::zero(), 0));
        let outcomes = std::mem::take(&mut attempts[attempt]);
        let mut rivals = Vec::new();
        for (other, outcomes) in attempts.into_iter().enumerate() {
            let reach = outcomes
                .iter()
                .zip(self.dealer.slots)
                .map(|(outcome, slot)| match outcome.is_open() {
                    true => &slot.of(self.dealer.exercises).points,
                    false => &outcome.mark.points,
                });
            if sum(reach) > top {
                let open = outcomes
                    .into_iter()
                    .enumerate()
                    .filter(|(_, outcome)| outcome.is_open());
                rivals.extend(open.map(|(place, outcome)| (other, place, outcome)));
            }
        }
        Script {
            attempt,
            outcomes,
            rivals,
        }
    }

    fn attempt(&self, student: &str, answers: &[Answer], papers: &[Arc<Paper>]) -> Vec<Outcome> {
        let decisions = self.dealer.slots.iter().zip(answers);
        let decisions: Vec<_> = decisions
            .map(|(&slot, answer)| self.overrides.find(student, slot, &answer.text))
            .collect();
        let reread = |place: usize| decisions[place].read_as;
        let mut outcomes = Vec::with_capacity(answers.len());
        for paper in papers {
            let parts = &paper.marker.exercise().parts;
            let mut texts = vec![""; parts.len()];
            for &(part, place) in &paper.set {
                texts[part] = reread(place).unwrap_or(answers[place].usable());
            }
            let mut marks = mark_all(&paper.marker, &texts).into_iter().enumerate();
            for &(part, place) in &paper.set {
                let Some((_, mark)) = marks.find(|(at, _)| *at == part) else {
                    continue;
                };
                let mut outcome = Outcome {
                    mark,
                    overridden: false,
                    comment: None,
                };
                if let (Some(doubt), None) = (&answers[place].doubt, reread(place)) {
                    outcome.doubt(doubt);
                }
                outcome.decide(decisions[place], &parts[part].points);
                outcomes.push((place, outcome));
            }
        }
        outcomes.sort_by_key(|(place, _)| *place);
        outcomes.into_iter().map(|(_, outcome)| outcome).collect()
    }
}

/// Even a fault of ours in marking one answer leaves the rest of the class its marks.
fn mark_all(marker: &Marker, texts: &[&str]) -> Vec<Mark> {
    catch_unwind(AssertUnwindSafe(|| marker.mark_all(texts))).unwrap_or_else(|_| {
        let reason = Text::new(
            "El programa falló al corregir este ejercicio.",
            "The program failed in marking this exercise.",
        );
        let mut marks = marker.mark_all(&[]);
        marks
            .iter_mut()
            .for_each(|mark| to_review(mark, reason.clone()));
        marks
    })
}

/// The feedback on an answer whose points the teacher gave.
pub(super) fn by_teacher() -> Text {
    Text::new("Corregida por el profesor.", "Marked by the teacher.")
}

fn to_review(mark: &mut Mark, reason: Text) {
    (mark.verdict, mark.points) = (Verdict::Review, Rational::zero());
    (mark.feedback, mark.mistake, mark.value) = (reason, None, None);
}

impl Outcome {
    pub fn is_open(&self) -> bool {
        self.mark.verdict == Verdict::Review
    }

    fn doubt(&mut self, doubt: &Doubt) {
        if self.mark.verdict != Verdict::Correct {
            to_review(&mut self.mark, doubt.reason());
        }
    }

    fn decide(&mut self, decision: Decision, most: &Rational) {
        self.overridden = decision.marks();
        self.comment = decision.comment.map(Box::from);
        let Some(points) = decision.points else {
            return;
        };
        let mark = &mut self.mark;
        if *points == mark.points && mark.verdict != Verdict::Review {
            return;
        }
        let was_open = mark.verdict == Verdict::Review;
        mark.points = points.clone();
        mark.verdict = Verdict::earning(&points.over(most).unwrap_or_else(Rational::one));
        // A named mistake is still one, whatever it costs.
        if was_open || mark.mistake.is_none() || mark.verdict == Verdict::Correct {
            mark.feedback = by_teacher();
            mark.mistake = None;
        }
    }
}
