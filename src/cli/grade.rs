//! `casteljau grade`.

use std::path::PathBuf;

use casteljau::exercise::{self, Verdict};
use casteljau::grade::{Attempt, Report, grade};

use super::class::{Common, tell, with_progress};
use super::{Context, Failure, Outcome, Status};

/// Mark a class, and write its gradebook and feedback pages
#[derive(clap::Args)]
#[command(
    allow_missing_positional = true,
    after_help = "Examples:\n  \
    casteljau grade exercises answers.csv --out marks\n  \
    casteljau grade exercises moodle.xlsx --out marks --parts conic,cubic --attempt best --lang es\n  \
    casteljau grade exercises form.csv --out marks --column 'Find the point=conic.a' --ignore Comments"
)]
pub struct Args {
    /// An exercise file or a folder of them [default: the built-in course]
    exercises: Option<PathBuf>,
    /// A CSV, TSV or xlsx table, or a folder with a text file for each student
    answers: PathBuf,
    #[command(flatten)]
    common: Common,
    /// Which of a student's attempts counts: last, first or best
    #[arg(long, default_value = "last", value_name = "WHICH")]
    attempt: Attempt,
    /// Show the right answers and their working in the feedback
    #[arg(long)]
    solutions: bool,
    /// Write no feedback page or results.json for each student
    #[arg(long, conflicts_with = "solutions")]
    no_pages: bool,
    /// Your own decisions [default: overrides.toml in the output folder]
    #[arg(long, value_name = "FILE")]
    overrides: Option<PathBuf>,
    /// The exercise or parts that a column answers; name it by its header, its first words, or as #3
    #[arg(long, value_name = "COLUMN=PART", value_parser = column, help_heading = "Reading the table")]
    column: Vec<(String, String)>,
    /// A column to leave out
    #[arg(long, value_name = "COLUMN", help_heading = "Reading the table")]
    ignore: Vec<String>,
    /// Take the columns that match no part for the remaining parts, in order
    #[arg(long, help_heading = "Reading the table")]
    in_order: bool,
}

fn column(text: &str) -> Result<(String, String), &'static str> {
    let (column, parts) = text
        .rsplit_once('=')
        .ok_or("write the column, `=` and the part, as in 'Response 1=conic.a'")?;
    Ok((column.trim().to_owned(), parts.trim().to_owned()))
}

pub fn run(args: Args, context: &mut Context) -> Outcome {
    let exercises = exercise::load(args.exercises.as_deref())?;
    let (out, mut options) = args.common.options(context);
    options.attempt = args.attempt;
    options.solutions = args.solutions;
    options.no_pages = args.no_pages;
    options.overrides = args.overrides;
    options.layout.columns = args.column;
    options.layout.ignore = args.ignore;
    options.layout.in_order = args.in_order;
    let report =
        with_progress(|progress| grade(&exercises, &args.answers, &out, &options, progress))?;
    tell(report.notes());
    if context.json {
        report
            .answers()
            .try_for_each(|answer| context.out.json(&answer))?;
        return Ok(Status::Success);
    }
    tally(&report, context)?;
    let files = [
        (
            "class.html",
            "start here: success by part, mistakes, answers to review",
        ),
        ("gradebook.csv", "the marks, for Moodle or a spreadsheet"),
        ("feedback", "a page for each student"),
        ("gradescope", "a results.json for each student"),
    ];
    let width = out
        .join("gradebook.csv")
        .display()
        .to_string()
        .chars()
        .count();
    for (name, what) in &files[..if args.no_pages { 2 } else { 4 }] {
        context.out.line(format_args!(
            "  {:width$}  {what}",
            out.join(name).display().to_string()
        ))?;
    }
    let (open, file) = (report.to_review().count(), report.overrides().display());
    if open > 0 {
        context.out.line(format_args!(
            "To review, with no points yet: {open}. Settle each in {file}, and run this again."
        ))?;
    }
    Ok(Status::Success)
}

fn tally(report: &Report, context: &mut Context) -> Result<(), Failure> {
    let verdicts = [
        Verdict::Correct,
        Verdict::Partial,
        Verdict::Wrong,
        Verdict::Blank,
        Verdict::Review,
    ];
    let counts = verdicts.map(|verdict| {
        let count = report
            .answers()
            .filter(|answer| answer.mark.verdict == verdict)
            .count();
        format!("{count} {verdict}")
    });
    context.out.line(format_args!(
        "students: {}; answers: {}",
        report.students(),
        counts.join(", ")
    ))
}
