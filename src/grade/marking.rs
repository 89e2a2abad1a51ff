//! One student's marks. Each answer is marked, is sent to review if its cell may be damaged or its
//! student or variant is in doubt, and is then subject to the teacher's overrides.

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::answer::{Answer, UNREADABLE};
use super::class::{Student, Submission};
use super::error::Error;
use super::loss::Loss;
use super::options::{Attempt, Options};
use super::overrides::{Decision, Overrides};
use super::variants::{Hold, Seen, Variants};
use crate::exercise::{Basis, Mark, Marker, Response, Text, Verdict};
use crate::paper::{Assignment, sum};
use crate::scalar::{Field, Rational};
use crate::sorting::CompactSort;
use crate::words::phrase;

/// The mark of one answer.
#[derive(Debug)]
pub(super) struct Outcome {
    pub mark: Mark,
    pub overridden: bool,
    /// Why it is in review, if that is for its student or its variant.
    pub hold: Option<Hold>,
    pub comment: Option<Box<str>>,
}

/// The marks of one student.
#[derive(Debug)]
pub(super) struct StudentMarks {
    /// The index of the attempt that counts.
    pub attempt: usize,
    /// One for each of the class's slots.
    pub outcomes: Vec<Outcome>,
    /// The answers to review in other attempts that could make one of those the best, each with
    /// its attempt and its place.
    pub elsewhere: Vec<(usize, usize, Outcome)>,
}

impl StudentMarks {
    /// The points that are decided so far.
    pub fn points(&self) -> Rational {
        points(&self.outcomes)
    }

    /// The points, unless the student or one of their variants is in doubt.
    pub fn total(&self) -> Option<Rational> {
        self.outcomes.iter().all(|it| it.hold.is_none()).then(|| self.points())
    }

    /// The total, unless it may still change.
    pub fn final_total(&self) -> Option<Rational> {
        self.total().filter(|_| self.to_review().next().is_none())
    }

    /// The attempt, the place and the mark of each answer to review.
    pub fn to_review(&self) -> impl Iterator<Item = (usize, usize, &Outcome)> {
        let own = self.outcomes.iter().enumerate().filter(|(_, it)| it.is_to_review());
        let elsewhere = self.elsewhere.iter().map(|(attempt, place, it)| (*attempt, *place, it));
        own.map(|(place, it)| (self.attempt, place, it)).chain(elsewhere)
    }

    /// Drops the values of the answers, which only the student's own page needs.
    pub fn drop_values(&mut self) {
        self.outcomes.iter_mut().for_each(|it| it.mark.value = None);
    }
}

fn points(outcomes: &[Outcome]) -> Rational {
    sum(outcomes.iter().map(|outcome| &outcome.mark.points))
}

/// All that is needed to mark any student of a class.
#[derive(Debug)]
pub(super) struct Grader {
    pub assignment: Assignment,
    pub variants: Variants,
    pub overrides: Overrides,
    pub options: Options,
    /// Whether capitals in an answer may be bold small letters.
    pub bold_is_capitals: bool,
    pub loss: Loss,
}

impl Grader {
    /// A student's marks, and the papers of the attempt that counts.
    pub fn mark(&self, student: &Student) -> Result<(StudentMarks, Vec<Seen>), Error> {
        let mark = |attempt: usize| self.mark_attempt(student, &student.attempts[attempt]);
        let count = student.attempts.len();
        let attempt = match self.options.attempt {
            Attempt::Best if count > 1 => {
                return Ok(self.best((0..count).map(mark).collect::<Result<_, _>>()?));
            }
            Attempt::First => 0,
            _ => count - 1,
        };
        let (outcomes, papers) = mark(attempt)?;
        Ok((StudentMarks { attempt, outcomes, elsewhere: Vec::new() }, papers))
    }

    /// Some points as they are out of `out_of`, if that is given.
    pub fn scaled(&self, points: Rational, out_of: Option<&Rational>) -> Rational {
        match out_of {
            Some(out_of) => {
                (&points * out_of).over(&self.assignment.max_points()).unwrap_or(points)
            }
            None => points,
        }
    }

    /// The paper of an exercise that an attempt answers.
    pub fn seen(
        &self,
        student: &Student,
        attempt: &Submission,
        index: usize,
    ) -> Result<Seen, Error> {
        match self.overrides.variant(&student.id, index) {
            Some(variant) => {
                Ok(Seen { paper: variant.paper(&self.assignment, index)?, doubt: None })
            }
            None => self.variants.seen(&self.assignment, student, attempt, index),
        }
    }

    fn best(&self, mut attempts: Vec<(Vec<Outcome>, Vec<Seen>)>) -> (StudentMarks, Vec<Seen>) {
        let totals = attempts.iter().map(|(outcomes, _)| points(outcomes));
        let (top, attempt) = totals.zip(0..).max().unwrap_or((Rational::zero(), 0));
        let (outcomes, papers) = std::mem::take(&mut attempts[attempt]);
        let mut elsewhere = Vec::new();
        for (other, (outcomes, _)) in attempts.into_iter().enumerate() {
            let at_most = outcomes.iter().enumerate().map(|(place, it)| {
                if it.is_to_review() {
                    &self.assignment.part(place).points
                } else {
                    &it.mark.points
                }
            });
            if sum(at_most) > top {
                let open = outcomes.into_iter().enumerate().filter(|(_, it)| it.is_to_review());
                elsewhere.extend(open.map(|(place, outcome)| (other, place, outcome)));
            }
        }
        (StudentMarks { attempt, outcomes, elsewhere }, papers)
    }

    fn mark_attempt(
        &self,
        student: &Student,
        attempt: &Submission,
    ) -> Result<(Vec<Outcome>, Vec<Seen>), Error> {
        let (mut outcomes, mut papers) = (Vec::with_capacity(attempt.answers.len()), Vec::new());
        for index in self.assignment.set_exercises() {
            let mut seen = self.seen(student, attempt, index)?;
            outcomes.extend(self.mark_paper(student, &attempt.answers, &mut seen));
            papers.push(seen);
        }
        outcomes.compact_sort_by_key(|(place, _)| *place);
        // Collecting in place would keep the larger allocation for every student of the class.
        let mut marks = Vec::with_capacity(outcomes.len());
        marks.extend(outcomes.into_iter().map(|(_, outcome)| outcome));
        Ok((marks, papers))
    }

    /// The place and the mark of each part that is set of one paper.
    fn mark_paper(
        &self,
        student: &Student,
        answers: &[Answer],
        seen: &mut Seen,
    ) -> Vec<(usize, Outcome)> {
        let (marker, set) = (&seen.paper.marker, &seen.paper.set);
        let decide = |&(_, place): &(usize, usize)| {
            self.overrides.find(&student.id, self.assignment.slots[place], &answers[place].text)
        };
        let decisions: Vec<_> = set.iter().map(decide).collect();
        let mut responses = vec![Response::Typed(""); marker.exercise().parts.len()];
        for (&(part, place), decision) in set.iter().zip(&decisions) {
            responses[part] = decision.response.unwrap_or(match &answers[place] {
                Answer { confirmed: Some(reading), doubt: None, .. } => {
                    Response::Confirmed(reading)
                }
                answer => Response::Typed(answer.usable()),
            });
        }
        let mut marks = mark_all(marker, &responses);
        // Answers that are all right show that the variant is the one that was presumed.
        let any_is = |verdicts: &[Verdict]| marks.iter().any(|it| verdicts.contains(&it.verdict));
        if seen.doubt == Some(Hold::Unconfirmed)
            && any_is(&[Verdict::Correct])
            && !any_is(&[Verdict::Wrong, Verdict::Partial])
        {
            seen.doubt = None;
        }
        let mut doubted = Vec::new();
        for (&(part, place), decision) in set.iter().zip(&decisions) {
            if decision.response.is_none()
                && let Some(reason) = self.doubt(marker, part, &answers[place], &marks[part])
            {
                to_review(&mut marks[part], reason);
                responses[part] = Response::Typed(UNREADABLE);
                doubted.push(part);
            }
        }
        // Nothing may be followed through from an answer that is in doubt.
        let parts = &marker.exercise().parts;
        if doubted.iter().any(|&part| parts[part].name.is_some()) {
            let again = mark_all(marker, &responses).into_iter().enumerate();
            again
                .filter(|(part, _)| !doubted.contains(part))
                .for_each(|(part, it)| marks[part] = it);
        }
        let marks =
            marks.into_iter().enumerate().filter(|(part, _)| set.iter().any(|it| it.0 == *part));
        let outcomes = marks.zip(set).zip(decisions).map(|(((_, mark), &(_, place)), decision)| {
            let mut outcome = Outcome { mark, overridden: false, hold: None, comment: None };
            match (&student.unidentified, seen.doubt) {
                (Some(reason), _) => outcome.hold(Hold::Unidentified, Text::clone(reason)),
                (None, Some(hold)) if outcome.mark.verdict != Verdict::Blank => {
                    outcome.hold(hold, phrase!("grading.hold.variant"))
                }
                _ => {}
            }
            outcome.decide(decision, &self.assignment.part(place).points);
            (place, outcome)
        });
        outcomes.collect()
    }

    /// Why an answer that is not right may have been changed on its way here.
    fn doubt(&self, marker: &Marker, part: usize, answer: &Answer, mark: &Mark) -> Option<Text> {
        match &answer.doubt {
            _ if mark.verdict == Verdict::Correct => None,
            Some(doubt) => Some(doubt.reason()),
            None if self.bold_is_capitals && may_be_bold(marker, part, &answer.text, mark) => {
                Some(phrase!("grading.doubt.bold"))
            }
            None => self.loss.doubt(marker, part, &answer.text, mark),
        }
    }
}

/// Whether an answer that is not right would do better in small letters.
fn may_be_bold(marker: &Marker, part: usize, text: &str, mark: &Mark) -> bool {
    matches!(mark.verdict, Verdict::Wrong | Verdict::Partial)
        && text.contains(char::is_uppercase)
        && {
            let lower = marker.mark(part, &text.to_lowercase());
            lower.points > mark.points || lower.verdict == Verdict::Review
        }
}

/// A panic in marking sends these answers to review, and the rest of the class is still marked.
fn mark_all(marker: &Marker, responses: &[Response]) -> Vec<Mark> {
    catch_unwind(AssertUnwindSafe(|| marker.mark_responses(responses))).unwrap_or_else(|_| {
        let mut marks = marker.mark_all(&[]);
        marks.iter_mut().for_each(|mark| to_review(mark, phrase!("grading.doubt.failure")));
        marks
    })
}

fn to_review(mark: &mut Mark, reason: Text) {
    (mark.verdict, mark.points) = (Verdict::Review, Rational::zero());
    mark.basis = Basis::Doubt;
    (mark.feedback, mark.mistake, mark.value) = (reason, None, None);
}

impl Outcome {
    pub fn is_to_review(&self) -> bool {
        self.mark.verdict == Verdict::Review
    }

    fn hold(&mut self, hold: Hold, reason: Text) {
        self.hold = Some(hold);
        if self.mark.verdict != Verdict::Blank {
            to_review(&mut self.mark, reason);
        }
    }

    /// Applies an override to a part that is worth `max_points`.
    fn decide(&mut self, decision: Decision, max_points: &Rational) {
        self.overridden = decision.marks();
        self.comment = decision.comment.map(Box::from);
        let Some(points) = decision.points else {
            return;
        };
        if points > max_points {
            self.overridden = false;
            return to_review(&mut self.mark, phrase!("grading.doubt.worth_less"));
        }
        // Points settle an answer, but not whose it is.
        self.hold = self.hold.filter(|&hold| hold == Hold::Unidentified);
        let (was_to_review, mark) = (self.is_to_review(), &mut self.mark);
        if *points == mark.points && !was_to_review {
            return;
        }
        mark.points = points.clone();
        mark.verdict = Verdict::earning(&points.over(max_points).unwrap_or_else(Rational::one));
        // A named mistake is still one, whatever it costs.
        if was_to_review || mark.mistake.is_none() || mark.verdict == Verdict::Correct {
            (mark.feedback, mark.mistake) = (phrase!("grading.by_teacher"), None);
            mark.basis = Basis::Teacher;
        }
    }
}
