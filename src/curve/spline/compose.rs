//! Splines made of Bézier curves.

use std::iter::repeat_n;

use super::Spline;
use crate::curve::de_boor::ratio;
use crate::curve::error::{Input, Result, check_enough};
use crate::curve::point::check_points;
use crate::curve::{Bezier, Blossom, ParamCurve, Point, Polygon, Vertex};
use crate::scalar::{Field, Roots};

impl<S: Field> From<Bezier<S>> for Spline<S> {
    fn from(curve: Bezier<S>) -> Self {
        let (degree, (start, end)) = (curve.degree(), curve.domain());
        let knots = repeat_n(start, degree + 1).chain(repeat_n(end, degree + 1));
        Spline::unchecked(degree, curve.polygon().clone(), knots.cloned().collect())
    }
}

impl<S: Field> Spline<S> {
    /// The spline that runs through the `curves` in turn, from the start of the first, each for the
    /// length of its own interval. They are raised to one degree. Where two meet they share a vertex,
    /// with the weights of the second scaled to fit; where they do not, the spline jumps.
    ///
    /// # Errors
    /// If there are none, or they differ in dimension.
    pub fn join(curves: &[Bezier<S>]) -> Result<Self> {
        check_enough(Input::Curves, curves.len(), 1)?;
        let degree = curves.iter().map(Bezier::degree).max().unwrap_or(0);
        let (mut vertices, mut knots): (Vec<Vertex<S>>, _) = (Vec::new(), Vec::new());
        let mut position = curves[0].domain().0.clone();
        for (index, curve) in curves.iter().enumerate() {
            curves[0].check_same_dimension(curve, index)?;
            let mut own: Vec<_> =
                curve.elevate(degree - curve.degree())?.polygon().vertices().collect();
            // Where two curves meet they share a vertex, so the second is rescaled to its weight.
            if let (Some(Vertex::Point(end, weight)), Vertex::Point(start, other)) =
                (vertices.last(), &own[0])
                && degree > 0
                && end == start
                && let Some(factor) = weight.over(other).filter(|factor| !factor.is_zero())
            {
                own = own[1..].iter().map(|vertex| vertex.rescaled(&factor)).collect();
            }
            knots.extend(repeat_n(position.clone(), own.len()));
            vertices.extend(own);
            let (start, end) = curve.domain();
            // Keeping the end as given, where the intervals are consecutive, spares floats a rounding.
            position =
                if position == *start { end.clone() } else { position.plus(&end.minus(start)) };
        }
        knots.extend(repeat_n(position, degree + 1));
        let weighted = curves.iter().any(|curve| curve.weights().is_some());
        Spline::from_polygon(degree, Polygon::gather(weighted, vertices), knots)
    }

    /// The plane circle of four quadrants on [0, 4], anticlockwise from its rightmost point.
    ///
    /// # Errors
    /// If `center` has not two coordinates.
    pub fn circle(center: &Point<S>, radius: &S) -> Result<Self>
    where
        S: Roots,
    {
        check_points(Input::Points, std::slice::from_ref(center), 2)?;
        let two = S::from_int(2);
        let weights = [S::one(), ratio(&two.sqrt()?, &two)].into_iter().cycle().take(9);
        let square = [[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1], [1, 0]];
        let points = square.map(|corner| center + Point::from_ints(corner) * radius);
        let knots = (0..10).map(|i| S::from_int(i / 2));
        Spline::rational(2, points.into(), knots.collect(), weights.collect())
    }
}
