//! Bézier curves through, or near, given points.

use super::Bezier;
use crate::algebra::LinearSystem;
use crate::budget::Limit;
use crate::curve::de_boor::ratio;
use crate::curve::error::{CurveError, Input, Result, check_count, check_enough, check_limit};
use crate::curve::knots::check_distinct;
use crate::curve::point::{to_matrix, to_points};
use crate::curve::{Point, Polygon, bernstein_matrix, fast};
use crate::scalar::{Field, Rational};

impl<S: Field> Bezier<S> {
    /// The curve on [0, 1], of one degree less than there are points, that meets each at its parameter.
    ///
    /// ```
    /// use casteljau::{Bezier, Point, Rational};
    ///
    /// let points = [[0, 0], [1, 1], [2, 0]].map(Point::from_ints);
    /// let parabola = Bezier::interpolate(&points, &[0, 1, 2].map(|k| Rational::new(k, 2)))?;
    /// assert_eq!(parabola.points()[1], Point::from_ints([1, 2]));
    /// # Ok::<(), casteljau::CurveError>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Bezier::new`], or if the parameters are not one for each point, or one is repeated.
    pub fn interpolate(points: &[Point<S>], parameters: &[S]) -> Result<Self> {
        Bezier::interpolate_polygon(&Polygon::new(points.to_vec())?, parameters)
    }

    /// The rational curve that meets each point at its parameter, with that weight as its denominator there.
    ///
    /// # Errors
    /// As for [`Bezier::interpolate`], or if a weight is 0.
    pub fn interpolate_weighted(
        points: &[Point<S>],
        parameters: &[S],
        weights: &[S],
    ) -> Result<Self> {
        Bezier::interpolate_polygon(&weighted(points, weights)?, parameters)
    }

    /// The curve of that `degree` on [0, 1] nearest to the points at their parameters, by least squares.
    ///
    /// # Errors
    /// As for [`Bezier::fit_system`], or if the distinct parameters are not more than the degree.
    pub fn approximate(points: &[Point<S>], parameters: &[S], degree: usize) -> Result<Self> {
        Bezier::approximate_polygon(&Polygon::new(points.to_vec())?, parameters, degree)
    }

    /// [`Bezier::approximate`] in homogeneous coordinates, with a weight for each point.
    ///
    /// # Errors
    /// As for [`Bezier::approximate`], or if a weight is 0.
    pub fn approximate_weighted(
        points: &[Point<S>],
        parameters: &[S],
        weights: &[S],
        degree: usize,
    ) -> Result<Self> {
        Bezier::approximate_polygon(&weighted(points, weights)?, parameters, degree)
    }

    /// The equations B C = A of a curve of that `degree` through the points; their
    /// [normal equations](LinearSystem::normal) are those of [`Bezier::approximate`].
    ///
    /// # Errors
    /// If there are no points, they differ in dimension, or the parameters are not one for each.
    pub fn fit_system(
        points: &[Point<S>],
        parameters: &[S],
        degree: usize,
    ) -> Result<LinearSystem<S>> {
        Polygon::new(points.to_vec())?;
        check_count(Input::Parameters, parameters.len(), points.len())?;
        Ok(LinearSystem::new(bernstein_matrix(degree, parameters)?, to_matrix(points)))
    }

    fn interpolate_polygon(data: &Polygon<S>, parameters: &[S]) -> Result<Self> {
        let degree = data.count() - 1;
        check_limit(Limit::Degree, degree)?;
        check_count(Input::Parameters, parameters.len(), data.count())?;
        check_distinct(parameters)?;
        Bezier::from_polygon(data.try_combine(0..data.count(), |points| {
            if S::EXACT {
                Ok::<_, CurveError>(
                    fast::interpolate(&points, parameters)
                        .unwrap_or_else(|| newton_bernstein(points, parameters)),
                )
            } else {
                // Divided differences lose digits in floats, so those solve the linear system.
                Ok(to_points(&Bezier::fit_system(&points, parameters, degree)?.solve()?))
            }
        })?)
    }

    fn approximate_polygon(data: &Polygon<S>, parameters: &[S], degree: usize) -> Result<Self> {
        check_limit(Limit::Degree, degree)?;
        check_enough(Input::Points, data.count(), degree + 1)?;
        Bezier::from_polygon(data.try_combine(0..data.count(), |points| {
            let system = Bezier::fit_system(&points, parameters, degree)?;
            Ok::<_, CurveError>(to_points(&system.normal()?.solve()?))
        })?)
    }
}

/// The points with their weights, none of which may be 0: such a point would set no condition.
fn weighted<S: Field>(points: &[Point<S>], weights: &[S]) -> Result<Polygon<S>> {
    let data = Polygon::weighted(points.to_vec(), weights.to_vec())?;
    match weights.iter().position(S::is_zero) {
        Some(index) => Err(CurveError::ZeroWeight { index }),
        None => Ok(data),
    }
}

/// The interpolating polygon in O(n²) operations: Newton's form, multiplied out in the Bernstein basis.
fn newton_bernstein<S: Field>(mut differences: Vec<Point<S>>, parameters: &[S]) -> Vec<Point<S>> {
    let n = differences.len() - 1;
    for order in 1..=n {
        for i in (order..=n).rev() {
            let gap = parameters[i].minus(&parameters[i - order]);
            differences[i] = (&differences[i] - &differences[i - 1]).map(|x| ratio(x, &gap));
        }
    }
    let mut polygon = vec![differences[n].clone()];
    for (constant, node) in differences.iter().zip(parameters).rev().skip(1) {
        // t − node is −node at 0, and 1 − node at 1.
        let (at_0, at_1, degree) = (node.negated(), S::one().minus(node), polygon.len());
        let coefficient = |value: &S, k: usize| {
            value.times(&S::from_rational(Rational::new(k as i64, degree as i64)))
        };
        let mut next = vec![constant.clone(); degree + 1];
        for (i, point) in polygon.iter().enumerate() {
            next[i] = &next[i] + point * &coefficient(&at_0, degree - i);
            next[i + 1] = &next[i + 1] + point * &coefficient(&at_1, i + 1);
        }
        polygon = next;
    }
    polygon
}
