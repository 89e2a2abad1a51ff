//! The class of an assignment that `casteljau serve` collected.

mod revisions;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::answer::{Doubt, as_typed};
use super::class::Class;
use super::error::{Error, Note, warn_of};
use super::{HandIn, Marked, Member, Options, Report, Ruling, overrides};
use crate::exercise::Exercise;
use crate::files::{self, FileError};
use crate::paper::{Assignment, Slot, some_of};
use crate::submissions::{Store, Submission};
use crate::words::phrase;
pub(crate) use revisions::Revisions;

/// What the file of an assignment holds, ready to be graded.
pub(crate) struct Stored {
    pub class: Class,
    /// The seed that the variants were drawn with.
    pub seed: u64,
    /// Where the teacher's pages keep their decisions.
    served: PathBuf,
}

impl Stored {
    /// Takes each student's last answer to each part that is set, or that `options` chooses.
    pub fn read(store: &Store, exercises: &[Exercise], options: &Options) -> Result<Stored, Error> {
        let seed = Stored::seed(store, options.seed)?;
        let slots = if options.parts.is_empty() {
            set_slots(store, exercises)?
        } else {
            options.chosen_parts(exercises)?.slots
        };
        // The server may be running: whoever has a submission by now is among the students read next.
        let submissions = store.latest()?;
        let members = store.students()?.into_iter().map(|it| Member { id: it.id, name: it.name });
        let members: Vec<_> = members.collect();
        let revisions = Revisions::read(store, exercises, options.budget)?;
        let (mut changed, mut not_set, mut set) = (BTreeSet::new(), BTreeSet::new(), Vec::new());
        for submission in submissions {
            let answer = &submission.answer;
            match find(exercises, &answer.exercise, &answer.part).filter(|it| slots.contains(it)) {
                Some(slot) => {
                    changed.extend(revisions.is_edited(answer).then(|| answer.exercise.clone()));
                    set.push((slot, submission));
                }
                None => not_set.extend(
                    options
                        .parts
                        .is_empty()
                        .then(|| format!("{}.{}", answer.exercise, answer.part)),
                ),
            }
        }
        let assignment = Assignment::new(exercises, &slots, seed, options.budget)?;
        let hand_ins =
            set.into_par_iter().map(|(slot, it)| hand_in(slot, it, &revisions, &assignment));
        let hand_ins: Vec<_> = hand_ins.collect::<Result<_, Error>>()?;
        let served = Stored::overrides_served(store)?;
        let blanks = marked_blanks(
            options.overrides.as_ref().unwrap_or(&served),
            &members,
            slots.first().copied(),
        );
        let mut class = Class::from_hand_ins(&slots, &members, [blanks, hand_ins].concat());
        warn_of(&mut class.notes, some_of(changed), |exercise| {
            phrase!("serve.file.changed", exercise)
        });
        warn_of(&mut class.notes, some_of(not_set), |parts| phrase!("serve.file.not_set", parts));
        Ok(Stored { class, seed, served })
    }

    /// The stored seed. Another one is refused, but for the default, which stands for none.
    pub fn seed(store: &Store, given: u64) -> Result<u64, Error> {
        match store.setup()?.seed {
            seed if given == seed || given == Options::default().seed => Ok(seed),
            seed => Err(Error::at("--seed", phrase!("serve.file.other_seed", seed))),
        }
    }

    /// Where the teacher's pages keep the decisions on the assignment in `data`.
    pub fn overrides_beside(data: &Path) -> PathBuf {
        data.with_extension("overrides.toml")
    }

    /// Where they were kept when it was last served, or beside it if it has been moved with them.
    pub fn overrides_served(store: &Store) -> Result<PathBuf, FileError> {
        let given = Some(store.setting("overrides")?).filter(|path| !path.is_empty());
        let beside = Stored::overrides_beside(store.path());
        Ok(given.map(PathBuf::from).filter(|it| it.exists() || !beside.exists()).unwrap_or(beside))
    }

    /// The options for grading it into a folder: its seed, and the decisions that were taken in
    /// the browser if there are any. `own` is the folder's file of decisions.
    pub(super) fn options(&mut self, own: &Path, given: &Options) -> Options {
        let served = self.served.clone();
        let mut options = Options { seed: self.seed, ..given.clone() };
        if given.overrides.is_none() && served.exists() {
            if files::read_text(own).is_ok_and(|text| overrides::decides_something(&text)) {
                let (used, unused) = (served.display(), own.display());
                self.class.notes.push(Note::warning(phrase!(
                    "serve.file.other_overrides",
                    used,
                    unused
                )));
            }
            options.overrides = Some(served);
        }
        options
    }

    /// What has changed since the answers were stored.
    pub fn notes(self) -> Vec<Note> {
        self.class.notes
    }
}

impl Report {
    /// If an answer is in review only because its question has changed, the ruling that marks it
    /// against the new key.
    pub(crate) fn against_new_key(&self, marked: &Marked) -> Option<Ruling> {
        let attempt = &self.class.students[marked.index].attempts[marked.attempt - 1];
        let answer = &attempt.answers[marked.place];
        let is_waiting =
            !marked.overridden && matches!(answer.doubt.as_deref(), Some(Doubt::Stated(_)));
        is_waiting.then(|| match &answer.confirmed {
            Some(reading) => Ruling::Reading(reading.to_string()),
            None => Ruling::Text(as_typed(&answer.text).to_owned()),
        })
    }
}

/// A submission as it is graded.
///
/// Overrides know an answer by its text, so where its question has changed, the change is named
/// after the text. A decision then holds only for the question that it was taken on.
fn hand_in(
    slot: Slot,
    submission: Submission,
    revisions: &Revisions,
    assignment: &Assignment,
) -> Result<HandIn, Error> {
    let (mut typed, mut review) = (submission.answer.typed.trim().to_owned(), None);
    let mut repeats = revisions.repeats(&submission).peekable();
    if !typed.is_empty() && (revisions.is_edited(&submission.answer) || repeats.peek().is_some()) {
        let paper = assignment.paper(slot.exercise, &submission.student)?;
        let change = |it| revisions.change(it, &paper, slot.part);
        let exercise = &submission.answer.exercise;
        if let Some(change) = change(&submission) {
            typed += &format!(" [{exercise} {change}]");
            review = Some(phrase!("serve.file.other_question"));
        } else if let Some(old) = repeats.find(|it| change(it).is_some()) {
            typed += &format!(" [{exercise} {} again]", old.answer.tag);
            // Without a reading, the name would be marked as a piece of the text.
            review = submission.answer.read_as.is_none().then(|| phrase!("serve.file.repeated"));
        }
    }
    drop(repeats);
    let Submission { student, answer, .. } = submission;
    Ok(HandIn { student, slot, typed, reading: answer.read_as, review })
}

/// A blank hand-in for each member with a blank part that the teacher has marked, so that they are
/// not taken as absent. A file that cannot be read is reported when the class is graded.
fn marked_blanks(decisions: &Path, members: &[Member], slot: Option<Slot>) -> Vec<HandIn> {
    let ids = overrides::marked_blanks(&files::read_text(decisions).unwrap_or_default());
    let marked = members.iter().filter(|member| ids.contains(&member.id.to_lowercase()));
    let blank = |member: &Member| {
        let student = member.id.clone();
        Some(HandIn { student, slot: slot?, typed: String::new(), reading: None, review: None })
    };
    marked.filter_map(blank).collect()
}

fn find(exercises: &[Exercise], id: &str, part: &str) -> Option<Slot> {
    let exercise = exercises.iter().position(|it| it.id == id)?;
    let part = exercises[exercise].parts.iter().position(|it| it.id == part)?;
    Some(Slot { exercise, part })
}

/// The parts that the server last set.
fn set_slots(store: &Store, exercises: &[Exercise]) -> Result<Vec<Slot>, Error> {
    let slot = |(exercise, part): &(String, String)| {
        let missing = || phrase!("serve.file.missing_part", part = format!("{exercise}.{part}"));
        find(exercises, exercise, part).ok_or_else(|| Error::at(store.path().display(), missing()))
    };
    store.parts()?.iter().map(slot).collect()
}
