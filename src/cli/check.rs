//! `casteljau check`.

use std::path::{Path, PathBuf};

use casteljau::exercise::{self, Exercise, Lang, Verdict};

use super::output::note;
use super::{Context, Failure, Outcome, Status};

/// Mark one answer, and show how it was read
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  casteljau check problema-3.1 a 'c(1/3) = 1/41 (26; 20)'
  casteljau check week1.toml b '0,5' --student s001 --lang es

Exit status: 0 if the answer is correct, and 1 for any other verdict.")]
pub struct Args {
    /// An exercise file, or the id of a built-in exercise
    exercise: PathBuf,
    /// The id of the part
    part: String,
    /// The answer, as a student would type it
    #[arg(allow_hyphen_values = true)]
    answer: String,
    /// The student's answer to an earlier part, for follow-through; may be repeated
    #[arg(long, value_name = "PART=ANSWER", value_parser = part_and_answer)]
    earlier: Vec<(String, String)>,
    /// Whose variant of a random exercise to mark against
    #[arg(long, value_name = "ID")]
    student: Option<String>,
    /// The seed of the variants
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// The language of the feedback: es or en
    #[arg(long, default_value_t)]
    lang: Lang,
}

pub fn run(args: Args, context: &mut Context) -> Outcome {
    let student = args.student.as_deref().unwrap_or_default();
    let exercise = find(&args.exercise)?.variant(args.seed, student, context.budget)?;
    let index = part_index(&exercise, &args.part)?;
    let mut typed = vec![""; index + 1];
    typed[index] = &args.answer;
    for (id, answer) in &args.earlier {
        let earlier = typed[..index].get_mut(part_index(&exercise, id)?);
        *earlier.ok_or_else(|| {
            Failure::new(format_args!("part `{id}` does not come before part `{}`", args.part))
        })? = answer;
    }
    if exercise.is_random() && args.student.is_none() {
        note("note: this exercise is random; `--student ID` marks against that student's variant");
    }
    let marker = exercise.marker(context.budget)?;
    let mark = marker.mark_all(&typed).swap_remove(index);
    if context.json {
        context.out.json(&mark.record(args.lang))?;
    } else {
        let drawn: Vec<_> =
            exercise.drawn().iter().map(|(name, value)| format!("{name} = {value}")).collect();
        // Other readings can give the answer away, so they are not in the JSON that pages pass on.
        let mut others = match mark.verdict {
            Verdict::Review => marker.readings(index, &args.answer),
            _ => Vec::new(),
        };
        others.retain(|other| Some(other) != mark.read_as.as_ref());
        let rows = [
            ("verdict", Some(mark.verdict.to_string())),
            ("points", Some(format!("{} of {}", mark.points, exercise.parts[index].points))),
            ("variant", exercise.is_random().then(|| drawn.join(", "))),
            ("read as", mark.read_as),
            ("or as", (!others.is_empty()).then(|| others.join(" or "))),
            ("feedback", Some(mark.feedback.get(args.lang).to_owned())),
        ];
        for (name, text) in rows.into_iter().filter_map(|(name, text)| Some((name, text?))) {
            context.out.line(format_args!("{name:9} {text}"))?;
        }
    }
    Ok(match mark.verdict {
        Verdict::Correct => Status::Success,
        _ => Status::CheckFailed,
    })
}

/// The exercise in a file, or failing that the built-in one with this id.
fn find(name: &Path) -> Result<Exercise, Failure> {
    if name.is_dir() {
        return Err(Failure::new(format_args!(
            "{} is a folder; name one exercise file in it",
            name.display()
        )));
    }
    let is_path = name.exists()
        || name.components().count() > 1
        || name.extension().is_some_and(|extension| extension == "toml");
    Ok(if is_path {
        exercise::load(Some(name))?.swap_remove(0)
    } else {
        exercise::built_in(&name.to_string_lossy())?
    })
}

fn part_index(exercise: &Exercise, id: &str) -> Result<usize, Failure> {
    let ids: Vec<_> = exercise.parts.iter().map(|part| part.id.as_str()).collect();
    ids.iter().position(|own| *own == id).ok_or_else(|| {
        Failure::new(format_args!(
            "{} has no part `{id}`; its parts are {}",
            exercise.id,
            ids.join(", ")
        ))
    })
}

fn part_and_answer(text: &str) -> Result<(String, String), &'static str> {
    let (part, answer) =
        text.split_once('=').ok_or("write the part, `=` and the answer, as in `a=(1, 2)`")?;
    Ok((part.trim().to_owned(), answer.to_owned()))
}
