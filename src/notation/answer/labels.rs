//! Labels such as `c(1/3) =`, `w_1 =` and `pesos:`, and the words that join values.

use super::cuts::is_compound;
use super::tokens::{Kind, Token};
use super::words;

/// The family of the labels `x`, `y` and `z`.
pub(super) const AXES: &str = "";

/// The family of the labels `1)` and `a)`.
const NUMBERING: &str = ")";

/// What comes before a value and names it.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Label {
    /// A family and a place in it: `c` and 2 for `c2`, [`AXES`] and 1 for `y`.
    pub place: Option<(String, u32)>,
    /// The coordinate that it would name in a point: 1 for `y`, `y0` and `c_y`.
    pub axis: Option<u32>,
    /// Whether it names a power, as `w^2` does.
    power: bool,
    /// Whether it does so if it is the only label: among others, `w1^2` is a step of an algorithm.
    power_alone: bool,
}

impl Label {
    /// `marks` are the primes and superscripts that set the family apart.
    fn named(name: &str, index: Option<&str>, marks: &str) -> Label {
        let name = name.to_ascii_lowercase();
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let letter = match stem.as_bytes() {
            [letter] | [letter @ b'x'..=b'z', b'_', _] | [_, letter] | [_, b'_', letter] => *letter,
            b"abscisa" | b"abscissa" => b'x',
            b"ordenada" | b"ordinate" => b'y',
            _ => 0,
        };
        let axis = (b'x'..=b'z')
            .contains(&letter)
            .then(|| u32::from(letter - b'x'));
        let place = match (&name[stem.len()..], index) {
            _ if name.len() == 1 && axis.is_some() => axis.map(|axis| (AXES.to_owned(), axis)),
            ("", None) => None,
            ("", Some(index)) => index
                .parse()
                .ok()
                .map(|index| (format!("{stem}{marks}()"), index)),
            (own, _) => own.parse().ok().map(|own| ([stem, marks].concat(), own)),
        };
        Label {
            place,
            axis,
            ..Label::default()
        }
    }

    /// The label that the `1` of `1)` or the `a` of `a)` makes.
    pub(super) fn numbering(token: &Token) -> Label {
        let sign = token
            .digits()
            .or(token.name())
            .and_then(|text| text.chars().next());
        let place = sign.and_then(|sign| sign.to_digit(36));
        Label {
            place: place.map(|place| (NUMBERING.to_owned(), place)),
            ..Label::default()
        }
    }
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
    let mut tokens = tokens.into_iter().peekable();
    while let Some(token) = tokens.next() {
        // `c(1/3) es …`, or `w igual a …`.
        if let Kind::Word(verb) = &token.kind
            && words::is_one_of(verb, &["es", "vale", "son", "igual", "is", "are", "equals"])
            && let Some((start, label)) = ending_label(&found)
            && matches!(found[start].kind, Kind::Letter(_) | Kind::Symbol(_))
            && found[..start].last().is_none_or(|before| {
                before.separates()
                    || matches!(before.kind, Kind::Word(_))
                    || before.name() == Some("y")
            })
        {
            let spaced = found[start].spaced;
            found.truncate(start);
            found.push(Token {
                kind: Kind::Label(label),
                spaced,
            });
            tokens.next_if(|next| verb == "igual" && next.name() == Some("a"));
            continue;
        }
        if token.is('=') || token.is(':') {
            // `==` and `:=` are one sign.
            if (found.last())
                .is_some_and(|last| last.is('=') || matches!(last.kind, Kind::Label(_)))
            {
                continue;
            }
            if let Some((start, label)) = ending_label(&found) {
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
        // `P(2 7)`, but not `T(1 -t)`.
        let is_plain =
            |token: &Token| token.name().is_none() && !matches!(token.kind, Kind::Group(_));
        let is_pair = inner.iter().all(is_plain) && is_compound(&tokens[at]);
        if is_name
            && ends
            && (is_pair || inner.iter().any(Token::separates))
            && stands_apart(&tokens, at - 1)
        {
            tokens[at - 1].kind = Kind::Label(Label::named(name, None, ""));
        }
    }
    tokens
}

/// The label that `tokens` end with, and where it starts.
fn ending_label(tokens: &[Token]) -> Option<(usize, Label)> {
    let mut start = tokens.len().checked_sub(1)?;
    let (mut power, mut called, mut index, mut marks) = (false, false, None, String::new());
    let label = loop {
        let (token, before) = (&tokens[start], start.checked_sub(1).map(|i| &tokens[i]));
        let follows = |mark| before.is_some_and(|before| before.is(mark));
        let numbers_a_word = before
            .and_then(Token::name)
            .is_some_and(words::can_be_numbered);
        let skipped = match &token.kind {
            _ if follows('^') => {
                power = true;
                marks.extend(["^", lone_digits(token).unwrap_or_default()]);
                2
            }
            _ if follows('_') => {
                (called, index) = (true, lone_digits(token));
                2
            }
            Kind::Group(inner) if names_only(inner) && stands_apart(tokens, start) => {
                break names_rise(inner).then(Label::default)?;
            }
            Kind::Group(inner) if before.is_some_and(|name| is_factor(name, inner)) => return None,
            Kind::Group(_) => {
                // In `P[0]` and `c(0)` alike, a lower number comes first.
                (called, index) = (true, lone_digits(token));
                1
            }
            Kind::Number(_) if numbers_a_word || follows('\'') => {
                index = token.digits();
                1
            }
            // A share of a derivative, as in `c'(1)/2`.
            Kind::Number(_) if follows('/') && start > 3 && tokens[start - 3].is('\'') => 2,
            Kind::Mark('\'') => {
                marks.push('\'');
                1
            }
            Kind::Function("vec") => break Label::default(),
            _ => {
                let name = token
                    .name()
                    .filter(|name| *name != "pi" && !words::says_something(name))?;
                let indexed = name.ends_with(|c: char| c.is_ascii_digit());
                break Label {
                    power: power && !called && !indexed,
                    power_alone: power && !called && name.starts_with('w') && marks != "^1",
                    ..Label::named(name, index, &marks)
                };
            }
        };
        start = start
            .checked_sub(skipped)
            .filter(|start| tokens.len() - start < 12)?;
    };
    stands_apart(tokens, start).then_some((start, label))
}

/// The digits of `2` or `(2)`.
fn lone_digits(token: &Token) -> Option<&str> {
    match &token.kind {
        Kind::Group(inner) if inner.len() == 1 => inner[0].digits(),
        _ => token.digits(),
    }
}

/// Whether a name and the brackets after it are a product, as in `t(1 - t)`, and no label.
fn is_factor(name: &Token, inner: &[Token]) -> bool {
    let is_sum = inner
        .iter()
        .skip(1)
        .any(|token| token.is('+') || token.is('-'));
    let is_own = |token: &Token| token.name().is_some() && token.name() == name.name();
    is_sum && (matches!(name.kind, Kind::Symbol(_)) || inner.iter().any(is_own))
}

/// Whether the names in `(x, y)` or `{c0, c1, c2}` come in their own order.
fn names_rise(inner: &[Token]) -> bool {
    let names = inner.iter().filter_map(Token::name);
    let places = names.filter_map(|name| Label::named(name, None, "").place);
    places.is_sorted_by(|a, b| a.0 != b.0 || a.1 < b.1)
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

/// The labels that the tokens start with.
pub(super) fn leading(tokens: &[Token]) -> impl Iterator<Item = &Label> {
    among(&tokens[..tokens.len() - unlabelled(tokens).len()])
}

fn among(tokens: &[Token]) -> impl Iterator<Item = &Label> {
    tokens.iter().filter_map(|token| match &token.kind {
        Kind::Label(label) => Some(label),
        _ => None,
    })
}

pub(super) fn has_power(tokens: &[Token]) -> bool {
    let is_alone = || among(tokens).filter(|label| label.place.is_some()).count() == 1;
    let within = |token: &Token| matches!(&token.kind, Kind::Group(inner) if has_power(inner));
    among(tokens).any(|label| label.power || (label.power_alone && is_alone()))
        || tokens.iter().any(within)
}

/// Whether the labels name coordinates, or are numbered from above 0.
pub(super) fn pick_items(tokens: &[Token]) -> bool {
    let places = among(tokens).filter_map(|label| label.place.as_ref());
    let lowest = places
        .filter(|(family, _)| family != NUMBERING)
        .min_by_key(|(_, place)| place);
    lowest.is_some_and(|(family, place)| family == AXES || *place > 0)
}

/// How many labels of one family count 0, 1, 2 and so on, in any order.
pub(super) fn numbered(tokens: &[Token]) -> usize {
    if let [
        Token {
            kind: Kind::Group(inner),
            ..
        },
    ] = unlabelled(tokens)
    {
        return numbered(inner);
    }
    let mut places: Vec<_> = among(tokens)
        .filter_map(|label| label.place.as_ref())
        .collect();
    places.sort_unstable();
    let follows = |(i, place): &(u32, &&(String, u32))| place.1 == *i && place.0 == places[0].0;
    (0..).zip(&places).take_while(follows).count()
}

pub(super) fn count(tokens: &[Token]) -> usize {
    let within = |token: &Token| match &token.kind {
        Kind::Group(inner) => count(inner),
        kind => usize::from(matches!(kind, Kind::Label(_))),
    };
    tokens.iter().map(within).sum()
}
