//! Catmull-Rom splines.

use super::error::{Input, Result, check_count, check_enough};
use super::knots::check_strict_order;
use super::{Point, Polygon, Spline};
use crate::scalar::Field;

impl<S: Field> Spline<S> {
    /// The C¹ cubic whose tangent at each point is that of the parabola through the point and its
    /// two neighbours, at their knots. This is Barry and Goldman's form of the Catmull-Rom spline
    /// for any knots; on knots one apart the tangent is half the chord between the neighbours.
    ///
    /// With a knot for each point it runs from the second point to the last but one. With one knot
    /// more it is closed, and runs through them all.
    ///
    /// ```
    /// use casteljau::{Point, Rational, Spline};
    ///
    /// let points = [0, 6, 12, 0].map(|x| Point::from([Rational::from(x)]));
    /// let spline = Spline::catmull_rom(&points, &[0, 1, 2, 3].map(Rational::from))?;
    /// assert_eq!(spline.points(), [6, 8, 13, 12].map(|x| Point::from([Rational::from(x)])));
    /// # Ok::<(), casteljau::CurveError>(())
    /// ```
    ///
    /// # Errors
    /// If there are too few points, they differ in dimension, or the knots do not increase.
    pub fn catmull_rom(points: &[Point<S>], knots: &[S]) -> Result<Self> {
        let (count, is_closed) = (points.len(), knots.len() == points.len() + 1);
        check_enough(Input::Points, count, if is_closed { 3 } else { 4 })?;
        Polygon::new(points.to_vec())?;
        check_count(Input::Knots, knots.len(), count + usize::from(is_closed))?;
        check_strict_order(knots)?;
        let gap = |i: usize| knots[i + 1].minus(&knots[i]);
        let tangent = |i: usize| {
            let previous = (i + count - 1) % count;
            let (back, ahead) = (gap(previous), gap(i));
            let both = back.plus(&ahead);
            // The slope of each chord, weighted by the length of the other interval.
            let weight = |own: &S, other: &S| super::de_boor::ratio(other, &own.times(&both));
            &(&points[i] - &points[previous]) * &weight(&back, &ahead)
                + &(&points[(i + 1) % count] - &points[i]) * &weight(&ahead, &back)
        };
        let ends = usize::from(!is_closed);
        let tangents: Vec<_> = (ends..count - ends).map(tangent).collect();
        Spline::hermite(&points[ends..count - ends], &tangents, &knots[ends..knots.len() - ends])
    }
}
