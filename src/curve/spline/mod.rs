//! B-spline curves, polynomial and rational, clamped or not.

mod compose;
mod hermite;
mod interpolate;
mod query;
mod refine;

use std::borrow::Cow;

pub use interpolate::{CubicEnds, ParabolaEnds};

use super::de_boor;
use super::error::{
    CurveError, Input, Result, check_count, check_enough, check_finite, check_index, check_limit,
    ensure,
};
use super::knots::check_order;
use super::span::mean;
use super::{ParamCurve, Point, Polygon, Span};
use crate::algebra::Matrix;
use crate::budget::{Limit, charge_bytes};
use crate::scalar::{Field, Rational};

/// A B-spline curve, polynomial or rational, clamped or not.
///
/// With L vertices and degree n it has L + n − 1 knots, or L + n + 1 with the two outer ones that
/// IGES and most libraries add and that have no effect on the curve. Its spans are numbered from 0,
/// leaving out the empty ones. `==` compares the data; [`same_curve`](super::same_curve) the points.
///
/// ```
/// use casteljau::{ParamCurve, Point, Rational, Spline};
///
/// let points = [[0, 0], [0, 1], [1, 1], [2, 0], [1, 0]].map(Point::from_ints);
/// let cubic = Spline::new(3, points.into(), [0, 0, 0, 1, 2, 2, 2].map(Rational::from).into())?;
/// assert_eq!(cubic.eval(&Rational::new(1, 2))?.to_string(), "(5/16, 27/32)");
/// # Ok::<(), casteljau::CurveError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Spline<S = Rational> {
    degree: usize,
    polygon: Polygon<S>,
    /// All the knots, the outer two included.
    knots: Vec<S>,
    /// The first vertex of each non-empty span.
    spans: Vec<usize>,
}

impl<S: Field> Spline<S> {
    /// The polynomial spline with these control points. The number of `knots` tells whether the
    /// outer two are among them; at degree 0 they are the ends of the domain, and must be.
    ///
    /// # Errors
    /// If there are no more points than the degree, or they differ in dimension; if the knots fit
    /// neither count, decrease, repeat more than `degree + 1` times, or leave the domain empty.
    pub fn new(degree: usize, points: Vec<Point<S>>, knots: Vec<S>) -> Result<Self> {
        Spline::from_polygon(degree, Polygon::new(points)?, knots)
    }

    /// The polynomial spline whose control points and knots are these integers.
    ///
    /// ```
    /// use casteljau::{ParamCurve, Rational, Spline};
    ///
    /// let path: Spline = Spline::from_ints(1, [[0, 0], [2, 4], [4, 0]], [0, 2, 3])?;
    /// assert_eq!(path.eval(&Rational::from(1))?.to_string(), "(1, 2)");
    /// # Ok::<(), casteljau::CurveError>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Spline::new`].
    pub fn from_ints(
        degree: usize,
        points: impl IntoIterator<Item = impl IntoIterator<Item = i64>>,
        knots: impl IntoIterator<Item = i64>,
    ) -> Result<Self> {
        let points = points.into_iter().map(Point::from_ints).collect();
        Spline::new(degree, points, knots.into_iter().map(S::from_int).collect())
    }

    /// The rational spline with these control points and weights.
    ///
    /// # Errors
    /// As for [`Spline::new`], or if the weights are not one for each point, or are all 0 on a span.
    pub fn rational(
        degree: usize,
        points: Vec<Point<S>>,
        knots: Vec<S>,
        weights: Vec<S>,
    ) -> Result<Self> {
        Spline::from_polygon(degree, Polygon::weighted(points, weights)?, knots)
    }

    /// The spline with that control polygon.
    ///
    /// # Errors
    /// As for [`Spline::rational`].
    pub fn from_polygon(degree: usize, polygon: Polygon<S>, mut knots: Vec<S>) -> Result<Self> {
        check_limit(Limit::Degree, degree)?;
        check_enough(Input::Points, polygon.count(), degree + 1)?;
        let (short, found) = (polygon.count() + degree - 1, knots.len());
        if degree == 0 {
            check_count(Input::Knots, found, short + 2)?;
        }
        ensure(found == short || found == short + 2, CurveError::KnotCount { short, found })?;
        check_order(&knots)?;
        if found == short {
            knots.insert(0, knots[0].clone());
            knots.push(knots[short].clone());
        }
        let spline = Spline::unchecked(degree, polygon, knots);
        ensure(!spline.spans.is_empty(), CurveError::EmptyDomain)?;
        let most = degree + 1;
        if let Some(at) = spline.knots().windows(most + 1).position(|run| run[0] == run[most]) {
            return Err(CurveError::Multiplicity {
                index: at + most + usize::from(found > short),
                most,
            });
        }
        for &first in &spline.spans {
            spline.polygon.check_weights(first..first + most)?;
        }
        Ok(spline)
    }

    /// The spline of data that the caller knows to be valid. The `knots` include the outer two.
    fn unchecked(degree: usize, polygon: Polygon<S>, knots: Vec<S>) -> Self {
        charge_bytes(size_of_val(&knots[..]));
        let spans = non_empty_spans(degree, &knots);
        Spline { degree, polygon, knots, spans }
    }

    /// The control polygon.
    pub fn polygon(&self) -> &Polygon<S> {
        &self.polygon
    }

    /// The coordinates of the vertices.
    pub fn points(&self) -> &[Point<S>] {
        self.polygon.points()
    }

    /// The weights, if it has any.
    pub fn weights(&self) -> Option<&[S]> {
        self.polygon.weights()
    }

    /// The knots without the outer two.
    pub fn knots(&self) -> &[S] {
        &self.knots[1..self.knots.len() - 1]
    }

    /// The knots with the outer two, which repeat their neighbours unless they were given.
    pub fn full_knots(&self) -> &[S] {
        &self.knots
    }

    /// The knots as they are written: with the outer two only if those cannot be left out.
    pub(crate) fn written_knots(&self) -> &[S] {
        let (short, full) = (self.knots(), self.full_knots());
        let outer_repeat = short.first() == full.first() && short.last() == full.last();
        if self.degree > 0 && outer_repeat { short } else { full }
    }

    /// The Greville abscissa of each vertex: the mean of its knots, or at degree 0 the middle of its span.
    pub fn greville(&self) -> Vec<S> {
        match self.degree {
            0 => self.knots.windows(2).map(mean).collect(),
            degree => self.knots().windows(degree).map(mean).collect(),
        }
    }

    /// The non-empty spans, in order.
    pub fn spans(&self) -> impl DoubleEndedIterator<Item = Span<'_, S>> + ExactSizeIterator {
        (0..self.spans.len()).map(|index| self.span_at(index))
    }

    /// The non-empty span of that number.
    ///
    /// # Errors
    /// If there is none.
    pub fn span(&self, index: usize) -> Result<Span<'_, S>> {
        check_index(index, self.spans.len() - 1)?;
        Ok(self.span_at(index))
    }

    fn span_at(&self, index: usize) -> Span<'_, S> {
        let (first, n) = (self.spans[index], self.degree);
        Span {
            polygon: &self.polygon,
            first,
            knots: Cow::Borrowed(&self.knots[first + 1..first + 1 + 2 * n]),
            domain: (&self.knots[first + n], &self.knots[first + n + 1]),
        }
    }

    /// The same curve over another scalar.
    ///
    /// # Errors
    /// If the images make no spline, as when the knots decrease.
    pub fn map<T: Field>(&self, mut image: impl FnMut(&S) -> T) -> Result<Spline<T>> {
        let polygon = self.polygon.map(&mut image)?;
        Spline::from_polygon(self.degree, polygon, self.written_knots().iter().map(image).collect())
    }

    /// The same curve, run from `start` to `end` by an affine change of the knots.
    ///
    /// # Errors
    /// If `end` is known not to be greater than `start`.
    pub fn on(&self, start: S, end: S) -> Result<Self> {
        check_finite(Input::Knots, [&start, &end])?;
        ensure(start.try_cmp(&end).is_none_or(|order| order.is_lt()), CurveError::EmptyDomain)?;
        let (low, high) = self.domain();
        let moved = |knot: &S| {
            let (s, t) = de_boor::barycentric(low, high, knot);
            s.times(&start).plus(&t.times(&end))
        };
        Spline::from_polygon(
            self.degree,
            self.polygon.clone(),
            self.knots.iter().map(moved).collect(),
        )
    }

    /// The same points in the opposite sense, on the same domain.
    ///
    /// # Errors
    /// Only for floats, if rounding runs knots together.
    pub fn reverse(&self) -> Result<Self> {
        let (start, end) = self.domain();
        let mirrored =
            |knot: &S| if knot == start { end.clone() } else { start.plus(&end.minus(knot)) };
        let knots = self.knots.iter().rev().map(mirrored).collect();
        Spline::from_polygon(self.degree, self.polygon.reversed(), knots)
    }

    /// The image under `x ↦ linear · x + offset`, in as many dimensions as `linear` has rows.
    ///
    /// # Errors
    /// If the sizes do not fit.
    pub fn affine(&self, linear: &Matrix<S>, offset: &Point<S>) -> Result<Self> {
        self.with(self.polygon.affine(linear, offset)?)
    }

    /// The image under the projective map that multiplies the column `(w, w·x, w·y, …)` by `map`.
    ///
    /// # Errors
    /// If the sizes do not fit, or a whole span goes to infinity.
    pub fn projective(&self, map: &Matrix<S>) -> Result<Self> {
        self.with(self.polygon.projective(map)?)
    }

    /// The spline of another polygon on these knots.
    fn with(&self, polygon: Polygon<S>) -> Result<Self> {
        Spline::from_polygon(self.degree, polygon, self.knots.clone())
    }

    /// The graph `(u, c(u))`, with one more coordinate, and degree 1 at least.
    ///
    /// # Errors
    /// If the curve is not polynomial.
    pub fn graph(&self) -> Result<Self> {
        if self.degree == 0 {
            return self.elevate(1)?.graph();
        }
        let vertices = self.polygon.polynomial_points()?.iter().zip(self.greville());
        self.with(Polygon::plain(vertices.map(|(point, x)| point.after(x)).collect()))
    }

    /// The spline of the derivative: of degree n − 1 if this one is polynomial, and up to 2n if not.
    ///
    /// # Errors
    /// If that is past [`Limit::Degree`].
    pub fn hodograph(&self) -> Result<Self> {
        let n = self.degree;
        if n == 0 || !self.polygon.is_polynomial() {
            let pieces = self.spans().map(|span| span.to_bezier().hodograph());
            return Spline::join(&pieces.collect::<Result<Vec<_>>>()?);
        }
        // At a jump, a knot stands n + 1 times and the difference of the two vertices would be divided
        // by 0. Its nodal function is zero everywhere, so it is left out with one copy of the knot.
        let (mut points, mut knots) = (Vec::new(), Vec::new());
        for (pair, support) in self.points().windows(2).zip(self.knots().windows(n + 1)) {
            if let Some(slope) = (&pair[1] - &pair[0]).over(&support[n].minus(&support[0])) {
                points.push(slope * &S::from_int(n as i64));
                knots.push(support[0].clone());
            }
        }
        knots.extend_from_slice(&self.knots()[self.polygon.count() - 1..]);
        Spline::from_polygon(n - 1, Polygon::plain(points), knots)
    }
}

/// The first vertex of each non-empty span, from the knots with the outer two.
fn non_empty_spans<S: Field>(degree: usize, knots: &[S]) -> Vec<usize> {
    let ends = knots[degree..knots.len() - degree].windows(2).enumerate();
    ends.filter(|(_, ends)| ends[0] != ends[1]).map(|(first, _)| first).collect()
}
