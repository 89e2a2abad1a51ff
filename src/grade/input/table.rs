//! Rows of cells, whatever file they came from.

use std::path::Path;

use super::{delimited, html_table, listing, workbook};
use crate::budget::Limit;
use crate::exercise::Text;
use crate::files::{self, FileError};
use crate::grade::Error;
use crate::grade::answer::Answer;
use crate::words::phrase;

/// The rows among which the header is sought.
pub(super) const TITLE_ROWS: usize = 50;

/// What a cell or a row takes in memory, beside its text.
const OVERHEAD: u64 = 64;

/// Scores a row by how many of its cells are known headers.
pub(super) type Recognise<'a> = &'a dyn Fn(&Row) -> usize;

/// The rows that are not empty.
pub(super) struct Table {
    /// The file, and the sheet in it.
    pub origin: Text,
    pub rows: Vec<Row>,
    pub is_html: bool,
}

pub(super) struct Row {
    /// Where it starts, counted from 1.
    pub line: usize,
    /// The cells that are not empty, each with its column, from left to right.
    pub cells: Vec<(usize, Answer)>,
    /// In a text file, the number of cells, empty ones too.
    pub width: Option<usize>,
}

impl Row {
    pub fn cell(&self, column: usize) -> Option<&Answer> {
        let at = self.cells.binary_search_by_key(&column, |cell| cell.0);
        at.ok().map(|at| &self.cells[at].1)
    }

    pub fn text(&self, column: usize) -> &str {
        self.cell(column).map_or("", |cell| &cell.text)
    }

    /// Puts a cell in a column, or empties the column if the cell is empty.
    pub fn set(&mut self, column: usize, cell: Answer) {
        match (self.cells.binary_search_by_key(&column, |cell| cell.0), cell.is_blank()) {
            (Ok(at), true) => _ = self.cells.remove(at),
            (Ok(at), false) => self.cells[at].1 = cell,
            (Err(at), false) => self.cells.insert(at, (column, cell)),
            (Err(_), true) => {}
        }
    }

    /// Takes the cell of a column, and leaves an empty one there.
    pub fn take(&mut self, column: usize) -> Answer {
        let at = self.cells.binary_search_by_key(&column, |cell| cell.0);
        at.map_or(Answer::default(), |at| std::mem::take(&mut self.cells[at].1))
    }
}

impl Table {
    /// Reads a workbook, an HTML table or a text table, going by its contents and not by its name. `recognise`
    /// tells which sheet or separator is the right one.
    pub fn read(path: &Path, sheet: Option<&str>, recognise: Recognise) -> Result<Table, Error> {
        let mut bytes = files::read_bytes(path)?;
        let origin = Text::from(&*path.display().to_string());
        if let Some(table) = listing::lone_table(&bytes, path)? {
            bytes = table;
        }
        if bytes.starts_with(listing::ZIP_START) {
            return workbook::read(&origin, &bytes, sheet, recognise);
        }
        if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
            return Err(Error::at(origin, phrase!("grading.workbook.old")));
        }
        if bytes.starts_with(b"%PDF") {
            return Err(Error::at(origin, phrase!("grading.report.not_a_table")));
        }
        if sheet.is_some() {
            return Err(Error::at(origin, phrase!("grading.workbook.has_no_sheets")));
        }
        let text = files::decode(&bytes).map_err(|cause| FileError::reading(path, cause))?;
        drop(bytes);
        let start = text.trim_start().chars().take(9).collect::<String>().to_lowercase();
        if html_table::is_page(&start) {
            return html_table::read(origin, &text);
        }
        // Moodle also offers its reports as JSON.
        if ["<?xml", "[[", "[{"].iter().any(|it| start.starts_with(it)) {
            return Err(Error::at(origin, phrase!("grading.report.not_a_table")));
        }
        delimited::read(origin, &text, recognise)
    }

    /// The file and the row, for a message.
    pub fn place(&self, row: &Row) -> Text {
        let (file, number) = (&self.origin, row.line);
        match row.width {
            Some(_) => phrase!("grading.place.line", file, number),
            None => phrase!("grading.place.row", file, number),
        }
    }
}

/// The row with the most known headers, and their number; the first of them on a tie.
pub(super) fn header(rows: &[Row], recognise: Recognise) -> Option<(usize, usize)> {
    let scores = rows.iter().take(TITLE_ROWS).map(recognise).enumerate();
    let best = scores.rev().max_by_key(|&(_, score)| score);
    best.filter(|&(_, score)| score > 0)
}

/// What is left of [`Limit::FileSize`] as a file is unpacked.
pub(super) struct SizeLimit(u64);

impl SizeLimit {
    pub fn new() -> Self {
        SizeLimit(Limit::FileSize.most())
    }

    pub fn take(&mut self, bytes: u64) -> Result<(), Limit> {
        self.0 = self.0.checked_sub(bytes).ok_or(Limit::FileSize)?;
        Ok(())
    }

    /// Counts a cell or a row that holds `text`.
    pub fn keep(&mut self, text: &str) -> Result<(), Limit> {
        self.take(text.len() as u64 + OVERHEAD)
    }
}
