//! The marker of one exercise, which has a key for each part.

use std::sync::{PoisonError, RwLock};

use rustc_hash::FxHashMap;

use super::key::Key;
use super::outcome::{Mark, Response, Verdict};
use super::question::Setting;
use crate::budget::{Budget, is_counting};
use crate::engine::Value;
use crate::exercise::{Error, Exercise, Solution};
use crate::scalar::{Field, Symbolic};

/// The maximum number of texts whose marks are kept for one part, and the maximum bytes of each.
const MAX_KEPT: usize = 256;
const MAX_KEPT_LENGTH: usize = 256;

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
/// assert_eq!(marker.mark_part("a", "x = 0,5; y = 1").unwrap().verdict, Verdict::Correct);
/// assert!(marker.mark_part("b", "(1/2, 1)").is_none());
/// assert_eq!(marker.mark(0, "(3/2, 3)").mistake.unwrap().key, "reversed-parameter");
/// # Ok::<(), casteljau::exercise::Error>(())
/// ```
#[derive(Debug)]
pub struct Marker {
    pub(super) exercise: Exercise,
    solution: Solution,
    /// One for each part.
    pub(super) keys: Vec<Key>,
    /// For each part, the marks of the first texts that were typed, since a class repeats few.
    kept: Vec<RwLock<FxHashMap<String, Mark>>>,
}

impl Exercise {
    /// Works the exercise out, to mark answers to it. Each answer may spend a twentieth of `budget`.
    ///
    /// # Errors
    /// If an expression of the exercise cannot be evaluated within `budget`.
    pub fn marker(&self, budget: Budget) -> Result<Marker, Error> {
        let solution = self.solve(budget)?;
        let keys = Key::all(self, &solution, budget)?;
        let kept = keys.iter().map(|_| RwLock::default()).collect();
        Ok(Marker { keys, kept, exercise: self.clone(), solution })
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

    /// Marks what was `typed` for the part with this `id`, by itself. `None` if there is no such part.
    pub fn mark_part(&self, id: &str, typed: &str) -> Option<Mark> {
        let index = self.exercise.parts.iter().position(|part| part.id == id)?;
        Some(self.mark(index, typed))
    }

    /// Marks what was `typed` for the part with this index, by itself.
    ///
    /// # Panics
    /// If there is no such part.
    pub fn mark(&self, part: usize, typed: &str) -> Mark {
        self.keys[part].mark(self.setting(part), Response::Typed(typed))
    }

    /// The mark of a response to one part, by itself. Under an outer budget no mark is reused, so that
    /// what is charged never depends on earlier answers.
    pub(super) fn mark_alone(&self, part: usize, response: Response) -> Mark {
        let compute = || self.keys[part].mark(self.setting(part), response);
        let is_shared = !self.exercise.is_random() && !is_counting();
        let text = match response {
            Response::Typed(text) if is_shared && text.len() <= MAX_KEPT_LENGTH => text,
            _ => return compute(),
        };
        let kept = self.kept[part].read().unwrap_or_else(PoisonError::into_inner);
        let (known, has_room) = (kept.get(text).cloned(), kept.len() < MAX_KEPT);
        drop(kept);
        known.unwrap_or_else(|| {
            let mark = compute();
            // A short text may have a huge value, unless that is the right one.
            let is_short = |x: &Symbolic| x.as_rational().is_some_and(|x| x.as_words().is_some());
            let is_small =
                |value: &Value| value.numbers().is_some_and(|all| all.iter().all(is_short));
            if has_room
                && (mark.verdict == Verdict::Correct || mark.value.as_ref().is_none_or(is_small))
            {
                let mut kept = self.kept[part].write().unwrap_or_else(PoisonError::into_inner);
                kept.insert(text.to_owned(), mark.clone());
            }
            mark
        })
    }

    pub(super) fn setting(&self, part: usize) -> Setting<'_> {
        Setting { exercise: &self.exercise, part: &self.exercise.parts[part], names_mistakes: true }
    }

    /// Whether a part's answer is something that a student can type.
    pub(in crate::exercise) fn can_be_typed(&self, part: usize) -> bool {
        self.keys[part].can_be_typed()
    }

    /// Whether the scale of a part's weights counts only because of the wording of its question.
    pub(in crate::exercise) fn infers_scale(&self, part: usize) -> bool {
        self.keys[part].is_scale_inferred
    }

    /// Whether a part's `accept`, if it has one, holds for its own answer.
    pub(in crate::exercise) fn accepts_own_answer(&self, part: usize) -> Result<bool, Error> {
        let (key, accept) = (&self.keys[part], &self.exercise.parts[part].accept);
        let (Some(accepted), Some(source)) = (key.accepts(&key.value), accept) else {
            return Ok(true);
        };
        accepted.map_err(|error| self.exercise.error_in(source, error))
    }
}
