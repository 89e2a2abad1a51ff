//! Functions in pieces, typed as formulas with their intervals.

use super::cuts::{CERTAIN, Cuts};
use super::layout::Reader;
use crate::notation::answer::reading::{Certainty, Reading, Unreadable};
use crate::notation::answer::shape::Shape;
use crate::notation::answer::tokens::{Mention, Range, Token, leading_labels};
use crate::notation::answer::vocabulary::Role;
use crate::scalar::Rational;
use crate::sorting::CompactSort;

/// The intervals that label a piece.
pub fn ranges(piece: &[Token]) -> impl Iterator<Item = &Range> {
    let mentions = leading_labels(piece).flat_map(|label| &label.mentions);
    mentions.filter_map(|mention| match mention {
        Mention::Range(range) => Some(range),
        Mention::Value { .. } => None,
    })
}

fn is_otherwise(piece: &[Token]) -> bool {
    leading_labels(piece).flat_map(|label| &label.words).any(|word| word.role() == Role::Otherwise)
}

/// For each interval between two `breaks`, the piece that holds there, if one does. It is `None`
/// if pieces overlap, or if one has no interval or ends between two breaks.
pub fn cover(pieces: &[&[Token]], breaks: &[Option<Rational>]) -> Option<Vec<Option<usize>>> {
    let mut covered = vec![None; breaks.len().checked_sub(1)?];
    let mut otherwise = None;
    for (at, piece) in pieces.iter().enumerate() {
        if ranges(piece).next().is_none()
            && (!is_otherwise(piece) || otherwise.replace(at).is_some())
        {
            return None;
        }
        // "0 outside [0, 3]" names the interval on which it does not hold.
        if is_otherwise(piece) {
            otherwise = Some(at);
            continue;
        }
        for range in ranges(piece) {
            let first = breaks
                .iter()
                .position(|end| *end == range.low)
                .or(range.low.is_none().then_some(0))?;
            let last = breaks
                .iter()
                .rposition(|end| *end == range.high)
                .or(range.high.is_none().then_some(covered.len()))?;
            let intervals =
                covered.get_mut(first..last).filter(|intervals| !intervals.is_empty())?;
            if intervals.iter_mut().any(|interval| interval.replace(at).is_some()) {
                return None;
            }
        }
    }
    Some(covered.into_iter().map(|piece| piece.or(otherwise)).collect())
}

/// A function of `variable` as a call of `piecewise`, which is 0 outside its intervals. Whether
/// the ends are open or closed makes no difference.
pub fn read(
    reader: &mut Reader,
    tokens: &[Token],
    variable: &str,
    shape: &Shape,
) -> Option<Reading> {
    let pieces = Cuts::new(tokens).pieces(CERTAIN);
    let formulas: Vec<_> =
        pieces.iter().map(|piece| reader.fit(piece, shape)).collect::<Option<_>>()?;
    let all_ranges = || pieces.iter().flat_map(|piece| ranges(piece));
    let mut ends: Vec<_> =
        all_ranges().flat_map(|range| [&range.low, &range.high]).flatten().cloned().collect();
    ends.compact_sort();
    ends.dedup();
    let breaks: Vec<_> =
        [None].into_iter().chain(ends.iter().cloned().map(Some)).chain([None]).collect();
    let is_own =
        all_ranges().all(|range| range.variable.as_ref().is_none_or(|own| own == variable));
    let is_zero = |piece: &Option<usize>| {
        piece.is_none_or(|piece| formulas[piece].text.chars().all(|c| "0(, )".contains(c)))
    };
    let inner = cover(&pieces, &breaks).and_then(|covered| match &covered[..] {
        [before, inner @ .., after]
            if is_own && !inner.is_empty() && is_zero(before) && is_zero(after) =>
        {
            inner.iter().copied().collect::<Option<Vec<_>>>()
        }
        _ => None,
    });
    let Some(inner) = inner else {
        let as_list = Shape::Many(Box::new(Shape::Number)).assemble(formulas);
        return Some(as_list.at_most(Certainty::Doubtful(Unreadable::Intervals)));
    };
    let formulas = inner.into_iter().map(|piece| formulas[piece].clone()).collect();
    let mut whole = Shape::Many(Box::new(Shape::Number)).assemble(formulas);
    let ends: Vec<_> = ends.iter().map(Rational::to_string).collect();
    whole.text = format!("piecewise({}, {{{}}}, {variable})", whole.text, ends.join(", "));
    Some(whole)
}
