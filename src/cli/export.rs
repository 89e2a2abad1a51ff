//! `casteljau export`.

use std::path::PathBuf;

use casteljau::exercise;
use casteljau::export::{self, Options};

use super::class::{Selection, load};
use super::{Context, Failure, Outcome, Status};

/// Write a question bank, without answers, for a Moodle quiz to draw from
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  \
    casteljau export exercises --to moodle --out bank.xml\n  \
    casteljau export exercises --to moodle --out bank.xml --parts conic,own --variants 50 --lang es")]
#[command(
    mut_arg("parts", |arg| arg.help("The exercises or parts to set, in order, separated by commas")),
    mut_arg("seed", |arg| arg.help("Chooses the variants; `grade` does not need it")),
    mut_arg("lang", |arg| arg.help("The language of the questions and the messages: es or en [default: en]"))
)]
pub struct Args {
    /// An exercise file or a folder of them [default: the built-in course]
    exercises: Option<PathBuf>,
    /// The platform
    #[arg(long, value_enum)]
    to: Platform,
    /// The file to write; only an earlier bank is replaced
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// How many different questions to make of each random exercise
    #[arg(long, value_name = "N", default_value_t = Options::default().variants)]
    variants: usize,
    #[command(flatten)]
    selection: Selection,
    /// The category that holds that of each exercise
    #[arg(long, value_name = "NAME", default_value_t = Options::default().category)]
    category: String,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Platform {
    /// Moodle XML
    Moodle,
}

pub fn run(args: Args, context: &mut Context) -> Outcome {
    let lang = args.selection.lang.unwrap_or_default();
    let exercises = load(args.exercises.as_deref(), lang)?;
    let mut options = Options::default();
    options.parts = args.selection.parts;
    options.variants = args.variants;
    options.seed = args.selection.seed;
    options.lang = lang;
    options.category = args.category;
    options.budget = context.budget;
    let bank = match args.to {
        Platform::Moodle => export::moodle(&exercises, &options),
    };
    let written = bank.and_then(|bank| bank.write(&args.out).map(|()| bank));
    let bank = written.map_err(|error| match error {
        export::Error::Exercise(exercise::Error::Invalid(_)) => error.into(),
        _ => Failure::new(error.text(lang)),
    })?;
    if context.json {
        bank.categories().iter().try_for_each(|it| context.out.json(it))?
    } else {
        context.out.line(bank.summary(&args.out, lang))?
    }
    Ok(Status::Success)
}
