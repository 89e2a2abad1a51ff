//! The first stage of reading: typed or pasted text to plain text.

pub mod dates;
pub mod latex;
mod lines;
mod printouts;
pub mod retyping;
pub mod unicode;

use std::borrow::Cow;

use super::question::Question;
use super::reading::{MAX_LENGTH, Unreadable};
use crate::notation::Span;

/// An answer in plain characters, without the decoration of a program or of a list.
pub struct Plain {
    pub text: String,
    /// Whether a decimal in it ended in dots, as `0,333...` does.
    pub has_dots: bool,
    /// Whether a sign was dropped as a list's marker that could also be mathematics.
    pub is_unusual: bool,
}

pub fn plain(typed: &str, question: &Question) -> Result<Plain, Unreadable> {
    if typed.len() > MAX_LENGTH {
        return Err(Unreadable::TooLong);
    }
    let text = unicode::plain(typed);
    // Most answers are bare mathematics, and need none of the passes for pasted text.
    let is_pasted = may_be_pasted(&text);
    let text = if is_pasted { latex::plain(&text)? } else { Cow::from(&*text) };
    let undotted = retyping::without_dots(&text);
    let has_dots = undotted != text;
    let text = unwrapped(&undotted);
    let text = if is_pasted { printouts::plain(text) } else { text.into() };
    if dates::is_date(&text, is_pasted) {
        return Err(Unreadable::Date);
    }
    let (mut text, is_unusual) = lines::without_markers(&text, question);
    if question.is_set {
        text = text.replace("+-", "±");
    }
    Ok(Plain { text, has_dots, is_unusual })
}

/// Whether a text has a word, several lines, or a sign of LaTeX or of a program's prompt.
fn may_be_pasted(text: &str) -> bool {
    let mut last = b' ';
    for &byte in text.as_bytes() {
        match (last, byte) {
            (b'a'..=b'z' | b'A'..=b'Z', b'a'..=b'z' | b'A'..=b'Z')
            | (b'_', b'{')
            | (b'{', b',') => return true,
            (_, b'\\' | b'$' | b'%' | b'>' | b'\n') => return true,
            _ => last = byte,
        }
    }
    text.starts_with("[1] ")
}

/// The text without its closing full stop, its quotes, and what a spreadsheet puts before it.
fn unwrapped(text: &str) -> &str {
    fn without_stop(text: &str) -> &str {
        let text = text.trim();
        let stopped = text.strip_suffix('.').filter(|rest| !rest.ends_with('.'));
        stopped.unwrap_or(text).trim_end()
    }
    let mut text = without_stop(text);
    for quote in ["\"", "'", "```", "`", "**"] {
        let quoted = text.strip_prefix(quote).and_then(|rest| rest.strip_suffix(quote));
        text = quoted.map_or(text, without_stop);
    }
    let text = text.strip_prefix('\'').unwrap_or(text);
    let formula = text.strip_prefix('=').filter(|rest| !rest.starts_with('>'));
    formula.unwrap_or(text).trim_start()
}

/// The stretch of what was `typed` that an error lies in: all of it, where no part is to blame.
pub fn locate(typed: &str, error: &Unreadable) -> Span {
    let found = match error {
        Unreadable::Brackets => unmatched_bracket(typed),
        Unreadable::Dash => find_folded(typed, "-", false),
        Unreadable::Sign(text) => find_folded(typed, text, false),
        Unreadable::Word { word, .. } | Unreadable::Label(word) => find_folded(typed, word, true),
        _ => None,
    };
    let start = typed.len() - typed.trim_start().len();
    found.unwrap_or(start..typed.trim_end().len().max(start))
}

/// Where `wanted` is, if accents, typography, spaces and underscores are ignored. With
/// `is_whole`, a place that is not within a longer word is preferred.
fn find_folded(typed: &str, wanted: &str, is_whole: bool) -> Option<Span> {
    let counts = |c: &char| !c.is_whitespace() && !['_', unicode::JOINT].contains(c);
    let (mut folded, mut origins) = (String::new(), Vec::new());
    for (at, c) in typed.char_indices() {
        folded.extend(unicode::plain(&typed[at..at + c.len_utf8()]).chars().filter(counts));
        origins.resize(folded.len(), at..at + c.len_utf8());
    }
    let wanted: String = wanted.chars().filter(counts).collect();
    let spans = || {
        let places = folded.match_indices(&wanted).filter(|_| !wanted.is_empty());
        places.map(|(at, _)| origins[at].start..origins[at + wanted.len() - 1].end)
    };
    let stands_alone = |span: &Span| {
        !typed[..span.start].ends_with(char::is_alphabetic)
            && !typed[span.end..].starts_with(char::is_alphabetic)
    };
    spans().find(|span| is_whole && stands_alone(span)).or_else(|| spans().next())
}

fn unmatched_bracket(typed: &str) -> Option<Span> {
    let mut open = Vec::new();
    for (at, c) in typed.char_indices() {
        if "([{".contains(c) {
            open.push((at, c));
        } else if let Some(kind) = ")]}".find(c)
            && open.pop().is_none_or(|(_, opening)| "([{".find(opening) != Some(kind))
        {
            return Some(at..at + 1);
        }
    }
    open.pop().map(|(at, _)| at..at + 1)
}
