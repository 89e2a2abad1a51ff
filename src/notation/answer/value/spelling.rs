//! How plainly a point or a list is written. One of the wrong length is plain only if it is simple
//! throughout, since any other sign in it may be one that separates or repeats items.

use super::cuts::{
    BARE_COMMA, COMMAS, Cuts, DIGIT_COMMA, GAP, Kinds, LABEL, LINE, SEMICOLON, SPACE, is_compound,
};
use crate::notation::answer::reading::{Certainty, Unreadable};
use crate::notation::answer::shape::Shape;
use crate::notation::answer::tokens::{Kind, Token, any_deep, unlabelled};
use crate::notation::answer::vocabulary::{Role, Word};

/// The certainty that the commas and the signs `±` of a whole answer allow.
pub fn of_signs(tokens: &[Token], shape: &Shape) -> Certainty {
    let mut certainty = of_commas(tokens);
    // Several signs may go together or vary freely, and so may the items of a pair with one.
    if plus_minus_signs(tokens) > usize::from(*shape.item(0) == Shape::Number) {
        certainty.lower(Certainty::Unusual);
    }
    certainty
}

/// A comma with no value before it, as in `,75`, may be a decimal that has lost its 0.
fn of_commas(tokens: &[Token]) -> Certainty {
    let mut certainty = Certainty::Plain;
    for (at, token) in tokens.iter().enumerate() {
        let is_tight = || tokens.get(at + 1).is_some_and(|it| !it.spaced && it.digits().is_some());
        let follows_value = || {
            tokens[at - 1].ends_operand()
                && tokens[at - 1].word().is_none_or(|it| it.meaning.verbal.is_some())
        };
        certainty.lower(match &token.kind {
            Kind::Group(inner) | Kind::Fraction(inner) => of_commas(inner),
            Kind::Mark(',') if at == 0 || (is_tight() && !follows_value()) => {
                Certainty::Doubtful(Unreadable::LostZero)
            }
            Kind::Mark(',') if is_tight() && token.spaced => Certainty::Unusual,
            _ => Certainty::Plain,
        });
    }
    certainty
}

pub fn plus_minus_signs(tokens: &[Token]) -> usize {
    let count = |token: &Token| match &token.kind {
        Kind::Group(inner) | Kind::Fraction(inner) => plus_minus_signs(inner),
        _ => usize::from(token.is('±')),
    };
    tokens.iter().map(count).sum()
}

/// The certainty of cutting `tokens` at these `kinds` of cut, where the result `fits` or not.
pub fn of_cuts(
    tokens: &[Token],
    cuts: &Cuts,
    kinds: Kinds,
    shape: &Shape,
    fits: bool,
) -> Certainty {
    // `(1/2,0,5)` is surely (1/2, 0.5), but `(1/2,1/3,0)` is hardly (1/2, 1/3.0).
    if mixes_commas(kinds, cuts) {
        let is_strained =
            |at: usize| is_beside_fraction(tokens, at) || tokens[at + 1].digits() == Some("0");
        return if cuts.positions(DIGIT_COMMA).any(is_strained) {
            Certainty::Doubtful(Unreadable::Commas)
        } else {
            Certainty::Unusual
        };
    }
    // Knots have two lengths, so theirs may fit by chance.
    let is_suspect = !fits || matches!(shape, Shape::Knots(_));
    let separators = [LINE | SEMICOLON, COMMAS & !(LINE | SEMICOLON | LABEL), GAP | SPACE];
    let mixes_separators =
        separators.iter().filter(|separator| kinds & **separator != 0).count() > 1;
    // In `0 1 1/2 2` a space may join a mixed number.
    let may_join = |at: usize| {
        tokens[at - 1].digits().is_some() && tokens.get(at + 1).is_some_and(|bar| bar.is('/'))
    };
    let may_be_mixed_number = !fits && cuts.positions(kinds & GAP).any(may_join);
    // In `x y 2x` the symbol may be the Spanish "and".
    let may_be_and = |at: usize| {
        tokens[at - 1].spaced
            && tokens[at - 1].letter().is_some_and(|letter| Word::new(letter).role() == Role::And)
    };
    if cuts.positions(kinds & GAP).any(may_be_and)
        || (is_suspect && mixes_separators)
        || may_be_mixed_number
        || kinds & SPACE != 0
    {
        Certainty::Unusual
    } else {
        Certainty::Plain
    }
}

/// The certainty of taking `pieces` as the items of `shape`, where they `fit` or not.
pub fn of_items(pieces: &[&[Token]], shape: &Shape, fits: bool, is_set: bool) -> Certainty {
    let values = || pieces.iter().map(|piece| unlabelled(piece));
    // In `1/9 (0,0), (3,0)` the factor may be meant for every vertex, and `-` or `2` may be a marker.
    let is_scaled = |value: &[Token]| {
        let is_call = matches!(value.first().map(|first| &first.kind), Some(Kind::Function(_)));
        value.len() > 1 && value.iter().filter(|token| is_compound(token)).count() == 1 && !is_call
    };
    // Decimals among fractions or roots may restate them.
    let has_point = |token: &Token| matches!(&token.kind, Kind::Number(text) if text.contains('.'));
    let is_exact = |token: &Token| token.is('/') || matches!(token.kind, Kind::Function(_));
    let may_restate = || {
        values().any(|value| any_deep(value, has_point))
            && values().any(|value| any_deep(value, is_exact))
    };
    let is_plain = match fits {
        true => *shape.item(0) == Shape::Number || !values().any(is_scaled),
        // `10/8`, `1331` and a sum may each be several items.
        false if pieces.len() == 1 && !is_set => values().all(
            |value| matches!(value, [only] if only.digits().is_none_or(|digits| digits.len() < 3)),
        ),
        false => !values().any(is_unfinished_arithmetic) && !may_restate(),
    };
    if is_plain { Certainty::Plain } else { Certainty::Unusual }
}

/// Whether a fraction's bar comes just before the number before a comma, and just after the one after it.
pub fn bars_beside(tokens: &[Token], comma: usize) -> (bool, bool) {
    let is_bar = |at: usize| tokens.get(at).is_some_and(|bar| bar.is('/'));
    (comma.checked_sub(2).is_some_and(is_bar), is_bar(comma + 2))
}

pub fn is_beside_fraction(tokens: &[Token], comma: usize) -> bool {
    bars_beside(tokens, comma) != (false, false)
}

/// Whether a way of cutting parts items at some commas and takes others that look alike as decimal.
pub fn mixes_commas(kinds: Kinds, cuts: &Cuts) -> bool {
    kinds & BARE_COMMA != 0 && kinds & DIGIT_COMMA == 0 && cuts.present & DIGIT_COMMA != 0
}

/// Whether the tokens are numbers with some operation between them other than a fraction's bar.
fn is_unfinished_arithmetic(tokens: &[Token]) -> bool {
    let is_operation =
        |token: &Token| (token.is_operator() && !token.is('/')) || token.group().is_some();
    let is_name =
        |token: &Token| token.letter().is_some() || matches!(token.kind, Kind::Function(_));
    tokens.iter().skip(1).any(is_operation) && !any_deep(tokens, is_name)
}
