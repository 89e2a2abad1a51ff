//! The course of one grading.

use std::path::Path;

use super::error::{Error, Note, Quoted, some_of};
use super::examiner::Examiner;
use super::input::{Class, Submission};
use super::options::{Attempt, Options, Progress, for_each_student};
use super::output::{self, Folder, Pages, file_names};
use super::overrides::{self, Overrides};
use super::paper::Dealer;
use super::parts::Parts;
use super::points::sum;
use super::report::Report;
use crate::exercise::{Exercise, Verdict};

/// The fewest answers to a part that, all wrong, cast doubt on what they were marked against.
const TELLING: usize = 4;

/// Marks the `answers`, a table or a folder, and writes the gradebook and the pages into `out`.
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
        return Err(Error::at(
            "--out",
            "this folder is among the students' own; choose one outside them",
        ));
    }
    let parts = Parts::chosen(exercises, &options.parts)?;
    let class = Class::read(answers, &parts, !options.parts.is_empty(), &options.layout)?;
    let own = folder.path(overrides::FILE);
    let path = options.overrides.clone().unwrap_or(own.clone());
    let overrides = match options.overrides.is_some() || path.exists() {
        true => Overrides::read(&path, &class, &Parts::chosen(exercises, &[])?)?,
        false => Overrides::default(),
    };
    let slots = class.slots.clone();
    let dealer = Dealer::new(exercises, &slots, options)?;
    let examiner = Examiner {
        dealer: &dealer,
        overrides: &overrides,
    };
    let pages = Pages::new(&dealer);
    let names = file_names(class.students.iter().map(|student| student.id.as_str()));
    let scripts = for_each_student(&class.students, progress, |at, student| {
        let papers = dealer.deal(&student.id)?;
        let mut script = examiner.script(student, &papers);
        if !options.no_pages {
            let page = pages.feedback(&class, student, &script, &papers);
            folder.add(&format!("feedback/{}.html", names[at]), page.as_bytes())?;
            let results = output::gradescope(&dealer, &script);
            folder.add(
                &format!("gradescope/{}/results.json", names[at]),
                results.as_bytes(),
            )?;
        }
        script.lighten();
        Ok(script)
    })?;
    let ids = slots.iter().map(|slot| {
        (
            exercises[slot.exercise].id.clone(),
            slot.of(exercises).id.clone(),
        )
    });
    let mut report = Report {
        class,
        scripts,
        names,
        parts: ids.collect(),
        most: sum(slots.iter().map(|slot| &slot.of(exercises).points)),
        lang: options.lang,
        overrides: path,
    };
    let notes = [
        several_attempts(&report.class, options.attempt),
        overrides.unused(&report.class),
        nobody_right(&report, &dealer),
        blank_attempts(&report),
    ];
    report.class.notes.extend(notes.into_iter().flatten());
    folder.add("gradebook.csv", &output::gradebook(&report))?;
    folder.add("class.html", pages.class(&report)?.as_bytes())?;
    if options.overrides.is_none() {
        folder.offer(overrides::FILE, overrides::blank(&report).as_bytes())?;
    }
    report
        .class
        .notes
        .extend(folder.commit(Some(overrides::FILE))?);
    Ok(report)
}

/// Whether `path`, which need not exist yet, is `folder` or is inside it.
fn is_within(path: &Path, folder: &Path) -> bool {
    let real = Path::new(".")
        .join(path)
        .ancestors()
        .find_map(|part| part.canonicalize().ok());
    real.zip(folder.canonicalize().ok())
        .is_some_and(|(path, folder)| path.starts_with(folder))
}

/// Warns of parts that all got wrong, as they do if a column, the seed or the ids are not the ones meant.
fn nobody_right(report: &Report, dealer: &Dealer) -> Option<Note> {
    let places = (0..report.parts.len()).filter(|&place| {
        let verdicts = || {
            report
                .scripts
                .iter()
                .map(|script| script.outcomes[place].mark.verdict)
        };
        let given = verdicts()
            .filter(|&verdict| verdict != Verdict::Blank)
            .count();
        let right = verdicts()
            .filter(|&verdict| verdict == Verdict::Correct)
            .count();
        // With the wrong seed, a few students draw their own variant by chance.
        let is_random = dealer.exercises[dealer.slots[place].exercise].is_random();
        given >= TELLING && right <= if is_random { given / 10 } else { 0 }
    });
    let parts = some_of(places.map(|place| report.label(place)));
    let (es, en) = match dealer.is_random() {
        true => (
            ", y que la semilla y los identificadores son los de las hojas",
            ", and that the seed and the ids are those of the sheets",
        ),
        false => ("", ""),
    };
    (!parts.is_empty()).then(|| {
        Note::warning(
            format!("nadie o casi nadie acierta {parts}; comprueba que cada columna va con su apartado{es}"),
            format!("nobody, or hardly anybody, is right in {parts}; check that each column goes with its part{en}"),
        )
    })
}

/// Tells who has several rows, since an id that was mistyped or given twice looks just the same.
fn several_attempts(class: &Class, attempt: Attempt) -> Option<Note> {
    let several = class.students.iter().filter(|it| it.attempts.len() > 1);
    let ids = some_of(several.map(|student| Quoted(&student.id)));
    let (es, en) = match attempt {
        Attempt::Last => ("último", "last"),
        Attempt::First => ("primero", "first"),
        Attempt::Best => ("mejor", "best"),
    };
    (!ids.is_empty()).then(|| {
        Note::new(
            format!(
                "estudiantes con varios intentos, de los que cuenta el {es} (`--attempt`): {ids}"
            ),
            format!(
                "students with several attempts, of which the {en} counts (`--attempt`): {ids}"
            ),
        )
    })
}

fn blank_attempts(report: &Report) -> Option<Note> {
    let is_blank =
        |attempt: &Submission| attempt.answers.iter().all(|answer| answer.text.is_empty());
    let rows = report.rows().filter(|(student, script)| {
        is_blank(&student.attempts[script.attempt]) && !student.attempts.iter().all(is_blank)
    });
    let ids = some_of(rows.map(|(student, _)| Quoted(&student.id)));
    (!ids.is_empty()).then(|| {
        Note::warning(
            format!("el intento que cuenta está en blanco, y otro no (véase `--attempt`): {ids}"),
            format!(
                "the attempt that counts is blank, and another is not (see `--attempt`): {ids}"
            ),
        )
    })
}
