//! An answer as it arrived, and what its file may have done to it.

use std::borrow::Cow;

use crate::exercise::Text;

/// What a student gave for a part. It is empty if they gave nothing.
#[derive(Clone, Debug, Default)]
pub(in crate::grade) struct Answer {
    pub text: String,
    pub doubt: Option<Box<Doubt>>,
}

/// Why the text may not be what the student meant for this part.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::grade) enum Doubt {
    Date,
    Formula,
    /// The cell holds this, which is more than it shows. A right answer stands all the same.
    Holds(String),
    /// The text is for several parts, and it is not clear what goes with which.
    Unsplit,
    /// The text stood under no known label, and this part has no answer.
    Unlabelled,
    Repeated,
    /// The text is the name of a file.
    NotText,
}

impl Answer {
    pub fn new(text: impl Into<String>) -> Self {
        let text = text.into();
        Answer { text, doubt: None }
    }

    pub fn doubtful(text: impl Into<String>, doubt: Doubt) -> Self {
        let (text, doubt) = (text.into(), Some(doubt.into()));
        Answer { text, doubt }
    }

    /// The text to mark, unless it may not be the student's answer at all. Then it is one that
    /// cannot be read, so that a part that follows through from it awaits the teacher too.
    pub fn usable(&self) -> &str {
        match self.doubt.as_deref() {
            None | Some(Doubt::Holds(_)) => &self.text,
            Some(_) => "\u{fffd}",
        }
    }

    /// A cell without what exporters add to keep it text (`'-1/2`, `="007"`), or to say that it is
    /// empty (`-`).
    pub fn from_cell(text: &str) -> Self {
        let text = text.trim_matches(|c: char| c.is_whitespace() || "\u{200b}\u{feff}".contains(c));
        let guarded =
            (text.strip_prefix('\'')).filter(|rest| rest.starts_with(['-', '+', '=', '@']));
        let wrapped = || {
            text.strip_prefix("=\"")?
                .strip_suffix('"')
                .filter(|it| !it.contains('"'))
        };
        match guarded.or_else(wrapped).unwrap_or(text) {
            "-" => Answer::default(),
            text => Answer::new(text),
        }
    }
}

impl Doubt {
    pub fn reason(&self) -> Text {
        let (es, en) = match self {
            Doubt::Date => (
                "La hoja de cálculo convirtió la respuesta en una fecha.",
                "The spreadsheet turned the answer into a date.",
            ),
            Doubt::Formula => (
                "La hoja de cálculo tomó la respuesta por una fórmula y no guardó un valor.",
                "The spreadsheet took the answer for a formula, and kept no value.",
            ),
            Doubt::Holds(held) => {
                let held = excerpt(held);
                return Text::new(
                    format!("La celda no muestra todo lo que contiene: {held}"),
                    format!("The cell does not show all that it holds: {held}"),
                );
            }
            Doubt::Unsplit => (
                "No está claro qué trozo de la respuesta corresponde a cada apartado.",
                "It is not clear which piece of the answer goes with which part.",
            ),
            Doubt::Unlabelled => (
                "Nada lleva el nombre de este apartado, pero hay texto sin apartado.",
                "Nothing has the name of this part, but some text belongs to no part.",
            ),
            Doubt::Repeated => (
                "Este apartado tiene más de una respuesta.",
                "This part has more than one answer.",
            ),
            Doubt::NotText => (
                "El archivo entregado no se pudo leer como texto, o pasa de 4 MiB.",
                "The file that was handed in could not be read as text, or is over 4 MiB.",
            ),
        };
        Text::new(es, en)
    }
}

/// As much of a student's text as is worth showing.
pub(in crate::grade) fn excerpt(text: &str) -> Cow<'_, str> {
    match text.char_indices().nth(2000) {
        Some((at, _)) => format!("{}…", &text[..at]).into(),
        None => text.into(),
    }
}
