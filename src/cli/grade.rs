//! `casteljau grade`.

use std::path::PathBuf;

use casteljau::Rational;
use casteljau::grade::{Attempt, Visibility, grade};

use super::class::{Common, failure, load, tell, with_progress};
use super::{Context, Outcome, Status};

/// Mark a class, and write its gradebook and feedback pages
#[derive(clap::Args)]
#[command(
    allow_missing_positional = true,
    after_help = "Examples:\n  \
    casteljau grade exercises answers.csv --out marks\n  \
    casteljau grade exercises responses.html --out marks --parts conic,cubic --attempt best --lang es\n  \
    casteljau grade exercises submissions.zip --roster worksheet.csv --out marks\n  \
    casteljau grade exercises form.csv --out marks --column 'Find the point=conic.a' --ignore Comments"
)]
pub struct Args {
    /// An exercise file or a folder of them [default: the built-in course]
    exercises: Option<PathBuf>,
    /// An HTML, CSV, TSV, xlsx or ODS table, or a folder or a zip with each student's files, or the file of `serve --data`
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
    /// Then settle the answers to review in a browser
    #[cfg(feature = "serve")]
    #[arg(long, help_heading = "In a browser")]
    review: bool,
    #[cfg(feature = "serve")]
    #[command(flatten, next_help_heading = "In a browser")]
    browser: super::serve::Browser,
    /// Who is in the class; with a Moodle grading worksheet, worksheet.csv and feedback.zip are written too
    #[arg(long, value_name = "FILE", help_heading = "Who is who")]
    roster: Option<PathBuf>,
    /// The roster's column of ids, if `sheets` was given one with --student-column
    #[arg(long, value_name = "COLUMN", requires = "roster", help_heading = "Who is who")]
    roster_column: Option<String>,
    /// An id in the answers, and the student of the roster whom it stands for
    #[arg(long, value_name = "ID=STUDENT", value_parser = alias, requires = "roster", help_heading = "Who is who")]
    alias: Vec<(String, String)>,
    /// Scale the totals so that full marks are N [default in a worksheet: its maximum grade]
    #[arg(long, value_name = "N", value_parser = maximum, help_heading = "Handing the marks in")]
    out_of: Option<Rational>,
    /// End the gradebook with a column of feedback
    #[arg(long, help_heading = "Handing the marks in")]
    feedback_column: bool,
    /// When Gradescope shows the results: visible, after_due_date, after_published or hidden
    #[arg(long, value_name = "WHEN", help_heading = "Handing the marks in")]
    visibility: Option<Visibility>,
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

fn alias(text: &str) -> Result<(String, String), &'static str> {
    column(text)
        .map_err(|_| "write the id, `=` and the student, as in 's4@example.com=s4@example.org'")
}

/// Moodle keeps five decimals, so with more a full mark could round to above the maximum.
pub fn maximum(text: &str) -> Result<Rational, &'static str> {
    let is_plain = text.len() <= 20 && text.chars().all(|c| c.is_ascii_digit() || ".,".contains(c));
    let number = is_plain.then(|| text.replace(',', ".").parse::<Rational>().ok()).flatten();
    number
        .filter(|number| *number > Rational::zero() && number.round_to_decimals(5) == *number)
        .ok_or("write a positive number with at most five decimals, such as 10 or 7.5")
}

pub fn run(args: Args, context: &mut Context) -> Outcome {
    let (out, mut options) = args.common.options(context);
    let lang = options.lang;
    let exercises = load(args.exercises.as_deref(), lang)?;
    options.attempt = args.attempt;
    options.solutions = args.solutions;
    options.no_pages = args.no_pages;
    options.overrides = args.overrides;
    options.roster = args.roster;
    options.roster_column = args.roster_column;
    options.aliases = args.alias;
    options.out_of = args.out_of;
    options.feedback_column = args.feedback_column;
    options.visibility = args.visibility;
    options.layout.columns = args.column;
    options.layout.ignore = args.ignore;
    options.layout.in_order = args.in_order;
    let report =
        with_progress(|progress| grade(&exercises, &args.answers, &out, &options, progress));
    let report = report.map_err(|error| failure(error, lang))?;
    tell(report.notes(), lang);
    #[cfg(feature = "serve")]
    if args.review {
        if !context.json {
            context.out.line(report.summary(lang))?;
        }
        let mut serving = casteljau::serve::Options::default();
        (serving.listen, serving.grading) = (args.browser.listen, options);
        let server =
            casteljau::serve::Server::review(exercises, args.answers, out, report, &serving);
        return args.browser.serve(server.map_err(|error| failure(error, lang))?, lang, context);
    }
    if context.json {
        report.answers().try_for_each(|answer| context.out.json(&answer))?
    } else {
        context.out.line(report.summary(lang))?
    }
    Ok(Status::Success)
}
