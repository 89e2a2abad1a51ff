//! Finding a student in a roster by any way of naming them.
//!
//! An address, an id number, a user name or a participant number decides. A platform's own number
//! comes next. A full name counts only where the answers and the roster have no kind of id in
//! common, since an id that differs beside a name that agrees may be another person's.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::grade::class::{Class, Identity, Student, tidy_id};
use crate::grade::input::{is_address, is_participant};
use crate::paper::fold;
use crate::sorting::CompactSort;

/// The maximum number of members that are named as those whom a student could be.
const MAX_CANDIDATES: usize = 8;

/// Whom a student is taken for. The numbers are indices of the roster's students.
#[derive(Debug, PartialEq)]
pub(super) enum Match {
    ById(usize),
    ByName(usize),
    /// The work is a group's, and counts for each of these.
    Group(Vec<usize>),
    /// They could be any of these, or what names them disagrees.
    Ambiguous(Vec<usize>),
    /// They are not in the roster, though these members are like them.
    Stranger(Vec<usize>),
}

pub(super) struct Directory<'a> {
    roster: &'a Class,
    /// By each id in lower case: the member, the kind of the id, and the id as it is written.
    ids: FxHashMap<String, Vec<(usize, Identity, String)>>,
    participants: FxHashMap<u64, usize>,
    /// By each folded full name.
    names: FxHashMap<String, Vec<usize>>,
    /// By each [`likeness`] of an id.
    alike: FxHashMap<String, Vec<usize>>,
    kinds: BTreeSet<Identity>,
}

/// What is the same in `s004`, `S004@example.org` and `s004@example.com`, or in `007` and `7`.
fn likeness(id: &str) -> String {
    let user = id.split('@').next().unwrap_or_default();
    fold(user).trim_start_matches('0').to_owned()
}

/// A student's ids, without their names. An address is one whatever its column is called.
fn ids<'a>(
    class: &'a Class,
    student: &'a Student,
) -> impl Iterator<Item = (Identity, String)> + 'a {
    class.identifiers(student).filter_map(|(kind, text)| match kind {
        _ if is_address(text) => Some((Identity::Email, tidy_id(text))),
        Identity::Name | Identity::Surname => None,
        kind => Some((kind, tidy_id(text))),
    })
}

/// The ways in which a student's full name may be written. Two surnames keep their order, since
/// the other order is another person's.
fn full_names(class: &Class, student: &Student) -> BTreeSet<String> {
    let given = |wanted| class.identifiers(student).find(|(kind, _)| *kind == wanted);
    let mut written = Vec::from_iter(student.participant.as_ref().map(|it| it.name.clone()));
    match (given(Identity::Name), given(Identity::Surname)) {
        (Some((_, name)), Some((_, surname))) => written.push(format!("{surname}, {name}")),
        (Some((_, name)), None) => written.push(name.to_owned()),
        _ => {}
    }
    // A column `student`, or the name of a file, may hold a name.
    if class.id_kind == Identity::Student
        && student.participant.is_none()
        && student.id.contains([' ', ','])
    {
        written.push(student.id.clone());
    }
    let orders = written.iter().flat_map(|name| {
        let swapped =
            name.split_once(',').map(|(surname, name)| fold(&format!("{name} {surname}")));
        [fold(name)].into_iter().chain(swapped)
    });
    orders.filter(|name| !name.is_empty()).collect()
}

impl<'a> Directory<'a> {
    pub fn new(roster: &'a Class) -> Self {
        let mut directory = Directory {
            roster,
            ids: FxHashMap::default(),
            participants: FxHashMap::default(),
            names: FxHashMap::default(),
            alike: FxHashMap::default(),
            kinds: BTreeSet::new(),
        };
        for (member, student) in roster.students.iter().enumerate() {
            for (kind, id) in ids(roster, student) {
                directory.kinds.insert(kind);
                directory.alike.entry(likeness(&id)).or_default().push(member);
                directory.ids.entry(id.to_lowercase()).or_default().push((member, kind, id));
            }
            for name in full_names(roster, student) {
                directory.names.entry(name).or_default().push(member);
            }
            directory
                .participants
                .extend(student.participant.as_ref().map(|it| (it.number, member)));
        }
        directory
    }

    /// The members with an id: those in whose column of the same kind it is, if any, and among
    /// them those who write it in the same case, if any.
    fn with_id(&self, kind: Identity, id: &str) -> Vec<usize> {
        let mut found = Vec::from_iter(self.ids.get(&id.to_lowercase()).into_iter().flatten());
        // A platform's own number equals some student's id number only by chance.
        let is_other = |kind| kind == Identity::Other;
        found.retain(|it| {
            !(is_other(kind) && it.1 == Identity::Number && self.kinds.contains(&Identity::Other))
        });
        if found.iter().any(|it| it.1 == kind) {
            found.retain(|it| it.1 == kind);
        }
        if kind != Identity::Email && found.iter().any(|it| it.2 == id) {
            found.retain(|it| it.2 == id);
        }
        found.into_iter().map(|it| it.0).collect()
    }

    /// The one member whom the teacher means by an id or a name.
    pub fn find_text(&self, text: &str) -> Option<usize> {
        let mut found = BTreeSet::from_iter(self.with_id(Identity::Student, &tidy_id(text)));
        if found.is_empty() {
            found.extend(self.roster.students.iter().position(|it| it.id == text));
        }
        if found.is_empty() {
            found.extend(self.names.get(&fold(text)).into_iter().flatten());
        }
        found.first().copied().filter(|_| found.len() == 1)
    }

    pub fn find(&self, class: &Class, student: &Student) -> Match {
        let (own, names) = (Vec::from_iter(ids(class, student)), full_names(class, student));
        let participant = student.participant.as_ref().filter(|_| !self.participants.is_empty());
        let with = |is_wanted: &dyn Fn(Identity) -> bool| {
            let wanted = own.iter().filter(|(kind, _)| is_wanted(*kind));
            Vec::from_iter(wanted.map(|(kind, id)| self.with_id(*kind, id)))
        };
        let mut found = with(&|kind| kind != Identity::Other);
        found.push(Vec::from_iter(
            participant.and_then(|it| self.participants.get(&it.number).copied()),
        ));
        let mut found = agreed(found);
        let should_be_found =
            participant.is_some() || own.iter().any(|it| self.could_list(student, it));
        if found.is_empty() && !should_be_found {
            found = agreed(with(&|kind| kind == Identity::Other));
        }
        let namesakes = candidates(names.iter().filter_map(|name| self.names.get(name)));
        match (&found[..], &namesakes[..]) {
            (&[member], _) => {
                // A mistyped number, or that of a group's folder, may be some other member's.
                let has_address =
                    with(&|kind| kind == Identity::Email).iter().any(|it| !it.is_empty());
                if has_address || self.may_be_called(member, student, &names, &namesakes) {
                    Match::ById(member)
                } else {
                    Match::Ambiguous([found, namesakes].concat())
                }
            }
            ([], &[member]) if !should_be_found => Match::ByName(member),
            ([], [_, _, ..]) if !should_be_found => Match::Ambiguous(namesakes),
            ([], _) => {
                let alike = own.iter().filter_map(|(_, id)| self.alike.get(&likeness(id)));
                Match::Stranger(candidates(alike.chain([&namesakes])))
            }
            _ => Match::Ambiguous(found),
        }
    }

    /// Whether the roster has ids of the same kind as this one, so that it ought to be among them.
    fn could_list(&self, student: &Student, (kind, id): &(Identity, String)) -> bool {
        let is_name = *kind == Identity::Student
            && (id.contains([' ', ',']) || student.participant.is_some());
        self.kinds.contains(kind) && *kind != Identity::Other && !is_name
    }

    /// Whether a student's `names` may be the member's: they are, or they share a word with it and
    /// have no `namesakes` in the roster.
    fn may_be_called(
        &self,
        member: usize,
        student: &Student,
        names: &BTreeSet<String>,
        namesakes: &[usize],
    ) -> bool {
        let known = full_names(self.roster, &self.roster.students[member]);
        // With anonymous marking, a folder is called `Participant_101`.
        let is_anonymous = student.participant.as_ref().is_some_and(|it| is_participant(&it.name));
        if names.is_empty() || known.is_empty() || is_anonymous || !names.is_disjoint(&known) {
            return true;
        }
        let words: FxHashSet<_> = known.iter().flat_map(|name| name.split(' ')).collect();
        namesakes.is_empty()
            && names.iter().flat_map(|name| name.split(' ')).any(|word| words.contains(word))
    }
}

/// The members whom all of a student's ids fit, or if there are none, those whom any fits. An id
/// that fits nobody is left out.
fn agreed(mut found: Vec<Vec<usize>>) -> Vec<usize> {
    found.retain(|members| !members.is_empty());
    found.compact_sort_by_key(Vec::len);
    let fewest = found.first().into_iter().flatten();
    let common = fewest.filter(|member| found[1..].iter().all(|others| others.contains(member)));
    match BTreeSet::from_iter(common.take(MAX_CANDIDATES).copied()) {
        common if common.is_empty() => candidates(found.iter()),
        common => Vec::from_iter(common),
    }
}

/// The first few members of each list, once each.
fn candidates<'a>(lists: impl Iterator<Item = &'a Vec<usize>>) -> Vec<usize> {
    let all = lists.flat_map(|list| list.iter().take(MAX_CANDIDATES).copied());
    Vec::from_iter(BTreeSet::from_iter(all))
}
