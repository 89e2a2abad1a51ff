//! Labels such as `c(1/3) =`, `w_1 =` and `pesos:`, and the words that join values.

use super::tokens::{Kind, Token};
use super::words;

/// What comes before a value and names it.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Label {
    /// A family and a place in it: `c` and 2 for `c2`, nothing and 1 for `y`.
    place: Option<(String, u32)>,
    /// Whether it names a power, as `w^2` does.
    power: bool,
}

/// The tokens of one group, with each label and each "and" as one token.
pub(super) fn find(tokens: Vec<Token>) -> Vec<Token> {
    if !tokens
        .iter()
        .any(|token| token.name().is_some() || token.is('='))
    {
        return tokens;
    }
    let mut found: Vec<Token> = Vec::with_capacity(tokens.len());
    for token in tokens {
        if token.is('=') || token.is(':') {
            // `==` and `:=` are one sign.
            if (found.last())
                .is_some_and(|last| last.is('=') || matches!(last.kind, Kind::Label(_)))
            {
                continue;
            }
            if let Some((start, label)) = ending_label(&found, token.is(':')) {
                let spaced = found[start].spaced;
                found.truncate(start);
                found.push(Token {
                    kind: Kind::Label(label),
                    spaced,
                });
                continue;
            }
        }
        found.push(token);
    }
    join_words(name_points(found))
}

/// Makes a label of the name in `P(1, 2)` or `c0(1, 2)`. A lone small letter may be a curve.
fn name_points(mut tokens: Vec<Token>) -> Vec<Token> {
    for at in 1..tokens.len() {
        let (Kind::Letter(name), Kind::Group(inner)) = (&tokens[at - 1].kind, &tokens[at].kind)
        else {
            continue;
        };
        let is_name = name.starts_with(|c: char| c.is_ascii_uppercase())
            || name.ends_with(|c: char| c.is_ascii_digit());
        let ends = tokens
            .get(at + 1)
            .is_none_or(|next| next.separates() || (next.spaced && next.name().is_some()));
        if is_name && ends && inner.iter().any(Token::separates) && stands_apart(&tokens, at - 1) {
            tokens[at - 1].kind = Kind::Label(Label {
                place: place(name, None),
                power: false,
            });
        }
    }
    tokens
}

/// The label that `tokens` end with, and where it starts.
fn ending_label(tokens: &[Token], colon: bool) -> Option<(usize, Label)> {
    let mut start = tokens.len().checked_sub(1)?;
    let (mut power, mut called, mut index) = (false, false, None);
    let label = loop {
        let (token, before) = (&tokens[start], start.checked_sub(1).map(|i| &tokens[i]));
        let follows = |mark| before.is_some_and(|before| before.is(mark));
        let numbers_a_word = before.and_then(Token::name).is_some_and(words::is_filler);
        let skipped = match &token.kind {
            _ if follows('^') || follows('_') => {
                power |= follows('^');
                called |= follows('_');
                2
            }
            Kind::Group(inner) if names_only(inner) && stands_apart(tokens, start) => {
                break Label::default();
            }
            Kind::Group(inner) => {
                // In `P[0]` and `c(0)` alike, a lower number comes first.
                index = if let [only] = &inner[..] {
                    only.digits()
                } else {
                    None
                };
                called = true;
                1
            }
            Kind::Number(_) if numbers_a_word => {
                index = token.digits();
                1
            }
            // A share of a derivative, as in `c'(1)/2`.
            Kind::Number(_) if follows('/') && start > 3 && tokens[start - 3].is('\'') => 2,
            Kind::Mark('\'') => 1,
            Kind::Function("vec") => break Label::default(),
            _ => {
                let name = token.name().filter(|name| *name != "pi")?;
                let place = place(name, index);
                let indexed = name.ends_with(|c: char| c.is_ascii_digit());
                // "no: 5" is not labelled.
                if colon && name.len() > 1 && words::value(name).is_some() {
                    return None;
                }
                break Label {
                    place,
                    power: power && !called && !indexed,
                };
            }
        };
        start = start
            .checked_sub(skipped)
            .filter(|start| tokens.len() - start < 12)?;
    };
    stands_apart(tokens, start).then_some((start, label))
}

fn place(name: &str, index: Option<&str>) -> Option<(String, u32)> {
    if let Some(axis) = ["x", "y", "z"]
        .iter()
        .position(|axis| axis.eq_ignore_ascii_case(name))
    {
        return Some((String::new(), axis as u32));
    }
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let own = Some(&name[stem.len()..]).filter(|digits| !digits.is_empty());
    Some((stem.to_ascii_lowercase(), own.or(index)?.parse().ok()?))
}

/// Whether what starts at `start` is no operand of what comes before it.
fn stands_apart(tokens: &[Token], start: usize) -> bool {
    tokens[..start].last().is_none_or(|before| {
        before.separates()
            || matches!(before.kind, Kind::Label(_))
            || (tokens[start].spaced && before.ends_operand())
    })
}

/// Whether this is the inside of `(x, y)` or `{c0, c1, c2}`, with no symbol of the exercise.
fn names_only(inner: &[Token]) -> bool {
    let is_name = |token: &Token| matches!(token.kind, Kind::Letter(_));
    let is_part =
        |token: &Token| is_name(token) || token.separates() || matches!(token.kind, Kind::Group(_));
    inner.first().is_some_and(is_name)
        && inner.iter().all(is_part)
        && inner.iter().any(Token::separates)
}

/// Turns "and" into a separator, the words that introduce a value into labels, and the words for
/// roots and degrees into their signs.
fn join_words(tokens: Vec<Token>) -> Vec<Token> {
    let mut joined: Vec<Token> = Vec::with_capacity(tokens.len());
    let mut tokens = tokens.into_iter().peekable();
    while let Some(mut token) = tokens.next() {
        let last = joined.last().map(|last| &last.kind);
        let is = |known: &[&str]| {
            token
                .name()
                .is_some_and(|name| words::is_one_of(name, known))
        };
        let next = tokens.peek();
        let between = token.spaced
            && next
                .is_some_and(|next| next.spaced && !next.is('*') && !next.is('/') && !next.is('+'));
        let after_value = joined
            .last()
            .is_some_and(|last| last.ends_operand() || last.separates());
        let is_symbol = matches!(token.kind, Kind::Symbol(_));
        let before_label = next.is_some_and(|next| matches!(next.kind, Kind::Label(_)));
        match last {
            Some(Kind::Function("raiz")) if is(&["cuadrada", "cubica"]) => {
                let root = if is(&["cubica"]) { "cbrt" } else { "sqrt" };
                token = Token {
                    kind: Kind::Function(root),
                    ..joined.remove(joined.len() - 1)
                };
            }
            Some(Kind::Function(_)) if !is_symbol && is(&["de", "of"]) => continue,
            Some(Kind::Function("vec")) if is(&["control"]) => continue,
            Some(Kind::Number(_)) if is(&["grados", "degrees", "deg"]) => {
                token.kind = Kind::Mark('°')
            }
            _ if is(&["e"]) && between && after_value && before_label && !is_symbol => {
                token.kind = Kind::Mark('&')
            }
            _ if is(&["square"])
                && next.is_some_and(|next| next.kind == Kind::Function("root")) =>
            {
                continue;
            }
            _ if is(&["y", "and"]) && between && after_value && (!is_symbol || before_label) => {
                token.kind = Kind::Mark('&')
            }
            _ if matches!(&token.kind, Kind::Word(word) if words::is_filler(word)) => {
                // `polygon(c)` is a call, and `weights(1, 2, 1)` is not.
                let called = next.is_some_and(|next| {
                    let of_a_name = |inner: &[Token]| {
                        inner.first().is_some_and(|first| {
                            matches!(first.kind, Kind::Letter(_) | Kind::Word(_))
                        })
                    };
                    !next.spaced && matches!(&next.kind, Kind::Group(inner) if of_a_name(inner))
                });
                if !called {
                    token.kind = Kind::Label(Label::default());
                }
            }
            _ => {}
        }
        joined.push(token);
    }
    joined
}

/// Whether `tokens` end with the `1` or the `a` of a numbering such as `1) … 2) …`.
pub(super) fn ends_with_numbering(tokens: &[Token]) -> bool {
    let Some((last, before)) = tokens.split_last() else {
        return false;
    };
    let is_short = last
        .digits()
        .or(last.name())
        .is_some_and(|text| text.len() == 1);
    let numbered = || {
        before
            .first()
            .is_some_and(|first| matches!(first.kind, Kind::Label(_)))
    };
    is_short && (before.is_empty() || (numbered() && stands_apart(tokens, before.len())))
}

/// The tokens after the labels that they start with.
pub(super) fn unlabelled(tokens: &[Token]) -> &[Token] {
    let is_label = |token: &&Token| matches!(token.kind, Kind::Label(_));
    let mut rest = tokens;
    while let count @ 1.. = rest.iter().take_while(is_label).count() {
        rest = &rest[count..];
        rest = &rest[rest.iter().take_while(|token| token.is('\n')).count()..];
    }
    rest
}

/// The place of each piece, if their labels are all of one family.
pub(super) fn places(pieces: &[&[Token]]) -> Option<Vec<u32>> {
    fn place(piece: &[Token]) -> Option<&(String, u32)> {
        let labels = &piece[..piece.len() - unlabelled(piece).len()];
        labels.iter().rev().find_map(|token| match &token.kind {
            Kind::Label(label) => label.place.as_ref(),
            _ => None,
        })
    }
    let (family, _) = place(pieces.first()?)?;
    let places = pieces
        .iter()
        .map(|piece| place(piece).filter(|(own, _)| own == family));
    places.map(|place| Some(place?.1)).collect()
}

pub(super) fn has_power(tokens: &[Token]) -> bool {
    tokens
        .iter()
        .any(|token| matches!(&token.kind, Kind::Label(label) if label.power))
}

pub(super) fn count(tokens: &[Token]) -> usize {
    let within = |token: &Token| match &token.kind {
        Kind::Group(inner) => count(inner),
        kind => usize::from(matches!(kind, Kind::Label(_))),
    };
    tokens.iter().map(within).sum()
}
