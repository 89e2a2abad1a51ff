//! Lists of lists that are typed without their inner brackets, or in another arrangement.

use super::cuts::{CERTAIN, Cuts, FIRM, LINE, SEMICOLON, is_compound, trimmed};
use super::layout::Reader;
use super::order;
use crate::notation::answer::reading::{Certainty, Reading};
use crate::notation::answer::shape::Shape;
use crate::notation::answer::tokens::{Kind, Token, unlabelled};
use crate::sorting::CompactSort;

/// The reading of a list whose items no single way of cutting sets apart.
pub fn regrouped(
    reader: &mut Reader,
    tokens: &[Token],
    cuts: &Cuts,
    shape: &Shape,
) -> Option<Reading> {
    if let Some(dimension) = polygon_dimension(shape) {
        return curve(reader, &runs(cuts, dimension), shape);
    }
    if let Some(dimension) = polygon_dimension(shape.item(0)) {
        return curves(reader, &runs(cuts, dimension), shape);
    }
    // Two rows of two are vertices, unless labels say that they are coordinates.
    let may_be_columns =
        shape.vertex_dimension() != shape.length() || order::axis(tokens).is_some();
    let by_columns = may_be_columns.then(|| columns(reader, cuts, shape)).flatten();
    by_columns.or_else(|| path(reader, tokens, shape)).or_else(|| flat(reader, tokens, cuts, shape))
}

/// The dimension, if `shape` is a list of points followed by lists of numbers: the data of a curve.
fn polygon_dimension(shape: &Shape) -> Option<usize> {
    let Shape::List(items) = shape else {
        return None;
    };
    let (polygon, rest) = items.split_first()?;
    let holds_numbers = |shape: &Shape| shape.is_list() && *shape.item(0) == Shape::Number;
    polygon.vertex_dimension().filter(|_| !rest.is_empty() && rest.iter().all(holds_numbers))
}

/// A polygon as one row for each coordinate: `[0 1 2; 0 1 0]`, or `x = 0, 1, 2; y = 0, 1, 0`.
pub fn columns(reader: &mut Reader, cuts: &Cuts, shape: &Shape) -> Option<Reading> {
    let dimension = shape.vertex_dimension()?;
    let mut rows = cuts.ways().find(|pieces| pieces.len() == dimension)?;
    if rows.iter().any(|row| order::axis(row).is_some()) {
        rows.compact_sort_by_key(|row| order::axis(row));
        if !(0..).zip(&rows).all(|(axis, row)| order::axis(row) == Some(axis)) {
            return None;
        }
    } else if rows[1..].iter().any(|row| unlabelled(row).len() < row.len()) {
        return None;
    }
    let row_shape = match shape.length() {
        Some(length) => Shape::List(vec![Shape::Number; length]),
        None => Shape::Many(Box::new(Shape::Number)),
    };
    let (mut whole, mut coordinates) = (Reading::of(""), Vec::new());
    for row in rows {
        let text = whole.absorb(reader.fit(row, &row_shape).filter(Reading::is_sound)?);
        coordinates.push(list_items(&text)?);
    }
    let count = coordinates[0].len();
    let vertex = |at: usize| {
        let own: Vec<_> = coordinates.iter().map(|row| row[at].as_str()).collect();
        format!("({})", own.join(", "))
    };
    (count > 1 && coordinates.iter().all(|row| row.len() == count)).then(|| Reading {
        text: format!("{{{}}}", (0..count).map(vertex).collect::<Vec<_>>().join(", ")),
        ..whole
    })
}

/// The items of a list in the notation, unless it is some arithmetic on lists.
fn list_items(text: &str) -> Option<Vec<String>> {
    let inner = text.strip_prefix('{')?.strip_suffix('}')?;
    let mut depth = 0;
    let items = inner.split(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        c == ',' && depth == 0
    });
    Some(items.map(|item| item.trim().to_owned()).collect())
}

/// A polygon with dashes or slashes for its sides: `(0,0)-(1,2)-(3,1)`.
fn path(reader: &mut Reader, tokens: &[Token], shape: &Shape) -> Option<Reading> {
    shape.vertex_dimension()?;
    let vertices: Vec<_> =
        unlabelled(tokens).split(|token| token.is('-') || token.is('/')).collect();
    let are_points = vertices.len() > 1
        && vertices.iter().all(|vertex| matches!(vertex, [only] if is_compound(only)));
    if !are_points {
        return None;
    }
    Some(reader.items(&vertices, shape)?.at_most(Certainty::Unusual))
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
    for piece in cuts.pieces(CERTAIN).into_iter().flat_map(|piece| apart(piece, dimension)) {
        if !piece.is_empty() && unlabelled(piece).is_empty() {
            labels.extend_from_slice(piece);
            continue;
        }
        let has_points = piece.iter().any(|token| has_point(token, dimension));
        match runs.last_mut() {
            Some(run) if run.has_points == has_points => run.tokens.push(comma()),
            _ => runs.push(Run { has_points, tokens: Vec::new() }),
        }
        if let Some(run) = runs.last_mut() {
            run.tokens.extend(labels.drain(..).chain(piece.iter().cloned()));
        }
    }
    if !labels.is_empty() {
        return Vec::new();
    }
    runs
}

/// A piece, cut further only if it holds points: what a comma between digits is, is decided later.
fn apart(piece: &[Token], dimension: usize) -> Vec<&[Token]> {
    let is_point = |at: usize| piece.get(at).is_some_and(|token| has_point(token, dimension));
    let is_list = |at: usize| piece.get(at).is_some_and(is_compound);
    Cuts::new(piece).pieces_where(|at, kind| {
        kind & FIRM != 0 && (is_point(at - 1) || is_point(at) || (is_list(at - 1) && is_list(at)))
    })
}

fn comma() -> Token {
    Token { kind: Kind::Mark(','), spaced: true }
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
            || (spaced && cuts.ways().next().is_some_and(|pieces| pieces.len() == dimension))
    };
    is_compound(token) && (inner.iter().any(|token| has_point(token, dimension)) || is_point())
}

/// One curve: its points and its numbers, in either order or by turns.
fn curve(reader: &mut Reader, runs: &[Run], shape: &Shape) -> Option<Reading> {
    let gathered = |has_points: bool| {
        let chosen = runs.iter().filter(|run| run.has_points == has_points);
        chosen.map(|run| &run.tokens[..]).collect::<Vec<_>>().join(&comma())
    };
    let (points, numbers) = (gathered(true), gathered(false));
    let lists = match shape.length()? {
        2 => vec![&numbers[..]],
        length => Cuts::new(&numbers).ways().find(|pieces| pieces.len() + 1 == length)?,
    };
    reader.items(&[&[&points[..]], &lists[..]].concat(), shape)
}

/// Several curves, each a stretch of points and one of numbers.
fn curves(reader: &mut Reader, runs: &[Run], shape: &Shape) -> Option<Reading> {
    let curves = runs.chunks(2).map(|pair| curve(reader, pair, shape.item(0)));
    let curves: Vec<_> = curves.collect::<Option<_>>()?;
    (!curves.is_empty()).then(|| shape.assemble(curves))
}

/// Items of items in one plain row, as in `0, 1, 1, 0, 2, 0` for three points.
fn flat(reader: &mut Reader, tokens: &[Token], cuts: &Cuts, shape: &Shape) -> Option<Reading> {
    let Shape::List(items) = shape else {
        return None;
    };
    let lengths = items.iter().map(|item| match item {
        Shape::Point(length) => Some(*length),
        Shape::List(inner) => Some(inner.len()),
        _ => None,
    });
    let lengths: Vec<_> = lengths.collect::<Option<_>>()?;
    // Rows that were marked off are not joined and cut elsewhere.
    let tried = if cuts.present & (LINE | SEMICOLON) == 0 { usize::MAX } else { 1 };
    let pieces =
        cuts.ways().take(tried).find(|pieces| pieces.len() == lengths.iter().sum::<usize>())?;
    reader.spend(tokens.len())?;
    if !order::fill_rows(&pieces, items) {
        return None;
    }
    let mut rest = &pieces[..];
    let rows = items
        .iter()
        .zip(lengths)
        .map(|(item, length)| reader.items(rest.split_off(..length)?, item));
    // The numbers may also have been listed by columns.
    Some(shape.assemble(rows.collect::<Option<_>>()?).at_most(Certainty::Unusual))
}
