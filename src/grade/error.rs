//! Why a class could not be graded, and what the teacher is told when it could.

use std::fmt::{self, Display};

use crate::exercise::{self, Lang, Text};
use crate::files::FileError;
use crate::notation::Located;

/// Input that could not be used.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file could not be read or written.
    #[error(transparent)]
    File(#[from] FileError),
    /// An exercise could not be worked out.
    #[error("{0}")]
    Exercise(#[from] exercise::Error),
    /// The overrides file has a fault at some place.
    #[error("{0}")]
    Overrides(#[from] Located),
    /// A fault in the answers, the roster, the output folder or an option.
    #[error("{place}: {message}")]
    #[non_exhaustive]
    Input {
        /// The file and its line, or the option.
        place: String,
        /// What is wrong there, and what to do.
        message: String,
    },
}

impl Error {
    pub(super) fn at(place: impl Display, message: impl Display) -> Self {
        Error::Input {
            place: place.to_string(),
            message: message.to_string(),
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
    pub(super) fn new(es: impl Into<String>, en: impl Into<String>) -> Self {
        Note {
            text: Text::new(es.into(), en.into()),
            warning: false,
        }
    }

    pub(super) fn warning(es: impl Into<String>, en: impl Into<String>) -> Self {
        Note {
            warning: true,
            ..Note::new(es, en)
        }
    }

    /// What it says.
    pub fn text(&self, lang: Lang) -> &str {
        self.text.get(lang)
    }

    /// Whether some mark may be other than the teacher means.
    pub fn is_warning(&self) -> bool {
        self.warning
    }
}

/// Someone else's text within a message: quoted, cut short, and with nothing that steers a terminal.
pub(super) struct Quoted<'a>(pub &'a str);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut letters = self.0.chars().map(|c| if c.is_control() { ' ' } else { c });
        let start: String = letters.by_ref().take(80).collect();
        write!(f, "`{start}{}`", letters.next().map_or("", |_| "…"))
    }
}

/// The first few of some items, with the number of the rest.
pub(super) fn some_of(items: impl IntoIterator<Item = impl Display>) -> String {
    let mut items = items.into_iter();
    let first: Vec<_> = items.by_ref().take(8).map(|it| it.to_string()).collect();
    match items.count() {
        0 => first.join(", "),
        rest => format!("{} (+{rest})", first.join(", ")),
    }
}
