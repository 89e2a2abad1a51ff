//! `casteljau sheets`.

use std::path::PathBuf;

use casteljau::exercise;
use casteljau::grade::sheets;

use super::class::{Common, tell, with_progress};
use super::{Context, Outcome, Status};

/// Write each student's own statements, printable and without answers
#[derive(clap::Args)]
#[command(
    allow_missing_positional = true,
    after_help = "Examples:\n  \
    casteljau sheets exercises roster.csv --out sheets\n  \
    casteljau sheets exercises participants.xlsx --out sheets --parts conic,cubic --seed 2026 --lang es"
)]
pub struct Args {
    /// An exercise file or a folder of them [default: the built-in course]
    exercises: Option<PathBuf>,
    /// A CSV, TSV or xlsx table of the students, or a text file with an id on each line
    roster: PathBuf,
    #[command(flatten)]
    common: Common,
}

pub fn run(args: Args, context: &mut Context) -> Outcome {
    let exercises = exercise::load(args.exercises.as_deref())?;
    let (out, options) = args.common.options(context);
    let written =
        with_progress(|progress| sheets(&exercises, &args.roster, &out, &options, progress))?;
    tell(&written.notes);
    if context.json {
        written
            .sheets
            .iter()
            .try_for_each(|sheet| context.out.json(sheet))?;
        return Ok(Status::Success);
    }
    let mut files = vec![(out.join("sheets"), "a page for each student")];
    files.extend(
        written
            .to_print
            .into_iter()
            .map(|path| (path, "the sheets together, for printing")),
    );
    files.push((
        out.join("answers.csv"),
        "a table to fill in with the answers",
    ));
    context
        .out
        .line(format_args!("students: {}", written.sheets.len()))?;
    let width = out
        .join("answers.csv")
        .display()
        .to_string()
        .chars()
        .count();
    for (path, what) in files {
        context.out.line(format_args!(
            "  {:width$}  {what}",
            path.display().to_string()
        ))?;
    }
    if options.seed != 0 {
        context.out.line(format_args!(
            "Grade with the same ids and `--seed {}`.",
            options.seed
        ))?;
    }
    Ok(Status::Success)
}
