//! `casteljau verify`.

use std::path::PathBuf;

use casteljau::exercise::{self, Exercise, Finding};
use rayon::prelude::*;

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

pub fn run(args: Args, context: &mut Context) -> Outcome {
    let exercises = exercise::load(args.exercises.as_deref())?;
    let budget = context.budget;
    let outcomes: Vec<_> = exercises
        .par_iter()
        .map(|exercise| exercise.verify_draws(args.seed, args.draws, budget))
        .collect();
    let width = exercises
        .iter()
        .map(|exercise| exercise.id.len())
        .max()
        .unwrap_or(0);
    let mut status = Status::Success;
    let mut findings = Vec::new();
    for (exercise, outcome) in exercises.iter().zip(outcomes) {
        let summary = match outcome {
            Ok(found) => {
                let summary = match found.first().map(|finding| finding.draws) {
                    Some(draws @ 1..) => format!("{}; {draws} draws", tally(&found)),
                    _ => tally(&found),
                };
                findings.extend(found);
                summary
            }
            Err(error) => {
                Failure::from(error).report();
                status = Status::BadInput;
                "could not be computed".to_owned()
            }
        };
        if !context.json {
            context
                .out
                .line(format_args!("{:width$}  {summary}", exercise.id))?;
        }
    }
    for finding in &findings {
        if finding.status == exercise::Status::Mismatch {
            status = status.max(Status::CheckFailed);
        }
        if context.json {
            context.out.json(finding)?;
        } else if args.all || finding.status != exercise::Status::Match || finding.note.is_some() {
            context.out.line(details(finding))?;
        }
    }
    if !context.json {
        let total = format!(
            "exercises: {}; parts: {}",
            exercises.len(),
            tally(&findings)
        );
        context.out.line(format_args!("\n{total}"))?;
    }
    Ok(status)
}

const LABELS: [(exercise::Status, &str); 4] = [
    (exercise::Status::Match, "match"),
    (exercise::Status::Computed, "computed"),
    (exercise::Status::Erratum, "erratum"),
    (exercise::Status::Mismatch, "MISMATCH"),
];

fn tally(findings: &[Finding]) -> String {
    let counts = LABELS.iter().filter_map(|(status, label)| {
        let count = findings
            .iter()
            .filter(|finding| finding.status == *status)
            .count();
        (count > 0).then(|| format!("{count} {label}"))
    });
    let counts = counts.collect::<Vec<_>>().join(", ");
    match findings.iter().map(|finding| finding.samples).sum() {
        0_usize => counts,
        samples => format!("{counts}; samples: {samples}"),
    }
}

fn details(finding: &Finding) -> String {
    let label = LABELS
        .iter()
        .find(|(status, _)| *status == finding.status)
        .map_or("", |(_, label)| label);
    let rows = [
        ("printed", finding.printed.as_ref()),
        ("computed", Some(&finding.computed)),
        ("why", finding.note.as_ref()),
    ];
    let rows = rows.into_iter().filter_map(|(name, text)| {
        let words: Vec<_> = text?.split_whitespace().collect();
        Some(format!("\n  {name:9} {}", words.join(" ")))
    });
    format!(
        "\n{}.{}: {label}{}",
        finding.exercise,
        finding.part,
        rows.collect::<String>()
    )
}
