//! `casteljau init`.

use std::path::PathBuf;

use casteljau::exercise;
use serde_json::json;

use super::{Context, Outcome, Status};

/// Write out the built-in course, to edit or to copy from
#[derive(clap::Args)]
#[command(after_help = "Example:\n  casteljau init my-course && casteljau verify my-course")]
pub struct Args {
    /// The folder to write to; a file that you have changed there is never overwritten
    dir: PathBuf,
}

pub fn run(args: Args, context: &mut Context) -> Outcome {
    let files = exercise::write_course(&args.dir)?;
    let dir = args.dir.display().to_string();
    if context.json {
        context.out.json(&json!({ "dir": dir, "files": files }))?;
    } else {
        context.out.line(format_args!(
            "Wrote {files} files. Check your changes with: casteljau verify {dir}"
        ))?;
    }
    Ok(Status::Success)
}
