//! Tokens whose meaning depends on their neighbours: `y` is a letter or "and", "vector" a function
//! or a noun, "five" a number, and a dash a minus or punctuation.

use crate::notation::answer::question::Question;
use crate::notation::answer::reading::{Certainty, Unreadable};
use crate::notation::answer::shape::Shape;
use crate::notation::answer::tokens::{Kind, Token, any_deep, constant};
use crate::notation::answer::vocabulary::{Function, Role, Verbal, Word};

/// The tokens of one level of brackets, each with its meaning settled.
pub fn settle(
    mut tokens: Vec<Token>,
    question: &Question,
    certainty: &mut Certainty,
) -> Vec<Token> {
    for at in 0..tokens.len() {
        if let Some(word) =
            letter_as_word(&tokens, at, question).or_else(|| function_as_word(&tokens, at))
        {
            tokens[at].kind = Kind::Word(word);
        }
    }
    if question.shape.is_verbal() || *question.shape == Shape::Class {
        for at in 0..tokens.len() {
            if let Some(value) = verbal_value(&tokens, at, question.shape) {
                tokens[at].kind = Kind::Verbal(value);
            }
        }
    }
    if tokens.iter().any(|token| token.word().is_some()) {
        spell_numbers(&mut tokens, question.shape, certainty);
        let mut at = 0;
        while at < tokens.len() {
            settle_after_word(&mut tokens, at, certainty);
            at += 1;
        }
    }
    tokens
}

/// A single letter that is a word here, such as the Spanish for "and" or the English "a".
fn letter_as_word(tokens: &[Token], at: usize, question: &Question) -> Option<Word> {
    let (token, before) = (&tokens[at], tokens[..at].last());
    let letter = token.letter().filter(|letter| letter.len() == 1)?;
    let next = tokens.get(at + 1).filter(|next| next.spaced)?;
    let is_sign = next.is('-') && tokens.get(at + 2).is_some_and(|after| !after.spaced);
    let is_operand = before.is_some_and(|before| {
        !token.spaced || before.is_operator() || before.is('=') || before.is_relation()
    }) || (matches!(next.kind, Kind::Mark(_)) && !is_sign);
    if is_operand {
        return None;
    }
    let (word, next_role) = (Word::new(letter), next.word().map(Word::role));
    // In a list, the `y` of another part's equation is likelier the Spanish "and".
    let is_expected = || question.expected_symbols.iter().any(|symbol| symbol == letter);
    let may_be_joint =
        word.role() == Role::And && (question.shape.is_list() || question.shape.length().is_some());
    let is_symbol = matches!(token.kind, Kind::Symbol(_)) && (!may_be_joint || is_expected());
    let before_noun = matches!(next_role, Some(Role::Filler | Role::Glue | Role::Unknown));
    // A label such as `c'(1) =` reaches its sign within four tokens.
    let before_label = || {
        tokens[at + 2..]
            .iter()
            .take(4)
            .take_while(|token| !token.separates())
            .any(|token| token.is('='))
    };
    let is_word = match word.role() {
        Role::And | Role::Or if letter == "Y" => before_noun,
        Role::And if is_symbol => before.is_some() && (before_noun || before_label()),
        // In "y is 2" it is a coordinate.
        Role::And => next_role != Some(Role::Verb) || !matches!(question.shape, Shape::Point(_)),
        Role::Or => !is_symbol && before.is_some() && next_role != Some(Role::Condition),
        Role::Glue if letter == "I" => next_role.is_some(),
        Role::Glue => {
            before_noun
                || (!is_symbol
                    && next_role.is_none()
                    && before.is_some_and(|before| before.word().is_some()))
        }
        _ => false,
    };
    is_word.then_some(word)
}

/// "Vector" and "root" are nouns where no argument follows them.
fn function_as_word(tokens: &[Token], at: usize) -> Option<Word> {
    let noun = match tokens[at].kind {
        Kind::Function(Function::Vec) => "vector",
        Kind::Function(Function::Root | Function::DecimalRoot) => "root",
        _ => return None,
    };
    let is_argument = |next: &Token| match noun {
        "vector" => next.group().is_some(),
        _ => {
            next.starts_operand() && next.word().is_none_or(|word| word.meaning.cardinal.is_some())
        }
    };
    (!tokens.get(at + 1).is_some_and(is_argument)).then(|| Word::new(noun))
}

/// The value that a word is, where an item of `shape` can be that word.
fn verbal_value(tokens: &[Token], at: usize, shape: &Shape) -> Option<&'static str> {
    let token = &tokens[at];
    let is_label = tokens.get(at + 1).is_some_and(|next| next.is('='));
    let meaning = match token.letter() {
        Some(letter) if !is_label => Word::new(letter).meaning,
        _ => token.word().filter(|word| word.role() != Role::And)?.meaning,
    };
    match (meaning.verbal?, shape.item(0)) {
        (Verbal::Truth(truth), Shape::Truth) => Some(if truth { "true" } else { "false" }),
        (Verbal::Conic(word) | Verbal::Common(word), Shape::Word) => Some(word),
        _ => (token.is_infinity() && *shape == Shape::Class).then_some("infinity"),
    }
}

/// Turns a number that is spelled out into digits: where no noun follows it, or where it is the
/// only number of an answer that has no other mathematics, as in "the second span".
fn spell_numbers(tokens: &mut [Token], shape: &Shape, certainty: &mut Certainty) {
    let has_mathematics =
        any_deep(tokens, |token| !matches!(token.kind, Kind::Word(_) | Kind::Mark(_)));
    let number = |token: &Token| {
        token.word().and_then(|word| word.meaning.cardinal.or(word.meaning.ordinal))
    };
    let count = tokens.iter().filter_map(number).count();
    for at in 0..tokens.len() {
        let is_cardinal = tokens[at].word().is_some_and(|word| word.meaning.cardinal.is_some());
        // "The first one" has no number in it.
        let is_pronoun = tokens[at].has_role(Role::Glue)
            && tokens[..at].last().and_then(Token::word).is_some_and(Word::has_content);
        let stands_alone = is_cardinal
            && !is_pronoun
            && tokens
                .get(at + 1)
                .is_none_or(|next| next.word().is_none() || next.has_role(Role::And));
        let is_the_value = match shape {
            Shape::Number | Shape::Class => !has_mathematics && count == 1,
            _ => !has_mathematics && is_cardinal,
        };
        if let Some(number) = number(&tokens[at]).filter(|_| stands_alone || is_the_value) {
            tokens[at].kind = Kind::Number(number.to_string());
            if tokens.len() > 1 || !is_cardinal {
                certainty.lower(Certainty::Unusual);
            }
        }
    }
}

/// Settles what follows the word at `at`, if that is a word.
fn settle_after_word(tokens: &mut Vec<Token>, at: usize, certainty: &mut Certainty) {
    let Some(role) = tokens[at].word().map(Word::role) else {
        return;
    };
    match (role, &tokens[at + 1..]) {
        (Role::Between, [low, and, high, after @ ..])
            if and.has_role(Role::And)
                && [low, high].iter().all(|end| constant(std::slice::from_ref(end)).is_some())
                && !after.first().is_some_and(Token::is_operator) =>
        {
            let ends = vec![low.clone(), Token::spaced(Kind::Mark(';')), high.clone()];
            tokens.splice(at + 1..at + 4, [Token::spaced(Kind::Interval(ends))]);
        }
        // The Spanish heading `Sol.-`.
        (_, [stop, dash, next, ..])
            if stop.is('.') && dash.is('-') && !dash.spaced && next.spaced =>
        {
            tokens.splice(at + 1..at + 3, [Token::spaced(Kind::Mark(':'))]);
        }
        // In "Answer - 1/2" the dash may be a colon or a minus.
        (Role::Filler | Role::Unknown, [dash, next, ..])
            if dash.is('-') && (next.spaced || !dash.spaced) =>
        {
            certainty.lower(Certainty::Doubtful(Unreadable::Dash));
        }
        _ => {}
    }
}
