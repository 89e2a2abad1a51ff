//! What went wrong and where, as plain data.

use std::fmt;
use std::ops::Range;

use crate::budget::Limit;

/// A range of bytes in a text.
pub type Span = Range<usize>;

/// An error in a piece of text, or a warning about it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Diagnostic {
    /// Where it is.
    pub span: Span,
    /// What it is.
    pub message: String,
    /// What to do about it.
    pub hint: Option<String>,
    /// The limit that was passed, if that caused the error.
    pub limit: Option<Limit>,
}

impl Diagnostic {
    /// The words of every error that leaves an equality open.
    pub(crate) const UNDECIDED: &str = "cannot decide whether these are equal";

    pub(crate) fn new(span: Span, message: impl fmt::Display) -> Self {
        Diagnostic { span, message: message.to_string(), hint: None, limit: None }
    }

    /// A call of `function` with a `count` of arguments that it does not take.
    pub(crate) fn wrong_count(span: Span, function: &str, count: usize) -> Self {
        let plural = if count == 1 { "" } else { "s" };
        Diagnostic::new(span, format!("`{function}` does not take {count} argument{plural}"))
    }

    pub(crate) fn past(span: Span, limit: Limit) -> Self {
        let hint = match limit {
            Limit::Work => Some(
                "`--budget 10` allows ten times as much; if roots pile up, round them first with `approx(x, digits)`",
            ),
            Limit::Roots => Some("round some of them first with `approx(x, digits)`"),
            _ => None,
        };
        Diagnostic { limit: Some(limit), ..Diagnostic::new(span, limit).hint_if(hint) }
    }

    /// Whether this says that two values may or may not be equal.
    pub(crate) fn is_undecided(&self) -> bool {
        self.message.contains(Diagnostic::UNDECIDED)
    }

    pub(crate) fn hint(self, hint: impl fmt::Display) -> Self {
        self.hint_if(Some(hint))
    }

    pub(crate) fn hint_if(mut self, hint: Option<impl fmt::Display>) -> Self {
        self.hint = hint.map(|hint| hint.to_string()).or(self.hint);
        self
    }

    /// The same error, in a text that has `offset` more bytes before it.
    pub(crate) fn shifted(mut self, offset: usize) -> Self {
        self.span = self.span.start + offset..self.span.end + offset;
        self
    }

    /// Joins the error to its `text`, and to the name of where that came from.
    pub fn located(self, origin: impl Into<String>, text: impl Into<String>) -> Located {
        let (origin, text) = (origin.into(), text.into());
        Located { origin, text, first_line: 1, diagnostic: Box::new(self) }
    }
}

/// A [`Diagnostic`] with the text that it points into.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct Located {
    /// Where the text came from, such as a file's path.
    pub origin: String,
    /// The whole text.
    pub text: String,
    /// The number of the text's first line, where it came from.
    pub first_line: usize,
    /// The error.
    pub diagnostic: Box<Diagnostic>,
}

impl Located {
    /// The same error, in a text that starts at that line of its origin.
    #[must_use]
    pub fn at_line(self, first_line: usize) -> Self {
        Located { first_line, ..self }
    }

    /// The line and the column where the error starts, both counted from 1.
    pub fn position(&self) -> (usize, usize) {
        let before = &self.text[..self.text.floor_char_boundary(self.diagnostic.span.start)];
        let line = before.rsplit('\n').next().unwrap_or_default();
        (before.matches('\n').count() + self.first_line, line.chars().count() + 1)
    }
}

impl fmt::Display for Located {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (line, column) = self.position();
        write!(f, "{}:{line}:{column}: {}", self.origin, self.diagnostic)?;
        self.diagnostic.hint.iter().try_for_each(|hint| write!(f, " ({hint})"))
    }
}

/// The one of `known` that `word` most resembles, with their edit distance.
pub(crate) fn nearest<'a>(
    word: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> Option<(usize, &'a str)> {
    let word: String = word.to_lowercase().chars().take(64).collect();
    let edits = |name: &str| strsim::damerau_levenshtein(&word, &name.to_lowercase());
    known.into_iter().map(|name| (edits(name), name)).min()
}
