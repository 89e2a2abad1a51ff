//! Rows of cells, whatever file they came from.

use std::path::Path;

use super::{Answer, delimited, workbook};
use crate::budget::Limit;
use crate::files::{self, FileError};
use crate::grade::Error;

/// The rows among which the header is sought.
pub(super) const TITLE_ROWS: usize = 50;

/// What a cell or a row takes in memory, beside its text.
const OVERHEAD: u64 = 64;

/// How many of a row's cells are known headers.
pub(super) type Recognise<'a> = &'a dyn Fn(&Row) -> usize;

/// The rows that are not empty.
pub(super) struct Table {
    /// The file, and the sheet in it.
    pub origin: String,
    pub rows: Vec<Row>,
}

pub(super) struct Row {
    /// Where it starts, counted from 1.
    pub line: usize,
    /// Those that are not empty, each after its column, from left to right.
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
}

impl Table {
    /// Reads a workbook or a text table, going by its contents and not by its name. `recognise`
    /// tells which sheet or separator is the right one.
    pub fn read(path: &Path, sheet: Option<&str>, recognise: Recognise) -> Result<Table, Error> {
        let origin = path.display().to_string();
        let bytes = files::read_bytes(path)?;
        if bytes.starts_with(b"PK\x03\x04") {
            return workbook::read(&origin, &bytes, sheet, recognise);
        }
        if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
            let message =
                "this workbook is an old `.xls`, or has a password; save it as xlsx or CSV";
            return Err(Error::at(origin, message));
        }
        if sheet.is_some() {
            return Err(Error::at(origin, "only a workbook has a `--sheet`"));
        }
        let text = files::decode(&bytes).map_err(|cause| FileError::reading(path, cause))?;
        drop(bytes);
        delimited::read(origin, &text, recognise)
    }

    pub fn place(&self, row: &Row) -> String {
        match row.width {
            Some(_) => format!("{}, line {}", self.origin, row.line),
            None => format!("{}, row {}", self.origin, row.line),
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
pub(super) struct Room(u64);

impl Room {
    pub fn new() -> Self {
        Room(Limit::FileSize.most())
    }

    pub fn take(&mut self, bytes: u64) -> Result<(), Limit> {
        self.0 = self.0.checked_sub(bytes).ok_or(Limit::FileSize)?;
        Ok(())
    }

    /// Makes room for a cell or a row that holds `text`.
    pub fn keep(&mut self, text: &str) -> Result<(), Limit> {
        self.take(text.len() as u64 + OVERHEAD)
    }
}
