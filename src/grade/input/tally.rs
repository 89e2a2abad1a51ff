//! Which parts were set, where only the students' own text tells.
//!
//! Every total is out of those parts, so one student's stray label or tag must not add to them.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use crate::grade::error::Note;
use crate::paper::{Parts, Slot, many_of};
use crate::words::phrase;

/// A part must be named by at least one student for each n who name the most named part.
const QUORUM_DIVISOR: usize = 10;

/// The students, by their indices, who name each part.
#[derive(Default)]
pub(super) struct Tally {
    students: BTreeMap<Slot, FxHashSet<usize>>,
    /// The number of students of the most named part.
    max: usize,
}

impl Tally {
    pub fn add(&mut self, student: usize, slots: &[Slot]) {
        for &slot in slots {
            let students = self.students.entry(slot).or_default();
            students.insert(student);
            self.max = self.max.max(students.len());
        }
    }

    /// As [`Tally::add`], for a text that answers whole exercises: a part stands for its exercise.
    pub fn add_exercises(&mut self, student: usize, slots: &[Slot], parts: &Parts) {
        self.add(student, slots);
        for own in slots.chunk_by(|a, b| a.exercise == b.exercise) {
            self.add(student, &parts.all().of_exercise(own[0].exercise));
        }
    }

    fn count(&self, slot: &Slot) -> usize {
        self.students.get(slot).map_or(0, FxHashSet::len)
    }

    /// Whether enough students name a part. One is enough only if no part is named by two.
    pub fn confirms(&self, slot: &Slot) -> bool {
        let count = self.count(slot);
        count >= self.max.clamp(1, 2) && QUORUM_DIVISOR * count >= self.max
    }

    /// Names the `inferred` parts. It is a warning if one of them rests on few students.
    pub fn note(&self, inferred: &[Slot], parts: &Parts) -> Option<Note> {
        let fewest = inferred.iter().map(|slot| self.count(slot)).min()?;
        let runs =
            inferred.chunk_by(|a, b| a.exercise == b.exercise && self.count(a) == self.count(b));
        let parts =
            many_of(runs.map(|run| format!("{} ({})", parts.describe(run), self.count(&run[0]))));
        let text = phrase!("grading.parts.inferred", parts);
        Some(if fewest < 2 || 2 * fewest < self.max {
            Note::warning(text)
        } else {
            Note::new(text)
        })
    }
}
