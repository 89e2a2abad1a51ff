//! What goes back into a Moodle assignment: its grading worksheet, and a zip of students' files.
//!
//! The rules are those of Moodle's importers, in `mod/assign/feedback`: `offline/importgradeslib.php`,
//! `offline/locallib.php` and `file/importziplib.php`.

use std::collections::BTreeMap;
use std::fs;
use std::io::{Cursor, Write};
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::{GRADE_PLACES, comment, tables};
use crate::files::FileError;
use crate::grade::class::{Participant, Student};
use crate::grade::error::{Error, Note, tell_of, warn_of};
use crate::grade::input::Worksheet;
use crate::grade::report::Report;
use crate::paper::{Quoted, many_of, some_of};
use crate::scalar::Rational;
use crate::words::phrase;

/// The number of files that a thread compresses into one small zip, and of those zips that are kept
/// at a time.
const BATCH: usize = 16;

/// Files for Moodle to give to participants. Threads can add to it.
#[derive(Default)]
pub(in crate::grade) struct MoodleZip(Mutex<BTreeMap<String, Contents>>);

/// What a file of the zip holds.
pub(in crate::grade) enum Contents {
    Text(String),
    /// That of a file on the disk, so that no page is kept in memory.
    OfFile(PathBuf),
}

impl MoodleZip {
    pub fn add(&self, participant: &Participant, file: &str, contents: Contents) {
        // Moodle splits the name at underscores and goes by the number, so the rest is only a help
        // to whoever opens the zip.
        let words =
            participant.name.split(|c: char| !c.is_alphanumeric()).filter(|it| !it.is_empty());
        let name: String = words.collect::<Vec<_>>().join(" ").chars().take(60).collect();
        let path = format!("{name}_{}_assignsubmission_file/{file}", participant.number);
        self.0.lock().unwrap_or_else(PoisonError::into_inner).insert(path, contents);
    }

    /// The same files always give the same bytes.
    ///
    /// Compressing a file takes a large aligned block, which glibc cannot reuse while anything that
    /// was allocated beside it lasts. So that is done only now, by threads that keep nothing small.
    pub fn finish(self) -> Result<Vec<u8>, FileError> {
        let files = Vec::from_iter(self.0.into_inner().unwrap_or_else(PoisonError::into_inner));
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        for some in files.chunks(BATCH * BATCH) {
            for part in some.par_chunks(BATCH).map(zipped).collect::<Vec<_>>() {
                let part = ZipArchive::new(Cursor::new(part?));
                part.and_then(|part| zip.merge_archive(part)).expect("it is a sound zip");
            }
        }
        Ok(zip.finish().expect("a vector takes any bytes").into_inner())
    }
}

fn zipped(files: &[(String, Contents)]) -> Result<Vec<u8>, FileError> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().last_modified_time(zip::DateTime::default());
    for (name, contents) in files {
        let bytes = match contents {
            Contents::Text(text) => text.clone().into_bytes(),
            Contents::OfFile(path) => {
                fs::read(path).map_err(|cause| FileError::reading(path, cause))?
            }
        };
        zip.start_file(name, options).expect("the names are distinct");
        zip.write_all(&bytes).expect("a vector takes any bytes");
    }
    Ok(zip.finish().expect("a vector takes any bytes").into_inner())
}

/// Refuses to scale past the assignment's maximum, since Moodle skips such grades in silence.
pub(in crate::grade) fn check_maximum(
    worksheet: &Worksheet,
    out_of: Option<&Rational>,
) -> Result<(), Error> {
    match (out_of, &worksheet.maximum) {
        (Some(out_of), Some(maximum)) if out_of > maximum => {
            let maximum = maximum.to_trimmed_decimal(GRADE_PLACES);
            Err(Error::at("--out-of", phrase!("grading.worksheet.above_maximum", maximum)))
        }
        _ => Ok(()),
    }
}

/// The worksheet with each student's grade and comments, and what the teacher should know of it.
/// It has no column to say that a grade may still rise, so one that may is left as it was.
pub(in crate::grade) fn fill_worksheet(
    worksheet: &Worksheet,
    report: &Report,
) -> (String, Vec<Note>) {
    let grader = &report.grader;
    let out_of = grader.options.out_of.as_ref().or(worksheet.maximum.as_ref());
    let mut notes = vec![match out_of.map(|it| it.to_trimmed_decimal(GRADE_PLACES)) {
        Some(maximum) => Note::new(phrase!("grading.worksheet.scaled", maximum)),
        None => Note::warning(phrase!("grading.worksheet.no_maximum")),
    }];
    let number = |student: &Student| Some(student.participant.as_ref()?.number);
    let present: FxHashMap<_, _> =
        report.rows().filter_map(|row| Some((number(row.0)?, row))).collect();
    let absent: FxHashMap<_, _> =
        report.class.absent.iter().filter_map(|it| Some((number(it)?, it))).collect();
    let [mut waiting, mut replaced, mut drafts, mut missing, mut commented] =
        [const { Vec::new() }; 5];
    let mut rows = worksheet.rows.clone();
    for row in &mut rows[1..] {
        let Some(number) = worksheet.participant(row) else {
            continue;
        };
        let Some((student, marks)) = present.get(&number) else {
            let lost = absent.get(&number).filter(|_| worksheet.is_submitted(row));
            missing.extend(lost.map(|student| Quoted(&student.id)));
            continue;
        };
        drafts.extend(worksheet.is_draft(row).then_some(Quoted(&student.id)));
        match marks.final_total() {
            Some(total) if out_of.is_some() => {
                let (grade, cell) = (grader.scaled(total, out_of), &mut row[worksheet.grade]);
                // Moodle shows a grade to two decimals.
                let is_same = Worksheet::decimal(cell)
                    .is_some_and(|old| old.round_to_decimals(2) == grade.round_to_decimals(2));
                replaced.extend((!cell.is_empty() && !is_same).then_some(Quoted(&student.id)));
                let mark = if worksheet.has_decimal_comma { "," } else { "." };
                *cell = grade.to_trimmed_decimal(GRADE_PLACES).replace('.', mark);
            }
            Some(_) => {}
            None => waiting.push(Quoted(&student.id)),
        }
        if let Some(column) = worksheet.comments {
            let lines = tables::comments(&grader.assignment, marks, report.lang());
            let (cell, is_replaced) =
                comment::with_lines(&row[column], &lines, &grader.assignment.exercises);
            row[column] = cell;
            commented.extend(is_replaced.then_some(Quoted(&student.id)));
        }
    }
    rows[1..].iter_mut().for_each(|row| make_importable(row, worksheet));
    tell_of(&mut notes, some_of(commented), |ids| phrase!("grading.worksheet.commented", ids));
    warn_of(&mut notes, many_of(waiting), |ids| phrase!("grading.worksheet.waiting", ids));
    warn_of(&mut notes, many_of(replaced), |ids| phrase!("grading.worksheet.replaced", ids));
    warn_of(&mut notes, many_of(drafts), |ids| phrase!("grading.worksheet.drafts", ids));
    warn_of(&mut notes, many_of(missing), |ids| phrase!("grading.worksheet.missing", ids));
    (tables::table(rows.into_iter()), notes)
}

/// Takes out of a row what would make Moodle refuse the file, or a spreadsheet run a formula.
/// Moodle imports only the grade and the comments, so the other cells can be changed freely.
fn make_importable(row: &mut [String], worksheet: &Worksheet) {
    for (column, cell) in row.iter_mut().enumerate() {
        if Some(column) == worksheet.comments {
            *cell = tables::without_escaped_quotes(cell);
        } else if Some(column) == worksheet.online_text {
            cell.clear();
        } else if column != worksheet.grade {
            *cell = cell.replace('\\', "/");
            if cell.len() > 1 && cell.starts_with(['=', '+', '-', '@']) {
                cell.insert(0, '\'');
            }
        }
    }
}
