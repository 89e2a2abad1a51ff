//! What labels other than the part's own names say about the place of an item.

use std::collections::BTreeMap;

use super::pieces;
use crate::notation::GREEK;
use crate::notation::answer::question::Terms;
use crate::notation::answer::shape::Shape;
use crate::notation::answer::tokens::{Label, Mention, Name, Token, leading_labels};
use crate::notation::answer::vocabulary::{Topic, Word};
use crate::scalar::Rational;
use crate::words::Lang;

/// A set of labels that count together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Family<'a> {
    /// `x`, `y` and `z`.
    Axes,
    /// `1)`, `a)` and "first".
    Numbering,
    /// `c0`, `c1`…, by their letter, primes and superscript.
    Indexed(&'a str, usize, Option<&'a str>),
}

pub type Place<'a> = (Family<'a>, u32);

/// The places that the labels of a piece give it.
pub fn places<'a>(piece: &'a [Token], shape: &Shape) -> Vec<Place<'a>> {
    let mut places = Vec::new();
    for label in leading_labels(piece) {
        // Only in a point is `y0` a coordinate; in a list it is the first of some y.
        let is_axis =
            |name: &&Name| !shape.is_list() || (name.stem.len() == 1 && name.subscript.is_none());
        let by_word = || label.words.iter().find_map(|word| word.meaning.axis);
        let axis = label.name.as_ref().filter(is_axis).and_then(Name::axis).or_else(by_word);
        let ordinal = || label.words.iter().rev().find_map(|word| word.meaning.ordinal);
        places.extend(axis.map(|axis| (Family::Axes, axis)));
        places.extend(label.numbering.or_else(ordinal).map(|number| (Family::Numbering, number)));
        if let Some(name) = &label.name {
            places.extend(name.index().map(|index| {
                (Family::Indexed(&name.stem, name.primes, name.superscript.as_deref()), index)
            }));
        }
    }
    places
}

/// Whether no family of places falls, and no coordinate is out of its own place.
pub fn places_rise(places: &[Vec<Place>], is_point: bool) -> bool {
    let mut latest = BTreeMap::new();
    places.iter().enumerate().all(|(piece, own)| {
        own.iter().all(|&(family, place)| {
            let is_astray = is_point && family == Family::Axes && place as usize != piece;
            let clashes =
                |(before, at): (u32, usize)| before > place || (at == piece && before < place);
            !is_astray && !latest.insert(family, (place, piece)).is_some_and(clashes)
        })
    })
}

/// Whether labels that do not count all the pieces leave them in the order typed.
pub fn labels_agree(
    pieces: &[&[Token]],
    places: &[Vec<Place>],
    shape: &Shape,
    terms: &Terms,
) -> bool {
    let stem = |piece: &[Token]| names(piece).last().map(|name| name.stem.clone());
    let has_one_stem =
        pieces.iter().all(|piece| stem(piece).is_some() && stem(piece) == stem(pieces[0]));
    // **One remark**: that after `1 3 3 1` is noted before the first item, and is about them all.
    let is_one_remark =
        pieces.len() > 2 && pieces[1..].iter().all(|piece| leading_labels(piece).next().is_none());
    // **One family**: `t = 0, t = 1`, or `w0 = 1, w = 1/2, w2 = 1`.
    let is_of_family = |at: usize| {
        let is_bare = names(pieces[at])
            .last()
            .is_some_and(|name| name.subscript.is_none() && name.arguments.is_empty());
        !says_something(pieces[at], at, pieces.len(), shape)
            || places[at].iter().any(|place| [at, at + 1].contains(&(place.1 as usize)))
            || (shape.is_list() && has_one_stem && (is_bare || shape.item(0).is_list()))
    };
    // **Ascending**: `c[0, 0] = …, c[0, 1] = …`; `A = …, B = …`; or `[0, 1]: …; [1, 2]: …`.
    let letters = rank_all(pieces, |piece| alphabetical(names(piece).last()?));
    let ascends = (has_one_stem
        && rises(rank_all(pieces, |piece| numbers_of(names(piece).last()?))))
        || letters.is_some_and(|ranks| ranks.is_sorted_by(|a, b| a + 1 == *b))
        || rises(rank_all(pieces, |piece| Some(pieces::ranges(piece).next()?.low.clone())));
    // **As asked**: `at t = 0: …; at t = 1: …`, or `knots: …, vertices: …`, in the question's order.
    // Numbers that the question does not have must ascend.
    let is_as_asked = match rank_all(pieces, |piece| mention_in_question(piece, terms)) {
        None => rises(rank_all(pieces, |piece| mentioned(piece).next()?.parse::<Rational>().ok())),
        ranks => rises(ranks),
    } || rises(rank_all(pieces, |piece| word_in_question(piece, pieces, terms)));
    is_one_remark || (0..pieces.len()).all(is_of_family) || ascends || is_as_asked
}

/// Whether the labels of the piece at `at` tell it from the others. Those before the first and
/// after the last may be about the whole list.
pub fn says_something(piece: &[Token], at: usize, count: usize, shape: &Shape) -> bool {
    let holds_points = shape.vertex_dimension().is_some();
    let is_telling = |word: &Word| {
        let is_vertex = word.meaning.topic == Some(Topic::Polygon) || word.meaning.is_point;
        word.has_content() && !(holds_points && is_vertex)
    };
    let is_of_whole = |label: &Label| {
        if label.trails { at + 1 == count } else { at == 0 }
    };
    leading_labels(piece).any(|label| {
        !is_of_whole(label)
            && (label.name.is_some()
                || !label.mentions.is_empty()
                || label.words.iter().any(is_telling))
    })
}

pub fn names(piece: &[Token]) -> impl Iterator<Item = &Name> {
    leading_labels(piece).filter_map(|label| label.name.as_ref())
}

pub fn words(piece: &[Token]) -> impl Iterator<Item = &Word> {
    leading_labels(piece).flat_map(|label| &label.words)
}

pub fn rank_all<T>(pieces: &[&[Token]], rank: impl Fn(&[Token]) -> Option<T>) -> Option<Vec<T>> {
    pieces.iter().map(|piece| rank(piece)).collect()
}

fn rises<T: Ord>(ranks: Option<Vec<T>>) -> bool {
    ranks.is_some_and(|ranks| ranks.is_sorted_by(|a, b| a < b))
}

/// The numbers in a name such as `c_0^1` or `c[0, 1/3]`.
fn numbers_of(name: &Name) -> Option<Vec<Rational>> {
    let all = name
        .subscript
        .iter()
        .chain(&name.superscript)
        .chain(name.constant_arguments().unwrap_or_default());
    all.map(|number| number.parse().ok())
        .collect::<Option<Vec<_>>>()
        .filter(|numbers| !numbers.is_empty())
}

/// The place of a bare letter in its alphabet.
fn alphabetical(name: &Name) -> Option<usize> {
    let text = name.to_string();
    match text.as_bytes() {
        [letter] | [letter, b'\''] => Some(usize::from(*letter)),
        _ => GREEK.iter().position(|(letter, _)| *letter == text),
    }
}

/// The spellings of the values that the labels of a piece mention.
fn mentioned(piece: &[Token]) -> impl Iterator<Item = &String> {
    leading_labels(piece).flat_map(|label| &label.mentions).filter_map(|mention| match mention {
        Mention::Value { spelling, .. } => Some(spelling),
        Mention::Range(_) => None,
    })
}

fn mention_in_question(piece: &[Token], terms: &Terms) -> Option<usize> {
    mentioned(piece).find_map(|spelling| terms.ask.spellings.iter().position(|own| own == spelling))
}

/// Where the question has the word by which a piece differs from the others, if it has it once in
/// each language. Twice, it would not show the order.
fn word_in_question(piece: &[Token], all: &[&[Token]], terms: &Terms) -> Option<usize> {
    let is_shared =
        |word: &Word| all.iter().all(|other| words(other).any(|own| own.resembles(word)));
    let word = words(piece).filter(|word| word.has_content() && !is_shared(word)).last()?;
    let places = || terms.ask.words.iter().enumerate().filter(|(_, own)| own.resembles(word));
    places().next().map(|(at, _)| at).filter(|_| places().count() <= Lang::ALL.len())
}
