//! The laws of shape. Those that need roots run on rationals, whatever the scalar on trial.

use super::inequalities::is_nowhere_negative;
use crate::algebra::Matrix;
use crate::curve::{Point, Real, ShapeError};
use crate::laws::algorithms::Change;
use crate::laws::model::{Model, Piece};
use crate::laws::trial::{Outcome, Stop, Trial, ensure, same};
use crate::scalar::{Algebraic, Field, Polynomial, Rational};
use crate::sorting::CompactSort;

/// The curve of the case, and another of its kind. Their seeded numbers are small at first, so they
/// often share an end, a tangent or an arc.
fn two_models(trial: &mut Trial<Rational>) -> [Model<Rational>; 2] {
    let first = trial.model();
    let second = first.with_points(trial.points("d", first.points.len()));
    [first, second]
}

pub fn intersection_symmetry<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    trial.on_rationals(|trial| {
        let [c, d] = two_models(trial);
        let (c, d) = (c.curve()?, d.curve()?);
        let exchanged = |mut pairs: Vec<[Real; 2]>| {
            pairs.iter_mut().for_each(|pair| pair.reverse());
            pairs.compact_sort();
            pairs
        };
        let backwards = trial.algorithms.intersections(&d, &c).map(exchanged);
        ensure("the pairs, exchanged", trial.algorithms.intersections(&c, &d) == backwards)
    })
}

pub fn intersection_affine_map<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    trial.on_rationals(|trial| {
        let [c, d] = two_models(trial);
        let (c, d) = (c.curve()?, d.curve()?);
        // The product of two shears and a scaling is never singular.
        let (a, b, k) = (trial.any("a"), trial.any("b"), trial.positive("k"));
        let rows = [[&a * &b - &k, a], [b, Rational::one()]];
        let linear =
            Matrix::from_rows(rows).map_err(|error| Stop::AlgorithmFailed(error.into()))?;
        let offset = trial.point("p");
        let image = |curve| trial.algorithms.change(curve, Change::Affine(&linear, &offset));
        let found = trial.algorithms.intersections(&image(&c)?, &image(&d)?);
        ensure("the pairs of the images", found == trial.algorithms.intersections(&c, &d))
    })
}

/// For each side of the box: no point of the curve is beyond it, and some point is on it.
pub fn tight_box<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    trial.on_rationals(|trial| {
        let model = trial.model();
        let refused = |error: ShapeError| Stop::Violated(error.to_string(), None);
        let corners = trial.algorithms.bounding_box(&model.curve()?).map_err(refused)?;
        for (corner, inwards) in corners.iter().zip([1, -1]) {
            for (axis, level) in corner.iter().enumerate() {
                let mut touches = false;
                for piece in &model.pieces {
                    let depth = depth(&model, piece, axis, level)?.scaled(&inwards.into());
                    let [start, end] =
                        [&piece.start, &piece.end].map(|u| Algebraic::from(u.clone()));
                    let is_inside = is_nowhere_negative(&depth, &start, &end);
                    ensure("the curve in the box", is_inside.is_ok_and(|inside| inside))?;
                    touches |= depth.count_roots(start..=end) != Some(0);
                }
                ensure("a point of the curve on each side of the box", touches)?;
            }
        }
        Ok(())
    })
}

/// The numerator of a coordinate minus `level`, on a span.
fn depth(
    model: &Model<Rational>,
    piece: &Piece<Rational>,
    axis: usize,
    level: &Algebraic,
) -> Outcome<Rational, Polynomial<Algebraic>> {
    let (numerators, denominator) = model.formula(piece, &Polynomial::variable())?;
    let exact = |polynomial: &Polynomial| polynomial.map(|c| Algebraic::from(c.clone()));
    Ok(exact(&numerators[axis]) - exact(&denominator).scaled(level))
}

pub fn implicit_equation<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let model = trial.model();
    if model.points.iter().all(|point| *point == model.points[0]) {
        return Ok(());
    }
    let equation = trial.algorithms.implicit(&model.curve()?)?;
    let degree = equation.degree() as usize;
    ensure("the degree of the equation", (1..=model.degree).contains(&degree))?;
    let t = trial.inside("t", &model.pieces[0]);
    let point: Point<S> = model.point(&model.pieces[0], &t)?;
    let value = equation.eval(&point[0], &point[1]);
    same("the equation at a point of the curve", &[value], &[S::zero()])
}
