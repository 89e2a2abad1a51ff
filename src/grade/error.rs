//! Why a class could not be graded, and what the teacher is told when it could.

use crate::exercise::{self, Lang, Text};
use crate::files::FileError;
use crate::notation::Located;
use crate::words::{Wording, say};

/// Input that could not be used. It prints in English; [`Error::text`] has the other languages.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file could not be read or written.
    #[error(transparent)]
    File(#[from] FileError),
    /// An exercise could not be worked out.
    #[error("{0}")]
    Exercise(#[from] exercise::Error),
    /// The overrides file has an error at some place.
    #[error("{0}")]
    Overrides(#[from] Located),
    /// An error in the answers, the roster, the output folder or an option.
    #[error("{place}: {message}")]
    #[non_exhaustive]
    Input {
        /// The file and its line, or the option.
        place: String,
        /// What is wrong there, and what to do.
        message: String,
        /// The place and the message together, in every language.
        text: Box<Text>,
    },
}

impl Error {
    pub(crate) fn at(place: impl Wording, message: impl Wording) -> Self {
        let whole = |lang| format!("{}: {}", place.in_lang(lang), message.in_lang(lang));
        Error::Input {
            place: place.in_lang(Lang::En).into_owned(),
            message: message.in_lang(Lang::En).into_owned(),
            text: Box::new(Text::each(whole)),
        }
    }

    /// What it says in a language. An error in an exercise is reported only in English.
    pub fn text(&self, lang: Lang) -> String {
        match self {
            Error::Input { text, .. } => text.get(lang).to_owned(),
            Error::File(error) | Error::Exercise(exercise::Error::File(error)) => error.text(lang),
            _ => self.to_string(),
        }
    }
}

/// Something that was decided on the teacher's behalf.
#[derive(Clone, Debug)]
pub struct Note {
    text: Text,
    warning: bool,
}

impl Note {
    pub(crate) fn new(text: Text) -> Self {
        Note { text, warning: false }
    }

    pub(crate) fn warning(text: Text) -> Self {
        Note { text, warning: true }
    }

    /// The same note, with its text inside another.
    pub(super) fn within(&self, outer: impl FnOnce(&Text) -> Text) -> Self {
        Note { text: outer(&self.text), warning: self.warning }
    }

    /// What it says.
    pub fn text(&self, lang: Lang) -> &str {
        self.text.get(lang)
    }

    /// What it says, after the word for a note or a warning.
    pub fn line(&self, lang: Lang) -> String {
        if self.warning {
            say!(lang, "grading.warning", text = self.text)
        } else {
            say!(lang, "grading.note", text = self.text)
        }
    }

    /// Whether some mark may be other than the teacher means.
    pub fn is_warning(&self) -> bool {
        self.warning
    }
}

/// Adds a warning about a `list` of students, rows or parts, unless the list is empty.
pub(super) fn warn_of(notes: &mut Vec<Note>, list: String, text: impl FnOnce(String) -> Text) {
    notes.extend((!list.is_empty()).then(|| Note::warning(text(list))));
}

/// As [`warn_of`], with a plain note.
pub(super) fn tell_of(notes: &mut Vec<Note>, list: String, text: impl FnOnce(String) -> Text) {
    notes.extend((!list.is_empty()).then(|| Note::new(text(list))));
}
