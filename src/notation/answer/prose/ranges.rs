//! Intervals of a variable, typed as `0 <= t < 1`, `t ∈ [0, 1]` or `[0, 1)`.

use crate::notation::answer::tokens::{Kind, Range, Token, constant};
use crate::scalar::Rational;

/// The range that all of `tokens` state. Round or square brackets alone are one only if
/// `is_expected`, since they are also a point.
pub fn range(tokens: &[Token], is_expected: bool) -> Option<Range> {
    let (sides, signs): (Vec<_>, Vec<_>) = (
        tokens.split(Token::is_relation).collect(),
        tokens.iter().filter(|token| token.is_relation()).collect(),
    );
    let variable = |side: &[Token]| match side {
        [only] => only.letter().map(str::to_owned),
        _ => None,
    };
    let all_are = |mark| signs.iter().all(|sign| sign.is(mark));
    let (variable, left, right) = match sides[..] {
        [[brackets]] if is_expected || brackets.group().is_none() => {
            return interval(brackets, None);
        }
        [name, [set]] if all_are('∈') => {
            let whole_line = Range { variable: Some(variable(name)?), low: None, high: None };
            return if set.letter() == Some("R") {
                Some(whole_line)
            } else {
                interval(set, whole_line.variable)
            };
        }
        [left, name, right] => (variable(name)?, end(left)?, end(right)?),
        [left, right] => match variable(left) {
            Some(name) => (name, None, end(right)?),
            None => (variable(right)?, end(left)?, None),
        },
        _ => return None,
    };
    let (low, high) = match (all_are('<'), all_are('>')) {
        (true, _) => (left, right),
        (_, true) => (right, left),
        _ => return None,
    };
    Some(Range { variable: Some(variable), low, high })
}

/// Where a range starts that follows a formula with only a space between them.
pub fn trailing_range(tokens: &[Token]) -> Option<usize> {
    let last = tokens
        .iter()
        .position(|token| token.is_relation() || matches!(token.kind, Kind::Interval(_)))?;
    let starts = |&at: &usize| {
        tokens[at].spaced && tokens[at - 1].ends_operand() && range(&tokens[at..], false).is_some()
    };
    (last.saturating_sub(4).max(1)..=last).rev().find(starts)
}

fn interval(brackets: &Token, variable: Option<String>) -> Option<Range> {
    let (Kind::Group(inner) | Kind::Interval(inner)) = &brackets.kind else {
        return None;
    };
    let mark = if inner.iter().any(|token| token.is(';')) { ';' } else { ',' };
    let [low, high] = inner.split(|token| token.is(mark)).collect::<Vec<_>>()[..] else {
        return None;
    };
    Some(Range { variable, low: end(low)?, high: end(high)? })
}

/// The end of a range, which is `Some(None)` if it is infinite.
fn end(tokens: &[Token]) -> Option<Option<Rational>> {
    match tokens {
        [infinity] | [Token { kind: Kind::Mark('+' | '-'), .. }, infinity]
            if infinity.is_infinity() =>
        {
            Some(None)
        }
        _ => constant(tokens).map(Some),
    }
}
