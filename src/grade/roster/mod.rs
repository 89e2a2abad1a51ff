//! The list of a class, and the joining of those who handed in to it.

mod directory;
mod groups;

use std::mem;
use std::path::Path;

use rustc_hash::FxHashSet;

use super::class::{Class, Student, VariantKey};
use super::error::{Error, Note, tell_of, warn_of};
use super::input::{self, Layout, Worksheet};
use crate::exercise::Text;
use crate::paper::{Parts, Quoted, many_of, some_of};
use crate::words::phrase;
use directory::{Directory, Match};

/// Who is in a class.
pub(crate) struct Roster {
    /// Its students have no attempts.
    pub(super) class: Class,
    /// The file itself, if it is a Moodle grading worksheet.
    pub(super) worksheet: Option<Worksheet>,
}

/// A student of a roster.
#[cfg(feature = "serve")]
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Member {
    /// It is unique in the class, and their variants are drawn by it.
    pub id: String,
    /// Empty if the roster gives none apart from the id.
    pub name: String,
}

impl Roster {
    /// Reads a table, a grading worksheet, or a list with an id on each line.
    pub fn read(path: &Path, parts: &Parts, layout: &Layout) -> Result<Roster, Error> {
        let (class, worksheet) = input::read_roster(path, parts, layout)?;
        Ok(Roster { class, worksheet })
    }

    #[cfg(feature = "serve")]
    pub fn members(&self) -> Vec<Member> {
        let member =
            |student: &Student| Member { id: student.id.clone(), name: self.class.name(student) };
        self.class.students.iter().map(member).collect()
    }

    /// What was decided on the teacher's behalf in reading it.
    #[cfg(feature = "serve")]
    pub fn notes(&self) -> &[Note] {
        &self.class.notes
    }

    /// Gives each student of `class` their id and details from the roster. Those who are not
    /// found in it for certain are kept, as unidentified; members who are not in `class` are absent.
    /// Each of the `aliases` is an id in the class, and the member whom it stands for.
    pub(super) fn join(
        &self,
        class: &mut Class,
        aliases: &[(String, String)],
    ) -> Result<(), Error> {
        let members = &self.class.students;
        let matches = self.match_all(class, aliases)?;
        let is_lost = |(student, found): (&Student, &Match)| {
            student.participant.is_some()
                && matches!(found, Match::Stranger(_) | Match::Ambiguous(_))
        };
        if class.students.iter().zip(&matches).any(is_lost) {
            class.notes.push(Note::warning(phrase!("grading.roster.needs_worksheet")));
        }
        let member_ids: FxHashSet<_> = members.iter().map(|it| it.id.as_str()).collect();
        let mut joined: Vec<Student> = Vec::with_capacity(matches.len());
        let mut places = vec![None::<usize>; members.len()];
        let (mut strangers, mut ambiguous, mut by_name, mut merged) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let mut groups = Vec::new();
        for (student, found) in mem::take(&mut class.students).into_iter().zip(matches) {
            let id = Quoted(&student.id).to_string();
            let named = |candidates: &[usize]| {
                some_of(candidates.iter().map(|&at| Quoted(&members[at].id)))
            };
            let mut give = |student: Student, member: usize| match places[member] {
                Some(place) => {
                    merged.push(format!("{id} → {}", named(&[member])));
                    joined[place].attempts.extend(student.attempts);
                }
                None => {
                    places[member] = Some(joined.len());
                    joined.push(as_member(student, &members[member]));
                }
            };
            let reason = match found {
                Match::ById(member) | Match::ByName(member) => {
                    if matches!(found, Match::ByName(_)) && student.id != members[member].id {
                        by_name.push(format!("{id} → {}", named(&[member])));
                    }
                    give(student, member);
                    continue;
                }
                Match::Group(group) => {
                    groups.push(format!("{id} ({})", named(&group)));
                    let mut work = Student { key: VariantKey::Shared, ..student };
                    for member in group {
                        give(Student { folder: work.folder.take(), ..work.clone() }, member);
                    }
                    continue;
                }
                Match::Stranger(likely) => {
                    strangers.push(if likely.is_empty() {
                        id
                    } else {
                        format!("{id} ({}?)", named(&likely))
                    });
                    phrase!("grading.hold.stranger")
                }
                Match::Ambiguous(candidates) => {
                    ambiguous.push(format!("{id} ({}?)", named(&candidates)));
                    phrase!("grading.hold.ambiguous")
                }
            };
            let mut student = self.as_unidentified(student, class, reason);
            // Their row must not be imported as that of the member whose id they gave.
            if member_ids.contains(student.id.as_str()) {
                student.id += " (?)";
            }
            joined.push(student);
        }
        let absent = members.iter().zip(&places).filter(|(_, place)| place.is_none());
        class.absent = absent.map(|(member, _)| member.clone()).collect();
        class.students = joined;
        class.id_kind = self.class.id_kind;
        class.id_header.clone_from(&self.class.id_header);
        class.details.clone_from(&self.class.details);
        let notes = &mut class.notes;
        notes.extend(
            self.class
                .notes
                .iter()
                .map(|note| note.within(|text| phrase!("grading.roster.in_roster", text))),
        );
        tell_of(notes, some_of(by_name), |ids| phrase!("grading.roster.by_name", ids));
        tell_of(notes, many_of(groups), |ids| phrase!("grading.roster.groups", ids));
        warn_of(notes, many_of(merged), |ids| phrase!("grading.roster.merged", ids));
        warn_of(notes, many_of(strangers), |ids| phrase!("grading.roster.strangers", ids));
        warn_of(notes, many_of(ambiguous), |ids| phrase!("grading.roster.ambiguous", ids));
        Ok(())
    }

    fn match_all(&self, class: &Class, aliases: &[(String, String)]) -> Result<Vec<Match>, Error> {
        let directory = Directory::new(&self.class);
        let mut matches: Vec<_> =
            class.students.iter().map(|it| directory.find(class, it)).collect();
        groups::match_folders(self, class, &mut matches);
        for (written, meant) in aliases {
            let Some(member) = directory.find_text(meant) else {
                return Err(Error::at(
                    "--alias",
                    phrase!("grading.roster.no_such_member", id = Quoted(meant)),
                ));
            };
            let exact = class.students.iter().position(|it| it.id == *written);
            let loose = || {
                class.students.iter().position(|it| it.id.to_lowercase() == written.to_lowercase())
            };
            let Some(student) = exact.or_else(loose) else {
                return Err(Error::at(
                    "--alias",
                    phrase!("grading.roster.no_such_student", id = Quoted(written)),
                ));
            };
            matches[student] = Match::ById(member);
        }
        // A name is no longer enough once somebody else claims the same member.
        let mut claims = vec![0_usize; self.class.students.len()];
        for found in &matches {
            if let Match::ById(member) | Match::ByName(member) = found {
                claims[*member] += 1;
            }
        }
        for found in &mut matches {
            if let Match::ByName(member) = *found
                && claims[member] > 1
            {
                *found = Match::Ambiguous(vec![member]);
            }
        }
        Ok(matches)
    }

    /// A student with their own details in the roster's columns, and no participant to be graded as.
    fn as_unidentified(&self, student: Student, class: &Class, reason: Text) -> Student {
        let detail = |(wanted, _): &(_, String)| {
            let mut own = class.details.iter().zip(&student.details);
            let found = own.find(|((kind, _), _)| kind == wanted);
            found.map(|(_, text)| text.clone()).unwrap_or_default()
        };
        Student {
            details: self.class.details.iter().map(detail).collect(),
            participant: None,
            folder: None,
            unidentified: Some(reason.into()),
            ..student
        }
    }
}

/// The sheets were made from the roster, so a member's variant is that of their id there.
fn as_member(student: Student, member: &Student) -> Student {
    Student {
        participant: member.participant.clone().or(student.participant),
        folder: student.folder,
        canvas_id: student.canvas_id.or(member.canvas_id),
        key: match student.key {
            kept @ (VariantKey::Known(_) | VariantKey::Shared) => kept,
            _ => VariantKey::Id,
        },
        attempts: student.attempts,
        ..member.clone()
    }
}
