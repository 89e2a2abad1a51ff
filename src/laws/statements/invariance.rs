//! Maps of the points, the weights and the parameter.

use super::{each_span, has_points_of};
use crate::algebra::Matrix;
use crate::curve::Point;
use crate::laws::algorithms::Change;
use crate::laws::model::{between, quotient};
use crate::laws::trial::{Outcome, Trial, same, same_points};
use crate::scalar::Field;

/// An arbitrary square matrix, and its rows as points.
fn matrix<S: Field>(trial: &mut Trial<S>, size: usize) -> (Matrix<S>, Vec<Point<S>>) {
    let rows: Vec<Point<S>> =
        (0..size).map(|i| (0..size).map(|j| trial.any(format!("m{i}{j}"))).collect()).collect();
    (
        Matrix::from_entries(
            size,
            rows.iter().map(|row| row.iter().cloned().enumerate().collect()),
        ),
        rows,
    )
}

/// The matrix with these `rows` times a column, worked out apart from the library.
fn product<S: Field>(rows: &[Point<S>], column: &Point<S>) -> Point<S> {
    rows.iter().map(|row| row.dot(column)).collect()
}

/// The reversed curve has the same points, at the mirrored parameters.
pub fn reversal<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    each_span(trial, |trial, model, curve, piece| {
        let (t, (start, end)) = (trial.inside("t", piece), model.domain());
        let reversed = trial.algorithms.change(curve, Change::Reverse)?;
        let found = trial.algorithms.eval(
            &reversed,
            model.pieces.len() - 1 - piece.index,
            &start.plus(end).minus(&t),
        )?;
        same("the point of the reversed curve", &found, &model.point(piece, &t)?)
    })
}

/// An affine map of the polygon maps every point of the curve.
pub fn affine<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let ((linear, rows), offset) = (matrix(trial, trial.case.dimension), trial.point("b"));
    each_span(trial, |trial, model, curve, piece| {
        let t = trial.inside("t", piece);
        let image = trial.algorithms.change(curve, Change::Affine(&linear, &offset))?;
        let expected = product(&rows, &model.point(piece, &t)?) + &offset;
        same("the point of the image", &trial.algorithms.eval(&image, piece.index, &t)?, &expected)
    })
}

/// A projective map of the weighted polygon maps every point of the curve.
pub fn projective<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let (map, mut rows) = matrix(trial, trial.case.dimension + 1);
    let first = rows.remove(0);
    each_span(trial, |trial, model, curve, piece| {
        let t = trial.inside("t", piece);
        let lifted: Point<S> = std::iter::once(S::one()).chain(model.point(piece, &t)?).collect();
        let weight = first.dot(&lifted);
        let expected = product(&rows, &lifted)
            .iter()
            .map(|x| quotient(x, &weight))
            .collect::<Result<Vec<_>, _>>()?;
        let image = trial.algorithms.change(curve, Change::Projective(&map))?;
        same("the point of the image", &trial.algorithms.eval(&image, piece.index, &t)?, &expected)
    })
}

/// A common factor of the weights changes no point.
pub fn weight_scaling<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let (model, factor) = (trial.model(), trial.positive("lambda"));
    let mut scaled = model.clone();
    scaled.weights.iter_mut().flatten().for_each(|weight| *weight = weight.times(&factor));
    has_points_of(trial, "the point with scaled weights", &model, &scaled.curve()?)
}

/// Multiplying weight i by bⁿ⁻ⁱ gives the same arc, at the parameter t / ((1 − b) t + b).
pub fn mobius<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    each_span(trial, |trial, model, curve, piece| {
        let (b, t) = (trial.positive("b"), trial.inside("t", piece));
        let changed = trial.algorithms.change(curve, Change::Mobius(&b))?;
        same_points("a vertex", changed.polygon().points(), &model.points)?;
        let expected = model.point(piece, &quotient(&t, &between(&b, &S::one(), &t))?)?;
        same("the point with the new weights", &trial.algorithms.eval(&changed, 0, &t)?, &expected)
    })
}

/// On another interval the curve has the same points, with the parameter u changed to αu + β.
pub fn parameter_change<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let (alpha, beta) = (trial.positive("alpha"), trial.any("beta"));
    let image = |u: &S| alpha.times(u).plus(&beta);
    each_span(trial, |trial, model, curve, piece| {
        let (t, (start, end)) = (trial.inside("t", piece), model.domain());
        let moved = trial.algorithms.change(curve, Change::On(&image(start), &image(end)))?;
        let found = trial.algorithms.eval(&moved, piece.index, &image(&t))?;
        same("the point at the new parameter", &found, &model.point(piece, &t)?)
    })
}
