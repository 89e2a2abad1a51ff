//! Whose the rows of a table are.

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Layout;
use super::columns::{self, Column, Role};
use super::headers::{Header, is_address, is_anonymous};
use super::table::{Row, Table};
use super::worksheet::participant_number;
use crate::grade::class::{Identity, Participant, Student, tidy_id};
use crate::grade::error::{Error, Note, warn_of};
use crate::paper::{Quoted, some_of};
use crate::sorting::CompactSort;
use crate::words::phrase;

/// The columns that tell who a student is.
pub(super) struct Who {
    /// Those that make the id: one, or a name and a surname.
    key: Vec<usize>,
    pub kind: Identity,
    /// The header of the id, if it is one column.
    pub header: Option<String>,
    /// How messages call the id.
    pub title: String,
    /// The other columns about the student that hold anything.
    pub details: Vec<Detail>,
    /// In a grading worksheet, the column of `Participant 101`.
    pub identifier: Option<usize>,
    /// In a table from Canvas, the column of its own numbers.
    pub canvas_id: Option<usize>,
}

pub(super) struct Detail {
    pub kind: Identity,
    pub title: String,
    index: usize,
}

impl Who {
    pub fn find(table: &Table, columns: &mut [Column], layout: &Layout) -> Result<Who, Error> {
        let mut chosen = None;
        if let Some(name) = &layout.student_column {
            let column = columns::named(columns, name, "--student-column")?;
            if !matches!(column.role, Role::Known(Header::Who(_))) {
                column.role = Role::Known(Header::Who(Identity::Student));
            }
            chosen = Some(column.index);
        }
        let details = columns.iter().filter_map(|column| match column.role {
            Role::Known(Header::Who(kind)) => {
                Some(Detail { kind, title: column.title.clone(), index: column.index })
            }
            _ => None,
        });
        let mut details: Vec<_> = details.collect();
        details.retain(|&Detail { kind, index, .. }| {
            let is_given = |row: &Row| row.cell(index).is_some_and(|it| !is_anonymous(&it.text));
            Some(index) == chosen || kind == Identity::Student || table.rows.iter().any(is_given)
        });
        details.compact_sort_by_key(|it| (Some(it.index) != chosen, it.kind, it.index));
        if details.is_empty() {
            let columns = some_of(columns.iter().map(|column| Quoted(&column.title)));
            return Err(Error::at(&table.origin, phrase!("grading.people.no_column", columns)));
        }
        let Detail { kind, title, index } = details.remove(0);
        let mut who = Who {
            key: vec![index],
            kind,
            title: Quoted(&title).to_string(),
            header: Some(title),
            details,
            identifier: None,
            canvas_id: None,
        };
        let surname = who.details.iter().position(|it| it.kind == Identity::Surname);
        if let (Some(at), Identity::Name, None) = (surname, kind, chosen) {
            let surname = who.details.remove(at);
            who.key.push(surname.index);
            who.header = None;
            who.title = format!("{} + {}", who.title, Quoted(&surname.title));
        }
        Ok(who)
    }

    fn id(&self, row: &Row) -> String {
        let pieces: Vec<_> = self.key.iter().map(|&index| row.text(index)).collect();
        tidy_id(&pieces.join(" "))
    }

    /// The participant of a row of a grading worksheet.
    fn participant(&self, row: &Row) -> Option<Box<Participant>> {
        let name = self.details.iter().find(|it| it.kind == Identity::Name);
        Some(Box::new(Participant {
            number: participant_number(row.text(self.identifier?))?,
            name: name.map_or_else(|| self.id(row), |name| row.text(name.index).to_owned()),
        }))
    }

    /// The id of each row. In a worksheet each row is another student, so one who has no id, or
    /// shares it, is told apart by their participant number.
    fn ids(&self, table: &Table) -> Vec<String> {
        let mut ids: Vec<_> = table.rows.iter().map(|row| self.id(row)).collect();
        if let Some(identifier) = self.identifier {
            let mut counts = FxHashMap::<_, usize>::default();
            ids.iter().for_each(|id| *counts.entry(id.to_lowercase()).or_default() += 1);
            for (id, row) in ids.iter_mut().zip(&table.rows) {
                if id.is_empty() || counts[&id.to_lowercase()] > 1 {
                    *id = tidy_id(&format!("{id} {}", row.text(identifier)));
                }
            }
        }
        ids
    }

    /// Each student, in the order of the table, with the indices of their rows.
    pub fn students(
        &self,
        table: &Table,
        notes: &mut Vec<Note>,
    ) -> Result<Vec<(Student, Vec<usize>)>, Error> {
        let mut students: Vec<(Student, Vec<usize>)> = Vec::with_capacity(table.rows.len());
        let mut indices = FxHashMap::with_capacity_and_hasher(table.rows.len(), FxBuildHasher);
        let mut differing = Vec::new();
        let is_email = self.kind == Identity::Email;
        for (at, (row, id)) in table.rows.iter().zip(self.ids(table)).enumerate() {
            if id.is_empty() || (self.kind != Identity::Student && is_anonymous(&id)) {
                let first = Quoted(row.cells.first().map_or("", |cell| &cell.1.text));
                let message = phrase!("grading.people.no_id", first, column = self.title);
                return Err(Error::at(table.place(row), message));
            }
            let key = if is_email || is_address(&id) { id.to_lowercase() } else { id.clone() };
            let index = *indices.entry(key).or_insert(students.len());
            if index == students.len() {
                let student = Student {
                    id,
                    details: self.details.iter().map(|it| row.text(it.index).to_owned()).collect(),
                    participant: self.participant(row),
                    canvas_id: self.canvas_id.and_then(|it| row.text(it).parse().ok()),
                    ..Student::default()
                };
                students.push((student, Vec::new()));
            }
            let (student, rows) = &mut students[index];
            for (detail, known) in self.details.iter().zip(&mut student.details) {
                let given = row.text(detail.index);
                if known.is_empty() {
                    given.clone_into(known);
                } else if !given.is_empty() && known.to_lowercase() != given.to_lowercase() {
                    let id = Quoted(&student.id);
                    let both = format!("{} / {}", Quoted(known), Quoted(given));
                    if !is_email && !matches!(detail.kind, Identity::Name | Identity::Surname) {
                        let message = phrase!("grading.people.shared_id", id, both);
                        return Err(Error::at(table.place(row), message));
                    }
                    differing.push(format!("{id} ({both})"));
                }
            }
            rows.push(at);
        }
        if matches!(self.kind, Identity::Name | Identity::Surname) {
            let repeated = students.iter().filter(|(_, rows)| rows.len() > 1);
            let ids = some_of(repeated.map(|(student, _)| Quoted(&student.id)));
            warn_of(notes, ids, |ids| phrase!("grading.people.namesakes", ids));
        }
        warn_of(notes, some_of(differing), |ids| phrase!("grading.people.details_differ", ids));
        Ok(students)
    }
}
