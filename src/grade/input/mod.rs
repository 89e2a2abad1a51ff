//! From the teacher's file or folder to a [`Class`].
//!
//! | step | for a table | for students' files |
//! |---|---|---|
//! | open it | [`table`], through [`delimited`], [`html_table`], [`xlsx`] or [`ods`] | [`listing`], of a folder or a zip |
//! | find the students | [`columns`], [`platforms`], [`people`], [`attempts`] | [`student_files`], [`gradescope`] |
//! | find their answers | [`questions`], [`in_order`], [`rows`], [`cells`] | [`labels`], [`label_forms`] |
//! | infer what was set | [`tally`] | [`tally`] |

mod attempts;
mod cells;
mod columns;
mod delimited;
mod gradescope;
mod headers;
mod html;
mod html_table;
mod in_order;
mod label_forms;
mod labels;
mod listing;
mod moment;
mod ods;
mod people;
mod platforms;
mod questions;
mod rows;
mod shown;
mod student_files;
mod student_table;
mod table;
mod tags;
mod tally;
mod workbook;
mod worksheet;
mod xlsx;

use std::path::Path;

use super::class::Class;
use super::error::Error;
use crate::budget::Limit;
use crate::paper::Parts;
use crate::words::{Wording, phrase};
use listing::Listing;
use student_table::StudentTable;

pub(super) use headers::{is_address, is_participant};
pub(super) use html::has_markup;
pub(super) use worksheet::Worksheet;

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

/// Reads the answers of a class. If they are in a grading worksheet, it gives that too.
pub(super) fn read_answers(
    path: &Path,
    parts: &Parts,
    layout: &Layout,
) -> Result<(Class, Option<Worksheet>), Error> {
    let (mut class, worksheet) = match Listing::open(path)? {
        Some(listing) => (student_files::read(listing, parts)?, None),
        None => {
            let mut table = StudentTable::of_answers(path, parts, layout)?;
            let worksheet = table.worksheet.take();
            (rows::read(table, parts, layout)?, worksheet)
        }
    };
    class.note_lookalikes();
    Ok((class, worksheet))
}

/// Reads the students of a table, or of a bare list with an id on each line. They have no attempts.
pub(super) fn read_roster(
    path: &Path,
    parts: &Parts,
    layout: &Layout,
) -> Result<(Class, Option<Worksheet>), Error> {
    let mut table = StudentTable::of_roster(path, parts, layout)?;
    let students = table.students()?;
    let worksheet = table.worksheet.take();
    let mut class = table.into_class(parts.slots.clone());
    class.students = students.into_iter().map(|(student, _)| student).collect();
    class.note_lookalikes();
    Ok((class, worksheet))
}

/// Refuses a class that has too many answers to hold in memory.
fn check_size(place: impl Wording, attempts: usize, parts: usize) -> Result<(), Error> {
    let max = Limit::Items.most();
    if (attempts as u64).saturating_mul(parts as u64) > max {
        Err(Error::at(place, phrase!("grading.table.too_many", attempts, parts, max)))
    } else {
        Ok(())
    }
}
