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
mod order;
mod phrases;
mod records;
mod tokens;
mod unicode;
mod words;

use choices::Choices;
pub(crate) use dates::is_serial;
use layout::Reader;
pub(crate) use phrases::{as_set, retypings};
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
pub(crate) struct Answer {
    tokens: Vec<Token>,
    /// Whether a decimal in it ended in dots, as `0,333...` does.
    has_dots: bool,
}

/// Whether nothing was answered. Moodle writes a dash for that.
pub(crate) fn is_blank(typed: &str) -> bool {
    let typed = typed.trim_matches(|c: char| c.is_whitespace() || unicode::is_invisible(c));
    ["", "-", "'-", "–", "—"].contains(&typed)
}

impl Answer {
    /// `symbols` are those of the exercise: they tell `at`, a product, from a word.
    pub(crate) fn new(
        typed: &str,
        symbols: &[String],
        shape: &Shape,
    ) -> Result<Answer, Unreadable> {
        if typed.len() > LONGEST {
            return Err(Unreadable::TooLong);
        }
        let plain = unicode::plain(typed);
        let plain = latex::plain(&plain)?;
        let undotted = phrases::without_dots(&plain);
        let has_dots = undotted != plain;
        let plain = phrases::understood(unwrapped(&undotted), shape);
        if dates::is_date(plain) {
            return Err(Unreadable::Date);
        }
        // Where a word is expected, `si` is not a product.
        let symbols = if *shape == Shape::Word { &[] } else { symbols };
        let tokens = tokens::tokens(plain, symbols)?;
        Ok(Answer { tokens, has_dots })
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
                let reading = reader.whole(&self.tokens, shape);
                tried += 1;
                finished = !reader.choices.advance();
                let fault = match reading {
                    _ if reader.is_exhausted() || tried > MOST_READINGS => {
                        Unreadable::TooManyReadings
                    }
                    None if tried == 1 => {
                        tokens::first_word(&self.tokens).unwrap_or(Unreadable::Form)
                    }
                    // Such a decimal may restate the answer, and cannot be it.
                    Some(reading)
                        if self.has_dots
                            && tried == 1
                            && (reading.restated.is_empty() || reading.text.contains('.')) =>
                    {
                        Unreadable::Sign("…".to_owned())
                    }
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
            labels::unlabelled(&self.tokens),
            [Token {
                kind: tokens::Kind::Group(_),
                ..
            }]
        )
    }

    /// Whether several of its values are labelled.
    pub(crate) fn has_labels(&self) -> bool {
        labels::count(&self.tokens) > 1
    }

    /// Whether its labels number so many items from 0.
    pub(crate) fn numbers(&self, items: usize) -> bool {
        labels::numbered(&self.tokens) == items
    }

    /// Whether its labels may leave items out on purpose, as `w1 = 1/2` does.
    pub(crate) fn picks_items(&self) -> bool {
        labels::pick_items(&self.tokens)
    }

    /// Whether it gives the value of a power, as `w^2 = 1/2` does.
    pub(crate) fn labels_a_power(&self) -> bool {
        labels::has_power(&self.tokens)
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
    let text = phrases::opened(text);
    text.strip_prefix('=').unwrap_or(text).trim_start()
}
