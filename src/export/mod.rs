//! Exercises as a question bank, for a platform to set.
//!
//! Each question is an essay whose box starts with the tag of its variant and a label for each
//! part. So [`grade`](crate::grade::grade) needs nothing but the platform's report of responses.
//!
//! ```
//! use casteljau::exercise::Exercise;
//! use casteljau::export::{self, Options};
//!
//! let exercise = Exercise::parse("mid", r#"
//!     statement = "Find the midpoint of the segment from the origin to {{(k, 4)}}."
//!     random = { k = "1..9" }
//!     [[part]]
//!     id = "a"
//!     answer = "(k/2, 2)"
//! "#)?;
//! let mut options = Options::default();
//! options.variants = 3;
//! let bank = export::moodle(&[exercise], &options)?;
//! assert_eq!(bank.text().matches("<question type=\"essay\">").count(), 3);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod moodle;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashSet;
use serde::Serialize;

use crate::budget::Budget;
use crate::exercise::{self, Exercise, Lang, Text};
use crate::files::{self, FileError, OutputFolder, Standing};
use crate::paper::{Assignment, Origin, Paper, Parts};
use crate::words::{phrase, say};

/// The maximum number of variants of one exercise.
const MAX_VARIANTS: usize = 2000;

/// The search for variants stops after this many draws in a row give no new one.
const FRUITLESS_DRAWS: usize = 1000;

/// The marker at the top of a bank, which allows a later export to overwrite it.
const MARK: &str = "casteljau export wrote this file; format 1";

/// What to export.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The exercises or parts to set, in order; all if there are none.
    pub parts: Vec<String>,
    /// How many different questions to make of each random exercise, from 1 to 2,000.
    pub variants: usize,
    /// Chooses which variants those are. Grading does not need it.
    pub seed: u64,
    /// The language of the questions.
    pub lang: Lang,
    /// The category that holds that of each exercise.
    pub category: String,
    /// The budget of one expression.
    pub budget: Budget,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            parts: Vec::new(),
            variants: 20,
            seed: 0,
            lang: Lang::default(),
            category: "casteljau".to_owned(),
            budget: Budget::DEFAULT,
        }
    }
}

/// Why a bank could not be made or written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An exercise could not be worked out.
    #[error("{0}")]
    Exercise(#[from] exercise::Error),
    /// The file could not be written.
    #[error(transparent)]
    File(#[from] FileError),
    /// An option cannot be used, for this reason.
    #[error("{}", .0.get(Lang::En))]
    Options(Text),
    /// A file that is not a bank of ours has the name.
    #[error("{}", say!(Lang::En, "grading.export.foreign", path = .0.display()))]
    Foreign(PathBuf),
}

impl Error {
    /// What it says in a language. An error in an exercise is reported only in English.
    pub fn text(&self, lang: Lang) -> String {
        match self {
            Error::Options(text) => text.get(lang).to_owned(),
            Error::Foreign(path) => say!(lang, "grading.export.foreign", path = path.display()),
            Error::File(error) | Error::Exercise(exercise::Error::File(error)) => error.text(lang),
            Error::Exercise(error) => error.to_string(),
        }
    }
}

/// A question bank, not yet written. The same exercises and options always give the same bytes.
#[derive(Clone, Debug)]
pub struct Bank {
    text: String,
    categories: Vec<Category>,
    wanted: usize,
}

/// The questions of one exercise. It serializes as a line of `casteljau export --json`.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Category {
    /// The exercise's id, which is also the category's name.
    pub exercise: String,
    /// Whether the exercise has variants. If not, it has one question.
    pub random: bool,
    /// The tag of each question.
    pub tags: Vec<String>,
}

/// A bank in Moodle XML, with a category for each exercise. It holds no answer.
///
/// # Errors
/// If an option cannot be used, or an exercise cannot be worked out.
pub fn moodle(exercises: &[Exercise], options: &Options) -> Result<Bank, Error> {
    if !(1..=MAX_VARIANTS).contains(&options.variants) {
        return Err(Error::Options(phrase!("grading.export.variants", max = MAX_VARIANTS)));
    }
    let parts = Parts::chosen(exercises, &options.parts);
    let parts = parts
        .map_err(|why| Error::Options(Text::each(|lang| format!("--parts: {}", why.get(lang)))))?;
    if parts.slots.is_empty() {
        return Err(Error::Options(phrase!("grading.export.nothing")));
    }
    let assignment = Assignment::new(exercises, &parts.slots, options.seed, options.budget)?;
    let (mut xml, mut categories) = (moodle::Xml::new(&assignment, options), Vec::new());
    for index in assignment.set_exercises() {
        let (exercise, papers) =
            (&exercises[index], distinct_papers(&assignment, index, options.variants)?);
        xml.category(exercise);
        papers.iter().try_for_each(|paper| xml.essay(paper))?;
        categories.push(Category {
            exercise: exercise.id.clone(),
            random: exercise.is_random(),
            tags: papers.iter().map(|paper| assignment.tag(paper, Origin::Question)).collect(),
        });
    }
    Ok(Bank { text: xml.finish(), categories, wanted: options.variants })
}

/// The requested number of different variants of an exercise, or all that are found if it has
/// fewer.
fn distinct_papers(
    assignment: &Assignment,
    index: usize,
    wanted: usize,
) -> Result<Vec<Arc<Paper>>, Error> {
    let (exercise, budget) = (&assignment.exercises[index], assignment.budget);
    let wanted = if exercise.is_random() { wanted } else { 1 };
    let (mut papers, mut seen, mut last_new) = (Vec::new(), FxHashSet::default(), 0);
    for draw in 0.. {
        if papers.len() == wanted || draw - last_new > FRUITLESS_DRAWS {
            break;
        }
        let positions =
            exercise.variant(assignment.seed, &format!("#{draw}"), budget)?.positions(budget);
        if seen.insert(positions.clone()) {
            papers.push(assignment.paper_at(index, &positions)?);
            last_new = draw;
        }
    }
    Ok(papers)
}

impl Bank {
    /// The text of the file.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// One for each exercise.
    pub fn categories(&self) -> &[Category] {
        &self.categories
    }

    /// Writes the file whole. Only an earlier bank, or an empty file, is replaced.
    ///
    /// # Errors
    /// If some other file has that name, or it cannot be written.
    pub fn write(&self, path: &Path) -> Result<(), Error> {
        let folder = OutputFolder::marked(Path::new(""), |_| MARK.to_owned(), &[]);
        let is_empty = path.metadata().is_ok_and(|file| file.is_file() && file.len() == 0);
        match folder.standing(&path.to_string_lossy(), None)? {
            Standing::Foreign if !is_empty => Err(Error::Foreign(path.to_owned())),
            _ => Ok(files::write_whole(path, &self.text)?),
        }
    }

    /// A few lines for the teacher, on the bank that was written to `path`.
    pub fn summary(&self, path: &Path, lang: Lang) -> String {
        let line = |it: &Category| {
            let (exercise, count) = (&it.exercise, it.tags.len());
            if it.random && count < self.wanted {
                say!(lang, "grading.export.fewer", exercise, count)
            } else {
                say!(lang, "grading.export.category", exercise, count)
            }
        };
        let lines: String = self.categories.iter().map(|it| format!("  {}\n", line(it))).collect();
        format!("{}\n{lines}{}", path.display(), say!(lang, "grading.export.next"))
    }
}
