//! `casteljau answers`.

use std::path::PathBuf;

use casteljau::exercise::{self, Lang};
use casteljau::textbook::{self, Change, Edition, State};
use serde_json::json;

use super::failure::warn;
use super::output::note;
use super::{Context, Outcome, Status};

/// The maximum number of exercise ids listed beside a file's name.
const NAMED: usize = 8;

/// Write a solutions manual with working and figures, an errata sheet, and macros for the book
#[derive(clap::Args)]
#[command(after_help = "Examples:
  casteljau answers --out solutions --format html --lang es
  casteljau answers exercises --out book/generated
  casteljau answers exercises --out book/generated --check

Writes manual-LANG and errata-LANG; for LaTeX also answers-LANG.tex, which defines
\\answerto{problema-3.1.a}; for Markdown also the folder figures-LANG.")]
pub struct Args {
    /// An exercise file or a folder of them [default: the built-in course]
    exercises: Option<PathBuf>,
    /// The folder to write in; other files there are never touched
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// What to write
    #[arg(long, value_enum, ignore_case = true, default_value_t = Format::Latex)]
    format: Format,
    /// The language: es or en
    #[arg(long, default_value_t)]
    lang: Lang,
    /// Write nothing, and exit with 1 if a file is out of date
    #[arg(long)]
    check: bool,
    /// The title of the manual
    #[arg(long)]
    title: Option<String>,
    /// Solve random exercises with this student's data
    #[arg(long, value_name = "ID")]
    student: Option<String>,
    /// The seed of the random exercises, as given to `sheets`
    #[arg(long, default_value_t = 0)]
    seed: u64,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    #[value(alias = "tex")]
    Latex,
    #[value(alias = "md")]
    Markdown,
    Html,
}

pub fn run(args: Args, context: &mut Context) -> Outcome {
    let format = match args.format {
        Format::Latex => textbook::Format::Latex,
        Format::Markdown => textbook::Format::Markdown,
        Format::Html => textbook::Format::Html,
    };
    let mut edition = Edition::new(format, args.lang)
        .with_budget(context.budget)
        .with_variant(args.seed, args.student.as_deref().unwrap_or_default());
    if let Some(title) = &args.title {
        edition = edition.with_title(title);
    }
    let book = edition.render(&exercise::load(args.exercises.as_deref())?)?;
    let changes = if args.check { book.compare(&args.out)? } else { book.write(&args.out)? };
    book.warnings().iter().for_each(warn);
    for part in book.unexplained() {
        note(format_args!(
            "warning: {part}: `printed` is not the answer, and no `erratum` says why; it is in the errata sheet"
        ));
    }
    for change in &changes {
        if context.json {
            context.out.json(&json!({
                "file": change.path.display().to_string(),
                "status": change.state,
                "exercises": change.exercises,
            }))?;
        } else if change.state != State::Current {
            context.out.line(describe(change, args.check))?;
        }
    }
    let is_current = changes.iter().all(|change| change.state == State::Current);
    if is_current && !context.json {
        context.out.line(format_args!("{} is up to date", args.out.display()))?;
    }
    Ok(if args.check && !is_current { Status::CheckFailed } else { Status::Success })
}

fn describe(change: &Change, check: bool) -> String {
    let what = match (change.state, check) {
        (State::Obsolete, false) => "removed",
        (_, false) => "wrote",
        (State::Missing, _) => "missing:",
        (State::Obsolete, _) => "no longer needed:",
        (State::Foreign, _) => "not written by this command:",
        _ => "out of date:",
    };
    let exercises = match change.exercises.len() {
        0 => String::new(),
        1..=NAMED => format!(" ({})", change.exercises.join(", ")),
        count => format!(" ({}, and {} more)", change.exercises[..NAMED].join(", "), count - NAMED),
    };
    format!("{what} {}{exercises}", change.path.display())
}
