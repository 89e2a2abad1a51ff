//! Which stored answers were given to a question that has since changed.

use std::collections::HashMap;

use crate::budget::Budget;
use crate::exercise::Exercise;
use crate::files::{FileError, digest};
use crate::paper::{Asked, Assignment, Fingerprint, Paper, Slot};
use crate::submissions::{Answer, Source, Store, Submission};

/// The versions of the exercises that students have answered.
pub(crate) struct Revisions {
    /// The digest of each exercise as it is now, by its id.
    current: HashMap<String, String>,
    /// The other versions that the file has, by their ids and digests.
    earlier: HashMap<(String, String), Assignment>,
    /// The answers to those versions whose text was handed in again to a later one.
    repeated: Vec<Submission>,
    budget: Budget,
}

impl Revisions {
    pub fn read(store: &Store, exercises: &[Exercise], budget: Budget) -> Result<Self, FileError> {
        let current = exercises.iter().map(|it| (it.id.clone(), Revisions::digest(it)));
        let (current, seed): (HashMap<_, _>, _) = (current.collect(), store.setup()?.seed);
        let earlier = store.answered_sources()?.into_iter().filter_map(|source| {
            let Source { id, digest, text } = source;
            current.get(&id).filter(|&now| *now != digest)?;
            let (exercise, first) =
                (Exercise::parse(&id, &text).ok()?, Slot { exercise: 0, part: 0 });
            Some(((id, digest), Assignment::new(&[exercise], &[first], seed, budget).ok()?))
        });
        let earlier: HashMap<_, _> = earlier.collect();
        let mut repeated = if earlier.is_empty() { Vec::new() } else { store.repeated()? };
        repeated.retain(|it| {
            earlier.contains_key(&(it.answer.exercise.clone(), it.answer.source.clone()))
        });
        Ok(Revisions { current, earlier, repeated, budget })
    }

    /// A digest of an exercise's file, whatever its line endings and spaces.
    pub fn digest(exercise: &Exercise) -> String {
        let words: Vec<_> = exercise.file_text().split_whitespace().collect();
        format!("{:x}", digest(words.join(" ").as_bytes()))
    }

    /// Whether the file of its exercise has been edited since an answer was given.
    pub fn is_edited(&self, answer: &Answer) -> bool {
        self.current.get(&answer.exercise) != Some(&answer.source)
    }

    /// The answers to earlier versions that a submission repeats.
    pub(super) fn repeats<'a>(
        &'a self,
        new: &'a Submission,
    ) -> impl Iterator<Item = &'a Submission> {
        fn key(Submission { student, answer, .. }: &Submission) -> [&str; 4] {
            [student, &answer.exercise, &answer.part, answer.typed.trim()]
        }
        self.repeated.iter().filter(move |old| key(old) == key(new))
    }

    /// If a submission answers another question than this part of the student's `paper`, a name for
    /// that change.
    pub fn change(&self, submission: &Submission, paper: &Paper, part: usize) -> Option<String> {
        let (Submission { student, answer, .. }, exercise) = (submission, paper.exercise());
        if !self.is_edited(answer) {
            return None;
        }
        let asked = || {
            let earlier = self.earlier.get(&(answer.exercise.clone(), answer.source.clone()))?;
            let seen = earlier.paper(0, student).ok()?;
            Some(seen.asked(seen.exercise().parts.iter().position(|it| it.id == answer.part)?))
        };
        if let Some(asked) = asked() {
            let name = || format!("{} {}", answer.tag, Asked::code(exercise, part));
            return (!asked.is_same_as(paper.asked(part))).then(name);
        }
        // Format 1 kept no exercises, so there is only the tag, which stands for all the parts.
        let tag = Fingerprint::of(exercise).read(&answer.tag);
        tag.is_none_or(|tag| tag.positions != exercise.positions(self.budget))
            .then(|| answer.tag.clone())
    }
}
