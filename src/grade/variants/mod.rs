//! Which variant of each exercise a student saw, and whether that is certain.
//!
//! The teacher's word in the overrides comes first, then a tag in the platform's copy of the
//! question, then a tag among the answers, and last the student's id.

mod numbers;
mod suspicion;

use std::sync::Arc;

use super::class::{Class, Clue, Student, Submission, VariantKey};
use super::error::{Error, Note, warn_of};
use crate::paper::{Assignment, Origin, Paper, Quoted, Tag, many_of, some_of};
use crate::words::phrase;

pub(super) use suspicion::TELLING_CLASS;

/// Why a student's answers get no mark yet, though they may be clear.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Hold {
    /// The roster does not tell who they are.
    Unidentified,
    /// Their tag was mistyped, or the exercise has changed.
    BadTag,
    /// They gave the tags of several variants.
    SeveralTags,
    /// The platform drew their question, and its tag is gone.
    LostTag,
    /// Their question had numbers that are not those of their id.
    OtherNumbers,
    /// Their id is not one that sheets go by.
    NoKey,
    /// Their group's work does not tell whose sheet it answers.
    Shared,
    /// Their id may not be the one that sheets go by, and their answers do not show that it is.
    Unconfirmed,
    /// The rest of the class shows that the seed, the ids or the exercise are not the sheets'.
    Suspect,
}

/// The paper that a student is taken to have had.
#[derive(Clone)]
pub(super) struct Seen {
    pub paper: Arc<Paper>,
    pub doubt: Option<Hold>,
}

/// What the class as a whole tells about its variants.
#[derive(Debug)]
pub(super) struct Variants {
    /// Whether the questions were exported, and so drawn by the platform and not by id.
    are_exported: bool,
    /// The exercises in which ids are not to be trusted.
    suspect: Vec<usize>,
}

/// The valid tags of an exercise in an attempt that are, or are not, in the platform's question.
fn tags(attempt: &Submission, index: usize, in_question: bool) -> impl Iterator<Item = &Tag> {
    attempt.clues.iter().filter_map(move |clue| match clue {
        Clue::Tag { exercise, tag, is_in_question }
            if (*exercise, *is_in_question) == (index, in_question) =>
        {
            Some(tag)
        }
        _ => None,
    })
}

/// What the tags of an attempt say of an exercise, if anything.
fn tagged(attempt: &Submission, index: usize, is_random: bool) -> Option<Result<&Tag, Hold>> {
    [true, false].into_iter().find_map(|in_question| {
        let is_bad = |clue: &Clue| match *clue {
            Clue::BadTag { exercise, is_in_question } => {
                is_in_question == in_question && exercise.map_or(is_random, |it| it == index)
            }
            _ => false,
        };
        let mut valid = tags(attempt, index, in_question);
        match valid.next() {
            Some(first) if valid.all(|tag| tag.positions == first.positions) => Some(Ok(first)),
            Some(_) => Some(Err(Hold::SeveralTags)),
            None => attempt.clues.iter().any(is_bad).then_some(Err(Hold::BadTag)),
        }
    })
}

impl Variants {
    /// Looks over the class before it is marked, and warns of what its tags show.
    pub fn survey(
        class: &Class,
        assignment: &Assignment,
        notes: &mut Vec<Note>,
    ) -> Result<Variants, Error> {
        let clues = || class.students.iter().flat_map(|it| &it.attempts).flat_map(|it| &it.clues);
        let has = |origin| {
            clues().any(|clue| matches!(clue, Clue::Tag { tag, .. } if tag.origin == origin))
        };
        let has_no_key = |it: &Student| it.key == VariantKey::Missing && it.unidentified.is_none();
        if assignment.is_random()
            && clues().next().is_none()
            && class.students.iter().any(has_no_key)
        {
            return Err(Error::at("--roster", phrase!("grading.variants.needs_worksheet")));
        }
        let has_sheets = has(Origin::Sheet);
        let mut variants =
            Variants { are_exported: has(Origin::Question) && !has_sheets, suspect: Vec::new() };
        for index in assignment.set_exercises() {
            let is_doubtful = compare_tags(class, assignment, index, has_sheets, notes)?;
            let is_drawn_by_id = assignment.exercises[index].is_random() && !variants.are_exported;
            if is_doubtful
                || (is_drawn_by_id && suspicion::fits_other_variants(class, assignment, index))
            {
                variants.suspect.push(index);
            }
        }
        Ok(variants)
    }

    /// The paper of an exercise that an attempt answers.
    pub fn seen(
        &self,
        assignment: &Assignment,
        student: &Student,
        attempt: &Submission,
        index: usize,
    ) -> Result<Seen, Error> {
        let is_random = assignment.exercises[index].is_random();
        let tag = tagged(attempt, index, is_random);
        let paper = match tag {
            Some(Ok(tag)) => assignment.paper_at(index, &tag.positions)?,
            _ => assignment.paper(index, student.variant_key())?,
        };
        let shows_other_numbers = |clue: &Clue| matches!(clue, Clue::Question { exercise, text } if *exercise == index && numbers::differ(text, &paper));
        let doubt = match (tag, &student.key) {
            (Some(Err(hold)), _) => Some(hold),
            _ if attempt.clues.iter().any(shows_other_numbers) => Some(Hold::OtherNumbers),
            (Some(Ok(_)), _) | (None, VariantKey::Known(_)) => None,
            _ if self.suspect.contains(&index) => Some(Hold::Suspect),
            _ if !is_random => None,
            _ if self.are_exported => Some(Hold::LostTag),
            _ if student.unidentified.is_some() => Some(Hold::NoKey),
            (None, VariantKey::Missing) => Some(Hold::NoKey),
            (None, VariantKey::Shared) => Some(Hold::Shared),
            (None, VariantKey::Presumed) => Some(Hold::Unconfirmed),
            (None, VariantKey::Id) => None,
        };
        Ok(Seen { paper, doubt })
    }
}

/// Warns of the tags of an exercise that are not as expected. Tells whether at least half are so,
/// which casts doubt on the students who gave none.
fn compare_tags(
    class: &Class,
    assignment: &Assignment,
    index: usize,
    has_sheets: bool,
    notes: &mut Vec<Note>,
) -> Result<bool, Error> {
    let exercise = &assignment.exercises[index];
    let (mut count, mut bad, mut revised, mut others, mut edited) =
        (0, 0, Vec::new(), Vec::new(), Vec::new());
    for student in &class.students {
        for attempt in &student.attempts {
            let Some(tag) = tagged(attempt, index, exercise.is_random()) else {
                continue;
            };
            count += 1;
            let Ok(tag) = tag else {
                bad += 1;
                continue;
            };
            revised.extend(tag.is_revised.then_some(Quoted(&student.id)));
            if tags(attempt, index, false).any(|typed| typed.positions != tag.positions) {
                edited.push(Quoted(&student.id));
            }
            let has_key = !matches!(student.key, VariantKey::Missing | VariantKey::Shared);
            if has_sheets && has_key && student.unidentified.is_none() {
                let own =
                    exercise.variant(assignment.seed, student.variant_key(), assignment.budget)?;
                others.extend(
                    (own.positions(assignment.budget) != tag.positions)
                        .then_some(Quoted(&student.id)),
                );
            }
        }
    }
    let is_doubtful =
        count > 0 && 2 * (bad + others.len()) >= count && (exercise.is_random() || bad > 1);
    let (exercise, seed) = (&exercise.id, assignment.seed);
    warn_of(notes, some_of(revised), |ids| phrase!("grading.variants.revised", exercise, ids));
    warn_of(notes, many_of(edited), |ids| phrase!("grading.variants.edited", exercise, ids));
    warn_of(notes, many_of(others), |ids| phrase!("grading.variants.others", exercise, seed, ids));
    Ok(is_doubtful)
}
