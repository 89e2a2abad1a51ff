//! The indices that calls such as `table(f, i, L)` bind.
//!
//! An index is used before the call names it. So that it can be a whole word, or stand for a curve,
//! the indices are found in a pass over the brackets before the text is read.

use super::names::{Meaning, Vocabulary, is_name};
use super::{Expr, Kind, Span};

/// The maximum number of indices that are looked for. Any more are read as other names are, as
/// single letters.
const MAX_INDICES: usize = 1000;

struct Index<'a> {
    name: &'a str,
    /// The first two arguments of the call.
    scope: Span,
    /// Whether it runs over a list that is sure to hold curves.
    is_curve: bool,
}

/// A vocabulary, and the indices of one text.
pub(super) struct WithIndices<'a> {
    outer: &'a dyn Vocabulary,
    indices: Vec<Index<'a>>,
}

impl<'a> WithIndices<'a> {
    pub fn new(text: &'a str, outer: &'a dyn Vocabulary) -> Self {
        // For each open bracket: where it is, and its first comma.
        let (mut open, mut indices) = (Vec::<(usize, Option<usize>)>::new(), Vec::new());
        for (at, byte) in text.bytes().enumerate().filter(|(_, byte)| !byte.is_ascii_digit()) {
            match (byte, open.last_mut()) {
                (b'(' | b'[' | b'{', _) => open.push((at, None)),
                (b')' | b']' | b'}', _) => _ = open.pop(),
                (b',', Some((bracket, comma @ None))) if indices.len() < MAX_INDICES => {
                    *comma = Some(at);
                    let function = text[..*bracket].trim_end().rsplit(|c| !is_in_word(c)).next();
                    let function =
                        function.unwrap_or_default().trim_start_matches(char::is_numeric);
                    if !function.is_empty()
                        && let (name, rest) = first_word(&text[at + 1..])
                        && let Some(list) = rest.strip_prefix(',')
                        && is_name(name)
                        && outer.binds_index(function)
                    {
                        indices.push(Index {
                            name,
                            scope: *bracket..text.len() - list.len(),
                            is_curve: is_list_of_curves(list, outer),
                        });
                    }
                }
                _ => {}
            }
        }
        WithIndices { outer, indices }
    }

    /// The innermost index of that name whose scope holds the position `at`.
    fn find(&self, name: &str, at: usize) -> Option<&Index<'a>> {
        self.indices.iter().find(|index| index.scope.contains(&at) && index.name == name)
    }

    pub fn is_index(&self, name: &str, at: usize) -> bool {
        self.find(name, at).is_some()
    }

    pub fn is_curve(&self, expr: &Expr) -> bool {
        matches!(&expr.kind, Kind::Name(name) if self.find(name, expr.span.start).is_some_and(|index| index.is_curve))
    }

    pub fn outer(&self) -> &'a dyn Vocabulary {
        self.outer
    }
}

fn is_in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// The word that `text` starts with and what follows it, both without leading spaces.
fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    let (word, rest) = text.split_at(text.find(|c| !is_in_word(c)).unwrap_or(text.len()));
    (word, rest.trim_start())
}

/// Whether `text` starts with a named list of curves, a list that starts with a named curve, or a
/// call that always gives a list of curves.
fn is_list_of_curves(text: &str, vocabulary: &dyn Vocabulary) -> bool {
    let inside = text.trim_start().strip_prefix(['{', '[']);
    let (word, rest) = first_word(inside.unwrap_or(text));
    match vocabulary.meaning(word, rest.starts_with('(')) {
        Some(Meaning::Value { curves }) => curves && !rest.starts_with(['(', '[']),
        _ => inside.is_none() && vocabulary.lists_curves(word),
    }
}
