//! From the teacher's file or folder to each student's answers.

mod answer;
mod columns;
mod delimited;
mod folder;
mod headers;
mod moment;
mod people;
mod shown;
mod split;
mod table;
mod workbook;

use std::fmt::Display;
use std::mem;
use std::path::Path;

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use super::error::{Error, Note, Quoted, some_of};
use super::parts::{Parts, Slot, fold};
use crate::budget::Limit;
use columns::{Column, Role};
use people::Who;
use table::{Row, Table};

pub(super) use answer::{Answer, Doubt, excerpt};
pub(super) use headers::Identity;

/// How to read a table, where its headers do not tell. A column is named by its header, by the
/// first words of that, or by its number, as `#3`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Layout {
    /// The sheet of a workbook.
    pub sheet: Option<String>,
    /// The column of the students' ids.
    pub student_column: Option<String>,
    /// Columns, each with the exercise or the parts (separated by commas) that it answers.
    pub columns: Vec<(String, String)>,
    /// Columns to leave out.
    pub ignore: Vec<String>,
    /// Whether the columns that match no part answer the remaining parts, in order.
    pub in_order: bool,
}

/// Who answered what.
#[derive(Debug, Default)]
pub(super) struct Class {
    /// The parts that were set.
    pub slots: Vec<Slot>,
    /// The header of the students' ids, if it is one column's.
    pub id_header: Option<String>,
    /// The kinds and the headers of the students' details.
    pub details: Vec<(Identity, String)>,
    pub students: Vec<Student>,
    pub notes: Vec<Note>,
}

#[derive(Debug, Default)]
pub(super) struct Student {
    pub id: String,
    pub details: Vec<String>,
    /// From first to last.
    pub attempts: Vec<Submission>,
}

#[derive(Debug)]
pub(super) struct Submission {
    /// One for each of the class's slots.
    pub answers: Vec<Answer>,
}

impl Class {
    /// Reads a table or a folder of answers. `chosen` is whether the teacher picked the `parts`.
    pub fn read(path: &Path, parts: &Parts, chosen: bool, layout: &Layout) -> Result<Class, Error> {
        let mut class = if path.is_dir() {
            folder::read(path, parts, chosen)?
        } else {
            let recognise = |row: &Row| columns::recognise(row, parts, layout);
            let table = Table::read(path, layout.sheet.as_deref(), &recognise)?;
            let header = table::header(&table.rows, &recognise).map_or(0, |(at, _)| at);
            answers(
                Headed::new(table, header, parts, layout)?,
                parts,
                chosen,
                layout,
            )?
        };
        class.note_lookalikes();
        Ok(class)
    }

    /// Reads the students of a table, or of a bare list with an id on each line.
    pub fn roster(path: &Path, parts: &Parts, layout: &Layout) -> Result<Class, Error> {
        let recognise = |row: &Row| columns::recognise(row, parts, layout);
        let mut table = Table::read(path, layout.sheet.as_deref(), &recognise)?;
        let header = table::header(&table.rows, &recognise).filter(|&(_, score)| score > 1);
        if header.is_none()
            && !table.rows.is_empty()
            && table
                .rows
                .iter()
                .all(|row| matches!(row.cells[..], [(0, _)]))
        {
            let cells = vec![(0, Answer::new("student"))];
            table.rows.insert(
                0,
                Row {
                    line: 0,
                    cells,
                    width: None,
                },
            );
        }
        let mut headed = Headed::new(table, header.map_or(0, |(at, _)| at), parts, layout)?;
        let students = headed.who.students(&headed.table, &mut headed.notes)?;
        let mut class = headed.class(parts.slots.clone());
        class.students = students.into_iter().map(|(student, _)| student).collect();
        class.note_lookalikes();
        Ok(class)
    }

    /// A student's name, if the table gave one apart from their id.
    pub fn name(&self, student: &Student) -> String {
        let given = |wanted| {
            let mut details = self.details.iter().zip(&student.details);
            let found = details.find(|((kind, _), text)| *kind == wanted && !text.is_empty());
            found.map_or("", |(_, text)| text.as_str())
        };
        tidy_id(&[given(Identity::Name), given(Identity::Surname)].join(" "))
    }

    fn note_lookalikes(&mut self) {
        let mut seen = FxHashMap::default();
        let twins = self.students.iter().filter_map(|student| {
            let earlier = seen.insert(student.id.to_lowercase(), &student.id)?;
            Some(format!("{} / {}", Quoted(earlier), Quoted(&student.id)))
        });
        let twins = some_of(twins);
        if !twins.is_empty() {
            self.notes.push(Note::warning(
                format!("se toman como estudiantes distintos, aunque solo difieren en mayúsculas: {twins}"),
                format!("these are taken for different students, though they differ only in case: {twins}"),
            ));
        }
    }
}

/// An id without the differences that nobody can see.
pub(super) fn tidy_id(text: &str) -> String {
    let words = text.split(|c: char| c.is_whitespace() || c.is_control());
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    words.join(" ").nfc().collect()
}

fn check_size(place: impl Display, rows: usize, parts: usize) -> Result<(), Error> {
    if (rows as u64).saturating_mul(parts as u64) > Limit::Items.most() {
        let message = format!(
            "{rows} attempts at {parts} parts are past the limit on answers, which is {}; split the file",
            Limit::Items.most()
        );
        return Err(Error::at(place, message));
    }
    Ok(())
}

/// A table whose rows are all students', and what its columns are for.
struct Headed {
    table: Table,
    width: Option<usize>,
    columns: Vec<Column>,
    who: Who,
    notes: Vec<Note>,
}

impl Headed {
    fn new(mut table: Table, header: usize, parts: &Parts, layout: &Layout) -> Result<Self, Error> {
        let mut skipped: Vec<_> = table
            .rows
            .drain(..table.rows.len().min(header + 1))
            .collect();
        let Some(header) = skipped.pop() else {
            return Err(Error::at(table.origin, "it is empty"));
        };
        let repeats = |row: &Row| {
            header
                .cells
                .iter()
                .all(|(at, cell)| row.text(*at) == cell.text)
        };
        let is_aside = |row: &mut Row| {
            let first = &row.cells[0].1.text;
            headers::is_summary(first)
                || first.starts_with("# ")
                || first.starts_with("```")
                || (header.line > 0 && repeats(row))
        };
        skipped.extend(table.rows.extract_if(.., is_aside));
        if table.rows.is_empty() {
            return Err(Error::at(
                table.place(&header),
                "there is no student under this header",
            ));
        }
        let mut columns = columns::read(&header, &table.rows, parts, layout)?;
        let who = Who::find(&table, &mut columns, layout)?;
        let mut notes = Vec::new();
        if who.kind != Identity::Student {
            notes.push(Note::new(
                format!("los estudiantes se identifican por {}", who.title),
                format!("students are told apart by {}", who.title),
            ));
        }
        if !skipped.is_empty() {
            let rows = skipped
                .iter()
                .map(|row| format!("{} ({})", row.line, Quoted(&row.cells[0].1.text)));
            let rows = some_of(rows);
            notes.push(Note::new(
                format!("filas que no son de un estudiante: {rows}"),
                format!("rows that are not a student's: {rows}"),
            ));
        }
        let width = header.width.and(header.cells.last()).map(|(at, _)| at + 1);
        Ok(Headed {
            table,
            width,
            columns,
            who,
            notes,
        })
    }

    fn class(self, slots: Vec<Slot>) -> Class {
        let details = self.who.details.into_iter();
        Class {
            slots,
            id_header: self.who.header,
            details: details.map(|(kind, _, title)| (kind, title)).collect(),
            students: Vec::new(),
            notes: self.notes,
        }
    }

    /// Warns of rows that end early, and of cells that seem to have taken in the rows after them.
    fn note_damage(&mut self) {
        let Some(width) = self.width else { return };
        let short = self.table.rows.iter().filter(|row| row.width < Some(width));
        let lines = some_of(short.map(|row| row.line));
        if !lines.is_empty() {
            self.notes.push(Note::warning(
                format!("líneas con menos celdas que la cabecera; las últimas quedan en blanco: {lines}"),
                format!("lines with fewer cells than the header; the last ones are taken as blank: {lines}"),
            ));
        }
        let long = self
            .table
            .rows
            .iter()
            .filter_map(|row| Some(format!("{} ({})", row.line, Quoted(swallowed(row)?))));
        let lines = some_of(long);
        if !lines.is_empty() {
            self.notes.push(Note::warning(
                format!("líneas con unas comillas que parecen abarcar la fila de otro estudiante: {lines}"),
                format!("lines whose quotes seem to take in the row of another student: {lines}"),
            ));
        }
    }
}

/// The id of a row that a cell seems to have taken in, between two stray quotes: one of its lines
/// starts as its own row does, with something like an id and then a separator.
fn swallowed(row: &Row) -> Option<&str> {
    let shape = |text: &str| {
        Vec::from_iter(
            fold(text)
                .split(' ')
                .map(|word| word.starts_with(char::is_numeric)),
        )
    };
    let start = row.text(0);
    let lines = row
        .cells
        .iter()
        .flat_map(|(_, cell)| cell.text.lines().skip(1));
    let mut starts = lines.filter_map(|line| Some(line.split_once([',', ';', '\t', '|'])?.0));
    starts.find(|text| {
        let is_plain = text
            .chars()
            .all(|c| c.is_alphanumeric() || "@._-".contains(c));
        let same_start = text.chars().next() == start.chars().next();
        is_plain
            && (same_start || text.contains('@'))
            && text.starts_with(char::is_alphabetic)
            && shape(text) == shape(start)
    })
}

fn answers(
    mut headed: Headed,
    parts: &Parts,
    chosen: bool,
    layout: &Layout,
) -> Result<Class, Error> {
    let Headed {
        table,
        columns,
        who,
        notes,
        ..
    } = &mut headed;
    columns::match_answers(table, columns, parts, layout, notes)?;
    let mut students = who.students(table, notes)?;
    people::order_attempts(table, columns, &mut students, notes);
    let answered = columns.iter().filter_map(|column| match &column.role {
        Role::Answers(slots) => Some((column.index, slots.clone())),
        _ => None,
    });
    let answered: Vec<_> = answered.collect();
    let has_column = |slot: &Slot| answered.iter().any(|(_, slots)| slots.contains(slot));
    let (slots, mut missing): (Vec<Slot>, Vec<Slot>) =
        parts.slots.iter().partition(|it| has_column(it));
    if slots.is_empty() {
        let example = parts.describe(&parts.slots[..1]);
        let message = format!("no column holds answers; head each with its part, as `{example}`");
        return Err(Error::at(&table.origin, message));
    }
    missing.retain(|slot| chosen || slots.iter().any(|set| set.exercise == slot.exercise));
    if !missing.is_empty() {
        let missing = some_of(missing.iter().map(|slot| slot.label(parts.exercises)));
        notes.push(Note::new(
            format!("apartados sin columna, que no cuentan: {missing}"),
            format!("parts that have no column, and do not count: {missing}"),
        ));
    }
    check_size(&table.origin, table.rows.len(), slots.len())?;
    headed.note_damage();
    let places: FxHashMap<_, _> = slots.iter().copied().zip(0_usize..).collect();
    let mut rows = mem::take(&mut headed.table.rows);
    let mut attempt = |at: usize| {
        let mut answers = vec![Answer::default(); places.len()];
        for (index, cell) in mem::take(&mut rows[at].cells) {
            if let Ok(found) = answered.binary_search_by_key(&index, |column| column.0) {
                let own = &answered[found].1;
                for (slot, answer) in own.iter().zip(split::cell(cell, own, parts)) {
                    answers[places[slot]] = answer;
                }
            }
        }
        Submission { answers }
    };
    let students = students.into_iter().map(|(student, rows)| Student {
        attempts: rows.into_iter().map(&mut attempt).collect(),
        ..student
    });
    Ok(Class {
        students: students.collect(),
        ..headed.class(slots)
    })
}
