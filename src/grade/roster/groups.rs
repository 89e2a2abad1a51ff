//! The members of each group, in a Moodle assignment that is handed in by groups.
//!
//! A folder bears its group's name and number. The worksheet gives only the name, and the number
//! may by chance be some participant's, so the name decides.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::Roster;
use super::directory::Match;
use crate::grade::class::{Class, Student, VariantKey};
use crate::paper::fold;

/// The folded name in a folder that Moodle made. That of the default group has no number.
fn folder_name(student: &Student) -> Option<String> {
    let name = student.folder.as_ref().map_or(&student.id, |folder| &folder.name);
    (student.key == VariantKey::Missing).then(|| fold(name))
}

/// Gives each folder of `class` that bears a group's name to that group's members. Moodle drops
/// some punctuation from the name, so groups or folders that differ only in that are ambiguous.
pub(super) fn match_folders(roster: &Roster, class: &Class, matches: &mut [Match]) {
    let Some(worksheet) = &roster.worksheet else { return };
    let groups: FxHashMap<_, _> = worksheet.groups().collect();
    if groups.is_empty() {
        return;
    }
    let mut by_name = FxHashMap::<_, (BTreeSet<_>, Vec<_>)>::default();
    for (member, student) in roster.class.students.iter().enumerate() {
        if let Some(group) = student.participant.as_ref().and_then(|it| groups.get(&it.number)) {
            let (spellings, members) = by_name.entry(fold(group)).or_default();
            spellings.insert(group);
            members.push(member);
        }
    }
    let names = Vec::from_iter(class.students.iter().map(folder_name));
    let mut folders = FxHashMap::<_, usize>::default();
    names.iter().flatten().for_each(|name| *folders.entry(name).or_default() += 1);
    for (name, found) in names.iter().zip(matches) {
        let Some((name, (spellings, members))) =
            name.as_ref().and_then(|name| by_name.get_key_value(name))
        else {
            continue;
        };
        *found = if spellings.len() == 1 && folders[name] == 1 {
            Match::Group(members.clone())
        } else {
            Match::Ambiguous(members.clone())
        };
    }
}
