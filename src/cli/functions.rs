//! `casteljau functions`.

use casteljau::engine::{Function, functions};
use serde_json::json;

use super::{Context, Failure, Outcome, Status};

/// List the functions of the notation
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  casteljau functions\n  casteljau functions knot")]
pub struct Args {
    /// Only those whose name or description holds this word
    word: Option<String>,
    /// Print Markdown tables
    #[arg(long)]
    markdown: bool,
}

pub fn run(args: Args, context: &mut Context) -> Outcome {
    let word = args.word.unwrap_or_default().to_lowercase();
    let mentions = |function: &&Function| {
        function.name().contains(&word) || function.help().to_lowercase().contains(&word)
    };
    let found: Vec<_> = functions().filter(mentions).collect();
    if found.is_empty() {
        return Err(Failure::new(format_args!("no function mentions `{word}`")));
    }
    if context.json {
        for f in found {
            context.out.json(&json!({ "name": f.name(), "usages": f.usages(), "help": f.help(), "topic": f.topic() }))?;
        }
        return Ok(Status::Success);
    }
    let topics = found.chunk_by(|a, b| a.topic() == b.topic());
    let sections: Vec<_> = topics.map(if args.markdown { markdown } else { plain }).collect();
    context.out.line(sections.join("\n\n"))?;
    Ok(Status::Success)
}

fn plain(topic: &[&Function]) -> String {
    let rows = topic.iter().map(|f| format!("\n  {}\n      {}", f.usages().join(", "), f.help()));
    format!("{}{}", topic[0].topic(), rows.collect::<String>())
}

fn markdown(topic: &[&Function]) -> String {
    let rows = topic.iter().map(|f| format!("\n| `{}` | {} |", f.usages().join("`, `"), f.help()));
    format!(
        "## {}\n\n| function | gives |\n|---|---|{}",
        topic[0].topic(),
        rows.collect::<String>()
    )
}
