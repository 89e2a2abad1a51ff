//! `casteljau verify`.

use std::path::PathBuf;

use casteljau::exercise::{self, Exercise, Finding};
use casteljau::textbook;
use rayon::prelude::*;

use super::failure::warn;
use super::{Context, Failure, Outcome, Status};

/// Compute every exercise, compare with what the book prints, and mark its samples
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  casteljau verify\n  casteljau verify exercises/problema-3.1.toml --all"
)]
pub struct Args {
    /// An exercise file or a folder of them [default: the built-in course]
    exercises: Option<PathBuf>,
    /// Show the value of every part, not only of those that differ
    #[arg(long)]
    all: bool,
    /// How many students' variants of each random exercise to try
    #[arg(long, value_name = "N", default_value_t = Exercise::DRAWS)]
    draws: usize,
    /// The seed of those variants
    #[arg(long, default_value_t = 0)]
    seed: u64,
}

/// The part of the built-in course whose value opens the summary, and its left side.
const HEADLINE: (&str, &str, &str) = ("problema-3.1", "a", "c(1/3)");

const NEXT: &str = "Try next:
  casteljau serve                 practise in a browser, with each answer marked
  casteljau init my-course        copy these exercises, to edit them or write your own
  casteljau answers --out solutions --format html
                                  a solutions manual, with working and figures
  casteljau verify --all          every value, and the reason for each erratum";

/// The width to which the list of errata is wrapped.
const COLUMNS: usize = 90;

pub fn run(args: Args, context: &mut Context) -> Outcome {
    let mut loaded = Exercise::load_each(args.exercises.as_deref())?;
    if let [(_, Err(_))] = loaded[..] {
        loaded.remove(0).1?;
    }
    let is_summary = args.exercises.is_none() && !args.all && !context.json;
    let (count, budget) = (loaded.len(), context.budget);
    let width = loaded.iter().map(|(id, _)| id.len()).max().unwrap_or(0);
    let verified = |exercise: Exercise| {
        let findings = exercise.verify_draws(args.seed, args.draws, budget)?;
        // The tests proofread the built-in course, so the first command need not wait for that.
        let warnings = match args.exercises {
            Some(_) => textbook::proofread(&exercise, budget)?,
            None => Vec::new(),
        };
        Ok((findings, warnings))
    };
    let outcomes: Vec<_> = loaded
        .into_par_iter()
        .map(|(id, exercise)| (id, exercise.is_ok(), exercise.and_then(verified)))
        .collect();
    let (mut status, mut findings, mut warned) = (Status::Success, Vec::new(), 0);
    for (id, was_read, outcome) in outcomes {
        let summary = match outcome {
            Ok((found, warnings)) => {
                warnings.iter().for_each(warn);
                warned += warnings.len();
                let summary = match found.first().map(|finding| finding.draws) {
                    Some(draws @ 1..) => format!("{}; {draws} draws", tally(&found)),
                    _ => tally(&found),
                };
                findings.extend(found);
                summary + &warning_count(warnings.len())
            }
            Err(error) => {
                Failure::from(error).report();
                status = Status::BadInput;
                let verb = if was_read { "computed" } else { "read" };
                format!("could not be {verb}")
            }
        };
        if !context.json && !is_summary {
            context.out.line(format_args!("{id:width$}  {summary}"))?;
        }
    }
    if let Some(headline) = headline(&findings).filter(|_| is_summary) {
        context.out.line(headline)?;
    }
    for finding in &findings {
        let has_failed = finding.status == exercise::Status::Mismatch;
        if has_failed {
            status = status.max(Status::CheckFailed);
        }
        let is_plain =
            matches!(finding.status, exercise::Status::Match | exercise::Status::Teacher);
        if context.json {
            context.out.json(finding)?;
        } else if args.all || has_failed || (!is_summary && (!is_plain || finding.note.is_some())) {
            context.out.line(details(finding))?;
        }
    }
    if !context.json {
        let (parts, warnings) = (tally(&findings), warning_count(warned));
        context.out.line(format_args!("\nexercises: {count}; parts: {parts}{warnings}"))?;
    }
    if is_summary {
        context.out.line(format_args!("{}\n\n{NEXT}", errata(&findings)))?;
    }
    Ok(status)
}

fn headline(findings: &[Finding]) -> Option<String> {
    let (exercise, part, left) = HEADLINE;
    let finding = findings.iter().find(|it| it.exercise == exercise && it.part == part)?;
    Some(format!(
        "Every worked problem of the course, in exact arithmetic. The conic of problem 3.1 gives\n\n  {left} = {}",
        finding.computed
    ))
}

/// The names of the parts with an erratum, as a paragraph.
fn errata(findings: &[Finding]) -> String {
    let errata = findings.iter().filter(|it| it.status == exercise::Status::Erratum);
    let mut lines =
        vec!["\nThe errata are misprints in the course's notes:".to_owned(), " ".to_owned()];
    for name in errata.map(|it| format!(" {}.{}", it.exercise, it.part)) {
        match lines.last_mut() {
            Some(line) if line.len() + name.len() <= COLUMNS => *line += &name,
            _ => lines.push(format!(" {name}")),
        }
    }
    lines.join("\n")
}

fn warning_count(count: usize) -> String {
    match count {
        0 => String::new(),
        _ => format!("; warnings: {count}"),
    }
}

const LABELS: [(exercise::Status, &str); 5] = [
    (exercise::Status::Match, "match"),
    (exercise::Status::Computed, "computed"),
    (exercise::Status::Teacher, "for the teacher"),
    (exercise::Status::Erratum, "erratum"),
    (exercise::Status::Mismatch, "MISMATCH"),
];

fn tally(findings: &[Finding]) -> String {
    let counts = LABELS.iter().filter_map(|(status, label)| {
        let count = findings.iter().filter(|finding| finding.status == *status).count();
        (count > 0).then(|| format!("{count} {label}"))
    });
    if findings.is_empty() {
        return "none".to_owned();
    }
    let counts = counts.collect::<Vec<_>>().join(", ");
    match findings.iter().map(|finding| finding.samples).sum() {
        0_usize => counts,
        samples => format!("{counts}; samples: {samples}"),
    }
}

fn details(finding: &Finding) -> String {
    let label =
        LABELS.iter().find(|(status, _)| *status == finding.status).map_or("", |(_, label)| label);
    let rows = [
        ("printed", finding.printed.as_ref()),
        ("computed", Some(&finding.computed).filter(|it| !it.is_empty())),
        ("why", finding.note.as_ref()),
    ];
    let rows = rows.into_iter().filter_map(|(name, text)| {
        let words: Vec<_> = text?.split_whitespace().collect();
        Some(format!("\n  {name:9} {}", words.join(" ")))
    });
    format!("\n{}.{}: {label}{}", finding.exercise, finding.part, rows.collect::<String>())
}
