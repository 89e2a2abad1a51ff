//! Lists of lists that are typed without their inner brackets, or in another arrangement.

use super::cuts::{CERTAIN, Cuts, FIRM, LINE, SEMICOLON, is_compound, trimmed};
use super::labels::unlabelled;
use super::layout::Reader;
use super::tokens::{Kind, Token};
use super::{Reading, Shape, order};

/// The readings of a list whose items no single way of cutting sets apart.
pub(super) fn regrouped(
    reader: &mut Reader,
    tokens: &[Token],
    cuts: &Cuts,
    shape: &Shape,
) -> Option<Reading> {
    let Shape::List(items) = shape else {
        return None;
    };
    if let Some(dimension) = polygon_dimension(shape) {
        return curve(reader, &runs(cuts, dimension), shape, items);
    }
    if let Some(dimension) = items.first().and_then(polygon_dimension) {
        return curves(reader, &runs(cuts, dimension), shape, &items[0]);
    }
    flat(reader, tokens, cuts, shape, items)
}

/// The dimension, if `shape` is a list of points followed by lists of numbers: the data of a curve.
fn polygon_dimension(shape: &Shape) -> Option<usize> {
    let Shape::List(items) = shape else {
        return None;
    };
    let (Shape::List(polygon), rest) = items.split_first()? else {
        return None;
    };
    let holds_numbers = |shape: &Shape| match shape {
        Shape::List(items) => items.iter().all(|item| *item == Shape::Number),
        _ => matches!(shape, Shape::Knots(_)),
    };
    match polygon.first()? {
        Shape::Point(dimension) if !rest.is_empty() && rest.iter().all(holds_numbers) => {
            Some(*dimension)
        }
        _ => None,
    }
}

/// A stretch of the answer that holds points, or none.
struct Run {
    has_points: bool,
    tokens: Vec<Token>,
}

/// The answer in stretches that hold points and none by turns.
fn runs(cuts: &Cuts, dimension: usize) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    let mut labels = Vec::new();
    for piece in cuts
        .pieces(CERTAIN)
        .into_iter()
        .flat_map(|piece| apart(piece, dimension))
    {
        if !piece.is_empty() && unlabelled(piece).is_empty() {
            labels.extend_from_slice(piece);
            continue;
        }
        let has_points = piece.iter().any(|token| has_point(token, dimension));
        match runs.last_mut() {
            Some(run) if run.has_points == has_points => run.tokens.push(comma()),
            _ => runs.push(Run {
                has_points,
                tokens: Vec::new(),
            }),
        }
        if let Some(run) = runs.last_mut() {
            run.tokens
                .extend(labels.drain(..).chain(piece.iter().cloned()));
        }
    }
    if !labels.is_empty() {
        return Vec::new();
    }
    runs
}

/// A piece, cut further only if it holds points: what a comma between digits is, is decided later.
fn apart(piece: &[Token], dimension: usize) -> Vec<&[Token]> {
    let is_point = |at: usize| {
        piece
            .get(at)
            .is_some_and(|token| has_point(token, dimension))
    };
    let is_list = |at: usize| piece.get(at).is_some_and(is_compound);
    Cuts::new(piece).pieces_where(|at, kind| {
        kind & FIRM != 0 && (is_point(at - 1) || is_point(at) || (is_list(at - 1) && is_list(at)))
    })
}

fn comma() -> Token {
    Token {
        kind: Kind::Mark(','),
        spaced: true,
    }
}

/// Whether a token is, or holds, brackets around `dimension` coordinates.
fn has_point(token: &Token, dimension: usize) -> bool {
    let Kind::Group(inner) = &token.kind else {
        return false;
    };
    // A point is cut at its strongest separators: `(1, 1/2,1)` has three items, as has `{1,0,5}`.
    let is_point = || {
        let cuts = Cuts::new(trimmed(inner));
        let count = |kinds| cuts.pieces(kinds).len();
        let spaced = inner.iter().any(|token| token.spaced || token.is(';'));
        count(FIRM) == dimension
            || (spaced
                && cuts
                    .ways()
                    .next()
                    .is_some_and(|pieces| pieces.len() == dimension))
    };
    is_compound(token) && (inner.iter().any(|token| has_point(token, dimension)) || is_point())
}

/// One curve: its points and its numbers, in either order or by turns.
fn curve(reader: &mut Reader, runs: &[Run], shape: &Shape, items: &[Shape]) -> Option<Reading> {
    let gathered = |has_points: bool| {
        let chosen = runs.iter().filter(|run| run.has_points == has_points);
        chosen
            .map(|run| &run.tokens[..])
            .collect::<Vec<_>>()
            .join(&comma())
    };
    let (points, numbers) = (gathered(true), gathered(false));
    if let [_, _] = items {
        return reader.items(&[&points, &numbers], shape);
    }
    let polygon = reader.fit(&points, &items[0])?;
    let lists = Cuts::new(&numbers)
        .ways()
        .find(|pieces| pieces.len() + 1 == items.len())?;
    let lists = lists
        .iter()
        .zip(&items[1..])
        .map(|(piece, shape)| reader.fit(piece, shape));
    Some(
        shape.assemble(
            std::iter::once(Some(polygon))
                .chain(lists)
                .collect::<Option<_>>()?,
        ),
    )
}

/// Several curves, each a stretch of points and one of numbers.
fn curves(reader: &mut Reader, runs: &[Run], shape: &Shape, each: &Shape) -> Option<Reading> {
    let Shape::List(items) = each else {
        return None;
    };
    let curves = runs.chunks(2).map(|pair| curve(reader, pair, each, items));
    let curves: Vec<_> = curves.collect::<Option<_>>()?;
    (!curves.is_empty()).then(|| shape.assemble(curves))
}

/// Items of items in one plain row, as in `0, 1, 1, 0, 2, 0` for three points.
fn flat(
    reader: &mut Reader,
    tokens: &[Token],
    cuts: &Cuts,
    shape: &Shape,
    items: &[Shape],
) -> Option<Reading> {
    let lengths = items.iter().map(|item| match item {
        Shape::Point(length) => Some(*length),
        Shape::List(inner) => Some(inner.len()),
        _ => None,
    });
    let lengths: Vec<_> = lengths.collect::<Option<_>>()?;
    // Rows that were marked off are not joined and cut elsewhere.
    let tried = if cuts.present & (LINE | SEMICOLON) == 0 {
        usize::MAX
    } else {
        1
    };
    let pieces = cuts
        .ways()
        .take(tried)
        .find(|pieces| pieces.len() == lengths.iter().sum::<usize>())?;
    reader.spend(tokens.len())?;
    if !order::fill_rows(&pieces, items) {
        return None;
    }
    let mut rest = &pieces[..];
    let rows = items
        .iter()
        .zip(lengths)
        .map(|(item, length)| reader.items(rest.split_off(..length)?, item));
    Some(shape.assemble(rows.collect::<Option<_>>()?))
}
