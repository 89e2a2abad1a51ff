//! Arguments in, text out: one file a subcommand.

// It sets options as any other program must, to which their types are not exhaustive.
#![allow(clippy::field_reassign_with_default)]

mod answers;
#[cfg(feature = "serve")]
mod backup;
mod check;
mod class;
mod completions;
mod eval;
mod export;
mod failure;
mod floatcheck;
mod functions;
mod grade;
mod init;
mod output;
mod plot;
mod prompt;
mod prove;
#[cfg(feature = "serve")]
mod serve;
mod sheets;
mod verify;

use std::ffi::OsString;

use casteljau::Budget;
use clap::{Parser, Subcommand};

use failure::Failure;
pub use floatcheck::floatcheck;
use output::Output;

/// Exact answers for Bézier, rational and B-spline curves
#[derive(Parser)]
#[command(
    version,
    after_help = "Exit status: 0 all is well, 1 a check failed, 2 the input could not be used."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Print JSON Lines, and nothing else, on standard output
    #[arg(long, global = true)]
    json: bool,
    /// Allow each computation this many times the usual work
    #[arg(long, global = true, value_name = "TIMES", default_value_t = 1,
          value_parser = clap::value_parser!(u64).range(1..))]
    budget: u64,
}

#[derive(Subcommand)]
enum Command {
    Verify(verify::Args),
    Eval(eval::Args),
    Prove(prove::Args),
    #[cfg(feature = "serve")]
    Serve(serve::Args),
    #[cfg(feature = "serve")]
    Backup(backup::Args),
    #[cfg(feature = "serve")]
    Restore(backup::RestoreArgs),
    Check(check::Args),
    Grade(grade::Args),
    Sheets(sheets::Args),
    Export(export::Args),
    Answers(answers::Args),
    Plot(plot::Args),
    Floatcheck(floatcheck::Args),
    Init(init::Args),
    Functions(functions::Args),
    Completions(completions::Args),
}

/// What every subcommand is given.
struct Context {
    out: Output,
    /// Whether standard output takes JSON Lines.
    json: bool,
    /// The budget of one expression.
    budget: Budget,
}

/// How a subcommand that ran to its end came out, from best to worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Success = 0,
    CheckFailed = 1,
    BadInput = 2,
}

type Outcome = Result<Status, Failure>;

/// Runs the command line `args`, which starts with the program's name, and gives the exit status.
pub fn main(args: Vec<OsString>) -> u8 {
    let cli = match Cli::try_parse_from(args) {
        Ok(cli) => cli,
        Err(early) => return help_or_usage(&early),
    };
    let mut context =
        Context { out: Output::new(), json: cli.json, budget: Budget::DEFAULT.times(cli.budget) };
    let outcome = run(cli.command, &mut context);
    let flushed = context.out.flush();
    let status = flushed.and(outcome).unwrap_or_else(|failure| {
        failure.report();
        Status::BadInput
    });
    status as u8
}

/// Prints what was asked for instead of a command, or why there is none.
fn help_or_usage(early: &clap::Error) -> u8 {
    match early.print() {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Failure::new(format_args!("cannot write the help: {error}")).report();
            Status::BadInput as u8
        }
        _ => early.exit_code() as u8,
    }
}

fn run(command: Command, context: &mut Context) -> Outcome {
    match command {
        Command::Verify(args) => verify::run(args, context),
        Command::Eval(args) => eval::run(args, context),
        Command::Prove(args) => prove::run(args, context),
        #[cfg(feature = "serve")]
        Command::Serve(args) => serve::run(args, context),
        #[cfg(feature = "serve")]
        Command::Backup(args) => backup::run(args, context),
        #[cfg(feature = "serve")]
        Command::Restore(args) => backup::restore(args, context),
        Command::Check(args) => check::run(args, context),
        Command::Grade(args) => grade::run(args, context),
        Command::Sheets(args) => sheets::run(args, context),
        Command::Export(args) => export::run(args, context),
        Command::Answers(args) => answers::run(args, context),
        Command::Plot(args) => plot::run(args, context),
        Command::Floatcheck(args) => floatcheck::run(args, context),
        Command::Init(args) => init::run(args, context),
        Command::Functions(args) => functions::run(args, context),
        Command::Completions(args) => completions::run(args, context),
    }
}
