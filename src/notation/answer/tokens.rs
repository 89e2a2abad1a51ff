//! Plain text to a tree of tokens, in which each pair of brackets is one token.

use super::labels::{self, Label};
use super::unicode::{FRACTION, JOINT};
use super::{DEEPEST, Unreadable, words};
use crate::notation::GREEK;

/// The longest run of letters that is tried as a product.
const LONGEST_PRODUCT: usize = 40;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Token {
    pub kind: Kind,
    /// Whether a space comes before it.
    pub spaced: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind {
    /// A literal of the notation.
    Number(String),
    /// A symbol of the exercise, or `pi`.
    Symbol(String),
    /// Any other letter, with its index.
    Letter(String),
    /// As named by [`words::function`], or `qdrt` for a fourth root.
    Function(&'static str),
    Word(String),
    Label(Label),
    Group(Vec<Token>),
    /// A typeset fraction, or its numerator or denominator.
    Fraction(Vec<Token>),
    /// One of `+ - * / ^ ° ± ' _ : = , ;`, a line break, or `&` for "and".
    Mark(char),
}

impl Token {
    pub(super) fn is(&self, mark: char) -> bool {
        matches!(self.kind, Kind::Mark(own) if own == mark)
    }

    pub(super) fn separates(&self) -> bool {
        matches!(self.kind, Kind::Mark(',' | ';' | '\n' | '&'))
    }

    /// Its digits, if it is a whole number.
    pub(super) fn digits(&self) -> Option<&str> {
        match &self.kind {
            Kind::Number(text) if text.bytes().all(|byte| byte.is_ascii_digit()) => Some(text),
            _ => None,
        }
    }

    /// Its letters, if it is a symbol, a letter or a word.
    pub(super) fn name(&self) -> Option<&str> {
        match &self.kind {
            Kind::Symbol(name) | Kind::Letter(name) | Kind::Word(name) => Some(name),
            _ => None,
        }
    }

    pub(super) fn starts_operand(&self) -> bool {
        !matches!(self.kind, Kind::Mark(_) | Kind::Label(_))
    }

    pub(super) fn ends_operand(&self) -> bool {
        self.is('°') || (self.starts_operand() && !matches!(self.kind, Kind::Function(_)))
    }
}

pub(super) fn tokens(text: &str, symbols: &[String]) -> Result<Vec<Token>, Unreadable> {
    // The groups that are open: the tokens before each, its bracket, and the space before that.
    let mut open: Vec<(Vec<Token>, char, bool)> = Vec::new();
    let (mut tokens, mut rest, mut spaced) = (Vec::new(), text, false);
    while let Some(first) = rest.chars().next() {
        let mut length = first.len_utf8();
        let kind = match first {
            '0'..='9' | '.' => {
                length = number(rest).ok_or_else(|| Unreadable::Sign(".".to_owned()))?;
                Some(Kind::Number(rest[..length].replace(['\'', '`'], ".")))
            }
            'a'..='z' | 'A'..='Z' => {
                length = word_length(rest);
                for kind in word(&rest[..length], symbols) {
                    tokens.push(Token {
                        kind,
                        spaced: std::mem::take(&mut spaced),
                    });
                }
                None
            }
            '(' | '[' | '{' | '<' | '⟦' => {
                if open.len() == DEEPEST {
                    return Err(Unreadable::TooLong);
                }
                open.push((
                    std::mem::take(&mut tokens),
                    first,
                    std::mem::take(&mut spaced),
                ));
                None
            }
            ')' if open.is_empty() && labels::ends_with_numbering(&tokens) => {
                spaced = true;
                tokens
                    .pop()
                    .map(|sign| Kind::Label(Label::numbering(&sign)))
            }
            ')' | ']' | '}' | '>' | '⟧' => {
                let (before, bracket, was_spaced) = open.pop().ok_or(Unreadable::Brackets)?;
                if !matches!(
                    (bracket, first),
                    ('(', ')') | ('[', ']') | ('{', '}') | ('<', '>') | ('⟦', '⟧')
                ) {
                    return Err(Unreadable::Brackets);
                }
                let inner = labels::find(std::mem::replace(&mut tokens, before));
                spaced = was_spaced;
                Some(if bracket == FRACTION[0] {
                    Kind::Fraction(inner)
                } else {
                    Kind::Group(inner)
                })
            }
            '\n' | '\r' if runs_on(&tokens, rest) => {
                spaced = true;
                None
            }
            '*' if rest.starts_with("**") => {
                length = 2;
                Some(Kind::Mark('^'))
            }
            '-' | '=' if rest[1..].starts_with('>') => {
                length = 2;
                Some(Kind::Mark('='))
            }
            '+' if rest.starts_with("+/-") => {
                length = 3;
                Some(Kind::Mark('±'))
            }
            '+' | '-' | '*' | '/' | '^' | '°' | '±' | '\'' | '_' | ':' | '=' | ',' | ';' | '\n' => {
                Some(Kind::Mark(first))
            }
            '\r' => Some(Kind::Mark('\n')),
            '√' => Some(Kind::Function("sqrt")),
            '∛' => Some(Kind::Function("cbrt")),
            '∜' => Some(Kind::Function("qdrt")),
            '∞' => Some(Kind::Word("infinity".to_owned())),
            '%' if rest.starts_with("%pi") => None,
            '!' if rest == "!"
                && tokens
                    .last()
                    .is_some_and(|last| matches!(last.kind, Kind::Word(_))) =>
            {
                None
            }
            JOINT => None,
            ' ' | '\t' => {
                spaced = true;
                None
            }
            _ => return Err(Unreadable::Sign(first.escape_debug().to_string())),
        };
        if let Some(kind) = kind {
            let breaks = kind == Kind::Mark('\n');
            tokens.push(Token { kind, spaced });
            spaced = breaks;
        }
        rest = &rest[length..];
    }
    if !open.is_empty() {
        return Err(Unreadable::Brackets);
    }
    Ok(labels::find(tokens))
}

/// Whether a line break, which `rest` starts with, falls inside a formula.
fn runs_on(before: &[Token], rest: &str) -> bool {
    let after = rest.trim_start();
    let ends_in_operator = before
        .last()
        .is_some_and(|last| matches!(last.kind, Kind::Mark('+' | '-' | '*' | '/' | '^')));
    ends_in_operator || after.starts_with(['*', '/', '^']) || after.starts_with("+ ")
}

/// The length of the number that `text` starts with. An apostrophe may be its decimal mark.
fn number(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let digits = |from: usize| {
        bytes
            .iter()
            .skip(from)
            .take_while(|byte| byte.is_ascii_digit())
            .count()
    };
    let mut end = digits(0);
    match bytes.get(end) {
        Some(b'.' | b'\'' | b'`') if digits(end + 1) > 0 => end += 1 + digits(end + 1),
        Some(b'.') if end > 0 && matches!(bytes.get(end + 1), Some(b',' | b')' | b']')) => end += 1,
        _ => {}
    }
    if end > 0 && matches!(bytes.get(end), Some(b'e' | b'E')) {
        let exponent = end + 1 + usize::from(matches!(bytes.get(end + 1), Some(b'+' | b'-')));
        if digits(exponent) > 0 {
            end = exponent + digits(exponent);
        }
    }
    (end > 0).then_some(end)
}

/// The length of a run of letters and indices. The digits after a function are its argument.
fn word_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let letters = bytes
        .iter()
        .take_while(|byte| byte.is_ascii_alphabetic())
        .count();
    if (2..=letters.min(6))
        .any(|length| words::function(&text[letters - length..letters]).is_some())
    {
        return letters;
    }
    let continues = |at: usize| match bytes[at] {
        b'_' => bytes.get(at + 1).is_some_and(u8::is_ascii_alphanumeric),
        byte => byte.is_ascii_alphanumeric(),
    };
    (letters..bytes.len())
        .find(|&at| !continues(at))
        .unwrap_or(bytes.len())
}

/// What a run of letters is: a product of symbols and functions, one letter, or a word.
fn word(text: &str, symbols: &[String]) -> Vec<Kind> {
    // `w_1` is `w1`.
    let mut pieces = text.split('_');
    let mut word = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        if !piece.starts_with(|c: char| c.is_ascii_digit()) {
            word.push('_');
        }
        word.push_str(piece);
    }
    if word.contains("alfa") {
        word = word.replace("alfa", "alpha");
    }
    if let Some(factors) = product(&word, symbols) {
        return factors;
    }
    let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_letter = stem.len() == 1 || GREEK.iter().any(|(name, _)| *name == stem);
    vec![if is_letter {
        Kind::Letter(word)
    } else {
        Kind::Word(word)
    }]
}

fn product(mut word: &str, symbols: &[String]) -> Option<Vec<Kind>> {
    if word.len() > LONGEST_PRODUCT {
        return None;
    }
    let mut factors = Vec::new();
    while !word.is_empty() {
        let (length, factor) = (1..=word.len()).rev().find_map(|length| {
            let start = &word[..length];
            let factor = if symbols.iter().any(|symbol| symbol == start) {
                Kind::Symbol(start.to_owned())
            } else if start.eq_ignore_ascii_case("pi") {
                Kind::Symbol("pi".to_owned())
            } else {
                Kind::Function(words::function(start)?)
            };
            Some((length, factor))
        })?;
        // `asin` is not a·sin.
        if matches!((&factors[..], &factor), ([Kind::Symbol(a)], Kind::Function("sin" | "cos" | "tan")) if a == "a")
        {
            return None;
        }
        factors.push(factor);
        word = &word[length..];
    }
    Some(factors)
}

/// The first word that is not part of a label, as the reason why the tokens are unreadable.
pub(super) fn first_word(tokens: &[Token]) -> Option<Unreadable> {
    tokens
        .iter()
        .enumerate()
        .find_map(|(i, token)| match &token.kind {
            Kind::Word(word) => {
                let next = tokens.get(i + 1).filter(|next| !next.spaced);
                let called = next.is_some_and(|next| matches!(next.kind, Kind::Group(_)));
                Some(Unreadable::Word {
                    word: format!("{word:.40}"),
                    called,
                })
            }
            Kind::Group(inner) | Kind::Fraction(inner) => first_word(inner),
            _ => None,
        })
}
