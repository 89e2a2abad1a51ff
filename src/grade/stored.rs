//! The class of an assignment that `casteljau serve` collected.

use std::collections::hash_map::Entry;
use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use super::class::Class;
use super::error::{Error, Note, warn_of};
use super::{HandIn, Member, Options};
use crate::exercise::Exercise;
use crate::files::{self, digest};
use crate::paper::{Fingerprint, Slot, some_of};
use crate::submissions::{Answer, Store, Submission};
use crate::words::phrase;

/// What the file of an assignment holds, ready to be graded.
pub(crate) struct Stored {
    pub class: Class,
    /// The seed that the variants were drawn with.
    pub seed: u64,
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
        let submissions = store.latest(None)?;
        let members = store.students()?.into_iter().map(|it| Member { id: it.id, name: it.name });
        let current: Vec<_> =
            exercises.iter().map(|it| (Fingerprint::of(it), Stored::source_digest(it))).collect();
        let (mut changed, mut not_set) = (BTreeSet::new(), BTreeSet::new());
        let (mut variants, mut hand_ins) = (HashMap::new(), Vec::new());
        for Submission { student, answer, .. } in submissions {
            let slot = find(exercises, &answer.exercise, &answer.part);
            let Some(slot) = slot.filter(|slot| slots.contains(slot)) else {
                not_set.extend(
                    options
                        .parts
                        .is_empty()
                        .then(|| format!("{}.{}", answer.exercise, answer.part)),
                );
                continue;
            };
            let (exercise, (fingerprint, source)) =
                (&exercises[slot.exercise], &current[slot.exercise]);
            let positions = match variants.entry((student.clone(), slot.exercise)) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => new.insert(
                    exercise.variant(seed, &student, options.budget)?.positions(options.budget),
                ),
            };
            let is_current = Stored::is_to(&answer, fingerprint, positions);
            if !is_current || answer.source != *source {
                changed.insert(&exercise.id);
            }
            let mut typed = answer.typed.trim().to_owned();
            let mut review = None;
            if !is_current && !typed.is_empty() {
                // Overrides know an answer by its text. With the tag in it, a decision taken before
                // the change no longer applies, and one taken now does not pass to a new answer.
                typed += &format!(" [{} {}]", exercise.id, answer.tag);
                review = Some(phrase!("serve.file.other_question"));
            }
            hand_ins.push(HandIn { student, slot, typed, reading: answer.read_as, review });
        }
        let mut class = Class::from_hand_ins(&slots, &members.collect::<Vec<_>>(), hand_ins);
        warn_of(&mut class.notes, some_of(changed), |exercise| {
            phrase!("serve.file.changed", exercise)
        });
        warn_of(&mut class.notes, some_of(not_set), |parts| phrase!("serve.file.not_set", parts));
        Ok(Stored { class, seed })
    }

    /// The stored seed. Another one is refused, but for the default, which stands for none.
    pub fn seed(store: &Store, given: u64) -> Result<u64, Error> {
        match store.setup()?.seed {
            seed if given == seed || given == Options::default().seed => Ok(seed),
            seed => Err(Error::at("--seed", phrase!("serve.file.other_seed", seed))),
        }
    }

    /// Whether an answer was given to the variant at `positions`, with its question as it now is.
    pub fn is_to(answer: &Answer, exercise: &Fingerprint, positions: &[u64]) -> bool {
        exercise.read(&answer.tag).is_some_and(|tag| tag.positions == positions)
    }

    /// A digest of an exercise's file, whatever its line endings and spaces.
    pub fn source_digest(exercise: &Exercise) -> String {
        let words: Vec<_> = exercise.file_text().split_whitespace().collect();
        format!("{:x}", digest(words.join(" ").as_bytes()))
    }

    /// Where the teacher's pages keep the decisions on the assignment in `data`.
    pub fn overrides_beside(data: &Path) -> PathBuf {
        data.with_extension("overrides.toml")
    }

    /// The options for grading `data` into a folder: its seed, and the decisions that were taken in
    /// the browser if there are any. `own` is the folder's file of decisions.
    pub(super) fn options(&mut self, data: &Path, own: &Path, given: &Options) -> Options {
        let beside = Stored::overrides_beside(data);
        let mut options = Options { seed: self.seed, ..given.clone() };
        if given.overrides.is_none() && beside.exists() {
            if files::read_text(own).is_ok_and(|text| super::overrides::decides_something(&text)) {
                let (used, unused) = (beside.display(), own.display());
                self.class.notes.push(Note::warning(phrase!(
                    "serve.file.other_overrides",
                    used,
                    unused
                )));
            }
            options.overrides = Some(beside);
        }
        options
    }

    /// What has changed since the answers were stored.
    pub fn notes(self) -> Vec<Note> {
        self.class.notes
    }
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
