//! The places where a run of tokens may be split into items.

use crate::notation::answer::tokens::{Kind, Token};
use crate::notation::answer::vocabulary::Function;

/// A set of kinds of cut.
pub type Kinds = u8;

pub const LINE: Kinds = 1;
pub const SEMICOLON: Kinds = 1 << 1;
/// A comma with a space beside it, or "and".
const SPACED_COMMA: Kinds = 1 << 2;
/// Any other comma that cannot be a decimal one.
pub const BARE_COMMA: Kinds = 1 << 3;
/// A comma between digits.
pub const DIGIT_COMMA: Kinds = 1 << 4;
/// A space that is unlikely inside a formula, as in `1 2` and `1 -2`, or none between two points.
pub const GAP: Kinds = 1 << 5;
/// A space that may be a product, as in `2 t`.
pub const SPACE: Kinds = 1 << 6;
/// The start of a label.
pub const LABEL: Kinds = 1 << 7;

/// The cuts that are never inside a number.
pub const CERTAIN: Kinds = LINE | SEMICOLON | SPACED_COMMA | BARE_COMMA | LABEL;
pub const COMMAS: Kinds = CERTAIN | DIGIT_COMMA;
pub const FIRM: Kinds = COMMAS | GAP;

/// The ways to cut, likeliest first.
const WAYS: [Kinds; 11] = [
    LINE,
    LINE | SEMICOLON,
    LABEL,
    LINE | SEMICOLON | LABEL | SPACED_COMMA,
    CERTAIN,
    LINE | SEMICOLON | LABEL | SPACED_COMMA | GAP,
    CERTAIN | GAP,
    COMMAS,
    CERTAIN | GAP | SPACE,
    FIRM,
    FIRM | SPACE,
];

/// The cuts of one run of tokens.
pub struct Cuts<'a> {
    tokens: &'a [Token],
    /// Each is before the token at its position.
    cuts: Vec<(usize, Kinds)>,
    pub present: Kinds,
}

impl<'a> Cuts<'a> {
    pub fn new(tokens: &'a [Token]) -> Self {
        let cuts: Vec<_> =
            (1..tokens.len()).filter_map(|at| Some((at, cut(tokens, at)?))).collect();
        let present = cuts.iter().fold(0, |all, (_, kind)| all | kind);
        Cuts { tokens, cuts, present }
    }

    /// The distinct ways to cut into two or more pieces, likeliest first.
    pub fn ways(&self) -> impl Iterator<Item = Vec<&'a [Token]>> {
        self.ways_by_kind().map(|(_, pieces)| pieces)
    }

    /// As [`Cuts::ways`], each with the kinds of cut that it makes.
    pub fn ways_by_kind(&self) -> impl Iterator<Item = (Kinds, Vec<&'a [Token]>)> {
        let kinds = WAYS.map(|way| way & self.present);
        (0..WAYS.len())
            .filter(move |&i| kinds[i] != 0 && !kinds[..i].contains(&kinds[i]))
            .map(move |i| (kinds[i], self.pieces(kinds[i])))
            .filter(|(_, pieces)| pieces.len() > 1)
    }

    pub fn pieces(&self, kinds: Kinds) -> Vec<&'a [Token]> {
        self.pieces_where(|_, kind| kind & kinds != 0)
    }

    /// The pieces between the chosen cuts. Only two commas in a row leave an empty one.
    pub fn pieces_where(&self, chosen: impl Fn(usize, Kinds) -> bool) -> Vec<&'a [Token]> {
        let cuts = self.cuts.iter().filter(|(at, kind)| chosen(*at, *kind));
        let (mut pieces, mut start) = (Vec::with_capacity(self.cuts.len() + 1), 0);
        for end in cuts.map(|(at, _)| *at).chain([self.tokens.len()]) {
            let piece = trimmed(&self.tokens[start..end]);
            let is_hole =
                |at: usize| self.tokens.get(at).is_some_and(|token| token.is(',') || token.is(';'));
            if !piece.is_empty() || (is_hole(start) && is_hole(end)) {
                pieces.push(piece);
            }
            start = end;
        }
        pieces
    }

    /// The positions of the cuts of these kinds.
    pub fn positions(&self, kinds: Kinds) -> impl Iterator<Item = usize> {
        self.cuts.iter().filter(move |(_, kind)| kind & kinds != 0).map(|(at, _)| *at)
    }
}

/// The tokens without separators at their ends.
pub fn trimmed(tokens: &[Token]) -> &[Token] {
    let start = tokens.iter().take_while(|token| token.separates()).count();
    let end = tokens.iter().rposition(|token| !token.separates());
    &tokens[start..end.map_or(start, |end| end + 1)]
}

fn cut(tokens: &[Token], at: usize) -> Option<Kinds> {
    let (before, token, after) = (&tokens[at - 1], &tokens[at], tokens.get(at + 1));
    Some(match &token.kind {
        // One value may have several labels.
        Kind::Label(_) if before.label().is_some() => return None,
        Kind::Mark('\n') => LINE,
        Kind::Mark(';') => SEMICOLON,
        Kind::Mark('&') => SPACED_COMMA,
        Kind::Mark(',') if is_digit_comma(tokens, at) => DIGIT_COMMA,
        Kind::Mark(',') if token.spaced || after.is_some_and(|after| after.spaced) => SPACED_COMMA,
        Kind::Mark(',') => BARE_COMMA,
        Kind::Label(_) => LABEL,
        _ if !before.ends_operand() => return None,
        Kind::Group(_) if is_compound(before) && is_compound(token) => GAP,
        _ if !token.spaced => return None,
        Kind::Mark('-' | '+') if after.is_some_and(|after| !after.spaced) => GAP,
        Kind::Mark(_) => return None,
        Kind::Number(_) => GAP,
        _ if is_compound(before) => GAP,
        _ => SPACE,
    })
}

/// Whether the token at `at` is a comma that may be a decimal one: not that of `t^2,1` or `1/2,1/3`.
pub fn is_digit_comma(tokens: &[Token], at: usize) -> bool {
    let Some([whole, comma, part]) = at.checked_sub(1).and_then(|start| tokens.get(start..at + 2))
    else {
        return false;
    };
    let follows = |mark| at > 1 && tokens[at - 2].is(mark);
    let between_fractions = follows('/') && tokens.get(at + 2).is_some_and(|next| next.is('/'));
    comma.is(',')
        && !(comma.spaced || part.spaced || follows('^') || between_fractions)
        && whole.digits().is_some()
        && matches!(&part.kind, Kind::Number(text) if !text.contains('.'))
}

/// Whether a token is a group that may hold several items.
pub fn is_compound(token: &Token) -> bool {
    match &token.kind {
        Kind::Group(inner) | Kind::Fraction(inner) => {
            inner.iter().enumerate().any(|(at, token)| {
                let follows_function =
                    at > 0 && matches!(inner[at - 1].kind, Kind::Function(function) if function != Function::Vec);
                let is_gap = || {
                    at > 0
                        && token.spaced
                        && matches!(token.kind, Kind::Number(_) | Kind::Mark('-'))
                        && inner[at - 1].ends_operand()
                        && inner
                            .get(at + 1)
                            .is_none_or(|next| !token.is('-') || !next.spaced)
                };
                token.separates() || is_gap() || (!follows_function && is_compound(token))
            })
        }
        _ => false,
    }
}
