//! From an answer as a student types it to its readings in the notation.
//!
//! The text is made plain ([`unicode`], [`latex`]), cut into tokens, and laid out in the [`Shape`]
//! that the question expects. Wherever it could mean two things there is a choice; the first
//! option of every choice gives the usual reading. Nothing here sees the right value.
#![cfg(feature = "course")]

mod choices;
mod cuts;
mod dates;
mod formula;
mod labels;
mod latex;
mod layout;
mod records;
mod tokens;
mod unicode;
mod words;

use choices::Choices;
pub(crate) use dates::is_serial;
use layout::Reader;
use tokens::Token;

/// The longest answer, in bytes.
pub(crate) const LONGEST: usize = 20_000;

/// The most levels of brackets.
const DEEPEST: usize = 40;

/// The most combinations of choices that are tried.
const MOST_READINGS: usize = 128;

/// What kind of value a question expects.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// A number or a formula.
    Number,
    /// A number that may be written `C2` or `C^∞`.
    Class,
    /// A word, or yes or no.
    Word,
    /// So many coordinates.
    Point(usize),
    /// So many numbers, or two more.
    Knots(usize),
    List(Vec<Shape>),
}

/// One way to read an answer.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Reading {
    /// The answer in the notation.
    pub text: String,
    /// Whether every point and list in it has the expected length.
    pub exact: bool,
    /// What the answer says to be equal, as in `1/√2 = √2/2`; the first of each pair is in `text`.
    pub restated: Vec<(String, String)>,
}

/// Why an answer has no reading.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Unreadable {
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
    /// Its pieces are known, but make no value.
    Form,
}

/// An answer, cut into tokens.
pub(crate) struct Answer(Vec<Token>);

/// Whether nothing was answered. Moodle writes a dash for that.
pub(crate) fn is_blank(typed: &str) -> bool {
    let typed = typed.trim_matches(|c: char| c.is_whitespace() || unicode::is_invisible(c));
    ["", "-", "'-", "–", "—"].contains(&typed)
}

impl Answer {
    /// `symbols` are those of the exercise: they tell `at`, a product, from a word.
    pub(crate) fn new(typed: &str, symbols: &[String]) -> Result<Answer, Unreadable> {
        if typed.len() > LONGEST {
            return Err(Unreadable::TooLong);
        }
        let plain = unicode::plain(typed);
        let plain = latex::plain(&plain)?;
        let plain = unwrapped(&plain);
        if dates::is_date(plain) {
            return Err(Unreadable::Date);
        }
        tokens::tokens(plain, symbols).map(Answer)
    }

    /// The distinct readings, the usual one first. An error is the last item.
    pub(crate) fn readings<'a>(
        &'a self,
        shape: &'a Shape,
    ) -> impl Iterator<Item = Result<Reading, Unreadable>> + 'a {
        let mut reader = Reader::new(Choices::default());
        let (mut seen, mut tried, mut finished) = (Vec::new(), 0, false);
        std::iter::from_fn(move || {
            while !finished {
                let reading = reader.whole(&self.0, shape);
                tried += 1;
                finished = !reader.choices.advance();
                let fault = match reading {
                    _ if reader.is_exhausted() || tried > MOST_READINGS => {
                        Unreadable::TooManyReadings
                    }
                    None if tried == 1 => tokens::first_word(&self.0).unwrap_or(Unreadable::Form),
                    Some(reading) if !seen.contains(&reading.text) => {
                        if !finished {
                            seen.push(reading.text.clone());
                        }
                        return Some(Ok(reading));
                    }
                    _ => continue,
                };
                finished = true;
                return Some(Err(fault));
            }
            None
        })
    }

    /// Whether one pair of brackets holds it all.
    pub(crate) fn is_bracketed(&self) -> bool {
        matches!(
            labels::unlabelled(&self.0),
            [Token {
                kind: tokens::Kind::Group(_),
                ..
            }]
        )
    }

    /// Whether several of its values are labelled.
    pub(crate) fn has_labels(&self) -> bool {
        labels::count(&self.0) > 1
    }

    /// Whether it gives the value of a power, as `w^2 = 1/2` does.
    pub(crate) fn labels_a_power(&self) -> bool {
        labels::has_power(&self.0)
    }
}

/// The text without its closing full stop, its quotes, and what a spreadsheet puts before it.
fn unwrapped(text: &str) -> &str {
    fn without_stop(text: &str) -> &str {
        let text = text.trim();
        let stopped = text.strip_suffix('.').filter(|rest| !rest.ends_with('.'));
        stopped.unwrap_or(text).trim_end()
    }
    let text = without_stop(text);
    let quoted = |quote| text.strip_prefix(quote)?.strip_suffix(quote);
    let text = (quoted('"').or_else(|| quoted('\''))).map_or(text, without_stop);
    let text = text.strip_prefix('\'').unwrap_or(text);
    text.strip_prefix('=').unwrap_or(text).trim_start()
}
