//! The marking of one student's answers to one exercise.
//!
//! An answer is read ([`reading`]), held against its part's [`Key`], and if it is not right,
//! explained ([`diagnosis`]). Whatever is not certain is a [`Doubt`], which the teacher settles.

mod curves;
mod diagnosis;
mod doubt;
mod evidence;
mod follow;
mod key;
mod lineage;
mod many;
mod outcome;
mod reading;
mod rounding;
mod slips;

use doubt::Doubt;
use key::Key;
pub use outcome::{Mark, MarkRecord, Mistake, Verdict};

use super::{Error, Exercise, Solution};
use crate::budget::Budget;

/// Marks answers to one exercise, or to one variant of it. Threads can share it.
///
/// ```
/// use casteljau::Budget;
/// use casteljau::exercise::{Exercise, Verdict};
///
/// let exercise = Exercise::parse("point", r#"
///     [[part]]
///     id = "a"
///     answer = "bezier({(0, 0), (2, 4)})(1/4)"
/// "#)?;
/// let marker = exercise.marker(Budget::DEFAULT)?;
/// assert_eq!(marker.mark(0, "x = 0,5; y = 1").verdict, Verdict::Correct);
/// assert_eq!(marker.mark(0, "(3/2, 3)").mistake.unwrap().key, "reversed-parameter");
/// # Ok::<(), casteljau::exercise::Error>(())
/// ```
#[derive(Debug)]
pub struct Marker {
    exercise: Exercise,
    solution: Solution,
    /// One for each part.
    keys: Vec<Key>,
}

impl Exercise {
    /// Works the exercise out, to mark answers to it. Each answer may spend a twentieth of `budget`.
    ///
    /// # Errors
    /// If an expression of the exercise cannot be evaluated within `budget`.
    pub fn marker(&self, budget: Budget) -> Result<Marker, Error> {
        let solution = self.solve(budget)?;
        Ok(Marker {
            keys: Key::all(self, &solution, budget)?,
            exercise: self.clone(),
            solution,
        })
    }
}

impl Marker {
    /// The exercise that it marks.
    pub fn exercise(&self) -> &Exercise {
        &self.exercise
    }

    pub(crate) fn solution(&self) -> &Solution {
        &self.solution
    }

    /// Marks what was `typed` for the part with this index, by itself.
    ///
    /// # Panics
    /// If there is no such part.
    pub fn mark(&self, part: usize, typed: &str) -> Mark {
        self.keys[part].mark(&self.exercise.parts[part], typed)
    }

    /// Marks one student's answers, one for each part in order, with follow-through. Parts past
    /// the end of `typed` are blank.
    pub fn mark_all(&self, typed: &[&str]) -> Vec<Mark> {
        let mut marks = Vec::with_capacity(self.keys.len());
        for part in 0..self.keys.len() {
            let typed = typed.get(part).copied().unwrap_or_default();
            marks.push(self.follow_through(&marks, typed, self.mark(part, typed)));
        }
        marks
    }

    /// Whether a part's answer is something that a student can type.
    pub(super) fn can_be_typed(&self, part: usize) -> bool {
        !self.keys[part].value.holds_curves()
    }

    /// Whether a part's `accept`, if it has one, holds for its own answer.
    pub(super) fn accepts_own_answer(&self, part: usize) -> Result<bool, Error> {
        let (key, accept) = (&self.keys[part], &self.exercise.parts[part].accept);
        let (Some(accepted), Some(source)) = (key.accepts(&key.value), accept) else {
            return Ok(true);
        };
        accepted.map_err(|fault| self.exercise.fault(source, fault))
    }
}
