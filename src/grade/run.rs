//! The steps of one grading.

use std::io::ErrorKind;
use std::path::Path;

use super::class::{Class, Student};
use super::error::Error;
use super::input::{self, Layout, Worksheet};
use super::marking::{Grader, StudentMarks};
use super::options::{Options, Progress, for_each_student};
use super::output::{self, Contents, Folder, MoodleZip, Pages, file_names};
use super::overrides::{self, Overrides};
use super::report::Report;
use super::roster::Roster;
use super::variants::{Seen, Variants};
use super::{sheets, warnings};
use crate::exercise::Exercise;
use crate::files::FileError;
use crate::paper::{Assignment, Parts};
use crate::scalar::Rational;
use crate::words::phrase;

/// Marks the `answers`, which are a table, a folder, a zip or the file of an assignment,
/// and writes the gradebook and the
/// pages into `out`.
///
/// Files that an earlier call wrote there are replaced or removed, and no others are touched.
///
/// # Errors
/// If the input or the overrides cannot be used, an exercise cannot be worked out, or a file cannot
/// be written. No answer is an error, whatever it holds.
pub fn grade(
    exercises: &[Exercise],
    answers: &Path,
    out: &Path,
    options: &Options,
    progress: Progress,
) -> Result<Report, Error> {
    let folder = Folder::open(out, "grade")?;
    if is_within(out, answers) {
        return Err(Error::at("--out", phrase!("grading.out.within_answers")));
    }
    let parts = options.chosen_parts(exercises)?;
    let own = folder.path(overrides::FILE);
    let (mut class, mut worksheet, options) = read(answers, &parts, &own, options)?;
    let options = &options;
    class.sheets = answers.ends_with(sheets::TABLE).then(|| answers.with_file_name(sheets::PAGES));
    if let Some(path) = &options.roster {
        let layout = Layout { student_column: options.roster_column.clone(), ..Layout::default() };
        let roster = Roster::read(path, &parts, &layout)?;
        roster.join(&mut class, &options.aliases)?;
        worksheet = roster.worksheet.or(worksheet);
    } else if !options.aliases.is_empty() {
        return Err(Error::at("--alias", phrase!("grading.roster.alias_needs_roster")));
    }
    if let Some(worksheet) = &worksheet {
        output::check_maximum(worksheet, options.out_of.as_ref())?;
    }
    if let Some(path) = options.overrides.as_ref().filter(|path| !path.exists()) {
        return Err(FileError::reading(path, ErrorKind::NotFound.into()).into());
    }
    let report = start(class, &parts, options, options.overrides.as_ref().unwrap_or(&own))?;
    mark_and_write(report, worksheet.as_ref(), folder, progress)
}

/// The class in `answers`, the worksheet if they are one, and the options to grade them by. The
/// file of an assignment has its own seed, and may have decisions that replace those in `own`.
#[cfg_attr(not(feature = "serve"), expect(unused_variables))]
fn read(
    answers: &Path,
    parts: &Parts,
    own: &Path,
    options: &Options,
) -> Result<(Class, Option<Worksheet>, Options), Error> {
    #[cfg(feature = "serve")]
    if crate::submissions::is_database(answers) {
        let store = crate::submissions::Store::open(answers)?;
        let mut stored = super::Stored::read(&store, parts.exercises, options)?;
        let options = stored.options(own, options);
        return Ok((stored.class, None, options));
    }
    let (class, worksheet) = input::read_answers(answers, parts, &options.layout)?;
    Ok((class, worksheet, options.clone()))
}

/// Marks a class that is already in memory, and writes nothing. Its decisions are in
/// `options.overrides`, if that file exists.
#[cfg(feature = "serve")]
pub(crate) fn grade_class(
    exercises: &[Exercise],
    class: Class,
    options: &Options,
) -> Result<Report, Error> {
    let overrides = options.overrides.clone().unwrap_or_default();
    let mut report = start(class, &options.chosen_parts(exercises)?, options, &overrides)?;
    report.marks = mark(&report, &|_, _| {}, &|_, _, _, _| Ok(()))?;
    warnings::add(&mut report);
    Ok(report)
}

/// A report with all that is needed to mark its class, and no marks yet.
fn start(
    mut class: Class,
    parts: &Parts,
    options: &Options,
    overrides: &Path,
) -> Result<Report, Error> {
    if options.out_of.as_ref().is_some_and(|total| *total <= Rational::zero()) {
        return Err(Error::at("--out-of", phrase!("grading.out.not_positive")));
    }
    let decisions = if overrides.exists() {
        Overrides::read(overrides, &class, parts.all(), options.lang)?
    } else {
        Overrides::default()
    };
    let assignment = Assignment::new(parts.exercises, &class.slots, options.seed, options.budget)?;
    let mut notes = Vec::new();
    let variants = Variants::survey(&class, &assignment, &mut notes)?;
    class.notes.extend(notes);
    Ok(Report {
        grader: Grader {
            assignment,
            variants,
            overrides: decisions,
            options: options.clone(),
            bold_is_capitals: class.bold_is_capitals,
            loss: class.loss,
        },
        names: file_names(class.students.iter().map(|student| student.id.as_str())),
        class,
        marks: Vec::new(),
        overrides: overrides.to_owned(),
        files: Vec::new(),
    })
}

/// A callback that gets each student's index, marks and papers, while the values of their answers
/// are at hand.
type OnMarked<'a> =
    &'a (dyn Fn(usize, &Student, &StudentMarks, &[Seen]) -> Result<(), Error> + Sync);

fn mark(
    report: &Report,
    progress: Progress,
    on_marked: OnMarked,
) -> Result<Vec<StudentMarks>, Error> {
    for_each_student(&report.class.students, progress, |index, student| {
        let (mut marks, papers) = report.grader.mark(student)?;
        on_marked(index, student, &marks, &papers)?;
        marks.drop_values();
        Ok(marks)
    })
}

fn mark_and_write(
    mut report: Report,
    worksheet: Option<&Worksheet>,
    folder: Folder,
    progress: Progress,
) -> Result<Report, Error> {
    let (grader, options) = (&report.grader, report.grader.options.clone());
    let pages = Pages::new(&grader.assignment, options.lang);
    let zip = (worksheet.is_some() && !options.no_pages).then(MoodleZip::default);
    // In a group assignment Moodle goes by the groups' numbers, which only its folders give.
    let has_groups = worksheet.is_some_and(Worksheet::has_groups);
    let zip =
        zip.filter(|_| !has_groups || report.class.students.iter().any(|it| it.folder.is_some()));
    let marks = mark(&report, progress, &|index, student, marks, papers| {
        if options.no_pages {
            return Ok(());
        }
        let name = &report.names[index];
        let page = pages.feedback(grader, &report.class, student, marks, papers).whole();
        let page = folder.add(&format!("feedback/{name}.html"), page.as_bytes())?;
        let results = output::gradescope(grader, marks);
        folder.add(&format!("gradescope/{name}/results.json"), results.as_bytes())?;
        let recipient = if has_groups { &student.folder } else { &student.participant };
        if let (Some(zip), Some(recipient)) = (&zip, recipient) {
            zip.add(recipient, "feedback.html", Contents::OfFile(page));
        }
        Ok(())
    })?;
    report.marks = marks;
    warnings::add(&mut report);
    let mut files = vec![
        ("class.html", phrase!("grading.summary.class")),
        ("gradebook.csv", phrase!("grading.summary.gradebook")),
    ];
    if !options.no_pages {
        files.push(("feedback", phrase!("grading.summary.pages")));
        files.push(("gradescope", phrase!("grading.summary.gradescope")));
    }
    if let Some(worksheet) = worksheet {
        let (filled, notes) = output::fill_worksheet(worksheet, &report);
        report.class.notes.extend(notes);
        folder.add("worksheet.csv", filled.as_bytes())?;
        files.push(("worksheet.csv", phrase!("grading.summary.worksheet")));
    }
    if let Some(zip) = zip {
        folder.add("feedback.zip", &zip.finish()?)?;
        files.push(("feedback.zip", phrase!("grading.summary.feedback_zip")));
    }
    if let Some((table, notes)) = output::canvas_gradebook(&report) {
        report.class.notes.extend(notes);
        folder.add("canvas.csv", table.as_bytes())?;
        files.push(("canvas.csv", phrase!("grading.summary.canvas")));
    }
    folder.add("gradebook.csv", report.gradebook().as_bytes())?;
    folder.add("class.html", report.class_page()?.whole().as_bytes())?;
    if options.overrides.is_none() {
        folder.offer(overrides::FILE, overrides::blank(&report).as_bytes())?;
    }
    report.files = files.into_iter().map(|(name, what)| (folder.path(name), what)).collect();
    report.class.notes.extend(folder.commit(overrides::FILE)?);
    Ok(report)
}

/// Whether `path`, which need not exist yet, is `folder` or is inside it.
fn is_within(path: &Path, folder: &Path) -> bool {
    let real = Path::new(".").join(path).ancestors().find_map(|part| part.canonicalize().ok());
    real.zip(folder.canonicalize().ok()).is_some_and(|(path, folder)| path.starts_with(folder))
}
