//! `casteljau floatcheck`.

use std::ffi::OsString;
use std::io::{self, BufRead};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use casteljau::files::write_whole;
use casteljau::floatcheck::{
    Baseline, Check, Coverage, Family, Operation, Own, Precision, Report, Target, respond,
};
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::output::note;
use super::{Context, Failure, Outcome, Status};

/// Check floating-point curve code against exact results
///
/// Starts COMMAND and exchanges one line of JSON with it for each case.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  casteljau floatcheck -- python3 adapter.py
  casteljau floatcheck --save-baseline floats.json -- python3 adapter.py
  casteljau floatcheck --baseline floats.json --html report.html -- python3 adapter.py
  casteljau floatcheck --op eval --degrees 3 --without splines,weights --export cubics.jsonl")]
pub struct Args {
    /// The program to check, and its arguments
    #[arg(last = true, value_name = "COMMAND", required_unless_present_any = ["export", "serve"])]
    command: Vec<OsString>,
    /// Seconds after which a case counts as a hang; the very first gets four times that
    #[arg(long, value_name = "SECONDS", default_value = "2", value_parser = seconds)]
    timeout: Duration,
    /// Fail only on what is worse than this baseline, whose settings become the defaults
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// Record the run as a baseline; its failures become known ones
    #[arg(long, value_name = "FILE")]
    save_baseline: Option<PathBuf>,
    /// Also write a report with plots of the error by degree and family
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    /// Run just this request, as a report prints it
    #[arg(long, value_name = "JSON", conflicts_with_all = ["baseline", "save_baseline", "Cases"])]
    replay: Option<String>,
    /// Check nothing, but write the cases and their results as test vectors (`-` prints them)
    #[arg(long, value_name = "FILE", conflicts_with_all = ["command", "save_baseline", "html", "replay"])]
    export: Option<PathBuf>,
    /// Check nothing, but answer the protocol on standard input with casteljau's own float code
    #[arg(long, value_name = "TYPE", exclusive = true, value_parser = named(Precision::ALL, Precision::name))]
    serve: Option<Precision>,
    #[command(flatten)]
    cases: Cases,
    #[command(flatten)]
    covered: Covered,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Cases")]
struct Cases {
    /// Cases of each operation [default: 500]
    #[arg(long, value_name = "N")]
    cases: Option<u64>,
    /// The seed of the cases [default: 0]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// Only these operations
    #[arg(long, value_delimiter = ',', value_parser = named(Operation::ALL, Operation::name))]
    op: Vec<Operation>,
    /// Only these families
    #[arg(long, value_delimiter = ',', value_parser = named(Family::ALL, Family::name))]
    family: Vec<Family>,
    /// Leave out these families
    #[arg(long, value_name = "FAMILY", value_delimiter = ',', hide_possible_values = true,
          value_parser = named(Family::ALL, Family::name))]
    skip: Vec<Family>,
    /// Only part I of N, counted from 1
    #[arg(long, value_name = "I/N", value_parser = shard)]
    shard: Option<(u64, u64)>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "What the subject covers")]
struct Covered {
    /// The float type that it computes in [default: f64]
    #[arg(long, value_name = "TYPE", value_parser = named(Precision::ALL, Precision::name))]
    precision: Option<Precision>,
    /// One degree or a range, up to 40 [default: 1-16]
    #[arg(long, value_name = "LOW-HIGH", value_parser = range::<40>)]
    degrees: Option<RangeInclusive<usize>>,
    /// One dimension or a range, up to 16 [default: 2-3]
    #[arg(long, value_name = "LOW-HIGH", value_parser = range::<16>)]
    dimensions: Option<RangeInclusive<usize>>,
    /// Kinds of curve that it does not take
    #[arg(long, value_name = "KIND", value_delimiter = ',')]
    without: Vec<Kind>,
    /// It takes unclamped knots that repeat an end of the domain inside it
    #[arg(long)]
    empty_end_spans: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    /// Any but Bézier curves on [0, 1]
    Splines,
    /// Rational curves
    Weights,
    /// Splines whose end knots are not repeated
    Unclamped,
}

pub fn run(args: Args, context: &mut Context) -> Outcome {
    if let Some(precision) = args.serve {
        return serve(precision, context);
    }
    let baseline = args.baseline.as_ref().map(Baseline::read).transpose()?;
    let (check, coverage) = match &baseline {
        Some(baseline) => (baseline.check(), baseline.coverage().clone()),
        None => Default::default(),
    };
    let check = args.cases.apply(check).timeout(args.timeout);
    let coverage = args.covered.apply(coverage);
    if let Some(path) = &args.export {
        return export(check.vectors(&coverage), path, context);
    }
    let mut command = Command::new(&args.command[0]);
    command.args(&args.command[1..]);
    let target = Target::program(command, coverage)?;
    let report = match (&args.replay, &baseline) {
        (Some(request), _) => check.replay(target, request)?,
        (None, Some(baseline)) => check.run_against(target, baseline)?,
        (None, None) => check.run(target),
    };
    print(&report, context)?;
    if let Some(path) = &args.html {
        write_whole(path, report.html())?;
    }
    if let Some(path) = &args.save_baseline {
        // A subject that did not start must not wipe out a good baseline.
        if report
            .operations
            .iter()
            .all(|operation| operation.tally.worst.is_none())
        {
            note(format_args!(
                "no result could be measured, so {} is not written",
                path.display()
            ));
            return Ok(Status::CheckFailed);
        }
        report.baseline().write(path)?;
    }
    Ok(if report.passed() {
        Status::Success
    } else {
        Status::CheckFailed
    })
}

fn print(report: &Report, context: &mut Context) -> Result<(), Failure> {
    if !context.json {
        return context.out.line(report);
    }
    if report
        .operations
        .iter()
        .all(|operation| operation.tally.cases == 0)
    {
        note("nothing was checked");
    }
    report
        .operations
        .iter()
        .try_for_each(|operation| context.out.json(operation))
}

fn export(vectors: impl Iterator<Item = String>, path: &Path, context: &mut Context) -> Outcome {
    let mut vectors = vectors.peekable();
    if vectors.peek().is_none() {
        return Err(Failure::new("these settings leave no case to export"));
    }
    if path != "-" {
        write_whole(path, vectors.map(|line| line + "\n").collect::<String>())?;
        return Ok(Status::Success);
    }
    for vector in vectors {
        context.out.line(vector)?;
        if context.out.is_closed() {
            break;
        }
    }
    Ok(Status::Success)
}

fn serve(precision: Precision, context: &mut Context) -> Outcome {
    let own = if precision == Precision::F32 {
        Own::F32
    } else {
        Own::F64
    };
    for line in io::stdin().lock().lines() {
        context.out.line(respond(&own, &line?))?;
        context.out.flush()?;
    }
    Ok(Status::Success)
}

impl Cases {
    fn apply(self, mut check: Check) -> Check {
        if let Some(cases) = self.cases {
            check = check.cases(cases);
        }
        if let Some(seed) = self.seed {
            check = check.seed(seed);
        }
        if let Some((part, parts)) = self.shard {
            check = check.shard(part, parts);
        }
        if !self.op.is_empty() {
            check = check.operations(self.op);
        }
        if !self.family.is_empty() {
            check = check.families(self.family);
        }
        self.skip.into_iter().fold(check, Check::skip)
    }
}

impl Covered {
    fn apply(self, mut coverage: Coverage) -> Coverage {
        if let Some(precision) = self.precision {
            coverage = coverage.precision(precision);
        }
        if let Some(degrees) = self.degrees {
            coverage = coverage.degrees(degrees);
        }
        if let Some(dimensions) = self.dimensions {
            coverage = coverage.dimensions(dimensions);
        }
        if self.empty_end_spans {
            coverage = coverage.empty_end_spans(true);
        }
        self.without
            .into_iter()
            .fold(coverage, |coverage, kind| match kind {
                Kind::Splines => coverage.knots(false),
                Kind::Weights => coverage.weights(false),
                Kind::Unclamped => coverage.unclamped(false),
            })
    }
}

/// A parser that lists the names of `values` in the help, and suggests the nearest.
fn named<T>(values: &'static [T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T>
where
    T: Copy + Send + Sync + std::str::FromStr<Err = casteljau::floatcheck::UnknownName>,
{
    PossibleValuesParser::new(values.iter().copied().map(name)).try_map(|name| name.parse::<T>())
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    (text
        .parse()
        .ok()
        .filter(|seconds| (0.001..=1e6).contains(seconds)))
    .map(Duration::from_secs_f64)
    .ok_or("expected seconds, from 0.001 to 1000000")
}

fn shard(text: &str) -> Result<(u64, u64), &'static str> {
    (text.split_once('/'))
        .and_then(|(part, parts)| Some((part.parse().ok()?, parts.parse().ok()?)))
        .filter(|(part, parts)| (1..=*parts).contains(part))
        .ok_or("expected I/N with I from 1 to N, such as 2/4")
}

fn range<const MOST: usize>(text: &str) -> Result<RangeInclusive<usize>, String> {
    let (low, high) = text.split_once('-').unwrap_or((text, text));
    match (low.parse(), high.parse()) {
        (Ok(low @ 1..), Ok(high)) if low <= high && high <= MOST => Ok(low..=high),
        _ => Err(format!(
            "expected a number or a range such as 2-3, from 1 to {MOST}"
        )),
    }
}
