//! A class whose answers were collected by this program, and so need no reading.

use rustc_hash::FxHashMap;

use super::answer::{Answer, Doubt};
use super::class::{Class, Identity, Student, Submission, VariantKey};
use super::roster::Member;
use crate::exercise::Text;
use crate::paper::Slot;

/// One student's answer to one part.
#[derive(Clone, Debug)]
pub(crate) struct HandIn {
    /// The id of a [`Member`].
    pub student: String,
    pub slot: Slot,
    pub typed: String,
    /// The reading that the student was shown, which is marked as it stands.
    pub reading: Option<String>,
    /// A reason to leave the answer to the teacher.
    pub review: Option<Text>,
}

impl Class {
    /// The class in which `members` were set `slots`. Of several hand-ins for one part the last
    /// counts; a member with none is absent; those of other students or parts are left out.
    pub(crate) fn from_hand_ins(
        slots: &[Slot],
        members: &[Member],
        hand_ins: Vec<HandIn>,
    ) -> Class {
        let mut answers = FxHashMap::<_, Vec<_>>::default();
        for hand_in in hand_ins {
            let Some(place) = slots.iter().position(|&slot| slot == hand_in.slot) else {
                continue;
            };
            let own = answers
                .entry(hand_in.student)
                .or_insert_with(|| vec![Answer::default(); slots.len()]);
            own[place] = Answer {
                text: hand_in.typed,
                doubt: hand_in.review.map(|reason| Doubt::Stated(reason).into()),
                confirmed: hand_in.reading.map(Box::from),
            };
        }
        let has_names = members.iter().any(|member| !member.name.is_empty());
        let student = |member: &Member| Student {
            id: member.id.clone(),
            details: Vec::from_iter(has_names.then(|| member.name.clone())),
            key: VariantKey::Known(member.id.as_str().into()),
            attempts: Vec::from_iter(
                answers.remove(&member.id).map(|answers| Submission { answers, clues: Vec::new() }),
            ),
            ..Student::default()
        };
        let (absent, students) = members.iter().map(student).partition(|it| it.attempts.is_empty());
        Class {
            slots: slots.to_vec(),
            details: Vec::from_iter(has_names.then(|| (Identity::Name, "name".to_owned()))),
            students,
            absent,
            is_collected: true,
            ..Class::default()
        }
    }
}
