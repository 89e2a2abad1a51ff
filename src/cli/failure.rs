//! Input that could not be used, and how it is shown.

use std::error::Error;
use std::fmt::{self, Display};

use casteljau::notation::{Located, Span};
use codespan_reporting::diagnostic::{Diagnostic, Label, Severity};
use codespan_reporting::files::{self, Files, SimpleFile};
use codespan_reporting::term;

use super::output::note;

/// The longest line that is shown whole under a message, in bytes.
const MAX_LINE_LENGTH: usize = 400;

/// What ends a command with status 2. Any error converts to one; if it is a [`Located`], or has
/// one as its source, the message points at the place.
pub struct Failure(String);

impl Failure {
    pub fn new(message: impl Display) -> Self {
        Failure(format!("error: {message}"))
    }

    pub fn report(&self) {
        note(self);
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.trim_end())
    }
}

impl<E: Error + 'static> From<E> for Failure {
    fn from(error: E) -> Self {
        let first: &(dyn Error + 'static) = &error;
        std::iter::successors(Some(first), |error| (*error).source())
            .find_map(|error| error.downcast_ref::<Located>())
            .and_then(|error| draw(error, Severity::Error))
            .map_or_else(|| Failure::new(&error), Failure)
    }
}

/// Prints a warning on standard error, pointing at its place as an error does.
pub fn warn(warning: &Located) {
    let drawn = draw(warning, Severity::Warning).unwrap_or_else(|| format!("warning: {warning}"));
    note(drawn.trim_end());
}

/// The message over its line of text, unless that line is too long to read.
fn draw(error: &Located, severity: Severity) -> Option<String> {
    let span = error.diagnostic.span.clone();
    let marked = error.text.get(span.clone())?;
    let line = error.text.lines().nth(error.position().0 - error.first_line).unwrap_or_default();
    if line.len() > MAX_LINE_LENGTH || marked.lines().any(|line| line.len() > MAX_LINE_LENGTH) {
        return None;
    }
    let diagnostic = Diagnostic::new(severity)
        .with_message(&error.diagnostic.message)
        .with_label(Label::primary((), span))
        .with_notes_iter(error.diagnostic.hint.clone());
    let file =
        Excerpt { file: SimpleFile::new(&error.origin, &error.text), first_line: error.first_line };
    term::emit_into_string(&term::Config::default(), &file, &diagnostic).ok()
}

/// A text whose lines are numbered from `first_line`.
struct Excerpt<'a> {
    file: SimpleFile<&'a String, &'a String>,
    first_line: usize,
}

impl<'a> Files<'a> for Excerpt<'a> {
    type FileId = ();
    type Name = &'a str;
    type Source = &'a str;

    fn name(&self, (): ()) -> Result<&'a str, files::Error> {
        Ok(self.file.name())
    }

    fn source(&self, (): ()) -> Result<&'a str, files::Error> {
        Ok(self.file.source())
    }

    fn line_index(&self, (): (), byte: usize) -> Result<usize, files::Error> {
        self.file.line_index((), byte)
    }

    fn line_range(&self, (): (), line: usize) -> Result<Span, files::Error> {
        self.file.line_range((), line)
    }

    fn line_number(&self, (): (), line: usize) -> Result<usize, files::Error> {
        Ok(self.first_line + line)
    }
}
