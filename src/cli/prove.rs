//! `casteljau prove`.

use std::collections::BTreeMap;
use std::sync::mpsc;

use casteljau::Limit;
use casteljau::exercise::Lang;
use casteljau::laws::{self, Law, Options, Report};
use rayon::iter::{ParallelBridge, ParallelIterator};

use super::failure::warn;
use super::{Context, Failure, Outcome, Status};

/// Prove the laws of curves with symbols, or a claim of your own
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  casteljau prove
  casteljau prove spline-blossom-symmetry --degree 4
  casteljau prove --claim 'bezier({a, b, c})[s, t] == bezier({a, b, c})[t, s]'
  casteljau prove --claim 'sum(bernstein(n, i, t), i, 0, n) == 1' --explain
  casteljau prove --claim 'bernstein(3, 1, t) <= 4/9' --assume '0 <= t <= 1'

Exit status: 0 all is proved or checked, 1 something is refuted, 2 something is not decided.")]
pub struct Args {
    /// Names of laws, or words of their names, such as `blossom`; all, if there are none
    #[arg(value_name = "LAW")]
    laws: Vec<String>,
    /// The highest degree [default: 6 for Bézier curves, 3 for splines]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..=Limit::Degree.most()))]
    degree: Option<u64>,
    /// Draw other numbers for the cases that are checked
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// List the laws with their statements, and prove nothing
    #[arg(long, conflicts_with_all = ["degree", "seed"])]
    list: bool,
    /// Prove this for all values of its symbols, or find numbers that break it; may be repeated
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true, conflicts_with_all = ["laws", "degree", "seed", "list"])]
    claim: Vec<String>,
    /// What the symbols of the claims satisfy, such as '0 <= t <= 1'; may be repeated
    #[arg(long, value_name = "CONDITION", allow_hyphen_values = true, requires = "claim")]
    assume: Vec<String>,
    /// Print each proof for a reader
    #[arg(long, conflicts_with = "list")]
    explain: bool,
    /// The language of `--explain`: es or en
    #[arg(long, value_name = "LANG", default_value_t = Lang::En, requires = "explain")]
    lang: Lang,
}

pub fn run(args: Args, context: &mut Context) -> Outcome {
    let explain = args.explain.then_some(args.lang);
    if !args.claim.is_empty() {
        return claims(&args, explain, context);
    }
    let laws = selected(&args.laws)?;
    let width = laws.iter().map(|law| law.name().len()).max().unwrap_or(0);
    if args.list {
        return list(&laws, width, context);
    }
    let options = Options::default().with_budget(context.budget).with_seed(args.seed);
    let options = args.degree.map_or(options, |degree| options.with_degree(degree as usize));
    let mut statuses = Vec::new();
    in_order(&laws, options, |report| {
        statuses.push(report.status);
        show(&report, width, explain, context)
    })?;
    if !context.json && laws.len() > 1 {
        context.out.line(format_args!("\n{}", summary(&statuses)))?;
    }
    Ok(status(&statuses))
}

/// The laws that the names select, each once.
fn selected(names: &[String]) -> Result<Vec<&'static Law>, Failure> {
    if names.is_empty() {
        return Ok(laws::catalogue().iter().collect());
    }
    let mut chosen: Vec<&Law> = Vec::new();
    for name in names {
        let found = laws::select(name).map_err(|error| {
            if name.contains(['=', '<', '>']) {
                Failure::new(format!(
                    "there is no law `{name}`; for a claim of your own, put `--claim` before it"
                ))
            } else {
                Failure::new(format!("{error} (`casteljau prove --list` shows them all)"))
            }
        })?;
        for law in found {
            if chosen.iter().all(|other| other.name() != law.name()) {
                chosen.push(law);
            }
        }
    }
    Ok(chosen)
}

fn list(laws: &[&Law], width: usize, context: &mut Context) -> Outcome {
    for law in laws {
        let (name, statement) = (law.name(), law.statement());
        let kind = if law.is_identity() { "identity" } else { "inequality" };
        if context.json {
            context
                .out
                .json(&serde_json::json!({"law": name, "kind": kind, "statement": statement}))?
        } else {
            context.out.line(format_args!("{name:width$}  {statement}"))?
        }
    }
    Ok(Status::Success)
}

fn claims(args: &Args, explain: Option<Lang>, context: &mut Context) -> Outcome {
    let assumptions: Vec<_> = args.assume.iter().map(String::as_str).collect();
    let mut statuses = Vec::new();
    for claim in &args.claim {
        let report = laws::prove_claim_assuming(claim, &assumptions, context.budget)?;
        report.warnings.iter().for_each(warn);
        statuses.push(report.status);
        show(&report, 0, explain, context)?;
    }
    Ok(status(&statuses))
}

/// Proves the laws on all cores, and hands over each report as soon as those before it are ready.
fn in_order(
    laws: &[&Law],
    options: Options,
    mut take: impl FnMut(Report) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let (sender, receiver) = mpsc::channel();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            laws.iter()
                .enumerate()
                .par_bridge()
                .try_for_each(|(place, law)| sender.send((place, law.prove(options))).ok())
        });
        let (mut waiting, mut next) = (BTreeMap::new(), 0);
        for (place, report) in receiver {
            waiting.insert(place, report);
            while let Some(report) = waiting.remove(&next) {
                take(report)?;
                next += 1;
            }
        }
        Ok(())
    })
}

fn show(
    report: &Report,
    width: usize,
    explain: Option<Lang>,
    context: &mut Context,
) -> Result<(), Failure> {
    #[derive(serde::Serialize)]
    struct Explained<'a> {
        #[serde(flatten)]
        report: &'a Report,
        #[serde(skip_serializing_if = "Option::is_none")]
        explanation: Option<&'a str>,
    }
    let explanation = explain.and_then(|lang| Some(report.certificate.as_ref()?.explain(lang)));
    match (context.json, explanation.as_deref()) {
        (true, explanation) => context.out.json(&Explained { report, explanation })?,
        (false, Some(text)) => context.out.line(format_args!("{report:width$}\n\n{text}"))?,
        (false, None) => context.out.line(format_args!("{report:width$}"))?,
    }
    context.out.flush()
}

fn summary(statuses: &[laws::Status]) -> String {
    use laws::Status::{Checked, Proved, Refuted, Undecided};
    let count = |wanted| statuses.iter().filter(|status| **status == wanted).count();
    let kinds = [Proved, Checked, Refuted, Undecided].into_iter().filter(|&kind| count(kind) > 0);
    kinds.map(|kind| format!("{} {kind}", count(kind))).collect::<Vec<_>>().join(", ")
}

/// The exit status: a refuted law takes precedence over an undecided one.
fn status(statuses: &[laws::Status]) -> Status {
    match [laws::Status::Refuted, laws::Status::Undecided].map(|kind| statuses.contains(&kind)) {
        [true, _] => Status::CheckFailed,
        [_, true] => Status::BadInput,
        _ => Status::Success,
    }
}
