//! Each student's statements, without answers.

use std::path::{Path, PathBuf};

use serde::Serialize;

use super::error::{Error, Note};
use super::options::{Options, Progress, for_each_student};
use super::output::{self, Contents, Folder, MoodleZip, Pages, file_names};
use super::roster::Roster;
use crate::exercise::{Exercise, Lang, Text};
use crate::paper::{Assignment, Origin};
use crate::words::{phrase, say};

/// The empty table for the answers.
pub(super) const TABLE: &str = "answers.csv";

/// The folder of the pages.
pub(super) const PAGES: &str = "sheets";

/// The sheets for Moodle to hand out.
const ZIP: &str = "sheets.zip";

/// The maximum number of sheets in one file for printing.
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
    /// What was written, each with what it is for.
    files: Vec<(PathBuf, Text)>,
    seed: u64,
}

/// One student's sheet. It serializes as a line of `casteljau sheets --json`.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct Sheet {
    /// The student's id.
    pub student: String,
    /// Its path within the output folder.
    pub file: String,
    /// The tag of their variant of each random exercise, as the sheet has it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub tags: Vec<String>,
}

impl Sheets {
    /// A few lines for the teacher, on what was written.
    pub fn summary(&self, lang: Lang) -> String {
        let mut text = say!(lang, "grading.summary.sheets", students = self.sheets.len());
        text += &output::list_files(&self.files, lang);
        if self.seed != 0 {
            text.extend(["\n", &say!(lang, "grading.summary.seed", seed = self.seed)]);
        }
        text
    }
}

/// Writes into `out` the statements of each student of the `roster`: a table, or a list of ids.
/// If it is a Moodle grading worksheet, they are also put in a zip for Moodle to hand out.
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
    let Roster { class, worksheet } =
        Roster::read(roster, &options.chosen_parts(exercises)?, &options.layout)?;
    let assignment = Assignment::new(exercises, &class.slots, options.seed, options.budget)?;
    let pages = Pages::new(&assignment, options.lang);
    let names = file_names(class.students.iter().map(|student| student.id.as_str()));
    let zip = worksheet.as_ref().map(|_| MoodleZip::default());
    let (mut sheets, mut to_print) = (Vec::new(), Vec::new());
    for students in class.students.chunks(PRINT_RUN) {
        let start = sheets.len();
        let progress = |done, _| progress(start + done, names.len());
        let written = for_each_student(students, &progress, |at, student| {
            let papers = assignment.papers(&student.id)?;
            let tags = papers.iter().map(|it| {
                it.exercise().is_random().then(|| assignment.tag_line(it, Origin::Sheet))
            });
            let tags: Vec<_> = tags.collect();
            let page = pages.sheet(&class, student, &papers, &tags);
            let file = format!("{PAGES}/{}.html", names[start + at]);
            let path = folder.add(&file, page.whole().as_bytes())?;
            if let (Some(zip), Some(participant)) = (&zip, &student.participant) {
                zip.add(participant, "sheet.html", Contents::OfFile(path));
                let lines = papers.iter().zip(&tags).map(|(paper, tag)| {
                    tag.iter().map(|tag| format!("{tag}\n")).collect::<String>()
                        + &assignment.answer_lines(paper)
                });
                let text = lines.collect::<Vec<_>>().join("\n");
                zip.add(participant, "answers.txt", Contents::Text(text));
            }
            let (student, tags) = (student.id.clone(), tags.into_iter().flatten().collect());
            Ok((Sheet { student, file, tags }, page.body))
        })?;
        let (more, bodies): (Vec<_>, String) = written.into_iter().unzip();
        sheets.extend(more);
        let name = match to_print.len() {
            0 => "print.html".to_owned(),
            count => format!("print-{}.html", count + 1),
        };
        let page = pages.page(say!(options.lang, "grading.sheet.all"), bodies);
        folder.add(&name, page.whole().as_bytes())?;
        to_print.push(folder.path(&name));
    }
    let mut files = vec![(folder.path(PAGES), phrase!("grading.summary.pages"))];
    files.extend(to_print.iter().map(|path| (path.clone(), phrase!("grading.summary.print"))));
    folder.offer(TABLE, output::blank_table(&class, &assignment).as_bytes())?;
    files.push((folder.path(TABLE), phrase!("grading.summary.table")));
    if let Some(zip) = zip {
        folder.add(ZIP, &zip.finish()?)?;
        files.push((folder.path(ZIP), phrase!("grading.summary.sheets_zip")));
    }
    let mut notes = class.notes.clone();
    if worksheet.is_some_and(|it| it.has_groups()) {
        notes.push(Note::warning(phrase!("grading.worksheet.group_sheets")));
    }
    notes.extend(folder.commit(TABLE)?);
    Ok(Sheets { sheets, to_print, notes, files, seed: options.seed })
}
