//! `casteljau floatcheck`.

mod options;
mod progress;

use std::ffi::OsString;
use std::io::{self, BufRead};
use std::mem::take;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use casteljau::files::write_whole;
use casteljau::floatcheck::{
    Baseline, Check, Coverage, Error, Own, Precision, Report, Target, respond,
};
use clap::{Args as _, FromArgMatches};

use super::output::note;
use super::{Context, Failure, Outcome, Status};
use options::{Cases, Covered, named, seconds};
use progress::Display;

/// Check floating-point curve code against exact results
///
/// Starts COMMAND and exchanges one line of JSON with it for each case.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  casteljau floatcheck -- python3 adapter.py
  casteljau floatcheck --degrees 2-3 --dimensions 2 --without splines,weights -- node adapter.mjs
  casteljau floatcheck --curves glyphs.svg --op intersect,flatten -- python3 adapter.py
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
    /// Also write a report that draws each failure and plots the errors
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

pub fn run(mut args: Args, context: &mut Context) -> Outcome {
    if let Some(precision) = args.serve {
        return serve(precision, context);
    }
    let (check, coverage, baseline) = args.settings()?;
    if let Some(path) = &args.export {
        return export(check.vectors(&coverage), path, context);
    }
    let mut command = Command::new(&args.command[0]);
    command.args(&args.command[1..]);
    let mut display = Display::new();
    let target = Target::program(command, coverage)?.on_progress(move |now| display.show(now));
    let report = args.run(&check, target, baseline.as_ref())?;
    print(&report, context)?;
    Ok(if args.save(&report)? && report.passed() { Status::Success } else { Status::CheckFailed })
}

/// Does as the command does with these `options`, to a subject in this process. `answer` gives its
/// reply to a line of the protocol, or nothing if none comes within the time allowed. `replay`
/// writes the call that puts a request to it again, under the options that bear on the verdict.
pub fn floatcheck(
    options: Vec<OsString>,
    answer: impl FnMut(&str, Duration) -> Option<String> + 'static,
    replay: impl Fn(&str, Vec<String>) -> String + 'static,
) -> Result<Report, String> {
    let parser = Args::augment_args(clap::Command::new("floatcheck").no_binary_name(true));
    let matches = parser.try_get_matches_from(options.into_iter().chain(["--".into(), "_".into()]));
    let args = matches.and_then(|matches| Args::from_arg_matches(&matches));
    let mut args = args.map_err(|error| error.to_string())?;
    let run = || -> Result<Report, Failure> {
        let (check, coverage, baseline) = args.settings()?;
        let report =
            args.run(&check, Target::function(coverage, answer, replay), baseline.as_ref())?;
        args.save(&report)?;
        Ok(report)
    };
    run().map_err(|failure| failure.to_string())
}

impl Args {
    fn settings(&mut self) -> Result<(Check, Coverage, Option<Baseline>), Failure> {
        let baseline = self.baseline.as_ref().map(Baseline::read).transpose()?;
        let (check, coverage) = match &baseline {
            Some(baseline) => (baseline.check(), baseline.coverage().clone()),
            None => Default::default(),
        };
        let coverage = self.cases.opt_in(take(&mut self.covered).apply(coverage));
        let check = take(&mut self.cases).apply(check, &coverage)?.timeout(self.timeout);
        Ok((check, coverage, baseline))
    }

    fn run(
        &self,
        check: &Check,
        target: Target,
        baseline: Option<&Baseline>,
    ) -> Result<Report, Error> {
        match (&self.replay, baseline) {
            (Some(request), _) => check.replay(target, request),
            (None, Some(baseline)) => check.run_against(target, baseline),
            (None, None) => Ok(check.run(target)),
        }
    }

    /// Writes the files that were asked for, and says whether all of them could be made.
    fn save(&self, report: &Report) -> Result<bool, Failure> {
        if let Some(path) = &self.html {
            write_whole(path, report.html())?;
        }
        if let Some(path) = &self.save_baseline {
            // A subject that did not start must not wipe out a good baseline.
            if report.operations.iter().all(|operation| operation.tally.worst.is_none()) {
                note(format_args!(
                    "no result could be measured, so {} is not written",
                    path.display()
                ));
                return Ok(false);
            }
            report.baseline().write(path)?;
        }
        Ok(true)
    }
}

fn print(report: &Report, context: &mut Context) -> Result<(), Failure> {
    if !context.json {
        return context.out.line(report);
    }
    if report.operations.iter().all(|operation| operation.tally.cases == 0) {
        note("nothing was checked");
    }
    report.operations.iter().try_for_each(|operation| context.out.json(operation))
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
    let own = if precision == Precision::F32 { Own::F32 } else { Own::F64 };
    for line in io::stdin().lock().lines() {
        context.out.line(respond(&own, &line?))?;
        context.out.flush()?;
    }
    Ok(Status::Success)
}
