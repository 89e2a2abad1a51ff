//! Saying what went wrong: by the mistake that gives the answer, or failing that with evidence.

use std::sync::Arc;

use super::doubt::Doubt;
use super::key::Key;
use super::mistakes::{KnownMistake, Slip};
use super::outcome::Mistake;
use super::question::Setting;
use super::score::Score;
use super::slips;
use crate::engine::Value;
use crate::exercise::Part;
use crate::exercise::rules::Form;
use crate::scalar::Rational;
use crate::words::{Text, phrase};

/// What an answer earns, and why.
pub(super) struct Explained {
    pub credit: Rational,
    pub feedback: Text,
    pub mistake: Option<Arc<Mistake>>,
}

impl Key {
    /// What a `response` that is not right earns, and why.
    pub(super) fn explain(
        &self,
        Setting { part, names_mistakes, .. }: Setting,
        response: &Value,
        score: &Score,
    ) -> Result<Explained, Doubt> {
        if let (true, Some((form, _))) = (score.lacks_form, &part.rules.form) {
            let feedback = match form {
                Form::Expanded => phrase!("marking.form.expanded"),
                Form::Factored => phrase!("marking.form.factored"),
                Form::LowestTerms => phrase!("marking.form.lowest_terms"),
            };
            let mistake = Some(Slip::WrongForm.mistake());
            return Ok(Explained { credit: score.credit.clone(), feedback, mistake });
        }
        // This is not charged to the answer's budget, or a mark would depend on who was marked
        // first.
        let known = match self.caches.mistakes.get() {
            None if !names_mistakes => &self.own_mistakes(part),
            _ => self.caches.mistakes.get_or_init(|| self.known_mistakes(part)),
        };
        let mut explained = self.counted(|| self.diagnose(part, response, score, known))?;
        if let (Some((right @ 1.., all)), false) = (score.items, explained.credit.is_zero()) {
            explained.feedback.push(&phrase!("marking.right_items", right, all));
        }
        Ok(explained)
    }

    fn diagnose(
        &self,
        part: &Part,
        response: &Value,
        score: &Score,
        mistakes: &[KnownMistake],
    ) -> Result<Explained, Doubt> {
        let credit = score.credit.clone();
        let mut found = None;
        for known in mistakes {
            if self.matches(response, &known.value).or_else(Doubt::unless_costly)? {
                found = Some(known);
                break;
            }
        }
        // 0.5 is likelier 0.49 rounded than the outcome of a mistake.
        if let (Some(places), true) =
            (score.places, found.is_none_or(|known| known.credit <= credit))
        {
            let mistake = (credit != Rational::one()).then(|| Slip::Rounded.mistake());
            return Ok(Explained { credit, feedback: rounded(part, places), mistake });
        }
        if let Some(known) = found {
            // The middle vertex of a reversed polygon is in its place by chance.
            let by_chance = known.slip == Some(Slip::ReversedPolygon);
            return Ok(Explained {
                credit: if by_chance {
                    known.credit.clone()
                } else {
                    credit.max(known.credit.clone())
                },
                feedback: known.feedback.clone(),
                mistake: Some(known.mistake.clone()),
            });
        }
        let slip = self.likeness(response)?;
        let feedback = match slip {
            Some(slip) => slip.feedback(),
            None => self.evidence(response)?,
        };
        Ok(Explained { credit, feedback, mistake: slip.map(Slip::mistake) })
    }

    /// Where many answers are right, the computed one says little about the student's; and any
    /// mistake at all would explain a wrong yes or no.
    fn has_common_mistakes(&self) -> bool {
        let is_truth = |value: &Value| matches!(value, Value::Bool(_));
        let are_truths = matches!(&self.value, Value::List(items) if items.iter().all(is_truth));
        self.accept.is_none() && !is_truth(&self.value) && !are_truths
    }

    /// The mistake, if the `response` is the right answer reordered or scaled.
    fn likeness(&self, response: &Value) -> Result<Option<Slip>, Doubt> {
        Ok(match (response, &self.value) {
            _ if !self.has_common_mistakes() => None,
            (Value::List(got), Value::List(wanted)) if self.same_items(got, wanted)? => {
                Some(Slip::Reordered)
            }
            (Value::List(got), Value::List(wanted))
                if got.len() > 1 && got.len() == wanted.len() =>
            {
                // One number other than 0 is a multiple of any other.
                let has_two_numbers = || {
                    self.value.numbers().is_some_and(|all| {
                        all.iter().filter(|number| !number.is_zero()).count() > 1
                    })
                };
                (self.ratio(response, &self.value)?.is_some() && has_two_numbers())
                    .then_some(Slip::Scaled)
            }
            _ => None,
        })
    }

    /// The mistakes that the exercise foresees. One that has no value here is left out.
    fn own_mistakes(&self, part: &Part) -> Vec<KnownMistake> {
        let own = part.rules.mistakes.iter().filter_map(|own| {
            let name = own.name.clone().unwrap_or_else(|| own.id.as_str().into());
            Some(KnownMistake {
                slip: None,
                value: self.as_typed(self.engine.eval(&own.answer.text).ok()?).ok()?,
                mistake: Arc::new(Mistake { key: own.id.clone(), name }),
                feedback: own
                    .feedback
                    .filled(&self.engine)
                    .unwrap_or_else(|_| own.feedback.clone()),
                credit: own.credit.as_ref().map_or_else(Rational::zero, |credit| credit.0.clone()),
            })
        });
        own.collect()
    }

    /// The exercise's own mistakes, and then the common ones.
    fn known_mistakes(&self, part: &Part) -> Vec<KnownMistake> {
        let mut known = self.own_mistakes(part);
        if self.has_common_mistakes() {
            let common = slips::outcomes(self, self.is_polygon()).into_iter();
            known.extend(common.map(|(slip, value)| KnownMistake {
                slip: Some(slip),
                value,
                mistake: slip.mistake(),
                feedback: slip.feedback(),
                credit: Rational::zero(),
            }));
        }
        known
    }
}

fn rounded(part: &Part, places: u32) -> Text {
    let mut feedback = phrase!("marking.rounding.places", count = places);
    if let Some(digits) =
        part.rules.rounded.as_ref().map(|rounded| rounded.digits).filter(|digits| *digits > places)
    {
        feedback.push(&phrase!("marking.rounding.credited_from", digits));
    }
    feedback
}
