//! An answer as it arrived, and what its file may have done to it.

use crate::exercise::Text;
use crate::paper::{Tag, excerpt};
use crate::words::phrase;

/// Stands in a text for what cannot be written as text: an image, or something struck out.
pub(super) const NOT_TEXT: char = '\u{fffc}';

/// A text that cannot be read, so that a part that follows through from it goes to review too.
pub(super) const UNREADABLE: &str = "\u{fffd}";

/// What a student gave for a part. It is empty if they gave nothing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Answer {
    pub text: String,
    pub doubt: Option<Box<Doubt>>,
    /// How the student was shown that the text is read, before they handed it in.
    pub confirmed: Option<Box<str>>,
}

/// Why the text may not be what the student meant for this part.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Doubt {
    /// A spreadsheet made a date of it.
    Date,
    /// A spreadsheet took it for a formula, and kept no value.
    Formula,
    /// The cell holds this, which is more than it shows. A right answer stands all the same.
    Holds(String),
    /// A label is missing from a download that cuts text. A right answer stands all the same.
    Cut,
    /// Text that belongs to no part follows it, or is in its box. A right answer stands all the same.
    Interrupted,
    /// The attempt was not handed in, so the platform does not report what was saved.
    Unsubmitted,
    /// The text is for several parts, and it is not clear what goes with which.
    Unsplit,
    /// The text stood under no known label, and this part has no answer.
    Unlabelled,
    /// The part has more than one answer.
    Repeated,
    /// The text is the name of a file.
    NotText,
    /// The text has an image, or something struck out.
    Markup,
    /// The student's quiz did not have this part.
    NotAsked,
    /// Whoever collected the answer gives this reason.
    Stated(Text),
}

impl Answer {
    pub fn new(text: impl Into<String>) -> Self {
        Answer { text: text.into(), ..Answer::default() }
    }

    pub fn doubtful(text: impl Into<String>, doubt: Doubt) -> Self {
        Answer { doubt: Some(doubt.into()), ..Answer::new(text) }
    }

    pub fn is_blank(&self) -> bool {
        self.text.is_empty() && self.doubt.is_none()
    }

    /// Takes in another answer to the same part. Two that differ are left to the teacher.
    pub fn merge(&mut self, other: Answer) {
        let is_unseen =
            |it: &Answer| it.text.is_empty() && it.doubt.as_deref() == Some(&Doubt::Cut);
        if self.is_blank() || (is_unseen(self) && !other.is_blank()) {
            *self = other;
        } else if !other.is_blank() && !is_unseen(&other) && other.text != self.text {
            *self = Answer::doubtful(format!("{}\n{}", self.text, other.text), Doubt::Repeated);
        }
    }

    /// The text to mark, which is [`UNREADABLE`] if it may not be the student's answer at all.
    pub fn usable(&self) -> &str {
        match self.doubt.as_deref() {
            None | Some(Doubt::Holds(_) | Doubt::Cut | Doubt::Interrupted) => &self.text,
            Some(_) => UNREADABLE,
        }
    }

    /// A cell without what exporters add to keep it text (`'-1/2`, `="007"`), or to say that it is
    /// empty (`-`).
    pub fn from_cell(text: &str) -> Self {
        let text = text.trim_matches(|c: char| c.is_whitespace() || "\u{200b}\u{feff}".contains(c));
        let guarded = text.strip_prefix('\'').filter(|rest| rest.starts_with(['-', '+', '=', '@']));
        let wrapped = || text.strip_prefix("=\"")?.strip_suffix('"').filter(|it| !it.contains('"'));
        match guarded.or_else(wrapped).unwrap_or(text) {
            "-" => Answer::default(),
            text => Answer::new(text),
        }
    }
}

impl Doubt {
    pub fn reason(&self) -> Text {
        match self {
            Doubt::Date => phrase!("grading.doubt.date"),
            Doubt::Formula => phrase!("grading.doubt.formula"),
            Doubt::Holds(held) => phrase!("grading.doubt.holds", held = excerpt(held)),
            Doubt::Cut => phrase!("grading.doubt.cut"),
            Doubt::Interrupted => phrase!("grading.doubt.interrupted"),
            Doubt::Unsubmitted => phrase!("grading.doubt.unsubmitted"),
            Doubt::Unsplit => phrase!("grading.doubt.unsplit"),
            Doubt::Unlabelled => phrase!("grading.doubt.unlabelled"),
            Doubt::Repeated => phrase!("grading.doubt.repeated"),
            Doubt::NotText => phrase!("grading.doubt.not_text"),
            Doubt::Markup => phrase!("grading.doubt.markup"),
            Doubt::NotAsked => phrase!("grading.doubt.not_asked"),
            Doubt::Stated(reason) => reason.clone(),
        }
    }
}

/// An answer without the name in brackets that an assignment adds if its question has changed.
pub(crate) fn as_typed(answer: &str) -> &str {
    let named = answer.strip_suffix(']').and_then(|text| text.rsplit_once(" ["));
    let named = named.filter(|(_, name)| name.split(' ').skip(1).any(Tag::has_form));
    named.map_or(answer, |(typed, _)| typed)
}
