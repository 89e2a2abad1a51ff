//! Compares what the book prints with what the engine computes, and checks that each sample
//! response gets the mark that its file expects.

mod warnings;

use serde::Serialize;

use super::rules::Sample;
use super::solve::Worked;
use super::variant::describe;
use super::{Error, Exercise, Lang, Marker, Part, Source, Text};
use crate::budget::Budget;
use crate::engine::{Style, Value};
use crate::notation::Diagnostic;

const UNTYPABLE: &str = "its answer is a list that holds curves, so every response goes to review: \
    ask for one curve a part, or for their polygons";

/// How a part's printed value compares with the computed one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// They are equal.
    Match,
    /// They differ, and the part says why.
    Erratum,
    /// They differ with no erratum, or another check of the part fails.
    Mismatch,
    /// Nothing is printed.
    Computed,
    /// The teacher marks it, and it has nothing to compute.
    Teacher,
}

/// What verifying one part found.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// The exercise's id.
    pub exercise: String,
    /// The part's id.
    pub part: String,
    /// The outcome.
    pub status: Status,
    /// What the book prints, as the file has it.
    pub printed: Option<String>,
    /// What the engine computes, in the notation; empty if the part has no `answer`.
    pub computed: String,
    /// The erratum, why the part fails though its values agree, or why it cannot be marked.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
    /// The number of its sample responses.
    #[serde(skip_serializing_if = "is_zero")]
    pub samples: usize,
    /// The number of students' variants that were tried, if the exercise is random.
    #[serde(skip_serializing_if = "is_zero")]
    pub draws: usize,
}

fn is_zero(count: &usize) -> bool {
    *count == 0
}

impl Exercise {
    /// The variants that [`Exercise::verify`] tries.
    pub const DRAWS: usize = 100;

    /// Computes every part, compares it with what is printed, and marks its samples. A random
    /// exercise is tried in [`Exercise::DRAWS`] variants too.
    ///
    /// # Errors
    /// If an expression of the exercise cannot be evaluated within `budget`.
    pub fn verify(&self, budget: Budget) -> Result<Vec<Finding>, Error> {
        self.verify_draws(0, Exercise::DRAWS, budget)
    }

    /// As [`Exercise::verify`], with the variants that `seed` gives the students `s001`, `s002`
    /// and so on. A part is reported as in the first variant in which it fails, if there is one.
    ///
    /// # Errors
    /// If an expression cannot be evaluated within `budget` in some variant.
    pub fn verify_draws(
        &self,
        seed: u64,
        draws: usize,
        budget: Budget,
    ) -> Result<Vec<Finding>, Error> {
        let mut findings = self.verify_one(None, budget)?;
        if !self.is_random() {
            return Ok(findings);
        }
        let samples = self.parts.iter().flat_map(|part| &part.rules.samples);
        let named = samples.filter_map(|sample| Some((0, sample.student.clone()?)));
        for (seed, student) in named.chain((1..=draws).map(|i| (seed, format!("s{i:03}")))) {
            let variant = self.variant(seed, &student, budget)?;
            let found = variant.verify_one((seed == 0).then_some(&student), budget)?;
            for (first, mut other) in findings.iter_mut().zip(found) {
                if other.status == Status::Mismatch && first.status != Status::Mismatch {
                    let why = other.note.map(|why| format!(": {why}")).unwrap_or_default();
                    other.note =
                        Some(format!("for {student}, who draws {}{why}", describe(&variant.drawn)));
                    *first = other;
                }
            }
        }
        for finding in &mut findings {
            finding.draws = draws;
        }
        Ok(findings)
    }

    fn verify_one(&self, student: Option<&str>, budget: Budget) -> Result<Vec<Finding>, Error> {
        let marker = self.marker(budget)?;
        let findings = self.parts.iter().zip(&marker.solution().parts).enumerate().map(
            |(index, (part, worked))| {
                let mut finding = self.compare_printed(part, worked)?;
                self.own_working(marker.solution(), index)?;
                if let Some(note) = self.marking_mismatch(&marker, index, student)? {
                    (finding.status, finding.note) = (Status::Mismatch, Some(note));
                }
                if !marker.can_be_typed(index) && !part.check_only && !part.teacher_marks {
                    finding.note.get_or_insert_with(|| UNTYPABLE.to_owned());
                }
                Ok(finding)
            },
        );
        findings.collect::<Result<_, Error>>().map_err(|error| error.in_draw(&self.drawn))
    }

    fn compare_printed(
        &self,
        part: &Part,
        Worked { engine, value, .. }: &Worked,
    ) -> Result<Finding, Error> {
        let agrees = part.printed.as_ref().map(|printed| {
            let agrees =
                engine.eval(&printed.text).and_then(|printed| engine.equal(&printed, value));
            agrees.map_err(|error| self.error_in(printed, error))
        });
        let erratum = part.erratum.as_ref().map(|erratum| erratum.get(Lang::En).to_owned());
        let (status, note) = match (agrees.transpose()?, erratum) {
            (None, _) if !part.has_answer => (Status::Teacher, None),
            (None, _) if part.teacher_marks && *value == Value::Bool(false) => (
                Status::Mismatch,
                Some("the statement that it asks to have shown is false".to_owned()),
            ),
            (None, _) => (Status::Computed, None),
            (Some(true), None) => (Status::Match, None),
            (Some(true), Some(_)) => (
                Status::Mismatch,
                Some("it has an erratum, but the printed value is right".to_owned()),
            ),
            (Some(false), None) => (Status::Mismatch, None),
            (Some(false), erratum) => (Status::Erratum, erratum),
        };
        Ok(Finding {
            exercise: self.id.clone(),
            part: part.id.clone(),
            status,
            printed: part.printed.as_ref().map(|printed| printed.text.trim().to_owned()),
            computed: if part.has_answer {
                engine
                    .print(value, Style::TEXT)
                    .map_err(|error| self.error_in(&part.answer, error))?
            } else {
                String::new()
            },
            note,
            samples: part.rules.samples.len(),
            draws: 0,
        })
    }

    /// The first way in which a part is not marked as its file says.
    fn marking_mismatch(
        &self,
        marker: &Marker,
        index: usize,
        student: Option<&str>,
    ) -> Result<Option<String>, Error> {
        let (part, engine) = (&self.parts[index], &marker.solution().parts[index].engine);
        for mistake in &part.rules.mistakes {
            let in_mistake = |error| self.error_in(&mistake.answer, error);
            engine.eval(&mistake.answer.text).map_err(in_mistake)?;
            let in_feedback = |cause: Diagnostic| {
                Diagnostic::new(0..0, format!("in this mistake's feedback: {cause}"))
            };
            mistake.feedback.filled(engine).map_err(in_feedback).map_err(in_mistake)?;
        }
        if !marker.accepts_own_answer(index)? {
            return Ok(Some("`accept` does not hold for the part's own answer".to_owned()));
        }
        if part.rules.follow_through.is_some() && marker.sources(index).next().is_none() {
            return Ok(Some(
                "it has `follow_through`, but its answer uses the `name` of no earlier part"
                    .to_owned(),
            ));
        }
        let applies = |sample: &&Sample| {
            !self.is_random() || sample.student.as_deref().is_none_or(|own| Some(own) == student)
        };
        let mut mismatches = part
            .rules
            .samples
            .iter()
            .filter(applies)
            .map(|sample| self.sample_mismatch(marker, index, sample));
        mismatches.find_map(Result::transpose).transpose()
    }

    fn sample_mismatch(
        &self,
        marker: &Marker,
        index: usize,
        sample: &Sample,
    ) -> Result<Option<String>, Error> {
        let filled = |response: &Source| {
            let filled = Text::from(&*response.text).filled(&marker.solution().parts[index].engine);
            let filled =
                filled.map_err(|cause| self.error_in(response, Diagnostic::new(0..0, cause)))?;
            Ok(filled.get(Lang::En).to_owned())
        };
        let earlier = self.parts[..index]
            .iter()
            .map(|part| sample.earlier.get(&part.id).map_or(Ok(String::new()), filled));
        let typed: Vec<_> =
            earlier.chain([filled(&sample.response)]).collect::<Result<_, Error>>()?;
        let mark = &marker.mark_all(&typed.iter().map(String::as_str).collect::<Vec<_>>())[index];
        let mistake = mark.mistake.as_ref().map_or("none", |mistake| &mistake.key);
        let (got, wanted) = match (&sample.points, &sample.mistake) {
            _ if mark.verdict != sample.verdict => {
                (format!("is marked {}", mark.verdict), sample.verdict.to_string())
            }
            (Some(points), _) if points.0 != mark.points => {
                (format!("earns {}", mark.points), points.0.to_string())
            }
            (_, Some(wanted)) if wanted != mistake => {
                (format!("has the mistake {mistake}"), wanted.clone())
            }
            _ => return Ok(None),
        };
        let read =
            mark.read_as.as_ref().map(|read| format!("Read as {read}. ")).unwrap_or_default();
        Ok(Some(format!(
            "the sample `{}` {got}, not {wanted}. {read}{}",
            typed[index],
            mark.feedback.get(Lang::En)
        )))
    }
}
