//! The second stage of reading: tells the values of an answer from the prose around them.
//!
//! A closing [`reason`] is checked and removed. Then names become labels ([`labels`]), the answer is
//! cut into [`clauses`], and the words and conditions of each clause are gathered into labels before
//! its values ([`runs`]). No word is dropped: [`agreement`] checks each against the question.
//!
//! Every rule that sets text aside has a name in bold and an example, here and in `conclusion` and
//! `value::chain`. The table of them in `docs/teachers/marking.md` is tested. Add no rule without a row.

pub mod agreement;
mod clauses;
mod elements;
mod labels;
mod ranges;
pub mod reason;
mod runs;
mod uses;
pub mod verbal;
mod words;

pub use clauses::{Clause, Joint, joined};

use super::question::Question;
use super::reading::{Certainty, Unreadable};
use super::tokens::{Kind, Token, find_deep};
use super::vocabulary::Role;

/// The clauses of an answer that hold values, each as labels followed by mathematics.
pub struct Prose {
    pub clauses: Vec<Clause>,
    pub certainty: Certainty,
}

pub fn parse(tokens: Vec<Token>, question: &Question) -> Prose {
    let mut certainty = Certainty::Plain;
    let clauses = parse_level(tokens, question, &mut certainty);
    // Working is checked too, although it is not marked: its words could take the answer back.
    let stray = clauses.iter().find_map(|clause| agreement::stray(&clause.tokens, question));
    certainty.lower(stray.map_or(Certainty::Plain, Certainty::Doubtful));
    Prose { clauses, certainty }
}

/// Parses the whole answer, or the inside of one pair of brackets.
fn parse_level(tokens: Vec<Token>, question: &Question, certainty: &mut Certainty) -> Vec<Clause> {
    if !has_prose(&tokens, question) {
        return clauses::split(tokens, question);
    }
    let tokens = words::settle(tokens, question, certainty);
    let tokens = labels::find(tokens, question);
    let mut clauses = runs::gather(clauses::split(tokens, question), question, certainty);
    for clause in &mut clauses {
        parse_groups(&mut clause.tokens, question, certainty);
    }
    clauses
}

fn parse_groups(tokens: &mut [Token], question: &Question, certainty: &mut Certainty) {
    for token in tokens {
        if let Kind::Group(inner) = &mut token.kind
            && has_prose(inner, question)
        {
            // A group that holds an alternative or a conclusion is left as it is, and is then no value.
            let is_alternative = |token: &Token| token.has_role(Role::Or) && !question.is_set;
            let clauses = parse_level(inner.clone(), question, certainty);
            let is_list = clauses.iter().all(|clause| clause.joint <= Joint::Line);
            if is_list && !clauses.is_empty() && !inner.iter().any(is_alternative) {
                *inner = joined(&clauses);
            }
        }
    }
}

/// Whether the tokens hold anything but arithmetic and separators.
fn has_prose(tokens: &[Token], question: &Question) -> bool {
    tokens.iter().enumerate().any(|(at, token)| match &token.kind {
        Kind::Word(_) | Kind::Letter(_) | Kind::Label(_) | Kind::Interval(_) => true,
        Kind::Mark(mark) => matches!(mark, '=' | ':' | '.' | '→') || token.is_relation(),
        // It may be "and", or the name in `c0(1, 2)`.
        Kind::Symbol(symbol) => !question.expected_symbols.contains(symbol),
        // After a value, it may restate it or remark on it.
        Kind::Group(inner) => {
            let is_value = |before: &Token| {
                before.ends_operand() && (before.group().is_none() || !question.shape.is_list())
            };
            (token.spaced && tokens[..at].last().is_some_and(is_value))
                || has_prose(inner, question)
        }
        _ => false,
    })
}

/// Refuses an answer that doubts itself anywhere, even in a reason.
pub fn check_for_hedges(tokens: &[Token]) -> Result<(), Unreadable> {
    let hedge = find_deep(tokens, &mut |token| match &token.kind {
        Kind::Word(word) if word.role() == Role::Hedge => Some(Unreadable::word(&word.text)),
        Kind::Sign('?') => Some(Unreadable::Sign("?".to_owned())),
        _ => None,
    });
    hedge.map_or(Ok(()), Err)
}
