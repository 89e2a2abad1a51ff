//! Who the rows of a table are, and in which order their attempts were made.

use rustc_hash::FxHashMap;

use super::columns::{self, Column, Role};
use super::headers::{Header, Identity, is_address, is_anonymous, is_unfinished};
use super::table::{Row, Table};
use super::{Layout, Student, moment, tidy_id};
use crate::grade::error::{Error, Note, Quoted, some_of};

/// The columns that tell who a student is.
pub(super) struct Who {
    /// Those that make the id: one, or a surname and a name.
    key: Vec<usize>,
    pub kind: Identity,
    /// Its header, if it is one column.
    pub header: Option<String>,
    /// How messages call it.
    pub title: String,
    /// The others that hold anything.
    pub details: Vec<(Identity, usize, String)>,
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
            Role::Known(Header::Who(kind)) => Some((kind, column.index, column.title.clone())),
            _ => None,
        });
        let mut details: Vec<_> = details.collect();
        details.retain(|&(kind, index, _)| {
            let is_given = |row: &Row| row.cell(index).is_some_and(|it| !is_anonymous(&it.text));
            Some(index) == chosen || kind == Identity::Student || table.rows.iter().any(is_given)
        });
        details.sort_by_key(|&(kind, index, _)| (Some(index) != chosen, kind, index));
        if details.is_empty() {
            let message = format!(
                "no column tells who the student is; head one `student`, or name it with \
                 `--student-column`. The columns are {}",
                some_of(columns.iter().map(|column| Quoted(&column.title)))
            );
            return Err(Error::at(&table.origin, message));
        }
        let (kind, index, title) = details.remove(0);
        let mut who = Who {
            key: vec![index],
            kind,
            title: Quoted(&title).to_string(),
            header: Some(title),
            details,
        };
        let surname = who.details.iter().position(|it| it.0 == Identity::Surname);
        if let (Some(at), Identity::Name, None) = (surname, kind, chosen) {
            let (_, index, title) = who.details.remove(at);
            who.key.push(index);
            who.header = None;
            who.title = format!("{} + {}", who.title, Quoted(&title));
        }
        Ok(who)
    }

    fn id(&self, row: &Row) -> String {
        let pieces: Vec<_> = self.key.iter().map(|&index| row.text(index)).collect();
        tidy_id(&pieces.join(" "))
    }

    /// Each student, in the order of the table, with the places of their rows in it.
    pub fn students(
        &self,
        table: &Table,
        notes: &mut Vec<Note>,
    ) -> Result<Vec<(Student, Vec<usize>)>, Error> {
        let mut students: Vec<(Student, Vec<usize>)> = Vec::new();
        let mut places = FxHashMap::default();
        let mut renamed = Vec::new();
        for (at, row) in table.rows.iter().enumerate() {
            let id = self.id(row);
            if id.is_empty() || (self.kind != Identity::Student && is_anonymous(&id)) {
                let message = format!(
                    "this row, with {}, has no student in {}; fill it in or delete the row, \
                     or choose another column with `--student-column`",
                    Quoted(&row.cells[0].1.text),
                    self.title
                );
                return Err(Error::at(table.place(row), message));
            }
            let is_email = self.kind == Identity::Email;
            let key = if is_email || is_address(&id) {
                id.to_lowercase()
            } else {
                id.clone()
            };
            let place = *places.entry(key).or_insert(students.len());
            if place == students.len() {
                let details = self
                    .details
                    .iter()
                    .map(|it| row.text(it.1).to_owned())
                    .collect();
                let student = Student {
                    id,
                    details,
                    ..Student::default()
                };
                students.push((student, Vec::new()));
            }
            let (student, rows) = &mut students[place];
            for ((kind, index, title), known) in self.details.iter().zip(&mut student.details) {
                let given = row.text(*index);
                if known.is_empty() {
                    given.clone_into(known);
                } else if !given.is_empty() && known.to_lowercase() != given.to_lowercase() {
                    let id = Quoted(&student.id);
                    let both = format!("{} / {}", Quoted(known), Quoted(given));
                    if !is_email && *kind < Identity::Name {
                        let message = format!(
                            "two students have the id {id} ({both}); correct it, \
                             or tell them apart with `--student-column {}`",
                            Quoted(title).to_string().replace('`', "'")
                        );
                        return Err(Error::at(table.place(row), message));
                    }
                    renamed.push(format!("{id} ({both})"));
                }
            }
            rows.push(at);
        }
        let repeated = students.iter().filter(|(_, rows)| rows.len() > 1);
        let namesakes = some_of(repeated.map(|(student, _)| Quoted(&student.id)));
        if self.kind >= Identity::Name && !namesakes.is_empty() {
            notes.push(Note::warning(
                format!("las filas con el mismo nombre se toman como un solo estudiante; si son varios, cambia un nombre: {namesakes}"),
                format!("rows with the same name are taken for one student; if they are several, change a name: {namesakes}"),
            ));
        }
        if !renamed.is_empty() {
            let renamed = some_of(renamed);
            notes.push(Note::warning(
                format!("se toman como un solo estudiante filas cuyos datos difieren: {renamed}"),
                format!("rows whose details differ are taken for one student: {renamed}"),
            ));
        }
        Ok(students)
    }
}

/// Puts each student's rows in the order of their attempts, without those that were not handed in
/// if any was.
pub(super) fn order_attempts(
    table: &Table,
    columns: &[Column],
    students: &mut [(Student, Vec<usize>)],
    notes: &mut Vec<Note>,
) {
    let find = |header| columns.iter().find(|it| it.role == Role::Known(header));
    let text =
        |column: Option<&Column>, at: usize| column.map_or("", |it| table.rows[at].text(it.index));
    let (status, count, time) = (
        find(Header::Status),
        find(Header::Attempt),
        find(Header::HandedIn).or(find(Header::Time)),
    );
    // One time such as 13/12 tells for the whole column which of day and month comes first.
    let mut possible = [true; 2];
    if students.len() < table.rows.len() {
        for at in 0..table.rows.len() {
            match moment::readings(text(time, at)) {
                [Some(_), None] => possible[1] = false,
                [None, Some(_)] => possible[0] = false,
                _ => {}
            }
        }
    }
    let (mut unfinished, mut unordered) = (Vec::new(), Vec::new());
    for (student, rows) in students {
        let is_finished = |at: &usize| !is_unfinished(text(status, *at));
        if !rows.iter().all(is_finished) {
            unfinished.push(Quoted(&student.id));
            if rows.iter().any(is_finished) {
                rows.retain(is_finished);
            }
        }
        if rows.len() < 2 || count.or(time).is_none() {
            continue;
        }
        let orders = (0..2).filter(|&reading| possible[reading]).map(|reading| {
            let keyed = rows.iter().map(|&at| match text(count, at).parse() {
                Ok(number) => Some(([number; 6], at)),
                Err(_) => Some((moment::readings(text(time, at))[reading]?, at)),
            });
            let mut keyed = keyed.collect::<Option<Vec<_>>>()?;
            keyed.sort_unstable();
            Some(keyed.into_iter().map(|(_, at)| at).collect::<Vec<_>>())
        });
        match &orders.collect::<Vec<_>>()[..] {
            [Some(order), others @ ..] if others.iter().flatten().all(|other| other == order) => {
                rows.clone_from(order);
            }
            _ => unordered.push(Quoted(&student.id)),
        }
    }
    if !unfinished.is_empty() {
        let ids = some_of(unfinished);
        notes.push(Note::warning(
            format!("un intento sin terminar solo cuenta si no hay otro terminado: {ids}"),
            format!("an attempt that was not finished counts only if no other was: {ids}"),
        ));
    }
    if !unordered.is_empty() {
        let ids = some_of(unordered);
        notes.push(Note::warning(
            format!("las fechas no aclaran el orden de los intentos, y se sigue el de las filas: {ids}"),
            format!("the times do not tell the order of the attempts, so that of the rows is taken: {ids}"),
        ));
    }
}
