//! Follow-through: marking a part from the student's own earlier answers.

use super::doubt::Doubt;
use super::layouts::is_laid_out_like;
use super::marker::Marker;
use super::mistakes::Slip;
use super::outcome::{Basis, Mark, Response, Verdict};
use super::question::Setting;
use crate::exercise::variant::mentions;
use crate::scalar::Rational;
use crate::words::phrase;

impl Marker {
    /// Marks one student's answers, one for each part in order, with follow-through. Parts past
    /// the end of `typed` are blank.
    pub fn mark_all(&self, typed: &[&str]) -> Vec<Mark> {
        let responses: Vec<_> = typed.iter().map(|typed| Response::Typed(typed)).collect();
        self.mark_responses(&responses)
    }

    /// As [`Marker::mark_all`], where any answer may be a confirmed reading. Such a reading is
    /// marked as it stands, and never goes to review for the way in which it is written.
    pub fn mark_responses(&self, responses: &[Response]) -> Vec<Mark> {
        let mut marks = Vec::with_capacity(self.keys.len());
        for part in 0..self.keys.len() {
            let response = responses.get(part).copied().unwrap_or(Response::Typed(""));
            let alone = self.mark_alone(part, response);
            marks.push(self.follow_through(&marks, response, alone));
        }
        marks
    }

    /// The verdicts of [`Marker::mark_all`] on an answer for each part, at less cost: the common
    /// mistakes are not simulated. So a wrong answer may come out as partly right.
    pub(crate) fn verdicts(&self, typed: &[&str]) -> Vec<Verdict> {
        let mut marks = Vec::with_capacity(self.keys.len());
        for (part, (key, typed)) in self.keys.iter().zip(typed).enumerate() {
            let setting = Setting { names_mistakes: false, ..self.setting(part) };
            let alone = key.mark(setting, Response::Typed(typed));
            marks.push(self.follow_through(&marks, Response::Typed(typed), alone));
        }
        marks.iter().map(|mark| mark.verdict).collect()
    }

    /// The earlier parts whose names the answer to `part`, or its `accept`, uses.
    pub(crate) fn sources(&self, part: usize) -> impl Iterator<Item = (usize, &str)> {
        let key = &self.keys[part];
        let earlier = self.exercise.parts[..part].iter().enumerate();
        let named = earlier.filter_map(|(index, part)| Some((index, part.name.as_deref()?)));
        named.filter(move |(_, name)| {
            key.accept.iter().chain([&key.answer]).any(|expr| mentions(expr, name))
        })
    }

    /// The better of two marks for the part that comes after the `earlier` ones: the mark that the
    /// response has `alone`, and the one against a key worked out from the student's own answers.
    fn follow_through(&self, earlier: &[Mark], response: Response, alone: Mark) -> Mark {
        let (part, key) = (&self.exercise.parts[earlier.len()], &self.keys[earlier.len()]);
        // An answer that was read but is in doubt may be just right for the student's own key.
        let may_gain = matches!(alone.verdict, Verdict::Wrong | Verdict::Partial)
            || (alone.verdict == Verdict::Review && alone.value.is_some());
        let Some(credit) = part.rules.follow_through.as_ref().filter(|_| may_gain) else {
            return alone;
        };
        let review = |doubt: Doubt| Mark {
            read_as: alone.read_as.clone(),
            value: alone.value.clone(),
            ..Mark::unread(Basis::Doubt, doubt.feedback())
        };
        let (mut engine, mut used, mut unsettled) = (key.engine.clone(), Vec::new(), None);
        for (index, name) in self.sources(earlier.len()) {
            let (id, right) = (&self.exercise.parts[index].id, &self.keys[index].value);
            match (earlier[index].verdict, &earlier[index].value) {
                (Verdict::Review, _) => unsettled = Some(id),
                // A letter in place of a value would carry a student through with no working.
                (_, Some(own))
                    if own != right
                        && is_laid_out_like(own, right)
                        && self.keys[index].has_symbols_of(own) =>
                {
                    if let Ok(own) = self.keys[index].as_meant(own) {
                        engine.bind(name, own);
                        used.push(id.as_str());
                    }
                }
                _ => {}
            }
        }
        let own_key = (!used.is_empty()).then(|| key.counted(|| Ok(key.under(engine)?)));
        let followed = match own_key {
            Some(Ok(own_key)) => Some(own_key.mark(self.setting(earlier.len()), response)),
            Some(Err(Doubt::Costly)) => return review(Doubt::Costly),
            // The earlier answers are right, or leave this part with no answer.
            _ => None,
        };
        match (followed, unsettled) {
            (Some(followed), _)
                if alone.verdict == Verdict::Review
                    && followed.verdict == Verdict::Correct
                    && *credit == Rational::one() =>
            {
                credited(followed, credit, &used.join(", "))
            }
            _ if alone.verdict == Verdict::Review => alone,
            (Some(followed), _) if followed.verdict == Verdict::Review => followed,
            (Some(followed), _) if &followed.points * credit > alone.points => {
                credited(followed, credit, &used.join(", "))
            }
            (_, Some(id)) => review(Doubt::Follows(id.clone())),
            _ => alone,
        }
    }
}

fn credited(mut mark: Mark, credit: &Rational, parts: &str) -> Mark {
    let mut feedback = phrase!("marking.followed", parts);
    feedback.push(&mark.feedback);
    if *credit != Rational::one() {
        mark.verdict = Verdict::Partial;
        mark.mistake.get_or_insert_with(|| Slip::CarriedOver.mistake());
    }
    Mark { basis: Basis::FollowedThrough, points: &mark.points * credit, feedback, ..mark }
}
