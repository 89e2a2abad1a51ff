//! `casteljau backup` and `casteljau restore`.

use std::path::PathBuf;

use casteljau::exercise::Lang;
use casteljau::grade::Error;
use casteljau::serve::Backup;

use super::class::failure;
use super::{Context, Outcome, Status};

/// Save all of an assignment in one file, even while it is served
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  casteljau backup week1.db
  casteljau backup week1.db --out monday.zip

It holds the answers, the links, your decisions, the exercises and the class. Keep it private.")]
pub struct Args {
    /// The file of `serve --data`
    data: PathBuf,
    /// The new file to write [default: beside the data, named by the time]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Your own decisions [default: those that it was last served with]
    #[arg(long, value_name = "FILE")]
    overrides: Option<PathBuf>,
    /// The language of the messages: es or en
    #[arg(long, default_value = "en")]
    lang: Lang,
}

/// Restore a backup of an assignment into a new folder
#[derive(clap::Args)]
#[command(after_help = "Example:\n  casteljau restore monday.zip --out restored")]
pub struct RestoreArgs {
    /// A file from `casteljau backup`, or from your page
    backup: PathBuf,
    /// A new or empty folder
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// The language of the messages: es or en
    #[arg(long, default_value = "en")]
    lang: Lang,
}

pub fn run(args: Args, context: &mut Context) -> Outcome {
    let backup = Backup::write(&args.data, args.overrides.as_deref(), args.out.as_deref());
    report(backup, args.lang, context)
}

pub fn restore(args: RestoreArgs, context: &mut Context) -> Outcome {
    report(Backup::restore(&args.backup, &args.out), args.lang, context)
}

fn report(backup: Result<Backup, Error>, lang: Lang, context: &mut Context) -> Outcome {
    let backup = backup.map_err(|error| failure(error, lang))?;
    if context.json {
        context.out.json(&backup)?;
    } else {
        context.out.line(backup.summary(lang))?;
    }
    Ok(Status::Success)
}
