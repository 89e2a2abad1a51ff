//! From an answer as a student types it to its readings in the notation.
//!
//! This is the crate's second parser. The notation's own parser is strict and has one reading; this
//! one takes what students type, and writes text for the strict one. It has four stages:
//!
//! 1. [`text`] makes typed or pasted text plain, and [`scanner`] cuts it into tokens.
//! 2. [`prose`] tells the values from the words, labels and reasons around them.
//! 3. [`conclusion`] finds the answer among any working.
//! 4. [`value`] lays it out in the [`Shape`] that the question expects. Wherever it could mean two
//!    things there is a choice, and the first option of every choice gives the usual reading.
//!
//! Each reading has a [`Certainty`], which says what verdicts it can bear. Nothing here sees the
//! right value.
#![cfg(feature = "course")]

mod conclusion;
mod names;
mod prose;
mod question;
mod reading;
mod scanner;
mod shape;
mod text;
mod tokens;
mod value;
mod vocabulary;

pub use question::{Passage, Question, Terms, Wording};
pub use reading::{Certainty, MAX_LENGTH, Reading, Unreadable};
pub use shape::Shape;
pub use text::dates::is_serial;
pub use text::locate;
pub use vocabulary::Topic;

use prose::verbal;
use tokens::{Kind, Name, Token, any_deep, find_deep, unlabelled};
use value::Reader;
use vocabulary::{Role, Word};

/// The maximum number of combinations of choices that are tried.
const MAX_READINGS: usize = 128;

/// An answer that has been read.
pub struct Answer<'a> {
    /// The only reading that can earn points.
    pub usual: Reading,
    /// Whether "or" or `±` separates its items, which shows that they are meant in no order.
    pub is_unordered: bool,
    typed: &'a str,
    question: Question<'a>,
    reader: Reader<'a>,
    /// The tokens of the answer's conclusion, without any working.
    tokens: Vec<Token>,
    passed_over: Vec<Reading>,
}

/// Whether nothing was answered. Moodle writes a dash for that.
pub fn is_blank(typed: &str) -> bool {
    let typed = typed.trim_matches(|c: char| c.is_whitespace() || text::unicode::is_invisible(c));
    ["", "-", "'-", "–", "—"].contains(&typed)
}

impl<'a> Answer<'a> {
    pub fn read(typed: &'a str, question: Question<'a>) -> Result<Answer<'a>, Unreadable> {
        let plain = text::plain(typed, &question)?;
        // Where words are expected, `si` is not a product.
        let symbols = if question.shape.is_verbal() { &[] } else { question.symbols };
        let mut tokens = scanner::scan(&plain.text, symbols)?;
        prose::check_for_hedges(&tokens)?;
        let reason = prose::reason::remove(&mut tokens, &question)?;
        let certainty = value::spelling::of_signs(&tokens, question.shape);
        let is_or = |token: &Token| {
            token.has_role(Role::Or)
                || token.letter().is_some_and(|letter| Word::new(letter).role() == Role::Or)
        };
        let mut answer = Answer {
            usual: Reading::default(),
            is_unordered: question.is_set
                && any_deep(&tokens, |token| token.is('±') || is_or(token)),
            typed,
            question,
            reader: Reader::new(question),
            tokens: Vec::new(),
            passed_over: Vec::new(),
        };
        answer.usual = match question.shape {
            // This is how such a function is printed, and the notation's own parser reads it back.
            Shape::Piecewise { .. } if typed.starts_with("piecewise(") => Reading::of(typed),
            Shape::Word => verbal::word(&tokens, &question)?,
            Shape::List(items) if let Some(all) = verbal::plural(&tokens, &question) => {
                question.shape.assemble(vec![all; items.len()])
            }
            Shape::Truth => verbal::truth(&tokens, &reason, &question)?,
            shape if verbal::says_nothing(&tokens, &question) => shape.assemble(Vec::new()),
            _ => answer.read_value(tokens)?,
        };
        answer.usual.certainty.lower(certainty);
        // A reason may have cut a list short.
        if plain.is_unusual || (!reason.is_empty() && !answer.usual.fits) {
            answer.usual.certainty.lower(Certainty::Unusual);
        }
        // A decimal that ends in dots may restate the answer, and cannot be it.
        if plain.has_dots && (answer.usual.text.contains('.') || answer.usual.restated.is_empty()) {
            answer.usual.certainty.lower(Certainty::Doubtful(Unreadable::Sign("…".to_owned())));
        }
        Ok(answer)
    }

    fn read_value(&mut self, tokens: Vec<Token>) -> Result<Reading, Unreadable> {
        let question = self.question;
        // Words alone make no clause, so the unknown one must be found before they are parsed.
        let is_prose = tokens.iter().all(|token| token.word().is_some() || token.is(','));
        let unknown = is_prose.then(|| prose::agreement::stray(&tokens, &question)).flatten();
        let prose = prose::parse(tokens, &question);
        let conclusion = conclusion::find(prose.clauses, &mut self.reader, &question);
        if self.reader.is_exhausted() {
            return Err(Unreadable::TooManyReadings);
        }
        (self.tokens, self.passed_over) = (conclusion.tokens, conclusion.passed_over);
        let Some(mut reading) = conclusion.reading else {
            return Err(first_stray(&self.tokens).or(unknown).unwrap_or(Unreadable::Form));
        };
        // Prose among the items may be why there are too few or too many.
        let has_inner_prose = self.tokens.iter().enumerate().any(|(at, token)| {
            token.label().is_some_and(|label| {
                !label.mentions.is_empty() || (!label.words.is_empty() && (at > 0 || label.trails))
            })
        });
        if !reading.fits && has_inner_prose {
            reading.certainty.lower(Certainty::Unusual);
        }
        Ok(reading.at_most(prose.certainty))
    }

    /// The other distinct readings, likeliest first: those of other choices, the values that were
    /// passed over, and those of other meanings of its signs.
    pub fn others(mut self) -> Result<Vec<Reading>, Unreadable> {
        let mut others = Vec::new();
        let mut tried = 1;
        while let Some(reading) = self.reader.next_reading(&self.tokens) {
            tried += 1;
            if self.reader.is_exhausted() || tried > MAX_READINGS {
                return Err(Unreadable::TooManyReadings);
            }
            others.extend(reading);
        }
        others.append(&mut self.passed_over);
        // What comes before a last bracket with no sign between may be a label, and no factor.
        if let [.., before, last] = &self.tokens[..]
            && before.ends_operand()
            && value::cuts::is_compound(last)
        {
            others.extend(self.reader.sound(std::slice::from_ref(last)));
        }
        // In `B'(2/5) = 0` the answer may be the argument.
        let names = self.tokens.iter().filter_map(|token| token.label()?.name.as_ref());
        let arguments = Vec::from_iter(names.filter_map(Name::constant_arguments)).concat();
        let retyped = text::retyping::retypings(self.typed, self.question.shape, self.usual.fits);
        for text in retyped.into_iter().chain((!arguments.is_empty()).then(|| arguments.join("; ")))
        {
            others.extend(Answer::read(&text, self.question).map(|answer| answer.usual));
        }
        let mut seen = vec![self.usual.text];
        others.retain(|other| {
            let is_new = !seen.contains(&other.text);
            seen.extend(is_new.then(|| other.text.clone()));
            is_new
        });
        Ok(others)
    }

    /// Whether one pair of brackets holds it all.
    pub fn is_bracketed(&self) -> bool {
        matches!(unlabelled(&self.tokens), [only] if only.group().is_some())
    }

    /// Whether its labels may leave items out on purpose, as `w1 = 1/2` does.
    pub fn picks_items(&self) -> bool {
        let names = self.tokens.iter().filter_map(|token| token.label()?.name.as_ref());
        let lowest = names.filter_map(|name| name.index().or(name.axis().map(|_| 1))).min();
        lowest.is_some_and(|lowest| lowest > 0)
    }
}

/// The first word or sign that is not mathematics, as the reason why the tokens are unreadable.
fn first_stray(tokens: &[Token]) -> Option<Unreadable> {
    let is_call = |pair: &[Token]| pair[1].group().is_some() && !pair[1].spaced;
    let is_called = |word: &Token| tokens.windows(2).any(|pair| pair[0] == *word && is_call(pair));
    find_deep(tokens, &mut |token| match &token.kind {
        Kind::Word(word) => {
            Some(Unreadable::Word { word: format!("{:.40}", word.text), called: is_called(token) })
        }
        Kind::Sign(sign) | Kind::Mark(sign @ ('<' | '>' | '≠' | '∈' | ':' | '±')) => {
            Some(Unreadable::Sign(sign.escape_debug().to_string()))
        }
        Kind::Interval(_) => Some(Unreadable::Brackets),
        _ => None,
    })
}
