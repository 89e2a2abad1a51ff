//! `casteljau completions`.

use clap::CommandFactory;
use clap_complete::Shell;
use serde_json::json;

use super::{Cli, Context, Outcome, Status};

/// Print a script that completes these commands in your shell
#[derive(clap::Args)]
#[command(after_help = "Example:\n  source <(casteljau completions bash)")]
pub struct Args {
    /// Your shell
    shell: Shell,
}

pub fn run(args: Args, context: &mut Context) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "casteljau", &mut script);
    let script = String::from_utf8_lossy(&script);
    if context.json {
        context.out.json(&json!({ "script": script }))?;
    } else {
        context.out.line(script.trim_end())?;
    }
    Ok(Status::Success)
}
