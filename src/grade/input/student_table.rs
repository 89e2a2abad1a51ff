//! A table whose header has been found, and whose other rows are all students'.

use std::path::Path;

use super::columns::{self, Column};
use super::people::Who;
use super::platforms::{self, Platform};
use super::table::{self, Row, Table};
use super::{Layout, Worksheet, attempts, headers};
use crate::grade::answer::Answer;
use crate::grade::class::{Class, Identity, Student};
use crate::grade::error::{Error, Note, tell_of, warn_of};
use crate::grade::loss::Loss;
use crate::paper::{Parts, Quoted, Slot, fold, some_of};
use crate::words::phrase;

pub(super) struct StudentTable {
    pub table: Table,
    pub platform: Platform,
    pub loss: Loss,
    pub columns: Vec<Column>,
    pub worksheet: Option<Worksheet>,
    pub notes: Vec<Note>,
    /// In a text file, the number of cells up to the last header.
    width: Option<usize>,
    who: Who,
}

/// What a table is read for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    Answers,
    Roster,
}

impl StudentTable {
    pub fn of_answers(path: &Path, parts: &Parts, layout: &Layout) -> Result<Self, Error> {
        let recognise = |row: &Row| columns::recognise(row, parts, layout);
        let table = Table::read(path, layout.sheet.as_deref(), &recognise)?;
        let header = table::header(&table.rows, &recognise).map_or(0, |(at, _)| at);
        StudentTable::new(table, header, parts, layout, Purpose::Answers)
    }

    pub fn of_roster(path: &Path, parts: &Parts, layout: &Layout) -> Result<Self, Error> {
        let recognise = |row: &Row| columns::recognise(row, parts, layout);
        let mut table = Table::read(path, layout.sheet.as_deref(), &recognise)?;
        let header = table::header(&table.rows, &recognise).filter(|&(_, score)| score > 1);
        let is_list = table.rows.iter().all(|row| matches!(row.cells[..], [(0, _)]));
        if header.is_none() && is_list && !table.rows.is_empty() {
            let cells = vec![(0, Answer::new("student"))];
            table.rows.insert(0, Row { line: 0, cells, width: None });
        }
        let header = header.map_or(0, |(at, _)| at);
        StudentTable::new(table, header, parts, layout, Purpose::Roster)
    }

    fn new(
        mut table: Table,
        header: usize,
        parts: &Parts,
        layout: &Layout,
        purpose: Purpose,
    ) -> Result<Self, Error> {
        let mut skipped = Vec::from_iter(table.rows.drain(..table.rows.len().min(header + 1)));
        let Some(header) = skipped.pop() else {
            return Err(Error::at(table.origin, phrase!("grading.table.empty")));
        };
        if purpose == Purpose::Answers {
            platforms::refuse_wrong_report(&table, &header, parts)?;
        }
        let repeats_header = |row: &Row| {
            header.line > 0 && header.cells.iter().all(|(at, cell)| row.text(*at) == cell.text)
        };
        let is_aside = |row: &mut Row| {
            let first = &row.cells[0].1.text;
            headers::is_summary(first)
                || first.starts_with("# ")
                || first.starts_with("```")
                || repeats_header(row)
        };
        skipped.extend(table.rows.extract_if(.., is_aside));
        if table.rows.is_empty() {
            return Err(Error::at(table.place(&header), phrase!("grading.table.no_students")));
        }
        let platform = Platform::of(&header);
        let worksheet = (platform == Platform::Worksheet)
            .then(|| Worksheet::new(&table, &header))
            .transpose()?;
        let mut columns = columns::by_title(&header, &table.rows, parts);
        let loss = platform.loss(&table, &columns);
        platform.adapt(&mut table, &mut columns, loss);
        columns::settle(&mut columns, &table.rows, purpose);
        columns::apply_choices(&mut columns, parts, layout)?;
        let mut who = Who::find(&table, &mut columns, layout)?;
        who.identifier = worksheet.as_ref().map(|it| it.identifier);
        who.canvas_id = platform.canvas_id_column(&header);
        let mut notes = Vec::new();
        if platform == Platform::Quiz {
            attempts::merge_tries(&mut table, &columns, &mut notes);
        }
        if who.kind != Identity::Student {
            notes.push(Note::new(phrase!("grading.people.told_apart", column = who.title)));
        }
        let row = |row: &Row| format!("{} ({})", row.line, Quoted(&row.cells[0].1.text));
        let rows = some_of(skipped.iter().map(row));
        tell_of(&mut notes, rows, |rows| phrase!("grading.table.skipped", rows));
        let width = header.width.and(header.cells.last()).map(|(at, _)| at + 1);
        Ok(StudentTable { table, platform, loss, columns, worksheet, notes, width, who })
    }

    /// Each student, in the order of the table, with the indices of their rows.
    pub fn students(&mut self) -> Result<Vec<(Student, Vec<usize>)>, Error> {
        self.who.students(&self.table, &mut self.notes)
    }

    /// A class with these columns of details, and no students yet.
    pub fn into_class(self, slots: Vec<Slot>) -> Class {
        let details = self.who.details.into_iter();
        Class {
            slots,
            id_kind: self.who.kind,
            id_header: self.who.header,
            details: details.map(|detail| (detail.kind, detail.title)).collect(),
            bold_is_capitals: self.platform == Platform::Quiz,
            loss: self.loss,
            notes: self.notes,
            ..Class::default()
        }
    }

    /// Warns of rows that end early, and of cells that seem to have taken in the rows after them.
    pub fn note_damage(&mut self) {
        let Some(width) = self.width else { return };
        let short = self.table.rows.iter().filter(|row| row.width < Some(width));
        let lines = some_of(short.map(|row| row.line));
        warn_of(&mut self.notes, lines, |lines| phrase!("grading.table.short_lines", lines));
        let long = |row: &Row| Some(format!("{} ({})", row.line, Quoted(swallowed_id(row)?)));
        let lines = some_of(self.table.rows.iter().filter_map(long));
        warn_of(&mut self.notes, lines, |lines| phrase!("grading.table.swallowed", lines));
    }
}

/// The id of a row that a cell seems to have taken in, between two stray quotes: one of its lines
/// starts as its own row does, with something like an id and then a separator.
fn swallowed_id(row: &Row) -> Option<&str> {
    let shape = |text: &str| {
        Vec::from_iter(fold(text).split(' ').map(|word| word.starts_with(char::is_numeric)))
    };
    let start = row.text(0);
    let lines = row.cells.iter().flat_map(|(_, cell)| cell.text.lines().skip(1));
    let mut starts = lines.filter_map(|line| Some(line.split_once([',', ';', '\t', '|'])?.0));
    starts.find(|text| {
        let is_plain = text.chars().all(|c| c.is_alphanumeric() || "@._-".contains(c));
        let same_start = text.chars().next() == start.chars().next();
        is_plain
            && (same_start || text.contains('@'))
            && text.starts_with(char::is_alphabetic)
            && shape(text) == shape(start)
    })
}
