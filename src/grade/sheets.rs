//! Each student's statements, without answers.

use std::path::{Path, PathBuf};

use serde::Serialize;

use super::error::{Error, Note};
use super::input::Class;
use super::options::{Options, Progress, for_each_student};
use super::output::{self, Folder, Pages, file_names};
use super::paper::Dealer;
use super::parts::Parts;
use crate::exercise::Exercise;

/// The empty table for the answers.
const TABLE: &str = "answers.csv";

/// The most sheets in one file for printing.
const PRINT_RUN: usize = 500;

/// The sheets of a class.
#[derive(Debug)]
#[non_exhaustive]
pub struct Sheets {
    /// One for each student.
    pub sheets: Vec<Sheet>,
    /// The files that hold them all, for printing.
    pub to_print: Vec<PathBuf>,
    /// What was decided on the teacher's behalf.
    pub notes: Vec<Note>,
}

/// One student's sheet. It serializes as a line of `casteljau sheets --json`.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct Sheet {
    /// The student's id.
    pub student: String,
    /// Its path within the output folder.
    pub file: String,
}

/// Writes into `out` the statements of each student of the `roster`: a table, or a list of ids.
///
/// [`grade`](super::grade) marks against the same variants if it is given the same seed and ids.
///
/// # Errors
/// If the roster cannot be used, an exercise cannot be worked out, or a file cannot be written.
pub fn sheets(
    exercises: &[Exercise],
    roster: &Path,
    out: &Path,
    options: &Options,
    progress: Progress,
) -> Result<Sheets, Error> {
    let folder = Folder::open(out, "sheets")?;
    let parts = Parts::chosen(exercises, &options.parts)?;
    let class = Class::roster(roster, &parts, &options.layout)?;
    let dealer = Dealer::new(exercises, &class.slots, options)?;
    let pages = Pages::new(&dealer);
    let names = file_names(class.students.iter().map(|student| student.id.as_str()));
    let (mut sheets, mut to_print) = (Vec::new(), Vec::new());
    for students in class.students.chunks(PRINT_RUN) {
        let start = sheets.len();
        let progress = |done, _| progress(start + done, names.len());
        let written = for_each_student(students, &progress, |at, student| {
            let body = pages.sheet(&class, student, &dealer.deal(&student.id)?);
            let file = format!("sheets/{}.html", names[start + at]);
            folder.add(&file, pages.wrap(&student.id, &body).as_bytes())?;
            Ok((
                Sheet {
                    student: student.id.clone(),
                    file,
                },
                body,
            ))
        })?;
        let (more, bodies): (Vec<_>, String) = written.into_iter().unzip();
        sheets.extend(more);
        let name = match to_print.len() {
            0 => "print.html".to_owned(),
            count => format!("print-{}.html", count + 1),
        };
        folder.add(
            &name,
            pages
                .wrap(options.lang.pick("Hojas", "Sheets"), &bodies)
                .as_bytes(),
        )?;
        to_print.push(folder.path(&name));
    }
    folder.offer(TABLE, &output::blank_table(&class, exercises))?;
    let mut notes = class.notes.clone();
    notes.extend(folder.commit(Some(TABLE))?);
    Ok(Sheets {
        sheets,
        to_print,
        notes,
    })
}
