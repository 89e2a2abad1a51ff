//! Holding what the book prints against what the engine computes.

use serde::Serialize;

use super::solve::Worked;
use super::{Error, Exercise, Lang, Part};
use crate::budget::Budget;
use crate::engine::Style;

/// How a part's printed value stands to the computed one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// They are equal.
    Match,
    /// They differ, and the part says why.
    Erratum,
    /// They differ with no erratum, or the part is at odds with itself.
    Mismatch,
    /// Nothing is printed.
    Computed,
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
    /// What the engine computes, in the notation.
    pub computed: String,
    /// The erratum, or why the part fails though its values agree.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
}

impl Exercise {
    /// Computes every part, and compares it with what is printed.
    ///
    /// # Errors
    /// If an expression of the exercise cannot be evaluated within `budget`.
    pub fn verify(&self, budget: Budget) -> Result<Vec<Finding>, Error> {
        let solution = self.solve(budget)?;
        self.parts
            .iter()
            .zip(&solution.parts)
            .map(|(part, worked)| self.verify_part(part, worked))
            .collect()
    }

    fn verify_part(
        &self,
        part: &Part,
        Worked { engine, value, .. }: &Worked,
    ) -> Result<Finding, Error> {
        let agrees = part.printed.as_ref().map(|printed| {
            let agrees = engine
                .eval(&printed.text)
                .and_then(|printed| engine.equal(&printed, value));
            agrees.map_err(|fault| self.fault(printed, fault))
        });
        let erratum = part
            .erratum
            .as_ref()
            .map(|erratum| erratum.get(Lang::En).to_owned());
        let (status, note) = match (agrees.transpose()?, erratum) {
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
            printed: part
                .printed
                .as_ref()
                .map(|printed| printed.text.trim().to_owned()),
            computed: engine
                .print(value, Style::TEXT)
                .map_err(|fault| self.fault(&part.answer, fault))?,
            note,
        })
    }
}
