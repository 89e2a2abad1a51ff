//! `casteljau sheets`.

use std::path::PathBuf;

use casteljau::grade::sheets;

use super::class::{Common, failure, load, tell, with_progress};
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
    /// A table of the students, a Moodle grading worksheet, or a text file with an id on each line
    roster: PathBuf,
    #[command(flatten)]
    common: Common,
}

pub fn run(args: Args, context: &mut Context) -> Outcome {
    let (out, options) = args.common.options(context);
    let lang = options.lang;
    let exercises = load(args.exercises.as_deref(), lang)?;
    let written =
        with_progress(|progress| sheets(&exercises, &args.roster, &out, &options, progress));
    let written = written.map_err(|error| failure(error, lang))?;
    tell(&written.notes, lang);
    if context.json {
        written.sheets.iter().try_for_each(|sheet| context.out.json(sheet))?
    } else {
        context.out.line(written.summary(lang))?
    }
    Ok(Status::Success)
}
