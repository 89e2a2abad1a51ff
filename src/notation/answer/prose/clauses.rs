//! Cuts an answer into clauses.

use crate::notation::answer::question::Question;
use crate::notation::answer::tokens::{Kind, Token, spelling, unlabelled};
use crate::notation::answer::value::cuts::is_digit_comma;
use crate::notation::answer::vocabulary::Role;

/// How a clause is joined to the one before it, weakest first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Joint {
    /// A comma or "and".
    #[default]
    Comma,
    /// A line break or a semicolon.
    Line,
    /// A full stop.
    Stop,
    /// An arrow, or a word such as "so".
    Therefore,
    /// "That is", or an "or" that does not part the items of a set.
    Restating,
}

#[derive(Clone, Debug, Default)]
pub struct Clause {
    pub joint: Joint,
    /// The signs that made the joint, since the kind of separator tells how a list is laid out.
    pub separators: Vec<Token>,
    pub tokens: Vec<Token>,
}

pub fn split(tokens: Vec<Token>, question: &Question) -> Vec<Clause> {
    // Most answers are one clause.
    if !tokens.is_empty() && tokens.iter().all(|token| joint(token, question).is_none()) {
        return vec![Clause { tokens, ..Clause::default() }];
    }
    let are_decimal: Vec<_> = (0..tokens.len()).map(|at| is_digit_comma(&tokens, at)).collect();
    let (mut clauses, mut clause) = (Vec::new(), Clause::default());
    for (mut token, is_decimal) in tokens.into_iter().zip(are_decimal) {
        if token.is('→') && names_an_item(&clause.tokens, question) {
            token.kind = Kind::Mark(':');
        }
        let Some(joint) = joint(&token, question).filter(|_| !is_decimal) else {
            clause.tokens.push(token);
            continue;
        };
        if !clause.tokens.is_empty() {
            clauses.push(std::mem::take(&mut clause));
        }
        clause.joint = clause.joint.max(joint);
        clause.separators.extend(token.separates().then_some(token));
    }
    if !clause.tokens.is_empty() {
        clauses.push(clause);
    }
    clauses
}

fn joint(token: &Token, question: &Question) -> Option<Joint> {
    Some(match &token.kind {
        Kind::Mark(',' | '&') => Joint::Comma,
        Kind::Mark(';' | '\n') => Joint::Line,
        Kind::Mark('.') => Joint::Stop,
        Kind::Mark('→') => Joint::Therefore,
        Kind::Word(word) => match word.role() {
            Role::And => Joint::Comma,
            Role::Or if question.is_set || question.takes_pieces() => Joint::Comma,
            Role::Or | Role::Restating => Joint::Restating,
            Role::Therefore => Joint::Therefore,
            _ => return None,
        },
        _ => return None,
    })
}

/// Whether the tokens are a value by which the part names an item, as in `1/3 -> ellipse`.
fn names_an_item(tokens: &[Token], question: &Question) -> bool {
    let is_verbal = |token: &Token| matches!(token.kind, Kind::Verbal(_));
    if !question.shape.is_list() || tokens.is_empty() || tokens.iter().any(is_verbal) {
        return false;
    }
    let start = tokens.iter().rposition(|token| token.word().is_some()).map_or(0, |at| at + 1);
    let value = spelling(unlabelled(&tokens[start..]));
    question.shape.is_verbal()
        || value.is_empty()
        || question.terms().items.iter().any(|item| item.values.contains(&value))
}

/// The clauses as one run of tokens, parted as they were typed.
pub fn joined(clauses: &[Clause]) -> Vec<Token> {
    let mut tokens = Vec::with_capacity(clauses.iter().map(|clause| clause.tokens.len() + 1).sum());
    for (at, clause) in clauses.iter().enumerate() {
        if at > 0 && clause.separators.is_empty() {
            tokens.push(Token::spaced(Kind::Mark('&')));
        } else if at > 0 {
            tokens.extend_from_slice(&clause.separators);
        }
        tokens.extend_from_slice(&clause.tokens);
    }
    tokens
}
