//! What `grade`, `sheets`, `export` and `serve` share.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use casteljau::exercise::{self, Exercise, Lang};
use casteljau::grade::{self, Note, Options, Progress};
use indicatif::{ProgressBar, ProgressStyle};

use super::output::note;
use super::{Context, Failure};

/// How long a run takes before it shows a progress bar.
const BAR_DELAY: Duration = Duration::from_millis(500);

/// Which parts are set, in which variants and language. A command may reword the help.
#[derive(clap::Args)]
pub struct Selection {
    /// The exercises or parts that were set, in order, separated by commas
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    pub parts: Vec<String>,
    /// Fixes each student's variant; give `sheets` and `grade` the same
    #[arg(long, default_value_t = 0)]
    pub seed: u64,
    /// The language of the pages and the messages: es or en [default: en]
    #[arg(long)]
    pub lang: Option<Lang>,
}

#[derive(clap::Args)]
pub struct Common {
    /// The folder to write to; of the files in it, only those that this command wrote are replaced
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    #[command(flatten)]
    selection: Selection,
    /// The column of the students' ids [default: student, email, ID number, user name or name]
    #[arg(long, value_name = "COLUMN", help_heading = "Reading the table")]
    student_column: Option<String>,
    /// The sheet of a workbook [default: the one whose headers fit]
    #[arg(long, value_name = "NAME", help_heading = "Reading the table")]
    sheet: Option<String>,
}

impl Common {
    /// The output folder, and the options.
    pub fn options(self, context: &Context) -> (PathBuf, Options) {
        let mut options = Options::default();
        options.parts = self.selection.parts;
        options.seed = self.selection.seed;
        options.lang = self.selection.lang.unwrap_or_default();
        options.layout.student_column = self.student_column;
        options.layout.sheet = self.sheet;
        options.budget = context.budget;
        (self.out, options)
    }
}

/// Does the `work` with a progress bar on standard error, if that is a terminal and the work is
/// long.
pub fn with_progress<T>(work: impl FnOnce(Progress) -> T) -> T {
    let style = ProgressStyle::with_template("{bar:40} {human_pos}/{human_len} ({eta})");
    let bar =
        ProgressBar::no_length().with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    let (start, is_shown) = (Instant::now(), !bar.is_hidden());
    let outcome = work(&|done, all| {
        if is_shown && start.elapsed() > BAR_DELAY {
            if bar.length().is_none() {
                bar.set_length(all as u64);
            }
            bar.set_position(done as u64);
        }
    });
    bar.finish_and_clear();
    outcome
}

/// Prints the notes on standard error.
pub fn tell(notes: &[Note], lang: Lang) {
    notes.iter().for_each(|each| note(each.line(lang)));
}

/// An error in the teacher's language. One at a place in a file is drawn with its line.
pub fn failure(error: grade::Error, lang: Lang) -> Failure {
    match error {
        grade::Error::Overrides(_) | grade::Error::Exercise(exercise::Error::Invalid(_)) => {
            error.into()
        }
        _ => Failure::new(error.text(lang)),
    }
}

/// Loads the exercises, reporting a missing file in the teacher's language.
pub fn load(path: Option<&Path>, lang: Lang) -> Result<Vec<Exercise>, Failure> {
    exercise::load(path).map_err(|error| failure(error.into(), lang))
}
