//! Noticing, where students give no tag, that the sheets were made with other ids or another seed.
//!
//! Some students' answers are tried on other variants. That can only send a class to review; it
//! never gives a mark.

use std::ops::Range;

use crate::exercise::Verdict;
use crate::files;
use crate::grade::class::{Class, Student, VariantKey};
use crate::grade::output::file_names;
use crate::paper::{Assignment, Fingerprint, Tag};

/// The maximum number of students who are tried under their other ids.
const SAMPLE: usize = 24;

/// The minimum number of students who, nearly all wrong, cast doubt on what they were marked
/// against.
pub(in crate::grade) const TELLING_CLASS: usize = 4;

/// The seeds that people choose: small numbers and years. Where the variants are few, these meet
/// most of them, whatever the seed was.
const SEEDS: [Range<u64>; 2] = [0..250, 2000..2050];

/// Whether the answers to a random exercise fit other variants better than those of the ids.
pub(super) fn fits_other_variants(class: &Class, assignment: &Assignment, index: usize) -> bool {
    let trial = Trial { assignment, index };
    let goes_by_id = |it: &&Student| {
        let has_tag =
            it.attempts.iter().any(|attempt| super::tagged(attempt, index, true).is_some());
        it.key == VariantKey::Id
            && it.unidentified.is_none()
            && !has_tag
            && trial.answers(it).iter().any(|text| !text.is_empty())
    };
    let sample: Vec<_> = class.students.iter().filter(goes_by_id).take(SAMPLE).collect();
    if sample.iter().any(|student| trial.has_another_sheet(class, student)) {
        return true;
    }
    let search = || {
        let right_under = |key: &dyn Fn(&Student) -> String| {
            sample.iter().filter(|it| trial.is_right(it, &key(it), assignment.seed)).count()
        };
        let right = right_under(&|it| it.id.clone());
        if 2 * right > sample.len() {
            return false;
        }
        let by_detail =
            (0..class.details.len()).map(|at| right_under(&|it| it.details[at].clone()));
        let by_name = right_under(&|it| class.name(it));
        let by_user = right_under(&|it| it.id.split('@').next().unwrap_or_default().to_owned());
        // A few are right in any variant by chance, so another id has to do much better.
        if by_detail
            .chain([by_name, by_user])
            .any(|other| other > 2 * right && 4 * other >= sample.len())
        {
            return true;
        }
        let seeds = || SEEDS.into_iter().flatten();
        match sample.len() {
            count if right > count / 10 || count == 1 => false,
            // Two or three may well be wrong, but hardly right under one and the same other seed.
            ..TELLING_CLASS => {
                seeds().any(|seed| sample.iter().all(|it| trial.is_right(it, &it.id, seed)))
            }
            _ => {
                let wrong = sample.iter().filter(|it| !trial.is_right(it, &it.id, assignment.seed));
                let fits = |it: &&&Student| seeds().any(|seed| trial.is_right(it, &it.id, seed));
                wrong.take(3).filter(fits).nth(1).is_some()
            }
        }
    };
    // All the trials share one budget, so that a costly exercise is not worked out a thousand times.
    !sample.is_empty() && assignment.budget.run(search).unwrap_or(false)
}

struct Trial<'a> {
    assignment: &'a Assignment,
    index: usize,
}

impl Trial<'_> {
    /// Whether a student's sheet is at hand, sets the exercise, and has no tag of their variant.
    fn has_another_sheet(&self, class: &Class, student: &Student) -> bool {
        let name = file_names([student.id.as_str()].into_iter()).remove(0) + ".html";
        let Some(Ok(page)) =
            class.sheets.as_ref().map(|folder| files::read_text(&folder.join(name)))
        else {
            return false;
        };
        let (assignment, exercise) = (self.assignment, &self.assignment.exercises[self.index]);
        let start = [" ", "."].map(|after| format!(">[{}{after}", exercise.id));
        let line = start.iter().find_map(|start| page.split_once(start)?.1.split_once(']'));
        let code =
            line.and_then(|(line, _)| line.rsplit(' ').next()).filter(|code| Tag::has_form(code));
        let own = exercise.variant(assignment.seed, &student.id, assignment.budget);
        let own = own.ok().map(|variant| variant.positions(assignment.budget));
        code.is_some_and(|code| {
            Fingerprint::of(exercise).read(code).map(|tag| tag.positions) != own
        })
    }

    /// What a student's last attempt gives for each part of the exercise.
    fn answers<'s>(&self, student: &'s Student) -> Vec<&'s str> {
        let mut texts = vec![""; self.assignment.exercises[self.index].parts.len()];
        let answers = student.attempts.last().into_iter().flat_map(|it| &it.answers);
        for (slot, answer) in self.assignment.slots.iter().zip(answers) {
            if slot.exercise == self.index {
                texts[slot.part] = answer.usable();
            }
        }
        texts
    }

    /// Whether most of what a student answered is right in the variant of a key and a seed.
    fn is_right(&self, student: &Student, key: &str, seed: u64) -> bool {
        let Some(Ok(paper)) =
            (!key.is_empty()).then(|| self.assignment.paper_with_seed(self.index, key, seed))
        else {
            return false;
        };
        let verdicts = paper.marker.verdicts(&self.answers(student));
        let count = |wanted: &[Verdict]| verdicts.iter().filter(|it| wanted.contains(it)).count();
        count(&[Verdict::Correct]) > 2 * count(&[Verdict::Wrong, Verdict::Partial])
    }
}
