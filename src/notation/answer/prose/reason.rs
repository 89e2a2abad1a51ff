//! Reasons: the only text that is set aside with words in it that are not known to be harmless.
//!
//! A **reason** runs from "because", after a value, to the end of the answer. It is set aside only if
//! nothing in it could be a contrast, a denial, a correction or a rival to that value.

use super::agreement::{self, Naming, is_known};
use crate::notation::answer::names::ending_name;
use crate::notation::answer::question::Question;
use crate::notation::answer::reading::Unreadable;
use crate::notation::answer::shape::Shape;
use crate::notation::answer::tokens::{Kind, Mention, Token, any_deep, spelling};
use crate::notation::answer::value::cuts::{is_digit_comma, trimmed};
use crate::notation::answer::vocabulary::{INFINITY, Role, Verbal, Word};

/// The maximum number of tokens of a reason, each of which is compared with the whole answer.
const MAX_TOKENS: usize = 200;

/// Takes the reason off the end of `tokens`, and gives it.
pub fn remove(tokens: &mut Vec<Token>, question: &Question) -> Result<Vec<Token>, Unreadable> {
    let opens = |token: &Token| match token.group() {
        Some([first, ..]) => token.spaced && first.has_role(Role::Because),
        _ => token.has_role(Role::Because),
    };
    let is_value = |token: &Token| match token.word() {
        Some(word) => word.meaning.verbal.is_some() || word.role() == Role::Nothing,
        None => token.starts_operand(),
    };
    let start = tokens.iter().position(opens).filter(|&at| tokens[..at].iter().any(is_value));
    let mut reason = tokens.split_off(start.unwrap_or(tokens.len()));
    if let Some(inner) = reason.first().and_then(Token::group) {
        reason = [inner, &reason[1..]].concat();
    }
    if *question.shape == Shape::Class {
        remove_next_class(tokens, question);
    }
    if reason.len() > MAX_TOKENS {
        return Err(Unreadable::TooLong);
    } else if !reason.is_empty() {
        while tokens.pop_if(|last| ",;.:-\n".chars().any(|mark| last.is(mark))).is_some() {}
        check(&reason, tokens, question)?;
    }
    Ok(reason)
}

fn is_break(tokens: &[Token], at: usize) -> bool {
    matches!(tokens[at].kind, Kind::Mark(',' | ';' | '\n' | '.' | ':' | '→'))
        && !is_digit_comma(tokens, at)
}

/// The mathematics that `tokens` end with, after any `=`, and without the `C` of a class.
fn last_value(tokens: &[Token]) -> String {
    let is_start =
        |&at: &usize| is_break(tokens, at) || tokens[at].is('=') || tokens[at].word().is_some();
    let start = (0..tokens.len()).rfind(is_start).map_or(0, |at| at + 1);
    let spelled = spelling(&tokens[start..]);
    spelled.strip_prefix('C').map_or(&*spelled, |order| order.trim_start_matches('^')).to_owned()
}

/// **Next class**: "C2, but not C3" denies only what being of class C2 already denies.
fn remove_next_class(tokens: &mut Vec<Token>, question: &Question) {
    let Some(at) = tokens.iter().position(|token| token.has_role(Role::Denial)) else {
        return;
    };
    let is_link = |it: &Token| {
        it.separates()
            || it.letter() == Some("y")
            || it.has_role(Role::But)
            || it.has_role(Role::And)
    };
    let end = tokens[..at].iter().rposition(|token| !is_link(token)).map_or(0, |last| last + 1);
    let is_harmless = |token: &&Token| token.word().is_some_and(|word| is_known(word, question));
    let denied = &tokens[at + 1 + tokens[at + 1..].iter().take_while(is_harmless).count()..];
    let order = |tokens| last_value(tokens).parse::<u8>().ok().map(u32::from);
    let is_bare = (0..denied.len()).all(|at| !is_break(denied, at) && denied[at].word().is_none());
    if is_bare && order(&tokens[..end]).is_some_and(|own| order(denied) == Some(own + 1)) {
        tokens.truncate(end);
    }
}

fn check(reason: &[Token], answer: &[Token], question: &Question) -> Result<(), Unreadable> {
    // What follows the reason's own clause could take the answer back in any words. So could any
    // word of the reason for a yes or no, since every statement is a rival to that.
    let (mut takes_any_word, mut start) = (*question.shape.kind() != Shape::Truth, 0);
    for at in 0..=reason.len() {
        let word = reason.get(at).and_then(Token::word);
        if at < reason.len() && word.is_none() && !is_break(reason, at) {
            continue;
        }
        let is_condition = start > 0 && reason[start - 1].has_role(Role::Condition);
        if is_rival(trimmed(&reason[start..at]), is_condition, answer, question) {
            return Err(Unreadable::Several);
        }
        start = at + 1;
        let Some(word) = word else {
            takes_any_word = false;
            continue;
        };
        let opposes = matches!(word.role(), Role::But | Role::Denial | Role::Nothing | Role::Or);
        let is_vetted = is_known(word, question) || word.meaning.sameness.is_some();
        if opposes || is_rival_word(word, answer, question) || !(takes_any_word || is_vetted) {
            return Err(Unreadable::word(&word.text));
        }
    }
    Ok(())
}

/// Whether a word is another value of the kind that is asked for, or makes one out of the answer.
fn is_rival_word(word: &Word, answer: &[Token], question: &Question) -> bool {
    let is_answer = |value| {
        answer.iter().any(|own| own.word().is_some_and(|own| own.meaning.verbal == Some(value)))
    };
    match (word.meaning.verbal, question.shape) {
        (Some(INFINITY), Shape::Class) => !is_answer(INFINITY),
        (Some(Verbal::Common(_)), _) => false,
        (Some(value), shape) if shape.is_verbal() => shape.is_list() || !is_answer(value),
        (_, shape) if shape.is_verbal() => false,
        _ if word.role() == Role::Changing => true,
        _ => word.meaning.cardinal.is_some() && word.has_content(),
    }
}

/// Whether a stretch of mathematics could be a rival to the `answer`.
fn is_rival(run: &[Token], is_condition: bool, answer: &[Token], question: &Question) -> bool {
    let run = match run {
        [only] => only.group().filter(|inner| inner.iter().any(|it| it.is('='))).unwrap_or(run),
        _ => run,
    };
    let is_unread = |it: &Token| it.is('≠') || matches!(it.kind, Kind::Sign(_) | Kind::Word(_));
    // What an inequality compares is no value, but `w = 1/3 > 0` states one first.
    let mut sides = run.split(Token::is_relation).next().unwrap_or(run).split(|it| it.is('='));
    let (left, right) = (sides.next().unwrap_or(run), sides.next_back());
    let (value, compares) = (right.unwrap_or(left), run.iter().any(Token::is_relation));
    let name = ending_name(left).filter(|(start, _)| *start == 0).and_then(|(_, it)| it.name);
    let naming = name.as_ref().map(|name| agreement::compare(name, question));
    let is_expected =
        |it: &Token| question.expected_symbols.iter().any(|own| it.letter() == Some(own));
    let has_letters = |tokens| any_deep(tokens, |token| token.letter().is_some());
    let mention = Mention::Value { name: name.clone(), spelling: spelling(value) };
    let may_be_given = naming.as_ref().map_or(is_condition, |naming| *naming != Naming::Asked);
    match question.shape.kind() {
        _ if any_deep(run, is_unread) => true,
        // No number is a rival to a word, but any relation may be one to a yes or no.
        Shape::Word => false,
        Shape::Truth => right.is_some() || compares,
        // An inequality, the answer again, and a value that the question gives.
        _ if run.is_empty() || (compares && right.is_none()) => false,
        _ if last_value(value) == last_value(answer) => false,
        _ if may_be_given && !has_letters(value) && agreement::is_given(&mention, question) => {
            false
        }
        _ if any_deep(value, is_expected) => true,
        // A name alone, another quantity by its name, and an equation that is not solved.
        shape => match (name, right) {
            (Some(name), None) => *shape == Shape::Class && name.spells_class(),
            (Some(_), Some(_)) => !matches!(naming, Some(Naming::Other(_))),
            (None, _) => right.is_none() || !has_letters(left),
        },
    }
}
