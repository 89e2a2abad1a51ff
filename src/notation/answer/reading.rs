//! What reading an answer gives: its text in the notation and how certain that is, or why it has none.

/// The longest answer, in bytes.
pub const MAX_LENGTH: usize = 20_000;

/// The maximum number of levels of brackets.
pub const MAX_DEPTH: usize = 40;

/// One way to read an answer.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Reading {
    /// The answer in the notation.
    pub text: String,
    /// Whether every point and list in it has the expected length.
    pub fits: bool,
    pub certainty: Certainty,
    /// What the answer says to be equal, as in `1/√2 = √2/2`; the first of each pair is in `text`.
    pub restated: Vec<(String, String)>,
}

/// Which verdicts a reading can bear.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Certainty {
    /// Any: each sign has one role, and all that was set aside agrees with the question.
    #[default]
    Plain,
    /// Only `correct`. It is the likeliest reading of an unusual spelling, so a right value
    /// confirms it, while a wrong one may come of misreading.
    Unusual,
    /// None, for this reason.
    Doubtful(Unreadable),
}

/// Why an answer has no reading that can be relied on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Unreadable {
    /// It looks like what a spreadsheet makes of a fraction.
    Date,
    TooLong,
    /// It has more readings than are tried.
    TooManyReadings,
    Brackets,
    /// A character, or a LaTeX command.
    Sign(String),
    /// A word; `called` says that a bracket follows it.
    Word {
        word: String,
        called: bool,
    },
    /// A label or a condition that is at odds with the question.
    Label(String),
    /// The labels do not show which item is which.
    ItemLabels,
    /// A dash that may be a minus or punctuation.
    Dash,
    /// Commas that look alike, of which some must part items and some be decimal.
    Commas,
    /// A comma has no value before it.
    LostZero,
    /// It offers more than one answer.
    Several,
    /// The intervals of a function in pieces overlap, leave a gap or are missing.
    Intervals,
    /// An equation is asked for, and it has not just one `=`.
    NoEquation,
    /// Its pieces are known, but make no value.
    Form,
}

impl Unreadable {
    pub fn word(word: &str) -> Unreadable {
        Unreadable::Word { word: format!("{word:.40}"), called: false }
    }
}

impl Certainty {
    /// Lowers the certainty to `other`, if that is lower.
    pub fn lower(&mut self, other: Certainty) {
        if other != Certainty::Plain && !self.is_doubtful() {
            *self = other;
        }
    }

    pub fn is_doubtful(&self) -> bool {
        matches!(self, Certainty::Doubtful(_))
    }
}

impl Reading {
    /// The plain reading that is just this `text`.
    pub fn of(text: &str) -> Reading {
        Reading { text: text.to_owned(), fits: true, ..Reading::default() }
    }

    /// The same reading, no more certain than `certainty`.
    pub fn at_most(mut self, certainty: Certainty) -> Reading {
        self.certainty.lower(certainty);
        self
    }

    /// Takes over what is known of a `part` of this reading, and gives the part's text.
    pub fn absorb(&mut self, part: Reading) -> String {
        self.fits &= part.fits;
        self.certainty.lower(part.certainty);
        self.restated.extend(part.restated);
        part.text
    }

    /// Whether it has the expected lengths and nothing speaks against it.
    pub fn is_sound(&self) -> bool {
        self.fits && !self.certainty.is_doubtful()
    }
}
