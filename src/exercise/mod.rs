//! Exercise files, variants, verification, and the marking of one answer.

mod figure;
mod file;
mod format_1;
mod load;
mod mark;
mod rules;
mod solve;
mod source;
mod syntax;
mod text;
mod variant;
mod verify;
mod working;

use std::path::PathBuf;
use std::sync::Arc;

use crate::engine::Value;
use crate::files::FileError;
use crate::notation::{Diagnostic, Located};
use crate::scalar::Rational;

pub use crate::words::{Lang, Text};
pub(crate) use figure::*;
pub use load::{built_in, load, write_course};
#[cfg(feature = "serve")]
pub(crate) use load::{is_exercise, practice_set};
pub use mark::{Basis, Mark, MarkRecord, Marker, Mistake, Preview, Problem, Response, Verdict};
pub(crate) use rules::Points;
pub(crate) use solve::{Solution, Worked};
pub(crate) use source::Source;
pub(crate) use syntax::read_toml;
pub(crate) use text::Piece;
pub use verify::{Finding, Status};
pub(crate) use working::Chain;

/// One exercise: its data, and questions with the expressions that answer them.
///
/// ```
/// use casteljau::Budget;
/// use casteljau::exercise::{Exercise, Status};
///
/// let exercise = Exercise::parse("midpoint", r#"
///     format = 2
///     [[part]]
///     id = "a"
///     answer = "bezier({(0, 0), (2, 4)})(1/2)"
///     printed = "(1, 2)"
/// "#)?;
/// assert_eq!(exercise.verify(Budget::DEFAULT)?[0].status, Status::Match);
/// # Ok::<(), casteljau::exercise::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Exercise {
    /// The stem of its file's name.
    pub id: String,
    /// Its heading.
    pub title: Text,
    /// The heading of the chapter that it belongs to; empty if it has none.
    pub chapter: Text,
    /// Its number in the book, such as `3.1`.
    pub number: Option<String>,
    /// Where it comes from.
    pub source: Text,
    /// What is said before the questions.
    pub statement: Text,
    /// Its questions.
    pub parts: Vec<Part>,
    /// Its place in the course.
    pub(crate) order: Option<i64>,
    pub(crate) assume: Vec<Source>,
    pub(crate) given: Vec<(String, Source)>,
    /// The parameters of those given names that are functions, as in `"f(t)" = "t^2"`.
    pub(crate) parameters: std::collections::BTreeMap<String, Vec<String>>,
    pub(crate) figures: Vec<Figure>,
    /// Whether the points in its statement are drawn under it.
    pub(crate) draws_data: bool,
    is_format_1: bool,
    random: variant::RandomTable,
    /// Empty until a variant is made.
    drawn: Vec<(String, Value)>,
    /// The name and the text of its file, for messages.
    origin: String,
    text: Arc<str>,
}

/// One question of an [`Exercise`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Part {
    /// Its name within the exercise.
    pub id: String,
    /// The question.
    pub ask: Text,
    /// What a right answer earns.
    pub points: Rational,
    /// Why the printed value is wrong, if it is.
    pub erratum: Option<Text>,
    /// Whether it is only verified, and is set to no student: not in the manual, on sheets, in
    /// exports or in practice.
    pub check_only: bool,
    /// Whether every response is left to the teacher, as for a proof.
    pub teacher_marks: bool,
    /// The model solution, in the author's words.
    pub solution: Option<Text>,
    /// The author's equations, which replace the automatic working.
    pub(crate) working: Option<Vec<Source>>,
    /// How to type the answer. It follows the question, except in the manual.
    pub(crate) typing: Text,
    /// Whether the file gives an `answer`, which only a part that the teacher marks can lack.
    pub(crate) has_answer: bool,
    /// The expression `true` if the file gives none, so that every part has a value.
    pub(crate) answer: Source,
    pub(crate) printed: Option<Source>,
    /// A condition on `response`.
    pub(crate) accept: Option<Source>,
    /// The name by which later parts use this answer.
    pub(crate) name: Option<String>,
    rules: rules::Rules,
}

/// Why exercises could not be used.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file could not be read or written.
    #[error(transparent)]
    File(#[from] FileError),
    /// An error at some place in a file.
    #[error("{0}")]
    Invalid(#[from] Located),
    /// A folder holds no exercise.
    #[error("there is no exercise file (`.toml`) in {}", .0.display())]
    Empty(PathBuf),
    /// No built-in exercise has this id.
    #[error("there is no file or built-in exercise `{id}`; the nearest id is `{nearest}`")]
    #[non_exhaustive]
    Unknown {
        /// The id that was asked for.
        id: String,
        /// The one most like it.
        nearest: String,
    },
}

impl Exercise {
    /// The text of its file.
    #[cfg(feature = "serve")]
    pub(crate) fn file_text(&self) -> &str {
        &self.text
    }

    /// The parts that students are asked, which are all but the checks, with their indices in
    /// [`Exercise::parts`].
    pub fn set_parts(&self) -> impl Iterator<Item = (usize, &Part)> {
        let parts = self.parts.iter().enumerate();
        parts.filter(|(_, part)| !part.check_only)
    }

    /// What the manual calls a part. Ids that are letters in alphabetical order give way to letters
    /// without the gaps that checks leave, and a check then has an asterisk.
    pub(crate) fn letter(&self, part: usize) -> String {
        let ids = Vec::from_iter(self.parts.iter().map(|part| part.id.clone()));
        if !ids.iter().cloned().eq(('a'..='z').take(ids.len()).map(String::from)) {
            return ids[part].clone();
        }
        let place = self.set_parts().position(|(index, _)| index == part);
        place.map_or("*", |place| &ids[place]).to_owned()
    }

    /// The names that are drawn, given, or bound to a part's answer.
    fn names(&self) -> impl Iterator<Item = &str> {
        let drawn = self.random.names.iter().map(|(name, _)| name.get_ref());
        let given = self.given.iter().map(|(name, _)| name);
        let parts = self.parts.iter().flat_map(|part| &part.name);
        drawn.chain(given).chain(parts).map(String::as_str)
    }

    /// The error for an error within one of this exercise's expressions.
    pub(crate) fn error_in(&self, source: &Source, error: Diagnostic) -> Error {
        source.in_file(&self.text, error).located(&self.origin, &*self.text).into()
    }
}
