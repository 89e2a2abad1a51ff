//! Text to tokens.

use super::indices::WithIndices;
use super::names::{self, GREEK, Meaning, Piece};
use super::{Comparison, Diagnostic, Hexadecimal, Span};

const VALUE: Meaning = Meaning::Value { curves: false };

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Number,
    Name(String, Meaning),
    Compare(Comparison),
    /// One of `+ - * / ^ ° ,`, a bracket, or the `_` of `c_(i + 1)`.
    Mark(char),
    And,
    Or,
    Not,
    End,
}

/// The tokens of `text`, closed by [`Token::End`].
pub(super) fn tokens(text: &str, names: &WithIndices) -> Result<Vec<(Token, Span)>, Diagnostic> {
    let (mut tokens, vocabulary) = (Vec::with_capacity(text.len().min(256) / 2 + 2), names.outer());
    let mut at = 0;
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let (token, length) = if first.is_whitespace() {
            (None, first.len_utf8())
        } else if let ',' | '/' | '(' | ')' | '{' | '}' = first {
            (Some(Token::Mark(first)), 1)
        } else if let Some(hexadecimal) = Hexadecimal::read(rest) {
            if rest[hexadecimal.length..].starts_with(['p', 'P']) {
                let message = "`p` needs a power of two after it, as in `0x1.8p+1`";
                return Err(Diagnostic::new(at..at + hexadecimal.length + 1, message)
                    .hint("for a product, write `*`"));
            }
            (Some(Token::Number), hexadecimal.length)
        } else if let Some((mantissa, length)) = number(rest) {
            if let Some(name) = Some(&rest[mantissa..length]).filter(|name| !name.is_empty())
                && vocabulary.meaning(name, false).is_some()
            {
                let message = format!("this could be a power of ten, or a product with `{name}`");
                return Err(Diagnostic::new(at..at + length, message).hint("write `*`, or `*10^`"));
            }
            (Some(Token::Number), length)
        } else if let Some((token, length)) = sign(rest, first) {
            (Some(token), length)
        } else if let Some((word, length)) = word(rest, first) {
            let called = rest[length..].trim_start().starts_with('(');
            let span = at..at + length;
            match word.as_str() {
                "and" => (Some(Token::And), length),
                "or" => (Some(Token::Or), length),
                "not" => (Some(Token::Not), length),
                _ if rest[length..].starts_with('(')
                    && let Some(pieces) = before_subscript(&word, &span, names) =>
                {
                    for piece in pieces {
                        let span = piece.span.start..piece.span.end.min(span.end - 1);
                        tokens.push((Token::Name(piece.name, piece.meaning), span));
                    }
                    tokens.push((Token::Mark('_'), span.end - 1..span.end));
                    (None, length)
                }
                _ => {
                    let mut pieces = names::split(&word, span.clone(), called, vocabulary);
                    let is_one_name = matches!(pieces.as_deref(), Ok([only]) if called || matches!(only.meaning, Meaning::Value { .. }));
                    let letter = word.split_once('_').map_or(&*word, |(letter, _)| letter);
                    let is_index = names.is_index(&word, at)
                        || (names.is_index(letter, at) && !word.ends_with('_'));
                    if !is_one_name && is_index {
                        let (name, meaning) = (word, VALUE);
                        pieces = Ok(vec![Piece { name, meaning, span: span.clone() }]);
                    }
                    for piece in pieces? {
                        // A Greek letter is not as long as its name.
                        let span =
                            if first.is_ascii_alphabetic() { piece.span } else { span.clone() };
                        tokens.push((Token::Name(piece.name, piece.meaning), span));
                    }
                    (None, length)
                }
            }
        } else {
            let message = format!("unexpected character `{}`", first.escape_debug());
            let hint = match first {
                ';' => Some("separate items with commas"),
                '√' => Some("write `sqrt(x)`"),
                '²' | '³' => Some("write powers with `^`"),
                '|' => Some("write `abs(x)`, or `or`"),
                _ => None,
            };
            return Err(Diagnostic::new(at..at + first.len_utf8(), message).hint_if(hint));
        };
        tokens.extend(token.map(|token| (token, at..at + length)));
        at += length;
    }
    let end = text.trim_end().len();
    tokens.push((Token::End, end..end));
    Ok(tokens)
}

/// The names in a word such as `tc_`, if it ends in a letter that waits for its subscript.
fn before_subscript(word: &str, span: &Span, names: &WithIndices) -> Option<Vec<Piece>> {
    let stem = word.strip_suffix('_').filter(|_| names.outer().meaning(word, true).is_none())?;
    let mut pieces = if names.is_index(stem, span.start) {
        vec![Piece { name: stem.to_owned(), meaning: VALUE, span: span.clone() }]
    } else {
        names::split(stem, span.clone(), false, names.outer()).ok()?
    };
    let letter = pieces.last_mut()?;
    (letter.meaning, letter.span.end) = (VALUE, span.end);
    letter.name.bytes().all(|byte| byte.is_ascii_alphabetic()).then_some(pieces)
}

/// The length of the number that `text` starts with, without its exponent and with it.
fn number(text: &str) -> Option<(usize, usize)> {
    let digits =
        |from: usize| text.as_bytes()[from..].iter().take_while(|b| b.is_ascii_digit()).count();
    let byte = |at: usize| text.as_bytes().get(at).copied();
    let mut end = digits(0);
    if byte(end) == Some(b'.') && end + digits(end + 1) > 0 {
        end += 1 + digits(end + 1);
    }
    let mantissa = end;
    if end > 0 && matches!(byte(end), Some(b'e' | b'E')) {
        let exponent = end + 1 + usize::from(matches!(byte(end + 1), Some(b'+' | b'-')));
        if digits(exponent) > 0 {
            end = exponent + digits(exponent);
        }
    }
    (end > 0).then_some((mantissa, end))
}

/// The operator or bracket that `text` starts with, and its length.
fn sign(text: &str, first: char) -> Option<(Token, usize)> {
    use Comparison::*;
    let double = match text.get(..2) {
        Some("**") => Some(Token::Mark('^')),
        Some("==") => Some(Token::Compare(Equal)),
        Some("!=") => Some(Token::Compare(NotEqual)),
        Some("<=") => Some(Token::Compare(LessOrEqual)),
        Some(">=") => Some(Token::Compare(GreaterOrEqual)),
        _ => None,
    };
    if let Some(token) = double {
        return Some((token, 2));
    }
    let token = match first {
        '+' | '-' | '*' | '^' | '°' | '[' | ']' => Token::Mark(first),
        '−' | '–' => Token::Mark('-'),
        '×' | '·' => Token::Mark('*'),
        '=' => Token::Compare(Equal),
        '≠' => Token::Compare(NotEqual),
        '<' => Token::Compare(Less),
        '≤' => Token::Compare(LessOrEqual),
        '>' => Token::Compare(Greater),
        '≥' => Token::Compare(GreaterOrEqual),
        _ => return None,
    };
    Some((token, first.len_utf8()))
}

/// The word that `text` starts with, in ASCII, and its length in `text`.
fn word(text: &str, first: char) -> Option<(String, usize)> {
    let run = |text: &str, part: fn(char) -> bool| text.find(|c| !part(c)).unwrap_or(text.len());
    if first.is_ascii_alphabetic() {
        let length = run(text, |c| c.is_ascii_alphanumeric() || c == '_');
        return Some((text[..length].to_owned(), length));
    }
    if text.starts_with("%pi") {
        return Some(("pi".to_owned(), 3));
    }
    let (name, _) = GREEK.iter().find(|(_, letter)| *letter == first)?;
    let rest = &text[first.len_utf8()..];
    let mut index = &rest[..run(rest, |c| c.is_ascii_digit() || c == '_')];
    if index == "_" {
        index = &rest[..1 + run(&rest[1..], |c| c.is_ascii_alphanumeric())];
    }
    Some(([name, index].concat(), first.len_utf8() + index.len()))
}
