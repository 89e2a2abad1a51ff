//! Splines through points with given derivatives.

use std::iter::repeat_n;

use super::Spline;
use super::interpolate::InterpolationData;
use crate::curve::error::{Input, Result, check_count};
use crate::curve::point::check_points;
use crate::curve::{Point, Polygon};
use crate::scalar::{Field, Rational};

impl<S: Field> Spline<S> {
    /// The C¹ cubic with these points and tangents at the knots. With one knot more than points, it
    /// is closed, and comes back to the first point and tangent at the last knot.
    ///
    /// # Errors
    /// If there are too few points, the lists differ in length or dimension, or the knots do not
    /// increase.
    pub fn hermite(points: &[Point<S>], tangents: &[Point<S>], knots: &[S]) -> Result<Self> {
        hermite(points, &[(Input::Tangents, tangents)], knots)
    }

    /// The C² quintic with these points, tangents and second derivatives at the knots; closed, as
    /// for [`Spline::hermite`], if there is one knot more.
    ///
    /// # Errors
    /// As for [`Spline::hermite`].
    pub fn quintic_hermite(
        points: &[Point<S>],
        tangents: &[Point<S>],
        accelerations: &[Point<S>],
        knots: &[S],
    ) -> Result<Self> {
        hermite(
            points,
            &[(Input::Tangents, tangents), (Input::Accelerations, accelerations)],
            knots,
        )
    }
}

/// The spline of degree 2k + 1 with k derivatives given at each knot.
///
/// Each vertex is the blossom at k + 1 copies of one knot and k copies of its neighbours. So it
/// depends only on the first k derivatives at that knot, and is the blossom of their Taylor polynomial.
fn hermite<S: Field>(
    points: &[Point<S>],
    derivatives: &[(Input, &[Point<S>])],
    knots: &[S],
) -> Result<Spline<S>> {
    let data = InterpolationData::new(points, knots, knots.len() == points.len() + 1)?;
    for (input, vectors) in derivatives {
        check_count(*input, vectors.len(), points.len())?;
        check_points(*input, vectors, points[0].dimension())?;
    }
    let (k, degree) = (derivatives.len(), 2 * derivatives.len() + 1);
    let mut vertices = Vec::new();
    for i in 0..knots.len() {
        let (back, ahead) = (data.gap(i, -1).negated(), data.gap(i, 0));
        for copies_of_next in 0..=k {
            // The elementary symmetric functions of the other arguments, measured from this knot.
            let mut symmetric = vec![S::zero(); k + 1];
            symmetric[0] = S::one();
            for offset in
                repeat_n(&back, k - copies_of_next).chain(repeat_n(&ahead, copies_of_next))
            {
                for r in (1..=k).rev() {
                    symmetric[r] = symmetric[r].plus(&symmetric[r - 1].times(offset));
                }
            }
            let (mut vertex, mut falling_factorial) = (points[i % points.len()].clone(), 1);
            for (r, (_, vectors)) in derivatives.iter().enumerate() {
                falling_factorial *= (degree - r) as i64;
                let factor =
                    symmetric[r + 1].times(&S::from_rational(Rational::new(1, falling_factorial)));
                vertex = vertex + &vectors[i % points.len()] * &factor;
            }
            vertices.push(vertex);
        }
    }
    let extended = data.extended_knots(1);
    let copies = |i: usize| {
        if i == 0 || i == extended.len() - 1 { k } else { k + 1 }
    };
    let knots = extended.iter().enumerate().flat_map(|(i, knot)| repeat_n(knot.clone(), copies(i)));
    Spline::from_polygon(degree, Polygon::plain(vertices), knots.collect())
}
